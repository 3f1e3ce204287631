import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { checkout, environment, PATIENCE, Workspace } from './support/environment.js';

describe('Neovim', () => {
  it('gets a diagnostic and applies its fix, set up as the docs say', () => {
    const workspace = new Workspace();
    const docs = readFileSync(join(checkout, 'docs/language-server.md'), 'utf8');
    workspace.write('init.lua', /```lua\n([^`]*start_client[^`]*)```/.exec(docs)![1]);
    symlinkSync(join(checkout, 'dist/beans-language-server.js'), join(workspace.home, 'beans-language-server'));
    const env = {
      PATH: [workspace.home, dirname(process.execPath), process.env.PATH].join(delimiter),
      HOME: workspace.home,
      SCRIPT: join(import.meta.dirname, 'neovim.lua'),
      PATIENCE: String(PATIENCE),
    };
    const bare = ['--headless', '-u', 'init.lua', '-i', 'NONE', '-n'];
    const args = [...bare, 'bugs/playlist.ts', '-c', 'lua dofile(vim.env.SCRIPT)', '-c', 'cquit'];
    const run = spawnSync(environment.neovim, args, { cwd: workspace.root, env, encoding: 'utf8' });
    assert.equal(run.status, 0, run.stderr);
    assert.deepEqual(JSON.parse(run.stdout), { code: 'beans/valid-bounds-check', line: 5 });
    assert.match(workspace.read('bugs/playlist.ts'), /index < 0 \|\| index >= this\.tracks\.length/);
  });
});
