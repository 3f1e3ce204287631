import { membersOf, type Bean } from '../bean.js';
import { reachedFrom } from '../call-graph.js';
import { fieldsOf, type Field } from '../fields.js';
import { findMembers } from '../inheritance.js';
import { selfUsesOf, usesIn } from '../member-uses.js';
import { isCallable, parametersOf, type Member } from '../members.js';
import { accessorName, stemOf } from '../names.js';
import {
  isFunction,
  keyName,
  lastName,
  outermost,
  parameterTarget,
  receiverOf,
  unwrap,
  type Node,
} from '../syntax/ast.js';
import { bindingOf, readsOf } from '../syntax/bindings.js';
import { nodesIn } from '../syntax/node-index.js';
import { isOversight, parameterOf, settingsOf, startOf, stemsMentionedBy } from './settings-state.js';

const COPY_NAME = /^(copy|copyFrom|copyTo|clone|deepClone|deepCopy|duplicate)$/i;

/** A statement or argument by which a copy method carries a field over. */
export interface Carried {
  readonly field: Field;
  /** The read of the field on the original. */
  readonly read: Node;
}

export interface IncompleteCopy {
  readonly method: Member;
  readonly carried: readonly Carried[];
  readonly forgotten: readonly Field[];
}

/** Each mention of the object that is copied: the parameter of `copy(source)`, or else `this`. */
function originalsIn(method: Member): Node[] {
  const parameter = parametersOf(method.body!)[0];
  const binding = parameter && bindingOf(parameterTarget(parameter));
  const reads = binding ? readsOf(binding) : [];
  const takesSource =
    method.static || (/^copy(From)?$/i.test(method.name) && reads.some((read) => isRead(outermost(read).parent!)));
  if (takesSource) return reads;
  const { uses, escapes } = selfUsesOf(method);
  return [
    ...uses.flatMap(({ node, viaSuper }) => (node.type === 'MemberExpression' && !viaSuper ? node.object : [])),
    ...escapes,
  ];
}

function isRead(access: Node): boolean {
  const user = outermost(access).parent!;
  return (
    access.type === 'MemberExpression' && !(user.type === 'AssignmentExpression' && user.left === outermost(access))
  );
}

/** Whether the original as a whole goes anywhere but to the base's copy method, or back to the caller. */
function isHandedOn(original: Node): boolean {
  const node = outermost(original);
  const parent = node.parent!;
  if (parent.type === 'MemberExpression' && parent.object === node)
    return keyName(parent.property, parent.computed) === undefined;
  if (parent.type === 'CallExpression') return receiverOf(parent)?.type !== 'Super';
  return !/^(Return|If)Statement$|^(Unary|Binary|Logical)Expression$/.test(parent.type);
}

/** Whether a field comes along with something else: the whole options object, or a method that the model cannot read. */
function mayBeCarriedIndirectly(method: Member, field: Field, carried: readonly Carried[]): boolean {
  const parameter = parameterOf(field);
  if (
    parameter &&
    carried.some(
      (other) =>
        parameterOf(other.field) === parameter &&
        (!other.field.initialValue || bindingOf(other.field.initialValue) === parameter),
    )
  )
    return true;
  // A new object may get the field from an argument that is no plain read of it.
  const position =
    parameter && 'params' in parameter.declaration
      ? parameter.declaration.params.findIndex((node) => parameterTarget(node) === parameter.identifier)
      : -1;
  return (
    position >= 0 &&
    nodesIn(method.node, 'NewExpression').some(({ callee, arguments: args }) => {
      const isOwnClass =
        [method.bean.name, 'constructor'].includes(lastName(callee) ?? '') || unwrap(callee).type === 'ThisExpression';
      return (
        isOwnClass &&
        (args.some(({ type }) => type === 'SpreadElement') ||
          (args[position] !== undefined && unwrap(args[position]).type !== 'ObjectExpression'))
      );
    })
  );
}

/** Whether a read goes into the same field of another object, or into the making of one. */
function reachesCopy(read: Node, stem: string): boolean {
  for (let outer = read.parent; outer && !isFunction(outer); outer = outer.parent) {
    if (outer.type === 'NewExpression' || outer.type === 'ReturnStatement') return true;
    if (outer.type.endsWith('Statement')) {
      return nodesIn(outer, 'MemberExpression').some(
        (node) =>
          node !== read && stemOf(accessorName(lastName(node) ?? '')?.property ?? lastName(node) ?? '') === stem,
      );
    }
  }
  return true;
}

function omissionsOf(method: Member, all: readonly Member[]): IncompleteCopy | undefined {
  const { bean } = method;
  const originals = originalsIn(method);
  const helpers = [...reachedFrom(bean, [method])].filter(
    (member) => member !== method && member.body && member.kind !== 'constructor',
  );
  if (
    [
      ...originals,
      ...helpers.flatMap((helper) => (COPY_NAME.test(helper.name) ? originalsIn(helper) : selfUsesOf(helper).escapes)),
    ].some(isHandedOn)
  )
    return undefined;
  if (
    usesIn(method).some(
      ({ kind, name, viaSuper }) =>
        kind === 'call' &&
        !viaSuper &&
        /copy|clone|serialize|json/i.test(name) &&
        findMembers(bean, name, method.static).length === 0,
    )
  )
    return undefined;
  const byStem = new Map(fieldsOf(bean).map((field) => [stemOf(field.name), field]));
  const carried = new Map<Field, Carried>();
  for (const read of originals.map((original) => outermost(original).parent!).filter(isRead)) {
    const field = byStem.get(stemOf(lastName(read) ?? ''));
    if (field && !carried.has(field) && reachesCopy(read, stemOf(field.name))) carried.set(field, { field, read });
  }
  if (carried.size === 0) return undefined;
  // One copy method may leave to another what it does not do itself: a hook that the framework calls after it.
  const mentioned = [method, ...all.filter((other) => method.static && !other.static)].map(stemsMentionedBy);
  const starts = new Set([...carried.keys()].map(startOf));
  // A name tells a copy from its original, as an id does.
  const forgotten = settingsOf(bean, reachedFrom(bean, all)).filter(
    (field) =>
      stemOf(field.name) !== 'name' &&
      starts.has(startOf(field)) &&
      !mentioned.some((stems) => stems.has(stemOf(field.name))) &&
      !mayBeCarriedIndirectly(method, field, [...carried.values()]),
  );
  return isOversight(bean, forgotten.length, carried.size)
    ? { method, carried: [...carried.values()], forgotten }
    : undefined;
}

/** The copy methods of a bean that carry over most of its settings, and forget a few. */
export function incompleteCopiesOf(bean: Bean): IncompleteCopy[] {
  const methods = membersOf(bean).filter((member) => COPY_NAME.test(member.name) && isCallable(member) && member.body);
  if (methods.length === 0) return [];
  const hooks = membersOf(bean).filter((member) => /clone|copy/i.test(member.name) && member.body);
  return methods.flatMap((method) => omissionsOf(method, hooks) ?? []);
}
