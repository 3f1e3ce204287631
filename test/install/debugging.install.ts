import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, WRONG_FIELD } from '../cli/project.js';
import { diagnosticsOn, succeed } from './installed.js';

const read = (...path: string[]) => JSON.parse(readFileSync(join(...path), 'utf8'));
const expanded = (text: string) =>
  text
    .replace('${workspaceFolder}', ROOT)
    .replace('${input:rule}', 'no-swallowed-range-error')
    .replace('${relativeFile}', 'test/fixes/edit.test.ts');

describe('.vscode/launch.json', () => {
  const { tasks } = read(ROOT, '.vscode/tasks.json');
  for (const launch of read(ROOT, '.vscode/launch.json').configurations) {
    it(`can start "${launch.name}"`, async () => {
      if (launch.preLaunchTask) {
        const { command, args } = tasks.find(({ label }) => label === launch.preLaunchTask);
        await succeed(ROOT, command, ...args);
      }
      const args = [...(launch.runtimeArgs ?? []), launch.program ?? [], ...launch.args].flat().map(expanded);
      if (launch.type === 'node') return assert.match(await succeed(ROOT, 'node', ...args), /[1-9]\d* passing/);
      const extension = args[0].replace('--extensionDevelopmentPath=', '');
      const main = join(extension, read(extension, 'package.json').main);
      for (const path of [main, `${main}.map`]) assert.ok(existsSync(path), path);
      const server = [process.execPath, join(extension, 'dist/server.js')];
      assert.equal((await diagnosticsOn(args[1], 'src/frame.ts', server))[0]?.code, WRONG_FIELD);
    });
  }
});
