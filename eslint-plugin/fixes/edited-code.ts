// A node's code as it is after some edits, to quote or to put elsewhere.
import type { Node } from '../analysis/syntax/ast.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { indentAt } from './code-style.js';
import { applyEdits, replace, type Edit } from './edit.js';

/** The edits have their places in the file, and must lie inside the node. */
export function editedText(node: Node, edits: readonly Edit[]): string {
  const [start] = node.range;
  const shifted = edits.map(({ range, text }) => replace([range[0] - start, range[1] - start], text));
  return applyEdits(textOf(node), shifted);
}

/** The lines of code that stood at a node, without the indentation that they had there. */
export function unindented(code: string, node: Node): string[] {
  const margin = indentAt(fileOf(node), node.range[0]);
  return code.split(/\r?\n/).map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line));
}
