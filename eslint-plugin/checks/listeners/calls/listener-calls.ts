import { parametersOf } from '../../../analysis/classes/members.js';
import { argumentsOf, calleeOf, directCallsOf } from '../../../analysis/flow/calls.js';
import { isSelf } from '../../../analysis/flow/places.js';
import type { Unit } from '../../../analysis/flow/unit.js';
import { lazy } from '../../../analysis/lazy.js';
import { thisKey } from '../../../analysis/syntax/access-path.js';
import { isNothing } from '../../../analysis/syntax/alternatives.js';
import {
  contains,
  isFunction,
  lastName,
  parameterTarget,
  receiverOf,
  unwrap,
  type Call,
  type FunctionNode,
  type Node,
} from '../../../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../../../analysis/syntax/bindings.js';
import { callsNamed } from '../../../analysis/syntax/calls.js';
import { stringOf } from '../../../analysis/syntax/constants.js';
import { fileOf, squeezed, type SourceFile } from '../../../analysis/syntax/source-file.js';
import type { ListenerApi } from '../../../apis/schema.js';
import { RESOURCES } from '../../../model/api-lookup.js';
import {
  listenerMethodCallsIn,
  listenerMethodNamed,
  listenerMethodOn,
  methodCalledBy,
  methodIn,
  type ListenerMethod,
} from '../../../model/listener-methods.js';
import { ownerOf, teardownsReturnedBy, type Owner } from '../../../model/owners/owners.js';
import { eventNamesOf, type EventName } from './events.js';
import { handlerAt, isBindCall, isCalledByMistake, isKnownFunction, type Handler } from './handlers.js';
import { FOREIGN_OPTIONS, NO_OPTIONS, optionsAt, type ListenerOptions } from './options.js';
import { isPageTarget, targetAt, type Target } from './targets.js';

/** The arguments of an add or a removal, by their meaning. */
export interface Operands {
  /** Nothing for the global `addEventListener(…)`. */
  readonly target: Node | undefined;
  readonly event: Node | undefined;
  readonly handler: Node | undefined;
  /** What follows the handler: the DOM's options, or an emitter's context. */
  readonly extra: Node | undefined;
  /** As in `this.on(target, type, fn)`. */
  readonly targetFirst: boolean;
}

/** One add or removal for one event: a call that loops over three events makes three. */
export interface ListenerCall {
  readonly method: ListenerMethod;
  readonly call: Call;
  /** Where the operands are written: the call itself, or the call of a helper that passes them on to it. */
  readonly site: Call;
  readonly operands: Operands;
  readonly target: Target;
  /** Nothing for an add that takes no event, and for a removal from all events. */
  readonly event: EventName | undefined;
  /** Nothing for a removal of all handlers. */
  readonly handler: Handler | undefined;
  readonly options: ListenerOptions;
}

interface Found {
  readonly call: Call;
  readonly method: ListenerMethod;
}

/** `a` for the last call in `a.on(…).on(…)`. */
function chainStart(call: Call): Node | undefined {
  const receiver = receiverOf(call);
  if (receiver?.type !== 'CallExpression' || !receiverOf(receiver)) return receiver;
  const method = methodCalledBy(receiver);
  return method && !method.api.ambiguous ? chainStart(receiver) : receiver;
}

function isText(node: Node): boolean {
  const { type } = unwrap(node);
  return type === 'TemplateLiteral' || type === 'ArrayExpression' || stringOf(node) !== undefined;
}

function takesTargetFirst(unit: Unit, receiver: Node | undefined, [first, second, third]: readonly Node[]): boolean {
  if (!first || !second || isText(first) || isNothing(first)) return false;
  if (isText(second)) return true;
  if (third && isPageTarget(targetAt(unit, first))) return true;
  if (!third || (receiver && !isSelf(receiver)) || isSelf(third) || isKnownFunction(unit, second)) return false;
  return isKnownFunction(unit, third) || (!receiver && !/^(Literal|ObjectExpression)$/.test(third.type));
}

function operandsOf(unit: Unit, { call, method }: Found): Operands | undefined {
  const { api, role } = method;
  const receiver = chainStart(call);
  const args: readonly Node[] = call.arguments;
  const [first, second, third, fourth] = args;
  if (!method.event && !api.ambiguous && takesTargetFirst(unit, receiver, args))
    return { target: first, event: second, handler: third, extra: fourth, targetFirst: true };
  if (!receiver && (api.third !== 'options' || bindingOf(call.callee))) return undefined;
  const plain = { target: receiver, targetFirst: false };
  if (!first) return role === 'add' ? undefined : { ...plain, event: undefined, handler: undefined, extra: undefined };
  const eventless = api.eventless || api.ambiguous || (method.name.endsWith('Listener') && api.third !== 'options');
  const startsWithHandler =
    !isText(first) &&
    (isKnownFunction(unit, first) || (second ? eventless && isSelf(second) : eventless || role === 'add'));
  if (startsWithHandler) return { ...plain, event: undefined, handler: first, extra: second };
  // A selector or a layer may stand between the event and the handler.
  const skips = second && third && !isKnownFunction(unit, second) && (isText(second) || isKnownFunction(unit, third));
  return { ...plain, event: first, handler: skips ? third : second, extra: skips ? fourth : third };
}

/** Whether a call goes to the unit's own method, which has no parameter for options and so settles them itself. */
function settlesOptions(unit: Unit, call: Call, { targetFirst }: Operands): boolean {
  const own = calleeOf(unit, call);
  const parameters = own && parametersOf(own);
  return !!parameters && parameters.length <= (targetFirst ? 3 : 2) && parameters.at(-1)?.type !== 'RestElement';
}

function optionsOf(unit: Unit, { call, method: { api } }: Found, operands: Operands): ListenerOptions {
  const { extra } = operands;
  if (api.third && api.third !== 'options') return FOREIGN_OPTIONS;
  if (!extra) return settlesOptions(unit, call, operands) ? FOREIGN_OPTIONS : NO_OPTIONS;
  if (isSelf(extra)) return NO_OPTIONS;
  if (api.third === 'options' || unwrap(extra).type === 'ObjectExpression') return optionsAt(unit, extra);
  // What follows an emitter's handler by name is its context, unless it plainly holds a way to end it.
  const { signal, once } = optionsAt(unit, extra);
  return signal || once ? { ...NO_OPTIONS, signal, once } : NO_OPTIONS;
}

function callsFrom(owner: Owner, found: Found, site: Call, operands: Operands): ListenerCall[] {
  const { unit } = owner;
  const { call } = found;
  const method = listenerMethodOn(unit, operands.target, found.method);
  const given = operands.handler && !isNothing(operands.handler) ? handlerAt(owner, operands.handler) : undefined;
  const isNone = given && method.role === 'remove' && isCalledByMistake(unit, given.node);
  const handler: Handler | undefined = isNone ? { ...given, kind: 'named', aliases: new Map() } : given;
  if (method.role === 'add' && !handler) return [];
  const target = targetAt(unit, operands.target);
  const options = optionsOf(unit, { call, method }, operands);
  const events: (EventName | undefined)[] =
    operands.event && !isNothing(operands.event)
      ? eventNamesOf(unit, operands.event)
      : [
          method.event
            ? { kind: 'value', key: `${method.event}Listener`, text: method.name, node: undefined }
            : undefined,
        ];
  return events.map((event) => ({ method, call, site, operands, target, event, handler, options }));
}

function functionTaking(node: Node | undefined): FunctionNode | undefined {
  const binding = node && bindingOf(node);
  return binding?.kind === 'parameter' && isFunction(binding.declaration) ? binding.declaration : undefined;
}

/** A helper such as `listen(target, type, fn)` adds once for each call of it, with that call's arguments. */
function instancesOf(owner: Owner, found: Found, operands: Operands): ListenerCall[] {
  const helper = functionTaking(operands.handler) ?? functionTaking(operands.event);
  // A call of the owner's own `on()` is already read as an add, and one that returns its teardown as a start of its own.
  const isPlain = helper && teardownsReturnedBy(helper).length === 0;
  const sites = isPlain ? directCallsOf(owner.unit, helper).filter((site) => !methodCalledBy(site)) : [];
  if (!helper || sites.length === 0) return callsFrom(owner, found, found.call, operands);
  const parameters = parametersOf(helper).map(parameterTarget);
  const parameter = operands.handler && bindingOf(operands.handler);
  // A helper that also keeps the function has a way to name it later, even one that was written inline.
  const keepsHandler = found.method.role === 'add' && parameter !== undefined && readsOf(parameter).length > 1;
  const asKept = (call: ListenerCall): ListenerCall =>
    keepsHandler && call.handler ? { ...call, handler: { ...call.handler, kind: 'variable' } } : call;
  return sites.flatMap((site) => {
    const passed = (node: Node | undefined): Node | undefined => {
      const at = node ? parameters.indexOf(bindingOf(node)?.identifier ?? site) : -1;
      return at < 0 ? node : (argumentsOf(site)[at] ?? (parameters[at]!.parent === helper ? undefined : node));
    };
    const { target, event, handler, extra, targetFirst } = operands;
    const substituted = {
      target: passed(target) ?? target,
      event: passed(event),
      handler: passed(handler),
      extra: passed(extra),
      targetFirst,
    };
    return callsFrom(owner, found, site, substituted).map(asKept);
  });
}

const BARE: ListenerApi = { add: ['add'], remove: ['remove'], eventless: true };

/** An inline function may be a predicate, or a callback for when the work is done; one that runs a method is neither. */
function takesNewListener(call: Call): boolean {
  const [node, more] = call.arguments;
  if (!node || more || !receiverOf(call)) return false;
  const run =
    node.type === 'ArrowFunctionExpression' && node.body.type === 'CallExpression' ? node.body.callee : undefined;
  const method = run ?? (isBindCall(node) ? receiverOf(node) : undefined);
  return !!method && thisKey(method) !== undefined;
}

/** `add` and `remove` mean too much to go by their names. They count where both are given the same new function. */
export const bareCallsIn = lazy((file: SourceFile): readonly Found[] => {
  const textOfCall = (call: Call): string =>
    `${squeezed(receiverOf(call)).replace(/^this\./, '')} ${squeezed(call.arguments[0])}`;
  const removals = listenerMethodNamed('remove', file) ? [] : callsNamed(file, ['remove']).filter(takesNewListener);
  const adds = removals.length > 0 ? callsNamed(file, ['add']).filter(takesNewListener) : [];
  const [added, removed] = [new Set(adds.map(textOfCall)), new Set(removals.map(textOfCall))];
  return [...adds, ...removals]
    .filter((call) => added.has(textOfCall(call)) && removed.has(textOfCall(call)))
    .map((call) => ({ call, method: methodIn(BARE, lastName(call.callee)!)! }));
});

/** A class that is nested in other code has a `this` of its own. */
function sharesThis(part: Node, call: Call): boolean {
  const { kind, node } = ownerOf(call);
  return (kind !== 'class' && kind !== 'constructor') || node === ownerOf(part).node;
}

const foundIn = lazy((part: Node): readonly Found[] =>
  [
    ...listenerMethodCallsIn(part).map((call) => ({ call, method: methodCalledBy(call)! })),
    ...bareCallsIn(fileOf(part)).filter(({ call }) => contains(part, call)),
  ].filter(({ call }) => sharesThis(part, call) && !RESOURCES.at(call.callee)?.entry.arguments),
);

/** The adds and removals in all the code that speaks of an owner's things, in source order within each part. */
export const listenerCallsOf = lazy((owner: Owner): readonly ListenerCall[] =>
  owner.unit.parts.flatMap(foundIn).flatMap((found) => {
    const operands = operandsOf(owner.unit, found);
    return operands ? instancesOf(owner, found, operands) : [];
  }),
);

export function isOneOff({ method, options }: ListenerCall): boolean {
  return method.once || options.once;
}

/** Whether the method is the DOM's, or is named as that is. */
export function isDomStyle({ method }: ListenerCall): boolean {
  return method.api.third === 'options' || method.api.handleOnly === true;
}
