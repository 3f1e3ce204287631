import type { Case } from '../../support/cases.js';
import { js, ts } from './boundaries.js';

const lost = (name: string, lines: string[], messageId: string, ...fields: string[]): Case => ({
  ...js(name, lines),
  findings: fields.map((field) => ({ messageId, message: ` ${field}` })),
});
const COPY = 'copy(from) { this.a = from.a; this.b = from.b; }';
const SEVERAL = ['export class Item { a = 0; b = 0; c = 0; d = 0;', COPY, '}'];
const BASE = ['class Base { constructor(a) { this.a = a; }', 'toJSON() { return { a: this.a }; } }'];
const sub = (body: string) => `export class Item extends Base { constructor(a, b = 0) { super(a); ${body} } }`;

export default [
  lost('several fields that a copy leaves out', SEVERAL, 'forgotten', 'c,', 'd,'),
  { ...js('the same, left to complete-copy', SEVERAL), options: { leaveSuspects: true } },
  js('a lone field, which complete-copy reports', ['export class Item { a = 0; b = 0; c = 0;', COPY, '}']),
  lost(
    'a field that the constructor does not take',
    ['export class Item { on = true; constructor(a) { this.a = a; }', 'clone() { return new Item(this.a); } }'],
    'forgotten',
    'on,',
  ),
  lost(
    'an inherited field',
    [
      'class Base { #b = 0; setB(b) { this.#b = b; } }',
      'export class Item extends Base { a = 0;',
      'clone() { const it = new Item(); it.a = this.a; return it; } }',
    ],
    'forgotten',
    '#b,',
  ),
  lost(
    'several fields that a pair leaves out',
    [
      'export class Item { a = 0; b = 0; c = 0; d = 0;',
      'toJSON() { return { a: this.a, b: this.b }; }',
      'fromJSON(json) { this.a = json.a; this.b = json.b; } }',
    ],
    'leftOut',
    'c but',
    'd but',
  ),
  {
    ...js('a save beside a copy', ['export class Item { a = 0; b = 0;', COPY, 'toJSON() { return { a: this.a }; } }']),
    findings: [{ messageId: 'unsaved', at: 'toJSON', fixes: ['{ b: this.b, a: this.a }', '@transient'] }],
  },
  lost(
    'a save that names its type',
    [
      'export class Fog { constructor(near = 1, far = 2) { this.near = near; this.far = far; }',
      "toJSON() { return { type: 'Fog', near: this.near }; } }",
    ],
    'unsaved',
    'far,',
  ),
  js('a field whose getter a subclass replaces', [
    'class Base { #b = 0; get b() { return this.#b; } set b(b) { this.#b = b; } }',
    'export class Item extends Base { a = 0; get b() { return 1; }',
    'clone() { const it = new Item(); it.a = this.a; return it; } }',
  ]),
  js("a public field that a base's helper passes over", [
    'class Base { b = 0; debug = false; options() { return { b: this.b }; } }',
    'export class Item extends Base { a = 0;',
    'clone() { const it = new Item(this.options()); it.a = this.a; return it; } }',
  ]),
  js('a view that hides a field', [
    'export class User { name = ""; secret = "";',
    'toJSON() { return { name: this.name }; } }',
  ]),
  js('a save that spreads the object', [
    'export class Item { a = 0; b = 0;',
    COPY,
    'toJSON() { return { ...this, a: this.a }; } }',
  ]),
  js('a base that may save it', [
    "import { Base } from 'engine';",
    'export class Item extends Base { a = 0; b = 0;',
    COPY,
    'toJSON() { return { ...super.toJSON(), a: this.a }; } }',
  ]),
  lost('an inherited save', [...BASE, sub('this.b = b;')], 'inheritedSave', 'b,'),
  js('a field that is worked out from what the base saves', [...BASE, sub('this.b = a.size;')]),
  js("a subclass's constant", [...BASE, sub('this.b = 1;')]),
  js('a base that saves by reflection', [
    'class Base { toJSON() { return Object.assign({}, this); } }',
    sub('this.b = b;'),
  ]),
  lost(
    'an inherited copy',
    [
      'class Base { a = 0; copy(from) { this.a = from.a; } }',
      'export class Item extends Base { #b = 0; set b(b) { this.#b = b; } }',
    ],
    'inheritedCopy',
    '#b,',
  ),
  ts('the constants of an abstract class', [
    'export abstract class Step { shown = true; undone = false; a = 0; b = 0;',
    'copy(from: Step) { this.a = from.a; this.b = from.b; } }',
  ]),
  lost(
    'a public field that the subclass uses',
    [...BASE, 'export class Item extends Base { b = 1; size() { return this.b; } }'],
    'inheritedSave',
    'b,',
  ),
] satisfies Case[];
