import { lazy } from '../analysis/lazy.js';
import { isFunction, keyName, lastName, propertyValue, unwrap, type Node } from '../analysis/syntax/ast.js';
import { valueOf } from '../analysis/syntax/bindings.js';
import { callsNamed } from '../analysis/syntax/calls.js';
import { stringOf } from '../analysis/syntax/constants.js';
import { nodesOf } from '../analysis/syntax/node-index.js';
import { mentions, type SourceFile } from '../analysis/syntax/source-file.js';

/** What an object literal, an assignment or a descriptor puts under a name. */
export interface Entry {
  readonly name: string;
  readonly kind: 'value' | 'getter' | 'setter';
  readonly value: Node;
}

const KINDS = { init: 'value', get: 'getter', set: 'setter' } as const;

export function entriesIn(node: Node | undefined): Entry[] {
  const object = node && unwrap(node);
  return (object?.type === 'ObjectExpression' ? object.properties : []).flatMap((entry) => {
    const name = entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined;
    return entry.type === 'Property' && name !== undefined
      ? { name, kind: KINDS[entry.kind], value: unwrap(entry.value) }
      : [];
  });
}

function describedBy(name: string | undefined, descriptor: Node | undefined): Entry[] {
  if (name === undefined || descriptor?.type !== 'ObjectExpression') return [];
  return (['get', 'set'] as const).flatMap((key) => {
    const value = propertyValue(descriptor, key);
    return value && lastName(value) !== 'undefined' ? { name, kind: KINDS[key], value: unwrap(value) } : [];
  });
}

/** Entries that one statement puts on a prototype. */
export interface PrototypeEntries {
  /** `F` in `F.prototype`. */
  readonly constructorName: Node;
  readonly entries: readonly Entry[];
}

/** The accessors, functions and new objects that a file puts on prototypes. */
export const prototypeEntriesIn = lazy((file: SourceFile): readonly PrototypeEntries[] => {
  const found: PrototypeEntries[] = [];
  if (!mentions(file, '.prototype')) return found;
  const add = (target: Node, entries: readonly Entry[]): void => {
    const prototype = entries.length > 0 ? valueOf(target) : undefined;
    if (prototype?.type === 'MemberExpression' && lastName(prototype) === 'prototype')
      found.push({ constructorName: prototype.object, entries });
  };
  for (const { left, right } of nodesOf(file, 'AssignmentExpression')) {
    if (left.type !== 'MemberExpression' || left.object.type === 'ThisExpression') continue;
    const [name, value] = [lastName(left), unwrap(right)];
    if (name === 'prototype') add(left, entriesIn(value.type === 'CallExpression' ? value.arguments.at(-1) : value));
    else if (name !== undefined && (isFunction(value) || /^(Array|Object|New)Expression$/.test(value.type)))
      add(left.object, [{ name, kind: 'value', value }]);
  }
  for (const { callee, arguments: args } of callsNamed(file, [
    'assign',
    'extend',
    'defineProperty',
    'defineProperties',
  ])) {
    const [target, second, third] = args;
    if (!target || !second) continue;
    if (lastName(callee) === 'defineProperty') add(target, describedBy(stringOf(second), third));
    else if (lastName(callee) !== 'defineProperties') add(target, args.slice(1).flatMap(entriesIn));
    else
      add(
        target,
        entriesIn(second).flatMap(({ name, value }) => describedBy(name, value)),
      );
  }
  return found;
});
