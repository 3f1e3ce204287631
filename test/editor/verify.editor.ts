import assert from 'node:assert/strict';
import { eventually } from './support/environment.js';
import { VsCode } from './support/vscode.js';

const FILE = 'src/fog.ts';
// The key list hides the loss from the rules.
const SOURCE = `const KEYS = ['near'] as const;

export class Fog {
  near = 1;
  density = 0;

  clone(): Fog {
    return Object.assign(new Fog(), ...KEYS.map((key) => ({ [key]: this[key] })));
  }
}
`;

describe('VS Code: Verify Bean', () => {
  const code = VsCode.forSuite({ trusted: false, prepare: (workspace) => workspace.write(FILE, SOURCE) });
  const notice = (text: string) => code.page.locator('.notification-list-item-message', { hasText: text }).waitFor();

  it('runs nothing in Restricted Mode', async () => {
    await code.open(FILE, 'Fog');
    await code.run('Beans: Verify Bean');
    await notice('it needs your trust');
    assert.equal(await code.squiggles(FILE).count(), 0);
  });

  it('shows the violations of an outline row on their lines, until the file changes', async () => {
    await code.run('Workspaces: Manage Workspace Trust');
    const trust = code.page.locator('.workspace-trust-editor').getByRole('button', { name: /^Trust\b/ });
    await trust.first().click();
    await code.page.getByText('You trust this folder').waitFor();
    await code.open(FILE);
    await code.showViews('Bean Outline');
    await code.choose(code.row('Bean Outline', 'Fog'), 'Verify Bean');
    await notice('Fog has 1 violation.');
    await code.squiggles(FILE).waitFor({ state: 'attached' });
    await code.run('Problems: Focus on Problems View');
    const problem = code.page.locator('.markers-panel .monaco-list-row', { hasText: 'clone() loses density.' });
    await problem.getByText('[Ln 5, Col 3]').waitFor();

    code.workspace.write(FILE, SOURCE.replace("'near'", "'near', 'density'"));
    await eventually(async () => assert.equal(await code.squiggles(FILE).count(), 0));
  });

  it('verifies a Toolbox row', async () => {
    await code.showViews('Toolbox');
    await code.choose(code.row('Toolbox', 'Fog'), 'Verify Bean');
    await notice('Fog has no violations.');
  });
});
