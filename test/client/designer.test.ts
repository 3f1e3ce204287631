import assert from 'node:assert/strict';
import { eventPicks, plain, targetPicks } from '../../client/commands/picks.js';
import { OwnEdits } from '../../client/sheet/own-edits.js';
import { pageOf } from '../../client/sheet/page.js';
import { blankValue, moved, sectionsOf, summaryOf } from '../../client/sheet/values.js';
import type { SheetRow } from '../../server/protocol.js';

describe('client: property sheet', () => {
  it('allows only its own script, styles and font', () => {
    const page = pageOf({ cspSource: 'own:', nonce: 'n1', script: 'own:a.js', styles: 'own:a.css' });
    assert.match(page, /content="default-src 'none'; script-src 'nonce-n1'; style-src own:; font-src own:;/);
    assert.doesNotMatch(page, /unsafe-/);
    assert.deepEqual(page.match(/<script[^>]*>/g), ['<script nonce="n1" src="own:a.js">']);
  });

  it('leads with the default property, and sets the expert ones apart', () => {
    const rows = [{ name: 'a', expert: true }, { name: 'b' }, { name: 'c', expert: true, isDefault: true }];
    assert.deepEqual(sectionsOf(rows as SheetRow[]), { plain: [rows[2], rows[1]], expert: [rows[0]], readOnly: [] });
  });

  it('puts own rows before inherited ones, and folds those that cannot be edited', () => {
    const rows = [{ name: 'a', editor: null }, { name: 'b', inheritedFrom: 'Base' }, { name: 'c' }];
    assert.deepEqual(sectionsOf(rows as SheetRow[]), { plain: [rows[2], rows[1]], expert: [], readOnly: [rows[0]] });
  });

  it('shows a list on one line', () => {
    assert.equal(summaryOf([['1', '2'], [], true]), '[[1, 2], [], true]');
  });

  it('moves an item within a list, and not past its ends', () => {
    assert.deepEqual(moved(['a', 'b', 'c'], 0, 1), ['b', 'a', 'c']);
    assert.deepEqual(moved(['a', 'b', 'c'], 2, 1), ['a', 'c', 'b']);
    assert.deepEqual(moved(['a', 'b'], 0, -1), ['a', 'b']);
    assert.deepEqual(moved(['a', 'b'], 1, 2), ['a', 'b']);
  });

  it('starts a new item with a value of its type', () => {
    assert.equal(blankValue({ kind: 'number' }), '0');
    assert.equal(blankValue({ kind: 'choice', choices: [{ label: 'Arc', value: 'Shape.Arc' }] }), 'Shape.Arc');
    assert.deepEqual(blankValue({ kind: 'list', item: { kind: 'text' } }), []);
  });

  it('carries a version past its own edits, but never past an edit by anyone else', () => {
    const edits = new OwnEdits();
    edits.record('a.ts', 3, 4);
    edits.record('a.ts', 4, 5);
    assert.deepEqual(
      [2, 3, 4, 5, 6].map((seen) => edits.versionAfter('a.ts', seen)),
      [2, 5, 5, 5, 6],
    );
    assert.equal(edits.versionAfter('b.ts', 3), 3);
    edits.record('a.ts', 6, 7);
    assert.equal(edits.versionAfter('a.ts', 5), 5);
  });
});

describe('client: Connect Event', () => {
  const targets = [
    { field: null, method: 'add', signature: '(n: number): void' },
    { field: 'log', method: 'write', signature: '(\n): void' },
  ];
  const click = { name: 'click', description: null, isDefault: true, targets };

  it('marks the default event, and one that no method fits', () => {
    const events = [click, { ...click, isDefault: false, targets: [] }];
    assert.deepEqual(
      eventPicks({ name: 'button', type: 'Button', events }).map(({ description }) => description),
      ['default', 'no method fits'],
    );
  });

  it('names a method with its field', () => {
    assert.deepEqual(
      targetPicks(click).map(({ label, description }) => `${label}${description}`),
      ['$(symbol-method) add(n: number): void', '$(symbol-method) log.write( ): void'],
    );
  });

  it('does not let source text become an icon', () => {
    assert.equal(plain('Calls $(window).'), 'Calls \\$(window).');
  });
});
