import { findField } from '../fields.js';
import { addTo, lazy } from '../lazy.js';
import { visibilityOf } from '../members.js';
import {
  contains,
  enclosingFunction,
  keyName,
  lastName,
  outermost,
  receiverOf,
  unwrap,
  type Call,
  type Node,
  type NodeOf,
} from '../syntax/ast.js';
import { bindingOf, functionOf } from '../syntax/bindings.js';
import { constantOf } from '../syntax/constants.js';
import { nodesIn, nodesOf } from '../syntax/node-index.js';
import { fileOf, isTypeScript, type SourceFile } from '../syntax/source-file.js';
import { opaqueBaseOf } from './components.js';
import { fateOf, isTest, memberTakenFrom, readsOfHolder } from './handles.js';
import type { ListenerCall } from './listener-calls.js';
import { mismatchesOf } from './mismatches.js';
import { mortalityOf } from './mortality.js';
import { isStatic, ownerOf, type Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { uncalledMethodAround } from './releases.js';
import { alwaysFollows } from './run-order.js';
import { spell } from './spelling.js';
import { outlastsSubscriber } from './streams.js';
import { lifetimeOf } from './targets.js';
import { reachedAtTeardown, runnerOf, runsAtTeardown, teardownsOfOwner } from './teardowns.js';
import { releasesByContext, sweepsFields } from './wholesale-release.js';

/** Something that runs until it is ended through the handle that its start gives back. */
export interface Resource {
  readonly kind: 'interval' | 'timeout' | 'observer' | 'subscription';
  /** `setInterval`, `ResizeObserver`, `subscribe`. */
  readonly api: string;
  readonly start: Call | NodeOf<'NewExpression'>;
  readonly owner: Owner;
}

const OBSERVER = /^(Resize|Mutation|Intersection|Performance)Observer$/;

function isPlatforms(callee: Node): boolean {
  const inner = unwrap(callee);
  if (inner.type === 'MemberExpression') return /^window$|\.defaultView$/.test(spell(inner.object) ?? '');
  return (bindingOf(inner)?.kind ?? 'import') === 'import';
}

function kindOfCall(call: Call, name: string | undefined): Resource['kind'] | undefined {
  if (name === 'subscribe') return receiverOf(call) && 'subscription';
  if (name === 'setInterval') return isPlatforms(call.callee) ? 'interval' : undefined;
  if (name !== 'setTimeout') return undefined;
  // Anywhere else a timeout ends by itself; an effect's must not fire after the effect is undone.
  const fn = runnerOf(call);
  const holder = fn && outermost(fn).parent;
  if (holder?.type !== 'CallExpression' || !/effect$/i.test(lastName(holder.callee) ?? '')) return undefined;
  return ownerOf(call).node === fn && isPlatforms(call.callee) ? 'timeout' : undefined;
}

export const resourcesIn = lazy((file: SourceFile): readonly Resource[] => {
  if (!/setInterval|\.subscribe\b|Observer\b|[eE]ffect\(/.test(file.text)) return [];
  return [...nodesOf(file, 'CallExpression'), ...nodesOf(file, 'NewExpression')].flatMap((start) => {
    const api = lastName(start.callee) ?? '';
    const kind = start.type === 'CallExpression' ? kindOfCall(start, api) : OBSERVER.test(api) ? 'observer' : undefined;
    return kind ? { kind, api, start, owner: ownerOf(start) } : [];
  });
});

const resourcesByOwner = lazy((file: SourceFile): ReadonlyMap<Owner, Resource[]> => {
  const byOwner = new Map<Owner, Resource[]>();
  for (const resource of resourcesIn(file)) addTo(byOwner, resource.owner, resource);
  return byOwner;
});

export function resourcesOf(owner: Owner): readonly Resource[] {
  return resourcesByOwner(fileOf(owner.node)).get(owner) ?? [];
}

export type ResourceState =
  | { readonly state: 'released'; readonly at: Call }
  | { readonly state: 'unknown' }
  /** With no holder, the handle is dropped. */
  | { readonly state: 'leaked'; readonly holder: Node | undefined };

const UNKNOWN: ResourceState = { state: 'unknown' };

function callOn(read: Node): Call | undefined {
  const user = outermost(outermost(read).parent!).parent;
  return user?.type === 'CallExpression' ? user : undefined;
}

/** The call that ends a resource with this read of its handle. */
function endingAt(read: Node): Call | undefined {
  const user = outermost(read).parent!;
  if (user.type === 'CallExpression')
    return user.callee === outermost(read) || /^clear/.test(lastName(user.callee) ?? '') ? user : undefined;
  return /^(unsubscribe|disconnect|unobserve|dispose|remove|close)$/.test(memberTakenFrom(read) ?? '')
    ? callOn(read)
    : undefined;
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

/** Whether a resource does any harm by going on. */
function matters(resource: Resource, reads: readonly Node[]): boolean {
  const { kind, owner, start } = resource;
  const [first, second] = start.arguments;
  switch (kind) {
    case 'interval':
      return true;
    case 'timeout':
      return second !== undefined && constantOf(second)?.value !== 0 && !isCancelledByFlag(resource);
    case 'observer': {
      // The callback is given the observer, and may disconnect it.
      if ((first && functionOf(first)?.params.length) === 2) return false;
      return observedThrough(reads).some(
        (element) =>
          owner.kind === 'effect' || resource.api === 'PerformanceObserver' || lifetimeOf(owner, element) !== 'owned',
      );
    }
    case 'subscription':
      return !releasesByContext(owner) && outlastsSubscriber(owner, receiverOf(start as Call)!);
  }
}

/** Whether code out of sight may end what a field holds: a subclass, or the object's user. */
function isShared({ bean }: Owner, holder: Node): boolean {
  const name = holder.type === 'PropertyDefinition' ? keyName(holder.key, holder.computed) : lastName(holder);
  const field = bean && holder.type !== 'Identifier' && name ? findField(bean, name) : undefined;
  if (!bean || !field) return false;
  return (
    visibilityOf(field) === 'protected' ||
    (!field.member && opaqueBaseOf(bean) !== undefined && isTypeScript(bean.file))
  );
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

export function stateOfResource(resource: Resource, requireTeardown = false): ResourceState {
  const { kind, owner, start } = resource;
  if (owner.kind === 'module' || isStatic(start)) return UNKNOWN;
  const fate =
    kind === 'observer' && memberTakenFrom(start) === 'observe' ? ({ kind: 'dropped' } as const) : fateOf(start);
  const holder = fate.kind === 'kept' ? fate.holder : undefined;
  const reads = holder ? readsOfHolder(owner, holder) : [start];
  if (fate.kind === 'handedOn' || !reads) return UNKNOWN;
  const uses = (holder ? reads : []).filter((read) => {
    if (isTest(read) || /^(observe|takeRecords|unref|ref|refresh)$/.test(memberTakenFrom(read) ?? '')) return false;
    const ending = endingAt(read);
    if (!ending || runsAtTeardown(owner, ending)) return true;
    // Ending the last one to make way for the next leaves the last of all running.
    const isCalledByMistake =
      owner.kind === 'effect' && enclosingFunction(ending) === owner.node && alwaysFollows(start, ending);
    return !isCalledByMistake && !alwaysFollows(ending, start) && !uncalledMethodAround(owner, ending);
  });
  const at = uses.map(endingAt).find(Boolean) ?? removalOf(resource);
  if (at) return { state: 'released', at };
  // An interval that is let go with `unref()` is meant to run for as long as the program has other work.
  if (reads.some((read) => memberTakenFrom(read) === 'unref') && !teardownsOfOwner(owner).length) return UNKNOWN;
  if (uses.length > 0 || (holder && (sweepsFields(owner) || isShared(owner, holder)))) return UNKNOWN;
  const mortality = mortalityOf(owner, start);
  // With no teardown to go by, only an interval that nobody can ever stop is surely wrong.
  const isSurelyWrong =
    (kind === 'interval' && !holder) || (requireTeardown && !(owner.bean && opaqueBaseOf(owner.bean)));
  const isMortal = mortality === 'ends' || (mortality === 'may' && isSurelyWrong);
  return isMortal && !runsAtTeardown(owner, start) && matters(resource, reads) ? { state: 'leaked', holder } : UNKNOWN;
}
