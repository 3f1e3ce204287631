import type { Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import type { Field } from '../../../../eslint-plugin/analysis/classes/fields.js';
import { usesOf } from '../../../../eslint-plugin/analysis/classes/member-uses.js';
import { isOptionalParameter, parameterName } from '../../../../eslint-plugin/analysis/classes/members.js';
import { isNothing } from '../../../../eslint-plugin/analysis/syntax/alternatives.js';
import { parameterTypeOf, resultTypeOf } from '../../../../eslint-plugin/analysis/types/declared.js';
import { isPrimitive, withoutNullish } from '../../../../eslint-plugin/analysis/types/type.js';
import { memberAccess, stringLiteral, styleOf } from '../../../../eslint-plugin/fixes/code-style.js';
import { isReadonlyMember } from '../../../../eslint-plugin/fixes/member-access.js';
import { indented, methodLines } from '../../../../eslint-plugin/fixes/members/declarations.js';
import { refuse, type Refusal } from '../../../../eslint-plugin/fixes/members/outcome.js';
import {
  fitsOneLine,
  mayBeMissing,
  nameIn,
  orUndefined,
  selfType,
} from '../../../../eslint-plugin/fixes/members/type-names.js';
import type { Argument } from '../../../../eslint-plugin/model/events/listener-shape.js';
import { BODY_TO_WRITE } from '../../../protocol.js';
import type { SourceEvent } from './sources.js';
import { wantsResult, type Target } from './targets.js';

type Parameter = readonly [name: string, type: string];

/** The type of what a listener is given, where this file can spell it without a new import. */
function spellingOf(bean: Bean, argument: Argument | undefined): string | undefined {
  return argument?.fits ? argument.spelling : argument && nameIn(bean, argument.type);
}

function parameterType(bean: Bean, { callback }: SourceEvent, target: Target, at: number): string | undefined {
  const { part, member, signature, filled, skipped } = target;
  const passed = spellingOf(bean, callback.args?.[skipped + at]);
  if (passed) return passed;
  const taken = parameterTypeOf(filled[at]!, part?.given);
  if (taken.text === '') return 'any';
  const isOwn = member.bean === bean && !signature.typeParameters;
  const spelled =
    (isOwn && fitsOneLine(filled[at]!)) || /^(any|unknown|object)$/.test(taken.text) ? taken.text : nameIn(bean, taken);
  if (spelled) return isOptionalParameter(filled[at]!) ? orUndefined(spelled) : spelled;
  const owner = part ? nameIn(bean, withoutNullish(part.type)) : selfType(bean);
  return owner && `Parameters<${owner}[${stringLiteral(bean.file, member.name)}]>[${at}]`;
}

/** The code for a field's value where a member of it is to be used: `this.clock`, or `this.clock?`. */
export function receiver(bean: Bean, field: Field, isSure = true): string {
  const isGiven = field.node.type === 'TSParameterProperty' || (field.bean !== bean && isReadonlyMember(field));
  const isSet = field.initialValue ?? isGiven;
  const isCleared = usesOf(bean, field.name).some(
    ({ kind, value }) => kind === 'write' && (!value || isNothing(value)),
  );
  return `this${memberAccess(bean.file, field.name)}${isSure && isSet && !isCleared && !mayBeMissing(field) ? '' : '?'}`;
}

/** `object` ends with `?` where it may be missing. */
export function accessOn(bean: Bean, object: string, name: string): string {
  const access = memberAccess(bean.file, name);
  return `${object}${object.endsWith('?') && access.startsWith('[') ? '.' : ''}${access}`;
}

/** The method `()` is the object itself. */
export function callOn(bean: Bean, object: string, method: string, args: readonly string[]): string {
  const callee = method === '()' ? object.replace(/\?$/, '?.') : accessOn(bean, object, method);
  return `${callee}(${args.join(', ')})`;
}

/** Names for parameters, each once, with the DOM's `ev` spelt out. */
function distinct(given: readonly (string | undefined)[]): string[] {
  const names = given.map((name) => (name === 'ev' || name === 'e' ? 'event' : name));
  return names.map((name, at) => (name && names.indexOf(name) === at ? name : `argument${at + 1}`));
}

function listenerLines(
  bean: Bean,
  { callback, siblings }: SourceEvent,
  declared: readonly Parameter[],
  call: string,
): string[] | Refusal {
  const { typescript } = styleOf(bean.file);
  const parameters = declared.map(([name, type]) =>
    typescript ? `${name}: ${type}` : `/** @type {${type}} */ ${name}`,
  );
  const arrow = wantsResult(callback)
    ? [`(${parameters.join(', ')}) => ${call}`]
    : [`(${parameters.join(', ')})${typescript ? ': void' : ''} => {`, `\t${call};`, '}'];
  if (!callback.method) return arrow;

  const required = siblings.filter(({ method }) => !method!.optional);
  if (required.some(wantsResult))
    return refuse(`The listener's other methods must give results, which cannot be made up.`);
  const key = (name: string): string => memberAccess(bean.file, name).replace(/^\./, '');
  const entry = arrow.map(
    (line, at) => `${at === 0 ? `${key(callback.method!.name)}: ` : ''}${line}${at === arrow.length - 1 ? ',' : ''}`,
  );
  return ['{', ...indented([...entry, ...required.map(({ method }) => `${key(method!.name)}: () => {},`)]), '}'];
}

function unused(args: readonly Argument[]): Parameter[] {
  return distinct(args.map(({ name }) => name)).map((name) => [`_${name}`, 'unknown']);
}

/** The listener that passes an event on to its target, as the lines of an expression. */
export function handlerLines(bean: Bean, event: SourceEvent, target: Target): string[] | Refusal {
  const { args } = event.callback;
  const { part, member, signature, filled, skipped } = target;
  const names = distinct(filled.map((parameter, at) => args?.[skipped + at]?.name ?? parameterName(parameter)));
  const types = filled.map((_, at) => parameterType(bean, event, target, at));
  if (types.includes(undefined))
    return refuse(
      `The types that ${member.name}() takes have no name in this file. Import them, or give its holder a type.`,
    );
  const call = callOn(bean, part ? receiver(bean, part.holder as Field) : 'this', member.name, names);
  const result = resultTypeOf(signature);
  const floats = result.kind === 'global' && result.name === 'Promise' && !wantsResult(event.callback);
  const declared = [...unused(args?.slice(0, skipped) ?? []), ...names.map((name, at) => [name, types[at]!] as const)];
  return listenerLines(bean, event, declared, floats ? `void ${call}` : call);
}

/** An empty method that takes what the event carries, and the listener that calls it. */
export function newMethodLines(
  bean: Bean,
  event: SourceEvent,
  name: string,
): { handler: string[]; method: string[] } | Refusal {
  const { args = [] } = event.callback;
  const carried = args.slice(0, args.findLastIndex(({ type }) => !isPrimitive(type, 'void', 'undefined')) + 1);
  // A sender whose type the file cannot spell is of no use to the method.
  const skipped = !event.key && carried.length > 0 && args.length > 1 && !spellingOf(bean, carried[0]) ? 1 : 0;
  const passed = carried.slice(skipped);
  const parameters = distinct(passed.map((argument) => argument.name)).map((each, at): Parameter => [
    each,
    spellingOf(bean, passed[at]) ?? 'unknown',
  ]);
  const call = callOn(
    bean,
    'this',
    name,
    parameters.map(([each]) => each),
  );
  const declared = passed.length > 0 ? [...unused(carried.slice(0, skipped)), ...parameters] : [];
  const handler = listenerLines(bean, event, declared, call);
  if (!Array.isArray(handler)) return handler;
  const mark = bean.file.project?.forbidsUnusedParameters ? '_' : '';
  const method = methodLines(bean.file, {
    name: (styleOf(bean.file).typescript && !name.startsWith('#') ? 'private ' : '') + name,
    parameters: parameters.map(([each, type]) => [mark + each, type]),
    result: 'void',
    body: [BODY_TO_WRITE],
  });
  return { handler, method };
}
