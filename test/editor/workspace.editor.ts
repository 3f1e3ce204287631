import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ENDLESS, WRONG_FIELD } from '../server/samples.js';
import { processes } from '../support/processes.js';
import { eventually } from './support/environment.js';
import { addLumino } from './support/real-code.js';
import { VsCode } from './support/vscode.js';

const TITLE = 'lumino/src/title.ts';
const PASTED = [
  'get caption(): string {\n    return this._caption;',
  'get caption(): string {\n    return this._label;',
] as const;

const PANEL = `<template>
  <p>{{ label.text }}</p>
</template>

<script setup lang="ts">
import { onMounted } from 'vue';

class Label {
  #text = '';
  get text() {
    return this.text;
  }
}

const label = new Label();
const redraw = () => console.log(label);
onMounted(() => window.addEventListener('resize', redraw));
</script>
`;

describe('VS Code: the whole workspace', () => {
  const code = VsCode.forSuite({
    prepare(workspace) {
      for (const folder of ['bugs', 'configured']) rmSync(join(workspace.root, folder), { recursive: true });
      addLumino(workspace);
      workspace.write(TITLE, workspace.read(TITLE).replace(...PASTED));
      workspace.write('app/Panel.vue', PANEL);
      workspace.write('app/Box.svelte', `<script lang="ts">\n${WRONG_FIELD}</script>\n\n<p>A box</p>\n`);
      workspace.write('app/box.ts', 'export class Box {}\n');
    },
  });
  const tool = (label: string) => code.row('Toolbox', label);
  const problemsOf = (file: string) =>
    code.page.locator('.markers-panel .monaco-list-row[aria-level="1"]', { hasText: file });
  const toast = (text: string | RegExp) => code.page.locator('.notification-toast', { hasText: text });
  const workers = (role: string) =>
    processes().filter(
      ({ command }) => command.includes(join(code.workspace.home, '..')) && command.includes(`--worker=${role}`),
    );

  it('finds the problems of closed files, and counts them in the Toolbox', async () => {
    await code.showViews('Toolbox');
    await code.run('Beans: Check Workspace');
    await toast('Checking beans').waitFor();
    await toast(/Beans found \d+ problems in \d+ of \d+ files/)
      .getByRole('button', { name: 'Show Problems' })
      .click();
    for (const file of ['title.ts', 'Panel.vue', 'Box.svelte']) await problemsOf(file).waitFor();
    await tool('app, 3 problems').waitFor();
    await code
      .view('Toolbox')
      .locator('.pane-header')
      .getByText(/\d+ problems$/)
      .waitFor();
    await code.screenshot('workspace-checked');
  });

  it('finds a class in a closed folder, and tells classes of one name apart', async () => {
    await code.view('Toolbox').locator('.pane-header').hover();
    await code.view('Toolbox').getByLabel('Collapse All').click();
    await tool('Title').waitFor({ state: 'detached' });
    await code.view('Toolbox').getByLabel('Find Bean…').click();
    await code.page.locator('.quick-input-box input').fill('Renderer');
    for (const file of ['menu.ts', 'tabbar.ts']) await code.picks.filter({ hasText: `lumino/src/${file}` }).waitFor();
    await code.screenshot('toolbox-search');
    await code.picks.filter({ hasText: 'lumino/src/tabbar.ts' }).click();
    await code.expectCursorAt('lumino/src/tabbar.ts', 'Renderer implements');
    await tool('Renderer, tabbar.ts').and(code.page.locator('[aria-selected="true"]')).waitFor();
    await code.screenshot('toolbox-found');
  });

  it('outlines and fixes a Vue file, whose other finding stays when it is closed', async () => {
    await code.showViews('Bean Outline', 'Toolbox');
    await code.open('app/Panel.vue');
    await code.row('Bean Outline', 'text').and(code.page.getByLabel('1 problem')).waitFor();
    await code.screenshot('vue');
    await code.quickFix('app/Panel.vue');
    await code.expectText('app/Panel.vue', PANEL.replace('this.text', 'this.#text'));
    await code.run('View: Close All Editors');
    await tool('app, 2 problems').waitFor();
    await problemsOf('Panel.vue').locator('.monaco-count-badge', { hasText: '1' }).waitFor();
  });

  it('follows the disk while its setting is on, and clears when that is turned off', async () => {
    code.workspace.write('app/late.ts', WRONG_FIELD);
    // Once only: VS Code may read the file half-written, and so turn the setting off again.
    code.workspace.write('.vscode/settings.json', JSON.stringify({ 'beans.checkWorkspace': true }));
    await problemsOf('late.ts').waitFor();
    await problemsOf('title.ts').waitFor();
    code.workspace.write(TITLE, code.workspace.read(TITLE).replace(PASTED[1], PASTED[0]));
    await problemsOf('title.ts').waitFor({ state: 'detached' });
    await code.configure({ 'beans.timeLimit': 3600 }, code.page.getByText('No problems have been detected'));
  });

  it('says that a file is slow, and serves another meanwhile', async () => {
    // With an ending that keeps it from VS Code's own TypeScript, which would hang too.
    code.workspace.write('app/Slow.vue', `<script lang="ts">\n${ENDLESS}</script>\n`);
    await code.open('app/Slow.vue');
    await code.status.getByText('slow file').waitFor();
    await code.view('Bean Outline').getByText('slow to read').waitFor();
    await code.screenshot('slow-file');
    await code.open('app/Box.svelte');
    await code.squiggles('app/Box.svelte').waitFor({ state: 'attached' });
    await code.row('Bean Outline', 'height').waitFor();
    await code.run('View: Close All Editors');
  });

  it('stops a check that is cancelled', async () => {
    await code.run('Beans: Check Workspace');
    await eventually(() => assert.equal(workers('workspace').length, 1));
    await code.view('Toolbox').getByText('so far…').waitFor();
    await code.screenshot('workspace-progress');
    await toast('Checking beans').getByRole('button', { name: 'Cancel' }).click();
    await code.view('Toolbox').getByText('before the check was cancelled').waitFor();
    await eventually(() => assert.deepEqual(workers('workspace'), []));
  });

  it("shows the preset's findings while a config hangs", async () => {
    code.workspace.write('hung/eslint.config.mjs', 'await new Promise(() => setInterval(() => {}, 1000));');
    code.workspace.write('hung/box.ts', WRONG_FIELD);
    await code.open('hung/box.ts');
    await code.status.getByText('recommended preset until the config loads').waitFor();
    await code.squiggles('hung/box.ts').waitFor({ state: 'attached' });
    await code.screenshot('hanging-config');
  });
});
