import type { Node, NodeOf } from '../analysis/syntax/ast.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { isComparison } from '../checks/indexed/expressions.js';
import type { Correction } from '../checks/indexed/guard-faults.js';
import { insertAt, replace, type Edit } from './edit.js';

/** Replaces the operator between two operands, and keeps the brackets and comments around it. */
export function replaceOperator(node: NodeOf<'BinaryExpression' | 'LogicalExpression'>, operator: string): Edit {
  const from = node.left.range[1];
  const gap = fileOf(node).text.slice(from, node.right.range[0]);
  const start =
    from + gap.replace(/\/\*[^]*?\*\/|\/\/.*/g, (comment) => ' '.repeat(comment.length)).indexOf(node.operator);
  return replace([start, start + node.operator.length], operator);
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
  if (bound.type !== 'BinaryExpression' || term === undefined || bound.left.range[0] !== bound.range[0])
    return { base: bound, term: 0 };
  return { base: bound.left, term: bound.operator === '-' ? -term : term };
}

function withTerm(bound: Node, term: number): Edit[] {
  const { base, term: present } = termOf(bound);
  if (term === present) return [];
  if (!base) return [replace(bound, String(term))];
  const suffix = term === 0 ? '' : ` ${term < 0 ? '-' : '+'} ${Math.abs(term)}`;
  if (base === bound && /^(Conditional|Logical|TSAs)/.test(bound.type))
    return [insertAt(bound.range[0], '('), insertAt(bound.range[1], `)${suffix}`)];
  return [replace([base.range[1], bound.range[1]], suffix)];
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
export function unchain({ left }: NodeOf<'BinaryExpression'>): Edit[] | undefined {
  if (!isComparison(left) || left.range[0] !== left.parent.range[0]) return undefined;
  return [insertAt(left.range[1], ` && ${textOf(left.right)}`)];
}
