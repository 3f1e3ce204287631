import { calleeOf, functionAt, isIteration } from '../../../analysis/flow/calls.js';
import { escapeFrom, type Use } from '../../../analysis/flow/escape.js';
import {
  fieldNameOf,
  globalPlace,
  isNamed,
  isSelf,
  placeOf,
  placeOfBinding,
  rootBindingOf,
  THIS,
  type Place,
} from '../../../analysis/flow/places.js';
import { perUnit, type Unit } from '../../../analysis/flow/unit.js';
import { aliasesOf, valuesAt, type Aliases } from '../../../analysis/flow/values.js';
import {
  contains,
  isFunction,
  lastName,
  receiverOf,
  unwrap,
  type Call,
  type FunctionNode,
  type Node,
} from '../../../analysis/syntax/ast.js';
import {
  bindingOf,
  functionOf,
  LONGEST_ALIAS_CHAIN,
  originOf,
  readsOf,
  valueOf,
} from '../../../analysis/syntax/bindings.js';
import { nodesIn, resultsOf } from '../../../analysis/syntax/node-index.js';
import { squeezed } from '../../../analysis/syntax/source-file.js';
import { isListed, RESOURCES } from '../../../model/api-lookup.js';
import { methodCalledBy } from '../../../model/listener-methods.js';
import { decoratorsOf } from '../../../model/owners/components.js';
import { hookAt } from '../../../model/owners/hooks.js';
import type { Owner } from '../../../model/owners/owners.js';

export interface Handler {
  readonly node: Node;
  /** `fresh` is made on the spot, so nothing else can name it. `variable` may be any function. */
  readonly kind: 'fresh' | 'named' | 'variable';
  readonly aliases: Aliases;
}

export function isBindCall(node: Node): node is Call {
  const bound = node.type === 'CallExpression' && lastName(node.callee) === 'bind' ? receiverOf(node) : undefined;
  if (!bound || node.type !== 'CallExpression') return false;
  // `Fn.bind(this, this.update)` is a library's own, and may mark its result so that it can be removed.
  return !(node.arguments.length > 1 && isSelf(node.arguments[0]) && bound.type === 'Identifier' && !functionOf(bound));
}

function isDebounced(node: Node): node is Call {
  return node.type === 'CallExpression' && RESOURCES.at(node.callee)?.entry.kind === 'debounce';
}

/** Whether an expression makes a new function each time it runs. */
export function makesFunction(node: Node): boolean {
  const inner = unwrap(node);
  return isFunction(inner) || isBindCall(inner) || isDebounced(inner);
}

/** The functions of the unit that a handler is, or is bound or debounced from. */
export function bodiesOf(unit: Unit, handler: Node, depth = 0): FunctionNode[] {
  const inner = unwrap(handler);
  if (depth > LONGEST_ALIAS_CHAIN / 4) return [];
  if (isSelf(inner)) return [unit.methods.get('handleEvent') ?? []].flat();
  const wrapped = isBindCall(inner) ? receiverOf(inner) : isDebounced(inner) ? (inner as Call).arguments[0] : undefined;
  const fn = functionAt(unit, inner);
  const sources = wrapped ? [wrapped] : valuesAt(unit, placeOf(inner));
  return fn ? [fn] : sources.flatMap((source) => bodiesOf(unit, source, depth + 1));
}

/** Whether `this.handler` or `this.handlerFor(x)` only ever makes a new function. A decorator may keep the result. */
function isFreshResult(unit: Unit, node: Node): boolean {
  const getter = node.type === 'MemberExpression' ? unit.getters.get(fieldNameOf(node) ?? '') : undefined;
  const fn = node.type === 'CallExpression' ? calleeOf(unit, node) : getter;
  const results = fn && decoratorsOf(fn.parent).length === 0 ? resultsOf(fn) : [];
  return results.length > 0 && results.every(makesFunction);
}

/** `this.update()` where `this.update` was meant: the call of a function that gives nothing back. */
export function isCalledByMistake(unit: Unit, node: Node): boolean {
  const fn = node.type === 'CallExpression' ? calleeOf(unit, node) : undefined;
  return (
    fn?.body.type === 'BlockStatement' &&
    resultsOf(fn).length === 0 &&
    fn.body.body.some(({ type }) => type !== 'ThrowStatement')
  );
}

/** Some emitters find a wrapper by a mark that it is given, as in `wrapper.listener = callback`. */
export function isMarked(handler: Node): boolean {
  const binding = bindingOf(handler);
  return !!binding && readsOf(binding).some(({ parent }) => parent?.type === 'MemberExpression');
}

/** Whether an expression takes an entry from a collection, by itself or through a function of the file. */
function looksUp(unit: Unit, node: Node, isNested = false): boolean {
  if (node.type !== 'CallExpression') return node.type === 'MemberExpression' && node.computed;
  const fn = isNested ? undefined : calleeOf(unit, node);
  if (fn) return resultsOf(fn).some((result) => looksUp(unit, valueOf(result), true));
  return /^(get|pop|shift|find|at)$/.test(lastName(node.callee) ?? '');
}

/** Whether a place may hold anything: a parameter, a loop's variable, an entry that is looked up. */
function isVariable({ unit, kind, node }: Owner, place: Place): boolean {
  if (!isNamed(place)) return true;
  const binding = rootBindingOf(place);
  // A function expression that is kept somewhere goes by that name too.
  if (binding?.kind === 'function' && binding.declaration.type === 'FunctionExpression')
    return binding.declaration.parent.type !== 'CallExpression';
  if (!binding || binding.moduleLevel || binding.kind === 'function') return false;
  if (kind === 'effect' && !contains(node, binding.identifier)) return false;
  if (binding.kind === 'parameter') return true;
  const origin = originOf(binding);
  if (origin && place.keys.length === 0) return origin.keys.length > 0 || looksUp(unit, unwrap(origin.source));
  return !valuesAt(unit, placeOfBinding(binding)).some(
    (value) => makesFunction(value) || value.type === 'ObjectExpression',
  );
}

export function handlerAt(owner: Owner, node: Node): Handler {
  const inner = unwrap(node);
  // A function expression can remove itself by its own name.
  const self = inner.type === 'FunctionExpression' && inner.id ? bindingOf(inner.id) : undefined;
  if (self?.declaration === inner && readsOf(self).length > 0)
    return { node, kind: 'named', aliases: aliasesOf(owner.unit, placeOfBinding(self)) };
  if (makesFunction(inner) || isFreshResult(owner.unit, inner)) return { node, kind: 'fresh', aliases: new Map() };
  const place = placeOf(inner);
  return { node, kind: isVariable(owner, place) ? 'variable' : 'named', aliases: aliasesOf(owner.unit, place) };
}

/** Whether two names hold what the same call gave, where that may be one kept function, as from `getListener()`. */
export function mayBeOneResult(unit: Unit, a: Node, b: Node): boolean {
  const first = valueOf(a);
  if (first.type !== 'CallExpression' || makesFunction(first) || squeezed(first) !== squeezed(valueOf(b))) return false;
  const fn = calleeOf(unit, first);
  const isNew = (value: Node): boolean =>
    contains(fn!, value) &&
    (makesFunction(value) || value.type === 'NewExpression' || value.type === 'ObjectExpression');
  return fn
    ? !resultsOf(fn).map(valueOf).every(isNew)
    : first.arguments.length === 0 && !isListed('creates', first.callee);
}

/** Whether an argument is surely a function, as far as the unit's own code shows. */
export function isKnownFunction(unit: Unit, node: Node): boolean {
  if (makesFunction(node) || functionAt(unit, node)) return true;
  const place = placeOf(node);
  return (
    place.keys.at(-2) === 'prototype' ||
    unit.methods.has(fieldNameOf(node) ?? '') ||
    valuesAt(unit, place).some(makesFunction)
  );
}

/** Whether a handler uses nothing but its arguments, as `(event) => event.preventDefault()` does, or only logs. */
export function isInert(handler: Node): boolean {
  const fn = functionOf(handler);
  if (!fn) return placeOf(handler).parent?.id === globalPlace('console').id;
  const isOwn = (node: Node): boolean => rootBindingOf(placeOf(node))?.declaration === fn;
  const uses = [
    ...nodesIn(fn.body, 'CallExpression').flatMap((call) => [call.callee, ...call.arguments]),
    ...placesWrittenIn(fn),
  ];
  // An empty function is a placeholder for work, as far as can be told.
  const isEmpty = fn.body.type === 'BlockStatement' && fn.body.body.length === 0;
  return (
    !isEmpty &&
    nodesIn(fn, 'ThisExpression').length === 0 &&
    uses.every((node) => node.type === 'Literal' || isOwn(node))
  );
}

function placesWrittenIn(fn: FunctionNode): Node[] {
  return [
    ...nodesIn(fn, 'AssignmentExpression').map(({ left }) => left),
    ...nodesIn(fn, 'UpdateExpression').map(({ argument }) => argument),
  ];
}

/** The uses through which code that cannot be followed gets hold of a named handler, and so could add or remove it. */
export const escapesOfHandler = perUnit(
  (unit, node: Node): readonly Use[] => {
    const inner = unwrap(node);
    const name = inner.type === 'AssignmentExpression' ? inner.left : inner;
    const place = placeOf(name);
    const isFollowed =
      place.root === 'this' ? place !== THIS : rootBindingOf(place)?.kind !== 'import' && place.keys.length === 0;
    if (!isFollowed || !isNamed(place)) return [];
    return escapeFrom(unit, name).uses.filter((use) => {
      if (use.kind !== 'argument')
        return use.kind === 'return' || use.kind === 'escape' || (use.inCollection && use.kind !== 'markup');
      const { call } = use;
      const isKnown =
        methodCalledBy(call) ?? hookAt(call) ?? RESOURCES.at(call.callee) ?? isListed('memoizes', call.callee);
      return !isKnown && !isIteration(call) && lastName(call.callee) !== 'then';
    });
  },
  [],
  (node) => placeOf(node).id,
);
