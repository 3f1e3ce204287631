// A method that moves its listeners from one target to the next leaves those on the last one to the teardown.
import type { NodeOf } from '../syntax/ast.js';
import { bindingOf } from '../syntax/bindings.js';
import { assignmentsTo } from './dead-removals.js';
import type { ListenerCall } from './listener-calls.js';
import type { Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { runnerOf, runsAtTeardown } from './teardowns.js';

/** Whether a function takes a listener off the old value of a field, puts its argument there, and listens to that. */
export function isSwap(owner: Owner, add: ListenerCall, { site, target }: ListenerCall): boolean {
  const taken = target.node && bindingOf(target.node)?.identifier;
  const replaces = ({ operator, right, range }: NodeOf<'AssignmentExpression'>): boolean =>
    operator === '=' && range[0] > (taken ?? site).range[0] && bindingOf(right)?.declaration === runnerOf(site);
  const names = new Set([...target.names, ...add.target.names]);
  const fields = [...names].filter((name) => /^this\.[^.([]+$/.test(name));
  return site.range[0] < add.site.range[0] && fields.some((field) => assignmentsTo(owner, field).some(replaces));
}

/** Whether all that removes a listener is the swap that adds it, which no teardown runs. */
export function isOnlySwapped(owner: Owner, add: ListenerCall): boolean {
  const removals = pairingOf(owner).partnersOf(add);
  const adder = removals.length > 0 ? runnerOf(add.site) : undefined;
  const swaps = (removal: ListenerCall): boolean => runnerOf(removal.site) === adder && isSwap(owner, add, removal);
  return !!adder && removals.every(swaps) && !runsAtTeardown(owner, add.site);
}
