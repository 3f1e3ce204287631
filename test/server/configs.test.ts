import assert from 'node:assert/strict';
import { existsSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { TestClient } from './client.js';
import { codesOf, none, some, WRONG_FIELD, WRONG_FIELD_RULE } from './samples.js';

const settings = { crossFile: false };
const IMPORT = "import beans from 'eslint-plugin-beans';";
const entry = (rest: string) => `{ files: ['**/*.ts'], plugins: { beans }, ${rest} }`;
const rule = (severity: string) => `rules: { '${WRONG_FIELD_RULE}': ${severity} }`;
const config = (...entries: string[]) => `${IMPORT} export default [${entries}];`;
const WARNING = config(entry(rule("'warn'")));

describe("the project's ESLint config", () => {
  let client: TestClient;
  before(async () => {
    const files = {
      'eslint.config.mjs': config("{ ignores: ['generated/'] }", entry(`ignores: ['tests/**'], ${rule("'warn'")}`)),
    };
    client = await TestClient.start({ files, settings, installed: true });
  });
  after(() => client.stop());

  async function severitiesIn(name: string, text = WRONG_FIELD) {
    await client.open(name, text);
    return (await client.pushed(name)).map(({ severity }) => severity);
  }
  const warningsOn = (part: string) => client.all('window/showMessage').filter(({ message }) => message.includes(part));

  it('gives the severities', async () => {
    assert.deepEqual(await severitiesIn('src/box.ts'), [2]);
    assert.equal((await client.status('src/box.ts', 'ok')).configUri, client.uri('eslint.config.mjs'));
  });

  it("has a line disabled with ESLint's own comment", async () => {
    await client.open('src/quiet.ts', WRONG_FIELD);
    await client.status('src/quiet.ts', 'ok');
    const action = (await client.actions('src/quiet.ts')).find(({ title }) => title.endsWith('for this line'));
    assert.ok(client.preview(action?.edit).includes(`// eslint-disable-next-line ${WRONG_FIELD_RULE}\n`));
  });

  for (const name of ['generated/box.ts', 'tests/box.ts', 'box.jsx', 'node_modules/library/box.ts']) {
    it(`leaves out ${name}, which still has an outline`, async () => {
      assert.deepEqual(await severitiesIn(name), []);
      assert.ok((await client.status(name, 'ignored')).message);
      assert.equal((await client.outline(name)).beans[0].name, 'Box');
    });
  }

  it('is the nearest one, and may be CommonJS, rename the plugin, print, and turn comments off', async () => {
    client.write(
      'renamed/eslint.config.cjs',
      `console.log('loading'); require('node:fs').writeSync(1, 'loud');
       module.exports = [{
         files: ['**/*.ts'],
         plugins: { b: require('eslint-plugin-beans') },
         linterOptions: { noInlineConfig: true },
         rules: { 'b/no-wrong-backing-field': 'error', 'a-rule-of-another-eslint': 'error' },
       }];`,
    );
    await client.open('renamed/box.ts', `/* eslint-disable */\n${WRONG_FIELD}`);
    assert.deepEqual(codesOf(await client.pushed('renamed/box.ts')), ['b/no-wrong-backing-field']);
    const actions = await client.actions('renamed/box.ts', undefined, ['quickfix']);
    assert.deepEqual(
      actions.map(({ title }) => title.startsWith('Disable')),
      [false],
    );
  });

  it('may be TypeScript, and its settings reach the outline', async () => {
    symlinkSync(join(import.meta.dirname, '../../node_modules/jiti'), client.path('node_modules/jiti'), 'junction');
    client.write('typed/eslint.config.ts', config(entry("settings: { beans: { teardowns: ['shutDown' as string] } }")));
    await client.open('typed/pump.ts', 'export class Pump { shutDown() {} }');
    await client.status('typed/pump.ts', 'ok');
    assert.equal((await client.outline('typed/pump.ts')).beans[0].methods[0].teardown, true);
  });

  it('gives way to the preset where it does not use the plugin', async () => {
    client.write('other/eslint.config.mjs', "export default [{ ignores: ['**'] }];");
    assert.deepEqual(await severitiesIn('other/box.ts'), [1]);
    assert.equal((await client.status('other/box.ts', 'ok')).configUri, null);
  });

  it('is loaded again when it appears, when a module that it imports changes, and when it goes', async () => {
    assert.deepEqual(await severitiesIn('live/box.ts'), [2]);
    client.write('live/level.mjs', "export default 'off';");
    client.write('live/eslint.config.mjs', `import level from './level.mjs'; ${config(entry(rule('level')))}`);
    await client.watched('live/eslint.config.mjs', 'Created');
    await client.pushed('live/box.ts', none);
    // With no word from the editor.
    client.write('live/level.mjs', "export default 'error';");
    assert.equal((await client.pushed('live/box.ts', some))[0].severity, 1);
    rmSync(client.path('live/eslint.config.mjs'));
    await client.watched('live/eslint.config.mjs', 'Deleted');
    await client.pushed('live/box.ts', ([found]) => found?.severity === 2);
  });

  for (const [folder, text, cause] of [
    ['exits', 'process.exit(3);', /exit code 3/],
    ['bad-option', config(entry(rule("['error', { nonsense: true }]"))), /nonsense/],
    ['bad-setting', config(entry('settings: { beans: { teardown: [] } }')), /settings\.beans\.teardown\b/],
    ['unfinished', 'export default [', /Unexpected end of input/],
  ] as const) {
    it(`costs one message when it is broken (${folder}), and the preset runs`, async () => {
      client.write(`${folder}/eslint.config.mjs`, text);
      assert.deepEqual([await severitiesIn(`${folder}/a.ts`), await severitiesIn(`${folder}/b.ts`)], [[1], [1]]);
      const warnings = warningsOn(client.path(`${folder}/eslint.config.mjs`));
      assert.equal(warnings.length, 1);
      assert.match(warnings[0].message, cause);
      assert.equal((await client.status(`${folder}/b.ts`, 'config-error')).message, warnings[0].message);
    });
  }

  it('holds again once it is mended', async () => {
    client.write('mended/eslint.config.mjs', "throw new Error('not yet');");
    assert.deepEqual(await severitiesIn('mended/box.ts'), [1]);
    client.write('mended/eslint.config.mjs', WARNING);
    await client.watched('mended/eslint.config.mjs');
    await client.status('mended/box.ts', 'ok');
    await client.pushed('mended/box.ts', ([found]) => found.severity === 2);
  });
});

describe('an untrusted workspace', () => {
  let client: TestClient;
  before(async () => {
    const trace = "import { writeFileSync } from 'node:fs'; writeFileSync(new URL('ran', import.meta.url), '');";
    const files = { 'eslint.config.mjs': trace + WARNING };
    client = await TestClient.start({ files, installed: true, trusted: false, capabilities: {} });
  });
  after(() => client.stop());

  it('gets the preset, and its config is never run', async () => {
    await client.open('box.ts', WRONG_FIELD);
    assert.equal((await client.pushed('box.ts'))[0].severity, 1);
    assert.equal(existsSync(client.path('ran')), false);
  });

  it('takes the settings that a client sends unasked, and names one that is not valid', async () => {
    await client.open('door.ts', 'export class Door { isOpen(): string { return "yes"; } }');
    await client.configure({ preset: 'strict' });
    await client.pushed('door.ts', some);
    await client.configure({ preset: 'harsh' });
    await client.pushed('door.ts', none);
    assert.deepEqual(
      client.all('window/showMessage').map(({ message }) => message),
      ['The setting beans.preset is "harsh", but must be one of: recommended, gate, strict, all.'],
    );
  });
});
