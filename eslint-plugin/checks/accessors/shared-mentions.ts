import { memberAround, membersNamed, type Bean } from '../../analysis/classes/bean.js';
import type { Member } from '../../analysis/classes/members.js';
import { lazy } from '../../analysis/lazy.js';
import { thisKey } from '../../analysis/syntax/access-path.js';
import { contains, enclosingFunction, lastName, unwrap, type Call, type Node } from '../../analysis/syntax/ast.js';
import { callsNamed } from '../../analysis/syntax/calls.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { textOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { mayMerge } from '../../model/mutations.js';
import { isNamedDefault, rootOf } from './shared-objects.js';

/** A value that a member gives to something, and that by its spelling may be a shared object or hold one. */
export interface SharedMention {
  readonly user: Member;
  readonly value: Node;
  /** Nothing for the initializer of a field, and for what is merged into `this`. */
  readonly target: Node | undefined;
}

type Holding = 'object' | 'class' | 'import';

function mayMakeShared(value: Node, name = ''): boolean {
  const node = unwrap(value);
  if (node.type === 'CallExpression') return isNamedDefault(name) || lastName(node.callee) === 'freeze';
  if (node.type !== 'NewExpression') return /^(Object|Array|Member|Class)Expression$|^Identifier$/.test(node.type);
  return isNamedDefault(name) || !/[a-z]/.test(name) || /(^Map|^Set|^Date|Array)$/.test(lastName(node.callee) ?? '');
}

/** The names at the top of a file that may be objects, or lead to some. */
const holdersIn = lazy((file: SourceFile): ReadonlyMap<string, Holding> => {
  const holders = new Map<string, Holding>();
  const note = (node: Node | null | undefined): void => {
    if (node?.type === 'ExportNamedDeclaration' || node?.type === 'ExportDefaultDeclaration') note(node.declaration);
    else if (node?.type === 'ImportDeclaration')
      for (const { local } of node.specifiers) holders.set(local.name, 'import');
    else if (node?.type === 'ClassDeclaration' && node.id) holders.set(node.id.name, 'class');
    for (const { id, init } of node?.type === 'VariableDeclaration' ? node.declarations : []) {
      if (!init || !mayMakeShared(init, lastName(id))) continue;
      for (const name of id.type === 'Identifier' ? [id.name] : (textOf(id).match(/[\w$]+/g) ?? []))
        holders.set(name, 'object');
    }
  };
  file.program.body.forEach(note);
  return holders;
});

function callsItselfDefault(chain: Node): boolean {
  const inner = unwrap(chain);
  return (
    isNamedDefault(lastName(inner) ?? '') || (inner.type === 'MemberExpression' && callsItselfDefault(inner.object))
  );
}

function mayNameShared(chain: Node, bean: Bean): boolean {
  const root = rootOf(chain);
  if (root.type !== 'Identifier') return root !== chain && root.type === 'MemberExpression';
  const holding = holdersIn(bean.file).get(root.name);
  if (holding === 'import') return bean.file.project !== undefined || callsItselfDefault(chain);
  if (holding) return holding === 'object' || root !== chain;
  // A class in a function or a namespace has more around it than the top of the file.
  return (
    isNested(bean) &&
    (root.name === bean.name ||
      /^_*[A-Z]/.test(root.name) ||
      callsItselfDefault(chain) ||
      !enclosingFunction(bean.node))
  );
}

const isNested = lazy(({ node }: Bean): boolean => {
  for (let outer: Node | undefined = node.parent; outer; outer = outer.parent)
    if (/Block|Function/.test(outer.type)) return true;
  return false;
});

function mayGiveBack({ callee }: Call, { file }: Bean): boolean {
  if (callee.type === 'Identifier')
    return !!file.project || holdersIn(file).get(callee.name) !== 'import' || mayMerge(callee.name);
  return thisKey(callee) !== undefined || mayMerge(lastName(callee) ?? '');
}

function mayHoldShared(expression: Node | null | undefined, bean: Bean): boolean {
  const node = expression && unwrap(expression);
  switch (node?.type) {
    case 'Identifier':
    case 'MemberExpression':
      return mayNameShared(node, bean);
    case 'LogicalExpression':
      return mayHoldShared(node.left, bean) || mayHoldShared(node.right, bean);
    case 'ConditionalExpression':
      return mayHoldShared(node.consequent, bean) || mayHoldShared(node.alternate, bean);
    case 'AssignmentExpression':
      return mayHoldShared(node.right, bean);
    case 'SpreadElement':
      return mayHoldShared(node.argument, bean);
    case 'Property':
      return mayHoldShared(node.value, bean);
    case 'ObjectExpression':
      return node.properties.some((entry) => mayHoldShared(entry, bean));
    case 'ArrayExpression':
      return node.elements.some((item) => item?.type === 'SpreadElement' && mayHoldShared(item, bean));
    case 'CallExpression':
      // Only a function in sight, or one that merges, is known to give back what it is passed.
      if (node.arguments.length > 0)
        return mayGiveBack(node, bean) && node.arguments.some((argument) => mayHoldShared(argument, bean));
      return (
        node.callee.type === 'MemberExpression' &&
        lastName(node.callee) === 'slice' &&
        mayHoldShared(node.callee.object, bean)
      );
    default:
      return false;
  }
}

/** Few members have one, and only those are worth following through scopes. */
export const sharedMentionsOf = lazy((bean: Bean): readonly SharedMention[] => {
  const mentions: SharedMention[] = [];
  const note = (target: Node | undefined, value: Node | null): void => {
    const user = mayHoldShared(value, bean) ? memberAround(value!) : undefined;
    if (user) mentions.push({ user, target, value: value! });
    // A parameter property is a member of its own.
    const field =
      user && target?.parent?.parent?.type === 'TSParameterProperty' && membersNamed(bean, lastName(target) ?? '')[0];
    if (field) mentions.push({ user: field, target, value: value! });
  };
  const { body } = bean.node;
  for (const { left, right } of nodesIn(body, 'AssignmentExpression')) note(left, right);
  for (const { left, right } of nodesIn(body, 'AssignmentPattern')) note(left, right);
  for (const { id, init } of nodesIn(body, 'VariableDeclarator')) note(id, init);
  for (const node of body.body)
    if (node.type === 'PropertyDefinition' || node.type === 'AccessorProperty') note(undefined, node.value);
  for (const call of mergesIn(bean.file)) if (contains(body, call)) note(undefined, call);
  return mentions;
});

const mergesIn = lazy((file: SourceFile) =>
  callsNamed(file, mayMerge).filter(({ arguments: [first] }) => first?.type === 'ThisExpression'),
);
