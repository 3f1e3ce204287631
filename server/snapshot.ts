import type { Position, Range as LspRange } from 'vscode-languageserver-protocol';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { lazy } from '../eslint-plugin/analysis/lazy.js';
import type { Range } from '../eslint-plugin/analysis/syntax/ast.js';
import type { Span } from '../eslint-plugin/introspect/schema.js';

/** One version of a document, as plain data that can be sent to a worker. */
export interface Snapshot {
  readonly uri: string;
  readonly version: number;
  /** The name that it is linted under. For a buffer that is no file, one that tells the parser its language. */
  readonly path: string;
  readonly text: string;
}

/** A syntax tree takes hundreds of times the memory of its text. */
export const LONGEST_TEXT = 3_000_000;
export const TOO_LONG = `Files of over ${LONGEST_TEXT / 1e6} million characters are not checked.`;

// ESLint and LSP count differently. ESLint leaves out a byte order mark, and ends lines at U+2028 and U+2029 too.
// So every place goes through an offset into the text without its mark, which is also what the model's ranges hold.
type Text = Pick<Snapshot, 'text'>;

const markOf = ({ text }: Text): number => (text.startsWith('\uFEFF') ? 1 : 0);
const lspLinesOf = lazy(({ text }: Text) => TextDocument.create('', '', 0, text));
const eslintLinesOf = lazy((source: Text): number[] => [
  0,
  ...Array.from(sourceOf(source).matchAll(/\r\n|[\r\n\u2028\u2029]/g), (end) => end.index + end[0].length),
]);

/** The text as the rules see it. */
export function sourceOf(source: Text): string {
  return source.text.slice(markOf(source));
}

export function offsetAt(source: Text, position: Position): number {
  return Math.max(0, lspLinesOf(source).offsetAt(position) - markOf(source));
}

export function rangeAt(source: Text, [start, end]: Range): LspRange {
  const lines = lspLinesOf(source);
  return { start: lines.positionAt(start + markOf(source)), end: lines.positionAt(end + markOf(source)) };
}

/** The offsets of a place in ESLint's messages or in an outline. */
export function offsetsOf(source: Text, span: Pick<Span, 'line' | 'column'> & Partial<Span>): Range {
  const { line, column, endLine = line, endColumn = column } = span;
  const starts = eslintLinesOf(source);
  return [(starts[line - 1] ?? 0) + column - 1, (starts[endLine - 1] ?? 0) + endColumn - 1];
}
