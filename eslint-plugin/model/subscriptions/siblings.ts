// A listener that is taken off shows that the others which were put on with it should go too.
import { addTo, lazy } from '../lazy.js';
import { lastName, type FunctionNode, type Node } from '../syntax/ast.js';
import { functionName } from '../syntax/function-name.js';
import { areCounterparts } from './counterparts.js';
import { assignmentsTo } from './dead-removals.js';
import { soundsLikeUndoing } from './lifecycle-names.js';
import { isAmbiguous } from './listener-apis.js';
import type { ListenerCall } from './listener-calls.js';
import { compare } from './matching.js';
import type { Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { lifetimeOf } from './targets.js';
import { runnerOf, runsAtTeardown } from './teardowns.js';

/** Whether a removal is made when the owner is done with its target. */
function isAtEnd(owner: Owner, { site }: ListenerCall): boolean {
  return runsAtTeardown(owner, site) || soundsLikeUndoing(functionName(runnerOf(site)!));
}

/** Whether a function takes a listener off the old value of a field, replaces that, and puts it on the new one. */
function isSwap(owner: Owner, add: ListenerCall, { site, target }: ListenerCall): boolean {
  const comesNext = (write: Node): boolean => runnerOf(write) === runnerOf(site);
  if (site.range[0] > add.site.range[0]) return false;
  const fields = [...target.names].flatMap((name) => /^this\.[^.([]+/.exec(name) ?? []);
  return fields.some((field) => assignmentsTo(owner, field).some(comesNext));
}

/** Whether a removal that is not at the owner's end takes back an add all the same, as the owner turns from its target. */
function turnsAway(owner: Owner, add: ListenerCall, removal: ListenerCall): boolean {
  const [adder, remover] = [runnerOf(add.site), runnerOf(removal.site)];
  return adder === remover ? isSwap(owner, add, removal) : areCounterparts(adder, remover);
}

/** The removals with which the owner undoes its adds: by the function that adds, then by each name of the target. */
const undoingsOf = lazy((owner: Owner): ReadonlyMap<Node | undefined, ReadonlyMap<string, ListenerCall[]>> => {
  const { removals, partnersOf } = pairingOf(owner);
  const byRunner = new Map<FunctionNode, ListenerCall[]>();
  for (const removal of removals) {
    const fn = runnerOf(removal.site);
    // A handler that takes itself off is only one that runs once.
    if (fn && removal.handler && lastName(removal.handler.node) !== (functionName(fn) ?? ''))
      addTo(byRunner, fn, removal);
  }
  const undoings = new Map<Node | undefined, Map<string, ListenerCall[]>>();
  // The function that removes most comes last, and so is the one that a message names.
  for (const removal of [...byRunner.values()].sort((a, b) => a.length - b.length).flat()) {
    const isLast = isAtEnd(owner, removal);
    for (const add of partnersOf(removal)) {
      const adder = runnerOf(add.site);
      const isUndone = (['handler', 'event'] as const).every(
        (aspect) => compare(owner, aspect, add, removal) === 'same',
      );
      if (!isUndone || !(isLast ? adder !== runnerOf(removal.site) : turnsAway(owner, add, removal))) continue;
      const byName = undoings.get(adder) ?? new Map<string, ListenerCall[]>();
      undoings.set(adder, byName);
      // Only the last of each sort is ever asked for.
      for (const name of add.target.names)
        byName.set(name, [...(byName.get(name) ?? []).filter((other) => isAtEnd(owner, other) !== isLast), removal]);
    }
  }
  return undoings;
});

/** The removal of a listener that is added to the same target by the same function: proof that this one should go too. */
export function siblingOf(owner: Owner, add: ListenerCall): ListenerCall | undefined {
  const { site, target, api, handler } = add;
  const byName = undoingsOf(owner).get(runnerOf(site));
  const siblings = [...target.names]
    .flatMap((name) => byName?.get(name) ?? [])
    .filter((removal) => isAmbiguous(removal.api) === isAmbiguous(api));
  const last = siblings.find((removal) => isAtEnd(owner, removal));
  if (last || siblings.length === 0) return last;
  // A listener that a swap takes off is not left out of it.
  if (pairingOf(owner).partnersOf(add).length > 0) return undefined;
  // An owner that goes on may mean an inline function to stay, and a part of its own goes when it is replaced.
  return handler!.kind === 'named' && lifetimeOf(owner, target.node) !== 'owned' ? siblings[0] : undefined;
}
