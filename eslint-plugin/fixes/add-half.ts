import { beansOf, membersNamed } from '../analysis/classes/bean.js';
import { findInherited, findMembers } from '../analysis/classes/inheritance.js';
import { keepsValue, parametersOf, type Member } from '../analysis/classes/members.js';
import { pathOf } from '../analysis/syntax/access-path.js';
import { isClass, keyName, type Node } from '../analysis/syntax/ast.js';
import { bindingOf } from '../analysis/syntax/bindings.js';
import { nodesOf } from '../analysis/syntax/node-index.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { isBoolean } from '../analysis/types/compare.js';
import { annotationOf, orMissing, parameterTypeOf } from '../analysis/types/declared.js';
import { UNKNOWN } from '../analysis/types/type.js';
import { slotsOf, type Slot } from '../checks/accessors/slots.js';
import type { Half } from '../model/halves.js';
import { capitalize } from '../model/names.js';
import { usesReachedFrom } from '../model/state.js';
import { memberAccess, stringLiteral, styleOf } from './code-style.js';
import type { Edit } from './edit.js';
import { codeOf } from './expression-code.js';
import { orUndefined, typeCodeIn } from './inherited-types.js';
import { addMembers, insertBefore } from './insertions.js';
import { accepts, isNameTaken, isUsableIn, typeOfMember } from './member-access.js';

const ACCESSIBILITIES = ['public', 'protected', 'private'] as const;

function accessibilityOf({ node }: Member): (typeof ACCESSIBILITIES)[number] | undefined {
  return 'accessibility' in node ? node.accessibility : undefined;
}

function modifiersOf({ node, static: isStatic }: Member): string {
  return (isStatic ? 'static ' : '') + ('override' in node && node.override ? 'override ' : '');
}

function keyOf({ node, nameNode }: Member): string {
  return 'computed' in node && node.computed ? `[${codeOf(nameNode)}]` : textOf(nameNode);
}

/** The annotation that an accessor or a field has for its value. */
function valueAnnotationOf({ body, signatures, node }: Member): Node | undefined {
  const signature = body ?? signatures[0];
  const parameter = signature && parametersOf(signature)[0];
  return parameter ? annotationOf(parameter) : signature ? (signature.returnType ?? undefined) : annotationOf(node);
}

function colon(type: string | undefined): string {
  return type ? `: ${type}` : '';
}

function ownType(member: Member): string | undefined {
  const annotation = valueAnnotationOf(member);
  return annotation && typeCodeIn(member.bean, member.bean, annotation);
}

/** `Base<T>['name']`: the type of an inherited getter, for where the subclass has no other name for it. */
function lookedUpType({ bean: { node, file }, name, static: isStatic }: Member): string | undefined {
  const base = isClass(node) ? node.superClass : undefined;
  if (!isClass(node) || !base || !pathOf(base) || bindingOf(base)?.kind === 'variable') return undefined;
  const applied = codeOf(base) + (node.superTypeArguments ? codeOf(node.superTypeArguments) : '');
  return `${isStatic ? `(typeof ${codeOf(base)})` : applied}[${name.startsWith('[') ? `typeof ${name.slice(1, -1)}` : stringLiteral(file, name)}]`;
}

/** The annotation for a half that hands over to `super`: empty where none is needed, and nothing where none is sure. */
function delegatingType(member: Member, hidden: Member | undefined): string | undefined {
  const { bean } = member;
  const own = ownType(member);
  if (!styleOf(bean.file).typescript) return '';
  if (!hidden) return member.kind === 'getter' ? (own ?? '') : lookedUpType(member);
  const overridden = findInherited(bean, member.name, member.static).find(({ kind }) => kind === member.kind);
  const counterpart = overridden && valueAnnotationOf(overridden);
  // A half with no annotation has the type of the other.
  const theirs = valueAnnotationOf(hidden) ?? counterpart;
  const spelt = theirs && typeCodeIn(bean, hidden.bean, theirs);
  if (member.kind === 'getter') {
    // An override of a getter gives no more than the base's does, so a setter that takes as much takes that too.
    if (!theirs || !counterpart || codeOf(theirs) === codeOf(counterpart)) return own ?? '';
    return own && spelt;
  }
  if (spelt) return spelt;
  const isGeneric = hidden.bean.node.typeParameters !== undefined && hidden.bean.node.typeParameters !== null;
  if (own && theirs && !isGeneric && codeOf(theirs).replace(/^:\s*/, '') === own) return own;
  const inferred = theirs ? undefined : typeOfMember(hidden.bean, member.name, member.static);
  if (inferred?.kind === 'primitive' && inferred.literal === undefined) return inferred.text;
  return (accessibilityOf(hidden) ?? 'public') === 'public' ? lookedUpType(member) : undefined;
}

/** A getter may not be less visible than its setter, nor an override than what it overrides. */
function accessibilityBeside(member: Member, hidden: Member | undefined): ReturnType<typeof accessibilityOf> {
  const rank = (half: Member): number => ACCESSIBILITIES.indexOf(accessibilityOf(half) ?? 'public');
  const isHiddenRight =
    hidden && (member.kind === 'getter' ? rank(hidden) > rank(member) : rank(hidden) < rank(member));
  return accessibilityOf(isHiddenRight ? hidden : member);
}

/**
 * Adds the half that an override hides, handing over to `super`. `hidden` is missing where the base is out of sight.
 * An abstract or private half cannot be handed over to.
 */
export function addDelegatingHalf({ member }: Half, hidden: Member | undefined): Edit[] | undefined {
  if (hidden && (hidden.node.type.startsWith('TSAbstract') || !isUsableIn(member.bean, hidden))) return undefined;
  const type = delegatingType(member, hidden);
  if (type === undefined) return undefined;
  const inherited = `super${memberAccess(member.bean.file, member.name)}`;
  const accessibility = accessibilityBeside(member, hidden);
  const modifiers = (accessibility ? `${accessibility} ` : '') + modifiersOf(member);
  const key = keyOf(member);
  return member.kind === 'getter'
    ? [
        addMembers(
          member.bean,
          [`${modifiers}set ${key}(value${colon(type)}) {`, `\t${inherited} = value;`, '}'],
          member.node,
        ),
      ]
    : [insertBefore(member.node, [`${modifiers}get ${key}()${colon(type)} {`, `\treturn ${inherited};`, '}', ''])];
}

/** Where a setter keeps its value, in the eyes of the getter that it hides. */
export function keepingOf(setter: Half, hidden: Member | undefined): 'inherited' | 'own' | 'unknown' {
  const read = new Set(hidden ? usesReachedFrom(hidden).map(({ name }) => name) : []);
  const slots = slotsOf(setter);
  const isShown = ({ holder, key }: Slot): boolean =>
    holder === 'super' ? key === setter.member.name : holder === 'this' && !key.startsWith('#') && read.has(key);
  if (slots.length > 0 && slots.every(isShown)) return 'inherited';
  return !slots.some(isShown) && slots.some(({ holder }) => holder === 'this') ? 'own' : 'unknown';
}

/** The name of the getter that goes with a setter. */
export function getterNameFor({ native, property, value }: Half): string {
  if (native) return `get ${property}`;
  return `${isBoolean(parameterTypeOf(value!)) === 'yes' && !/^is\p{Lu}/u.test(property) ? 'is' : 'get'}${capitalize(property)}`;
}

/** Whether a class or an object, here or in a file that imports an interface, may lack a member that is added to it. */
function isImplemented({ bean, name }: Member): boolean {
  return (
    bean.node.parent.type.startsWith('Export') ||
    beansOf(bean.file).some((other) => membersNamed(other, name).length > 0 && isClass(other.node)) ||
    nodesOf(bean.file, 'Property').some(({ key, computed }) => keyName(key, computed) === name)
  );
}

/** Adds a getter before a setter: one that returns its field, or in an interface the signature alone. */
export function addGetter(setter: Half, slot: Slot | undefined): Edit[] | undefined {
  const { member, native } = setter;
  const { bean, node } = member;
  const name = native ? `get ${keyOf(member)}` : getterNameFor(setter);
  const first = member.declarations[0]!;
  if (!native && isNameTaken(bean, name, member.static)) return undefined;
  if (node.type === 'TSMethodSignature') {
    if (isImplemented(member) || node.typeParameters || member.signatures.length > 1) return undefined;
    return [insertBefore(first, [`${name}${node.optional ? '?' : ''}()${colon(ownType(member))};`])];
  }
  if (slot?.node.type !== 'MemberExpression' || slot.key === member.name) return undefined;
  const kept = findMembers(bean, slot.key, member.static);
  if (kept.length > 0 && kept.every(({ kind }) => kind === 'setter')) return undefined;
  const type = styleOf(bean.file).typescript ? typeOfGetter(setter, slot.key) : '';
  if (type === undefined) return undefined;
  const object = member.static && slot.node.object.type === 'Identifier' ? bean.name : 'this';
  const accessibility = accessibilityOf(member);
  const modifiers = (accessibility ? `${accessibility} ` : '') + modifiersOf(member);
  const result = object + memberAccess(bean.file, slot.key);
  return [insertBefore(first, [`${modifiers}${name}()${colon(type)} {`, `\treturn ${result};`, '}', ''])];
}

/** The field may admit more than the setter takes, such as the `undefined` of "not set yet", or less. */
function typeOfGetter({ member, native, value }: Half, key: string): string | undefined {
  const { bean } = member;
  const declared = findMembers(bean, key, member.static).find(({ kind }) => kind !== 'setter');
  if (!declared || !isUsableIn(bean, declared)) return undefined;
  const annotation = keepsValue(declared) ? annotationOf(declared.node) : valueAnnotationOf(declared);
  const stated = annotation && typeCodeIn(bean, declared.bean, annotation);
  const type = typeOfMember(bean, key, member.static);
  if (stated) return orMissing(UNKNOWN, declared.node) === UNKNOWN ? stated : orUndefined(stated);
  if (type.kind === 'primitive' && type.literal === undefined) return type.text;
  if (!member.body?.typeParameters && type.text === ownType(member)) return type.text;
  // With no annotation, a method has the type of what it returns, and a native getter that of its setter.
  return !native || !annotationOf(value!)
    ? ''
    : accepts(parameterTypeOf(value!), type, bean.file) === 'yes'
      ? ownType(member)
      : undefined;
}
