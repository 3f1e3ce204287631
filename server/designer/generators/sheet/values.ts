import { lastName, unwrap, type Node } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { isGlobal } from '../../../../eslint-plugin/analysis/syntax/bindings.js';
import { constantOf } from '../../../../eslint-plugin/analysis/syntax/constants.js';
import { definitionOf, isFreeze } from '../../../../eslint-plugin/analysis/syntax/declarations.js';
import { textOf, type SourceFile } from '../../../../eslint-plugin/analysis/syntax/source-file.js';
import { stringLiteral } from '../../../../eslint-plugin/fixes/code-style.js';
import { isRefusal, refuse, type Refusal } from '../../../../eslint-plugin/fixes/members/outcome.js';
import type { Code } from '../enum-reference.js';
import { isCssColor } from './css-color.js';
import type { Choice, Editor } from './editors.js';

/** A checkbox's state, a list's items, and otherwise text: a number as typed, a string itself, a choice's label. */
export type Value = boolean | string | Value[];

/** The expression inside casts and `Object.freeze`, which stay when it is rewritten. */
export function bareValue(node: Node): Node {
  const inner = unwrap(node);
  return inner.type === 'CallExpression' && isFreeze(inner) && inner.arguments[0]
    ? bareValue(inner.arguments[0])
    : inner;
}

function isNumeral(node: Node): boolean {
  if (node.type === 'UnaryExpression') return /^[-+]$/.test(node.operator) && isNumeral(node.argument);
  if (node.type === 'Literal') return typeof node.value === 'number' || typeof node.value === 'bigint';
  return isGlobal(node, 'Infinity') || isGlobal(node, 'NaN');
}

function choiceAt(choices: readonly Choice[], node: Node): Choice | undefined {
  if (node.type === 'MemberExpression') return choices.find(({ member }) => member && member === lastName(node));
  const constant = constantOf(node);
  return constant && choices.find((choice) => choice.constant === constant.value);
}

/** Whether an expression spells its value out, so that nothing is lost when another is written over it. */
export function isLiteral(expression: Node, editor?: Editor): boolean {
  const node = bareValue(expression);
  switch (node.type) {
    case 'Literal':
      return true;
    case 'TemplateLiteral':
      return node.expressions.length === 0;
    case 'ArrayExpression':
      return node.elements.every((item) => item && isLiteral(item, editor?.kind === 'list' ? editor.item : undefined));
    case 'MemberExpression':
      return (
        definitionOf(node).type === 'TSEnumMember' ||
        (editor?.kind === 'choice' && choiceAt(editor.choices, node)?.code.text === textOf(node))
      );
    default:
      return isNumeral(node) || isGlobal(node, 'undefined');
  }
}

/** What an editor shows for a literal. Nothing where it cannot show it, as a text box cannot show `null`. */
export function readValue(editor: Editor, expression: Node): Value | undefined {
  const node = bareValue(expression);
  const constant = constantOf(node)?.value;
  switch (editor.kind) {
    case 'checkbox':
      return typeof constant === 'boolean' ? constant : undefined;
    case 'text':
    case 'color':
      if (typeof constant === 'number' && editor.kind === 'color') return `#${constant.toString(16).padStart(6, '0')}`;
      return typeof constant === 'string' ? constant : undefined;
    case 'number':
      if (!isNumeral(node)) return choiceAt(editor.words, node)?.label;
      return constant === undefined || editor.bigint ? textOf(node).replace(/n$/, '') : String(constant);
    case 'choice':
      return choiceAt(editor.choices, node)?.label;
    case 'list': {
      if (node.type !== 'ArrayExpression') return undefined;
      const items = node.elements.map((item) => (item ? readValue(editor.item, item) : undefined));
      return items.every((item) => item !== undefined) ? items : undefined;
    }
  }
}

const DECIMAL = /^(\d+(_\d+)*\.?|\.\d|\d+(_\d+)*\.\d)(?:(?<=\.\d)\d*(_\d+)*)?(e[-+]?\d+)?$/i;
const WHOLE = /^(\d+(_\d+)*|0x[\da-f]+(_[\da-f]+)*|0b[01]+(_[01]+)*|0o[0-7]+(_[0-7]+)*)$/i;

function shown(value: Value): string {
  const text = JSON.stringify(value) ?? 'undefined';
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}

function numeral(typed: string, { bigint, words }: Extract<Editor, { kind: 'number' }>): string | Refusal {
  const [, sign = '', unsigned = ''] = /^(?:(-)|\+)?(.*)$/s.exec(typed.trim())!;
  // A leading zero would make it an old octal literal.
  const digits = unsigned.replace(/^[0_]+(?=\d)/, (zeros) => (zeros.startsWith('0') ? '' : zeros));
  if (bigint) return WHOLE.test(digits) ? `${sign}${digits}n` : refuse(`${shown(typed)} is not a whole number.`);
  if (digits === 'Infinity') return sign + digits;
  if (!WHOLE.test(digits) && !DECIMAL.test(digits))
    return refuse(`${shown(typed)} is not ${['a number', ...words.map(({ label }) => label)].join(' or ')}.`);
  const plain = digits.replaceAll('_', '');
  const isExact = Number.isFinite(Number(plain)) && (!WHOLE.test(digits) || BigInt(plain) === BigInt(Number(plain)));
  return isExact ? sign + digits : refuse(`${shown(typed)} is too large for a number.`);
}

/** Whether a string is of a literal type, or of a template literal type such as `${number}px`. */
function hasForm(text: string, form: string): boolean {
  const parts = form.slice(1, -1).split(/\$\{([^}]*)\}/);
  const patterns = parts.map((part, at) =>
    at % 2 === 0 ? part.replace(/[^\w\s]/g, '\\$&') : part === 'number' ? '-?(\\d+\\.?\\d*|\\.\\d+)' : '.*',
  );
  return new RegExp(`^${patterns.join('')}$`, 's').test(text);
}

function scalarCode(file: SourceFile, editor: Exclude<Editor, { kind: 'list' }>, value: Value): string | Refusal {
  if (editor.kind === 'checkbox')
    return typeof value === 'boolean' ? String(value) : refuse(`${shown(value)} is neither true nor false.`);
  if (editor.kind === 'choice')
    return refuse(`${shown(value)} is not one of ${editor.choices.map(({ label }) => label).join(', ')}.`);
  if (typeof value !== 'string') return refuse(`${shown(value)} is not text.`);
  if (editor.kind === 'number') return numeral(value, editor);
  if (editor.kind === 'text')
    return editor.forms?.every((form) => !hasForm(value, form))
      ? refuse(`${shown(value)} is none of ${editor.forms.join(', ')}.`)
      : stringLiteral(file, value);
  if (!(editor.numeric ? /^#[\da-f]{6}$/i.test(value.trim()) : isCssColor(value)))
    return refuse(`${shown(value)} is not a colour such as #3366cc.`);
  return editor.numeric ? `0x${value.trim().slice(1)}` : stringLiteral(file, value.trim());
}

/** The code for a value, and for each of its items if it is a list. */
export function writeValue(file: SourceFile, editor: Editor, value: Value): (Code & { items?: string[] }) | Refusal {
  if (editor.kind !== 'list') {
    const choices = editor.kind === 'choice' ? editor.choices : editor.kind === 'number' ? editor.words : [];
    const code = choices.find(({ label }) => label === value)?.code ?? scalarCode(file, editor, value);
    return typeof code === 'string' ? { text: code, edits: [] } : code;
  }
  if (!Array.isArray(value)) return refuse(`${shown(value)} is not a list.`);
  if (value.length !== (editor.length ?? value.length)) return refuse(`The list must have ${editor.length} items.`);
  const codes: Code[] = [];
  for (const [at, item] of value.entries()) {
    const code = writeValue(file, editor.item, item);
    if (isRefusal(code)) return refuse(`Item ${at + 1}: ${code.refused}`);
    codes.push(code);
  }
  const items = codes.map(({ text }) => text);
  const edits = new Map(codes.flatMap((code) => code.edits).map((edit) => [edit.range[0], edit]));
  return { text: `[${items.join(', ')}]`, items, edits: [...edits.values()] };
}
