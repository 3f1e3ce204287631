import { addTo } from '../../../analysis/lazy.js';
import { thisKey } from '../../../analysis/syntax/access-path.js';
import { enclosingFunction, lastName, thisScopeOf, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, functionOf, reassignmentsOf, valueOf } from '../../../analysis/syntax/bindings.js';
import { squeezed } from '../../../analysis/syntax/source-file.js';
import { stemOf } from '../../../model/names.js';
import { overlap } from './flows.js';
import { isMarked, mayBeOneResult } from './handlers.js';
import type { ListenerCall } from './listener-calls.js';
import type { Owner } from './owners.js';
import { isPlatformTarget, lifetimeOf, type Target } from './targets.js';

export type Verdict = 'same' | 'maybe' | 'different';

export const ASPECTS = ['target', 'event', 'handler', 'capture'] as const;
export type Aspect = (typeof ASPECTS)[number];

function lastStem({ spelling = '' }: Target): string {
  return stemOf(spelling.slice(spelling.lastIndexOf('.') + 1).replace(/@\w+$/, ''));
}

/** Whether a target is known well enough to be told from another: a plain chain of names, of known origin. */
function isSettled(owner: Owner, { names, node }: Target): boolean {
  return names.size > 0 && ![...names].some((name) => /[[(]/.test(name)) && lifetimeOf(owner, node) !== 'unknown';
}

/** `chart.on(…)` may only pass its listener on to `chart.events`. */
function isEmitterOf({ spelling }: Target, host: Target): boolean {
  const end = spelling?.search(/\.[_#]?(events|emitter|eventEmitter|eventBus)$/) ?? -1;
  return end > 0 && host.names.has(spelling!.slice(0, end));
}

function compareTargets(owner: Owner, a: Target, b: Target): Verdict {
  if (overlap(a.names, b.names)) return 'same';
  const isOwn = (target: Target): boolean => lifetimeOf(owner, target.node) === 'owned';
  if (isPlatformTarget(a) ? !isPlatformTarget(b) && isOwn(b) : isPlatformTarget(b) && isOwn(a)) return 'different';
  // There are many ways to reach an element's window and document.
  const isOneRealm = a.text === b.text && /^(win(dow)?|doc(ument)?)$/.test(a.text);
  if (isOneRealm || isEmitterOf(a, b) || isEmitterOf(b, a)) return 'maybe';
  return isSettled(owner, a) && isSettled(owner, b) && lastStem(a) !== lastStem(b) ? 'different' : 'maybe';
}

/** Whether two targets may be one thing by their words: parameters of one name, or variables that start alike. */
export function areNamesakes({ target: a }: ListenerCall, { target: b }: ListenerCall): boolean {
  if (a.text !== b.text || !a.node || !b.node) return a.text === b.text;
  const [first, second] = [bindingOf(a.node), bindingOf(b.node)];
  if (first === second || (first?.kind === 'parameter' && second?.kind === 'parameter')) return true;
  return valueOf(a.node).type !== 'Identifier' && squeezed(valueOf(a.node)) === squeezed(valueOf(b.node));
}

function compareEvents({ event: added }: ListenerCall, { event: removed }: ListenerCall): Verdict {
  if (!removed) return 'same';
  if (!added) return removed.kind === 'value' ? 'different' : 'maybe';
  if (added.kind !== removed.kind) return 'maybe';
  if (added.key === removed.key) return 'same';
  if (added.kind === 'constant')
    return added.key.replace(/^.*\./, '') === removed.key.replace(/^.*\./, '') ? 'maybe' : 'different';
  // jQuery's `off('.menu')` and `off('click')` both remove `click.menu`.
  const isPart = removed.key.startsWith('.')
    ? added.key.includes(removed.key)
    : added.key.startsWith(`${removed.key}.`);
  return added.kind === 'variable' || isPart ? 'maybe' : 'different';
}

/** In an object literal's method, `this` and `this.changed` may be what other code calls `watcher` and `watcher.changed`. */
function mayBeOwnName(own: Node, other: Node): boolean {
  if (own.type === 'ThisExpression') return thisScopeOf(own)?.parent?.parent === valueOf(other);
  const key = thisKey(own);
  if (key === undefined || other.type !== 'MemberExpression' || thisKey(other) !== undefined) return false;
  return lastName(other) === key && thisScopeOf(own)?.parent?.type === 'Property';
}

/** Whether a function is made in the very call that another is an argument of, and so cannot be that one. */
function isMadeAfter(made: Node, argument: Node): boolean {
  const parameter = bindingOf(argument);
  const fn = parameter?.kind === 'parameter' && reassignmentsOf(parameter).length === 0 ? functionOf(made) : undefined;
  return !!fn && enclosingFunction(fn) === parameter!.declaration && !isMarked(made);
}

function compareHandlers(owner: Owner, { handler: added }: ListenerCall, { handler: removed }: ListenerCall): Verdict {
  if (!added || !removed || added.node === removed.node || overlap(added.names, removed.names)) return 'same';
  if (added.kind === 'fresh' || removed.kind === 'fresh') return 'different';
  if (mayBeOwnName(added.node, removed.node) || mayBeOwnName(removed.node, added.node)) return 'maybe';
  if (isMadeAfter(added.node, removed.node)) return 'different';
  if (added.kind === 'variable' || removed.kind === 'variable') return 'maybe';
  return mayBeOneResult(owner, added.node, removed.node) ? 'maybe' : 'different';
}

function compareCaptures({ options: added }: ListenerCall, { options: removed, handler }: ListenerCall): Verdict {
  if (!handler || added.foreign || removed.foreign || added.capture === removed.capture) return 'same';
  return added.capture === undefined || removed.capture === undefined ? 'maybe' : 'different';
}

export function isDomStyle({ api }: ListenerCall): boolean {
  return /EventListeners?$/.test(api.name);
}

export function compare(owner: Owner, aspect: Aspect, add: ListenerCall, removal: ListenerCall): Verdict {
  switch (aspect) {
    case 'event':
      return compareEvents(add, removal);
    case 'handler':
      return compareHandlers(owner, add, removal);
    case 'capture':
      return compareCaptures(add, removal);
    case 'target': {
      const verdict = compareTargets(owner, add.target, removal.target);
      if (verdict !== 'maybe') return verdict;
      // An emitter's `off` and the DOM's `addEventListener` are not methods of one object.
      if (isDomStyle(add) !== isDomStyle(removal)) return 'different';
      if (removal.handler) return verdict;
      // With no handler to go by, `x.disconnect()` or `x.off()` is about this target only if it could be its alias.
      const couldBe = removal.operands.event ?? removal.api.name.startsWith('removeAll');
      return couldBe && !isPlatformTarget(add.target) ? 'maybe' : 'different';
    }
  }
}

export function agreesBut(owner: Owner, add: ListenerCall, removal: ListenerCall, ...skipped: Aspect[]): boolean {
  return ASPECTS.every((aspect) => {
    const verdict = skipped.includes(aspect) ? 'same' : compare(owner, aspect, add, removal);
    return verdict === 'same' || (verdict === 'maybe' && aspect === 'capture');
  });
}

/** Whether a removal takes off what an add put on. */
export function matches(owner: Owner, add: ListenerCall, removal: ListenerCall): Verdict {
  let result: Verdict = 'same';
  for (const aspect of ['handler', 'event', 'capture', 'target'] as const) {
    const verdict = compare(owner, aspect, add, removal);
    if (verdict === 'different') return verdict;
    if (verdict === 'maybe') result = verdict;
  }
  return result;
}

/** Calls by event and by handler, so that finding a call's counterparts does not take a look at every other call. */
export interface CallIndex {
  withEvent(call: ListenerCall): readonly ListenerCall[];
  withHandler(call: ListenerCall): readonly ListenerCall[];
  /** A superset of those that may match. */
  candidates(call: ListenerCall): readonly ListenerCall[];
}

export function indexCalls(calls: readonly ListenerCall[]): CallIndex {
  const byEvent = new Map<string, ListenerCall[]>();
  const byHandler = new Map<string, ListenerCall[]>();
  const byMaker = new Map<string, ListenerCall[]>();
  const makerOf = ({ handler }: ListenerCall): string | undefined => {
    const value = handler?.kind === 'named' ? valueOf(handler.node) : undefined;
    return value?.type === 'CallExpression' ? squeezed(value) : undefined;
  };
  const isPlainValue = ({ event }: ListenerCall): boolean => event?.kind === 'value' && !event.key.includes('.');
  const hasAnyHandler = ({ handler }: ListenerCall): boolean => !handler || handler.kind === 'variable';
  for (const call of calls) {
    addTo(byEvent, call.event?.key ?? '', call);
    for (const name of call.handler?.names ?? []) addTo(byHandler, name, call);
    const maker = makerOf(call);
    if (maker) addTo(byMaker, maker, call);
  }
  const anyEvent = calls.filter((call) => !isPlainValue(call));
  const anyHandler = calls.filter(hasAnyHandler);
  const withEvent = ({ event }: ListenerCall): readonly ListenerCall[] => byEvent.get(event?.key ?? '') ?? [];
  const handlerLists = ({ handler }: ListenerCall): ListenerCall[][] =>
    [...(handler?.names ?? [])].map((name) => byHandler.get(name) ?? []);
  const withHandler = (call: ListenerCall): ListenerCall[] => [...new Set(handlerLists(call).flat())];
  return {
    withEvent,
    withHandler,
    candidates(call) {
      const viaEvent = isPlainValue(call) ? withEvent(call).length + anyEvent.length : Infinity;
      const madeAlike = byMaker.get(makerOf(call) ?? '') ?? [];
      const viaHandler = hasAnyHandler(call)
        ? Infinity
        : handlerLists(call).reduce((sum, list) => sum + list.length, anyHandler.length + madeAlike.length);
      if (viaEvent < viaHandler) return [...withEvent(call), ...anyEvent];
      return viaHandler < Infinity ? [...new Set([...withHandler(call), ...anyHandler, ...madeAlike])] : calls;
    },
  };
}
