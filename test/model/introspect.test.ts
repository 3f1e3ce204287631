import assert from 'node:assert/strict';
import { introspect } from '../../eslint-plugin/index.js';
import { code } from '../support/cases.js';

const last = (source: string, filePath = 'a.ts') => introspect(source, { filePath }).beans.at(-1)!;
const pick = (list, ...keys: string[]) => list.map((item) => keys.map((key) => String(item[key])).join(' '));
const properties = (members: string, ...keys: string[]) =>
  pick(last(`class A { ${members} }`).properties, 'name', ...keys);

describe('introspect', () => {
  describe('properties', () => {
    it('come from native accessors, auto-accessors, public fields and parameter properties', () => {
      const members = `a = 1; readonly b = ''; accessor c = true; get d(): Date { return new Date(); } set e(e: bigint) {}
        constructor(public f: string[], private g: number) {} #h = 1; _i = 1; protected j = 1; static k = 1; l = () => {};`;
      assert.deepEqual(properties(members, 'read', 'write', 'type'), [
        'a a a number',
        'b b null string',
        'c c c boolean',
        'd d null Date',
        'e null e bigint',
        'f f f string[]',
      ]);
    });

    it('take a fluent setter, and one whose type is wider', () => {
      assert.deepEqual(
        properties('getW(): number { return 1; } setW(w: number | string): this { return this; }', 'write'),
        ['w setW'],
      );
    });

    for (const field of ['#size', '_size', 'size_', 'm_size', 'extent']) {
      it(`are backed by ${field}`, () => {
        assert.deepEqual(
          properties(
            `private ${field} = 0; getSize() { return this.${field}; }`.replace('private #', '#'),
            'backingField',
            'type',
          ),
          [`size ${field} number`],
        );
      });
    }

    it('gather element accessors under the plural', () => {
      const members = `#all: string[] = []; getChildren() { return [...this.#all]; } getChildAt(i: number) { return this.#all[i]; }
        setChild(index: number, child: string) {} insertChild(at: number, child: string) {} removeAt(i: number) { this.#all.splice(i, 1); }`;
      assert.deepEqual(properties(members, 'type', 'indexedRead', 'indexedWrite', 'indexedInsert', 'indexedRemove'), [
        'children string[] getChildAt setChild insertChild removeAt',
      ]);
    });

    it('take a number for an index only when it is named or used as one', () => {
      const members =
        '#rows = [1]; setPosition(x: number, y: number) {} getSquare(n: number) { return n * n; } getRow(n: number) { return this.#rows[n]; }';
      assert.deepEqual(properties(members, 'indexedRead'), ['row getRow']);
    });

    it('are bound or constrained by what the setter does, or by a tag', () => {
      const members = `#a = 0; #b = 0; setA(a: number) { const old = this.#a; this.#a = a; this.firePropertyChange('a', old, a); }
        setB(b: number) { this.fireVetoableChange('b', this.#b, b); this.#b = b; } /** @bound @constrained @transient */ c = 0;`;
      assert.deepEqual(properties(members, 'bound', 'constrained', 'transient'), [
        'a true false false',
        'b false true false',
        'c true true true',
      ]);
    });

    it('have their types from JSDoc in JavaScript', () => {
      const source = code`
        class A {
          /** @param {Map<string, number>} sizes */
          constructor(sizes) {
            this.sizes = sizes;
            /** @type {?string} */
            this.title = null;
            /** @private */
            this.secret = 1;
          }
          /** @returns {string} */
          isOpen() { return this.state; }
        }
      `;
      assert.deepEqual(pick(last(source, 'a.js').properties, 'name', 'type'), [
        'sizes Map<string, number>',
        'title ?string',
      ]);
    });
  });

  describe('event sets', () => {
    const events = (members: string) => pick(last(`class A { ${members} }`).events, 'name', 'add', 'remove', 'unicast');

    it('come from on and off, by the names that the type allows', () => {
      assert.deepEqual(events(`on(type: 'open' | 'close', fn: () => void) {} off(type: string, fn: () => void) {}`), [
        'open on off false',
        'close on off false',
      ]);
      assert.deepEqual(events('subscribe(fn: () => void) {} unsubscribe(fn: () => void) {}'), [
        '* subscribe unsubscribe false',
      ]);
    });

    it('need no remover when the adder returns one', () => {
      assert.deepEqual(events('addTickListener(l: () => void) { return () => {}; }'), [
        'tick addTickListener null false',
      ]);
    });

    it('are unicast when a helper throws', () => {
      assert.deepEqual(
        events(
          'addTickListener(l) { this.#check(); } removeTickListener(l) {} #check() { throw new TooManyListenersError(); }',
        ),
        ['tick addTickListener removeTickListener true'],
      );
    });

    it('do not come from a connect that takes no listener', () => {
      assert.deepEqual(events('connect(url: string) {} disconnect() {}'), []);
    });
  });

  it('names class expressions, and follows mixins', () => {
    const source = code`
      class Base { id = 0; }
      const Sized = (Parent) => class extends Parent { size = 1; };
      function Named(Parent) { return class extends Parent { name = ''; }; }
      const Box = class extends Sized(Named(Base)) { open() {} };
    `;
    assert.deepEqual(pick(introspect(source).beans, 'name'), ['Base', 'Sized', 'Named', 'Box']);
    assert.deepEqual(pick(last(source).properties, 'name', 'inheritedFrom'), ['id Base', 'size Sized', 'name Named']);
  });

  it('reads bean information', () => {
    const bean = last(code`
      /**
       * A knob. Write to me@example.com, or see \`@bean\`.
       * @bean
       * @displayName Volume knob
       * @icon knob.svg
       * @defaultProperty level
       * @defaultEvent turn
       * @customizer {KnobEditor}
       * @serializable clone
       * @constructorProperties level, unit
       */
      // a line comment between does not matter
      @element() export class Knob {
        /** How loud. @expert @displayName Loudness */
        level = 0;
        /**
         * @tags dB, per cent
         * @editor text
         * @hidden
         */
        #unit = 'dB';
        get unit() { return this.#unit; }
        dispose(force?: boolean): void {}
      }
    `);
    assert.deepEqual(
      [
        bean.description,
        bean.tagged,
        bean.displayName,
        bean.icon,
        bean.defaultProperty,
        bean.defaultEvent,
        bean.customizer,
        bean.serializable,
        bean.constructorProperties,
      ],
      [
        'A knob. Write to me@example.com, or see `@bean`.',
        true,
        'Volume knob',
        'knob.svg',
        'level',
        'turn',
        'KnobEditor',
        'clone',
        ['level', 'unit'],
      ],
    );
    assert.deepEqual(
      pick(bean.properties, 'name', 'description', 'displayName', 'expert', 'hidden', 'editor', 'tags'),
      ['level How loud. Loudness true false null null', 'unit null null false true text dB,per cent'],
    );
    assert.deepEqual(pick(bean.methods, 'name', 'returns', 'teardown'), ['dispose void true']);
    assert.deepEqual(pick(bean.fields, 'name', 'visibility'), ['level public', '#unit private']);
  });

  it('counts places from 1, past a byte-order mark', () => {
    assert.deepEqual(last('\uFEFFclass A {\r\n  x = 1;\r\n}').properties[0].location, {
      line: 2,
      column: 3,
      endLine: 2,
      endColumn: 9,
      name: { line: 2, column: 3, endLine: 2, endColumn: 4 },
    });
  });

  it('takes the vocabulary of a project', () => {
    const settings = { listenerPairs: [{ add: 'watch', remove: 'unwatch' }] };
    assert.deepEqual(
      pick(
        introspect('class A { watch(fn: () => void) {} unwatch(fn: () => void) {} }', { settings }).beans[0].events,
        'add',
      ),
      ['watch'],
    );
  });

  it('names what is wrong with its input', () => {
    assert.throws(() => introspect('class {{'), { lineNumber: 1 });
    assert.throws(() => introspect(undefined as never), /source code as a string/);
    assert.throws(
      () => introspect('', { settings: { teardown: [] } as never }),
      /Unknown setting settings\.beans\.teardown\./,
    );
    assert.throws(
      () => introspect('', { settings: { listenerPairs: ['on'] } as never }),
      /listenerPairs must be an array of \{ add, remove \} pairs/,
    );
  });
});
