import { memberAround, type Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import { initializerOf, type Field } from '../../../../eslint-plugin/analysis/classes/fields.js';
import { findInherited, lineageOf } from '../../../../eslint-plugin/analysis/classes/inheritance.js';
import { usesOf } from '../../../../eslint-plugin/analysis/classes/member-uses.js';
import { memberLabel, visibilityOf } from '../../../../eslint-plugin/analysis/classes/members.js';
import { lazy } from '../../../../eslint-plugin/analysis/lazy.js';
import { contains, lastName, unwrap, type Node } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../../../../eslint-plugin/analysis/syntax/bindings.js';
import { fileOf, isTypeScript, textOf } from '../../../../eslint-plugin/analysis/syntax/source-file.js';
import { fits } from '../../../../eslint-plugin/analysis/types/compare.js';
import { annotationOf, statedTypeOf, typeOfField } from '../../../../eslint-plugin/analysis/types/declared.js';
import { typeOf } from '../../../../eslint-plugin/analysis/types/expressions.js';
import { isNullish, isUnknown, withoutNullish, type Type } from '../../../../eslint-plugin/analysis/types/type.js';
import { memberAccess, stringLiteral } from '../../../../eslint-plugin/fixes/code-style.js';
import { insertAt, replace } from '../../../../eslint-plugin/fixes/edit.js';
import { addFields } from '../../../../eslint-plugin/fixes/insertions.js';
import { isReadonlyMember, isUsableIn } from '../../../../eslint-plugin/fixes/member-access.js';
import { isAmbient, isDeclarationFile, superClassOf } from '../../../../eslint-plugin/fixes/members/access.js';
import { addToConstructor } from '../../../../eslint-plugin/fixes/members/construction.js';
import { docLines } from '../../../../eslint-plugin/fixes/members/declarations.js';
import { refuse, type Outcome, type Refusal } from '../../../../eslint-plugin/fixes/members/outcome.js';
import { valueTypeOf } from '../../../../eslint-plugin/model/accessors.js';
import { declaredPropertiesOf, type DeclaredProperty } from '../../../../eslint-plugin/model/declared-properties.js';
import { stemOf } from '../../../../eslint-plugin/model/names.js';
import {
  backingFieldOf,
  propertiesOf,
  typeOfProperty,
  type Property,
} from '../../../../eslint-plugin/model/properties.js';
import { givesValue, writesOf, type Write } from './construction-run.js';

/** What a property starts as in a new instance. */
export interface DefaultValue {
  /** The expression that gives it, which may be in a base class. */
  readonly node: Node | undefined;
  /** What may be written in its place. */
  readonly type: Type;
  /** Where a new default goes: over `node`, or into code that is yet to be written. */
  readonly place: 'node' | ((code: string) => Outcome) | Refusal;
  /** The `||` expressions that end in `node`. */
  readonly ors?: readonly Node[];
}

/** Where a property's value comes from. An entry of an object counts only if it is named after the property. */
function startOf(property: Property): Write | undefined {
  const { bean, name, write } = property;
  const field = backingFieldOf(property);
  const writes = writesOf(bean);
  const start = writes.get(field?.name ?? name) ?? (write && writes.get(write.member.name));
  // Another property's setter may keep something else in the field than it was given.
  if (start?.setter && start.setter !== write?.member) return { ...start, node: start.node.parent!, kind: 'unsure' };
  const isOwnEntry = !start?.entryAt || stemOf(lastName(start.entryAt) ?? '') === stemOf(name);
  const access = start?.borrowedAt ?? (isOwnEntry ? undefined : start.entryAt);
  return start && access ? { ...start, node: access, kind: 'value' } : start;
}

const startsOf = lazy((bean: Bean) => propertiesOf(bean).map((property) => startOf(property)?.node));

/** Another class that reads an entry of a constant object, or the whole object. */
function otherUserOf(entry: Node, bean: Bean): Bean | undefined {
  let holder = entry;
  while (holder.parent && holder.type !== 'VariableDeclarator') holder = holder.parent;
  const binding = holder.type === 'VariableDeclarator' ? bindingOf(holder.id) : undefined;
  const key = entry.parent?.type === 'Property' ? lastName(entry.parent.key) : undefined;
  return (binding ? readsOf(binding) : [])
    .filter(({ parent }) => parent?.type !== 'MemberExpression' || (lastName(parent) ?? key) === key)
    .map((read) => memberAround(read)?.bean)
    .find((user) => user && user !== bean);
}

/** Why a value that the class's own code gives must not be written over. */
function obstacleTo({ node, kind }: Write, { bean }: Property): string | undefined {
  if (kind === 'unsure') return 'The constructor may overwrite it.';
  if (kind === 'absent') return 'Its value is an argument of the constructor.';
  if (fileOf(node) !== bean.file) return 'Its default is in another file.';
  const isChained = node.parent?.type === 'AssignmentExpression' && node.parent.parent.type === 'AssignmentExpression';
  if (isChained || startsOf(bean).filter((other) => other === node).length > 1)
    return 'Its default is shared with another assignment.';
  const member = memberAround(node);
  const other = member ? member.bean : otherUserOf(node, bean);
  if (other && other !== bean) return `Its default is shared with ${other.name}.`;
  const isMethod = member?.body && member.kind !== 'constructor' && contains(member.body, node);
  if (isMethod && (visibilityOf(member) === 'public' || usesOf(bean, member.name).length > 1))
    return `The constructor has ${memberLabel(member)} set it, which other code may call too.`;
  return undefined;
}

/** The property's type where the field can hold that, as it is often the narrower; otherwise the field's own. */
function storedType(property: Property, field: Field): Type {
  const [shown, stored] = [typeOfProperty(property), typeOfField(field)];
  if (isUnknown(shown)) return stored;
  if (isUnknown(stored) || fits(shown, stored) === 'yes') return shown;
  const verdict = fits(withoutNullish(shown), stored);
  return verdict === 'yes' || (verdict === 'unknown' && !statedTypeOf(field.node)) ? withoutNullish(shown) : stored;
}

function initialize(field: Field, code: string): Outcome {
  const { bean, node, name, nameNode, member } = field;
  if (!member) return { edits: [addFields(bean, [`${name} = ${code};`])] };
  const annotation = annotationOf(node);
  const end = annotation?.range[1] ?? node.range[0] + textOf(node).replace(/\s*;$/, '').length;
  const definite = 'definite' in node && node.definite ? bean.file.text.indexOf('!', nameNode.range[1]) : -1;
  return { edits: [...(definite < 0 ? [] : [replace([definite, definite + 1], '')]), insertAt(end, ` = ${code}`)] };
}

/** A base class is left as it is, since its other subclasses share it: this class's constructor sets the value. */
function setInConstructor(property: Property, field: Field | undefined, node: Node | undefined): DefaultValue {
  const { bean, write } = property;
  const target = (name: string): string => `this${memberAccess(bean.file, name)}`;
  if (write) {
    const type = isUnknown(valueTypeOf(write)) ? typeOfProperty(property) : valueTypeOf(write);
    const setter = target(write.member.name);
    const place = (code: string): Outcome =>
      addToConstructor(bean, [write.style === 'native' ? `${setter} = ${code};` : `${setter}(${code});`]);
    return { node, type, place };
  }
  const type = field ? storedType(property, field) : typeOfProperty(property);
  const declared = declaredPropertiesOf(bean).get(property.name);
  if (!field && declared && !property.read && !isTypeScript(bean.file))
    return {
      node,
      type: declared.type,
      place: (code) => addToConstructor(bean, [`${target(declared.name)} = ${code};`]),
    };
  if (!field) return { node, type, place: refuse('It is computed, and has no field to hold a default.') };
  if (!isUsableIn(bean, field) || isReadonlyMember(field))
    return { node, type, place: refuse(`It is inherited from ${field.bean.name}, which does not let it be set.`) };
  // In JavaScript the assignment declares the field anew, and would give it the type of this one value.
  const base = isTypeScript(bean.file) || type.kind !== 'union' ? undefined : superClassOf(bean);
  const typed =
    base?.type === 'Identifier' ? docLines([`@type {${base.name}[${stringLiteral(bean.file, field.name)}]}`]) : [];
  return { node, type, place: (code) => addToConstructor(bean, [...typed, `${target(field.name)} = ${code};`]) };
}

/** Whether a field's literal is also its type, on which other code may rely: `kind = 'a' as const`. */
function isOwnType(field: Field): boolean {
  const { bean, name, node, member } = field;
  const initialValue = member && initializerOf(member);
  if (!isTypeScript(bean.file) || annotationOf(node) || !initialValue || unwrap(initialValue).type !== 'Literal')
    return false;
  const isPromised =
    ('implements' in bean.node && bean.node.implements.length > 0) || findInherited(bean, name).length > 0;
  return (
    /\bas const$/.test(textOf(initialValue)) ||
    (isReadonlyMember(field) && isPromised && typeOf(initialValue).text !== 'number')
  );
}

/** A signal or a ref with no initial value takes one as its argument. */
function placeInCall({ bean, name, api }: DeclaredProperty, field: Field | undefined): DefaultValue['place'] {
  if (api.required) return refuse(`It is required, so whoever uses ${bean.name} gives its value.`);
  if (api.readonly) return refuse('It is computed, and has no default.');
  const call = field?.initialValue && unwrap(field.initialValue);
  if (call?.type !== 'CallExpression' || call.arguments.length !== api.initial)
    return refuse(`The declaration of '${name}' has no place for a default.`);
  const end = call.range[1] - 1;
  return (code) => ({ edits: [insertAt(end, call.arguments.length > 0 ? `, ${code}` : code)] });
}

function declaredDefault(property: Property, declared: DeclaredProperty, start: Write | undefined): DefaultValue {
  const field = backingFieldOf(property);
  const type = isUnknown(declared.type) && !declared.isWrapped ? typeOfProperty(property) : declared.type;
  const isUnset = !start || (!declared.initialValue && start.node === field?.initialValue);
  const node = isUnset ? declared.initialValue : start.node;
  if (declared.bean !== property.bean && (isUnset || start.owner !== property.bean))
    return { node, type, place: refuse(`It is inherited from ${declared.bean.name}, which declares its default.`) };
  if (isUnset) return { node, type, place: node ? 'node' : placeInCall(declared, field) };
  const obstacle = obstacleTo(start, property);
  return { node, type, place: obstacle ? refuse(obstacle) : 'node', ors: start.ors };
}

export function defaultValueOf(property: Property): DefaultValue {
  const { bean, name, write } = property;
  const field = backingFieldOf(property);
  const start = startOf(property);
  const node = start?.node;
  const readOnly = (reason: string): DefaultValue => ({ node, type: typeOfProperty(property), place: refuse(reason) });
  const declaration = field?.node ?? write?.member.node ?? bean.node;
  if (isAmbient(bean.node)) return readOnly('It is only declared here, and so has no default.');
  if (write && !givesValue(property))
    return { ...readOnly(`${memberLabel(write.member)} sets no one value.`), node: undefined };
  const declared = declaredPropertiesOf(bean).get(name);
  if (declared && (declared.isWrapped || (!start && declared.initialValue)))
    return declaredDefault(property, declared, start);
  if (!start && isAmbient(declaration) && (field ?? write?.member)?.bean === bean) {
    // Lit's properties are declared so, and get their defaults in the constructor.
    return declared
      ? setInConstructor(property, field, node)
      : readOnly('It is only declared here, and so has no default.');
  }

  // `timer = null` is no setting, and a value there would give the field another type.
  const isUnset = !node || isNullish(typeOf(node));
  if (
    field &&
    isUnset &&
    start?.kind !== 'absent' &&
    !isDeclarationFile(field.bean) &&
    !declared &&
    !statedTypeOf(field.node) &&
    field.node.type !== 'TSParameterProperty'
  )
    return readOnly('Its type is not known. Declare one to get an editor.');

  if (field && isOwnType(field)) return readOnly('Its type has only one value.');

  const isPassedUp = node && fileOf(node) === bean.file && contains(bean.node, node);
  const isOwn = isPassedUp || (start?.owner ?? field?.bean) === bean;
  // An assignment here would come after the base's, and so overrule the argument that the base was given.
  if (!isOwn && start && (start.isFallback || start.kind === 'absent'))
    return readOnly(`The constructor of ${start.owner.name} takes it as an argument.`);
  if (!isOwn && start?.kind === 'unsure') return readOnly('The constructor may overwrite it.');
  // What is assigned but not declared may belong to a base that is out of sight, so it must not be declared here.
  if (!isOwn || (!start && !field?.member && lineageOf(bean).unseenBase))
    return setInConstructor(property, field, node);

  const type = field && !start?.setter ? storedType(property, field) : setInConstructor(property, field, node).type;
  const obstacle = start && obstacleTo(start, property);
  const place = obstacle ? refuse(obstacle) : node ? 'node' : (code: string): Outcome => initialize(field!, code);
  return { node, type: isUnknown(type) && declared ? declared.type : type, place, ors: start?.ors };
}
