import { code, type Case } from '../../support/cases.js';

const marked = (format: string, members: string, before = '') =>
  `${before}\n/** @serializable ${format} */\nexport class Order {\n  ${members}\n}\n`;

const lost = (name: string, format: string, members: string, message: string, before?: string): Case => ({
  name,
  code: marked(format, members, before),
  findings: [{ messageId: format, message }],
});

const kept = (name: string, format: string, members: string, before?: string): Case => ({
  name,
  code: marked(format, members, before),
});

const exact = { exact: true };

export default [
  {
    name: 'a result that a caller asks for',
    file: 'case.js',
    code: 'export class Tags { toJSON(options) { if (options?.raw) return new Map(); return {}; } }\n',
  },
  {
    name: 'a Set deep in an interface, with both fixes',
    code: marked('json', 'lines: Line[] = [];', 'interface Line { sku: string; tags: Set<string> }'),
    findings: [
      {
        messageId: 'json',
        at: 'lines',
        message: '`Order.lines[].tags` is a Set, which JSON saves as `{}`',
        fixes: ['lines: this.lines.map((item) => ({ ...item, tags: [...item.tags] })),', '/** @transient */\n  lines'],
      },
    ],
  },
  lost('a bigint in a tuple', 'json', 'total: [string, bigint] = ["EUR", 1n];', '`Order.total[1]` is a bigint'),
  lost('a Map in a record', 'json', 'byId: Record<string, Map<string, 1>> = {};', '`Order.byId[key]` is a Map'),
  lost('one alternative of a union', 'json', 'filter: string | RegExp = "";', 'is a RegExp'),
  lost('an error', 'json', 'failure?: TypeError;', 'is a TypeError, which JSON saves without its message'),
  lost('a type argument', 'json', 'box?: Box<Box<symbol>>;', '`Order.box.value.value`', 'type Box<T> = { value: T };'),
  lost('the throw before the loss', 'json', 'both = { a: new Set(), b: 1n };', '`Order.both.b` is a bigint'),
  lost('a key that is no identifier', 'json', 'meta = { "x-id": 1n };', '`Order.meta["x-id"]`'),
  lost('a subclass of Map', 'json', 'all = new Index();', 'is a Map', 'class Index extends Map<string, number> {}'),
  lost('an auto-accessor', 'json', 'accessor size = 1;', 'is an auto-accessor, which JSON leaves out'),
  lost('private state under clone', 'clone', '#size = 1; grow() { this.#size++; }', 'structured clone leaves out'),
  lost('a DOM node', 'clone', 'view?: HTMLCanvasElement;', 'is an HTMLCanvasElement, which makes structured clone'),
  lost('a function among the values of a Map', 'clone', 'hooks = new Map<string, () => void>();', '.values()[]`'),
  lost('a port', 'clone', 'port?: MessagePort;', 'unless it is transferred'),
  lost('a URL under clone', 'clone', 'home = new URL("a:b");', 'is a URL'),
  lost('toJSON means nothing to clone', 'clone', 'run = () => 1; toJSON() { return 1; }', 'is a function'),
  lost('a bound handler', 'clone', 'constructor() { this.run = this.run.bind(this); }\n  run() {}', '`Order.run`'),
  lost(
    'listeners behind an interface',
    'json',
    'private all: Watcher[] = [];\n  addTickListener(it: Watcher) { this.all.push(it); }\n  removeTickListener(it: Watcher) {}',
    '`Order.all[]` is a function',
    'interface Watcher { tick(): void }',
  ),
  lost(
    'a part that is handed its owner',
    'json',
    'lines: Line[] = [];\n  add() { this.lines.push(new Line(this)); }',
    '`Order.lines[].order` is a circular reference',
    'class Line { constructor(readonly order: Order) {} }',
  ),
  lost(
    'a child that is told its parent',
    'json',
    'parent?: Order;\n  parts: Order[] = [];\n  add(part: Order) { part.parent = this; this.parts.push(part); }',
    '`Order.parts[].parent` is a circular reference',
  ),
  lost('types that need each other', 'json', 'a?: A;', '`Order.a.b.a`', 'interface A { b: B } interface B { a: A }'),
  lost(
    'a loss beside a recursive type',
    'json',
    'root?: Tree;',
    '`Order.root.id`',
    'type Tree = { all: Tree[]; id: bigint };',
  ),
  lost('a public cache', 'json', 'cache = new Map<string, number>();', 'is a Map'),
  {
    name: 'JavaScript, by JSDoc and initializers',
    file: 'case.js',
    code: code`
      /** @serializable */
      export class Cart {
        constructor() {
          /** @type {Map<string, Date>} */
          this.added = new Map();
          this.note = '';
        }
      }
    `,
    findings: [{ messageId: 'json', at: 'added', fixes: ["@param {ReturnType<Cart['toJSON']>} json", '@transient'] }],
  },
  {
    name: 'the marker interface, and a field of an unmarked base',
    code: code`
      interface Serializable {}
      class Base<T> {
        extra?: T;
      }
      export class Order extends Base<Set<string>> implements Serializable {}
    `,
    findings: [{ messageId: 'json', at: 'Order', message: '`Order.extra` is a Set' }],
  },
  {
    name: 'a loss is told once, in the marked class that declares it',
    code: code`
      /** @serializable json */
      class Line {
        tags = new Set<string>();
      }
      class Special extends Line {}
      /** @serializable json */
      export class Order {
        first = new Special();
      }
    `,
    findings: [{ messageId: 'json', at: 'tags' }],
  },
  {
    name: 'a marked class that is itself a Map',
    code: '/** @serializable json */\nexport class Index extends Map<string, number> {}\n',
    findings: [{ messageId: 'json', at: 'Index', fixes: [] }],
  },
  {
    name: 'what toJSON hands on, in a class with no mark',
    code: code`
      export class Role {
        mask = 1n;
        members = new Set<string>();
        since = new Date();
        toJSON() {
          const json: Record<string, unknown> = { mask: this.mask, since: this.since };
          json.members = this.members;
          return json;
        }
      }
    `,
    findings: [
      { messageId: 'inToJson', at: 'this.mask' },
      { messageId: 'inToJson', at: 'this.members' },
    ],
  },
  {
    name: 'a spread of this that is mended',
    code: code`
      export class Role {
        mask = 1n;
        members = new Set<string>();
        onChange = () => this.mask;
        toJSON() {
          return { ...this, mask: String(this.mask), members: [...this.members] };
        }
      }
    `,
  },
  {
    name: 'a toJSON that leaves a Map to a replacer',
    code: code`
      export class Index {
        all = new Map<string, number>();
        toJSON() {
          return { all: this.all };
        }
      }
      export const save = (index: Index) => JSON.stringify(index, (_, it) => (it instanceof Map ? [...it] : it));
    `,
  },
  {
    name: 'a spread of this that is not',
    code: 'export class Role {\n  mask = 1n;\n  toJSON() {\n    return { ...this, version: 1 };\n  }\n}\n',
    findings: [{ messageId: 'inToJson', at: '...this' }],
  },
  {
    name: 'an imported interface',
    code: marked('json', 'lines: Line[] = [];', "import type { Line } from './index.js';"),
    files: { 'index.ts': "export * from './line.js';", 'line.ts': 'export interface Line { price: bigint }' },
    findings: [{ messageId: 'json', message: '`Order.lines[].price` is a bigint' }],
  },
  {
    name: 'a mark on an imported base',
    code: "import { Entity } from './entity.js';\nexport class Order extends Entity {\n  tags = new Set<string>();\n}\n",
    files: { 'entity.ts': '/** @serializable json */\nexport class Entity { id = 1; }' },
    findings: [{ messageId: 'json', at: 'tags' }],
  },
  {
    name: 'a class from a declaration file',
    code: marked('clone', 'api?: Api;', "import type { Api } from './api.js';"),
    files: { 'api.d.ts': 'export declare class Api { #private; ready: Promise<void>; get(): void }' },
    findings: [{ messageId: 'clone', message: '`Order.api.ready` is a Promise' }],
  },
  {
    name: 'an imported base with a toJSON',
    code: "import { Entity } from './entity.js';\n/** @serializable */\nexport class Order extends Entity {\n  id = 1n;\n}\n",
    files: { 'entity.ts': 'export class Entity { toJSON() { return {}; } }' },
  },
  { ...lost('exact: a Date', 'json', 'due = new Date();', 'brings back as a string'), options: exact },
  { ...lost('exact: a typed array', 'json', 'bytes = new Uint8Array();', 'a plain object'), options: exact },
  {
    ...lost('exact: an instance', 'json', 'at = new Point();', 'a Point instance', 'class Point { x = 0; }'),
    options: exact,
  },
  { ...lost('exact: a private cache', 'json', 'private cache = new Map<1, 1>();', 'is a Map'), options: exact },
  {
    ...kept('exact: a restorer', 'json', 'due = new Date();\n  static fromJSON() { return new Order(); }'),
    options: exact,
  },
  kept(
    'what only loses its type',
    'json',
    'due = new Date(); bytes = new Uint8Array(); at = new P();',
    'class P { x = 0; }',
  ),
  kept('what clone keeps', 'clone', 'a = new Map<string, Set<Date>>(); b = 1n; c = /x/; d = new Error(); self = this;'),
  kept('statics and methods', 'json', 'static all = new Map(); get size() { return new Set(); } run() {}'),
  kept('a nested toJSON', 'json', 'price = new Money();', 'class Money { cents = 1n; toJSON() { return ""; } }'),
  kept('another save method', 'json', 'tags = new Set<string>(); serialize() { return [...this.tags]; }'),
  kept('a transient property', 'json', '#zoom = 1;\n  /** @transient */\n  get zoom() { return this.#zoom; }'),
  kept('a lazy value', 'json', '#area?: number; side = 1; get area() { return (this.#area ??= this.side ** 2); }'),
  kept('a private cache', 'json', 'private readonly priceCache = new Map<string, number>();'),
  kept('links that may be absent', 'json', 'parent?: Order; next: Order | null = null; parts: Order[] = [];'),
  kept(
    'a transient way back',
    'json',
    'line: L = new L(this);',
    'class L { constructor(/** @transient */ readonly o: Order) {} }',
  ),
  kept(
    'an owner that is not kept',
    'json',
    'id = 1; line: L = new L(this);',
    'class L { id; constructor(o: Order) { this.id = o.id; } }',
  ),
  kept('the methods of an interface', 'json', 'shape?: Shape;', 'interface Shape { area(): number }'),
  kept('a type of the file named like a built-in', 'json', 'map?: Map;', 'interface Map { zoom: number }'),
  kept('a generic that unfolds for ever', 'json', 'n?: N<1>;', 'interface N<T> { a?: N<T[]>; b?: N<[T]>; value: T }'),
  kept('a decorated field', 'json', '@skip tags = new Set<string>();', 'declare const skip: any;'),
  kept(
    'a field that is not enumerable',
    'json',
    'run = () => 1; constructor() { Object.defineProperty(this, "run", { enumerable: false }); }',
  ),
  {
    name: 'a Serializable that asks for methods',
    code: code`
      interface Serializable {
        toBytes(): number[];
      }
      export class Key implements Serializable {
        value = 1n;
        toBytes() {
          return [Number(this.value)];
        }
      }
    `,
  },
  {
    name: 'a save method from the settings',
    code: marked('json', 'id = 1n; pack() { return String(this.id); }'),
    settings: { serializers: [{ save: 'pack', restore: 'unpack' }] },
  },
  {
    name: 'a common word in JSDoc',
    file: 'case.js',
    code: marked('json', '/** @type {?Node} */\n  root = null;'),
  },
  {
    name: 'a typedef is not taken for the type of a field beside it',
    file: 'case.js',
    code: 'export class Role {\n  toJSON() {\n    return { id: this.id };\n  }\n  /** @param {any} data */\n  patch(data) {\n    this.id = data.id;\n  }\n}\n',
  },
  {
    name: 'a converter that is named toJSON',
    file: 'case.js',
    code: "export class Xml {\n  toJSON(text) {\n    if (!text) throw new Error('No text');\n    return new Promise((resolve) => resolve(text));\n  }\n}\n",
  },
  {
    name: 'a toJSON that binds a method for its caller',
    file: 'case.js',
    code: 'export class Pages {\n  load() {}\n  toJSON() {\n    return { size: 1, load: this.load.bind(this) };\n  }\n}\n',
  },
] satisfies Case[];
