// The source model of a class, as the plain data that the contracts read.
import { membersOf, type Bean } from '../../analysis/classes/bean.js';
import { allFieldsOf, fieldsOf, type Field } from '../../analysis/classes/fields.js';
import { allMembersOf, lineageOf } from '../../analysis/classes/inheritance.js';
import { isCallable, memberTag, parametersOf, visibilityOf, type Member } from '../../analysis/classes/members.js';
import { lazy } from '../../analysis/lazy.js';
import type { Node } from '../../analysis/syntax/ast.js';
import { docOf } from '../../analysis/syntax/jsdoc.js';
import { parameterTypeOf } from '../../analysis/types/declared.js';
import { withoutNullish } from '../../analysis/types/type.js';
import { locate } from '../../introspect/locations.js';
import type { Accessor } from '../../model/accessors.js';
import { serializableAs, tagList } from '../../model/bean-info.js';
import { hasContract } from '../../model/contracts.js';
import { eventSetsOf, type EventSet } from '../../model/event-sets.js';
import {
  accessorsOfProperty,
  documentedNodesOf,
  propertiesOf,
  propertyTag,
  typeOfProperty,
  type Property,
} from '../../model/properties.js';
import type {
  Access,
  ClassModel,
  Declared,
  EventModel,
  IndexedAccess,
  MethodModel,
  PropertyModel,
  ValueType,
} from '../class-model.js';
import { constructorSignatureOf, isOptional, requiredOf, typeOfParameter, valueTypeOf } from './value-types.js';

function declared(name: string, { bean, nameNode }: { bean: Bean; nameNode: Node }, docs: readonly Node[]): Declared {
  const place = { file: bean.file.path, ...locate(bean.file, nameNode).name };
  return { name, owner: bean.name, place, documented: docs.some((node) => docOf(node)?.description) };
}

function isHidden(part: Member | Field): boolean {
  return visibilityOf(part) !== 'public' || ['internal', 'ignore'].some((tag) => memberTag(part, tag));
}

function isReadonly(part: Member | Field): boolean {
  return ('readonly' in part.node && part.node.readonly === true) || memberTag(part, 'readonly') !== undefined;
}

function accessOf(accessor: Accessor | undefined): Access | undefined {
  return accessor && !isHidden(accessor.member)
    ? { name: accessor.member.name, isMethod: accessor.style !== 'native' }
    : undefined;
}

function indexedAccessOf(accessor: Accessor | undefined): IndexedAccess | undefined {
  if (!accessor) return undefined;
  const { member, signature, index } = accessor;
  return {
    name: member.name,
    indexLast: parametersOf(signature)[0] !== index,
    throws: memberTag(member, 'throws') !== undefined,
  };
}

function typeOf(property: Property): ValueType {
  const type = valueTypeOf(typeOfProperty(property));
  const tags = type.kind === 'string' && propertyTag(property, 'tags');
  return tags ? { kind: 'union', options: tagList(tags).map((value) => ({ kind: 'literal', value })) } : type;
}

function describeProperty(property: Property): PropertyModel {
  const { bean, name, field, read, write, indexedRead, indexedWrite, indexedInsert, indexedRemove } = property;
  const main = write?.member ?? field ?? accessorsOfProperty(property)[0]!.member;
  // A subclass that gives a field another default need not repeat its tags.
  const fields = lineageOf(bean).beans.flatMap((owner) => fieldsOf(owner).filter((it) => it.name === name));
  const direct = field && { name, isMethod: false };
  const isFixed = fields.some(isReadonly) || (read?.style === 'native' && isReadonly(read.member));
  return {
    ...declared(name, main, documentedNodesOf(property)),
    type: typeOf(property),
    // Beside a field `points`, a lone `getPoints()` may compute something else.
    read: write ? (accessOf(read) ?? direct) : (direct ?? accessOf(read)),
    write: isFixed && (!write || write.style === 'native') ? undefined : (accessOf(write) ?? direct),
    indexed: (indexedRead ?? indexedWrite ?? indexedInsert ?? indexedRemove) && {
      read: indexedAccessOf(indexedRead),
      write: indexedAccessOf(indexedWrite),
      insert: indexedAccessOf(indexedInsert),
      remove: indexedAccessOf(indexedRemove),
    },
    transient: propertyTag(property, 'transient') !== undefined,
    bound: propertyTag(property, 'bound') ? 'tagged' : hasContract(property, 'bound') ? 'seen' : undefined,
    constrained: propertyTag(property, 'constrained') !== undefined,
  };
}

function describeEvent({ name, add, remove, takesEventName, unicast, listener }: EventSet): EventModel {
  const type = withoutNullish(parameterTypeOf(listener));
  const methods =
    type.kind === 'object' ? type.fields().filter((field) => withoutNullish(field.type()).kind === 'function') : [];
  const listenerMethods = methods.length > 0 ? methods.map((method) => method.name) : undefined;
  return {
    ...declared(name, add, add.declarations),
    add: add.name,
    remove: remove?.name,
    takesEventName,
    unicast,
    listenerMethods,
  };
}

const describeMethod = lazy((member: Member): MethodModel => ({
  ...declared(member.name, member, member.declarations),
  static: member.static,
  // Only methods that start a bean are given arguments, and a deep type for every other would be wasted.
  parameters: requiredOf(member.signatures[0]).map((parameter) => typeOfParameter(parameter, 3)),
}));

/** `published` is what the type of a class from a declaration file has. */
export function describeClass(bean: Bean, published?: readonly string[]): ClassModel {
  const { beans } = lineageOf(bean);
  const instanceParts = beans.flatMap((owner) => [...fieldsOf(owner), ...membersOf(owner).filter((it) => !it.static)]);
  const hidden = new Set(instanceParts.filter(isHidden).map(({ name }) => name));
  const statics = beans.flatMap((owner) => membersOf(owner).filter((member) => member.static));
  const signature = constructorSignatureOf(bean);
  const named = (it: Bean): Declared => declared(it.name, { bean: it, nameNode: it.nameNode }, [it.node]);
  return {
    ...named(bean),
    parameters: (signature ? parametersOf(signature) : [])
      .filter(({ type }) => type !== 'RestElement')
      .map((parameter) => ({ type: typeOfParameter(parameter), optional: isOptional(parameter) })),
    properties: propertiesOf(bean)
      .filter(({ name, read }) => !hidden.has(name) || (read && read.style !== 'native'))
      .map(describeProperty),
    events: eventSetsOf(bean).map(describeEvent),
    methods: [...allMembersOf(bean), ...statics].filter(isCallable).map(describeMethod),
    hidden: [...hidden],
    transient: allFieldsOf(bean)
      .filter((field) => memberTag(field, 'transient'))
      .map(({ name }) => name),
    published,
    bases: beans.slice(1).map(named),
    serializable: serializableAs(bean),
  };
}
