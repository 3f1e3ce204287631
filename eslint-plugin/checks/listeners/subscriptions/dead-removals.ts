import { memberAround } from '../../../analysis/classes/bean.js';
import { findField } from '../../../analysis/classes/fields.js';
import { visibilityOf } from '../../../analysis/classes/members.js';
import { guardsOf, type Guard } from '../../../analysis/flow/guards.js';
import { thisKey } from '../../../analysis/syntax/access-path.js';
import { isNothing } from '../../../analysis/syntax/alternatives.js';
import { contains, enclosingFunction, lastName, unwrap, type Node, type NodeOf } from '../../../analysis/syntax/ast.js';
import { bindingOf, reassignmentsOf, valueOf } from '../../../analysis/syntax/bindings.js';
import { constantOf } from '../../../analysis/syntax/constants.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { nodesIn, ownNodesIn } from '../../../analysis/syntax/node-index.js';
import { textOf } from '../../../analysis/syntax/source-file.js';
import { halfOf } from '../../../model/halves.js';
import { assignmentsIn } from './gifts.js';
import type { ListenerCall } from './listener-calls.js';
import type { Owner } from './owners.js';
import { fieldNameOf, isSelf, spell } from './spelling.js';

type Assignment = NodeOf<'AssignmentExpression'>;

export function assignmentsTo(owner: Owner, spelling: string | undefined): Assignment[] {
  return spelling === undefined ? [] : owner.scope.flatMap((part) => assignmentsIn(part, spelling));
}

/** The assignment whose value a field or variable surely still has at a node, from earlier in the same function. */
function lastAssignment(owner: Owner, read: Node): Assignment | undefined {
  const fn = enclosingFunction(read);
  const last = assignmentsTo(owner, spell(read)).findLast(
    (assignment) => fn && enclosingFunction(assignment) === fn && assignment.range[1] <= read.range[0],
  );
  if (!fn || last?.operator !== '=' || last.parent.type !== 'ExpressionStatement') return undefined;
  if (last.parent.parent.type !== 'BlockStatement' || !contains(last.parent.parent, read)) return undefined;
  // A method that is called in between may set it again.
  const mayChange = ownNodesIn(fn, 'CallExpression').some(
    ({ callee, range }) =>
      range[0] > last.range[0] &&
      range[1] <= read.range[0] &&
      callee.type === 'MemberExpression' &&
      isSelf(callee.object),
  );
  return mayChange ? undefined : last;
}

/** The assignment that empties a removal's target or handler just before it is read. */
export function clearingBefore(owner: Owner, { operands, call, site }: ListenerCall): Assignment | undefined {
  if (site !== call) return undefined;
  for (const operand of [operands.handler, operands.target]) {
    const inner = operand && unwrap(operand);
    const last = inner?.type === 'MemberExpression' ? lastAssignment(owner, inner) : undefined;
    if (last && isNothing(last.right) && unwrap(last.left).type === 'MemberExpression') return last;
  }
  return undefined;
}

/** The assignment by which a setter takes its new target before it has removed the listener from the old one. */
export function replacementBefore(
  owner: Owner,
  add: ListenerCall,
  { operands, call, site }: ListenerCall,
): Assignment | undefined {
  const fn = enclosingFunction(site);
  if (site !== call || fn !== enclosingFunction(add.site) || site.range[0] > add.site.range[0]) return undefined;
  const member = memberAround(site);
  const target = operands.target && unwrap(operands.target);
  if (!target || !member || member.body !== fn || halfOf(member)?.role !== 'write' || !thisKey(target))
    return undefined;
  const last = lastAssignment(owner, target);
  if (!last || bindingOf(last.right)?.declaration !== fn) return undefined;
  // Whatever looks at the object before the assignment may keep the old target, let go of it, or rule it out.
  const isFirst = nodesIn(fn!, 'ThisExpression').every(
    (self) => self.range[0] >= last.range[0] || isUnchangedTest(self, last),
  );
  return isFirst ? last : undefined;
}

/** `this` in `this.model === model`, before `this.model = model`. */
function isUnchangedTest({ parent }: Node, { left, right }: Assignment): boolean {
  const test = parent?.parent;
  const sides = test?.type === 'BinaryExpression' ? [test.left, test.right].map(textOf) : [];
  return sides.includes(textOf(left)) && sides.includes(textOf(right));
}

/** Whether a custom element looks for its target among its ancestors when it has already left them. */
export function looksUpAncestor({ operands: { target }, site }: ListenerCall): boolean {
  const fn = enclosingFunction(site);
  if (!target || !fn || functionName(fn) !== 'disconnectedCallback') return false;
  return /^this\.(parent(Node|Element)|getRootNode\(\))$/.test(spell(valueOf(target)) ?? '');
}

/** Each call of `matchMedia` gives a new object, with no listeners. */
export function isNewQuery(target: Node | undefined): boolean {
  return target?.type === 'CallExpression' && lastName(target.callee) === 'matchMedia';
}

/** A flag that only this code can change: its first value, and the places that write it. */
function flagAt(owner: Owner, node: Node): { initial: Node; writes: readonly Node[] } | undefined {
  if (node.type === 'Identifier') {
    const binding = bindingOf(node);
    const declaration = binding?.declaration;
    if (declaration?.type !== 'VariableDeclarator' || !declaration.init || declaration.id.type !== 'Identifier')
      return undefined;
    return { initial: declaration.init, writes: reassignmentsOf(binding!) };
  }
  const field = owner.bean && findField(owner.bean, fieldNameOf(node) ?? '');
  if (!field?.initialValue || field.node.type === 'TSParameterProperty' || visibilityOf(field) !== 'private')
    return undefined;
  const writes = assignmentsTo(owner, spell(node)).filter(({ right }) => right !== field.initialValue);
  return { initial: field.initialValue, writes };
}

function neverPasses(owner: Owner, { test, passesWhen }: Guard): boolean {
  const inner = unwrap(test);
  if (inner.type === 'UnaryExpression' && inner.operator === '!')
    return neverPasses(owner, { test: inner.argument, passesWhen: !passesWhen });
  if (inner.type !== 'Identifier' && inner.type !== 'MemberExpression') return false;
  const fails = (value: Node): boolean => unwrap(value).type === 'Literal' && constantOf(value)?.value === !passesWhen;
  const last = inner.type === 'MemberExpression' ? lastAssignment(owner, inner) : undefined;
  if (last) return fails(last.right);
  const flag = flagAt(owner, inner);
  // With no write at all the flag is a switch for the programmer, and the code is off on purpose.
  if (!flag || !fails(flag.initial) || flag.writes.length === 0) return false;
  return flag.writes.every((write) => guardsOf(write).some((guard) => needs(guard, inner, passesWhen)));
}

/** Whether passing a guard needs the flag in it to have a given truth. */
function needs({ test, passesWhen }: Guard, flag: Node, truth: boolean): boolean {
  const inner = unwrap(test);
  if (inner === flag) return passesWhen === truth;
  return (
    inner.type === 'UnaryExpression' &&
    inner.operator === '!' &&
    needs({ test: inner.argument, passesWhen: !passesWhen }, flag, truth)
  );
}

/** The condition that keeps a removal from ever running: a flag that is only ever set behind its own test. */
export function impassableGuard(owner: Owner, { site }: ListenerCall): Node | undefined {
  return guardsOf(site).find((guard) => neverPasses(owner, guard))?.test;
}

/** Whether a condition is settled by an assignment in its own function, and not by how it is written. */
export function isSetJustBefore(owner: Owner, test: Node): boolean {
  const inner = unwrap(test);
  return inner.type === 'UnaryExpression'
    ? isSetJustBefore(owner, inner.argument)
    : lastAssignment(owner, inner) !== undefined;
}
