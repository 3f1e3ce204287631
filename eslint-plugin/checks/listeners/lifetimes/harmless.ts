import { placesReadBy, testsOn } from '../../../analysis/flow/conditions.js';
import { placeOf } from '../../../analysis/flow/places.js';
import { leadsTo, summaryOf } from '../../../analysis/flow/summary.js';
import type { Unit } from '../../../analysis/flow/unit.js';
import type { FunctionNode, Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, functionOf } from '../../../analysis/syntax/bindings.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf } from '../../../analysis/syntax/source-file.js';
import { isListedName } from '../../../model/api-lookup.js';
import { teardownsOfOwner, type Teardown } from '../../../model/owners/teardowns.js';
import { eventNamesOf, isEventIn, type EventName } from '../calls/events.js';
import { bodiesOf, isInert, isKnownFunction } from '../calls/handlers.js';
import { isDomStyle } from '../calls/listener-calls.js';
import { isPageTarget } from '../calls/targets.js';
import { streamOf } from './releases.js';
import type { Sibling } from './siblings.js';
import type { Start } from './starts.js';
import type { Reason } from './verdicts.js';

/** Whether a start does no harm by going on, or comes to an end by itself. */
export function needsNoRelease(start: Start, sibling: Sibling | undefined, isStrict: boolean): Reason | undefined {
  const { kind, owner, site, add } = start;
  const [first] = site.arguments;
  // An observer's callback is given the observer, and may disconnect it.
  if (kind === 'observer') return first && functionOf(first)?.params.length === 2 ? 'endsItself' : undefined;
  // A stream with no handler is run for its effect, as a request is.
  if (streamOf(start)) return isStrict || hasSubscriber(owner.unit, site.arguments) ? undefined : 'harmless';
  if (kind !== 'listener') return isListedName('finalEvents', start.name, fileOf(site)) ? 'endsItself' : undefined;
  const { handler, operands, method, target } = add!;
  const comesOnce = (event: EventName | undefined): boolean =>
    isEventIn('finalEvents', { event, call: add!.call }) || isEventIn('onceEvents', { event, call: add!.call });
  const events = operands.event ? eventNamesOf(owner.unit, operands.event) : [];
  if (events.length > 0 && events.every(comesOnce) && (!sibling || (handler!.kind === 'fresh' && !isStrict)))
    return 'endsItself';
  if (isStrict) return undefined;
  if (!isPageTarget(target) && isInert(handler!.node)) return 'harmless';
  if (sibling?.when === 'end') return undefined;
  // The DOM keeps one copy of a module's own function, which holds no owner and serves all that are left.
  const isModules =
    bindingOf(handler!.node)?.moduleLevel && owner.unit.parts[0]!.type !== 'Program' && functionOf(handler!.node);
  // An emitter with no listener for 'error' throws, so the last one is left on purpose.
  return (method.api.unique && isModules) || (!isDomStyle(add!) && isEventIn('errorEvents', add!))
    ? 'harmless'
    : undefined;
}

/** Whether a `subscribe` is given a handler that does some work, first or after its topic. */
function hasSubscriber(unit: Unit, [first, second]: readonly Node[]): boolean {
  const isTopic = !!first && eventNamesOf(unit, first).every(({ kind }) => kind !== 'variable');
  const handler = isTopic ? second : first;
  // `subscribe(scope, handler)` files the handler under something that may end it.
  const isScoped = !isTopic && !!second && !isKnownFunction(unit, first!) && isKnownFunction(unit, second);
  return !!handler && !isScoped && !isInert(handler);
}

/** Whether a listener is meant to outlast the method that switches its owner off. */
export function outlastsSwitch({ owner, add, site }: Start, { fn, openers: [opener] }: Teardown): boolean {
  const { unit } = owner;
  if (!add || !opener || teardownsOfOwner(owner).some((teardown) => teardown.fn === fn)) return false;
  const [setByOff, setByOn] = [fn, opener].map(
    (method) => new Set(summaryOf(unit, method).writes.map(({ target }) => placeOf(target).id)),
  );
  const isAddedOnce = testsOn(site)
    .flatMap(placesReadBy)
    .some(({ id }) => setByOn!.has(id) && !setByOff!.has(id));
  const bodies = bodiesOf(unit, add.handler!.node);
  const asksItsObject = (body: FunctionNode): boolean =>
    [...nodesIn(body, 'IfStatement').map(({ test }) => test), ...nodesIn(body, 'LogicalExpression')]
      .flatMap(placesReadBy)
      .some(({ root }) => root === 'this');
  const isKeptOnce = add.method.api.unique && add.handler!.kind === 'named';
  return (
    isAddedOnce ||
    isEventIn('transitionEvents', add) ||
    bodies.some((body) => leadsTo(unit, body, opener) || (isKeptOnce && asksItsObject(body)))
  );
}
