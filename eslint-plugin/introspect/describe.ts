import { beansOf, membersOf, type Bean } from '../analysis/classes/bean.js';
import { allFieldsOf, type Field } from '../analysis/classes/fields.js';
import { allMembersOf, lineageOf } from '../analysis/classes/inheritance.js';
import { isCallable, memberTag, visibilityOf, type Member, type Visibility } from '../analysis/classes/members.js';
import { isClass } from '../analysis/syntax/ast.js';
import { tagOf } from '../analysis/syntax/jsdoc.js';
import { textOf, type SourceFile } from '../analysis/syntax/source-file.js';
import { typeOfField } from '../analysis/types/declared.js';
import { constructorPropertiesTag, inheritedTag, serializableAs, tagList } from '../model/bean-info.js';
import { eventSetsOf } from '../model/event-sets.js';
import { accessorsOfProperty, propertiesOf } from '../model/properties.js';
import { describeDoc } from './documentation.js';
import { describeEvents } from './events.js';
import { describeFeature, describeMethod, wordOf } from './features.js';
import { locate } from './locations.js';
import { describeProperties } from './properties.js';
import type { BeanDescription, FieldDescription, Introspection } from './schema.js';
import { describeSubscriptions } from './subscriptions.js';

function describeField(bean: Bean, field: Field): FieldDescription {
  return {
    ...describeFeature(bean, field.name, [field], field.declarations),
    type: typeOfField(field).text || null,
    visibility: visibilityOf(field),
    transient: memberTag(field, 'transient') !== undefined,
  };
}

function plainMethodsOf(bean: Bean, visibility: Visibility): Member[] {
  const taken = new Set([
    ...propertiesOf(bean).flatMap((property) => accessorsOfProperty(property).map(({ member }) => member)),
    ...eventSetsOf(bean).flatMap(({ add, remove }) => [add, remove]),
  ]);
  return [...allMembersOf(bean), ...membersOf(bean).filter((member) => member.static)].filter(
    (member) => isCallable(member) && !taken.has(member) && visibilityOf(member) === visibility,
  );
}

function describeBean(bean: Bean): BeanDescription {
  const { node } = bean;
  const constructorProperties = constructorPropertiesTag(bean);
  return {
    name: bean.name,
    location: locate(bean.file, node, bean.nameNode),
    ...describeDoc([node]),
    extends: isClass(node) && node.superClass ? textOf(node.superClass) : null,
    bases: lineageOf(bean)
      .beans.slice(1)
      .map(({ name }) => name),
    tagged: tagOf(node, 'bean') !== undefined,
    serializable: serializableAs(bean) ?? null,
    displayName: tagOf(node, 'displayName')?.text || null,
    icon: wordOf(inheritedTag(bean, 'icon')),
    defaultProperty: wordOf(inheritedTag(bean, 'defaultProperty')),
    defaultEvent: wordOf(inheritedTag(bean, 'defaultEvent')),
    customizer: wordOf(tagOf(node, 'customizer')),
    constructorProperties: constructorProperties ? tagList(constructorProperties) : null,
    properties: describeProperties(bean),
    events: describeEvents(bean),
    methods: plainMethodsOf(bean, 'public').map((member) => describeMethod(bean, member)),
    protectedMethods: plainMethodsOf(bean, 'protected').map((member) => describeMethod(bean, member)),
    fields: allFieldsOf(bean).map((field) => describeField(bean, field)),
    subscriptions: describeSubscriptions(bean),
  };
}

export function describeFile(file: SourceFile): Introspection {
  return { schemaVersion: 1, beans: beansOf(file).map(describeBean) };
}
