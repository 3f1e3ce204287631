import assert from 'node:assert/strict';
import { eventually } from './support/environment.js';
import { VsCode } from './support/vscode.js';

const GAUGE = 'src/widgets/gauge.ts';

describe('VS Code: designer', () => {
  const code = VsCode.forSuite();

  describe('Property Sheet', () => {
    const field = (label: string) => code.sheet.getByLabel(label, { exact: true });
    const expectValue = (label: string, value: string) =>
      eventually(async () => assert.equal(await field(label).inputValue(), value));
    const expectFocus = (label: string) =>
      eventually(async () => {
        assert.ok(await field(label).evaluate((input) => document.hasFocus() && document.activeElement === input));
      });
    const enter = async (label: string, text: string) => {
      await field(label).fill(text);
      await field(label).press('Enter');
    };

    before(async () => {
      await code.open(GAUGE, 'animated');
      await code.showViews('Property Sheet');
    });

    it('honours the tags of the bean at the cursor', async () => {
      await field('caption').waitFor();
      const names = await code.sheet.locator('.name:visible').allTextContents();
      assert.deepEqual(names, ['caption', 'animated', 'shape', 'Upper limit', 'color', 'ticks']);
      await code.sheet.getByText('Expert', { exact: true }).click();
      await expectValue('frameRate', '60');
    });

    it('edits a boolean', async () => {
      await field('animated').click();
      await code.expectText(GAUGE, 'animated = true;');
    });

    it('edits an enum, and one undo in the editor takes back just that', async () => {
      const before = code.workspace.read(GAUGE);
      await field('shape').selectOption({ label: 'Dial' });
      await code.expectText(GAUGE, 'shape: Shape = Shape.Dial;');
      await code.open(GAUGE, 'animated');
      await code.page.keyboard.press('Control+z');
      await eventually(() => assert.equal(code.workspace.read(GAUGE), before));
      await eventually(async () => assert.equal(await field('shape').locator(':checked').textContent(), 'Arc'));
    });

    it('edits a string that holds quotes, </script> and ${x}', async () => {
      const text = 'it\'s "fast" </script> ${x} `\\';
      await enter('caption', text);
      await code.expectText(GAUGE, '${x}');
      const literal = /caption = (.*);/.exec(code.workspace.read(GAUGE))![1];
      assert.equal(new Function(`return ${literal}`)(), text);

      // Away and back, so that what is shown has been read from the source.
      await code.open(GAUGE, 'class Legend');
      await field('text').waitFor();
      await code.open(GAUGE, 'animated');
      await expectValue('caption', text);
    });

    it('shows markup in comments and values as text, and runs no script but its own', async () => {
      await code.open(GAUGE, 'class Legend');
      await field('text').focus();
      await code.sheet.locator('.help').getByText('Holds <b>tags</b> and <img src="x"> as text.').waitFor();
      await expectValue('text', '<i>none</i>');
      assert.equal(await code.sheet.locator('main :is(b, i, img)').count(), 0);
      const policy = await code.sheet.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
      assert.match(policy!, /^default-src 'none'; script-src 'nonce-[\w-]+';/);
      await code.open(GAUGE, 'animated');
    });

    it('refuses a value of the wrong type in place, until Escape', async () => {
      await enter('Upper limit', 'plenty');
      await code.sheet.getByRole('alert').filter({ hasText: 'number' }).waitFor();
      assert.equal(await field('Upper limit').getAttribute('aria-invalid'), 'true');
      await expectValue('Upper limit', 'plenty');
      await code.expectText(GAUGE, 'max = 100;');
      await field('Upper limit').press('Escape');
      await expectValue('Upper limit', '100');
      assert.equal(await field('Upper limit').getAttribute('aria-invalid'), 'false');
    });

    it('edits a colour', async () => {
      await field('Pick a colour for color').fill('#ff8800');
      await code.expectText(GAUGE, "color = '#ff8800';");
      await expectValue('color', '#ff8800');
    });

    it('adds, moves and removes the items of a list, without waiting between them', async () => {
      await field('Items of ticks').click();
      await field('Add to ticks').click();
      await enter('ticks, item 3', '75');
      await field('ticks, item 3').press('Alt+ArrowUp');
      await field('Remove: ticks, item 1').click();
      await code.expectText(GAUGE, 'ticks: number[] = [75, 50];');
    });

    it('works from the keyboard, undo included', async () => {
      await code.open(GAUGE, 'class Legend');
      await field('text').waitFor();
      await code.open(GAUGE, 'animated');
      await field('caption').waitFor();
      const before = code.workspace.read(GAUGE);
      await code.run('Beans: Edit Properties');
      await expectFocus('caption');
      await code.page.keyboard.press('Tab');
      await code.page.keyboard.press('Space');
      await eventually(() => assert.notEqual(code.workspace.read(GAUGE), before));
      await expectFocus('animated');
      await code.page.keyboard.press('Control+z');
      await eventually(() => assert.equal(code.workspace.read(GAUGE), before));
      await expectFocus('animated');
    });

    it('follows a change in the source', async () => {
      await code.open(GAUGE, '100;');
      await code.page.keyboard.type('2');
      await expectValue('Upper limit', '2100');
    });

    it('links to a default that is no literal', async () => {
      await code.sheet.getByText('Read-only', { exact: true }).click();
      await code.sheet.getByRole('link', { name: 'Date.now()' }).click();
      await code.expectCursorAt(GAUGE, 'Date.now()');
    });

    it('follows the bean that is picked in the Toolbox or the outline', async () => {
      await code.showViews('Bean Outline', 'Property Sheet');
      await code.moveView('Property Sheet', 650);
      await code.reveal(code.row('Bean Outline', 'Legend'), GAUGE, 'Legend {');
      await expectValue('text', '<i>none</i>');
      await code.showViews('Property Sheet', 'Toolbox');
      await code.moveView('Toolbox', 400);
      await code.reveal(code.row('Toolbox', 'Chart'), 'bugs/chart.ts', 'Chart {');
      await expectValue('title', 'Sales');
    });
  });

  describe('Connect Event', () => {
    it('connects an event between beans in two files', async () => {
      const path = 'src/model/counter.ts';
      await code.showViews('Bean Outline');
      await code.open(path, 'constructor');
      await code.run('Beans: Connect Event');
      await code.pick('button');
      await code.picks
        .first()
        .filter({ hasText: /click.*default/ })
        .waitFor();
      await code.screenshot('connect-event', { x: 0, y: 0, width: 920, height: 340 });
      await code.pick('click');
      await code.pick('add');
      await code.expectText(path, /addClickListener\((this\.#?\w+)\)[^]*dispose\(\)[^}]*removeClickListener\(\1\)/);
      await code.expectText(path, 'this.add(');
      await code.view('Bean Outline').getByRole('treeitem', { name: 'released' }).waitFor();
    });
  });
});
