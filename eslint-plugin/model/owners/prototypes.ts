import { placeOf } from '../../analysis/flow/places.js';
import { addTo, lazy } from '../../analysis/lazy.js';
import {
  isFunction,
  keyName,
  lastName,
  propertyValue,
  unwrap,
  type FunctionNode,
  type Node,
} from '../../analysis/syntax/ast.js';
import { functionOf, valueOf } from '../../analysis/syntax/bindings.js';
import { stringOf } from '../../analysis/syntax/constants.js';
import { nodesOf, ownNodesIn } from '../../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../../analysis/syntax/source-file.js';

export interface Method {
  readonly name: string;
  readonly fn: FunctionNode;
}

/** The functions that an object literal holds. */
export function methodsIn(node: Node | undefined): Method[] {
  const object = node && unwrap(node);
  if (object?.type !== 'ObjectExpression') return [];
  return object.properties.flatMap((entry) => {
    if (entry.type !== 'Property') return [];
    const [name, fn] = [keyName(entry.key, entry.computed), unwrap(entry.value)];
    return name !== undefined && isFunction(fn) ? { name, fn } : [];
  });
}

/** The methods in the list of `{ key, value }` that Babel writes for a class. */
function methodsListedIn(list: Node | undefined): Method[] {
  return (list?.type === 'ArrayExpression' ? list.elements : []).flatMap((entry) => {
    if (entry?.type !== 'ObjectExpression') return [];
    const [key, fn] = [propertyValue(entry, 'key'), propertyValue(entry, 'value')];
    const name = key && stringOf(key);
    return name !== undefined && isFunction(fn) ? { name, fn } : [];
  });
}

/** The functions that a file assigns to members of a namespace, by the ids of those places. */
const namespacedIn = lazy((file: SourceFile): ReadonlyMap<string, FunctionNode> => {
  const functions = new Map<string, FunctionNode>();
  for (const { left, right } of nodesOf(file, 'AssignmentExpression'))
    if (
      left.type === 'MemberExpression' &&
      right.type === 'FunctionExpression' &&
      lastName(left.object) !== 'prototype'
    )
      functions.set(placeOf(left).id, right);
  return functions;
});

/** The function that `F` or `app.F` names. */
export function constructorAt(node: Node): FunctionNode | undefined {
  return node.type === 'MemberExpression' ? namespacedIn(fileOf(node)).get(placeOf(node).id) : functionOf(node);
}

/** `F` for `F.prototype`, and for an alias of it. */
function constructorBehind(node: Node): FunctionNode | undefined {
  const value = valueOf(node);
  return value.type === 'MemberExpression' && lastName(value) === 'prototype' ? constructorAt(value.object) : undefined;
}

/** The constructor functions of a file, each with the methods on its prototype. */
export const prototypeMethodsOf = lazy((file: SourceFile): ReadonlyMap<FunctionNode, readonly Method[]> => {
  const methods = new Map<FunctionNode, Method[]>();
  if (!file.text.includes('.prototype') && !file.text.includes('_createClass')) return methods;
  const add = (prototype: Node, found: readonly Method[]): void => {
    const constructor = found.length > 0 ? constructorBehind(prototype) : undefined;
    if (constructor) for (const method of found) addTo(methods, constructor, method);
  };
  for (const { left, right } of nodesOf(file, 'AssignmentExpression')) {
    if (left.type !== 'MemberExpression') continue;
    const [name, fn] = [lastName(left), unwrap(right)];
    if (name === 'prototype') add(left, methodsIn(fn.type === 'CallExpression' ? fn.arguments.at(-1) : fn));
    else if (name !== undefined && isFunction(fn)) add(left.object, [{ name, fn }]);
  }
  for (const { callee, arguments: args } of nodesOf(file, 'CallExpression')) {
    const name = lastName(callee) ?? '';
    if (args[0] && /^(assign|extend)$/.test(name)) add(args[0], args.slice(1).flatMap(methodsIn));
    const compiled = args[0] && name === '_createClass' ? functionOf(args[0]) : undefined;
    if (compiled) for (const method of methodsListedIn(args[1])) addTo(methods, compiled, method);
  }
  return methods;
});

/** The fields that hold functions, as Babel writes them in a constructor: `_defineProperty(this, 'name', function () {…})`. */
export function compiledFieldsIn(constructor: FunctionNode): Method[] {
  return ownNodesIn(constructor, 'CallExpression').flatMap(({ callee, arguments: [, key, fn] }) => {
    const name = key && lastName(callee) === '_defineProperty' ? stringOf(key) : undefined;
    return name !== undefined && isFunction(fn) ? { name, fn } : [];
  });
}
