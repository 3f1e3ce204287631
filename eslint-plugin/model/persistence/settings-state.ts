import { constructorOf, membersOf, type Bean } from '../bean.js';
import { reachedFrom } from '../call-graph.js';
import { fieldsOf, type Field } from '../fields.js';
import { lineageOf } from '../inheritance.js';
import { lazy } from '../lazy.js';
import { isWrite, usesIn, usesOf, type MemberUse } from '../member-uses.js';
import { isDecorated, memberTag, visibilityOf, type Member } from '../members.js';
import { accessorName, bareName, stemOf } from '../names.js';
import { findProperty, propertyTag } from '../properties.js';
import { pathOf } from '../syntax/access-path.js';
import { enclosingFunction, keyName, lastName, outermost, parameterTarget, unwrap, type Node } from '../syntax/ast.js';
import { bindingOf, type Binding } from '../syntax/bindings.js';
import { constantOf } from '../syntax/constants.js';
import { firstFrom, nodesIn, resultsOf } from '../syntax/node-index.js';
import { typeOfField } from '../types/declared.js';
import { withoutNullish } from '../types/type.js';

/** Words that mark what belongs to one object or one moment, and so is left out of a copy on purpose. */
const NOT_SETTINGS = new Set(
  'id uid uuid guid key version revision cache cached memo dirty needs stale temp tmp scratch last prev previous pending parent owner context listener listeners handler handlers callback callbacks disposed destroyed initialized loaded ready password secret token'.split(
    ' ',
  ),
);

export function isIncidentalName(name: string): boolean {
  const words = bareName(name).split(/(?<=[a-z0-9])(?=[A-Z])|_/);
  return words.some((word) => NOT_SETTINGS.has(word.toLowerCase())) || (words[0] === 'on' && words.length > 1);
}

/** The parameter that a value is, or is an option of, perhaps with a default: `size`, `options.size ?? 1`. */
export function parameterBehind(node: Node): Binding | undefined {
  const value = unwrap(node);
  if (value.type === 'LogicalExpression') return parameterBehind(value.left);
  if (value.type === 'ConditionalExpression')
    return parameterBehind(value.consequent) ?? parameterBehind(value.alternate);
  const root = pathOf(value)?.root;
  return typeof root === 'object' && root.kind === 'parameter' ? root : undefined;
}

/** The constructor parameter that a field starts as. */
export function parameterOf({ node, initialValue }: Field): Binding | undefined {
  return node.type === 'TSParameterProperty'
    ? bindingOf(parameterTarget(node))
    : initialValue && parameterBehind(initialValue);
}

/** How a field starts: fields that start alike are copied and saved alike. */
export function startOf(field: Field): string | undefined {
  const value = field.initialValue && unwrap(field.initialValue);
  if (parameterOf(field)) return 'value';
  if (value?.type === 'NewExpression') return `new ${lastName(value.callee)}`;
  if (value?.type === 'ArrayExpression') return 'array';
  const constant = value && constantOf(value);
  return constant && constant.value !== null && constant.value !== undefined ? 'value' : undefined;
}

function isSetter({ kind, name }: Member): boolean {
  return kind === 'setter' || accessorName(name)?.prefix === 'set';
}

/** Whether a use changes the field or what it holds, to anything but what a setter was handed. */
function isComputedChange(use: MemberUse, first: Node | undefined): boolean {
  const { user, node, kind, value } = use;
  if (user.kind === 'constructor' && enclosingFunction(node) === user.body)
    return isWrite(use) && !!value && !parameterBehind(value) && value !== first && !constantOf(value);
  if (isWrite(use)) return kind === 'update' || !isSetter(user) || !value || !parameterBehind(value);
  const parent = outermost(node).parent!;
  const outer = parent.type === 'MemberExpression' ? outermost(parent).parent! : undefined;
  const changesContent =
    outer?.type === 'AssignmentExpression'
      ? outer.left === parent
      : outer?.type === 'CallExpression' && outer.parent.type === 'ExpressionStatement';
  return changesContent && !isSetter(user);
}

export function isTransient(field: Field): boolean {
  const property = findProperty(field.bean, bareName(field.name));
  return (
    memberTag(field, 'transient') !== undefined ||
    (property !== undefined && propertyTag(property, 'transient') !== undefined)
  );
}

/** `this.isMesh = true` and `this.type = 'Mesh'` say what the class is; they are the same in every instance. */
function isClassMark({ name, initialValue }: Field): boolean {
  const value = initialValue && constantOf(initialValue)?.value;
  return /^is[A-Z]/.test(name) ? value === true : /^(type|kind)$/.test(name) && value !== undefined;
}

/** Whether a method that keeps some fields and forgets some settings is meant to keep them all. */
export function isOversight(bean: Bean, forgotten: number, kept: number): boolean {
  const state = fieldsOf(bean).filter(
    (field) =>
      field.fromStart &&
      !field.member?.body &&
      !isIncidentalName(field.name) &&
      !isClassMark(field) &&
      !isTransient(field),
  );
  return forgotten > 0 && forgotten <= Math.max(1, kept / 2) && kept * 2 >= state.length;
}

/** Whether the field's getter may answer from somewhere else, so that the field is only a fallback. */
function isOverruled({ bean, name }: Field): boolean {
  const getter = findProperty(bean, bareName(name))?.read?.member.body;
  const results = getter ? resultsOf(getter) : [];
  return results.length > 1 || results.some((result) => unwrap(result).type === 'ConditionalExpression');
}

function isSetting(field: Field, ignored: ReadonlySet<Member>): boolean {
  const { bean, name, node, member } = field;
  if (!field.fromStart || !startOf(field) || isIncidentalName(name) || isTransient(field) || isDecorated(field))
    return false;
  if (
    withoutNullish(typeOfField(field)).kind === 'function' ||
    memberTag(field, 'internal') ||
    memberTag(field, 'deprecated')
  )
    return false;
  const uses = usesOf(bean, name).filter(({ user }) => !ignored.has(user));
  if (uses.some((use) => isComputedChange(use, field.initialValue) || use.kind === 'call')) return false;
  if (isOverruled(field)) return false;
  if (
    uses.some(
      (use) =>
        isWrite(use) &&
        isSetter(use.user) &&
        stemOf(accessorName(use.user.name)?.property ?? use.user.name) === stemOf(name),
    )
  )
    return true;
  // Another property's setter keeps it up to date, so it is derived from that one.
  if (uses.some((use) => isWrite(use) && use.user.kind !== 'constructor')) return false;
  const parameter = parameterOf(field);
  const isReadonly = ('readonly' in node && node.readonly === true) || memberTag(field, 'readonly') !== undefined;
  if (visibilityOf(field) !== 'public' || (isReadonly && !parameter && startOf(field) === 'value')) return false;
  if (parameter) return !isHandedToBase(bean, parameter);
  if (isClassMark(field)) return false;
  // An assignment may only set a default for a base that is out of sight, unless the class itself goes by it.
  return (
    member !== undefined ||
    !lineageOf(bean).unseenBase ||
    uses.some((use) => use.kind === 'read' && use.user.kind !== 'constructor')
  );
}

function isHandedToBase(bean: Bean, parameter: Binding): boolean {
  const constructor = constructorOf(bean);
  const call = constructor && usesIn(constructor).find(({ name }) => name === 'constructor')?.call;
  return !!call?.arguments.some((argument) => parameterBehind(argument) === parameter);
}

/**
 * The bean's own fields that only its user decides: they start as a constant or an argument, can be set from outside,
 * and no method computes them. A copy or a save that leaves one out loses it for good.
 */
export function settingsOf(bean: Bean, transfers: Iterable<Member>): Field[] {
  const ignored = new Set(transfers);
  const inherited = new Set(
    lineageOf(bean)
      .beans.slice(1)
      .flatMap((base) => fieldsOf(base).map(({ name }) => name)),
  );
  return fieldsOf(bean).filter((field) => !inherited.has(field.name) && isSetting(field, ignored));
}

/** The stems of all the names that a method and its helpers use, or speak of in a comment. */
export const stemsMentionedBy = lazy((method: Member): ReadonlySet<string> => {
  const stems = new Set<string>();
  const note = (name: string | undefined): void => {
    if (name) stems.add(stemOf(name)).add(stemOf(accessorName(name)?.property ?? name));
  };
  for (const { node, kind } of reachedFrom(method.bean, [method])) {
    if (kind === 'constructor') continue;
    for (const { property, computed } of nodesIn(node, 'MemberExpression')) note(keyName(property, computed));
    for (const { key, computed } of nodesIn(node, 'Property')) note(keyName(key, computed));
    for (const { elements } of nodesIn(node, 'ArrayExpression'))
      for (const item of elements) note(item?.type === 'Literal' ? String(item.value) : undefined);
  }
  const comments = method.bean.file.comments();
  const before =
    membersOf(method.bean).findLast(({ node }) => node.range[1] <= method.node.range[0])?.node.range[1] ??
    method.bean.node.body.range[0];
  for (let at = firstFrom(comments, before); comments[at] && comments[at]!.range[1] <= method.node.range[1]; at++)
    comments[at]!.value.match(/[\w$]+/g)?.forEach(note);
  return stems;
});
