import type { Bean } from '../../analysis/classes/bean.js';
import { findField } from '../../analysis/classes/fields.js';
import { allMembersOf, findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { usesIn } from '../../analysis/classes/member-uses.js';
import { isOptionalParameter, parametersOf, visibilityOf, type Member } from '../../analysis/classes/members.js';
import { addTo, lazy } from '../../analysis/lazy.js';
import { ownKey } from '../../analysis/syntax/access-path.js';
import { lastName, receiverOf, type Node } from '../../analysis/syntax/ast.js';
import { valueOf } from '../../analysis/syntax/bindings.js';
import { resultsOf } from '../../analysis/syntax/node-index.js';
import { fits } from '../../analysis/types/compare.js';
import { typeOfField } from '../../analysis/types/declared.js';
import { elementTypeOf, withoutNullish, type Type } from '../../analysis/types/type.js';
import { accessorsIn, valueTypeOf, type Accessor } from '../../model/accessors.js';
import { pluralOf } from '../../model/names.js';
import { indexerIn, trialOfIndexer } from './indexers.js';
import { fieldOfList } from './lists.js';
import { isOwnArray } from './missing-checks.js';
import type { Site } from './trial.js';

/** The field whose whole list an expression gives: as it is, copied, or as an iterator. */
function wholeListIn(expression: Node, depth = 0): string | undefined {
  const node = valueOf(expression);
  if (depth > 4) return undefined;
  if (node.type === 'ArrayExpression')
    return node.elements[0]?.type === 'SpreadElement' ? wholeListIn(node.elements[0].argument, depth + 1) : undefined;
  if (node.type !== 'CallExpression') return ownKey(node);
  const name = lastName(node.callee) ?? '';
  const source = /^(slice|concat|values|map|\[Symbol\.iterator\])$/.test(name) ? receiverOf(node) : undefined;
  const copied = source ?? (/^(from|freeze|structuredClone)$/.test(name) ? node.arguments[0] : undefined);
  return copied && wholeListIn(copied, depth + 1);
}

/** The fields whose lists the bean's public members give out whole. */
const listsGivenBy = lazy((bean: Bean): ReadonlySet<string | undefined> => {
  const givers = allMembersOf(bean).filter(
    (member) =>
      member.body && parametersOf(member.body).every(isOptionalParameter) && visibilityOf(member) === 'public',
  );
  return new Set(
    givers.flatMap((member) =>
      member.body!.generator
        ? usesIn(member).map(({ name }) => name)
        : resultsOf(member.body!).map((result) => wholeListIn(result)),
    ),
  );
});

const accessorsByProperty = lazy((bean: Bean): ReadonlyMap<string, Accessor[]> => {
  const byProperty = new Map<string, Accessor[]>();
  for (const member of allMembersOf(bean))
    for (const accessor of accessorsIn(member))
      if (visibilityOf(member) === 'public') addTo(byProperty, accessor.property, accessor);
  return byProperty;
});

/** The accessors that speak of the same elements: `getItem(i)`, `setItem(i, v)`, `getItems()` and so on. */
function familyOf({ member, property }: Accessor): Accessor[] {
  const names = property ? [...new Set([pluralOf(property), property])] : [property];
  return names.flatMap((name) => accessorsByProperty(member.bean).get(name) ?? []);
}

/** The list behind an element getter or setter, where the bean has no way to give all of it. */
export function listWithoutArrayAccessor(accessor: Accessor): Site | undefined {
  const { member, property } = accessor;
  const { bean } = member;
  if (!property || lineageOf(bean).unseenBase || familyOf(accessor).some(({ role }) => role === 'read'))
    return undefined;
  const [named] = findMembers(bean, pluralOf(property));
  if (named && visibilityOf(named) === 'public') return undefined;
  // `getName(i)` that gives `people[i].name` is no accessor of the list of people.
  const trial = trialOfIndexer(indexerIn(member)!);
  const site = trial?.sites.find(
    ({ node, kind, offset }) =>
      offset === 0 && (kind === 'write' || resultsOf(member.body!).some((result) => valueOf(result) === node)),
  );
  const field = site && findField(bean, fieldOfList(site.list) ?? '');
  if (!field || visibilityOf(field) === 'public' || listsGivenBy(bean).has(field.name)) return undefined;
  const isList = /^(array|tuple|unknown)$/.test(withoutNullish(typeOfField(field)).kind);
  return isList && isOwnArray(trial!, site) ? site : undefined;
}

export function elementTypeIn(accessor: Accessor): Type {
  return withoutNullish(accessor.index ? valueTypeOf(accessor) : elementTypeOf(valueTypeOf(accessor)));
}

function givesOrTakesElements({ role, index }: Accessor): boolean {
  return role !== 'indexedRemove' && (index !== undefined || role === 'read' || role === 'write');
}

/** The accessor that sets the element type of the family, where this one's type is at odds with it. */
export function disagreeingAccessor(accessor: Accessor): Accessor | undefined {
  const family = familyOf(accessor).filter(
    (other) => givesOrTakesElements(other) && elementTypeIn(other).kind !== 'unknown',
  );
  const model = (['read', 'write', 'indexedRead'] as const).flatMap((role) =>
    family.filter((other) => other.role === role),
  )[0];
  if (!model || model === accessor || !family.includes(accessor)) return undefined;
  const [own, expected] = [elementTypeIn(accessor), elementTypeIn(model)];
  return fits(own, expected) === 'no' && fits(expected, own) === 'no' ? model : undefined;
}

/** Whether it is the first of the bean's own element accessors of a list: the one to speak for them all. */
export function leadsFamily(accessor: Accessor): boolean {
  const isOwnElementAccessor = ({ member, role }: Accessor): boolean =>
    isOwn(member) && /^indexed(Read|Write)$/.test(role);
  const isOwn = ({ bean }: Member): boolean => bean === accessor.member.bean;
  return familyOf(accessor).find(isOwnElementAccessor) === accessor;
}
