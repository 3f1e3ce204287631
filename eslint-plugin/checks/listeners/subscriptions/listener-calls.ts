import { parametersOf } from '../../../analysis/classes/members.js';
import { lazy } from '../../../analysis/lazy.js';
import { isNothing } from '../../../analysis/syntax/alternatives.js';
import {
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
import { stringOf } from '../../../analysis/syntax/constants.js';
import { fileOf } from '../../../analysis/syntax/source-file.js';
import { eventNamesOf, type EventName } from './event-names.js';
import { argumentsOf, callsOf } from './gifts.js';
import { handlerAt, isCalledByMistake, looksLikeFunction, type Handler } from './handlers.js';
import { apiCallsIn, apiNamed, isAmbiguous, type ApiCall, type ListenerApi } from './listener-apis.js';
import { FOREIGN_OPTIONS, NO_OPTIONS, optionsAt, type ListenerOptions } from './listener-options.js';
import { ownerOf, type Owner } from './owners.js';
import { isSelf } from './spelling.js';
import { targetAt, type Target } from './targets.js';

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
  readonly api: ListenerApi;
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

/** `a` for the last call in `a.on(…).on(…)`. */
function chainStart(call: Call): Node | undefined {
  const receiver = receiverOf(call);
  if (receiver?.type !== 'CallExpression' || !receiverOf(receiver)) return receiver;
  const api = apiNamed(lastName(receiver.callee), fileOf(call).vocabulary);
  return api && !isAmbiguous(api) ? chainStart(receiver) : receiver;
}

function isText(node: Node): boolean {
  const { type } = unwrap(node);
  return type === 'TemplateLiteral' || type === 'ArrayExpression' || stringOf(node) !== undefined;
}

function takesTargetFirst(owner: Owner, receiver: Node | undefined, [first, second, third]: readonly Node[]): boolean {
  if (!first || !second || isText(first) || isNothing(first)) return false;
  if (isText(second)) return true;
  if (!third || (receiver && !isSelf(receiver)) || isSelf(third) || looksLikeFunction(owner, second)) return false;
  return looksLikeFunction(owner, third) || (!receiver && !/^(Literal|ObjectExpression)$/.test(third.type));
}

function operandsOf(owner: Owner, { call, api }: ApiCall): Operands | undefined {
  const receiver = chainStart(call);
  const args: readonly Node[] = call.arguments;
  const [first, second, third, fourth] = args;
  if (!api.event && !isAmbiguous(api) && takesTargetFirst(owner, receiver, args))
    return { target: first, event: second, handler: third, extra: fourth, targetFirst: true };
  if (!receiver && (!api.name.endsWith('EventListener') || bindingOf(call.callee))) return undefined;
  const plain = { target: receiver, targetFirst: false };
  if (!first)
    return api.role === 'add' ? undefined : { ...plain, event: undefined, handler: undefined, extra: undefined };
  const eventless = api.event !== undefined || isAmbiguous(api) || /^(add|remove)Listener$/.test(api.name);
  const startsWithHandler =
    !isText(first) &&
    (looksLikeFunction(owner, first) || (second ? eventless && isSelf(second) : eventless || api.role === 'add'));
  if (startsWithHandler) return { ...plain, event: undefined, handler: first, extra: second };
  // A selector or a layer may stand between the event and the handler.
  const skips =
    second && third && !looksLikeFunction(owner, second) && (isText(second) || looksLikeFunction(owner, third));
  return { ...plain, event: first, handler: skips ? third : second, extra: skips ? fourth : third };
}

function eventsOf(owner: Owner, { event, name }: ListenerApi, node: Node | undefined): (EventName | undefined)[] {
  if (node && !isNothing(node)) return eventNamesOf(owner, node);
  return [event ? { kind: 'value', key: `${event}Listener`, text: name, node: undefined } : undefined];
}

/** Whether a call goes to the owner's own method, which has no parameter for options and so settles them itself. */
function settlesOptions(owner: Owner, { call, api }: ApiCall, { target, targetFirst }: Operands): boolean {
  const method = isSelf(targetFirst ? receiverOf(call) : target) ? owner.methods.get(api.name) : undefined;
  if (!method) return false;
  const parameters = parametersOf(method);
  return parameters.length <= (targetFirst ? 3 : 2) && parameters.at(-1)?.type !== 'RestElement';
}

function optionsOf(owner: Owner, found: ApiCall, operands: Operands): ListenerOptions {
  const { extra } = operands;
  if (!extra) return settlesOptions(owner, found, operands) ? FOREIGN_OPTIONS : NO_OPTIONS;
  if (isSelf(extra)) return NO_OPTIONS;
  if (found.api.name.endsWith('EventListener') || unwrap(extra).type === 'ObjectExpression')
    return optionsAt(owner, extra);
  // What follows an emitter's handler by name is its context, unless it plainly holds a way to end it.
  const { signal, once } = optionsAt(owner, extra);
  return signal || once ? { ...NO_OPTIONS, signal, once } : NO_OPTIONS;
}

function callsFrom(owner: Owner, { call, api }: ApiCall, site: Call, operands: Operands): ListenerCall[] {
  const given = operands.handler && !isNothing(operands.handler) ? handlerAt(owner, operands.handler) : undefined;
  const isNone = given && api.role === 'remove' && isCalledByMistake(owner, given.node);
  const handler: Handler | undefined = isNone ? { ...given, kind: 'named' } : given;
  if (api.role === 'add' && !handler) return [];
  const target = targetAt(owner, operands.target);
  const options = optionsOf(owner, { call, api }, operands);
  return eventsOf(owner, api, operands.event).map((event) => ({
    api,
    call,
    site,
    operands,
    target,
    event,
    handler,
    options,
  }));
}

function functionTaking(node: Node | undefined): FunctionNode | undefined {
  const binding = node && bindingOf(node);
  return binding?.kind === 'parameter' && isFunction(binding.declaration) ? binding.declaration : undefined;
}

/** A helper such as `listen(target, type, fn)` adds once for each call of it, with that call's arguments. */
function instancesOf(owner: Owner, found: ApiCall, operands: Operands): ListenerCall[] {
  const helper = functionTaking(operands.handler) ?? functionTaking(operands.event);
  // A call of the owner's own `on()` is already read as an add.
  const isAdder = (site: Call): boolean => apiNamed(lastName(site.callee), fileOf(site).vocabulary) !== undefined;
  const sites = helper && owner.scope.flatMap((part) => callsOf(helper, part)).filter((site) => !isAdder(site));
  if (!helper || !sites?.length) return callsFrom(owner, found, found.call, operands);
  const parameters = parametersOf(helper).map(parameterTarget);
  const parameter = operands.handler && bindingOf(operands.handler);
  // A helper that also keeps the function has a way to name it later, even one that was written inline.
  const keepsHandler = found.api.role === 'add' && parameter !== undefined && readsOf(parameter).length > 1;
  const asKept = (call: ListenerCall): ListenerCall =>
    keepsHandler && call.handler ? { ...call, handler: { ...call.handler, kind: 'variable' } } : call;
  return sites.flatMap((site) => {
    const passed = (node: Node | undefined): Node | undefined => {
      const at = node ? parameters.indexOf(bindingOf(node)?.identifier ?? site) : -1;
      if (at < 0) return node;
      return argumentsOf(site)[at] ?? (parameters[at]!.parent === helper ? undefined : node);
    };
    const { target, event, handler, extra, targetFirst } = operands;
    return callsFrom(owner, found, site, {
      target: passed(target) ?? target,
      event: passed(event),
      handler: passed(handler),
      extra: passed(extra),
      targetFirst,
    }).map(asKept);
  });
}

/** The adds and removals in all the code that speaks of an owner's things, in source order within each class. */
export const listenerCallsOf = lazy((owner: Owner): readonly ListenerCall[] =>
  owner.scope
    .flatMap((part) => apiCallsIn(part).filter(({ call }) => sharesThis(part, call)))
    .flatMap((found) => {
      const operands = operandsOf(owner, found);
      return operands ? instancesOf(owner, found, operands) : [];
    }),
);

/** A class that is nested in other code has a `this` of its own. */
function sharesThis(part: Node, call: Call): boolean {
  const { kind, node } = ownerOf(call);
  return (kind !== 'class' && kind !== 'constructor') || node === ownerOf(part).node;
}
