import type { Bean } from '../../analysis/classes/bean.js';
import { lazy } from '../../analysis/lazy.js';
import { NO_ARGUMENTS, type TypeArguments } from '../../analysis/types/annotations.js';
import { instanceType, typeArgumentsOf } from '../../analysis/types/instances.js';
import { eventSetsOf } from '../event-sets.js';
import type { DeclaredEvent } from './event.js';
import { memberEventsOf } from './member-events.js';
import { namedEventsOf } from './named-events.js';

/** The public events, own and inherited, that `eventSetsOf` does not name, for an instance with these type arguments. */
export function declaredEventsFor(bean: Bean, given: TypeArguments): DeclaredEvent[] {
  const taken = new Set(eventSetsOf(bean).map(({ name }) => name));
  return [...memberEventsOf(bean, given), ...namedEventsOf(bean, given)].filter(
    ({ name }) => !taken.has(name) && taken.add(name),
  );
}

export const declaredEventsOf = lazy((bean: Bean): readonly DeclaredEvent[] => {
  const instance = instanceType(bean);
  return declaredEventsFor(bean, instance.kind === 'object' ? typeArgumentsOf(instance) : NO_ARGUMENTS);
});
