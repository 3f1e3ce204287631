import { beanAt, constructorOf } from '../analysis/classes/bean.js';
import { findMembers } from '../analysis/classes/inheritance.js';
import { usesIn } from '../analysis/classes/member-uses.js';
import type { Member } from '../analysis/classes/members.js';
import { contains, isClass, isFunction, outermost, type Node } from '../analysis/syntax/ast.js';
import { definitionOf } from '../analysis/syntax/declarations.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { isNullish, optionsOf, type Type } from '../analysis/types/type.js';
import { nestedEntriesOf, type SharedObject } from '../checks/accessors/shared-objects.js';
import type { Collection } from '../model/collections.js';
import { statementsOf } from '../model/halves.js';
import { insertAt, type Edit } from './edit.js';
import { insertAfter, prependTo } from './insertions.js';
import { put } from './put.js';

const COPIES: Record<Collection, (text: string) => string> = {
  array: (text) => `[...${text}]`,
  object: (text) => `{ ...${text} }`,
  Map: (text) => `new Map(${text})`,
  Set: (text) => `new Set(${text})`,
  Date: (text) => `new Date(${text})`,
  'typed array': (text) => `${text}.slice()`,
};

export function copyText(text: string, collection: Collection, type?: Type): string {
  const copy = COPIES[collection](text);
  return type && optionsOf(type).some(isNullish) ? `${text} && ${copy}` : copy;
}

/** Replaces a collection with a copy of it, which leaves `null` and `undefined` as they are. */
export function copyCollection(node: Node, collection: Collection, type: Type): Edit[] {
  const whole = outermost(node);
  if (node.type === 'AssignmentExpression') return [put(node, COPIES[collection](`(${textOf(node)})`))];
  return [
    whole.type === 'TSNonNullExpression'
      ? put(whole, copyText(textOf(whole), collection))
      : put(node, copyText(textOf(node), collection, type)),
  ];
}

/** Has the constructor replace a parameter property with a copy. */
export function copyParameterProperty({ bean, name }: Member, collection: Collection, type: Type): Edit[] | undefined {
  const constructor = constructorOf(bean)!;
  const body = constructor.body?.body;
  if (body?.type !== 'BlockStatement') return undefined;
  const lines = [`this.${name} = ${copyText(name, collection, type)};`];
  const superCall = usesIn(constructor).find((use) => use.viaSuper && use.name === 'constructor');
  const before = superCall && statementsOf(constructor).find((statement) => contains(statement, superCall.node));
  return [before ? insertAfter(before, lines) : prependTo(body, lines)];
}

function hasClone({ value, name }: SharedObject, at: Node): boolean {
  const made = value?.type === 'NewExpression' ? definitionOf(value.callee) : undefined;
  return isClass(made) ? findMembers(beanAt(made), 'clone').length > 0 : fileOf(at).text.includes(`${name}.clone()`);
}

/** `structuredClone` throws on functions, and turns instances into plain objects. */
function isPlainData(value: Node): boolean {
  return (
    (['FunctionExpression', 'ArrowFunctionExpression', 'CallExpression'] as const).every(
      (type) => nodesIn(value, type).length === 0,
    ) && nodesIn(value, 'NewExpression').every(({ callee }) => /^(Map|Set|Date)$/.test(textOf(callee)))
  );
}

/** Replaces a shared object with a copy: a deep one where it holds further objects, or where one must be. */
export function copyShared(at: Node, shared: SharedObject, mustBeDeep: boolean): Edit[] | undefined {
  const { collection, value } = shared;
  const text = textOf(at);
  if (!collection) return hasClone(shared, at) ? [put(at, `${text}.clone()`)] : undefined;
  if ((mustBeDeep || nestedEntriesOf(shared).length > 0) && isPlainData(value!))
    return [put(at, `structuredClone(${text})`)];
  return mustBeDeep ? undefined : [put(at, COPIES[collection](text))];
}

/** Makes `Object.assign(DEFAULTS, …)` fill a new object; nothing where the result is not used. */
export function mergeIntoNew(call: Node, target: Node, shared: SharedObject): Edit[] | undefined {
  if (outermost(call).parent!.type === 'ExpressionStatement') return undefined;
  // A function of the project's own may take only one source, and so have no room for another argument.
  const merge = call.type === 'CallExpression' ? definitionOf(call.callee) : undefined;
  const takesOne =
    isFunction(merge) && !/\barguments\b/.test(textOf(merge)) && merge.params.at(-1)?.type !== 'RestElement';
  return takesOne ? copyShared(target, shared, false) : [insertAt(outermost(target).range[0], '{}, ')];
}
