import { functionAround, pathTo } from '../../../analysis/flow/calls.js';
import { placesReadBy, testsOn } from '../../../analysis/flow/conditions.js';
import { isSelf, placeOf } from '../../../analysis/flow/places.js';
import { summaryOf } from '../../../analysis/flow/summary.js';
import { assignmentsTo, type Assignment } from '../../../analysis/flow/values.js';
import { lazy } from '../../../analysis/lazy.js';
import { isNothing } from '../../../analysis/syntax/alternatives.js';
import { enclosingFunction, isFunction, lastName, type FunctionNode, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf } from '../../../analysis/syntax/bindings.js';
import { constantOf } from '../../../analysis/syntax/constants.js';
import { nodesIn, ownNodesIn } from '../../../analysis/syntax/node-index.js';
import { isAmong } from '../../../model/api-lookup.js';
import type { Owner } from '../../../model/owners/owners.js';
import { teardownsOfOwner } from '../../../model/owners/teardowns.js';
import { bodiesOf } from '../calls/handlers.js';
import { releasesOf } from './releases.js';
import { onlyMakesWay } from './shortfalls.js';
import type { Start } from './starts.js';

// A timeout, a frame or a debounced call ends by itself. It outlasts its owner in a way that matters only for these causes.

export type Harm =
  /** An effect's timeout fires after the effect is undone. */
  | { readonly harm: 'effect' }
  /** Its callback asks for it again. */
  | { readonly harm: 'loop' }
  /** The owner cancels it at other times, so it is meant not to fire late. */
  | { readonly harm: 'cancellable' }
  /** Its callback uses what the teardown has taken away. */
  | { readonly harm: 'tornDown'; readonly at: Node };

export function isDeferred({ kind }: Start): boolean {
  return kind === 'timeout' || kind === 'frame' || kind === 'debounce';
}

const writesAtTeardown = lazy((owner: Owner): ReadonlyMap<string, Assignment> => {
  const writes = teardownsOfOwner(owner).flatMap(({ fn }) => summaryOf(owner.unit, fn).writes);
  return new Map(writes.map((write) => [placeOf(write.target).id, write]));
});

/** Whether a function tests something that a teardown sets, such as a `cancelled` flag. */
function asksIfEnded(owner: Owner, fn: FunctionNode): boolean {
  const tests = [
    ...[...nodesIn(fn, 'IfStatement'), ...nodesIn(fn, 'ConditionalExpression')].map(({ test }) => test),
    ...nodesIn(fn, 'LogicalExpression').map(({ left }) => left),
  ];
  return tests.flatMap(placesReadBy).some(({ id }) => writesAtTeardown(owner).has(id));
}

function useOfTornDown(owner: Owner, fn: FunctionNode, kind: Start['kind']): Node | undefined {
  return ownNodesIn(fn, 'MemberExpression').find((access) => {
    if (isSelf(access.object)) return kind === 'debounce' && isAmong(owner.framework?.whileAlive, lastName(access));
    const write = access.optional ? undefined : writesAtTeardown(owner).get(placeOf(access.object).id);
    const isRefilled = assignmentsTo(owner.unit, placeOf(access.object)).some(({ at }) => enclosingFunction(at) === fn);
    return !!write && !isRefilled && (write.value ? isNothing(write.value) : write.at.type === 'UnaryExpression');
  });
}

/** Whether running a callback always comes to a start again. */
function comesRound(start: Start, callback: FunctionNode): boolean {
  const {
    owner: { unit },
    site,
  } = start;
  // A loop that the owner stops from outside does not count on its tests to end it.
  const isStopped = releasesOf(start).releases.some(
    ({ at }) => functionAround(unit, at) !== functionAround(unit, site),
  );
  const isSure = (at: Node): boolean => (isStopped || testsOn(at).length === 0) && !isInCatch(at);
  const inCallback = (at: Node): boolean => enclosingFunction(at) === callback;
  return isSure(site) && !!pathTo(unit, site, inCallback, ({ how, at }) => how === 'call' && isSure(at));
}

function isInCatch(node: Node): boolean {
  return !!node.parent && !isFunction(node) && (node.type === 'CatchClause' || isInCatch(node.parent));
}

export function harmOf(start: Start, isStrict: boolean): Harm | undefined {
  const { kind, owner, site } = start;
  const [callback, delay] = site.arguments;
  const bodies = callback ? bodiesOf(owner.unit, callback) : [];
  if (bodies.some((fn) => asksIfEnded(owner, fn))) return undefined;
  const { holder, releases } = releasesOf(start);
  const isYield = !delay || constantOf(delay)?.value === 0;
  if (kind === 'timeout' && owner.kind === 'effect' && functionAround(owner.unit, site) === owner.node && !isYield) {
    // A dropped timeout whose length is the caller's is most often a debounce, which must be cancelled.
    const isPlain = holder
      ? releases.every((release) => release.at.range[0] > site.range[0])
      : bindingOf(delay)?.kind === 'parameter';
    if (isPlain || (isStrict && !holder)) return { harm: 'effect' };
  }
  if (kind !== 'debounce' && bodies.some((fn) => comesRound(start, fn))) return { harm: 'loop' };
  if (teardownsOfOwner(owner).length === 0) return undefined;
  const at = isYield ? undefined : bodies.map((fn) => useOfTornDown(owner, fn, kind)).find(Boolean);
  if (at) return { harm: 'tornDown', at };
  // A callback that only sets values changes nothing that outlives its owner.
  const acts = bodies.length === 0 || bodies.some((fn) => nodesIn(fn, 'CallExpression').length > 0);
  return kind === 'timeout' && !isYield && acts && releases.some((release) => onlyMakesWay(start, release))
    ? { harm: 'cancellable' }
    : undefined;
}
