import { beansOf, interfacesOf, memberOfThis, membersNamed, type Bean } from '../analysis/classes/bean.js';
import { findField, type Field } from '../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../analysis/classes/inheritance.js';
import { visibilityOf, type Member } from '../analysis/classes/members.js';
import { addTo, lazy } from '../analysis/lazy.js';
import { contains, isClass, keyName, unwrap, type Node, type NodeOf } from '../analysis/syntax/ast.js';
import { lookUp, readsOf } from '../analysis/syntax/bindings.js';
import { nodesOf } from '../analysis/syntax/node-index.js';
import { mentions, textOf, type SourceFile } from '../analysis/syntax/source-file.js';
import { typeOf } from '../analysis/types/expressions.js';
import { withoutNullish } from '../analysis/types/type.js';
import { stateUsesOf } from '../model/state.js';
import { replace, type Edit } from './edit.js';
import { subclassesOf } from './member-access.js';

const accessesByName = lazy((file: SourceFile): Map<string | undefined, NodeOf<'MemberExpression'>[]> => {
  const byName = new Map<string | undefined, NodeOf<'MemberExpression'>[]>();
  for (const node of nodesOf(file, 'MemberExpression')) addTo(byName, keyName(node.property, node.computed), node);
  return byName;
});

/** Whether an access is to the bean's member; unknown when its object has no known type. */
function isOn(bean: Bean, isStatic: boolean, access: NodeOf<'MemberExpression'>): boolean | undefined {
  const object = unwrap(access.object);
  if (access.property.type === 'PrivateIdentifier') return contains(bean.node, access);
  if (object.type === 'Identifier' && object.name === bean.name) return isStatic;
  const user = object.type === 'ThisExpression' || object.type === 'Super' ? memberOfThis(object) : undefined;
  if (user) return user.static === isStatic && lineageOf(user.bean).beans.includes(bean);
  const type = withoutNullish(typeOf(object));
  if (type.kind !== 'object') return undefined;
  if (type.bean) return !isStatic && lineageOf(type.bean).beans.includes(bean);
  return type.text === bean.name ? true : undefined;
}

/** Whether another declaration in the file, or an interface out of sight, has the name by contract. */
function isPromised(bean: Bean, name: string, isStatic: boolean): boolean {
  const related = [...beansOf(bean.file), ...interfacesOf(bean.file)].filter(
    (other) => other !== bean && (!isClass(bean.node) || lineageOf(other).beans.includes(bean)),
  );
  if (related.some((other) => findMembers(other, name, isStatic).some((member) => member.bean !== bean))) return true;
  return !/^[#_]/.test(name) && !isStatic && isClass(bean.node) && (bean.node.implements?.length ?? 0) > 0;
}

/** Whether the name stands where it may mean the member and cannot be followed: as a key, or in a string or a type. */
function isNamedOtherwise({ file }: Bean, name: string): boolean {
  const isKey = nodesOf(file, 'Property').some(({ key, computed }) => keyName(key, computed) === name);
  const isBrandCheck = nodesOf(file, 'BinaryExpression').some(
    ({ left }) => left.type === 'PrivateIdentifier' && `#${left.name}` === name,
  );
  return isKey || isBrandCheck || ["'", '"', '`'].some((quote) => mentions(file, quote + name + quote));
}

/** Whether code in other files may use the member, which a rename in this one would break. */
function isShared({ node }: Bean, parts: readonly (Member | Field)[]): boolean {
  const isExport = (at: Node | undefined): boolean =>
    /^Export/.test(at?.type ?? '') ||
    (at?.type === 'AssignmentExpression' && /\bexports\b/.test(textOf(at.left))) ||
    (at !== undefined && /^(Variable|Property$|ObjectExpression)/.test(at.type) && isExport(at.parent));
  const binding = node.id && lookUp(node.id.name, node.parent);
  const isExported =
    isExport(node.parent) || (binding ? readsOf(binding).some(({ parent }) => isExport(parent)) : false);
  return isExported && parts.some((part) => visibilityOf(part) !== 'private');
}

/**
 * Renames a member of `from`'s object with its uses in this file. Nothing when the new name is taken, or when a use
 * or a declaration that should go with it cannot be told apart or rewritten.
 */
export function renameMember(from: Member, name: string, newName: string): Edit[] | undefined {
  const { bean, static: isStatic } = from;
  const completes = (other: Member): boolean =>
    name === from.name && other.bean === bean && [from.kind, other.kind].sort().join() === 'getter,setter';
  if (
    findMembers(bean, newName, isStatic).some((other) => !completes(other)) ||
    findField(bean, newName) ||
    subclassesOf(bean).some((other) => membersNamed(other, newName, isStatic).length > 0) ||
    isNamedOtherwise(bean, name) ||
    isPromised(bean, name, isStatic)
  )
    return undefined;
  const members = findMembers(bean, name, isStatic);
  const field = isStatic ? undefined : findField(bean, name);
  if (isShared(bean, field ? [field] : members)) return undefined;
  const keys = members.flatMap(({ declarations }) =>
    declarations.map((node): Node | undefined => ('key' in node ? node.key : undefined)),
  );
  const accesses = (accessesByName(bean.file).get(name) ?? []).map((access) => ({
    access,
    isOwn: isOn(bean, isStatic, access),
  }));
  const isPlain =
    members.every((member) => member.bean === bean) &&
    keys.every((key) => key?.type === 'Identifier' || key?.type === 'PrivateIdentifier') &&
    accesses.every(({ access, isOwn }) => isOwn === false || (isOwn === true && !access.computed)) &&
    stateUsesOf(from, name).every(({ node, user }) => node.type === 'MemberExpression' && user.bean === bean);
  const places = [...keys, ...accesses.flatMap(({ access, isOwn }) => (isOwn ? access.property : []))];
  return isPlain ? places.map((place) => replace(place!, newName)) : undefined;
}
