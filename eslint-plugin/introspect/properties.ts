import type { Bean } from '../analysis/classes/bean.js';
import { memberTag, visibilityOf } from '../analysis/classes/members.js';
import { tagList } from '../model/bean-info.js';
import { hasContract } from '../model/contracts.js';
import { declaredPropertiesOf, type DeclaredProperty } from '../model/declared-properties.js';
import {
  accessorsOfProperty,
  backingFieldOf,
  documentedNodesOf,
  findProperty,
  propertiesOf,
  propertyTag,
  typeOfProperty,
  type Property,
} from '../model/properties.js';
import { commandOf, eventOf, readerOf } from '../model/true-properties.js';
import { describeFeature, describeMethod, wordOf } from './features.js';
import { locate } from './locations.js';
import type { PropertyDescription } from './schema.js';

function describeDeclaration(
  { api, type, isWrapped }: DeclaredProperty,
  own?: string,
): PropertyDescription['declared'] {
  const valueType = (isWrapped ? type.text : own || type.text) || null;
  return { kind: api.kind, valueType, readonly: api.readonly ?? false, required: api.required ?? false };
}

function describeProperty(property: Property): PropertyDescription {
  const { bean, name, field } = property;
  const declared = declaredPropertiesOf(bean).get(name);
  const parts = [...accessorsOfProperty(property).map(({ member }) => member), ...(field ? [field] : [])];
  const entry = declared?.node.type === 'Property' ? [declared] : [];
  const backing = backingFieldOf(property);
  const isReadonly = field && (('readonly' in field.node && field.node.readonly) || memberTag(field, 'readonly'));
  const tags = propertyTag(property, 'tags');
  const type = typeOfProperty(property).text;
  const [event, reader, command] = [eventOf(property), readerOf(property), commandOf(property)];
  const documented = [...documentedNodesOf(property), ...entry.map(({ node }) => node)];
  // A library makes the accessors of a property that is only in its list.
  const whole = parts.length === 0 ? name : null;
  return {
    ...describeFeature(bean, name, parts.length > 0 ? parts : entry, documented),
    type: type || null,
    read: property.read?.member.name ?? field?.name ?? whole,
    write: property.write?.member.name ?? (field && !isReadonly ? field.name : whole),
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
    declarations: [...new Set([...parts, ...(backing ? [backing] : []), ...entry])].map(({ node, nameNode }) =>
      locate(bean.file, node, nameNode),
    ),
    declared: declared ? describeDeclaration(declared, type) : null,
    partOf: event ? { kind: 'event', name: event.name } : reader ? { kind: 'property', name: reader.name } : null,
    command: command ? describeMethod(bean, command) : null,
  };
}

export function describeProperties(bean: Bean): PropertyDescription[] {
  const listed = [...declaredPropertiesOf(bean).values()].filter(
    ({ name, node }) =>
      node.type === 'Property' &&
      !findProperty(bean, name) &&
      visibilityOf({ name, node, declarations: [node] }) === 'public',
  );
  return [...propertiesOf(bean), ...listed.map(({ name }) => ({ bean, name }))].map(describeProperty);
}
