import { findField } from '../../../analysis/classes/fields.js';
import { findMembers } from '../../../analysis/classes/inheritance.js';
import { alwaysFollows, statementsBefore } from '../../../analysis/flow/guards.js';
import { lazy } from '../../../analysis/lazy.js';
import { enclosingFunction, outermost, unwrap, type FunctionNode, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, readsOf, valueOf } from '../../../analysis/syntax/bindings.js';
import { squeezed } from '../../../analysis/syntax/source-file.js';
import { opaqueBaseOf } from './components.js';
import { clearingBefore, impassableGuard, isNewQuery, looksUpAncestor, replacementBefore } from './dead-removals.js';
import { valuesIn } from './flows.js';
import { isBindCall, looksLikeFunction, makesFunction } from './handlers.js';
import { isAmbiguous } from './listener-apis.js';
import type { ListenerCall } from './listener-calls.js';
import { agreesBut, areNamesakes, compare, isDomStyle, type Aspect } from './matching.js';
import type { Owner } from './owners.js';
import { handlersRemoved, lacksArgument, pairingOf } from './pairing.js';
import { handlerEscapes } from './releases.js';
import { remadeHandlerOf } from './remade-handlers.js';
import { addRepeatedBy } from './repeated-adds.js';
import { replacementOf } from './replaced-handlers.js';
import { fieldNameOf, isSelf, spell } from './spelling.js';
import { lostCleanupAround } from './unrun-code.js';
import { addWrapping } from './wrapped-callbacks.js';

/** A removal that cannot take off the listener that it is meant for. */
export interface Mismatch {
  /** The aspect that differs, or what else is wrong. */
  readonly fault:
    | Aspect
    | 'fresh'
    | 'argument'
    | 'addsAgain'
    | 'replaced'
    | 'remade'
    | 'cleared'
    | 'context'
    | 'detached'
    | 'newQuery'
    | 'newTarget'
    | 'guarded'
    | 'atOnce'
    | 'unreturned'
    | 'asyncEffect';
  /** For `addsAgain`, the add that stands where the removal belongs. */
  readonly removal: ListenerCall;
  /** Only a fresh function is wrong without one. */
  readonly add: ListenerCall | undefined;
  /** The assignment or the condition that defeats the removal. */
  readonly cause?: Node;
}

/** Whether a removal is given a function that nothing else has seen: made on the spot, or just before. */
function isGivenFresh(owner: Owner, removal: ListenerCall): boolean {
  const { handler } = removal;
  // A helper may add and remove the one function that it is given.
  if (removal.site !== removal.call && pairingOf(owner).adds.some((add) => add.handler!.node === handler?.node))
    return false;
  if (handler?.kind !== 'named') return handler?.kind === 'fresh';
  const binding = bindingOf(handler.node);
  if (!binding || binding.moduleLevel || !makesFunction(valueOf(handler.node))) return false;
  const removed = handlersRemoved(owner);
  return readsOf(binding).every((read) => removed.has(read));
}

/** How much of two names is the same at their starts and ends: a slip of the pen keeps most. */
function likeness(a: string, b: string): number {
  let [head, tail] = [0, 0];
  const shorter = Math.min(a.length, b.length);
  while (head < shorter && a[head]!.toLowerCase() === b[head]!.toLowerCase()) head++;
  while (tail < shorter - head && a.at(-1 - tail)!.toLowerCase() === b.at(-1 - tail)!.toLowerCase()) tail++;
  return (head + tail) / Math.max(a.length, b.length, 1);
}

function likest(adds: readonly ListenerCall[], removal: ListenerCall): ListenerCall | undefined {
  const score = (add: ListenerCall): number =>
    likeness(add.event?.text ?? '', removal.event?.text ?? '') +
    likeness(squeezed(add.handler?.node), squeezed(removal.handler?.node));
  return adds.reduce<ListenerCall | undefined>(
    (best, add) => (!best || score(add) > score(best) ? add : best),
    undefined,
  );
}

/** Whether the add that a removal is meant for may be in a base class that cannot be seen. */
function mayUndoUnseenAdd({ bean }: Owner, { handler }: ListenerCall): boolean {
  const name = handler && fieldNameOf(handler.node);
  if (!bean || !name || !opaqueBaseOf(bean)) return false;
  const [member] = findMembers(bean, name);
  return member ? 'override' in member.node && member.node.override : !findField(bean, name);
}

/** Some adders return the listener, or a token, for the remover to take. */
function isGivenHandle(owner: Owner, { handler }: ListenerCall): boolean {
  const values = [...handler!.names].flatMap((name) => valuesIn(owner, name));
  return pairingOf(owner).adds.some(({ call }) => values.includes(call));
}

/** Whether a handler belongs to another object, as `this.table.refresh` does, which may have added it by itself. */
function isMethodOfAnother(owner: Owner, removal: ListenerCall): boolean {
  const node = unwrap(removal.handler!.node);
  const holder = node.type === 'MemberExpression' && fieldNameOf(node.object) ? spell(node.object) : undefined;
  if (!holder || pairingOf(owner).addIndex.withHandler(removal).length > 0) return false;
  const values = valuesIn(owner, holder);
  return (
    values.length > 0 &&
    values.every((value) => value.type !== 'ObjectExpression') &&
    valuesIn(owner, spell(node)!).length === 0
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

/** Whether a removal's handler is the result of a call, which may give back the one that the add has handed away. */
function mayComeBack(owner: Owner, add: ListenerCall, removal: ListenerCall): boolean {
  const value = valueOf(removal.handler!.node);
  return value.type === 'CallExpression' && !makesFunction(value) && handlerEscapes(owner, add);
}

/** The DOM add that nothing undoes and that is written as the removal is, but for its capture flag. */
function addWithOtherCapture(owner: Owner, removal: ListenerCall): ListenerCall | undefined {
  const { addIndex, partnersOf } = pairingOf(owner);
  if (partnersOf(removal).some((add) => add.target.text === removal.target.text)) return undefined;
  return addIndex
    .withEvent(removal)
    .find(
      (add) =>
        isDomStyle(add) &&
        partnersOf(add).length === 0 &&
        !add.options.once &&
        !add.options.signal &&
        compare(owner, 'capture', add, removal) === 'different' &&
        agreesBut(owner, add, removal, 'target', 'capture') &&
        areNamesakes(add, removal),
    );
}

/** A removal whose event is spelt nearly as that of one of these adds. */
function slipOf(owner: Owner, removal: ListenerCall, adds: readonly ListenerCall[]): Mismatch | undefined {
  const near = likest(
    adds.filter((add) => compare(owner, 'target', add, removal) !== 'different'),
    removal,
  );
  const closeness = near?.event?.kind === 'value' ? likeness(near.event.key, removal.event?.key ?? '') : 0;
  const isSlip = near && closeness >= 0.8 && near.event!.key !== removal.event?.key;
  return isSlip && !near.api.event ? { fault: 'event', removal, add: near } : undefined;
}

function mismatchOfOrphan(owner: Owner, removal: ListenerCall, taken: ReadonlySet<ListenerCall>): Mismatch | undefined {
  const { addIndex, partnersOf, surePartnersOf } = pairingOf(owner);
  const isLeft = (add: ListenerCall): boolean => !taken.has(add) && surePartnersOf(add).length === 0;
  const isLost = (add: ListenerCall): boolean =>
    isLeft(add) && partnersOf(add).length === 0 && !add.api.once && !add.options.once && !add.options.signal;
  const pick = (adds: readonly ListenerCall[], ...skipped: Aspect[]): ListenerCall | undefined =>
    likest(
      adds.filter((add) => agreesBut(owner, add, removal, ...skipped)),
      removal,
    );

  if (lacksArgument(removal)) {
    const adds = removal.handler ? addIndex.withHandler(removal) : addIndex.withEvent(removal);
    const add = pick(adds.filter(isLeft), 'capture');
    return add?.event && { fault: 'argument', removal, add };
  }
  if (isGivenFresh(owner, removal)) {
    const sameEvent = addIndex.withEvent(removal);
    const mayShareTarget = (add: ListenerCall): boolean => compare(owner, 'target', add, removal) !== 'different';
    const add =
      pick(sameEvent.filter(isLeft), 'handler', 'capture') ??
      likest(
        sameEvent.filter((other) => isLost(other) && mayShareTarget(other)),
        removal,
      ) ??
      pick(sameEvent, 'handler', 'capture');
    // The function in `unsubscribe(topic, () => {…})` may be a callback for when that is done.
    const { node } = removal.handler!;
    const isMeant =
      !isAmbiguous(removal.api) ||
      (add && (isBindCall(valueOf(node)) || squeezed(add.handler?.node) === squeezed(node)));
    return isMeant ? { fault: 'fresh', removal, add } : undefined;
  }
  if (removal.handler?.kind === 'variable') {
    // The same words on both sides, as in `el.onPress` for two parameters named `el`, most often mean one function.
    const isWrittenAlike = (add: ListenerCall): boolean =>
      squeezed(add.handler?.node) === squeezed(removal.handler?.node);
    const add = pick(addIndex.withEvent(removal).filter(isLost).filter(isWrittenAlike), 'handler', 'capture');
    if (add && compare(owner, 'capture', add, removal) === 'different') return { fault: 'capture', removal, add };
    const wrapping = addWrapping(owner, removal, isLost);
    return wrapping && { fault: 'handler', removal, add: wrapping };
  }
  if (removal.handler?.kind !== 'named' || mayUndoUnseenAdd(owner, removal)) return undefined;
  // Audio nodes and database clients `connect` and `disconnect` too.
  if (isAmbiguous(removal.api) && !looksLikeFunction(owner, removal.handler.node)) return undefined;
  // The owner's own `removeEscapeListener(overlay)` may take any data.
  const isOwnHelper = removal.api.event && isSelf(removal.target.node) && owner.methods.has(removal.api.name);
  if (isOwnHelper && !looksLikeFunction(owner, removal.handler.node)) return undefined;
  const sameHandler = addIndex.withHandler(removal);
  const captured =
    pick(sameHandler.filter(isLeft), 'capture') ?? pick(sameHandler, 'capture') ?? addWithOtherCapture(owner, removal);
  if (captured) return { fault: 'capture', removal, add: captured };
  // In a free function, `this` is whatever object calls it.
  if (isGivenHandle(owner, removal) || (owner.kind === 'module' && isSelf(removal.target.node))) return undefined;
  if (isMethodOfAnother(owner, removal)) return undefined;
  // A function that is handed to other code may have been added there.
  if (handlerEscapes(owner, removal)) return slipOf(owner, removal, sameHandler.filter(isLost));
  for (const fault of ['target', 'handler', 'event'] as const) {
    const adds = (fault === 'handler' ? addIndex.withEvent(removal) : sameHandler).filter(isLost);
    // Where the method differs too, the two calls are about different things that share a handler.
    const meant = fault === 'target' ? adds.filter((add) => isDomStyle(add) === isDomStyle(removal)) : adds;
    const isOnNamesake = (add: ListenerCall): boolean => fault === 'event' && areNamesakes(add, removal);
    const add = pick(meant, fault, 'capture') ?? pick(meant.filter(isOnNamesake), fault, 'target', 'capture');
    if (!add || compare(owner, fault, add, removal) !== 'different') continue;
    if (!isSoundSwap(owner, add, removal) && !mayComeBack(owner, add, removal)) return { fault, removal, add };
  }
  // Another path may remove it properly; a name that is nearly the event's is a slip all the same.
  return slipOf(owner, removal, sameHandler);
}

/** `return window.removeEventListener(…)` in an effect, where `return () => …` was meant. */
function undoesAtOnce(owner: Owner, add: ListenerCall, { site }: ListenerCall): boolean {
  if (owner.kind !== 'effect' || enclosingFunction(site) !== owner.node) return false;
  const isReturned = outermost(site).parent?.type === 'ReturnStatement';
  const isNext = statementsBefore(site)[0] === outermost(add.site).parent;
  return (isReturned || isNext) && alwaysFollows(add.site, site);
}

/** A signal knows a slot by its function and its context together, where most emitters let the context be left out. */
function lacksContext(add: ListenerCall, { api, operands, site, call }: ListenerCall): boolean {
  return api.name === 'disconnect' && site === call && !operands.event && !operands.extra && isSelf(add.operands.extra);
}

function mismatchOfPair(owner: Owner, removal: ListenerCall): Mismatch | undefined {
  const adds = pairingOf(owner).surePartnersOf(removal);
  const [add] = adds;
  if (!add || !removal.handler) return undefined;
  if (undoesAtOnce(owner, add, removal)) return { fault: 'atOnce', removal, add };
  const cleanup = lostCleanupAround(owner, removal.site);
  if (cleanup)
    return { fault: (owner.node as FunctionNode).async ? 'asyncEffect' : 'unreturned', removal, add, cause: cleanup };
  const clearing = clearingBefore(owner, removal);
  if (clearing) return { fault: 'cleared', removal, add, cause: clearing };
  if (adds.every((other) => lacksContext(other, removal))) return { fault: 'context', removal, add };
  if (isNewQuery(removal.operands.target)) return { fault: 'newQuery', removal, add };
  if (looksUpAncestor(removal)) return { fault: 'detached', removal, add };
  const early = replacementBefore(owner, add, removal);
  if (early) return { fault: 'newTarget', removal, add, cause: early };
  const guard = impassableGuard(owner, removal);
  if (guard) return { fault: 'guarded', removal, add, cause: guard };
  const remade = remadeHandlerOf(owner, add, removal);
  if (remade) return { fault: 'remade', removal, add, cause: remade };
  for (const candidate of adds) {
    const cause = replacementOf(owner, candidate, removal);
    if (cause) return { fault: 'replaced', removal, add: candidate, cause };
  }
  return undefined;
}

/** Whether the adds that a removal may match, if any, do so only because nothing is known of their events or handlers. */
function hasMereGuesses(owner: Owner, removal: ListenerCall): boolean {
  const adds = pairingOf(owner).partnersOf(removal);
  if (adds.some((add) => add.event?.kind !== 'variable' || removal.event?.kind !== 'value')) return false;
  const hasAnyHandler = (add: ListenerCall): boolean =>
    add.handler?.kind === 'variable' && compare(owner, 'handler', add, removal) === 'maybe';
  return adds.every(hasAnyHandler) || addWithOtherCapture(owner, removal) !== undefined;
}

/** The removals that fail, in all the code that speaks of an owner's things. */
export const mismatchesOf = lazy((owner: Owner): readonly Mismatch[] => {
  const { adds, removals } = pairingOf(owner);
  const taken = new Set<ListenerCall>();
  const mismatches: Mismatch[] = [];
  const note = (mismatch: Mismatch | undefined): void => {
    if (mismatch) mismatches.push(mismatch);
    if (mismatch?.add) taken.add(mismatch.add);
  };
  for (const again of adds) {
    const add = addRepeatedBy(owner, again);
    note(add && { fault: 'addsAgain', removal: again, add });
  }
  for (const removal of removals) {
    const isOrphan = hasMereGuesses(owner, removal) || isGivenFresh(owner, removal);
    note(isOrphan ? mismatchOfOrphan(owner, removal, taken) : mismatchOfPair(owner, removal));
  }
  return mismatches;
});
