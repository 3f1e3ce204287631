// Signs that a listener does no harm by staying, although its target comes from outside.
import { constructorOf } from '../../../analysis/classes/bean.js';
import { alwaysFollows, guardsOf } from '../../../analysis/flow/guards.js';
import { lazy } from '../../../analysis/lazy.js';
import { isNothing } from '../../../analysis/syntax/alternatives.js';
import { isFunction, lastName, type Call, type FunctionNode, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, functionOf, readsOf, valueOf } from '../../../analysis/syntax/bindings.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { firstFrom, nodesIn, ownNodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../../../analysis/syntax/source-file.js';
import { namesOf, overlap } from './flows.js';
import { unbound } from './handlers.js';
import { isPageEnd } from './lifecycle-names.js';
import type { ListenerCall } from './listener-calls.js';
import { isDomStyle } from './matching.js';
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
  teardownFor,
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

/** An empty listener for a touch is there for Safari, which otherwise withholds `:active` and the cancelling of a scroll. */
export function onlyWakesTouches({ event, handler }: ListenerCall): boolean {
  const body = /^touch(start|move)$/.test(event?.key ?? '') ? functionOf(handler!.node)?.body : undefined;
  return body?.type === 'BlockStatement' && body.body.length === 0;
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

/** Whether a target is a request, which finishes by itself and then delivers nothing more. */
export function waitsForRequest({ event, target }: ListenerCall): boolean {
  const isRequest = [...target.names].some((name) => /(request|xhr)(\.upload)?(@\d+)?$/i.test(name));
  return isRequest && /^(progress|load(start|end)|error|timeout)$/.test(event?.key ?? '');
}

/** Whether an event belongs to the life of the whole program: a service worker's start, or a signal to the process. */
export function waitsForProgram({ event, target }: ListenerCall): boolean {
  if (target.spelling === 'process') return event?.kind === 'variable' && /^sig(nal)?$/i.test(event.text);
  return isPlatformTarget(target) && /^(install|activate)$/.test(event?.key ?? '');
}

const FEWEST_CONTROLS = 3;

/** How many given things the constructor listens to for good, and how many of them are elements. */
const wiredByConstructor = lazy((owner: Owner): { readonly things: number; readonly elements: number } => {
  const { adds, partnersOf } = pairingOf(owner);
  const left = adds.filter(
    (add) =>
      partnersOf(add).length === 0 &&
      startsWithOwner(owner, add.site) &&
      lifetimeOf(owner, add.target.node) === 'given',
  );
  const count = (calls: readonly ListenerCall[]): number => new Set(calls.map(({ target }) => target.spelling)).size;
  return { things: count(left), elements: count(left.filter((add) => isDomStyle(add) && !add.options.signal)) };
});

/** A constructor that is given several controls and wires them all for good runs a piece of the page, and lasts with it. */
export function wiresControls(owner: Owner, add: ListenerCall): boolean {
  if (!startsWithOwner(owner, add.site)) return false;
  return wiredByConstructor(owner)[isDomStyle(add) ? 'things' : 'elements'] >= FEWEST_CONTROLS;
}

/** An inline function that waits for the page to go is a plain object's last resort, and is meant to stay. */
export function waitsForPageEnd(owner: Owner, { event, handler }: ListenerCall): boolean {
  return isPageEnd(event?.key) && handler!.kind === 'fresh' && !isComponent(owner);
}

/** What starts only behind a debug flag, or in a function named for debugging, is meant to stay for the session. */
export function isForDebugging(start: Node): boolean {
  const runner = runnerOf(start);
  if (runner && /debug/i.test(functionName(runner) ?? '')) return true;
  return guardsOf(start).some(({ test, passesWhen }) => passesWhen && /^[\w$.#]*debug\w*$/i.test(textOf(test)));
}

const NO_NEED = /(\b(no|not|never)|n['’]t)\s+(need|have)\s+to\s+(be\s+)?/;
const UNSUBSCRIBE = /(de|un)-?(register|subscribe|bind|listen)/;
/** Verbs that may be about anything, unless they have no object or name the subscription. */
const END_IT =
  /(remove|clear|disconnect|clean)(e?d)?( up)?( (it|this|them|these))?( up)?(\s*($|[.,:;(])| (as|because|since)\b|( the)?( [\w'-]+)? (listener|handler|interval|timer|observer|subscription))/;
const NEEDS_NO_END = new RegExp(`${NO_NEED.source}(${UNSUBSCRIBE.source}|${END_IT.source})`, 'i');

/** Whether the comment right above what starts says that it needs no end. */
export function isSaidToNeedNoEnd(start: Node): boolean {
  let statement = start;
  while (statement.parent && !statement.type.endsWith('Statement')) statement = statement.parent;
  const { text } = fileOf(start);
  const comments = fileOf(start).comments();
  let top = statement.range[0];
  for (let at = firstFrom(comments, top) - 1; at >= 0; at--) {
    const [from, to] = comments[at]!.range;
    const closesLine = text.slice(text.lastIndexOf('\n', from) + 1, from).trim() !== '';
    if (closesLine || text.slice(to, top).trim()) break;
    top = from;
  }
  return NEEDS_NO_END.test(text.slice(top, statement.range[0]).replace(/\s*\n\s*(\/\/|\*)/g, ''));
}

const reachedByConstructor = lazy((owner: Owner): ReadonlySet<FunctionNode> => {
  const constructor = owner.bean ? constructorOf(owner.bean)?.body : owner.node;
  return functionsReached(owner, isFunction(constructor) ? [constructor] : []);
});

export function startsWithOwner(owner: Owner, site: Node): boolean {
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

/** Whether an element with no teardown takes a thing from around itself, as a fixed part of a compound element does. */
export function isEnclosing(owner: Owner, node: Node | undefined): boolean {
  const names = node && teardownsOfOwner(owner).length === 0 ? [...namesOf(owner, spell(node))] : [];
  return names.some((name) => /^this\.(closest\(|parent(Node|Element)\b)/.test(name));
}

/** Whether the owner runs its teardown only to start afresh, which what its constructor has added must outlast. */
export function outlastsReset(owner: Owner, add: ListenerCall): boolean {
  const teardown = startsWithOwner(owner, add.site) ? teardownFor(owner, add.site) : undefined;
  return (
    !!teardown &&
    [...owner.methods.values()].some((fn) => {
      const calls = ownNodesIn(fn, 'CallExpression');
      const end = calls.find((call) => calleeOf(owner, call) === teardown.fn);
      const restarts = (call: Call): boolean =>
        !!calleeOf(owner, call) &&
        /^_?(re)?(create|build|init|set[uU]p|render)/.test(lastName(call.callee) ?? '') &&
        alwaysFollows(end!, call) &&
        !liesIn(functionsReached(owner, [calleeOf(owner, call)!]), add.site);
      return !!end && calls.some(restarts);
    })
  );
}

function runsTeardown(owner: Owner, { handler }: ListenerCall): boolean {
  const method = unbound(valueOf(handler!.node));
  const run = isFunction(method)
    ? nodesIn(method, 'CallExpression').map((call) => calleeOf(owner, call))
    : [owner.methods.get(fieldNameOf(method) ?? '')];
  return teardownsOfOwner(owner).some(({ fn }) => run.includes(fn));
}

/** The things whose end is the owner's, by `game.on('destroy', this.destroy)`. */
const endedWith = lazy((owner: Owner): ReadonlySet<string> => {
  const ends = pairingOf(owner).adds.filter(
    (add) => /destroy|dispose|close|disconnected/i.test(add.event?.text ?? '') && runsTeardown(owner, add),
  );
  return new Set(ends.flatMap(({ target }) => [...target.names]));
});

export function isEndedByTarget(owner: Owner, { target }: ListenerCall): boolean {
  return overlap(target.names, endedWith(owner));
}

/**
 * Whether a plain object is a part of what it listens to, so that both end together. One that forgets its host and
 * goes on listening would fail at the next event, so that is a sign too.
 */
export function endsWithTarget(owner: Owner, add: ListenerCall): boolean {
  const { target } = add;
  if (isEndedByTarget(owner, add)) return true;
  return (
    startsWithOwner(owner, add.site) &&
    (isWithin(target, forgottenAtTeardown(owner)) || isWithin(target, givenToBase(owner)))
  );
}
