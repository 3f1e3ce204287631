import { contains, lastName, unwrap, type Call, type Node } from '../syntax/ast.js';
import { bindingOf, readsOf, valueOf, type Binding } from '../syntax/bindings.js';
import { constantOf } from '../syntax/constants.js';
import { allGuardsOf, type Guard } from './guards.js';

/** The `indexOf` or `findIndex` call whose result an expression is. */
export function searchBehind(index: Node): Call | undefined {
  const value = valueOf(index);
  return value.type === 'CallExpression' &&
    value.arguments.length <= 2 &&
    /^(indexOf|lastIndexOf|findIndex|findLastIndex)$/.test(lastName(value.callee) ?? '')
    ? value
    : undefined;
}

const COMPARISONS: Record<string, ((a: number, b: number) => boolean) | undefined> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '===': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '!==': (a, b) => a !== b,
};

/** The value of a test on the index alone, when the search gave `found`. */
function evaluate(node: Node, index: Binding, found: number): number | undefined {
  const test = unwrap(node);
  if (bindingOf(test) === index) return found;
  if (test.type === 'UnaryExpression' && (test.operator === '!' || test.operator === '~')) {
    const operand = evaluate(test.argument, index, found);
    return operand === undefined ? undefined : test.operator === '~' ? ~operand : Number(!operand);
  }
  const constant = constantOf(test);
  if (constant) return typeof constant.value === 'number' ? constant.value : NaN;
  const compare = test.type === 'BinaryExpression' ? COMPARISONS[test.operator] : undefined;
  if (test.type !== 'BinaryExpression' || !compare) return undefined;
  const [left, right] = [test.left, test.right].map((side) => evaluate(side, index, found));
  return left === undefined || right === undefined ? undefined : Number(compare(left, right));
}

export type IndexCheck =
  | { readonly verdict: 'sound' | 'unchecked' }
  /** The one test on the index lets -1 through, or shuts 0 out. */
  | { readonly verdict: 'admits-miss' | 'skips-first'; readonly condition: Guard };

/** How the result of a search is checked before `use` takes it as an index. What cannot be followed is `sound`. */
export function checkOn(use: Call, indexNode: Node, mayGuard: (test: Node) => boolean): IndexCheck {
  const index = bindingOf(indexNode);
  const conditions = allGuardsOf(use);
  const onIndex = index ? conditions.filter(({ test }) => readsOf(index).some((read) => contains(test, read))) : [];
  const [condition] = onIndex;
  if (!index || !condition) {
    // An index that is compared or handed on somewhere else may be checked there, as by an assertion.
    const isUsedElsewhere =
      index && readsOf(index).some(({ parent }) => parent !== use && parent?.type !== 'MemberExpression');
    return { verdict: isUsedElsewhere || conditions.some(({ test }) => mayGuard(test)) ? 'sound' : 'unchecked' };
  }
  const [miss, first] = [-1, 0].map((found) => evaluate(condition.test, index, found));
  if (onIndex.length > 1 || miss === undefined || first === undefined) return { verdict: 'sound' };
  if (Boolean(miss) === condition.passesWhen) return { verdict: 'admits-miss', condition };
  return Boolean(first) === condition.passesWhen ? { verdict: 'sound' } : { verdict: 'skips-first', condition };
}
