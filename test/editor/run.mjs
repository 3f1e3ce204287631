// Runs the *.editor.ts suites against the packaged extension in real editors. Arguments go to mocha, as in `-g sheet`.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { setUpEditors } from './set-up.mjs';

const root = resolve(import.meta.dirname, '../..');
const editors = setUpEditors();
execFileSync(process.execPath, ['--import', 'tsx', 'test/editor/support/real-code.ts'], {
  cwd: root,
  stdio: 'inherit',
});

/** Chromium reaches for the network whatever its flags say, so the run gets a network with only loopback in it. */
function onLoopbackOnly(command) {
  const flags = process.getuid() === 0 ? '-n' : '-rn';
  const isolate = ['unshare', flags, 'sh', '-c', '"$0" link set lo up && exec "$@"', editors.ip];
  if (spawnSync(isolate[0], [...isolate.slice(1), 'true']).status === 0) return [...isolate, ...command];
  console.error('No network namespace can be made here. The editors listen on loopback, but are not confined to it.');
  return command;
}

const scratch = mkdtempSync(join(tmpdir(), 'beans-editor-'));
try {
  const extensions = [join(scratch, 'beans.vsix'), join(scratch, 'eslint.vsix')];
  execFileSync(process.execPath, [join(root, 'scripts/package-extension.mjs'), extensions[0]], { stdio: 'inherit' });
  await createVSIX({
    cwd: join(import.meta.dirname, 'eslint-extension'),
    packagePath: extensions[1],
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });

  const results = join(root, 'test-results');
  rmSync(results, { recursive: true, force: true });
  const mocha = createRequire(import.meta.url).resolve('mocha/bin/mocha.js');
  const options = ['--reporter', 'spec', '--timeout', '600000', '--slow', '60000', '--exit', ...process.argv.slice(2)];
  const [command, ...args] = onLoopbackOnly([process.execPath, mocha, 'test/editor/*.editor.ts', ...options]);
  const BEANS_EDITORS = JSON.stringify({ ...editors, extensions, scratch, results });
  const { status } = spawnSync(command, args, { cwd: root, stdio: 'inherit', env: { ...process.env, BEANS_EDITORS } });
  process.exitCode = status ?? 1;
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 10 });
}
