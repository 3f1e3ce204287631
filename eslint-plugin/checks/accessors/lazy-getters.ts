// A lazy getter tests a cache, fills it when it is empty, and returns it.
import { memberAround } from '../../analysis/classes/bean.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { isDecorated, isSealedOff, visibilityOf } from '../../analysis/classes/members.js';
import { conditionsIn, presenceIn } from '../../analysis/flow/conditions.js';
import { excludeEachOther, guardsOf, type Guard } from '../../analysis/flow/guards.js';
import { placeOf, rootBindingOf } from '../../analysis/flow/places.js';
import { summaryOf } from '../../analysis/flow/summary.js';
import type { Unit } from '../../analysis/flow/unit.js';
import { aliasesOf, assignmentsNamed, assignmentsTo, type Assignment } from '../../analysis/flow/values.js';
import { lazy } from '../../analysis/lazy.js';
import { alternativesOf, isNothing } from '../../analysis/syntax/alternatives.js';
import { contains, lastName, unwrap, type FunctionNode, type Node, type NodeOf } from '../../analysis/syntax/ast.js';
import { bindingOf, readsOf, valueOf } from '../../analysis/syntax/bindings.js';
import { constantOf } from '../../analysis/syntax/constants.js';
import { functionName } from '../../analysis/syntax/function-name.js';
import { nodesIn, nodesOf, ownNodesIn, resultsOf } from '../../analysis/syntax/node-index.js';
import { fileOf, mentions, type SourceFile } from '../../analysis/syntax/source-file.js';
import { accessorFunctionOf } from '../../model/accessor-functions.js';
import { typeOfThisAt } from '../../model/object-types.js';
import { unitOfCode } from '../../model/owners/units.js';

export type LazyFault = { readonly label: string; readonly cache: Node } & (
  | { readonly kind: 'invertedTest' | 'idleFlag'; readonly test: Node }
  | { readonly kind: 'neverStored' | 'notStoredHere'; readonly value: Node }
);

type Write = NodeOf<'AssignmentExpression'>;

function unitAt(fn: FunctionNode): Unit {
  return typeOfThisAt(fn.body)?.unit ?? unitOfCode(fileOf(fn).program);
}

/** Whether a place keeps its value from one call of a function to the next. */
function outlives(fn: FunctionNode, target: Node): boolean {
  const place = placeOf(target);
  const binding = rootBindingOf(place);
  return binding ? binding.kind !== 'parameter' && !contains(fn, binding.identifier) : typeof place.root === 'string';
}

/** Whether an expression is the cache, or a local copy of it. */
function standsFor(fn: FunctionNode, node: Node, cache: Node): boolean {
  const { id } = placeOf(cache);
  if (placeOf(node).id === id) return true;
  const local = bindingOf(node);
  return !!local && contains(fn, local.identifier) && aliasesOf(unitAt(fn), placeOf(node)).has(id);
}

function returns(fn: FunctionNode, cache: Node): boolean {
  return resultsOf(fn).some((result) => [result, ...alternativesOf(result)].some((node) => standsFor(fn, node, cache)));
}

/** The condition on a node by which the cache is known to be filled, or to be empty. */
function testOfCache(fn: FunctionNode, node: Node, cache: Node, isFilled: boolean): Guard | undefined {
  return guardsOf(node)
    .flatMap(conditionsIn)
    .find((condition) => {
      const { subject, isPresent } = presenceIn(condition);
      return isPresent === isFilled && standsFor(fn, subject, cache);
    });
}

/** What the file puts in a variable, or in a property of this name on any object, apart from `null` and `undefined`. */
function storesTo(cache: Node): Assignment[] {
  const [unit, place] = [unitOfCode(fileOf(cache).program), placeOf(cache)];
  const name = lastName(cache);
  const statics = nodesOf(fileOf(cache), 'PropertyDefinition').flatMap((at) =>
    at.static && at.value && lastName(at.key) === name ? { at, target: at, value: at.value } : [],
  );
  const all = place.parent ? [...assignmentsNamed(unit, name), ...statics] : assignmentsTo(unit, place);
  return all.filter(({ at, value }) => (value ? !isNothing(value) : at.type !== 'UnaryExpression'));
}

function invertedTest(fn: FunctionNode, write: Write): Node | undefined {
  const cache = write.left;
  const condition = isNothing(write.right) ? undefined : testOfCache(fn, write, cache, true);
  if (!condition || !returns(fn, cache) || storesTo(cache).length > 1) return undefined;
  // What works from the old value renews it, and some other code has made the first.
  const usesOld = [...nodesIn(fn, 'MemberExpression'), ...(bindingOf(cache) ? readsOf(bindingOf(cache)!) : [])].some(
    (read) =>
      read !== cache &&
      read.range[0] >= condition.test.range[1] &&
      read.range[1] <= write.range[1] &&
      read.parent!.type !== 'ReturnStatement' &&
      placeOf(read).id === placeOf(cache).id,
  );
  return usesOld ? undefined : condition.test;
}

/** `if (!this.dirty) { this.sum = …; this.dirty = false; }`: the flag is given the value that it was just seen to have. */
function idleFlag(fn: FunctionNode, write: Write, writes: readonly Write[]): Node | undefined {
  const value = write.right.type === 'Literal' ? constantOf(write.right)?.value : undefined;
  if (typeof value !== 'boolean') return undefined;
  const { id } = placeOf(write.left);
  const guard = guardsOf(write).find((it) => {
    const [only, other] = conditionsIn(it);
    return !other && only!.passesWhen === value && placeOf(only!.test).id === id;
  });
  const fillsCache = (other: Write): boolean =>
    other !== write && guardsOf(other).some(({ test }) => test === guard!.test) && returns(fn, other.left);
  if (!guard || !writes.some((other) => outlives(fn, other.left) && fillsCache(other))) return undefined;
  const isMoved = summaryOf(unitAt(fn), fn).writes.some(({ at, target }) => at !== write && placeOf(target).id === id);
  return isMoved ? undefined : conditionsIn(guard)[0]!.test;
}

/** An object that is made while the cache is empty, and returned in place of the one that is stored. */
function unstoredResult(fn: FunctionNode, write: Write, writes: readonly Write[]): Node | undefined {
  const cache = write.left;
  const empty = testOfCache(fn, write, cache, false);
  if (!empty || isNothing(write.right) || !returns(fn, cache)) return undefined;
  const stores = writes.filter(({ left }) => placeOf(left).id === placeOf(cache).id);
  return resultsOf(fn).find((result) => {
    const made = valueOf(result);
    if (unwrap(result).type !== 'Identifier' || !/^(New|Call)Expression$/.test(made.type) || !contains(fn, made))
      return false;
    if (testOfCache(fn, made, cache, false)?.test !== empty.test) return false;
    // A value that is stored on another path is left out on this one knowingly.
    return stores.every(
      (store) =>
        (store.range[0] > result.range[0] || excludeEachOther(store, result)) &&
        !readsOf(bindingOf(result)!).some((read) => contains(store, read)),
    );
  });
}

/** Whether no other file can assign a variable or a field, or with `byConvention`, is meant to. */
function isEnclosed(cache: Node, byConvention: boolean): boolean {
  const binding = bindingOf(cache);
  if (binding) return binding.declaration.type === 'VariableDeclarator' && !binding.declaration.parent.declare;
  const [member, name] = [memberAround(cache), lastName(cache) ?? ''];
  if (!member || placeOf(cache).keys.length > 1 || ["'", '"'].some((quote) => mentions(member.bean.file, quote + name)))
    return false;
  const [field] = findMembers(member.bean, name, member.static);
  if (!field) return false;
  if (field.kind !== 'field' || isDecorated(field)) return false;
  return (
    isSealedOff(field) || (byConvention && visibilityOf(field) === 'private' && !lineageOf(member.bean).unseenBase)
  );
}

/** A value that is made when the cache is empty, where nothing at all fills the cache. */
function neverStored(fn: FunctionNode): Pick<Extract<LazyFault, { value: Node }>, 'cache' | 'value'> | undefined {
  const made = [...ownNodesIn(fn, 'NewExpression'), ...ownNodesIn(fn, 'CallExpression')].filter(({ parent }) =>
    /^(ReturnStatement|ExpressionStatement|VariableDeclarator|LogicalExpression|ConditionalExpression)$/.test(
      parent.type,
    ),
  );
  for (const cache of made.length > 0 ? resultsOf(fn).flatMap(alternativesOf) : []) {
    if (lastName(cache) === undefined || (bindingOf(cache) && contains(fn, bindingOf(cache)!.identifier))) continue;
    const value = made.find((node) => testOfCache(fn, node, cache, false));
    if (!value || !outlives(fn, cache) || ownNodesIn(fn, 'ThrowStatement').length > 0) continue;
    if (isEnclosed(cache, value.type === 'NewExpression' || resultsOf(fn).length === 1) && storesTo(cache).length === 0)
      return { cache, value };
  }
  return undefined;
}

function faultIn(fn: FunctionNode): LazyFault | undefined {
  const label = accessorFunctionOf(fn)?.label ?? `${functionName(fn)}()`;
  const writes = ownNodesIn(fn, 'AssignmentExpression').filter(({ operator }) => operator === '=');
  for (const write of writes) {
    const cache = write.left;
    if (lastName(cache) === undefined || guardsOf(write).length === 0 || !outlives(fn, cache)) continue;
    const [inverted, idle] = [invertedTest(fn, write), idleFlag(fn, write, writes)];
    if (inverted ?? idle)
      return { kind: inverted ? 'invertedTest' : 'idleFlag', label, cache, test: (inverted ?? idle)! };
    const value = unstoredResult(fn, write, writes);
    if (value) return { kind: 'notStoredHere', label, cache, value };
  }
  const never = neverStored(fn);
  return never && { kind: 'neverStored', label, ...never };
}

/** By spelling alone: it takes nothing, and tests a name that it returns, or a flag that it sets. */
function mayBeLazy(fn: FunctionNode): boolean {
  if (fn.params.length > 0 || fn.body.type !== 'BlockStatement' || fn.parent.type === 'CallExpression') return false;
  const last = fn.body.body.at(-1);
  if (last?.type !== 'ReturnStatement' || !last.argument) return false;
  if (/^(Logical|Conditional)Expression$/.test(last.argument.type) && fn.body.body.length === 1)
    return /^(New|Call)Expression$/.test(alternativesOf(last.argument).at(-1)?.type ?? '');
  const tested = fn.body.body.flatMap((statement) =>
    statement.type === 'IfStatement'
      ? [true, false].flatMap((passesWhen) => conditionsIn({ test: statement.test, passesWhen }))
      : [],
  );
  if (tested.length === 0) return false;
  const flags = nodesIn(fn, 'AssignmentExpression').flatMap(({ left, right }) =>
    right.type === 'Literal' ? left : [],
  );
  const names = [...resultsOf(fn), ...flags].flatMap((node) => lastName(node) ?? []);
  return tested.some((condition) => names.includes(lastName(presenceIn(condition).subject)!));
}

export const lazyFaultsIn = lazy((file: SourceFile): readonly LazyFault[] =>
  (['FunctionExpression', 'FunctionDeclaration', 'ArrowFunctionExpression'] as const)
    .flatMap((type): FunctionNode[] => nodesOf(file, type).filter(mayBeLazy))
    .flatMap((fn) => (functionName(fn) !== undefined && faultIn(fn)) || []),
);
