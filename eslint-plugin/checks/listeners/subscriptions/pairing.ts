import { addTo, lazy } from '../../../analysis/lazy.js';
import { unwrap } from '../../../analysis/syntax/ast.js';
import { valuesIn } from './flows.js';
import { listenerCallsOf, type ListenerCall } from './listener-calls.js';
import { indexCalls, matches, type CallIndex } from './matching.js';
import type { Owner } from './owners.js';
import { fieldNameOf } from './spelling.js';
import { isPlatformTarget } from './targets.js';

/** An owner's adds and removals, each with those on the other side that may match it. */
export interface Pairing {
  readonly adds: readonly ListenerCall[];
  readonly removals: readonly ListenerCall[];
  readonly addIndex: CallIndex;
  readonly partnersOf: (call: ListenerCall) => readonly ListenerCall[];
  /** The partners that match beyond doubt. */
  readonly surePartnersOf: (call: ListenerCall) => readonly ListenerCall[];
}

/** The DOM's `removeEventListener` needs an event and a handler, where an emitter's `off` takes either alone. */
export function lacksArgument({ api, call, operands, target, handler }: ListenerCall): boolean {
  if (api.name !== 'removeEventListener' || call.arguments.length !== 1 || call.arguments[0]!.type === 'SpreadElement')
    return false;
  return handler !== undefined || (operands.event !== undefined && isPlatformTarget(target));
}

/** The field in `off(this.token)`, where that holds only what adds gave back. Such a removal takes off no others. */
function handleGivenTo(owner: Owner, { call }: ListenerCall, adds: readonly ListenerCall[]): string | undefined {
  const field = call.arguments.length === 1 ? fieldNameOf(call.arguments[0]!) : undefined;
  const values = field ? valuesIn(owner, `this.${field}`) : [];
  return values.length > 0 && values.every((value) => adds.some((add) => add.call === value))
    ? `this.${field}`
    : undefined;
}

export const pairingOf = lazy((owner: Owner): Pairing => {
  const calls = listenerCallsOf(owner);
  const adds = calls.filter(({ api }) => api.role === 'add');
  const removals = calls.filter(({ api }) => api.role === 'remove');
  const addIndex = indexCalls(adds);
  const possible = new Map<ListenerCall, ListenerCall[]>();
  const sure = new Map<ListenerCall, ListenerCall[]>();
  for (const removal of removals) {
    const handle = handleGivenTo(owner, removal, adds);
    for (const add of addIndex.candidates(removal)) {
      // Some adders give back the listener itself, which may be added again.
      if (handle && !valuesIn(owner, handle).includes(add.call) && !add.handler?.names.has(handle)) continue;
      // An object for one event may have these names too, and take only the handler.
      if (add.operands.event && lacksArgument(removal)) continue;
      const verdict = matches(owner, add, removal);
      for (const partners of verdict === 'same' ? [possible, sure] : verdict === 'maybe' ? [possible] : []) {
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
