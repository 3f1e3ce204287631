import { code, suspect, type Case } from '../../support/cases.js';

const lines = (...members: string[]) => `export class Item {\n  ${members.join('\n  ')}\n}\n`;
const forgets = (name: string, field: string, ...members: string[]): Case => ({
  name,
  code: lines(...members),
  findings: [{ messageId: 'forgotten', message: `but not ${field},` }],
});
const sound = (name: string, ...members: string[]): Case => ({ name, code: lines(...members) });

const CLONE = 'clone() { const it = new Item(); it.a = this.a; it.b = this.b; return it; }';
const COPY = 'copy(from: Item) { this.a = from.a; this.b = from.b; }';
const AB = 'a = 0; b = 0;';
const SHAPE = 'export class Shape {\n  x = 0;\n  copy(from: Shape) { this.x = from.x; }\n}\n';
const circle = (body: string) =>
  `export class Circle extends Shape {\n  r = 1;\n  copy(from: Circle) {\n    ${body}\n  }\n}\n`;
const glow = (last: string) => code`
  import { Effect } from 'engine';
  export class Glow extends Effect {
    constructor() {
      super();
      this.glowSize = 1;
      this.glowPower = 1;
      this.${last} = 0;
    }
    copy(from) {
      super.copy(from);
      this.glowSize = from.glowSize;
      this.glowPower = from.glowPower;
    }
  }
`;

export default [
  ...suspect({
    name: 'two fields left out together',
    code: lines(AB, 'c = 0; d = 0; e = 0; f = 0;', COPY.replace('this.b', 'this.c = from.c; this.d = from.d; this.b')),
    findings: [{ messageId: 'forgotten' }, { messageId: 'forgotten' }],
  }),
  ...suspect({
    name: 'a setting that the constructor does not take',
    code: lines(
      'on = true;',
      'constructor(public a = 0, public b = 0) {}',
      'size() { return this.on ? this.a : 0; }',
      'clone() { return new Item(this.a, this.b); }',
    ),
    findings: [{ messageId: 'forgotten' }],
  }),
  {
    name: 'a constant that tells sibling classes apart',
    code: code`
      class Base {}
      export class Other extends Base { unit = 'mm'; }
      export class Item extends Base { ${AB} unit = 'px'; ${CLONE} }
    `,
  },
  forgets('an optional field', 'c', 'a?: string; b?: number; c?: string;', CLONE),
  forgets('a link beside two of its type', 'c', 'a: URL | null = null; b?: URL; c: URL | null = null;', COPY),
  forgets(
    'a copy that makes a part anew',
    'c',
    'a = new Uint8Array(); b = 0; c = 0;',
    'copy(from: Item) { this.a = new (from.a.constructor as any)(from.a); this.b = from.b; }',
  ),
  forgets('a named constant', 'c', AB, 'c = Number.EPSILON;', COPY),
  forgets('a setter that clamps', '#c', AB, '#c = 0;', 'set c(c: number) { this.#c = Math.max(0, c); }', CLONE),
  forgets('a source that is destructured', 'c', AB, 'c = 0;', 'copy({ a, b }: Item) { this.a = a; this.b = b; }'),
  forgets(
    'a part that is only an argument',
    'b',
    'a = new Map<1, 1>(); b = new Map<1, 1>();',
    'log() { console.log(this.b.size); }',
    'copy(from: Item) { this.a = from.a; }',
  ),
  forgets(
    'getter and setter methods',
    '_b',
    'private _a = 0; private _b = 0;',
    'getA() { return this._a; } setA(a: number) { this._a = a; } setB(b: number) { this._b = b; }',
    'clone() { const it = new Item(); it.setA(this.getA()); return it; }',
  ),
  forgets(
    "a builder's list",
    'b',
    'private a: string[] = []; private b: string[] = [];',
    'where(test: string) { this.a.push(test); return this; } orderBy(key: string) { this.b.push(key); return this; }',
    'clone() { const it = new Item(); it.a = [...this.a]; return it; }',
  ),
  forgets(
    'a private argument',
    'c',
    'constructor(private a: string, private b: string, private c = 0) {}',
    'size() { return this.c; }',
    'static clone(it: Item) { return new Item(it.a, it.b); }',
  ),
  forgets(
    'an option',
    'c',
    'a; b; c;',
    'constructor(o: { a: number; b?: number; c?: number }) { this.a = o.a; this.b = o.b ?? 0; this.c = o.c ?? 0; }',
    'clone() { return new Item({ a: this.a, b: this.b }); }',
  ),
  forgets(
    'an argument that methods change',
    'c',
    'constructor(public a = 0, public b = 0, public c = 0) {}',
    'turn() { this.a *= -1; this.c *= -1; }',
    COPY,
  ),
  forgets('a field that a restore fills', 'c', AB, 'c = 0;', 'fromJSON(json: Item) { this.c = json.c; }', COPY),
  {
    name: 'a line that was pasted',
    code: lines(AB, 'copy(from: Item) { this.a = from.a; this.b = from.a; }'),
    findings: [{ messageId: 'miscopied', at: 'from.a', fixes: ['this.b = from.b;'] }],
  },
  {
    name: 'a field that is copied from itself',
    code: lines(AB, 'clone() { const it = new Item(); it.a = this.a; it.b = it.b; return it; }'),
    findings: [{ messageId: 'miscopied', fixes: ['it.b = this.b;'] }],
  },
  {
    name: "an override that skips the base's copy",
    code: SHAPE + circle('this.r = from.r;'),
    findings: [{ messageId: 'baseSkipped', fixes: ['super.copy(from);\n    this.r'] }],
  },
  {
    name: 'the same, with the base in another file',
    code: `import { Shape } from './shape.js';\n${circle('this.r = from.r;')}`,
    files: { 'shape.ts': SHAPE },
    findings: [{ messageId: 'baseSkipped', message: "original's x" }],
  },

  { name: "an override that does the base's work", code: SHAPE + circle('this.r = from.r; this.x = from.x;') },
  { name: 'a default for an unseen base', file: 'case.js', code: glow('opacity') },
  sound(
    'a default that is made afresh',
    'constructor(public a = 0, public b = 0, public seed = Math.random()) {}',
    'clone() { return new Item(this.a, this.b); }',
  ),
  sound('what it lives in', 'constructor(public scene: object, public a = 0, public b = 0) {}', COPY),
  sound('an argument beside plain fields', AB, 'constructor(public board: object) {}', COPY),
  sound('a link beside only one of its type', 'a = 0; b?: URL; c?: URL;', COPY),
  sound(
    'a cursor',
    'constructor(public data = "", public at = 0) {}',
    'next() { return this.data[this.at++]; }',
    'clone() { return new Item(this.data); }',
  ),
  sound(
    'an argument that only the constructor needs',
    'constructor(public a = 0, private quiet = false) {}',
    'clone() { return new Item(this.a); }',
  ),
  sound(
    'an object that every instance is given',
    'constructor(public entity: object, public a = 0, public b = 0) {}',
    COPY,
  ),
  sound(
    'a mark for other code',
    'marked = false;',
    'constructor(public a = 0, public b = 0) {}',
    'clone() { return new Item(this.a, this.b); }',
  ),
  {
    name: 'work that is left to an unseen base',
    file: 'case.js',
    code: code`
      import { Base } from 'engine';
      export class Deep extends Base {
        a = [];
        b = [];
        c = [];
        clone() {
          const it = super.clone();
          it.a = this.a.slice();
          it.b = this.b.slice();
          return it;
        }
        duplicate() {
          const it = new Deep();
          it.a = this.a;
          it.b = this.b;
          this.finish(it);
          return it;
        }
      }
    `,
  },
  sound('the clipboard', AB, 'c = 0;', 'copy() { return navigator.clipboard.writeText(`${this.a} ${this.b}`); }'),
  sound('a narrower target', AB, 'c = 0;', 'copyTo(to: { a: number; b: number }) { to.a = this.a; to.b = this.b; }'),
  sound(
    'a narrower source',
    AB,
    'c = 0;',
    'copyFrom(from: { a: number; b: number }) { this.a = from.a; this.b = from.b; }',
  ),
  sound(
    'a method of the copy sets it',
    AB,
    'c = 0;',
    'setA(a: number) { this.a = a; } reset() { this.setC(1); } setC(c: number) { this.c = c; }',
    CLONE.replace('return', 'it.reset(); return'),
  ),
  {
    name: 'a field whose name is no identifier',
    file: 'case.js',
    code: code`
      export class Item {
        a = 0;
        b = 0;
        'z-index' = 0;
        clone() {
          const item = new Item();
          item.a = this.a;
          item.b = this.b;
          return item;
        }
      }
    `,
    findings: [{ messageId: 'forgotten', fixes: ["item['z-index'] = this['z-index'];", '@transient'] }],
  },
  {
    name: 'an option whose default a compiler has spelt out',
    file: 'case.js',
    code: lines(
      'constructor(o) { var _a; this.a = o.a; this.b = o.b; this.c = (_a = o.c) !== null && _a !== void 0 ? _a : 0; }',
      'clone() { return new Item({ a: this.a, b: this.b }); }',
    ),
    findings: [{ messageId: 'forgotten', message: 'but not c,' }],
  },
  forgets(
    'of several that are left out, the one that is saved',
    'd',
    'a = 0; b = 0; c = 0; d = 0; e = 0; f = 0;',
    'copy(from: Item) { this.a = from.a; this.b = from.b; this.c = from.c; }',
    'toJSON() { return { a: this.a, b: this.b, c: this.c, d: this.d }; }',
  ),
  sound(
    'a duplicate that starts afresh in some of what is saved',
    'a = 0; b = 0; c = 0; d = 0; e = 0; f = 0;',
    'duplicate() { const it = new Item(); it.a = this.a; it.b = this.b; it.c = this.c; return it; }',
    'toJSON() { return { a: this.a, b: this.b, c: this.c, d: this.d }; }',
  ),
  {
    name: 'a copy into a given object',
    file: 'case.js',
    code: code`
      export class Emitter {
        rate = 10;
        life = 2;
        gravity = 0;
        cloneTo(twin) {
          twin.rate = this.rate;
          twin.life = this.life;
        }
      }
    `,
    findings: [{ messageId: 'forgotten', fixes: ['twin.gravity = this.gravity', '@transient'] }],
  },
  {
    name: 'a clipboard whose copy is a command',
    file: 'case.js',
    code: code`
      export class Board {
        text = '';
        html = '';
        plain = false;
        copy(selection) { this.text = selection.text; this.html = selection.html; }
        paste() { return this.plain ? this.text : this.html; }
      }
    `,
  },
  {
    name: 'a clone into a folder',
    file: 'case.js',
    code: code`
      export class Repository {
        url = '';
        branch = 'main';
        depth = 1;
        cloneTo(folder) { return ['clone', this.url, this.branch, folder]; }
      }
    `,
  },
  {
    name: 'an original that is first asked to be there',
    file: 'case.js',
    code: code`
      import { defined } from './defined.js';
      export class Frustum {
        near = 1;
        far = 9;
        angle = 0;
        static clone(source) {
          if (!defined(source)) return undefined;
          const twin = new Frustum();
          twin.near = source.near;
          twin.far = source.far;
          return twin;
        }
      }
    `,
    findings: [{ messageId: 'forgotten' }],
  },
  {
    name: 'an option that is not passed on',
    file: 'case.js',
    code: code`
      export class Pen {
        constructor(options = {}) {
          this.width = options.width ?? 1;
          this.cap = options.cap ?? 'round';
          this.join = options.join ?? 'mitre';
        }
        clone() {
          return new Pen({
            width: this.width,
            cap: this.cap,
          });
        }
      }
    `,
    findings: [{ messageId: 'forgotten', fixes: ['cap: this.cap,\n      join: this.join,', '@transient'] }],
  },
] satisfies Case[];
