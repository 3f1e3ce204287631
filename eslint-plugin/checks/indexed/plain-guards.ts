import { checkOn } from '../../analysis/flow/found-index.js';
import { placeOf } from '../../analysis/flow/places.js';
import { contains, enclosingFunction, lastName, unwrap, type Node, type NodeOf } from '../../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../../analysis/syntax/bindings.js';
import { nodesOf } from '../../analysis/syntax/node-index.js';
import { textOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { mutationsIn } from '../../model/mutations.js';
import { isComparison } from './expressions.js';
import { isCountName } from './lists.js';
import { searchedSplicesIn } from './searched-splices.js';

/** A comparison, read with a given operand on its left. */
interface Comparison {
  readonly operand: Node;
  readonly operator: string;
  readonly bound: Node;
}

function readingsOf(test: Node): Comparison[] {
  if (!isComparison(test)) return [];
  const { left, operator, right } = test;
  const mirrored = operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
  return [
    { operand: left, operator, bound: right },
    { operand: right, operator: mirrored, bound: left },
  ];
}

function isCount(bound: Node): boolean {
  const node = unwrap(bound);
  if (node.type === 'BinaryExpression')
    return node.operator === '-' && textOf(node.right) === '1' && isCount(node.left);
  const name = lastName(node.type === 'CallExpression' ? node.callee : node) ?? '';
  // A `stepSize` may be negative.
  return isCountName(name) && !name.endsWith('Size');
}

/** `i < 0 && i >= length`, which never holds, or `i >= 0 || i < length`, which always does. */
export interface ConstantTest {
  readonly test: NodeOf<'LogicalExpression'>;
  readonly index: Node;
}

/** The tests of both bounds that are wrong by their form alone, whatever becomes of the index. */
export function constantTestsIn(file: SourceFile): ConstantTest[] {
  const pairs = nodesOf(file, 'LogicalExpression').filter(
    ({ operator, left, right }) => operator !== '??' && isComparison(left) && isComparison(right),
  );
  return pairs.flatMap((test) => {
    const [lowerForm, upperSign] = test.operator === '&&' ? [/^(< 0|<= -1)$/, '>'] : [/^(>= 0|> -1)$/, '<'];
    const readings = [test.left, test.right].flatMap(readingsOf);
    const lower = readings.find(({ operator, bound }) => lowerForm.test(`${operator} ${textOf(bound)}`));
    const isConstant =
      lower &&
      lastName(lower.operand) !== undefined &&
      readings.some(
        ({ operand, operator, bound }) =>
          operator.startsWith(upperSign) && isCount(bound) && textOf(operand) === textOf(lower.operand),
      );
    return isConstant ? { test, index: lower.operand } : [];
  });
}

/** A test of what `indexOf` found that takes 0, the first entry, for "not there". */
export interface LostFirstEntry {
  readonly test: Node;
  readonly index: string;
  readonly list: Node;
}

/** Removals by value that cannot remove the first entry. Whatever else a function does with the index may be a reason. */
export function lostFirstEntriesIn(file: SourceFile): LostFirstEntry[] {
  return searchedSplicesIn(file).flatMap(({ call, index, list }) => {
    const binding = call.arguments.length === 2 ? bindingOf(index) : undefined;
    const check = binding && readsOf(binding).length === 2 ? checkOn(call, index, () => false) : undefined;
    if (!binding || !check || !('condition' in check)) return [];
    const { test } = check.condition;
    const [guard, fn] = [test.parent!, enclosingFunction(call)];
    if (guard.type !== 'IfStatement' || guard.alternate || !contains(guard.consequent, call)) return [];
    // `> 0` spares the first entry on purpose where the entry is put back, as in moving it to the front.
    const changes = mutationsIn(fn ?? file.program).filter(({ object }) => placeOf(object).id === placeOf(list).id);
    const isLost = test.type === 'Identifier' || (check.verdict === 'skips-first' && changes.length === 1);
    return isLost ? { test, index: binding.name, list } : [];
  });
}
