// Signs that a listener does no harm by staying, although its target comes from outside.
import { constructorOf } from '../bean.js';
import { lazy } from '../lazy.js';
import { isFunction, lastName, type FunctionNode, type Node } from '../syntax/ast.js';
import { bindingOf, functionOf, readsOf, valueOf } from '../syntax/bindings.js';
import { nodesIn } from '../syntax/node-index.js';
import { textOf } from '../syntax/source-file.js';
import { namesOf, overlap } from './flows.js';
import { isNothing } from './gifts.js';
import { isBindCall } from './handlers.js';
import type { ListenerCall } from './listener-calls.js';
import type { Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { fieldNameOf, spell } from './spelling.js';
import { isWithin } from './targets.js';
import { calleeOf, functionsReached, liesIn, reachedAtTeardown, teardownsOfOwner } from './teardowns.js';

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

const reachedByConstructor = lazy((owner: Owner): ReadonlySet<FunctionNode> => {
  const constructor = owner.bean ? constructorOf(owner.bean)?.body : owner.node;
  return functionsReached(owner, isFunction(constructor) ? [constructor] : []);
});

export function startsWithOwner(owner: Owner, { site }: ListenerCall): boolean {
  return (owner.kind === 'class' || owner.kind === 'constructor') && liesIn(reachedByConstructor(owner), site);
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
    (add) => /destroy|dispose/i.test(add.event?.text ?? '') && runsTeardown(owner, add),
  );
  return new Set(ends.flatMap(({ target }) => [...target.names]));
});

/** An emitter that is picked out of a host or of a bag of options is most often a fellow part of the same whole. */
function isFellowPart({ api, operands, target }: ListenerCall): boolean {
  if (api.name === 'addEventListener' || !operands.event) return false;
  return [...target.names].some((name) => /^[\w$]+@\d+\./.test(name) && !/(events|emitter|bus|socket)_?$/i.test(name));
}

/**
 * Whether a plain object is a part of what it listens to, so that both end together. One that forgets its host and
 * goes on listening would fail at the next event, so that is a sign too.
 */
export function endsWithTarget(owner: Owner, add: ListenerCall): boolean {
  const { target } = add;
  if (isFellowPart(add) || overlap(target.names, endedWith(owner))) return true;
  return (
    startsWithOwner(owner, add) &&
    (isWithin(target, forgottenAtTeardown(owner)) || isWithin(target, givenToBase(owner)))
  );
}
