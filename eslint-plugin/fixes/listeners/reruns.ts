// One removal undoes every run of an add only if each run had the same target and handler, and left one listener.
import { functionAround, isIteration, runsOf } from '../../analysis/flow/calls.js';
import { loopAround } from '../../analysis/flow/conditions.js';
import { isSelf, placeOf, placesAround } from '../../analysis/flow/places.js';
import { assignmentsTo } from '../../analysis/flow/values.js';
import { enclosingFunction, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { isDomStyle, type ListenerCall } from '../../checks/listeners/calls/listener-calls.js';
import type { Owner } from '../../model/owners/owners.js';
import { runsOnceBefore } from './keep-for-teardown.js';

/** Where the owner gives a name, or an object on the way to it, a value again and again. */
function changesOf(owner: Owner, node: Node, scope: Node): Node[] {
  if (unwrap(node).type === 'Literal' || isSelf(node)) return [];
  return placesAround(placeOf(node))
    .flatMap((place) => assignmentsTo(owner.unit, place))
    .filter(({ at, value }) => value && at.type === 'AssignmentExpression' && !runsOnceBefore(owner, at, scope))
    .map(({ at }) => at);
}

/** Whether a name has one value for all the runs of the code that reads it. */
export function keepsValue(owner: Owner, node: Node, scope: Node): boolean {
  return changesOf(owner, node, scope).length === 0;
}

/** Whether each run of a function gives a name that it reads a new value. */
export function isSetEachRun(owner: Owner, node: Node | undefined, scope: Node): boolean {
  return !!node && changesOf(owner, node, scope).some((at) => enclosingFunction(at) === enclosingFunction(node));
}

/** Whether a second run of an add would leave a listener that one removal of the same handler does not take off. */
export function addsUp(owner: Owner, add: ListenerCall, scope: Node): boolean {
  return !isDomStyle(add) || isSetEachRun(owner, add.target.node, scope);
}

/** Whether the owner's own code calls the function around a node more than once. */
export function isCalledAgain({ unit }: Owner, node: Node): boolean {
  const fn = functionAround(unit, node);
  const calls = fn ? runsOf(unit, fn).filter(({ how }) => how === 'call') : [];
  const isLooped = (at: Node): boolean => {
    const around = enclosingFunction(at)?.parent;
    return !!loopAround(at) || (around?.type === 'CallExpression' && isIteration(around));
  };
  return calls.length > 1 || calls.some(({ at }) => isLooped(at));
}
