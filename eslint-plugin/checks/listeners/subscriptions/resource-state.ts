import { alwaysFollows } from '../../../analysis/flow/guards.js';
import { lazy } from '../../../analysis/lazy.js';
import {
  contains,
  enclosingFunction,
  lastName,
  outermost,
  receiverOf,
  type Call,
  type Node,
} from '../../../analysis/syntax/ast.js';
import { bindingOf, functionOf } from '../../../analysis/syntax/bindings.js';
import { constantOf, stringOf } from '../../../analysis/syntax/constants.js';
import { nodesIn, resultsOf } from '../../../analysis/syntax/node-index.js';
import { opaqueBaseOf } from './components.js';
import { plainlyEnds } from './evidence.js';
import { valuesIn } from './flows.js';
import {
  collectionTaking,
  fateOf,
  isSharedField,
  isTest,
  memberTakenFrom,
  readsOfHolder,
  type Fate,
} from './handles.js';
import { isRemovedByKey } from './leaks.js';
import type { ListenerCall } from './listener-calls.js';
import { mismatchesOf } from './mismatches.js';
import { mortalityOf } from './mortality.js';
import { isStatic, type Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import type { Resource } from './resources.js';
import { isEnclosing, isForDebugging, isSaidToNeedNoEnd } from './shared-life.js';
import { fieldNameOf } from './spelling.js';
import { isPlainStreamLeak } from './stream-evidence.js';
import { outlastsSubscriber, silentNotifierOf } from './streams.js';
import { lifetimeOf, outlivesOwner, targetAt } from './targets.js';
import { isComponent, reachedAtTeardown, runsAtTeardown, teardownsOfOwner } from './teardowns.js';
import { runsOnlyOnRequest } from './unreached-ends.js';
import { lostCleanupAround, uncalledMethodAround } from './unrun-code.js';
import { endsTarget, handsItselfOver, releasesByContext, sweepsFields } from './wholesale-release.js';

export type ResourceState =
  | { readonly state: 'released'; readonly at: Call }
  | { readonly state: 'unknown' }
  /** With no holder, the handle is dropped. A notifier is the subject of a `takeUntil` that never emits. */
  | { readonly state: 'leaked'; readonly holder: Node | undefined; readonly notifier: Node | undefined };

const UNKNOWN: ResourceState = { state: 'unknown' };

function callOn(read: Node): Call | undefined {
  const user = outermost(outermost(read).parent!).parent;
  return user?.type === 'CallExpression' ? user : undefined;
}

/** The call that ends a resource with this read of its handle. */
export function endingAt(read: Node): Call | undefined {
  const user = outermost(read).parent!;
  if (user.type === 'CallExpression')
    return user.callee === outermost(read) || /^clear/.test(lastName(user.callee) ?? '') ? user : undefined;
  return /^(unsubscribe|disconnect|unobserve|dispose|remove|close)$/.test(memberTakenFrom(read) ?? '')
    ? callOn(read)
    : undefined;
}

/** Where a resource begins to run: an observer does so when it is first given an element. */
export function beginningOf({ kind, owner, start }: Resource, holder: Node | undefined): Node {
  const reads = kind === 'observer' && holder ? readsOfHolder(owner, holder) : undefined;
  return reads?.find((read) => memberTakenFrom(read) === 'observe') ?? start;
}

/** The elements that an observer watches, given the places where its handle is read. */
function observedThrough(reads: readonly Node[]): Node[] {
  return reads.flatMap((read) => (memberTakenFrom(read) === 'observe' ? (callOn(read)?.arguments[0] ?? []) : []));
}

/** Whether a timeout's callback checks something that the cleanup sets, such as a `cancelled` flag. */
function isCancelledByFlag({ owner, start }: Resource): boolean {
  const callback = start.arguments[0] && functionOf(start.arguments[0]);
  if (!callback) return false;
  return [...reachedAtTeardown(owner)]
    .flatMap((fn) => nodesIn(fn, 'AssignmentExpression'))
    .some(({ left }) => readsOfHolder(owner, left)?.some((read) => contains(callback, read)));
}

const LONGEST_DEFERRAL_MS = 50;

/** Whether a timeout only waits for the browser to paint, or only moves the focus or the scroll position. */
function isDeferral(callback: Node, delay: Node): boolean {
  const time = constantOf(delay)?.value;
  if (typeof time === 'number' && time <= LONGEST_DEFERRAL_MS) return true;
  const fn = functionOf(callback);
  return (
    !!fn &&
    nodesIn(fn, 'CallExpression').some(({ callee }) => /^(focus|blur|select|scroll\w*)$/.test(lastName(callee) ?? ''))
  );
}

/** Whether an observer's element may last: one of unknown origin counts only for an observer that a field keeps. */
function isWatchedTooLong({ owner, api, start }: Resource, element: Node): boolean {
  if (owner.kind === 'effect' || api === 'PerformanceObserver') return true;
  const lifetime = lifetimeOf(owner, element);
  if (lifetime !== 'unknown') return outlivesOwner(lifetime);
  // A component's field that none of its code fills is a query for something that it has rendered.
  const field = isComponent(owner) ? fieldNameOf(element) : undefined;
  if (field && valuesIn(owner, `this.${field}`).length === 0) return false;
  const fate = fateOf(start);
  return fate.kind === 'kept' && fate.holder.type !== 'Identifier';
}

/** Whether a resource does any harm by going on. */
function matters(resource: Resource, reads: readonly Node[]): boolean {
  const { kind, owner, start } = resource;
  const [first, second] = start.arguments;
  switch (kind) {
    case 'interval':
      return true;
    case 'timeout':
      return second !== undefined && !isDeferral(first!, second) && !isCancelledByFlag(resource);
    case 'observer': {
      // The callback is given the observer, and may disconnect it.
      if ((first && functionOf(first)?.params.length) === 2) return false;
      return observedThrough(reads).some((element) => isWatchedTooLong(resource, element));
    }
    case 'subscription':
      if (resource.api === 'listen') return stringOf(first!) !== undefined || outlivesOwner(lifetimeOf(owner, first));
      if (resource.api !== 'subscribe') {
        const source = receiverOf(start as Call);
        return outlivesOwner(lifetimeOf(owner, source)) && !endsTarget(owner, targetAt(owner, source));
      }
      return !releasesByContext(owner) && outlastsSubscriber(owner, receiverOf(start as Call)!);
  }
}

/** The `unsubscribe(handler)` that undoes a `subscribe(handler)`, or is meant to. */
function removalOf({ kind, owner, start }: Resource): Call | undefined {
  if (kind !== 'subscription') return undefined;
  const add = addsByCall(owner).get(start);
  return (
    add &&
    (pairingOf(owner).partnersOf(add)[0] ?? mismatchesOf(owner).find((mismatch) => mismatch.add === add)?.removal)?.site
  );
}

const addsByCall = lazy(
  (owner: Owner) => new Map<Node, ListenerCall>(pairingOf(owner).adds.map((add) => [add.call, add])),
);

/** Whether a read of a handle may end the resource, as against testing it, filling it, or failing to end it. */
function mayEnd({ kind, owner, start }: Resource, read: Node): boolean {
  const member = memberTakenFrom(read);
  const value = outermost(member === undefined ? read : outermost(read).parent!);
  if (isTest(read) || value.parent?.type === 'ExpressionStatement') return false;
  // `return () => unsubscribe` only names it: nothing calls what a cleanup gives back.
  if (owner.kind === 'effect' && teardownsOfOwner(owner).some(({ fn }) => resultsOf(fn).includes(value))) return false;
  if (/^(observe|takeRecords|unref|ref|refresh|push|add)$/.test(member ?? '')) return false;
  const user = outermost(read).parent!;
  if (user.type === 'CallExpression' && lastName(user.callee) === 'cancelAnimationFrame') return false;
  const ending = endingAt(read);
  if (!ending) return true;
  if (lostCleanupAround(owner, ending) ?? uncalledMethodAround(owner, ending)) return false;
  if (runsAtTeardown(owner, ending)) return true;
  const runsAtOnce =
    owner.kind === 'effect' && enclosingFunction(ending) === owner.node && alwaysFollows(start, ending);
  // Ending the last one to make way for the next leaves the last of all running.
  return !runsAtOnce && (kind === 'timeout' || !alwaysFollows(ending, start));
}

function isExpectedToEnd({ kind, owner, start }: Resource, fate: Fate, requireTeardown: boolean): boolean {
  const mortality = mortalityOf(owner, start);
  if (mortality !== 'may') return mortality === 'ends' && !runsAtTeardown(owner, start);
  // Not even a base that cannot be seen can stop an interval whose handle is dropped.
  return requireTeardown && ((kind === 'interval' && fate.kind === 'dropped') || !opaqueBaseOf(owner.bean!));
}

/** Whether a resource that nothing ends is plainly a leak. */
function isPlainLeak({ kind, api, owner, start }: Resource, fate: Fate, reads: readonly Node[]): boolean {
  if (isForDebugging(start) || isSaidToNeedNoEnd(start) || !plainlyEnds(owner, start)) return false;
  if (api === 'subscribe') return isPlainStreamLeak(owner, start as Call, fate.kind === 'dropped');
  // An observer is collected with the elements that it watches.
  if (kind === 'observer' && api !== 'PerformanceObserver' && owner.kind !== 'effect')
    return observedThrough(reads).some(
      (element) => outlivesOwner(lifetimeOf(owner, element)) && !isEnclosing(owner, element),
    );
  // A dropped timeout whose length is the caller's is most often a debounce, which must be cancelled.
  return kind !== 'timeout' || fate.kind !== 'dropped' || bindingOf(start.arguments[1]!)?.kind === 'parameter';
}

export function fateOfHandle({ kind, owner, start }: Resource): Fate {
  if (kind === 'observer' && memberTakenFrom(start) === 'observe') return { kind: 'dropped' };
  const collection = kind === 'observer' ? undefined : collectionTaking(owner, start);
  return collection ? { kind: 'kept', holder: collection } : fateOf(start);
}

/** Whether code that the model does not follow may end what a holder has. */
function mayEndUnseen(owner: Owner, holder: Node): boolean {
  return sweepsFields(owner) || handsItselfOver(owner) || isSharedField(owner, holder);
}

/** Whether a component can end an interval or a subscription, but does not when it is dropped. */
function outlastsComponent(resource: Resource, holder: Node, ends: readonly Node[], reads: readonly Node[]): boolean {
  const { kind, owner, start } = resource;
  if (kind === 'timeout' || kind === 'observer' || !fieldNameOf(holder) || ends.length === 0) return false;
  if (!ends.every(endingAt) || !runsOnlyOnRequest(owner, ends)) return false;
  if (mayEndUnseen(owner, holder)) return false;
  const fate = { kind: 'kept', holder } as const;
  return mortalityOf(owner, start) === 'ends' && matters(resource, reads) && isPlainLeak(resource, fate, reads);
}

export function stateOfResource(resource: Resource, requireTeardown = false): ResourceState {
  const { kind, owner, start } = resource;
  if (owner.kind === 'module' || isStatic(start)) return UNKNOWN;
  const fate = fateOfHandle(resource);
  const holder = fate.kind === 'kept' ? fate.holder : undefined;
  const reads = holder ? readsOfHolder(owner, holder) : [start];
  if (fate.kind === 'handedOn' || !reads) return UNKNOWN;
  const uses = holder ? reads.filter((read) => mayEnd(resource, read)) : [];
  const at = uses.map(endingAt).find(Boolean) ?? removalOf(resource);
  if (holder && at && outlastsComponent(resource, holder, uses, reads))
    return { state: 'leaked', holder, notifier: undefined };
  if (at) return { state: 'released', at };
  const add = kind === 'subscription' ? addsByCall(owner).get(start) : undefined;
  if (add && isRemovedByKey(owner, add)) return UNKNOWN;
  if (uses.length > 0 || (holder && mayEndUnseen(owner, holder))) return UNKNOWN;
  // An interval that is let go with `unref()` is meant to run for as long as the program has other work.
  if (reads.some((read) => memberTakenFrom(read) === 'unref') && teardownsOfOwner(owner).length === 0) return UNKNOWN;
  if (!isExpectedToEnd(resource, fate, requireTeardown) || !matters(resource, reads)) return UNKNOWN;
  if (!requireTeardown && !isPlainLeak(resource, fate, reads)) return UNKNOWN;
  const notifier = kind === 'subscription' ? silentNotifierOf(owner, receiverOf(start as Call)!) : undefined;
  return { state: 'leaked', holder, notifier };
}
