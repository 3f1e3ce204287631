// Also takes two pictures for the docs: `lumino-outline` is views-dark.png, and `lumino-connect` is connect-event.png.
import assert from 'node:assert/strict';
import { eventually } from './support/environment.js';
import { addFrameworks, addLumino, linkLumino } from './support/real-code.js';
import { BRIEFLY, VsCode } from './support/vscode.js';

const FILES = {
  '.vscode/settings.json': JSON.stringify({ 'workbench.hover.delay': 1500 }),
  'app/tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      experimentalDecorators: true,
      target: 'es2022',
      module: 'preserve',
      types: ['node'],
    },
  }),
  'app/shelf.ts': `import { TabBar, Widget } from '@lumino/widgets';

export class Shelf extends Widget {
  readonly tabs = new TabBar<Widget>();

  select(args: TabBar.ICurrentChangedArgs<Widget>): void {
    args.currentTitle?.owner.show();
  }
}
`,
  'app/toggle.ts': `import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';

/** @fires opened - It has opened. */
export class Toggle extends LitElement {
  static properties = { caption: { type: String } };
  @property({ type: Boolean }) open = false;

  flip(): void {
    this.dispatchEvent(new CustomEvent('flipped', { detail: this.open }));
  }
}
`,
  'app/dial.ts': `import { Component, input, model, output, signal, ViewChild } from '@angular/core';

@Component({ selector: 'x-dial', template: '' })
export class Dial {
  readonly step = input(1);
  readonly level = model(0);
  readonly busy = signal(false);
  readonly turned = output<number>();
}

@Component({ selector: 'x-desk', template: '<x-dial />', imports: [Dial] })
export class Desk {
  @ViewChild(Dial) dial!: Dial;
}
`,
  'app/job.ts': `import { EventEmitter } from 'node:events';

export class Job extends EventEmitter<{ progress: [percent: number] }> {}

export class Runner extends EventEmitter {
  constructor(
    readonly job: Job,
    quiet: boolean,
  ) {
    super();
    if (quiet) return;
    process.on('message', () => this.report(0));
  }

  report(percent: number): void {
    this.emit('reported', percent);
  }

  dispose(): void {}
}
`,
  'app/counter.vue': `<script lang="ts">
import { computed, ref } from 'vue';

export class Counter extends EventTarget {
  readonly count = ref(0);
  readonly even = computed(() => this.count.value % 2 === 0);

  reset(): void {
    this.dispatchEvent(new Event('cleared'));
  }
}

export class Display {
  constructor(readonly counter: Counter) {}

  blank(): void {}
}
</script>

<template><output /></template>
`,
};

describe('VS Code: the outline and Connect Event on real code', () => {
  const code = VsCode.forSuite({
    prepare(workspace) {
      addLumino(workspace);
      addFrameworks(workspace, 'app');
      linkLumino(workspace, 'app');
      for (const [path, text] of Object.entries(FILES)) workspace.write(path, text);
    },
  });
  const row = (label: string) => code.row('Bean Outline', label);
  const hover = () => code.page.locator('.monaco-hover:visible');
  const input = () => code.page.locator('.quick-input-box input');
  before(() => code.showViews('Bean Outline'));

  async function rowsShow(path: string, ...labels: string[]) {
    await code.open(path);
    for (const label of labels) await row(label).first().waitFor();
  }

  async function fold(group: string) {
    await eventually(async () => {
      const first = row(group).first();
      if ((await first.getAttribute('aria-expanded')) === 'true') await first.click(BRIEFLY);
      await first.and(code.page.locator('[aria-expanded="false"]')).waitFor(BRIEFLY);
    });
  }

  async function hoverOver(label: string, shown: ReturnType<typeof hover>) {
    await eventually(async () => {
      await code.page.mouse.move(700, 900);
      await row(label).hover(BRIEFLY);
      await shown.waitFor(BRIEFLY);
    });
  }

  async function connect(path: string, at: string, ...picks: string[]) {
    await code.open(path, at);
    await code.run('Beans: Connect Event');
    for (const pick of picks) await code.pick(pick);
  }

  describe('Lumino', () => {
    it("lists TabBar's signals once, as events, and renders their comments", async () => {
      await code.open('lumino/src/tabbar.ts', 'class TabBar<T>');
      await row('isHidden, boolean · from Widget').waitFor();
      const labels = await code.view('Bean Outline').getByRole('treeitem').locator('.label-name').allInnerTexts();
      assert.ok(labels.indexOf('addButtonNode') < labels.indexOf('node'), labels.join());
      assert.deepEqual(
        labels.filter((label) => /^(hidden|flag|currentChanged)$/.test(label)),
        ['currentChanged'],
      );
      await fold('Properties');
      await code.reveal(row('tabMoved'), 'lumino/src/tabbar.ts', 'tabMoved(): ISignal');
      await row('disposed, from Widget').waitFor();
      await hoverOver('currentChanged', hover().getByRole('heading', { name: 'Notes' }));
      await code.screenshot('lumino-outline', { x: 0, y: 35, width: 1200, height: 560 });
    });

    it('has setFlag as a method, and the protected hooks', async () => {
      await code.open('lumino/src/widget.ts', 'setFlag(flag: Widget.Flag)');
      await row('setFlag, (flag: Widget.Flag): void').waitFor();
      await code.open('lumino/src/widget.ts', 'onAfterAttach(msg: Message)');
      await row('onAfterAttach').and(code.page.locator('[aria-selected="true"]')).waitFor();
    });

    it('inherits from the installed package, and connects one of its signals', async () => {
      const path = 'app/shelf.ts';
      await rowsShow(path, 'isHidden, boolean · from Widget');
      await connect(path, 'select', 'tabs');
      await code.picks.filter({ hasText: 'tabCloseRequested' }).waitFor();
      await code.screenshot('lumino-connect', { x: 0, y: 0, width: 1000, height: 400 });
      await code.pick('currentChanged');
      const offered = ['Create a method…', 'select', 'update', 'fit', 'activate', 'close', 'show', 'hide'];
      await eventually(async () => {
        const labels = await code.picks.locator('.label-name:visible').allInnerTexts();
        assert.deepEqual(labels.map((label) => label.trim()).filter(Boolean), offered);
      });
      await code.pick('select');
      await code.expectText(path, /currentChanged\.connect\((this\.#\w+)\)[^]*dispose\(\)[^}]*disconnect\(\1\)/);
    });
  });

  it("shows Lit's properties and events, and creates a method for an event of the window", async () => {
    const path = 'app/toggle.ts';
    await rowsShow(
      path,
      'open, boolean · reactive',
      'caption, string · reactive',
      'flipped, CustomEvent<boolean>',
      'opened',
    );
    await connect(path, 'flip()', 'window');
    await code.picks.filter({ hasText: 'abort' }).first().waitFor();
    await input().fill('keydown');
    await code.pick('keydown');
    await code.pick('Create a method');
    await eventually(async () => assert.equal(await input().inputValue(), 'handleWindowKeydown'));
    await code.page.keyboard.press('Enter');
    await code.page.getByText('(7 selected)').waitFor();
    await code.page.keyboard.insertText('this.flip();');
    await code.expectText(path, /handleWindowKeydown\(event: KeyboardEvent\): void \{\s+this\.flip\(\);/);
    await code.expectText(path, /disconnectedCallback\(\)[^}]*window\.removeEventListener\('keydown'/);
    await row('keydown, released').waitFor();
  });

  it("shows Angular's inputs, models, signals and outputs, and connects an output", async () => {
    const path = 'app/dial.ts';
    await rowsShow(
      path,
      'step, number · input',
      'level, number · model',
      'busy, boolean · signal',
      'turned, number',
      'levelChange',
    );
    assert.equal(await row('turned').count(), 1);
    await connect(path, 'dial!', 'dial', 'turned', 'Create a method');
    await eventually(async () => assert.equal(await input().inputValue(), 'handleDialTurned'));
    await code.page.keyboard.press('Enter');
    await code.expectText(path, /ngAfterViewInit\(\)[^}]*turned\.subscribe[^]*ngOnDestroy\(\)[^}]*unsubscribe\(\)/);
  });

  it("shows the events of Node's emitters, and why a subscription leaks", async () => {
    await rowsShow(
      'app/job.ts',
      'progress, number',
      'reported, number',
      'message, leaked · on process · no teardown releases it',
    );
    await hoverOver('message, leaked', hover().getByText('Target: process lasts as long as the program'));
    await code.page.mouse.move(700, 900);
    await code.open('app/job.ts', "on('message'");
    await eventually(async () => {
      await code.run('Show or Focus Hover');
      await code
        .editor('app/job.ts')
        .locator('.monaco-hover')
        .getByText('Verdict: leaked: no teardown releases it')
        .waitFor(BRIEFLY);
    });
    await code.page.keyboard.press('Escape');
  });

  it('connects an emitter before an early return', async () => {
    await connect('app/job.ts', 'report(percent', 'job', 'progress', 'report');
    await code.expectText('app/job.ts', /this\.job\.on\('progress', this\.#\w+\);\s+if \(quiet\) return;/);
  });

  it('shows and connects the classes of a Vue file', async () => {
    const path = 'app/counter.vue';
    await rowsShow(path, 'count, number · ref', 'even, boolean · computed', 'cleared');
    await connect(path, 'blank', 'counter', 'cleared', 'blank');
    await code.expectText(
      path,
      /addEventListener\('cleared'[^]*dispose\(\)[^}]*removeEventListener\('cleared'[^]*<\/script>/,
    );
  });

  it('says that it is stale while the file does not parse, and its jumps follow the edits', async () => {
    const path = 'app/dial.ts';
    await rowsShow(path, 'busy');
    await code.page.keyboard.insertText('class {\n\n\n');
    await code.view('Bean Outline').getByText('The outline is stale').waitFor();
    await code.expectText(path, /^class \{/);
    await code.reveal(row('busy'), path, 'busy');
    await code.screenshot('stale-outline');
  });
});
