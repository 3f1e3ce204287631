import type { Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import type { Node } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { textOf } from '../../../../eslint-plugin/analysis/syntax/source-file.js';
import { statedTypeOf, typeOfField } from '../../../../eslint-plugin/analysis/types/declared.js';
import { styleOf } from '../../../../eslint-plugin/fixes/code-style.js';
import { insertAt, replace, type Edit } from '../../../../eslint-plugin/fixes/edit.js';
import { isParenthesized, punctuatorAfter } from '../../../../eslint-plugin/fixes/expression-code.js';
import { addDocTag } from '../../../../eslint-plugin/fixes/insertions.js';
import { isRefusal, refuse, type Outcome, type Refusal } from '../../../../eslint-plugin/fixes/members/outcome.js';
import { put } from '../../../../eslint-plugin/fixes/put.js';
import { declaredPropertiesOf } from '../../../../eslint-plugin/model/declared-properties.js';
import { backingFieldOf, findProperty, type Property } from '../../../../eslint-plugin/model/properties.js';
import { defaultValueOf, type DefaultValue } from './default-value.js';
import { editorFor, type Editor } from './editors.js';
import { rewriteList } from './list-layout.js';
import { bareValue, isLiteral, readValue, writeValue, type Value } from './values.js';

export interface Row {
  readonly start: DefaultValue;
  /** Or the reason why the row is read-only. */
  readonly editor: Editor | Refusal;
  readonly value: Value | undefined;
}

/** The property of a row. One that a class lists for a library may have neither a field nor an accessor. */
export function editedProperty(bean: Bean, name: string): Property | undefined {
  return findProperty(bean, name) ?? (declaredPropertiesOf(bean).has(name) ? { bean, name } : undefined);
}

export function rowOf(property: Property): Row {
  const start = defaultValueOf(property);
  const { node, type, place } = start;
  const editor = editorFor(property, type, node && bareValue(node));
  const known = isRefusal(editor) ? undefined : editor;
  const literal = node && isLiteral(node, known) ? node : undefined;
  const value = literal && known && readValue(known, literal);
  const readOnly = (reason: Refusal): Row => ({ start, editor: reason, value });
  if (typeof place === 'object') return readOnly(place);
  if (node && !literal) return readOnly(refuse('Its default is not a literal.'));
  if (known && literal && bareValue(literal).type === 'ArrayExpression' && value === undefined)
    return readOnly(refuse('The list holds an item that its editor cannot show.'));
  return { start, editor, value };
}

function hasEmptyList(value: Value): boolean {
  return Array.isArray(value) && (value.length === 0 || value.some(hasEmptyList));
}

/** A field that takes its type from its items would lose it with the last of them. */
function keepListType(property: Property, list: Node): Edit[] {
  const field = backingFieldOf(property);
  const declared = declaredPropertiesOf(property.bean).get(property.name);
  const call = declared?.isWrapped && declared.initialValue === list ? list.parent : undefined;
  if (call?.type === 'CallExpression' && !call.typeArguments && styleOf(property.bean.file).typescript)
    return [insertAt(call.callee.range[1], `<${declared!.type.text}>`)];
  if (!field?.initialValue || bareValue(field.initialValue) !== list || statedTypeOf(field.node)) return [];
  const { text } = typeOfField(field);
  if (!styleOf(field.bean.file).typescript) return [addDocTag(field.node, `@type {${text}}`)];
  return field.member ? [insertAt(field.nameNode.range[1], `: ${text}`)] : [];
}

const FALSY = /^(false|-?0n?|''|""|``|null|undefined)$/;

/** After `options.x || false` became `options.x || true`, no caller could turn it off. With `??` one can. */
function keepFalsyArguments({ node, ors = [] }: DefaultValue, code: string): Edit[] {
  if (!FALSY.test(textOf(bareValue(node!))) || FALSY.test(code)) return [];
  return ors.flatMap((or) => {
    if (or.type !== 'LogicalExpression' && or.type !== 'AssignmentExpression') return [];
    const start = punctuatorAfter(or.left);
    // `??` does not mix with `&&` without parentheses.
    const isMixed = or.left.type === 'LogicalExpression' && or.left.operator === '&&' && !isParenthesized(or.left);
    const parentheses = isMixed ? [insertAt(or.left.range[0], '('), insertAt(or.left.range[1], ')')] : [];
    return [...parentheses, replace([start, start + '||'.length], '??')];
  });
}

/** The edits that give a property a new default. */
export function setDefault(bean: Bean, name: string, value: Value): Outcome {
  const property = editedProperty(bean, name);
  if (!property) return refuse(`${bean.name} has no property '${name}'.`);
  const { start, editor, value: old } = rowOf(property);
  if (isRefusal(editor)) return editor;
  const code = writeValue(bean.file, editor, value);
  if (isRefusal(code)) return code;
  if (JSON.stringify(old) === JSON.stringify(value)) return { edits: [] };

  if (typeof start.place === 'function') {
    const outcome = start.place(code.text);
    return isRefusal(outcome) ? outcome : { edits: [...code.edits, ...outcome.edits] };
  }
  const node = bareValue(start.node!);
  if (node.type !== 'ArrayExpression' || !code.items || !Array.isArray(old) || !Array.isArray(value))
    return { edits: [...code.edits, ...keepFalsyArguments(start, code.text), put(node, code.text)] };
  const keyOf = (item: Value): string => JSON.stringify(item);
  const wanted = code.items.map((item, at) => ({ key: keyOf(value[at]!), code: item }));
  const rewritten = replace(node, rewriteList(node, old.map(keyOf), wanted));
  return { edits: [...code.edits, ...(hasEmptyList(value) ? keepListType(property, node) : []), rewritten] };
}
