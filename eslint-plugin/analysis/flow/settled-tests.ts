import { memberAround } from '../classes/bean.js';
import { findField } from '../classes/fields.js';
import { visibilityOf } from '../classes/members.js';
import { contains, enclosingFunction, receiverOf, unwrap, type Node, type NodeOf } from '../syntax/ast.js';
import { bindingOf } from '../syntax/bindings.js';
import { constantOf } from '../syntax/constants.js';
import { ownNodesIn } from '../syntax/node-index.js';
import { conditionsIn } from './conditions.js';
import { guardsOf, type Guard } from './guards.js';
import { fieldNameOf, isSelf, placeOf } from './places.js';
import type { Unit } from './unit.js';
import { assignmentsTo, type Assignment } from './values.js';

// Values and tests that the code around them settles.

/** The assignment whose value a place surely still has at a node, from earlier in the same function. */
export function lastAssignment(unit: Unit, read: Node): NodeOf<'AssignmentExpression'> | undefined {
  const fn = enclosingFunction(read);
  const last = assignmentsTo(unit, placeOf(read)).findLast(
    ({ at }) => fn && enclosingFunction(at) === fn && at.range[1] <= read.range[0],
  )?.at;
  if (
    !fn ||
    last?.type !== 'AssignmentExpression' ||
    last.operator !== '=' ||
    last.parent.type !== 'ExpressionStatement'
  )
    return undefined;
  if (last.parent.parent.type !== 'BlockStatement' || !contains(last.parent.parent, read)) return undefined;
  // A method that is called in between may set it again.
  const mayChange = ownNodesIn(fn, 'CallExpression').some(
    (call) => call.range[0] > last.range[0] && call.range[1] <= read.range[0] && isSelf(receiverOf(call)),
  );
  return mayChange ? undefined : last;
}

/** Whether only the unit's own code can change a variable or a field. */
function isEnclosed(node: Node): boolean {
  if (node.type === 'Identifier') return bindingOf(node)?.declaration.type === 'VariableDeclarator';
  const bean = memberAround(node)?.bean;
  const field = bean && findField(bean, fieldNameOf(node) ?? '');
  return !!field && field.node.type !== 'TSParameterProperty' && visibilityOf(field) === 'private';
}

/** Whether a guard tests a flag that was just set against it, or that is only ever set behind that very test. */
export function neverPasses(unit: Unit, guard: Guard): boolean {
  const [condition, more] = conditionsIn(guard);
  const { test, passesWhen } = condition!;
  if (more || (test.type !== 'Identifier' && test.type !== 'MemberExpression')) return false;
  const fails = (value: Node | undefined): boolean =>
    !!value && unwrap(value).type === 'Literal' && constantOf(value)?.value === !passesWhen;
  const last = test.type === 'MemberExpression' ? lastAssignment(unit, test) : undefined;
  if (last) return fails(last.right);
  const [first, ...later] = isEnclosed(test)
    ? assignmentsTo(unit, placeOf(test)).toSorted((a, b) => Number(isInitial(b)) - Number(isInitial(a)))
    : [];
  const needsIt = (other: Guard): boolean => other.test === test && other.passesWhen === passesWhen;
  // With no write at all the flag is a switch for the programmer, and the code is off on purpose.
  return (
    !!first &&
    isInitial(first) &&
    fails(first.value) &&
    later.length > 0 &&
    later.every(({ at }) => guardsOf(at).flatMap(conditionsIn).some(needsIt))
  );
}

function isInitial({ at }: Assignment): boolean {
  return (
    at.type === 'VariableDeclarator' ||
    at.type === 'PropertyDefinition' ||
    (memberAround(at)?.kind === 'constructor' && enclosingFunction(at) === memberAround(at)!.body)
  );
}
