import { findField, type Field } from '../../../analysis/classes/fields.js';
import type { Member } from '../../../analysis/classes/members.js';
import { addTo, lazy } from '../../../analysis/lazy.js';
import { thisKey } from '../../../analysis/syntax/access-path.js';
import { contains, lastName, outermost, receiverOf, unwrap, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../../../analysis/syntax/bindings.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf } from '../../../analysis/syntax/source-file.js';
import { typeOfField } from '../../../analysis/types/declared.js';
import { typeOf } from '../../../analysis/types/expressions.js';
import { isPrimitive, withoutNullish } from '../../../analysis/types/type.js';
import { stemOf } from '../../../model/names.js';
import { fieldTaking, stemSavedBy } from './key-fields.js';
import { keysRestoredBy, keysSavedBy, type KeyUse } from './saved-keys.js';
import { parameterOf } from './constructor-inputs.js';

/** A key whose saved form goes into a field as it is, where the field holds something else. */
export interface Unrevived {
  readonly read: KeyUse;
  readonly field: Field;
  /** `Date`, `Map`, `Set` or `bigint`. */
  readonly type: string;
  /** What is saved: all of it as its constructor takes it, a Map as an object, or something else, such as its keys. */
  readonly form: 'whole' | 'keyed' | 'other';
}

const CONVERSIONS = /^(toISOString|toJSON|toString|getTime|valueOf|String|Number|from|fromEntries)$/;

function isConverted(value: Node): boolean {
  return (
    value.type === 'ArrayExpression' ||
    (value.type === 'CallExpression' && CONVERSIONS.test(lastName(value.callee) ?? ''))
  );
}

function formOf(value: Node, { name }: Field, type: string): Unrevived['form'] {
  const [only, more] =
    value.type === 'ArrayExpression' ? value.elements : value.type === 'CallExpression' ? value.arguments : [];
  if (!only) return 'whole';
  const source = unwrap(only.type === 'SpreadElement' ? only.argument : only);
  const iterates =
    source.type === 'CallExpression' && lastName(source.callee) === (type === 'Map' ? 'entries' : 'values');
  if (more || stemOf(lastName(iterates ? (receiverOf(source) ?? source) : source) ?? '') !== stemOf(name))
    return 'other';
  return value.type === 'CallExpression' && lastName(value.callee) === 'fromEntries' ? 'keyed' : 'whole';
}

const accessesIn = lazy(({ node }: Member): ReadonlyMap<string | undefined, Node[]> => {
  const byName = new Map<string | undefined, Node[]>();
  for (const access of nodesIn(node, 'MemberExpression')) addTo(byName, lastName(access), access);
  return byName;
});

/** The field that a read becomes the value of, with nothing done to it on the way. */
function fieldFilledBy(read: Node, restore: Member): Field | undefined {
  const value = outermost(read);
  const user = value.parent!;
  if (user.type === 'AssignmentExpression' && user.right === value && user.left.type === 'MemberExpression') {
    const name = lastName(user.left) ?? '';
    const mentions = (accessesIn(restore).get(name) ?? []).filter((it) => it !== read);
    return mentions.length === 1 ? findField(restore.bean, name) : undefined;
  }
  const field = fieldTaking(value, restore);
  const parameter = field && parameterOf(field);
  if (!parameter) return undefined;
  const isProperty = field.node.type === 'TSParameterProperty';
  const isKept = isProperty || bindingOf(field.initialValue!) === parameter;
  return isKept && readsOf(parameter).length === (isProperty ? 0 : 1) ? field : undefined;
}

/** Where a restore forgets to turn a string back into a Date, or a list into a Set. */
export function unrevivedKeysOf(save: Member, restore: Member): Unrevived[] {
  // A reviver may have done it.
  const hasReviver = nodesIn(restore.bean.node, 'CallExpression').some(
    (call) => lastName(call.callee) === 'parse' && call.arguments.length > 1,
  );
  const writesByKey = new Map<string, KeyUse[]>();
  for (const write of keysSavedBy(save).uses) addTo(writesByKey, write.key, write);
  return (hasReviver ? [] : keysRestoredBy(restore).uses).flatMap((read) => {
    if (fileOf(read.node) !== restore.bean.file || !contains(restore.node, read.node)) return [];
    const writes = writesByKey.get(read.key) ?? [];
    const field = writes.length === 1 ? fieldFilledBy(read.node, restore) : undefined;
    if (!field || stemSavedBy(writes[0]!) !== stemOf(field.name)) return [];
    const held = withoutNullish(typeOfField(field));
    const type = isPrimitive(held, 'bigint') ? 'bigint' : held.kind === 'global' ? held.name : '';
    if (!/^(Date|Map|Set|bigint)$/.test(type)) return [];
    const value = unwrap(writes[0]!.value!);
    // JSON itself makes a string of a Date, unless the data's type says that one arrives.
    const isStringified =
      type === 'Date' && save.name === 'toJSON' && thisKey(value) === field.name && typeOf(read.node).kind !== 'global';
    return isConverted(value) || isStringified ? { read, field, type, form: formOf(value, field, type) } : [];
  });
}
