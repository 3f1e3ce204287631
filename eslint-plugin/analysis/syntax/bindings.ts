import { lazy } from '../lazy.js';
import { isFunction, keyName, unwrap, type FunctionNode, type Node } from './ast.js';
import { nodesOf } from './node-index.js';
import type { Binding } from './scopes/binding.js';
import { fileOf, type SourceFile } from './source-file.js';

export type { Binding };

/** The binding of a value's name as seen from a node, or nothing for a global. */
export function lookUp(name: string, from: Node): Binding | undefined {
  return fileOf(from).resolve(name, from);
}

export function bindingOf(node: Node): Binding | undefined {
  const inner = unwrap(node);
  return inner.type === 'Identifier' ? lookUp(inner.name, inner) : undefined;
}

/** Whether a node is the global of that name, and not something of the file's own. */
export function isGlobal(node: Node, name: string): boolean {
  const inner = unwrap(node);
  return inner.type === 'Identifier' && inner.name === name && !bindingOf(inner);
}

/** Whether a name is imported from a module that a pattern matches. */
export function isImportedFrom(node: Node, source: RegExp): boolean {
  const statement = bindingOf(node)?.declaration.parent;
  return statement?.type === 'ImportDeclaration' && source.test(statement.source.value);
}

/** The identifiers that read a binding. */
export function readsOf(binding: Binding): Node[] {
  return binding.reads();
}

/** The identifiers that write a binding, other than in its declaration. */
export const reassignmentsOf = lazy((binding: Binding): readonly Node[] => binding.writes());

/** Where a name that never changes got its value: `source`, then these keys (`const { a: { b } } = source`). */
export interface Origin {
  readonly source: Node;
  readonly keys: readonly string[];
}

export const originOf = lazy((binding: Binding): Origin | undefined => {
  const { declaration } = binding;
  if (declaration.type !== 'VariableDeclarator' || !declaration.init) return undefined;
  if (reassignmentsOf(binding).length > 0) return undefined;
  const keys: string[] = [];
  for (let target: Node = binding.identifier; target !== declaration.id;) {
    const entry: Node = target.parent!;
    const key = entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined;
    if (key === undefined) return undefined;
    keys.unshift(key);
    target = entry.parent!;
  }
  return { source: declaration.init, keys };
});

/** No real chain of aliases is this long, but a cyclic one is. */
export const LONGEST_ALIAS_CHAIN = 16;

/** Follows names that never change back to the expression that they stand for. */
export function valueOf(node: Node): Node {
  let value = unwrap(node);
  for (let step = 0; step < LONGEST_ALIAS_CHAIN; step++) {
    const binding = bindingOf(value);
    const origin = binding && originOf(binding);
    if (!origin || origin.keys.length > 0) break;
    value = unwrap(origin.source);
  }
  return value;
}

/** The function of this file that an expression is, or names. */
export function functionOf(node: Node): FunctionNode | undefined {
  const value = valueOf(node);
  if (isFunction(value)) return value;
  const binding = bindingOf(value);
  return binding?.kind === 'function' && isFunction(binding.declaration) ? binding.declaration : undefined;
}

/** The JSX tags of a name, which not every parser counts as reads. */
export function tagsNamed(file: SourceFile, name: string): Node[] {
  return nodesOf(file, 'JSXOpeningElement').flatMap(({ name: tag }) =>
    tag.type === 'JSXIdentifier' && tag.name === name ? tag : [],
  );
}
