// Cleanup that is no removal call, and that may end listeners all the same.
import { lazy } from '../../../analysis/lazy.js';
import {
  isFunction,
  lastName,
  receiverOf,
  type Call,
  type FunctionNode,
  type Node,
} from '../../../analysis/syntax/ast.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../../../analysis/syntax/source-file.js';
import { decoratorNames } from './components.js';
import { namesOf, overlap } from './flows.js';
import { isTeardownName, soundsLikeUndoing } from './lifecycle-names.js';
import { apiNamed } from './listener-apis.js';
import type { Owner } from './owners.js';
import { isSelf, spell } from './spelling.js';
import { isPlatformTarget, isWithin, type Target } from './targets.js';
import { calleeOf, callsAtTeardown, MOST_FOLLOWED, reachedAtTeardown, reachedFromMethod } from './teardowns.js';

const ENDS_RECEIVER = /^(terminate|end|abort|complete|quit|delete|release|unref|unpipe|replaceWith|cancel)$/;
const CLEARS_LISTENERS =
  /^(off|unbind|unlisten|unsubscribe|disconnect|purge)|Off$|^(clear|remove|release|detach)\w*(Listeners|Handlers|Events|Subscriptions|All|Data|Context|Scope)/;
const ENDS_ARGUMENT = /^(remove(Child|Element|Node)?|destroy\w*|dispose\w*|close\w*)$/;

interface Ended {
  /** The things that a teardown destroys, or clears of listeners. */
  readonly names: ReadonlySet<string>;
  /** Whether it asks for all the listeners of this owner to go, as `Signal.clearData(this)` does. */
  readonly byContext: boolean;
}

function endedBy(owner: Owner, calls: readonly Call[]): Ended {
  const names = new Set<string>();
  let byContext = false;
  const file = fileOf(owner.node);
  for (const call of calls) {
    const name = lastName(call.callee) ?? '';
    const receiver = receiverOf(call);
    const isRemoval = apiNamed(name, file.vocabulary) && call.arguments.some((argument) => !isSelf(argument));
    if (isRemoval || calleeOf(owner, call)) continue;
    const clears = CLEARS_LISTENERS.test(name);
    const endsReceiver =
      clears || ((isTeardownName(name, file) || ENDS_RECEIVER.test(name)) && !(name === 'remove' && call.arguments[0]));
    const empties = /^(clear|reset)$/.test(name) && call.arguments.length === 0;
    const ended = [
      ...(receiver && (endsReceiver || empties) ? [receiver] : []),
      ...(clears || ENDS_ARGUMENT.test(name) ? call.arguments : []),
    ];
    for (const node of ended) if (!isSelf(node)) for (const alias of namesOf(owner, spell(node))) names.add(alias);
    byContext ||= clears && call.arguments.some(isSelf);
  }
  return { names, byContext };
}

const endedAtTeardown = lazy((owner: Owner): Ended => endedBy(owner, callsAtTeardown(owner)));

const endedIn = lazy((owner: Owner) => lazy((fn: Node): Ended => endedBy(owner, nodesIn(fn, 'CallExpression'))));

/** Whether a function that is no teardown itself ends a target. */
export function endsTargetIn(owner: Owner, fn: Node, target: Target): boolean {
  return isWithin(target, endedIn(owner)(fn).names);
}

/** Whether a method, with all that it calls, may end a target or ask for all the owner's listeners to go. */
export function letsGoOf(owner: Owner, method: FunctionNode, target: Target): boolean {
  const reached = [...reachedFromMethod(owner)(method)];
  if (reached.length >= MOST_FOLLOWED) return true;
  const ends = (fn: FunctionNode): boolean => endedIn(owner)(fn).byContext || endsTargetIn(owner, fn, target);
  return !isPlatformTarget(target) && reached.some(ends);
}

/** Whether a teardown ends a target, or what the target is a part of. */
export function endsTarget(owner: Owner, target: Target): boolean {
  if (isPlatformTarget(target)) return false;
  const { names } = endedAtTeardown(owner);
  // A base class may be what keeps the argument `socket` in `this._socket`.
  const parameter = /^([\w$]+)@\d+$/.exec(target.spelling ?? '')?.[1];
  return (
    isWithin(target, names) || (!!parameter && ['', '_', '#'].some((mark) => names.has(`this.${mark}${parameter}`)))
  );
}

/** Whether a call is made in answer to news of an end, in a method or a `case` that is named so. */
function answersEnd(call: Call): boolean {
  let place: Node = call;
  while (place.parent && place.type !== 'SwitchCase' && !isFunction(place)) place = place.parent;
  if (place.type === 'SwitchCase') return !!place.test && /destroy|dispose/i.test(textOf(place.test));
  return isFunction(place) && /destroyed|disposed/i.test(functionName(place) ?? '');
}

const destroyedLater = lazy((owner: Owner): ReadonlySet<string> => {
  const calls = owner.scope.flatMap((part) => nodesIn(part, 'CallExpression'));
  const ends = calls.filter((call) => /^(destroy|dispose)$/.test(lastName(call.callee) ?? '') && answersEnd(call));
  const things = ends.flatMap((call) => receiverOf(call) ?? []).filter((receiver) => !isSelf(receiver));
  return new Set(things.flatMap((thing) => [...namesOf(owner, spell(thing))]));
});

/** Whether an owner destroys a target in the second step of its end, as when a worker has answered. */
export function isDestroyedLater(owner: Owner, target: Target): boolean {
  return isWithin(target, destroyedLater(owner));
}

const tidiedAtTeardown = lazy((owner: Owner): ReadonlySet<string> => {
  const tidied = callsAtTeardown(owner).flatMap(
    ({ callee }) =>
      /^(.+)\.(classList\.remove|style\.removeProperty|removeClass)$/.exec(spell(callee) ?? '')?.[1] ?? [],
  );
  return new Set(tidied.flatMap((element) => [...namesOf(owner, element)]));
});

/** Whether a teardown takes its own classes or styles off an element, and so expects that to be seen again. */
export function isTidiedAtTeardown(owner: Owner, { names }: Target): boolean {
  return overlap(names, tidiedAtTeardown(owner));
}

/** Whether a teardown, or else a given method, asks for all the owner's listeners to go. */
export function releasesByContext(owner: Owner, method?: FunctionNode): boolean {
  return endedAtTeardown(owner).byContext || (!!method && endedIn(owner)(method).byContext);
}

/** Whether cleanup goes through the owner's fields without naming them: in a loop, or by a decorator. */
export const sweepsFields = lazy((owner: Owner): boolean => {
  if (owner.bean && decoratorNames(owner.bean).some((name) => /unsub|destroy|dispos/i.test(name))) return true;
  const listsFields = ({ callee, arguments: args }: Call): boolean =>
    /^(values|entries|keys)$/.test(lastName(callee) ?? '') && isSelf(args[0]);
  return (
    callsAtTeardown(owner).some(listsFields) ||
    [...reachedAtTeardown(owner)].some((fn) =>
      nodesIn(fn, 'MemberExpression').some((access) => lastName(access) === undefined && isSelf(access.object)),
    )
  );
});

/** Whether a teardown gives the whole object to a function out of sight, which may end what its fields hold. */
export const handsItselfOver = lazy((owner: Owner): boolean =>
  callsAtTeardown(owner).some(
    (call) =>
      !receiverOf(call) &&
      call.arguments.some(isSelf) &&
      soundsLikeUndoing(lastName(call.callee)) &&
      !calleeOf(owner, call),
  ),
);
