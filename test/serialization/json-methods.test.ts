import assert from 'node:assert/strict';
import { join } from 'node:path';
import * as parser from '@typescript-eslint/parser';
import fc from 'fast-check';
import type ts from 'typescript';
import { beansOf } from '../../eslint-plugin/analysis/classes/bean.js';
import { applyEdits } from '../../eslint-plugin/fixes/edit.js';
import { addJsonMethods, obstacleToJsonMethods } from '../../eslint-plugin/fixes/json-methods.js';
import { openText } from '../../eslint-plugin/model/open-file.js';
import { code } from '../support/cases.js';
import { lint } from '../support/lint.js';
import { programOver, run, typeErrors, VIRTUAL_ROOT } from '../support/programs.js';
import { CONVERTIBLE, typedValues } from './typed-values.js';

const beanIn = (source: string, file = 'case.ts') =>
  beansOf(openText(parser, file, source)).find(({ name }) => name === 'Bean')!;

/** Each exports `Bean`, and `sample`: an instance that differs from a new one. */
interface Sample {
  name: string;
  source: string;
  file?: string;
}

const WRITTEN: Sample[] = [
  {
    name: 'private, read-only and optional state',
    source: code`
      /** @serializable json */
      export class Bean {
        #since = new Date(0);
        readonly #seen = new Map<string, bigint>();
        readonly #tags = new Set<string>();
        readonly #log: string[] = [];
        readonly ids = new Set<number>();
        private _name = '';
        name = '';
        home?: URL;
        gaps: (Date | undefined)[] = [];
        onChange: () => void = Function.prototype as () => void;
        fill() {
          this.#since = new Date(5);
          this.#seen.set('a', 1n);
          this.#tags.add('b');
          this.#log.push('c');
          this.ids.add(1);
          this._name = 'd';
          this.home = new URL('a:b');
          this.gaps = [undefined, new Date(1)];
          return this;
        }
        secrets() {
          return structuredClone([this.#since, this.#seen, this.#tags, this.#log]);
        }
      }
      export const sample = new Bean().fill();
    `,
  },
  {
    name: 'constructor arguments and an inherited field',
    source: code`
      class Entity {
        protected created = new Date(0);
      }
      export class Bean<T extends string> extends Entity {
        total: bigint;
        constructor(readonly tags: Set<T>, amount: bigint, readonly due?: Date) {
          super();
          this.total = amount;
        }
      }
      export const sample = Object.assign(new Bean(new Set(['a']), 5n, new Date(7)), { created: new Date(9) });
    `,
  },
  {
    name: 'a destructured argument',
    source: code`
      export class Bean {
        due: Date;
        constructor({ due }: { due: Date }) {
          this.due = due;
        }
      }
      export const sample = new Bean({ due: new Date(3) });
    `,
  },
  {
    name: 'classes that hold each other',
    source: code`
      class Shelf {
        boxes: Bean[] = [];
      }
      export class Bean {
        id = 0n;
        next: Bean | null = null;
        shelf = new Shelf();
      }
      export const sample = new Bean();
      sample.next = Object.assign(new Bean(), { id: 1n });
      sample.shelf.boxes.push(Object.assign(new Bean(), { id: 2n }));
    `,
  },
  {
    name: 'JavaScript with tabs and no semicolons',
    file: 'case.js',
    source: code`
      /** @serializable json */
      export class Bean {
      	/** @param {bigint} id */
      	constructor(id) {
      		this.id = id
      		/** @type {Map<string, Set<Date>>} */
      		this.visits = new Map()
      		/** @type {Bean[]} */
      		this.parts = []
      		this.tags = new Set()
      	}
      }
      export const sample = new Bean(1n)
      sample.visits.set("a", new Set([new Date(1)]))
      sample.parts.push(new Bean(2n))
      sample.tags.add("b")
    `,
  },
];

const fields = fc.tuple(typedValues(CONVERTIBLE, 'A'), typedValues(CONVERTIBLE, 'B'));

const GENERATED = fc.sample(fields, { seed: 5, numRuns: Number(process.env.RUNS ?? 50) }).map(([a, b]): Sample => ({
  name: `${a.type} and ${b.type}`,
  source: code`
      ${a.before}${b.before}/** @serializable json */
      export class Bean {
        second?: ${b.type};
        constructor(readonly first: ${a.type}) {}
      }
      export const sample = new Bean(${a.value});
      sample.second = ${b.value};
    `,
}));

describe('generated toJSON and fromJSON', () => {
  const samples = [...WRITTEN, ...GENERATED];
  const pathOf = (at: number) => join(VIRTUAL_ROOT, `${at}`, samples[at]!.file ?? 'case.ts');
  let results: string[];
  let program: ts.Program | undefined;
  before(() => {
    results = samples.map(({ source, file }) => applyEdits(source, addJsonMethods(beanIn(source, file)) ?? []));
    program = programOver(new Map(results.map((result, at) => [pathOf(at), result])));
  });
  after(() => (program = undefined));

  samples.forEach(({ name, source, file }, at) => {
    it(`compile, are clean and give back an equal object: ${name}`, () => {
      const result = results[at]!;
      assert.notEqual(result, source, obstacleToJsonMethods(beanIn(source, file)));
      assert.deepEqual(typeErrors(program!, pathOf(at)), [], result);
      const said = (text: string) => lint(text, { preset: 'strict', file }).map(({ message }) => message);
      const others = said(source).filter((message) => !message.includes('JSON'));
      assert.deepEqual(said(result), others, result);
      const { Bean, sample } = run(result);
      const restored = Bean.fromJSON(JSON.parse(JSON.stringify(sample)));
      assert.deepEqual(restored, sample, result);
      assert.deepEqual(restored.secrets?.(), sample.secrets?.());
    });
  });

  const OBSTACLES = {
    'class Bean { a = 1; toJSON() {} }': 'already has toJSON()',
    'abstract class Bean { a = 1; }': 'cannot be constructed',
    'class Bean extends Unseen { a = 1; }': 'out of sight',
    'class Base { #a = 1; } class Bean extends Base {}': '#a is private to Base',
    'class Bean { a = 1; constructor(seed: number) {} }': 'No saved field gives seed',
    'class Bean { a: Date | string = ""; }': 'Bean.a',
    'class Bean { a = { id: 1, run() {} }; }': 'Bean.a',
    'interface Tree { at: Date; all: Tree[] } class Bean { a?: Tree; }': 'Bean.a',
    'class A { x = 1; } class B extends A {} class Bean { a = new A(); }': 'Bean.a',
    'class Part { constructor(readonly bean: Bean) {} } class Bean { a = new Part(this); }': 'circular',
    'class Bean { readonly #a = Math.random(); }': '#a is read-only',
    'class Bean { run = () => 1; }': 'no state',
  };
  for (const [source, reason] of Object.entries(OBSTACLES)) {
    it(`are refused, with the reason, for ${source}`, () => {
      assert.equal(addJsonMethods(beanIn(source)), undefined);
      const obstacle = obstacleToJsonMethods(beanIn(source));
      assert.ok(obstacle?.includes(reason), obstacle);
    });
  }
});
