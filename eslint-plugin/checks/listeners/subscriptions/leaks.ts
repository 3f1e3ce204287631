import { findField } from '../../../analysis/classes/fields.js';
import { findMembers } from '../../../analysis/classes/inheritance.js';
import { guardsOf, statementsBefore } from '../../../analysis/flow/guards.js';
import { lazy } from '../../../analysis/lazy.js';
import { contains, isFunction, lastName, unwrap, type FunctionNode, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf } from '../../../analysis/syntax/bindings.js';
import { stringOf } from '../../../analysis/syntax/constants.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { nodesIn, ownNodesIn } from '../../../analysis/syntax/node-index.js';
import { opaqueBaseOf } from './components.js';
import { switchOffFor } from './counterparts.js';
import { eventNamesOf, type EventName } from './event-names.js';
import { isPlainLeak, plainlyEnds, staysOnPurpose } from './evidence.js';
import { isPartLeftAtTeardown } from './fellow-adds.js';
import { valuesIn } from './flows.js';
import { looksLikeFunction } from './handlers.js';
import { isFinalEvent } from './lifecycle-names.js';
import { isAmbiguous } from './listener-apis.js';
import type { ListenerCall } from './listener-calls.js';
import { compare, isDomStyle } from './matching.js';
import { mortalityOf } from './mortality.js';
import { isStatic, type Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import {
  foreignEndAround,
  handlerEscapes,
  isOtherBranch,
  keepsHandle,
  onlyMakesWay,
  sitesOf,
  unabortedController,
} from './releases.js';
import { siblingOf } from './siblings.js';
import { fieldNameOf, isSelf, spell } from './spelling.js';
import { outlastsSwitch } from './standby.js';
import { isOnlySwapped } from './swaps.js';
import { isPlatformTarget, lifetimeOf, outlivesOwner } from './targets.js';
import {
  calleeOf,
  isComponent,
  reachedFromMethod,
  runnerOf,
  runsAtTeardown,
  teardownFor,
  type Teardown,
} from './teardowns.js';
import { uncalledMethodAround } from './unrun-code.js';
import { endsTarget, handsItselfOver, letsGoOf, releasesByContext } from './wholesale-release.js';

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

/** Whether a call with a name of many meanings connects a slot: `socket.connect(done)` does not. */
function isSurelyListener(owner: Owner, { api, handler, operands, event, call }: ListenerCall): boolean {
  // `dom.addWheelListener(element, fn)` is a function over its first argument, and its receiver only a namespace.
  if (api.event && operands.event && stringOf(operands.event) === undefined) return false;
  // So is `Events.on(element, type, fn)`, unless what comes first is known to be an event.
  const endsInFunction = call.arguments.length > 2 && looksLikeFunction(owner, call.arguments.at(-1)!);
  if (event?.kind === 'variable' && operands.event === call.arguments[0] && endsInFunction) return false;
  // `props.addListener(offset)` is a callback of the parent's, whatever it is named.
  if (operands.target && lastName(operands.target) === 'props' && !looksLikeFunction(owner, handler!.node))
    return false;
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
function mayEndInBase({ bean }: Owner, { handler }: ListenerCall): boolean {
  if (!bean || !opaqueBaseOf(bean)) return false;
  const name = handler?.kind === 'named' ? fieldNameOf(handler.node) : undefined;
  if (!name) return false;
  const [member] = findMembers(bean, name);
  return member ? 'override' in member.node && member.node.override : !findField(bean, name);
}

/** Whether an effect runs again while its component lives, and so adds its listeners once more each time. */
function runsAgain({ kind, node }: Owner): boolean {
  if (kind !== 'effect' || node.parent?.type !== 'CallExpression') return false;
  const dependencies = node.parent.arguments[1];
  return (
    dependencies?.type !== 'ArrayExpression' ||
    dependencies.elements.some((item) => !/ref$/i.test((item && lastName(item)) ?? ''))
  );
}

function comesOnce(event: EventName | undefined): boolean {
  return (
    isFinalEvent(event?.text.replace(/^.*\./, '')) ||
    /^(load|DOMContentLoaded|pageshow|SIG[A-Z]+)$/.test(event?.key ?? '')
  );
}

/** Whether a target is, or is in, a field that the owner never fills, and so is not made anew at each start. */
function isProvided(owner: Owner, add: ListenerCall): boolean {
  const [, field, path] = /^(this\.[^.([]+)([^([]*)$/.exec(add.target.spelling ?? '') ?? [];
  // What is inside an element may be rendered anew.
  if (!field || isComponent(owner) || (path && isDomStyle(add))) return false;
  // Whatever else runs first may fill the field.
  const before = statementsBefore(add.site);
  const isOtherWork = (statement: Node): boolean =>
    nodesIn(statement, 'CallExpression').some((call) => !sitesOf(owner).has(call));
  return valuesIn(owner, field).length === 0 && !before.some(isOtherWork);
}

/** Whether the listener would go on after its owner's end, or its switching off, going by what it is added to. */
function outlastsOwner(owner: Owner, add: ListenerCall, isSwitchedOff: boolean): boolean {
  const { target, event, site, handler, operands } = add;
  // Among other events, as in `'add remove reset'`, such a word is one more that comes often.
  if (comesOnce(event) && (!operands.event || eventNamesOf(owner, operands.event).every(comesOnce))) return false;
  if (runsAtTeardown(owner, site) || endsTarget(owner, target)) return false;
  if (handler?.kind === 'named' && fieldNameOf(handler.node) && handsItselfOver(owner)) return false;
  if (owner.kind === 'effect' && [...target.names].some((name) => name.endsWith('.current'))) {
    const binding = bindingOf(handler!.node);
    return (
      runsAgain(owner) &&
      (handler!.kind === 'fresh' || (binding !== undefined && contains(owner.node, binding.identifier)))
    );
  }
  const lifetime = lifetimeOf(owner, target.node);
  if (lifetime !== 'unknown') return outlivesOwner(lifetime);
  return (isSwitchedOff && isProvided(owner, add)) || isPartLeftAtTeardown(owner, add);
}

/** Whether a removal that could be for anything is for something else, as this add's fellows are removed by name. */
function isForOthers(owner: Owner, removal: ListenerCall, add: ListenerCall): boolean {
  // A target from a table may be any.
  if (add.handler!.kind !== 'named' || !/^this\.[^([]+$/.test(removal.target.spelling ?? '')) return false;
  const isGuess = (['handler', 'event', 'target'] as const).every(
    (aspect) => compare(owner, aspect, add, removal) === 'maybe',
  );
  return isGuess && siblingOf(owner, add) !== undefined;
}

function shortfallOf(owner: Owner, add: ListenerCall): Pick<Leak, 'reason' | 'cause'> | undefined {
  const isLastLeft =
    isOnlySwapped(owner, add) && lifetimeOf(owner, add.target.node) === 'given' && plainlyEnds(owner, add.site);
  const removals = (isLastLeft ? [] : pairingOf(owner).partnersOf(add)).filter(
    (removal) =>
      !onlyMakesWay(owner, removal, add) && !isOtherBranch(owner, removal, add) && !isForOthers(owner, removal, add),
  );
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

/** A plain class with no teardown most often lives as long as what it listens to, so it counts only with `requireTeardown`. */
function mustRemove(owner: Owner, { site, target, handler }: ListenerCall, requireTeardown: boolean): boolean {
  const mortality = mortalityOf(owner, site);
  if (mortality !== 'may' || !requireTeardown) return mortality === 'ends';
  return !opaqueBaseOf(owner.bean!) || (isPlatformTarget(target) && handler?.kind === 'fresh');
}

/** The lone arguments of removals, each with its target. */
const keysRemoved = lazy(
  (owner: Owner): ReadonlySet<string> =>
    new Set(
      pairingOf(owner).removals.flatMap(({ target, operands: { event, handler } }) =>
        handler && !event ? `${target.spelling} ${spell(handler)}` : [],
      ),
    ),
);

/** `removeListener(id)` after `addListener(id, fn)`, where the lone argument is a key and no handler. */
export function isRemovedByKey(owner: Owner, { target, operands, api }: ListenerCall): boolean {
  const key = api.name !== 'addEventListener' && operands.event && spell(operands.event);
  return !!key && keysRemoved(owner).has(`${target.spelling} ${key}`);
}

/** The method that should take off a listener by its very name, as `disable()` should one that `enable()` adds. */
function neglectfulSwitchOf(owner: Owner, add: ListenerCall): Teardown | undefined {
  const switchOff = switchOffFor(owner, add.site);
  if (!switchOff || staysOnPurpose(owner, add) || letsGoOf(owner, switchOff.fn, add.target)) return undefined;
  // An element that is looked up at each start may have been made for it.
  if ([...add.target.names].some((name) => /\.(querySelector|getElementById)\(/.test(name))) return undefined;
  return outlastsSwitch(owner, add, switchOff.fn) ? undefined : switchOff;
}

/** Whether other code may remove a listener. Where the owner removes the same function for another event, only what it calls there may. */
function mayBeRemovedElsewhere(owner: Owner, add: ListenerCall, sibling: ListenerCall | undefined): boolean {
  // A base class may disconnect all the slots that have its object as their context.
  if (isAmbiguous(add.api) && isSelf(add.operands.extra) && owner.bean && opaqueBaseOf(owner.bean)) return true;
  if (!mayEndInBase(owner, add) && !handlerEscapes(owner, add)) return false;
  const remover = sibling && runnerOf(sibling.site);
  const { addIndex, surePartnersOf } = pairingOf(owner);
  const isRemovedThere = (other: ListenerCall): boolean =>
    surePartnersOf(other).some(({ site }) => runnerOf(site) === remover);
  if (!remover || !addIndex.withHandler(add).some(isRemovedThere)) return true;
  return handlerEscapes(owner, add, reachedFromMethod(owner)(remover));
}

/** Whether a teardown calls a method whatever the owner's state. */
function alwaysCalls(owner: Owner, { fn }: Teardown, method: FunctionNode): boolean {
  return ownNodesIn(fn, 'CallExpression').some(
    (call) => calleeOf(owner, call) === method && guardsOf(call).length === 0,
  );
}

/** How an add leaks, if it does. */
export function leakOf(owner: Owner, add: ListenerCall, requireTeardown = false): Leak | undefined {
  const { api, options, operands, site, call } = add;
  if (owner.kind === 'module' || api.once || options.once || isStatic(site)) return undefined;
  // `this.on(target, …)` and `this.events.on(target, …)` keep a list, which the owner's end clears.
  if (operands.targetFirst && (api.name !== 'addEventListener' || spell(call.callee)?.startsWith('this.')))
    return undefined;
  // `on({ open, close })` names its events in a map, which the model does not pair with removals.
  if (api.name === 'on' && (operands.event ?? operands.handler)?.type === 'ObjectExpression') return undefined;
  const shortfall = shortfallOf(owner, add);
  if (!shortfall || keepsHandle(owner, add) || isForwarded(owner, add)) return undefined;
  const sibling = siblingOf(owner, add);
  const switchOff = sibling ? undefined : neglectfulSwitchOf(owner, add);
  if (!sibling) {
    const mustGo = !!switchOff || mustRemove(owner, add, requireTeardown);
    if (!mustGo || options.opaque || !isSurelyListener(owner, add) || !outlastsOwner(owner, add, !!switchOff))
      return undefined;
  }
  if (!requireTeardown && shortfall.reason === 'forgotten' && !switchOff && !isPlainLeak(owner, add, sibling))
    return undefined;
  if (releasesByContext(owner, switchOffFor(owner, site)?.fn) && !isPlatformTarget(add.target)) return undefined;
  if (mayBeRemovedElsewhere(owner, add, sibling) || isRemovedByKey(owner, add)) return undefined;
  const end = teardownFor(owner, site);
  // A teardown that does not switch the owner off is the one place that is sure to run.
  const isSwitchedOffAtEnd = switchOff && (!end || alwaysCalls(owner, end, switchOff.fn));
  return { add, ...shortfall, teardown: isSwitchedOffAtEnd ? switchOff : end, sibling };
}
