import type { EventSource, EventTarget } from '../../server/protocol.js';

/** A quick pick's entry, and what choosing it means. */
export interface Pick<T> {
  label: string;
  description?: string;
  detail?: string;
  value: T;
}

export type SourceEvent = EventSource['events'][number];

/** On one line, and with no `$(name)` that a quick pick would draw as an icon. */
export function plain(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/\$\([\w~-]+\)/g, '\\$&');
}

export function sourcePicks(sources: readonly EventSource[]): Pick<EventSource>[] {
  return sources.map((source) => ({
    label: `$(symbol-field) ${plain(source.name)}`,
    description: plain(source.type),
    detail: plain(source.events.map(({ name }) => name).join(', ')),
    value: source,
  }));
}

export function eventPicks({ events }: EventSource): Pick<SourceEvent>[] {
  return events.map((event) => ({
    label: `$(symbol-event) ${plain(event.name)}`,
    description: [event.isDefault && 'default', event.targets.length === 0 && 'no method fits']
      .filter(Boolean)
      .join(' · '),
    detail: plain(event.description ?? ''),
    value: event,
  }));
}

export function targetPicks({ targets }: SourceEvent): Pick<EventTarget>[] {
  return targets.map((target) => ({
    label: `$(symbol-method) ${plain(target.field === null ? target.method : `${target.field}.${target.method}`)}`,
    description: plain(target.signature),
    value: target,
  }));
}
