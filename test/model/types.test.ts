import assert from 'node:assert/strict';
import { join } from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import type ts from 'typescript';
import { lastName } from '../../eslint-plugin/analysis/syntax/ast.js';
import { nodesOf } from '../../eslint-plugin/analysis/syntax/node-index.js';
import { fits } from '../../eslint-plugin/analysis/types/compare.js';
import { typeOf } from '../../eslint-plugin/analysis/types/expressions.js';
import type { Type } from '../../eslint-plugin/analysis/types/type.js';
import { openLinted } from '../../eslint-plugin/model/open-file.js';
import { programOver, VIRTUAL_ROOT } from '../support/programs.js';

/** The structure of a type, without the text that it was written with. `?` is unknown. */
function spell(type: Type, around: object[] = []): string {
  const inner = (part: Type) => spell(part, type.kind === 'object' ? [...around, type.identity] : around);
  switch (type.kind) {
    case 'unknown':
      return '?';
    case 'function':
      return 'fn';
    case 'primitive':
      return type.literal === undefined || type.literal === null ? type.name : `=${type.literal}`;
    case 'array':
      return `${type.readonly ? 'ro ' : ''}List<${inner(type.element)}>`;
    case 'tuple':
      return `[${type.elements.map(inner).join(', ')}]`;
    case 'union':
      return [...new Set(type.options.map(inner))].sort().join(' | ');
    case 'global':
      return type.args.length > 0 ? `${type.name}<${type.args.map(inner).join(', ')}>` : type.name;
    case 'object': {
      if (around.includes(type.identity)) return '…';
      const fields = type.fields().map((field) => `${field.name}${field.optional ? '?' : ''}: ${inner(field.type())}`);
      return `${type.bean?.name ?? ''}{${[...fields, ...(type.values ? [`*: ${inner(type.values())}`] : [])].join(', ')}}`;
    }
  }
}

/** The types of the arguments of `probe(…)`. */
function probed(code: string, path: string, program?: ts.Program) {
  let types: Type[] = [];
  const create = (context) => ({
    Program() {
      const calls = nodesOf(openLinted(context), 'CallExpression');
      types = calls.flatMap((call) => (lastName(call.callee) === 'probe' ? call.arguments.map(typeOf) : []));
    },
  });
  const config = {
    files: ['**/*.*'],
    plugins: { test: { rules: { probe: { create } } } },
    rules: { 'test/probe': 'error' as const },
    languageOptions: { parser, parserOptions: program ? { programs: [program] } : {} },
  };
  assert.deepEqual(new Linter({ cwd: VIRTUAL_ROOT }).verify(code, config, path), []);
  return types;
}

/** Code, what is known without types, and what is known with them where that is more. */
type Row = [code: string, untyped: string, typed?: string];

const annotation = (type: string, declarations = '') => `${declarations}\ndeclare const it: ${type}; probe(it);`;
const documented = (type: string, declarations = '') =>
  `${declarations}\n/** @param {${type}} it */\nfunction use(it) { probe(it); }`;

const ANNOTATIONS: Row[] = [
  [annotation('string | null'), 'null | string'],
  [annotation(`'a' | -1 | true`), '=-1 | =a | =true'],
  [annotation('readonly Date[]'), 'ro List<Date>'],
  [annotation('ReadonlyArray<bigint>'), 'ro List<bigint>'],
  [annotation('[a: string, b?: number]'), '[string, number | undefined]'],
  [annotation('[string, ...Date[]]'), 'List<Date | string>'],
  [annotation('Record<string, Set<symbol>>'), '{*: Set<symbol>}'],
  [annotation(`Record<'a' | 'b', Date>`), '{a: Date, b: Date, *: Date}'],
  [annotation('{ a: 1 } | { b: 2 }'), '{a: =1} | {b: =2}'],
  [annotation('{ a: 1 } & { b?: 2 }'), '{a: =1, b?: =2}'],
  [annotation(`string & { brand: 'id' }`), 'string'],
  [annotation('{ (): void }'), 'fn'],
  [annotation('A', 'interface A { a: 1 } interface A { b(): void }'), '{a: =1, b: fn}'],
  [annotation('B', 'interface A<T> { [key: string]: T } interface B extends A<Date> {}'), '{*: Date}'],
  [annotation('Tags', 'interface Tags extends Set<string> {}'), 'Set<string>'],
  [annotation('Box', 'type Box<T = Date> = { value: T };'), '{value: Date}'],
  [annotation('Box<1> | Box<2>', 'class Box<T> { value!: T }'), 'Box{value: =1} | Box{value: =2}'],
  [annotation('B<1>', 'class A<T> { a!: T } class B<U> extends A<U[]> {}'), 'B{a: List<=1>}'],
  [annotation('A', 'class A { constructor(readonly a?: Date) {} }'), 'A{a?: Date}'],
  [annotation('Partial<A>', 'class A { a = 1; private b = 2; #c = 3 }'), '{a?: number}'],
  [annotation(`Omit<A, 'a'>`, 'interface A { a: 1; b?: 2 }'), '{b?: =2}'],
  [annotation(`Required<Pick<A, 'b'>>`, 'interface A { a: 1; b?: 2 }'), '{b: =2}'],
  [annotation('E', `enum E { A, B = 5, C, D = 'd' }`), '=0 | =5 | =6 | =d'],
  [annotation('E.A', 'enum E { A = 3 }'), '=3'],
  [annotation('N.A', 'namespace N { export interface A { a: Date } } interface A { b: 1 }'), '{a: Date}'],
  [annotation('Map', 'interface Map { zoom: number }'), '{zoom: number}'],
  ['function use<Map>(it: Map) { probe(it); }', '?'],
  [annotation('Tree', 'interface Tree { children: Tree[] }'), '{children: List<…>}'],
  [annotation('Nest<1>', 'type Nest<T> = { value: T; next: Nest<T[]> };'), '{value: =1, next: …}'],
  [annotation('A', 'type A = B; type B = A;'), '?'],
  [annotation('A', 'interface A extends B { a: 1 } interface B extends A { b: 2 }'), '{b: =2, a: =1}'],
  [annotation('any'), '?'],
  [annotation(`A['a']`, 'interface A { a: Map<string, 1> }'), '?', 'Map<string, =1>'],
  [annotation(`{ [K in 'a']: Date }`), '?', '{a: Date}'],
  [annotation('typeof key', 'const key = Symbol();'), '?', 'symbol'],
  [annotation('ReturnType<() => readonly [1, Buffer]>'), '?', '[=1, Buffer<ArrayBuffer | SharedArrayBuffer>]'],
];

const EXPRESSIONS: Row[] = [
  ['probe(1n * 2n, -1, `a`, /a/, !0, void 0, 1 + "a")', 'bigint; number; string; RegExp; boolean; undefined; string'],
  ['probe([{ a: 1 }, { b: new Date() }])', 'List<{a: number} | {b: Date}>'],
  ['probe([[{ a: 1 }], [{ b: 1n }]])', 'List<List<{a: number}> | List<{b: bigint}>>'],
  ['const a = { a: 1, b: 1 }; probe({ ...a, b: "", get c() { return 1n; } })', '{a: number, b: string, c: bigint}'],
  ['class A { a = 1; #b = 2; accessor c = 3 } probe({ ...new A() })', '{a: number}'],
  ['probe(new Map([["a", 1n]]), new Set([() => 1]))', 'Map<string, bigint>; Set<fn>'],
  ['declare const map: Map<string, Date>; probe([...map])', 'List<[string, Date]>'],
  ['declare const map: Map<string, Date>; for (const [, date] of map) probe(date)', 'Date'],
  ['function use({ a: { b = 1 } }: { a: { b?: number } }) { probe(b); }', 'number'],
  ['async function load() { return 1n; } probe(load(), await load())', 'Promise<bigint>; bigint'],
  ['declare function make<T>(): T[]; probe(make<Date>())', 'List<Date>'],
  ['declare function all<T>(it: T): T[]; probe(all(new Date()))', 'List<?>', 'List<Date>'],
  ['probe([1].map(() => new Date()), Object.keys({}), Date.now())', 'List<Date>; List<string>; number'],
  ['function use(Symbol: () => any) { probe(Symbol()); }', '?'],
  [
    'class A<T> { get a(): T { throw 0; } b(): T[] { return []; } } probe(new A<1>().a, new A<2>().b())',
    '=1; List<=2>',
  ],
  ['class A { run() { probe(this.run.bind(this)); } }', 'fn'],
  ['probe([1] as const, Object.freeze([1]))', 'ro List<number>; ro List<number>'],
  ['const a: any = b, b: any = a; function f(): any { return f(); } probe(a, f())', '?; ?'],
  ['function f() { return { ...f(), a: 1 }; } probe(f())', '{a: number}'],
];

const JSDOC: Row[] = [
  [documented('?Array.<String>'), 'List<string> | null'],
  [documented('Object<string, Date>'), '{*: Date}'],
  [documented('{ [key: string]: Date }'), '{*: Date}'],
  [documented('{ a: bigint, b?: () => void }'), '{a: bigint, b?: fn}'],
  [
    documented('A', '/** @typedef {Object} A\n * @property {A[]} a\n * @property {Date} [b] */'),
    '{a: List<…>, b?: Date}',
  ],
  [documented('A', '/** @callback A */'), 'fn'],
  [documented('A', '/** @typedef {A} A */'), '?'],
  [documented('A', 'const A = class { a = 1 };'), 'A{a: number}'],
  [documented('a list, or so'), '?'],
  ['class A { constructor() { this.a = null; } run() { this.a = 1n; } } probe(new A())', 'A{a: bigint | null}'],
  [documented(`import('../shop.js').Line[]`), 'List<?>', 'List<{due: Date}>'],
  [documented('Map', `/** @import { Line as Map } from '../shop.js' */`), '?', '{due: Date}'],
  [documented('Map', `const { Order: Map } = require('../shop.js');`), '?', 'Order{id: bigint}'],
];

const MODULES = {
  'shop.ts': `
    export interface Line { due: Date }
    export class Order { id = 1n }
    export type Page<T> = { items: T[] };
    export enum Size { Small, Large }
    export const Shape = { sides: 3 };
    export type Shape = { area: number };
    export interface Split { a: 1 }
    export interface Split { b: 2 }
    export namespace Split { export const none = 0; }
    export namespace Deep { export interface Inner { a: Set<string> } }
    export function pick(a: string): string;
    export function pick(a: number): Date;
    export function pick(a: unknown): unknown { return a; }
    export const prices = new Map<string, number>();
    export default class Shop { open = true }`,
  'barrel.ts': `export * from './shop.js'; export { Order as Sale, default as Store } from './shop.js'; export * as all from './shop.js';`,
  'anonymous.ts': 'export default class { a = 1 }',
  'legacy.d.ts': 'declare class Legacy { private a; b: Map<string, Legacy> }\nexport = Legacy;',
  'ambient.d.ts': `interface Ambient { a: bigint }\ndeclare module 'vendor' { export interface Options { a: RegExp } }`,
};

const imported = (clause: string, type: string, typed: string, from = '../shop.js'): Row => [
  annotation(type, `import ${clause} from '${from}';`),
  '?',
  typed,
];

const IMPORTS: Row[] = [
  imported('{ Line }', 'Line', '{due: Date}'),
  imported('type { Order as Map }', 'Map', 'Order{id: bigint}'),
  imported('Shop', 'Shop', 'Shop{open: boolean}'),
  imported('* as shop', 'shop.Page<shop.Line>', '{items: List<{due: Date}>}'),
  imported('{ Size }', 'Size.Large', '=1'),
  imported('{ Shape }', 'Shape', '{area: number}'),
  imported('{ Split }', 'Split', '{a: =1, b: =2}'),
  imported('{ Deep }', 'Deep.Inner', '{a: Set<string>}'),
  imported('{ Line }', 'Line', '{due: Date}', '../barrel.js'),
  imported('{ Sale }', 'Sale', 'Order{id: bigint}', '../barrel.js'),
  imported('{ Store }', 'Store', 'Shop{open: boolean}', '../barrel.js'),
  imported('{ all }', 'all.Order', 'Order{id: bigint}', '../barrel.js'),
  imported('Unnamed', 'Unnamed', 'default{a: number}', '../anonymous.js'),
  imported('{ Options }', 'Options', '{a: RegExp}', 'vendor'),
  imported('{ Gone }', 'Gone', '?', '../missing.js'),
  [annotation('Legacy', `import Legacy = require('../legacy.js');`), '?', 'Legacy{a: ?, b: Map<string, …>}'],
  [annotation(`import('../shop.js').Line`), '?', '{due: Date}'],
  [annotation('Ambient'), 'Ambient', '{a: bigint}'],
  [
    `import { Order, prices } from '../shop.js'; probe(new Order(), prices)`,
    '?; ?',
    'Order{id: bigint}; Map<string, number>',
  ],
  [`import { pick } from '../shop.js'; probe(pick(1))`, '?', 'Date'],
];

/** Each declaration uses the one before it twice, so that to unfold the last takes 2^60 steps. */
const doubling = (first: string, next: (name: string, before: string) => string, length = 60) =>
  [first, ...Array.from({ length }, (_, at) => next(`a${at + 1}`, `a${at}`))].join('\n');

const DOUBLING = {
  conditionals: `${doubling('const a0 = 1;', (a, b) => `const ${a} = ${b} ? ${b} : ${b};`)} probe(a60)`,
  arrays: `${doubling('const a0 = 1;', (a, b) => `const ${a} = [${b}, [${b}]];`)} probe(a60, a59)`,
  spreads: `${doubling('const a0 = { a: 1 };', (a, b) => `const ${a} = { ...${b}, ...${b} };`)} probe(a60.a)`,
  'calls in a cycle': `${doubling('function a0() { return a60(); }', (a, b) => `function ${a}() { return ${b}() || ${b}(); }`)} probe(a60())`,
  aliases: annotation(
    'a60',
    doubling('type a0 = 1;', (a, b) => `type ${a} = [${b}, ${b}];`),
  ),
  'generic aliases': annotation(
    'a60<1>',
    doubling('type a0<T> = T;', (a, b) => `type ${a}<T> = ${b}<T[]> | ${b}<[T]>;`),
  ),
  interfaces: `${doubling('interface a0 { a: 1 }', (a, b) => `interface ${a} extends ${b}, ${b} {}`)} declare const it: a60; probe(it.a)`,
  'a long chain': `${doubling('const a0 = 1;', (a, b) => `const ${a} = [${b}];`, 3000)} probe(a3000)`,
};

describe('types', () => {
  const groups: [string, string, Row[]][] = [
    ['annotations', 'ts', ANNOTATIONS],
    ['expressions', 'ts', EXPRESSIONS],
    ['JSDoc', 'js', JSDOC],
    ['imports', 'ts', IMPORTS],
  ];
  const pathOf = (group: string, at: number, extension: string) => join(VIRTUAL_ROOT, group, `${at}.${extension}`);
  const operators = Array.from({ length: 40 }, (_, at) => `['op${at}', Expr, Expr]`).join(' | ');
  const wide = `type Expr = number | ${operators}; declare const all: { a: Expr }[]; probe(all.pop()!.a);`;
  let program: ts.Program | undefined;
  before(() => {
    program = programOver(
      new Map([
        [pathOf('wide', 0, 'ts'), wide],
        ...Object.entries(MODULES).map(([name, text]) => [join(VIRTUAL_ROOT, name), text] as const),
        ...groups.flatMap(([group, extension, rows]) =>
          rows.map(([code], at) => [pathOf(group, at, extension), code] as const),
        ),
      ]),
    );
  });
  after(() => (program = undefined));

  for (const [group, extension, rows] of groups) {
    describe(group, () => {
      rows.forEach(([code, untyped, typed = untyped], at) => {
        it(code.trim().replace(/\s+/g, ' '), () => {
          const spelled = (using?: ts.Program) =>
            probed(code, pathOf(group, at, extension), using)
              .map((type) => spell(type))
              .join('; ');
          assert.deepEqual({ untyped: spelled(), typed: spelled(program) }, { untyped, typed });
        });
      });
    });
  }

  describe('inference ends', () => {
    for (const [name, code] of Object.entries(DOUBLING)) {
      it(`on ${name} that double at every step`, () => {
        const [type, other = type] = probed(code, pathOf('doubling', 0, 'ts'));
        assert.ok(type!.text.length <= 400);
        assert.notEqual(fits(type!, other!), 'no');
      });
    }

    it('with the right answer where nothing is recursive', () => {
      const code = `${doubling('const a0 = 1n;', (a, b) => `const ${a} = ${b} ? ${b} : ${b};`, 40)} probe(a40)`;
      assert.equal(spell(probed(code, pathOf('doubling', 0, 'ts'))[0]!), 'bigint');
    });

    it('on a wide recursive union from the checker', () => {
      const [type] = probed(wide, pathOf('wide', 0, 'ts'), program);
      assert.equal(type!.kind === 'union' && type!.options.length, 41);
    });
  });

  it('gives one answer for types that need each other, whichever is asked for first', () => {
    const types = 'type A = B[]; type B = A | Date; declare const a: A, b: B;';
    const [, late] = probed(`${types} probe(b, a)`, pathOf('order', 0, 'ts'));
    assert.match(spell(late!), /^List<Date \|/);
  });
});
