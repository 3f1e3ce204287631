// Also takes the pictures of the sheet for the docs, which land in test-results/.
import assert from 'node:assert/strict';
import { code as source } from '../support/cases.js';
import { run } from '../support/programs.js';
import { eventually } from './support/environment.js';
import { addFrameworks, addLumino } from './support/real-code.js';
import { VsCode } from './support/vscode.js';

const TAB_BAR = 'lumino/src/tabbar.ts';

const APP = {
  'app/chip.ts': source`
    import { LitElement } from 'lit';
    import { property } from 'lit/decorators.js';

    export class Chip extends LitElement {
      @property() label = 'New';

      /** @editor color */
      @property() tint = 'teal';
    }
  `,
  'app/pager.ts': source`
    import { Component, input, model, signal } from '@angular/core';

    @Component({ selector: 'app-pager', template: '' })
    export class Pager {
      readonly step = input(1);
      readonly page = model(0);
      readonly visits = signal(0);
      readonly total = input.required<number>();
    }
  `,
  'app/basket.ts': source`
    import { ref } from 'vue';

    export class Basket {
      readonly amount = ref(1);
    }
  `,
  'app/backoff.ts': source`
    export class Backoff {
      factor = 2;
      ceiling = Infinity;
    }
  `,
  'app/job.ts': source`
    import { EventEmitter } from 'node:events';
    import { Backoff } from './backoff.js';

    const DEFAULTS = { retries: 3 };

    export class Job extends EventEmitter {
      /** How often it is tried again. */
      retries: number;
      queue: string;
      backoff = new Backoff();

      constructor(options: { retries?: number; queue?: string } = {}) {
        super();
        const { retries, queue = 'main' } = { ...DEFAULTS, ...options };
        this.retries = retries;
        this.queue = queue;
      }

      settings() {
        return { ...this };
      }
    }
  `,
};

describe('VS Code: the designer on real code', () => {
  const code = VsCode.forSuite({
    prepare(workspace) {
      addLumino(workspace);
      addFrameworks(workspace, 'app');
      for (const [path, text] of Object.entries(APP)) workspace.write(path, text);
    },
  });
  const field = (label: string) => code.sheet.getByLabel(label, { exact: true });
  const enter = async (label: string, text: string) => {
    await field(label).fill(text);
    await field(label).press('Enter');
  };
  const dialog = () => code.page.getByRole('dialog');
  const confirm = async (warning: string) => {
    await dialog().getByText(warning).waitFor();
    await dialog().getByRole('button', { name: 'Generate' }).click();
  };

  it("shows the defaults of Lumino's TabBar first, one to a line", async () => {
    await code.open(TAB_BAR, 'this.tabsMovable =');
    await code.showViews('Property Sheet');
    await field('tabsMovable').waitFor();
    const rows = code.sheet.locator('.property:visible');
    const heights = await rows.evaluateAll((all) => all.map((row) => row.clientHeight));
    assert.ok(heights.length < 16 && Math.max(...heights) <= 30, heights.join());
    assert.equal(await rows.filter({ hasNot: code.sheet.locator('input, select, textarea') }).count(), 0);
    assert.equal(await field('flag').count(), 0);
    await field('insertBehavior').focus();
    await code.sheet.locator('.help').getByText('The selection behavior when inserting a tab.').waitFor();
  });

  it('has its picture taken', async () => {
    const themes = { light: 'Light Modern', 'high-contrast': 'High Contrast', dark: 'Dark Modern' };
    await code.page.setViewportSize({ width: 1200, height: 740 });
    await code.open(TAB_BAR, 'this.tabsMovable =');
    for (const [name, theme] of Object.entries(themes)) {
      const themed = code.sheet.locator(`body[data-vscode-theme-kind="vscode-${name}"]`);
      await code.configure({ 'workbench.colorTheme': `Default ${theme}` }, themed);
      await field('insertBehavior').focus();
      await code.screenshot(`sheet-${name}`, { x: 0, y: 35, width: 1100, height: 683 });
    }
    await code.page.setViewportSize({ width: 1200, height: 1000 });
  });

  it("edits all eight of TabBar's defaults, and nothing else", async () => {
    let expected = code.workspace.read(TAB_BAR);
    const expect = async (name: string, fallback: string) => {
      expected = expected.replace(new RegExp(`(?<=this.${name} = options.${name} ).*;`), `${fallback};`);
      await eventually(() => assert.ok(code.workspace.read(TAB_BAR) === expected, `${name} ${fallback}`));
    };
    for (const name of ['tabsMovable', 'titlesEditable', 'allowDeselect', 'addButtonEnabled']) {
      await field(name).click();
      await expect(name, '?? true');
    }
    for (const [name, label] of [
      ['insertBehavior', 'none'],
      ['removeBehavior', 'none'],
      ['orientation', 'vertical'],
    ]) {
      await field(name).selectOption({ label });
      await expect(name, `|| '${label}'`);
    }
    await enter('name', 'Tabs');
    await expect('name', "?? 'Tabs'");
  });

  it("moves the doc comment of a field of Lumino's to its accessor, once the user agrees", async () => {
    const before = code.workspace.read(TAB_BAR);
    await code.open(TAB_BAR, 'allowDeselect: boolean;');
    await code.run('Beans: Generate Accessors');
    await dialog().getByText("copies that will have '_allowDeselect' for 'allowDeselect'").waitFor();
    await code.screenshot('generator-warning');
    await dialog().getByRole('button', { name: 'Cancel' }).click();
    assert.ok(code.workspace.read(TAB_BAR) === before);
    await code.run('Beans: Generate Accessors');
    await confirm('JSON.stringify');
    await code.expectText(
      TAB_BAR,
      /Whether a tab can be deselected by the user\.[^/]*\/\s+get allowDeselect\(\): boolean/,
    );
  });

  it('edits the properties of a Lit element, and takes only a CSS colour', async () => {
    await code.open('app/chip.ts', 'label');
    await enter('label', 'Sale');
    await enter('tint', 'banana');
    await code.sheet.getByRole('alert').filter({ hasText: 'is not a colour' }).waitFor();
    await enter('tint', 'rgb(200 0 0)');
    await code.expectText('app/chip.ts', /label = 'Sale';[^]*tint = 'rgb\(200 0 0\)';/);
  });

  it("names an event's type so that it does not hide the DOM's, and exports it", async () => {
    await code.open('app/chip.ts', 'Chip');
    await code.run('Beans: Generate Event Set');
    await code.page.locator('.quick-input-message', { hasText: 'The name of the event' }).waitFor();
    await code.page.locator('.quick-input-box input').fill('close');
    await code.page.keyboard.press('Enter');
    await code.pick('Multicast');
    await code.expectText('app/chip.ts', 'export interface ChipCloseEvent {');
  });

  it("edits Angular's inputs, models and signals", async () => {
    await code.open('app/pager.ts', 'step');
    for (const name of ['step', 'page', 'visits']) await enter(name, '5');
    await code.expectText('app/pager.ts', /input\(5\)[^]*model\(5\)[^]*signal\(5\)/);
    await code.sheet.getByText('Read-only', { exact: true }).click();
    await code.sheet.locator('.name', { hasText: 'total' }).click();
    await code.sheet.locator('.help').getByText('It is required').waitFor();
    await code.screenshot('sheet-angular');
  });

  it("edits and saves Vue's refs", async () => {
    await code.open('app/basket.ts', 'amount');
    await enter('amount', '2');
    await code.expectText('app/basket.ts', 'ref(2)');
    await code.run('Beans: Generate toJSON and fromJSON');
    await code.expectText('app/basket.ts', 'restored.amount.value = json.amount;');
  });

  it('edits, encapsulates and saves a class for Node, which then behaves as before', async () => {
    const path = 'app/job.ts';
    await code.open(path, 'retries: number');
    await enter('retries', '5');
    await enter('queue', 'slow');
    await code.expectText(path, /DEFAULTS = { retries: 5 }[^]*queue = 'slow'/);
    await code.open(path, 'retries: number');
    await code.run('Beans: Generate Accessors');
    await code.expectText(path, 'get retries()');
    await code.run('Beans: Generate toJSON and fromJSON');
    await confirm('inherits from EventEmitter');
    await code.expectText(path, 'static fromJSON');

    const { Backoff } = run(APP['app/backoff.ts']);
    const { EventEmitter } = await import('node:events');
    const { Job } = run(code.workspace.read(path), { require: () => ({ Backoff, EventEmitter }) });
    const job = Job.fromJSON(JSON.parse(JSON.stringify(new Job({ retries: 1 }))));
    assert.deepEqual([job.settings().retries, job.queue, job.backoff], [1, 'slow', new Backoff()]);
  });
});
