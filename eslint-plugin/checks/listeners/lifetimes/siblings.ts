import { memberAround } from '../../../analysis/classes/bean.js';
import { visibilityOf } from '../../../analysis/classes/members.js';
import { functionAround, runsOf } from '../../../analysis/flow/calls.js';
import { escapeFrom } from '../../../analysis/flow/escape.js';
import { isCallKey, placeOf, rootBindingOf, THIS } from '../../../analysis/flow/places.js';
import { assignmentsTo, type Assignment } from '../../../analysis/flow/values.js';
import { addTo, lazy } from '../../../analysis/lazy.js';
import { enclosingFunction, type FunctionNode, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf } from '../../../analysis/syntax/bindings.js';
import { constructorsOf, isComponent, type Owner } from '../../../model/owners/owners.js';
import { areOpposites, isNamedToUndo } from '../../../model/owners/phases.js';
import { runsAtTeardown, teardownFor, teardownsOfOwner } from '../../../model/owners/teardowns.js';
import { isEventIn } from '../calls/events.js';
import type { ListenerCall } from '../calls/listener-calls.js';
import { agreesBut } from '../calls/matching.js';
import type { Target } from '../calls/targets.js';
import { lifetimeOf, outlives } from './lifetimes.js';
import { listenerAbove } from './reach.js';
import { releasesOf, streamOf, type Release } from './releases.js';
import { isNotRestarted } from './run-once.js';
import { startsOf, type Start } from './starts.js';

// An owner that releases one thing on a target shows that the target goes on, so its others there need releasing too.

/** The release of something else that the same function starts on the same target. */
export interface Sibling {
  readonly at: Node;
  readonly removal: ListenerCall | undefined;
  /** `end`: the owner is done. `turn`: it only turns from this target, as when it is given the next one. */
  readonly when: 'end' | 'turn';
}

/** A public method that takes nothing, is not called by the owner, and undoes the work of its constructor. */
function actsAsTeardown({ owner, site }: Start, fn: FunctionNode): boolean {
  const member = memberAround(fn);
  if (isComponent(owner) || teardownsOfOwner(owner).length > 0 || member?.body !== fn || fn.params.length > 0)
    return false;
  const adder = functionAround(owner.unit, site);
  return (
    visibilityOf(member) === 'public' &&
    runsOf(owner.unit, fn).length === 0 &&
    !!adder &&
    constructorsOf(owner).includes(adder)
  );
}

/** Whether a function takes a listener off the old value of a field, puts its argument there, and listens to that. */
function isSwap({ unit }: Owner, add: ListenerCall, { site, target }: ListenerCall): boolean {
  const taken = target.node && bindingOf(target.node)?.identifier;
  const replaces = ({ at, value }: Assignment): boolean =>
    at.type === 'AssignmentExpression' &&
    at.operator === '=' &&
    at.range[0] > (taken ?? site).range[0] &&
    bindingOf(value!)?.declaration === functionAround(unit, site);
  const fields = [target.place, add.target.place].filter(({ parent }) => parent === THIS);
  return site.range[0] < add.site.range[0] && fields.some((field) => assignmentsTo(unit, field).some(replaces));
}

/** The add of the listener that ends a gesture which the start's own function begins, and that runs a node. */
export function gestureEndAbove({ owner, site, add }: Start, node: Node): ListenerCall | undefined {
  const adder = functionAround(owner.unit, site);
  if (
    !add ||
    !adder ||
    constructorsOf(owner).includes(adder) ||
    !(isEventIn('moveEvents', add) || isEventIn('releaseEvents', add))
  )
    return undefined;
  return listenerAbove(owner, node, (end) => isEventIn('releaseEvents', end));
}

function timeOf(start: Start, { at, removal }: Release): Sibling['when'] | undefined {
  const { owner, site, add } = start;
  const [adder, remover] = [functionAround(owner.unit, site), functionAround(owner.unit, at)];
  if (!remover || (removal && !removal.handler)) return undefined;
  if (adder === remover) return add && removal && isSwap(owner, add, removal) ? 'turn' : undefined;
  if (runsAtTeardown(owner, at) || actsAsTeardown(start, remover)) return 'end';
  if (!removal) return undefined;
  if (isNamedToUndo(remover)) return 'end';
  const gesture = gestureEndAbove(start, at);
  return areOpposites(adder, remover) || (gesture && functionAround(owner.unit, gesture.site) === adder)
    ? 'turn'
    : undefined;
}

/** Only what is the same beyond doubt, but for its target, is sure to be undone. */
function isUndone({ owner, add }: Start, { sure, removal }: Release): boolean {
  return sure || (!!add && !!removal && agreesBut(owner, add, removal, 'target', 'capture'));
}

/** By the function that starts, then by each place that holds the target. */
const siblingsOf = lazy((owner: Owner): ReadonlyMap<Node | undefined, ReadonlyMap<string, Sibling[]>> => {
  const siblings = new Map<Node | undefined, Map<string, Sibling[]>>();
  for (const start of startsOf(owner))
    for (const release of start.targets.length > 0 && !streamOf(start) ? releasesOf(start).releases : []) {
      const when = isUndone(start, release) ? timeOf(start, release) : undefined;
      if (!when) continue;
      const adder = functionAround(owner.unit, start.site);
      const byPlace = siblings.get(adder) ?? siblings.set(adder, new Map()).get(adder)!;
      for (const { aliases, place } of start.targets) {
        for (const id of aliases.keys()) addTo(byPlace, id, { ...release, removal: release.removal, when });
        // What has a part that goes on, goes on too.
        if (place.parent?.parent === THIS && when === 'end')
          addTo(byPlace, `around ${place.parent.id}`, { at: release.at, removal: undefined, when });
      }
    }
  return siblings;
});

/** The function that releases most is the one to name and to extend. */
const foremostOf = lazy((siblings: readonly Sibling[]): Sibling => {
  const ends = siblings.filter(({ when }) => when === 'end');
  const byFunction = new Map<Node | undefined, Sibling[]>();
  for (const sibling of ends.length > 0 ? ends : siblings) addTo(byFunction, enclosingFunction(sibling.at), sibling);
  return [...byFunction.values()]
    .sort((a, b) => a.length - b.length)
    .at(-1)!
    .at(-1)!;
});

/** Whether an add names the same event and function at each run, so that a later call can name them too. */
function isSameEachTime({ unit }: Owner, { handler, event, site }: ListenerCall): boolean {
  if (handler!.kind !== 'named' || event?.kind === 'variable') return false;
  const place = placeOf(handler!.node);
  if (place.root !== 'this') return rootBindingOf(place)?.moduleLevel === true;
  return !assignmentsTo(unit, place).some(({ at }) => functionAround(unit, at) === functionAround(unit, site));
}

/** Whether a thing that is left beside released ones matters, going by how long its target lives. */
function isOversight(start: Start, target: Target, sibling: Sibling, isStrict: boolean): boolean {
  const { owner, site, add } = start;
  const lifetime = lifetimeOf(owner, target.node);
  if (add && sibling.removal && !!sibling.removal.method.api.ambiguous !== !!add.method.api.ambiguous) return false;
  if (sibling.when === 'turn') return !!add && lifetime !== 'own' && isSameEachTime(owner, add);
  if (outlives(lifetime) || (isStrict && add)) return true;
  if (lifetime === 'own' && isNotRestarted(owner, site)) return false;
  // What the owner does not store is a value of one call.
  const isStored =
    [...target.aliases.values()].some((place) => place.root === 'this' && !place.keys.some(isCallKey)) ||
    isKeptInField(owner, target);
  const remover = functionAround(owner.unit, sibling.at);
  const isMirrored = add?.handler!.kind === 'named' && areOpposites(functionAround(owner.unit, site), remover);
  if (!isStored && !isMirrored && !runsAtTeardown(owner, sibling.at) && !actsAsTeardown(start, remover!)) return false;
  // An inline function on the owner's own thing is meant to last as long as that does, unless the owner can start again.
  return (
    lifetime === 'unknown' || (!!add && (add.handler!.kind !== 'fresh' || !!teardownFor(owner, site)?.openers.length))
  );
}

function isKeptInField({ unit }: Owner, { node }: Target): boolean {
  return (
    !!node && !!bindingOf(node) && escapeFrom(unit, node).holders.some((holder) => placeOf(holder.node).root === 'this')
  );
}

export function siblingOf(start: Start, isStrict: boolean): Sibling | undefined {
  const { owner, site, targets } = start;
  const byPlace = siblingsOf(owner).get(functionAround(owner.unit, site));
  for (const target of byPlace ? targets : []) {
    const isUnknown = lifetimeOf(owner, target.node) === 'unknown' && start.add?.handler!.kind === 'named';
    const ids = [...target.aliases.keys(), ...(isUnknown ? [`around ${target.place.id}`] : [])];
    const siblings = ids.map((id) => byPlace!.get(id)).find(Boolean);
    if (siblings && isOversight(start, target, foremostOf(siblings), isStrict)) return foremostOf(siblings);
  }
  return undefined;
}
