import type { Node, Range } from '../model/syntax/ast.js';

/** A change to the text of a file, as plain data. Edits that go together must not overlap. */
export interface Edit {
  readonly range: Range;
  readonly text: string;
}

export function rangeOf(place: Node | Range): Range {
  return 'range' in place ? place.range : place;
}

export function replace(place: Node | Range, text: string): Edit {
  return { range: rangeOf(place), text };
}

export function insertAt(offset: number, text: string): Edit {
  return { range: [offset, offset], text };
}

/** In order of position; insertions at one offset keep the order in which they were given. */
export function inOrder(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  return inOrder(edits).reduceRight(
    (result, edit) => result.slice(0, edit.range[0]) + edit.text + result.slice(edit.range[1]),
    text,
  );
}
