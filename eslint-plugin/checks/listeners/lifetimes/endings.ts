import { calleeOf } from '../../../analysis/flow/calls.js';
import {
  isSelf,
  nameOfPlace,
  placeOf,
  placesAround,
  placeUnder,
  rootBindingOf,
  THIS,
} from '../../../analysis/flow/places.js';
import { leadsTo } from '../../../analysis/flow/summary.js';
import { callsIn, type Unit } from '../../../analysis/flow/unit.js';
import { aliasesOf, liesWithin } from '../../../analysis/flow/values.js';
import { addTo, lazy } from '../../../analysis/lazy.js';
import { lastName, receiverOf, type Call, type Node } from '../../../analysis/syntax/ast.js';
import { fileOf } from '../../../analysis/syntax/source-file.js';
import { isListedName } from '../../../model/api-lookup.js';
import { methodCalledBy } from '../../../model/listener-methods.js';
import type { Owner } from '../../../model/owners/owners.js';
import { isTeardownName, openersOf } from '../../../model/owners/phases.js';
import { teardownsOfOwner } from '../../../model/owners/teardowns.js';
import { isEventIn } from '../calls/events.js';
import { bodiesOf } from '../calls/handlers.js';
import type { ListenerCall } from '../calls/listener-calls.js';
import { pairingOf } from '../calls/pairing.js';
import { isPageTarget, type Target } from '../calls/targets.js';

// Cleanup that names no listener, and ends listeners all the same: it ends their target, or asks for all of the owner's to go.

interface Endings {
  /** By the id of what they end. */
  readonly byTarget: Map<string, Call[]>;
  /** As `Signal.clearData(this)`. */
  readonly byContext: Call[];
}

const endingsIn = lazy((unit: Unit): Endings => {
  const endings: Endings = { byTarget: new Map(), byContext: [] };
  const file = fileOf(unit.parts[0]!);
  for (const call of callsIn(unit)) {
    const name = lastName(call.callee) ?? '';
    const clears = isListedName('clears', name, file);
    const isFinal = isTeardownName(name, file);
    if ((!clears && !isFinal && !isListedName('ends', name, file)) || calleeOf(unit, call)) continue;
    const given = call.arguments.filter((argument) => argument.type !== 'Literal' && !isSelf(argument));
    if (methodCalledBy(call) && call.arguments.some((argument) => !isSelf(argument))) continue;
    // `parent.remove(child)` ends the child.
    const endsReceiver = clears || given.length === 0 || (isFinal && !openersOf(name, file)) || name === 'close';
    for (const node of [...given, ...(endsReceiver && receiverOf(call) ? [receiverOf(call)!] : [])])
      for (const id of isSelf(node) ? [] : aliasesOf(unit, placeOf(node)).keys()) addTo(endings.byTarget, id, call);
    if (clears && call.arguments.some(isSelf)) endings.byContext.push(call);
  }
  return endings;
});

/** The calls that end a target or what it is a part of, or that take all of the owner's listeners off. */
export function endingsOf({ unit }: Owner, target: Target): Call[] {
  if (isPageTarget(target)) return [];
  const { byTarget, byContext } = endingsIn(unit);
  const places = [...target.aliases.values()].flatMap(placesAround);
  const parameter =
    !target.place.parent && rootBindingOf(target.place)?.kind === 'parameter' ? nameOfPlace(target.place) : undefined;
  // A base class may be what keeps the argument `socket` in `this._socket`.
  const kept = parameter ? ['', '_'].map((mark) => placeUnder(THIS, mark + parameter)) : [];
  return [...new Set([...places, ...kept].flatMap(({ id }) => byTarget.get(id) ?? [])), ...byContext];
}

/** The adds by which an owner ends when their target does, as `game.on('destroy', this.destroy)`. */
const tiesOf = lazy((owner: Owner): readonly ListenerCall[] =>
  pairingOf(owner).adds.filter(
    (add) =>
      isEventIn('finalEvents', add) &&
      bodiesOf(owner.unit, add.handler!.node).some((body) =>
        teardownsOfOwner(owner).some(({ fn }) => leadsTo(owner.unit, body, fn)),
      ),
  ),
);

export function tieTo(owner: Owner, target: Target): Node | undefined {
  return isPageTarget(target)
    ? undefined
    : tiesOf(owner).find((tie) => liesWithin(target.aliases, tie.target.aliases))?.site;
}
