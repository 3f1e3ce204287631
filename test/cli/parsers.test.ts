import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createLint } from '../../eslint-plugin/cli/worker/lint.js';
import { parseQuickly } from '../../eslint-plugin/cli/worker/parsers.js';
import { lint } from '../support/lint.js';
import { project, ROOT, run } from './project.js';

describe('the quick path of beans check', () => {
  it("gives the findings and fixes of ESLint with typescript-eslint's parser", async () => {
    const config = { preset: 'all', rules: {}, settings: {} } as const;
    const lintTree = await createLint({ command: 'check', config, typed: false, fix: false, keyed: false });
    const folder = join(ROOT, 'test/fixtures/cases');
    let findings = 0;
    for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      if (!/\.[jt]sx?$/.test(file)) continue;
      const text = readFileSync(join(folder, file), 'utf8');
      const { messages } = lintTree(file, text, parseQuickly({ path: file, text })!);
      assert.deepEqual(messages, lint(text, { preset: 'all', file }), file);
      findings += messages.length;
    }
    assert.ok(findings > 0);
  });
});

describe('importing the plugin', () => {
  it('loads no parser, no server and no command line', async () => {
    const hooks = `import { writeSync } from 'node:fs';
      export const load = (url, context, next) => (writeSync(1, url + '\\n'), next(url, context));`;
    const script = `import { createRequire, register } from 'node:module';
      register(${JSON.stringify(`file://${project({ 'hooks.mjs': hooks })}/hooks.mjs`)});
      await import('./dist/index.js');
      console.log(Object.keys(createRequire(process.cwd() + '/').cache).join('\\n'));`;
    const { stdout } = await run(ROOT, process.execPath, ['--input-type=module', '-e', script]);
    assert.doesNotMatch(stdout, /node_modules\/(@?typescript|eslint\/|oxc|vscode)|(typescript|vue|svelte)-parser/);
    const bundles = stdout.split('\n').filter((path) => /\.c?js$/.test(path) && !path.includes('/node_modules/'));
    // The bundler heads each module with its path.
    const code = bundles
      .map((path) => readFileSync(path.startsWith('file:') ? new URL(path) : path, 'utf8'))
      .join('\n');
    assert.match(code, /^\/\/ eslint-plugin\/rules\//m);
    assert.doesNotMatch(code, /^\/\/ (server|eslint-plugin\/cli)\//m);
  });
});
