import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { Diagnostic } from 'vscode-languageserver-protocol';
import plugin from '../../eslint-plugin/index.js';
import { casesOf } from '../support/cases.js';
import { lint } from '../support/lint.js';
import { PULLING, TestClient } from './client.js';
import { BASE, DERIVED, HALF_OVERRIDE_RULE, codesOf } from './samples.js';

const samples = (await Promise.all(Object.keys(plugin.rules).map(casesOf))).flat();
const SCRAPS = [
  '',
  '{',
  '}',
  '(',
  ')',
  '`',
  "'",
  '/*',
  '*/',
  '//',
  '\r\n',
  '\n',
  '😀',
  'this.',
  '#',
  '@',
  '<',
  'x',
  ' ',
];

const fraction = fc.integer({ min: 0, max: 1000 }).map((thousandths) => thousandths / 1000);
const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ at: fraction, length: fc.nat(8), text: fc.constantFrom(...SCRAPS) }) },
  { weight: 4, arbitrary: fc.record({ at: fraction, line: fc.constantFrom(0, 2) }) },
  { weight: 1, arbitrary: fc.record({ at: fraction, length: fc.constant(Infinity), text: fc.constant('') }) },
);

/** What ESLint finds, which is nothing where the text does not parse. */
function expected(text: string, file: string) {
  try {
    return lint(text, { preset: 'all', file }).map(({ message, line }) => [message, line]);
  } catch (error) {
    if (error instanceof assert.AssertionError) return [];
    throw error;
  }
}

describe('the server under random edits and truncations', () => {
  let client: TestClient;
  before(async () => {
    const settings = { preset: 'all', crossFile: false } as const;
    client = await TestClient.start({ capabilities: PULLING, settings, files: { 'shape.ts': BASE } });
  });
  after(() => client.stop());

  it('answers every request, and keeps in step with ESLint', async () => {
    const sessions = fc.tuple(fc.nat(samples.length - 1), fc.array(step, { minLength: 4, maxLength: 8 }));
    const property = fc.asyncProperty(sessions, async ([index, steps]) => {
      const { code, file = 'case.ts' } = samples[index];
      await client.open(file, code);
      for (const change of steps) {
        const document = client.document(file);
        const text = document.getText();
        const position = document.positionAt(Math.floor(change.at * text.length));
        const start = document.offsetAt(position);
        if ('line' in change) {
          const [from, to] = [0, 1].map((down) => document.offsetAt({ line: position.line + down, character: 0 }));
          await client.change(file, text.slice(from, to).repeat(change.line), [from, to]);
        } else {
          await client.change(file, change.text, [start, Math.min(text.length, start + change.length)]);
        }

        const params = { textDocument: client.id(file), position };
        const [diagnostics, outline] = await Promise.all([
          client.pull(file),
          client.outline(file),
          client.actions(file),
          client.actions(file, undefined, ['source.fixAll']),
          client.connection.sendRequest('textDocument/hover', params),
          client.connection.sendRequest('textDocument/documentSymbol', params),
        ]);
        assert.equal(outline.schemaVersion, 1);
        const found = diagnostics.map(({ message, range }: Diagnostic) => [message, range.start.line + 1]);
        assert.deepEqual(found, expected(document.getText(), file));
        // Most scraps break the syntax. Taking those back lets the later steps reach the rules.
        if (!('line' in change) && found.length === 0) await client.change(file, text);
      }
      await client.close(file);
    });
    await fc.assert(property, { seed: 6, numRuns: 60, endOnFailure: true });
    assert.deepEqual(client.errors, []);
  });

  it('follows a base class through every truncation', async () => {
    await client.configure({});
    await client.open('square.ts', DERIVED);
    await client.open('shape.ts', BASE);
    const isReported = async () => codesOf(await client.pull('square.ts')).includes(HALF_OVERRIDE_RULE);
    await client.until(isReported);
    for (let length = BASE.length; length >= 0; length -= 11) {
      await client.change('shape.ts', BASE.slice(0, length));
      await client.change('square.ts', `${DERIVED}// ${length}`);
      assert.equal((await client.outline('square.ts')).beans[0].name, 'Square');
    }
    await client.until(async () => !(await isReported()));
    await client.change('shape.ts', BASE);
    await client.until(isReported);
    assert.deepEqual(client.errors, []);
  });
});
