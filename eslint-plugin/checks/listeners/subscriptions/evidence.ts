// What is never ended is a bug only where something shows that the owner ends and that its target goes on.
import { isOptionalParameter, parametersOf } from '../../../analysis/classes/members.js';
import { lastName, type FunctionNode, type Node } from '../../../analysis/syntax/ast.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { typeOf } from '../../../analysis/types/expressions.js';
import { bareName } from '../../../model/names.js';
import { areCounterparts } from './counterparts.js';
import { endsDragOf, isPartLeftAtTeardown } from './fellow-adds.js';
import { overlap } from './flows.js';
import { accessesNamed } from './handles.js';
import type { ListenerCall } from './listener-calls.js';
import { isApplicationWide } from './mortality.js';
import type { Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { isSetUpForGood } from './run-once.js';
import {
  endsWithTarget,
  isEnclosing,
  isEndedByTarget,
  isForDebugging,
  isInert,
  isLeftOnPurpose,
  isSaidToNeedNoEnd,
  isSharedByAll,
  onlyWakesTouches,
  outlastsReset,
  startsWithOwner,
  waitsForPageEnd,
  waitsForProgram,
  waitsForRequest,
  waitsUntilReady,
  wiresControls,
} from './shared-life.js';
import { endsWithPage, isSoleInstance } from './sole-instances.js';
import { isSelf, spell } from './spelling.js';
import { isOnlySwapped } from './swaps.js';
import { isPlatformTarget, lifetimeOf } from './targets.js';
import {
  isComponent,
  runnerOf,
  runsAtTeardown,
  teardownFor,
  teardownName,
  teardownsOfOwner,
  type Teardown,
} from './teardowns.js';
import { endsTarget, endsTargetIn, isDestroyedLater, isTidiedAtTeardown } from './wholesale-release.js';

/** Teardowns whose names are ordinary commands too. */
const COMMAND = /^(close|stop|kill|remove|disconnect|detach|clean[uU]p)$/;

const LETS_GO =
  /remove|off\b|clear|close|stop|dispose|destroy|cancel|abort|kill|terminate|delete|release|detach|disconnect|\bend\b|\bun[a-z]/i;

/** Whether a function does some work, none of which lets go of anything or marks an end. */
function isMereWork({ body }: FunctionNode): boolean {
  const names = nodesIn(body, 'CallExpression').map(({ callee }) => lastName(callee) ?? '');
  return (
    names.length > 0 && !names.some((name) => LETS_GO.test(name)) && nodesIn(body, 'AssignmentExpression').length === 0
  );
}

/** Whether a teardown is the end of an object's work. `kill(pid)` is not, nor a `close()` that it uses to reconnect. */
function isEndOfWork({ scope }: Owner, teardown: Teardown): boolean {
  const { fn } = teardown;
  const name = teardownName(teardown);
  if (!COMMAND.test(bareName(name))) return true;
  if (isMereWork(fn)) return false;
  const isUse = (access: Node): boolean =>
    access.type === 'MemberExpression' &&
    isSelf(access.object) &&
    access.object.type !== 'Super' &&
    !(access.parent.type === 'AssignmentExpression' && access.parent.left === access);
  return parametersOf(fn).every(isOptionalParameter) && !scope.some((part) => accessesNamed(part, name).some(isUse));
}

/** A plain object whose only teardown is private cannot be ended by its holder: it uses that to begin again. */
function onlyResetsItself(owner: Owner): boolean {
  const isPrivate = ({ fn: { parent } }: Teardown): boolean =>
    'accessibility' in parent && parent.accessibility === 'private';
  const teardowns = isComponent(owner) ? [] : teardownsOfOwner(owner);
  return teardowns.length > 0 && teardowns.every((each) => each.openers.length === 0 && isPrivate(each));
}

/** Whether an owner means what a node starts to last as long as the page, whatever hooks and teardowns it has. */
function isThereForGood(owner: Owner, start: Node): boolean {
  if (teardownsOfOwner(owner).length === 0) return isSetUpForGood(owner, start);
  return isSoleInstance(owner) && (startsWithOwner(owner, start) || endsWithPage(owner));
}

/** Whether an owner plainly has an end, at which it should stop what a node starts. */
export function plainlyEnds(owner: Owner, start: Node): boolean {
  if (owner.bean && isApplicationWide(owner.bean) && teardownsOfOwner(owner).length === 0) return false;
  if (isThereForGood(owner, start)) return false;
  if (isComponent(owner) || teardownFor(owner, start)?.openers.length) return true;
  return teardownsOfOwner(owner).some((each) => each.openers.length === 0 && isEndOfWork(owner, each));
}

/** Names of what is there to be listened to by many, who come and go. */
export const CHANNEL =
  /(bus|emitter|events?|eventtarget|dispatcher|hub|(\b|_|event|data)source|store|model|service|socket|channel|feed|clock|ticker)[_$]?$/i;

/** Events of the page's elements, which a caller lends and keeps. */
const ELEMENT_EVENT =
  /^(mouse|pointer|touch|key|drag|focus|transition|animation|composition)|^((dbl|aux)?click|contextmenu|wheel|scroll|drop|blur|input|change|submit|reset|resize|paste|copy|cut|play|pause|timeupdate)$/;

/** Parameters that only bundle several arguments. */
const BUNDLE = /^_?(options|opts|config|settings|params|props|args|deps|dependencies)@/;

/** How many keys lead from an argument to a thing: none for `bus` and `options.bus`, two for `body.dom.button`. */
export function depthInArgument(names: Iterable<string>): number {
  const depthOf = (name: string): number =>
    /^[\w$]+@\d+\./.test(name) ? name.split('.').length - (BUNDLE.test(name) ? 2 : 1) : 0;
  return Math.max(0, ...[...names].map(depthOf));
}

/** Whether a plain object only borrows a target. What it picks out of its host is a fellow part of the same whole. */
function isBorrowed(owner: Owner, add: ListenerCall): boolean {
  const { api, operands, target, event, handler } = add;
  // In `model.changed.connect(…)`, the last key is the event.
  const isSignal = !operands.event && !api.event;
  if (depthInArgument(target.names) > (isSignal ? 1 : 0)) return false;
  if (!operands.event) return handler!.kind !== 'variable';
  const { removals } = pairingOf(owner);
  if (removals.some((removal) => overlap(removal.target.names, target.names) && runsAtTeardown(owner, removal.site)))
    return true;
  if (wiresControls(owner, add)) return false;
  // Whoever clears the window and leaves all of an element's listeners knows that the element goes too.
  if (api.name === 'addEventListener' && (event?.kind !== 'value' || ELEMENT_EVENT.test(event.key)))
    return !removals.some((removal) => isPlatformTarget(removal.target));
  // A plug-in is put on its host and taken off again.
  if (['onAdd', 'addTo', 'attach', 'install', 'mount'].some((name) => owner.methods.has(name))) return true;
  const type = target.node && typeOf(target.node).text;
  return [...target.names, type ?? ''].some((name) => CHANNEL.test(name.replace(/@\d+$|<.*/s, '')));
}

/** `context.addCloseListener(props.onClose)` may well fill one slot: nothing shows that such an adder has a remover. */
function relaysProp({ api, handler }: ListenerCall): boolean {
  return api.event !== undefined && /^(this\.)?props(@\d+)?\./.test(spell(handler!.node) ?? '');
}

/** Whether a listener that is left beside removed ones is an oversight that matters. */
function isOversight(owner: Owner, add: ListenerCall, sibling: ListenerCall): boolean {
  const { target, api, event, handler, site } = add;
  if (isPlatformTarget(target)) return true;
  if (isSelf(target.node) && isSetUpForGood(owner, site)) return false;
  if (isLeftOnPurpose(owner, add, sibling)) return false;
  // An inline function that waits for the target's own end is how the owner learns of it.
  if (handler!.kind === 'fresh' && /^(destroy|dispose)/i.test(event?.key ?? '')) return false;
  const lifetime = lifetimeOf(owner, target.node);
  if (lifetime === 'global' || lifetime === 'given') return true;
  if (isInert(add)) return false;
  // What the owner neither keeps nor visits at its end is an item that it handles and then drops.
  const isKept = [...target.names].some((name) => /^this\b[^(]*$/.test(name));
  const remover = runnerOf(sibling.site);
  const isMirrored =
    handler!.kind === 'named' && (areCounterparts(runnerOf(site), remover) || endsDragOf(owner, add, remover));
  if (!isKept && !isMirrored && !runsAtTeardown(owner, sibling.site)) return false;
  if (lifetime === 'unknown') return true;
  // A socket that its maker closes delivers nothing more.
  if (api.name !== 'addEventListener' && (endsTarget(owner, target) || endsTargetIn(owner, remover!, target)))
    return false;
  // An inline function on the owner's own thing is meant to last as long as that does, unless the owner can start again.
  return handler!.kind !== 'fresh' || !!teardownFor(owner, site)?.openers.length;
}

function needsNoEnd(owner: Owner, add: ListenerCall): boolean {
  if (waitsUntilReady(add) || waitsForPageEnd(owner, add) || waitsForProgram(add)) return true;
  return onlyWakesTouches(add) || isForDebugging(add.site) || isSaidToNeedNoEnd(add.site);
}

/** An emitter with no listener for 'error' throws, so the last one is left on purpose. */
function catchesErrors({ event, api }: ListenerCall): boolean {
  return event?.key === 'error' && api.name !== 'addEventListener';
}

/** Whether a listener is of a sort that is left on, however plainly its owner stops. */
export function staysOnPurpose(owner: Owner, add: ListenerCall): boolean {
  if (needsNoEnd(owner, add) || isSharedByAll(owner, add)) return true;
  return isInert(add) || waitsForRequest(add) || catchesErrors(add);
}

/** Whether a listener with no removal is plainly a leak. A sibling is the removal of another one from its target. */
export function isPlainLeak(owner: Owner, add: ListenerCall, sibling: ListenerCall | undefined): boolean {
  const { target, site } = add;
  if (needsNoEnd(owner, add)) return false;
  if (sibling) return isOversight(owner, add, sibling);
  if (isSharedByAll(owner, add) || onlyResetsItself(owner) || isThereForGood(owner, site)) return false;
  if (isPlatformTarget(target)) return !isSoleInstance(owner) || plainlyEnds(owner, site);
  if (isInert(add) || waitsForRequest(add)) return false;
  if (isPartLeftAtTeardown(owner, add) && !catchesErrors(add)) return true;
  if (add.handler!.kind === 'fresh' && isComponent(owner) && isEnclosing(owner, target.node)) return false;
  if (isComponent(owner)) return !isEndedByTarget(owner, add) && !relaysProp(add);
  if (catchesErrors(add) || !plainlyEnds(owner, site)) return false;
  if (teardownFor(owner, site)?.openers.length || lifetimeOf(owner, target.node) === 'global') return true;
  if (isTidiedAtTeardown(owner, target) || isOnlySwapped(owner, add)) return true;
  return (
    isBorrowed(owner, add) &&
    !isDestroyedLater(owner, target) &&
    !endsWithTarget(owner, add) &&
    !outlastsReset(owner, add)
  );
}
