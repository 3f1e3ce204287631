import { lazy } from '../lazy.js';
import { isClass, isFunction, parameterTarget, unwrap, type Node } from '../syntax/ast.js';
import { bindingOf, LONGEST_ALIAS_CHAIN } from '../syntax/bindings.js';
import { definitionOf, typeDeclarationsOf } from '../syntax/declarations.js';
import { resultsOf } from '../syntax/node-index.js';
import { fileOf } from '../syntax/source-file.js';
import { beanAt, membersNamed, membersOf, type Bean } from './bean.js';
import type { Member } from './members.js';

export interface Lineage {
  /** The bean itself, then its bases and mixins, nearest first. */
  readonly beans: readonly Bean[];
  /** The base at which the model lost sight: an import, a global, a parameter. What it declares is unknown. */
  readonly unseenBase: Node | undefined;
}

/** A class that a script or a declaration file makes global needs no import. */
function baseAt(expression: Node): Node {
  const base = definitionOf(expression);
  const global = base.type === 'Identifier' && !bindingOf(base) ? fileOf(base).project?.declarationOf(base) : undefined;
  return isClass(global) ? global : base;
}

/** The classes that `extends` brings in. `passed` holds the arguments of the mixin calls that led here. */
function follow(expression: Node, passed: Map<Node, Node>, beans: Bean[], depth: number): Node | undefined {
  if (depth > LONGEST_ALIAS_CHAIN) return expression;
  const base = baseAt(expression);
  if (isClass(base)) {
    const bean = beanAt(base);
    if (beans.includes(bean)) return expression;
    beans.push(bean);
    return base.superClass ? follow(base.superClass, passed, beans, 0) : undefined;
  }
  if (base.type === 'CallExpression') {
    const mixin = definitionOf(base.callee);
    const results = isFunction(mixin) ? resultsOf(mixin) : [];
    if (!isFunction(mixin) || results.length !== 1) return expression;
    mixin.params.forEach((parameter, at) => {
      if (base.arguments[at]) passed.set(parameterTarget(parameter), base.arguments[at]);
    });
    return follow(results[0]!, passed, beans, depth + 1);
  }
  const parameter = bindingOf(base)?.identifier;
  const argument = parameter && passed.get(parameter);
  return argument ? follow(argument, passed, beans, depth + 1) : expression;
}

function followInterfaces(bean: Bean, beans: Bean[]): Node | undefined {
  let unseen: Node | undefined;
  for (const { expression } of isClass(bean.node) ? [] : bean.node.extends) {
    const name = unwrap(expression);
    const local = name.type === 'Identifier' ? typeDeclarationsOf(name.name, name)[0] : undefined;
    const base = local?.type.startsWith('Import') ? bean.file.project?.declarationOf(name) : local;
    if (base?.type !== 'TSInterfaceDeclaration' && !isClass(base)) unseen = expression;
    else if (!beans.includes(beanAt(base))) {
      beans.push(beanAt(base));
      unseen = followInterfaces(beanAt(base), beans) ?? unseen;
    }
  }
  return unseen;
}

export const lineageOf = lazy((bean: Bean): Lineage => {
  const beans = [bean];
  if (!isClass(bean.node)) return { beans, unseenBase: followInterfaces(bean, beans) };
  return { beans, unseenBase: bean.node.superClass ? follow(bean.node.superClass, new Map(), beans, 0) : undefined };
});

function nearest(beans: readonly Bean[], name: string, isStatic: boolean): readonly Member[] {
  for (const bean of beans) {
    const members = membersNamed(bean, name, isStatic);
    if (members.length > 0) return members;
  }
  return [];
}

/** What `this.name` means: the members of the nearest class that declares the name. */
export function findMembers(bean: Bean, name: string, isStatic = false): readonly Member[] {
  return name.startsWith('#') ? membersNamed(bean, name, isStatic) : nearest(lineageOf(bean).beans, name, isStatic);
}

/** What `super.name` means. */
export function findInherited(bean: Bean, name: string, isStatic = false): readonly Member[] {
  return name.startsWith('#') ? [] : nearest(lineageOf(bean).beans.slice(1), name, isStatic);
}

/** The instance members, own and inherited, without those that are overridden. */
export const allMembersOf = lazy((bean: Bean): readonly Member[] => {
  const owners = new Map<string, Bean>();
  return lineageOf(bean).beans.flatMap((owner) =>
    membersOf(owner).filter((member) => {
      if (member.static) return false;
      if (!owners.has(member.name)) owners.set(member.name, owner);
      return member.name.startsWith('#') || owners.get(member.name) === owner;
    }),
  );
});
