import type { Field } from '../analysis/classes/fields.js';
import type { Member } from '../analysis/classes/members.js';
import { pathOf, samePath } from '../analysis/syntax/access-path.js';
import { contains, isFunction, lastName, outermost, unwrap, type Node, type NodeOf } from '../analysis/syntax/ast.js';
import { constantOf } from '../analysis/syntax/constants.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { typeFromAnnotation } from '../analysis/types/annotations.js';
import { statedResultOf, statedTypeOf } from '../analysis/types/declared.js';
import { typeOf } from '../analysis/types/expressions.js';
import { isNullish, isPrimitive, optionsOf, UNKNOWN, type Type } from '../analysis/types/type.js';
import { lossesIn } from '../checks/serialization/losses.js';
import type { Unrevived } from '../checks/serialization/persistence/revivals.js';
import type { SaveEffect } from '../checks/serialization/persistence/save-effects.js';
import { keysRestoredBy, keysSavedBy, type KeyUse } from '../checks/serialization/persistence/saved-keys.js';
import { startOf } from '../checks/serialization/persistence/settings-state.js';
import { collectionOf } from '../model/collections.js';
import { bareName } from '../model/names.js';
import { indentAt, literalKey, memberAccess, startsLine, stringLiteral, styleOf } from './code-style.js';
import { insertAt, replace, type Edit } from './edit.js';
import { codeOf, operandCode } from './expression-code.js';
import { addDocTag, insertAfter, startWithComments } from './insertions.js';
import { accepts, entryTypeOf, isReadonlyMember, isUsableIn, mayBeUnset, typeOfMember } from './member-access.js';
import { addArgumentAfter, addArgumentBefore, put, renameAccess, sliceBefore, wrap } from './put.js';

/** The statement of a method's own block that holds a node, where it is one expression on one line. */
export function plainStatementOf(method: Member, node: Node): NodeOf<'ExpressionStatement'> | undefined {
  const block = method.body?.body;
  const statement =
    block?.type === 'BlockStatement' && fileOf(node) === method.bean.file
      ? block.body.find((candidate) => contains(candidate, node))
      : undefined;
  return statement?.type === 'ExpressionStatement' && !/[\r\n]/.test(textOf(statement)) ? statement : undefined;
}

export function markTransient({ node }: Field): Edit[] {
  return [addDocTag(node, '@transient')];
}

/** Whether TypeScript lets a value of this type have the key. */
function admitsKey(type: Type | undefined, key: string): boolean {
  if (!type || type.text === 'any' || type.text === 'unknown' || type.text === 'object') return true;
  return type.kind === 'object' && (type.values !== undefined || type.fields().some(({ name }) => name === key));
}

/** The type that an object literal is declared or asserted to have, where it is no function's result. */
function statedTypeAround(literal: Node): Type | undefined {
  const holder = literal.parent!;
  if (holder.type === 'TSSatisfiesExpression') return typeFromAnnotation(holder.typeAnnotation);
  return holder.type === 'VariableDeclarator' ? statedTypeOf(holder) : undefined;
}

/** Writes a field under a key, beside the last key that the save method itself writes. */
export function saveKey(save: Member, field: Field, key = bareName(field.name)): Edit[] | undefined {
  const { file } = save.bean;
  if (file !== field.bean.file || !isUsableIn(save.bean, field)) return undefined;
  const type = typeOfMember(field.bean, field.name);
  // Only the author knows in what form a Map or a bigint is to be saved.
  const losses = lossesIn({ path: '', type, optional: false }, { format: 'json', file });
  if (losses.some(({ severity }) => severity === 'throws') || /Map|Set/.test(collectionOf(type) ?? ''))
    return undefined;
  const takes = (record: Type | undefined): boolean =>
    admitsKey(record, key) && (!record || accepts(entryTypeOf(record, key), type, file) !== 'no');
  if (!takes(statedResultOf(save.body!))) return undefined;
  const value = `this${memberAccess(file, field.name)}`;
  for (const { node } of keysSavedBy(save).uses.toReversed()) {
    if (fileOf(node) !== file || !contains(save.node, node)) continue;
    if (node.type === 'Property' && !/^(Logical|Conditional)/.test(outermost(node.parent).parent!.type)) {
      if (!takes(statedTypeAround(node.parent))) return undefined;
      const start = startWithComments(node);
      const gap = startsLine(file, start) ? styleOf(file).newline + indentAt(file, start) : ' ';
      return [insertAt(start, `${literalKey(file, key)}: ${value},${gap}`)];
    }
    const statement = plainStatementOf(save, node);
    if (statement && node.type === 'MemberExpression' && (!styleOf(file).typescript || takes(typeOf(node.object))))
      return [insertAfter(statement, [`${operandCode(node.object)}${memberAccess(file, key)} = ${value};`])];
  }
  return undefined;
}

/** Reads a key back into its field, beside the last statement of the form `object.field = data.key`. */
export function restoreKey(restore: Member, field: Field, key = bareName(field.name)): Edit[] | undefined {
  const { file } = restore.bean;
  const type = typeOfMember(field.bean, field.name);
  if (isReadonlyMember(field) || !isUsableIn(restore.bean, field)) return undefined;
  if (!/^(unset )?value$|^array$/.test(startOf(field) ?? '')) return undefined;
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
    const saved = entryTypeOf(data, key);
    const isCast = typescript && data.kind === 'object' && data.values && accepts(type, saved, file) !== 'yes';
    if (!isCast && accepts(type, saved, file) === 'no') return undefined;
    const source = operandCode(node.object) + memberAccess(file, key);
    const target = operandCode(assignment.left.object) + memberAccess(file, field.name);
    return [insertAfter(statement!, [`${target} = ${source}${isCast ? ` as ${type.text}` : ''};`])];
  }
  return undefined;
}

/** The type of what a pattern takes apart. */
function typeOfPattern(pattern: Node): Type | undefined {
  const holder = pattern.parent!;
  if (holder.type === 'VariableDeclarator')
    return statedTypeOf(holder) ?? (holder.init ? typeOf(holder.init) : undefined);
  return statedTypeOf(pattern);
}

/** Reads the key that is really saved. */
export function readSavedKey({ node, key: wrong }: KeyUse, key: string): Edit[] | undefined {
  const file = fileOf(node);
  if (node.type !== 'Property' && node.type !== 'MemberExpression') return undefined;
  const data = node.type === 'Property' ? typeOfPattern(node.parent) : typeOf(node.object);
  if (styleOf(file).typescript && !admitsKey(data, key)) return undefined;
  // What compiles with one key's type need not with a wider one.
  const [before, after] = [wrong, key].map((name) => (data ? entryTypeOf(data, name) : UNKNOWN));
  if (optionsOf(after!).some(isNullish) && before!.text !== '' && accepts(before!, after!, file) === 'no')
    return undefined;
  if (node.type === 'MemberExpression') return [renameAccess(node, key)];
  if (node.shorthand) return [insertAt(node.range[0], `${literalKey(file, key)}: `)];
  return [replace(node.key, node.computed ? stringLiteral(file, key) : literalKey(file, key))];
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
  return [addArgumentAfter(last, keys.map((key) => operandCode(last.object) + memberAccess(file, key)).join(', '))];
}

/** Makes a save work on a copy. Nothing where the rest of the method counts on the change. */
export function saveFromCopy({ node, call, save }: SaveEffect): Edit[] | undefined {
  if (outermost(node).parent!.type === 'ExpressionStatement') return undefined;
  if (!call) return node.type === 'CallExpression' ? [addArgumentBefore(node.arguments[0]!, '{}')] : undefined;
  const callee = unwrap(call.callee) as NodeOf<'MemberExpression'>;
  const name = lastName(callee)!;
  const isRepeated = (at: Node): boolean =>
    at !== save.body && (isFunction(at) || /^(For|While|DoWhile)/.test(at.type) || isRepeated(at.parent!));
  const list = pathOf(callee.object)!;
  const isReadAgain = nodesIn(save.body!, 'MemberExpression').some(
    (other) => other.range[0] >= call.range[1] && pathOf(other) && samePath(pathOf(other)!, list),
  );
  if (isReadAgain || (name !== 'sort' && name !== 'reverse' && isRepeated(call))) return undefined;
  const takesAll = name === 'splice' && call.arguments.length === 1 && constantOf(call.arguments[0]!)?.value === 0;
  return [takesAll ? renameAccess(callee, 'slice') : sliceBefore(callee)];
}

/** Saves the field that a key is named after. */
export function saveOwnField(save: Member, { value, key }: KeyUse, field: Field): Edit[] | undefined {
  const { file } = save.bean;
  const stated = statedResultOf(save.body!);
  const type = typeOfMember(field.bean, field.name);
  if (!isUsableIn(save.bean, field) || (stated && accepts(entryTypeOf(stated, key), type, file) === 'no'))
    return undefined;
  return [put(value!, `this${memberAccess(file, field.name)}`)];
}

/** Builds the value again from its saved form, and leaves one that is missing so. */
export function revive({ read, field, type, form }: Unrevived): Edit[] | undefined {
  const { node } = read;
  // A cast says that the author takes the saved form for the real thing, so the conversion would not type-check.
  if (node.type !== 'MemberExpression' || outermost(node) !== node || form === 'other') return undefined;
  const opening = type === 'bigint' ? 'BigInt(' : `new ${type}(${form === 'keyed' ? 'Object.entries(' : ''}`;
  const closing = form === 'keyed' ? '))' : ')';
  if (!mayBeUnset(field.bean, field.name)) return [wrap(node, opening, closing)];
  const options = optionsOf(typeOfMember(field.bean, field.name));
  const absent = options.some((option) => isPrimitive(option, 'null')) ? 'null' : 'undefined';
  return [put(node, `${textOf(node)} == null ? ${absent} : ${opening}${codeOf(node)}${closing}`, true)];
}
