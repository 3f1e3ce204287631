import { calleeOf, functionAround } from '../../../analysis/flow/calls.js';
import { placesReadBy, testsOn } from '../../../analysis/flow/conditions.js';
import { excludeEachOther } from '../../../analysis/flow/guards.js';
import { placeOf, THIS } from '../../../analysis/flow/places.js';
import { reaches } from '../../../analysis/flow/summary.js';
import { assignmentsTo, type Assignment } from '../../../analysis/flow/values.js';
import { contains, enclosingFunction, receiverOf, type FunctionNode, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, functionOf, readsOf, reassignmentsOf, valueOf } from '../../../analysis/syntax/bindings.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { isAmong } from '../../../model/api-lookup.js';
import type { Owner } from '../../../model/owners/owners.js';
import { isBindCall, makesFunction } from '../calls/handlers.js';
import { isOneOff, type ListenerCall } from '../calls/listener-calls.js';
import { handlersRemoved, pairingOf } from '../calls/pairing.js';

// A handler's name that no longer means the function which was added.

/** Whether a node runs in a loop that goes round without making a declaration anew, for one and the same target. */
function mayComeRound({ site, target }: ListenerCall, declaration: Node): boolean {
  const item = target.node && bindingOf(target.node)?.identifier;
  for (let outer: Node = site; !contains(outer, declaration); outer = outer.parent!)
    if (/^(For|While|DoWhile)|Function/.test(outer.type) && !(item && contains(outer, item))) return true;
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
  if (
    !maker ||
    maker !== functionAround(owner.unit, site) ||
    maker === owner.node ||
    functionName(maker) === 'constructor'
  )
    return undefined;
  const fn = functionOf(handler!.node);
  const made = fn ?? valueOf(handler!.node);
  if (!contains(maker, made) || !(fn ?? makesFunction(made)) || reassignmentsOf(binding).length > 0) return undefined;
  if (isOneOff(add) || add.options.signal || mayComeRound(removal, binding.declaration)) return undefined;
  const mayWork = (other: ListenerCall): boolean =>
    other.site !== site &&
    (functionAround(owner.unit, other.site) !== maker || other.site.range[0] > add.site.range[0]);
  if (pairingOf(owner).partnersOf(add).some(mayWork)) return undefined;
  const isLater = (read: Node): boolean =>
    (read.range[0] > site.range[1] || excludeEachOther(read, site)) && !isHoisted(read, maker, fn);
  return readsOf(binding).every((read) => handlersRemoved(owner).has(read) || isLater(read))
    ? binding.identifier
    : undefined;
}

/** Whether the old function is taken off, or found absent, before a new one takes its place. */
function isCareful(owner: Owner, write: Node, fn: FunctionNode, add: ListenerCall): boolean {
  const { unit } = owner;
  const { id } = placeOf(add.handler!.node);
  if (
    testsOn(write)
      .flatMap(placesReadBy)
      .some((place) => place.id === id)
  )
    return true;
  const before = nodesIn(fn, 'CallExpression').filter(({ range }) => range[1] <= write.range[0]);
  const callees = before.flatMap((call) => calleeOf(unit, call) ?? []);
  return pairingOf(owner)
    .partnersOf(add)
    .some(({ site }) => before.includes(site) || callees.some((callee) => reaches(unit, callee, site)));
}

/**
 * The assignment that puts a new function in a handler's field while the old one is still listening, after which
 * no removal can name the old one.
 */
export function replacementOf(owner: Owner, add: ListenerCall, removal: ListenerCall): Node | undefined {
  const { unit, framework } = owner;
  const field = placeOf(add.handler!.node);
  const adder = functionAround(unit, add.site);
  if (field.parent !== THIS || !adder) return undefined;
  const writes = assignmentsTo(unit, field).filter(
    ({ at, value }) => at.type === 'AssignmentExpression' && at.operator === '=' && makesFunction(value!),
  );
  const rebindsItself = ({ value }: Assignment): boolean =>
    isBindCall(value!) && placeOf(receiverOf(value)!).id === field.id;
  return writes.find((write) => {
    const { at } = write;
    const fn = enclosingFunction(at);
    if (!fn || (fn !== adder && functionName(fn) === 'constructor') || isCareful(owner, at, fn, add)) return false;
    if (fn === adder)
      return (
        (at.range[0] > add.site.range[1] && contains(at.parent!.parent!, add.site)) ||
        isAmong(framework?.repeats, functionName(fn))
      );
    if (fn === functionAround(unit, removal.site)) return at.range[1] <= removal.site.range[0];
    // Two methods that each bind it anew: whichever runs second loses the first one's listener.
    if (!rebindsItself(write)) return false;
    return functionName(adder) === 'constructor'
      ? !reaches(unit, adder, at)
      : writes.some((other) => enclosingFunction(other.at) === adder && rebindsItself(other));
  })?.at;
}
