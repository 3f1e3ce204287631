import assert from 'node:assert/strict';
import * as parser from '@typescript-eslint/parser';
import { beansOf, memberAround } from '../../eslint-plugin/analysis/classes/bean.js';
import { summaryOf } from '../../eslint-plugin/analysis/flow/summary.js';
import { pathOf, pathText } from '../../eslint-plugin/analysis/syntax/access-path.js';
import { bindingOf } from '../../eslint-plugin/analysis/syntax/bindings.js';
import { constantOf } from '../../eslint-plugin/analysis/syntax/constants.js';
import { functionName } from '../../eslint-plugin/analysis/syntax/function-name.js';
import { parseDoc } from '../../eslint-plugin/analysis/syntax/jsdoc.js';
import { nodesOf } from '../../eslint-plugin/analysis/syntax/node-index.js';
import { openText } from '../../eslint-plugin/model/open-file.js';
import { ownerOfBean } from '../../eslint-plugin/model/owners/owners.js';
import { teardownsOfOwner } from '../../eslint-plugin/model/owners/teardowns.js';
import { unitOfBean } from '../../eslint-plugin/model/owners/units.js';

const open = (source: string) => openText(parser, 'a.ts', source);
/** The argument of the call `probe(…)`. */
const probed = (source: string) =>
  nodesOf(open(source), 'CallExpression').find(({ callee }) => callee.name === 'probe')!.arguments[0];

describe('the facts that rules share', () => {
  const constants: [string, unknown][] = [
    ["const a = 'x', b = a; probe(`${b}y` + 'z')", 'xyz'],
    ["const E = { in: { a: 'x' } } as const; const { a } = E.in; probe(a)", 'x'],
    ["const E = Object.freeze({ a: -1 }); probe(E['a'])", -1],
    ['enum E { A = 3, B, C } probe(E.C)', 5],
    ["class K { static readonly A = 'x' } probe(K.A)", 'x'],
    ["const a = 'outer'; { const a = 'inner'; probe(a) }", 'inner'],
    ["let a = 'x'; a = 'y'; probe(a)", undefined],
    ["const E = { a: 'x' }; E.a = 'y'; probe(E.a)", undefined],
    ["const a = 'x'; function f(a) { probe(a) }", undefined],
    ["const { a = 'x' } = source; probe(a)", undefined],
    ['const a = b, b = a; probe(a)', undefined],
  ];
  for (const [source, value] of constants)
    it(`${source} is ${value ?? 'unknown'}`, () => assert.equal(constantOf(probed(source))?.value, value));

  it('aliases lead back to this', () => {
    const path = pathOf(
      probed('class A { m() { const self = this; const { hls: { media } } = self; probe(media!.track) } }'),
    )!;
    assert.equal(pathText(path), 'this.hls.media.track');
  });

  it('a name means its nearest declaration', () => {
    const kindOf = (source: string) => bindingOf(probed(source))?.kind;
    assert.equal(kindOf('function f() { probe(x); if (a) { var x; } }'), 'variable');
    assert.equal(kindOf('function f() { probe(x); if (a) { let x; } }'), undefined);
    assert.equal(kindOf('let x; (function x() { probe(x); })'), 'function');
    assert.equal(kindOf('import x from "x"; try {} catch ({ y }) { probe(x); }'), 'import');
    assert.equal(kindOf('type x = 1; probe(x)'), undefined);
  });

  it('a teardown reaches helpers, setters, overrides and bases', () => {
    const [, bean] = beansOf(
      open(`class Base { dispose() { this.release(); } release() {} }
      class A extends Base { release() { super.release(); this.target = null; } set target(t) { this.#off(); } #off = () => {}; other() {} }`),
    );
    assert.deepEqual(
      [...summaryOf(unitOfBean(bean), teardownsOfOwner(ownerOfBean(bean))[0].fn).functions]
        .map((fn) => `${memberAround(fn).bean.name}.${functionName(fn)}`)
        .sort(),
      ['A.#off', 'A.release', 'A.target', 'Base.dispose', 'Base.release'],
    );
  });
});

describe('JSDoc', () => {
  it('is read anew in each file, though oxlint gives every file the same comment objects', () => {
    const [first, second] = ['/** First. */ class A {}', '/** Other. */ class A {}'].map((text) =>
      openText(parser, 'a.ts', text),
    );
    const [comment] = first.comments();
    assert.equal(parseDoc(first, comment).description, 'First.');
    assert.equal(parseDoc(second, Object.assign(comment, second.comments()[0])).description, 'Other.');
  });
});
