// The ways in which a listener can end, and the ways in which what looks like one falls short.

import { findField } from '../../../analysis/classes/fields.js';
import { visibilityOf } from '../../../analysis/classes/members.js';
import { alwaysFollows, excludeEachOther } from '../../../analysis/flow/guards.js';
import { lazy } from '../../../analysis/lazy.js';
import {
  enclosingFunction,
  lastName,
  outermost,
  unwrap,
  type FunctionNode,
  type Node,
} from '../../../analysis/syntax/ast.js';
import { bindingOf, originOf, valueOf } from '../../../analysis/syntax/bindings.js';
import { resultsOf } from '../../../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../../../analysis/syntax/source-file.js';
import { overlap, valuesIn } from './flows.js';
import { isSharedField, fateOf, isTest, memberTakenFrom, readsOfHolder } from './handles.js';
import { apiCallsIn, apiNamed } from './listener-apis.js';
import { listenerCallsOf, type ListenerCall } from './listener-calls.js';
import type { Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { fieldNameOf, isSelf, spell } from './spelling.js';
import { isPlatformTarget, lifetimeOf } from './targets.js';
import { calleeOf, liesIn, runsAtTeardown } from './teardowns.js';
import { endsTarget, sweepsFields } from './wholesale-release.js';

/** Whether what an add gives back is kept or handed on, so that it may be a way to undo the add. */
export function keepsHandle(owner: Owner, { call, target, api, operands }: ListenerCall): boolean {
  if (api.name === 'addEventListener' && isPlatformTarget(target) && !operands.targetFirst) return false;
  let last: Node = call;
  const isChained = (name: string | undefined): boolean =>
    name !== 'subscribe' && apiNamed(name, fileOf(call).vocabulary)?.role === 'add';
  while (isChained(memberTakenFrom(last))) last = outermost(outermost(last).parent!).parent!;
  const fate = fateOf(last);
  if (fate.kind !== 'kept') return fate.kind === 'handedOn';
  const { holder } = fate;
  // Code out of sight may use any field that is not private.
  const field = owner.bean && findField(owner.bean, fieldNameOf(holder) ?? '');
  const isPrivate =
    (field && visibilityOf(field) === 'private') ||
    (fieldNameOf(holder)?.startsWith('_') && !isSharedField(owner, holder));
  const isHidden = holder.type === 'Identifier' || (isPrivate && !sweepsFields(owner));
  return !isHidden || readsOfHolder(owner, holder)?.length !== 0;
}

/** The owner's own controller behind a signal, where all that is ever done with it is to take the signal. */
export function unabortedController(owner: Owner, signal: Node): Node | undefined {
  const binding = bindingOf(signal);
  const origin = binding && originOf(binding);
  const access = unwrap(origin?.source ?? signal);
  const isTaken = origin?.keys.length === 1;
  const controller = isTaken ? access : access.type === 'MemberExpression' ? unwrap(access.object) : undefined;
  const values = controller ? valuesIn(owner, spell(controller) ?? '') : [];
  if (!controller || values.length === 0 || bindingOf(controller)?.moduleLevel) return undefined;
  if (!values.every((value) => value.type === 'NewExpression' && lastName(value.callee) === 'AbortController'))
    return undefined;
  const takesSignal = (read: Node): boolean => {
    const user = outermost(read).parent!;
    const pattern = user.type === 'VariableDeclarator' && user.id.type === 'ObjectPattern';
    return pattern || isTest(read) || memberTakenFrom(read) === 'signal';
  };
  return readsOfHolder(owner, controller)?.every(takesSignal) ? controller : undefined;
}

const addsByHandler = lazy(
  (owner: Owner) => new Map(pairingOf(owner).adds.map((add) => [unwrap(add.handler!.node), add])),
);

/** The add of the listener that makes a removal, where that waits for the end of something else than the owner. */
export function foreignEndAround(owner: Owner, removal: ListenerCall): ListenerCall | undefined {
  const fn = enclosingFunction(removal.site);
  const add = fn && addsByHandler(owner).get(fn);
  if (!add || !/dispose|destroy/i.test(add.event?.key ?? '') || overlap(add.target.names, removal.target.names))
    return undefined;
  return lifetimeOf(owner, add.target.node) === 'owned' || endsTarget(owner, add.target) ? undefined : add;
}

/** Whether a removal only makes way for the add that follows it, and so ends nothing. */
export function onlyMakesWay(owner: Owner, removal: ListenerCall, add: ListenerCall): boolean {
  const isOptional = add.call.callee.type === 'MemberExpression' && add.call.callee.optional;
  return !isOptional && alwaysFollows(removal.site, add.site) && !runsAtTeardown(owner, removal.site);
}

/** Whether an effect removes a listener only in place of adding it, so that the end of its component leaves it on. */
export function isOtherBranch({ kind, node }: Owner, removal: ListenerCall, add: ListenerCall): boolean {
  if (kind !== 'effect' || enclosingFunction(removal.site) !== node || enclosingFunction(add.site) !== node)
    return false;
  return excludeEachOther(add.site, removal.site);
}

/** The last names of the handlers that a file removes on behalf of some other object: `onMove` for `tool.onMove`. */
const removedForOthers = lazy((file: SourceFile): ReadonlySet<string | undefined> => {
  const handlers = apiCallsIn(file.program).flatMap(({ api, call }) => (api.role === 'remove' ? call.arguments : []));
  return new Set(
    handlers.flatMap((node) => {
      const inner = unwrap(node);
      const isOthers =
        inner.type === 'MemberExpression'
          ? !spell(inner)?.startsWith('this.') || !fieldNameOf(inner)
          : bindingOf(inner)?.moduleLevel;
      return isOthers ? [lastName(inner)] : [];
    }),
  );
});

export const sitesOf = lazy((owner: Owner) => new Set(listenerCallsOf(owner).map(({ site }) => site)));

/** Whether code that the model does not follow gets hold of a handler, and so could remove it: anywhere, or `within` some functions. */
export function handlerEscapes(owner: Owner, { handler }: ListenerCall, within?: ReadonlySet<FunctionNode>): boolean {
  if (handler?.kind !== 'named') return false;
  const named = unwrap(handler.node);
  const node = named.type === 'AssignmentExpression' ? named.left : named;
  const field = fieldNameOf(node);
  const isRemovedForOthers = removedForOthers(fileOf(node)).has(lastName(node));
  if (
    isRemovedForOthers &&
    (field ?? bindingOf(node)?.moduleLevel) &&
    pairingOf(owner).removals.every((removal) => !overlap(removal.handler?.names ?? new Set(), handler.names))
  )
    return true;
  if (isSelf(node)) return false;
  const reads = (readsOfHolder(owner, node) ?? []).filter(
    (read) => (read.type !== 'MemberExpression' || spell(read) === spell(node)) && (!within || liesIn(within, read)),
  );
  return reads.some((read) => {
    const value = outermost(read);
    const user = value.parent!;
    if (user.type === 'CallExpression') {
      const name = lastName(user.callee) ?? '';
      if (
        user.callee === value ||
        apiNamed(name, fileOf(user).vocabulary) ||
        /^(set(Timeout|Interval)|request\w+|then|bind|debounce|throttle)$/.test(name)
      )
        return false;
      return !sitesOf(owner).has(user) && (!calleeOf(owner, user) || runsAtTeardown(owner, user));
    }
    if (user.type === 'ArrayExpression')
      return (
        user.parent !== owner.node.parent &&
        !/^use/.test(user.parent.type === 'CallExpression' ? (lastName(user.parent.callee) ?? '') : '')
      );
    if (user.type === 'AssignmentExpression') return !fieldNameOf(user.left) && user.left.type !== 'Identifier';
    if (user.type !== 'Property' || user.parent.type !== 'ObjectExpression') return user.type === 'ReturnStatement';
    // What a factory hands out beside its teardown is a public method, as one of a class is.
    return (
      owner.kind !== 'factory' ||
      !resultsOf(owner.node as FunctionNode)
        .map(valueOf)
        .includes(user.parent)
    );
  });
}
