// Bindings from a scope analysis that the parser has made anyway.
import type { TSESLint } from '@typescript-eslint/utils';
import { lazy } from '../../lazy.js';
import type { Node } from '../ast.js';
import { isOutOfSight, type Binding, type Resolver } from './binding.js';

const KINDS: Record<string, Binding['kind'] | undefined> = {
  Variable: 'variable',
  Parameter: 'parameter',
  FunctionName: 'function',
  ClassName: 'class',
  ImportBinding: 'import',
  TSEnumName: 'enum',
};

const bindingOfVariable = lazy(({ name, defs, scope, references }: TSESLint.Scope.Variable): Binding | undefined => {
  const definition = defs.findLast(({ type }) => type !== 'Type' && type !== 'TSModuleName');
  if (definition?.name.type !== 'Identifier') return undefined;
  const { type, block } = scope.variableScope;
  const kind = KINDS[definition.type] ?? 'other';
  // Only typescript-eslint tells types from values.
  const isOfValue = (use: { isValueReference?: boolean }): boolean => use.isValueReference !== false;
  return {
    name,
    kind,
    identifier: definition.name,
    declaration: definition.node,
    moduleLevel: kind !== 'parameter' && (block.type === 'Program' || type === 'tsModule'),
    reads: () => references.filter((use) => use.isRead() && isOfValue(use)).map(({ identifier }) => identifier),
    writes: () =>
      references
        .filter((use) => use.identifier !== definition.name && use.isWrite())
        .map(({ identifier }) => identifier),
  };
});

/** The commonest nodes between a name and its scope. Asking the scope manager about each would cost a look-up. */
const NEVER_A_SCOPE: ReadonlySet<string> = new Set([
  ...['Identifier', 'MemberExpression', 'CallExpression', 'BinaryExpression', 'LogicalExpression', 'Property'],
  ...['AssignmentExpression', 'ExpressionStatement', 'IfStatement', 'ReturnStatement', 'VariableDeclarator'],
  'VariableDeclaration',
]);

export function resolverOver(scopes: TSESLint.Scope.ScopeManager): Resolver {
  return (name, from) => {
    let scope: TSESLint.Scope.Scope | null = null;
    for (let node: Node | undefined = from; node && !scope; node = node.parent)
      if (!NEVER_A_SCOPE.has(node.type)) scope = scopes.acquire(node, true);
    for (; scope; scope = scope.upper) {
      const variable = scope.set.get(name);
      // A class declaration is bound twice, inside and around it; the outer binding stands for both.
      if (!variable || (scope.type === 'class' && scope.block.type === 'ClassDeclaration')) continue;
      const binding = bindingOfVariable(variable);
      if (binding && !isOutOfSight(binding.identifier, scope.block, from)) return binding;
    }
    return undefined;
  };
}
