import assert from 'node:assert/strict';
import { beanAt, positionOf } from '../../client/bean-at.js';
import { findingsByRow, flatten, rowAt, rowsOf } from '../../client/outline/rows.js';
import { introspect } from '../../eslint-plugin/introspect/introspect.js';

const SOURCE = `
class Base {
  id = 0;
  show(): void {}
}
/** A list. */
class Shelf extends Base {
  private items: string[] = [];
  private spare = 1;
  #title = '';
  readonly kind: string = 'shelf';
  /** @transient */
  cache = false;
  set secret(value: string) { console.log(value); }
  get title(): string { return this.#title; }
  /** @bound */
  set title(value: string) { this.#title = value; }
  getItems(): string[] { return [...this.items]; }
  getItem(index: number): string { return this.items[index]; }
  setItem(index: number, item: string): void { this.items[index] = item; }
  addSaleListener(listener: () => void): void { throw new TooManyListenersError(); }
  removeSaleListener(listener: () => void): void {}
  build(size?: number): object { return class Inner { depth = 1; }; }
  static build(): void {}
  dispose(): void {}
}
const Late = class { weight = 1; };
`;

function positionAt(text: string, source = SOURCE) {
  assert.ok(source.includes(text));
  const lines = source.slice(0, source.indexOf(text)).split('\n');
  return { line: lines.length - 1, character: lines.at(-1)!.length };
}

describe('client: outline', () => {
  const { beans } = introspect(SOURCE);
  const rows = flatten(rowsOf(beans));
  const row = (label: string) => rows.find((found) => found.bean.name === 'Shelf' && found.label === label)!;

  it('groups the members, own before inherited, and leaves out empty groups', () => {
    assert.deepEqual(
      row('Shelf').children.map(({ label }) => label),
      ['Properties', 'Events', 'Methods', 'Fields'],
    );
    assert.equal(row('Properties').children.at(-1)!.label, 'id');
    assert.deepEqual(
      row('Fields').children.map(({ label }) => label),
      ['spare'],
    );
  });

  it('says what each member is', () => {
    const expected = {
      kind: 'string · read-only',
      secret: 'string · write-only',
      cache: 'boolean · transient',
      title: 'string · bound',
      items: 'string[] · indexed',
      id: 'number · from Base',
      sale: 'unicast · () => void',
      build: '(size?: number): object',
      dispose: '(): void · teardown',
    };
    assert.deepEqual(Object.fromEntries(Object.keys(expected).map((name) => [name, row(name).detail])), expected);
  });

  it('offers only the generators that a member could take', () => {
    assert.deepEqual(row('title').actions, ['constrained']);
    assert.deepEqual(row('cache').actions, ['accessors', 'bound', 'constrained']);
    assert.deepEqual(row('spare').actions, ['accessors']);
    assert.deepEqual(row('id').actions, []);
  });

  it('gives each row its own id, which an edit elsewhere leaves alone', () => {
    const ids = rows.map(({ id }) => id);
    assert.equal(new Set(ids).size, ids.length);
    const edited = flatten(rowsOf(introspect(`class First {}\n${SOURCE}`).beans)).map(({ id }) => id);
    assert.deepEqual(edited.slice(1), ids);
  });

  it('finds the narrowest row at the cursor, in any part of a property', () => {
    const at = (text: string) => {
      const found = rowAt(rows, positionAt(text));
      return found && `${found.bean.name}.${found.label}`;
    };
    assert.equal(at("#title = ''"), 'Shelf.title');
    assert.equal(at('this.#title = value'), 'Shelf.title');
    assert.equal(at('removeSaleListener'), 'Shelf.sale');
    assert.equal(at('depth'), 'Inner.depth');
    assert.equal(at('show'), 'Base.show');
    assert.equal(at('extends'), 'Shelf.Shelf');
    assert.equal(at('const Late'), undefined);
  });

  it('shows a subscription at both its ends, and not its method', () => {
    const span = (text: string) => {
      const { line, character } = positionAt(text);
      const whole = { line: line + 1, column: character + 1, endLine: line + 1, endColumn: character + 5 };
      return { ...whole, name: whole };
    };
    const subscription = {
      api: 'on',
      target: 'bus',
      event: 'sold',
      state: 'released' as const,
      reason: 'a teardown releases it',
      explanation: [{ label: 'Teardown', text: 'dispose()' }],
    };
    const subscriptions = [{ ...subscription, location: span('return class'), releasedAt: span('throw new') }];
    const subscribed = flatten(rowsOf([{ ...beans[1], subscriptions }]));
    assert.equal(rowAt(subscribed, positionAt('return class'))?.detail, 'released · on bus · a teardown releases it');
    assert.deepEqual(rowAt(subscribed, positionAt('return class'))?.notes, ['Teardown: dispose()']);
    assert.equal(rowAt(subscribed, positionAt('throw new'))?.label, 'sold');
  });

  it('lists a signal once, as an event, and protected methods by themselves', () => {
    const source = `import { Signal } from '@lumino/signaling';
      class Tabs {
        /** It has *moved*. */
        get moved() { return this._moved; }
        setFlag(bit: number) { this._flags |= bit; }
        protected onShow() {}
        private _moved = new Signal<this, number>(this);
        private _flags = 0;
      }`;
    const [tabs] = rowsOf(introspect(source).beans);
    assert.deepEqual(
      tabs.children.map(({ label, children }) => [label, ...children.map((child) => child.label)]),
      [
        ['Events', 'moved'],
        ['Methods', 'setFlag'],
        ['Protected Methods', 'onShow'],
        ['Fields', '_flags'],
      ],
    );
    const { detail, signature, documentation } = tabs.children[0].children[0];
    assert.deepEqual(
      [detail, signature, documentation],
      ['number', 'moved.connect(listener: (sender: this, args: number) => void)', 'It has *moved*.'],
    );
  });

  it('counts a finding on its row and those above it', () => {
    const finding = (text: string) => ({ range: { start: positionAt(text), end: positionAt(text) } });
    const found = findingsByRow(rows, ['return this.#title', 'extends', 'const Late'].map(finding));
    assert.deepEqual(
      [...found].map(([{ label }, { length }]) => [label, length]),
      [
        ['title', 1],
        ['Properties', 1],
        ['Shelf', 2],
      ],
    );
  });

  it('takes the innermost bean at the cursor, else the next, else the last', () => {
    assert.equal(beanAt(beans, positionAt('depth'))?.name, 'Inner');
    assert.equal(beanAt(beans, positionAt('A list'))?.name, 'Shelf');
    assert.equal(beanAt(beans, { line: 99, character: 0 })?.name, 'Late');
    assert.equal(beanAt([], { line: 0, character: 0 }), undefined);
  });

  it('names a bean to the server by a position inside its class', () => {
    assert.deepEqual(positionOf(beans[1]), positionAt('Shelf'));
    assert.deepEqual(positionOf(beans.at(-1)!), positionAt('class { weight'));
  });
});
