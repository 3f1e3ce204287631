// What may be a bound on an index, by spelling alone. A trial costs far more than these questions do.
import { beansOf, membersOf, memberAround } from '../../analysis/classes/bean.js';
import { findMembers } from '../../analysis/classes/inheritance.js';
import { lazy } from '../../analysis/lazy.js';
import { thisKey } from '../../analysis/syntax/access-path.js';
import { enclosingFunction, lastName, unwrap, type FunctionNode, type Node } from '../../analysis/syntax/ast.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { fileOf, textOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { isCountName, listsSizedBy } from './lists.js';

const DEEPEST_ALIAS = 3;

/** The value of `2` or `-1`. */
export function numberAt(expression: Node): number | undefined {
  const node = unwrap(expression);
  if (node.type === 'Literal') return typeof node.value === 'number' ? node.value : undefined;
  const operand = node.type === 'UnaryExpression' && node.operator === '-' ? numberAt(node.argument) : undefined;
  return operand === undefined ? undefined : -operand;
}

/** Whether a class of the file starts a field as a list of some length, which a constant can then be the bound of. */
const hasFilledLists = lazy((file: SourceFile): boolean =>
  beansOf(file).some((bean) =>
    membersOf(bean).some(
      ({ kind, node, body }) =>
        (kind === 'constructor' || (kind === 'field' && !body)) &&
        (nodesIn(node, 'ArrayExpression').some(({ elements }) => elements.length > 1) ||
          nodesIn(node, 'NewExpression').some(({ callee }) => lastName(callee)?.endsWith('Array')) ||
          /Array(\(|\.from\()/.test(textOf(node))),
    ),
  ),
);

function valuesOfLocal(name: string, fn: FunctionNode): Node[] {
  const values: Node[] = [];
  for (const { id, init } of nodesIn(fn, 'VariableDeclarator')) {
    if (id.type === 'Identifier' && id.name === name && init) values.push(init);
    if (id.type === 'ObjectPattern')
      for (const entry of id.properties)
        if (entry.type === 'Property' && lastName(entry.value) === name) values.push(entry.key);
  }
  for (const { left, right } of nodesIn(fn, 'AssignmentExpression'))
    if (left.type === 'Identifier' && left.name === name) values.push(right);
  return values;
}

function mayBeOwnLength(access: Node, key: string, depth: number): boolean {
  const bean = memberAround(access)?.bean;
  if (!bean) return false;
  const body = findMembers(bean, key)[0]?.body?.body;
  if (!body) return hasFilledLists(bean.file) && listsSizedBy(bean).has(key);
  const only = body.type === 'BlockStatement' ? body.body[0] : undefined;
  const result = only ? only.type === 'ReturnStatement' && only.argument : body;
  return !!result && mayBeLength(result, depth + 1);
}

/** Whether an expression may be worked out from the length of a list. */
export function mayBeLength(expression: Node, depth = 0): boolean {
  const node = unwrap(expression);
  if (depth > DEEPEST_ALIAS) return false;
  switch (node.type) {
    case 'BinaryExpression':
    case 'LogicalExpression':
      return mayBeLength(node.left, depth) || mayBeLength(node.right, depth);
    case 'ConditionalExpression':
      return mayBeLength(node.consequent, depth) || mayBeLength(node.alternate, depth);
    case 'CallExpression':
      return mayBeLength(node.callee, depth) || node.arguments.some((argument) => mayBeLength(argument, depth));
    case 'MemberExpression': {
      const key = thisKey(node);
      return isCountName(lastName(node) ?? '') || (key !== undefined && mayBeOwnLength(node, key, depth));
    }
    case 'Identifier': {
      if (node.parent.type === 'Property' && node.parent.key === node) return isCountName(node.name);
      const fn = enclosingFunction(node);
      return !!fn && valuesOfLocal(node.name, fn).some((value) => mayBeLength(value, depth + 1));
    }
    default:
      return false;
  }
}

/** Whether an expression may be a constant that is the length of a list: `8`, `SLOTS - 1`. */
export function mayBeFixedLength(expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === 'BinaryExpression') return mayBeFixedLength(node.left);
  const isConstant = (numberAt(node) ?? 0) > 0 || /^[#_]?[A-Z]/.test(lastName(node) ?? '');
  return isConstant && hasFilledLists(fileOf(node));
}
