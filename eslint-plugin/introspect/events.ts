import type { Bean } from '../analysis/classes/bean.js';
import { parameterTypeOf } from '../analysis/types/declared.js';
import { isPrimitive } from '../analysis/types/type.js';
import { eventSetsOf, type EventSet } from '../model/event-sets.js';
import { declaredEventsOf } from '../model/events/declared-events.js';
import type { DeclaredEvent } from '../model/events/event.js';
import type { Argument } from '../model/events/listener-shape.js';
import { markdownOf } from './documentation.js';
import { describeFeature } from './features.js';
import { locate } from './locations.js';
import type { EventDescription } from './schema.js';

function describeEventSet(bean: Bean, { name, add, remove, unicast, listener }: EventSet): EventDescription {
  const parts = remove ? [add, remove] : [add];
  const documented = parts.flatMap(({ declarations }) => declarations);
  return {
    ...describeFeature(bean, name, parts, documented),
    kind: 'set',
    add: add.name,
    remove: remove?.name ?? null,
    unicast,
    listenerType: parameterTypeOf(listener).text || null,
    payload: null,
    member: null,
    backingField: null,
    declarations: parts.map(({ node, nameNode }) => locate(bean.file, node, nameNode)),
  };
}

function listenerTypeOf(args: readonly Argument[]): string {
  const parameters = args.map(({ name, type }, at) => `${name ?? `arg${at}`}: ${type.text || 'unknown'}`);
  return `(${parameters.join(', ')}) => void`;
}

function payloadOf({ holders, sent }: DeclaredEvent, args: readonly Argument[]): string | undefined {
  // What a signal passes before its last argument is its sender.
  const types = (holders ? args.slice(-1) : args).map(({ type }) => type);
  if (sent ?? types.every((type) => !type.text || isPrimitive(type, 'void'))) return sent;
  return types.map(({ text }) => text || 'unknown').join(', ');
}

function describeDeclaredEvent(bean: Bean, event: DeclaredEvent): EventDescription {
  const { name, add, remove, holders, tag, callbacks, documented, set } = event;
  const [member, backing] = holders ?? [];
  const through = (method: string): string =>
    !member ? method : method === '()' ? member.name : `${member.name}.${method}`;
  const feature = describeFeature(bean, name, [event], documented);
  const args = callbacks.length === 1 && !callbacks[0]!.method ? callbacks[0]!.args : undefined;
  return {
    ...feature,
    ...(!feature.description && tag?.text && { description: tag.text, documentation: markdownOf(tag.text) }),
    kind: member ? 'member' : 'named',
    add: through(add),
    remove: remove === undefined ? null : through(remove),
    unicast: set?.unicast ?? false,
    listenerType: args ? listenerTypeOf(args) : null,
    payload: payloadOf(event, args ?? []) ?? null,
    member: member?.name ?? null,
    backingField: backing?.name ?? null,
    declarations: (holders ?? (event.isOnlyTagged ? [] : [event])).map(({ node, nameNode }) =>
      locate(bean.file, node, nameNode),
    ),
  };
}

export function describeEvents(bean: Bean): EventDescription[] {
  return [
    ...eventSetsOf(bean).map((set) => describeEventSet(bean, set)),
    ...declaredEventsOf(bean).map((event) => describeDeclaredEvent(bean, event)),
  ];
}
