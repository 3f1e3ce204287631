import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { chromium, type Browser, type Locator, type Page } from 'playwright-core';
import { startCodeServer } from './code-server.js';
import { environment, eventually, PATIENCE, Workspace } from './environment.js';

/** For a step inside `eventually`, which starts over when the workbench was not ready for a key or a click. */
export const BRIEFLY = { timeout: 10_000 };

export const CHROMIUM_FLAGS = ['background-networking', 'component-update', 'sync', 'quic', 'gpu'].map(
  (feature) => `--disable-${feature}`,
);

const startingWith = (text: string) => new RegExp(`^${text.replace(/[^\w\s]/g, '\\$&')}(?!\\w)`);

/** A real VS Code on a copy of the sample project, driven as a user would. */
export class VsCode {
  workspace!: Workspace;
  page!: Page;
  #browser?: Browser;
  #server?: Awaited<ReturnType<typeof startCodeServer>>;

  /** One that is open for the tests of the enclosing suite. A failure leaves a screenshot and the logs. */
  static forSuite({ trusted = true, prepare }: { trusted?: boolean; prepare?: (workspace: Workspace) => void } = {}) {
    const code = new VsCode();
    before(() => code.#start(trusted, prepare));
    afterEach(async function () {
      if (this.currentTest?.state !== 'failed') return;
      await code.screenshot(`failed-${this.currentTest.title.replace(/\W+/g, '-')}`);
      cpSync(code.#server!.logs, join(environment.results, 'logs'), { recursive: true });
      await code.page.keyboard.press('Escape');
    });
    after(async () => {
      await code.#browser?.close();
      await code.#server?.stop();
    });
    return code;
  }

  async #start(trusted: boolean, prepare?: (workspace: Workspace) => void) {
    this.workspace = new Workspace();
    prepare?.(this.workspace);
    this.#server = await startCodeServer(this.workspace.home, { trusted });
    this.#browser = await chromium.launch({ executablePath: environment.chromium, args: CHROMIUM_FLAGS });
    this.page = await this.#browser.newPage({ viewport: { width: 1200, height: 1000 } });
    this.page.setDefaultTimeout(PATIENCE);
    await this.page.goto(`${this.#server.url}/?folder=${encodeURIComponent(this.workspace.root)}`);
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
  }

  get status() {
    return this.page.locator('[id="eslint-plugin-beans.beans.status"]');
  }

  get sheet() {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  editor(path: string) {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${path}"]`);
  }

  squiggles(path: string) {
    return this.editor(path).locator('.squiggly-error, .squiggly-warning');
  }

  view(title: string) {
    return this.page.locator('.pane', { has: this.page.locator(`.pane-header h3.title:text-is("${title}")`) });
  }

  /** A tree's row, by the start of what a screen reader says of it. */
  row(view: string, label: string) {
    return this.view(view).getByRole('treeitem', { name: startingWith(label) });
  }

  /** The entries of the quick pick that is open. */
  get picks() {
    return this.page.locator('.quick-input-list .monaco-list-row');
  }

  async pick(label: string, options = {}) {
    const name = this.page.locator('.label-name', {
      hasText: new RegExp(`^\\s*${startingWith(label).source.slice(1)}`),
    });
    await this.picks.filter({ has: name }).first().click(options);
  }

  async #quickAccess(query: string, label: string) {
    await eventually(async () => {
      const input = this.page.locator('.quick-input-box input');
      if (!(await input.isVisible())) await this.page.locator('.command-center-center').click(BRIEFLY);
      await input.fill('', BRIEFLY);
      await input.fill(query, BRIEFLY);
      await this.pick(label, BRIEFLY);
    });
  }

  async run(command: string) {
    await this.#quickAccess(`>${command}`, command);
  }

  /** Writes a file until its effect shows, since a write is missed while the file watcher is still starting. */
  async writeUntil(path: string, text: string, effect: Locator) {
    await eventually(async () => {
      this.workspace.write(path, text);
      await effect.waitFor({ state: 'attached', ...BRIEFLY });
    });
  }

  async configure(settings: object, effect: Locator) {
    await this.writeUntil('.vscode/settings.json', JSON.stringify(settings), effect);
  }

  /** Opens a file with the keyboard in it, and the cursor at the start of `text` if that is given. */
  async open(path: string, text?: string) {
    const [line, column] = this.placeOf(path, text ?? '');
    await eventually(async () => {
      await this.#quickAccess(`${path}:${line}:${column}`, basename(path));
      await this.editor(path).and(this.page.locator('.focused')).waitFor(BRIEFLY);
      await this.page.getByText(`Ln ${line}, Col ${column}`, { exact: true }).waitFor(BRIEFLY);
    });
  }

  placeOf(path: string, text: string) {
    const source = this.workspace.read(path);
    assert.ok(source.includes(text), `${path} lacks ${text}`);
    const lines = source.slice(0, source.indexOf(text)).split('\n');
    return [lines.length, lines.at(-1)!.length + 1];
  }

  async expectCursorAt(path: string, text: string, options = {}) {
    const [line, column] = this.placeOf(path, text);
    await this.editor(path).waitFor(options);
    await this.page.getByText(`Ln ${line}, Col ${column}`, { exact: true }).waitFor(options);
  }

  /** Clicks a tree's row. If the rows change between press and release, VS Code gives the click to another one. */
  async reveal(row: Locator, path: string, text: string) {
    await eventually(async () => {
      await this.#expandAround(row);
      await row.click(BRIEFLY);
      await this.expectCursorAt(path, text, BRIEFLY);
    });
  }

  /** Opens closed groups until a row shows. */
  async #expandAround(row: Locator) {
    const closed = this.page.locator('.customview-tree [role="treeitem"][aria-expanded="false"]').first();
    while (!(await row.isVisible()) && (await closed.isVisible())) await closed.click(BRIEFLY);
  }

  async expectText(path: string, expected: string | RegExp) {
    await eventually(() => {
      const text = this.workspace.read(path);
      if (typeof expected === 'string') assert.ok(text.includes(expected), `${path} lacks ${expected}:\n${text}`);
      else assert.match(text, expected);
    });
  }

  /** Shows the Beans side bar with only these views expanded, so that all their rows are on screen. */
  async showViews(...titles: string[]) {
    if (!(await this.view('Toolbox').isVisible())) await this.run('View: Show Beans');
    for (const title of [...titles, 'Bean Outline', 'Property Sheet', 'Toolbox']) {
      const header = this.view(title).locator('.pane-header');
      const wanted = String(titles.includes(title));
      // An outline that is just selecting the row at the cursor opens itself again.
      await eventually(async () => {
        if ((await header.getAttribute('aria-expanded')) !== wanted) await header.locator('h3.title').click(BRIEFLY);
        await header.and(this.page.locator(`[aria-expanded="${wanted}"]`)).waitFor(BRIEFLY);
      });
    }
  }

  /** Drags the top edge of a view to a height on the page. */
  async moveView(title: string, top: number) {
    const { x, y, width } = (await this.view(title).boundingBox())!;
    await this.page.mouse.move(x + width / 2, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + width / 2, top, { steps: 2 });
    await this.page.mouse.up();
  }

  /** Opens the menu of a tree's row, and chooses from it. */
  async choose(row: Locator, item: string) {
    const entry = this.page.getByRole('menuitem', { name: item });
    await eventually(async () => {
      if (!(await entry.isVisible())) await row.click({ button: 'right', ...BRIEFLY });
      await entry.hover(BRIEFLY);
      await entry.and(this.page.locator(':focus')).waitFor(BRIEFLY);
    });
    await this.page.keyboard.press('Enter');
  }

  /** Applies the first quick fix of the file's first problem. */
  async quickFix(path: string) {
    await this.open(path);
    await this.squiggles(path).first().waitFor({ state: 'attached' });
    const fix = this.page.locator('.action-widget .monaco-list-row.action').first();
    await eventually(async () => {
      await this.page.keyboard.press('F8');
      await this.editor(path).locator('.marker-widget').waitFor(BRIEFLY);
      await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('Control+.');
      await fix.waitFor(BRIEFLY);
    });
    await this.page.keyboard.press('Enter');
  }

  async screenshot(name: string, clip?: { x: number; y: number; width: number; height: number }) {
    await this.page.screenshot({ path: join(environment.results, `${name}.png`), clip });
  }
}
