import { membersOf, type Bean } from '../../../analysis/classes/bean.js';
import { fieldsOf, type Field } from '../../../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../../../analysis/classes/inheritance.js';
import { selfUsesOf, usesIn } from '../../../analysis/classes/member-uses.js';
import { isCallable, parametersOf, type Member } from '../../../analysis/classes/members.js';
import { lazy } from '../../../analysis/lazy.js';
import {
  isFunction,
  keyName,
  lastName,
  outermost,
  parameterTarget,
  receiverOf,
  type Call,
  type Node,
} from '../../../analysis/syntax/ast.js';
import { bindingOf, readsOf, valueOf } from '../../../analysis/syntax/bindings.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { parameterTypeOf } from '../../../analysis/types/declared.js';
import { reachedFrom } from '../../../model/call-graph.js';
import { stemOf } from '../../../model/names.js';
import { creationsIn, propertyStem } from './mentions.js';

const COPY_NAME = /^(copy|copyFrom|copyTo|clone|cloneTo|deepClone|deepCopy|duplicate)$/i;

/** A field that a copy method carries over. */
export interface Carried {
  readonly field: Field;
  /** The read of the field on the original. */
  readonly read: Node;
}

/** A method that makes one object of a class equal to another. */
export interface CopyMethod {
  readonly method: Member;
  /** Each mention of the object that is copied: the parameter of `copy(source)`, or else `this`. */
  readonly originals: readonly Node[];
  /** The stems of the original's properties that are read. */
  readonly reads: ReadonlySet<string>;
  /** Of the class's own fields. */
  readonly carried: readonly Carried[];
}

function isRead(access: Node): boolean {
  const user = outermost(access).parent!;
  return (
    access.type === 'MemberExpression' && !(user.type === 'AssignmentExpression' && user.left === outermost(access))
  );
}

/** The member access or the entries of the pattern by which a mention of the original is read. */
function readsAt(original: Node): readonly Node[] {
  const parent = outermost(original).parent!;
  const pattern = parent.type === 'VariableDeclarator' ? parent.id : original;
  return pattern.type === 'ObjectPattern' ? pattern.properties : isRead(parent) ? [parent] : [];
}

function nameRead(read: Node): string | undefined {
  return read.type === 'Property' ? keyName(read.key, read.computed) : lastName(read);
}

/** The mentions of the parameter, where the method copies from that. */
function sourcesIn(method: Member): Node[] | undefined {
  const parameter = parametersOf(method.body!)[0];
  const target = parameter && parameterTarget(parameter);
  const binding = target && bindingOf(target);
  const mentions = binding ? readsOf(binding) : target?.type === 'ObjectPattern' ? [target] : [];
  const isInward = /^copy(From)?$/i.test(method.name) && creationsIn(method).length === 0;
  return method.static || (isInward && mentions.some((it) => readsAt(it).length > 0)) ? mentions : undefined;
}

function originalsIn(method: Member): Node[] {
  const { uses, escapes } = selfUsesOf(method);
  const selves = uses.flatMap(({ node, viaSuper }) =>
    viaSuper ? [] : node.type === 'MemberExpression' ? node.object : node.parent!,
  );
  return sourcesIn(method) ?? [...selves, ...escapes];
}

/** `if (!defined(source))` only asks about its one argument. */
function isQuestion({ arguments: args, parent }: Call): boolean {
  const user = parent.type === 'UnaryExpression' ? parent.parent : parent;
  return args.length === 1 && user.type === 'IfStatement';
}

/** Whether the original as a whole goes anywhere but to the base's copy method, or back to the caller. */
function isHandedOn(original: Node): boolean {
  const node = outermost(original);
  const parent = node.parent!;
  const reads = readsAt(original);
  if (reads.length > 0) return reads.some((read) => nameRead(read) === undefined);
  if (parent.type === 'MemberExpression') return lastName(parent) === undefined;
  if (parent.type === 'CallExpression') return receiverOf(parent)?.type !== 'Super' && !isQuestion(parent);
  return !/^(Return|If)Statement$|^(Unary|Binary|Logical)Expression$/.test(parent.type);
}

/** Whether the method leaves work to code that may copy anything. */
export function isOpenEnded({ method, originals }: CopyMethod): boolean {
  const creations: readonly Node[] = creationsIn(method);
  const inHelpers = [...reachedFrom(method.bean, [method])]
    .filter((member) => member !== method && member.body && member.kind !== 'constructor')
    .flatMap((helper) => (COPY_NAME.test(helper.name) ? originalsIn(helper) : selfUsesOf(helper).escapes));
  return (
    [...originals, ...inHelpers].some(isHandedOn) ||
    usesIn(method).some(
      ({ call, name, viaSuper }) =>
        call &&
        !viaSuper &&
        (/copy|clone|serialize|json/i.test(name) || call.arguments.some((it) => creations.includes(valueOf(it)))) &&
        findMembers(method.bean, name, method.static).length === 0,
    )
  );
}

/** Whether a read goes into the same field of another object, or into the making of one. */
function reachesCopy(read: Node, stem: string): boolean {
  if (read.type === 'Property') return true;
  for (let outer = read.parent; outer && !isFunction(outer); outer = outer.parent) {
    if (outer.type === 'NewExpression' || outer.type === 'ReturnStatement') return true;
    if (outer.type.endsWith('Statement'))
      return nodesIn(outer, 'MemberExpression').some((node) => node !== read && propertyStem(lastName(node)) === stem);
  }
  return true;
}

/** Whether a parameter may be of the method's class. A narrower type, such as `PointLike`, need not have every field. */
function mayBeOwnKind({ bean }: Member, parameter: Node | undefined): boolean {
  const words: readonly string[] = (parameter && parameterTypeOf(parameter).text.match(/[\w$]+/g)) ?? [];
  const { beans, unseenBase } = lineageOf(bean);
  const names = ['this', 'any', ...beans.map(({ name }) => name), unseenBase && lastName(unseenBase)];
  return words.length === 0 || words.some((word) => names.includes(word));
}

/** Whether a parameter is an object whose members the method reaches, as against a place such as a folder. */
function isFilled(parameter: Node | undefined): boolean {
  const binding = parameter && bindingOf(parameterTarget(parameter));
  return !!binding && readsOf(binding).some((read) => outermost(read).parent!.type === 'MemberExpression');
}

/** `copy()` also puts text on the clipboard and files on a disk, so the method must be seen to deal with a second object of its class. */
function hasTwin(method: Member): boolean {
  if (creationsIn(method).length > 0 || usesIn(method).some(({ viaSuper }) => viaSuper)) return true;
  if (findMembers(method.bean, 'paste').length > 0) return false;
  const [parameter] = parametersOf(method.body!);
  if (sourcesIn(method)) return mayBeOwnKind(method, parameter);
  if (/To$/i.test(method.name)) return mayBeOwnKind(method, parameter) && isFilled(parameter);
  return nodesIn(method.node, 'CallExpression').some(({ callee }) => lastName(callee) === 'getPrototypeOf');
}

export const copyMethodsOf = lazy((bean: Bean): readonly CopyMethod[] =>
  membersOf(bean)
    .filter((member) => COPY_NAME.test(member.name) && isCallable(member) && member.body && hasTwin(member))
    .map((method) => {
      const originals = originalsIn(method);
      const byStem = new Map(fieldsOf(bean).map((field) => [stemOf(field.name), field]));
      const reads = new Set<string>();
      const carried = new Map<Field, Carried>();
      for (const read of originals.flatMap(readsAt)) {
        const stem = propertyStem(nameRead(read));
        reads.add(stem);
        const field = byStem.get(stemOf(nameRead(read) ?? '')) ?? byStem.get(stem);
        if (field && !carried.has(field) && reachesCopy(read, stem)) carried.set(field, { field, read });
      }
      return { method, originals, reads, carried: [...carried.values()] };
    }),
);
