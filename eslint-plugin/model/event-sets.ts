import type { Bean } from '../analysis/classes/bean.js';
import { allMembersOf, findMembers } from '../analysis/classes/inheritance.js';
import { isCallable, parameterName, parametersOf, visibilityOf, type Member } from '../analysis/classes/members.js';
import { lazy } from '../analysis/lazy.js';
import { lastName, propertyValue, type Node, type NodeOf } from '../analysis/syntax/ast.js';
import { functionOf, valueOf } from '../analysis/syntax/bindings.js';
import { tagsOf } from '../analysis/syntax/jsdoc.js';
import { ownNodesIn, resultsOf } from '../analysis/syntax/node-index.js';
import { parameterTypeOf, resultTypeOf, statedResultOf } from '../analysis/types/declared.js';
import { memberType } from '../analysis/types/expressions.js';
import { isPrimitive, optionsOf, withoutNullish, type Type } from '../analysis/types/type.js';
import { reachedFrom } from './call-graph.js';
import { decapitalize } from './names.js';

/** A way to listen to a bean: an adder, with a remover or returning one. */
export interface EventSet {
  /** `tick` for `addTickListener`, and for `on(type: 'tick', listener)`. `*` where the adder takes any event or none. */
  readonly name: string;
  readonly add: Member;
  /** Nothing where the adder returns its remover. */
  readonly remove: Member | undefined;
  readonly unicast: boolean;
  /** Whether the adder and the remover take the event's name before the listener. */
  readonly takesEventName: boolean;
  /** The adder's parameter for the listener. */
  readonly listener: Node;
}

/** `Tick` for `addTickListener` or `removeTickListener`. */
export function listenerTypeName(name: string, verb: 'add' | 'remove'): string | undefined {
  return name.startsWith(verb) ? /^(\p{Lu}.*)Listener$/u.exec(name.slice(verb.length))?.[1] : undefined;
}

/** The names that a remover for this adder may have; none when the name is not an adder's. */
export function removerNames({ name, bean }: Member): string[] {
  const names = bean.file.vocabulary.listenerPairs.flatMap(({ add, remove }) => (add === name ? remove : []));
  const type = listenerTypeName(name, 'add');
  return names.length === 0 && type ? [`remove${type}Listener`] : names;
}

const HANDLE_METHODS = ['dispose', 'unsubscribe', 'remove', 'off', 'disconnect', 'cancel', 'close', '[Symbol.dispose]'];

/** Whether an adder gives back a function, or a handle with a method, that undoes it. */
export const returnsRemover = lazy((adder: Member): boolean => {
  const stated = adder.signatures.some((signature) => {
    const result = statedResultOf(signature);
    if (!result) return false;
    if (result.kind === 'object') return result.fields().some(({ name }) => HANDLE_METHODS.includes(name));
    return result.kind === 'function' || /Dispos|Subscription|Unsub|Unlisten|Cleanup|Remover/.test(result.text);
  });
  return (
    stated ||
    (adder.body ? resultsOf(adder.body) : []).map(valueOf).some((result) => {
      if (result.type === 'ObjectExpression') return HANDLE_METHODS.some((name) => propertyValue(result, name));
      return (
        functionOf(result) !== undefined || (result.type === 'CallExpression' && lastName(result.callee) === 'bind')
      );
    })
  );
});

/** The method that ends a handle of a type; nothing when the handle is itself a function. */
export function endingOf(handle: Type, literals: readonly NodeOf<'ObjectExpression'>[] = []): string | undefined {
  const declared = HANDLE_METHODS.find(
    (name) => memberType(handle, name).kind === 'function' || literals.some((literal) => propertyValue(literal, name)),
  );
  if (declared ?? handle.kind === 'function') return declared;
  if (handle.kind === 'global' && handle.name === 'Disposable') return '[Symbol.dispose]';
  return /Disposable/.test(handle.text) ? 'dispose' : /Subscription/.test(handle.text) ? 'unsubscribe' : undefined;
}

/** How what an adder returns undoes it: by `()`, or by a method such as `.dispose`. */
export function releaseOf({ signatures, body }: Member): string {
  const literals = (body ? resultsOf(body) : []).map(valueOf).filter((result) => result.type === 'ObjectExpression');
  const method = endingOf(resultTypeOf(signatures[0]!), literals);
  return method ? `.${method}` : '()';
}

const TOO_MANY = /TooManyListeners/;

/** Whether an adder throws `TooManyListenersError`, or says that it does. */
function isUnicast(adder: Member): boolean {
  if (!TOO_MANY.test(adder.bean.file.text)) return false;
  const documented = adder.declarations
    .flatMap((node) => tagsOf(node, 'throws'))
    .some(({ type, text }) => TOO_MANY.test(type || text));
  return (
    documented ||
    [...reachedFrom(adder.bean, [adder])]
      .flatMap(({ body }) => (body ? ownNodesIn(body, 'ThrowStatement') : []))
      .map(({ argument }) => valueOf(argument))
      .some((error) => 'callee' in error && TOO_MANY.test(lastName(error.callee) ?? ''))
  );
}

const LISTENER_NAME = /listener|handler|callback|observer|subscriber|^(fn|cb|func|slot)$/i;

function listenerAmong(parameters: readonly Node[], isSurelyAdder: boolean): Node | undefined {
  return (
    parameters.find((parameter) => withoutNullish(parameterTypeOf(parameter)).kind === 'function') ??
    parameters.find((parameter) => LISTENER_NAME.test(parameterName(parameter) ?? '')) ??
    (isSurelyAdder
      ? parameters.slice(0, 2).findLast((parameter) => parameterTypeOf(parameter).kind !== 'primitive')
      : undefined)
  );
}

function eventSetsFrom(bean: Bean, add: Member): EventSet[] {
  const names = removerNames(add);
  if (names.length === 0 || !isCallable(add) || visibilityOf(add) !== 'public') return [];
  const remove = names
    .flatMap((name) => findMembers(bean, name))
    .find((member) => isCallable(member) && visibilityOf(member) === 'public');
  if (!remove && !returnsRemover(add)) return [];
  const type = listenerTypeName(add.name, 'add');
  return add.signatures.flatMap((signature) => {
    const parameters = parametersOf(signature);
    // `connect` and `subscribe` have other meanings too, so there the parameter must look like a listener.
    const listener = listenerAmong(parameters, add.name === 'on' || add.name.endsWith('Listener'));
    if (!listener) return [];
    const takesEventName = listener !== parameters[0];
    const set = { add, remove, unicast: isUnicast(add), takesEventName, listener };
    if (type && !(type === 'Event' && takesEventName)) return { ...set, name: decapitalize(type) };
    const events = takesEventName ? optionsOf(parameterTypeOf(parameters[0]!)) : [];
    const spelled = events.flatMap((event) =>
      event.kind === 'primitive' && isPrimitive(event, 'string') && event.literal ? String(event.literal) : [],
    );
    return (spelled.length > 0 ? spelled : ['*']).map((name) => ({ ...set, name }));
  });
}

/** The public instance event sets, own and inherited. Of two adders for one event, the first stands for both. */
export const eventSetsOf = lazy((bean: Bean): readonly EventSet[] => {
  const sets = new Map<string, EventSet>();
  for (const set of allMembersOf(bean).flatMap((member) => eventSetsFrom(bean, member)))
    if (!sets.has(set.name)) sets.set(set.name, set);
  return [...sets.values()];
});
