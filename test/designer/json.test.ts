import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { computed, signal } from '@angular/core';
import { ref } from 'vue';
import { beansOf } from '../../eslint-plugin/analysis/classes/bean.js';
import { applyEdits } from '../../eslint-plugin/fixes/edit.js';
import { generateJsonMethods } from '../../eslint-plugin/fixes/json-methods.js';
import { code } from '../support/cases.js';
import { run } from '../support/programs.js';
import { Library } from './sweep/library.js';
import { generate, soundCode, warningsOf } from './workbench.js';

const throughJson = (value: unknown) => JSON.parse(JSON.stringify(value));

describe('the JSON generator', () => {
  const sound = soundCode({ linted: false });

  /** Each exports `A` and `sample`. `B`, where there is one, gets its pair first. */
  const SAMPLES: Record<string, string> = {
    'a props constructor': `
      interface Props { id: bigint; title?: string; due: Date; log?: () => void }
      export class A {
        readonly #id: bigint; title: string; deadline: Date;
        constructor(props: Props) { this.#id = props.id; this.title = props.title || 'new'; this.deadline = props.due; }
        secrets() { return this.#id; }
      }
      export const sample = Object.assign(new A({ id: 1n, due: new Date(2) }), { title: '' });`,
    'props that are merged in': `
      export class A { size!: number; due = new Date(0); constructor(props: { size: number; due?: Date }) { Object.assign(this, props); } }
      export const sample = new A({ size: 2, due: new Date(3) });`,
    'props in JavaScript': `
      export class A { constructor(props) { const { size, depth = 1 } = props; this.width = size; this.depth = depth; this.name = props.name; } }
      export const sample = new A({ size: 2, name: 'a' });`,
    'numbers that JSON lacks': `
      const NONE = Number.POSITIVE_INFINITY;
      export class A { most = NONE; range = [-Infinity, 1]; mean: number | null = NaN; limit: number; constructor(limit = Infinity) { this.limit = limit; } }
      export const sample = new A();`,
    'a subclass of a class with a generated pair': `
      export class B { private since = new Date(0); protected readonly id: string; constructor(id: string) { this.id = id; } touch() { this.since = new Date(4); return this; } }
      export class A extends B { tags = new Set<string>(); constructor(id: string, readonly size: number) { super(id); } }
      export const sample = new A('a', 2).touch(); sample.tags.add('b');`,
    'a subclass of a class with # fields': `
      export class B { #count = 0; add() { this.#count++; return this; } secrets() { return this.#count; } }
      export class A extends B { due = new Date(0); }
      export const sample = Object.assign(new A().add(), { due: new Date(1) });`,
    'a subclass of a class with a written pair': `
      interface Saved { n: string }
      class Base {
        #name = ''; onChange = () => this.name;
        get name() { return this.#name; } set name(name: string) { this.#name = name; }
        toJSON(): Saved { return { n: this.#name }; }
        static fromJSON(json: Saved) { return Object.assign(new Base(), { name: json.n }); }
      }
      export class A extends Base { n = 1n; secrets() { return this.onChange(); } }
      export const sample = Object.assign(new A(), { name: 'a', n: 2n });`,
    "a base's private fields": `
      abstract class Base { private since = new Date(0); touch() { this.since = new Date(4); return this; } }
      export class A extends Base { size = 1; }
      export const sample = new A().touch();`,
  };
  for (const [name, text] of Object.entries(SAMPLES)) {
    it(`gives back an equal object: ${name}`, () => {
      const language = name.includes('JavaScript') ? 'js' : 'ts';
      const based = text.includes('class B ') ? generate(text, language, 'json', 'class B ') : text;
      const result = generate(based, language, 'json', 'class A');
      if (language === 'ts') assert.equal(warningsOf(based, language, 'json', 'class A').length, 1, result);
      const { A, sample } = run(language === 'ts' ? sound(result, language) : result);
      const restored = A.fromJSON(throughJson(sample));
      const data = (object: object) => Object.entries(object).filter(([, value]) => typeof value !== 'function');
      assert.ok(restored instanceof A);
      assert.deepEqual([data(restored), restored.secrets?.()], [data(sample), sample.secrets?.()], result);
    });
  }

  it('saves the values of signals and refs', () => {
    const text = code`
      import { computed, signal } from '@angular/core';
      import { ref } from 'vue';
      export class A { readonly due = signal(new Date(0)); year = computed(() => this.due().getFullYear()); count = ref(0); }`;
    const { A } = run(sound(generate(text, 'ts', 'json'), 'ts'), { require: () => ({ computed, signal, ref }) });
    const sample = new A();
    sample.due.set(new Date(2001, 5));
    sample.count.value = 3;
    const restored = A.fromJSON(throughJson(sample));
    assert.deepEqual([restored.year(), restored.count.value], [2001, 3]);
  });

  it('says first what it leaves out, and takes from the caller what the constructor needs', () => {
    const text = code`
      interface Store { load(): void }
      export class A extends EventTarget {
        size = 1;
        when: Date | string = '';
        constructor(readonly store: Store) { super(); }
      }`;
    assert.deepEqual(warningsOf(text, 'ts', 'json', 'class A'), [
      'Generate toJSON and fromJSON (leaves out when, store; without the state of EventTarget; fromJSON also takes store)',
      'These cannot be restored from JSON, and are left out: when, store.',
      'The state that A inherits from EventTarget is not restored: it is out of sight.',
      'No saved field gives the constructor these, so the caller of fromJSON must: store.',
    ]);
    const result = sound(generate(text, 'ts', 'json', 'class A'), 'ts');
    assert.equal(result.match(/@transient/g)!.length, 2);
    const store = { load() {} };
    const restored = run(result).A.fromJSON({ size: 2 }, store);
    assert.deepEqual([restored.size, restored.store], [2, store]);
  });

  it("adds to a base's toJSON that has no fromJSON, and says that its state is not restored", () => {
    const text = code`
      class Base { id = 1; toJSON(key?: string) { return { id: this.id, key }; } }
      export class A extends Base { due = new Date(5); }`;
    assert.match(warningsOf(text, 'ts', 'json', 'class A')[1], /not restored: Base has no static fromJSON/);
    const { A } = run(sound(generate(text, 'ts', 'json', 'class A'), 'ts'));
    const saved = throughJson({ a: new A() }).a;
    assert.deepEqual([saved.id, saved.key, A.fromJSON(saved).due], [1, 'a', new Date(5)]);
  });

  it('leaves out a link to a parent, and keeps the children', () => {
    const text = code`
      export class A {
        parent: A | null = null; children: A[] = [];
        add(child: A) { child.parent = this; this.children.push(child); return this; }
      }`;
    assert.match(warningsOf(text, 'ts', 'json')[0], /leaves out parent\)/);
    const { A } = run(sound(generate(text, 'ts', 'json'), 'ts'));
    assert.ok(A.fromJSON(throughJson(new A().add(new A()))).children[0] instanceof A);
  });

  it('does not take for plain data an untyped field whose methods a subclass calls', () => {
    const text =
      'class B { constructor(app) { this.app = app; } }\nclass A extends B { size = 1; run() { this.app.start(); } }';
    assert.match(warningsOf(text, 'js', 'json')[0], /leaves out app; fromJSON also takes app/);
  });

  it('does not take an import that it cannot read for plain data', () => {
    const text = "import type { Point } from './point';\nclass A { size = 1; at?: Point; }";
    assert.match(warningsOf(text, 'ts', 'json')[0], /leaves out at\)/);
  });

  describe('with a class from another file', () => {
    const FILES = {
      'shapes/point.ts': 'export class Point { label = ""; constructor(public x: number, public y = 0) {} }',
      'shapes/box.ts': "import { Point } from './point.js';\nexport class Box { low = new Point(-Infinity); }",
      'money.ts': code`
        export type Currency = 'EUR';
        export class Money {
          constructor(private cents: bigint) {}
          toJSON() { return String(this.cents); }
          static fromJSON(json: string) { return new Money(BigInt(json)); }
        }`,
      'entity.ts': code`
        export class Entity {
          id = '';
          toJSON() { return { id: this.id }; }
          static fromJSON(json: { id: string }) { return Object.assign(new Entity(), json); }
        }`,
      'order.ts': code`
        import { Entity } from './entity.js';
        import type { Currency, Money } from './money.js';
        import { Box } from './shapes/box.js';
        export class Order extends Entity {
          prices = new Map<Currency, Money>();
          area = new Box();
        }`,
    };
    let root: string;
    before(() => {
      root = mkdtempSync(join(tmpdir(), 'beans-json-'));
      for (const [path, text] of Object.entries(FILES)) {
        mkdirSync(dirname(join(root, path)), { recursive: true });
        writeFileSync(join(root, path), text);
      }
    });
    after(() => rmSync(root, { recursive: true }));

    it('uses its pair or else its fields, and imports it as a value', () => {
      const path = join(root, 'order.ts');
      const library = new Library([path]);
      const outcome = generateJsonMethods(beansOf(library.open(path))[0]);
      assert.ok('edits' in outcome, JSON.stringify(outcome));
      assert.deepEqual(outcome.warnings, []);
      const result = applyEdits(FILES['order.ts'], outcome.edits);
      assert.deepEqual(library.errorsAddedBy(new Map([[path, result]])).get(path), [], result);
      assert.match(result, /import { type Currency, Money }[^]*import { Point } from '.\/shapes\/point.js';/);

      writeFileSync(path, result);
      const loaded = new Map<string, ReturnType<typeof run>>();
      const load = (file: string): ReturnType<typeof run> => {
        const require = (name: string) => load(join(dirname(file), name.replace(/js$/, 'ts')));
        return loaded.get(file) ?? loaded.set(file, run(readFileSync(file, 'utf8'), { require })).get(file)!;
      };
      const [{ Order }, { Money }] = [load(path), load(join(root, 'money.ts'))];
      const order = Object.assign(new Order(), { id: 'a' });
      order.prices.set('EUR', new Money(5n));
      order.area.low.label = 'b';
      assert.deepEqual(Order.fromJSON(throughJson(order)), order);
    });
  });
});
