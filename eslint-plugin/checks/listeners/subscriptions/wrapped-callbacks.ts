// A caller's function that is added inside a wrapper, and then removed as it is.
import { contains, lastName } from '../../../analysis/syntax/ast.js';
import { bindingOf, functionOf } from '../../../analysis/syntax/bindings.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { textOf } from '../../../analysis/syntax/source-file.js';
import { isMarked } from './handlers.js';
import type { ListenerCall } from './listener-calls.js';
import { compare } from './matching.js';
import type { Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { runnerOf } from './teardowns.js';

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
    const wrapper = functionOf(add.handler!.node);
    if (!wrapper || add.event?.text !== removal.event?.text || !isLost(add)) return false;
    if (isMarked(add.handler!.node)) return false;
    const wraps = nodesIn(wrapper, 'CallExpression').some(
      ({ callee }) => lastName(callee) === callback.name && bindingOf(callee)?.kind === 'parameter',
    );
    // Parameters of one name mean one thing only in a remover that the adder returns, or that is called as the adder is.
    const [adder, remover] = [runnerOf(add.site), runnerOf(removal.site)];
    const isTwin =
      !!adder &&
      !!remover &&
      (contains(adder, remover) || adder.params.map(textOf).join() === remover.params.map(textOf).join());
    // To take a listener off and put a wrapper in its place is no slip.
    return wraps && isTwin && adder !== remover && compare(owner, 'target', add, removal) === 'same';
  });
}
