import { constructorOf, type Bean } from '../../analysis/classes/bean.js';
import type { Field } from '../../analysis/classes/fields.js';
import { allMembersOf, findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { isWrite, selfUsesOf, usesIn, usesOf, type MemberUse } from '../../analysis/classes/member-uses.js';
import { visibilityOf } from '../../analysis/classes/members.js';
import { lazy } from '../../analysis/lazy.js';
import { isFunction, lastName, outermost, parameterTarget, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf } from '../../analysis/syntax/bindings.js';
import { constantOf } from '../../analysis/syntax/constants.js';
import { nodesIn, resultsOf } from '../../analysis/syntax/node-index.js';
import { mentions, textOf } from '../../analysis/syntax/source-file.js';
import { typeOfField } from '../../analysis/types/declared.js';
import { typeOf } from '../../analysis/types/expressions.js';
import {
  arrayOf,
  FUNCTION,
  globalType,
  unionOf,
  UNKNOWN,
  withoutNullish,
  type ObjectType,
  type Type,
  type TypeField,
} from '../../analysis/types/type.js';
import { eventSetsOf } from '../../model/event-sets.js';
import { backingFieldOf, propertiesOf } from '../../model/properties.js';
import { isTransient } from './persistence/settings-state.js';

/** A value that a class puts into one of its fields. */
export interface StoredValue {
  readonly value: Node;
  /** Whether it is added to the collection that the field holds. */
  readonly asElement: boolean;
}

export const storedValuesOf = lazy((field: Field): readonly StoredValue[] => {
  const uses = usesOf(field.bean, field.name);
  const assigned = new Set([field.initialValue ?? [], ...uses.map(({ value }) => value ?? [])].flat());
  const added = uses.flatMap(({ node }) => {
    const method = outermost(node).parent!;
    const call = method.type === 'MemberExpression' ? outermost(method).parent : undefined;
    return call?.type === 'CallExpression' && /^(push|unshift|add)$/.test(lastName(method) ?? '') ? call.arguments : [];
  });
  return [
    ...[...assigned].map((value) => ({ value, asElement: false })),
    ...added.map((value) => ({ value, asElement: true })),
  ];
});

/** A collection's type, with what the class adds to it where the type does not tell. */
function withElements(type: Type, field: Field): Type {
  const list = withoutNullish(type);
  const isSet = list.kind === 'global' && list.name === 'Set';
  const element = list.kind === 'array' ? list.element : isSet ? (list.args[0] ?? UNKNOWN) : undefined;
  if (element?.kind !== 'unknown' && element?.kind !== 'object') return type;
  const added = storedValuesOf(field).flatMap(({ value, asElement }) => (asElement ? value : []));
  if (added.length === 0) return type;
  const listeners = eventSetsOf(field.bean).map(({ listener }) => parameterTarget(listener));
  const holdsListeners = added.some((value) => listeners.includes(bindingOf(value)?.identifier ?? value));
  // A declared type stands, unless it is the interface of a listener.
  if (!holdsListeners && (element.kind === 'object' || element.text !== '')) return type;
  const held = holdsListeners ? FUNCTION : unionOf(added.map(typeOf));
  return isSet ? globalType('Set', [held], type.text) : arrayOf(held);
}

/** `this.run = this.run.bind(this)` makes an own property of a method. */
const boundMethodsOf = lazy((bean: Bean): readonly Field[] => {
  const constructor = constructorOf(bean);
  return (constructor ? usesIn(constructor) : []).flatMap(({ name, kind, node: access, value }) => {
    if (kind !== 'write' || access.type !== 'MemberExpression' || findMembers(bean, name)[0]?.kind !== 'method')
      return [];
    const node = outermost(access).parent!;
    const nameNode = access.property;
    return {
      bean,
      name,
      member: undefined,
      node,
      declarations: [node],
      nameNode,
      initialValue: value,
      fromStart: true,
    };
  });
});

/** Whether a library that watches a field puts a collection of its own there, which has a `toJSON`. */
export function isMadeObservable({ bean, node }: Field): boolean {
  if (!mentions(bean.file, 'bservable')) return false;
  const constructor = constructorOf(bean);
  const isWatching = ({ parent }: Node): boolean =>
    parent?.type === 'CallExpression' && /Observable$/.test(lastName(parent.callee) ?? '');
  return textOf(node).startsWith('@observable') || (!!constructor && selfUsesOf(constructor).escapes.some(isWatching));
}

/** The state that a value holds in itself, as against on its prototype. Symbols as keys are passed over. */
export function ownStateOf(type: ObjectType): TypeField[] {
  const declared = type.fields().flatMap((entry): TypeField | [] => {
    const { name, field, onPrototype } = entry;
    // A declaration file has one `#private` in place of all the private fields.
    if (onPrototype || name.startsWith('[') || name === '#private') return [];
    return field ? { ...entry, type: () => withElements(entry.type(), field) } : entry;
  });
  const bound = type.bean ? lineageOf(type.bean).beans.flatMap(boundMethodsOf) : [];
  return [
    ...declared,
    ...bound.map((field) => ({ name: field.name, optional: false, node: field.node, field, type: () => FUNCTION })),
  ];
}

/** Whether the field is state that only its class can reach, and so no format does. */
export function isPrivateState({ name, node }: Field): boolean {
  return name.startsWith('#') || node.type === 'AccessorProperty';
}

/** Whether the class shows the field to its users, through a property. */
export function backsProperty(field: Field): boolean {
  return propertiesOf(field.bean).some((property) => backingFieldOf(property) === field);
}

/** Whether the field is a method written as a field: a function that works on `this`, or is bound to it. */
export function isHandler({ initialValue, member }: Field): boolean {
  const value = initialValue && unwrap(initialValue);
  if (value?.type === 'CallExpression') return lastName(value.callee) === 'bind';
  if (!isFunction(value)) return false;
  return member?.body ? selfUsesOf(member).uses.length > 0 : nodesIn(value, 'ThisExpression').length > 0;
}

/** Whether a map gets its entries only in methods that look a key up first and give a result, if it gets any. */
function isMemo(field: Field): boolean {
  const type = withoutNullish(typeOfField(field));
  if (type.kind !== 'global' || !/^(Weak)?Map$/.test(type.name)) return false;
  const uses = usesOf(field.bean, field.name).filter(
    ({ user, kind }) => user.kind !== 'constructor' || kind !== 'write',
  );
  const methodOf = ({ node }: MemberUse): string => lastName(outermost(node).parent!) ?? '';
  const isLookedUp = ({ user }: MemberUse): boolean =>
    !!user.body &&
    resultsOf(user.body).length > 0 &&
    uses.some((use) => use.user === user && /^(get|has)$/.test(methodOf(use)));
  return uses.every((use) =>
    methodOf(use) === 'set' ? isLookedUp(use) : /^(get|has|delete|clear|size)$/.test(methodOf(use)),
  );
}

/** Whether a private field is a cache, or is worked out from other state, so that nothing is lost with it. */
export function isDerived(field: Field): boolean {
  if (visibilityOf(field) === 'public') return false;
  if (isMemo(field)) return true;
  const writes = usesOf(field.bean, field.name).filter((use) => isWrite(use) && use.user.kind !== 'constructor');
  const first = field.initialValue && unwrap(field.initialValue);
  if (writes.length === 0) return first?.type === 'BinaryExpression' && !constantOf(first);
  const fills = writes.filter(({ value }) => !value || !isEmpty(value));
  return (
    fills.length > 0 &&
    fills.every(({ user, value }) => {
      const operator = value?.parent?.type === 'AssignmentExpression' ? value.parent.operator : '';
      const isQuery = user.kind === 'getter' || /^get[A-Z]/.test(user.name);
      return user.body?.params.length === 0 && (operator === '??=' || (isQuery && /^(\|\|)?=$/.test(operator)));
    })
  );
}

/** Whether the class does without the field's value after a restore. */
export function isDispensable(field: Field): boolean {
  return isTransient(field) || isDerived(field);
}

function isEmpty(value: Node): boolean {
  const constant = constantOf(value);
  return constant !== undefined && (constant.value === null || constant.value === undefined);
}

/** Whether an instance has anything on its prototype to lose. */
export function hasBehaviour(bean: Bean): boolean {
  return allMembersOf(bean).some(({ kind }) => kind === 'method' || kind === 'getter' || kind === 'setter');
}
