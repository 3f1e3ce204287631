import type {
  BeanDescription,
  EventDescription,
  FeatureDescription,
  MethodDescription,
  PropertyDescription,
  SubscriptionDescription,
} from '../introspect/schema.js';
import { typeOfEvent, viewOf } from '../introspect/view.js';
import { printable } from './terminal.js';

/** What a feature is, and what there is to say about it. */
type Row = readonly [title: string, ...notes: (string | false | null)[]];

const LONGEST_TYPE = 60;
const WIDEST_COLUMN = 40;

function shortened(text: string): string {
  const line = printable(text);
  return line.length > LONGEST_TYPE ? `${line.slice(0, LONGEST_TYPE - 1)}…` : line;
}

function withType(name: string, type: string | null): string {
  return type ? `${name}: ${shortened(type)}` : name;
}

function notesOn({ hidden, expert, inheritedFrom }: FeatureDescription): (string | false | null)[] {
  return [hidden && 'hidden', expert && 'expert', inheritedFrom && `from ${inheritedFrom}`];
}

function propertyRow(property: PropertyDescription): Row {
  const { name, read, write, indexedRead, indexedWrite, indexedInsert, indexedRemove } = property;
  const methods = [read, write, indexedRead, indexedWrite, indexedInsert, indexedRemove];
  const [readable, writable] = [read ?? indexedRead, write ?? indexedWrite];
  return [
    withType(name, property.type),
    property.declared?.kind ?? null,
    property.declared?.required === true && 'required',
    readable && writable ? 'read-write' : writable ? 'write-only' : 'read-only',
    (indexedRead ?? indexedWrite) && 'indexed',
    property.bound && 'bound',
    property.constrained && 'constrained',
    property.transient && 'transient',
    [...new Set(methods)].flatMap((method) => (method && method !== name ? `${method}()` : [])).join(' '),
    ...notesOn(property),
  ];
}

function eventRow(event: EventDescription): Row {
  const { name, add, remove, unicast } = event;
  const methods = add && (remove ? `${add}() ${remove}()` : `${add}() returns its remover`);
  return [withType(name, typeOfEvent(event)), methods, unicast && 'unicast', ...notesOn(event)];
}

function methodRow(method: MethodDescription): Row {
  const parameters = method.parameters.map(({ name, type, optional }) =>
    withType(`${name ?? '…'}${optional ? '?' : ''}`, type),
  );
  const title = withType(`${method.name}(${parameters.join(', ')})`, method.returns);
  return [title, method.static && 'static', method.teardown && 'teardown', ...notesOn(method)];
}

function subscriptionRow({ api, target, event, state, location, releasedAt }: SubscriptionDescription): Row {
  return [
    `${target ? `${shortened(target)}.` : ''}${api}(${shortened(event ?? '')})`,
    `line ${location.line}`,
    releasedAt ? `released on line ${releasedAt.line}` : state !== 'unknown' && state,
  ];
}

function aligned(rows: readonly Row[]): string[] {
  const width = rows.reduce((most, [{ length }]) => (length > WIDEST_COLUMN ? most : Math.max(most, length)), 0);
  return rows.map(([title, ...notes]) => `${title.padEnd(width)}  ${notes.filter(Boolean).join(', ')}`.trimEnd());
}

/** A class as `beans inspect` prints it. */
export function beanTree(description: BeanDescription, path: string): string {
  const bean = viewOf(description);
  const groups = Object.entries({
    properties: bean.properties.map(propertyRow),
    events: bean.events.map(eventRow),
    methods: bean.methods.map(methodRow),
    'protected methods': bean.protectedMethods.map(methodRow),
    subscriptions: bean.subscriptions.map(subscriptionRow),
  }).filter(([, rows]) => rows.length > 0);
  const heading = [
    bean.extends ? `${bean.name} extends ${shortened(bean.extends)}` : bean.name,
    bean.serializable && `serializable (${bean.serializable})`,
    `${path}:${bean.location.name.line}`,
  ];
  const branch = (index: number, { length }: readonly unknown[]): string => (index < length - 1 ? '├─ ' : '└─ ');
  const lines = groups.flatMap(([label, rows], group) => [
    branch(group, groups) + label,
    ...aligned(rows).map((line, row) => (group < groups.length - 1 ? '│  ' : '   ') + branch(row, rows) + line),
  ]);
  return [heading.filter(Boolean).join('  '), ...lines].map(printable).join('\n');
}
