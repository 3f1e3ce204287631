// Signs that a listener does no harm by staying, although its target comes from outside.
import { constructorOf } from '../bean.js';
import { lazy } from '../lazy.js';
import { isFunction, lastName, receiverOf, type FunctionNode, type Node } from '../syntax/ast.js';
import { bindingOf, functionOf, readsOf, valueOf } from '../syntax/bindings.js';
import { nodesIn } from '../syntax/node-index.js';
import { guardsOf } from '../syntax/run-order.js';
import { textOf } from '../syntax/source-file.js';
import { typeOf } from '../types/expressions.js';
import { namesOf, overlap } from './flows.js';
import { isNothing } from './gifts.js';
import { isBindCall } from './handlers.js';
import type { ListenerCall } from './listener-calls.js';
import type { Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { fieldNameOf, spell } from './spelling.js';
import { isPlatformTarget, isWithin, lifetimeOf } from './targets.js';
import {
  calleeOf,
  functionsReached,
  isComponent,
  liesIn,
  reachedAtTeardown,
  runnerOf,
  runsAtTeardown,
  teardownsOfOwner,
} from './teardowns.js';

/** Whether a handler touches nothing but its event, as `noop` and `(event) => event.preventDefault()` do. */
export function isInert({ handler }: ListenerCall): boolean {
  const fn = functionOf(handler!.node);
  if (!fn) return /^_?noop$/i.test(lastName(handler!.node) ?? '');
  const onlyCancels = ({ callee }: { callee: Node }): boolean =>
    /^(preventDefault|stop(Immediate)?Propagation)$/.test(lastName(callee) ?? '');
  const event = fn.params[0] && bindingOf(fn.params[0]);
  const calls = nodesIn(fn, 'CallExpression');
  if (!calls.every(onlyCancels) || /\bthis\b|\+\+|--|[^=!<>]=[^=>]/.test(textOf(fn.body))) return false;
  // An empty function is a placeholder for work, as far as can be told.
  return calls.length > 0 ? !!event && readsOf(event).length === calls.length : fn.body.type === 'Literal';
}

/** The DOM keeps one copy of a module's own function, which holds no owner and serves all that are left. */
export function isSharedByAll({ node }: Owner, { api, handler }: ListenerCall): boolean {
  const binding = bindingOf(handler!.node);
  const isModules = binding?.moduleLevel === true && node.type !== 'Program';
  return api.name === 'addEventListener' && isModules && functionOf(handler!.node) !== undefined;
}

/** `if (!ready) target.on('ready', start)` waits for something that happens once. */
export function waitsUntilReady({ event, site }: ListenerCall): boolean {
  return event?.kind === 'value' && /(ready|loaded|readystatechange)$/i.test(event.key) && guardsOf(site).length > 0;
}

/** What starts only behind a debug flag is meant to stay for the session. */
export function isForDebugging(start: Node): boolean {
  return guardsOf(start).some(({ test, passesWhen }) => passesWhen && /^[\w$.#]*debug\w*$/i.test(textOf(test)));
}

const reachedByConstructor = lazy((owner: Owner): ReadonlySet<FunctionNode> => {
  const constructor = owner.bean ? constructorOf(owner.bean)?.body : owner.node;
  return functionsReached(owner, isFunction(constructor) ? [constructor] : []);
});

export function startsWithOwner(owner: Owner, { site }: ListenerCall): boolean {
  return (owner.kind === 'class' || owner.kind === 'constructor') && liesIn(reachedByConstructor(owner), site);
}

/** For each function, how many more listeners it leaves on each target than are taken off. */
const surplusOf = lazy((owner: Owner): ReadonlyMap<string, number> => {
  const { adds, partnersOf } = pairingOf(owner);
  const surplus = new Map<string, number>();
  for (const add of adds) {
    const step = partnersOf(add).length > 0 ? -1 : add.handler!.kind === 'fresh' || add.api.once ? 0 : 1;
    surplus.set(placeOf(add), (surplus.get(placeOf(add)) ?? 0) + step);
  }
  return surplus;
});

function placeOf({ site, target }: ListenerCall): string {
  return `${runnerOf(site)?.range[0]} ${target.spelling}`;
}

/** Whether a listener that is left beside removed ones is no oversight: most are left, or a comment there says so. */
export function isLeftOnPurpose(owner: Owner, add: ListenerCall, sibling: ListenerCall): boolean {
  const remover = textOf(runnerOf(sibling.site)!);
  const isExplained =
    /deliberate|intentional|on purpose/i.test(remover) && !!add.event && remover.includes(add.event.text);
  return isExplained || surplusOf(owner).get(placeOf(add))! > 0;
}

/** The things that a teardown lets go of by emptying the field that holds them. */
const forgottenAtTeardown = lazy((owner: Owner): ReadonlySet<string> => {
  const cleared = [...reachedAtTeardown(owner)]
    .flatMap((fn) => nodesIn(fn, 'AssignmentExpression'))
    .filter(({ left, right }) => isNothing(right) && fieldNameOf(left));
  return new Set(cleared.flatMap(({ left }) => [...namesOf(owner, spell(left))]));
});

/** The things that the constructor gives to its base class: the parent, of which the owner is then a part. */
const givenToBase = lazy((owner: Owner): ReadonlySet<string> => {
  const body = owner.bean && constructorOf(owner.bean)?.body;
  const call = body && nodesIn(body, 'CallExpression').find(({ callee }) => callee.type === 'Super');
  const parameters = call?.arguments.slice(0, 1).filter((node) => bindingOf(node)?.kind === 'parameter') ?? [];
  return new Set(parameters.flatMap((node) => [...namesOf(owner, spell(node))]));
});

function runsTeardown(owner: Owner, { handler }: ListenerCall): boolean {
  const value = valueOf(handler!.node);
  const method =
    value.type === 'CallExpression' && isBindCall(value) ? (value.callee as { object: Node }).object : value;
  const run = isFunction(method)
    ? nodesIn(method, 'CallExpression').map((call) => calleeOf(owner, call))
    : [owner.methods.get(fieldNameOf(method) ?? '')];
  return teardownsOfOwner(owner).some(({ fn }) => run.includes(fn));
}

/** The things whose end is the owner's, by `game.on('destroy', this.destroy)`. */
const endedWith = lazy((owner: Owner): ReadonlySet<string> => {
  const ends = pairingOf(owner).adds.filter(
    (add) => /destroy|dispose|close/i.test(add.event?.text ?? '') && runsTeardown(owner, add),
  );
  return new Set(ends.flatMap(({ target }) => [...target.names]));
});

/** Names of what is there to be listened to by many, who come and go. */
const CHANNEL =
  /(bus|emitter|events?|eventtarget|dispatcher|hub|source|store|model|service|socket|channel|feed|clock|ticker)[_$]?$/i;

/** Events of the page's elements, which a caller lends and keeps. */
const ELEMENT_EVENT =
  /^(mouse|pointer|touch|key|drag|focus|transition|animation|composition)|^((dbl|aux)?click|contextmenu|wheel|scroll|drop|blur|input|change|submit|reset|resize|paste|copy|cut|play|pause|timeupdate)$/;

/** How many keys lead from a parameter to the target: none for `bus`, two for `body.dom.button`. */
function depthInArgument({ target }: ListenerCall): number {
  return Math.max(0, ...[...target.names].map((name) => (/^[\w$]+@\d+\./.test(name) ? name.split('.').length - 1 : 0)));
}

/** Whether a stream is picked out of a host that a plain object is given, and nothing names either as shared. */
export function isStreamOfHost(owner: Owner, stream: Node): boolean {
  let source = stream;
  while (source.type === 'CallExpression' && receiverOf(source)) source = receiverOf(source)!;
  const paths = [...namesOf(owner, spell(source))];
  if (isComponent(owner) || lifetimeOf(owner, source) !== 'given' || !paths.some((path) => /^[\w$]+@\d+\./.test(path)))
    return false;
  return !paths.some((path) => CHANNEL.test(path.replace(/^this\./, '').replace(/[@.].*/s, '')));
}

/** An emitter that is picked out of a host is most often a fellow part of the same whole, and so is an element deep in one. */
function isFellowPart(add: ListenerCall): boolean {
  if (add.api.name === 'addEventListener' || !add.operands.event) return depthInArgument(add) > 1;
  return depthInArgument(add) > 0 && ![...add.target.names].some((name) => /(bus|socket)_?$/i.test(name));
}

/** Whether anything says that a target outlives the owner: its name, its type, or that its teardown takes a listener off it. */
function mayOutliveOwner(owner: Owner, { api, operands, target, event }: ListenerCall): boolean {
  const { removals } = pairingOf(owner);
  if (
    !operands.event ||
    removals.some((removal) => overlap(removal.target.names, target.names) && runsAtTeardown(owner, removal.site))
  )
    return true;
  // Whoever clears the window and leaves all of an element's listeners knows that the element goes too.
  if (api.name === 'addEventListener' && (event?.kind !== 'value' || ELEMENT_EVENT.test(event.key)))
    return !removals.some((removal) => isPlatformTarget(removal.target));
  // A plug-in is put on its host and taken off again.
  if (['onAdd', 'addTo', 'attach', 'install', 'mount'].some((name) => owner.methods.has(name))) return true;
  const type = target.node && typeOf(target.node).text;
  return [...target.names, type ?? ''].some((name) => CHANNEL.test(name.replace(/@\d+$|<.*/s, '')));
}

/**
 * Whether a plain object is a part of what it listens to, so that both end together. One that forgets its host and
 * goes on listening would fail at the next event, so that is a sign too.
 */
export function endsWithTarget(owner: Owner, add: ListenerCall): boolean {
  const { target } = add;
  if (isFellowPart(add) || overlap(target.names, endedWith(owner)) || !mayOutliveOwner(owner, add)) return true;
  return (
    startsWithOwner(owner, add) &&
    (isWithin(target, forgottenAtTeardown(owner)) || isWithin(target, givenToBase(owner)))
  );
}
