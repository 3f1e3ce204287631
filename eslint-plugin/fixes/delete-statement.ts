import type { NodeOf } from '../analysis/syntax/ast.js';
import { fileOf } from '../analysis/syntax/source-file.js';
import { indentAt, startsLine } from './code-style.js';
import { replace, type Edit } from './edit.js';
import { codeEndBefore, codeFrom, isParted, outerRange } from './expression-code.js';
import { startWithComments } from './insertions.js';

/**
 * Deletes the lines of an expression statement in a block. Nothing where it shares a line, a comment on it would be
 * left behind, or the next line would join the one above.
 */
export function deleteStatement(statement: NodeOf<'ExpressionStatement'>): Edit | undefined {
  const file = fileOf(statement);
  const [start] = statement.range;
  const end = outerRange(statement.expression)[1];
  if (!/^(BlockStatement|StaticBlock|Program|SwitchCase)$/.test(statement.parent.type)) return undefined;
  const lineEnd = /^;?[ \t]*\r?\n/.exec(file.text.slice(end, statement.parent.range[1]))?.[0];
  if (!lineEnd || !startsLine(file, start) || startWithComments(statement) < start) return undefined;
  if (!isParted(file, codeEndBefore(file, start), codeFrom(file, end + lineEnd.length))) return undefined;
  return replace([start - indentAt(file, start).length, end + lineEnd.length], '');
}
