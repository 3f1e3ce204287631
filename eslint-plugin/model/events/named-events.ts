import type { Bean } from '../../analysis/classes/bean.js';
import { lineageOf } from '../../analysis/classes/inheritance.js';
import { usesIn } from '../../analysis/classes/member-uses.js';
import type { Signature } from '../../analysis/classes/members.js';
import { lazy } from '../../analysis/lazy.js';
import { isClass, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { LONGEST_ALIAS_CHAIN, valueOf } from '../../analysis/syntax/bindings.js';
import type { TypeArguments } from '../../analysis/types/annotations.js';
import { globalType, UNKNOWN } from '../../analysis/types/type.js';
import type { EmitterApi } from '../../apis/schema.js';
import { isAmong, type Row } from '../api-lookup.js';
import { eventSetsOf, releaseOf, type EventSet } from '../event-sets.js';
import { isExportOf } from '../member-signs.js';
import { frameworkOf } from '../owners/components.js';
import type { Vocabulary } from '../vocabulary.js';
import type { DeclaredEvent, Listening } from './event.js';
import { callbacksOf, UNDECLARED, type Callback } from './listener-shape.js';
import { eventsDecoratedIn, eventsSentBy, eventsTaggedIn, sendingsIn } from './sent-events.js';
import { eventsOfAdders, eventsOfBase, type NamedEvent } from './typed-events.js';

// The events of an emitter: an object whose one adder takes the event's name.

const emittersIn = lazy(({ apis }: Vocabulary): readonly Row<EmitterApi>[] =>
  apis.flatMap((model) => (model.emitters ?? []).map((entry) => ({ model, entry }))),
);

export function listeningTo(set: EventSet): Listening {
  return { add: set.add.name, remove: set.remove?.name, release: set.remove ? undefined : releaseOf(set.add), set };
}

/** A base, and what a mixin that makes it is given. */
function basesIn(expression: Node, depth = 0): Node[] {
  const value = valueOf(expression);
  const given = value.type === 'CallExpression' && depth < LONGEST_ALIAS_CHAIN ? value.arguments : [];
  return [unwrap(expression), ...given.flatMap((argument) => basesIn(argument, depth + 1))];
}

/** The library's emitter that a class descends from, and the class that extends it. */
function modelledBaseOf(bean: Bean): { heir: Bean; api: EmitterApi } | undefined {
  for (const heir of lineageOf(bean).beans) {
    const base = isClass(heir.node) && heir.node.superClass;
    const bases = base ? basesIn(base) : [];
    const row = emittersIn(bean.file.vocabulary).find(({ model, entry }) =>
      bases.some((each) => isExportOf(model, entry.bases, each)),
    );
    if (row) return { heir, api: row.entry };
  }
  return undefined;
}

/** How every listener is called, where the adder's own type or the library says so. */
function trustedCallbacks(
  set: EventSet | undefined,
  api: EmitterApi | undefined,
  given: TypeArguments,
): Callback[] | undefined {
  const isGeneric = set && (set.listener.parent as Signature).typeParameters;
  const stated = set && !isGeneric ? callbacksOf(set.listener, given) : [];
  if (stated[0]?.args ?? stated[0]?.method) return stated;
  const name = api?.eventClass;
  return name ? [{ args: [{ name: 'event', type: globalType(name, [], name) }], result: UNKNOWN }] : undefined;
}

/** Of several declarations of a name, the first gives the place and the types, and the others what it lacks. */
function merged(events: readonly DeclaredEvent[]): DeclaredEvent[] {
  const byName = new Map<string, DeclaredEvent>();
  for (const event of events) {
    const first = byName.get(event.name) ?? event;
    const tag = first.tag?.text ? first.tag : (event.tag ?? first.tag);
    byName.set(event.name, { ...first, tag, sent: first.sent ?? event.sent });
  }
  return [...byName.values()];
}

/** Those that types list come first, then those that the class sends, then those that it only documents. */
export function namedEventsOf(bean: Bean, given: TypeArguments): DeclaredEvent[] {
  const { beans, unseenBase } = lineageOf(bean);
  const { vocabulary } = bean.file;
  const rows = emittersIn(vocabulary);
  const sets = eventSetsOf(bean).filter(({ takesEventName }) => takesEventName);
  const set = sets.find(({ name }) => name === '*');
  const base = modelledBaseOf(bean);

  // An adder may pass its listeners on to an emitter in a field.
  const fields = new Set(set ? usesIn(set.add).map(({ name }) => name) : []);
  const guessed = rows.filter(({ entry }) => !entry.bases).map(({ entry }) => entry);
  const apis = base ? [base.api] : set || unseenBase ? guessed : [];
  const methods = apis.flatMap(({ emit = [] }) => emit);
  const sendings = beans.flatMap((each) => sendingsIn(each, methods, fields));
  const api = base?.api ?? (set ? undefined : apis.find(({ emit }) => isAmong(emit, sendings[0]?.method)));
  const listening: Listening = set ? listeningTo(set) : { add: api?.add ?? '', remove: api?.remove };
  const sent = sendings.flatMap(eventsSentBy);

  const heir = base?.heir ?? beans.at(-1)!;
  const listed = api?.map === undefined ? [] : eventsOfBase(bean, heir, api.map, given);
  // The type argument of a base that is not known may be anything, unless the class sends one of its entries.
  const isMap = base !== undefined || listed.some(({ name }) => sent.some((event) => event.name === name));
  const adders = new Set([...sets.map(({ add }) => add.name), listening.add]);
  const overloaded = [...adders].flatMap((adder) => {
    const own = sets.find(({ add }) => add.name === adder);
    return eventsOfAdders(bean, adder, given).map((event) => ({ ...event, ...(own ? listeningTo(own) : listening) }));
  });

  const trusted = trustedCallbacks(set, api, given);
  const untyped = (event: NamedEvent): DeclaredEvent => ({
    ...event,
    ...listening,
    callbacks: trusted ?? event.callbacks,
  });
  const events = merged([
    ...overloaded,
    ...(isMap ? listed : []).map((event) => ({ ...event, ...listening })),
    ...rows.flatMap((row) =>
      beans
        .flatMap((each) => eventsDecoratedIn(each, row))
        .map((event) => ({ ...event, add: row.entry.add, remove: row.entry.remove })),
    ),
    ...sent.map(untyped),
    ...beans.flatMap(eventsTaggedIn).map(untyped),
  ]);
  if (events.length > 0 || !base || set || frameworkOf(bean)) return events;
  const node = (isClass(heir.node) && heir.node.superClass) || heir.nameNode;
  return [untyped({ name: '*', bean: heir, node, nameNode: node, documented: [], callbacks: [UNDECLARED] })];
}
