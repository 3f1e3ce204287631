// A caller's function that is added inside a wrapper, and then removed as it is.
import { isFunction, lastName, unwrap } from '../syntax/ast.js';
import { bindingOf } from '../syntax/bindings.js';
import { nodesIn } from '../syntax/node-index.js';
import type { ListenerCall } from './listener-calls.js';
import { compare } from './matching.js';
import type { Owner } from './owners.js';
import { pairingOf } from './pairing.js';

/** `on(type, (event) => callback(event.data))` for the removal `off(type, callback)`. */
export function addWrapping(
  owner: Owner,
  removal: ListenerCall,
  isLost: (add: ListenerCall) => boolean,
): ListenerCall | undefined {
  const callback = bindingOf(removal.handler!.node);
  const { adds, partnersOf } = pairingOf(owner);
  if (callback?.kind !== 'parameter' || partnersOf(removal).length > 0) return undefined;
  return adds.find((add) => {
    const wrapper = unwrap(add.handler!.node);
    if (!isFunction(wrapper) || add.event?.text !== removal.event?.text || !isLost(add)) return false;
    const wraps = nodesIn(wrapper, 'CallExpression').some(
      ({ callee }) => lastName(callee) === callback.name && bindingOf(callee)?.kind === 'parameter',
    );
    return wraps && compare(owner, 'target', add, removal) === 'same';
  });
}
