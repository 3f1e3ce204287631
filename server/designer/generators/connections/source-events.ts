import type { Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import { lineageOf } from '../../../../eslint-plugin/analysis/classes/inheritance.js';
import {
  isOptionalParameter,
  parametersOf,
  type Signature,
} from '../../../../eslint-plugin/analysis/classes/members.js';
import { lastName, type Node } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { docOf } from '../../../../eslint-plugin/analysis/syntax/jsdoc.js';
import { NO_ARGUMENTS } from '../../../../eslint-plugin/analysis/types/annotations.js';
import { parameterTypeOf } from '../../../../eslint-plugin/analysis/types/declared.js';
import type { TakenCallback } from '../../../../eslint-plugin/analysis/types/project.js';
import { isPrimitive, optionsOf, type Type } from '../../../../eslint-plugin/analysis/types/type.js';
import { stringLiteral } from '../../../../eslint-plugin/fixes/code-style.js';
import { eventSetsOf, type EventSet } from '../../../../eslint-plugin/model/event-sets.js';
import { declaredEventsFor } from '../../../../eslint-plugin/model/events/declared-events.js';
import type { DeclaredEvent, Listening } from '../../../../eslint-plugin/model/events/event.js';
import { callbacksOf, type Callback } from '../../../../eslint-plugin/model/events/listener-shape.js';
import { eventAt } from '../../../../eslint-plugin/model/events/member-events.js';
import { listeningTo } from '../../../../eslint-plugin/model/events/named-events.js';
import { enumMemberOf, enumReference, type Code } from '../enum-reference.js';
import type { Part } from './parts.js';

/** An event of a part, and how the class can listen to it. */
export interface PartEvent extends Listening {
  readonly name: string;
  readonly description: string | null;
  /** The part's member that has the adder. */
  readonly member?: string;
  /** What the adder takes before the listener; `any` where the user must give a name. */
  readonly key?: Code | 'any';
  readonly callbacks: readonly Callback[];
}

function descriptionOf(nodes: readonly Node[]): string | null {
  return nodes.map((node) => docOf(node)?.description).find(Boolean) ?? null;
}

const literalOf = (type: Type | undefined): unknown => (type?.kind === 'primitive' ? type.literal : undefined);

/** A member of an enum must be written as that, and the file may have no name for it. */
function keyIn(owner: Bean, type: Type, event: string): Code | 'any' | undefined {
  const option = optionsOf(type).find((candidate) => literalOf(candidate) === event);
  const member = option && enumMemberOf(option);
  if (member) return enumReference(owner.node, member.owner, member.name);
  const takesText = (each: Type): boolean => isPrimitive(each, 'string') && literalOf(each) === undefined;
  if (!option && type.kind !== 'unknown' && !optionsOf(type).some(takesText)) return undefined;
  return event === '*' ? 'any' : { text: stringLiteral(owner.file, event), edits: [] };
}

function takesOnlyListener({ listener }: EventSet): boolean {
  const parameters = parametersOf(listener.parent as Signature);
  const at = parameters.indexOf(listener);
  return at <= 1 && parameters.slice(at + 1).every(isOptionalParameter);
}

const keyTypeOf = ({ listener }: EventSet): Type => parameterTypeOf(parametersOf(listener.parent as Signature)[0]!);

function eventOfSet(owner: Bean, { given }: Part, set: EventSet, isMapped: boolean): PartEvent[] {
  const type = set.takesEventName ? keyTypeOf(set) : undefined;
  const key = type && !(isMapped && type.kind === 'unknown' && type.text) ? keyIn(owner, type, set.name) : undefined;
  if ((type && !key) || !takesOnlyListener(set)) return [];
  const description = descriptionOf(set.add.declarations);
  return [{ ...listeningTo(set), name: set.name, description, key, callbacks: callbacksOf(set.listener, given) }];
}

function keyOfDeclared(owner: Bean, { name, nameNode, set }: DeclaredEvent): Code | 'any' | undefined {
  // An entry under `[Kind.Tick]`.
  if (nameNode.type === 'MemberExpression' && nameNode.parent.type.endsWith('Signature')) {
    const [holder, member] = [lastName(nameNode.object), lastName(nameNode)];
    return holder && member ? enumReference(owner.node, holder, member) : undefined;
  }
  const stated = set && keyIn(owner, keyTypeOf(set), name);
  return stated ?? (name === '*' ? 'any' : { text: stringLiteral(owner.file, name), edits: [] });
}

function eventOfDeclared(owner: Bean, event: DeclaredEvent): PartEvent[] {
  const { name, add, remove, release, set, holders, callbacks, documented, tag } = event;
  const key = holders ? undefined : keyOfDeclared(owner, event);
  if (add === '' || (!holders && !key) || (set && !takesOnlyListener(set))) return [];
  const description = descriptionOf(documented) ?? (tag?.text || null);
  return [{ name, add, remove, release, set, description, member: holders?.[0]!.name, key, callbacks }];
}

/** What the source code in sight declares. */
function modelledEventsOf(owner: Bean, part: Part): PartEvent[] {
  const { bean, given, holder, inner } = part;
  const signal = holder && inner === undefined ? eventAt(holder, NO_ARGUMENTS) : undefined;
  if (signal) return eventOfDeclared(owner, signal).map((event) => ({ ...event, name: '*', member: undefined }));
  if (!bean) return [];
  const declared = declaredEventsFor(bean, given);
  const isMapped = ({ add }: EventSet): boolean => declared.some(({ set }) => set?.add === add);
  return [
    ...eventSetsOf(bean).flatMap((set) => eventOfSet(owner, part, set, isMapped(set))),
    ...declared.flatMap((event) => eventOfDeclared(owner, event)),
  ];
}

function takenBy(owner: Bean, { root, keys }: Part, ...more: (string | undefined)[]): TakenCallback[] | undefined {
  const path = more.filter((key): key is string => key !== undefined && key !== '()');
  return owner.file.project?.callbacksTakenBy(root, [...keys, ...path], owner.node.body.body[0] ?? owner.node);
}

/** The checker has the last word on whether an adder takes an event, and on what its listener is given. */
function checked(owner: Bean, part: Part, event: PartEvent, taken: TakenCallback[] | undefined): PartEvent[] {
  // Stencil declares events on a class that has no adder: they are those of its element.
  const isKnown = owner.file.project && part.bean && !lineageOf(part.bean).unseenBase;
  if (!taken) return isKnown && event.key && !event.set ? [] : [event];
  if (taken.length === 0 || event.callbacks.some(({ method }) => method)) return [event];
  const found = event.key
    ? (taken.find(({ key }) => literalOf(key) === event.name) ?? taken.find(({ key }) => key && !literalOf(key)))
    : taken.find(({ key }) => !key);
  if (!found) return event.key ? [] : [event];
  const key = found.key && keyIn(owner, found.key, event.name);
  if (found.key && !key) return [];
  return [{ ...event, key, callbacks: found.args ? [found] : event.callbacks }];
}

/** The events of the platform's types, and of those whose declarations only the checker can work out. */
function checkedEventsOf(owner: Bean, part: Part): PartEvent[] {
  const { apis, listenerPairs } = owner.file.vocabulary;
  const pairs = [...apis.flatMap(({ emitters = [] }) => emitters), ...listenerPairs];
  const usable = pairs.filter(({ add, remove }) => takenBy(owner, part, add) && takenBy(owner, part, remove));
  // An emitter's other adders take the same events.
  const { add, remove } = usable.find((pair) => takenBy(owner, part, pair.add)!.some(({ key }) => key)) ?? {};
  return (add === undefined ? [] : takenBy(owner, part, add)!).flatMap((callback) => {
    const name = String((literalOf(callback.key) as string | undefined) ?? '*');
    const key = callback.key && keyIn(owner, callback.key, name);
    return key ? { name, add: add!, remove, description: null, key, callbacks: [callback] } : [];
  });
}

/** Each name once. The event whose name the user gives comes last. */
export function partEventsOf(owner: Bean, part: Part): PartEvent[] {
  const taken = new Map<string, TakenCallback[] | undefined>();
  const modelled = modelledEventsOf(owner, part).flatMap((event) => {
    const path = `${event.member} ${event.add}`;
    if (!taken.has(path)) taken.set(path, takenBy(owner, part, event.member, event.add));
    return checked(owner, part, event, taken.get(path));
  });
  const others = checkedEventsOf(owner, part);
  // Of an emitter's adders, `on` is the usual one, though its declarations may start with `addListener`.
  const usual = (event: PartEvent): PartEvent => {
    const other = event.key && others.find(({ name, add }) => name === event.name && add !== event.add);
    return other ? { ...other, description: event.description } : event;
  };
  const names = new Set<string>();
  return [...modelled.map(usual), ...others]
    .filter(({ name }) => !names.has(name) && names.add(name))
    .sort((a, b) => Number(a.key === 'any') - Number(b.key === 'any'));
}
