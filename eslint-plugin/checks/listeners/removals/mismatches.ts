import { lazy } from '../../../analysis/lazy.js';
import type { Node } from '../../../analysis/syntax/ast.js';
import { fileOf } from '../../../analysis/syntax/source-file.js';
import { ownerOf, type Owner } from '../../../model/owners/owners.js';
import type { ListenerCall } from '../calls/listener-calls.js';
import { compare, type Aspect } from '../calls/matching.js';
import { pairingOf } from '../calls/pairing.js';
import { defeatOf, type Defeat } from './defeats.js';
import { addWithOtherCapture, addWithOtherPattern, isGivenFresh, mismatchOfOrphan } from './orphans.js';
import { pastedAdd } from './pasted-adds.js';

/** A removal that cannot take off the listener that it is meant for. */
export interface Mismatch {
  /** The aspect that differs, or what else is wrong. */
  readonly fault: Aspect | 'fresh' | 'argument' | 'result' | 'addsAgain' | 'addsAtEnd' | Defeat['fault'];
  /** For `addsAgain` and `addsAtEnd`, the add that stands where a removal belongs. */
  readonly removal: ListenerCall;
  /** A fresh function, and an add in a teardown, are wrong without one. */
  readonly add: ListenerCall | undefined;
  /** The assignment or the condition that defeats the removal. */
  readonly cause?: Node;
}

/** Whether the adds that a removal may match, if any, do so only because nothing is known of their events or handlers. */
function hasMereGuesses(owner: Owner, removal: ListenerCall): boolean {
  const adds = pairingOf(owner).partnersOf(removal);
  if (removal.event?.pattern && addWithOtherPattern(owner, removal)) return true;
  if (adds.some((add) => add.event?.kind !== 'variable' || removal.event?.kind !== 'value')) return false;
  const hasAnyHandler = (add: ListenerCall): boolean =>
    add.handler?.kind === 'variable' && compare(owner, 'handler', add, removal) === 'maybe';
  return adds.every(hasAnyHandler) || addWithOtherCapture(owner, removal) !== undefined;
}

/** The removals that fail, in all the code that speaks of an owner's things. */
const mismatchesOf = lazy((owner: Owner): readonly Mismatch[] => {
  const { adds, removals } = pairingOf(owner);
  const taken = new Set<ListenerCall>();
  const mismatches: Mismatch[] = [];
  const note = (mismatch: Mismatch | undefined): void => {
    if (mismatch) mismatches.push(mismatch);
    if (mismatch?.add) taken.add(mismatch.add);
  };
  for (const again of adds) note(pastedAdd(owner, again));
  for (const removal of removals) {
    const isOrphan = hasMereGuesses(owner, removal) || isGivenFresh(owner, removal);
    note(isOrphan ? mismatchOfOrphan(owner, removal, taken) : defeatOf(owner, removal));
  }
  return mismatches;
});

/** The failed removals that are written in the owner itself: one for each call, and one for each cause. */
export function ownMismatchesOf(owner: Owner): Mismatch[] {
  const seen = new Set<Node>();
  return mismatchesOf(owner).filter(({ removal, fault, cause }) => {
    const key = (fault !== 'replaced' && cause) || removal.site;
    return ownerOf(removal.site) === owner && !seen.has(key) && seen.add(key);
  });
}

const blamedIn = lazy((owner: Owner): ReadonlyMap<ListenerCall | undefined, Mismatch> => {
  const reported = mismatchesOf(owner).filter(({ removal }) => fileOf(removal.site) === fileOf(owner.node));
  return new Map(
    reported.flatMap((mismatch) => [mismatch.add, mismatch.removal].map((call) => [call, mismatch] as const)),
  );
});

/** The failed removal whose report already speaks of an add. */
export function mismatchBlamedFor(owner: Owner, add: ListenerCall): Mismatch | undefined {
  return blamedIn(owner).get(add);
}
