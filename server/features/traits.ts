import type { EventDescription, PropertyDescription } from '../../eslint-plugin/introspect/schema.js';

/** The words that set a property apart from a plain one that is read and written. */
export function traitsOfProperty(property: PropertyDescription): string[] {
  const isRead = (property.read ?? property.indexedRead) !== null;
  const isWritten =
    (property.write ?? property.indexedWrite ?? property.indexedInsert ?? property.indexedRemove) !== null;
  const traits = {
    'read-only': isRead && !isWritten,
    'write-only': isWritten && !isRead,
    indexed: (property.indexedRead ?? property.indexedWrite) !== null,
    bound: property.bound,
    constrained: property.constrained,
    transient: property.transient,
  };
  return Object.entries(traits).flatMap(([word, holds]) => (holds ? word : []));
}

export function traitsOfEvent({ unicast }: EventDescription): string[] {
  return [unicast ? 'unicast' : 'multicast'];
}
