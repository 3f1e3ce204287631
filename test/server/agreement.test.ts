import assert from 'node:assert/strict';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Linter } from 'eslint';
import type { Diagnostic } from 'vscode-languageserver-protocol';
import plugin from '../../eslint-plugin/index.js';
import { casesOf, type Case } from '../support/cases.js';
import { fixedVersionsOf, lint } from '../support/lint.js';
import { programOver, VIRTUAL_ROOT } from '../support/programs.js';
import { TestClient } from './client.js';

interface Fixture extends Case {
  rule: string;
  /** Shared by the cases that one entry of the config covers. */
  group: number;
  folder: string;
  path: string;
}

const entries: string[] = [];
const fixtures: Fixture[] = [];
for (const rule of Object.keys(plugin.rules)) {
  for (const sample of await casesOf(rule)) {
    const rules = { [`beans/${rule}`]: sample.options ? ['error', sample.options] : 'error' };
    const entry = JSON.stringify({ rules, settings: { beans: sample.settings } });
    if (!entries.includes(entry)) entries.push(entry);
    const group = entries.indexOf(entry);
    const folder = `${group}/${fixtures.length}`;
    fixtures.push({ ...sample, rule, group, folder, path: `${folder}/${sample.file ?? 'case.ts'}` });
  }
}

const CONFIG = `import beans from 'eslint-plugin-beans';
export default [${entries}].map((entry, group) => ({ ...entry, files: [group + '/**/*.*'], plugins: { beans } }));`;

const compilerOptions = {
  strict: true,
  target: 'es2022',
  module: 'preserve',
  moduleDetection: 'force',
  lib: ['esnext', 'dom'],
  types: ['node'],
  typeRoots: [join(import.meta.dirname, '../../node_modules/@types')],
};

const othersOf = ({ folder, files = {} }: Fixture) =>
  Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);
const ofESLint = (messages: Linter.LintMessage[]) =>
  messages.map((found) => [found.ruleId, found.message, found.line, found.column, found.endLine, found.endColumn]);
const ofServer = (diagnostics: Diagnostic[]) =>
  diagnostics.map(({ code, message, range: { start, end } }) => [
    ...[code, message],
    ...[start.line, start.character, end.line, end.character].map((count) => count + 1),
  ]);

describe('the server and ESLint', () => {
  let client: TestClient;
  before(async () => {
    const files = {
      'eslint.config.mjs': CONFIG,
      'tsconfig.json': JSON.stringify({ compilerOptions, files: [] }),
      ...Object.fromEntries(fixtures.flatMap(othersOf)),
    };
    client = await TestClient.start({ files, installed: true, settings: { crossFile: false } });
  });
  after(() => client.stop());

  /** Gives the actions that disable a rule. */
  async function assertSameFixes({ name, path }: Fixture, source: string, messages: Linter.LintMessage[]) {
    const actions = await client.actions(path, undefined, ['quickfix']);
    const disablers = actions.filter(({ title }) => title.startsWith('Disable beans/'));
    assert.deepEqual(
      actions.filter((action) => !disablers.includes(action)).map(({ edit }) => client.preview(edit)),
      messages.flatMap((message) => fixedVersionsOf(source, message)),
      name,
    );
    return disablers;
  }

  for (const rule of Object.keys(plugin.rules)) {
    it(`agree on the findings and edits of ${rule}`, async () => {
      const own = fixtures.filter((fixture) => fixture.rule === rule);
      assert.notEqual(own.length, 0);
      for (const [at, fixture] of own.entries()) {
        const { name, path, code, file, options, settings } = fixture;
        const source = at % 2 ? code : `// 😀\n${code}`.replace(/\r?\n/g, '\r\n');
        await client.open(path, source);
        const messages = lint(source, { rule, file, options, settings });
        assert.deepEqual(ofServer(await client.pushed(path)), ofESLint(messages), name);

        const [forLine] = messages.length > 0 ? await assertSameFixes(fixture, source, messages) : [];
        if (forLine) {
          const left = lint(client.preview(forLine.edit), { rule, file, options, settings });
          assert.ok(left.length < messages.length, `${name}: the comment disables nothing`);
        }
        await client.close(path);
      }
      assert.deepEqual(client.errors, []);
    });
  }

  it('agree on the cases that need other files', async function () {
    this.timeout(300_000);
    const linked = fixtures.filter(({ files }) => files);
    assert.notEqual(linked.length, 0);
    await client.configure({ crossFile: true });
    // The last to be opened is checked first.
    for (const { path, code } of linked.toReversed()) await client.open(path, code);
    const sources = linked.flatMap((fixture) => [[fixture.path, fixture.code], ...othersOf(fixture)]);
    const program = programOver(new Map(sources.map(([path, text]) => [join(VIRTUAL_ROOT, path), text])));
    for (const fixture of linked) {
      const messages = lint(fixture.code, { ...fixture, file: fixture.path, program });
      await client.pushed(fixture.path, (found) => isDeepStrictEqual(ofServer(found), ofESLint(messages)));
      await assertSameFixes(fixture, fixture.code, messages);
    }
    assert.deepEqual(client.errors, []);
  });
});
