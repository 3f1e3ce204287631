import type { Member } from '../analysis/classes/members.js';
import { usesIn } from '../analysis/classes/member-uses.js';
import { isBoolean } from '../analysis/types/compare.js';
import { fieldWrittenBy } from './backing-field.js';
import { declaredEventsOf } from './events/declared-events.js';
import type { DeclaredEvent } from './events/event.js';
import { capitalize } from './names.js';
import { accessorsOfProperty, findProperty, typeOfProperty, type Property } from './properties.js';

// The patterns of JavaBeans take more for a property than a reader would. These tell what such a one really is.

function loneSetterOf(property: Property): Member | undefined {
  const [accessor, another] = accessorsOfProperty(property);
  const isLone = accessor?.role === 'write' && accessor.style === 'set' && !another && !property.field;
  return isLone ? accessor.member : undefined;
}

/** `isHidden` for the property `hidden` that `setHidden(flag)` alone makes. */
export function readerOf(property: Property): Property | undefined {
  const reader = loneSetterOf(property) && findProperty(property.bean, `is${capitalize(property.name)}`);
  return reader && !reader.write && isBoolean(typeOfProperty(property)) !== 'no' ? reader : undefined;
}

/** The setter of a value that nothing gives back and no field is seen to keep, as `setFlag(bit)` is. */
export function commandOf(property: Property): Member | undefined {
  const setter = loneSetterOf(property);
  if (!setter || readerOf(property)) return undefined;
  const field = fieldWrittenBy(setter);
  return usesIn(setter).some(({ name, kind }) => name === field && kind === 'write') ? undefined : setter;
}

/** The event that a field or getter is, unless it holds a value too. */
export function eventOf({ bean, name, field, read }: Property): DeclaredEvent | undefined {
  return declaredEventsOf(bean).find((event) =>
    event.holders
      ? event.name === name && event.holders[0]!.name === name
      : event.node === (field ?? read?.member)?.node,
  );
}
