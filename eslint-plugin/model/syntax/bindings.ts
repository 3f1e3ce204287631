import type { TSESLint } from '@typescript-eslint/utils';
import { lazy } from '../lazy.js';
import { isFunction, keyName, unwrap, type FunctionNode, type Node, type NodeOf } from './ast.js';
import { fileOf } from './source-file.js';

/** A name that the file declares. Two identifiers mean the same thing when they have the same binding. */
export interface Binding {
  readonly name: string;
  readonly kind: 'variable' | 'parameter' | 'function' | 'class' | 'import' | 'enum' | 'other';
  readonly identifier: NodeOf<'Identifier'>;
  /** The declarator, the function that has the parameter, the import specifier, or the declaration itself. */
  readonly declaration: Node;
  /** Whether it is declared outside every function, and so lives as long as the program. */
  readonly moduleLevel: boolean;
  readonly references: Variable['references'];
}

type Variable = TSESLint.Scope.Variable;

const KINDS: Record<string, Binding['kind'] | undefined> = {
  Variable: 'variable',
  Parameter: 'parameter',
  FunctionName: 'function',
  ClassName: 'class',
  ImportBinding: 'import',
  TSEnumName: 'enum',
};

const bindingOfVariable = lazy((variable: Variable): Binding | undefined => {
  const definition = variable.defs.findLast(({ type }) => type !== 'Type' && type !== 'TSModuleName');
  if (definition?.name.type !== 'Identifier') return undefined;
  const { type, block } = variable.scope.variableScope;
  return {
    name: variable.name,
    kind: KINDS[definition.type] ?? 'other',
    identifier: definition.name,
    declaration: definition.node,
    moduleLevel: block.type === 'Program' || type === 'tsModule',
    references: variable.references,
  };
});

/** The commonest nodes between a name and its scope. Asking the scope manager about each would cost a look-up. */
const NEVER_A_SCOPE: ReadonlySet<string> = new Set([
  ...['Identifier', 'MemberExpression', 'CallExpression', 'BinaryExpression', 'LogicalExpression', 'Property'],
  ...['AssignmentExpression', 'ExpressionStatement', 'IfStatement', 'ReturnStatement', 'VariableDeclarator'],
  'VariableDeclaration',
]);

/** The binding of a value's name as seen from a node, or nothing for a global. */
export function lookUp(name: string, from: Node): Binding | undefined {
  const scopes = fileOf(from).scopes();
  let scope: TSESLint.Scope.Scope | null = null;
  for (let node: Node | undefined = from; node && !scope; node = node.parent)
    if (!NEVER_A_SCOPE.has(node.type)) scope = scopes.acquire(node, true);
  for (; scope; scope = scope.upper) {
    const variable = scope.set.get(name);
    // A class declaration is bound twice, inside and around it; the outer binding stands for both.
    if (!variable || (scope.type === 'class' && scope.block.type === 'ClassDeclaration')) continue;
    const binding = bindingOfVariable(variable);
    if (binding) return binding;
  }
  return undefined;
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

/** The identifiers that read a binding. */
export function readsOf(binding: Binding): Node[] {
  return binding.references.filter((reference) => reference.isRead()).map(({ identifier }) => identifier);
}

/** The identifiers that write a binding, other than in its declaration. */
export const reassignmentsOf = lazy((binding: Binding): readonly Node[] =>
  binding.references
    .filter((reference) => reference.identifier !== binding.identifier && reference.isWrite())
    .map(({ identifier }) => identifier),
);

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
