import { calleeOf, functionAround } from '../../../analysis/flow/calls.js';
import { isNamed, isSelf, placeOf, THIS } from '../../../analysis/flow/places.js';
import { valuesAt } from '../../../analysis/flow/values.js';
import { addTo, lazy } from '../../../analysis/lazy.js';
import { contains, enclosingFunction, lastName } from '../../../analysis/syntax/ast.js';
import { bindingOf, functionOf, readsOf, valueOf } from '../../../analysis/syntax/bindings.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { squeezed, textOf } from '../../../analysis/syntax/source-file.js';
import { opaqueBaseOf } from '../../../model/owners/components.js';
import type { Owner } from '../../../model/owners/owners.js';
import { escapesOfHandler, isBindCall, isKnownFunction, isMarked, makesFunction } from '../calls/handlers.js';
import { isDomStyle, isOneOff, type ListenerCall } from '../calls/listener-calls.js';
import { agreesBut, areNamesakes, compare, type Aspect } from '../calls/matching.js';
import { handlersRemoved, isKnownToBase, lacksArgument, pairingOf } from '../calls/pairing.js';
import { isPageTarget, targetText } from '../calls/targets.js';
import type { Mismatch } from './mismatches.js';

// A removal that matches no add, and the add that it is meant for.

/** Whether a removal is given a function that nothing else has seen: made on the spot, or just before. */
export function isGivenFresh(owner: Owner, removal: ListenerCall): boolean {
  const { handler } = removal;
  // A helper may add and remove the one function that it is given.
  if (removal.site !== removal.call && pairingOf(owner).adds.some((add) => add.handler!.node === handler?.node))
    return false;
  if (handler?.kind !== 'named') return handler?.kind === 'fresh';
  const binding = bindingOf(handler.node);
  if (!binding || binding.moduleLevel || !makesFunction(valueOf(handler.node))) return false;
  return readsOf(binding).every((read) => handlersRemoved(owner).has(read));
}

/** How much of two names is the same at their starts and ends: a slip of the pen keeps most. */
function likeness(a: string, b: string): number {
  let [head, tail] = [0, 0];
  const shorter = Math.min(a.length, b.length);
  while (head < shorter && a[head]!.toLowerCase() === b[head]!.toLowerCase()) head++;
  while (tail < shorter - head && a.at(-1 - tail)!.toLowerCase() === b.at(-1 - tail)!.toLowerCase()) tail++;
  return (head + tail) / Math.max(a.length, b.length, 1);
}

const handlerText = lazy(({ handler }: ListenerCall): string => squeezed(handler?.node));

const byHandlerText = lazy((adds: readonly ListenerCall[]): ReadonlyMap<string, ListenerCall[]> => {
  const byText = new Map<string, ListenerCall[]>();
  for (const add of adds) addTo(byText, handlerText(add), add);
  return byText;
});

/** Comparing each removal with every add would take quadratic time. */
const MOST_COMPARED = 50;

/** Of the adds that pass a test, the one that is written most like a removal. */
function likest(
  adds: readonly ListenerCall[],
  removal: ListenerCall,
  passes: (add: ListenerCall) => boolean,
): ListenerCall | undefined {
  const alike = byHandlerText(adds).get(handlerText(removal)) ?? [];
  const score = (add: ListenerCall): number =>
    likeness(add.event?.text ?? '', removal.event?.text ?? '') + likeness(handlerText(add), handlerText(removal));
  return [...alike.slice(0, MOST_COMPARED), ...adds.slice(0, MOST_COMPARED)]
    .filter(passes)
    .reduce<ListenerCall | undefined>((best, add) => (!best || score(add) > score(best) ? add : best), undefined);
}

/** The add whose result a removal is given. Some adders return the listener, or a token, for the remover to take. */
function addGivingHandle(owner: Owner, { handler }: ListenerCall): ListenerCall | undefined {
  const values = [...handler!.aliases.values()].flatMap((place) => valuesAt(owner.unit, place));
  return values.some(({ type }) => type === 'CallExpression')
    ? pairingOf(owner).adds.find(({ call }) => values.includes(call))
    : undefined;
}

/** Whether a handler belongs to another object, as `this.table.refresh` does, which may have added it by itself. */
function isMethodOfAnother(owner: Owner, removal: ListenerCall): boolean {
  const place = placeOf(removal.handler!.node);
  if (place.parent?.parent !== THIS || !isNamed(place) || pairingOf(owner).addIndex.withHandler(removal).length > 0)
    return false;
  const values = valuesAt(owner.unit, place.parent);
  return (
    values.length > 0 &&
    values.every(({ type }) => type !== 'ObjectExpression') &&
    valuesAt(owner.unit, place).length === 0
  );
}

/**
 * Whether a removal only makes way for the add after it. A subclass takes off what its unseen base has added, and a
 * setter that adds `check(fn)` in place of the old function may get the very same one back.
 */
function isSoundSwap({ bean }: Owner, add: ListenerCall, removal: ListenerCall): boolean {
  const value = valueOf(add.handler!.node);
  const isSwap =
    enclosingFunction(add.site) === enclosingFunction(removal.site) && removal.site.range[0] < add.site.range[0];
  return isSwap && ((value.type === 'CallExpression' && !makesFunction(value)) || (!!bean && !!opaqueBaseOf(bean)));
}

function isHandedOut({ unit }: Owner, { handler }: ListenerCall): boolean {
  return handler?.kind === 'named' && escapesOfHandler(unit, handler.node).length > 0;
}

/** Whether a removal's handler is the result of a call, which may give back the one that the add has handed away. */
function mayComeBack(owner: Owner, add: ListenerCall, removal: ListenerCall): boolean {
  const value = valueOf(removal.handler!.node);
  return value.type === 'CallExpression' && !makesFunction(value) && isHandedOut(owner, add);
}

/** The DOM add that nothing undoes and that is written as the removal is, but for its capture flag. */
export function addWithOtherCapture(owner: Owner, removal: ListenerCall): ListenerCall | undefined {
  const { addIndex, partnersOf } = pairingOf(owner);
  if (partnersOf(removal).some((add) => targetText(add.target) === targetText(removal.target))) return undefined;
  return likest(
    addIndex.withEvent(removal),
    removal,
    (add) =>
      isDomStyle(add) &&
      isLost(owner, add) &&
      compare(owner, 'capture', add, removal) === 'different' &&
      agreesBut(owner, add, removal, 'target', 'capture') &&
      areNamesakes(add, removal),
  );
}

/** The add whose event is put together from the same values and other text, where nothing surely matches either. */
export function addWithOtherPattern(owner: Owner, removal: ListenerCall): ListenerCall | undefined {
  const { addIndex, surePartnersOf } = pairingOf(owner);
  const isMeant = (add: ListenerCall): boolean =>
    add.event?.pattern?.gaps === removal.event!.pattern!.gaps &&
    surePartnersOf(add).length === 0 &&
    !isOneOff(add) &&
    agreesBut(owner, add, removal, 'event');
  return surePartnersOf(removal).length === 0 ? likest(addIndex.withHandler(removal), removal, isMeant) : undefined;
}

function isLost(owner: Owner, add: ListenerCall): boolean {
  return pairingOf(owner).partnersOf(add).length === 0 && !isOneOff(add) && !add.options.signal;
}

/** A removal whose event is spelt nearly as that of one of these adds. */
function slipOf(owner: Owner, removal: ListenerCall, adds: readonly ListenerCall[]): Mismatch | undefined {
  const near = likest(adds, removal, (add) => compare(owner, 'target', add, removal) !== 'different');
  const closeness = near?.event?.kind === 'value' ? likeness(near.event.key, removal.event?.key ?? '') : 0;
  const isSlip = near && closeness >= 0.8 && near.event!.key !== removal.event?.key;
  return isSlip && !near.method.event ? { fault: 'event', removal, add: near } : undefined;
}

/** A local function that is added for one event alone, and that this way out of its function removes for another. */
function onlyAddOf(owner: Owner, removal: ListenerCall, adds: readonly ListenerCall[]): Mismatch | undefined {
  const [add, other] = adds;
  const isLocal = bindingOf(removal.handler!.node)?.moduleLevel === false;
  if (
    !add ||
    other ||
    !isLocal ||
    !agreesBut(owner, add, removal, 'event') ||
    compare(owner, 'event', add, removal) !== 'different'
  )
    return undefined;
  const isBeside = ({ site }: ListenerCall): boolean => enclosingFunction(site) === enclosingFunction(removal.site);
  return pairingOf(owner).partnersOf(add).some(isBeside) ? undefined : { fault: 'event', removal, add };
}

/** `on(type, (event) => callback(event.data))` for the removal `off(type, callback)`. */
function addWrapping(
  owner: Owner,
  removal: ListenerCall,
  isLeft: (add: ListenerCall) => boolean,
): ListenerCall | undefined {
  const callback = bindingOf(removal.handler!.node);
  const { adds, partnersOf } = pairingOf(owner);
  if (callback?.kind !== 'parameter' || partnersOf(removal).length > 0) return undefined;
  return adds.find((add) => {
    const wrapper = add.event?.text === removal.event?.text ? functionOf(add.handler!.node) : undefined;
    if (!wrapper || !isLeft(add) || isMarked(add.handler!.node)) return false;
    const wraps = nodesIn(wrapper, 'CallExpression').some(
      ({ callee }) => lastName(callee) === callback.name && bindingOf(callee)?.kind === 'parameter',
    );
    // Parameters of one name mean one thing only in a remover that the adder returns, or that is called as the adder is.
    const [adder, remover] = [add, removal].map(({ site }) => functionAround(owner.unit, site));
    const isTwin =
      !!adder &&
      !!remover &&
      (contains(adder, remover) || adder.params.map(textOf).join() === remover.params.map(textOf).join());
    // To take a listener off and put a wrapper in its place is no slip.
    return wraps && isTwin && adder !== remover && compare(owner, 'target', add, removal) === 'same';
  });
}

export function mismatchOfOrphan(
  owner: Owner,
  removal: ListenerCall,
  taken: ReadonlySet<ListenerCall>,
): Mismatch | undefined {
  const { unit } = owner;
  const { addIndex, surePartnersOf } = pairingOf(owner);
  const { handler, method, target } = removal;
  const isLeft = (add: ListenerCall): boolean => !taken.has(add) && surePartnersOf(add).length === 0;
  const isAbandoned = (add: ListenerCall): boolean => !taken.has(add) && isLost(owner, add);
  const pick = (
    adds: readonly ListenerCall[],
    passes: (add: ListenerCall) => boolean,
    ...skipped: Aspect[]
  ): ListenerCall | undefined =>
    likest(adds, removal, (add) => passes(add) && agreesBut(owner, add, removal, ...skipped));
  const sameEvent = addIndex.withEvent(removal);

  const patterned = removal.event?.pattern && addWithOtherPattern(owner, removal);
  if (patterned) return { fault: 'event', removal, add: patterned };
  if (lacksArgument(removal)) {
    const add = pick(handler ? addIndex.withHandler(removal) : sameEvent, isLeft, 'capture');
    return add?.event && { fault: 'argument', removal, add };
  }
  if (isGivenFresh(owner, removal)) {
    const writtenAlike = byHandlerText(pairingOf(owner).adds).get(handlerText(removal)) ?? [];
    const add =
      pick(sameEvent, isLeft, 'handler', 'capture') ??
      likest(
        sameEvent,
        removal,
        (other) => isAbandoned(other) && compare(owner, 'target', other, removal) !== 'different',
      ) ??
      pick(sameEvent, () => true, 'handler', 'capture') ??
      pick(writtenAlike, isAbandoned, 'event', 'handler') ??
      pick(writtenAlike, isAbandoned, 'target', 'handler');
    // The function in `unsubscribe(topic, () => {…})` may be a callback for when that is done.
    const isMeant =
      !method.api.ambiguous ||
      (add && (isBindCall(valueOf(handler!.node)) || handlerText(add) === handlerText(removal)));
    return isMeant ? { fault: 'fresh', removal, add } : undefined;
  }
  if (handler?.kind === 'variable') {
    // The same words on both sides, as in `el.onPress` for two parameters named `el`, most often mean one function.
    const add = pick(
      sameEvent,
      (other) => isAbandoned(other) && handlerText(other) === handlerText(removal),
      'handler',
      'capture',
    );
    if (add && compare(owner, 'capture', add, removal) === 'different') return { fault: 'capture', removal, add };
    const wrapping = addWrapping(owner, removal, isAbandoned);
    return wrapping && { fault: 'handler', removal, add: wrapping };
  }
  if (handler?.kind !== 'named' || isKnownToBase(owner, removal)) return undefined;
  // Audio nodes `connect` and `disconnect` too, and the owner's own `removeEscapeListener(overlay)` may take any data.
  const mayTakeData = method.api.ambiguous ?? (method.event && calleeOf(unit, removal.call));
  if (mayTakeData && !isKnownFunction(unit, handler.node)) return undefined;
  const sameHandler = addIndex.withHandler(removal);
  const captured =
    pick(sameHandler, isLeft, 'capture') ??
    pick(sameHandler, () => true, 'capture') ??
    addWithOtherCapture(owner, removal);
  if (captured) return { fault: 'capture', removal, add: captured };
  const giver = addGivingHandle(owner, removal);
  if (giver)
    return isDomStyle(giver) && isPageTarget(giver.target) && !giver.operands.targetFirst
      ? { fault: 'result', removal, add: giver }
      : undefined;
  // In a free function, `this` is whatever object calls it.
  if ((owner.kind === 'module' && isSelf(target.node)) || isMethodOfAnother(owner, removal)) return undefined;
  // A function that is handed to other code may have been added there.
  if (isHandedOut(owner, removal)) return slipOf(owner, removal, sameHandler.filter(isAbandoned));
  for (const fault of ['target', 'handler', 'event'] as const) {
    // Where the method differs too, the two calls are about different things that share a handler.
    const isMeant = (add: ListenerCall): boolean =>
      isAbandoned(add) && (fault !== 'target' || isDomStyle(add) === isDomStyle(removal));
    const isOnNamesake = (add: ListenerCall): boolean =>
      fault === 'event' && isMeant(add) && areNamesakes(add, removal);
    const adds = fault === 'handler' ? sameEvent : sameHandler;
    const add = pick(adds, isMeant, fault, 'capture') ?? pick(adds, isOnNamesake, fault, 'target', 'capture');
    if (!add || compare(owner, fault, add, removal) !== 'different') continue;
    if (!isSoundSwap(owner, add, removal) && !mayComeBack(owner, add, removal)) return { fault, removal, add };
  }
  // Another path may remove it properly; a name that is nearly the event's is a slip all the same.
  return slipOf(owner, removal, sameHandler) ?? onlyAddOf(owner, removal, sameHandler);
}
