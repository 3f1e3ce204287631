import type { TSESTree } from '@typescript-eslint/utils';
import type { WorkspaceEdit } from 'vscode-languageserver-protocol';
import {
  commentBefore,
  commentFormAt,
  isOnlyComments,
  lineStartAt,
  nextLineStart,
} from '../../eslint-plugin/analysis/syntax/lines.js';
import type { SourceFile } from '../../eslint-plugin/analysis/syntax/source-file.js';
import { styleOf } from '../../eslint-plugin/fixes/code-style.js';
import { insertAt, type Edit } from '../../eslint-plugin/fixes/edit.js';
import type { DocumentModel } from '../document-model.js';

/** The edits that silence a rule's finding at an offset, for its line or for its file. */
type DisableComments = Record<'line' | 'file', (file: SourceFile, offset: number, ruleId: string) => Edit[]>;

/** The comment that ends the line before. */
function commentAbove(file: SourceFile, lineStart: number): TSESTree.Comment | undefined {
  const comment = commentBefore(file, lineStart);
  const braces = comment && commentFormAt(file, lineStart) === 'jsx' ? /^[\s}]*$/ : /^\s*$/;
  const isAbove = comment && nextLineStart(file, comment.range[1]) === lineStart;
  return isAbove && braces.test(file.text.slice(comment.range[1], lineStart)) ? comment : undefined;
}

function lineAt(file: SourceFile, lineStart: number, comment: string): Edit {
  const { newline } = styleOf(file);
  const isUnended = lineStart === file.text.length && !file.text.endsWith('\n');
  const indent = /^[ \t]*/.exec(file.text.slice(lineStart, nextLineStart(file, lineStart)))![0];
  return insertAt(lineStart, isUnended ? newline + comment : indent + comment + newline);
}

function directiveAt(file: SourceFile, lineStart: number, directive: string): Edit {
  return lineAt(file, lineStart, commentFormAt(file, lineStart) === 'jsx' ? `{/* ${directive} */}` : `// ${directive}`);
}

function topOf(file: SourceFile): number {
  return file.text.startsWith('#!') ? nextLineStart(file, 0) : 0;
}

/** Below a file's header, where Jest and others read their pragmas only if it is the first comment. */
function belowHeader(file: SourceFile, offset: number): number {
  const top = topOf(file);
  const header = /^\/\*(?:(?!\*\/)[^])*\*\/[ \t]*\r?\n(?=\r?\n|import\b)/.exec(file.text.slice(top, offset));
  return top + (header && !header[0].includes('-next-line') ? header[0].length : 0);
}

/** Around the nearest lines that can take a comment without parting code from the comment above it. */
function disableAround(file: SourceFile, lineStart: number, ruleId: string): Edit[] {
  const isTaken = (at: number): boolean => commentFormAt(file, at) !== 'line' || commentAbove(file, at) !== undefined;
  let before = lineStart;
  while (before > 0 && isTaken(before)) before = lineStartAt(file, before - 1);
  let after = nextLineStart(file, lineStart);
  while (after < file.text.length && isTaken(after)) after = nextLineStart(file, after);
  return [
    lineAt(file, Math.max(before, topOf(file)), `/* eslint-disable ${ruleId} */`),
    lineAt(file, after, `/* eslint-enable ${ruleId} */`),
  ];
}

/** For a project whose ESLint has the plugin: they hold in any version of it, and ESLint reports unused ones. */
export const ESLINT_COMMENTS: DisableComments = {
  line(file, offset, ruleId) {
    const lineStart = lineStartAt(file, offset);
    if (!commentFormAt(file, lineStart)) return disableAround(file, lineStart, ruleId);
    // A second comment would take the first one's place as the line above, so the rule joins its list.
    const above = commentAbove(file, lineStart);
    const list = above && /^\s*eslint-disable-next-line\s[^]*?(?=[\s,]*(\s--+\s|$))/.exec(above.value);
    if (list) return [insertAt(above.range[0] + '//'.length + list[0].length, `, ${ruleId}`)];
    return [directiveAt(file, lineStart, `eslint-disable-next-line ${ruleId}`)];
  },
  file: (file, offset, ruleId) => [lineAt(file, belowHeader(file, offset), `/* eslint-disable ${ruleId} */`)],
};

const nameOf = (ruleId: string): string => ruleId.replace(/^.*\//, '');

/** For any other project: its ESLint would fail on a comment that names a rule which it does not have. */
export const BEANS_COMMENTS: DisableComments = {
  line(file, offset, ruleId) {
    const directive = `beans-ignore ${nameOf(ruleId)}`;
    let lineStart = lineStartAt(file, offset);
    // Above the comments that are there, so that each stays beside the code that it is about.
    while (lineStart > topOf(file)) {
      const previous = lineStartAt(file, lineStart - 1);
      if (commentFormAt(file, lineStart) && !isOnlyComments(file, previous, lineStart)) break;
      lineStart = previous;
    }
    const trailing = commentAbove(file, lineStart);
    if (trailing?.value.includes('-next-line') && trailing.range[0] >= lineStartAt(file, lineStart - 1))
      return [insertAt(trailing.range[0], `/* ${directive} */ `)];
    return [directiveAt(file, lineStart, directive)];
  },
  file: (file, offset, ruleId) => [lineAt(file, belowHeader(file, offset), `// beans-ignore-file ${nameOf(ruleId)}`)],
};

interface Disabling {
  readonly findings: readonly { readonly offset: number; readonly ruleId: string }[];
  readonly eslintHasPlugin: boolean;
}

/** For each finding, the edits that silence it. */
export function disableEdits(
  model: DocumentModel,
  { findings, eslintHasPlugin }: Disabling,
): Record<'line' | 'file', WorkspaceEdit>[] {
  const comments = eslintHasPlugin ? ESLINT_COMMENTS : BEANS_COMMENTS;
  return findings.map(({ offset, ruleId }) => ({
    line: model.editOf(comments.line(model.file, offset, ruleId)),
    file: model.editOf(comments.file(model.file, offset, ruleId)),
  }));
}
