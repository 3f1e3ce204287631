// What the compiler lets an edit do with a member.
import { beansOf, memberAround, memberOfThis, type Bean } from '../analysis/classes/bean.js';
import { findField, initializerOf, type Field } from '../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../analysis/classes/inheritance.js';
import { isSealedOff, keepsValue, memberTag, parametersOf, type Member } from '../analysis/classes/members.js';
import { enclosingFunction, lastName, outermost, unwrap, type Node, type NodeOf } from '../analysis/syntax/ast.js';
import { bindingOf } from '../analysis/syntax/bindings.js';
import { fileOf, isTypeScript, type SourceFile } from '../analysis/syntax/source-file.js';
import { fits, type Fit } from '../analysis/types/compare.js';
import { orMissing, parameterTypeOf, resultTypeOf, statedResultOf, statedTypeOf } from '../analysis/types/declared.js';
import { memberType, typeOf } from '../analysis/types/expressions.js';
import { instanceType } from '../analysis/types/instances.js';
import {
  isNullish,
  optionsOf,
  primitive,
  unionOf,
  UNKNOWN,
  withoutNullish,
  type Type,
} from '../analysis/types/type.js';
import { isReadonly } from '../model/collections.js';
import { halfOf, partnerOf } from '../model/halves.js';

export function isReadonlyMember(part: Member | Field): boolean {
  return ('readonly' in part.node && part.node.readonly === true) || memberTag(part, 'readonly') !== undefined;
}

/** Whether the compiler lets a class use one of its own or inherited members. */
export function isUsableIn(bean: Bean, part: Member | Field): boolean {
  return part.bean === bean || !(isSealedOff(part) || memberTag(part, 'private'));
}

/** Whether a method of the bean may assign `this.name`. */
export function isAssignable(bean: Bean, name: string, isStatic = false): boolean {
  const field = isStatic ? undefined : findField(bean, name);
  if (field) return !isReadonlyMember(field) && isUsableIn(bean, field);
  const members = findMembers(bean, name, isStatic);
  const takesValue = (member: Member): boolean =>
    (member.kind === 'setter' || keepsValue(member)) && !isReadonlyMember(member) && isUsableIn(bean, member);
  return members.length === 0 || members.some(takesValue);
}

/** The type of `this.name`, with the type arguments that the bean gives its bases. */
export function typeOfMember(bean: Bean, name: string, isStatic = false): Type {
  const member = findMembers(bean, name, isStatic).find(({ kind }) => kind !== 'setter');
  if (!isStatic) return orMissing(memberType(instanceType(bean), name), member?.node);
  if (!member || !keepsValue(member)) return member?.kind === 'getter' ? resultTypeOf(member.signatures[0]!) : UNKNOWN;
  const value = initializerOf(member);
  return orMissing(statedTypeOf(member.node) ?? (value ? typeOf(value) : UNKNOWN), member.node);
}

/** The class whose member an access names, where that is the class around it or a known one. */
function ownerOf({ object }: NodeOf<'MemberExpression'>): { bean: Bean; isStatic: boolean } | undefined {
  const self = unwrap(object);
  const user = self.type === 'ThisExpression' ? memberOfThis(self) : undefined;
  if (user) return { bean: user.bean, isStatic: user.static };
  const around = memberAround(self)?.bean;
  if (around && self.type === 'Identifier' && self.name === around.name) return { bean: around, isStatic: true };
  const type = withoutNullish(typeOf(self));
  return type.kind === 'object' && type.bean ? { bean: type.bean, isStatic: false } : undefined;
}

/** The type of an object's entry, with the `undefined` of an optional one. */
export function entryTypeOf(owner: Type, name: string): Type {
  const object = withoutNullish(owner);
  const entry = object.kind === 'object' ? object.fields().find((field) => field.name === name) : undefined;
  return entry?.optional ? unionOf([entry.type(), primitive('undefined')]) : memberType(object, name);
}

/** The type of another member of an access's object, or of its own. */
export function typeAt(access: NodeOf<'MemberExpression'>, name = lastName(access) ?? ''): Type {
  const owner = ownerOf(access);
  if (owner) return typeOfMember(owner.bean, name, owner.isStatic);
  return entryTypeOf(typeOf(access.object), name);
}

/** Whether a method may assign another member of an access's object, or its own. */
export function isAssignableAt(access: NodeOf<'MemberExpression'>, name = lastName(access) ?? ''): boolean {
  const owner = ownerOf(access);
  if (owner) return isAssignable(owner.bean, name, owner.isStatic);
  const object = withoutNullish(typeOf(access.object));
  const node = object.kind === 'object' ? object.fields().find((field) => field.name === name)?.node : undefined;
  return !isReadonly(object) && !(node && 'readonly' in node && node.readonly);
}

/** The type of a value, which for an optional field or parameter includes `undefined`. */
export function typeOfRead(node: Node): Type {
  if (node.type === 'MemberExpression' && lastName(node) !== undefined && typeAt(node).kind !== 'unknown')
    return typeAt(node);
  return orMissing(typeOf(node), node.type === 'Identifier' ? bindingOf(node)?.identifier : undefined);
}

/**
 * Whether a value of one type may go where another is wanted. In TypeScript, two types that are both spelt out and
 * cannot be shown to fit count as not fitting: a needless refusal costs less than a compiler error.
 */
export function accepts(target: Type, source: Type, file: SourceFile): Fit {
  const verdict = fits(source, target);
  if (!isTypeScript(file)) return verdict === 'no' ? 'no' : 'yes';
  if (source.text === 'any' || /^(any|unknown)$/.test(target.text)) return 'yes';
  if (isReadonly(source) && !isReadonly(target) && target.kind === 'array') return 'no';
  if (verdict !== 'unknown') return verdict;
  const isSpelt = (type: Type): boolean => optionsOf(type).every(({ text }) => !/^$|\b(object|unknown)\b/.test(text));
  return isSpelt(source) && isSpelt(target) ? 'no' : 'unknown';
}

/** The type that a member's `return` must have, if it has one. A native getter takes it from its setter. */
export function demandedResultOf(member: Member): Type | undefined {
  const stated = statedResultOf(member.body!);
  if (stated) return member.body!.async && stated.kind === 'global' ? (stated.args[0] ?? UNKNOWN) : stated;
  const setter = member.kind === 'getter' ? partnerOf(halfOf(member)!) : undefined;
  const [value] = setter?.native ? parametersOf(setter.member.signatures[0]!) : [];
  return value && parameterTypeOf(value).text ? parameterTypeOf(value) : undefined;
}

/** Whether any value can stand at a node, as it is only tested or compared. */
function isOnlyTested(node: Node): boolean {
  const user = node.parent!;
  if (user.type === 'BinaryExpression') return /^[=!]=/.test(user.operator);
  return user.type === 'UnaryExpression' ? user.operator === '!' : 'test' in user && user.test === node;
}

function best(...verdicts: Fit[]): Fit {
  return verdicts.includes('yes') ? 'yes' : verdicts.includes('unknown') ? 'unknown' : 'no';
}

/** Whether a value of a type can be read in the place of an expression. */
export function canReadInstead(node: Node, type: Type): Fit {
  const file = fileOf(node);
  const member = memberAround(node);
  if (isOnlyTested(node)) return 'yes';
  const asBefore = accepts(typeOfRead(node), type, file);
  const isResult = node.parent!.type === 'ReturnStatement' && member && enclosingFunction(node) === member.body;
  if (!isResult) return asBefore;
  const demanded = demandedResultOf(member);
  // What was read there may have been narrowed to the result's type, as the new value will be.
  return demanded ? best(accepts(demanded, type, file), asBefore === 'yes' ? 'yes' : 'no') : 'yes';
}

/** What another member of an access's object takes, or its own: a setter may take more or less than is read. */
function takenTypeAt(access: NodeOf<'MemberExpression'>, name = lastName(access) ?? ''): Type {
  const owner = ownerOf(access);
  const setter = owner && findMembers(owner.bean, name, owner.isStatic).find(({ kind }) => kind === 'setter');
  const [value] = setter ? parametersOf(setter.signatures[0]!) : [];
  return value && parameterTypeOf(value).text ? parameterTypeOf(value) : typeAt(access, name);
}

/** Whether a value can be assigned to another member of an access's object, or to its own. */
export function canAssign(access: NodeOf<'MemberExpression'>, value: Type, name?: string): Fit {
  return isAssignableAt(access, name) ? accepts(takenTypeAt(access, name), value, fileOf(access)) : 'no';
}

/** Whether the code still compiles when an access names another member of its object. */
export function canUseInstead(access: NodeOf<'MemberExpression'>, name: string): Fit {
  const target = outermost(access);
  const user = target.parent!;
  if (user.type === 'UpdateExpression') return canAssign(access, primitive('number'), name);
  if (user.type !== 'AssignmentExpression' || user.left !== target) return canReadInstead(access, typeAt(access, name));
  const asBefore = canAssign(access, takenTypeAt(access), name);
  return best(
    canAssign(access, typeOfRead(user.right), name),
    asBefore === 'yes' && takenTypeAt(access).text ? 'yes' : 'no',
  );
}

/** Whether a new member of this name would clash with one of the bean, of its bases or of its subclasses in the file. */
export function isNameTaken(bean: Bean, name: string, isStatic = false): boolean {
  return [bean, ...subclassesOf(bean)].some(
    (owner) => findMembers(owner, name, isStatic).length > 0 || (!isStatic && findField(owner, name) !== undefined),
  );
}

/** The classes of a bean's file that extend it, at any depth. */
export function subclassesOf(bean: Bean): Bean[] {
  return beansOf(bean.file).filter((other) => other !== bean && lineageOf(other).beans.includes(bean));
}

/** Whether a field may hold `null` or `undefined`: by its type, or in JavaScript because it is filled in later. */
export function mayBeUnset(bean: Bean, name: string, isStatic = false): boolean {
  if (optionsOf(typeOfMember(bean, name, isStatic)).some(isNullish)) return true;
  const field = isStatic || isTypeScript(bean.file) ? undefined : findField(bean, name);
  return field !== undefined && (!field.initialValue || isNullish(typeOf(field.initialValue)));
}
