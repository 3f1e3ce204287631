// A listener that is taken off shows that the others which were put on with it should go too.
import { addTo, lazy } from '../../../analysis/lazy.js';
import { lastName, type FunctionNode, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf } from '../../../analysis/syntax/bindings.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { areCounterparts, switchesOff } from './counterparts.js';
import { assignmentsTo } from './dead-removals.js';
import { staysOnPurpose } from './evidence.js';
import { endsDragOf, isDragEnd } from './fellow-adds.js';
import { soundsLikeUndoing } from './lifecycle-names.js';
import { isAmbiguous } from './listener-apis.js';
import type { ListenerCall } from './listener-calls.js';
import { compare } from './matching.js';
import type { Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { fieldNameOf, isSelf, spell } from './spelling.js';
import { outlastsSwitch } from './standby.js';
import { isSwap } from './swaps.js';
import { lifetimeOf } from './targets.js';
import { runnerOf, runsAtTeardown } from './teardowns.js';
import { letsGoOf } from './wholesale-release.js';

/** Whether a removal is made when the owner is done with its target. */
function isAtEnd(owner: Owner, { site }: ListenerCall): boolean {
  return runsAtTeardown(owner, site) || soundsLikeUndoing(functionName(runnerOf(site)!));
}

/** Whether a removal that is not at the owner's end takes back an add all the same, as the owner turns from its target. */
function turnsAway(owner: Owner, add: ListenerCall, removal: ListenerCall): boolean {
  const [adder, remover] = [runnerOf(add.site), runnerOf(removal.site)];
  if (adder === remover) return isSwap(owner, add, removal);
  return areCounterparts(adder, remover) || endsDragOf(owner, add, remover);
}

/** A removal of each sort from one target. */
interface Undoing {
  atEnd?: ListenerCall;
  turningAway?: ListenerCall;
}

/** The removals with which the owner undoes its adds: by the function that adds, then by each name of the target. */
const undoingsOf = lazy((owner: Owner): ReadonlyMap<Node | undefined, ReadonlyMap<string, Undoing>> => {
  const { removals, partnersOf } = pairingOf(owner);
  const byRunner = new Map<FunctionNode, ListenerCall[]>();
  for (const removal of removals) {
    const fn = runnerOf(removal.site);
    if (!fn || !removal.handler) continue;
    // A handler that takes itself off is only one that runs once, unless it ends a drag.
    const isOnce = lastName(removal.handler.node) === (functionName(fn) ?? '') && !isDragEnd(removal);
    if (!isOnce) addTo(byRunner, fn, removal);
  }
  const undoings = new Map<Node | undefined, Map<string, Undoing>>();
  // The function that removes most comes last, and so is the one that a message names.
  for (const removal of [...byRunner.values()].sort((a, b) => a.length - b.length).flat()) {
    const isLast = isAtEnd(owner, removal);
    for (const add of partnersOf(removal)) {
      const adder = runnerOf(add.site);
      const isUndone = (['handler', 'event'] as const).every(
        (aspect) => compare(owner, aspect, add, removal) === 'same',
      );
      if (!isUndone || !(isLast ? adder !== runnerOf(removal.site) : turnsAway(owner, add, removal))) continue;
      const byName = undoings.get(adder) ?? new Map<string, Undoing>();
      undoings.set(adder, byName);
      const undoing = isLast ? { atEnd: removal } : { turningAway: removal };
      for (const name of add.target.names) byName.set(name, { ...byName.get(name), ...undoing });
    }
  }
  return undoings;
});

/** Whether an add names the same event and function at each run, so that a later call can name them too. */
function isSameEachTime(owner: Owner, { handler, event, site }: ListenerCall): boolean {
  if (handler!.kind !== 'named' || event?.kind === 'variable') return false;
  const isOwn = isSelf(handler!.node) || fieldNameOf(handler!.node) !== undefined;
  const isMadeHere = assignmentsTo(owner, spell(handler!.node)).some((write) => runnerOf(write) === runnerOf(site));
  return isOwn ? !isMadeHere : bindingOf(handler!.node)?.moduleLevel === true;
}

/** The removal of a listener that is added to the same target by the same function: proof that this one should go too. */
export function siblingOf(owner: Owner, add: ListenerCall): ListenerCall | undefined {
  const { site, target, api } = add;
  const byName = undoingsOf(owner).get(runnerOf(site));
  const first = (sort: keyof Undoing): ListenerCall | undefined =>
    [...target.names]
      .map((name) => byName?.get(name)?.[sort])
      .find((removal) => removal && isAmbiguous(removal.api) === isAmbiguous(api));
  const [last, sibling] = [first('atEnd'), first('turningAway')];
  if (last || !sibling) return last;
  // A listener that a swap takes off is not left out of it.
  if (pairingOf(owner).partnersOf(add).length > 0) return undefined;
  const remover = runnerOf(sibling.site)!;
  // A part that the owner made goes when it is replaced.
  if (!isSameEachTime(owner, add) || lifetimeOf(owner, target.node) === 'owned') return undefined;
  if (staysOnPurpose(owner, add) || letsGoOf(owner, remover, target)) return undefined;
  return switchesOff(owner, remover) && outlastsSwitch(owner, add, remover) ? undefined : sibling;
}
