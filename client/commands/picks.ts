import type { Connection, EventSource, SourceEvent } from '../../server/protocol.js';

/** A quick pick's entry, and what choosing it means. */
export interface Pick<T> {
  label: string;
  description?: string;
  detail?: string;
  value: T;
}

/** On one line, and with no `$(name)` that a quick pick would draw as an icon. */
export function plain(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/\$\([\w~-]+\)/g, '\\$&');
}

const MOST_NAMES = 8;

/** A quick pick has one line for it, and renders none of the Markdown that often follows. */
function firstSentenceOf(description: string): string {
  return /^.*?[.!?](?=\s+[^\p{Ll}\s])/u.exec(description)?.[0] ?? description;
}

function labelOf({ name, needsName }: SourceEvent): string {
  return needsName ? 'Another event…' : name === '*' ? 'Its one event' : name;
}

export function sourcePicks(sources: readonly EventSource[]): Pick<EventSource>[] {
  return sources.map((source) => {
    const names = source.events.flatMap(({ name }) => (name === '*' ? [] : name));
    const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
    return {
      label: `$(symbol-field) ${plain(source.name)}`,
      description: plain(source.type),
      detail: plain(names.slice(0, MOST_NAMES).join(', ') + more),
      value: source,
    };
  });
}

export function eventPicks({ events }: EventSource): Pick<SourceEvent>[] {
  return events.map((event) => ({
    label: `$(${event.needsName ? 'edit' : 'symbol-event'}) ${plain(labelOf(event))}`,
    description: [
      event.isDefault && 'default',
      event.arguments?.length && plain(`(${event.arguments.join(', ')})`),
      event.targets.length === 0 && !event.newMethod && 'no method fits',
    ]
      .filter(Boolean)
      .join(' · '),
    detail: plain(firstSentenceOf(event.description ?? '')),
    value: event,
  }));
}

/** A new method comes first, as the list of those that fit can be long. */
export function targetPicks({ targets, newMethod }: SourceEvent): Pick<Connection['target']>[] {
  const created = newMethod ? [{ field: null, method: newMethod, create: true }] : [];
  return [
    ...created.map((value) => ({ label: '$(add) Create a method…', value })),
    ...targets.map(({ field, method, signature }) => ({
      label: `$(symbol-method) ${plain(field === null ? method : `${field}.${method}`)}`,
      description: plain(signature),
      value: { field, method },
    })),
  ];
}
