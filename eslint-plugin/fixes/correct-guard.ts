import { lastName, type Node, type NodeOf } from '../analysis/syntax/ast.js';
import { isComparison } from '../checks/indexed/expressions.js';
import type { Correction } from '../checks/indexed/guard-faults.js';
import { insertAt, replace, type Edit } from './edit.js';
import { codeOf, hasEffects, isParenthesized, outerRange, takesMember } from './expression-code.js';
import { prefixStatement, replaceOperator } from './put.js';

/** Makes `||` of `&&` or the reverse, with the parentheses that keep the two tests together. */
export function swapConnective(test: NodeOf<'LogicalExpression'>): Edit[] {
  if (test.operator === '||') return [replaceOperator(test, '&&')];
  const { left, parent } = test;
  const isChained = left.type === 'LogicalExpression' && !isParenthesized(left);
  const isOperand = parent.type === 'LogicalExpression' && parent.operator === '&&' && !isParenthesized(test);
  if (!isChained && !isOperand) return [replaceOperator(test, '||')];
  const start = isChained ? outerRange(left.right)[0] : test.range[0];
  return [insertAt(start, '('), replaceOperator(test, '||'), insertAt(test.range[1], ')')];
}

function integerIn(node: Node): number | undefined {
  if (node.type === 'Literal') return typeof node.value === 'number' ? node.value : undefined;
  const operand = node.type === 'UnaryExpression' && node.operator === '-' ? integerIn(node.argument) : undefined;
  return operand === undefined ? undefined : -operand;
}

/** The number that a bound adds to its base: -1 for `length - 1`, and the whole of a literal. */
function termOf(bound: Node): { base: Node | undefined; term: number } {
  const literal = integerIn(bound);
  if (literal !== undefined) return { base: undefined, term: literal };
  const term = bound.type === 'BinaryExpression' && /^[+-]$/.test(bound.operator) ? integerIn(bound.right) : undefined;
  if (bound.type !== 'BinaryExpression' || term === undefined) return { base: bound, term: 0 };
  return { base: bound.left, term: bound.operator === '-' ? -term : term };
}

function withTerm(bound: Node, term: number): Edit[] {
  const { base, term: present } = termOf(bound);
  if (term === present) return [];
  if (!base) return [replace(bound, String(term))];
  const suffix = term === 0 ? '' : ` ${term < 0 ? '-' : '+'} ${Math.abs(term)}`;
  if (base !== bound) return [replace([outerRange(base)[1], bound.range[1]], suffix)];
  const isSum = bound.type === 'BinaryExpression' && /^[-+*/%]/.test(bound.operator);
  if (isSum || takesMember(bound)) return [insertAt(bound.range[1], suffix)];
  if (isParenthesized(bound)) return [insertAt(outerRange(bound)[1], suffix)];
  return [insertAt(bound.range[0], '('), insertAt(bound.range[1], `)${suffix}`)];
}

/** Moves a limit, by its operator where that will do, and otherwise by its bound. */
export function moveLimit({ limit: { node, bound }, by }: Correction): Edit[] {
  if (by === 0) return [];
  const { term } = termOf(bound);
  if (!isComparison(node) || (node.left !== bound && node.right !== bound)) return withTerm(bound, term + by);
  // With `index <= bound` and `index > bound`, the bound itself lies on the low side.
  const keepsBound = (operator: string): boolean => /^(<=|>)$/.test(operator) === (node.right === bound);
  const threshold = term + Number(keepsBound(node.operator)) + by;
  const operator = [node.operator[0]!, `${node.operator[0]}=`].find((each) => keepsBound(each) === (threshold === 1))!;
  return [
    ...(operator === node.operator ? [] : [replaceOperator(node, operator)]),
    ...withTerm(bound, threshold === 1 ? 0 : threshold),
  ];
}

/** Makes `0 <= index && index < length` of `0 <= index < length`. */
export function unchain(test: NodeOf<'BinaryExpression'>): Edit[] | undefined {
  const { left, parent } = test;
  if (!isComparison(left) || isParenthesized(left) || hasEffects(left.right)) return undefined;
  const isOperand =
    parent.type === 'BinaryExpression' || (parent.type === 'LogicalExpression' && parent.operator === '??');
  if (isOperand && !isParenthesized(test)) return undefined;
  return [insertAt(left.range[1], ` && ${codeOf(left.right, outerRange(left.right))}`)];
}

/** Throws an error that a statement only makes. */
export function throwMade(error: Node): Edit[] | undefined {
  const isError = 'callee' in error && /Error$/.test(lastName(error.callee) ?? '');
  return isError ? [prefixStatement(error.parent, 'throw ')] : undefined;
}
