import type { Field } from '../analysis/classes/fields.js';
import type { Member } from '../analysis/classes/members.js';
import { contains, lastName, outermost, receiverOf, unwrap, type Node, type NodeOf } from '../analysis/syntax/ast.js';
import { constantOf } from '../analysis/syntax/constants.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { statedResultOf, typeOfField } from '../analysis/types/declared.js';
import { typeOf } from '../analysis/types/expressions.js';
import type { Type } from '../analysis/types/type.js';
import type { Unrevived } from '../checks/serialization/persistence/revivals.js';
import type { SaveEffect } from '../checks/serialization/persistence/save-effects.js';
import { keysRestoredBy, keysSavedBy, type KeyUse } from '../checks/serialization/persistence/saved-keys.js';
import { startOf } from '../checks/serialization/persistence/settings-state.js';
import { bareName } from '../model/names.js';
import { indentAt, memberAccess, stringLiteral, styleOf } from './code-style.js';
import { insertAt, replace, type Edit } from './edit.js';
import { addDocTag, insertAfter } from './insertions.js';

/** The statement of a method's own block that holds a node, where it is one expression on one line. */
export function plainStatementOf(method: Member, node: Node): NodeOf<'ExpressionStatement'> | undefined {
  const block = method.body?.body;
  const statement =
    block?.type === 'BlockStatement' && fileOf(node) === method.bean.file
      ? block.body.find((candidate) => contains(candidate, node))
      : undefined;
  return statement?.type === 'ExpressionStatement' && !/[\r\n]/.test(textOf(statement)) ? statement : undefined;
}

export function isReadonly({ node }: Field): boolean {
  return 'readonly' in node && node.readonly === true;
}

export function markTransient({ node }: Field): Edit[] {
  return [addDocTag(node, '@transient')];
}

/** Whether TypeScript lets a value of this type have the key. */
function admitsKey(type: Type | undefined, key: string): boolean {
  if (!type || type.text === 'any' || type.text === 'unknown' || type.text === 'object') return true;
  return type.kind === 'object' && (type.values !== undefined || type.fields().some(({ name }) => name === key));
}

/** Writes a field under a key, beside the last key that the save method itself writes. */
export function saveKey(save: Member, field: Field, key = bareName(field.name)): Edit[] | undefined {
  const { file } = save.bean;
  if (file !== field.bean.file || !admitsKey(statedResultOf(save.body!), key)) return undefined;
  const value = `this${memberAccess(file, field.name)}`;
  for (const { node } of keysSavedBy(save).uses.toReversed()) {
    if (fileOf(node) !== file || !contains(save.node, node)) continue;
    if (
      node.type === 'Property' &&
      node.parent.parent.type !== 'LogicalExpression' &&
      node.parent.parent.type !== 'ConditionalExpression'
    ) {
      const isMultiline = node.parent.loc.start.line !== node.loc.start.line;
      const gap = isMultiline ? styleOf(file).newline + indentAt(file, node.range[0]) : ' ';
      return [
        insertAt(
          node.range[0],
          `${memberAccess(file, key) === `.${key}` ? key : stringLiteral(file, key)}: ${value},${gap}`,
        ),
      ];
    }
    const statement = plainStatementOf(save, node);
    if (
      statement &&
      node.type === 'MemberExpression' &&
      (!styleOf(file).typescript || admitsKey(typeOf(node.object), key))
    ) {
      return [insertAfter(statement, [`${textOf(node.object)}${memberAccess(file, key)} = ${value};`])];
    }
  }
  return undefined;
}

/** Reads a key back into its field, beside the last statement of the form `object.field = data.key`. */
export function restoreKey(restore: Member, field: Field, key = bareName(field.name)): Edit[] | undefined {
  const { file } = restore.bean;
  const type = typeOfField(field);
  if (isReadonly(field) || !/^(unset )?value$|^array$/.test(startOf(field) ?? '')) return undefined;
  for (const { node } of keysRestoredBy(restore).uses.toReversed()) {
    const statement = plainStatementOf(restore, node);
    const assignment = statement?.expression;
    if (
      assignment?.type !== 'AssignmentExpression' ||
      assignment.left.type !== 'MemberExpression' ||
      node.type !== 'MemberExpression'
    )
      continue;
    const owner = unwrap(assignment.left.object);
    if (owner.type !== 'Identifier' && owner.type !== 'ThisExpression') continue;
    const { typescript } = styleOf(file);
    const data = typeOf(node.object);
    if (typescript && (!admitsKey(data, key) || !type.text)) return undefined;
    const cast = typescript && data.kind === 'object' && data.values ? ` as ${type.text}` : '';
    const source = node.object.type === 'Identifier' ? node.object.name : `(${textOf(node.object)})`;
    return [
      insertAfter(statement!, [
        `${textOf(owner)}${memberAccess(file, field.name)} = ${source}${memberAccess(file, key)}${cast};`,
      ]),
    ];
  }
  return undefined;
}

/** Reads the key that is really saved. */
export function readSavedKey({ node }: KeyUse, key: string): Edit[] | undefined {
  const file = fileOf(node);
  if (memberAccess(file, key) !== `.${key}`) return undefined;
  if (node.type === 'Property')
    return [
      node.shorthand
        ? insertAt(node.range[0], `${key}: `)
        : replace(node.key, node.computed ? stringLiteral(file, key) : key),
    ];
  if (node.type !== 'MemberExpression' || (styleOf(file).typescript && !admitsKey(typeOf(node.object), key)))
    return undefined;
  return [replace(node.property, node.computed ? stringLiteral(file, key) : key)];
}

/** Passes further keys of the data to the constructor. */
export function passKeys(creation: NodeOf<'NewExpression'>, keys: readonly string[]): Edit[] | undefined {
  const last = creation.arguments.at(-1)!;
  const file = fileOf(creation);
  if (
    last.type !== 'MemberExpression' ||
    (styleOf(file).typescript && !keys.every((key) => admitsKey(typeOf(last.object), key)))
  )
    return undefined;
  return [insertAt(last.range[1], keys.map((key) => `, ${textOf(last.object)}${memberAccess(file, key)}`).join(''))];
}

/** Makes a save work on a copy. */
export function saveFromCopy({ node, call }: SaveEffect): Edit[] | undefined {
  if (!call) return node.type === 'CallExpression' ? [insertAt(node.arguments[0]!.range[0], '{}, ')] : undefined;
  const callee = unwrap(call.callee) as NodeOf<'MemberExpression'>;
  const takesAll =
    lastName(callee) === 'splice' && call.arguments.length === 1 && constantOf(call.arguments[0]!)?.value === 0;
  if (takesAll) return [replace(callee.property, 'slice')];
  return callee.computed || !receiverOf(call) ? undefined : [insertAt(callee.property.range[0], 'slice().')];
}

/** Saves the field that a key is named after. */
export function saveOwnField({ value }: KeyUse, field: Field): Edit[] {
  return [replace(value!, `this${memberAccess(field.bean.file, field.name)}`)];
}

/** Builds the value again from its saved form. */
export function revive({ read, type, isKeyed }: Unrevived): Edit[] | undefined {
  const { node } = read;
  // A cast says that the author takes the saved form for the real thing, so the conversion would not type-check.
  if (node.type !== 'MemberExpression' || outermost(node) !== node) return undefined;
  const opening = type === 'bigint' ? 'BigInt(' : `new ${type}(${isKeyed ? 'Object.entries(' : ''}`;
  return [insertAt(node.range[0], opening), insertAt(node.range[1], isKeyed ? '))' : ')')];
}
