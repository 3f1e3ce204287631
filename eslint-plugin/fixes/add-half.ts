import { findInherited, findMembers } from '../analysis/classes/inheritance.js';
import { parametersOf, type Member } from '../analysis/classes/members.js';
import { isClass, lastName, type Node } from '../analysis/syntax/ast.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { isBoolean } from '../analysis/types/compare.js';
import { annotationOf, parameterTypeOf } from '../analysis/types/declared.js';
import type { Half } from '../model/halves.js';
import { capitalize } from '../model/names.js';
import { memberAccess, stringLiteral, styleOf } from './code-style.js';
import type { Edit } from './edit.js';
import { addMembers, insertBefore } from './insertions.js';

function modifiersOf({ node, static: isStatic }: Member): string {
  const accessibility = 'accessibility' in node ? node.accessibility : undefined;
  return [accessibility, isStatic && 'static', 'override' in node && node.override && 'override']
    .flatMap((modifier) => (modifier ? `${modifier} ` : []))
    .join('');
}

function keyOf({ node, nameNode }: Member): string {
  return 'computed' in node && node.computed ? `[${textOf(nameNode)}]` : textOf(nameNode);
}

/** `: T`, as an accessor or a field declares it, on one line. */
function annotationText({ signatures: [signature], node }: Member): string {
  const parameter = signature && parametersOf(signature)[0];
  const annotation: Node | null | undefined = parameter
    ? annotationOf(parameter)
    : signature
      ? signature.returnType
      : annotationOf(node);
  return annotation ? textOf(annotation).replace(/\s*\n\s*/g, ' ') : '';
}

/** The subclass's own spelling of the type, unless the base's two halves differ: its imports need not be ours. */
function typeFor(member: Member, hidden: Member): string {
  if (!styleOf(member.bean.file).typescript) return '';
  const overridden = findInherited(member.bean, member.name, member.static).find(({ kind }) => kind === member.kind);
  const theirs = annotationText(hidden);
  const differ =
    overridden !== undefined &&
    theirs !== '' &&
    annotationText(overridden) !== '' &&
    annotationText(overridden) !== theirs;
  if (differ && hidden.bean.file === member.bean.file) return theirs;
  const { node, file } = member.bean;
  if (!differ || hidden.kind !== 'getter' || !isClass(node) || node.superClass?.type !== 'Identifier')
    return annotationText(member);
  const base = member.static
    ? `(typeof ${node.superClass.name})`
    : node.superClass.name + (node.superTypeArguments ? textOf(node.superTypeArguments) : '');
  return `: ${base}[${stringLiteral(file, member.name)}]`;
}

/** Adds the half that an override hides, handing over to `super`. An abstract half has nothing to hand over to. */
export function addDelegatingHalf({ member }: Half, hidden: Member): Edit[] | undefined {
  if (hidden.node.type.startsWith('TSAbstract')) return undefined;
  const inherited = `super${memberAccess(member.bean.file, member.name)}`;
  const [modifiers, key, type] = [modifiersOf(member), keyOf(member), typeFor(member, hidden)];
  return member.kind === 'getter'
    ? [addMembers(member.bean, [`${modifiers}set ${key}(value${type}) {`, `\t${inherited} = value;`, '}'], member.node)]
    : [insertBefore(member.node, [`${modifiers}get ${key}()${type} {`, `\treturn ${inherited};`, '}', ''])];
}

/** The name of the getter that goes with a setter. */
export function getterNameFor({ native, property, value }: Half): string {
  if (native) return `get ${property}`;
  return `${isBoolean(parameterTypeOf(value!)) === 'yes' && !/^is\p{Lu}/u.test(property) ? 'is' : 'get'}${capitalize(property)}`;
}

/** Adds a getter before a setter: one that returns `field`, or in an interface the signature alone. */
export function addGetter(setter: Half, field: Node | undefined): Edit[] | undefined {
  const { member, native } = setter;
  const name = native ? `get ${keyOf(member)}` : getterNameFor(setter);
  const first = member.declarations[0]!;
  if (member.node.type === 'TSMethodSignature') return [insertBefore(first, [`${name}()${annotationText(member)};`])];
  if (!field) return undefined;
  const modifiers = modifiersOf(member).replace('override ', '');
  return [
    insertBefore(first, [
      `${modifiers}${name}()${typeOfGetter(setter, field)} {`,
      `\treturn ${textOf(field)};`,
      '}',
      '',
    ]),
  ];
}

/** The field may admit more than the setter takes, such as the `undefined` of "not set yet". */
function typeOfGetter({ member }: Half, field: Node): string {
  const name = lastName(field) ?? '';
  const declared = findMembers(member.bean, name, member.static).find(({ kind }) => kind === 'field');
  const stated = declared && annotationText(declared);
  if (!stated) return annotationText(member);
  return 'optional' in declared.node && declared.node.optional ? `${stated} | undefined` : stated;
}
