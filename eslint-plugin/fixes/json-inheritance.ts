// The `toJSON` and `fromJSON` that a class has already, and how new code can build on them.
import { constructorOf, type Bean } from '../analysis/classes/bean.js';
import { allFieldsOf, findField, type Field } from '../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../analysis/classes/inheritance.js';
import { selfUsesOf, usesIn } from '../analysis/classes/member-uses.js';
import {
  isCallable,
  isOptionalParameter,
  parametersOf,
  visibilityOf,
  type Member,
} from '../analysis/classes/members.js';
import { lastName } from '../analysis/syntax/ast.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { parameterTypeOf, resultTypeOf, statedResultOf } from '../analysis/types/declared.js';
import { subclassesOf } from './member-access.js';
import { inheritsFromPlatform, superClassOf } from './members/access.js';
import { refuse, type Refusal } from './members/outcome.js';

export interface JsonPair {
  readonly save: Member;
  readonly restore: Member;
  /** Whether `fromJSON` is typed to take something other than `toJSON` gives. */
  readonly needsCast: boolean;
}

function requiredOf(member: Member): number {
  return parametersOf(member.signatures[0]!).filter((parameter) => !isOptionalParameter(parameter)).length;
}

/** The pair of the nearest class that has one, where `X.fromJSON(x.toJSON())` is sure to be an `X`. */
export function pairOf(bean: Bean): JsonPair | undefined {
  const [[save], [restore]] = [findMembers(bean, 'toJSON'), findMembers(bean, 'fromJSON', true)];
  if (!save || !restore || !isCallable(save) || !isCallable(restore) || visibilityOf(restore) !== 'public')
    return undefined;
  const [parameter] = parametersOf(restore.signatures[0]!);
  if (!parameter || requiredOf(save) > 0 || requiredOf(restore) > 1 || restore.body?.async) return undefined;
  const result = statedResultOf(restore.signatures[0]!);
  if (result && result.text !== 'any' && (result.kind !== 'object' || result.bean !== restore.bean)) return undefined;
  const taken = parameterTypeOf(parameter).text;
  const needsCast =
    !/^(any|unknown|\*|)$|^ReturnType</.test(taken) && taken !== statedResultOf(save.signatures[0]!)?.text;
  return { save, restore, needsCast };
}

/** What a `fromJSON` constructs: its own class by name, or whichever class it is called on. */
export function madeBy(restore: Member): 'own' | 'this' | undefined {
  if (!restore.body) return 'own';
  const made = nodesIn(restore.body, 'NewExpression').map(({ callee }) => textOf(callee));
  if (made.includes('this') || usesIn(restore).some(({ viaSuper, name }) => viaSuper && name === 'fromJSON'))
    return 'this';
  return made.includes(restore.bean.name) ? 'own' : undefined;
}

/** The `toJSON` that a new one must build on, and the pair that it is part of. */
export interface Inherited {
  readonly save?: Member;
  readonly pair?: JsonPair;
}

function ownersOfHalves(bean: Bean): Bean[] {
  const halves = [findMembers(bean, 'toJSON'), findMembers(bean, 'fromJSON', true), findField(bean, 'toJSON') ?? []];
  return halves.flat().map((half) => half.bean);
}

export function inheritedBy(bean: Bean): Inherited | Refusal {
  const { name } = bean;
  const owners = ownersOfHalves(bean);
  if (owners.includes(bean) || inheritsFromPlatform(bean, 'toJSON'))
    return refuse(`${name} already has toJSON() or fromJSON().`);
  if (subclassesOf(bean).some((heir) => ownersOfHalves(heir).includes(heir)))
    return refuse(`A subclass of ${name} already has toJSON() or fromJSON().`);
  if (!owners[0]) return {};
  const [[save], [restore]] = [findMembers(bean, 'toJSON'), findMembers(bean, 'fromJSON', true)];
  const saved = save?.kind === 'method' && save.signatures.length === 1 ? resultTypeOf(save.signatures[0]!) : undefined;
  const givesObject = saved && (saved.kind === 'object' || /^(any|object|Object|)$/.test(saved.text));
  if (!givesObject || !lastName(superClassOf(bean)!))
    return refuse(`${owners[0].name} has no toJSON() that gives an object, for ${name} to add to.`);
  if (!restore) return { save };
  const pair = pairOf(bean);
  return pair && restore.kind === 'method' && !restore.signatures[0]!.typeParameters && madeBy(restore)
    ? { save, pair }
    : refuse(`${restore.bean.name}.fromJSON() is no plain constructor from JSON, for ${name} to build on.`);
}

/** Whether a class is constructed just as the base that restores it is. */
export function isConstructedLike(bean: Bean, base: Bean): boolean {
  const { beans } = lineageOf(bean);
  return beans.slice(0, beans.indexOf(base)).every((heir) => {
    const constructor = constructorOf(heir);
    const call =
      constructor && usesIn(constructor).find(({ viaSuper, name }) => viaSuper && name === 'constructor')?.call;
    if (!constructor?.body || !call) return !constructor;
    const parameters = parametersOf(constructor.body);
    return (
      call.arguments.length >= requiredOf(constructor) &&
      call.arguments.every(
        (argument, at) => parameters[at] && textOf(parameters[at]).split(/[\s:=?]/)[0] === lastName(argument),
      )
    );
  });
}

/** The fields that a `toJSON` reads, itself or through the members that it uses. */
export function fieldsSavedBy(save: Member): readonly Field[] {
  const all = allFieldsOf(save.bean);
  const reached = new Set([save]);
  const names = new Set<string>();
  for (const member of reached) {
    if (member === save && (!save.body || selfUsesOf(save).escapes.length > 0)) return all;
    for (const { name, viaSuper } of usesIn(member)) {
      names.add(name);
      const owner = viaSuper ? lineageOf(member.bean).beans[1] : member.bean;
      for (const used of owner ? findMembers(owner, name) : []) if (used.kind !== 'field') reached.add(used);
    }
  }
  return all.filter(({ name }) => names.has(name));
}
