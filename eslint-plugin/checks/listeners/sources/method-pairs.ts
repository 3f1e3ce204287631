import { membersOf, type Bean } from '../../../analysis/classes/bean.js';
import { allMembersOf, findMembers, lineageOf } from '../../../analysis/classes/inheritance.js';
import { usesIn } from '../../../analysis/classes/member-uses.js';
import {
  isCallable,
  isOptionalParameter,
  parameterName,
  parametersOf,
  visibilityOf,
  type Member,
} from '../../../analysis/classes/members.js';
import { lazy } from '../../../analysis/lazy.js';
import { lastName, receiverOf, unwrap, type Call, type FunctionNode, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../../../analysis/syntax/bindings.js';
import { typeDeclarationsOf } from '../../../analysis/syntax/declarations.js';
import { nodesIn, resultsOf } from '../../../analysis/syntax/node-index.js';
import { textOf } from '../../../analysis/syntax/source-file.js';
import { fits } from '../../../analysis/types/compare.js';
import { parameterTypeOf } from '../../../analysis/types/declared.js';
import { withoutNullish } from '../../../analysis/types/type.js';
import { isListedName } from '../../../model/api-lookup.js';
import { reachedFrom, teardownsOf } from '../../../model/call-graph.js';
import { listenerTypeName, removerNames, returnsRemover } from '../../../model/event-sets.js';
import { LISTENER_PARAMETER, type SourceFunction, type SourceFunctions } from '../../../model/event-sources.js';
import { methodCalledBy } from '../../../model/listener-methods.js';
import { DEFAULT_VOCABULARY } from '../../../model/vocabulary.js';
import { isDiscarded, keepingsIn, methodCallsIn, parameterBindings, storeOf, type Keeping } from './stores.js';

/** A name that promises a twin. `on` and `subscribe` do not: many have no way back, by design. */
function promisesTwin({ name, bean }: Member, verb: 'add' | 'remove'): boolean {
  if (name === `${verb}Listener` || listenerTypeName(name, verb)) return true;
  return bean.file.vocabulary.listenerPairs
    .slice(DEFAULT_VOCABULARY.listenerPairs.length)
    .some((pair) => pair[verb] === name);
}

function publicMethods(bean: Bean, verb: 'add' | 'remove'): Member[] {
  return membersOf(bean).filter(
    (member) =>
      isCallable(member) &&
      promisesTwin(member, verb) &&
      parametersOf(member.signatures[0]!).length > 0 &&
      visibilityOf(member) === 'public',
  );
}

function adderNames({ name, bean }: Member): string[] {
  return [
    name.replace(/^remove/, 'add'),
    ...bean.file.vocabulary.listenerPairs.flatMap(({ add, remove }) => (remove === name ? add : [])),
  ].filter((add) => add !== name);
}

function twinOf(member: Member, names: readonly string[]): Member | undefined {
  return names.flatMap((name) => findMembers(member.bean, name, member.static))[0];
}

function givesResult({ body }: Member): boolean {
  return !!body && resultsOf(body).some((result) => unwrap(result).type !== 'ThisExpression');
}

function othersOf(member: Member): Member[] {
  return (member.static ? membersOf(member.bean) : allMembersOf(member.bean)).filter(
    (other) => other !== member && other.body,
  );
}

/** Whether some code takes entries out of a collection, or puts another collection in its place. */
function takesOutOf(code: Node, isStore: (node: Node) => boolean): boolean {
  const calls = nodesIn(code, 'CallExpression').filter((call) => {
    const name = lastName(call.callee) ?? '';
    return /^(delete|clear|splice|pop|shift)$/.test(name) || methodCalledBy(call)?.role === 'remove';
  });
  const targets = [
    ...nodesIn(code, 'AssignmentExpression').map(({ left }) => unwrap(left)),
    ...nodesIn(code, 'UnaryExpression').flatMap(({ operator, argument }) => (operator === 'delete' ? argument : [])),
  ];
  return [
    ...calls.flatMap((call) => receiverOf(call) ?? []),
    ...targets.flatMap((target) => [target, ...(target.type === 'MemberExpression' ? [target.object] : [])]),
  ].some(isStore);
}

/** Whether an adder arranges for the listener's end itself, as at the abort of a signal or after one call. */
function takesOutItself(adder: FunctionNode): boolean {
  const later = [...nodesIn(adder, 'ArrowFunctionExpression'), ...nodesIn(adder, 'FunctionExpression')];
  return later.some((fn) => fn !== adder && takesOutOf(fn, (node) => !!storeOf(node)?.startsWith('this.')));
}

/** Whether a caller has some other way to take a listener out of a store, short of ending the object. */
function hasOtherWayOut(adder: Member, store: string): boolean {
  const { bean } = adder;
  const isEnd = (other: Member): boolean => other.kind === 'constructor' || teardownsOf(bean).includes(other);
  const ways = othersOf(adder).filter((other) => !isEnd(other) && !promisesTwin(other, 'add'));
  const field = store.replace(/\[\].*/, '');
  const isStore = (node: Node): boolean => storeOf(node)?.replace(/\[\].*/, '') === field;
  const isHandedOn = ({ arguments: args }: Call): boolean => args.length > 1 && isStore(args[0]!);
  return [...reachedFrom(bean, ways)].some(
    ({ node }) => takesOutOf(node, isStore) || nodesIn(node, 'CallExpression').some(isHandedOn),
  );
}

export interface LoneAdder {
  readonly adder: Member;
  /** Where it keeps the listener, or else the adder of one of its fields that it hands the listener to. */
  readonly keeping?: Keeping;
  readonly forwarding?: Call;
}

/** After an event that comes once, there is nothing to stop listening to. */
function isForLastEvent({ name, bean }: Member): boolean {
  const event = listenerTypeName(name, 'add')?.toLowerCase();
  return isListedName('onceEvents', event, bean.file) || isListedName('finalEvents', event, bean.file);
}

/**
 * Adders whose listeners can never be taken off again. A bare `addListener` in a class with no remover is a hook for its
 * maker, and counts only with `suspects`.
 */
export function loneAddersOf(bean: Bean, suspects: boolean): LoneAdder[] {
  const isHook = ({ name }: Member): boolean => name === 'addListener' && publicMethods(bean, 'remove').length === 0;
  return addersWithNoWayBack(bean).filter(({ adder }) => !isForLastEvent(adder) && (suspects || !isHook(adder)));
}

function addersWithNoWayBack(bean: Bean): LoneAdder[] {
  return publicMethods(bean, 'add').flatMap((adder): LoneAdder[] => {
    if (twinOf(adder, removerNames(adder)) || lineageOf(bean).unseenBase || returnsRemover(adder) || givesResult(adder))
      return [];
    const { body } = adder;
    if (!body) return adder.node.type === 'TSAbstractMethodDefinition' ? [{ adder }] : [];
    const parameters = parameterBindings(body);
    const handedOn = nodesIn(body, 'CallExpression').filter((call) =>
      call.arguments.some((argument) => parameters.includes(bindingOf(argument)!)),
    );
    const subscribing = handedOn.filter((call) => /^(on|add\w*Listener)$/.test(lastName(call.callee) ?? ''));
    if (takesOutItself(body)) return [];
    const keeping = keepingsIn(body).findLast(({ store }) => store.startsWith('this.'));
    // What subscribes to something else and notes it down is a helper for the bean's own listening.
    if (keeping) return subscribing.length > 0 || hasOtherWayOut(adder, keeping.store) ? [] : [{ adder, keeping }];
    const forwarding = subscribing.find(
      (call) => lastName(call.callee) === adder.name && listenerTypeName(adder.name, 'add') !== 'Event',
    );
    const store = forwarding && storeOf(receiverOf(forwarding) ?? forwarding);
    return store?.startsWith('this.') && !hasOtherWayOut(adder, store) ? [{ adder, forwarding }] : [];
  });
}

/** Removers that take from a list to which nothing adds. */
export function loneRemoversOf(bean: Bean): Member[] {
  return publicMethods(bean, 'remove').filter((remover) => {
    if (twinOf(remover, adderNames(remover)) || lineageOf(bean).unseenBase) return false;
    // `addListenerForTag` is an adder too.
    const isAdder = ({ name }: Member): boolean => adderNames(remover).some((start) => name.startsWith(start));
    if (!remover.body || othersOf(remover).some(isAdder)) return false;
    const [store] = methodCallsIn(remover.body, 'delete', 'splice', 'filter').map(({ receiver }) => storeOf(receiver));
    const field = store && /^this\.([^.[]+)/.exec(store)?.[1];
    const mayAdd = (other: Member): boolean =>
      parametersOf(other.body!).length > 0 &&
      usesIn(other).some(({ name }) => name === field) &&
      (keepingsIn(other.body!).length > 0 ||
        methodCallsIn(other.body!, 'set', 'add', 'push').some(({ receiver }) => storeOf(receiver) === store));
    return !!field && !othersOf(remover).some(mayAdd);
  });
}

export type Disagreement = { readonly adder: Member; readonly remover: Member } & (
  { readonly kind: 'order' | 'count' } | { readonly kind: 'type'; readonly added: Node; readonly removed: Node }
);

/** Two named listener types of this file that are declared differently, and neither in terms of the other. */
function areUnrelatedNames(a: Node, b: Node): boolean {
  const [first, second] = [a, b].map((parameter) => {
    const name = parameterTypeOf(parameter).text;
    const [node] = typeDeclarationsOf(name, parameter);
    const shape =
      node?.type === 'TSTypeAliasDeclaration'
        ? node.typeAnnotation
        : node?.type === 'TSInterfaceDeclaration' && node.extends.length === 0
          ? node.body
          : undefined;
    return shape && !/\b(any|unknown|never|Function)\b/.test(textOf(shape))
      ? { name, shape: textOf(shape) }
      : undefined;
  });
  return (
    !!first &&
    !!second &&
    first.shape !== second.shape &&
    !first.shape.includes(second.name) &&
    !second.shape.includes(first.name)
  );
}

function disagreement(adder: Member, remover: Member): Disagreement | undefined {
  // What an adder returns, such as an id, is what its remover takes.
  if (adder.signatures.length !== 1 || remover.signatures.length !== 1 || givesResult(adder)) return undefined;
  const [given, taken] = [adder, remover].map(({ signatures }) => parametersOf(signatures[0]!)) as [Node[], Node[]];
  if (
    [...given, ...taken].some(({ type }) => type === 'RestElement') ||
    (adder.body && textOf(adder.body).includes('arguments'))
  )
    return undefined;
  const [givenNames, takenNames] = [given.map(parameterName), taken.map(parameterName)];
  const shared = takenNames.filter((name) => name !== undefined && givenNames.includes(name));
  const inAdderOrder = givenNames.filter((name) => shared.includes(name));
  if (shared.some((name, at) => name !== inAdderOrder[at])) return { kind: 'order', adder, remover };
  if (taken.filter((parameter) => !isOptionalParameter(parameter)).length > given.length)
    return { kind: 'count', adder, remover };
  if (given.length !== taken.length) return undefined;
  for (const [at, added] of given.entries()) {
    const removed = taken[at]!;
    if (
      fits(withoutNullish(parameterTypeOf(added)), parameterTypeOf(removed)) === 'no' ||
      areUnrelatedNames(added, removed)
    )
      return { kind: 'type', adder, remover, added, removed };
  }
  return undefined;
}

/** Pairs whose remover, declared in this bean, cannot be called with what the adder was given. */
export function disagreementsOf(bean: Bean): Disagreement[] {
  return publicMethods(bean, 'remove').flatMap((remover) => {
    const adder = twinOf(remover, adderNames(remover));
    return (adder && isCallable(adder) && disagreement(adder, remover)) || [];
  });
}

const twinName = lazy(({ name }: SourceFunction): string =>
  name.replace(/^(add|remove|on|off|(un)?subscribe|(un|de)?register)/, ''),
);

/** Each adder with the one remover that is named for the same thing. */
export function pairsOf({ adders, removers }: SourceFunctions): [adder: SourceFunction, remover: SourceFunction][] {
  const byName = new Map<string, SourceFunction | undefined>();
  for (const adder of adders) byName.set(twinName(adder), byName.has(twinName(adder)) ? undefined : adder);
  return removers.flatMap((remover) => {
    const adder = byName.get(twinName(remover));
    return adder ? [[adder, remover] as [SourceFunction, SourceFunction]] : [];
  });
}

/** The one slot in which an adder puts each new listener without a look at the last. */
export function overwrittenSlot({ name, fn }: SourceFunction, hasRemover: boolean): Keeping | undefined {
  if (!/^add\w*Listener$/.test(name) && !(hasRemover && /^(on|subscribe)$/.test(name) && fn.params.length === 1))
    return undefined;
  const keeping = keepingsIn(fn).find(
    ({ parameter }) => fn.params.length === 1 || LISTENER_PARAMETER.test(parameter.name),
  );
  if (
    keeping?.kind !== 'slot' ||
    keeping.entry !== 'listener' ||
    !/^this\.[^.[]+$/.test(keeping.store) ||
    !isDiscarded(keeping.node)
  )
    return undefined;
  const looksAtIt = nodesIn(fn, 'MemberExpression').some(
    (node) => node !== keeping.place && node.range[0] < keeping.node.range[1] && storeOf(node)?.startsWith('this.'),
  );
  return looksAtIt || readsOf(keeping.parameter).length > 1 || nodesIn(fn, 'ThrowStatement').length > 0
    ? undefined
    : keeping;
}
