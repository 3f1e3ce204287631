import { calleeOf } from '../../../analysis/flow/calls.js';
import type { Holder } from '../../../analysis/flow/escape.js';
import {
  fieldNameOf,
  isCallKey,
  isNamed,
  isSelf,
  placeOf,
  rootBindingOf,
  type Place,
} from '../../../analysis/flow/places.js';
import { reaches } from '../../../analysis/flow/summary.js';
import { lazy } from '../../../analysis/lazy.js';
import { isFunction, statementOf, type Node } from '../../../analysis/syntax/ast.js';
import { valueOf } from '../../../analysis/syntax/bindings.js';
import { fileOf } from '../../../analysis/syntax/source-file.js';
import { listenerMethodNamed } from '../../../model/listener-methods.js';
import { opaqueBaseOf } from '../../../model/owners/components.js';
import { constructorsOf, ownerOf, type Owner } from '../../../model/owners/owners.js';
import { runsAtTeardown, switchOffFor } from '../../../model/owners/teardowns.js';
import { escapesOfHandler, isKnownFunction } from '../calls/handlers.js';
import type { ListenerCall } from '../calls/listener-calls.js';
import { compare } from '../calls/matching.js';
import { pairingOf } from '../calls/pairing.js';
import { isPageTarget } from '../calls/targets.js';
import { releasesOfHandle, releasesOfTrigger, sweepsFields } from './handles.js';
import type { Start } from './starts.js';
import { streamAt, type Stream } from './streams.js';

/** A place that ends what was started, or may. */
export interface Release {
  readonly at: Node;
  readonly sure: boolean;
  readonly removal?: ListenerCall;
}

/** The ways in which a start is released, wherever they stand. */
export interface Releases {
  readonly releases: readonly Release[];
  /** Where the duty goes to code that cannot be followed. */
  readonly handedOn?: Node;
  /** What keeps the handle. */
  readonly holder?: Holder;
  /** The abort controller, or the subject of a `takeUntil`, whose signal ends it. */
  readonly trigger?: Place;
}

/** `removeListener(id)` after `addListener(id, fn)`, where the lone argument is a key and no handler. */
const removalsByKey = lazy((owner: Owner): ReadonlyMap<string, ListenerCall> => {
  const lone = pairingOf(owner).removals.filter(
    ({ operands, method }) => operands.handler && !operands.event && !method.api.needsHandler,
  );
  return new Map(
    lone.map((removal) => [`${removal.target.place.id} ${placeOf(removal.operands.handler!).id}`, removal]),
  );
});

function removalsOf(owner: Owner, add: ListenerCall): Release[] {
  const { partnersOf, surePartnersOf } = pairingOf(owner);
  const byKey =
    add.operands.event && removalsByKey(owner).get(`${add.target.place.id} ${placeOf(add.operands.event).id}`);
  // A removal of anything from a field is no removal of a named listener from something else.
  const isGuess = (removal: ListenerCall): boolean =>
    add.handler!.kind === 'named' &&
    removal.target.place.root === 'this' &&
    isNamed(removal.target.place) &&
    (['handler', 'event', 'target'] as const).every((aspect) => compare(owner, aspect, add, removal) === 'maybe');
  // A function of the module removes this listener only with the arguments that it is given here.
  const isForOthers = (removal: ListenerCall): boolean =>
    ownerOf(removal.site).kind === 'module' &&
    owner.kind !== 'module' &&
    !surePartnersOf(add).includes(removal) &&
    removal.handler?.kind !== 'named';
  // `off(token)` removes an inline function only by its handle, whose uses are followed.
  const isByToken = (removal: ListenerCall): boolean =>
    add.handler!.kind === 'fresh' &&
    !removal.handler &&
    removal.event?.kind === 'variable' &&
    removal.event.key !== add.event?.key &&
    !statementOf(add.call);
  return [
    ...partnersOf(add).filter((removal) => !isGuess(removal) && !isByToken(removal) && !isForOthers(removal)),
    ...(byKey ? [byKey] : []),
  ].map((removal) => ({
    at: removal.site,
    sure: surePartnersOf(add).includes(removal),
    removal,
  }));
}

/** Whether the handler is the caller's, who then answers for removing it. */
function isForwarded(owner: Owner, { handler }: ListenerCall): boolean {
  const made = valueOf(handler!.node);
  // A function that other code makes from nothing of the owner's is that code's.
  if (made.type === 'CallExpression' && handler!.kind !== 'fresh')
    return (
      !calleeOf(owner.unit, made) &&
      !made.arguments.some((argument) => placeOf(argument).root === 'this' || isKnownFunction(owner.unit, argument))
    );
  if (handler!.kind !== 'variable') return false;
  const place = placeOf(handler!.node);
  const binding = rootBindingOf(place);
  const fn = binding?.kind === 'parameter' ? binding.declaration : undefined;
  return place.keys.some(isCallKey) || (isFunction(fn) && !constructorsOf(owner).includes(fn));
}

/** A use of a listener's handler by which other code could remove it: a table keeps it, or a teardown passes it on. */
function handOverOf(owner: Owner, add: ListenerCall): Node | undefined {
  const { handler, operands, call, target, site } = add;
  // `this.on(target, …)` and `this.events.on(target, …)` keep a list, which the owner's end clears.
  if (operands.targetFirst && (placeOf(call.callee).root === 'this' || !isPageTarget(target))) return site;
  // `on({ open, close })` names its events in a map, which is not paired with removals.
  if (!add.method.api.eventless && (operands.event ?? operands.handler)?.type === 'ObjectExpression') return site;
  if (add.options.opaque || isForwarded(owner, add)) return site;
  // A signal files its slot under the receiver, so a base class can release them all without naming one.
  if (add.method.api.eventless && isSelf(operands.extra) && owner.bean && opaqueBaseOf(owner.bean)) return site;
  if (handler!.kind !== 'named') return undefined;
  if (fieldNameOf(handler!.node) && sweepsFields(owner)) return handler!.node;
  const switchOff = switchOffFor(owner, site);
  return escapesOfHandler(owner.unit, handler!.node).find((use) => {
    if (use.kind === 'return') return owner.kind !== 'factory' || !use.inCollection;
    if (use.kind !== 'argument' || use.inCollection) return true;
    const isGivenTarget = use.call.arguments.some((argument) => placeOf(argument).id === target.place.id);
    return isGivenTarget || runsAtTeardown(owner, use.at) || (!!switchOff && reaches(owner.unit, switchOff.fn, use.at));
  })?.at;
}

export const streamOf = lazy(({ kind, owner, add, targets: [source], name }: Start): Stream | undefined =>
  kind === 'subscription' && source?.node && (add ?? listenerMethodNamed(name, fileOf(source.node)))
    ? streamAt(owner, source.node)
    : undefined,
);

export const releasesOf = lazy((start: Start): Releases => {
  const { owner, add, kind } = start;
  const signal = add?.options.signal;
  const all = [
    ...(signal ? [releasesOfTrigger(owner, signal, placeOf(signal).parent, 'abort')] : []),
    ...(streamOf(start)?.notifiers ?? []).map((notifier) =>
      releasesOfTrigger(owner, notifier, placeOf(notifier), 'next'),
    ),
    releasesOfHandle(start),
  ];
  return {
    releases: [...(add ? removalsOf(owner, add) : []), ...all.flatMap(({ releases }) => releases)],
    handedOn:
      all.find(({ handedOn }) => handedOn)?.handedOn ?? (kind === 'listener' ? handOverOf(owner, add!) : undefined),
    holder: all.at(-1)!.holder,
    trigger: all[0]!.trigger,
  };
});
