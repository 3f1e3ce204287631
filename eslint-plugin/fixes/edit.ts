import type { Node, Range } from '../analysis/syntax/ast.js';

/** A change to the text of a file, as plain data. Edits that go together must not overlap. */
export interface Edit {
  readonly range: Range;
  readonly text: string;
  /** The end of `text` that moves the rest of a line down. Edits that have one may open the very same gap. */
  readonly lineBreak?: string;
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
  const ordered: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1])) {
    const last = ordered.at(-1);
    if (last?.lineBreak && edit.lineBreak && last.range[0] === edit.range[0] && last.range[1] === edit.range[1])
      ordered[ordered.length - 1] = { ...edit, text: last.text.slice(0, -last.lineBreak.length) + edit.text };
    else ordered.push(edit);
  }
  return ordered;
}

/** Whether edits can be made together, as no two of them overlap. */
export function fitTogether(edits: readonly Edit[]): boolean {
  return inOrder(edits).every(({ range }, at, all) => at === 0 || all[at - 1]!.range[1] <= range[0]);
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  return inOrder(edits).reduceRight(
    (result, edit) => result.slice(0, edit.range[0]) + edit.text + result.slice(edit.range[1]),
    text,
  );
}
