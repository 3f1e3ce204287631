import assert from 'node:assert/strict';
import { eventually } from './support/environment.js';
import { VsCode } from './support/vscode.js';

const AUTO_FIXABLE = "class Label { #text = ''; get text() { return this.text; } }";

const FIRED_TWICE = `export class Bell {
  listeners = [];
  addRingListener(listener) { this.listeners.push(listener); }
  removeRingListener(listener) {
    const index = this.listeners.indexOf(listener);
    if (index >= 0) this.listeners.splice(index, 1);
  }
  ring() { for (const listener of this.listeners) listener(); }
  echo() { for (const again of this.listeners) again(); }
}
`;

describe('VS Code: findings', () => {
  const code = VsCode.forSuite();

  it('shows a squiggle with no set-up, and links it to the rendered page of its rule', async () => {
    await code.open('bugs/box.ts');
    await code.squiggles('bugs/box.ts').waitFor({ state: 'attached' });
    await code.status.getByLabel('Checked with the recommended preset').waitFor();
    await code.page.keyboard.press('F8');
    await code.page.locator('.marker-widget').getByText('beans/no-wrong-backing-field').click();
    await code.sheet.getByRole('heading', { name: /no-wrong-backing-field/ }).waitFor();
    await code.screenshot('rule-page');
    await code.run('View: Close All Editors');
  });

  it('leads from a finding to each of its related places', async () => {
    const path = 'src/bell.js';
    code.workspace.write(path, FIRED_TWICE);
    await code.open(path);
    await code.squiggles(path).waitFor({ state: 'attached' });
    await code.page.keyboard.press('F8');
    const related = code.page.locator('.marker-widget .descriptioncontainer div', {
      has: code.page.locator('> a.filename'),
    });
    await related.filter({ hasText: 'The list is spliced here.' }).waitFor();
    await related.filter({ hasText: 'It is fired here too.' }).locator('a').click();
    await code.expectCursorAt(path, 'this.listeners) again');
  });

  const fixes = [
    ['an accessor', 'bugs/box.ts', /get height\(\): number \{\s+return this\.#height;/],
    ['an index guard', 'bugs/playlist.ts', 'index >= this.tracks.length'],
    ['a listener', 'bugs/chart.ts', /dispose\(\)[^}]+window\.removeEventListener\('resize', this\.redraw\)/],
    ['a serialized field', 'bugs/session.ts', /@transient[\s*/]+onExpire/],
  ] as const;
  for (const [what, path, expected] of fixes) {
    it(`applies a quick fix to ${what}`, async () => {
      await code.quickFix(path);
      await code.expectText(path, expected);
      await code.squiggles(path).waitFor({ state: 'detached' });
    });
  }

  it('checks an untitled file, and fixes all that has an automatic fix', async () => {
    const editor = code.page.locator('.editor-instance .monaco-editor[data-uri^="untitled:"]');
    await code.run('File: New Untitled Text File');
    await editor.and(code.page.locator('.focused')).waitFor();
    await code.page.keyboard.insertText(AUTO_FIXABLE);
    await editor.locator('.squiggly-error').waitFor({ state: 'attached' });
    await code.run('Beans: Fix All Auto-Fixable Problems');
    await editor.locator('.squiggly-error').waitFor({ state: 'detached' });
    await editor.locator('.view-line', { hasText: /return\sthis\.#text/ }).waitFor();
  });

  it('follows the preset in the settings', async () => {
    const path = 'src/flag.ts';
    code.workspace.write(path, "export class Flag {\n  isRaised(): string {\n    return 'yes';\n  }\n}\n");
    await code.open(path);
    await code.status.getByLabel('Checked with the recommended preset').waitFor();
    assert.equal(await code.squiggles(path).count(), 0);
    await code.configure({ 'beans.preset': 'strict' }, code.squiggles(path));
    await code.status.getByLabel('Checked with the strict preset').waitFor();
  });

  it('restarts the server, which finds the problems again', async () => {
    await code.open('configured/size.js');
    await code.squiggles('configured/size.js').waitFor({ state: 'attached' });
    await code.run('Beans: Restart Server');
    await code.run('Beans: Show Output');
    const output = code.page.locator('.output-view .view-line', { hasText: /Starting\sthe\sserver/ });
    await eventually(async () => assert.equal(await output.count(), 2));
    await code.squiggles('configured/size.js').waitFor({ state: 'attached' });
    await code.status.getByLabel('Checked with').waitFor();
  });
});
