// Which of a class's fields a generated `toJSON` saves, and how.
import type { Bean } from '../analysis/classes/bean.js';
import type { Field } from '../analysis/classes/fields.js';
import { isSealedOff, memberTag } from '../analysis/classes/members.js';
import { constantOf } from '../analysis/syntax/constants.js';
import { definitionOf } from '../analysis/syntax/declarations.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { typeOf } from '../analysis/types/expressions.js';
import { instanceType } from '../analysis/types/instances.js';
import { isUnknown, optionsOf, primitive, unionOf, withoutNullish, type Type } from '../analysis/types/type.js';
import { backReferenceOf } from '../checks/serialization/back-references.js';
import { isDerived, isHandler, ownStateOf } from '../checks/serialization/instance-state.js';
import { isTransient } from '../checks/serialization/persistence/settings-state.js';
import { platformKindOf } from '../checks/serialization/platform-types.js';
import { declaredPropertiesOf } from '../model/declared-properties.js';
import { memberAccess, stringLiteral } from './code-style.js';
import { AS_IT_IS, conversionOf, type Conversion, type ConversionContext } from './json-conversions.js';
import { actsAsObject, holdsNonFinite, pointsBack, valuesOf } from './json-values.js';
import { isReadonlyMember } from './member-access.js';
import { mayBeMissing } from './members/type-names.js';

export interface Entry {
  readonly field: Field;
  /** With `undefined`, where the field may be missing. */
  readonly type: Type;
  /** How the value is read from the field's signal or ref, and written to it. */
  readonly holder?: { readonly read: string; readonly write: (value: string) => string };
}

/** The state of an instance: all but its methods, its caches, its constants and what is `@transient`. */
export function stateOf(bean: Bean, instance = instanceType(bean)): Entry[] {
  return (instance.kind === 'object' ? ownStateOf(instance) : []).flatMap(({ field, optional, type: typeOfEntry }) => {
    if (!field || isTransient(field) || isHandler(field) || isDerived(field)) return [];
    const { name, initialValue } = field;
    if (name.startsWith('#') && isReadonlyMember(field) && initialValue && constantOf(initialValue)) return [];
    const declared = declaredPropertiesOf(bean).get(name);
    if (declared?.isWrapped && declared.api.readonly) return [];
    const access = declared?.isWrapped ? declared.api.value : undefined;
    if (declared && access) return { field, type: declared.type, holder: holderFor(access) };
    const isLimit = initialValue && /^Number\.([A-Z_]+|NaN)$/.test(textOf(definitionOf(initialValue)));
    const type = isLimit && typeOfEntry().text === '' ? primitive('number') : typeOfEntry();
    const isMissing = optional || (!isUnknown(type) && mayBeMissing(field) && withoutNullish(type) === type);
    return { field, type: isMissing ? unionOf([type, primitive('undefined')]) : type };
  });
}

function holderFor(access: string): Entry['holder'] {
  return access === '()'
    ? { read: '()', write: (value) => `.set(${value})` }
    : { read: access, write: (value) => `${access} = ${value}` };
}

/** `.name`, or the brackets by which TypeScript lets a class reach what another class keeps to itself. */
export function accessTo(
  field: Field,
  from: Bean,
  isHidden = isSealedOff(field) || !!memberTag(field, 'private'),
): string {
  const needsBrackets = isHidden && field.bean !== from && !field.name.startsWith('#');
  return needsBrackets ? `[${stringLiteral(from.file, field.name)}]` : memberAccess(from.file, field.name);
}

/** Whether a field holds nothing but callbacks or objects of the running program. */
export function holdsNoData(type: Type, field: Field): boolean {
  const present = withoutNullish(type);
  const isCollection = present.kind === 'global' && /^(Readonly)?(Map|Set)$/.test(present.name);
  const item = present.kind === 'array' ? present.element : isCollection ? present.args.at(-1) : undefined;
  if (item) return holdsNoData(item, field);
  if (declaredPropertiesOf(field.bean).get(field.name)?.isWrapped) return false;
  const kind = present.kind === 'global' ? platformKindOf(present.name, field.bean.file) : undefined;
  return present.kind === 'function' || kind === 'live' || kind === 'transferable' || kind === 'host';
}

/** Whether the model knows nothing of a value, or of a collection's items. */
export function isOpaque(type: Type): boolean {
  return optionsOf(type).some(
    (option) =>
      option.kind === 'unknown' ||
      (option.kind === 'array' && isOpaque(option.element)) ||
      (option.kind === 'global' &&
        (option.args.length === 0 ? /Map$|Set$/.test(option.name) : option.args.some(isOpaque))),
  );
}

/** Data that needs no conversion is still copied, so that the saved form and the object share no list. */
function unshared(type: Type): Conversion {
  const copy = (value: string): string => `[...${value}]`;
  return type.kind === 'array' ? { save: copy, restore: copy } : AS_IT_IS;
}

/** How a field is saved and restored, or else why it cannot be, as a sentence. */
export function conversionFor(
  bean: Bean,
  { field, type, holder }: Entry,
  context: ConversionContext,
): Conversion | string {
  const label = `${bean.name}.${field.name}`;
  if (field.name.startsWith('#') && field.bean !== bean) return `${field.name} is private to ${field.bean.name}.`;
  if (pointsBack(field)) return `${label} is a circular reference.`;
  const back = backReferenceOf(field);
  if (back && !(back.holder && (isTransient(back.holder) || (back.holder.bean === bean && pointsBack(back.holder)))))
    return `${label}${back.steps} is a circular reference.`;
  const unsure = `There is no sure way to save and restore ${label}. Mark it @transient to leave it out.`;
  if (!holder && declaredPropertiesOf(bean).get(field.name)?.isWrapped) return unsure;
  const inner = { ...context, nonFinite: context.nonFinite || holdsNonFinite(field) };
  if (!holder && isUnknown(type)) {
    const isPlain = (value: Type): boolean =>
      conversionOf(value, { ...context, instances: () => undefined }) === AS_IT_IS;
    if (actsAsObject(field, bean) || !valuesOf(field).map(typeOf).every(isPlain)) return unsure;
  }
  const found = conversionOf(type, inner);
  return found === AS_IT_IS ? unshared(type) : (found ?? unsure);
}
