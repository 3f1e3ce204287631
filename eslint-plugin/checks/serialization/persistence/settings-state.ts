// Which fields of a class its users decide. A copy or a save that leaves one out loses it for good.
import { beansOf, type Bean } from '../../../analysis/classes/bean.js';
import { fieldsOf, type Field } from '../../../analysis/classes/fields.js';
import { lineageOf } from '../../../analysis/classes/inheritance.js';
import { changesContent, isWrite, usesIn, usesOf, type MemberUse } from '../../../analysis/classes/member-uses.js';
import { isDecorated, memberTag, visibilityOf, type Member } from '../../../analysis/classes/members.js';
import { placeOf, rootBindingOf } from '../../../analysis/flow/places.js';
import { addTo, lazy } from '../../../analysis/lazy.js';
import { alternativesOf, isNothing } from '../../../analysis/syntax/alternatives.js';
import { enclosingFunction, isClass, lastName, outermost, unwrap, type Node } from '../../../analysis/syntax/ast.js';
import { constantOf } from '../../../analysis/syntax/constants.js';
import { nodesIn, resultsOf } from '../../../analysis/syntax/node-index.js';
import { fileOf, isTypeScript, mentions, textOf, type SourceFile } from '../../../analysis/syntax/source-file.js';
import { typeOfField } from '../../../analysis/types/declared.js';
import { elementTypeOf, optionsOf, withoutNullish } from '../../../analysis/types/type.js';
import { isListedName } from '../../../model/api-lookup.js';
import { eventSetsOf } from '../../../model/event-sets.js';
import { coreOf, halvesFor } from '../../../model/halves.js';
import { accessorName, bareName, stemOf } from '../../../model/names.js';
import { findProperty, propertyTag } from '../../../model/properties.js';
import { defaultOf, inputKeptBy, inputsOf, isHandedToBase } from './constructor-inputs.js';

/** A method that is meant to keep an object's state. */
export interface Keeping {
  readonly bean: Bean;
  /** The members that copy or restore, whose changes to a field say nothing of what kind of field it is. */
  readonly transfers: ReadonlySet<Member>;
  readonly kept: readonly Field[];
  /** Whether it leaves a part of its work to a base that is out of sight. */
  readonly leansOnBase: boolean;
}

/** `Side.Front` and `NO_LIMIT` are constants by their spelling, wherever they are declared. */
function isNamedConstant(value: Node): boolean {
  return placeOf(value).root !== 'this' && /^[A-Z]/.test(lastName(value) ?? '');
}

/** `DEFAULT_UP.clone()`. */
function isCopiedConstant(value: Node): boolean {
  return value.type === 'CallExpression' && isListedName('copiers', lastName(value.callee), fileOf(value));
}

/** How a field starts: fields that start alike are copied and saved alike. */
export const startOf = lazy((field: Field): string | undefined => {
  const value = field.initialValue && unwrap(field.initialValue);
  if (inputKeptBy(field)) return 'value';
  if (value?.type === 'NewExpression') return `new ${lastName(value.callee)}`;
  if (value?.type === 'ArrayExpression') return 'array';
  if (value?.type === 'ObjectExpression') return 'object';
  if (value && !isNothing(value))
    return constantOf(value) || isNamedConstant(value) || isCopiedConstant(value) ? 'value' : undefined;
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

/** Whether each object works out a default of its own, such as an id, a seed or the time: that is its identity. */
export function isMadeAfresh(field: Field): boolean {
  return [field.initialValue, defaultOf(field)]
    .flatMap((value) => (value ? alternativesOf(value) : []))
    .some((value) => {
      if (value.type === 'NewExpression') return lastName(value.callee) === 'Date' && value.arguments.length === 0;
      if (value.type === 'CallExpression')
        return !isCopiedConstant(value) && value.arguments.every((it) => constantOf(it));
      return nodesIn(value, 'UpdateExpression').length > 0;
    });
}

/** `size = items.length`, where both are parameters. */
export function hasDerivedDefault(field: Field): boolean {
  const fallback = defaultOf(field);
  return !!fallback && isFromParameter(fallback);
}

export function isTransient(field: Field): boolean {
  if (!lineageOf(field.bean).beans.some(({ file }) => mentions(file, '@transient'))) return false;
  const property = findProperty(field.bean, bareName(field.name));
  return (
    memberTag(field, 'transient') !== undefined ||
    (property !== undefined && propertyTag(property, 'transient') !== undefined)
  );
}

function isSetter({ kind, name }: Member): boolean {
  return kind === 'setter' || accessorName(name)?.prefix === 'set';
}

function isSetterOf(user: Member, name: string): boolean {
  return isSetter(user) && stemOf(accessorName(user.name)?.property ?? user.name) === stemOf(name);
}

/** Whether a value is a parameter or a part of one, perhaps with a default, clamped or converted. */
function isFromParameter(node: Node): boolean {
  return alternativesOf(node.type === 'SpreadElement' ? node.argument : node).some((value) => {
    if (value.type === 'CallExpression') return value.arguments.some(isFromParameter);
    if (value.type === 'UnaryExpression') return isFromParameter(value.argument);
    return rootBindingOf(placeOf(value))?.kind === 'parameter';
  });
}

/** Whether a use is all that a builder's method does with its object: `limit(n)` stores `n`, `addTag(tag)` appends it. */
function isFeeding({ user, node, name, kind, value }: MemberUse): boolean {
  if (user.kind !== 'method' || usesIn(user).some((it) => it.name !== name)) return false;
  const isFluent = resultsOf(user.body!).some((result) => unwrap(result).type === 'ThisExpression');
  if (!isFluent && !/^(add|with)[A-Z]/.test(user.name)) return false;
  if (kind === 'write') return !!value && isFromParameter(value);
  const method = outermost(node).parent!;
  const call = outermost(method).parent;
  const adds = call?.type === 'CallExpression' && /^(push|add|set)$/.test(lastName(method) ?? '');
  return adds && call.arguments.some(isFromParameter) && eventSetsOf(user.bean).every(({ add }) => add !== user);
}

/** Whether a use stores what the class's user hands in: the field's setter, or a builder's method. */
function storesArgument(use: MemberUse): boolean {
  if (visibilityOf(use.user) !== 'public') return false;
  return (
    isFeeding(use) || (use.kind === 'write' && isSetterOf(use.user, use.name) && isFromParameter(use.value ?? use.node))
  );
}

function isRunOnlyByConstructor(member: Member): boolean {
  const callers = visibilityOf(member) === 'public' ? [] : usesOf(member.bean, member.name);
  return callers.length > 0 && callers.every(({ user, call }) => call && user.kind === 'constructor');
}

/** Whether a use gives the field, or what it holds, a value that the class has worked out. To reset it is not that. */
function isComputedChange(use: MemberUse, field: Field): boolean {
  const [{ user, node, value }, { initialValue }] = [use, field];
  const isBuilding = user.kind === 'constructor' ? enclosingFunction(node) === user.body : isRunOnlyByConstructor(user);
  if (isBuilding) return isWrite(use) && !!value && value !== initialValue && !constantOf(value) && !inputKeptBy(field);
  if (storesArgument(use)) return false;
  if (!isWrite(use)) return changesContent(use) && !isSetter(user);
  return use.kind === 'update' || !value || !initialValue || textOf(value) !== textOf(initialValue);
}

/** The uses of a field by its class and by the subclass in question, apart from copying and restoring. */
function workOn({ name }: Field, { bean, transfers }: Keeping): MemberUse[] {
  return lineageOf(bean)
    .beans.flatMap((owner) => usesOf(owner, name))
    .filter(({ user }) => !transfers.has(user));
}

function isComputed(field: Field, keeping: Keeping): boolean {
  return workOn(field, keeping).some((use) => isComputedChange(use, field));
}

/** Whether the class's own methods call the field's setter with what they have worked out: the stages of its work. */
function isDrivenThroughSetter(field: Field, uses: readonly MemberUse[], { transfers }: Keeping): boolean {
  return uses
    .filter((use) => isWrite(use) && isSetterOf(use.user, field.name))
    .flatMap(({ user }) => usesOf(field.bean, user.name))
    .filter(({ user }) => user.kind !== 'constructor' && !transfers.has(user))
    .flatMap(({ value, call }) => value ?? call?.arguments[0] ?? [])
    .some((value) => !isFromParameter(value) && (!field.initialValue || textOf(value) !== textOf(field.initialValue)));
}

/** The constants that the subclasses of each base in a file start their fields with. */
const constantsByBase = lazy((file: SourceFile): ReadonlyMap<string, string[]> => {
  const constants = new Map<string, string[]>();
  for (const bean of beansOf(file))
    for (const { name, initialValue } of baseTextOf(bean) ? fieldsOf(bean) : [])
      if (initialValue) addTo(constants, `${baseTextOf(bean)} ${name}`, textOf(initialValue));
  return constants;
});

function baseTextOf({ node }: Bean): string | undefined {
  return isClass(node) && node.superClass ? textOf(node.superClass) : undefined;
}

/** Whether a constant spells out the class that has it: `'circle'` in a `Circle`. */
export function namesClass(text: string | undefined, bean: Bean): boolean {
  const stem = stemOf(text ?? '').replace(/\W/g, '');
  return stem.length > 1 && stemOf(bean.name).includes(stem);
}

/** Whether a field that nothing assigns belongs to the class more than to an instance: its mark, or a table. */
function isClassConstant({ bean, name, node, initialValue }: Field): boolean {
  if (memberTag({ declarations: [node] }, 'readonly') || ('override' in node && node.override)) return true;
  const start = initialValue && unwrap(initialValue);
  if (!start || start.type === 'NewExpression') return false;
  if (start.type === 'ArrayExpression') return start.elements.some((item) => item && !constantOf(item));
  if (start.type === 'ObjectExpression')
    return start.properties.some((entry) => entry.type !== 'Property' || !constantOf(entry.value));
  // The subclasses of an abstract class give its constants their values.
  if (('readonly' in node && node.readonly) || (isClass(bean.node) && bean.node.abstract)) return true;
  const value = constantOf(start)?.value ?? lastName(start);
  const said = value === true ? accessorName(name)?.property : typeof value === 'string' ? value : undefined;
  if (namesClass(said, bean) || isListedName('typeKeys', bareName(name), bean.file)) return true;
  const others = constantsByBase(bean.file).get(`${baseTextOf(bean)} ${name}`) ?? [];
  return others.some((other) => other !== textOf(initialValue));
}

/** Whether the field's getter is a subclass's, or may answer from somewhere else, so that the field is only a fallback. */
function isOverruled({ bean: owner, name }: Field, { bean }: Keeping): boolean {
  const getter = lineageOf(bean)
    .beans.flatMap((each) => halvesFor(each, coreOf(name), false))
    .find(({ role }) => role === 'read')?.member;
  if (getter && !lineageOf(owner).beans.includes(getter.bean)) return true;
  const results = getter?.body ? resultsOf(getter.body) : [];
  return results.length > 1 || results.some((result) => unwrap(result).type === 'ConditionalExpression');
}

/** Whether an assignment in the constructor may only set a default for a field of a base that is out of sight. */
function mayBelongToBase({ member, bean }: Field, uses: readonly MemberUse[], { leansOnBase }: Keeping): boolean {
  if (member) return false;
  // TypeScript lets a class assign only what it or a base declares.
  if (isTypeScript(bean.file)) return true;
  return leansOnBase && !uses.some(({ kind, user }) => kind === 'read' && user.kind !== 'constructor');
}

const keptByStart = lazy(({ kept }: Keeping): ReadonlyMap<string | undefined, Field[]> => {
  const groups = new Map<string | undefined, Field[]>();
  for (const field of kept) addTo(groups, startOf(field), field);
  return groups;
});

/** Whether a field holds an object that may be the owner, a service or an event source, and not a part of the value. */
function mayBeCollaborator(field: Field, keeping: Keeping): boolean {
  const likes = keptByStart(keeping).get(startOf(field))?.length ?? 0;
  if (isLink(field) || !startOf(field)) return likes < 2 || !startOf(field);
  return startOf(field)!.startsWith('new ') && likes === 0;
}

/** Whether a field is an object that every instance must be given, such as its owner, or a part of one. */
export function isRequiredObject(field: Field): boolean {
  const input = inputKeptBy(field);
  const holder = input?.binding?.identifier;
  if (!holder || holder.optional || !/^(Function\w+|TSParameterProperty)$/.test(holder.parent.type)) return false;
  const keepsWhole = (other: Field): boolean =>
    inputKeptBy(other)?.binding === input.binding &&
    (!other.initialValue || unwrap(other.initialValue).type === 'Identifier');
  if (optionsOf(typeOfField(field)).every(({ kind }) => kind === 'primitive')) return false;
  if (input.option === undefined) return keepsWhole(field);
  return field.initialValue?.type === 'MemberExpression' && fieldsOf(field.bean).some(keepsWhole);
}

function isBehaviour(field: Field, uses: readonly MemberUse[]): boolean {
  const type = withoutNullish(typeOfField(field));
  return (
    type.kind === 'function' || elementTypeOf(type).kind === 'function' || uses.some(({ kind }) => kind === 'call')
  );
}

/** How a user gives a field its value: by an argument, by a setter or a builder's method, or by assigning to it. */
export type Setting = 'argument' | 'setter' | 'public';

/** Nothing for a cache, an identity, a constant or a collaborator, which are told by how the class uses them. */
export function settingOf(field: Field, keeping: Keeping): Setting | undefined {
  if ((!field.fromStart && !inputKeptBy(field, keeping.bean)) || isTransient(field) || isDecorated(field))
    return undefined;
  if (isMadeAfresh(field) || hasDerivedDefault(field)) return undefined;
  if (memberTag(field, 'internal') || memberTag(field, 'deprecated') || isOverruled(field, keeping)) return undefined;
  const uses = workOn(field, keeping);
  if (isBehaviour(field, uses) || isDrivenThroughSetter(field, uses, keeping)) return undefined;
  const isPublic = visibilityOf(field) === 'public';
  const isArgument = !!inputKeptBy(field, keeping.bean) && !(keeping.leansOnBase && isHandedToBase(field));
  if (isComputed(field, keeping)) {
    // The arguments of a vector are its value, however its methods change them. A lone one that moves is a cursor.
    const isAmongItsLike = keeping.kept.some(
      (other) => other !== field && inputKeptBy(other) && isComputed(other, keeping),
    );
    return isArgument && isPublic && isAmongItsLike ? 'argument' : undefined;
  }
  if (isArgument) return isPublic || uses.some(({ user }) => user.kind !== 'constructor') ? 'argument' : undefined;
  if (mayBeCollaborator(field, keeping)) return undefined;
  if (uses.some(storesArgument)) return 'setter';
  // What a subclass or an argument decides for good, or the constructor works out, is not the user's to set.
  const isFixed = inputsOf(field).length > 0 || uses.some((use) => isWrite(use) && use.user.bean !== field.bean);
  return isPublic && !isFixed && !isClassConstant(field) && !mayBelongToBase(field, uses, keeping)
    ? 'public'
    : undefined;
}
