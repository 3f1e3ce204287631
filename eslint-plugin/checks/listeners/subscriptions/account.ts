// The one account of subscriptions, which the rules and `introspect` both read.
import { addTo, lazy } from '../../../analysis/lazy.js';
import type { Call, Node } from '../../../analysis/syntax/ast.js';
import { fileOf, type SourceFile } from '../../../analysis/syntax/source-file.js';
import { leakOf, type Leak } from './leaks.js';
import { apiCallsIn } from './listener-apis.js';
import type { ListenerCall } from './listener-calls.js';
import { mismatchesOf, type Mismatch } from './mismatches.js';
import { ownerOf, type Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { stateOfResource } from './resource-state.js';
import { resourcesIn, type Resource } from './resources.js';
import { spell } from './spelling.js';
import { runsAtTeardown } from './teardowns.js';

/** The owners that add or remove a listener in a file. */
export const listeningOwnersIn = lazy((file: SourceFile): ReadonlySet<Owner> => {
  const owners = new Set<Owner>();
  for (const { call, api } of apiCallsIn(file.program)) {
    const owner = call.arguments.length > 0 ? ownerOf(call) : undefined;
    // What a module adds is there for good, so only its removals can be wrong.
    if (owner && (owner.kind !== 'module' || api.role === 'remove')) owners.add(owner);
  }
  return owners;
});

function isOwn(owner: Owner, { site }: ListenerCall): boolean {
  return ownerOf(site) === owner;
}

/** The failed removals that are written in the owner itself: one for each call, and one for each cause. */
export function ownMismatchesOf(owner: Owner): Mismatch[] {
  const seen = new Set<Node>();
  return mismatchesOf(owner).filter(({ removal, fault, cause }) => {
    const key = (fault !== 'replaced' && cause) || removal.site;
    return isOwn(owner, removal) && !seen.has(key) && seen.add(key);
  });
}

/** The adds that a report on a failed removal already speaks of. */
const blamedOnRemovals = lazy((owner: Owner): ReadonlySet<ListenerCall | undefined> => {
  const reported = mismatchesOf(owner).filter(({ removal }) => fileOf(removal.site) === fileOf(owner.node));
  return new Set(reported.flatMap(({ add, removal }) => [add, removal]));
});

/** The listeners that the owner itself adds. What `subscribe` starts is a resource. */
export function ownAddsOf(owner: Owner): ListenerCall[] {
  if (!listeningOwnersIn(fileOf(owner.node)).has(owner)) return [];
  return pairingOf(owner).adds.filter((add) => isOwn(owner, add) && add.api.name !== 'subscribe');
}

/** The owner's leaks, as one list for each call: a loop over events may leak several. */
export function leaksOf(owner: Owner, requireTeardown: boolean): Leak[][] {
  const bySite = new Map<Node, Leak[]>();
  for (const add of ownAddsOf(owner)) {
    const leak = blamedOnRemovals(owner).has(add) ? undefined : leakOf(owner, add, requireTeardown);
    if (leak) addTo(bySite, add.site, leak);
  }
  return [...bySite.values()];
}

export type ListenerState =
  { readonly state: 'released'; readonly at: Call } | { readonly state: 'leaked' | 'unknown' };

export function stateOfListener(owner: Owner, add: ListenerCall): ListenerState {
  if (blamedOnRemovals(owner).has(add) || leakOf(owner, add)) return { state: 'leaked' };
  const removals = pairingOf(owner).surePartnersOf(add);
  const removal = removals.find(({ site }) => runsAtTeardown(owner, site)) ?? removals[0];
  return removal ? { state: 'released', at: removal.site } : { state: 'unknown' };
}

export interface ResourceLeak {
  readonly resource: Resource;
  readonly holder: Node | undefined;
  readonly notifier: Node | undefined;
}

/** The timers, observers and subscriptions that nothing ends. Those that one statement would end make one leak. */
export function resourceLeaksIn(file: SourceFile, requireTeardown: boolean): ResourceLeak[] {
  const seen = new Set<string>();
  return resourcesIn(file).flatMap((resource) => {
    const outcome = stateOfResource(resource, requireTeardown);
    if (outcome.state !== 'leaked') return [];
    const { holder, notifier } = outcome;
    const shared = notifier ?? holder;
    const key = `${resource.owner.node.range[0]} ${(shared && spell(shared)) ?? resource.start.range.join()}`;
    return !seen.has(key) && seen.add(key) ? { resource, holder, notifier } : [];
  });
}
