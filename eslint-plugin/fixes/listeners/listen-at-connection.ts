import { constructorOf, membersNamed, type Bean } from '../../analysis/classes/bean.js';
import { findMembers } from '../../analysis/classes/inheritance.js';
import { isCallable, type Member } from '../../analysis/classes/members.js';
import { guardsOf } from '../../analysis/flow/guards.js';
import { fieldNameOf, isSelf, placeOf } from '../../analysis/flow/places.js';
import { assignmentsTo } from '../../analysis/flow/values.js';
import { enclosingFunction, type Node } from '../../analysis/syntax/ast.js';
import { functionOf } from '../../analysis/syntax/bindings.js';
import type { ListenerCall } from '../../checks/listeners/calls/listener-calls.js';
import { isPageTarget } from '../../checks/listeners/calls/targets.js';
import { isNotRestarted } from '../../checks/listeners/lifetimes/run-once.js';
import { frameworkOf } from '../../model/owners/components.js';
import type { Owner } from '../../model/owners/owners.js';
import { subclassesOf } from '../../model/owners/units.js';
import { deleteStatement } from '../delete-statement.js';
import type { Edit } from '../edit.js';
import { editedText, unindented } from '../edited-code.js';
import { addToConnection } from './add-to-teardown.js';
import { canMove } from './name-handler.js';

/** Whether a handler is the same function at every connection, and is known to be there. */
function isSteady(owner: Owner, bean: Bean, { handler }: ListenerCall): boolean {
  const { kind, node } = handler!;
  if (kind === 'fresh' || isSelf(node)) return true;
  if (node.type === 'Identifier') return functionOf(node) !== undefined;
  const name = node.type === 'MemberExpression' ? fieldNameOf(node) : undefined;
  if (!name || !findMembers(bean, name).some(isCallable)) return false;
  return assignmentsTo(owner.unit, placeOf(node)).every(
    ({ at }) => !enclosingFunction(at) || enclosingFunction(at) === constructorOf(bean)?.body,
  );
}

/** Whether the element's connectedCallback would run an add for every instance, with the names that it means. */
function fitsConnection(bean: Bean, add: Node): boolean {
  const hookOf = (owner: Bean): Member | undefined => membersNamed(owner, frameworkOf(bean)!.setup[0]!)[0];
  const isOverridden = subclassesOf(bean).some(hookOf);
  return !isOverridden && canMove(add, bean.node) && canMove(add, hookOf(bean)?.body?.body ?? bean.node);
}

/**
 * Moves an element's add from its constructor to its connectedCallback, so that a removal in disconnectedCallback
 * does not leave it deaf once it is put back. `edits` name the handler. They are given back as they are where the add
 * need not move, or would not mean the same there.
 */
export function listenAtConnection(owner: Owner, add: ListenerCall, edits: readonly Edit[]): readonly Edit[] {
  const { bean } = owner;
  const { site, call, target } = add;
  const statement = site.parent;
  const isPlain = statement.type === 'ExpressionStatement' && site === call && guardsOf(site).length === 0;
  if (!bean || !isPlain || statement.parent !== constructorOf(bean)?.body?.body) return edits;
  if (!isNotRestarted(owner, site) || !isPageTarget(target)) return edits;
  if (!isSteady(owner, bean, add) || !fitsConnection(bean, site)) return edits;
  const deletion = deleteStatement(statement);
  if (!deletion) return edits;
  const [start, end] = site.range;
  const isInside = ({ range }: Edit): boolean => start < range[0] && range[1] < end;
  const lines = unindented(`${editedText(site, edits.filter(isInside))};`, site);
  const moved = addToConnection(bean, lines);
  if (!moved) return edits;
  return [...edits.filter((edit) => !isInside(edit)), deletion, moved];
}
