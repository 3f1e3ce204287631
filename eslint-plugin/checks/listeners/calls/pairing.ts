import { findField } from '../../../analysis/classes/fields.js';
import { findMembers } from '../../../analysis/classes/inheritance.js';
import { fieldNameOf, placeOf } from '../../../analysis/flow/places.js';
import { valuesAt } from '../../../analysis/flow/values.js';
import { addTo, lazy } from '../../../analysis/lazy.js';
import { unwrap, type Node } from '../../../analysis/syntax/ast.js';
import { valueOf } from '../../../analysis/syntax/bindings.js';
import { squeezed } from '../../../analysis/syntax/source-file.js';
import { opaqueBaseOf } from '../../../model/owners/components.js';
import type { Owner } from '../../../model/owners/owners.js';
import { listenerCallsOf, type ListenerCall } from './listener-calls.js';
import { matches } from './matching.js';
import { isPageTarget } from './targets.js';

/** An owner's adds and removals, each with those on the other side that may match it. */
export interface Pairing {
  readonly adds: readonly ListenerCall[];
  readonly removals: readonly ListenerCall[];
  readonly addIndex: CallIndex;
  readonly partnersOf: (call: ListenerCall) => readonly ListenerCall[];
  /** The partners that match beyond doubt. */
  readonly surePartnersOf: (call: ListenerCall) => readonly ListenerCall[];
}

/** Calls by event and by handler, so that finding a call's counterparts does not take a look at every other call. */
interface CallIndex {
  withEvent(call: ListenerCall): readonly ListenerCall[];
  withHandler(call: ListenerCall): readonly ListenerCall[];
  /** A superset of those that may match. */
  candidates(call: ListenerCall): readonly ListenerCall[];
}

function indexCalls(calls: readonly ListenerCall[]): CallIndex {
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
    for (const name of call.handler?.aliases.keys() ?? []) addTo(byHandler, name, call);
    const maker = makerOf(call);
    if (maker) addTo(byMaker, maker, call);
  }
  const anyEvent = calls.filter((call) => !isPlainValue(call));
  const anyHandler = calls.filter(hasAnyHandler);
  const withEvent = ({ event }: ListenerCall): readonly ListenerCall[] => byEvent.get(event?.key ?? '') ?? [];
  const handlerLists = ({ handler }: ListenerCall): ListenerCall[][] =>
    [...(handler?.aliases.keys() ?? [])].map((name) => byHandler.get(name) ?? []);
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

/** Whether a removal has one argument where its API needs an event and a handler. */
export function lacksArgument({ method, call, operands, target, handler }: ListenerCall): boolean {
  const { api, removesAll } = method;
  if (!api.needsHandler || removesAll || call.arguments.length !== 1 || call.arguments[0]!.type === 'SpreadElement')
    return false;
  // An object of a library's own may have the DOM's names, and remove all of an event's listeners.
  return handler !== undefined || (operands.event !== undefined && (!!api.targets || isPageTarget(target)));
}

export const pairingOf = lazy((owner: Owner): Pairing => {
  const calls = listenerCallsOf(owner);
  const adds = calls.filter(({ method }) => method.role === 'add');
  const removals = calls.filter(({ method }) => method.role === 'remove');
  const addIndex = indexCalls(adds);
  const added = new Set<Node>(adds.map(({ call }) => call));
  const possible = new Map<ListenerCall, ListenerCall[]>();
  const sure = new Map<ListenerCall, ListenerCall[]>();
  for (const removal of removals) {
    // `off(this.token)`, where the field holds only what adds gave back, takes off no others.
    const [token, more] = removal.call.arguments;
    const handles = token && !more ? valuesAt(owner.unit, placeOf(token)) : [];
    const isByHandle = handles.length > 0 && handles.every((value) => added.has(value));
    for (const add of addIndex.candidates(removal)) {
      // Some adders give back the listener itself, which may be added again.
      if (isByHandle && !handles.includes(add.call) && !add.handler?.aliases.has(placeOf(token!).id)) continue;
      // An object for one event may have these names too, and take only the handler.
      if (add.operands.event && lacksArgument(removal)) continue;
      const sameness = matches(owner, add, removal);
      for (const partners of sameness === 'same' ? [possible, sure] : sameness === 'maybe' ? [possible] : []) {
        addTo(partners, add, removal);
        addTo(partners, removal, add);
      }
    }
  }
  return {
    adds,
    removals,
    addIndex,
    partnersOf: (call) => possible.get(call) ?? [],
    surePartnersOf: (call) => sure.get(call) ?? [],
  };
});

/** The expressions that an owner's removals are given for their handlers. */
export const handlersRemoved = lazy(
  (owner: Owner) => new Set(pairingOf(owner).removals.map(({ handler }) => handler && unwrap(handler.node))),
);

/** Whether a handler is a member that a base out of sight declares, and so may add or remove too. */
export function isKnownToBase({ bean }: Owner, { handler }: ListenerCall): boolean {
  const name = handler?.kind === 'named' ? fieldNameOf(handler.node) : undefined;
  if (!bean || !name || !opaqueBaseOf(bean)) return false;
  const [member] = findMembers(bean, name);
  return member ? 'override' in member.node && member.node.override : !findField(bean, name);
}
