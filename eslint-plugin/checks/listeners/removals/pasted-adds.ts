import { functionAround } from '../../../analysis/flow/calls.js';
import { escapeOf } from '../../../analysis/flow/escape.js';
import { fieldNameOf, isSelf } from '../../../analysis/flow/places.js';
import type { Unit } from '../../../analysis/flow/unit.js';
import { outermost, type FunctionNode, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, isGlobal } from '../../../analysis/syntax/bindings.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf, squeezed } from '../../../analysis/syntax/source-file.js';
import { listenerMethodNamed } from '../../../model/listener-methods.js';
import type { Owner } from '../../../model/owners/owners.js';
import { areOpposites, endsForGood, isNamedToUndo, openersOf, verbRoleOf } from '../../../model/owners/phases.js';
import { runsAtTeardown, teardownsOfOwner } from '../../../model/owners/teardowns.js';
import { isEventIn } from '../calls/events.js';
import { isKnownFunction } from '../calls/handlers.js';
import { isOneOff, type ListenerCall } from '../calls/listener-calls.js';
import { agreesBut, areNamesakes, matches } from '../calls/matching.js';
import { pairingOf } from '../calls/pairing.js';
import { isPageTarget } from '../calls/targets.js';
import type { Mismatch } from './mismatches.js';

// A line that was pasted into a teardown, and whose `on` never became `off`.

function settlesPromise(handler: Node): boolean {
  return nodesIn(handler, 'CallExpression').some(({ callee }) => {
    const binding = bindingOf(callee);
    const maker = binding?.kind === 'parameter' ? binding.declaration.parent : undefined;
    return maker?.type === 'NewExpression' && isGlobal(maker.callee, 'Promise');
  });
}

/** What stands between the event and the handler, such as a selector, and tells one listener from another. */
function qualifierOf({ call, operands }: ListenerCall): string {
  const [first, second, third] = call.arguments;
  return first === operands.event && third === operands.handler ? squeezed(second) : '';
}

/** Whether an add makes up for a removal just before it, which names it by its qualifier or by its handle. */
function endsPause(owner: Owner, again: ListenerCall): boolean {
  const { unit } = owner;
  const keys = [qualifierOf(again), ...escapeOf(unit, again.call).holders.map(({ node }) => squeezed(node))].filter(
    Boolean,
  );
  return pairingOf(owner).removals.some(
    ({ site, call }) =>
      functionAround(unit, site) === functionAround(unit, again.site) &&
      site.range[0] < again.site.range[0] &&
      keys.includes(squeezed(call.arguments[0])),
  );
}

function mayBeOtherCall(unit: Unit, { method, operands, call }: ListenerCall): boolean {
  // `pool.connect(this)` asks for a connection, and `contract.connect(signer).pause()` gives an object to work with.
  if (method.api.ambiguous) return isSelf(operands.handler) || outermost(call).parent!.type === 'MemberExpression';
  // `state.on(FLAG)` switches something on.
  return !method.api.eventless && call.arguments.length === 1 && !isKnownFunction(unit, call.arguments[0]!);
}

export function pastedAdd(owner: Owner, again: ListenerCall): Mismatch | undefined {
  const { unit } = owner;
  const { addIndex, surePartnersOf, partnersOf } = pairingOf(owner);
  const fn = functionAround(unit, again.site);
  // A listener for errors keeps late ones from throwing.
  if (!fn || isOneOff(again) || (owner.kind === 'factory' && isEventIn('errorEvents', again))) return undefined;
  const isFinal =
    endsForGood(functionName(fn) ?? '', fileOf(fn)) ||
    (owner.kind !== 'class' && teardownsOfOwner(owner).some((end) => end.fn === fn && end.openers.length === 0));
  if (surePartnersOf(again).some(({ site }) => !isFinal || runsAtTeardown(owner, site))) return undefined;
  const isRemover = methodIsRemover(fn);
  const twins = isFinal
    ? addIndex.withEvent(again)
    : addIndex.withEvent(again).length > 1 || isRemover
      ? addIndex.withEvent(again)
      : [];
  if (twins.length === 0 || mayBeOtherCall(unit, again)) return undefined;
  const isUndoing = (at: Node): boolean => isNamedToUndo(functionAround(unit, at)) || runsAtTeardown(owner, at);
  if (
    !isFinal &&
    !isRemover &&
    (!isUndoing(again.site) || isEventIn('transitionEvents', again) || endsPause(owner, again))
  )
    return undefined;
  // A function that settles a promise waits for the undoing to be done.
  if (again.handler!.kind === 'fresh' && settlesPromise(again.handler!.node)) return undefined;
  const isSwitch = !isFinal && !runsAtTeardown(owner, again.site);
  const add = twins.find((other) => {
    const adder = functionAround(unit, other.site);
    if (adder === fn || isUndoing(other.site) || qualifierOf(other) !== qualifierOf(again)) return false;
    const isOpposite = areOpposites(adder, fn);
    if (isSwitch && !isOpposite && verbRoleOf(adder)) return false;
    // `removeTickListener(listener)` with the very body of `addTickListener(listener)`.
    if (isOpposite && bindingOf(again.handler!.node)?.declaration === fn && squeezed(adder!.body) === squeezed(fn.body))
      return true;
    if (again.handler!.kind === 'fresh')
      return (
        agreesBut(owner, other, again, 'handler') && squeezed(other.handler!.node) === squeezed(again.handler!.node)
      );
    return (
      (isOpposite && areNamesakes(other, again) && agreesBut(owner, other, again, 'target')) ||
      matches(owner, other, again) === 'same'
    );
  });
  if (add) return { fault: 'addsAgain', removal: again, add };
  const isOwnHandler = again.handler!.kind === 'named' && fieldNameOf(again.handler!.node) !== undefined;
  const isLast = teardownsOfOwner(owner).some((end) => end.fn === fn && !openersOf(end.name, fileOf(fn)));
  return isLast && isOwnHandler && isPageTarget(again.target) && partnersOf(again).length === 0 && !again.options.signal
    ? { fault: 'addsAtEnd', removal: again, add: undefined }
    : undefined;
}

function methodIsRemover(fn: FunctionNode): boolean {
  return listenerMethodNamed(functionName(fn), fileOf(fn))?.role === 'remove' && isNamedToUndo(fn);
}
