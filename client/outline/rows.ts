import type { Position, Range } from 'vscode-languageserver-protocol';
import type {
  BeanDescription,
  EventDescription,
  FeatureDescription,
  FieldDescription,
  Location,
  MethodDescription,
  PropertyDescription,
  SubscriptionDescription,
} from '../../eslint-plugin/introspect/schema.js';
import {
  adderCallOf,
  traitsOfEvent,
  traitsOfProperty,
  typeOfEvent,
  viewOf,
} from '../../eslint-plugin/introspect/view.js';
import type { GENERATOR_KINDS } from '../../server/protocol.js';
import { innermost, rangeOf } from '../ranges.js';

/** What a row's menu offers. The manifest tests for these words. */
export type Action = keyof typeof GENERATOR_KINDS | 'bean' | 'connect';

export interface Row {
  /** The same from one edit to the next, so that the tree keeps what is expanded and selected. */
  id: string;
  kind: 'bean' | 'group' | 'member';
  label: string;
  detail: string;
  /** A codicon. */
  icon: string;
  signature: string;
  /** Its doc comment, as Markdown. */
  documentation: string | null;
  /** Plain text for its tooltip. */
  notes: string[];
  inherited: boolean;
  bean: BeanDescription;
  /** Where a click leads. A group has no place of its own. */
  location: Location | null;
  /** The text of this file that the row stands for. */
  ranges: Range[];
  actions: Action[];
  parent: Row | undefined;
  children: Row[];
}

type Content = Omit<Row, 'id' | 'kind' | 'bean' | 'parent' | 'children'>;
type Words = (string | false | null)[];

const joined = (words: Words): string => words.filter(Boolean).join(' · ').replace(/\s+/g, ' ');
const typed = (name: string, type: string | null): string => (type ? `${name}: ${type}` : name);
const ownRanges = (locations: readonly Location[]): Range[] => locations.filter(({ file }) => !file).map(rangeOf);

function featureContent(
  feature: FeatureDescription & { declarations?: Location[] },
  icon: string,
  signature: string,
  traits: Words,
  actions: Action[] = [],
): Content {
  const { name, documentation, location, inheritedFrom, declarations = [location] } = feature;
  const inherited = inheritedFrom !== null;
  return {
    label: name,
    detail: joined([...traits, inherited && `from ${inheritedFrom}`]),
    icon,
    signature,
    documentation,
    notes: [],
    inherited,
    location,
    ranges: inherited ? [] : ownRanges(declarations),
    actions: inherited ? [] : actions,
  };
}

/** Where the type is not written, it may still be an array. */
function mayBeArray(type: string | null): boolean {
  return type === null || /\[\]|Array</.test(type);
}

function propertyContent(property: PropertyDescription, bean: BeanDescription): Content {
  const { name, type, bound, constrained, declared } = property;
  const readable = (property.read ?? property.indexedRead) !== null;
  const writable = (property.write ?? property.indexedWrite) !== null;
  const indexed = (property.indexedRead ?? property.indexedWrite) !== null;
  const isField = bean.fields.some((field) => field.name === name && field.visibility === 'public');
  const actions: Action[] = [];
  if (isField || (property.backingField && !(readable && writable))) actions.push('accessors');
  if (mayBeArray(type) && !(property.indexedRead && property.indexedWrite)) actions.push('indexed');
  if (writable && !bound) actions.push('bound');
  if (writable && !constrained) actions.push('constrained');
  const icon = indexed ? 'symbol-array' : 'symbol-property';
  // A library has made the accessors of a property that is declared to it.
  return featureContent(
    property,
    icon,
    typed(name, type),
    [type, ...traitsOfProperty(property)],
    declared ? [] : actions,
  );
}

function eventContent(event: EventDescription): Content {
  const signature = adderCallOf(event, typed('listener', event.listenerType)) ?? event.name;
  return featureContent(event, 'symbol-event', signature, [...traitsOfEvent(event), typeOfEvent(event)]);
}

function methodContent(method: MethodDescription): Content {
  const parameters = method.parameters.map(({ name, type, optional }) =>
    typed(`${name ?? '_'}${optional ? '?' : ''}`, type),
  );
  const signature = typed(`(${parameters.join(', ')})`, method.returns);
  const traits = [signature, method.static && 'static', method.teardown && 'teardown'];
  return featureContent(method, 'symbol-method', method.name + signature, traits);
}

function fieldContent(field: FieldDescription): Content {
  const { name, type, visibility, transient } = field;
  const actions: Action[] = mayBeArray(type) ? ['accessors', 'indexed'] : ['accessors'];
  return featureContent(
    field,
    'symbol-field',
    typed(name, type),
    [type, visibility, transient && 'transient'],
    actions,
  );
}

const SUBSCRIPTION_ICONS = { released: 'plug', leaked: 'debug-disconnect', unknown: 'broadcast' };

function subscriptionContent(subscription: SubscriptionDescription): Content {
  const { api, target, event, state, location, releasedAt, reason, explanation } = subscription;
  return {
    label: joined([event ?? api]),
    detail: joined([state !== 'unknown' && state, target && `on ${target}`, reason]),
    icon: SUBSCRIPTION_ICONS[state],
    signature: `${target ? `${target}.` : ''}${api}(${event ?? '…'})`,
    documentation: null,
    notes: explanation.map(({ label, text }) => `${label}: ${text}`),
    inherited: location.file !== undefined,
    location,
    ranges: ownRanges(releasedAt ? [location, releasedAt] : [location]),
    actions: [],
  };
}

/** The fields that no property or event stands for. They are listed so that they can be given accessors. */
function looseFieldsOf({ fields, properties, events }: BeanDescription): FieldDescription[] {
  const taken = new Set([...properties, ...events].map(({ backingField }) => backingField));
  return fields.filter(({ name, visibility, inheritedFrom }) => {
    return visibility !== 'public' && inheritedFrom === null && !taken.has(name);
  });
}

/** Makes rows whose ids differ even where their labels do not. */
function rowMaker(): (kind: Row['kind'], content: Content, bean: BeanDescription, parent?: Row) => Row {
  const uses = new Map<string, number>();
  return (kind, content, bean, parent) => {
    const path = `${parent?.id ?? ''}/${JSON.stringify(content.label)}`;
    uses.set(path, (uses.get(path) ?? 0) + 1);
    const row: Row = { ...content, id: `${path}#${uses.get(path)}`, kind, bean, parent, children: [] };
    parent?.children.push(row);
    return row;
  };
}

export function rowsOf(beans: readonly BeanDescription[]): Row[] {
  const add = rowMaker();
  const blank = {
    detail: '',
    icon: '',
    signature: '',
    documentation: null,
    notes: [],
    inherited: false,
    location: null,
    ranges: [],
  };
  return beans.map(viewOf).map((bean) => {
    const { name, location, documentation } = bean;
    const base = bean.extends && `extends ${bean.extends}`;
    const root = add(
      'bean',
      {
        ...blank,
        label: name,
        detail: joined([bean.displayName, base, bean.serializable && 'serializable']),
        signature: `class ${name} ${base ?? ''}`.trim(),
        documentation,
        location,
        ranges: [rangeOf(location), rangeOf(location.name)],
        actions: ['bean', 'connect', 'eventSet', 'json'],
      },
      bean,
    );
    const groups: [string, Content[], Action[]][] = [
      ['Properties', bean.properties.map((property) => propertyContent(property, bean)), []],
      ['Events', bean.events.map(eventContent), ['eventSet']],
      ['Subscriptions', bean.subscriptions.map(subscriptionContent), ['connect']],
      ['Methods', bean.methods.map(methodContent), []],
      ['Protected Methods', bean.protectedMethods.map(methodContent), []],
      ['Fields', looseFieldsOf(bean).map(fieldContent), []],
    ];
    for (const [label, members, actions] of groups) {
      if (members.length === 0) continue;
      const group = add('group', { ...blank, label, actions }, bean, root);
      for (const member of members) if (!member.inherited) add('member', member, bean, group);
      for (const member of members) if (member.inherited) add('member', member, bean, group);
    }
    return root;
  });
}

export function flatten(rows: readonly Row[]): Row[] {
  return rows.flatMap((row) => [row, ...flatten(row.children)]);
}

/** `rows` is flat. */
export function rowAt(rows: readonly Row[], position: Position): Row | undefined {
  return innermost(rows, ({ ranges }) => ranges, position);
}

/** A finding counts for the narrowest row that holds it, and for the rows above that. `rows` is flat. */
export function findingsByRow<T extends { range: Range }>(rows: readonly Row[], findings: readonly T[]): Map<Row, T[]> {
  const byRow = new Map<Row, T[]>();
  for (const finding of findings) {
    for (let row = rowAt(rows, finding.range.start); row; row = row.parent) {
      if (!byRow.has(row)) byRow.set(row, []);
      byRow.get(row)!.push(finding);
    }
  }
  return byRow;
}
