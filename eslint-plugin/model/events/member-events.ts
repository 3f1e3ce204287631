import { beanAt, type Bean } from '../../analysis/classes/bean.js';
import { allFieldsOf, findField } from '../../analysis/classes/fields.js';
import { allMembersOf, findMembers } from '../../analysis/classes/inheritance.js';
import { isCallable, visibilityOf } from '../../analysis/classes/members.js';
import { lazy } from '../../analysis/lazy.js';
import { ownKey } from '../../analysis/syntax/access-path.js';
import { lastName, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { LONGEST_ALIAS_CHAIN } from '../../analysis/syntax/bindings.js';
import { typeFromAnnotation, type TypeArguments } from '../../analysis/types/annotations.js';
import { resultTypeOf, typeOfField } from '../../analysis/types/declared.js';
import { typeArgumentsOf } from '../../analysis/types/instances.js';
import { bindArguments } from '../../analysis/types/named-types.js';
import { UNKNOWN, withoutNullish, type Type } from '../../analysis/types/type.js';
import type { EventApi } from '../../apis/schema.js';
import type { Row } from '../api-lookup.js';
import { declaredPropertiesOf } from '../declared-properties.js';
import { endingOf, eventSetsOf, releaseOf } from '../event-sets.js';
import {
  evidenceOf,
  heldBy,
  isField,
  signIn,
  withoutCollectors,
  writtenTypeOf,
  type Evidence,
  type Holder,
} from '../member-signs.js';
import { propertiesOf } from '../properties.js';
import type { Vocabulary } from '../vocabulary.js';
import type { DeclaredEvent, Listening } from './event.js';
import { callbacksOf, callbacksOfType, type Callback } from './listener-shape.js';

// Fields and getters that are themselves events: signals, outputs, `onDidChange = emitter.event`.

interface Signal extends Listening {
  readonly callbacks: readonly Callback[];
  /** With `*` for the member's name. */
  readonly named?: string;
}

const rowsIn = lazy(({ apis }: Vocabulary): readonly Row<EventApi>[] =>
  apis.flatMap((model) => (model.events ?? []).map((entry) => ({ model, entry }))),
);

/** The field or getter that `this.name` means. */
function holderAt(bean: Bean, node: Node | undefined): Holder | undefined {
  const name = node && ownKey(node);
  if (name === undefined) return undefined;
  return findField(bean, name) ?? findMembers(bean, name).find(({ kind }) => kind === 'getter');
}

/** `emitter` and `event` for `emitter.event`, and for `emitter.event()`. */
function partedAt(value: Node | undefined): { object: Node; key: string | undefined } | undefined {
  const access = value?.type === 'CallExpression' && value.arguments.length === 0 ? unwrap(value.callee) : value;
  return access?.type === 'MemberExpression' ? { object: access.object, key: lastName(access) } : undefined;
}

function modelledSignalOf(holder: Holder, given: TypeArguments): Signal | undefined {
  const own = evidenceOf(holder);
  const parted = partedAt(own.value);
  const emitter = (object: Node): Evidence => {
    const field = holderAt(holder.bean, object);
    return field ? evidenceOf(field) : { value: withoutCollectors(object) };
  };
  for (const { model, entry } of rowsIn(holder.bean.file.vocabulary)) {
    const { through, add, remove, release, named, parameters = [] } = entry;
    if (through !== undefined && through !== parted?.key) continue;
    const sign = signIn(through === undefined ? own : emitter(parted!.object), model, entry);
    if (!sign) continue;
    const held = named ? declaredPropertiesOf(holder.bean).get(holder.name)?.type : undefined;
    const args = parameters.map((name, at) => {
      const stated = sign.typeArguments[at];
      return { name, type: stated ? typeFromAnnotation(stated, given) : (held ?? UNKNOWN) };
    });
    return { add, remove, release, named, callbacks: [{ args: entry.parameters && args, result: UNKNOWN }] };
  }
  return undefined;
}

export function typeOfHolder(holder: Holder, given?: TypeArguments): Type {
  return isField(holder) ? typeOfField(holder, given) : resultTypeOf(holder.signatures[0]!, given);
}

/** The class or interface of a type, with what its type parameters stand for. */
export function beanOfType(
  type: Type,
  written?: Node,
  given?: TypeArguments,
): { bean: Bean; given: TypeArguments } | undefined {
  const present = withoutNullish(type);
  if (present.kind !== 'object') return undefined;
  if (present.bean) return { bean: present.bean, given: typeArgumentsOf(present) };
  const declaration = present.identity as Node;
  if (declaration.type !== 'TSInterfaceDeclaration') return undefined;
  const args = written?.type === 'TSTypeReference' ? (written.typeArguments?.params ?? []) : [];
  return {
    bean: beanAt(declaration),
    given: bindArguments(
      declaration,
      args.map((arg) => typeFromAnnotation(arg, given)),
    ),
  };
}

/** An object of the project's own that does nothing but take listeners and call them. A store has state too. */
function ownSignalOf(holder: Holder, outer: TypeArguments): Signal | undefined {
  const found = beanOfType(typeOfHolder(holder, outer), writtenTypeOf(holder), outer);
  const [set, another] = found ? eventSetsOf(found.bean) : [];
  if (!found || !set || another || set.name !== '*' || set.takesEventName) return undefined;
  const { bean, given } = found;
  const others = allMembersOf(bean).filter(
    (member) => isCallable(member) && visibilityOf(member) === 'public' && member !== set.add && member !== set.remove,
  );
  const sends = others.some(({ name }) => bean.file.vocabulary.notifiers.includes(name));
  if ((others.length > 0 && !sends) || propertiesOf(bean).length > 0) return undefined;
  const release = set.remove ? undefined : releaseOf(set.add);
  return { add: set.add.name, remove: set.remove?.name, release, set, callbacks: callbacksOf(set.listener, given) };
}

/** A value that is called with a listener, and gives a handle to dispose of. */
function callableSignalOf(holder: Holder, given: TypeArguments): Signal | undefined {
  const type = writtenTypeOf(holder);
  const [call] = type?.type === 'TSTypeReference' ? callbacksOfType(type, given) : [];
  const listener = call && !call.method ? call.args?.[0] : undefined;
  const ending = call && listener?.type.kind === 'function' && endingOf(call.result);
  if (!ending || !listener?.node) return undefined;
  return { add: '()', release: `.${ending}`, callbacks: callbacksOf(listener.node, listener.given ?? given) };
}

function signalOf(holder: Holder, given: TypeArguments, depth = 0): Signal | undefined {
  const behind = depth < LONGEST_ALIAS_CHAIN ? holderAt(holder.bean, heldBy(holder)) : undefined;
  return (
    modelledSignalOf(holder, given) ??
    callableSignalOf(holder, given) ??
    ownSignalOf(holder, given) ??
    (behind && signalOf(behind, given, depth + 1))
  );
}

/** The event that a member of any visibility is, if it is one. */
export function eventAt(holder: Holder, given: TypeArguments): DeclaredEvent | undefined {
  const found = signalOf(holder, given);
  if (!found) return undefined;
  const { named = '*', ...signal } = found;
  // A stream that is an input is the event of whoever gives it.
  if (found.named === undefined && declaredPropertiesOf(holder.bean).has(holder.name)) return undefined;
  const { bean, node, nameNode } = holder;
  const value = heldBy(holder);
  const behind = holderAt(bean, value) ?? holderAt(bean, partedAt(value)?.object);
  const holders = behind && visibilityOf(behind) !== 'public' ? [holder, behind] : [holder];
  const documented = holders.flatMap(({ declarations }) => declarations);
  return { ...signal, name: named.replace('*', () => holder.name), bean, node, nameNode, documented, holders };
}

/** The fields and getters, own and inherited. */
export function holdersOf(bean: Bean): Holder[] {
  return [...allFieldsOf(bean), ...allMembersOf(bean).filter(({ kind }) => kind === 'getter')];
}

/** The public ones. A signal that the class is handed is another object's event. */
export function memberEventsOf(bean: Bean, given: TypeArguments): DeclaredEvent[] {
  return holdersOf(bean)
    .filter((holder) => visibilityOf(holder) === 'public' && holder.node.type !== 'TSParameterProperty')
    .flatMap((holder) => eventAt(holder, given) ?? []);
}
