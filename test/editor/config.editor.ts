import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkout, eventually } from './support/environment.js';
import { VsCode } from './support/vscode.js';

const FILE = 'configured/size.js';
const CONFIG = 'configured/eslint.config.mjs';
const config = `
import { writeFileSync } from 'node:fs';
import beans from ${JSON.stringify(pathToFileURL(join(checkout, 'dist/index.js')))};
writeFileSync(new URL('loaded.txt', import.meta.url), '');
export default [{ plugins: { beans }, rules: { 'beans/no-wrong-backing-field': 'warn' } }];
`;

describe('VS Code: a project with an ESLint config', () => {
  const code = VsCode.forSuite({ trusted: false, prepare: (workspace) => workspace.write(CONFIG, config) });
  const wasLoaded = () => existsSync(join(code.workspace.root, 'configured/loaded.txt'));

  it('runs the preset in Restricted Mode, and does not load the config', async () => {
    await code.open(FILE);
    await code.squiggles(FILE).waitFor({ state: 'attached' });
    await code.status.getByLabel('not loaded in Restricted Mode').waitFor();
    assert.equal(wasLoaded(), false);
  });

  it('takes up the config when trust is granted', async () => {
    await code.run('Workspaces: Manage Workspace Trust');
    await code.page
      .locator('.workspace-trust-editor')
      .getByRole('button', { name: /^Trust\b/ })
      .first()
      .click();
    await code.page.getByText('You trust this folder').waitFor();
    await code.open(FILE);
    await code.status.getByLabel(`Checked with the rules in ${CONFIG}`).waitFor();
    await code.editor(FILE).locator('.squiggly-warning').waitFor({ state: 'attached' });
    assert.equal(wasLoaded(), true);
  });

  it('shows a finding once while an ESLint extension shows it, and still when that stops', async () => {
    const sources = code.page.locator('.markers-panel .marker-source');
    const expectSources = (...expected: string[]) =>
      eventually(async () => assert.deepEqual(await sources.allTextContents(), expected));
    await code.run('Problems: Focus on Problems View');
    await expectSources('beans');
    await code.run('ESLint Stand-In: Lint');
    await expectSources('eslint');

    await code.showViews('Bean Outline');
    await code.row('Bean Outline', 'height').and(code.page.getByLabel('1 problem')).waitFor();

    await code.run('ESLint Stand-In: Clear');
    await expectSources('beans');
  });

  it('warns of a broken config in the status bar, which leads to the reason', async () => {
    code.workspace.write(CONFIG, 'throw new Error("out of beans");');
    await code.status.getByLabel('out of beans').click();
    await code.page.locator('.output-view').getByText('[warning]').waitFor();
  });
});
