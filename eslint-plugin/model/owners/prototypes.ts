import { placeOf } from '../../analysis/flow/places.js';
import { addTo, lazy } from '../../analysis/lazy.js';
import { isFunction, lastName, propertyValue, type FunctionNode, type Node } from '../../analysis/syntax/ast.js';
import { functionOf } from '../../analysis/syntax/bindings.js';
import { callsNamed } from '../../analysis/syntax/calls.js';
import { stringOf } from '../../analysis/syntax/constants.js';
import { nodesOf, ownNodesIn } from '../../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { entriesIn, prototypeEntriesIn } from '../prototype-entries.js';

export interface Method {
  readonly name: string;
  readonly fn: FunctionNode;
}

/** The functions that an object literal holds. */
export function methodsIn(node: Node | undefined): Method[] {
  return entriesIn(node).flatMap(({ name, value: fn }) => (isFunction(fn) ? { name, fn } : []));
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

/** The constructor functions of a file, each with the methods on its prototype. */
export const prototypeMethodsOf = lazy((file: SourceFile): ReadonlyMap<FunctionNode, readonly Method[]> => {
  const methods = new Map<FunctionNode, Method[]>();
  for (const { constructorName, entries } of prototypeEntriesIn(file)) {
    const constructor = constructorAt(constructorName);
    for (const { name, kind, value: fn } of constructor ? entries : [])
      if (kind === 'value' && isFunction(fn)) addTo(methods, constructor!, { name, fn });
  }
  for (const { arguments: args } of callsNamed(file, ['_createClass'])) {
    const compiled = args[0] && functionOf(args[0]);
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
