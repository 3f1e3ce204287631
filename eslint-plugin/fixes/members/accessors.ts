import { beansOf, type Bean } from '../../analysis/classes/bean.js';
import { findField, type Field } from '../../analysis/classes/fields.js';
import { lineageOf } from '../../analysis/classes/inheritance.js';
import { visibilityOf } from '../../analysis/classes/members.js';
import { ownKey } from '../../analysis/syntax/access-path.js';
import { unwrap, type Node } from '../../analysis/syntax/ast.js';
import { resultsOf } from '../../analysis/syntax/node-index.js';
import { fits, isBoolean } from '../../analysis/types/compare.js';
import { statedResultOf, statedTypeOf, typeOfField } from '../../analysis/types/declared.js';
import {
  isNullish,
  isUnknown,
  optionsOf,
  primitive,
  unionOf,
  withoutNullish,
  type Type,
} from '../../analysis/types/type.js';
import { accessorsOf, valueTypeOf, type Accessor } from '../../model/accessors.js';
import { collectionOf } from '../../model/collections.js';
import { bareName, capitalize, decapitalize } from '../../model/names.js';
import { backingFieldOf, propertiesOf, type Property } from '../../model/properties.js';
import { stringLiteral, styleOf } from '../code-style.js';
import { copyText } from '../copy-value.js';
import { isReadonlyMember } from '../member-access.js';
import { clashOf, isExported } from './access.js';
import { methodLines, outcomeOf, type Additions, type Method } from './declarations.js';
import { encapsulate, type AccessorStyle, type Encapsulated } from './encapsulation.js';
import { moveDoc } from './field-doc.js';
import { isRefusal, refuse, type Outcome, type Refusal } from './outcome.js';
import { reflectionOn } from './reflection.js';
import { fieldTypeName, isOptional, mayBeMissing, selfType } from './type-names.js';

/** The style of the nearest class that has accessors: the bean, its bases, then the rest of the file. */
function usualStyle(bean: Bean): AccessorStyle {
  for (const owner of [...lineageOf(bean).beans, ...beansOf(bean.file)]) {
    const whole = accessorsOf(owner).filter(({ role }) => role === 'read' || role === 'write');
    if (whole.length > 0)
      return whole.filter(({ style }) => style === 'native').length * 2 >= whole.length ? 'native' : 'methods';
  }
  return 'native';
}

/** The usual style, unless code that cannot be moved to methods may use the field: only native accessors keep its name. */
export function styleFor(field: Field): AccessorStyle {
  const { bean, name } = field;
  const isOpen = bareName(name) === name && visibilityOf(field) !== 'private';
  return isOpen && (isExported(bean) || reflectionOn(bean, 'lists', 'fills')) ? 'native' : usualStyle(bean);
}

export function propertyBackedBy(field: Field): Property | undefined {
  return propertiesOf(field.bean).find((property) => backingFieldOf(property) === field);
}

/** The code for a copy of a field's value, if that is a collection, which a holder could change behind the bean's back. */
export function copyOf(field: Field, value: string): string | undefined {
  const type = typeOfField(field);
  const collection = collectionOf(type);
  return (
    collection && copyText(value, collection, mayBeMissing(field) ? unionOf([type, primitive('undefined')]) : type)
  );
}

/** The accessors that a field lacks, and what must happen to the field to make room for them. */
export interface AccessorPlan {
  readonly field: Field;
  readonly style: AccessorStyle;
  readonly property: string;
  /** The code for the field, once it is private. */
  readonly storage: string;
  /** The names of the missing accessors. */
  readonly getter: string | undefined;
  readonly setter: string | undefined;
  /** The lines of the field's doc comment that go to the getter. */
  readonly doc: readonly string[];
  readonly preparation: Additions;
  readonly after: Node | undefined;
}

/** `this.size` in `this.size ?? 1` and in `(this.size ??= 1)`. */
function firstOperand(node: Node): Node {
  const inner = unwrap(node);
  return inner.type === 'LogicalExpression' || inner.type === 'AssignmentExpression' ? firstOperand(inner.left) : inner;
}

/** Whether an accessor deals in other values than its field holds. */
function converts(accessor: Accessor, field: Field): boolean {
  const { role, member } = accessor;
  // `return this.end ?? null` gives what the field cannot take back.
  const held = [...optionsOf(typeOfField(field)), ...(isOptional(field.node) ? [primitive('undefined')] : [])];
  const isLacked = (option: Type): boolean => isNullish(option) && !held.some(({ text }) => text === option.text);
  const isStated = role === 'read' && statedResultOf(accessor.signature) && statedTypeOf(field.node);
  if (isStated && !isUnknown(typeOfField(field)) && optionsOf(valueTypeOf(accessor)).some(isLacked)) return true;
  const verdict = fits(withoutNullish(valueTypeOf(accessor)), typeOfField(field));
  if (verdict !== 'unknown' || role !== 'read' || !member.body) return verdict === 'no';
  return !copyOf(field, '') && !resultsOf(member.body).every((result) => ownKey(firstOperand(result)) === field.name);
}

export function planAccessors(field: Field, preferred: AccessorStyle): AccessorPlan | Refusal {
  const { bean } = field;
  const known = propertyBackedBy(field);
  const existing = known?.write ?? known?.read;
  const style = existing ? (existing.style === 'native' ? 'native' : 'methods') : preferred;
  const type = typeOfField(field);
  const isFlag = style === 'methods' && isBoolean(type) === 'yes' && !mayBeMissing(field);
  const bare = bareName(field.name);
  const property = existing?.property ?? (isFlag && /^is\p{Lu}/u.test(bare) ? decapitalize(bare.slice(2)) : bare);
  if (!/^\p{L}[\p{L}\d_$]*$/u.test(property) && (style === 'methods' || !/^\$[\p{L}\d_$]*$/u.test(property)))
    return refuse(`No accessor can be named after '${field.name}'.`);

  const named = (prefix: string): string => (style === 'native' ? property : prefix + capitalize(property));
  const getter = known?.read ? undefined : named(isFlag ? 'is' : 'get');
  const setter = known?.write || isReadonlyMember(field) ? undefined : named('set');
  if (existing && (getter ?? setter) && converts(existing, field))
    return refuse(`The accessor of '${property}' converts its value, and the reverse cannot be worked out.`);
  for (const name of [getter, setter].filter((it) => it !== undefined)) {
    const isField = (findField(bean, name) ?? field) !== field;
    const clash = clashOf(bean, name, [field.member, existing?.member]);
    // What overrides the field itself is a matter for `encapsulate`.
    if (clash && (name !== field.name || existing)) return refuse(clash);
    if (isField) return refuse(`${bean.name} already has a member named '${name}'.`);
  }

  const hidden: Encapsulated | Refusal = existing
    ? { name: field.name }
    : encapsulate(field, { style, property, copy: (value) => copyOf(field, value) });
  if (isRefusal(hidden)) return hidden;
  const after = existing?.member.bean === bean ? existing.member.node : undefined;
  const { lines: doc, edits } = existing ? { lines: [], edits: [] } : moveDoc(field);
  const preparation = { ...hidden, edits: [...(hidden.edits ?? []), ...edits] };
  return { field, style, property, storage: `this.${hidden.name}`, getter, setter, doc, preparation, after };
}

/** What a setter does around its assignment. */
export interface SetterSteps {
  readonly doc: readonly string[];
  readonly before: readonly string[];
  readonly after: readonly string[];
}

const PLAIN_SETTER: SetterSteps = { doc: [], before: [], after: [] };

/** The type for the setter's parameter. Nothing where it is to be its getter's, which a native setter takes by itself. */
function parameterType({ field, style, getter }: AccessorPlan): string | undefined {
  const { bean } = field;
  const read = propertyBackedBy(field)?.read;
  const stated = read && statedResultOf(read.signature)?.text;
  const type = stated === undefined || stated.includes('{') ? fieldTypeName(field) : stated;
  if (!styleOf(bean.file).typescript) return type;
  // An annotation on a native setter would change the type of a getter that has none.
  if (style === 'native') return read && !stated ? undefined : type;
  const owner = selfType(bean);
  return type ?? (owner && `ReturnType<${owner}[${stringLiteral(bean.file, getter ?? read!.member.name)}]>`);
}

/** The planned accessors. The setter's parameter is `value`. */
export function accessorMethods(plan: AccessorPlan, steps = PLAIN_SETTER): { methods: string[][] } | Refusal {
  const { field, style, storage, getter, setter } = plan;
  const { file } = field.bean;
  const native = style === 'native';
  const taken = parameterType(plan);
  if (setter && !native && !taken && styleOf(file).typescript) return refuse(`Give '${field.name}' a type first.`);
  const read = (name: string): Method => ({
    name: native ? `get ${name}` : name,
    result: fieldTypeName(field),
    doc: plan.doc,
    body: [`return ${copyOf(field, storage) ?? storage};`],
  });
  const write = (name: string): Method => ({
    name: native ? `set ${name}` : name,
    parameters: [['value', taken]],
    result: native ? undefined : 'void',
    doc: steps.doc,
    body: [...steps.before, `${storage} = ${copyOf(field, 'value') ?? 'value'};`, ...steps.after],
  });
  const methods = [...(getter ? [read(getter)] : []), ...(setter ? [write(setter)] : [])];
  return { methods: methods.map((method) => methodLines(file, method)) };
}

export function generateAccessors(plan: AccessorPlan): Outcome {
  if (!plan.getter && !plan.setter) return refuse(`'${plan.property}' has its accessors already.`);
  const written = accessorMethods(plan);
  return isRefusal(written) ? written : outcomeOf(plan.field.bean, plan.preparation, { ...written, after: plan.after });
}
