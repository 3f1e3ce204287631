import { outermost, unwrap, type Call } from '../analysis/syntax/ast.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { firstFreeLocal } from './code-style.js';
import { replace, type Edit } from './edit.js';
import { takesMember } from './expression-code.js';
import { insertBefore } from './insertions.js';
import { addArgumentAfter, prefixStatement, put } from './put.js';

/** Skips a splice at -1. `count` is for a call that has none. */
export function guardSplice(call: Call, count = ''): Edit[] {
  const index = call.arguments[0]!;
  const statement = outermost(call).parent!;
  const isStatement = statement.type === 'ExpressionStatement' && statement.parent.type === 'BlockStatement';
  const counted = count ? [addArgumentAfter(index, count)] : [];
  const variable = unwrap(index);
  if (isStatement && variable.type === 'Identifier')
    return [prefixStatement(statement, `if (${variable.name} !== -1) `), ...counted];
  // An optional chain may skip the search, which must then stay where it is.
  const canMove = isStatement && outermost(call).type !== 'ChainExpression';
  const name = canMove ? firstFreeLocal(['index', 'position'], call) : undefined;
  // An unsigned shift turns -1 into an index past any end, so this form needs no statement of its own.
  if (!name) return [put(index, `${takesMember(index) ? textOf(index) : `(${textOf(index)})`} >>> 0`), ...counted];
  return [
    insertBefore(statement, [`const ${name} = ${textOf(index)};`]),
    prefixStatement(statement, `if (${name} !== -1) `),
    replace(index, name),
    ...counted,
  ];
}
