import type { Case } from '../../support/cases.js';
import { js, ts } from './boundaries.js';

const forgets = (name: string, field: string, ...lines: string[]) => ({
  ...js(name, lines, 'forgotten', `but not ${field},`),
  options: { suspects: true },
});
const item = (clone: string, more = '') => ['export class Item { a = 0; b = 0; c = 0;', more, `clone() { ${clone} } }`];
const FILL = 'it.a = this.a; it.b = this.b; return it;';
const options = (constructor: string) => [
  `export class Item { constructor${constructor}`,
  'clone() { return new Item({ a: this.a }); } }',
];

export default [
  forgets(
    'options with a default',
    'b',
    ...options('(given) { const o = given || {}; this.a = o.a; this.b = o.b !== undefined ? o.b : 1; }'),
  ),
  forgets(
    'options that are merged',
    'b',
    ...options('(given) { const o = { ...DEFAULTS, ...given }; this.a = o.a; this.b = o.b; }'),
  ),
  forgets(
    'options that are destructured',
    'b',
    ...options('(given) { const { a, b = 1 } = given; this.a = a; this.b = b; }'),
  ),
  forgets(
    'an option that goes through a setter',
    '_b',
    ...options('(o) { this.a = o.a; this.b = o.b; } set b(b) { this._b = b; }'),
  ),
  js('an option that is passed under its own name', options('(o) { this.a = o.a; this.b = o.a; }')),
  forgets('a back-reference', 'c', ...item(`const it = new Item(); it.part = new Part(this); ${FILL}`)),
  js('a helper that gets both', item(`const it = new Item(); copyRest(this, it); ${FILL}`)),
  js('a helper whose result is merged in', item(`const it = Object.assign(new Item(), restOf(this)); ${FILL}`)),
  forgets('a factory', 'c', ...item(`const it = Item.create(); ${FILL}`, 'static create() { return new Item(); }')),
  js(
    'a factory that sets it',
    item(`const it = Item.create(); ${FILL}`, 'static create() { const it = new Item(); it.c = 1; return it; }'),
  ),
  forgets(
    'a static clone with a factory function',
    '__b',
    'export class Item { constructor(a, b) { this.__a = a; this.__b = b; } size() { return this.__b; }',
    'static clone(node) { return create(node.__a); } }',
    'function create(a) { return new Item(a); }',
  ),
  forgets(
    'methods on a prototype',
    'c',
    'function Item() { this.a = 0; this.b = 0; this.c = 0; }',
    'Item.prototype.copy = function (from) {\n  this.a = from.a;\n  this.b = from.b;\n};',
  ),
  forgets(
    'a constructor in a namespace',
    'c',
    'app.Item = function () { this.a = 0; this.b = 0; this.c = 0; };',
    `app.Item.prototype.clone = function () { var it = new app.Item(); ${FILL} };`,
  ),
  forgets(
    'a field of any name',
    'cacheKey',
    'export class Item { a = 0; cacheKey = 0;',
    'copy(from) { this.a = from.a; } }',
  ),
  forgets(
    'a field that the class only resets',
    'c',
    ...item(`const it = new Item(); ${FILL}`, 'reset() { this.c = 0; }'),
  ),
  js('an identity and a cache, by their use', [
    'let made = 0;',
    'export class Item { a = 0; b = made++; c = crypto.randomUUID(); d = 0;',
    'size() { return (this.d ||= this.a * 2); }',
    'copy(from) { this.a = from.a; } }',
  ]),
  {
    ...ts('an argument in the wrong position', [
      'export class Box { constructor(public w = 0, public h = 0) {}',
      'clone() { return new Box(this.w, this.w); } }',
    ]),
    findings: [{ messageId: 'misplaced', message: 'takes h', fixes: ['new Box(this.w, this.h)'] }],
  },
] satisfies Case[];
