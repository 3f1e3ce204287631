import type { Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import type { Field } from '../../../../eslint-plugin/analysis/classes/fields.js';
import { parameterName, parametersOf } from '../../../../eslint-plugin/analysis/classes/members.js';
import { isNullish, optionsOf } from '../../../../eslint-plugin/analysis/types/type.js';
import { memberAccess, privateField, stringLiteral } from '../../../../eslint-plugin/fixes/code-style.js';
import { wiringFieldLines } from '../../../../eslint-plugin/fixes/members/declarations.js';
import { refuse, type Refusal } from '../../../../eslint-plugin/fixes/members/outcome.js';
import { isOptional, nameIn, orUndefined, selfType } from '../../../../eslint-plugin/fixes/members/type-names.js';
import type { EventSet } from '../../../../eslint-plugin/model/event-sets.js';
import { isField } from '../../../../eslint-plugin/model/member-signs.js';
import { bareName } from '../../../../eslint-plugin/model/names.js';
import { accessOn, callOn, receiver } from './handler.js';
import { isFilledWith, mayStayUnset } from './lifetime.js';
import type { Part } from './parts.js';
import type { SourceEvent } from './sources.js';

/** How a class reaches its source, from the add to the removal. */
export interface Reach {
  readonly object: string;
  /** The field whose writes replace the source. */
  readonly field?: Field;
  readonly fields: readonly string[];
  /** Statements for the constructor, and for just before each add. */
  readonly first: readonly string[];
  readonly before: readonly string[];
}

const NOTHING_MORE = { fields: [], first: [], before: [] };

/** A getter's or an input's value may be another by the teardown, and an argument is gone, so a new field keeps it. */
function reachHolder(bean: Bean, { name, type, holder, parameter }: Part, keeps: boolean): Reach | Refusal {
  if (parameter) {
    const given = parameterName(parameter)!;
    const field = privateField(bean, bareName(given));
    const isMissing = isOptional(parameter) || optionsOf(type).some(isNullish);
    const stated = isOptional(parameter) ? orUndefined(type.text) : type.text;
    return {
      object: `this.${field.name}${isMissing ? '?' : ''}`,
      fields: wiringFieldLines(bean.file, { ...field, type: stated || 'any' }),
      first: [`this.${field.name} = ${given};`],
      before: [],
    };
  }
  if (!holder) return { ...NOTHING_MORE, object: name };
  const field = isField(holder) ? holder : undefined;
  if (field && !(keeps && isFilledWith(bean, field, 'inputs')))
    return { ...NOTHING_MORE, object: receiver(bean, field, !mayStayUnset(field)), field };
  const value = accessOn(bean, 'this', holder.name);
  if (!keeps) return { ...NOTHING_MORE, object: value };
  const self = selfType(bean);
  const stated = nameIn(bean, type) ?? (self && `${self}[${stringLiteral(bean.file, holder.name)}]`);
  if (!stated) return refuse(`The type of '${holder.name}' has no name in this file. Import it, or name the class.`);
  const kept = privateField(bean, `${bareName(holder.name)}Source`);
  return {
    object: `this.${kept.name}?`,
    field,
    fields: wiringFieldLines(bean.file, { ...kept, type: orUndefined(stated) }),
    first: [],
    before: [`this.${kept.name} = ${value};`],
  };
}

/** Where the add gives a handle, the teardown has no need of the source. */
export function reach(bean: Bean, part: Part, { member, remove }: SourceEvent): Reach | Refusal {
  const found = reachHolder(bean, part, remove !== undefined);
  if (!('object' in found)) return found;
  const keys = [part.inner, member].filter((key) => key !== undefined);
  return { ...found, object: keys.reduce((object, key) => accessOn(bean, object, key), found.object) };
}

/** A remover with fewer parameters than the adder takes just the listener, just the name, or nothing. */
function argumentsOfRemover(set: EventSet | undefined, args: readonly string[]): readonly string[] {
  const [parameters] = set?.remove?.signatures.map(parametersOf).sort((a, b) => b.length - a.length) ?? [];
  if (!parameters || parameters.length >= args.length || parameters.some(({ type }) => type === 'RestElement'))
    return args;
  const takesListener = parameters.some((node) => parameterName(node) === parameterName(set!.listener));
  return takesListener ? args.slice(-1) : args.slice(0, parameters.length);
}

/** The add and the removal, and the field for the handle where the adder gives one. */
export function wire(
  bean: Bean,
  object: string,
  { add, remove, release = '()', set }: SourceEvent,
  args: readonly string[],
  handleName: string,
): { connect: string; disconnect: string; fields: string[] } {
  const call = callOn(bean, object, add, args);
  if (remove !== undefined)
    return {
      connect: `${call};`,
      disconnect: `${callOn(bean, object, remove, argumentsOfRemover(set, args))};`,
      fields: [],
    };
  const method = release.replace(/^\./, '');
  const handle = privateField(bean, handleName);
  const type = method === '()' ? '() => void' : `{ ${memberAccess(bean.file, method).replace(/^\./, '')}(): void }`;
  return {
    connect: `this.${handle.name} = ${call};`,
    disconnect: `${callOn(bean, `this.${handle.name}?`, method, [])};`,
    fields: wiringFieldLines(bean.file, { ...handle, type: orUndefined(type) }),
  };
}
