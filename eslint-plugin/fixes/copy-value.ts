import { beanAt, constructorOf } from '../analysis/classes/bean.js';
import { findMembers } from '../analysis/classes/inheritance.js';
import { usesIn } from '../analysis/classes/member-uses.js';
import type { Member } from '../analysis/classes/members.js';
import { contains, isClass, isFunction, lastName, outermost, unwrap, type Node } from '../analysis/syntax/ast.js';
import { lookUp, valueOf } from '../analysis/syntax/bindings.js';
import { definitionOf } from '../analysis/syntax/declarations.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { statedResultOf } from '../analysis/types/declared.js';
import { isNullish, optionsOf, primitive, unionOf, withoutNullish, type Type } from '../analysis/types/type.js';
import type { Exposure } from '../checks/accessors/exposure.js';
import type { PrototypeDefault } from '../checks/accessors/prototype-defaults.js';
import { isEmpty, nestedEntriesOf, type SharedObject } from '../checks/accessors/shared-objects.js';
import type { Collection } from '../model/collections.js';
import { statementsOf } from '../model/halves.js';
import { mutationsIn } from '../model/mutations.js';
import { memberAccess } from './code-style.js';
import type { Edit } from './edit.js';
import { codeOf, takesMember } from './expression-code.js';
import { insertAfter, prependTo } from './insertions.js';
import { addArgumentBefore, put } from './put.js';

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
export function copyAt(node: Node, collection: Collection, type?: Type): Edit {
  const options = type ? optionsOf(withoutNullish(type)) : [];
  const isUnionOfArrays = options.length > 1 && options.every(({ kind }) => kind === 'array');
  // Spreading would make one array of all their elements.
  const copyOf = isUnionOfArrays ? COPIES['typed array'] : COPIES[collection];
  const whole = takesMember(node) ? textOf(node) : `(${textOf(node)})`;
  if (!type || !optionsOf(type).some(isNullish)) return put(node, copyOf(whole));
  return put(node, `${whole} && ${copyOf(takesMember(node) ? codeOf(node) : whole)}`, true);
}

/** Whether the class changes what one of its members gives, and so relies on that being the collection itself. */
function isChangedThrough({ bean, name }: Member): boolean {
  return mutationsIn(bean.file.program).some(({ object }) => {
    const value = valueOf(object);
    return lastName(value.type === 'CallExpression' ? value.callee : value) === name && value.type !== 'Identifier';
  });
}

/** Whether a function changes its parameter in place, which after a copy the field would no longer show. */
function changesParameter({ body }: Member, name: string): boolean {
  return mutationsIn(body!).some(({ object }) => textOf(unwrap(object)) === name);
}

/** Copies a collection where it is returned or stored. Nothing where the file relies on its being shared. */
export function copyExposed(
  { member, node, collection, type }: Exposure,
  way: 'returned' | 'stored',
): Edit[] | undefined {
  if (way === 'returned' ? isChangedThrough(member) : changesParameter(member, textOf(node))) return undefined;
  const isTuple = optionsOf(type).some(({ kind }) => kind === 'tuple');
  // Only a stated type keeps the copy of a tuple from being a plain array.
  if (isTuple && way === 'returned' && !statedResultOf(member.body!)) return undefined;
  if (node.type === 'AssignmentExpression') return [copyAt(node, collection)];
  const whole = outermost(node);
  if (whole.type === 'TSNonNullExpression') return [copyAt(whole, collection, withoutNullish(type))];
  // A default after it says that it may be missing, whatever its type says.
  const isDefaulted = whole.parent?.type === 'LogicalExpression' && whole.parent.left === whole;
  return [copyAt(node, collection, isDefaulted ? unionOf([type, primitive('undefined')]) : type)];
}

/** Has the constructor replace a parameter property with a copy. */
export function copyParameterProperty({ bean, name }: Member, collection: Collection, type: Type): Edit[] | undefined {
  const constructor = constructorOf(bean)!;
  const body = constructor.body?.body;
  if (body?.type !== 'BlockStatement' || changesParameter(constructor, name)) return undefined;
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
  if (lookUp('structuredClone', at) && mustBeDeep) return undefined;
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
  return takesOne ? copyShared(target, shared, false) : [addArgumentBefore(outermost(target), '{}')];
}

/** Starts a constructor function by giving the instance an empty collection of its own, over the prototype's. */
export function makeInConstructor({ type, entry: { name, value } }: PrototypeDefault): Edit[] | undefined {
  const body = type.functions.find(({ kind }) => kind === 'constructor')?.fn.body;
  if (type.bean || body?.type !== 'BlockStatement' || !isEmpty(value)) return undefined;
  const lines = [`this${memberAccess(fileOf(value), name)} = ${textOf(value)};`];
  const directive = body.body.findLast((statement) => statement.type === 'ExpressionStatement' && statement.directive);
  return [directive ? insertAfter(directive, lines) : prependTo(body, lines)];
}
