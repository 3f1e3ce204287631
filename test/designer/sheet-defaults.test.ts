import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isCssColor } from '../../server/designer/generators/sheet/css-color.js';
import { setProperty, sheet } from '../../server/designer/index.js';
import type { SheetValue } from '../../server/protocol.js';
import { run } from '../support/programs.js';
import { unpacked } from '../support/published.js';
import { open, resultOf, soundCode } from './workbench.js';

function rowsOf(text: string, at = 'class A', language = 'ts') {
  const { model, params } = open(text, language, at);
  return sheet(model, params)!.rows;
}
const rowOf = (text: string, language = 'ts') => rowsOf(text, 'class A', language).find(({ name }) => name === 'x');

function set(text: string, value: SheetValue, { property = 'x', at = 'class A', language = 'ts' } = {}) {
  const { model, params } = open(text, language, at);
  return resultOf(text, setProperty(model, { ...params, property, value }));
}

const constructed = (body: string, before = '', members = 'x: number;') =>
  `${before}\nexport class A {\n  ${members}\n  constructor(options: { x?: number } = {}) {\n    ${body}\n  }\n}\n`;

describe('the property sheet: where a default comes from', () => {
  const sound = soundCode({ linted: false });
  const DEFAULTS = 'const DEFAULTS = { y: 1, x: 3 };';

  const FALLBACKS = [
    constructed('this.x = options.x ?? 3;'),
    constructed('this.x = options?.x || 3;'),
    constructed('this.x = options.x !== undefined ? options.x : 3;'),
    constructed("this.x = typeof options.x === 'number' ? options.x : 3;"),
    constructed('this.x = options.x == null ? 3 : options.x;'),
    constructed("this.x = 'x' in options ? options.x! : 3;"),
    constructed('const { x = 3 } = options;\n    this.x = x;'),
    constructed('const size = options.x ?? 3;\n    this.x = size;'),
    constructed('let { x } = options;\n    if (x === undefined) x = 3;\n    this.x = x;'),
    constructed('if (options.x === undefined) this.x = 3;\n    else this.x = options.x;', '', 'x = 1;'),
    constructed('if (options.x !== undefined) this.x = options.x;', '', 'x = 3;'),
    constructed('if (Number.isFinite(options.x)) this.x = options.x!;', '', 'x = 3;'),
    constructed('this.x = options.x ?? DEFAULTS.x;', DEFAULTS),
    constructed('const all = { ...DEFAULTS, ...options };\n    this.x = all.x;', DEFAULTS),
    constructed('const { x } = Object.assign({}, DEFAULTS, options);\n    this.x = x;', DEFAULTS),
    constructed('Object.assign(this, DEFAULTS, options);', 'const DEFAULTS = Object.freeze({ x: 3 });', 'x = 1;'),
    constructed('Object.assign(this, options);', '', 'x = 3;'),
    constructed('this.x = options.x ?? A.defaults.x;', '', 'static readonly defaults = { x: 3 };\n  x: number;'),
    constructed('this.#all = { ...DEFAULTS, ...options };\n    this.x = this.#all.x;', DEFAULTS, '#all;\n  x: number;'),
    constructed('this.#start(options.x);', '', 'x = 1;\n  #start(x = 3) { this.x = x; }'),
    constructed(
      'this.x = options.x ?? 3;',
      '',
      '#x = 1;\n  get x() { return this.#x; }\n  set x(x) { if (x !== this.#x) this.#x = x; }',
    ),
    'class B { x: number; constructor(options: { x?: number }) { this.x = options.x ?? 1; } }\n' +
      'export class A extends B { constructor(options = {}) { super({ x: 3, ...options }); } }',
  ];
  for (const text of FALLBACKS) {
    it(`edits the literal in ${text.replace(/\s+/g, ' ').replace(/export class A|constructor\(options: .*?= {}\)/g, '')}`, () => {
      assert.equal(rowOf(text)?.value, '3', rowOf(text)?.readOnlyReason ?? '');
      const result = sound(set(text, '4'), 'ts');
      assert.equal(result, text.replace('3', '4'));
      const { A } = run(result);
      assert.deepEqual([new A().x, new A({ x: 9 }).x], [4, 9]);
    });
  }

  it('keeps a falsy argument working when the default after || stops being falsy', () => {
    const flag = (value: string) =>
      `export class A { x: boolean; constructor(o: { x?: boolean; y?: boolean } = {}) { this.x = ${value}; } }`;
    for (const value of ['o.x || false', 'o.y || o.x || false', '(o && o.x) || false', 'o && o.x || false']) {
      const { A } = run(sound(set(flag(value), true), 'ts'));
      assert.deepEqual([new A().x, new A({ x: false }).x], [true, false], value);
    }
    assert.equal(set(flag('o.x || false'), true), flag('o.x ?? true'));
    assert.equal(set(flag('o.x ?? true'), false), flag('o.x ?? false'));
  });

  it('neither shows nor writes a default that the constructor overwrites', () => {
    const overwritten: [string, string, RegExp][] = [
      ['this.x = options.x!;', '', /argument of the constructor/],
      ['this.x *= 2;', '', /not a literal/],
      ['this.x++;', '', /not a literal/],
      ['[this.x] = [5];', '', /not a literal/],
      ['if (Math.random() > 0.5) this.x = 5;', '', /may overwrite/],
      ['if (Date.now()) return;\n    this.x = 5;', '', /may overwrite/],
      ['for (const n of [5]) this.x = n;', '', /may overwrite/],
      ['Object.assign(this, JSON.parse(""));', '', /may overwrite/],
      ['this.reset();', 'reset() { this.x = 5; }', /reset\(\) set it/],
      ['this.y = 2;', 'set y(y: number) { this.x = y * 2; }', /may overwrite/],
      ['const self = this;\n    self.x = Date.now();', '', /not a literal/],
    ];
    for (const [body, members, reason] of overwritten) {
      const text = constructed(body, '', `x = 1;\n  ${members}`);
      const { editor, value, readOnlyReason } = rowOf(text)!;
      assert.deepEqual([editor, value === '1'], [null, false], body);
      assert.match(readOnlyReason!, reason, body);
      assert.equal(set(text, '7'), readOnlyReason);
    }
    assert.equal(rowOf(constructed('this.x.push(2);', '', 'x = [1];'))!.editor, null);
    assert.equal(rowOf(constructed('setTimeout(() => (this.x = 5));', '', 'x = 1;'))!.value, '1');
  });

  it('leaves alone a constant that serves more than this default', () => {
    const others: [string, RegExp][] = [
      [constructed('this.x = LIMITS.most;', 'const LIMITS = { most: 3 };'), /not a literal/],
      [constructed('this.x = DEFAULTS.x;', `${DEFAULTS} class B { x = DEFAULTS.x; }`), /shared with B/],
      [constructed('const n = 3;\n    this.x = n;\n    this.y = n;', '', 'x: number; y: number;'), /shared/],
      [constructed('this.x = this.y;', '', 'x: number; y = 3;'), /not a literal/],
    ];
    for (const [text, reason] of others) assert.match(set(text, '4'), reason);
  });

  it('does not overrule an argument that a base class takes', () => {
    const text =
      'class B { x: number; constructor(o: { x?: number } = {}) { this.x = o.x ?? 1; } }\nclass A extends B {}';
    assert.deepEqual([rowOf(text)!.value, set(text, '2')], ['1', 'The constructor of B takes it as an argument.']);
  });

  it('keeps the type that a field has in JavaScript', () => {
    const timer = 'class A { x = null; start() { this.x = 1; } stop() { this.x = null; } }';
    assert.match(set(timer, '2', { language: 'js' }), /type is not known/);
    const base = "class B { constructor() { /** @type {'a' | 'b'} */ this.x = 'a'; } }\nexport class A extends B {}";
    assert.equal(new (run(sound(set(base, 'b', { language: 'js' }), 'js')).A)().x, 'b');
  });

  it('takes only a string of the form that its type has', () => {
    const text = "export class A { x: 'auto' | `${number}px` = 'auto'; }";
    assert.equal(sound(set(text, '1.5px'), 'ts'), text.replace("= 'auto'", "= '1.5px'"));
    assert.equal(set(text, 'wide'), '"wide" is none of \'auto\', `${number}px`.');
  });

  it('leaves alone a literal that is its own type', () => {
    const texts = [
      "class B { x = 'b' as const; constructor() { this.x = 'b'; } }\nclass A extends B {}",
      "interface Tagged { x: 'a' }\nclass A implements Tagged { readonly x = 'a'; }",
    ];
    for (const text of texts) assert.match(set(text, 'c'), /only one value/);
  });

  it('has no row for a method that adds to what it keeps, and never rewrites its call', () => {
    for (const body of ['this.#bits |= x;', 'this.#bits = this.#bits | x;', 'console.log(x);']) {
      const text = `class A { #bits = 0; constructor() { this.setX(4); } setX(x: number) { ${body} } }`;
      assert.equal(rowOf(text), undefined);
      assert.doesNotMatch(set(text, '8'), /class A/);
    }
  });

  const angular = (members: string) =>
    `import { computed, input, model, signal } from '@angular/core';\nclass A { ${members} }`;
  const vue = (members: string) => `import { ref } from 'vue';\nclass A { ${members} }`;
  const lit = (members: string) =>
    `import { LitElement } from 'lit';\nclass A extends LitElement {\n  static properties = { x: { type: Number } };\n${members}}`;
  const DECLARED: [string, SheetValue | null, SheetValue, string, string?][] = [
    [angular('x = input(1);'), '1', '2', angular('x = input(2);')],
    [
      angular("readonly x = input<'s' | 'm'>('s', { alias: 'y' });"),
      's',
      'm',
      angular("readonly x = input<'s' | 'm'>('m', { alias: 'y' });"),
    ],
    [angular('x = model(0);'), '0', '5', angular('x = model(5);')],
    [angular('x = signal(false);'), false, true, angular('x = signal(true);')],
    [angular('x = input<string>();'), null, 'a', angular("x = input<string>('a');")],
    [angular('x = signal([1]);'), ['1'], [], angular('x = signal<number[]>([]);')],
    [
      angular('x = signal(0); constructor() { this.x.set(1); }'),
      '1',
      '2',
      angular('x = signal(0); constructor() { this.x.set(2); }'),
    ],
    [vue('x = ref(0);'), '0', '1', vue('x = ref(1);')],
    [
      vue('x = ref(0); constructor() { this.x.value = 1; }'),
      '1',
      '2',
      vue('x = ref(0); constructor() { this.x.value = 2; }'),
    ],
    [
      lit('  constructor() { super(); this.x = 1; }\n'),
      '1',
      '2',
      lit('  constructor() { super(); this.x = 2; }\n'),
      'js',
    ],
    [
      lit('  declare x: number;\n'),
      null,
      '2',
      lit('  declare x: number;\n\n  constructor() {\n    super();\n    this.x = 2;\n  }\n'),
    ],
  ];
  for (const [text, shown, value, after, language] of DECLARED) {
    it(`edits ${text.split('\n').slice(1).join('').replace(/\s+/g, ' ')}`, () => {
      assert.equal(set(text, value, { language }), after);
      assert.deepEqual([rowOf(text, language)!.value, rowOf(after, language)!.value], [shown, value]);
    });
  }

  it('has no editor for a required input or a computed signal', () => {
    assert.match(set(angular('x = input.required<number>();'), '1'), /required/);
    assert.match(set(angular('x = computed(() => 1);'), '2'), /computed/);
    assert.match(set(angular('x = signal(0); constructor() { this.x.update((n) => n + 1); }'), '2'), /not a literal/);
  });

  it("edits each of the eight defaults of Lumino's TabBar", () => {
    const text = readFileSync(join(unpacked('@lumino/widgets', '2.11.0'), 'src/tabbar.ts'), 'utf8');
    const at = 'class TabBar<T>';
    const changes: Record<string, [SheetValue, SheetValue, string]> = {
      tabsMovable: [false, true, '?? true'],
      titlesEditable: [false, true, '?? true'],
      allowDeselect: [false, true, '?? true'],
      addButtonEnabled: [false, true, '?? true'],
      insertBehavior: ['select-tab-if-needed', 'none', "|| 'none'"],
      removeBehavior: ['select-tab-after', 'none', "|| 'none'"],
      name: ['', 'Tabs', "?? 'Tabs'"],
      orientation: ['horizontal', 'vertical', "|| 'vertical'"],
    };
    const rows = rowsOf(text, at);
    for (const [property, [shown, value, written]] of Object.entries(changes)) {
      assert.equal(rows.find(({ name }) => name === property)?.value, shown, property);
      const line = new RegExp(`(?<=this.${property} = options.${property} ).*(?=;)`);
      assert.equal(set(text, value, { property, at }), text.replace(line, written), property);
    }
  });

  it('takes a CSS colour, and nothing else', () => {
    const colors =
      '#fff|#11223344|RebeccaPurple|transparent|currentColor|rgb(1, 2, 3)|rgb(1 2 3 / 50%)|oklch(70% 0.1 20)';
    const worked = 'var(--accent, red)|color-mix(in srgb, red 40%, #00f)|light-dark(#000, white)|rgb(from red r g 0)';
    const others =
      '|banana|fade|#12|#12345|rgb(1, 2)|rgb(1 2 3|foo(1)|hsl(a, b, c)|url(x)|var(x)|red;|constructor|rgb(1 2 3) x)';
    assert.deepEqual(
      `${colors}|${worked}`.split('|').filter((text) => !isCssColor(text)),
      [],
    );
    assert.deepEqual(others.split('|').filter(isCssColor), []);
    assert.match(set("class A { /** @editor color */ x = 'red'; }", 'banana'), /is not a colour/);
  });
});
