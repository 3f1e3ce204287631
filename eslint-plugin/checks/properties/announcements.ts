import { usesIn } from '../../analysis/classes/member-uses.js';
import { parametersOf, type Member } from '../../analysis/classes/members.js';
import { lazy } from '../../analysis/lazy.js';
import {
  keyName,
  lastName,
  parameterTarget,
  receiverOf,
  unwrap,
  type Call,
  type Node,
  type NodeOf,
} from '../../analysis/syntax/ast.js';
import { bindingOf, valueOf } from '../../analysis/syntax/bindings.js';
import { stringOf } from '../../analysis/syntax/constants.js';
import { ownNodesIn } from '../../analysis/syntax/node-index.js';
import { targetsOf } from '../../model/call-graph.js';
import { contractOf, type Contract } from '../../model/contracts.js';
import { bareName } from '../../model/names.js';

/** The property that an announcement speaks of. */
export interface Subject {
  readonly property: string;
  /** The whole string that spells it, such as `flow-changed`, where that is in the member itself. */
  readonly literal?: { readonly node: Node; readonly text: string };
  /** The emitter that is named after it, such as `this.flowChange`. */
  readonly emitter?: NodeOf<'MemberExpression'>;
  /** Whether the API takes a property's name here, as against any event's. */
  readonly isPropertyName: boolean;
}

/** A call that tells of a change, or asks whether one is allowed. */
export interface Announcement {
  readonly call: Call;
  readonly contract: Contract;
  readonly subject?: Subject;
  /** Whether it surely says that a change has happened; `emit('beforeChange')` and `requestUpdate()` do not. */
  readonly isOfChange: boolean;
  /** All that listeners are given, besides names. */
  readonly values: readonly Node[];
  readonly oldValue?: Node;
  readonly newValue?: Node;
}

type Reading = Omit<Announcement, 'call' | 'contract'> & { readonly nameExpression?: Node };

/** These take `(name, oldValue, newValue)`. */
const BY_PROPERTY_NAME = /^(fire(Property|Vetoable)Change|requestUpdate)$/;
const ANY_CHANGE = /^(prop(erty)?[-_:.]?)?changed?$/i;
const CHANGE_OF = /^(?:changed?|update)[:.](.+)$|^(.+?)[-_:. ]?changed?$/i;
const FOREWARNING = /^(before|will|pre|request|about)|(Before|Will|[-_:](before|will))/;
const NAME_KEY = /^(name|prop|property|propertyName|key)$/;
const NEW_KEY = /^(new|next|current)(Val|Value)?$|^value$/;
const OLD_NAME = /^_?(old|prev|previous|former)(?!\p{Ll})/u;

/** The entries of an event object, with those of its `detail`. */
function entriesOf(node: Node, depth = 0): [key: string, value: Node][] {
  const object = valueOf(node);
  if (object.type !== 'ObjectExpression') return [];
  return object.properties.flatMap((entry) => {
    if (entry.type !== 'Property') return [];
    const key = keyName(entry.key, entry.computed) ?? '';
    return key === 'detail' && depth === 0
      ? [['value', entry.value], ...entriesOf(entry.value, 1)]
      : [[key, entry.value]];
  });
}

function literalOf(node: Node | undefined): Subject['literal'] {
  const text = node && stringOf(node);
  return text === undefined ? undefined : { node: node!, text };
}

function byPropertyName([name, ...values]: readonly Node[], isPropertyName: boolean): Reading {
  const literal = literalOf(name);
  return {
    nameExpression: name,
    subject: literal && { property: literal.text, literal, isPropertyName },
    isOfChange: isPropertyName && values.length > 0,
    values,
    ...(isPropertyName && { oldValue: values[0], newValue: values[1] }),
  };
}

function byEventName(event: string | undefined, name: Node | undefined, payload: readonly Node[]): Reading {
  const isAnyChange = event !== undefined && ANY_CHANGE.test(event);
  if (isAnyChange && payload.length === 3 && stringOf(payload[0]!) !== undefined)
    // Not every emitter puts the old value first.
    return { ...byPropertyName(payload, true), oldValue: payload.find(isCalledOld), newValue: undefined };
  const entries = payload.flatMap((argument) => entriesOf(argument));
  const entry = (pattern: RegExp): Node | undefined => entries.findLast(([key]) => pattern.test(key))?.[1];
  const [, prefixed, suffixed] = (!isAnyChange && CHANGE_OF.exec(event ?? '')) || [];
  const changed = prefixed ?? suffixed;
  const inPayload =
    (changed === undefined || (!name && changed === 'state')) && entry(OLD_NAME)
      ? literalOf(entry(NAME_KEY))
      : undefined;
  const subject = inPayload
    ? { property: inPayload.text, literal: inPayload, isPropertyName: true }
    : event && !isAnyChange && { property: changed ?? event, literal: literalOf(name), isPropertyName: false };
  const values = [...payload, entry(NEW_KEY), entry(OLD_NAME)].filter((value) => value !== undefined);
  return {
    nameExpression: event === undefined || !isAnyChange ? name : entry(NAME_KEY),
    subject: subject || undefined,
    isOfChange: (isAnyChange || changed !== undefined) && !FOREWARNING.test(event!) && !entry(/^cancell?able$/),
    values,
    oldValue: entry(OLD_NAME) ?? payload.find(isCalledOld),
    newValue: entry(NEW_KEY),
  };
}

function isCalledOld(node: Node): boolean {
  const inner = unwrap(node);
  return inner.type === 'Identifier' && OLD_NAME.test(inner.name);
}

export function readingOf(call: Call, contract: Contract): Reading {
  const args: readonly Node[] = call.arguments;
  const [first, ...rest] = args;
  const method = lastName(call.callee)!;
  if (contract === 'constrained' || BY_PROPERTY_NAME.test(method))
    return byPropertyName(args, BY_PROPERTY_NAME.test(method));
  // One emitter for each event: `this.flowChange.emit(flow)`.
  const receiver = receiverOf(call);
  const emitter = receiver?.type === 'MemberExpression' ? receiver : undefined;
  const signal = bareName((emitter && lastName(emitter)) ?? '').replace(/^onDidChange(\p{Lu}.*)/u, '$1Changed');
  if (/[cC]hanged?$/.test(signal)) {
    const reading = byEventName(signal, undefined, args);
    const subject = reading.subject?.literal ? reading.subject : reading.subject && { ...reading.subject, emitter };
    // Such a signal is a stream of values, so its listeners have no need to ask the bean.
    return {
      ...reading,
      subject,
      isOfChange: reading.isOfChange && (args.length === 0 || reading.oldValue !== undefined),
    };
  }
  const event = first && valueOf(first);
  if (event?.type === 'NewExpression') {
    const at = event.arguments.findIndex((argument, n) => n < 2 && stringOf(argument) !== undefined);
    const [name, ...payload] = event.arguments.slice(Math.max(at, 0));
    return lastName(event.callee) === 'PropertyChangeEvent' && at >= 0
      ? byPropertyName([name!, ...payload], payload.length === 2)
      : byEventName(name && stringOf(name), name, payload);
  }
  const type = event && entriesOf(event).find(([key]) => key === 'type')?.[1];
  if (type) return byEventName(stringOf(type), type, args);
  return byEventName(first && stringOf(first), first, rest);
}

function directAnnouncementsIn({ body, bean }: Member): (Announcement & Reading)[] {
  return (body ? ownNodesIn(body, 'CallExpression') : []).flatMap((call) => {
    const contract = contractOf(call, bean.file);
    return contract ? { call, contract, ...readingOf(call, contract) } : [];
  });
}

/** What a helper announces, in terms of the arguments of one call to it. */
function throughHelper(call: Call, helper: Member): Announcement[] {
  const parameters = parametersOf(helper.body!).map((parameter) => bindingOf(parameterTarget(parameter)));
  const passed = (node: Node | undefined): Node | undefined => {
    const binding = node && bindingOf(node);
    return binding && call.arguments[parameters.indexOf(binding)];
  };
  return directAnnouncementsIn(helper).map(({ contract, subject, nameExpression, ...inner }) => {
    const template = nameExpression?.type === 'TemplateLiteral' ? nameExpression : undefined;
    const literal = literalOf(passed(template?.expressions[0] ?? nameExpression));
    const pattern = template?.quasis.map(({ value }) => value.raw).join('x') ?? '';
    const isPropertyName = template ? CHANGE_OF.test(pattern) : inner.oldValue !== undefined;
    return {
      call,
      contract,
      subject: literal
        ? { property: literal.text, literal, isPropertyName }
        : subject && { ...subject, literal: undefined, emitter: undefined },
      isOfChange: inner.isOfChange || (isPropertyName && template !== undefined && !FOREWARNING.test(pattern)),
      values: inner.values.flatMap((value) => passed(value) ?? []),
      oldValue: passed(inner.oldValue),
      newValue: passed(inner.newValue),
    };
  });
}

/** What a member announces while it runs, itself or through a helper of its class. */
export const announcementsIn = lazy((member: Member): readonly Announcement[] => {
  const calls = member.body ? ownNodesIn(member.body, 'CallExpression') : [];
  const helped = usesIn(member).flatMap((use) => {
    const { call } = use;
    if (!call || contractOf(call, member.bean.file) || !calls.includes(call)) return [];
    // A method that stores something makes a change of its own, and announces that one.
    const helpers = targetsOf(use).filter((target) => target.body && usesIn(target).every(({ value }) => !value));
    return helpers.flatMap((helper) => throughHelper(call, helper));
  });
  return [...directAnnouncementsIn(member), ...helped];
});
