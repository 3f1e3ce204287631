import { findField } from '../analysis/classes/fields.js';
import type { Member } from '../analysis/classes/members.js';
import { annotationOf } from '../analysis/types/declared.js';
import { arrayOf, elementTypeOf, withoutNullish } from '../analysis/types/type.js';
import { fieldOfList } from '../checks/indexed/lists.js';
import type { Site } from '../checks/indexed/trial.js';
import { memberAccess, styleOf } from './code-style.js';
import type { Edit } from './edit.js';
import { typeCodeIn } from './inherited-types.js';
import { addMembers } from './insertions.js';
import { isNameTaken, isUsableIn, mayBeUnset, typeOfMember } from './member-access.js';

/** The list's type, as that of a copy which the caller may change. Empty where the compiler had better infer it. */
function resultType({ bean, signatures }: Member, name: string): string {
  if (!styleOf(bean.file).typescript) return '';
  const declared = findField(bean, name)!;
  const annotation = annotationOf(declared.node);
  const code = annotation && typeCodeIn(bean, declared.bean, annotation);
  const list = withoutNullish(typeOfMember(bean, name));
  if (code && list.kind === 'array' && !list.readonly && list.text === code) return `: ${code}`;
  const element = elementTypeOf(list);
  // The accessor's own annotations are in words that this class knows.
  const annotations = signatures.flatMap((it) =>
    it.typeParameters ? [] : [it.returnType, ...it.params.map(annotationOf)],
  );
  const isSpelt =
    (element.kind === 'primitive' && element.literal === undefined) ||
    annotations.some((it) => it && typeCodeIn(bean, bean, it)?.replace(/ \| (undefined|null)\b/g, '') === element.text);
  return isSpelt ? `: ${arrayOf(element).text}` : '';
}

/** Adds `getItems()` after an element accessor, which gives a copy of the list. */
export function addArrayGetter(member: Member, getter: string, site: Site): Edit[] | undefined {
  const { bean } = member;
  const name = fieldOfList(site.list)!;
  if (isNameTaken(bean, getter) || !isUsableIn(bean, findField(bean, name)!)) return undefined;
  const field = `this${memberAccess(bean.file, name)}`;
  const list = mayBeUnset(bean, name) ? `(${field} ?? [])` : field;
  return [addMembers(bean, [`${getter}()${resultType(member, name)} {`, `\treturn [...${list}];`, '}'], member.node)];
}
