import assert from 'node:assert/strict';
import { beans, project } from './project.js';

/** Clears the screen, in its 7-bit and 8-bit forms; rings the bell; reverses the line. */
const CONTROLS = '\x1b[2J\x9b2J\x07\u202e';
const ESCAPED = '\\x1b[2J\\x9b2J\\x07\\u202e';
const OBEYED = /(?![\n\t])[\p{Cc}\u202e]/u;

describe('control characters', () => {
  const cwd = project({
    [`src/a${CONTROLS}.ts`]: `/* eslint-disable beans/${CONTROLS} */
      export class A {
        '${CONTROLS}' = 1;
        open() { window.addEventListener('${CONTROLS}', this.open); }
        dispose() { window.removeEventListener('${CONTROLS}', () => {}); }
      }`,
    [`src/b${CONTROLS}.ts`]: 'class {',
    '.config.json': `{ "rules": { "beans/complete-copy": [2, { ${JSON.stringify(CONTROLS)}: 1 }] } }`,
    '.frame.cjs': 'module.exports = (results) => results.map(({ source }) => source).join()',
  });

  for (const line of [
    ...['stylish', 'github', 'html'].map((format) => `check -f ${format}`),
    'check -c .config.json',
    `check ${CONTROLS}`,
    `check --${CONTROLS}`,
    'inspect',
  ]) {
    it(`are escaped by beans ${line.replace(CONTROLS, '…')}`, async () => {
      const { stdout, stderr } = await beans(cwd, ...line.split(' '));
      assert.doesNotMatch(stdout + stderr, OBEYED);
      assert.ok((stdout || stderr).includes(ESCAPED), stdout + stderr);
    });
  }

  for (const line of ['check -f json', 'check -f sarif', 'check -f gitlab', 'inspect --json']) {
    it(`keep their value in the JSON of beans ${line}`, async () => {
      const { stdout, stderr } = await beans(cwd, ...line.split(' '));
      assert.doesNotMatch(stdout + stderr, OBEYED);
      assert.ok(JSON.stringify(JSON.parse(stdout)).includes(JSON.stringify(CONTROLS).slice(1, -1)));
    });
  }

  it('are not in the source that a formatter may print', async () => {
    const { stdout } = await beans(cwd, 'check', '-f', './.frame.cjs');
    assert.ok(stdout.includes("'\uFFFD[2J\uFFFD2J\uFFFD\uFFFD' = 1;"), stdout);
  });
});
