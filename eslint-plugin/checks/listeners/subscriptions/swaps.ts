// A method that moves its listeners from one target to the next leaves those on the last one to the teardown.
import { memberAround } from '../../../analysis/classes/bean.js';
import { visibilityOf } from '../../../analysis/classes/members.js';
import { isNothing } from '../../../analysis/syntax/alternatives.js';
import { outermost, type FunctionNode, type NodeOf } from '../../../analysis/syntax/ast.js';
import { bindingOf } from '../../../analysis/syntax/bindings.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf } from '../../../analysis/syntax/source-file.js';
import { opaqueBaseOf } from './components.js';
import { assignmentsTo } from './dead-removals.js';
import { accessesNamed } from './handles.js';
import type { ListenerCall } from './listener-calls.js';
import type { Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { reachedAtTeardown, runnerOf, runsAtTeardown } from './teardowns.js';

/** Whether a function takes a listener off the old value of a field, puts its argument there, and listens to that. */
export function isSwap(owner: Owner, add: ListenerCall, { site, target }: ListenerCall): boolean {
  const taken = target.node && bindingOf(target.node)?.identifier;
  const replaces = ({ operator, right, range }: NodeOf<'AssignmentExpression'>): boolean =>
    operator === '=' && range[0] > (taken ?? site).range[0] && bindingOf(right)?.declaration === runnerOf(site);
  const names = new Set([...target.names, ...add.target.names]);
  const fields = [...names].filter((name) => /^this\.[^.([]+$/.test(name));
  return site.range[0] < add.site.range[0] && fields.some((field) => assignmentsTo(owner, field).some(replaces));
}

/** Whether the file calls a method, or sets a setter, with `null` or no value: whoever does so lets the last target go. */
function isEverGivenNothing(swap: FunctionNode): boolean {
  return accessesNamed(fileOf(swap).program, functionName(swap) ?? '').some((access) => {
    const user = outermost(access).parent!;
    if (user.type === 'AssignmentExpression') return isNothing(user.right);
    return (
      user.type === 'CallExpression' &&
      user.callee === outermost(access) &&
      (!user.arguments[0] || isNothing(user.arguments.at(-1)!))
    );
  });
}

/** Whether a base out of sight may run a swap at the end: as a method that it knows, or in its own teardown. */
function mayBeRunByBase(owner: Owner, swap: FunctionNode): boolean {
  if (!owner.bean || !opaqueBaseOf(owner.bean)) return false;
  const member = memberAround(swap);
  const isUnknownToBase = !!member && (member.kind === 'setter' || visibilityOf(member) === 'private');
  return !isUnknownToBase || [...reachedAtTeardown(owner)].some((fn) => nodesIn(fn, 'Super').length > 0);
}

/** Whether all that removes a listener is the swap that adds it, which neither a teardown nor a base out of sight runs. */
export function isOnlySwapped(owner: Owner, add: ListenerCall): boolean {
  const removals = pairingOf(owner).partnersOf(add);
  const adder = removals.length > 0 ? runnerOf(add.site) : undefined;
  const swaps = (removal: ListenerCall): boolean => runnerOf(removal.site) === adder && isSwap(owner, add, removal);
  if (!adder || !removals.every(swaps) || runsAtTeardown(owner, add.site)) return false;
  return !mayBeRunByBase(owner, adder) && !isEverGivenNothing(adder);
}
