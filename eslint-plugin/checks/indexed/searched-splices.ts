import { memberAround } from '../../analysis/classes/bean.js';
import { visibilityOf } from '../../analysis/classes/members.js';
import { placesReadBy } from '../../analysis/flow/conditions.js';
import { checkOn, searchBehind } from '../../analysis/flow/found-index.js';
import { statementsBefore } from '../../analysis/flow/guards.js';
import { placeOf, rootBindingOf } from '../../analysis/flow/places.js';
import { lazy } from '../../analysis/lazy.js';
import {
  contains,
  enclosingFunction,
  isFunction,
  lastName,
  receiverOf,
  type Call,
  type FunctionNode,
  type Node,
} from '../../analysis/syntax/ast.js';
import { bindingOf, readsOf, reassignmentsOf, valueOf, type Binding } from '../../analysis/syntax/bindings.js';
import { callsNamed } from '../../analysis/syntax/calls.js';
import { constantOf } from '../../analysis/syntax/constants.js';
import { functionName } from '../../analysis/syntax/function-name.js';
import { nodesIn, ownNodesIn } from '../../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { sourcesOf } from '../../model/event-sources.js';

/** `list.splice(index, 1)`, where the index is what a search of that list gave. */
export interface SearchedSplice {
  readonly call: Call;
  readonly index: Node;
  readonly list: Node;
  readonly search: Call;
}

/** The removers of listeners, and the functions that adders return, have a rule of their own. */
function removesListener(call: Call): boolean {
  return [...sourcesOf(fileOf(call)).values()].some(
    ({ adders, removers }) =>
      removers.some(({ fn }) => contains(fn, call)) ||
      adders.some(({ fn }) => contains(fn, call) && enclosingFunction(call) !== fn),
  );
}

export const searchedSplicesIn = lazy((file: SourceFile): readonly SearchedSplice[] =>
  callsNamed(file, ['splice']).flatMap((call) => {
    const [index, count] = call.arguments;
    const search = index && count && constantOf(count)?.value === 1 ? searchBehind(index) : undefined;
    const [list, searched] = [receiverOf(call), search && receiverOf(search)];
    if (!index || !search || !list || !searched || placeOf(list).id !== placeOf(searched).id) return [];
    return removesListener(call) ? [] : { call, index, list, search };
  }),
);

/** Whether code in other files can call a function, and so pass it anything. */
function isOffered(fn: FunctionNode): boolean {
  const member = memberAround(fn);
  if (member) return member.body === fn && visibilityOf(member) === 'public';
  const name = functionName(fn);
  if (name === undefined || visibilityOf({ name, node: fn, declarations: [fn.parent] }) !== 'public') return false;
  const holder = fn.parent.type === 'VariableDeclarator' ? fn.parent.parent.parent : fn.parent;
  return /^(Export|Property|Assignment)/.test(holder.type);
}

/** The parameter that a search looks for: itself, a part of it, or what a callback compares with it. */
function soughtBy({ arguments: [sought] }: Call, fn: FunctionNode): Binding | undefined {
  const isIt = (parameter: Binding): boolean =>
    isFunction(sought)
      ? readsOf(parameter).some((read) => contains(sought, read))
      : rootBindingOf(placeOf(sought!)) === parameter;
  return (sought ? fn.params : [])
    .flatMap((parameter) => bindingOf(parameter) ?? [])
    .find((parameter) => reassignmentsOf(parameter).length === 0 && isIt(parameter));
}

/** Whether the entry at an index is used before a node, which would have thrown had the search found nothing. */
function isEntryUsedBefore(node: Node, index: Node): boolean {
  const binding = bindingOf(index);
  const isEntry = (value: Node): boolean =>
    value.type === 'MemberExpression' && value.computed && bindingOf(value.property) === binding;
  return (binding ? statementsBefore(node) : [])
    .flatMap((statement) => nodesIn(statement, 'MemberExpression'))
    .some(({ object, optional }) => !optional && isEntry(valueOf(object)));
}

/** The removals that take the last entry when a caller passes something that is not in the list. */
export function uncheckedSplicesIn(file: SourceFile): (SearchedSplice & { sought: string; method: string })[] {
  return searchedSplicesIn(file).flatMap((splice) => {
    const { call, index, list, search } = splice;
    const fn = enclosingFunction(call);
    const sought = fn && isOffered(fn) ? soughtBy(search, fn) : undefined;
    if (!sought) return [];
    const asksOfIt = (node: Node): boolean =>
      readsOf(sought).some(
        (read) => contains(node, read) && read !== node && read.parent!.type !== 'UnaryExpression',
      ) || placesReadBy(node).some((place) => place.id === placeOf(list).id);
    // A test of anything that was looked up by the value may show that it is there.
    const lookedUp = ownNodesIn(fn!, 'VariableDeclarator').flatMap(
      (local) => (asksOfIt(local) && bindingOf(local.id)) || [],
    );
    const mayGuard = (test: Node): boolean =>
      asksOfIt(test) || lookedUp.flatMap(readsOf).some((read) => contains(test, read));
    if (checkOn(call, index, mayGuard).verdict !== 'unchecked' || isEntryUsedBefore(call, index)) return [];
    return { ...splice, sought: sought.name, method: lastName(search.callee)! };
  });
}
