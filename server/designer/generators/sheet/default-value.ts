import { constructorOf, type Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import { fieldsOf, type Field } from '../../../../eslint-plugin/analysis/classes/fields.js';
import { lineageOf } from '../../../../eslint-plugin/analysis/classes/inheritance.js';
import { usesIn } from '../../../../eslint-plugin/analysis/classes/member-uses.js';
import { outermost, unwrap, type Node } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { bindingOf, readsOf, reassignmentsOf } from '../../../../eslint-plugin/analysis/syntax/bindings.js';
import { textOf } from '../../../../eslint-plugin/analysis/syntax/source-file.js';
import { fits } from '../../../../eslint-plugin/analysis/types/compare.js';
import { annotationOf, statedTypeOf, typeOfField } from '../../../../eslint-plugin/analysis/types/declared.js';
import { isUnknown, withoutNullish, type Type } from '../../../../eslint-plugin/analysis/types/type.js';
import { memberAccess } from '../../../../eslint-plugin/fixes/code-style.js';
import { insertAt, replace } from '../../../../eslint-plugin/fixes/edit.js';
import { addFields } from '../../../../eslint-plugin/fixes/insertions.js';
import { isReadonlyMember, isUsableIn } from '../../../../eslint-plugin/fixes/member-access.js';
import { isAmbient } from '../../../../eslint-plugin/fixes/members/access.js';
import { addToConstructor } from '../../../../eslint-plugin/fixes/members/construction.js';
import { refuse, type Outcome, type Refusal } from '../../../../eslint-plugin/fixes/members/outcome.js';
import { valueTypeOf } from '../../../../eslint-plugin/model/accessors.js';
import { backingFieldOf, typeOfProperty, type Property } from '../../../../eslint-plugin/model/properties.js';

/** What a property starts as in a new instance. */
export interface DefaultValue {
  /** The expression that gives it, which may be in a base class. */
  readonly node: Node | undefined;
  /** What may be written in its place. */
  readonly type: Type;
  /** Where a new default goes: over `node`, or into code that is yet to be written. */
  readonly place: 'node' | ((code: string) => Outcome) | Refusal;
}

interface Start {
  readonly owner: Bean;
  readonly node?: Node;
  readonly throughSetter?: boolean;
  /** Whether it also gives another property its value, as in `this.a = this.b = 0`. */
  readonly shared?: boolean;
}

function alwaysRuns(access: Node, body: Node): boolean {
  let outer = outermost(outermost(access).parent!).parent!;
  while (/^(ExpressionStatement|SequenceExpression|AssignmentExpression)$/.test(outer.type)) outer = outer.parent!;
  return outer === body;
}

/** The default of a parameter that serves nothing but this value, or else the value itself. */
function throughParameter(value: Node): Node {
  const binding = bindingOf(value);
  const holder = binding?.kind === 'parameter' ? binding.identifier.parent : undefined;
  const isSole = binding && readsOf(binding).length === 1 && reassignmentsOf(binding).length === 0;
  return holder?.type === 'AssignmentPattern' && isSole ? holder.right : value;
}

function constructorStart(owner: Bean, { write }: Property, field: Field | undefined): Start | undefined {
  const constructor = constructorOf(owner);
  if (!constructor?.body) return undefined;
  const fieldName = field?.name.startsWith('#') && field.bean !== owner ? undefined : field?.name;
  for (const { name, node, kind, value, call } of usesIn(constructor).toReversed()) {
    const throughSetter = name === write?.member.name;
    if (!throughSetter && name !== fieldName) continue;
    const argument = throughSetter && call?.arguments.length === 1 ? call.arguments[0] : undefined;
    const given = kind === 'update' ? outermost(node).parent : (value ?? argument);
    if (!given || !alwaysRuns(node, constructor.body.body)) continue;
    const shared = outermost(outermost(node).parent!).parent?.type === 'AssignmentExpression';
    return { owner, node: throughParameter(given), throughSetter, shared };
  }
  return undefined;
}

/** A class's constructor runs after its initializers, and both after all that its bases do. */
function startOf(property: Property, field: Field | undefined): Start | undefined {
  for (const owner of lineageOf(property.bean).beans) {
    const constructed = constructorStart(owner, property, field);
    if (constructed) return constructed;
    if (field?.name.startsWith('#') && field.bean !== owner) continue;
    const node = fieldsOf(owner).find(({ name }) => name === field?.name)?.member?.node;
    if (node?.type === 'TSParameterProperty')
      return { owner, node: node.parameter.type === 'AssignmentPattern' ? node.parameter.right : node.parameter };
    if ((node?.type === 'PropertyDefinition' || node?.type === 'AccessorProperty') && !node.declare)
      return { owner, node: node.value ?? undefined };
  }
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
  if (!field) return { node, type, place: refuse('It is computed, and has no field to hold a default.') };
  if (!isUsableIn(bean, field) || isReadonlyMember(field))
    return { node, type, place: refuse(`It is inherited from ${field.bean.name}, which does not let it be set.`) };
  return { node, type, place: (code) => addToConstructor(bean, [`${target(field.name)} = ${code};`]) };
}

export function defaultValueOf(property: Property): DefaultValue {
  const { bean, write } = property;
  const field = backingFieldOf(property);
  const start = startOf(property, field);
  const node = start?.node;
  const declaration = field?.node ?? write?.member.node ?? bean.node;
  if (isAmbient(bean.node) || (!start && isAmbient(declaration) && (field ?? write?.member)?.bean === bean))
    return { node, type: typeOfProperty(property), place: refuse('It is only declared here, and so has no default.') };

  const isOwn = (start?.owner ?? field?.bean) === bean;
  // What is assigned but not declared may belong to a base that is out of sight, so it must not be declared here.
  if (!isOwn || (!start && lineageOf(bean).unseenBase)) return setInConstructor(property, field, node);

  const type =
    field && !start?.throughSetter ? storedType(property, field) : setInConstructor(property, field, node).type;
  if (start?.shared) return { node, type, place: refuse('Its default is shared with another assignment.') };
  if (node && bindingOf(unwrap(node))?.kind === 'parameter')
    return { node, type, place: refuse('Its value is an argument of the constructor.') };
  return { node, type, place: node ? 'node' : (code) => initialize(field!, code) };
}
