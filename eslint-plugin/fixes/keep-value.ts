import { contains, type Node } from '../analysis/syntax/ast.js';
import { ownNodesIn } from '../analysis/syntax/node-index.js';
import { textOf } from '../analysis/syntax/source-file.js';
import type { DroppedValue } from '../checks/accessors/dropped-value.js';
import { changeGuardOf } from '../checks/accessors/pasted-code.js';
import { statementsOf, type Half } from '../model/halves.js';
import { replace, type Edit } from './edit.js';
import { insertAfter, insertBefore, prependTo } from './insertions.js';

/** Has a setter store its value: after its checks, and before whatever it does about the change. */
export function keepValue(setter: Half, { field, parameter, misspelt, standIn }: DroppedValue): Edit[] | undefined {
  if (standIn) return [replace(standIn, parameter)];
  const assignment = `${textOf(field.node)} = ${parameter}`;
  if (misspelt) return [replace(misspelt, assignment)];
  const lines = [`${assignment};`];
  const statements = statementsOf(setter.member);
  const guarded = changeGuardOf(setter);
  const guard = guarded && statements.find((statement) => contains(statement, guarded.node));
  if (guard?.type === 'IfStatement' && !/^\{?\s*return\b/.test(textOf(guard.consequent)))
    return guard.consequent.type === 'BlockStatement' ? [prependTo(guard.consequent, lines)] : undefined;
  const throws = ownNodesIn(setter.member.body!, 'ThrowStatement');
  const isOnValue = (statement: Node): boolean =>
    statement.type === 'ExpressionStatement' &&
    statement.expression.type === 'AssignmentExpression' &&
    textOf(statement.expression.left) === parameter;
  const isCheck = (statement: Node): boolean =>
    statement === guard || isOnValue(statement) || throws.some((node) => contains(statement, node));
  const lastCheck = statements.findLast(isCheck);
  return [lastCheck ? insertAfter(lastCheck, lines) : insertBefore(statements[0]!, lines)];
}
