import type { Guard } from '../flow/guards.js';
import { lastName, unwrap, type Node } from './ast.js';
import { stringOf } from './constants.js';

/** A `typeof` or `instanceof` test. */
export interface KindTest {
  readonly subject: Node;
  /** Whether the subject is of the kind that the test names. */
  readonly holds: boolean;
  /** `function` for `typeof x === 'function'`, `Map` for `x instanceof Map`. */
  readonly kind: string | undefined;
}

/** The tests of kind that are settled once a condition has had an outcome. */
export function kindTestsIn({ test, passesWhen }: Guard): KindTest[] {
  const node = unwrap(test);
  if (node.type === 'UnaryExpression')
    return node.operator === '!' ? kindTestsIn({ test: node.argument, passesWhen: !passesWhen }) : [];
  if (node.type === 'LogicalExpression')
    return node.operator === (passesWhen ? '&&' : '||')
      ? [node.left, node.right].flatMap((side) => kindTestsIn({ test: side, passesWhen }))
      : [];
  if (node.type !== 'BinaryExpression') return [];
  const { operator, left, right } = node;
  if (operator === 'instanceof') return [{ subject: unwrap(left), holds: passesWhen, kind: lastName(right) }];
  return [left, right].flatMap((side) =>
    side.type === 'UnaryExpression' && side.operator === 'typeof' && /^[=!]=/.test(operator)
      ? {
          subject: unwrap(side.argument),
          holds: operator.startsWith('=') === passesWhen,
          kind: stringOf(side === left ? right : left),
        }
      : [],
  );
}
