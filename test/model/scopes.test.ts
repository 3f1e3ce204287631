import assert from 'node:assert/strict';
import * as parser from '@typescript-eslint/parser';
import { nodesOf } from '../../eslint-plugin/analysis/syntax/node-index.js';
import { resolveOnDemand } from '../../eslint-plugin/analysis/syntax/scopes/on-demand.js';
import plugin from '../../eslint-plugin/index.js';
import { openText } from '../../eslint-plugin/model/open-file.js';
import { casesOf } from '../support/cases.js';
import { scopeDisagreements } from '../support/scopes.js';

const SAMPLES = {
  hoisting:
    'function f(a) { { var a = 1, b; let c; } b++; return [a, b, c, g()]; function g() {} } var d = 1; var d = 2;',
  patterns: 'let a, b, c; ({ a, k: [b = a], ...c } = o); const { [a]: d = b, e } = { a, c }; (a as any) = d! + e;',
  loops: 'let k; for (k in o) k; for (const [k] of o) k; for (let k = 0; k < 2; k += 1) l: for (var j of o) break l;',
  blocks: 'let e; try {} catch ({ e }) { e = 1; } switch (e) { case 1: let s; default: s; } { class e {} new e(); }',
  classes:
    'class A { static { var v = A; v; } f = function g() { g; }; [v]() {} constructor(private p = A) { p; } } const B = class C { m() { C; } }; new A();',
  defaults:
    'const v = 1; function f(a = v, b = a) { const v = 2; return v + b; } (function g(a = g) { const g = 1; });',
  modules:
    "import a, { b as c } from 'm'; import * as n from 'n'; export { a, c as d }; export { c } from 'o'; export type { c as t }; export default n.a; import.meta;",
  types:
    'enum E { A, B = A } namespace N { export const x = E.A; } const T = 1; interface T extends E.A { m(T: T): typeof T } let t: (T: E) => T; function o(a: 1): void; function o(a) {}',
  jsx: 'const Box = 1, ui = {}, div = 1; export default <Box div={div} Box="a"><ui.Box /><div /></Box>;',
};

describe('bindings that are resolved on demand', () => {
  for (const [name, source] of Object.entries(SAMPLES))
    it(`are those of typescript-eslint: ${name}`, () => {
      assert.deepEqual(scopeDisagreements(openText(parser, 'case.tsx', source)), []);
    });

  it('are those of typescript-eslint in the cases of every rule', async () => {
    for (const rule of Object.keys(plugin.rules))
      for (const { code, file = 'case.ts' } of await casesOf(rule))
        assert.deepEqual(scopeDisagreements(openText(parser, file, code)), [], code);
  });

  it("keep a function's locals from its default values", () => {
    const file = openText(parser, 'case.ts', SAMPLES.defaults);
    const { right } = nodesOf(file, 'AssignmentPattern')[0]!;
    for (const resolve of [file.resolve, resolveOnDemand]) {
      assert.equal(resolve('v', right)?.moduleLevel, true);
      assert.deepEqual(resolve('v', right)?.reads(), [right]);
    }
  });
});
