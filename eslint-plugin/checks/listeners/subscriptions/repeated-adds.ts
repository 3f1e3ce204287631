// A line that was pasted into a teardown, and whose `on` never became `off`.
import type { Node } from '../../../analysis/syntax/ast.js';
import { bindingOf } from '../../../analysis/syntax/bindings.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf, squeezed, textOf } from '../../../analysis/syntax/source-file.js';
import { areCounterparts, switchesOff } from './counterparts.js';
import { looksLikeFunction } from './handlers.js';
import { fateOf, memberTakenFrom } from './handles.js';
import { endsForGood, soundsLikeUndoing } from './lifecycle-names.js';
import { isAmbiguous } from './listener-apis.js';
import type { ListenerCall } from './listener-calls.js';
import { agreesBut, areNamesakes, matches } from './matching.js';
import type { Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { isSelf } from './spelling.js';
import { waitsForTransition } from './standby.js';
import { runnerOf, runsAtTeardown, teardownsOfOwner } from './teardowns.js';

function settlesPromise(handler: Node): boolean {
  return nodesIn(handler, 'CallExpression').some(({ callee }) => {
    const binding = bindingOf(callee);
    const maker = binding?.kind === 'parameter' ? binding.declaration.parent : undefined;
    return maker?.type === 'NewExpression' && textOf(maker.callee) === 'Promise';
  });
}

/** What stands between the event and the handler, such as a selector, and tells one listener from another. */
function qualifierOf({ call, operands }: ListenerCall): string {
  const [first, second, third] = call.arguments;
  return first === operands.event && third === operands.handler ? squeezed(second) : '';
}

/** Whether an add makes up for a removal just before it, which names it by its qualifier or by its handle. */
function endsPause(owner: Owner, again: ListenerCall): boolean {
  const fate = fateOf(again.call);
  const keys = [qualifierOf(again), fate.kind === 'kept' ? squeezed(fate.holder) : ''].filter(Boolean);
  return pairingOf(owner).removals.some(
    ({ site, call }) =>
      runnerOf(site) === runnerOf(again.site) &&
      site.range[0] < again.site.range[0] &&
      keys.includes(squeezed(call.arguments[0])),
  );
}

/** The add from elsewhere that one in a teardown repeats. */
export function addRepeatedBy(owner: Owner, again: ListenerCall): ListenerCall | undefined {
  const { addIndex, surePartnersOf } = pairingOf(owner);
  const fn = runnerOf(again.site);
  if (!fn || again.api.once || again.options.once) return undefined;
  // `pool.connect(this)` asks for a connection.
  if (isAmbiguous(again.api) && isSelf(again.operands.handler)) return undefined;
  // `contract.connect(signer).pause()` gives an object to work with.
  if (isAmbiguous(again.api) && memberTakenFrom(again.call) !== undefined) return undefined;
  // `state.on(FLAG)` switches something on.
  if (
    again.api.name === 'on' &&
    again.call.arguments.length === 1 &&
    !looksLikeFunction(owner, again.call.arguments[0]!)
  )
    return undefined;
  const name = functionName(fn) ?? '';
  const isFinal =
    endsForGood(name, fileOf(fn)) ||
    (owner.kind !== 'class' && teardownsOfOwner(owner).some((end) => end.fn === fn && end.openers.length === 0));
  const removals = surePartnersOf(again);
  if (removals.some(({ site }) => !isFinal || runsAtTeardown(owner, site))) return undefined;
  const isUndoing = isFinal || soundsLikeUndoing(name) || runsAtTeardown(owner, again.site);
  if (!isUndoing && (!switchesOff(owner, fn) || waitsForTransition(again))) return undefined;
  // A function that settles a promise waits for the undoing to be done.
  if (again.handler?.kind === 'fresh' && settlesPromise(again.handler.node)) return undefined;
  if (!isFinal && endsPause(owner, again)) return undefined;
  return addIndex.withEvent(again).find((other) => {
    const adder = runnerOf(other.site);
    if (adder === fn || soundsLikeUndoing(adder && functionName(adder)) || runsAtTeardown(owner, other.site))
      return false;
    const isOpposite = areCounterparts(adder, fn);
    if (qualifierOf(other) !== qualifierOf(again) || !(isUndoing || isOpposite)) return false;
    const isMirrored = isOpposite && areNamesakes(other, again) && agreesBut(owner, other, again, 'target');
    // `removeTickListener(listener)` with the very body of `addTickListener(listener)`.
    const isGiven = bindingOf(again.handler!.node)?.declaration === fn && !waitsForTransition(again);
    if (isOpposite && isUndoing && isGiven && adder && squeezed(adder.body) === squeezed(fn.body)) return true;
    if (again.handler?.kind !== 'fresh') return isMirrored || matches(owner, other, again) === 'same';
    return agreesBut(owner, other, again, 'handler') && squeezed(other.handler?.node) === squeezed(again.handler.node);
  });
}
