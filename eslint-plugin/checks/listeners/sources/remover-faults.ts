import { checkOn, searchBehind } from '../../../analysis/flow/found-index.js';
import type { Guard } from '../../../analysis/flow/guards.js';
import { lazy } from '../../../analysis/lazy.js';
import {
  contains,
  enclosingFunction,
  isFunction,
  lastName,
  outermost,
  propertyValue,
  receiverOf,
  unwrap,
  type Call,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../../analysis/syntax/ast.js';
import { bindingOf, functionOf, readsOf, valueOf, type Binding } from '../../../analysis/syntax/bindings.js';
import { constantOf } from '../../../analysis/syntax/constants.js';
import { nodesIn, resultsOf } from '../../../analysis/syntax/node-index.js';
import { textOf } from '../../../analysis/syntax/source-file.js';
import { LISTENER_PARAMETER, type SourceFunction, type SourceFunctions } from '../../../model/event-sources.js';
import { onlyServesCleanups } from './cleanups.js';
import {
  isDiscarded,
  keepingsIn,
  mentions,
  methodCallsIn,
  parameterBindings,
  storeOf,
  type Keeping,
} from './stores.js';

/** A function that takes a listener off: a named remover, or the one that an adder returns. */
export interface Remover {
  readonly label: string;
  readonly fn: FunctionNode;
  /** The parameters that say which listener: the remover's own, or its adder's. */
  readonly parameters: readonly Binding[];
  readonly returned: boolean;
}

const returnedBy = lazy(({ name, fn }: SourceFunction): Remover[] =>
  resultsOf(fn)
    .map(valueOf)
    .flatMap((result) =>
      result.type === 'ObjectExpression'
        ? ['dispose', 'unsubscribe', 'remove', 'off'].flatMap((key) => propertyValue(result, key) ?? [])
        : [result],
    )
    .flatMap((result) => functionOf(result) ?? [])
    .filter((undo) => undo !== fn && contains(fn, undo))
    .map((undo) => ({
      label: `the function that ${name}() returns`,
      fn: undo,
      parameters: parameterBindings(fn),
      returned: true,
    })),
);

export function removersOf({ adders, removers }: Omit<SourceFunctions, 'all'>): Remover[] {
  return [
    ...removers.map(({ name, fn }) => ({ label: `${name}()`, fn, parameters: parameterBindings(fn), returned: false })),
    ...adders.flatMap(returnedBy),
  ];
}

export type RemoverFault = { readonly call: Call; readonly list: Node } & (
  | {
      readonly kind: 'discardedCopy' | 'uncheckedIndex' | 'listenerAsIndex' | 'removesEnd' | 'removesAll' | 'addsAgain';
    }
  | { readonly kind: 'staleIndex' | 'keepsRemoved' | 'entryAsIndex' }
  | { readonly kind: 'spliceWithoutCount' | 'spliceOfNothing'; readonly unchecked: boolean }
  | { readonly kind: 'admitsMiss' | 'skipsFirst'; readonly condition: Guard }
  | { readonly kind: 'invertedFilter'; readonly comparison: NodeOf<'BinaryExpression'> }
  | { readonly kind: 'wrongList' | 'wrapperKept'; readonly keeping: Keeping }
);

/** Whether a value is thrown away, or only put in a local variable that nothing reads again. */
function isLost(call: Call): boolean {
  const parent = outermost(call).parent!;
  const local = parent.type === 'AssignmentExpression' && isDiscarded(parent) ? bindingOf(parent.left) : undefined;
  if (local?.kind !== 'variable') return isDiscarded(call);
  return (
    enclosingFunction(local.identifier) === enclosingFunction(call) &&
    readsOf(local).every(({ range }) => range[0] < parent.range[1])
  );
}

/** The store that a value is put in: by assignment, or as an entry of a map. */
function storeTaking(value: Node): string | undefined {
  const user = outermost(value).parent!;
  if (user.type === 'AssignmentExpression') return storeOf(user.left);
  const isSet =
    user.type === 'CallExpression' && lastName(user.callee) === 'set' && user.arguments[1] === outermost(value);
  const map = isSet ? storeOf(receiverOf(user) ?? user) : undefined;
  return map && `${map}[]`;
}

function copyFault(call: Call, list: Node, { parameters }: Remover): RemoverFault | undefined {
  const predicate = call.arguments[0] && unwrap(call.arguments[0]);
  const [result, second] = isFunction(predicate) ? resultsOf(predicate).map(unwrap) : [];
  // A `filter` whose callback has effects is a loop in disguise.
  const hasEffects = isFunction(predicate) && (!result || methodCallsIn(predicate, 'splice', 'delete').length > 0);
  if (isLost(call)) return hasEffects ? undefined : { kind: 'discardedCopy', call, list };
  const isKept = storeOf(list) !== undefined && storeTaking(call) === storeOf(list);
  if (!isKept || second || result?.type !== 'BinaryExpression' || !result.operator.startsWith('==')) return undefined;
  return [result.left, result.right].some((side) => parameters.includes(bindingOf(side)!))
    ? { kind: 'invertedFilter', call, list, comparison: result }
    : undefined;
}

/** Whether an index was worked out when the listener was added, and so before any other left the list. */
function isIndexAtAdding(index: Node, remover: FunctionNode): boolean {
  const binding = bindingOf(index);
  if (!binding || binding.moduleLevel || contains(remover, binding.identifier)) return false;
  return /\.(length|push|indexOf)\b/.test(textOf(valueOf(index)));
}

function spliceFault(call: Call, list: Node, remover: Remover): RemoverFault | undefined {
  const [index, count, ...inserted] = call.arguments;
  if (!index || index.type === 'SpreadElement' || inserted.length > 0) return undefined;
  const parameter = remover.parameters.find((candidate) => candidate === bindingOf(index));
  if (parameter)
    return LISTENER_PARAMETER.test(parameter.name) && !/(id|index|idx|key)$/i.test(parameter.name)
      ? { kind: 'listenerAsIndex', call, list }
      : undefined;
  const found = valueOf(index);
  if (found.type === 'CallExpression' && /^find(Last)?$/.test(lastName(found.callee) ?? '')) {
    const store = storeOf(receiverOf(found) ?? found);
    if (store !== undefined && store === storeOf(list)) return { kind: 'entryAsIndex', call, list };
  }
  if (remover.returned && isIndexAtAdding(index, remover.fn)) return { kind: 'staleIndex', call, list };
  const user = outermost(call).parent!;
  if (user.type === 'AssignmentExpression' && textOf(user.left) === textOf(list))
    return { kind: 'keepsRemoved', call, list };
  const search = searchBehind(index);
  const check = search && checkOn(call, index, (test) => mayFindListener(test, search, remover));
  const unchecked = check?.verdict === 'unchecked' && !onlyServesCleanups(remover.fn, list);
  if (!count && (search ?? (bindingOf(index) && !constantOf(index) && isDiscarded(call))))
    return { kind: 'spliceWithoutCount', call, list, unchecked };
  if (count && constantOf(count)?.value === 0) return { kind: 'spliceOfNothing', call, list, unchecked };
  if (check?.verdict === 'admits-miss') return { kind: 'admitsMiss', call, list, condition: check.condition };
  if (check?.verdict === 'skips-first') return { kind: 'skipsFirst', call, list, condition: check.condition };
  return unchecked ? { kind: 'uncheckedIndex', call, list } : undefined;
}

/** Whether a test may make sure that a search will find its listener, as `this.has(listener)` does. */
function mayFindListener(test: Node, search: Call, remover: Remover): boolean {
  const listeners = remover.parameters.filter((candidate) =>
    search.arguments.some((sought) => mentions(sought, candidate)),
  );
  // A remover that an adder returns finds its listener unless it is called twice, which any flag may prevent.
  if (remover.returned || listeners.length === 0) return true;
  const asked = valueOf(test);
  return [...nodesIn(asked, 'CallExpression'), ...nodesIn(asked, 'MemberExpression')].some((node) =>
    listeners.some((listener) => mentions(node, listener)),
  );
}

/** What is wrong with a remover by itself. */
export function faultsIn(remover: Remover): RemoverFault[] {
  return methodCallsIn(remover.fn, 'filter', 'slice', 'toSpliced', 'splice').flatMap(
    ({ call, name, receiver }) =>
      (name === 'splice' ? spliceFault(call, receiver, remover) : copyFault(call, receiver, remover)) ?? [],
  );
}

/** The call that empties a list, or drops it from the map that has one for each event. */
function clearingOf(fn: FunctionNode, store: string): { call: Call; receiver: Node } | undefined {
  if (textOf(fn).includes('arguments')) return undefined;
  return methodCallsIn(fn, 'clear', 'delete').find(
    ({ name, receiver }) => `${storeOf(receiver)}${name === 'delete' ? '[]' : ''}` === store,
  );
}

/** What is wrong with a remover, given where its adder keeps the listener. */
export function faultAgainst(
  adder: SourceFunction,
  remover: SourceFunction,
  { adders }: SourceFunctions,
): RemoverFault | undefined {
  const keepings = keepingsIn(adder.fn).filter(({ kind }) => kind !== 'slot');
  // One record may keep the listener with its context or its options.
  const isOneRecord = keepings.length > 1 && keepings.every(({ node }) => node === keepings[0]!.node);
  const [keeping, ...others] = keepings.filter(
    ({ parameter }) => !isOneRecord || LISTENER_PARAMETER.test(parameter.name),
  );
  const listener = keeping && parameterBindings(remover.fn)[parameterBindings(adder.fn).indexOf(keeping.parameter)];
  if (!keeping || !listener || others.length > 0) return undefined;
  const reads = readsOf(listener);
  const clearing = reads.length === 0 ? clearingOf(remover.fn, keeping.store) : undefined;
  if (clearing) return { kind: 'removesAll', call: clearing.call, list: clearing.receiver };
  const onStore = methodCallsIn(remover.fn, 'pop', 'shift', 'push', 'add', 'splice', 'delete', 'filter', 'indexOf').map(
    (found) => ({ ...found, store: storeOf(found.receiver) }),
  );
  const [first] = onStore;
  if (!first || onStore.some(({ store }) => store !== first.store)) return undefined;
  const { call, name, receiver: list, store } = first;
  if (store !== keeping.store) {
    const belongsToAnother = adders.some(
      (other) => other !== adder && keepingsIn(other.fn).some((kept) => kept.store === store),
    );
    const touchesOwn = nodesIn(remover.fn, 'MemberExpression').some((node) => storeOf(node) === keeping.store);
    const delegates = nodesIn(remover.fn, 'CallExpression').some(
      (other) => storeOf(receiverOf(other) ?? other) === 'this',
    );
    return belongsToAnother && !touchesOwn && !delegates ? { kind: 'wrongList', call, list, keeping } : undefined;
  }
  if (onStore.length === 1 && (name === 'pop' || name === 'shift') && reads.length === 0)
    return { kind: 'removesEnd', call, list };
  // The last argument of `unsubscribe(topic, done)` is queued too, beside the real work.
  const isAllItDoes = nodesIn(remover.fn, 'CallExpression').length <= 4;
  if (onStore.length === 1 && (name === 'push' || name === 'add') && isAllItDoes && mentions(call, listener))
    return { kind: 'addsAgain', call, list };
  const search = onStore.find(
    (found) => /^(indexOf|delete)$/.test(lastName(found.call.callee)!) && found.call.arguments[0] === reads[0],
  );
  return search && reads.length === 1 && keeping.entry !== 'listener' && isMadeInPlace(keeping)
    ? { kind: 'wrapperKept', call: search.call, list, keeping }
    : undefined;
}

/** A record that a call gives may be the listener itself; a literal or a new function never is. */
function isMadeInPlace({ entry, node }: Keeping): boolean {
  return (
    entry === 'wrapper' ||
    (node.type === 'CallExpression' && node.arguments.some((argument) => valueOf(argument).type === 'ObjectExpression'))
  );
}
