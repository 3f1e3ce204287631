import { classDecorators, memberAround, membersOf, type Bean } from '../../analysis/classes/bean.js';
import { loopAround } from '../../analysis/flow/conditions.js';
import { escapeOf } from '../../analysis/flow/escape.js';
import { guardsOf } from '../../analysis/flow/guards.js';
import { fieldNameOf, isSelf, placeOf, rootBindingOf } from '../../analysis/flow/places.js';
import { lazy } from '../../analysis/lazy.js';
import {
  enclosingFunction,
  isClass,
  isFunction,
  keyName,
  lastName,
  outermost,
  type Node,
  type NodeOf,
} from '../../analysis/syntax/ast.js';
import { bindingOf, readsOf, tagsNamed } from '../../analysis/syntax/bindings.js';
import { stringOf } from '../../analysis/syntax/constants.js';
import { nameNodeOf } from '../../analysis/syntax/function-name.js';
import { isDocComment, tagOf } from '../../analysis/syntax/jsdoc.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { fileOf, mentions } from '../../analysis/syntax/source-file.js';
import { isListed, isListedName } from '../api-lookup.js';
import { decoratorCallee } from './components.js';
import { isComponent, isStatic, type Owner } from './owners.js';
import { isTeardownName } from './phases.js';
import { unitOfCode } from './units.js';

/** The fact by which an owner lasts as long as the program. */
export interface Permanence {
  readonly fact: 'tag' | 'root' | 'construction';
  readonly at: Node;
}

/** The nodes whose doc comment may speak for an owner: itself, and the component or hook that an effect is in. */
export function declarationsOf({ node, bean }: Owner): Node[] {
  if (bean) return [node];
  const around: Node[] = [];
  for (let outer: Node | undefined = node; outer?.parent; outer = outer.parent) {
    const isDeclaration =
      isFunction(outer) ||
      isClass(outer) ||
      outer.type === 'VariableDeclarator' ||
      outer.type === 'ExportDefaultDeclaration';
    if (isDeclaration && !(isFunction(outer) && outer.parent.type === 'CallExpression')) around.push(outer);
  }
  return around;
}

/** A component that is a whole file has no declaration, so any of its top-level doc comments may hold the tag. */
function tagOn(owner: Owner): Node | undefined {
  const file = fileOf(owner.node);
  if (!mentions(file, '@singleton')) return undefined;
  const isFile = owner.unit.parts[0] === file.program;
  const [first] = file.comments().filter(isDocComment);
  if (isFile && first?.value.includes('@singleton') && first.range[1] <= (file.program.body[0]?.range[0] ?? 0))
    return file.program.body[0];
  return declarationsOf(owner).find((node) => tagOf(node, 'singleton'));
}

/** A decorator, or the static member that it is compiled to, which a model says makes a class a root. */
function rootMarkOn(bean: Bean): Node | undefined {
  const statics = membersOf(bean)
    .filter((member) => member.static)
    .map(({ node }) => node);
  const isRootOption = ({ key, computed, value }: NodeOf<'Property'>): boolean =>
    isListedName('rootOptions', `${keyName(key, computed)}:${stringOf(value)}`, bean.file);
  return (
    classDecorators(bean).find((decorator) => isListed('roots', decoratorCallee(decorator))) ??
    [...classDecorators(bean), ...statics].flatMap((node) => nodesIn(node, 'Property')).find(isRootOption)
  );
}

/** The places that name a class or a function as a value: in its file, and with types in the others. */
function usesOfDeclaration(declaration: Node): Node[] {
  const name = isFunction(declaration) ? nameNodeOf(declaration) : 'id' in declaration ? declaration.id : undefined;
  const binding = name ? bindingOf(name) : undefined;
  if (!binding) return [];
  const file = fileOf(declaration);
  const tags = tagsNamed(file, binding.name);
  return [...new Set([...readsOf(binding), ...tags, ...(file.project?.importersOf(binding.identifier) ?? [])])].filter(
    (use) =>
      !/^(MemberExpression|TS(TypeReference|TypeQuery|QualifiedName)|Export\w+|JSXClosingElement)$/.test(
        outermost(use).parent!.type,
      ),
  );
}

/** The call that mounts an application, where a use of a component is its argument or is rendered by that. */
function rootCallAround(use: Node): Node | undefined {
  let inner = use;
  const isPlain = (node: Node): boolean =>
    /^JSX(Element|Fragment|OpeningElement)$/.test(node.type) ||
    (node.type === 'ArrowFunctionExpression' && node.expression);
  while (isPlain(inner.parent!)) inner = inner.parent!;
  const call = inner.parent;
  return call?.type === 'CallExpression' && isListed('roots', call.callee) ? call : undefined;
}

/** Whether a node runs once for its module, or fills a static field or a module's variable for all to share. */
function runsOnce(node: Node): boolean {
  const user = outermost(node).parent!;
  if (user.type === 'PropertyDefinition') return user.static;
  const holder = user.type === 'AssignmentExpression' ? rootBindingOf(placeOf(user.left)) : undefined;
  if (holder?.moduleLevel || (user.type === 'AssignmentExpression' && isStatic(user)))
    return (
      (user as NodeOf<'AssignmentExpression'>).operator !== '=' || guardsOf(node).length > 0 || !enclosingFunction(node)
    );
  return !enclosingFunction(node) && !loopAround(node) && !memberAround(node);
}

function soleConstructionOf(owner: Owner): Node | undefined {
  if (isComponent(owner)) return undefined;
  // A literal that is passed on, or is put on a prototype, may be the pattern of many objects.
  if (owner.kind === 'object')
    return runsOnce(owner.node) && outermost(owner.node).parent!.type === 'VariableDeclarator' ? owner.node : undefined;
  const isOwn = (callee: Node): boolean =>
    isSelf(callee) || fieldNameOf(callee) === 'constructor' || (!!owner.bean && lastName(callee) === owner.bean.name);
  const inner = nodesIn(owner.node, 'NewExpression')
    .map(({ callee }) => callee)
    .filter(isOwn);
  const [use, other] = new Set([...usesOfDeclaration(owner.node), ...inner]);
  const made = use && outermost(use).parent;
  return made?.type === 'NewExpression' && made.callee === use && !other && runsOnce(made) ? made : undefined;
}

/** Whether a module ends its one object by itself, and not in answer to an event such as the page's end. */
function isEndedByModule(made: Node): boolean {
  const file = fileOf(made);
  return escapeOf(unitOfCode(file.program), made).uses.some(
    (use) =>
      use.kind === 'member' &&
      !!use.call &&
      isTeardownName(use.name ?? '', file) &&
      enclosingFunction(use.at)?.parent.type !== 'CallExpression',
  );
}

export const permanenceOf = lazy((owner: Owner): Permanence | undefined => {
  const tag = tagOn(owner);
  if (tag) return { fact: 'tag', at: tag };
  const uses = isComponent(owner) ? declarationsOf(owner).slice(-2).flatMap(usesOfDeclaration) : [];
  const mounts = uses.map(rootCallAround);
  const root = (owner.bean && rootMarkOn(owner.bean)) ?? (mounts.every(Boolean) ? mounts[0] : undefined);
  if (root) return { fact: 'root', at: root };
  const made = soleConstructionOf(owner);
  return made && !isEndedByModule(made) ? { fact: 'construction', at: made } : undefined;
});
