import { findField } from '../fields.js';
import { findMembers } from '../inheritance.js';
import { addTo, lazy } from '../lazy.js';
import { contains, isFunction, lastName, unwrap, type Node } from '../syntax/ast.js';
import { bindingOf } from '../syntax/bindings.js';
import { opaqueBaseOf } from './components.js';
import { looksLikeFunction } from './handlers.js';
import { isFinalEvent, soundsLikeUndoing } from './lifecycle-names.js';
import { isAmbiguous } from './listener-apis.js';
import type { ListenerCall } from './listener-calls.js';
import { compare } from './matching.js';
import { mortalityOf } from './mortality.js';
import { isStatic, type Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { functionName } from './prototypes.js';
import { foreignEndAround, handlerEscapes, keepsHandle, onlyMakesWay, unabortedController } from './releases.js';
import { fieldNameOf, isSelf, spell } from './spelling.js';
import { isPlatformTarget, lifetimeOf, outlivesOwner } from './targets.js';
import { runnerOf, runsAtTeardown, teardownFor, type Teardown } from './teardowns.js';
import { uncalledMethodAround } from './unrun-code.js';
import { endsTarget, handsItselfOver, releasesByContext } from './wholesale-release.js';

/** A listener that nothing takes off. */
export interface Leak {
  readonly add: ListenerCall;
  /**
   * `forgotten`: there is no removal. `unaborted`: nothing aborts its signal. `uncalled`: the removal is in a
   * method that nothing calls. `foreign`: the removal waits for the end of another object.
   */
  readonly reason: 'forgotten' | 'unaborted' | 'uncalled' | 'foreign';
  /** The controller, the method's name, or the other object. */
  readonly cause?: Node;
  readonly teardown: Teardown | undefined;
  /** The removal of another listener of the same target, beside which this one's belongs. */
  readonly sibling: ListenerCall | undefined;
}

/** The pairs that the owner does undo when it is done, by each name of their target. */
const undoneByTarget = lazy((owner: Owner): ReadonlyMap<string, { add: ListenerCall; removal: ListenerCall }[]> => {
  const { removals, partnersOf } = pairingOf(owner);
  const pairs = new Map<string, { add: ListenerCall; removal: ListenerCall }[]>();
  for (const removal of removals) {
    const fn = runnerOf(removal.site);
    if (!fn || !removal.handler || !(runsAtTeardown(owner, removal.site) || soundsLikeUndoing(functionName(fn))))
      continue;
    for (const add of partnersOf(removal))
      if (
        runnerOf(add.site) !== fn &&
        compare(owner, 'handler', add, removal) === 'same' &&
        compare(owner, 'event', add, removal) === 'same'
      )
        for (const name of add.target.names) addTo(pairs, name, { add, removal });
  }
  return pairs;
});

/** The removal of a listener that is added to the same target by the same function: proof that this one should go too. */
function siblingOf(owner: Owner, add: ListenerCall): ListenerCall | undefined {
  const fn = runnerOf(add.site);
  for (const name of add.target.names) {
    const pair = undoneByTarget(owner)
      .get(name)
      ?.findLast((other) => runnerOf(other.add.site) === fn);
    if (pair) return pair.removal;
  }
  return undefined;
}

/** Whether a call with a name of many meanings connects a slot: `socket.connect(done)` does not. */
function isSurelyListener(owner: Owner, { api, handler, operands }: ListenerCall): boolean {
  if (!isAmbiguous(api)) return true;
  if (api.name === 'subscribe' || operands.event) return false;
  return (
    looksLikeFunction(owner, handler!.node) &&
    (isSelf(operands.extra) || /(ed|signal)$/i.test(operands.target ? (lastName(operands.target) ?? '') : ''))
  );
}

/** Whether the handler is the caller's, who then answers for removing it. */
function isForwarded(owner: Owner, { handler }: ListenerCall): boolean {
  if (handler?.kind !== 'variable') return false;
  let root = unwrap(handler.node);
  while (root.type === 'MemberExpression') root = unwrap(root.object);
  const binding = bindingOf(root);
  const fn = binding?.kind === 'parameter' ? binding.declaration : undefined;
  return root.type === 'CallExpression' || (isFunction(fn) && fn !== owner.node && functionName(fn) !== 'constructor');
}

/** Whether a base class that cannot be seen knows the listener, and so may remove it. */
function mayEndInBase({ bean }: Owner, { handler, operands, api }: ListenerCall): boolean {
  if (!bean || !opaqueBaseOf(bean)) return false;
  if (isAmbiguous(api) && isSelf(operands.extra)) return true;
  const name = handler?.kind === 'named' ? fieldNameOf(handler.node) : undefined;
  if (!name) return false;
  const [member] = findMembers(bean, name);
  return member ? 'override' in member.node && member.node.override : !findField(bean, name);
}

/** Whether an effect runs again while its component lives, and so adds its listeners once more each time. */
export function runsAgain({ kind, node }: Owner): boolean {
  if (kind !== 'effect' || node.parent?.type !== 'CallExpression') return false;
  const dependencies = node.parent.arguments[1];
  return (
    dependencies?.type !== 'ArrayExpression' ||
    dependencies.elements.some((item) => !/ref$/i.test((item && lastName(item)) ?? ''))
  );
}

/** Whether the listener would go on after its owner's end, going by what it is added to. */
function outlastsOwner(owner: Owner, add: ListenerCall): boolean {
  const { target, event, site, handler } = add;
  if (isFinalEvent(event?.text.replace(/^.*\./, '')) || /^(load|DOMContentLoaded|SIG[A-Z]+)$/.test(event?.key ?? ''))
    return false;
  if (runsAtTeardown(owner, site) || endsTarget(owner, target)) return false;
  if (handler?.kind === 'named' && fieldNameOf(handler.node) && handsItselfOver(owner)) return false;
  if (owner.kind === 'effect' && [...target.names].some((name) => name.endsWith('.current'))) {
    const binding = bindingOf(handler!.node);
    return (
      runsAgain(owner) &&
      (handler!.kind === 'fresh' || (binding !== undefined && contains(owner.node, binding.identifier)))
    );
  }
  return outlivesOwner(lifetimeOf(owner, target.node));
}

function shortfallOf(owner: Owner, add: ListenerCall): Pick<Leak, 'reason' | 'cause'> | undefined {
  const removals = pairingOf(owner)
    .partnersOf(add)
    .filter((removal) => !onlyMakesWay(owner, removal, add));
  const shortfalls = removals.map((removal): Pick<Leak, 'reason' | 'cause'> | undefined => {
    const method = uncalledMethodAround(owner, removal.site);
    if (method) return { reason: 'uncalled', cause: method };
    const foreign = foreignEndAround(owner, removal);
    return foreign && { reason: 'foreign', cause: foreign.target.node };
  });
  if (shortfalls.includes(undefined)) return undefined;
  if (!add.options.signal) return shortfalls[0] ?? { reason: 'forgotten' };
  const controller = unabortedController(owner, add.options.signal);
  return controller && { reason: 'unaborted', cause: controller };
}

/**
 * A plain class with no teardown most often lives as long as what it is given, so only its listeners on the window and
 * the document count, unless `requireTeardown` is set.
 */
function mustRemove(owner: Owner, { site, target, handler }: ListenerCall, requireTeardown: boolean): boolean {
  const mortality = mortalityOf(owner, site);
  if (mortality !== 'may') return mortality === 'ends';
  if (opaqueBaseOf(owner.bean!)) return isPlatformTarget(target) && handler?.kind === 'fresh';
  return requireTeardown || isPlatformTarget(target);
}

/** How an add leaks, if it does. */
export function leakOf(owner: Owner, add: ListenerCall, requireTeardown = false): Leak | undefined {
  const { api, options, operands, site, call } = add;
  if (owner.kind === 'module' || api.once || options.once || isStatic(site)) return undefined;
  // `this.on(target, …)` and `this.events.on(target, …)` keep a list, which the owner's end clears.
  if (operands.targetFirst && (api.name !== 'addEventListener' || spell(call.callee)?.startsWith('this.')))
    return undefined;
  const shortfall = shortfallOf(owner, add);
  if (!shortfall || keepsHandle(add) || isForwarded(owner, add) || mayEndInBase(owner, add)) return undefined;
  const sibling = siblingOf(owner, add);
  const teardown = teardownFor(owner, site);
  if (!sibling) {
    if (
      !mustRemove(owner, add, requireTeardown) ||
      options.opaque ||
      !isSurelyListener(owner, add) ||
      !outlastsOwner(owner, add)
    )
      return undefined;
  }
  if (releasesByContext(owner) && !isPlatformTarget(add.target)) return undefined;
  return handlerEscapes(owner, add) ? undefined : { add, ...shortfall, teardown, sibling };
}
