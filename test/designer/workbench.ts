import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as parser from '@typescript-eslint/parser';
import ts from 'typescript';
import type { TextDocumentEdit, TextEdit, WorkspaceEdit } from 'vscode-languageserver-protocol';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { openText } from '../../eslint-plugin/model/open-file.js';
import { modelOf } from '../../server/document-model.js';
import { generatorActions } from '../../server/designer/index.js';
import { GENERATOR_KINDS, type EditResult } from '../../server/protocol.js';
import { lint } from '../support/lint.js';
import { programOver, VIRTUAL_ROOT } from '../support/programs.js';

/** A document, with the cursor at the start of the last `at`. */
export function open(text: string, language: string, at = 'class ') {
  const path = join(VIRTUAL_ROOT, `bean.${language}`);
  const uri = pathToFileURL(path).href;
  const model = modelOf({ uri, version: 1, path, text }, openText(parser, path, text));
  const offset = text.lastIndexOf(at);
  assert.ok(offset >= 0, `no ${at} in\n${text}`);
  const position = model.rangeOf([offset, offset]).start;
  return { model, params: { textDocument: { uri, version: 1 }, position } };
}

/** Throws when edits overlap, as an editor does. */
function applied(text: string, edit: WorkspaceEdit) {
  const [change] = edit.documentChanges as TextDocumentEdit[];
  return TextDocument.applyEdits(TextDocument.create('', '', 1, text), change.edits as TextEdit[]);
}

/** The text after the edit, or else the reason why there is none. */
export function resultOf(text: string, result: EditResult) {
  return 'refused' in result ? result.refused : applied(text, result.edit);
}

export type Generator = keyof typeof GENERATOR_KINDS | 'unicast';

/** The text after a generator is applied at the last `at`, or else the reason why it cannot be. */
export function generate(text: string, language: string, generator: Generator, at?: string) {
  const { model, params } = open(text, language, at);
  const action = generatorActions(model, { start: params.position, end: params.position }).find(({ kind, title }) =>
    generator === 'unicast' ? title.includes('unicast') : kind === GENERATOR_KINDS[generator],
  );
  return action?.edit ? applied(text, action.edit) : (action?.disabled?.reason ?? 'Not offered.');
}

/** What the user is told before a generator is applied at the last `at`: its title, then each warning. */
export function warningsOf(text: string, language: string, generator: keyof typeof GENERATOR_KINDS, at?: string) {
  const { model, params } = open(text, language, at);
  const actions = generatorActions(model, { start: params.position, end: params.position });
  const { title, data } = actions.find(({ kind }) => kind === GENERATOR_KINDS[generator])!;
  return [title, ...(data?.warnings ?? [])] as string[];
}

/** Collects generated code, and at the end of a suite compiles it all at once and lints it with `strict`. */
export function soundCode({ linted = true } = {}) {
  const files = new Map<string, string>();
  after('all that was written compiles under strict, and is clean', () => {
    const program = programOver(files);
    const faults = [...files].flatMap(([file, code]) => {
      const source = program.getSourceFile(file);
      const findings = linted ? lint(code, { preset: 'strict', file }) : [];
      const errors = [
        ...[...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
          ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '),
        ),
        ...findings.map(({ ruleId, message }) => `${ruleId}: ${message}`),
      ];
      return errors.length > 0 ? `${errors.join('\n')}\n${code}` : [];
    });
    assert.ok(faults.length === 0, faults.join('\n\n'));
  });
  return (code: string, language: string) => {
    assert.match(code, /\bclass \w/);
    files.set(join(VIRTUAL_ROOT, `written-${files.size}.${language}`), code);
    return code;
  };
}
