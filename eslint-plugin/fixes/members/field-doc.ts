import type { Field } from '../../analysis/classes/fields.js';
import { docOf } from '../../analysis/syntax/jsdoc.js';
import { indentAt, startsLine } from '../code-style.js';
import { replace, type Edit } from '../edit.js';
import { render } from '../insertions.js';
import { docLines } from './declarations.js';

/** Tags that speak of the storage, or that would give an accessor a type or a visibility. */
const OF_THE_FIELD =
  /^(type|private|protected|package|readonly|const(ant)?|transient|override|typedef|callback|template|import|enum|satisfies|prop(erty)?|param|returns?|this|ts-[\w-]+)$/;

function linesIn(text: string): string[] {
  const lines = text
    .split(/\r?\n/)
    .map((line, at) => (at === 0 ? line.trim() : line.replace(/^\s*(\* ?)?/, '').trimEnd()));
  return lines.slice(Math.max(0, lines.findIndex(Boolean)), lines.findLastIndex(Boolean) + 1);
}

/** Takes from a field's doc comment what callers should read on its accessor, line for line. */
export function moveDoc({ bean: { file }, node }: Field): { lines: string[]; edits: Edit[] } {
  const doc = docOf(node);
  const isShared = node.type === 'AssignmentExpression' && node.parent.type !== 'ExpressionStatement';
  if (!doc || isShared) return { lines: [], edits: [] };
  const [start, end] = doc.comment.range;
  const cuts = [start + '/**'.length, ...doc.tags.map(({ range }) => range[0]), end - '*/'.length];
  const [description = [], ...tags] = cuts.slice(1).map((to, at) => linesIn(file.text.slice(cuts[at], to)));
  const stays = (at: number): boolean => OF_THE_FIELD.test(doc.tags[at]!.name);
  const lines = [...description, ...tags.filter((_, at) => !stays(at)).flat()];
  if (lines.length === 0) return { lines, edits: [] };
  // `stripInternal` must go on hiding the field as well.
  const kept = tags.filter((_, at) => stays(at) || doc.tags[at]!.name === 'internal').flat();
  if (kept.length === 0)
    return { lines, edits: [replace([start, end + /^\s*/.exec(file.text.slice(end))![0].length], '')] };
  const comment = startsLine(file, start) ? docLines(kept) : docLines([kept.join(' ')]);
  return { lines, edits: [replace([start, end], render(file, comment, indentAt(file, start)).trimStart())] };
}
