import type { Bean } from '../analysis/classes/bean.js';
import { allFieldsOf, findField, type Field } from '../analysis/classes/fields.js';
import { allMembersOf } from '../analysis/classes/inheritance.js';
import { usesIn } from '../analysis/classes/member-uses.js';
import { memberTag, visibilityOf } from '../analysis/classes/members.js';
import { addTo, lazy } from '../analysis/lazy.js';
import { isFunction, lastName, unwrap, type Node } from '../analysis/syntax/ast.js';
import type { DocTag } from '../analysis/syntax/jsdoc.js';
import { fits, isBoolean } from '../analysis/types/compare.js';
import { typeOfField } from '../analysis/types/declared.js';
import { arrayOf, isPrimitive, UNKNOWN, withoutNullish, type Type } from '../analysis/types/type.js';
import { accessorsIn, valueTypeOf, type Accessor, type Role } from './accessors.js';
import { fieldReadBy, fieldWrittenBy } from './backing-field.js';
import { pluralOf } from './names.js';

/** A public instance property, own or inherited, with the accessor that plays each role. */
export interface Property extends Readonly<Partial<Record<Role, Accessor>>> {
  readonly bean: Bean;
  readonly name: string;
  /** The public field, parameter property or `accessor` of that name. */
  readonly field?: Field;
}

type Draft = { -readonly [Key in keyof Property]: Property[Key] };

const ROLES: readonly Role[] = ['read', 'write', 'indexedRead', 'indexedWrite', 'indexedInsert', 'indexedRemove'];

/** `isX` must give a boolean, and `getX` something. */
function hasFittingResult(accessor: Accessor): boolean {
  if (accessor.style === 'is') return isBoolean(valueTypeOf(accessor)) !== 'no';
  return accessor.style !== 'get' || !isPrimitive(valueTypeOf(accessor), 'void');
}

/** A setter may take more than its getter gives, and need not take the `null` of "not set yet". */
export function typesAgree(getter: Accessor, setter: Accessor): boolean {
  const [given, taken] = [withoutNullish(valueTypeOf(getter)), valueTypeOf(setter)];
  return fits(given, taken) !== 'no' || fits(withoutNullish(taken), given) === 'yes';
}

const STYLE_RANK = { native: 0, is: 1, get: 2, set: 2, list: 2 };

/** A field that holds a method, such as a handler bound in the constructor, is behaviour and not state. */
function holdsMethod({ initialValue }: Field): boolean {
  const value = initialValue && unwrap(initialValue);
  return isFunction(value) || (value?.type === 'CallExpression' && lastName(value.callee) === 'bind');
}

function assign(property: Draft, accessor: Accessor): void {
  const { role, style } = accessor;
  const rival = property[role];
  if (rival && STYLE_RANK[rival.style] <= STYLE_RANK[style]) return;
  const getter = role === 'write' ? property.read : role === 'indexedWrite' ? property.indexedRead : undefined;
  if (!getter || style === 'native' || typesAgree(getter, accessor)) property[role] = accessor;
}

/** The list that `getItem(i)` or `removeAt(i)` works on: by the plural of its name, or else by the field it touches. */
function listFor({ property: name, member }: Accessor, properties: ReadonlyMap<string, Draft>): Draft | undefined {
  const named = name && properties.get(pluralOf(name));
  if (named && (named.read ?? named.write ?? named.field) && mayBeList(named)) return named;
  if (name) return undefined;
  const lists = [...properties.values()].filter(
    (property) => property.indexedRead ?? withoutNullish(typeOfProperty(property)).kind === 'array',
  );
  const touched = new Set(usesIn(member).map((use) => use.name));
  return (
    lists.find((list) => touched.has(backingFieldOf(list)?.name ?? '')) ??
    (lists.length === 1 && touched.size === 0 ? lists[0] : undefined)
  );
}

function mayBeList(property: Property): boolean {
  return fits(withoutNullish(typeOfProperty(property)), arrayOf(UNKNOWN)) !== 'no';
}

export const propertiesOf = lazy((bean: Bean): readonly Property[] => {
  const properties = new Map<string, Draft>();
  const named = (name: string): Draft => properties.get(name) ?? properties.set(name, { bean, name }).get(name)!;
  for (const field of allFieldsOf(bean)) {
    if (field.fromStart && !field.name.startsWith('[') && visibilityOf(field) === 'public' && !holdsMethod(field))
      named(field.name).field = field;
  }
  const byRole = new Map<Role, Accessor[]>();
  for (const member of allMembersOf(bean)) {
    if (accessorsIn(member).length === 0 || member.name.startsWith('[') || visibilityOf(member) !== 'public') continue;
    for (const accessor of accessorsIn(member)) if (hasFittingResult(accessor)) addTo(byRole, accessor.role, accessor);
  }
  for (const role of ROLES) {
    for (const accessor of byRole.get(role) ?? []) {
      const list = accessor.index && listFor(accessor, properties);
      // `removeRow(i)` alone is a method: it needs a property to belong to.
      const alone = accessor.style === 'list' || !accessor.property ? properties.get(accessor.property) : undefined;
      const property = list ?? (accessor.style === 'list' || !accessor.property ? alone : named(accessor.property));
      if (property) assign(property, accessor);
    }
  }
  const rank = (property: Property): number => declarationsOf(property)[0]!.range[0];
  return [...properties.values()].sort((a, b) => rank(a) - rank(b));
});

const propertiesByName = lazy((bean: Bean) => new Map(propertiesOf(bean).map((property) => [property.name, property])));

export function findProperty(bean: Bean, name: string): Property | undefined {
  return propertiesByName(bean).get(name);
}

export function accessorsOfProperty(property: Property): Accessor[] {
  return ROLES.flatMap((role) => property[role] ?? []);
}

function declarationsOf(property: Property): Node[] {
  return [
    ...accessorsOfProperty(property).flatMap(({ member }) => member.declarations),
    ...(property.field?.declarations ?? []),
  ];
}

/** The type of the whole property: an array, for an indexed one. */
export function typeOfProperty({ read, write, field, indexedRead, indexedWrite }: Property): Type {
  const candidates = [read && valueTypeOf(read), field && typeOfField(field), write && valueTypeOf(write)].filter(
    (type) => type !== undefined,
  );
  const known = candidates.find(({ kind }) => kind !== 'unknown') ?? candidates.find(({ text }) => text);
  const element = indexedRead ?? indexedWrite;
  return known ?? (element ? arrayOf(withoutNullish(valueTypeOf(element))) : UNKNOWN);
}

/** The field that holds a property's value. */
export function backingFieldOf({ read, write, field, indexedRead, indexedWrite }: Property): Field | undefined {
  for (const accessor of [read, write]) {
    const name = accessor && (accessor === read ? fieldReadBy : fieldWrittenBy)(accessor.member);
    if (name) return findField(accessor.member.bean, name);
  }
  const member = (indexedRead ?? indexedWrite)?.member;
  const indexed =
    member &&
    usesIn(member).find(
      ({ node }) => node.parent?.type === 'MemberExpression' && node.parent.computed && node.parent.object === node,
    );
  return field ?? (indexed && findField(member.bean, indexed.name));
}

/** Everywhere that a property's JSDoc may stand: on its accessors, then on its field. */
export function documentedNodesOf(property: Property): Node[] {
  return [...declarationsOf(property), ...(backingFieldOf(property)?.declarations ?? [])];
}

export function propertyTag(property: Property, name: string): DocTag | undefined {
  return memberTag({ declarations: documentedNodesOf(property) }, name);
}
