import assert from 'node:assert/strict';
import { tryEdits, type Subject } from '../support/edit-harm.js';
import { lint } from '../support/lint.js';

/** `fix` or `suggestion`, and a part of the code after it; or `none`, for a finding that must go without an edit. */
type Offer = [name: string, rule: string, code: string, kind: 'fix' | 'suggestion' | 'none', part?: string];

const [BACKING, HALF, LIST] = ['no-wrong-backing-field', 'no-half-override', 'valid-listener-list'];
const base = (head: string, type: string, modifier = '') =>
  `class ${head} { #v!: ${type}; ${modifier}get v(): ${type} { return this.#v; } ${modifier}set v(x: ${type}) { this.#v = x; } }\n`;
const source = (body: string) =>
  `class V { ls: (() => void)[] = []; addRingListener(listener: () => void) { this.ls.push(listener); } removeRingListener(listener: () => void) { ${body} } }`;

// prettier-ignore
const OFFERS: Offer[] = [
  ['a field that is all that can be meant', BACKING, 'class V { #n = 0; get n() { return this.#n; } set n(v: number) { this.n = v; } }', 'fix', 'this.#n = v'],
  ['a read-only field', BACKING, 'class V { private readonly _n = 0; get n(): number { return this._n; } set n(v: number) { this.n = v; } }', 'none'],
  ['an optional field behind a required result', BACKING, 'class V { #n?: number; get n(): number { return this.n; } }', 'none'],
  ['a getter that keeps the value elsewhere', BACKING, 'class V { _n = 0; m = 0; get n() { return this.m; } set n(v: number) { this.n = v; } }', 'suggestion', 'this._n = v'],
  ['overloads', BACKING, 'class V { _n = 0; setN(v: number): void; setN(v: number, w?: 1): void; setN(v: number) { this.setN(v); } }', 'suggestion', 'this._n = v'],
  ['a value that is stored already', BACKING, 'class V {\n  _n = 0;\n  set n(v: number) {\n    this._n = v;\n    this.n = v;\n  }\n}', 'suggestion', 'this._n = v;\n  }'],
  ['a call that may be meant for super', BACKING, 'declare const B: new () => object;\nclass V extends B {\n  _n = 0;\n  setN(v: number) {\n    this._n = v;\n    this.setN(v);\n  }\n}', 'none'],
  ['a comment that would be lost', BACKING, 'class V { _n = 0; setN(v: number) { this.setN(/* in metres */ v); } }', 'none'],
  ['a read that may be there for its effect', BACKING, 'class V { el = document.body; getLayout() { this.el.offsetHeight; } }', 'suggestion', 'return this.el'],
  ['a getter whose field nothing would assign', BACKING, 'class V { get all(): number[] { this.all.push(1); return []; } }', 'none'],
  ['a setter that hands on to another setter', 'accessor-signature', 'class V { set a(a: number) { this.b = a; } protected set b(b: number) { console.log(b); } }', 'none'],
  ['a generic base', HALF, `${base('A<T>', 'T[]')}class B extends A<1 | 2> { set v(x: 1[]) { super.v = x; } }`, 'fix', 'get v(): (1 | 2)[]'],
  ['a narrower setter', HALF, `${base('A', 'number | string')}class B extends A { set v(x: number) { super.v = x; } }`, 'fix', 'get v(): number | string'],
  ['a type argument passed down', HALF, `${base('A<T>', 'T', 'protected ')}class M<U> extends A<U[]> {}\nclass B extends M<Date> { protected set v(x: Date[]) { super.v = x; } }`, 'fix', 'protected get v(): Date[]'],
  ['a setter with a field of its own', HALF, `${base('A', 'number')}class B extends A { #own = 0; set v(x: number) { this.#own = x; } }`, 'suggestion', 'return this.#own;'],
  ['a setter that keeps nothing in sight', HALF, `${base('A', 'number')}class B extends A { set v(x: number) { console.log(x); } }`, 'suggestion', 'return super.v;'],
  ['a protected setter in the base', HALF, 'class A { get v() { return 1; } protected set v(x: number) { console.log(x); } }\nclass B extends A { get v() { return super.v; } }', 'suggestion', 'protected set v(value)'],
  ['a private setter in the base', HALF, 'class A { get v() { return 1; } private set v(x: number) { console.log(x); } }\nclass B extends A { get v() { return super.v; } }', 'none'],
  ['a base that is only declared', HALF, 'declare class A<T> { get v(): T; set v(x: T); }\nclass B extends A<string> { set v(x: string) { super.v = x; } }', 'fix', 'get v(): string'],
  ['an abstract subclass', HALF, `${base('A', 'number')}abstract class B extends A { abstract size: number; set v(x: number) { super.v = x; } }`, 'fix', 'get v(): number'],
  ['an optional callback', 'accessor-signature', 'class V { #done?: () => void; setDone(done: () => void) { this.#done = done; } }', 'suggestion', 'getDone(): (() => void) | undefined'],
  ['a field that is only declared', 'accessor-signature', 'class V { declare private _n: number; setN(n: number) { this._n = n; } }', 'suggestion', 'getN(): number'],
  ['an interface that the file implements', 'accessor-signature', 'interface V { setHue(hue: number): void }\nconst v: V = { setHue() {} };', 'none'],
  ['a name that other files may use', 'accessor-signature', "export class V { isSent() { return 'yes'; } }", 'none'],
  ['an interface that other files may implement', 'accessor-signature', 'export interface V { setHue(hue: number): void }', 'none'],
  ['a union of tuples', 'no-exposed-internals', 'class V { #range: [number, number] | [] = []; getRange(): [number, number] | [] { return this.#range; } }', 'suggestion', '[...this.#range]'],
  ['an index with a stand-in', 'require-bounds-check', 'class V { items = [1]; at = 0; getItem(index?: number): number { return this.items[index ?? this.at]; } }', 'none'],
  ['a chain of tests', 'valid-bounds-check', 'class V { items = [1]; on = true; check(i: number) { if (i < 0 && i >= this.items.length && this.on) throw new RangeError(); } }', 'suggestion', '(i < 0 || i >= this.items.length) && this.on'],
  ['an index in parentheses', LIST, source('const at = this.ls.indexOf(listener); if (at >= 0) this.ls.splice((at));'), 'suggestion', 'splice((at), 1)'],
  ['a name that is taken', LIST, source('const index = 1; this.ls.splice(this.ls.indexOf(listener), index);'), 'suggestion', 'const position = '],
  ['a slice up to an end', LIST, source('const at = this.ls.indexOf(listener); if (at >= 0) this.ls.slice(at, at + 1);'), 'none'],
  ['an abstract adder with a subclass', 'listener-method-pairs', 'abstract class A { abstract addRingListener(listener: () => void): void; }\nclass B extends A { addRingListener() {} }', 'none'],
  ['nested collections', 'serializable-fields', '/** @serializable */\nclass V { days = new Map<string, Date[][]>(); }', 'suggestion', '(innerItem) => innerItem.map((nestedItem)'],
];

describe('what is offered for', () => {
  const subjects = OFFERS.map(([, rule, code]): Subject => ({ rule, code }));
  let tried: ReturnType<typeof tryEdits>;
  before(() => (tried = tryEdits(subjects)));

  OFFERS.forEach(([name, rule, code, kind, part], at) =>
    it(`${name} is ${kind === 'none' ? 'nothing' : `a ${kind}`}`, () => {
      const [edit] = tried.edits[at];
      assert.notEqual(lint(code, { rule }).length, 0, 'nothing is reported');
      assert.equal(!edit ? 'none' : edit.title ? 'suggestion' : 'fix', kind, edit?.edited);
      if (part) assert.ok(edit.edited.includes(part), edit.edited);
    }),
  );

  it('all of these does no harm', () => assert.deepEqual(tried.harms, []));
});
