import assert from 'node:assert/strict';
import * as parser from '@typescript-eslint/parser';
import { beansOf, membersOf, type Bean } from '../../eslint-plugin/analysis/classes/bean.js';
import type { NodeOf } from '../../eslint-plugin/analysis/syntax/ast.js';
import { applyEdits, inOrder, type Edit } from '../../eslint-plugin/fixes/edit.js';
import {
  addDocTag,
  addFields,
  addMembers,
  appendTo,
  insertAfter,
  insertBefore,
  prependTo,
} from '../../eslint-plugin/fixes/insertions.js';
import { openText } from '../../eslint-plugin/model/open-file.js';

type Change = (bean: Bean) => Edit[];

const member = (bean: Bean, at = 0) => membersOf(bean)[at].node;
const body = (bean: Bean) => membersOf(bean)[0].body!.body as NodeOf<'BlockStatement'>;
const field: Change = (bean) => [addFields(bean, ['y = 2;'])];
const method: Change = (bean) => [addMembers(bean, ['m() {', '\tgo();', '}'])];
const both: Change = (bean) => [...field(bean), ...method(bean)];
const append: Change = (bean) => [appendTo(body(bean), ['go();'])];
const prepend: Change = (bean) => [prependTo(body(bean), ['go();'])];
const tag: Change = (bean) => [addDocTag(member(bean), '@bound')];

// prettier-ignore
const CASES: [name: string, before: string, change: Change, after: string][] = [
  ['an empty class', 'class A {}\n', method, 'class A {\n  m() {\n    go();\n  }\n}\n'],
  ['two additions to an empty class', 'class A {\n}\n', both, 'class A {\n  y = 2;\n  m() {\n    go();\n  }\n}\n'],
  ['two additions to a one-line class', 'class A { x = 1; }\n', both, 'class A { x = 1;\n  y = 2;\n\n  m() {\n    go();\n  }\n}\n'],
  ['a class that holds only a comment', 'class A {\n\t// soon\n}\n', field, 'class A {\n\t// soon\n\ty = 2;\n}\n'],
  ['tabs', 'class A {\n\tx = 1;\n}\n', method, 'class A {\n\tx = 1;\n\n\tm() {\n\t\tgo();\n\t}\n}\n'],
  ['a nested class', 'f(() => {\n    class A {}\n});\n', field, 'f(() => {\n    class A {\n        y = 2;\n    }\n});\n'],
  ['a trailing comment', 'class A {\n  x = 1; // px\n}\n', field, 'class A {\n  x = 1; // px\n  y = 2;\n}\n'],
  ['a stray semicolon', 'class A {\n  a() {};\n}\n', method, 'class A {\n  a() {};\n\n  m() {\n    go();\n  }\n}\n'],
  ["the next member's comment on the same line", 'class A {\n  x = 1; /** Runs. */ a() {}\n}\n', field, 'class A {\n  x = 1;\n  y = 2;\n  /** Runs. */ a() {}\n}\n'],
  ['comments and decorators', 'class A {\n  // Why.\n  @log\n  a() {}\n}\n', field, 'class A {\n  y = 2;\n\n  // Why.\n  @log\n  a() {}\n}\n'],
  ['a blank line first', 'class A {\n  a() {}\n}\n', (bean) => [insertBefore(member(bean), ['', 'y = 2;'])], 'class A {\n\n  y = 2;\n  a() {}\n}\n'],
  ['two statements on a line', 'class A {\n  a() {\n    b(); c();\n  }\n}\n', append, 'class A {\n  a() {\n    b(); c();\n    go();\n  }\n}\n'],
  ['both ends of a one-line method', 'class A {\n  a() { b(); }\n}\n', (bean) => [...prepend(bean), ...append(bean)], 'class A {\n  a() {\n    go();\n    b();\n    go();\n  }\n}\n'],
  ['an empty body after long parameters', 'class A {\n  constructor(\n    x: number,\n  ) {}\n}\n', append, 'class A {\n  constructor(\n    x: number,\n  ) {\n    go();\n  }\n}\n'],
  ['no semicolons', 'class A {\n  x = 1\n}\n', both, 'class A {\n  x = 1\n  y = 2\n\n  m() {\n    go()\n  }\n}\n'],
  ['a computed method after an open-ended field', 'class A {\n  x = 1 // px\n}\n', (bean) => [addMembers(bean, ['/** Ends. */', '[Symbol.dispose]() {}'])], 'class A {\n  x = 1; // px\n\n  /** Ends. */\n  [Symbol.dispose]() {}\n}\n'],
  ['an open-ended field before a generator', 'let a\nclass A {\n  *all() {}\n}\n', field, 'let a\nclass A {\n  y = 2;\n\n  *all() {}\n}\n'],
  ['a statement that starts with a bracket', 'class A {\n  a() {\n    b()\n  }\n}\n', (bean) => [appendTo(body(bean), ['[c] = d;'])], 'class A {\n  a() {\n    b()\n    ;[c] = d\n  }\n}\n'],
  ['after a statement that owns the next semicolon', 'class A {\n  a() {\n    b() // first\n    ;[c] = d\n  }\n}\n', (bean) => [insertAfter(body(bean).body[0], ['go();'])], 'class A {\n  a() {\n    b() // first\n    go()\n    ;[c] = d\n  }\n}\n'],
  ['before a leading semicolon', 'class A {\n  a() {\n    b()\n    ;[c] = d\n  }\n}\n', (bean) => [insertBefore(body(bean).body[1], ['go();'])], 'class A {\n  a() {\n    b()\n    go()\n    ;[c] = d\n  }\n}\n'],
  ['a tag on a decorated member', 'class A {\n  @Input() x = 1;\n}\n', tag, 'class A {\n  /** @bound */\n  @Input() x = 1;\n}\n'],
  ['a tag above a directive', 'class A {\n  // @ts-expect-error\n  x = 1;\n}\n', tag, 'class A {\n  /** @bound */\n  // @ts-expect-error\n  x = 1;\n}\n'],
  ['a tag in a one-line comment', 'class A {\n  /** Size. **/\n  x = 1;\n}\n', tag, 'class A {\n  /**\n   * Size.\n   * @bound\n   */\n  x = 1;\n}\n'],
  ['a tag in a long comment', 'class A {\n  /**\n   * Size.\n   */\n  x = 1;\n}\n', tag, 'class A {\n  /**\n   * Size.\n   * @bound\n   */\n  x = 1;\n}\n'],
  ['tags that would end their comment', 'class A {\n  x = 1;\n}\n', (bean) => [addDocTag(member(bean), '@a */', '@b')], 'class A {\n  /**\n   * @a *\\/\n   * @b\n   */\n  x = 1;\n}\n'],
];

describe('insertions', () => {
  for (const [name, before, change, after] of CASES) {
    it(name, () => {
      for (const newline of ['\n', '\r\n']) {
        const text = before.replaceAll('\n', newline);
        const edits = inOrder(change(beansOf(openText(parser, 'a.ts', text))[0]));
        assert.ok(
          edits.every((edit, at) => at === 0 || edits[at - 1].range[1] <= edit.range[0]),
          'edits overlap',
        );
        const result = applyEdits(text, edits);
        assert.equal(result, after.replaceAll('\n', newline));
        openText(parser, 'a.ts', result);
      }
    });
  }
});
