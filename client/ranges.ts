import type { Position, Range } from 'vscode-languageserver-protocol';
import type { Span } from '../eslint-plugin/introspect/schema.js';

/** The model counts from 1, the editor from 0. */
export function rangeOf({ line, column, endLine, endColumn }: Span): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

export function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

/** A cursor just after the last character is still in the range. */
function contains({ start, end }: Range, position: Position): boolean {
  return compare(start, position) <= 0 && compare(position, end) <= 0;
}

/** Of the items with a range that holds the position, the one where it is narrowest. The first wins a tie. */
export function innermost<T>(
  items: Iterable<T>,
  rangesOf: (item: T) => readonly Range[],
  position: Position,
): T | undefined {
  let best: { item: T; range: Range } | undefined;
  for (const item of items) {
    for (const range of rangesOf(item)) {
      if (!contains(range, position)) continue;
      if (!best || (compare(range.start, best.range.start) || compare(best.range.end, range.end)) > 0) {
        best = { item, range };
      }
    }
  }
  return best?.item;
}
