import assert from 'node:assert/strict';
import fc from 'fast-check';
import { run } from '../support/programs.js';
import { generate, soundCode, type Generator } from './workbench.js';

const inClass = (...members: string[]) => `export class A {\n${members.map((line) => `  ${line}\n`).join('')}}\n`;

/** Each change as [name, old, new]. */
function changesOf(bean: { addPropertyChangeListener(listener: (event: Record<string, unknown>) => void): void }) {
  const heard: unknown[][] = [];
  bean.addPropertyChangeListener(({ propertyName, oldValue, newValue }) =>
    heard.push([propertyName, oldValue, newValue]),
  );
  return heard;
}

function veto(): never {
  throw new Error('vetoed');
}

describe('the generators', () => {
  const sound = soundCode();

  for (const language of ['ts', 'js']) {
    const typed = (ts: string, js: string) => (language === 'ts' ? ts : js);
    const parameter = (head: string, name: string, type: string) =>
      typed(`${head}(${name}: ${type})`, `/** @param {${type}} ${name} */\n  ${head}(${name})`);
    const written = (text: string, ...steps: [Generator, string?][]) =>
      steps.reduce((code, [generator, at]) => sound(generate(code, language, generator, at), language), text);
    const made = (text: string, ...steps: [Generator, string?][]) => {
      const { A, make } = run(written(text, ...steps));
      return make?.() ?? new A();
    };

    describe(language, () => {
      it('hides a public field behind native accessors, where the file has no style', () => {
        const bean = made(inClass('size = 1;', 'grow() { this.size++; }'), ['accessors', 'size = 1']);
        bean.size = 4;
        bean.grow();
        assert.deepEqual([bean.size, Object.keys(bean)], [5, []]);
      });

      it('writes methods where the file has them, and moves the uses of the field', () => {
        const text = inClass(
          '_id = 1;',
          'isOpen = false;',
          'getId() { return this._id; }',
          'flip() { const { isOpen } = this; this.isOpen = !isOpen; }',
        );
        const bean = made(
          `${text.replace('export ', '')}export const make = () => new A();\n`,
          ['accessors', 'isOpen = false'],
          ['accessors', '_id = 1'],
        );
        bean.setOpen(true);
        bean.flip();
        bean.setId(2);
        assert.deepEqual([bean.isOpen(), bean.getId(), Object.keys(bean)], [false, 2, ['_id', '_open']]);
      });

      it('keeps the name of a field that is used from outside', () => {
        const text = `${inClass('#id = 1;', 'size = 1;', 'getId() { return this.#id; }')}export const size = new A().size;\n`;
        assert.equal(run(written(text, ['accessors', 'size = 1'])).size, 1);
      });

      it('copies a collection on its way in and out', () => {
        const bean = made(inClass("tags = ['a'];", "mark() { this.tags.push('m'); }"), ['accessors', 'tags = ']);
        const given = ['b'];
        bean.tags = given;
        given.push('c');
        bean.tags.push('d');
        bean.mark();
        assert.deepEqual(bean.tags, ['b', 'm']);
      });

      it('copies a collection that the constructor is given', () => {
        const constructor = `${parameter('constructor', 'tags', 'string[]')} { this.tags = tags; }`;
        const text = inClass(...(language === 'ts' ? ['tags: string[];'] : []), constructor);
        const given = ['a'];
        const bean = new (run(written(text, ['accessors', typed('tags: string[];', 'tags = ')])).A)(given);
        given.push('b');
        assert.deepEqual(bean.tags, ['a']);
      });

      it('throws on a bad index', () => {
        const bean = made(inClass("#items = ['a', 'b'];"), ['indexed', '#items']);
        bean.setItem(1, 'c');
        for (const index of [-1, 2, 0.5, NaN]) {
          assert.throws(() => bean.getItem(index), RangeError);
          assert.throws(() => bean.setItem(index, 'x'), RangeError);
        }
        assert.deepEqual([bean.getItem(0), bean.items], ['a', ['a', 'c']]);
      });

      it('announces the old and the new value once, and no change not at all', () => {
        const bean = made(inClass('size = 1;', 'grow() { this.size += 1; }'), ['bound', 'size = 1']);
        const heard = changesOf(bean);
        bean.size = 2;
        bean.size = 2;
        bean.grow();
        assert.deepEqual(heard, [
          ['size', 1, 2],
          ['size', 2, 3],
        ]);
      });

      for (const order of [
        ['bound', 'constrained'],
        ['constrained', 'bound'],
      ] as const) {
        it(`leaves the value unchanged on a veto: ${order.join(', then ')}`, () => {
          const setter = `${parameter('setSize', 'size', 'number')} { this.#size = Math.min(size, 9); return this; }`;
          const text = inClass('#size = 1;', 'getSize() { return this.#size; }', setter);
          const bean = made(text, [order[0], 'setSize'], [order[1], 'getSize']);
          const heard = changesOf(bean);
          bean.addVetoableChangeListener(({ newValue }: { newValue: number }) => newValue === 9 && veto());
          bean.setSize(2);
          assert.throws(() => bean.setSize(20), /vetoed/);
          assert.deepEqual([bean.getSize(), heard], [2, [['size', 1, 2]]]);
        });
      }

      it('announces once from a setter with branches', () => {
        const body = 'if (size < 0) return;\n    if (size > 9) this.#size = 9;\n    else this.#size = size;';
        const text = inClass(
          '#size = 1;',
          'get size() { return this.#size; }',
          `${parameter('set size', 'size', 'number')} {\n    ${body}\n  }`,
        );
        const bean = made(text, ['bound', 'set size']);
        const heard = changesOf(bean);
        for (const size of [-1, 20, 3]) bean.size = size;
        assert.deepEqual(heard, [
          ['size', 1, 9],
          ['size', 9, 3],
        ]);
      });

      for (const order of [
        ['indexed', 'bound', 'constrained'],
        ['constrained', 'bound', 'indexed'],
      ] as const) {
        it(`keeps the contracts for one element too: ${order.join(', ')}`, () => {
          const bean = made(
            inClass('#items = [1, 2];'),
            ...order.map((step): [Generator, string] => [step, '#items = [1']),
          );
          const heard = changesOf(bean);
          bean.addVetoableChangeListener(({ newValue }: { newValue: number[] }) => newValue.includes(0) && veto());
          bean.setItem(0, 5);
          assert.throws(() => bean.setItem(1, 0), /vetoed/);
          assert.deepEqual([bean.items, heard], [[5, 2], [['items', [1, 2], [5, 2]]]]);
        });
      }

      it('fires through the support that a base class has', () => {
        const base = written(inClass('size = 1;').replace('A', 'Base'), ['bound', 'size']);
        const text = written(`${base}export class A extends Base {\n  tint = '';\n}\n`, ['bound', 'tint']);
        assert.equal(text.match(/addPropertyChangeListener/g)!.length, 1);
        const bean = new (run(text).A)();
        const heard = changesOf(bean);
        bean.tint = 'red';
        assert.deepEqual(heard, [['tint', '', 'red']]);
      });

      it('tells every listener of a multicast set, even when one removes itself', () => {
        const bean = made('/** @defaultEvent tick */\nexport class A {}\n', ['eventSet']);
        const heard: unknown[] = [];
        const once = () => (heard.push('once'), bean.removeTickListener(once));
        bean.addTickListener(once);
        bean.addTickListener(({ source }: { source: object }) => heard.push(source === bean));
        bean.fireTick();
        bean.fireTick();
        assert.deepEqual(heard, ['once', true, true]);
      });

      it('refuses a second listener of a unicast set', () => {
        const bean = made('export class A {}\n', ['unicast', 'class A'], ['unicast', 'class A']);
        let heard = 0;
        const listener = () => heard++;
        bean.addActionListener(listener);
        assert.throws(() => bean.addActionListener(() => {}), { name: 'TooManyListenersError' });
        bean.fireAction();
        bean.fireAction2();
        bean.removeActionListener(listener);
        bean.fireAction();
        assert.equal(heard, 1);
      });

      it('saves and restores a bean that has listeners', () => {
        const text = inClass('size = 1;', 'since = new Date(0);', "#items = ['a'];");
        const { A } = run(
          written(text, ['bound', 'size'], ['indexed', '#items'], ['json', 'class A'], ['eventSet', 'class A']),
        );
        const bean = Object.assign(new A(), { size: 2, since: new Date(5), items: ['b'] });
        const copy = A.fromJSON(JSON.parse(JSON.stringify(bean)));
        assert.deepEqual([copy.size, copy.since, copy.items], [2, new Date(5), ['b']]);
      });
    });
  }

  it('follows indentation, quotes, semicolons, line ends and field naming', () => {
    const text = 'export class A {\r\n\tprivate m_id = "a"\r\n\tsize = 1\r\n}\r\n';
    const result = sound(generate(text, 'ts', 'bound', 'size'), 'ts');
    assert.doesNotMatch(result, /;|'|#|^ |[^\r]\n/m);
    assert.match(result, /^\tprivate m_size = 1\r$/m);
    assert.match(result, /^\t\tthis.firePropertyChange\("size", oldValue, value\)\r$/m);
  });

  const FIELDS = [
    ['ts', 'constructor(public x: number) { console.log({ x }); }'],
    ['ts', 'x?: () => void;'],
    ['ts', 'x?: string[];'],
    ['ts', "private x: 'a' | 'b' = 'a';"],
    ['ts', 'protected x = new Map<string, Date>();'],
    ['ts', 'accessor x = 0;'],
    ['ts', 'x: Record<string, number> = {};'],
    ['ts', 'x = new Uint8Array(2);'],
    ['ts', 'x: {\n    a: number\n    b: number\n  } | null = null;'],
    ['ts', '#x?: number;\n  get x() { return (this.#x ??= 1); }\n  twice() { return this.x * 2; }'],
    ['ts', 'x: [number, string] = [0, ""];'],
    ['ts', 'x = { a: 1 }.a.toFixed().split("").length;'],
    ['ts', '#x = Math.random() > 0 ? null : setTimeout(() => {}); #y = 1; getY() { return this.#y; }'],
    ['ts', 'x: number; constructor() { this.x = 1; this.x += 1; }'],
    ['js', 'constructor() {\n    /** @type {string | null} */\n    this.x = null;\n  }'],
    ['js', 'constructor() {\n    this.x_ = 0;\n  }'],
    ['js', 'constructor(open = true) {\n    if (!open) return;\n    this.x = [1];\n  }'],
  ];
  for (const [language, members] of FIELDS) {
    it(`handles ${members.replace(/\s+/g, ' ')}`, () => {
      const text = inClass(members);
      const at = text.slice(text.search(/\bx_?[?: ]/));
      for (const generator of ['accessors', 'bound', 'constrained'] as const)
        sound(generate(text, language, generator, at), language);
    });
  }

  it('fires through a support object that the class uses already', () => {
    const text = `declare const support: { firePropertyChange(name: string, a: unknown, b: unknown): void };
${inClass('#support = support;', 'size = 1;', "touch() { this.#support.firePropertyChange('size', 0, 1); }")}`;
    assert.match(
      generate(text, 'ts', 'bound', 'size = 1'),
      /this.#support.firePropertyChange\('size', oldValue, value\)/,
    );
  });

  it('says why it cannot be applied', () => {
    const accessors = ['#x = 1;', 'get x() { return this.#x; }', 'set x(x: number) { this.#x = x; }'];
    const refusals: [string[], Generator, string, RegExp][] = [
      [accessors, 'accessors', 'get x', /has its accessors already/],
      [['@Input() x = 1;'], 'accessors', 'x = 1', /has a decorator/],
      [['x = 1;', '}', 'class B extends A {', 'override x = 2;'], 'accessors', 'x = 1', /B overrides 'x'/],
      [['x = [1];', '}', '{', 'new A().x.push(2);'], 'accessors', 'x = [', /Line 5 changes 'x' in place/],
      [['constructor() { this.x = 1; }'], 'accessors', 'x = 1', /Not offered/],
      [['#x?: Date;', 'get x(): Date | null { return this.#x ?? null; }'], 'accessors', 'get x', /converts its value/],
      [['readonly x = 1;'], 'bound', 'x = 1', /read-only/],
      [['#x = 1;', 'x() {}', 'getX(a: string) {}'], 'accessors', '#x', /already has a member named 'x'/],
      [['x?: number[];'], 'indexed', 'x?', /does not always hold an array/],
      [['x = 1;', 'addPropertyChangeListener() {}'], 'bound', 'x = 1', /no firePropertyChange/],
      [[...accessors.slice(0, 2), 'set x(x: number) { store(x); }'], 'bound', 'set x', /no statement that assigns/],
      [['toJSON() { return {}; }'], 'json', 'class A', /toJSON/],
      [['x = 1;'], 'indexed', 'x = 1', /Not offered/],
      [['static x = 1;'], 'accessors', 'x = 1', /Not offered/],
      [['x = () => {};'], 'accessors', 'x = ', /Not offered/],
      [['run() { go(); }'], 'eventSet', 'go', /Not offered/],
    ];
    for (const [members, generator, at, reason] of refusals)
      assert.match(generate(inClass(...members), 'ts', generator, at), reason);
    const bound = generate(inClass(...accessors), 'ts', 'bound', 'get x');
    assert.equal(generate(bound, 'ts', 'bound', 'get x'), "'x' is bound already.");
  });

  it('composes in any order, in any style', () => {
    const step = fc.oneof(
      fc.tuple(
        fc.constantFrom<Generator>('accessors', 'bound', 'constrained', 'indexed'),
        fc.constantFrom(' = 17', ' = [4, 2]', ' = false'),
      ),
      fc.tuple(fc.constantFrom<Generator>('eventSet', 'unicast', 'json'), fc.constant('class A')),
    );
    const style = fc.record({
      language: fc.constantFrom('ts', 'js'),
      mark: fc.constantFrom('', '#', '_'),
      gap: fc.constantFrom('\n  ', '\r\n\t'),
      end: fc.constantFrom(';', ''),
      getter: fc.boolean(),
    });
    for (const [{ language, mark, gap, end, getter }, steps] of fc.sample(
      fc.tuple(style, fc.array(step, { minLength: 6, maxLength: 9 })),
      { seed: 7, numRuns: 24 },
    )) {
      const members = [`${mark}size = 17${end}`, `${mark}rows = [4, 2]${end}`, `${mark}open = false${end}`];
      if (getter) members.push(`getKind() { return 'a'${end} }`);
      let text = `export class A {${gap}${members.join(gap)}${gap.replace(/[ \t]/g, '')}}`;
      for (const [generator, at] of steps) {
        const result = generate(text, language, generator, at);
        if (result.includes('class A')) text = result;
        else assert.match(result, /already|Not offered/, text);
      }
      assert.doesNotMatch(text, /PropertyChangeEvent2|TooManyListenersError2/);
      const bean = new (run(sound(text, language)).A)();
      if (!/['"]size['"], oldValue/.test(text) || !bean.addPropertyChangeListener) continue;
      const heard = changesOf(bean);
      if (bean.setSize) bean.setSize(3);
      else bean.size = 3;
      assert.deepEqual(heard, text.includes("firePropertyChange('size'") ? [['size', 17, 3]] : []);
    }
  });
});
