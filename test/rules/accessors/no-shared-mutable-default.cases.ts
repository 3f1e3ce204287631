import { code, suspect, type Case } from '../../support/cases.js';

const basket = (members: string, shared = 'const EMPTY: string[] = [];') =>
  `${shared}\nclass Basket {\n  ${members}\n}\n`;
const ADD = 'add(item: string) { this.items.push(item); }';
const changed = [{ messageId: 'changed' }];
const DEFAULTS = 'const DEFAULTS = { size: 1 };';

export default [
  {
    name: 'a buffer of no length',
    file: 'case.js',
    code: 'const NONE = new Uint8Array(0);\nexport class Writer { bytes = NONE; put(at, byte) { this.bytes[at] = byte; } }\n',
  },
  {
    name: 'a module array that a method changes',
    code: basket(`items = EMPTY; ${ADD}`),
    findings: [
      {
        messageId: 'changed',
        at: 'EMPTY',
        message: "'items' is EMPTY itself, and add() changes it",
        fixes: ['items = [...EMPTY];'],
      },
    ],
  },
  {
    name: 'a static array that a getter hands out',
    code: basket('static START = [0]; #counts = Basket.START; get counts() { return this.#counts; }', ''),
    findings: [{ messageId: 'handedOut', fixes: ['[...Basket.START]'] }],
  },
  {
    name: 'a fallback',
    code: basket(`items: string[]; constructor(items?: string[]) { this.items = items ?? EMPTY; } ${ADD}`),
    findings: [{ messageId: 'changed', fixes: ['items ?? [...EMPTY]'] }],
  },
  {
    name: 'the default of a parameter property',
    code: basket(`constructor(private items = EMPTY) {} ${ADD}`),
    findings: changed,
  },
  {
    name: 'a default in a pattern',
    code: basket(`items: string[]; constructor({ items = EMPTY }) { this.items = items; } ${ADD}`),
    findings: changed,
  },
  {
    name: 'a parameter that is given its default in the body',
    code: basket(
      `items: string[]; constructor(items?: string[]) { if (!items) items = EMPTY; this.items = items; } ${ADD}`,
    ),
    findings: changed,
  },
  { name: 'a reset', code: basket(`items: string[] = []; reset() { this.items = EMPTY; } ${ADD}`), findings: changed },
  {
    name: 'a change through a local constant',
    code: basket('items = EMPTY; add() { const { items } = this; items.push(""); }'),
    findings: changed,
  },
  {
    name: 'a change through a getter',
    code: basket(`#items = EMPTY; private get items() { return this.#items; } ${ADD}`),
    findings: changed,
  },
  {
    name: 'a change in a subclass',
    code: `${basket('items = EMPTY;')}class Cart extends Basket { ${ADD} }`,
    findings: changed,
  },
  {
    name: 'a merge into the field',
    code: basket('options = DEFAULTS; update(more: object) { Object.assign(this.options, more); }', DEFAULTS),
    findings: [{ messageId: 'changed', fixes: ['{ ...DEFAULTS }'] }],
  },
  {
    name: 'an entry of the state',
    code: basket('state = { EMPTY }; add() { this.state.EMPTY.push(""); }'),
    findings: [{ messageId: 'changed', fixes: ['{ EMPTY: [...EMPTY] }'] }],
  },
  {
    name: 'an entry of the defaults, under the name of the field',
    file: 'case.js',
    code: basket(
      'static defaults = { tags: new Set() }; constructor() { this.tags = Basket.defaults.tags; } tag(tag) { this.tags.add(tag); }',
      '',
    ),
    findings: [{ messageId: 'changed', fixes: ['new Set(Basket.defaults.tags)'] }],
  },
  {
    name: 'an instance that can be cloned',
    code: basket(
      'at = ORIGIN; move() { this.at.x++; }',
      'class Point { x = 0; clone() { return new Point(); } }\nconst ORIGIN = new Point();',
    ),
    findings: [{ messageId: 'changed', fixes: ['ORIGIN.clone()'] }],
  },
  {
    name: 'a shallow copy',
    code: basket(
      'options = { ...DEFAULTS }; tag() { this.options.tags.push(""); }',
      'const DEFAULTS = { tags: [""] };',
    ),
    findings: [{ messageId: 'nestedChanged', message: "'options.tags'", fixes: ['...structuredClone(DEFAULTS)'] }],
  },
  {
    name: 'a shallow copy of rows',
    code: basket('grid = [...BLANK]; mark(x: number, y: number) { this.grid[y][x] = 1; }', 'const BLANK = [[0], [0]];'),
    findings: [{ messageId: 'nestedChanged', message: "'grid[]'" }],
  },
  {
    name: 'a shallow copy of what cannot be cloned has no fix',
    code: basket(
      'options = Object.assign({}, DEFAULTS); tag() { this.options.tags.push(""); }',
      'const DEFAULTS = { tags: [""], done() {} };',
    ),
    findings: [{ messageId: 'nestedChanged', fixes: [] }],
  },
  {
    name: 'a merge into the defaults',
    file: 'case.js',
    code: basket('constructor(options) { this.options = Object.assign(DEFAULTS, options); }', DEFAULTS),
    findings: [{ messageId: 'mergedInto', fixes: ['Object.assign({}, DEFAULTS, options)'] }],
  },
  {
    name: 'a merge into the defaults, in a function',
    code: `${DEFAULTS}\nexport const open = (options: object) => Object.assign(DEFAULTS, options).size;`,
    findings: [{ messageId: 'mergedInto' }],
  },
  {
    name: 'a local alias',
    code: basket('send(size: number) { const options = DEFAULTS; options.size = size; return options; }', DEFAULTS),
    findings: [{ messageId: 'localChanged', fixes: ['options = { ...DEFAULTS }'] }],
  },
  {
    name: 'an import that is named as a default',
    code: basket('pen = DEFAULT_PEN; thicken() { this.pen.width = 2; }', "import { DEFAULT_PEN } from 'pens';"),
    findings: [{ messageId: 'changed', fixes: [] }],
  },
  {
    name: 'a constant in another file',
    files: { 'fruit.ts': "export const FRUIT = ['fig'];" },
    code: basket(`items = FRUIT; ${ADD}`, "import { FRUIT } from './fruit';"),
    findings: [{ messageId: 'changed', fixes: ['[...FRUIT]'] }],
  },
  {
    name: 'a default that is only replaced',
    code: basket('items = EMPTY; add(item: string) { this.items = [...this.items, item]; }'),
  },
  {
    name: 'a copy on write',
    code: basket('items = EMPTY; add() { if (this.items === EMPTY) this.items = []; this.items.push(""); }'),
  },
  {
    name: 'a copy in a helper',
    code: basket(
      'items = EMPTY; own() { this.items = this.items.slice(); } add() { this.own(); this.items.push(""); }',
    ),
  },
  {
    name: 'a default that the constructor replaces',
    code: basket(`items = EMPTY; constructor() { this.items = []; } ${ADD}`),
  },
  {
    name: 'a placeholder',
    code: basket('items = EMPTY; open() { this.items = [""]; } put(at: number) { this.items[at] = ""; }'),
  },
  { name: 'a teardown that lets go', code: basket(`items = [""]; dispose() { this.items = EMPTY; } ${ADD}`) },
  { name: 'a readonly result', code: basket('#items = EMPTY; get items(): readonly string[] { return this.#items; }') },
  {
    name: 'a frozen default',
    code: basket(
      '#items = EMPTY; get items() { return this.#items; }',
      'const EMPTY: string[] = [];\nObject.freeze(EMPTY);',
    ),
  },
  {
    name: 'a constant table',
    code: basket('#sizes = SIZES; get sizes() { return this.#sizes; }', 'const SIZES = [1, 2];'),
  },
  {
    name: 'an object of functions',
    code: basket('draw = PAINTERS; paint() { this.draw.fill(); }', 'const PAINTERS = { fill() {} };'),
  },
  {
    name: 'defaults for a cache',
    code: basket(
      'options = DEFAULT_CACHE_OPTIONS; grow() { this.options.size++; }',
      'const DEFAULT_CACHE_OPTIONS = { size: 1 };',
    ),
    findings: changed,
  },
  {
    name: 'a cache',
    code: basket('seen = priceCache; note() { this.seen.set(1, 2); }', 'const priceCache = new Map();'),
  },
  {
    name: 'state of the module',
    code: basket(
      `items = orders; ${ADD}`,
      'const orders: string[] = [];\nexport function flush() { orders.length = 0; }',
    ),
  },
  {
    name: 'a service',
    code: basket(
      'out = defaultOutput; quieten() { this.out.setLevel(0); this.out.stream.width = 1; }',
      "import { defaultOutput } from 'output';",
    ),
  },
  {
    name: 'a shallow copy that is changed at the top',
    code: basket('options = { ...DEFAULTS }; grow() { this.options.tags = []; }', 'const DEFAULTS = { tags: [""] };'),
  },
  {
    name: 'a shallow copy with an entry of its own',
    code: basket(
      'options = { ...DEFAULTS, tags: [""] }; tag() { this.options.tags.push(""); }',
      'const DEFAULTS = { tags: [""] };',
    ),
  },
  {
    name: 'a method for changing the defaults',
    code: basket('static setDefaults(more: object) { return Object.assign(DEFAULTS, more); }', DEFAULTS),
  },
  {
    name: 'a gap filled with a constant',
    code: basket('open(options = DEFAULTS) { if (!options.size) options.size = 1; }', DEFAULTS),
  },
  {
    name: 'defaults of each call',
    code: basket(
      'constructor(more: object) { const defaults = { size: 1 }; console.log(Object.assign(defaults, more)); }',
      '',
    ),
  },
  {
    name: 'aliases that go in a circle',
    file: 'case.js',
    code: code`
      const DEFAULT_A = DEFAULT_B.a, DEFAULT_B = { a: DEFAULT_A };
      class Basket { items = DEFAULT_A; constructor() { var a = b, b = a; this.more = a; } }
    `,
  },
  {
    name: 'a static that is attached after the class',
    file: 'case.js',
    code: 'class Basket { items = Basket.START; add(item) { this.items.push(item); } }\nBasket.START = [];',
    findings: [{ messageId: 'changed', fixes: ['[...Basket.START]'] }],
  },
  {
    name: "a merge by a function of the project's own",
    file: 'case.js',
    code: basket(
      'constructor(given) { this.options = extend(DEFAULTS, given); }',
      `${DEFAULTS}\nfunction extend(target, ...sources) { for (const source of sources) for (const key in source) target[key] = source[key]; return target; }`,
    ),
    findings: [{ messageId: 'mergedInto', fixes: ['extend({}, DEFAULTS, given)'] }],
  },
  {
    name: 'a merge by a function in another file',
    files: {
      'merge.ts':
        'export function mergeAll(target: any, ...sources: any[]) { for (const source of sources) for (const key in source) target[key] = source[key]; return target; }',
    },
    code: basket('options = mergeAll(DEFAULTS, { size: 2 });', `import { mergeAll } from './merge.js';\n${DEFAULTS}`),
    findings: [{ messageId: 'mergedInto' }],
  },
  {
    name: 'a merge that makes a new object',
    file: 'case.js',
    code: basket(
      'constructor(given) { this.options = merge(DEFAULTS, given); }',
      `${DEFAULTS}\nconst merge = (a, b) => ({ ...a, ...b });`,
    ),
  },
  ...suspect({
    name: 'a record that a getter hands out',
    code: basket(
      '#options = DEFAULTS; get options() { return this.#options; } set options(options) { this.#options = options; }',
      DEFAULTS,
    ),
    findings: [{ messageId: 'handedOut' }],
  }),
  {
    name: 'a record that is swapped as a value',
    code: basket(
      '#options = DEFAULTS; get options() { return this.#options; } resize(size: number) { this.#options = { ...this.#options, size }; }',
      DEFAULTS,
    ),
  },
  { name: "a short way to the module's state", code: basket(`items = items; ${ADD}`, "const items = [''];") },
  { name: 'a list that all instances fill', code: basket(`items = bought; ${ADD}`, 'const bought: string[] = [];') },
  {
    name: 'a persistent list',
    file: 'case.js',
    code: basket('items = EMPTY; plus(item) { return wrap(this.items.push(item)); }', 'const EMPTY = List();'),
  },
  {
    name: 'a default collaborator',
    file: 'case.js',
    code: basket('shop = defaultShop; enter() { this.shop.add(this); }', 'const defaultShop = new Shop();'),
  },
] satisfies Case[];
