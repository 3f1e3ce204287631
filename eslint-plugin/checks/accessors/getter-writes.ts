import {
  beanAt,
  beansOf,
  classDecorators,
  constructorOf,
  memberOfThis,
  membersNamed,
  membersOf,
  type Bean,
} from '../../analysis/classes/bean.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { usesIn } from '../../analysis/classes/member-uses.js';
import { isDecorated, type Member } from '../../analysis/classes/members.js';
import { guardsOf } from '../../analysis/flow/guards.js';
import { isSelf } from '../../analysis/flow/places.js';
import { lazy } from '../../analysis/lazy.js';
import {
  contains,
  enclosingFunction,
  isClass,
  keyName,
  lastName,
  unwrap,
  type Node,
  type NodeOf,
} from '../../analysis/syntax/ast.js';
import { valueOf } from '../../analysis/syntax/bindings.js';
import { callsNamed } from '../../analysis/syntax/calls.js';
import { stringOf } from '../../analysis/syntax/constants.js';
import { definitionOf } from '../../analysis/syntax/declarations.js';
import { nodesOf, resultsOf } from '../../analysis/syntax/node-index.js';
import { mentions, type SourceFile } from '../../analysis/syntax/source-file.js';
import { halfOf } from '../../model/halves.js';
import { typeOfLiteral, typeOfThisAt, type ObjectType } from '../../model/object-types.js';
import { subclassesOf } from '../../model/owners/units.js';
import { prototypeEntriesIn } from '../../model/prototype-entries.js';
import { halfHiddenBy, unseenBaseHiddenBy } from './half-overrides.js';

/** An assignment to a property that has a getter and no setter. */
export interface GetterWrite {
  readonly name: string;
  readonly write: Node;
  readonly getter: Node;
  /** The type that declares the getter. */
  readonly declarer: string;
}

type Getter = Pick<GetterWrite, 'getter' | 'declarer'>;

/** Whether the file may give an object a property of this name, over the getter. */
function isRedefined(file: SourceFile, name: string): boolean {
  return callsNamed(file, ['defineProperty', 'defineProperties']).some(({ arguments: [target, key] }) => {
    if (!target || !key || lastName(valueOf(target)) === 'prototype') return false;
    return key.type === 'ObjectExpression'
      ? key.properties.some((entry) => entry.type !== 'Property' || keyName(entry.key, entry.computed) === name)
      : (stringOf(key) ?? name) === name;
  });
}

function loneGetterOf(bean: Bean, name: string, isStatic: boolean): Member | undefined {
  const [getter, other] = findMembers(bean, name, isStatic);
  if (getter?.kind !== 'getter' || other || isDecorated(getter) || getter.node.type.startsWith('TSAbstract'))
    return undefined;
  // One that gives nothing stands in for what a subclass must supply.
  if (getter.body && resultsOf(getter.body).length === 0) return undefined;
  const isWritable = (relative: Bean): boolean =>
    membersNamed(relative, name, isStatic).some(
      ({ kind }) => kind === 'field' || (kind !== 'getter' && !lineageOf(bean).beans.includes(relative)),
    );
  if ([...lineageOf(bean).beans, ...subclassesOf(bean)].some(isWritable)) return undefined;
  // An override that hides a setter is reported as that.
  const half = halfOf(getter)!;
  return (halfHiddenBy(half, false) ?? unseenBaseHiddenBy(half)) ? undefined : getter;
}

function getterOfBean(bean: Bean, name: string, isStatic: boolean): Getter | undefined {
  const getter = loneGetterOf(bean, name, isStatic);
  return getter && { getter: getter.nameNode, declarer: getter.bean.name };
}

function getterOfType(type: ObjectType | undefined, name: string): Getter | undefined {
  if (type?.bean) return getterOfBean(type.bean, name, false);
  const [entry, other] = type?.entries.filter((each) => each.name === name) ?? [];
  return entry?.kind === 'getter' && !other ? { getter: entry.value, declarer: type!.name } : undefined;
}

function getterAt({ object }: NodeOf<'MemberExpression'>, name: string): Getter | undefined {
  if (object.type === 'Super') return undefined;
  const value = valueOf(object);
  if (isSelf(value)) {
    const member = memberOfThis(value);
    return member ? getterOfBean(member.bean, name, member.static) : getterOfType(typeOfThisAt(value), name);
  }
  if (value.type === 'ObjectExpression') return getterOfType(typeOfLiteral(value), name);
  const made = definitionOf(value.type === 'NewExpression' ? value.callee : value);
  // A decorator may put another class in its place.
  const bean = isClass(made) && classDecorators(beanAt(made)).length === 0 ? beanAt(made) : undefined;
  return bean && getterOfBean(bean, name, value.type !== 'NewExpression');
}

/** The names that have a getter in a file, or in a base of one of its classes. */
const getterNamesIn = lazy((file: SourceFile): ReadonlySet<string | undefined> => {
  const names = new Set<string | undefined>();
  for (const bean of file.project ? beansOf(file).flatMap((own) => lineageOf(own).beans) : beansOf(file))
    for (const { kind, name, static: isStatic } of membersOf(bean))
      if (kind === 'getter' && membersNamed(bean, name, isStatic).length === 1) names.add(name);
  for (const { kind, key, computed } of nodesOf(file, 'Property'))
    if (kind === 'get') names.add(keyName(key, computed));
  for (const { entries } of mentions(file, 'definePropert') ? prototypeEntriesIn(file) : [])
    for (const { kind, name } of entries) if (kind === 'getter') names.add(name);
  return names;
});

/** Code that tries a write, and catches the error, knows that it may fail. */
function isTried(write: Node): boolean {
  for (let outer = write.parent; outer && outer !== enclosingFunction(write); outer = outer.parent)
    if (outer.type === 'TryStatement' && outer.handler?.body.body.length === 0 && contains(outer.block, write))
      return true;
  return false;
}

export function getterWritesIn(file: SourceFile): GetterWrite[] {
  const names = getterNamesIn(file);
  const found: GetterWrite[] = [];
  const note = (target: Node): void => {
    const write = unwrap(target);
    const name = write.type === 'MemberExpression' ? lastName(write) : undefined;
    const getter = name !== undefined && names.has(name) && getterAt(write as NodeOf<'MemberExpression'>, name);
    if (getter && !isRedefined(file, name) && !isTried(write)) found.push({ name, write, ...getter });
  };
  if (names.size === 0) return found;
  // `??=` and `||=` assign nothing while the getter has a value to give.
  for (const { left, operator } of nodesOf(file, 'AssignmentExpression')) if (!/^[?|]{2}=$/.test(operator)) note(left);
  for (const { argument } of nodesOf(file, 'UpdateExpression')) note(argument);
  return found;
}

/** The getters of a class whose property a base's constructor assigns, so that no instance can be made. */
export function gettersAssignedByBaseOf(bean: Bean): GetterWrite[] {
  const bases = lineageOf(bean).beans.slice(1);
  return (bases.length > 0 ? membersOf(bean) : []).flatMap((member) => {
    const { kind, name } = member;
    if (kind !== 'getter' || member.static || name.startsWith('#')) return [];
    const write = bases
      .filter((base) => findMembers(base, name).length === 0)
      .flatMap((base) => constructorOf(base) ?? [])
      .flatMap(usesIn)
      .find((use) => use.name === name && use.kind === 'write' && guardsOf(use.node).length === 0);
    const isLone = write && loneGetterOf(bean, name, false) && !isRedefined(write.user.bean.file, name);
    return isLone ? { name, write: write.node, getter: member.nameNode, declarer: write.user.bean.name } : [];
  });
}
