// Each call of a function makes its local functions anew, so it cannot name the ones that an earlier call has added.
import { excludeEachOther } from '../../../analysis/flow/guards.js';
import { contains, enclosingFunction, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, functionOf, readsOf, reassignmentsOf, valueOf } from '../../../analysis/syntax/bindings.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { makesFunction } from './handlers.js';
import type { ListenerCall } from './listener-calls.js';
import type { Owner } from './owners.js';
import { handlersRemoved, pairingOf } from './pairing.js';
import { runnerOf } from './teardowns.js';

/** Whether a node runs in a loop that goes round without making a declaration anew, for one and the same target. */
function mayComeRound({ site, target }: ListenerCall, declaration: Node): boolean {
  const item = target.node && bindingOf(target.node)?.identifier;
  for (let outer: Node = site; !contains(outer, declaration); outer = outer.parent!) {
    const isLoop = /^(For|While|DoWhile)|Function/.test(outer.type);
    if (isLoop && !(item && contains(outer, item))) return true;
  }
  return false;
}

/** Whether a read may run before its place in the text, as one in a function declaration may. */
function isHoisted(read: Node, maker: Node, handler: Node | undefined): boolean {
  for (let fn = enclosingFunction(read); fn && fn !== maker; fn = enclosingFunction(fn))
    if (fn.type === 'FunctionDeclaration' && fn !== handler) return true;
  return false;
}

/** The declaration of a local function that is removed before it can have been added, and at no other time. */
export function remadeHandlerOf(owner: Owner, add: ListenerCall, removal: ListenerCall): Node | undefined {
  const { handler, site, call } = removal;
  const binding = site === call && handler?.kind === 'named' ? bindingOf(handler.node) : undefined;
  const maker = binding && enclosingFunction(binding.declaration);
  if (!maker || maker !== runnerOf(site) || maker === owner.node || functionName(maker) === 'constructor')
    return undefined;
  const fn = functionOf(handler!.node);
  const made = fn ?? valueOf(handler!.node);
  if (!contains(maker, made) || !(fn ?? makesFunction(made)) || reassignmentsOf(binding).length > 0) return undefined;
  if (add.api.once || add.options.once || add.options.signal || mayComeRound(removal, binding.declaration))
    return undefined;
  const mayWork = (other: ListenerCall): boolean =>
    other.site !== site && (runnerOf(other.site) !== maker || other.site.range[0] > add.site.range[0]);
  if (pairingOf(owner).partnersOf(add).some(mayWork)) return undefined;
  const isLater = (read: Node): boolean =>
    (read.range[0] > site.range[1] || excludeEachOther(read, site)) && !isHoisted(read, maker, fn);
  return readsOf(binding).every((read) => handlersRemoved(owner).has(read) || isLater(read))
    ? binding.identifier
    : undefined;
}
