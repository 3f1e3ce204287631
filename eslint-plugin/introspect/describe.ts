import { beansOf, membersOf, type Bean } from '../analysis/classes/bean.js';
import { allFieldsOf, type Field } from '../analysis/classes/fields.js';
import { allMembersOf, lineageOf } from '../analysis/classes/inheritance.js';
import {
  isCallable,
  isOptionalParameter,
  memberTag,
  parameterName,
  parametersOf,
  visibilityOf,
  type Member,
} from '../analysis/classes/members.js';
import { isClass, type Node } from '../analysis/syntax/ast.js';
import { docOf, tagOf, type DocTag } from '../analysis/syntax/jsdoc.js';
import { textOf, type SourceFile } from '../analysis/syntax/source-file.js';
import { parameterTypeOf, resultTypeOf, typeOfField } from '../analysis/types/declared.js';
import { constructorPropertiesTag, inheritedTag, serializableAs, tagList, tagWord } from '../model/bean-info.js';
import { teardownsOf } from '../model/call-graph.js';
import { hasContract } from '../model/contracts.js';
import { eventSetsOf, type EventSet } from '../model/event-sets.js';
import {
  accessorsOfProperty,
  backingFieldOf,
  documentedNodesOf,
  propertiesOf,
  propertyTag,
  typeOfProperty,
  type Property,
} from '../model/properties.js';
import { locate } from './locations.js';
import type {
  BeanDescription,
  EventDescription,
  FeatureDescription,
  FieldDescription,
  Introspection,
  MethodDescription,
  PropertyDescription,
} from './schema.js';
import { describeSubscriptions } from './subscriptions.js';

function wordOf(tag: DocTag | undefined): string | null {
  return (tag && tagWord(tag)) || null;
}

/** `parts` declare the feature; the one in the nearest class stands for it. */
function describeFeature(
  bean: Bean,
  name: string,
  parts: readonly (Member | Field)[],
  declarations: readonly Node[] = parts.flatMap((part) => part.declarations),
): FeatureDescription {
  const { beans } = lineageOf(bean);
  const main = parts.reduce((nearest, part) =>
    beans.indexOf(part.bean) < beans.indexOf(nearest.bean) ? part : nearest,
  );
  const tag = (tagName: string): DocTag | undefined => memberTag({ declarations }, tagName);
  return {
    name,
    location: locate(bean.file, main.node, main.nameNode),
    inheritedFrom: main.bean === bean ? null : main.bean.name,
    description: declarations.map((node) => docOf(node)?.description).find(Boolean) ?? null,
    displayName: tag('displayName')?.text || null,
    hidden: tag('hidden') !== undefined,
    expert: tag('expert') !== undefined,
  };
}

function describeProperty(property: Property): PropertyDescription {
  const { bean, name, field } = property;
  const parts = [...accessorsOfProperty(property).map(({ member }) => member), ...(field ? [field] : [])];
  const backing = backingFieldOf(property);
  const isReadonly = field && (('readonly' in field.node && field.node.readonly) || memberTag(field, 'readonly'));
  const tags = propertyTag(property, 'tags');
  return {
    ...describeFeature(bean, name, parts, documentedNodesOf(property)),
    type: typeOfProperty(property).text || null,
    read: property.read?.member.name ?? field?.name ?? null,
    write: property.write?.member.name ?? (field && !isReadonly ? field.name : null),
    indexedRead: property.indexedRead?.member.name ?? null,
    indexedWrite: property.indexedWrite?.member.name ?? null,
    indexedInsert: property.indexedInsert?.member.name ?? null,
    indexedRemove: property.indexedRemove?.member.name ?? null,
    backingField: backing?.name ?? null,
    bound: hasContract(property, 'bound'),
    constrained: hasContract(property, 'constrained'),
    transient: propertyTag(property, 'transient') !== undefined,
    editor: wordOf(propertyTag(property, 'editor')),
    tags: tags ? tagList(tags) : null,
    declarations: [...new Set([...parts, ...(backing ? [backing] : [])])].map(({ node, nameNode }) =>
      locate(bean.file, node, nameNode),
    ),
  };
}

function describeEvent(bean: Bean, { name, add, remove, unicast, listener }: EventSet): EventDescription {
  const parts = remove ? [add, remove] : [add];
  return {
    ...describeFeature(bean, name, parts),
    add: add.name,
    remove: remove?.name ?? null,
    unicast,
    listenerType: parameterTypeOf(listener).text || null,
    declarations: parts.map(({ node, nameNode }) => locate(bean.file, node, nameNode)),
  };
}

function describeMethod(bean: Bean, member: Member): MethodDescription {
  const signature = member.signatures[0]!;
  return {
    ...describeFeature(bean, member.name, [member]),
    static: member.static,
    parameters: parametersOf(signature).map((parameter) => ({
      name: parameterName(parameter) ?? null,
      type: parameterTypeOf(parameter).text || null,
      optional: isOptionalParameter(parameter),
    })),
    returns: resultTypeOf(signature).text || null,
    teardown: teardownsOf(bean).includes(member),
  };
}

function describeField(bean: Bean, field: Field): FieldDescription {
  return {
    ...describeFeature(bean, field.name, [field]),
    type: typeOfField(field).text || null,
    visibility: visibilityOf(field),
    transient: memberTag(field, 'transient') !== undefined,
  };
}

function plainMethodsOf(bean: Bean): Member[] {
  const taken = new Set([
    ...propertiesOf(bean).flatMap((property) => accessorsOfProperty(property).map(({ member }) => member)),
    ...eventSetsOf(bean).flatMap(({ add, remove }) => [add, remove]),
  ]);
  return [...allMembersOf(bean), ...membersOf(bean).filter((member) => member.static)].filter(
    (member) => isCallable(member) && !taken.has(member) && visibilityOf(member) === 'public',
  );
}

function describeBean(bean: Bean): BeanDescription {
  const { node } = bean;
  const constructorProperties = constructorPropertiesTag(bean);
  return {
    name: bean.name,
    location: locate(bean.file, node, bean.nameNode),
    description: docOf(node)?.description || null,
    extends: isClass(node) && node.superClass ? textOf(node.superClass) : null,
    tagged: tagOf(node, 'bean') !== undefined,
    serializable: serializableAs(bean) ?? null,
    displayName: tagOf(node, 'displayName')?.text || null,
    icon: wordOf(inheritedTag(bean, 'icon')),
    defaultProperty: wordOf(inheritedTag(bean, 'defaultProperty')),
    defaultEvent: wordOf(inheritedTag(bean, 'defaultEvent')),
    customizer: wordOf(tagOf(node, 'customizer')),
    constructorProperties: constructorProperties ? tagList(constructorProperties) : null,
    properties: propertiesOf(bean).map(describeProperty),
    events: eventSetsOf(bean).map((set) => describeEvent(bean, set)),
    methods: plainMethodsOf(bean).map((member) => describeMethod(bean, member)),
    fields: allFieldsOf(bean).map((field) => describeField(bean, field)),
    subscriptions: describeSubscriptions(bean),
  };
}

export function describeFile(file: SourceFile): Introspection {
  return { schemaVersion: 1, beans: beansOf(file).map(describeBean) };
}
