import type { Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import { EVENT_TARGET } from '../../../../eslint-plugin/apis/dom.js';
import { stringLiteral } from '../../../../eslint-plugin/fixes/code-style.js';
import { inheritedTag, tagWord } from '../../../../eslint-plugin/model/bean-info.js';
import type { Callback } from '../../../../eslint-plugin/model/events/listener-shape.js';
import { frameworkOf } from '../../../../eslint-plugin/model/owners/components.js';
import { pageOf, partsOf, selfOf, type Part } from './parts.js';
import { partEventsOf, type PartEvent } from './source-events.js';

/** One thing that a source can tell a listener. Where the listener has several methods, its name ends with one. */
export interface SourceEvent extends PartEvent {
  readonly isDefault: boolean;
  readonly callback: Callback;
  /** The listener's other methods. */
  readonly siblings: readonly Callback[];
}

/** An event of an adder for any, under the name that the user or a tag gives. */
export function named<Event extends PartEvent>(owner: Bean, event: Event, name: string): Event {
  return { ...event, name, key: { text: stringLiteral(owner.file, name), edits: [] } };
}

/** The events of a part that `owner` can listen to, the default one first. */
export function eventsOf(owner: Bean, part: Part): SourceEvent[] {
  const tag = part.bean && inheritedTag(part.bean, 'defaultEvent');
  const preferred = tag && tagWord(tag);
  const events = partEventsOf(owner, part);
  const any = events.find(({ key }) => key === 'any');
  const tagged =
    any && preferred && !events.some(({ name }) => name === preferred) ? [named(owner, any, preferred)] : [];
  return [...tagged, ...events]
    .flatMap((event) =>
      event.callbacks.map((callback) => ({
        ...event,
        name: event.callbacks.length > 1 ? `${event.name}.${callback.method!.name}` : event.name,
        isDefault: event.name === preferred,
        callback,
        siblings: event.callbacks.filter((other) => other !== callback),
      })),
    )
    .sort((a, b) => Number(b.isDefault) - Number(a.isDefault));
}

export interface Source {
  readonly part: Part;
  readonly events: readonly SourceEvent[];
}

/** The class's parts, then itself, and then the page if it is a component or listens to the DOM. */
export function sourcesOf(bean: Bean): Source[] {
  const withEvents = (parts: readonly Part[]): Source[] =>
    parts.map((part) => ({ part, events: eventsOf(bean, part) })).filter(({ events }) => events.length > 0);
  const near = withEvents([...partsOf(bean), selfOf(bean)]);
  const isInPage = frameworkOf(bean) ?? near.some(({ events }) => events.some(({ add }) => add === EVENT_TARGET.add));
  return isInPage ? [...near, ...withEvents(pageOf(bean))] : near;
}
