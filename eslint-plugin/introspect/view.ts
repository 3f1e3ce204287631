// What every view shows of a description. It imports no code, as the extension bundles it too.
import type { BeanDescription, EventDescription, FeatureDescription, PropertyDescription } from './schema.js';

function viewOfProperty(property: PropertyDescription, all: readonly PropertyDescription[]): PropertyDescription {
  const { name, declared } = property;
  if (declared) {
    const write = declared.readonly ? null : (property.write ?? name);
    return { ...property, type: declared.valueType, write };
  }
  const setter = all.find(({ partOf }) => partOf?.kind === 'property' && partOf.name === name);
  if (!setter) return property;
  return {
    ...property,
    write: setter.write,
    backingField: property.backingField ?? setter.backingField,
    bound: setter.bound,
    constrained: setter.constrained,
    declarations: [...property.declarations, ...setter.declarations],
  };
}

/**
 * A bean with each member listed once, as what it really is, and its own members before those that it inherits.
 * The description itself follows the patterns of `java.beans.Introspector`, which take more for a property.
 */
export function viewOf(bean: BeanDescription): BeanDescription {
  const { properties, events, methods, bases } = bean;
  const distance = ({ inheritedFrom }: FeatureDescription): number =>
    inheritedFrom === null ? -1 : bases.indexOf(inheritedFrom);
  const nearestFirst = <Feature extends FeatureDescription>(features: readonly Feature[]): Feature[] =>
    [...features].sort((a, b) => distance(a) - distance(b));
  const commands = properties.flatMap(({ command }) => command ?? []);
  const inSourceOrder = [...methods, ...commands].sort(
    (a, b) => Number(a.static) - Number(b.static) || a.location.line - b.location.line,
  );
  const isSpeltOut = ({ name, add }: EventDescription): boolean =>
    name === '*' && events.some((other) => other.kind === 'named' && other.name !== name && other.add === add);
  return {
    ...bean,
    properties: nearestFirst(
      properties.filter(({ partOf, command }) => !partOf && !command).map((each) => viewOfProperty(each, properties)),
    ),
    events: nearestFirst(events.filter((event) => !isSpeltOut(event))),
    methods: nearestFirst(inSourceOrder),
    protectedMethods: nearestFirst(bean.protectedMethods),
  };
}

/** The words that set a property apart from a plain one that is read and written. */
export function traitsOfProperty(property: PropertyDescription): string[] {
  const { declared } = property;
  const isRead = (property.read ?? property.indexedRead) !== null;
  const isWritten =
    (property.write ?? property.indexedWrite ?? property.indexedInsert ?? property.indexedRemove) !== null;
  const traits = {
    required: declared?.required,
    'read-only': isRead && !isWritten,
    'write-only': isWritten && !isRead,
    indexed: (property.indexedRead ?? property.indexedWrite) !== null,
    bound: property.bound,
    constrained: property.constrained,
    transient: property.transient,
  };
  return [
    ...(declared ? [declared.kind] : []),
    ...Object.entries(traits).flatMap(([word, holds]) => (holds ? word : [])),
  ];
}

export function traitsOfEvent({ kind, unicast }: EventDescription): string[] {
  return unicast ? ['unicast'] : kind === 'set' ? ['multicast'] : [];
}

/** What a row shows beside an event's name: what it carries, or for an event set its listener's type. */
export function typeOfEvent({ kind, payload, listenerType }: EventDescription): string | null {
  return kind === 'set' ? listenerType : payload;
}

/** The call that adds a listener, as in `changed.connect(listener)` or `on('tick', listener)`. */
export function adderCallOf({ kind, name, add }: EventDescription, listener: string): string | undefined {
  const key = kind !== 'named' ? '' : name === '*' ? 'name, ' : `'${name}', `;
  return add === '' ? undefined : `${add}(${key}${listener})`;
}
