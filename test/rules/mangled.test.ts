import assert from 'node:assert/strict';
import * as parser from '@typescript-eslint/parser';
import fc from 'fast-check';
import plugin, { introspect } from '../../eslint-plugin/index.js';
import { casesOf, code } from '../support/cases.js';
import { fixedVersionsOf, lint } from '../support/lint.js';

const samples = (await Promise.all(Object.keys(plugin.rules).map(casesOf))).flat();
const RUNS = Number(process.env.BEANS_MANGLE_RUNS ?? 1500);

function nodesOf(source: string, file: string) {
  const found: { type: string; range: [number, number] }[] = [];
  const visit = (node) => {
    if (typeof node?.type !== 'string') return;
    found.push(node);
    for (const value of Object.values(node)) for (const child of [value].flat()) visit(child);
  };
  parser.parse(source, { filePath: file, range: true }).body.forEach(visit);
  return found;
}

function parses(source: string, file: string) {
  try {
    parser.parse(source, { filePath: file, range: true });
    return true;
  } catch {
    return false;
  }
}

// A private name is no expression, although TypeScript's parser lets one pass in some places.
const kindOf = ({ type }) =>
  type === 'PrivateIdentifier'
    ? type
    : /Statement$|Declaration$/.test(type)
      ? 'statement'
      : /Definition$/.test(type)
        ? 'member'
        : type.startsWith('TS')
          ? 'type'
          : 'expression';

/** Deletes or doubles a node, or puts in its place one of its kind from the same sample or another. */
function mangle(source: string, file: string, [operation, target, sample, donor]: number[]) {
  const nodes = nodesOf(source, file);
  const node = nodes[target % nodes.length];
  if (!node) return source;
  const other = operation % 2 === 0 ? { code: source, file } : samples[sample % samples.length];
  const alike = nodesOf(other.code, other.file ?? 'case.ts').filter((candidate) => kindOf(candidate) === kindOf(node));
  const own = source.slice(...node.range);
  const text =
    operation === 1
      ? ''
      : operation === 3
        ? `${own} ${own}`
        : other.code.slice(...(alike[donor % alike.length]?.range ?? [0, 0]));
  const result = source.slice(0, node.range[0]) + text + source.slice(node.range[1]);
  return parses(result, file) ? result : source;
}

function assertSurvives(source: string, file = 'case.ts') {
  for (const message of lint(source, { preset: 'all', file })) {
    assert.doesNotMatch(message.message, /\{\{ ?\w+ ?\}\}/);
    for (const fixed of fixedVersionsOf(source, message))
      assert.ok(parses(fixed, file), `${message.ruleId} fixes\n${source}\nto\n${fixed}`);
  }
  const description = introspect(source, { filePath: file });
  assert.deepEqual(JSON.parse(JSON.stringify(description)), description);
}

describe('all the rules and introspect', () => {
  it('survive mangled classes, and their fixes still parse', function () {
    this.timeout(0);
    const step = fc.tuple(fc.nat(7), fc.nat(), fc.nat(), fc.nat());
    const property = fc.property(fc.nat(), fc.array(step, { minLength: 1, maxLength: 4 }), (at, steps) => {
      const { code: original, file = 'case.ts' } = samples[at % samples.length];
      const source = steps.reduce((text, next) => mangle(text, file, next), original);
      try {
        assertSurvives(source, file);
      } catch (cause) {
        throw new Error(`${cause.stack}\nin\n${source}`, { cause });
      }
    });
    fc.assert(property, { seed: 1997, numRuns: RUNS, endOnFailure: true, unbiased: true, includeErrorInReport: true });
  });

  it('end on cyclic inheritance, aliases, types and helper calls', () => {
    assertSurvives(code`
      const a = b, b = a, names = [...names], table = { k: table.k };
      const mixin = (Base) => mixin(Base);
      enum Loop { A = Loop.B, B = Loop.A }
      type Self = Self | Other; type Other = Self[]; type Grow<T> = { next: Grow<T[]> };
      interface I extends J { i: I } interface J extends I { j: J }
      class Mixed extends mixin(Mixed) {}
      /** @serializable @customizer Two */
      class One extends Two {
        self: Self; grow: Grow<number>; i: I; x = this.y; y = this.x; items = a;
        get size() { return this.getCount(); }
        getCount() { return this.size; }
        getItem(index: number) { this.check(index); return this.items[index]; }
        check(index: number) { this.recheck(index); }
        recheck(index: number) { this.check(index); }
        setX(x) { this.check(x); this.emit(a, this.x); }
        start() { for (const name of names) a.addEventListener(name, this.x); b.on(Loop.A, table.k); this.start(); }
        dispose() { super.dispose(); this.stop(); }
        stop() { this.dispose(); b.off(a, b); }
        toJSON() { return { ...super.toJSON(), ...this.toJSON() }; }
        static fromJSON(json) { return One.fromJSON(json); }
        clone() { return this.clone(); }
      }
      class Two extends One { dispose() { super.dispose(); } toJSON() { return super.toJSON(); } set size(size) {} }
      JSON.stringify(new One()); structuredClone(a);
    `);
  });
});
