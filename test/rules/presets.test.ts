import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import manifest from '../../client/package.json' with { type: 'json' };
import plugin, { type Preset } from '../../eslint-plugin/index.js';
import { PRESETS } from '../../eslint-plugin/presets.js';
import { allRules } from '../../eslint-plugin/rules/index.js';

const RELEASED_ERRORS = `complete-copy listener-method-pairs matching-listener-removal no-half-override
  no-leaked-listener no-leaked-subscription no-shared-mutable-default no-wrong-backing-field restorable-bean
  serializable-arguments serializable-fields symmetric-persistence valid-bean-info valid-bounds-check
  valid-listener-list valid-property-change`.split(/\s+/);

const severityIn = (preset: Preset, rule: string) => [plugin.configs[preset].rules![`beans/${rule}`]].flat()[0];

describe('the built plugin', () => {
  it('has the exports of its source', async () => {
    const [built, source] = await Promise.all([import('../../dist/index.js'), import('../../eslint-plugin/index.js')]);
    assert.deepEqual(Object.keys(built), Object.keys(source));
    assert.deepEqual(Object.keys(built.default.configs), Object.keys(plugin.configs));
  });
});

describe('presets', () => {
  it('keep the released errors of recommended', () => {
    for (const rule of RELEASED_ERRORS) assert.equal(severityIn('recommended', rule), 'error', rule);
  });

  it('make every rule an error in strict and all', () => {
    for (const { name } of allRules)
      assert.deepEqual([severityIn('strict', name), severityIn('all', name)], ['error', 'error'], name);
  });

  it('have the rules of recommended in gate, which fails only on proof', () => {
    assert.deepEqual(Object.keys(plugin.configs.gate.rules!), Object.keys(plugin.configs.recommended.rules!));
    assert.equal(severityIn('gate', 'matching-listener-removal'), 'error');
    assert.equal(severityIn('gate', 'no-leaked-listener'), 'warn');
    for (const { name, meta } of allRules) {
      const { judges, recommended } = meta.docs!;
      assert.equal(severityIn('gate', name) === 'error', recommended === true && !judges, name);
      assert.equal(severityIn('recommended', name) === 'warn', recommended === 'warn', name);
    }
  });

  it('say in the manual what each judging rule of gate judges', () => {
    const table = readFileSync('docs/settings.md', 'utf8').split('| Warning in `gate`')[1]!.split('\n\n')[0]!;
    for (const { name, meta } of allRules)
      assert.equal(table.includes(`\`${name}\``), !!(meta.docs!.recommended && meta.docs!.judges), name);
  });

  it('are all offered by the extension', () => {
    const setting = manifest.contributes.configuration.properties['beans.preset'];
    assert.deepEqual(setting.enum, PRESETS);
    assert.equal(setting.enumDescriptions.length, PRESETS.length);
  });
});
