import { beanAt, constructorOf, membersOf, type Bean } from '../../analysis/classes/bean.js';
import { lineageOf } from '../../analysis/classes/inheritance.js';
import { usesIn, usesOf } from '../../analysis/classes/member-uses.js';
import { parametersOf, type Member } from '../../analysis/classes/members.js';
import { alternativesOf } from '../../analysis/syntax/alternatives.js';
import {
  isClass,
  lastName,
  outermost,
  parameterTarget,
  propertyValue,
  type Call,
  type Node,
  type NodeOf,
} from '../../analysis/syntax/ast.js';
import { bindingOf, valueOf } from '../../analysis/syntax/bindings.js';
import { stringOf } from '../../analysis/syntax/constants.js';
import { definitionOf } from '../../analysis/syntax/declarations.js';
import { docOf, type DocTag } from '../../analysis/syntax/jsdoc.js';
import { mentions, textOf } from '../../analysis/syntax/source-file.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { appliedName, UNKNOWN } from '../../analysis/types/type.js';
import type { EmitterApi } from '../../apis/schema.js';
import { isAmong, type Row } from '../api-lookup.js';
import { evidenceOf, optionIn, signIn, writtenTypeOf } from '../member-signs.js';
import { UNDECLARED } from './listener-shape.js';
import type { NamedEvent } from './typed-events.js';

// Events that no type lists: those that a class sends, tags with `@fires`, or decorates a member with.

/** A call of an object's own `emit`, or of that of a field. */
export interface Sending {
  readonly call: Call;
  readonly method: string;
  readonly member: Member;
}

/** The calls in a class of methods of `this`, and of these fields. */
export function sendingsIn(bean: Bean, methods: readonly string[], fields: ReadonlySet<string>): Sending[] {
  return membersOf(bean).flatMap((member) =>
    (member.static ? [] : usesIn(member)).flatMap(({ name, node, call }) => {
      if (call) return isAmong(methods, name) ? { call, method: name, member } : [];
      const access = outermost(node).parent!;
      const outer = fields.has(name) && access.type === 'MemberExpression' ? outermost(access).parent : undefined;
      const method = lastName(access) ?? '';
      return outer?.type === 'CallExpression' && isAmong(methods, method) ? { call: outer, method, member } : [];
    }),
  );
}

interface Name {
  readonly name: string;
  readonly at: Node;
  /** The event object, where one is made in sight. */
  readonly object?: Node;
  /** Whether it was passed through another method, which leaves the arguments unknown. */
  readonly isPassed?: boolean;
}

/** The name that an event's class gives itself, in `super('name')`. */
function fixedNameOf({ callee }: NodeOf<'NewExpression'>): string | undefined {
  const made = definitionOf(callee);
  const constructor = isClass(made) ? constructorOf(beanAt(made)) : undefined;
  const name = constructor && usesIn(constructor).find((use) => use.name === 'constructor')?.call?.arguments[0];
  return name && stringOf(name);
}

/** The names that an argument of `emit` may give. A parameter is followed to the calls of its method. */
function namesIn(argument: Node | undefined, member: Member, seen: readonly object[] = []): Name[] {
  if (argument && seen.includes(argument)) return [];
  return (argument ? alternativesOf(argument) : []).flatMap((at): Name[] => {
    const name = stringOf(at);
    if (name !== undefined) return [{ name, at }];
    const object = valueOf(at);
    // The text in `new Failure(new Error('text'))` is no name.
    const within = (inner: Node | undefined): Name[] =>
      namesIn(inner, member, [...seen, argument!]).flatMap((each) => (each.object ? [] : { ...each, object }));
    if (object.type === 'ObjectExpression') return within(propertyValue(object, 'type'));
    if (object.type === 'NewExpression') {
      const fixed = fixedNameOf(object);
      return fixed === undefined ? within(object.arguments[0]) : [{ name: fixed, at: object.callee, object }];
    }
    if (object.type === 'ConditionalExpression') return namesIn(object, member, [...seen, argument!]);
    const parameters = member.body && !seen.includes(member) ? parametersOf(member.body).map(parameterTarget) : [];
    const position = parameters.findIndex((parameter) => parameter === bindingOf(at)?.identifier);
    return (position < 0 ? [] : usesOf(member.bean, member.name)).flatMap(({ call, user }) =>
      namesIn(call?.arguments[position], user, [...seen, member]).map((each) => ({ ...each, isPassed: true })),
    );
  });
}

function classOfSent(object: Node | undefined): string | undefined {
  if (object?.type !== 'NewExpression') return undefined;
  if (object.typeArguments) return textOf(object.callee) + textOf(object.typeArguments);
  const detail = optionIn(object.arguments[1], 'detail');
  const type = detail && typeOf(detail);
  return appliedName(textOf(object.callee), type?.text ? [type] : []);
}

export function eventsSentBy({ call, member }: Sending): NamedEvent[] {
  const [first, ...rest] = call.arguments;
  return namesIn(first, member).map(({ name, at, object, isPassed }) => {
    const isKnown = !object && !isPassed && rest.every(({ type }) => type !== 'SpreadElement');
    const args = rest.map((value) => ({
      name: value.type === 'Identifier' ? value.name : undefined,
      type: typeOf(value),
    }));
    const callbacks = [isKnown ? { args, result: UNKNOWN } : UNDECLARED];
    return { name, bean: member.bean, node: at, nameNode: at, documented: [], callbacks, sent: classOfSent(object) };
  });
}

/** `@fires name`, `@fires Class#event:name`, and the type in braces before or after the name. */
const TAGGED = /^(?:(\S+)#)?(?:event:)?(?:"([^"]+)"|([^\s{]+))\s*(?:\{(.*?)\}(?=\s|$))?\s*(?:-\s+)?(.*)$/s;

function eventTagged(bean: Bean, node: Node, tag: DocTag): NamedEvent[] {
  const [, owner, quoted, plain, type, text = ''] = TAGGED.exec(tag.text) ?? [];
  const { beans, unseenBase } = lineageOf(bean);
  const own = [...beans.map(({ name }) => name), unseenBase && lastName(unseenBase)];
  const name = quoted ?? plain;
  if (name === undefined || (owner !== undefined && !own.includes(owner.split(/[./:~]/).at(-1)))) return [];
  const sent = tag.type || type;
  return [
    {
      name,
      bean,
      node,
      nameNode: node,
      documented: [],
      tag: { ...tag, text },
      isOnlyTagged: true,
      callbacks: [UNDECLARED],
      sent,
    },
  ];
}

/** On the class or on a member. `@event` counts on the class alone, as on a member it marks that member. */
export function eventsTaggedIn(bean: Bean): NamedEvent[] {
  if (!['@fires', '@emits', '@event'].some((tag) => mentions(bean.file, tag))) return [];
  return [bean, ...membersOf(bean)].flatMap((part) =>
    ('declarations' in part ? part.declarations : [part.node])
      .flatMap((node) => docOf(node)?.tags ?? [])
      .filter(({ name }) => name === 'fires' || name === 'emits' || (name === 'event' && part === bean))
      .flatMap((tag) => eventTagged(bean, part.nameNode, tag)),
  );
}

export function eventsDecoratedIn(bean: Bean, { model, entry }: Row<EmitterApi>): NamedEvent[] {
  return (entry.decorators ? membersOf(bean) : []).flatMap((member) => {
    const { decorator } = signIn(evidenceOf(member), model, entry) ?? {};
    if (!decorator) return [];
    const { node, nameNode, declarations: documented } = member;
    const [first] = decorator.expression.type === 'CallExpression' ? decorator.expression.arguments : [];
    const given = optionIn(decorator, entry.nameOption) ?? first;
    const own = entry.hyphenates ? member.name.replace(/\B\p{Lu}/gu, '-$&').toLowerCase() : member.name;
    const type = writtenTypeOf(member);
    const payload = type?.type === 'TSTypeReference' ? type.typeArguments?.params[0] : undefined;
    const name = (given && stringOf(given)) ?? own;
    return { name, bean, node, nameNode, documented, callbacks: [UNDECLARED], sent: payload && textOf(payload) };
  });
}
