// An expression's parentheses and comments, which its node leaves out and an edit must respect.
import type { Node, Range } from '../analysis/syntax/ast.js';
import { firstFrom, nodesIn } from '../analysis/syntax/node-index.js';
import { fileOf, textOf, type SourceFile } from '../analysis/syntax/source-file.js';

const CAST = /^\*\s*@(type|satisfies)\b/;

/** The offset of the first character from an offset on that is neither white space nor in a comment. */
export function codeFrom(file: SourceFile, offset: number): number {
  const comments = file.comments();
  for (let at = firstFrom(comments, offset); ; offset = comments[at++]!.range[1]) {
    while (/\s/.test(file.text[offset] ?? '')) offset++;
    if (comments[at]?.range[0] !== offset) return offset;
  }
}

/** Where the code before an offset ends. */
export function codeEndBefore(file: SourceFile, offset: number): number {
  const comments = file.comments();
  for (let at = firstFrom(comments, offset) - 1; ; offset = comments[at--]!.range[0]) {
    const end = comments[at]?.range[1];
    while (offset !== end && /\s/.test(file.text[offset - 1] ?? '')) offset--;
    if (offset !== end) return offset;
  }
}

/** Where the punctuator after a left operand or an object starts. */
export function punctuatorAfter(node: Node): number {
  const file = fileOf(node);
  let offset = codeFrom(file, node.range[1]);
  while (file.text[offset] === ')') offset = codeFrom(file, offset + 1);
  return offset;
}

/** Whether the parentheses nearest to a node's parent are that parent's own, as in `f(x)` and `if (x)`. */
function isInOwnParentheses(node: Node): boolean {
  const parent = node.parent!;
  switch (parent.type) {
    case 'CallExpression':
    case 'NewExpression':
      return parent.callee !== node && parent.arguments.length === 1;
    case 'IfStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'SwitchStatement':
    case 'WithStatement':
    case 'ImportExpression':
      return true;
    default:
      return false;
  }
}

/** An offset, or the start of the JSDoc cast that belongs to the parenthesis there. */
export function startWithCast(file: SourceFile, offset: number): number {
  const comment = file.comments()[firstFrom(file.comments(), offset) - 1];
  const isCast = comment?.type === 'Block' && CAST.test(comment.value) && file.text[offset] === '(';
  return isCast && file.text.slice(comment.range[1], offset).trim() === '' ? comment.range[0] : offset;
}

/** The range of an expression with the parentheses and JSDoc casts around it. */
export function outerRange(node: Node): Range {
  const file = fileOf(node);
  const layers: Range[] = [node.range];
  let close = 0;
  for (;;) {
    const [start, end] = layers.at(-1)!;
    const [before, after] = [codeEndBefore(file, start) - 1, codeFrom(file, end)];
    if (file.text[before] !== '(' || file.text[after] !== ')') break;
    layers.push([before, (close = after) + 1]);
  }
  // After a trailing comma, the parenthesis of a call was not reached.
  const isCall = /^(Call|New|Import)Expression$/.test(node.parent!.type);
  if (layers.length > 1 && isInOwnParentheses(node) && (!isCall || close + 1 === node.parent!.range[1])) layers.pop();
  const [start, end] = layers.at(-1)!;
  return [startWithCast(file, start), end];
}

export function isParenthesized(node: Node): boolean {
  return outerRange(node)[1] > node.range[1];
}

/** Code to write a second time: without its comments, other than casts, and on one line where that is safe. */
export function codeOf(node: Node, [start, end]: Range = node.range): string {
  const file = fileOf(node);
  const comments = file.comments();
  let code = '';
  for (const { range, type, value } of comments.slice(firstFrom(comments, start), firstFrom(comments, end))) {
    if (type === 'Block' && CAST.test(value)) continue;
    code += file.text.slice(start, range[0]).replace(/[ \t]+$/, '');
    start = range[1];
    if (/[\w$]/.test(code.at(-1) ?? '') && /[\w$]/.test(file.text[start] ?? '')) code += ' ';
  }
  code += file.text.slice(start, end);
  // In a template a line break is text, and between braces it may stand for a semicolon.
  if (/[`{]|\\\r?\n/.test(code.replace(/\/\*\*.*?\*\//g, ''))) return code;
  return code.replace(/(?<=[([.])\s*\n\s*|\s*\n\s*(?=[)\]]|\??\.)/g, '').replace(/\s*\n\s*/g, ' ');
}

/** A node's code with its JSDoc cast, or else in parentheses if it needs them. */
function guarded(node: Node, needsParentheses: boolean): string {
  const range = outerRange(node);
  if (range[1] > node.range[1] && fileOf(node).text[range[0]] === '/') return codeOf(node, range);
  return needsParentheses ? `(${codeOf(node)})` : codeOf(node);
}

/** Whether `.name` can follow a node's code. */
export function takesMember({ type }: Node): boolean {
  return /^(Identifier|Super|(This|Member|Call|Array|TSNonNull)Expression)$/.test(type);
}

/** Code for a node, to put before `.name` or beside any operator. */
export function operandCode(node: Node): string {
  return guarded(node, !takesMember(node));
}

/** Code for a node, to pass as an argument or to assign. */
export function argumentCode(node: Node): string {
  return guarded(node, node.type === 'SequenceExpression');
}

/** Whether it may matter how often an expression is evaluated, or when. */
export function hasEffects(node: Node): boolean {
  return (
    ['CallExpression', 'AssignmentExpression', 'UpdateExpression', 'AwaitExpression', 'YieldExpression'] as const
  ).some((type) => nodesIn(node, type).length > 0);
}

/** Whether the code that starts at `next` stays a statement of its own when it comes right after what ends at `end`. */
export function isParted({ text }: SourceFile, end: number, next: number): boolean {
  if (end === 0 || /[;{]/.test(text[end - 1]!) || /[;}]/.test(text[next] ?? ';')) return true;
  return text.slice(end, next).includes('\n') && !/[[(`+\-/<*]/.test(text[next]!);
}

/** Code for a node that moves elsewhere as an argument or a value, with the comments in it. */
export function movedCode(node: Node): string {
  return node.type === 'SequenceExpression' ? `(${textOf(node)})` : textOf(node);
}
