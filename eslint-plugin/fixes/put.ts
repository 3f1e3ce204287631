// Edits to one expression that keep the code around it meaning the same.
import type { Node, NodeOf } from '../analysis/syntax/ast.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { memberAccess, stringLiteral } from './code-style.js';
import { insertAt, replace, type Edit } from './edit.js';
import {
  codeEndBefore,
  isParenthesized,
  movedCode,
  outerRange,
  punctuatorAfter,
  startWithCast,
  takesMember,
} from './expression-code.js';

/** Whether any expression but a comma expression can stand in a node's place. */
function takesAnyExpression(node: Node): boolean {
  const parent = node.parent!;
  switch (parent.type) {
    case 'CallExpression':
    case 'NewExpression':
      return parent.callee !== node;
    case 'MemberExpression':
      return parent.object !== node;
    case 'ConditionalExpression':
      return parent.test !== node;
    default:
      return !/^(Logical|Binary|Unary|Update|Await|Chain|TaggedTemplate)Expression$|^TS/.test(parent.type);
  }
}

/** How code would be misread in the place of a node that starts a statement or the body of an arrow function. */
function hazardAt(node: Node, text: string): 'block' | 'continuation' | undefined {
  let outer = node;
  while (outer.parent?.range[0] === node.range[0] && outer.type !== 'ExpressionStatement') outer = outer.parent;
  const isBody = outer.parent?.type === 'ArrowFunctionExpression' && outer.parent.body === outer;
  const isStatement = outer.type === 'ExpressionStatement';
  if (text.startsWith('{') && (isStatement || (isBody && !isParenthesized(outer)))) return 'block';
  if (
    !isStatement ||
    !/^(\/\*.*?\*\/\s*)?[[(`]/.test(text) ||
    !/^(Block|Switch|Static|Program)/.test(outer.parent!.type)
  )
    return undefined;
  const file = fileOf(node);
  return /[;{:]/.test(file.text[codeEndBefore(file, node.range[0]) - 1] ?? ';') ? undefined : 'continuation';
}

/**
 * Puts an expression in the place of a node, which may be the shorthand entry of an object. One that `hasOperator`,
 * as `a && b` does, gets the parentheses that it needs there.
 */
export function put(node: Node, text: string, hasOperator = false): Edit {
  const parent = node.parent!;
  if (parent.type === 'Property' && parent.shorthand) return replace(node, `${textOf(node)}: ${text}`);
  if (isParenthesized(node)) return replace(node, text);
  const needsParentheses = (hasOperator && !takesAnyExpression(node)) || hazardAt(node, text) === 'block';
  const code = needsParentheses ? `(${text})` : text;
  // `return[...list]` and `of[...list]` need no space, but `returnnew Set()` does.
  const gap = /[\w$]/.test(fileOf(node).text[node.range[0] - 1] ?? '') && /^[\w$]/.test(code) ? ' ' : '';
  return replace(node, (hazardAt(node, code) === 'continuation' ? ';' : gap) + code);
}

/** Puts text around an expression, which becomes an argument or is spread. The comments in it stay. */
export function wrap(node: Node, opening: string, closing: string): Edit {
  return put(node, opening + movedCode(node) + closing);
}

/** Makes an access name another member of its object. */
export function renameAccess(access: NodeOf<'MemberExpression'>, name: string): Edit {
  const file = fileOf(access);
  const written = memberAccess(file, name);
  if (access.computed && !name.startsWith('#')) return replace(access.property, stringLiteral(file, name));
  if (!access.computed && written.startsWith('.')) return replace(access.property, name);
  const key = access.optional ? `?.${written.replace(/^\./, '')}` : written;
  return replace([punctuatorAfter(access.object), access.range[1]], key);
}

/** Makes `list.slice().forEach` of `list.forEach`. */
export function sliceBefore(access: NodeOf<'MemberExpression'>): Edit {
  const at = punctuatorAfter(access.object);
  if (!access.optional) return insertAt(at, '.slice()');
  return replace([at, at + '?.'.length], access.computed ? '?.slice()' : '?.slice().');
}

/** Makes an expression give a copy of its array. */
export function sliced(list: Node): Edit {
  return takesMember(list) ? insertAt(list.range[1], '.slice()') : wrap(list, '[...', ']');
}

export function addArgumentBefore(argument: Node, code: string): Edit {
  return insertAt(outerRange(argument)[0], `${code}, `);
}

export function addArgumentAfter(argument: Node, code: string): Edit {
  return insertAt(outerRange(argument)[1], `, ${code}`);
}

/** Replaces the operator between two operands, and keeps the brackets and comments around it. */
export function replaceOperator(node: NodeOf<'BinaryExpression' | 'LogicalExpression'>, operator: string): Edit {
  const start = punctuatorAfter(node.left);
  return replace([start, start + node.operator.length], operator);
}

/** Puts a keyword or an `if` before a statement, and before the JSDoc cast that it starts with. */
export function prefixStatement(statement: Node, prefix: string): Edit {
  const file = fileOf(statement);
  const [start] = statement.range;
  const cast = startWithCast(file, start);
  // A line break after `return` or `throw` would end the statement.
  return insertAt(file.text.slice(cast, start).includes('\n') ? start : cast, prefix);
}
