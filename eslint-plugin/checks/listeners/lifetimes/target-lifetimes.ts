import { statementsBefore } from '../../../analysis/flow/guards.js';
import { isNamed, placeOf, placesAround, rootBindingOf, type Place } from '../../../analysis/flow/places.js';
import { aliasesOf, liesWithin, valuesAt } from '../../../analysis/flow/values.js';
import { contains, receiverOf, type FunctionNode, type Node } from '../../../analysis/syntax/ast.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { isListed } from '../../../model/api-lookup.js';
import { methodCalledBy } from '../../../model/listener-methods.js';
import { hookRunning } from '../../../model/owners/hooks.js';
import { isComponent } from '../../../model/owners/owners.js';
import { isDomStyle, type ListenerCall } from '../calls/listener-calls.js';
import { lifetimeOf, outlives, type Lifetime } from './lifetimes.js';
import { streamOf } from './releases.js';
import type { Start } from './starts.js';

/** Whether the target of a start goes on after its owner, or after one run of an effect. */
export function targetLifetimeOf(start: Start): Lifetime {
  const { owner, targets, kind, api, add } = start;
  const stream = streamOf(start);
  if (stream) return stream.isEndless ? 'outside' : 'unknown';
  if (api?.targetMethod && targets.length === 0) return 'unknown';
  const lifetimes = targets.map(({ node }) => lifetimeOf(owner, node));
  if (targets.length === 0 || lifetimes.some(outlives)) return 'outside';
  if (owner.kind === 'effect' && (kind === 'observer' || (add && isRemadeByEffect(start, add)))) return 'outside';
  return lifetimes.every((lifetime) => lifetime === 'own') ? 'own' : 'unknown';
}

/** Whether an effect adds a new function at each run to something of its component's. */
function isRemadeByEffect({ owner }: Start, { handler, target }: ListenerCall): boolean {
  const hook = hookRunning(owner.node as FunctionNode)!;
  const isInside = (place: Place): boolean =>
    contains(owner.node, rootBindingOf(place)?.identifier ?? owner.unit.parts[0]!);
  const list = hook.at.arguments[hook.dependencies ?? -1];
  // With its target alone to depend on, it runs once for each target.
  const isTarget = (item: Node | null): boolean =>
    !!item && liesWithin(target.aliases, aliasesOf(owner.unit, placeOf(item)));
  const runsForOthers =
    list?.type === 'ArrayExpression' ? !list.elements.every(isTarget) : hook.dependencies !== undefined;
  const isOutside = [...target.aliases.values()].some(
    (place) => rootBindingOf(place) && isNamed(place) && !isInside(place),
  );
  return runsForOthers && isOutside && (handler!.kind === 'fresh' || isInside(placeOf(handler!.node)));
}

export function isFoundOutside({ owner, targets }: Start): boolean {
  const isLookUp = (value: Node): boolean =>
    value.type === 'CallExpression' &&
    isListed('finds', value.callee) &&
    outlives(lifetimeOf(owner, receiverOf(value)));
  return targets.some(({ aliases }) =>
    [...aliases.values()].some((place) => valuesAt(owner.unit, place).some(isLookUp)),
  );
}

/** Whether a target is, or is in, a field that the owner never fills, and so is not made anew at each start. */
export function isProvidedTarget({ owner, site, add }: Start): boolean {
  const { place } = add?.target ?? {};
  if (!place || place.root !== 'this' || !isNamed(place) || isComponent(owner)) return false;
  // What is inside an element may be rendered anew, and whatever else runs first may fill the field.
  if (place.keys.length > 1 && isDomStyle(add!)) return false;
  const isOtherWork = (statement: Node): boolean =>
    nodesIn(statement, 'CallExpression').some((call) => !methodCalledBy(call));
  return valuesAt(owner.unit, placesAround(place).at(-2)!).length === 0 && !statementsBefore(site).some(isOtherWork);
}
