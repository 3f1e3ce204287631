import { findMembers } from '../../../analysis/classes/inheritance.js';
import {
  contains,
  isFunction,
  lastName,
  unwrap,
  type Call,
  type Node,
  type NodeOf,
} from '../../../analysis/syntax/ast.js';
import {
  bindingOf,
  functionOf,
  LONGEST_ALIAS_CHAIN,
  originOf,
  readsOf,
  valueOf,
} from '../../../analysis/syntax/bindings.js';
import { resultsOf } from '../../../analysis/syntax/node-index.js';
import { squeezed } from '../../../analysis/syntax/source-file.js';
import { namesOf, valuesIn } from './flows.js';
import type { Owner } from './owners.js';
import { fieldNameOf, isCreation, isSelf, spell, spellBinding } from './spelling.js';
import { calleeOf } from './teardowns.js';

export interface Handler {
  readonly node: Node;
  /** `fresh` is made on the spot, so nothing else can name it. `variable` may be any function. */
  readonly kind: 'fresh' | 'named' | 'variable';
  readonly names: ReadonlySet<string>;
}

/** `this.run` for `this.run.bind(this)`, and anything else as it is. */
export function unbound(node: Node): Node {
  return node.type === 'CallExpression' && isBindCall(node) ? (node.callee as NodeOf<'MemberExpression'>).object : node;
}

/** Whether an expression makes a new function each time it runs. */
export function makesFunction(node: Node): boolean {
  const inner = unwrap(node);
  if (isFunction(inner) || isBindCall(inner)) return true;
  return inner.type === 'CallExpression' && /^(debounce|throttle)$/.test(lastName(inner.callee) ?? '');
}

/** The getter or the method behind `this.handler` or `this.handlerFor(x)`, where it only ever makes a new function. */
function isFreshResult(owner: Owner, node: Node): boolean {
  const name = node.type === 'MemberExpression' && owner.bean ? fieldNameOf(node) : undefined;
  const getter = name && findMembers(owner.bean!, name).find(({ kind }) => kind === 'getter');
  const isMemoized = getter && 'decorators' in getter.node && getter.node.decorators?.length;
  const fn = node.type === 'CallExpression' ? calleeOf(owner, node) : getter && !isMemoized && getter.body;
  const results = fn ? resultsOf(fn) : [];
  return results.length > 0 && results.every(makesFunction);
}

/** `this.update()` where `this.update` was meant: the call of a function that gives nothing back. */
export function isCalledByMistake(owner: Owner, node: Node): boolean {
  const fn = node.type === 'CallExpression' ? calleeOf(owner, node) : undefined;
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

function isLookUp(node: Node): boolean {
  if (node.type === 'MemberExpression') return node.computed;
  return node.type === 'CallExpression' && /^(get|pop|shift|find|at)$/.test(lastName(node.callee) ?? '');
}

/** Whether a call gives an entry of a collection, by itself or through a function of the file. */
function looksUp(owner: Owner, call: Call): boolean {
  const fn = calleeOf(owner, call);
  return isLookUp(call) || (!!fn && resultsOf(fn).map(valueOf).some(isLookUp));
}

/** Whether a name may hold anything: a parameter, a loop's variable, an entry that is looked up. */
function isVariable(owner: Owner, node: Node, spelling: string, depth = 0): boolean {
  if (depth > LONGEST_ALIAS_CHAIN || /[[(]/.test(spelling)) return true;
  let root = node;
  while (root.type === 'MemberExpression') root = unwrap(root.object);
  const binding = spelling.startsWith('this') ? undefined : bindingOf(root);
  // A function expression that is kept somewhere goes by that name too.
  if (binding?.kind === 'function' && binding.declaration.type === 'FunctionExpression')
    return binding.declaration.parent.type !== 'CallExpression';
  if (!binding || binding.moduleLevel || binding.kind === 'function') return false;
  if (owner.kind === 'effect' && !contains(owner.node, binding.identifier)) return false;
  if (binding.kind === 'parameter') return true;
  const origin = originOf(binding);
  if (!origin || root !== node)
    return !valuesIn(owner, spellBinding(binding)).some(
      (value) => makesFunction(value) || value.type === 'ObjectExpression',
    );
  const source = unwrap(origin.source);
  return (
    origin.keys.length > 0 ||
    (source.type === 'MemberExpression' && isVariable(owner, source, spelling, depth + 1)) ||
    (source.type === 'CallExpression' && looksUp(owner, source))
  );
}

export function handlerAt(owner: Owner, node: Node): Handler {
  const inner = unwrap(node);
  // A function expression can remove itself by its own name.
  if (inner.type === 'FunctionExpression' && inner.id) {
    const self = bindingOf(inner.id);
    if (self?.declaration === inner && readsOf(self).length > 0)
      return { node, kind: 'named', names: new Set([spellBinding(self)]) };
  }
  if (makesFunction(inner) || isFreshResult(owner, inner)) return { node, kind: 'fresh', names: new Set() };
  const spelling = spell(inner);
  // Two fields that each hold `this.run.bind(this)` are two functions.
  const names = new Set([...namesOf(owner, spelling)].filter((name) => name === spelling || !name.endsWith(')')));
  return { node, kind: spelling === undefined || isVariable(owner, inner, spelling) ? 'variable' : 'named', names };
}

/** Whether two names hold what the same call gave, where that may be one kept function, as from `getListener()`. */
export function mayBeOneResult(owner: Owner, a: Node, b: Node): boolean {
  const [first, second] = [valueOf(a), valueOf(b)];
  if (first.type !== 'CallExpression' || makesFunction(first) || isCreation(first)) return false;
  if (squeezed(first) !== squeezed(second)) return false;
  const fn = calleeOf(owner, first);
  const isNew = (result: Node): boolean => {
    const value = valueOf(result);
    return contains(fn!, value) && (makesFunction(value) || isCreation(value) || value.type === 'ObjectExpression');
  };
  return fn ? !resultsOf(fn).every(isNew) : first.arguments.length === 0;
}

/** Whether an argument is surely a function, as far as the owner's own code shows. */
export function looksLikeFunction(owner: Owner, node: Node): boolean {
  if (makesFunction(node) || functionOf(node)) return true;
  const spelling = spell(node);
  if (spelling === undefined) return false;
  return (
    /\.prototype\.[\w$]+$/.test(spelling) ||
    owner.methods.has(fieldNameOf(node) ?? '') ||
    valuesIn(owner, spelling).some(makesFunction)
  );
}

export function isBindCall(node: Node): boolean {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression' || lastName(node.callee) !== 'bind')
    return false;
  // `Fn.bind(this, this.update)` is a library's own, and may mark its result so that it can be removed.
  return !(
    node.arguments.length > 1 &&
    isSelf(node.arguments[0]) &&
    !functionOf(node.callee.object) &&
    node.callee.object.type === 'Identifier'
  );
}
