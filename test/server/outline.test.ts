import assert from 'node:assert/strict';
import fc from 'fast-check';
import * as lsp from 'vscode-languageserver-protocol';
import { introspect } from '../../eslint-plugin/index.js';
import { movedOutline } from '../../server/features/moved-outline.js';
import { OutlineRequest } from '../../server/protocol.js';
import { offsetsOf } from '../../server/snapshot.js';
import { TestClient } from './client.js';

const DIAL = `export class Dial {
  level = 0;
  constructor() {
    window.addEventListener('resize', () => this.turn());
  }
  turn(): void {}
  protected onTurn(): void {}
  dispose(): void {}
}
`;

describe('server: the outline on real code', () => {
  let client: TestClient;
  before(async () => (client = await TestClient.start()));
  after(() => client.stop());

  async function hoverAt(name: string, part: string) {
    const params = { textDocument: client.id(name), position: client.positionOf(name, part) };
    const hover = await client.connection.sendRequest(lsp.HoverRequest.type, params);
    return (hover?.contents as lsp.MarkupContent | undefined)?.value;
  }

  it('keeps each name under its place, whatever lines are typed between them', () => {
    const outline = introspect(DIAL);
    const lines = DIAL.split('\n');
    const typed = fc.array(fc.tuple(fc.nat(lines.length - 1), fc.constantFrom('if (', '', '  `', '{{\u2028')));
    const property = fc.property(typed, (insertions) => {
      const text = lines
        .flatMap((line, at) => [...insertions.flatMap(([where, added]) => (where === at ? added : [])), line])
        .join('\n');
      const [bean] = movedOutline(outline, { text: DIAL }, { text }).beans;
      for (const { name, location } of [bean, ...bean.properties, ...bean.methods, ...bean.protectedMethods])
        assert.equal(text.slice(...offsetsOf({ text }, location.name)), name);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it('follows the edits while the file does not parse, in the outline and in the symbols', async () => {
    await client.open('dial.ts', DIAL);
    await client.pushed('dial.ts');
    await client.change('dial.ts', `if (\n\n${DIAL.replace('turn():', 'async (( turn():')}class {`);
    const textDocument = client.id('dial.ts');
    const { beans } = await client.connection.sendRequest(OutlineRequest, { textDocument, followsEdits: true });
    assert.deepEqual(beans[0].methods[0].location.name, { line: 8, column: 12, endLine: 8, endColumn: 16 });
    const [dial] = (await client.connection.sendRequest(lsp.DocumentSymbolRequest.type, {
      textDocument,
    })) as lsp.DocumentSymbol[];
    assert.deepEqual(
      dial.children!.map(({ selectionRange }) => client.document('dial.ts').getText(selectionRange)),
      ['level', 'turn', 'onTurn', 'dispose'],
    );
  });

  it('gives the reasons of beans explain in the hover of a subscription', async () => {
    await client.open('reasons.ts', DIAL);
    const hover = (await hoverAt('reasons.ts', 'addEventListener'))!.replaceAll('\\', '');
    assert.match(hover, /^- Target: window lasts as long as the program$/m);
    assert.match(hover, /^- Verdict: leaked: no teardown releases it$/m);
    assert.equal((await client.outline('reasons.ts')).beans[0].subscriptions[0].reason, 'no teardown releases it');
  });

  it('gives them outside a class too', async () => {
    const effect = `useEffect(() => { const id = setInterval(f, 9); return () => clearInterval(id); }, []);`;
    await client.open('clock.ts', `import { useEffect } from 'react';\nexport function useClock(f) { ${effect} }`);
    assert.match((await hoverAt('clock.ts', 'setInterval'))!, /Verdict: released/);
  });

  it('has the events whose types or names are imported', async () => {
    client.write(
      'hook.ts',
      `export class Hook<T> { on(listener: (value: T) => void) {} off(listener: (value: T) => void) {} emit(value: T) {} }`,
    );
    const source = `import { Hook } from './hook';\nexport class Store { saved = new Hook<string>(); }`;
    const events = async () =>
      (await client.outline('store.ts')).beans[0].events.map(({ name, payload }) => [name, payload]);
    await client.open('store.ts', source);
    if ((await events()).length === 0)
      await client.until(() => client.all('beans/outlineChanged').some(({ uri }) => uri === client.uri('store.ts')));
    assert.deepEqual(await events(), [['saved', 'string']]);
  });

  it('sums up a signal as an event', async () => {
    const members = `/** It has **moved**. */\nget moved() { return this._moved; }\nprivate _moved = new Signal<this, number>(this);`;
    await client.open('tabs.ts', `import { Signal } from '@lumino/signaling';\nexport class Tabs {\n${members}\n}`);
    assert.equal(
      await hoverAt('tabs.ts', '_moved = '),
      'Event `Tabs.moved: number`\n\nIt has **moved**.\n\n- Add: `moved.connect`\n- Remove: `moved.disconnect`\n- Backing field: `_moved`',
    );
  });
});
