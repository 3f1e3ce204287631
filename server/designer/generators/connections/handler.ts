import type { Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import type { Field } from '../../../../eslint-plugin/analysis/classes/fields.js';
import { isOptionalParameter, parameterName } from '../../../../eslint-plugin/analysis/classes/members.js';
import { parameterTypeOf, resultTypeOf } from '../../../../eslint-plugin/analysis/types/declared.js';
import { withoutNullish } from '../../../../eslint-plugin/analysis/types/type.js';
import { memberAccess, stringLiteral, styleOf } from '../../../../eslint-plugin/fixes/code-style.js';
import { indented } from '../../../../eslint-plugin/fixes/members/declarations.js';
import { refuse, type Refusal } from '../../../../eslint-plugin/fixes/members/outcome.js';
import {
  fitsOneLine,
  mayBeMissing,
  nameIn,
  orUndefined,
  selfType,
} from '../../../../eslint-plugin/fixes/members/type-names.js';
import type { SourceEvent } from './sources.js';
import { wantsResult, type Target } from './targets.js';

/** A type for the handler's parameter that this file can spell without a new import. */
function parameterType(bean: Bean, { callback }: SourceEvent, target: Target, at: number): string | undefined {
  const { part, member, signature, filled } = target;
  const passed = callback.args?.[at] && nameIn(bean, callback.args[at].type);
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
export function receiver(bean: Bean, field: Field): string {
  const isSure = !mayBeMissing(field) && (field.initialValue ?? field.node.type === 'TSParameterProperty');
  return `this${memberAccess(bean.file, field.name)}${isSure ? '' : '?'}`;
}

export function callOn(bean: Bean, object: string, method: string, args: readonly string[]): string {
  const access = memberAccess(bean.file, method);
  return `${object}${object.endsWith('?') && access.startsWith('[') ? '.' : ''}${access}(${args.join(', ')})`;
}

/** The listener that passes an event on to its target, as the lines of an expression. */
export function handlerLines(bean: Bean, event: SourceEvent, target: Target): string[] | Refusal {
  const { typescript } = styleOf(bean.file);
  const { callback, siblings } = event;
  const { part, member, signature, filled } = target;
  const given = filled.map((parameter, at) => callback.args?.[at]?.name ?? parameterName(parameter));
  const names = given.map((name, at) => (name && given.indexOf(name) === at ? name : `argument${at + 1}`));
  const types = filled.map((_, at) => parameterType(bean, event, target, at));
  if (types.includes(undefined))
    return refuse(
      `The types that ${member.name}() takes have no name in this file. Import them, or give its holder a type.`,
    );

  const parameters = names.map((name, at) =>
    typescript ? `${name}: ${types[at]}` : `/** @type {${types[at]}} */ ${name}`,
  );
  const call = callOn(bean, part ? receiver(bean, part.holder as Field) : 'this', member.name, names);
  const result = resultTypeOf(signature);
  const floats = result.kind === 'global' && result.name === 'Promise';
  const arrow = wantsResult(callback)
    ? [`(${parameters.join(', ')}) => ${call}`]
    : [`(${parameters.join(', ')})${typescript ? ': void' : ''} => {`, `\t${floats ? 'void ' : ''}${call};`, '}'];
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
