import type { Bean } from '../../analysis/classes/bean.js';
import { fieldsOf, findField, type Field } from '../../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { isWrite, usesIn, usesOf, type MemberUse } from '../../analysis/classes/member-uses.js';
import { visibilityOf, type Member } from '../../analysis/classes/members.js';
import { statementsBefore } from '../../analysis/flow/guards.js';
import { addTo, lazy, memoized } from '../../analysis/lazy.js';
import { ownKey, samePath, type AccessPath } from '../../analysis/syntax/access-path.js';
import { keyName, lastName, outermost, propertyValue, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf, originOf, readsOf, valueOf } from '../../analysis/syntax/bindings.js';
import { constantOf } from '../../analysis/syntax/constants.js';
import { definitionOf } from '../../analysis/syntax/declarations.js';
import { reachedFrom } from '../../model/call-graph.js';
import { bareName } from '../../model/names.js';
import type { Measure } from './run.js';

export const RESIZERS: ReadonlySet<string> = new Set(['push', 'pop', 'shift', 'unshift', 'splice']);

export const isCountName = memoized((name: string): boolean =>
  /^(length|size|count|len)$|[a-z](Length|Size|Count)$|^(get)?[nN]um(berOf)?\p{Lu}\w*(s|ren)$/u.test(bareName(name)),
);

/** `x` for the list `this.x`. */
export function fieldOfList({ root, keys }: AccessPath): string | undefined {
  return root === 'this' && keys.length === 1 ? keys[0] : undefined;
}

type Change = 'grows' | 'shrinks' | 'replaced' | 'emptied' | 'slot';

function changeThrough(list: Node): Change | undefined {
  const parent = outermost(list).parent!;
  if (parent.type === 'VariableDeclarator' || list.type === 'Property') {
    const alias = bindingOf(list.type === 'Property' ? list.value : (parent as { id: Node }).id);
    return alias && originOf(alias) ? readsOf(alias).map(changeThrough).find(Boolean) : undefined;
  }
  if (parent.type !== 'MemberExpression' || parent.object !== outermost(list)) return undefined;
  const name = keyName(parent.property, parent.computed);
  const user = outermost(parent).parent!;
  const isAssigned = (user.type === 'AssignmentExpression' && user.left === parent) || user.type === 'UpdateExpression';
  if (isAssigned) return name === 'length' ? 'emptied' : parent.computed ? 'slot' : undefined;
  if (user.type !== 'CallExpression' || !RESIZERS.has(name ?? '')) return undefined;
  return name === 'push' || name === 'unshift' || user.arguments.length > 2 ? 'grows' : 'shrinks';
}

/** How a use of a field changes the list in it. */
const changeBy = lazy((use: MemberUse): Change | undefined => {
  if (!isWrite(use)) return changeThrough(use.node);
  return use.value && lengthMadeBy(use.value) === 0 ? 'emptied' : 'replaced';
});

/** The fields whose lists may have another length once a method has run. */
export const listsResizedBy = lazy((method: Member): readonly string[] => {
  const uses = [...reachedFrom(method.bean, [method])].flatMap(usesIn);
  return [...new Set(uses.filter((use) => (changeBy(use) ?? 'slot') !== 'slot').map(({ name }) => name))];
});

function allUsesOf(bean: Bean, name: string): MemberUse[] {
  return lineageOf(bean).beans.flatMap((owner) => usesOf(owner, name));
}

/** The length of `[a, b]`, `new Array(8).fill(0)` or `new Uint8Array(SIZE)`. */
function lengthMadeBy(expression: Node): number | undefined {
  const node = definitionOf(expression);
  if (node.type === 'ArrayExpression')
    return node.elements.some((element) => element?.type === 'SpreadElement') ? undefined : node.elements.length;
  if (node.type !== 'NewExpression' && node.type !== 'CallExpression') return undefined;
  const callee = unwrap(node.callee);
  if (callee.type === 'MemberExpression') return lastName(callee) === 'fill' ? lengthMadeBy(callee.object) : undefined;
  const size = lastName(callee)?.endsWith('Array') && node.arguments.length === 1 && constantOf(node.arguments[0]!);
  return size && typeof size.value === 'number' ? size.value : undefined;
}

function initialLengthOf(bean: Bean, name: string): number | undefined {
  const value = findField(bean, name)?.initialValue;
  return value && lengthMadeBy(value);
}

/** Whether a list starts with an entry that is not like the rest: `[null]`, `[outline, ...holes]`. */
export function setsFirstApart(bean: Bean | undefined, list: AccessPath): boolean {
  const value = bean && findField(bean, fieldOfList(list) ?? '')?.initialValue;
  const [first, ...rest] = value?.type === 'ArrayExpression' ? value.elements : [];
  return first !== undefined && first?.type !== 'SpreadElement' && rest.every((item) => item?.type === 'SpreadElement');
}

/** The length of a private list that is only ever indexed, and so keeps the length that it is made with. */
export function fixedLengthOf(bean: Bean | undefined, list: AccessPath): number | undefined {
  if (!bean) return undefined;
  const name = fieldOfList(list);
  const field = name === undefined ? undefined : findField(bean, name);
  if (!field || visibilityOf(field) !== 'private') return undefined;
  const keepsLength = (use: MemberUse): boolean =>
    isWrite(use)
      ? use.value === field.initialValue
      : outermost(use.node).parent!.type !== 'CallExpression' && (changeBy(use) ?? 'slot') === 'slot';
  return allUsesOf(bean, field.name).every(keepsLength) ? initialLengthOf(bean, field.name) : undefined;
}

function changersOf(bean: Bean, name: string, ...changes: Change[]): Member[] {
  const uses = allUsesOf(bean, name).filter((use) => changes.includes(changeBy(use)!));
  return [
    ...new Set(
      uses.filter((use) => use.value !== findField(bean, name)?.initialValue || !use.value).map(({ user }) => user),
    ),
  ];
}

/** `n` in `new Float32Array(n)`, `Array(n).fill(0)` and `Array.from({ length: n })`. */
function sizeGivenIn(expression: Node): Node | undefined {
  const node = unwrap(expression);
  if (node.type !== 'NewExpression' && node.type !== 'CallExpression') return undefined;
  const [name, callee, [first, second]] = [lastName(node.callee) ?? '', unwrap(node.callee), node.arguments];
  if (name === 'from') return first?.type === 'ObjectExpression' ? propertyValue(first, 'length') : undefined;
  if (callee.type === 'MemberExpression')
    return name === 'fill' || name === 'map' ? sizeGivenIn(callee.object) : undefined;
  return name.endsWith('Array') && !second ? first : undefined;
}

/** For a field such as `capacity`, the lists that the constructor makes of that length, where neither changes later. */
export const listsSizedBy = lazy((bean: Bean): ReadonlyMap<string, readonly string[]> => {
  const sized = new Map<string, string[]>();
  const fields = fieldsOf(bean);
  const isSettled = ({ name }: Field): boolean =>
    changersOf(bean, name, 'grows', 'shrinks', 'replaced', 'emptied').length === 0;
  for (const list of fields) {
    const size = list.initialValue && sizeGivenIn(list.initialValue);
    if (!size) continue;
    const parameter = bindingOf(size);
    const holder = fields.find(
      ({ name, initialValue, nameNode }) =>
        name === ownKey(size) ||
        (parameter && (parameter.identifier === nameNode || (initialValue && bindingOf(initialValue) === parameter))),
    );
    const isStepped = holder && allUsesOf(bean, holder.name).some(({ kind }) => kind === 'update');
    if (holder && !isStepped && isSettled(holder) && isSettled(list)) addTo(sized, holder.name, list.name);
  }
  return sized;
});

/** Whether a list is filled from position 1, as a heap is, so that its counter is the last position in use. */
function startsAtOne(bean: Bean, counter: string, list: string): boolean {
  const isRaised = (node: Node): boolean =>
    node.type === 'UpdateExpression' && node.operator === '++' && ownKey(node.argument) === counter;
  return allUsesOf(bean, list).some((use) => {
    const slot = outermost(use.node).parent!;
    if (changeBy(use) !== 'slot' || slot.type !== 'MemberExpression') return false;
    const index = valueOf(slot.property);
    if (index.type === 'UpdateExpression') return index.prefix && isRaised(index);
    if (index.type === 'BinaryExpression')
      return index.operator === '+' && ownKey(index.left) === counter && constantOf(index.right)?.value === 1;
    return (
      ownKey(index) === counter &&
      statementsBefore(index).some((before) => before.type === 'ExpressionStatement' && isRaised(before.expression))
    );
  });
}

/** Whether a field such as `this.count` is kept equal to the number of entries in a list. */
function counts(bean: Bean, counter: string, list: string): boolean {
  if (listsSizedBy(bean).get(counter)?.includes(list)) return true;
  const updates = allUsesOf(bean, counter).filter(isWrite);
  const growers = changersOf(bean, list, 'grows', 'slot');
  return updates.some(({ kind, user, value }) => {
    const source = value && unwrap(value);
    if (source?.type === 'MemberExpression' && lastName(source) === 'length') return ownKey(source.object) === list;
    return kind === 'update' && growers.includes(user) && !startsAtOne(bean, counter, list);
  });
}

/** How the length that a guard uses stands to that of the list that is accessed. */
export type Kinship = 'same' | 'unrelated' | 'unknown';

/** Whether each list has a count getter of its own, or a guard by its own length, as parallel lists do not. */
function areMeasuredApart(bean: Bean, measured: string, accessed: string): boolean {
  const usersOf = (name: string): Set<Member> =>
    new Set(allUsesOf(bean, name).flatMap(({ user }) => (user.kind === 'constructor' ? [] : user)));
  const [a, b] = [usersOf(measured), usersOf(accessed)];
  const isMeasuredAlone = (name: string, others: Set<Member>): boolean =>
    allUsesOf(bean, name).some(
      ({ node, user }) =>
        lastName(outermost(node).parent!) === 'length' &&
        visibilityOf(user) === 'public' &&
        user.kind !== 'constructor' &&
        !others.has(user),
    );
  const isIndexed = allUsesOf(bean, measured).some(({ node }) => {
    const user = outermost(node).parent!;
    return user.type === 'MemberExpression' && user.computed;
  });
  // The one member that uses both is the one in question.
  return (
    isIndexed &&
    [...a].filter((user) => b.has(user)).length <= 1 &&
    isMeasuredAlone(measured, b) &&
    isMeasuredAlone(accessed, a)
  );
}

function kinshipOfFields(bean: Bean, measured: string, accessed: string): Kinship {
  // A getter may hand out the other list, or a view of it.
  if ([measured, accessed].some((name) => findMembers(bean, name).some(({ kind }) => kind === 'getter')))
    return 'unknown';
  const [a, b] = [measured, accessed].map((name) => changersOf(bean, name, 'grows', 'shrinks', 'replaced')) as [
    Member[],
    Member[],
  ];
  const [first, second] = [initialLengthOf(bean, measured), initialLengthOf(bean, accessed)];
  const inStep = a.length > 0 && a.length === b.length && a.every((member) => b.includes(member));
  if (inStep) return first === second && first !== undefined ? 'same' : 'unknown';
  if (a.length + b.length === 0 && first && second) return first === second ? 'unknown' : 'unrelated';
  if (!a.some((member) => b.includes(member)) && areMeasuredApart(bean, measured, accessed)) return 'unrelated';
  // Lists that are filled apart have no reason to be of one length, unless one is made from the other or with it.
  const knowsOf = (member: Member, name: string): boolean =>
    [...reachedFrom(bean, [member])].flatMap(usesIn).some((use) => use.name === name);
  const [fillA, fillB] = [measured, accessed].map((name) => changersOf(bean, name, 'grows', 'replaced')) as [
    Member[],
    Member[],
  ];
  const isFilledAlone = (fillers: Member[], other: string): boolean =>
    fillers.length > 0 && fillers.every((member) => visibilityOf(member) === 'public' && !knowsOf(member, other));
  const isFilledTogether = lineageOf(bean)
    .beans.flatMap((owner) => fillA.flatMap(({ name }) => usesOf(owner, name)))
    .some(({ user }) => usesIn(user).some(({ name }) => fillB.some((filler) => filler.name === name)));
  const isConstant =
    b.length === 0 &&
    fixedLengthOf(bean, { root: 'this', keys: [accessed] }) !== undefined &&
    changersOf(bean, accessed, 'slot').length === 0;
  return isFilledAlone(fillA, accessed) && (isConstant || isFilledAlone(fillB, measured)) && !isFilledTogether
    ? 'unrelated'
    : 'unknown';
}

export function kinshipOf(bean: Bean | undefined, { owner, name }: Measure, list: AccessPath): Kinship {
  if (!owner) return 'unknown';
  if (samePath(owner, list)) return /^(length|size|count)$/.test(name) ? 'same' : 'unknown';
  const [accessed, measured] = [fieldOfList(list), fieldOfList(owner)];
  if (!bean || accessed === undefined || owner.root !== 'this') return 'unknown';
  if (owner.keys.length === 0) return counts(bean, name, accessed) ? 'same' : 'unknown';
  return measured !== undefined && name === 'length' ? kinshipOfFields(bean, measured, accessed) : 'unknown';
}
