import { memberAround } from '../../../analysis/classes/bean.js';
import { runsOf, type Run } from '../../../analysis/flow/calls.js';
import { escapeOf } from '../../../analysis/flow/escape.js';
import { alwaysFollows, guardsOf, statementsBefore } from '../../../analysis/flow/guards.js';
import { isCallKey, isSelf, placeOf } from '../../../analysis/flow/places.js';
import { lastAssignment, neverPasses } from '../../../analysis/flow/settled-tests.js';
import { assignmentsTo } from '../../../analysis/flow/values.js';
import { thisKey } from '../../../analysis/syntax/access-path.js';
import { isNothing } from '../../../analysis/syntax/alternatives.js';
import { enclosingFunction, lastName, outermost, receiverOf, unwrap, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, reassignmentsOf, valueOf } from '../../../analysis/syntax/bindings.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../../../analysis/syntax/source-file.js';
import { isListed, isListedName } from '../../../model/api-lookup.js';
import { halfOf } from '../../../model/halves.js';
import { listenerMethodCallsIn } from '../../../model/listener-methods.js';
import { hookRunning } from '../../../model/owners/hooks.js';
import type { Owner } from '../../../model/owners/owners.js';
import { teardownsOfOwner } from '../../../model/owners/teardowns.js';
import type { ListenerCall } from '../calls/listener-calls.js';
import { pairingOf } from '../calls/pairing.js';
import type { Mismatch } from './mismatches.js';
import { remadeHandlerOf, replacementOf } from './remade-handlers.js';

// A removal that is written as its add is, and fails all the same.

export interface Defeat {
  readonly fault:
    | 'atOnce'
    | 'unreturned'
    | 'asyncEffect'
    | 'ignoredCleanup'
    | 'cleared'
    | 'context'
    | 'otherContext'
    | 'newQuery'
    | 'detached'
    | 'newTarget'
    | 'incoming'
    | 'guarded'
    | 'remade'
    | 'replaced';
  readonly cause?: Node;
}

/** `return window.removeEventListener(…)` in an effect, where `return () => …` was meant. */
function undoesAtOnce(owner: Owner, add: ListenerCall, { site }: ListenerCall): boolean {
  if (owner.kind !== 'effect' || enclosingFunction(site) !== owner.node) return false;
  const isReturned = outermost(site).parent?.type === 'ReturnStatement';
  return (isReturned || statementsBefore(site)[0] === outermost(add.site).parent) && alwaysFollows(add.site, site);
}

/** The cleanup around a node that nothing takes: it is not returned, or is returned to a hook that ignores it. */
export function lostCleanupAround(owner: Owner, node: Node): Defeat | undefined {
  const cause = enclosingFunction(node);
  if (!cause || (owner.kind !== 'effect' && owner.kind !== 'setup') || cause === owner.node) return undefined;
  const user = outermost(cause).parent!;
  if (user.type === 'ExpressionStatement') return { fault: 'unreturned', cause };
  const maker = user.type === 'ReturnStatement' ? enclosingFunction(user) : undefined;
  const hook = maker && hookRunning(maker);
  if (hook)
    return !hook.returnsCleanup
      ? { fault: 'ignoredCleanup', cause }
      : maker.async
        ? { fault: 'asyncEffect', cause }
        : undefined;
  // A cleanup that is returned may well do the same work.
  if (!maker || owner.kind !== 'effect' || teardownsOfOwner(owner).length > 0) return undefined;
  const isDropped = ({ call, how }: Run): boolean => {
    if (!call || (how === 'callback' && lastName(call.callee) !== 'then')) return false;
    const { holders, uses } = escapeOf(owner.unit, call);
    return holders.length === 0 && uses.every((use) => use.kind === 'member' && use.name === 'catch');
  };
  const runs = runsOf(owner.unit, maker);
  return runs.length > 0 && runs.every(isDropped) ? { fault: 'unreturned', cause } : undefined;
}

/** The assignment that empties a removal's target or handler just before it is read. */
function clearingBefore({ unit }: Owner, { operands }: ListenerCall): Node | undefined {
  for (const operand of [operands.handler, operands.target]) {
    const inner = operand && unwrap(operand);
    const last = inner?.type === 'MemberExpression' ? lastAssignment(unit, inner) : undefined;
    if (last && isNothing(last.right) && unwrap(last.left).type === 'MemberExpression') return last;
  }
  return undefined;
}

/** The assignment by which a setter takes its new target before it has removed the listener from the old one. */
function replacementBefore({ unit }: Owner, add: ListenerCall, { operands, site }: ListenerCall): Node | undefined {
  const [fn, member] = [enclosingFunction(site), memberAround(site)];
  const target = operands.target && unwrap(operands.target);
  if (fn !== enclosingFunction(add.site) || site.range[0] > add.site.range[0]) return undefined;
  if (!target || !member || member.body !== fn || halfOf(member)?.role !== 'write' || !thisKey(target))
    return undefined;
  const last = lastAssignment(unit, target);
  if (!last || bindingOf(last.right)?.declaration !== fn) return undefined;
  const isUnchangedTest = ({ parent }: Node): boolean => {
    const sides =
      parent?.parent?.type === 'BinaryExpression' ? [parent.parent.left, parent.parent.right].map(textOf) : [];
    return sides.includes(textOf(last.left)) && sides.includes(textOf(last.right));
  };
  // Whatever looks at the object before the assignment may keep the old target, let go of it, or rule it out.
  return nodesIn(fn!, 'ThisExpression').every((self) => self.range[0] >= last.range[0] || isUnchangedTest(self))
    ? last
    : undefined;
}

/** The old value that a removal is guarded by, where the removal is made on the argument that will replace it. */
function outgoingTarget({ unit }: Owner, add: ListenerCall, { target, site }: ListenerCall): Node | undefined {
  const fn = enclosingFunction(site);
  const incoming = target.node && bindingOf(target.node);
  if (incoming?.kind !== 'parameter' || incoming.declaration !== fn || reassignmentsOf(incoming).length > 0)
    return undefined;
  if (enclosingFunction(add.site) !== fn || site.range[0] > add.site.range[0]) return undefined;
  const [guard] = guardsOf(site);
  const test = guard && unwrap(guard.test);
  if (!guard?.passesWhen || (test!.type !== 'Identifier' && test!.type !== 'MemberExpression')) return undefined;
  const isReplaced = assignmentsTo(unit, placeOf(test!)).some(
    ({ at, value }) =>
      enclosingFunction(at) === fn && at.range[0] > site.range[1] && value && bindingOf(value) === incoming,
  );
  const isLetGo = listenerMethodCallsIn(fn).some(
    (call) => receiverOf(call) && placeOf(receiverOf(call)!).id === placeOf(test!).id,
  );
  return isReplaced && !isLetGo ? test : undefined;
}

/** Whether a component looks for its target among its ancestors when it has already left them. */
function looksUpAncestor({ framework }: Owner, { operands: { target }, site }: ListenerCall): boolean {
  const fn = enclosingFunction(site);
  if (!target || !fn || !framework?.reconnects || !framework.teardown.includes(functionName(fn) ?? '')) return false;
  const { root, keys } = placeOf(valueOf(target));
  const [name, call, more] = keys;
  return (
    root === 'this' &&
    !more &&
    (!call || isCallKey(call)) &&
    isListedName('unreachableAfterTeardown', name as string, fileOf(fn))
  );
}

/** Each call of `matchMedia` gives a new object, with no listeners. */
export function isFreshTarget(target: Node | undefined): boolean {
  return target?.type === 'CallExpression' && isListed('freshTargets', target.callee);
}

function contextFault(add: ListenerCall, removal: ListenerCall): Defeat['fault'] | undefined {
  const { third } = removal.method.api;
  const [added, removed] = [add.operands.extra, removal.operands.extra];
  if (third === 'context' && !removal.operands.event && !removed && isSelf(added)) return 'context';
  if (!removed || (third !== 'context' && third !== 'optional-context')) return undefined;
  // A listener that is added with no context has its emitter for one.
  return isSelf(removed) && !added && (third === 'context' || !isSelf(add.target.node)) ? 'otherContext' : undefined;
}

export function defeatOf(owner: Owner, removal: ListenerCall): Mismatch | undefined {
  const adds = pairingOf(owner).surePartnersOf(removal);
  const [add] = adds;
  if (!add || !removal.handler) return undefined;
  const by = (fault: Defeat['fault'], cause: Node | undefined): Mismatch | undefined =>
    cause && { fault, removal, add, cause };
  const when = (fault: Defeat['fault'] | undefined, holds: boolean): Mismatch | undefined =>
    fault && holds ? { fault, removal, add } : undefined;
  const lost = lostCleanupAround(owner, removal.site);
  const isDirect = removal.site === removal.call;
  const context = contextFault(add, removal);
  const replaced = (): Mismatch | undefined =>
    adds.flatMap((each) => {
      const cause = replacementOf(owner, each, removal);
      return cause ? { fault: 'replaced' as const, removal, add: each, cause } : [];
    })[0];
  return (
    when('atOnce', undoesAtOnce(owner, add, removal)) ??
    (lost && by(lost.fault, lost.cause)) ??
    (isDirect ? by('cleared', clearingBefore(owner, removal)) : undefined) ??
    when(context, isDirect && !!context && adds.every((other) => contextFault(other, removal) === context)) ??
    when('newQuery', isFreshTarget(removal.operands.target)) ??
    when('detached', looksUpAncestor(owner, removal)) ??
    (isDirect
      ? (by('newTarget', replacementBefore(owner, add, removal)) ?? by('incoming', outgoingTarget(owner, add, removal)))
      : undefined) ??
    by('guarded', guardsOf(removal.site).find((guard) => neverPasses(owner.unit, guard))?.test) ??
    by('remade', remadeHandlerOf(owner, add, removal)) ??
    replaced()
  );
}
