// What a value is by the way that it was made, where its type does not say or cannot be seen.
import { memberOfThis } from '../../analysis/classes/bean.js';
import { findField, type Field } from '../../analysis/classes/fields.js';
import { isWrite, usesOf } from '../../analysis/classes/member-uses.js';
import { thisKey } from '../../analysis/syntax/access-path.js';
import { lastName, receiverOf, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { isGlobal, isImportedFrom, valueOf } from '../../analysis/syntax/bindings.js';
import { globalType, type Type } from '../../analysis/types/type.js';
import { isMadeObservable } from './instance-state.js';

function ownFieldAt(node: Node): Field | undefined {
  const name = thisKey(node);
  const bean = name === undefined ? undefined : memberOfThis(node)?.bean;
  return bean && findField(bean, name!);
}

/** Whether an expression is a field whose collection a library has replaced with one that JSON can save. */
export function isObservedField(node: Node): boolean {
  const field = ownFieldAt(valueOf(node));
  return !!field && isMadeObservable(field);
}

function nameOfMade(made: Node): string | undefined {
  if (made.type === 'NewExpression') return isGlobal(made.callee, 'Proxy') ? 'Proxy' : undefined;
  if (made.type === 'MemberExpression') {
    const owner = lastName(made) === 'headers' ? valueOf(made.object) : undefined;
    const request = owner?.type === 'AwaitExpression' ? owner.argument : undefined;
    return request?.type === 'CallExpression' && isGlobal(request.callee, 'fetch') ? 'Headers' : undefined;
  }
  if (made.type !== 'CallExpression') return undefined;
  const [name, receiver] = [lastName(made.callee) ?? '', receiverOf(made)];
  if (receiver)
    return /^(querySelector|getElementById|createElement)$/.test(name) && isGlobal(receiver, 'document')
      ? 'HTMLElement'
      : undefined;
  return /^(shallowR|r)eactive$/.test(name) && isImportedFrom(made.callee, /^(vue|@vue\/reactivity)$/)
    ? 'Proxy'
    : undefined;
}

/** A proxy has the type of its target, and the platform's functions have none without the checker. */
export function madeTypeOf(node: Node, format: 'json' | 'clone'): Type | undefined {
  const value = valueOf(node);
  const field = ownFieldAt(value);
  const first = field?.initialValue;
  const name = nameOfMade(first ? unwrap(first) : value);
  // A field that is assigned again may hold anything.
  if (!name || (first && usesOf(field.bean, field.name).some((use) => isWrite(use) && use.value !== first)))
    return undefined;
  // JSON reads through a proxy.
  return name !== 'Proxy' || format === 'clone' ? globalType(name, [], name) : undefined;
}
