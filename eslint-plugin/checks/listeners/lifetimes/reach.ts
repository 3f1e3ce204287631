import { memberAround } from '../../../analysis/classes/bean.js';
import { isDecorated, isSealedOff, visibilityOf } from '../../../analysis/classes/members.js';
import { pathTo, runsOf, type Run } from '../../../analysis/flow/calls.js';
import { isSelf } from '../../../analysis/flow/places.js';
import { addTo, lazy } from '../../../analysis/lazy.js';
import {
  enclosingFunction,
  lastName,
  outermost,
  propertyValue,
  type FunctionNode,
  type Node,
} from '../../../analysis/syntax/ast.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../../../analysis/syntax/source-file.js';
import { isListed, isListedName, RESOURCES } from '../../../model/api-lookup.js';
import { methodCalledBy } from '../../../model/listener-methods.js';
import { opaqueBaseOf } from '../../../model/owners/components.js';
import { hookAt, hookRunning } from '../../../model/owners/hooks.js';
import type { Owner } from '../../../model/owners/owners.js';
import { runsAtTeardown } from '../../../model/owners/teardowns.js';
import { isEventIn } from '../calls/events.js';
import { isDomStyle, type ListenerCall } from '../calls/listener-calls.js';
import { pairingOf } from '../calls/pairing.js';
import { endingsOf } from './endings.js';

// Whether a release runs when its owner ends, and what runs it otherwise.

const addsByCall = lazy((owner: Owner): ReadonlyMap<Node, ListenerCall[]> => {
  const byCall = new Map<Node, ListenerCall[]>();
  for (const add of pairingOf(owner).adds) addTo(byCall, add.call, add);
  return byCall;
});

/** The adds for which a run makes its function the handler. */
export function addsAt(owner: Owner, { how, call }: Run): readonly ListenerCall[] {
  return how === 'callback' ? (addsByCall(owner).get(call!) ?? []) : [];
}

/** Whether code out of sight may call a method as its owner ends: a base class, a subclass, a decorator or a mixin. */
function isHook(owner: Owner, fn: FunctionNode): boolean {
  if (isListedName('leaveHooks', functionName(fn), fileOf(fn))) return true;
  const member = memberAround(fn);
  if (member?.body !== fn || !owner.bean)
    return (
      owner.node.type === 'ObjectExpression' &&
      propertyValue(owner.node, owner.framework?.mixinsOption ?? '') !== undefined
    );
  if (isSealedOff(member) || member.kind === 'constructor' || member.kind === 'setter') return false;
  const isUncalled = runsOf(owner.unit, fn).length === 0;
  if (isDecorated(member) || ('abstract' in owner.node && owner.node.abstract)) return isUncalled;
  if (visibilityOf(member) === 'protected' && isUncalled) return true;
  return (
    !!opaqueBaseOf(owner.bean) &&
    (isUncalled || ('override' in member.node && member.node.override) || nodesIn(fn, 'Super').length > 0)
  );
}

/** Whether a run gives its function to code that may call it as the owner ends. */
function handsOn(owner: Owner, run: Run): boolean {
  const { how, call, at } = run;
  if (how === 'call') return false;
  if (how === 'markup') return at.parent?.parent?.type === 'JSXAttribute' && textOf(at.parent.parent.name) === 'ref';
  if (how === 'return') return !isLostResult(owner, at);
  if (how === 'escape') return true;
  const adds = addsAt(owner, run);
  // The teardown, or a base's, may send an event of the owner's own.
  const mayBeSent = (add: ListenerCall): boolean =>
    (isSelf(add.target.node) && !isDomStyle(add)) ||
    (isEventIn('finalEvents', add) && endingsOf(owner, add.target).some((ending) => runsAtTeardown(owner, ending)));
  if (adds.length > 0) return adds.some(mayBeSent);
  const resource = RESOURCES.at(call!.callee)?.entry.kind;
  const isKnown =
    methodCalledBy(call!)?.role === 'remove' || hookAt(call!) || (resource && resource !== 'subscription');
  return !isKnown && !isListed('memoizes', call!.callee);
}

/** Whether a result goes to a hook that does not take a cleanup, or to nobody. */
function isLostResult(owner: Owner, result: Node): boolean {
  const fn = enclosingFunction(result)!;
  const hook = hookRunning(fn);
  if (hook) return !hook.returnsCleanup || fn.async;
  const call = outermost(fn).parent;
  const isLast = call?.type === 'CallExpression' && lastName(call.callee) === 'then';
  return isLast && owner.kind === 'effect';
}

/** The place where code that leads to a node leaves sight, so that it may run as the owner ends. */
export function handOverAbove(owner: Owner, node: Node): Node | undefined {
  const { unit } = owner;
  const isHandedOn = (site: Node): boolean => {
    const fn = enclosingFunction(site);
    return !!fn && (isHook(owner, fn) || runsOf(unit, fn).some((run) => handsOn(owner, run)));
  };
  return pathTo(unit, node, isHandedOn, ({ how }) => how === 'call')?.[0];
}

/** The add of a listener whose handler leads to a node, and which passes a test. */
export function listenerAbove(
  owner: Owner,
  node: Node,
  passes: (add: ListenerCall) => boolean,
): ListenerCall | undefined {
  const addOver = (site: Node): ListenerCall | undefined => {
    const fn = enclosingFunction(site);
    return (
      fn &&
      runsOf(owner.unit, fn)
        .flatMap((run) => addsAt(owner, run))
        .find(passes)
    );
  };
  const path = pathTo(
    owner.unit,
    node,
    (site) => !!addOver(site),
    ({ how }) => how === 'call',
  );
  return path && addOver(path[0]!);
}
