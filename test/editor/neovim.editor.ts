import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { checkout, environment, PATIENCE, Workspace } from './support/environment.js';

describe('Neovim', () => {
  it('gets a diagnostic and applies its fix', () => {
    const workspace = new Workspace();
    const env = {
      PATH: process.env.PATH,
      HOME: workspace.home,
      NODE: process.execPath,
      SERVER: join(checkout, 'dist/beans-language-server.js'),
      SCRIPT: join(import.meta.dirname, 'neovim.lua'),
      PATIENCE: String(PATIENCE),
    };
    const bare = ['--headless', '-u', 'NONE', '-i', 'NONE', '-n'];
    const args = [...bare, 'bugs/playlist.ts', '-c', 'lua dofile(vim.env.SCRIPT)', '-c', 'cquit'];
    const run = spawnSync(environment.neovim, args, { cwd: workspace.root, env, encoding: 'utf8' });
    assert.equal(run.status, 0, run.stderr);
    assert.deepEqual(JSON.parse(run.stdout), { code: 'beans/valid-bounds-check', line: 5 });
    assert.match(workspace.read('bugs/playlist.ts'), /index < 0 \|\| index >= this\.tracks\.length/);
  });
});
