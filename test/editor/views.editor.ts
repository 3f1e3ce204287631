import assert from 'node:assert/strict';
import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { VsCode } from './support/vscode.js';

describe('VS Code: views', () => {
  const code = VsCode.forSuite();

  describe('Bean Outline', () => {
    const row = (label: string) => code.row('Bean Outline', label);
    const selected = (label: string) => row(label).and(code.page.locator('[aria-selected="true"]'));
    before(() => code.showViews('Bean Outline'));

    it('says why it is empty', async () => {
      await code.view('Bean Outline').getByText('Open a TypeScript, JavaScript').waitFor();
      await code.open('src/version.ts');
      await code.view('Bean Outline').getByText('This file has no classes.').waitFor();
    });

    it('reveals the source of a row', async () => {
      await code.open('src/widgets/button.ts');
      await code.reveal(row('click, multicast'), 'src/widgets/button.ts', 'addClickListener');
    });

    it('takes every click while the file changes around its classes', async () => {
      const path = 'src/model/account.ts';
      await code.open(path);
      await code.reveal(row('owner'), path, 'owner');
      const editing = setInterval(() => appendFileSync(join(code.workspace.root, path), '// more\n'), 250);
      try {
        for (let round = 0; round < 20; round++) {
          await code.editor(path).locator('.view-line', { hasText: 'export' }).click();
          await selected('Account').waitFor();
          await row('owner').click();
          await code.expectCursorAt(path, 'owner');
        }
      } finally {
        clearInterval(editing);
      }
    });

    it('reveals a row in the group that already shows its file', async () => {
      const path = 'src/model/account.ts';
      await code.open(path);
      await code.run('View: New Editor Group to the Right');
      await code.reveal(row('owner'), path, 'owner');
      assert.equal(await code.editor(path).count(), 1);
      await code.run('View: Join All Editor Groups');
    });

    it('marks an inherited member, and reveals it in its own file', async () => {
      await code.open('src/widgets/button.ts');
      await row('Methods').and(code.page.locator('[aria-expanded="false"]')).waitFor();
      await code.reveal(row('show').filter({ hasText: 'from Widget' }), 'src/widgets/widget.ts', 'show');
    });

    it('follows the cursor', async () => {
      await code.open('bugs/box.ts', 'this.#height = value');
      await selected('height').waitFor();
      await code.open('bugs/box.ts', 'this.#width = value');
      await selected('width').waitFor();
    });

    it('shows subscriptions, and findings on their rows', async () => {
      await code.open('bugs/chart.ts');
      await row('scroll, released').waitFor();
      await row('resize, leaked').and(code.page.getByLabel('1 problem')).waitFor();
    });

    it('updates as you type, and keeps its rows while the code is half typed', async () => {
      await code.open('src/widgets/widget.ts', 'show');
      await code.page.keyboard.type('readonly id = 1; ');
      await row('id, number · read-only').waitFor();
      await code.page.keyboard.type('hide( ');
      await code.status.locator('.codicon-debug-pause').waitFor();
      await row('id, number · read-only').waitFor();
      await code.page.keyboard.type(') {} ');
      await row('hide').waitFor();
    });

    it('runs a generator from the menu of a row', async () => {
      const path = 'src/model/account.ts';
      await code.open(path);
      await code.choose(row('owner'), 'Generate Accessors');
      await code.page.getByRole('dialog').getByRole('button', { name: 'Generate' }).click();
      await code.expectText(path, 'get owner(): string');
      await row('Properties').waitFor();
    });

    it('asks for the name and the kind of a new event set', async () => {
      const path = 'src/model/account.ts';
      await code.open(path);
      await code.choose(row('Account'), 'Generate Event Set');
      await code.page.locator('.quick-input-message', { hasText: 'The name of the event' }).waitFor();
      await code.page.locator('.quick-input-box input').fill('overdraft');
      await code.page.keyboard.press('Enter');
      await code.pick('Unicast');
      await code.expectText(path, 'addOverdraftListener(');
      await row('overdraft, unicast').waitFor();
    });
  });

  describe('Toolbox', () => {
    const row = (label: string) => code.row('Toolbox', label);
    before(() => code.showViews('Toolbox'));

    it('lists the beans by folder, and opens one', async () => {
      await row('widgets').waitFor();
      await code.reveal(row('Gauge'), 'src/widgets/gauge.ts', 'Gauge {');
    });

    it('keeps up with files that come and go', async () => {
      const slider = '/** @bean */\nexport class Slider {\n  value = 0;\n}\n';
      await code.writeUntil('src/widgets/slider.ts', slider, row('Slider, 1 property'));
      rmSync(join(code.workspace.root, 'src/widgets/slider.ts'));
      await row('Slider').waitFor({ state: 'detached' });
    });
  });
});
