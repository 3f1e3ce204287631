import type { TSESTree } from '@typescript-eslint/utils';
import { firstFrom } from '../../eslint-plugin/analysis/syntax/node-index.js';
import type { SourceFile } from '../../eslint-plugin/analysis/syntax/source-file.js';
import { styleOf } from '../../eslint-plugin/fixes/code-style.js';
import { insertAt, type Edit } from '../../eslint-plugin/fixes/edit.js';

function lineStartAt({ text }: SourceFile, offset: number): number {
  return offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0;
}

function nextLineStart({ text }: SourceFile, offset: number): number {
  return text.indexOf('\n', offset) + 1 || text.length;
}

function lastBefore<Token extends TSESTree.Token>(tokens: readonly Token[], offset: number): Token | undefined {
  return tokens[firstFrom(tokens, offset) - 1];
}

/** Whether a line starts within a comment, a template or JSX text, where a new comment would be mere text. */
function startsInText(file: SourceFile, lineStart: number): boolean {
  return [file.comments(), file.program.tokens ?? []].some((tokens) => {
    const token = lastBefore<TSESTree.Token>(tokens, lineStart);
    return token !== undefined && token.range[1] >= lineStart;
  });
}

/** The comment that ends the line before. */
function commentAbove(file: SourceFile, lineStart: number): TSESTree.Comment | undefined {
  const comment = lastBefore(file.comments(), lineStart);
  return comment && /^[ \t\r]*\n$/.test(file.text.slice(comment.range[1], lineStart)) ? comment : undefined;
}

function lineAt(file: SourceFile, lineStart: number, comment: string): Edit {
  const { newline } = styleOf(file);
  const isUnended = lineStart === file.text.length && !file.text.endsWith('\n');
  const indent = /^[ \t]*/.exec(file.text.slice(lineStart, nextLineStart(file, lineStart)))![0];
  return insertAt(lineStart, isUnended ? newline + comment : indent + comment + newline);
}

/** Around the nearest lines that can take a comment without parting code from the comment above it. */
function disableAround(file: SourceFile, lineStart: number, ruleId: string): Edit[] {
  const isTaken = (at: number): boolean => startsInText(file, at) || commentAbove(file, at) !== undefined;
  let before = lineStart;
  while (before > 0 && isTaken(before)) before = lineStartAt(file, before - 1);
  let after = nextLineStart(file, lineStart);
  while (after < file.text.length && isTaken(after)) after = nextLineStart(file, after);
  return [
    lineAt(file, Math.max(before, topOf(file)), `/* eslint-disable ${ruleId} */`),
    lineAt(file, after, `/* eslint-enable ${ruleId} */`),
  ];
}

function topOf(file: SourceFile): number {
  return file.text.startsWith('#!') ? nextLineStart(file, 0) : 0;
}

export function disableForLine(file: SourceFile, offset: number, ruleId: string): Edit[] {
  const lineStart = lineStartAt(file, offset);
  if (startsInText(file, lineStart)) return disableAround(file, lineStart, ruleId);
  // A second comment would take the first one's place as the line above, so the rule joins its list.
  const above = commentAbove(file, lineStart);
  const list = above && /^\s*eslint-disable-next-line\s[^]*?(?=[\s,]*(\s--+\s|$))/.exec(above.value);
  if (list) return [insertAt(above.range[0] + '//'.length + list[0].length, `, ${ruleId}`)];
  return [lineAt(file, lineStart, `// eslint-disable-next-line ${ruleId}`)];
}

export function disableForFile(file: SourceFile, ruleId: string): Edit[] {
  return [lineAt(file, topOf(file), `/* eslint-disable ${ruleId} */`)];
}
