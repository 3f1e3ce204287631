import { constructorOf, type Bean } from '../../../analysis/classes/bean.js';
import { fieldsOf, type Field } from '../../../analysis/classes/fields.js';
import { lineageOf } from '../../../analysis/classes/inheritance.js';
import { changesContent, isWrite, usesIn, usesOf, type MemberUse } from '../../../analysis/classes/member-uses.js';
import { isDecorated, memberTag, visibilityOf, type Member } from '../../../analysis/classes/members.js';
import { lazy } from '../../../analysis/lazy.js';
import { pathOf } from '../../../analysis/syntax/access-path.js';
import {
  enclosingFunction,
  lastName,
  outermost,
  parameterTarget,
  unwrap,
  type Node,
  type NodeOf,
} from '../../../analysis/syntax/ast.js';
import { bindingOf, type Binding } from '../../../analysis/syntax/bindings.js';
import { constantOf } from '../../../analysis/syntax/constants.js';
import { nodesIn, resultsOf } from '../../../analysis/syntax/node-index.js';
import { mentions, textOf } from '../../../analysis/syntax/source-file.js';
import { typeOfField } from '../../../analysis/types/declared.js';
import { optionsOf, withoutNullish } from '../../../analysis/types/type.js';
import { coreOf, halvesFor } from '../../../model/halves.js';
import { isIncidentalName } from '../../../model/incidental-names.js';
import { accessorName, bareName, stemOf, wordsOf } from '../../../model/names.js';
import { findProperty, propertyTag } from '../../../model/properties.js';

/** `size` in `(_a = size) !== null && _a !== void 0 ? _a : 1`, which is what compilers make of `size ?? 1`. */
function givenInTest({ test, consequent }: NodeOf<'ConditionalExpression'>): Node | undefined {
  if (consequent.type !== 'Identifier') return undefined;
  return nodesIn(test, 'AssignmentExpression').find(({ left }) => textOf(left) === consequent.name)?.right;
}

/** The parameter that a value is, or is an option of, perhaps with a default: `size`, `options.size ?? 1`. */
function parameterBehind(node: Node): Binding | undefined {
  const value = unwrap(node);
  if (value.type === 'LogicalExpression') return parameterBehind(value.left);
  if (value.type === 'ConditionalExpression')
    return parameterBehind(givenInTest(value) ?? value.consequent) ?? parameterBehind(value.alternate);
  const root = pathOf(value)?.root;
  return typeof root === 'object' && root.kind === 'parameter' ? root : undefined;
}

/** The constructor parameter that a field starts as. */
export function parameterOf({ node, initialValue }: Field): Binding | undefined {
  return node.type === 'TSParameterProperty'
    ? bindingOf(parameterTarget(node))
    : initialValue && parameterBehind(initialValue);
}

/** `Side.Front` and `NO_LIMIT` are constants by their spelling, wherever they are declared. */
function isNamedConstant(value: Node): boolean {
  const path = pathOf(value);
  return !!path && path.root !== 'this' && /^[A-Z]/.test(lastName(value) ?? '');
}

/** How a field starts: fields that start alike are copied and saved alike. */
export const startOf = lazy((field: Field): string | undefined => {
  const value = field.initialValue && unwrap(field.initialValue);
  if (parameterOf(field)) return 'value';
  if (value?.type === 'NewExpression') return `new ${lastName(value.callee)}`;
  if (value?.type === 'ArrayExpression') return 'array';
  const constant = value && constantOf(value);
  if (value && !constant) return isNamedConstant(value) ? 'value' : undefined;
  if (constant && constant.value !== null && constant.value !== undefined) return 'value';
  const isOnlyDeclared =
    field.node.type === 'TSAbstractPropertyDefinition' || ('declare' in field.node && field.node.declare);
  if (isOnlyDeclared || !field.fromStart) return undefined;
  const options = optionsOf(withoutNullish(typeOfField(field)));
  if (options.every(({ kind }) => kind === 'primitive')) return 'unset value';
  const names = options.map(({ text }) => text.replace(/^\?|\s*\|\s*(null|undefined)\b/g, ''));
  return names.some((name) => /^(any|unknown|\*)?$/.test(name)) ? undefined : `unset ${names.join('|')}`;
});

/** Whether a field starts empty and later holds an object, which may be one that it is attached to and does not own. */
export function isLink(field: Field): boolean {
  return /^unset (?!value$)/.test(startOf(field) ?? '');
}

/** `seed = Math.random()` and `size = items.length` are defaults that each object works out for itself. */
function isMadeAfresh({ initialValue }: Field): boolean {
  const value = initialValue && unwrap(initialValue);
  const parameter = value && bindingOf(value)?.identifier.parent;
  const fallback =
    parameter?.type === 'AssignmentPattern'
      ? parameter.right
      : value?.type === 'LogicalExpression'
        ? value.right
        : value;
  if (fallback?.type === 'NewExpression') return lastName(fallback.callee) === 'Date';
  const isDefault = fallback !== value || fallback?.parent?.type === 'AssignmentPattern';
  return (
    fallback?.type === 'CallExpression' ||
    (isDefault && fallback?.type === 'MemberExpression' && !!parameterBehind(fallback))
  );
}

function isSetter({ kind, name }: Member): boolean {
  return kind === 'setter' || accessorName(name)?.prefix === 'set';
}

function isSetterOf(user: Member, name: string): boolean {
  return isSetter(user) && stemOf(accessorName(user.name)?.property ?? user.name) === stemOf(name);
}

/** Whether a value is a parameter, perhaps clamped or converted. */
function isFromParameter(node: Node): boolean {
  const value = unwrap(node);
  if (value.type === 'CallExpression') return value.arguments.some(isFromParameter);
  return value.type === 'UnaryExpression' ? isFromParameter(value.argument) : parameterBehind(value) !== undefined;
}

/** Whether a use is all that a builder's method does with its object: `limit(n)` stores `n`, `addTag(tag)` appends it. */
function isFeeding(use: MemberUse): boolean {
  const { user, node, name, kind, value } = use;
  if (user.kind !== 'method' || visibilityOf(user) !== 'public' || usesIn(user).some((it) => it.name !== name))
    return false;
  const isFluent = resultsOf(user.body!).some((result) => unwrap(result).type === 'ThisExpression');
  if (!isFluent && !/^(add|with)[A-Z]/.test(user.name)) return false;
  if (kind === 'write') return !!value && parameterBehind(value) !== undefined;
  const method = outermost(node).parent!;
  const call = outermost(method).parent;
  return (
    call?.type === 'CallExpression' &&
    /^(push|add|set)$/.test(lastName(method) ?? '') &&
    call.arguments.some((argument) => parameterBehind(argument.type === 'SpreadElement' ? argument.argument : argument))
  );
}

/** Whether the field is filled by a builder's method. */
function isFed({ bean, name }: Field): boolean {
  return usesOf(bean, name).some((use) => !isSetter(use.user) && isFeeding(use));
}

/** Whether a use changes the field or what it holds, to anything but what the user handed in. */
function isComputedChange(use: MemberUse, first: Node | undefined): boolean {
  const { user, node, name, kind, value } = use;
  if (user.kind === 'constructor' && enclosingFunction(node) === user.body)
    return isWrite(use) && !!value && !parameterBehind(value) && value !== first && !constantOf(value);
  if (isFeeding(use)) return false;
  if (isWrite(use)) return kind === 'update' || !isSetterOf(user, name) || !value || !isFromParameter(value);
  return changesContent(use) && !isSetter(user);
}

export function isTransient(field: Field): boolean {
  if (!lineageOf(field.bean).beans.some(({ file }) => mentions(file, '@transient'))) return false;
  const property = findProperty(field.bean, bareName(field.name));
  return (
    memberTag(field, 'transient') !== undefined ||
    (property !== undefined && propertyTag(property, 'transient') !== undefined)
  );
}

/** `this.isMesh = true` and `this.type = 'Mesh'` say what the class is; they are the same in every instance. */
function isClassMark({ bean, name, initialValue }: Field): boolean {
  // `[Transform, Motion]` lists classes, which are not data.
  const items = initialValue?.type === 'ArrayExpression' ? initialValue.elements : [];
  if (items.length > 0 && items.every((item) => item?.type === 'Identifier' && /^[A-Z][a-z]/.test(item.name)))
    return true;
  const value = initialValue && constantOf(initialValue)?.value;
  if (/^is[A-Z]/.test(name)) return value === true;
  return value === bean.name || (/^(type|kind|tag|schema|(class|type)Name)$/.test(bareName(name)) && !!initialValue);
}

/** Whether the class has a use for the field, as against only lending it to other code as a mark. */
function isUsed({ bean, name }: Field): boolean {
  return usesOf(bean, name).some(({ user }) => user.kind !== 'constructor');
}

/** Whether a method that keeps these fields shows that it means to keep one of this kind. */
export function hasLikeAmong(kept: readonly Field[], field: Field): boolean {
  const isLike = (other: Field): boolean =>
    startOf(other) === startOf(field) &&
    (!isFed(field) || isFed(other)) &&
    (parameterOf(field) ? !!parameterOf(other) : !parameterOf(other) || isUsed(field));
  const first = kept.findIndex(isLike);
  return first >= 0 && (!isLink(field) || kept.slice(first + 1).some(isLike));
}

/**
 * Whether a method that keeps some fields and forgets some settings is meant to keep them all. Fields are forgotten one
 * at a time, as they are added, so several are more often a choice: they count only with `suspects`, or among very many.
 */
export function isOversight(bean: Bean, forgotten: number, kept: number, suspects: boolean): boolean {
  const most = suspects ? Math.max(Math.min(2, kept / 2), kept / 4) : kept / 8;
  if (forgotten === 0 || forgotten > Math.max(1, most)) return false;
  const state = fieldsOf(bean).filter(
    (field) =>
      field.fromStart &&
      !field.member?.body &&
      !isIncidentalName(field.name) &&
      !isClassMark(field) &&
      !isTransient(field),
  );
  return kept * 2 >= state.length;
}

/** Whether the field's getter may answer from somewhere else, so that the field is only a fallback. */
function isOverruled({ bean, name }: Field): boolean {
  const getter = lineageOf(bean)
    .beans.flatMap((owner) => halvesFor(owner, coreOf(name), false))
    .find(({ role }) => role === 'read')?.member.body;
  const results = getter ? resultsOf(getter) : [];
  return results.length > 1 || results.some((result) => unwrap(result).type === 'ConditionalExpression');
}

/** What a method does, as far as that bears on which fields it should keep. */
export interface Keeping {
  /** The members that copy or restore, whose changes to a field say nothing of what kind of field it is. */
  readonly transfers: ReadonlySet<Member>;
  readonly kept: readonly Field[];
  /** Whether it is a copy that runs the constructor again, and so can pass on what the class keeps private. */
  readonly constructs?: boolean;
}

/** Whether an assignment in the constructor may only set a default for a field of a base that is out of sight. */
function mayBelongToBase(field: Field, uses: readonly MemberUse[], { kept }: Keeping): boolean {
  if (field.member || !lineageOf(field.bean).unseenBase || isLink(field)) return false;
  if (uses.some((use) => use.kind === 'read' && use.user.kind !== 'constructor')) return false;
  // `glowColor`, `glowSize` and `glowOffset` were declared together.
  const [topic, ...rest] = wordsOf(field.name);
  return rest.length === 0 || kept.filter(({ name }) => wordsOf(name)[0] === topic).length < 2;
}

function isComputed({ bean, name, initialValue }: Field, { transfers }: Keeping): boolean {
  return usesOf(bean, name).some((use) => !transfers.has(use.user) && isComputedChange(use, initialValue));
}

/** Whether the class's own methods take a field through several constants by its setter: the stages of its work. */
function isDrivenThroughSetter({ bean, name }: Field, { transfers }: Keeping): boolean {
  const setters = usesOf(bean, name).filter((use) => isWrite(use) && isSetterOf(use.user, name));
  const stages = setters
    .flatMap(({ user }) => usesOf(bean, user.name))
    .filter(({ user }) => user.kind !== 'constructor' && !transfers.has(user))
    .flatMap(({ value, call }) => value ?? call?.arguments[0] ?? [])
    .filter(isNamedConstant);
  return new Set(stages.map(textOf)).size > 1;
}

function isSetting(field: Field, keeping: Keeping): boolean {
  const { bean, name, node } = field;
  if (!field.fromStart || isIncidentalName(name) || !startOf(field) || isMadeAfresh(field)) return false;
  if (isTransient(field) || isDecorated(field) || memberTag(field, 'internal') || memberTag(field, 'deprecated'))
    return false;
  if (withoutNullish(typeOfField(field)).kind === 'function' || isOverruled(field)) return false;
  const uses = usesOf(bean, name).filter(({ user }) => !keeping.transfers.has(user));
  if (uses.some(({ kind }) => kind === 'call') || isDrivenThroughSetter(field, keeping)) return false;
  const parameter = parameterOf(field);
  const isPublic = visibilityOf(field) === 'public';
  if (isComputed(field, keeping)) {
    // The arguments of a vector are its value, however its methods change them. A lone one that moves is a cursor.
    const isAmongItsLike = keeping.kept.some(
      (other) => other !== field && parameterOf(other) && isComputed(other, keeping),
    );
    return !!parameter && isPublic && isAmongItsLike && !isHandedToBase(field);
  }
  if (uses.some((use) => (isWrite(use) && isSetterOf(use.user, name)) || isFeeding(use))) return true;
  if (parameter) return (isPublic || (!!keeping.constructs && isUsed(field))) && !isHandedToBase(field);
  const isReadonly = ('readonly' in node && node.readonly === true) || memberTag(field, 'readonly') !== undefined;
  const isConstant = (isReadonly && /value$/.test(startOf(field)!)) || isClassMark(field);
  return isPublic && !isConstant && !mayBelongToBase(field, uses, keeping);
}

/** Whether a field keeps an argument of the constructor that nothing else could supply. */
export function isPlainArgument(field: Field): boolean {
  // A tag that is saved for other readers is often an argument only for subclasses to give.
  const isOwn =
    !!parameterOf(field) && !isHandedToBase(field) && !/^(type|kind|format|schema)$/.test(stemOf(field.name));
  return isOwn && !isMadeAfresh(field) && !isTransient(field) && !isIncidentalName(field.name);
}

/** Whether the argument that a field starts as is passed to `super()` too. */
export function isHandedToBase(field: Field): boolean {
  const parameter = parameterOf(field);
  const constructor = parameter && constructorOf(field.bean);
  const call = constructor && usesIn(constructor).find(({ name }) => name === 'constructor')?.call;
  return !!call?.arguments.some((argument) => parameterBehind(argument) === parameter);
}

/**
 * The bean's own fields that only its user decides: they start as a constant or an argument, can be set from outside,
 * and no method computes them. A copy or a save that leaves one out loses it for good.
 */
export function settingsOf(bean: Bean, keeping: Keeping): Pick<ReadonlySet<Field>, 'has'> {
  const known = new Map<Field, boolean>();
  const isOwn = (field: Field): boolean =>
    field.bean === bean &&
    lineageOf(bean).beans.every((base) => base === bean || fieldsOf(base).every(({ name }) => name !== field.name));
  // Asked field by field, as few are ever in doubt.
  return {
    has: (field) => known.get(field) ?? known.set(field, isOwn(field) && isSetting(field, keeping)).get(field)!,
  };
}
