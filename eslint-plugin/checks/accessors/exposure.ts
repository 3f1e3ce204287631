import { constructorOf, membersOf, type Bean } from '../../analysis/classes/bean.js';
import { findField } from '../../analysis/classes/fields.js';
import { findMembers } from '../../analysis/classes/inheritance.js';
import { isWrite } from '../../analysis/classes/member-uses.js';
import { visibilityOf, type Member } from '../../analysis/classes/members.js';
import { sourcesOf } from '../../analysis/flow/sources.js';
import { contains, lastName, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf } from '../../analysis/syntax/bindings.js';
import { resultsOf } from '../../analysis/syntax/node-index.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import {
  orMissing,
  parameterTypeOf,
  statedResultOf,
  statedTypeOf,
  typeOfField,
} from '../../analysis/types/declared.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { isUnknown, primitive, UNKNOWN, withoutNullish, type Type } from '../../analysis/types/type.js';
import { collectionOf, isReadonly, type Collection } from '../../model/collections.js';
import { halfOf } from '../../model/halves.js';
import { unitOfBean } from '../../model/owners/units.js';
import { stateUsesIn, stateUsesOf } from '../../model/state.js';
import { slotAt, type Slot } from './slots.js';

/** A private collection that code outside the class can change. */
export interface Exposure {
  readonly member: Member;
  readonly field: string;
  /** The collection, where it crosses the border; or the parameter property that takes it in. */
  readonly node: Node;
  readonly collection: Collection;
  readonly type: Type;
}

/** The type of a private field, and nothing for any other name. */
function privateTypeOf(bean: Bean, name: string, isStatic: boolean): Type | undefined {
  if (!isStatic) {
    const field = findField(bean, name);
    return field && visibilityOf(field) === 'private' ? orMissing(typeOfField(field), field.node) : undefined;
  }
  const [member] = findMembers(bean, name, true);
  if (member?.node.type !== 'PropertyDefinition' || visibilityOf(member) !== 'private') return undefined;
  return statedTypeOf(member.node) ?? (member.node.value ? typeOf(member.node.value) : UNKNOWN);
}

function isAlwaysFrozen(from: Member, name: string): boolean {
  const declared = findMembers(from.bean, name, from.static)[0]?.node;
  const values = [
    ...(declared?.type === 'PropertyDefinition' && declared.value ? [declared.value] : []),
    ...stateUsesOf(from, name).flatMap(({ value }) => value ?? []),
  ].map(unwrap);
  return (
    values.length > 0 &&
    values.every((value) => value.type === 'CallExpression' && /freeze/i.test(lastName(value.callee) ?? ''))
  );
}

function mayBeCalledFromOutside(member: Member): boolean {
  return member.body !== undefined && visibilityOf(member) === 'public';
}

/** A method that puts a new collection in the field has given the old one away. */
function givesAway(member: Member, { key, node }: Slot): boolean {
  return stateUsesIn(member).some((use) => use.name === key && isWrite(use) && use.node.range[0] > node.range[1]);
}

function isDefaulted(node: Node): boolean {
  const { parent } = node;
  return parent?.type === 'LogicalExpression' && parent.left === node;
}

function returnedBy(member: Member): Exposure[] {
  const { bean, body } = member;
  return resultsOf(body!)
    .flatMap((result) => sourcesOf(unitOfBean(member.bean), result, member.node))
    .flatMap((node) => {
      const access = node.type === 'AssignmentExpression' ? node.left : node;
      const slot = access.type === 'MemberExpression' ? slotAt(access, member) : undefined;
      const isOnClass = access.type === 'MemberExpression' && lastName(access.object) === bean.name;
      if (!slot || (slot.holder !== 'this' && !isOnClass)) return [];
      const kept = privateTypeOf(bean, slot.key, member.static || slot.holder !== 'this');
      const collection = kept && collectionOf(kept);
      if (!collection || !mayBeCalledFromOutside(member) || isAlwaysFrozen(member, slot.key) || givesAway(member, slot))
        return [];
      const stated = statedResultOf(body!) ?? UNKNOWN;
      const result = stated.kind === 'global' && stated.name === 'Promise' ? (stated.args[0] ?? UNKNOWN) : stated;
      // Where the result admits no `null`, the code has ruled it out.
      const isPresent = !isDefaulted(node) && !isUnknown(result) && withoutNullish(result) === result;
      return isReadonly(result) ? [] : { member, field: slot.key, node, collection, type: isPresent ? result : kept };
    });
}

/** What the caller's value is known to be; or else, where it has no type at all, what the field that takes it is. */
function collectionPassed(passed: Type, kept: Type): Collection | undefined {
  const present = withoutNullish(passed);
  return present.kind === 'unknown' && present.text === '' ? collectionOf(kept) : collectionOf(passed);
}

/** The parameter that a name is, or is a part of. The language makes a new array for a rest parameter. */
function parameterNamedBy(node: Node, { body }: Member): Node | undefined {
  const binding = node.type === 'Identifier' ? bindingOf(node) : undefined;
  if (!binding || binding.declaration !== body || binding.identifier.parent.type === 'RestElement') return undefined;
  return body.params.find((parameter) => contains(parameter, binding.identifier));
}

function storedBy(member: Member): Exposure[] {
  if (member.body!.params.length === 0) return [];
  return stateUsesIn(member).flatMap(({ name, value, viaSuper }) =>
    (value && !viaSuper ? sourcesOf(unitOfBean(member.bean), value, member.node) : []).flatMap((node) => {
      const parameter = parameterNamedBy(node, member);
      const kept = parameter && privateTypeOf(member.bean, name, member.static);
      if (!kept || !mayBeCalledFromOutside(member)) return [];
      const passed = orMissing(typeOf(node), parameter);
      const collection = collectionPassed(passed, kept);
      if (!collection || textOf(member.node).includes(`freeze(${textOf(node)})`)) return [];
      const type = isDefaulted(node) ? primitive('undefined') : isUnknown(passed) ? kept : passed;
      return { member, field: name, node, collection, type };
    }),
  );
}

/** Private collections that public members return as they are. */
export function returnedInternalsOf(bean: Bean): Exposure[] {
  return membersOf(bean).flatMap((member) =>
    member.body && halfOf(member)?.role !== 'write' ? returnedBy(member) : [],
  );
}

/** The collections of callers that public members keep as they are in private fields. */
export function storedArgumentsOf(bean: Bean): Exposure[] {
  return membersOf(bean).flatMap((member) => (member.body ? storedBy(member) : []));
}

/** Private parameter properties that keep the caller's collection. */
export function storedParameterPropertiesOf(bean: Bean): Exposure[] {
  return membersOf(bean).flatMap((member) => {
    const { node, name } = member;
    if (node.type !== 'TSParameterProperty' || visibilityOf(member) !== 'private') return [];
    const constructor = constructorOf(bean)!;
    const declared = parameterTypeOf(node);
    const collection = collectionOf(declared);
    const isReplaced = stateUsesIn(constructor).some((use) => use.name === name && isWrite(use));
    if (!collection || isReplaced || !mayBeCalledFromOutside(constructor)) return [];

    return { member, field: name, node: member.nameNode, collection, type: orMissing(declared, node) };
  });
}
