// Installs the package as users do, from the registry's packages. Run by `npm run test:install`.
import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ACROSS_FILES, BUGGY, findingsIn, ROOT, SOUND, write, WRONG_FIELD } from '../cli/project.js';
import { FILES, findings, FOUND, FOUND_ACROSS_FILES, itWorks, useConfigUnder, versionOf } from './expectations.js';
import { bin, freshClone, projectWith, shell, succeed } from './installed.js';

describe('the tarball, in a JavaScript project with ESLint 9', () => {
  let folder: string;
  before(async () => {
    folder = await projectWith(['eslint@9'], FILES);
    assert.match(versionOf(folder, 'eslint'), /^9\./);
  });

  itWorks(() => folder);

  it('links each rule to a page that is there', async () => {
    const script = `for (const { meta } of Object.values(require('eslint-plugin-beans').rules))
      require('node:fs').accessSync(new URL(meta.docs.url))`;
    await succeed(folder, 'node', '--input-type=commonjs', '-e', script);
  });

  it('finds the same on a platform that Oxc has no binary for', async () => {
    rmSync(join(folder, 'node_modules/@oxc-parser'), { recursive: true });
    assert.deepEqual(await findings(folder, 'beans', 'check', 'box.js'), FOUND);
  });
});

describe('the tarball, with ESLint 10, typescript-eslint, Vue and Svelte', () => {
  let folder: string;
  before(async () => {
    const tools = ['eslint@10', 'typescript@6.0', 'typescript-eslint@8', 'vue-eslint-parser@10'];
    const languages = ['@eslint/json@2', '@eslint/css@2', '@eslint/markdown@8'];
    folder = await projectWith([...tools, 'svelte@5', 'svelte-eslint-parser@1', ...languages], {
      ...FILES,
      ...ACROSS_FILES,
    });
  });

  itWorks(() => folder);

  it('sees across files with typed linting', async () => {
    const found = await findings(folder, 'eslint', ...useConfigUnder(folder, 'TypeScript'), 'src');
    assert.match(found.join(), FOUND_ACROSS_FILES);
  });

  it('passes over the JSON, CSS and Markdown that the config also lints', async () => {
    write(folder, {
      'mixed/a.json': '{ "a": 1, "a": 2 }',
      'mixed/b.css': 'a {}',
      'mixed/c.md': '[c]()',
      'mixed/d.js': BUGGY,
      'mixed.config.js': `import css from '@eslint/css';
        import json from '@eslint/json';
        import markdown from '@eslint/markdown';
        import beans from 'eslint-plugin-beans';
        export default [
          beans.configs.all,
          { files: ['**/*.json'], plugins: { json }, language: 'json/json', rules: { 'json/no-duplicate-keys': 2 } },
          { files: ['**/*.css'], plugins: { css }, language: 'css/css', rules: { 'css/no-empty-blocks': 2 } },
          { files: ['**/*.md'], plugins: { markdown }, language: 'markdown/gfm', rules: { 'markdown/no-empty-links': 2 } },
        ];`,
    });
    assert.deepEqual(
      (await findings(folder, 'eslint', '--config', 'mixed.config.js', 'mixed')).map((found) => found.split(' ')[1]),
      ['json/no-duplicate-keys', 'css/no-empty-blocks', 'markdown/no-empty-links', WRONG_FIELD],
    );
  });

  it('checks single-file components', async () => {
    const listen = `import { onMounted, onUnmounted } from 'vue';
      onMounted(() => window.addEventListener('resize', () => {}));
      onUnmounted(() => window.removeEventListener('resize', () => {}));`;
    write(folder, {
      'ui/Box.vue': `<template><p /></template>\n<script lang="ts">\n${BUGGY.replace('#width = 1', '#width: number = 1')}</script>\n`,
      'ui/Empty.vue': '<template><p /></template>\n',
      'ui/Setup.vue': `<script setup>\n${listen}\n</script>\n`,
    });
    const found = (await findings(folder, 'eslint', ...useConfigUnder(folder, 'Vue'), 'ui')).join('\n');
    assert.match(found, /^ui\/Box.vue:7:25 beans\/no-wrong-backing-field\n/);
    assert.match(found, /^ui\/Setup.vue:4:\d+ beans\/matching-listener-removal$/m);
    assert.doesNotMatch(found, /Empty/);
    assert.equal((await findings(folder, 'beans', 'check', 'ui')).join('\n'), found);
  });

  it('checks Svelte components', async () => {
    const listen = `import { onDestroy, onMount } from 'svelte';
      onMount(() => window.addEventListener('resize', (event: Event) => {}));
      onDestroy(() => window.removeEventListener('resize', () => {}));`;
    write(folder, {
      'kit/Box.svelte': `<script module lang="ts">\n${BUGGY}</script>\n<script lang="ts">\n${listen}\n</script>\n<p></p>\n`,
    });
    const found = await findings(folder, 'eslint', ...useConfigUnder(folder, 'Svelte'), 'kit');
    assert.match(
      found.join(),
      /^kit\/Box.svelte:6:25 beans\/no-wrong-backing-field,.*:12:\d+ beans\/matching-listener-removal/,
    );
    assert.deepEqual(await findings(folder, 'beans', 'check', 'kit'), found);
  });
});

describe('the tarball, beside TypeScript 7', () => {
  let folder: string;
  before(async () => {
    folder = await projectWith(['typescript@7', 'oxlint'], FILES);
    assert.match((await bin(folder, 'tsc', '--version')).stdout, /^Version 7\./);
  });

  itWorks(() => folder);

  it('finds a bug under oxlint, with the config of docs/install.md', async () => {
    const section = readFileSync(join(ROOT, 'docs/install.md'), 'utf8').split('# oxlint\n')[1]!;
    write(folder, { 'box.ts': BUGGY, '.gitignore': 'node_modules' });
    await shell(folder, 'git init --quiet');
    await shell(folder, /```sh\n(.*?)```/s.exec(section)![1]!);
    const { status, stdout } = await bin(folder, 'oxlint', '--format', 'json', 'box.ts');
    assert.equal(status, 1, stdout);
    const codes = JSON.parse(stdout).diagnostics.map(({ code }: { code: string }) => code);
    assert.ok(codes.includes('beans(no-wrong-backing-field)'), stdout);
  });
});

for (const [major, eslint] of [
  [7, 9],
  [8, 10],
]) {
  describe(`the tarball, with Babel ${major} and ESLint ${eslint} beside TypeScript 7`, () => {
    const source = `${BUGGY}interface Sized<T> { setSize(size: T): void }\nexport class Tin implements Sized<number> {}\n`;
    let folder: string;
    before(async () => {
      const babel = ['core', 'eslint-parser', 'preset-typescript', 'preset-flow'].map(
        (name) => `@babel/${name}@${major}`,
      );
      const overrides = [
        { test: './box.ts', presets: ['@babel/preset-typescript'] },
        { test: ['./box.js', './Box.vue'], presets: ['@babel/preset-flow'] },
      ];
      folder = await projectWith([`eslint@${eslint}`, 'typescript@7', 'vue-eslint-parser@10', ...babel], {
        'babel.config.json': JSON.stringify({ overrides }),
        'box.ts': source,
        'box.js': source,
        'Box.vue': `<template><p /></template>\n<script>\n${source}</script>\n`,
        'vue.config.js': `import babelParser from '@babel/eslint-parser';
          import beans from 'eslint-plugin-beans';
          import parser from 'vue-eslint-parser';
          const languageOptions = { parser, parserOptions: { parser: babelParser } };
          export default [{ ...beans.configs.recommended, files: ['*.vue'], languageOptions }];`,
      });
    });

    it('finds bugs in TypeScript and in Flow, with the config of docs/install.md', async () => {
      assert.deepEqual(
        await findings(folder, 'eslint', ...useConfigUnder(folder, 'Babel and Flow'), 'box.js', 'box.ts'),
        [...FOUND, `box.ts:5:25 ${WRONG_FIELD}`],
      );
    });

    it('checks single-file components', async () => {
      const found = await findings(folder, 'eslint', '--config', 'vue.config.js', 'Box.vue');
      assert.deepEqual(found, [`Box.vue:7:25 ${WRONG_FIELD}`]);
    });
  });
}

describe('a git URL', () => {
  let folder: string;
  before(async () => {
    const url = freshClone().then((clone) => `git+${pathToFileURL(clone).href}`);
    folder = await projectWith([], FILES, url);
  });

  it('finds a bug with ESLint and with beans check', async () => {
    assert.deepEqual(await findings(folder, 'eslint', 'box.js'), FOUND);
    assert.deepEqual(await findings(folder, 'beans', 'check', 'box.js'), FOUND);
  });

  describe('with the commands of docs/ci.md', () => {
    const page = readFileSync(join(ROOT, 'docs/ci.md'), 'utf8');
    const commandsUnder = (heading: string) => {
      const section = page.split(`## ${heading}\n`)[1]!.split('\n## ')[0]!;
      return [...section.matchAll(/^(?: *(?:- )?(?:run: )?)((?:npx|git ls-files) .*)$/gm)].map((match) => match[1]!);
    };
    const read = (name: string) => JSON.parse(readFileSync(join(folder, name), 'utf8'));

    before(async () => {
      write(folder, { '.gitignore': 'node_modules', 'packages/app/a.js': BUGGY, 'packages/core/b.js': SOUND });
      for (const name of ['box.js', 'use.mts', 'use.cts']) rmSync(join(folder, name));
      assert.equal((await shell(folder, 'git init --quiet && git add .')).status, 0);
    });

    it('gates GitHub Actions', async () => {
      const [annotate, sarif] = commandsUnder('GitHub Actions');
      const { status, stdout } = await shell(folder, annotate!);
      assert.equal(status, 1);
      assert.match(stdout, /^::error file=packages\/app\/a.js,line=5,/);
      assert.equal((await shell(folder, sarif!)).status, 1);
      assert.equal(read('beans.sarif').runs[0].results[0].ruleId, WRONG_FIELD);
    });

    it('gates GitLab', async () => {
      assert.equal((await shell(folder, commandsUnder('GitLab')[0]!)).status, 1);
      assert.equal(read('gl-code-quality-report.json')[0].location.path, 'packages/app/a.js');
    });

    it('splits a monorepo', async () => {
      const [byPackage, byShare] = commandsUnder('A monorepo');
      assert.equal((await shell(folder, byPackage!, { PACKAGE: 'app' })).status, 1);
      assert.equal((await shell(folder, byPackage!, { PACKAGE: 'core' })).status, 0);
      const failed = [];
      for (const CI_NODE_INDEX of ['1', '2'])
        failed.push((await shell(folder, byShare!, { CI_NODE_INDEX, CI_NODE_TOTAL: '2' })).status !== 0);
      assert.deepEqual(failed.sort(), [false, true]);
    });

    it('adopts an old code base', async () => {
      const [suppress, gate, prune] = commandsUnder('An old code base');
      assert.equal((await shell(folder, suppress!)).status, 0);
      assert.equal((await shell(folder, gate!)).status, 0);
      write(folder, { 'packages/core/b.js': BUGGY });
      assert.equal((await shell(folder, gate!)).status, 1);
      write(folder, { 'packages/app/a.js': SOUND, 'packages/core/b.js': SOUND });
      assert.equal((await shell(folder, prune!)).status, 0);
      assert.deepEqual(read('eslint-suppressions.json'), {});
    });
  });
});

describe('a fresh clone', () => {
  it('sets itself up for npm start, and takes paths from where the user stands', async () => {
    const clone = await freshClone();
    const example = await shell(clone, 'npm start');
    assert.equal(example.status, 0, example.stderr);
    assert.match(example.stdout, /docs\/example\/src\/frame.ts\n.*no-wrong-backing-field/);

    write(clone, { '../mine/box.js': BUGGY });
    const mine = await shell(
      join(clone, '../mine'),
      'npm --prefix ../beans start --silent -- -f json --prune-suppressions box.js',
    );
    assert.equal(mine.status, 1, mine.stderr);
    assert.deepEqual(findingsIn(join(clone, '../mine'), mine.stdout), FOUND);
  });
});
