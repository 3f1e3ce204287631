import { diffLines } from 'diff';
import type { Introspection, Location, Span } from '../../eslint-plugin/introspect/schema.js';
import type { Documents, GoodAnalysis } from '../documents.js';
import { offsetsOf, rangeAt, sourceOf, type Snapshot } from '../snapshot.js';
import { changeBetween } from '../text-change.js';

/** A stretch of the old text, and the length of what stands for it in the new. */
interface Change {
  readonly start: number;
  readonly end: number;
  readonly length: number;
}

/** Beyond this many changed lines the comparison is slow, and all between the first and the last is one change. */
const MOST_CHANGED_LINES = 500;

function changesBetween(before: string, after: string): Change[] {
  const parts = diffLines(before, after, { maxEditLength: MOST_CHANGED_LINES });
  const changes: Change[] = [];
  const note = (at: number, removed: string, added: string): void => {
    const { range, text } = changeBetween(removed, added);
    if (removed !== added) changes.push({ start: at + range[0], end: at + range[1], length: text.length });
  };
  let [at, removed, added] = parts ? [0, '', ''] : [0, before, after];
  for (const part of parts ?? []) {
    if (part.removed) removed += part.value;
    else if (part.added) added += part.value;
    else {
      note(at, removed, added);
      [at, removed, added] = [at + removed.length + part.value.length, '', ''];
    }
  }
  note(at, removed, added);
  return changes;
}

/** Text that is typed at the start or the end of a place is no part of it. A place in changed text goes to its start. */
function moved(changes: readonly Change[], offset: number, isEnd: boolean): number {
  let shift = 0;
  for (const { start, end, length } of changes) {
    if (offset < start || (isEnd && offset === start)) break;
    if (offset < end) return start + shift;
    shift += length - (end - start);
  }
  return offset + shift;
}

/** The outline of one text, with its places where the edits that made another have put them. */
export function movedOutline(
  outline: Introspection,
  from: Pick<Snapshot, 'text'>,
  to: Pick<Snapshot, 'text'>,
): Introspection {
  // With these for line ends, LSP counts lines and columns as an outline does.
  const source = { text: sourceOf(to).replace(/[\u2028\u2029]/g, '\n') };
  const changes = changesBetween(sourceOf(from), sourceOf(to));
  const move = (span: Span): Span => {
    const [start, end] = offsetsOf(from, span);
    const first = moved(changes, start, false);
    const range = rangeAt(source, [first, Math.max(first, moved(changes, end, true))]);
    const [line, column] = [range.start.line + 1, range.start.character + 1];
    return { line, column, endLine: range.end.line + 1, endColumn: range.end.character + 1 };
  };
  const isOwnLocation = (value: unknown): value is Location =>
    typeof value === 'object' && value !== null && 'endColumn' in value && 'name' in value && !('file' in value);
  return JSON.parse(JSON.stringify(outline), (_, value: unknown) =>
    isOwnLocation(value) ? { ...move(value), name: move(value.name) } : value,
  ) as Introspection;
}

/** An outline of the last text that parsed, for the text that the editor has. */
export function followingEdits(
  documents: Documents,
  { snapshot: parsed }: GoodAnalysis,
  outline: Introspection,
): { outline: Introspection; snapshot: Snapshot } {
  const snapshot = documents.snapshots.find(({ uri }) => uri === parsed.uri) ?? parsed;
  return { snapshot, outline: snapshot.text === parsed.text ? outline : movedOutline(outline, parsed, snapshot) };
}
