import { unwrap, type Node } from './ast.js';

export function isNothing(node: Node): boolean {
  const inner = unwrap(node);
  if (inner.type === 'Literal') return inner.raw === 'null';
  return inner.type === 'Identifier'
    ? inner.name === 'undefined'
    : inner.type === 'UnaryExpression' && inner.operator === 'void';
}

/** The values that an expression may have: both sides of `a ? b : c` and of `a ?? b`. */
export function alternativesOf(node: Node): Node[] {
  const inner = unwrap(node);
  if (inner.type === 'ConditionalExpression')
    return [...alternativesOf(inner.consequent), ...alternativesOf(inner.alternate)];
  if (inner.type === 'AssignmentExpression') return alternativesOf(inner.right);
  if (inner.type !== 'LogicalExpression') return isNothing(inner) ? [] : [inner];
  return [...(inner.operator === '&&' ? [] : alternativesOf(inner.left)), ...alternativesOf(inner.right)];
}
