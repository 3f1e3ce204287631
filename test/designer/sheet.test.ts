import assert from 'node:assert/strict';
import fc from 'fast-check';
import { setProperty, sheet } from '../../server/designer/index.js';
import type { SheetValue } from '../../server/protocol.js';
import { run } from '../support/programs.js';
import { open, resultOf, soundCode } from './workbench.js';

const PRELUDE = {
  ts: 'enum Align { Left, Right }\nconst LIMIT = 3;\n',
  js: "const Align = Object.freeze({ Left: 'l', Right: 'r' });\n",
};
const inClass = (members: string, language: 'ts' | 'js' = 'ts') =>
  `${PRELUDE[language]}export class A {\n  ${members}\n}\n`;

function sheetOf(text: string, language = 'ts') {
  const { model, params } = open(text, language);
  return sheet(model, params)!;
}
const rowOf = (text: string, language = 'ts') => sheetOf(text, language).rows.find(({ name }) => name === 'x')!;

function set(text: string, value: SheetValue, language = 'ts') {
  const { model, params } = open(text, language);
  return resultOf(text, setProperty(model, { ...params, property: 'x', value }));
}

type Change = [before: string, editor: string, shown: SheetValue | null, value: SheetValue, after: string];

// prettier-ignore
const CHANGES: Record<'ts' | 'js', Change[]> = {
  ts: [
    ['x = true;', 'checkbox', true, false, 'x = false;'],
    ['x = -1.5; // px', 'number', '-1.5', '2e3', 'x = 2e3; // px'],
    ['x = 1n;', 'number', '1', '-12', 'x = -12n;'],
    ['x = Infinity;', 'number', 'Infinity', '0.25', 'x = 0.25;'],
    ['x = "a";', 'text', 'a', 'say "hi"', 'x = "say \\"hi\\"";'],
    ['x: string | null = null;', 'text', null, 'a', "x: string | null = 'a';"],
    ["x: 'a' | 'b' = 'a';", 'choice', 'a', 'b', "x: 'a' | 'b' = 'b';"],
    ["x: 1 | '1' | null = 1;", 'choice', '1', '"1"', "x: 1 | '1' | null = '1';"],
    ["x = 'a' as 'a' | 'b';", 'choice', 'a', 'b', "x = 'b' as 'a' | 'b';"],
    ["x: number | 'auto' = 1;", 'text', '1', 'auto', "x: number | 'auto' = 'auto';"],
    ['x = Align.Left;', 'choice', 'Left', 'Right', 'x = Align.Right;'],
    ["/** @tags s, m */ x = 's';", 'choice', 's', 'm', "/** @tags s, m */ x = 'm';"],
    ['/** @tags 1 2 */ x = 1;', 'choice', '1', '2', '/** @tags 1 2 */ x = 2;'],
    ["/** @editor color */ x = 'red';", 'color', 'red', '#00ff00', "/** @editor color */ x = '#00ff00';"],
    ['/** @editor color */ x = 0xff;', 'color', '#0000ff', '#00ff00', '/** @editor color */ x = 0x00ff00;'],
    ['x = [0x10, 2];', 'list', ['16', '2'], ['2', '16', '3'], 'x = [2, 0x10, 3];'],
    ['x = [1];', 'list', ['1'], [], 'x: number[] = [];'],
    ['x: Align[] = [];', 'list', [], ['Right'], 'x: Align[] = [Align.Right];'],
    ['x = [[1], [2]];', 'list', [['1'], ['2']], [['2'], []], 'x: number[][] = [[2], []];'],
    ["x: readonly string[] = Object.freeze(['a']);", 'list', ['a'], ['b'], "x: readonly string[] = Object.freeze(['b']);"],
    ['x = [\n    // one\n    1,\n    2, // two\n  ];', 'list', ['1', '2'], ['2', '1', '3'], 'x = [\n    2, // two\n    // one\n    1,\n    3,\n  ];'],
    ['x = [/* a */ 1, /* b */ 2];', 'list', ['1', '2'], ['1', '5'], 'x = [/* a */ 1, /* b */ 5];'],
    ['#all = [1]; getX(index: number) { return this.#all[index]; }', 'list', ['1'], ['2'], '#all = [2]; getX(index: number) { return this.#all[index]; }'],
    ['x?: number;', 'number', null, '1', 'x?: number = 1;'],
    ['x!: boolean', 'checkbox', null, true, 'x: boolean = true'],
    ['#x = 1; getX() { return this.#x; }', 'number', '1', '2', '#x = 2; getX() { return this.#x; }'],
    ['x = 1; constructor() { this.x = 2; }', 'number', '2', '3', 'x = 1; constructor() { this.x = 3; }'],
    ['x = 1; constructor(b: boolean) { if (b) this.x = 2; }', 'number', '1', '3', 'x = 3; constructor(b: boolean) { if (b) this.x = 2; }'],
    ['constructor(public x = 1) {}', 'number', '1', '2', 'constructor(public x = 2) {}'],
    ['x: number; constructor({ x = 1 } = {}) { this.x = x; }', 'number', '1', '2', 'x: number; constructor({ x = 2 } = {}) { this.x = x; }'],
    ['constructor() { this.setX(1); } setX(x: number) {}', 'number', '1', '2', 'constructor() { this.setX(2); } setX(x: number) {}'],
  ],
  js: [
    ['constructor() { this.x = 1; }', 'number', '1', '2', 'constructor() { this.x = 2; }'],
    ["/** @type {'a' | 'b'} */\n  x = 'a';", 'choice', 'a', 'b', "/** @type {'a' | 'b'} */\n  x = 'b';"],
    ['/** @type {string | undefined} */\n  x;', 'text', null, 'a', "/** @type {string | undefined} */\n  x = 'a';"],
    ['x = Align.Left;', 'choice', 'Left', 'Right', 'x = Align.Right;'],
    ["x = ['a'];", 'list', ['a'], [], '/** @type {string[]} */\n  x = [];'],
  ],
};

describe('the property sheet', () => {
  const sound = soundCode({ linted: false });

  for (const language of ['ts', 'js'] as const) {
    for (const [before, editor, shown, value, after] of CHANGES[language]) {
      it(`changes ${before.replace(/\s+/g, ' ')} in ${language}`, () => {
        const row = rowOf(inClass(before, language), language);
        assert.deepEqual([row.editor?.kind ?? row.readOnlyReason, row.value], [editor, shown]);
        const result = sound(set(inClass(before, language), value, language), language);
        assert.equal(result, inClass(after, language));
        assert.deepEqual(rowOf(result, language).value, value === '2e3' ? '2000' : value);
      });
    }
  }

  it('refuses a value of the wrong type, and says why', () => {
    const refusals: [string, SheetValue, string][] = [
      ['x = 1;', '1; alert(1)', '"1; alert(1)" is not a number.'],
      ['x = 1;', '', '"" is not a number.'],
      ['x = 1;', '1e999', '"1e999" is too large for a number.'],
      ['x = 1;', '9007199254740993', '"9007199254740993" is too large for a number.'],
      ['x = 1n;', '1.5', '"1.5" is not a whole number.'],
      ["x: number | 'auto' = 1;", 'wide', '"wide" is not a number or auto.'],
      ['x = true;', 'false', '"false" is neither true nor false.'],
      ["x = '';", true, 'true is not text.'],
      ['x = Align.Left;', 'Up', '"Up" is not one of Left, Right.'],
      ["/** @editor color */ x = '';", '#12', '"#12" is not a colour such as #3366cc.'],
      ['x = [1];', ['1', 'two'], 'Item 2: "two" is not a number.'],
      ['x = [1];', '1', '"1" is not a list.'],
      ['x: [number, number] = [0, 0];', ['1'], 'The list must have 2 items.'],
      ['y = 1;', '1', "A has no property 'x'."],
    ];
    for (const [members, value, reason] of refusals) assert.equal(set(inClass(members), value), reason);
  });

  it('shows what it cannot rewrite as read-only, with its source', () => {
    const rows: [string, string | null, RegExp][] = [
      ['x = LIMIT;', 'LIMIT', /not a literal/],
      ['x = [1, LIMIT];', '[1, LIMIT]', /not a literal/],
      ['x = `${LIMIT}`;', '`${LIMIT}`', /not a literal/],
      ['x = new Date();', 'new Date()', /not a literal/],
      ['x: Date | null = null;', 'null', /no editor for Date/],
      ["x: (string | null)[] = ['a', null];", "['a', null]", /cannot show/],
      ['constructor(public x: number) {}', 'x: number', /argument of the constructor/],
      ['constructor() { this.y = this.x = 0; }', '0', /shared/],
      ['get x() { return 1; }', null, /computed/],
      ['declare x: number;', null, /only declared/],
      ['x = [];', '[]', /type is not known/],
    ];
    for (const [members, source, reason] of rows) {
      const row = rowOf(inClass(members));
      assert.deepEqual([row.editor, row.source], [null, source]);
      assert.match(row.readOnlyReason!, reason);
      assert.equal(set(inClass(members), '1'), row.readOnlyReason);
    }
    assert.deepEqual(rowOf(inClass('x = LIMIT;')).location.range.start, { line: 3, character: 6 });
  });

  it('sets an inherited property in the subclass, and leaves the base alone', () => {
    const base = (members: string) => `export class B {\n  ${members}\n}\nexport class A extends B {}\n`;
    const inherited = [
      ['ts', 'x = 1;\n  constructor(readonly id?: string) {}'],
      ['ts', '#x = 1;\n  get x() { return this.#x; }\n  set x(x: number) { this.#x = x; }'],
      ['js', "constructor(id = '') { this.id = id; this.x = 1; }"],
    ];
    for (const [language, members] of inherited) {
      assert.equal(rowOf(base(members), language).inheritedFrom, 'B');
      const result = sound(set(base(members), '2', language), language);
      const { A, B } = run(result);
      assert.deepEqual([new A('a').x, new B().x, new A('a').id], [2, 1, new B('a').id]);
      assert.equal(set(result, '3', language), result.replace('this.x = 2', 'this.x = 3'));
    }
    assert.match(set(base('readonly x: number = 1;'), '2'), /inherited from B/);
  });

  it('honours the bean information', () => {
    const { displayName, customizer, rows } = sheetOf(`class Editor {}
      /** @displayName A <b>dial</b> @defaultProperty b @customizer Editor */
      class Dial {
        /** @hidden */ a = 1;
        /** How far. @displayName Angle */ b = 1;
        /** @expert */ c = 1;
      }`);
    assert.equal(displayName, 'A <b>dial</b>');
    assert.deepEqual(customizer?.location?.range.start, { line: 0, character: 6 });
    assert.deepEqual(
      rows.map((row) => [row.name, row.displayName, row.description, row.isDefault, row.expert]),
      [
        ['b', 'Angle', 'How far.', true, false],
        ['c', null, null, false, true],
      ],
    );
  });

  it('has no sheet outside a class', () => {
    const { model, params } = open(inClass('x = 1;'), 'ts', 'enum');
    assert.equal(sheet(model, params), null);
  });

  it('keeps any text as text', () => {
    const unit = fc.constantFrom(...'\'"`\\\n\t;a', '${x}', '</script>', '*/', '$&');
    const staysText = (text: string) => {
      const result = set("export class B { x?: string }\nexport class A extends B {\n  y = ''\n}", text);
      return new (run(result).A)().x === text && rowOf(result).value === text;
    };
    fc.assert(fc.property(fc.string({ unit }), staysText), { seed: 7, numRuns: 40 });
  });

  it('writes only numerals that mean what was typed', () => {
    const unit = fc.constantFrom(...'0019._e-+xb ');
    const isFaithful = (typed: string) => {
      const result = set('export class A { x = 7 }', typed);
      if (!result.startsWith('export')) return true;
      const written = new Function(`'use strict'; return ${/x = (.*) }/.exec(result)![1]}`)();
      return Math.abs(written) === Number(typed.trim().replace(/^[-+]|_/g, ''));
    };
    fc.assert(fc.property(fc.string({ unit, maxLength: 5 }), isFaithful), { seed: 7, numRuns: 400 });
  });
});
