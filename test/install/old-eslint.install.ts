// Installs the tarball beside the versions of ESLint that are configured with .eslintrc.
import assert from 'node:assert/strict';
import { ACROSS_FILES, BUGGY, write, WRONG_FIELD } from '../cli/project.js';
import { FILES, findings, FOUND, FOUND_ACROSS_FILES, itWorksAlone, useConfigUnder, versionOf } from './expectations.js';
import { bin, diagnosticsOn, projectWith } from './installed.js';

describe('the tarball, with ESLint 8.57', () => {
  let folder: string;
  before(async () => {
    const tools = ['eslint@8.57', 'typescript@5', '@typescript-eslint/parser@7', 'vue-eslint-parser@9'];
    folder = await projectWith(tools, { 'box.js': BUGGY, ...ACROSS_FILES });
    assert.match(versionOf(folder, 'eslint'), /^8\.57\./);
  });

  itWorksAlone(() => folder);

  it('finds a bug with the .eslintrc of docs/install.md', async () => {
    const config = useConfigUnder(folder, '`.eslintrc`', 'documented.json');
    assert.deepEqual(await findings(folder, 'eslint', ...config, 'box.js'), FOUND);
  });

  it('takes beans-ignore, and the options of legacy-all', async () => {
    write(folder, {
      'quiet.js': BUGGY.replace('  get height', '// beans-ignore\n$&'),
      'all.json': JSON.stringify({ extends: ['./documented.json', 'plugin:beans/legacy-all'] }),
    });
    assert.deepEqual(await findings(folder, 'eslint', '--config', 'all.json', 'box.js', 'quiet.js'), FOUND);
  });

  const parserOptions = { project: './tsconfig.json', sourceType: 'module' };
  const parsers = {
    'typescript-eslint': { parser: '@typescript-eslint/parser', parserOptions },
    'the Vue parser': {
      parser: 'vue-eslint-parser',
      parserOptions: { ...parserOptions, parser: '@typescript-eslint/parser' },
    },
  };
  for (const [name, parser] of Object.entries(parsers)) {
    it(`sees across files with typed linting under ${name}`, async () => {
      write(folder, {
        'typed.json': JSON.stringify({ ...parser, extends: 'plugin:beans/legacy-recommended' }),
        // With an annotation, so that espree could not read it.
        'src/base.ts': ACROSS_FILES['src/base.ts'].replace('size(n)', 'size(n: number)'),
      });
      assert.match((await findings(folder, 'eslint', '--config', 'typed.json', 'src/*.ts')).join(), FOUND_ACROSS_FILES);
    });
  }

  it("has the language server follow .eslintrc's cascade", async () => {
    write(folder, {
      'app/package.json': JSON.stringify({ eslintConfig: { root: true, extends: 'plugin:beans/legacy-gate' } }),
      'app/.eslintignore': 'generated.js',
      'app/lax/.eslintrc.yml': `rules: { ${WRONG_FIELD}: warn }`,
      'other/.eslintrc': '{ "root": true }',
    });
    const severities = { 'app/box.js': [1], 'app/lax/box.js': [2], 'app/generated.js': [], 'other/box.js': [1] };
    for (const [name, expected] of Object.entries(severities)) {
      write(folder, { [name]: BUGGY });
      assert.deepEqual(
        (await diagnosticsOn(folder, name)).map(({ severity }) => severity),
        expected,
        name,
      );
    }
  });

  it('finds a bug with a flat config', async () => {
    write(folder, { 'eslint.config.js': FILES['eslint.config.js'] });
    assert.deepEqual(await findings(folder, 'eslint', 'box.js'), FOUND);
  });
});

describe('the tarball, with ESLint 7', () => {
  let folder: string;
  before(async () => {
    folder = await projectWith(['eslint@7'], { 'box.js': BUGGY });
    assert.match(versionOf(folder, 'eslint'), /^7\./);
  });

  itWorksAlone(() => folder);

  it('says which ESLint the rules need', async () => {
    write(folder, { 'plain.js': 'var a;', '.eslintrc.json': '{ "extends": "plugin:beans/legacy-recommended" }' });
    assert.match((await bin(folder, 'eslint', 'plain.js')).stderr, /needs ESLint 8\.57 or later/);
  });
});
