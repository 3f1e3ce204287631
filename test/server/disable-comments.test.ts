import assert from 'node:assert/strict';
import * as parser from '@typescript-eslint/parser';
import ts from 'typescript';
import { inOrder } from '../../eslint-plugin/fixes/edit.js';
import plugin from '../../eslint-plugin/index.js';
import { openText } from '../../eslint-plugin/model/open-file.js';
import { BEANS_COMMENTS, ESLINT_COMMENTS } from '../../server/features/disable-comments.js';
import { casesOf } from '../support/cases.js';
import { applyFix, lint, type LintOptions } from '../support/lint.js';

const RULE = 'no-wrong-backing-field';
const FORMS = { 'beans-ignore': BEANS_COMMENTS, 'eslint-disable': ESLINT_COMMENTS };

function emitted(text: string, fileName: string) {
  const compilerOptions = { removeComments: true, jsx: ts.JsxEmit.React, target: ts.ScriptTarget.ESNext };
  // As tokens, because the compiler keeps some of the source's line breaks.
  const output = ts.transpileModule(text, { fileName, compilerOptions }).outputText;
  return parser.parse(output, { tokens: true, sourceType: 'module' }).tokens.map(({ value }) => value);
}

/** The text with its first finding disabled. That must be gone, and the program must be the same. */
function disabled(write: typeof BEANS_COMMENTS.line, text: string, options: LintOptions = {}) {
  const { rule = RULE, file = 'case.tsx' } = options;
  const found = lint(text, { ...options, rule, file });
  const { line, column } = found[0]!;
  const offset = text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
  const edits = write(openText(parser, file, text), offset, `beans/${rule}`);
  const result = inOrder(edits).reduceRight((code, edit) => applyFix(code, edit as never), text);
  assert.ok(lint(result, { ...options, rule, file }).length < found.length, result);
  assert.deepEqual(emitted(result, file), emitted(text, file), result);
  return result;
}

const label = (body: string) => `export class Label {\n  get text() {\n    ${body}\n  }\n}\n`;

describe('the comment that disables a finding', () => {
  for (const [form, comments] of Object.entries(FORMS)) {
    it(`changes no template, string or JSX text as ${form}`, () => {
      for (const value of [
        '`one\ntwo ${this.text}\nthree`',
        '<p>\ntwo {this.text}\n</p>',
        '<p>one\ntwo {this.text}\n</p>',
        '<p>one\n{this.text}\ntwo</p>',
        '<p>\n{/* a */}\n{this.text}\n</p>',
        '<p title="one\ntwo" id={this.text} />',
        '<p\nid={this.text} />',
        "'one\\\ntwo' + this.text",
        '(/* one\ntwo */ this.text)',
      ])
        for (const newline of ['\n', '\r\n'])
          disabled(comments.line, label(`return ${value};`).replaceAll('\n', newline));
      disabled(comments.line, '@View(`one\ntwo`) export class Label { get text() { return this.text; } }');
    });

    it(`leaves a shebang and a header of pragmas first as ${form}`, () => {
      const header = '#!/usr/bin/env node\n/** @jest-environment jsdom */\n';
      assert.ok(disabled(comments.file, `${header}\n${label('return this.text;')}`).startsWith(header));
    });
  }

  it('joins an eslint-disable comment that is there, before its reason', () => {
    const text = label('// eslint-disable-next-line no-var -- a reason\nreturn this.text;');
    const [edit] = ESLINT_COMMENTS.line(openText(parser, 'a.ts', text), text.indexOf('this'), `beans/${RULE}`);
    assert.equal(applyFix(text, edit as never), text.replace('no-var', `no-var, beans/${RULE}`));
  });

  it("leaves other tools' comments directly above their line as beans-ignore", () => {
    for (const above of [
      '// @ts-expect-error',
      '/** Doc. */\n// prettier-ignore',
      '; // stylelint-disable-next-line',
    ]) {
      const end = `${above.replace('; ', '')}\nreturn this.text;`;
      assert.ok(disabled(BEANS_COMMENTS.line, label(`${above}\nreturn this.text;`)).includes(end), above);
    }
  });

  for (const rule of Object.keys(plugin.rules)) {
    it(`silences the cases of ${rule} as beans-ignore`, async () => {
      const cases = (await casesOf(rule)).filter(({ findings, files }) => findings?.length && !files);
      assert.notEqual(cases.length, 0);
      for (const { code, file = 'case.ts', options, settings } of cases.slice(0, 12))
        disabled(BEANS_COMMENTS.line, code, { rule, file, options, settings });
    });
  }
});
