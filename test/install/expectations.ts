// What must hold wherever the package is installed.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ACROSS_FILES, BUGGY, findingsIn, ROOT, write, WRONG_FIELD } from '../cli/project.js';
import { bin, diagnosticsOn } from './installed.js';

export const FOUND = [`box.js:5:25 ${WRONG_FIELD}`];
export const FOUND_ACROSS_FILES = /^src\/sub.ts:2:\d+ beans\/no-half-override$/;

const CONFIGS = {
  'eslint.config.js': `import beans from 'eslint-plugin-beans';
    export default [beans.configs.recommended];`,
  'extends.config.mjs': `import { defineConfig } from 'eslint/config';
    import beans from 'eslint-plugin-beans';
    export default defineConfig({ plugins: { beans }, extends: ['beans/recommended'] });`,
  'extends.config.cjs': `const { defineConfig } = require('eslint/config');
    const beans = require('eslint-plugin-beans');
    module.exports = defineConfig({ plugins: { beans }, extends: [beans.configs.recommended] });`,
};

/** `@ts-expect-error` fails where a type is `any`, so these show that the types are really there. */
const TYPE_USES = {
  'use.mts': `import beans, { introspect, type BeanDescription } from 'eslint-plugin-beans';
    export const bean: BeanDescription | undefined = introspect('').beans[0];
    // @ts-expect-error
    beans.configs.missing;`,
  'use.cts': `import beans = require('eslint-plugin-beans');
    const name: string | undefined = beans.introspect('').beans[0]?.name;
    // @ts-expect-error
    beans.configs.missing;`,
  'types.json': JSON.stringify({
    compilerOptions: { module: 'node16', strict: true, checkJs: true, noEmit: true, types: [], skipLibCheck: false },
    files: ['use.mts', 'use.cts', ...Object.keys(CONFIGS)],
  }),
};

export const FILES = { 'box.js': BUGGY, ...CONFIGS, ...TYPE_USES };

export async function findings(cwd: string, command: string, ...args: string[]) {
  const { status, stdout, stderr } = await bin(cwd, command, ...args, '--format', 'json');
  assert.equal(status, 1, stdout + stderr);
  assert.equal(stderr, '');
  return findingsIn(cwd, stdout);
}

export function versionOf(cwd: string, name: string) {
  return JSON.parse(readFileSync(join(cwd, 'node_modules', name, 'package.json'), 'utf8')).version;
}

/** The config that docs/install.md gives under a heading. */
export function useConfigUnder(folder: string, heading: string, name = 'documented.config.js') {
  const section = readFileSync(join(ROOT, 'docs/install.md'), 'utf8').split(`# ${heading}\n`)[1]!;
  write(folder, { [name]: /```js(?:on)?\n(.*?)```/s.exec(section)![1]! });
  return ['--config', name];
}

/** What needs no ESLint in the project. */
export function itWorksAlone(folder: () => string) {
  it('finds a bug with beans check', async () => {
    assert.deepEqual(await findings(folder(), 'beans', 'check', 'box.js'), FOUND);
    const { status, stdout, stderr } = await bin(folder(), 'beans', 'check', 'box.js');
    assert.equal(status, 1, stderr);
    assert.match(stdout, /5:25 +error +get height/);
  });

  it('reads Vue and Svelte files with beans check, and their beans-ignore comments', async () => {
    const script = (code: string) => `<script lang="ts">\n${code.replace('#width =', '#width: number =')}</script>\n`;
    const quiet = script(BUGGY.replace('  get height', '// beans-ignore\n$&'));
    write(folder(), {
      'parts/a.vue': `${script(BUGGY)}<template><p /></template>\n`,
      'parts/b.svelte': `${script(BUGGY)}<p></p>\n`,
      'parts/c.vue': quiet,
      'parts/d.svelte': quiet,
    });
    assert.deepEqual(await findings(folder(), 'beans', 'check', 'parts'), [
      `parts/a.vue:6:25 ${WRONG_FIELD}`,
      `parts/b.svelte:6:25 ${WRONG_FIELD}`,
    ]);
  });

  it('sees across files with beans check --typed', async () => {
    write(folder(), ACROSS_FILES);
    assert.match((await findings(folder(), 'beans', 'check', '--typed', 'src')).join(), FOUND_ACROSS_FILES);
  });

  it('introspects TypeScript, and is one object to import and require', async () => {
    write(folder(), {
      'both.cjs': `const required = require('eslint-plugin-beans');
        import('eslint-plugin-beans').then(({ default: beans }) => console.log(
          beans === required, beans.introspect('class A { size: number = 1 }').beans[0].properties[0].type))`,
    });
    const { stdout, stderr } = await bin(folder(), 'node', 'both.cjs');
    assert.equal(stdout, 'true number\n', stderr);
  });

  it('has a language server that finds a bug', async () => {
    const [diagnostic] = await diagnosticsOn(folder(), 'box.js');
    assert.equal(diagnostic?.code, WRONG_FIELD);
  });
}

/** What must hold beside ESLint 9 or 10. */
export function itWorks(folder: () => string) {
  itWorksAlone(folder);

  for (const config of Object.keys(CONFIGS)) {
    it(`finds a bug under ESLint and espree, from ${config}`, async () => {
      assert.deepEqual(await findings(folder(), 'eslint', '--config', config, 'box.js'), FOUND);
    });
  }

  it('has types for ESM and CommonJS configs', async () => {
    const { status, stdout } = await bin(folder(), 'tsc', '--project', 'types.json');
    assert.deepEqual({ status, stdout }, { status: 0, stdout: '' });
  });
}
