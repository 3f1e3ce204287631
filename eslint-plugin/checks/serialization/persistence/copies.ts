import { beansOf, constructorOf, membersNamed, membersOf, type Bean } from '../../../analysis/classes/bean.js';
import { fieldsOf, findField, type Field } from '../../../analysis/classes/fields.js';
import { findInherited } from '../../../analysis/classes/inheritance.js';
import { isWrite, usesIn, usesOf } from '../../../analysis/classes/member-uses.js';
import { parametersOf, type Member } from '../../../analysis/classes/members.js';
import {
  contains,
  isClass,
  keyName,
  lastName,
  parameterTarget,
  receiverOf,
  unwrap,
  type Node,
  type NodeOf,
} from '../../../analysis/syntax/ast.js';
import { bindingOf } from '../../../analysis/syntax/bindings.js';
import { constantOf } from '../../../analysis/syntax/constants.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { textOf } from '../../../analysis/syntax/source-file.js';
import { typeOfField } from '../../../analysis/types/declared.js';
import { optionsOf } from '../../../analysis/types/type.js';
import { reachedFrom } from '../../../model/call-graph.js';
import { isIncidentalName } from '../../../model/incidental-names.js';
import { stemOf } from '../../../model/names.js';
import { copyMethodsOf, isOpenEnded, type CopyMethod } from './copy-methods.js';
import { creationsIn, propertyStem, stemsMentionedBy } from './mentions.js';
import { hasLikeAmong, isOversight, parameterOf, settingsOf, startOf } from './settings-state.js';

type Access = NodeOf<'MemberExpression'>;

/** The copy methods and their hooks. */
function copyingMembersOf(bean: Bean): Member[] {
  return membersOf(bean).filter((member) => /clone|copy/i.test(member.name) && member.body);
}

function copiedSettingsOf({ method, carried }: CopyMethod): Pick<ReadonlySet<Field>, 'has'> {
  const { bean } = method;
  const restores = membersOf(bean).filter(({ name }) =>
    bean.file.vocabulary.serializers.some(({ restore }) => restore === name),
  );
  return settingsOf(bean, {
    transfers: reachedFrom(bean, [...copyingMembersOf(bean), ...restores]),
    kept: carried.map(({ field }) => field),
    constructs: creationsIn(method).length > 0,
  });
}

/** Whether a new object may get a field from an argument of the constructor. */
export function isPassedTo(creation: NodeOf<'NewExpression'>, field: Field): boolean {
  const parameter = parameterOf(field);
  const constructor = constructorOf(field.bean)?.body;
  if (!parameter || !constructor) return false;
  const isSpread = ({ type }: Node): boolean => type === 'SpreadElement';
  const argument = creation.arguments[parametersOf(constructor).findIndex((it) => contains(it, parameter.identifier))];
  const value = argument && unwrap(argument);
  if (creation.arguments.some(isSpread)) return true;
  if (value?.type !== 'ObjectExpression') return !!value;
  const keepsWhole =
    bindingOf(field.initialValue ?? field.nameNode) === parameter || field.node.type === 'TSParameterProperty';
  const isDestructured = parametersOf(constructor).every((it) => parameterTarget(it) !== parameter.identifier);
  const stems = new Set(
    [
      field.name,
      parameter.name,
      ...(field.initialValue ? nodesIn(field.initialValue, 'MemberExpression').map(lastName) : []),
    ].map(propertyStem),
  );
  return (
    (keepsWhole && !isDestructured) ||
    value.properties.some(
      (entry) => entry.type !== 'Property' || stems.has(propertyStem(keyName(entry.key, entry.computed))),
    )
  );
}

/** Whether a field comes along with something else: the whole options object, or an argument that is no plain read of it. */
function mayBeCarriedIndirectly({ method, carried }: CopyMethod, field: Field): boolean {
  const parameter = parameterOf(field);
  const isWholeParameter = ({ initialValue }: Field): boolean => !initialValue || bindingOf(initialValue) === parameter;
  return (
    !!parameter &&
    (carried.some((other) => parameterOf(other.field) === parameter && isWholeParameter(other.field)) ||
      creationsIn(method).some((creation) => isPassedTo(creation, field)))
  );
}

/** Whether a field is an object that every instance must be given, such as its owner, and so is the target's own affair. */
function isRequiredObject(field: Field): boolean {
  const holder = parameterOf(field)?.identifier;
  const isRequired =
    !!holder && !holder.optional && /^(FunctionExpression|TSParameterProperty)$/.test(holder.parent.type);
  const isWhole = !field.initialValue || unwrap(field.initialValue).type === 'Identifier';
  return isRequired && isWhole && optionsOf(typeOfField(field)).some(({ kind }) => kind !== 'primitive');
}

function baseTextOf({ node }: Bean): string | undefined {
  return isClass(node) && node.superClass ? textOf(node.superClass) : undefined;
}

/** Whether a field is a constant that nothing assigns, and that another class of the same base gives another value. */
function tellsSiblingsApart({ bean, name, initialValue }: Field): boolean {
  const base = baseTextOf(bean);
  if (!base || !initialValue || !constantOf(initialValue)) return false;
  if (usesOf(bean, name).some((use) => isWrite(use) && use.value !== initialValue)) return false;
  return beansOf(bean.file).some((other) => {
    const value = baseTextOf(other) === base ? findField(other, name)?.initialValue : undefined;
    return !!value && !!constantOf(value) && textOf(value) !== textOf(initialValue);
  });
}

/** Whether the method only deepens parts of what `super.clone()` gave it, which has all the rest already. */
function onlyDeepens({ method, carried }: CopyMethod): boolean {
  const startsFromBase = usesIn(method).some(
    ({ viaSuper, call }) => viaSuper && call?.parent.type === 'VariableDeclarator',
  );
  return startsFromBase && carried.every(({ read }) => read.parent?.type !== 'AssignmentExpression');
}

/** Whether the method only runs the constructor again. What that does not take may well be meant to start afresh. */
function onlyConstructs({ method, carried }: CopyMethod): boolean {
  return creationsIn(method).some((creation) => carried.every(({ read }) => contains(creation, read)));
}

/**
 * The fields that the class saves, where its save is a second list of the state that the copy nearly matches. A method
 * that makes a new object may reset some of that on purpose.
 */
function savedAmong(forgotten: readonly Field[], { method, carried }: CopyMethod): Field[] {
  if (forgotten.length === 0 || creationsIn(method).length > 0) return [];
  const saves = method.bean.file.vocabulary.serializers.flatMap(({ save }) => membersNamed(method.bean, save));
  const read = new Set(saves.flatMap(usesIn).map(({ name }) => stemOf(name)));
  const isSaved = ({ name }: Field): boolean => read.has(stemOf(name));
  const saved = forgotten.filter(isSaved);
  return saved.length * 3 <= carried.filter(({ field }) => isSaved(field)).length ? saved : [];
}

/** The settings that a copy method forgets, where it carries over most of them. */
export function fieldsForgottenBy(copy: CopyMethod, suspects: boolean): Field[] {
  const { method, carried } = copy;
  const isCarried = new Set(carried.map(({ field }) => field));
  const others = fieldsOf(method.bean).filter(
    (field) => field.fromStart && !isCarried.has(field) && !isIncidentalName(field.name),
  );
  if (carried.length === 0 || others.length === 0 || isOpenEnded(copy) || onlyDeepens(copy)) return [];
  // One copy method may leave to another what it does not do itself: a hook that the framework calls after it.
  const hooks = method.static ? copyingMembersOf(method.bean).filter((other) => !other.static) : [];
  const mentioned = [method, ...hooks].map(stemsMentionedBy);
  const settings = copiedSettingsOf(copy);
  const forgotten = others.filter(
    (field) =>
      // A name tells a copy from its original, as an id does, and children cannot have two parents.
      !/^(name|children)$/.test(stemOf(field.name)) &&
      !mentioned.some((stems) => stems.has(stemOf(field.name))) &&
      settings.has(field) &&
      hasLikeAmong(
        carried.map((other) => other.field),
        field,
      ) &&
      !mayBeCarriedIndirectly(copy, field) &&
      (creationsIn(method).length > 0 || !isRequiredObject(field)) &&
      !tellsSiblingsApart(field),
  );
  const lost = isOversight(method.bean, forgotten.length, carried.length, suspects)
    ? forgotten
    : savedAmong(forgotten, copy);
  return suspects || !onlyConstructs(copy) ? lost : lost.filter(parameterOf);
}

/** A statement of a copy method that takes a field's value from the wrong place. */
export interface Miscopy {
  readonly to: Access;
  readonly from: Access;
  /** The original's name in the method. */
  readonly original: Node;
}

/** `a.x = b.y`, `a.x = b.y.clone()` and `a.x.copy(b.y)`. */
function transfersIn({ node }: Member): { to: Access; from: Access; isDirect: boolean }[] {
  return nodesIn(node, 'ExpressionStatement').flatMap(({ expression }) => {
    const isCopyCall = expression.type === 'CallExpression' && /^copy(From)?$/.test(lastName(expression.callee) ?? '');
    const [to, value] = isCopyCall
      ? [receiverOf(expression), expression.arguments[0]]
      : expression.type === 'AssignmentExpression' && expression.operator === '='
        ? [expression.left, expression.right]
        : [];
    const isCloned = value?.type === 'CallExpression' && /^(clone|slice)$/.test(lastName(value.callee) ?? '');
    const from = isCloned ? receiverOf(value) : value && unwrap(value);
    return to?.type === 'MemberExpression' && from?.type === 'MemberExpression' && !to.computed && !from.computed
      ? { to, from, isDirect: !isCloned }
      : [];
  });
}

/** Lines that were pasted and half edited: `this.bottom = source.top` after `this.top = source.top`, and `this.z = this.z`. */
export function miscopiesIn(copy: CopyMethod): Miscopy[] {
  const { method, originals } = copy;
  const transfers = transfersIn(method);
  const mentions = new Set(originals);
  const isOnOriginal = ({ object }: Access): boolean => mentions.has(unwrap(object));
  const isSound = ({ to, from }: (typeof transfers)[number]): boolean =>
    isOnOriginal(from) && lastName(to) === lastName(from) && textOf(to) !== textOf(from);
  return transfers.flatMap(({ to, from, isDirect }) => {
    if (copy.reads.has(propertyStem(lastName(to)))) return [];
    const siblings = transfers.filter((it) => isSound(it) && textOf(it.to.object) === textOf(to.object));
    const field = siblings.length > 0 ? findField(method.bean, lastName(to)!) : undefined;
    if (!field) return [];
    const found = { to, from, original: siblings[0]!.from.object };
    if (textOf(to) === textOf(from)) return isDirect && !isOpenEnded(copy) ? found : [];
    const pasted = isOnOriginal(from) && siblings.some((it) => lastName(it.to) === lastName(from));
    const other = pasted ? findField(method.bean, lastName(from)!) : undefined;
    return other && startOf(other) === startOf(field) && copiedSettingsOf(copy).has(field) ? found : [];
  });
}

/** The base's `copy(source)` that an override neither calls nor makes up for. */
export function baseSkippedBy(copy: CopyMethod): CopyMethod | undefined {
  const { method, carried } = copy;
  if (method.static || carried.length === 0 || creationsIn(method).length > 0) return undefined;
  if (usesIn(method).some(({ viaSuper }) => viaSuper) || isOpenEnded(copy)) return undefined;
  const [inherited] = findInherited(method.bean, method.name);
  const base = inherited && copyMethodsOf(inherited.bean).find((it) => it.method === inherited);
  const mentioned = stemsMentionedBy(method);
  if (!base || base.carried.some(({ field }) => mentioned.has(stemOf(field.name)))) return undefined;
  const settings = copiedSettingsOf(base);
  const lost = base.carried.filter(({ field }) => settings.has(field) && !parameterOf(field));
  return lost.length > 0 ? { ...base, carried: lost } : undefined;
}
