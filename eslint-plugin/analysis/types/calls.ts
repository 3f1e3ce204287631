import { beanAt } from '../classes/bean.js';
import { findMembers } from '../classes/inheritance.js';
import { isClass, isFunction, lastName, receiverOf, unwrap, type Call, type Node, type NodeOf } from '../syntax/ast.js';
import { isGlobal } from '../syntax/bindings.js';
import { definitionOf, isFreeze } from '../syntax/declarations.js';
import { typeFromAnnotation } from './annotations.js';
import { resultTypeOf } from './declared.js';
import { typeOf } from './expressions.js';
import { instanceType, typeArgumentsOf } from './instances.js';
import { bindArguments, platformMemberName } from './named-types.js';
import {
  appliedName,
  arrayOf,
  FUNCTION,
  globalType,
  iteratedType,
  optionsOf,
  primitive,
  tupleOf,
  unionOf,
  UNKNOWN,
  withoutNullish,
  type Type,
} from './type.js';

function global(name: string, ...args: Type[]): Type {
  return globalType(name, args, appliedName(name, args));
}

function statedArguments({ typeArguments }: Call | NodeOf<'NewExpression'>): Type[] {
  return typeArguments?.params.map((arg) => typeFromAnnotation(arg)) ?? [];
}

/** The type arguments of a new `Map` or `Set`, from what it is filled with. */
function contentsOf(name: string, source: Node | undefined): Type[] {
  if (!source || (name !== 'Map' && name !== 'Set')) return [];
  const item = iteratedType(typeOf(source));
  if (name === 'Set') return item.kind === 'unknown' ? [] : [item];
  if (item.kind === 'tuple') return item.elements.slice(0, 2);
  const list = unwrap(source);
  const entries = list.type === 'ArrayExpression' ? list.elements : [];
  if (entries.length === 0 || !entries.every((entry) => entry?.type === 'ArrayExpression')) return [];
  return [0, 1].map((at) => unionOf(entries.map(({ elements }) => (elements[at] ? typeOf(elements[at]) : UNKNOWN))));
}

/** The type of `new X()`. */
export function constructedType(node: NodeOf<'NewExpression'>): Type {
  const args = statedArguments(node);
  const made = definitionOf(node.callee);
  if (isClass(made)) return instanceType(beanAt(made), args);
  const name = lastName(made) ?? '';
  const platform = made.type === 'MemberExpression' && platformMemberName(made.object, name);
  if (platform) return global(platform);
  if (!isGlobal(made, name) || name === 'Proxy') return { kind: 'unknown', text: appliedName(name, args) };
  return global(name, ...(args.length > 0 ? args : contentsOf(name, node.arguments[0])));
}

/** Functions of the platform whose result has one type, whatever they are given. */
const FIXED_RESULTS = new Map(
  (
    [
      [primitive('string'), 'String JSON.stringify'],
      [primitive('number'), 'Number parseInt parseFloat Date.now Date.parse performance.now'],
      [primitive('boolean'), 'Boolean Array.isArray'],
      [primitive('bigint'), 'BigInt BigInt.asIntN BigInt.asUintN process.hrtime.bigint'],
      [primitive('symbol'), 'Symbol Symbol.for'],
      [arrayOf(primitive('string')), 'Object.keys'],
      [
        global('Promise'),
        'fetch Promise.resolve Promise.reject Promise.all Promise.allSettled Promise.race Promise.any',
      ],
    ] as const
  ).flatMap(([type, names]) => names.split(' ').map((name) => [name, type] as const)),
);

function mappedType(callback: Node | undefined): Type {
  const fn = callback && definitionOf(callback);
  return isFunction(fn) ? resultTypeOf(fn) : UNKNOWN;
}

function platformResult(call: Call, name: string, receiver: Node | undefined): Type | undefined {
  const owner = receiver?.type === 'MemberExpression' ? receiver : undefined;
  const root = owner?.object ?? receiver ?? unwrap(call.callee);
  if (root.type !== 'Identifier') return undefined;
  const path = receiver ? `${root.name}.${owner ? `${lastName(owner)}.` : ''}${name}` : name;
  const [first, second] = call.arguments;
  const known = FIXED_RESULTS.get(root.name === 'Math' && !owner ? 'Number' : path);
  if ((!known && path !== 'Array.from') || !isGlobal(root, root.name)) return undefined;
  return known ?? (first && arrayOf(second ? mappedType(second) : iteratedType(typeOf(first))));
}

function arrayMethodResult(element: Type, name: string, call: Call): Type {
  if (/^(slice|concat|splice|sort|reverse|toSorted|toReversed)$/.test(name)) return arrayOf(element);
  // A filter is the usual way to narrow a union.
  if (name === 'filter') return arrayOf(optionsOf(withoutNullish(element)).length > 1 ? UNKNOWN : element);
  if (name === 'map') return arrayOf(mappedType(call.arguments[0]));
  if (name === 'join') return primitive('string');
  return /^(includes|some|every)$/.test(name) ? primitive('boolean') : UNKNOWN;
}

/** The result of `keys()`, `values()` or `entries()` on a `Map` or a `Set`. */
function iteratorOver({ name, args }: Type & { kind: 'global' }, method: string): Type {
  const [, collection] = /^(?:Readonly)?(Map|Set)$/.exec(name) ?? [];
  const [key = UNKNOWN, value = key] = collection === 'Map' ? [args[0], args[1] ?? UNKNOWN] : args;
  const item = method === 'keys' ? key : method === 'values' ? value : method === 'entries' && tupleOf([key, value]);
  return collection && item ? global(`${collection}Iterator`, item) : UNKNOWN;
}

/** The pair that `useState` gives. A first value says what later ones are only where it is an instance. */
function stateType(call: Call): Type {
  const [first] = call.arguments;
  const made = isFunction(first) ? first.body : first;
  const state = statedArguments(call)[0] ?? (made?.type === 'NewExpression' ? typeOf(made) : UNKNOWN);
  return state.kind === 'unknown' ? UNKNOWN : tupleOf([state, FUNCTION]);
}

/** The type of what a call gives. */
export function callType(call: Call): Type {
  const name = lastName(call.callee) ?? '';
  const receiver = receiverOf(call);
  const [first] = call.arguments;
  if (isFreeze(call) && first) return globalType('Readonly', [typeOf(first)], typeOf(first).text);
  const builtIn = platformResult(call, name, receiver);
  if (builtIn) return builtIn;
  const callee = definitionOf(call.callee);
  if (isFunction(callee) || callee.type === 'TSDeclareFunction')
    return resultTypeOf(callee, bindArguments(callee, statedArguments(call)));
  if (name === 'useState' && call.parent.type === 'VariableDeclarator' && call.parent.id.type === 'ArrayPattern')
    return stateType(call);
  if (!receiver) return UNKNOWN;
  if (name === 'transferControlToOffscreen') return global('OffscreenCanvas');
  const owner = withoutNullish(typeOf(receiver));
  if (name === 'bind' && (owner.kind === 'function' || (owner.kind === 'unknown' && isBoundToThis(call))))
    return FUNCTION;
  if (owner.kind === 'array') return arrayMethodResult(owner.element, name, call);
  if (owner.kind === 'global') return iteratorOver(owner, name);
  if (owner.kind !== 'object' || !owner.bean) return UNKNOWN;
  const [method] = findMembers(owner.bean, name);
  const [signature, overload] = method && method.kind !== 'getter' && method.kind !== 'setter' ? method.signatures : [];
  return signature && !overload ? resultTypeOf(signature, typeArgumentsOf(owner)) : UNKNOWN;
}

function isBoundToThis({ arguments: [first] }: Call): boolean {
  return first?.type === 'ThisExpression';
}
