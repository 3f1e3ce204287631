import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { VsCode } from './support/vscode.js';

describe('VS Code: views', () => {
  const code = VsCode.forSuite();

  describe('Bean Outline', () => {
    const row = (label: string) => code.row('Bean Outline', label);
    const selected = (label: string) => row(label).and(code.page.locator('[aria-selected="true"]'));
    before(() => code.showViews('Bean Outline'));

    it('says why it is empty', async () => {
      await code.view('Bean Outline').getByText('Open a TypeScript or JavaScript file').waitFor();
      await code.open('src/version.ts');
      await code.view('Bean Outline').getByText('This file has no classes.').waitFor();
    });

    it('reveals the source of a row', async () => {
      await code.open('src/widgets/button.ts');
      await row('click, multicast').click();
      await code.expectCursorAt('src/widgets/button.ts', 'addClickListener');
    });

    it('marks an inherited member, and reveals it in its own file', async () => {
      await code.open('src/widgets/button.ts');
      await row('Methods').click();
      await row('show').filter({ hasText: 'from Widget' }).click();
      await code.expectCursorAt('src/widgets/widget.ts', 'show');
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
      await row('Gauge').click();
      await code.expectCursorAt('src/widgets/gauge.ts', 'Gauge {');
    });

    it('keeps up with files that come and go', async () => {
      const slider = '/** @bean */\nexport class Slider {\n  value = 0;\n}\n';
      await code.writeUntil('src/widgets/slider.ts', slider, row('Slider, 1 property'));
      rmSync(join(code.workspace.root, 'src/widgets/slider.ts'));
      await row('Slider').waitFor({ state: 'detached' });
    });
  });
});
