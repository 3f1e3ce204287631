import { conditionsIn } from '../../analysis/flow/conditions.js';
import { searchBehind } from '../../analysis/flow/found-index.js';
import { allGuardsOf, type Guard } from '../../analysis/flow/guards.js';
import { placeOf } from '../../analysis/flow/places.js';
import {
  contains,
  enclosingFunction,
  isFunction,
  lastName,
  unwrap,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../analysis/syntax/ast.js';
import { bindingOf, readsOf, reassignmentsOf, type Binding } from '../../analysis/syntax/bindings.js';
import { constantOf } from '../../analysis/syntax/constants.js';
import { nodesIn, nodesOf } from '../../analysis/syntax/node-index.js';
import { type SourceFile } from '../../analysis/syntax/source-file.js';
import { isComparison } from './expressions.js';

/** A guard that holds one variable to the length of a list, before an access by another. */
export interface OtherVariable {
  readonly test: Node;
  readonly tested: Node;
  readonly access: NodeOf<'MemberExpression'>;
}

/** `i` and `list` for a condition that means `i < list.length`. */
function upperBoundIn({ test, passesWhen }: Guard): { tested: Node; list: Node } | undefined {
  if (!isComparison(test)) return undefined;
  const isOnLeft = lastName(test.right) === 'length';
  const [tested, bound] = (isOnLeft ? [test.left, test.right] : [test.right, test.left]).map(unwrap) as [Node, Node];
  const operator = isOnLeft ? (passesWhen ? '<' : '>=') : passesWhen ? '>' : '<=';
  return test.operator === operator &&
    tested.type === 'Identifier' &&
    bound.type === 'MemberExpression' &&
    lastName(bound) === 'length'
    ? { tested, list: bound.object }
    : undefined;
}

function isCompared(read: Node): boolean {
  const user = read.parent!;
  return isComparison(user.type === 'BinaryExpression' && /^[+-]$/.test(user.operator) ? user.parent : user);
}

/** Whether one variable is given its value from the other, or both move in one loop's header. */
function areTied(a: Binding, b: Binding): boolean {
  const givers = ({ identifier }: Binding, writes: readonly Node[]): Node[] =>
    [identifier, ...writes].map(({ parent }) => parent!).filter((giver) => !isFunction(giver));
  return [[a, b] as const, [b, a] as const].some(([one, other]) =>
    givers(one, reassignmentsOf(one)).some((giver) => readsOf(other).some((read) => contains(giver, read))),
  );
}

function otherVariableAt(access: NodeOf<'MemberExpression'>, fn: FunctionNode): OtherVariable | undefined {
  const index = bindingOf(access.property);
  if (!index || !contains(fn, index.identifier) || searchBehind(access.property)) return undefined;
  const { id } = placeOf(access.object);
  const guards = allGuardsOf(access);
  for (const guard of guards)
    for (const condition of conditionsIn(guard)) {
      const bound = upperBoundIn(condition);
      const tested = bound && placeOf(bound.list).id === id ? bindingOf(bound.tested) : undefined;
      if (!tested || tested === index || areTied(tested, index)) continue;
      const comparisons = readsOf(index).filter(isCompared);
      const isLowerBound = ({ parent }: Node): boolean =>
        isComparison(parent!) &&
        [parent.left, parent.right].some((side) => typeof constantOf(side)?.value === 'number');
      if (!comparisons.every(isLowerBound)) return undefined;
      const isOnList = ({ parent = fn }: Node): boolean =>
        parent.type === 'MemberExpression'
          ? placeOf(parent.object).id === id
          : !isComparison(parent) && parent.type !== 'UpdateExpression' && parent.type !== 'TemplateLiteral';
      const loop = guard.test.parent!;
      // `for (let j = 0; i < list.length; j++)`, and `j < 0 || i >= list.length`, speak of both in one breath.
      const isMixed =
        comparisons.some(
          (read) =>
            contains(guard.test, read) &&
            !readsOf(tested).some((other) => other !== bound!.tested && contains(guard.test, other)),
        ) ||
        (loop.type === 'ForStatement' &&
          index.declaration.parent === loop.init &&
          !reassignmentsOf(tested).some((write) => contains(loop, write)));
      const isMistaken =
        loop.type === 'IfStatement' &&
        comparisons.length === 0 &&
        index.kind === 'parameter' &&
        tested.kind === 'parameter' &&
        !readsOf(tested).some(isOnList);
      if (isMixed || isMistaken) return { test: condition.test, tested: bound!.tested, access };
    }
  return undefined;
}

export function otherVariablesIn(file: SourceFile): OtherVariable[] {
  const found = new Map<Node, OtherVariable>();
  for (const test of nodesOf(file, 'BinaryExpression')) {
    const bound =
      isComparison(test) && (upperBoundIn({ test, passesWhen: true }) ?? upperBoundIn({ test, passesWhen: false }));
    if (!bound) continue;
    const [name, list, loop] = [lastName(bound.tested), lastName(bound.list), test.parent];
    // Nearly all are the tests of loops over their own counter.
    if (
      loop.type === 'ForStatement' &&
      loop.update?.type === 'UpdateExpression' &&
      lastName(loop.update.argument) === name
    )
      continue;
    const fn = enclosingFunction(test);
    for (const access of fn ? nodesIn(fn, 'MemberExpression') : []) {
      const { computed, object, property } = access;
      if (!computed || property.type !== 'Identifier' || property.name === name || lastName(object) !== list) continue;
      const other = access.range[0] > test.range[0] ? otherVariableAt(access, fn!) : undefined;
      if (other && !found.has(other.test)) found.set(other.test, other);
    }
  }
  return [...found.values()];
}
