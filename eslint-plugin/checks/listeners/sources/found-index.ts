import { isFunction, lastName, unwrap, type Call, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, readsOf, valueOf, type Binding } from '../../../analysis/syntax/bindings.js';
import { constantOf } from '../../../analysis/syntax/constants.js';
import { mentions } from './stores.js';

/** The `indexOf` or `findIndex` call whose result an expression is. */
export function searchBehind(index: Node): Call | undefined {
  const value = valueOf(index);
  return value.type === 'CallExpression' &&
    value.arguments.length <= 2 &&
    /^(indexOf|lastIndexOf|findIndex|findLastIndex)$/.test(lastName(value.callee) ?? '')
    ? value
    : undefined;
}

export interface Condition {
  readonly test: Node;
  readonly holds: boolean;
}

export function exits(statement: Node | undefined): boolean {
  if (statement?.type === 'BlockStatement') return exits(statement.body.at(-1));
  return /^(Return|Throw|Continue|Break)Statement$/.test(statement?.type ?? '');
}

/** The tests that must have gone a certain way, within its function, for a node to run. */
function conditionsOn(node: Node): Condition[] {
  const conditions: Condition[] = [];
  for (let inner = node; inner.parent && !isFunction(inner); inner = inner.parent) {
    const outer = inner.parent;
    if (
      (outer.type === 'IfStatement' || outer.type === 'ConditionalExpression' || outer.type === 'WhileStatement') &&
      inner !== outer.test
    ) {
      conditions.push({ test: outer.test, holds: !('alternate' in outer) || inner !== outer.alternate });
    } else if (outer.type === 'LogicalExpression' && inner === outer.right && outer.operator !== '??') {
      conditions.push({ test: outer.left, holds: outer.operator === '&&' });
    } else if (outer.type === 'BlockStatement') {
      for (const earlier of outer.body) {
        if (earlier === inner) break;
        if (earlier.type === 'IfStatement' && exits(earlier.consequent))
          conditions.push({ test: earlier.test, holds: false });
        else if (earlier.type === 'IfStatement' && exits(earlier.alternate ?? undefined))
          conditions.push({ test: earlier.test, holds: true });
      }
    }
  }
  return conditions;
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
  | { readonly verdict: 'admits-miss' | 'skips-first'; readonly condition: Condition };

/** How the result of a search is checked before `use` takes it as an index. What cannot be followed is `sound`. */
export function checkOn(use: Call, indexNode: Node, mayGuard: (test: Node) => boolean): IndexCheck {
  const index = bindingOf(indexNode);
  const conditions = conditionsOn(use);
  const onIndex = index ? conditions.filter(({ test }) => mentions(test, index)) : [];
  const [condition] = onIndex;
  if (!index || !condition) {
    // An index that is compared or handed on somewhere else may be checked there, as by an assertion.
    const isUsedElsewhere =
      index && readsOf(index).some(({ parent }) => parent !== use && parent?.type !== 'MemberExpression');
    return { verdict: isUsedElsewhere || conditions.some(({ test }) => mayGuard(test)) ? 'sound' : 'unchecked' };
  }
  const [miss, first] = [-1, 0].map((found) => evaluate(condition.test, index, found));
  if (onIndex.length > 1 || miss === undefined || first === undefined) return { verdict: 'sound' };
  if (Boolean(miss) === condition.holds) return { verdict: 'admits-miss', condition };
  return Boolean(first) === condition.holds ? { verdict: 'sound' } : { verdict: 'skips-first', condition };
}
