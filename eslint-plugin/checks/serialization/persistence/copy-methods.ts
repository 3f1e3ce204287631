import { membersOf, type Bean } from '../../../analysis/classes/bean.js';
import { allFieldsOf, type Field } from '../../../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../../../analysis/classes/inheritance.js';
import { isWrite, selvesIn, usesThrough } from '../../../analysis/classes/member-uses.js';
import { isCallable, parametersOf, type Member } from '../../../analysis/classes/members.js';
import { lazy } from '../../../analysis/lazy.js';
import { contains, isFunction, lastName, outermost, receiverOf, type Node } from '../../../analysis/syntax/ast.js';
import { constantOf } from '../../../analysis/syntax/constants.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../../../analysis/syntax/source-file.js';
import { parameterTypeOf } from '../../../analysis/types/declared.js';
import { isListedName } from '../../../model/api-lookup.js';
import { stemOf } from '../../../model/names.js';
import { classesAndConstructorsOf } from '../../../model/prototype-beans.js';
import {
  creationsIn,
  madeTouchesOf,
  makingsIn,
  mentionsOf,
  ownTouchesOf,
  propertyStem,
  returnedCallsOf,
  touchesThrough,
  type Touches,
} from './touches.js';

/** A field that a copy method carries over. */
export interface Carried {
  readonly field: Field;
  /** The read of the field on the original. */
  readonly read: Node;
}

/** A method that makes one object of a class equal to another. */
export interface CopyMethod {
  readonly method: Member;
  /** Whether it fills its own object, as `copy(source)` does, and makes none. */
  readonly isInward: boolean;
  readonly original: Touches;
  readonly copy: Touches;
  /** What the method itself reads of the original. */
  readonly carried: readonly Carried[];
}

function isInMethod({ bean, node }: Member, inner: Node): boolean {
  return contains(node, inner) && fileOf(inner) === bean.file;
}

/** Whether a read goes into the same field of another object, or into the making of one. */
function reachesCopy(read: Node, stem: string): boolean {
  if (read.type === 'Property') return true;
  for (let outer = read.parent; outer && !isFunction(outer); outer = outer.parent) {
    if (outer.type === 'NewExpression' || outer.type === 'ReturnStatement') return true;
    if (outer.type === 'ExpressionStatement')
      return nodesIn(outer, 'MemberExpression').some((node) => node !== read && propertyStem(lastName(node)) === stem);
  }
  return true;
}

function carriedBy(method: Member, { uses }: Touches): Carried[] {
  const byStem = new Map(allFieldsOf(method.bean).map((field) => [stemOf(field.name), field]));
  const carried = new Map<Field, Carried>();
  for (const use of uses.toSorted((a, b) => a.node.range[0] - b.node.range[0])) {
    const { name, node: read } = use;
    const field = byStem.get(stemOf(name)) ?? byStem.get(propertyStem(name));
    if (
      field &&
      !isWrite(use) &&
      !carried.has(field) &&
      isInMethod(method, read) &&
      reachesCopy(read, propertyStem(name))
    )
      carried.set(field, { field, read });
  }
  return [...carried.values()];
}

/** Whether a parameter may be of the method's class. A narrower type, such as `PointLike`, need not have every field. */
function mayBeOwnKind({ bean }: Member, parameter: Node): boolean {
  const words: readonly string[] = parameterTypeOf(parameter).text.match(/[\w$]+/g) ?? [];
  const { beans, unseenBase } = lineageOf(bean);
  const names = ['this', 'any', ...beans.map(({ name }) => name), unseenBase && lastName(unseenBase)];
  return words.length === 0 || words.some((word) => names.includes(word));
}

/** Whether a method gives back a new object of its class: made there, by a factory, by its base, or from its prototype. */
function makesTwin(method: Member): boolean {
  return (
    makingsIn(method).length > 0 ||
    nodesIn(method.node, 'CallExpression').some(({ callee }) => lastName(callee) === 'getPrototypeOf') ||
    returnedCallsOf(method).some((call) => receiverOf(call)?.type === 'Super' && call.arguments.length === 0)
  );
}

/** `copy()` also puts text on the clipboard and files on a disk, so the method must be seen to deal with a second object of its class. */
function copyMethodAt(method: Member): CopyMethod | [] {
  const parameters = parametersOf(method.body!);
  const [first] = parameters;
  const isMaker = makesTwin(method);
  const uses = first && mayBeOwnKind(method, first) ? usesThrough(method, mentionsOf(first)).uses : [];
  const isInward = !method.static && !isMaker && uses.some(({ kind }) => kind === 'read') && !uses.some(isWrite);
  const isOutward = !method.static && uses.some(isWrite);
  if (
    !isMaker &&
    (findMembers(method.bean, 'paste').length > 0 || (method.static ? uses.length === 0 : !isInward && !isOutward))
  )
    return [];
  const isGiven = method.static || isInward;
  if (isGiven && !first) return [];
  const original = isGiven ? touchesThrough(method, mentionsOf(first!)) : ownTouchesOf(method);
  const copy = isInward
    ? touchesThrough(method, selvesIn(method))
    : madeTouchesOf(method, parameters.slice(Number(isGiven)));
  return { method, isInward, original, copy, carried: carriedBy(method, original) };
}

export const copyMethodsOf = lazy((bean: Bean): readonly CopyMethod[] =>
  membersOf(bean)
    .filter((member) => isListedName('copiers', member.name, bean.file) && isCallable(member) && member.body)
    .flatMap(copyMethodAt),
);

/** The copy methods of a file's classes and constructor functions. */
export const copyMethodsIn = lazy((file: SourceFile): readonly CopyMethod[] =>
  classesAndConstructorsOf(file, (name) => isListedName('copiers', name, file)).flatMap(copyMethodsOf),
);

/** `check(source)` has no way to reach the copy. */
export function isOnlyChecked(original: Node): boolean {
  const call = outermost(original).parent!;
  if (call.type !== 'CallExpression' || call.arguments.length > 1) return false;
  const user = call.parent.type === 'UnaryExpression' ? call.parent.parent : call.parent;
  return user.type === 'IfStatement' || user.type === 'ExpressionStatement';
}

/** Whether the original goes where it can fill one member of the copy at most, or nothing, as a back-reference does. */
function goesIntoPart(original: Node, { method, copy }: CopyMethod): boolean {
  const call = outermost(original).parent!;
  if (call.type === 'MemberExpression') return false;
  for (let outer: Node | undefined = call; outer && outer !== method.body; outer = outer.parent) {
    if (outer.type === 'NewExpression') return !creationsIn(method).includes(outer);
    const target = outer.type === 'AssignmentExpression' ? outer.left : undefined;
    if (target && copy.uses.some(({ node }) => contains(target, node))) return true;
  }
  return isOnlyChecked(original) && !copy.uses.some((use) => use.call === call);
}

/** Whether code out of sight gets the copy and something to fill it from. */
function mayBeFilled(copy: Node): boolean {
  const user = outermost(copy).parent!;
  if (user.type === 'MemberExpression') return true;
  if (user.type !== 'CallExpression') return false;
  const others = user.arguments.filter((argument) => argument !== outermost(copy));
  return receiverOf(user)?.type === 'ThisExpression' || others.some((argument) => !constantOf(argument));
}

/** Whether the method leaves work to code that may copy anything. */
export function isOpenEnded(found: CopyMethod): boolean {
  const { original, copy, carried } = found;
  if (!original.escapes.every((node) => goesIntoPart(node, found)) || copy.escapes.some(mayBeFilled)) return true;
  // A base may copy by reflection, unless this method has to carry plain values by hand.
  const takesFromBase = original.baseCalls.some(
    (call) => !/^(Expression|Return)Statement$/.test(outermost(call).parent!.type),
  );
  return takesFromBase && !carried.some(({ read }) => /^(AssignmentExpression|Property)$/.test(read.parent!.type));
}
