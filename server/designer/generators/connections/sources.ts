import { beanAt, constructorOf, type Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import { allFieldsOf, fieldsOf, type Field } from '../../../../eslint-plugin/analysis/classes/fields.js';
import {
  isOptionalParameter,
  parameterName,
  parametersOf,
  type Signature,
} from '../../../../eslint-plugin/analysis/classes/members.js';
import { parameterTarget, type Node } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { bindingOf } from '../../../../eslint-plugin/analysis/syntax/bindings.js';
import { NO_ARGUMENTS, type TypeArguments } from '../../../../eslint-plugin/analysis/types/annotations.js';
import { parameterTypeOf, typeOfField } from '../../../../eslint-plugin/analysis/types/declared.js';
import { typeArgumentsOf } from '../../../../eslint-plugin/analysis/types/instances.js';
import { isPrimitive, optionsOf, withoutNullish, type Type } from '../../../../eslint-plugin/analysis/types/type.js';
import { stringLiteral } from '../../../../eslint-plugin/fixes/code-style.js';
import { isUsableIn } from '../../../../eslint-plugin/fixes/member-access.js';
import { inheritedTag, tagWord } from '../../../../eslint-plugin/model/bean-info.js';
import { eventSetsOf, type EventSet } from '../../../../eslint-plugin/model/event-sets.js';
import { enumMemberOf, enumReference, type Code } from '../enum-reference.js';
import { mappedEvents, type NamedEvent } from './event-map.js';
import { callbacksOf, type Callback } from '../../../../eslint-plugin/model/events/listener-shape.js';

/** Another bean that a class has at hand, in a field or as an argument of its constructor. */
export interface Part {
  readonly name: string;
  readonly type: Type;
  /** Its class or interface. */
  readonly bean: Bean;
  readonly given: TypeArguments;
  readonly holder: Field | Node;
}

export function isField(holder: Part['holder']): holder is Field {
  return 'fromStart' in holder;
}

function partFrom(name: string | undefined, type: Type, holder: Part['holder']): Part[] {
  const present = withoutNullish(type);
  if (name === undefined || present.kind !== 'object') return [];
  const declaration = present.identity as Node;
  const bean = present.bean ?? (declaration.type === 'TSInterfaceDeclaration' ? beanAt(declaration) : undefined);
  return bean ? [{ name, type, bean, holder, given: present.bean ? typeArgumentsOf(present) : NO_ARGUMENTS }] : [];
}

export function partsOf(bean: Bean): Part[] {
  const fields = allFieldsOf(bean)
    .filter((field) => isUsableIn(bean, field))
    .flatMap((field) => partFrom(field.name, typeOfField(field), field));
  const kept = new Set(fieldsOf(bean).map(({ initialValue }) => initialValue && bindingOf(initialValue)));
  const parameters = (constructorOf(bean)?.body?.params ?? [])
    .filter((node) => node.type !== 'TSParameterProperty' && !kept.has(bindingOf(parameterTarget(node))))
    .flatMap((node) => partFrom(parameterName(node), parameterTypeOf(node), node));
  return [...fields, ...parameters.filter(({ name }) => !fields.some((field) => field.name === name))];
}

/** One thing that a source can tell a listener. */
export interface SourceEvent extends Pick<NamedEvent, 'key' | 'declarations'> {
  /** The event set's name; with the method after a dot, where its listener has several. */
  readonly name: string;
  readonly set: EventSet;
  readonly isDefault: boolean;
  readonly callback: Callback;
  /** The listener's other methods. */
  readonly siblings: readonly Callback[];
}

function keyFor(owner: Bean, parameter: Node, event: string): Code | undefined {
  const type = parameterTypeOf(parameter);
  const option = optionsOf(type).find((candidate) => candidate.kind === 'primitive' && candidate.literal === event);
  const member = option && enumMemberOf(option);
  if (member) return enumReference(owner.node, member.owner, member.name);
  const takesText =
    option ?? (type.kind === 'unknown' || optionsOf(type).some((candidate) => isPrimitive(candidate, 'string')));
  return event !== '*' && takesText ? { text: stringLiteral(owner.file, event), edits: [] } : undefined;
}

function namedEvents(owner: Bean, set: EventSet, given: TypeArguments, preferred: string | undefined): NamedEvent[] {
  const parameters = parametersOf(set.listener.parent as Signature);
  const at = parameters.indexOf(set.listener);
  if (at > 1 || !parameters.slice(at + 1).every(isOptionalParameter)) return [];
  const takesAny = set.name === '*' && set.takesEventName;
  const mapped = takesAny ? mappedEvents(owner, set, given) : [];
  if (mapped.length > 0) return mapped;
  // An adder for any event says nothing of their names, but `@defaultEvent` gives one.
  const name = takesAny && preferred ? preferred : set.name;
  const key = set.takesEventName ? keyFor(owner, parameters[0]!, name) : undefined;
  if (set.takesEventName && !key) return [];
  return [{ name, key, callbacks: callbacksOf(set.listener, given), declarations: set.add.declarations }];
}

/** The events of a part that `owner` can listen to, the default one first. */
export function eventsOf(owner: Bean, { bean, given }: Part): SourceEvent[] {
  const tag = inheritedTag(bean, 'defaultEvent');
  const preferred = tag && tagWord(tag);
  const sets = eventSetsOf(bean);
  const events = sets.flatMap((set) =>
    namedEvents(owner, set, given, preferred)
      .filter(({ name }) => name === set.name || !sets.some((other) => other.name === name))
      .flatMap(({ name, callbacks, ...event }) =>
        callbacks.map((callback) => ({
          ...event,
          name: callbacks.length > 1 ? `${name}.${callback.method!.name}` : name,
          set,
          isDefault: name === preferred,
          callback,
          siblings: callbacks.filter((other) => other !== callback),
        })),
      ),
  );
  return events.sort((a, b) => Number(b.isDefault) - Number(a.isDefault));
}
