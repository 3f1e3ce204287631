import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type ts from 'typescript';
import plugin, { type Preset } from '../../eslint-plugin/index.js';
import runtime from '../fixtures/runtime.json' with { type: 'json' };
import { lint } from '../support/lint.js';
import { programOver, VIRTUAL_ROOT } from '../support/programs.js';

const CASES = join(import.meta.dirname, '../fixtures/cases');

const samples = {
  'the model-labelled cases': readdirSync(CASES, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.[jt]sx?$/.test(name))
    .map((name) => ({ name, source: readFileSync(join(CASES, name), 'utf8') }))
    .map(({ name, source }) => ({
      name,
      code: source.replace(/ *\/\/ expect:.*/g, ''),
      family: name.split(/[\\/]/)[0]!,
      preset: name.includes('.strict.') ? 'strict' : 'recommended',
      isBuggy: source.includes('// expect:'),
    })),
  'the classes whose behaviour was observed by running them': runtime.map(({ id, code, family, config, expect }) => ({
    name: `${id}.ts`,
    code,
    family,
    preset: config,
    isBuggy: expect === 'report',
  })),
};

const familyOf = (ruleId: string) =>
  (plugin.rules[ruleId.replace('beans/', '')]!.meta!.docs as { family: string }).family;

for (const [title, all] of Object.entries(samples)) {
  describe(title, () => {
    const misjudged = (program?: ts.Program) =>
      all
        .filter(({ name, code, family, preset, isBuggy }) => {
          const messages = lint(code, { file: name, preset: preset as Preset, program });
          return messages.some(({ ruleId }) => familyOf(ruleId!) === family) !== isBuggy;
        })
        .map(({ name }) => name);

    it('get the right verdict without types', () => {
      assert.ok(all.length > 0);
      assert.deepEqual(misjudged(), []);
    });

    it('get the right verdict with types', () => {
      const program = programOver(new Map(all.map(({ name, code }) => [join(VIRTUAL_ROOT, name), code])));
      assert.deepEqual(misjudged(program), []);
    });
  });
}
