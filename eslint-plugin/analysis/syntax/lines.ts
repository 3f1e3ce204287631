import type { TSESTree } from '@typescript-eslint/utils';
import type { Node } from './ast.js';
import { firstFrom, nodesOf } from './node-index.js';
import type { SourceFile } from './source-file.js';
import { childrenOf } from './walk.js';

const LINE_END = /\r\n|[\r\n\u2028\u2029]/g;

export function lineStartAt({ text }: SourceFile, offset: number): number {
  let start = text.startsWith('\r\n', offset - 1) && offset > 0 ? offset - 1 : offset;
  while (start > 0 && !'\r\n\u2028\u2029'.includes(text[start - 1]!)) start--;
  return start;
}

export function nextLineStart({ text }: SourceFile, offset: number): number {
  LINE_END.lastIndex = offset;
  return LINE_END.test(text) ? LINE_END.lastIndex : text.length;
}

/** The last comment that starts before an offset. */
export function commentBefore(file: SourceFile, offset: number): TSESTree.Comment | undefined {
  const comments = file.comments();
  return comments[firstFrom(comments, offset) - 1];
}

/** Whether the text from one offset to another holds comments and nothing else, but for the braces that JSX needs. */
export function isOnlyComments(file: SourceFile, start: number, end: number): boolean {
  let code = '';
  let at = end;
  for (let comment; at > start && (comment = commentBefore(file, at)) && comment.range[1] > start;) {
    code = `\0${file.text.slice(comment.range[1], at)}${code}`;
    at = comment.range[0];
  }
  return /^\s*(?:\0[\0\s]*|\{\s*\0[\0\s]*\}\s*)$/.test(file.text.slice(start, at) + code);
}

/** The innermost node that holds the character before an offset. Tokens would not do: the command line has none. */
function nodeBefore(file: SourceFile, offset: number): Node {
  const holds = ({ range }: Node): boolean => range[0] < offset && offset <= range[1];
  // A decorator before `export` lies outside the range of its class.
  let node: Node = nodesOf(file, 'Decorator').find(holds) ?? file.program;
  for (let child; (child = childrenOf(node, file.visitorKeys[node.type] ?? []).find(holds));) node = child;
  return node;
}

/**
 * The form of a comment on a new line above this one. There is none where it would change the program or be mere text:
 * within a comment, a string, a template, or a run of JSX text.
 */
export function commentFormAt(file: SourceFile, lineStart: number): 'line' | 'jsx' | undefined {
  if (lineStart === 0) return 'line';
  if ((commentBefore(file, lineStart)?.range[1] ?? 0) >= lineStart) return undefined;
  const { type, range } = nodeBefore(file, lineStart);
  if (type === 'Literal' || type === 'TemplateElement') return undefined;
  if (type !== 'JSXText') return 'line';
  const sides = [file.text.slice(range[0], lineStart), file.text.slice(lineStart, range[1])];
  return sides.some((side) => /^[ \t\r\n]*$/.test(side)) ? 'jsx' : undefined;
}
