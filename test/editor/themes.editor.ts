// Also takes the pictures for the docs, which land in test-results/.
import assert from 'node:assert/strict';
import { eventually } from './support/environment.js';
import { BRIEFLY, VsCode } from './support/vscode.js';

const THEMES = [
  ['light', 'Default Light Modern', 'vscode-light'],
  ['dark', 'Default Dark Modern', 'vscode-dark'],
  ['high-contrast', 'Default High Contrast', 'vscode-high-contrast'],
  ['high-contrast-light', 'Default High Contrast Light', 'vscode-high-contrast-light'],
];

/** As WCAG defines them, of CSS `rgb()` colours. A translucent colour is laid over the background. */
function contrastOf(foreground: string, background: string) {
  const [front, back] = [foreground, background].map((color) => color.match(/[\d.]+/g)!.map(Number));
  const alpha = front[3] ?? 1;
  const [a, b] = [back.map((channel, index) => front[index] * alpha + channel * (1 - alpha)), back].map((channels) => {
    const [red, green, blue] = channels
      .map((channel) => channel / 255)
      .map((channel) => (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  });
  return Math.max(a, b) / Math.min(a, b);
}

describe('VS Code: themes', () => {
  const code = VsCode.forSuite();

  for (const [name, theme, kind] of THEMES) {
    it(`has a readable sheet in the ${name} theme`, async () => {
      await code.showViews('Property Sheet');
      await code.open('src/widgets/gauge.ts', 'animated');
      const themed = code.sheet.locator(`body[data-vscode-theme-kind="${kind}"]`);
      await code.configure({ 'workbench.colorTheme': theme }, themed);
      await code.sheet.getByLabel('caption').waitFor();
      await eventually(async () => {
        const sideBar = await code.page.locator('.part.sidebar').evaluate((e) => getComputedStyle(e).backgroundColor);
        const texts = await code.sheet
          .locator('.name, .note, .link, .add, summary, textarea, select, [type=text]')
          .evaluateAll((all) => all.map((e) => [getComputedStyle(e).color, getComputedStyle(e).backgroundColor]));
        assert.ok(texts.length > 20);
        for (const [color, background] of texts) {
          const behind = background.startsWith('rgba') ? sideBar : background;
          assert.ok(contrastOf(color, behind) >= 4.5, `${color} on ${behind}`);
        }
      });

      await code.showViews('Bean Outline', 'Toolbox');
      await code.moveView('Toolbox', 368);
      await code.open('bugs/chart.ts', "addEventListener('resize'");
      await code.row('Toolbox', 'Gauge').waitFor();
      await code.row('Bean Outline', 'resize').and(code.page.getByLabel('1 problem')).waitFor();
      await eventually(async () => {
        await code.run('Show or Focus Hover');
        await code.page.locator('.monaco-hover').getByText('beans/no-leaked-listener').waitFor(BRIEFLY);
      });
      await code.screenshot(`views-${name}`, { x: 0, y: 35, width: 1200, height: 485 });
      await code.page.keyboard.press('Escape');
    });
  }
});
