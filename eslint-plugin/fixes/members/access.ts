import type { Bean } from '../../analysis/classes/bean.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { isClass, lastName, type Node } from '../../analysis/syntax/ast.js';
import { isGlobal } from '../../analysis/syntax/bindings.js';
import { nodesOf } from '../../analysis/syntax/node-index.js';
import { isElementMember } from '../../apis/dom-names.js';
import { subclassesOf } from '../member-access.js';
import { topLevelStatementOf } from './declarations.js';

/** Whether a member or a class only says that it exists: `declare` and `abstract` leave no room for code. */
export function isAmbient(node: Node): boolean {
  if (node.type.startsWith('TSAbstract')) return true;
  for (let outer: Node | undefined = node; outer; outer = outer.parent)
    if ('declare' in outer && outer.declare) return true;
  return false;
}

export function isDeclarationFile({ file }: Bean): boolean {
  return /\.d\.[cm]?ts$/.test(file.path);
}

export function superClassOf({ node }: Bean): Node | undefined {
  return (isClass(node) && node.superClass) || undefined;
}

/** Whether the class's module exports it, or what holds it. */
export function isExported({ file, node, name }: Bean): boolean {
  return (
    topLevelStatementOf(node).type.startsWith('Export') ||
    nodesOf(file, 'ExportDefaultDeclaration').some(({ declaration }) => lastName(declaration) === name) ||
    nodesOf(file, 'ExportNamedDeclaration').some(
      ({ source, specifiers }) => !source && specifiers.some(({ local }) => lastName(local) === name),
    )
  );
}

/** Whether the class inherits a member from the platform, whose classes the model does not read. */
export function inheritsFromPlatform(bean: Bean, name: string): boolean {
  const { unseenBase } = lineageOf(bean);
  const base = unseenBase && lastName(unseenBase);
  if (!base) return false;
  if (/^(HTML\w*|SVG\w*|Lit|Reactive)Element$/.test(base)) return isElementMember(name);
  const known = isGlobal(unseenBase, base) ? (globalThis as Record<string, unknown>)[base] : undefined;
  if (typeof known !== 'function' || !known.prototype) return false;
  return name in known.prototype || (base.endsWith('Error') && /^(stack|cause)$/.test(name));
}

/** Why a class cannot be given a new member of this name. `except` are members that the new one joins or replaces. */
export function clashOf(bean: Bean, name: string, except: readonly unknown[] = []): string | undefined {
  if (inheritsFromPlatform(bean, name))
    return `${bean.name} inherits a member named '${name}' from ${lastName(lineageOf(bean).unseenBase!)}.`;
  const owner = [bean, ...subclassesOf(bean)].find((it) =>
    findMembers(it, name).some((member) => !except.includes(member)),
  );
  return owner && `${owner.name} already has a member named '${name}'.`;
}
