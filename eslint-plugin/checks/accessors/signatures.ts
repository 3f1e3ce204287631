import { isInterface } from '../../analysis/classes/bean.js';
import { findField } from '../../analysis/classes/fields.js';
import { findInherited, findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { usesIn } from '../../analysis/classes/member-uses.js';
import {
  isDecorated,
  memberTag,
  parameterName,
  parametersOf,
  visibilityOf,
  type Member,
} from '../../analysis/classes/members.js';
import { unwrap } from '../../analysis/syntax/ast.js';
import { resultsOf } from '../../analysis/syntax/node-index.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { fits, isBoolean } from '../../analysis/types/compare.js';
import { resultTypeOf, statedResultOf } from '../../analysis/types/declared.js';
import { isPrimitive, optionsOf, UNKNOWN, withoutNullish, type Type } from '../../analysis/types/type.js';
import { accessorsIn, valueTypeOf, type Accessor } from '../../model/accessors.js';
import { coreOf, halvesFor, statementsOf, type Half } from '../../model/halves.js';
import { capitalize } from '../../model/names.js';
import { typesAgree } from '../../model/properties.js';
import { declines, unreturnedIn } from './dropped-value.js';
import { slotsOf, type Slot } from './slots.js';

function awaited(type: Type): Type {
  return type.kind === 'global' && /^Promise(Like)?$/.test(type.name) ? (type.args[0] ?? UNKNOWN) : type;
}

/** What a getter gives in the end, to a caller who passes nothing. */
function resultOf({ member }: Half): Type {
  const signature = accessorsIn(member).find(({ role }) => role === 'read')?.signature;
  return signature ? awaited(resultTypeOf(signature)) : UNKNOWN;
}

/** An override has the name and the signature that its base chose. */
export function isOverride({ bean, name, node, static: isStatic }: Member): boolean {
  return ('override' in node && node.override) || findInherited(bean, name, isStatic).length > 0;
}

export function givesNothing(getter: Half): boolean {
  const { member } = getter;
  if (getter.role !== 'read' || !isPrimitive(resultOf(getter), 'void') || unreturnedIn(getter)) return false;
  // A promise of nothing is a result in its own right, as in `get ready()`, unless `async` alone makes it.
  if (!member.body?.async && !isPrimitive(resultTypeOf(member.signatures[0]!), 'void')) return false;
  if (memberTag(member, 'abstract') || (declines(getter) && usesIn(member).length === 0 && !member.body?.returnType))
    return false;
  // An empty method is a hook for subclasses to fill.
  return getter.native || !member.body || statementsOf(member).length > 0 || statedResultOf(member.body) !== undefined;
}

/** The type that an `isX` gives, when that is known to be no boolean, nor a signal or a stream of them. */
export function nonBooleanResultOf(getter: Half): Type | undefined {
  if (getter.role !== 'read' || !/^is\p{Lu}/u.test(getter.member.name) || isOverride(getter.member)) return undefined;
  const type = resultOf(getter);
  const options = optionsOf(withoutNullish(type)).map(awaited);
  const isWrong = (option: Type): boolean =>
    isBoolean(option) === 'no' && !isPrimitive(option, 'void') && !/<boolean>$/.test(option.text);
  return options.some(isWrong) ? type : undefined;
}

/** The halves, own and inherited, for any spelling of a half's property. */
export function halvesSeenBy({ member, core }: Half): Half[] {
  return lineageOf(member.bean).beans.flatMap((bean) => halvesFor(bean, core, member.static));
}

function accessorsPlaying({ member, role }: Half): Accessor[] {
  return accessorsIn(member).filter((accessor) => accessor.role === role);
}

export interface Disagreement {
  readonly getter: Half;
  readonly setter: Half;
  readonly given: Type;
  readonly taken: Type;
}

/** The pair whose types disagree, found from its setter, or from its getter where the setter is inherited. */
export function disagreementOf(half: Half): Disagreement | undefined {
  const other = halvesSeenBy(half).find(
    ({ role, native, property }) => role !== half.role && native === half.native && property === half.property,
  );
  if (!other || (half.role === 'read' && other.member.bean === half.member.bean)) return undefined;
  const [getter, setter] = half.role === 'read' ? [half, other] : [other, half];
  const [reads, writes] = [accessorsPlaying(getter), accessorsPlaying(setter)];
  if (!reads[0] || !writes[0] || reads.some((read) => writes.some((write) => typesAgree(read, write))))
    return undefined;
  const [given, taken] = [valueTypeOf(reads[0]), valueTypeOf(writes[0])];
  // A value that is read asynchronously is set as it is.
  if (awaited(given) !== given && fits(withoutNullish(awaited(given)), taken) !== 'no') return undefined;
  return isPrimitive(awaited(given), 'void') || nonBooleanResultOf(getter)
    ? undefined
    : { getter, setter, given, taken };
}

function isFluent({ body, bean, signatures }: Member): boolean {
  if (body) return resultsOf(body).some((result) => unwrap(result).type === 'ThisExpression');
  const result = signatures[0]?.returnType?.typeAnnotation;
  return result !== undefined && ['this', bean.name].includes(textOf(result).replace(/<[^]*/, ''));
}

/** The field in which a setter keeps its value. */
export function fieldSetBy(setter: Half): Slot | undefined {
  const fields = slotsOf(setter).filter(({ holder }) => holder === 'this');
  return fields.find(({ key }) => coreOf(key) === setter.core) ?? (fields.length === 1 ? fields[0] : undefined);
}

/** Whether a property can be set and not read. A builder's steps, commands and a framework's inputs need no getter. */
export function lacksGetter(setter: Half): boolean {
  const { member, native, property } = setter;
  const { bean } = member;
  if (setter.role !== 'write' || isDecorated(member) || isOverride(member)) return false;
  if (halvesSeenBy(setter).some(({ role }) => role === 'read') || visibilityOf(member) !== 'public') return false;
  if (native) return true;
  if (isFluent(member) || lineageOf(bean).unseenBase || parametersOf(member.body ?? member.signatures[0]!).length > 1)
    return false;
  const readers = [property, ...['is', 'has', 'get', 'can'].map((prefix) => prefix + capitalize(property))];
  if (readers.some((name) => findMembers(bean, name, member.static).some((other) => visibilityOf(other) === 'public')))
    return false;
  // With no body to go by, the parameter's name tells a setter from a command such as `setFromJSON(data)`.
  if (isInterface(bean)) return [setter.core, 'value', 'v'].includes(coreOf(parameterName(setter.value!) ?? ''));
  const key = fieldSetBy(setter)?.key;
  const field = key === undefined ? undefined : member.static ? findMembers(bean, key, true)[0] : findField(bean, key);
  return field !== undefined && coreOf(field.name) === setter.core && visibilityOf(field) !== 'public';
}
