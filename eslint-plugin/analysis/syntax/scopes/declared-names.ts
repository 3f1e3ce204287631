// The names of values that each scope declares, read from the scope's own statements.
import { addTo, lazy } from '../../lazy.js';
import { isFunction, type Node, type NodeOf } from '../ast.js';
import { enumMembers } from '../declarations.js';
import { nodesOf } from '../node-index.js';
import { fileOf, type SourceFile } from '../source-file.js';
import type { Binding } from './binding.js';

export type Declared = Pick<Binding, 'kind' | 'identifier' | 'declaration'>;
type Variables = NodeOf<'VariableDeclaration'>;

/** A function's body is no scope of its own: its names are the function's. */
export function isScope(node: Node): boolean {
  switch (node.type) {
    case 'BlockStatement':
      return !isFunction(node.parent);
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'FunctionDeclaration':
    case 'Program':
    case 'ForStatement':
    case 'ForOfStatement':
    case 'ForInStatement':
    case 'SwitchStatement':
    case 'CatchClause':
    case 'ClassExpression':
    case 'StaticBlock':
    case 'TSModuleBlock':
    case 'TSEnumDeclaration':
    case 'TSEmptyBodyFunctionExpression':
    case 'TSDeclareFunction':
    case 'TSFunctionType':
    case 'TSConstructorType':
    case 'TSMethodSignature':
    case 'TSCallSignatureDeclaration':
    case 'TSConstructSignatureDeclaration':
      return true;
    default:
      return false;
  }
}

/** The scope that a `var` at or under a node is hoisted to. A field's initializer counts as a function. */
export function hoistingScopeOf(node: Node): Node {
  let scope = node;
  while (scope.parent && !('params' in scope) && !/^(StaticBlock|TSModuleBlock|PropertyDefinition)$/.test(scope.type))
    scope = scope.parent;
  return scope;
}

const hoistedIn = lazy((file: SourceFile): ReadonlyMap<Node, readonly Variables[]> => {
  const byScope = new Map<Node, Variables[]>();
  for (const node of nodesOf(file, 'VariableDeclaration'))
    if (node.kind === 'var') addTo(byScope, hoistingScopeOf(node), node);
  return byScope;
});

function identifiersIn(pattern: Node | null): NodeOf<'Identifier'>[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'AssignmentPattern':
      return identifiersIn(pattern.left);
    case 'ObjectPattern':
      return pattern.properties.flatMap(identifiersIn);
    case 'ArrayPattern':
      return pattern.elements.flatMap(identifiersIn);
    case 'Property':
      return identifiersIn(pattern.value);
    case 'RestElement':
      return identifiersIn(pattern.argument);
    case 'TSParameterProperty':
      return identifiersIn(pattern.parameter);
    default:
      return [];
  }
}

function statementsOf(scope: Node): readonly (Node | null)[] {
  switch (scope.type) {
    case 'Program':
    case 'BlockStatement':
    case 'StaticBlock':
    case 'TSModuleBlock':
      return scope.body;
    case 'ForStatement':
      return [scope.init];
    case 'ForOfStatement':
    case 'ForInStatement':
      return [scope.left];
    case 'SwitchStatement':
      return scope.cases.flatMap(({ consequent }) => consequent);
    case 'TSEnumDeclaration':
      return enumMembers(scope);
    default:
      return isFunction(scope) && scope.body.type === 'BlockStatement' ? scope.body.body : [];
  }
}

/** Of several declarations of one name, the last counts. */
export function namesDeclaredBy(scope: Node): ReadonlyMap<string, Declared> {
  const names = new Map<string, Declared>();
  const declare = (kind: Declared['kind'], pattern: Node | null, declaration: Node): void => {
    for (const identifier of identifiersIn(pattern)) {
      const isLast = (names.get(identifier.name)?.identifier.range[0] ?? -1) < identifier.range[0];
      if (isLast) names.set(identifier.name, { kind, identifier, declaration });
    }
  };
  const declareVariables = ({ declarations }: Variables): void => {
    for (const declarator of declarations) declare('variable', declarator.id, declarator);
  };
  const enter = (statement: Node | null): void => {
    switch (statement?.type) {
      case 'VariableDeclaration':
        return statement.kind === 'var' ? undefined : declareVariables(statement);
      case 'FunctionDeclaration':
      case 'TSDeclareFunction':
        return declare('function', statement.id, statement);
      case 'ClassDeclaration':
        return declare('class', statement.id, statement);
      case 'ImportDeclaration':
        return statement.specifiers.forEach((specifier) => declare('import', specifier.local, specifier));
      case 'TSImportEqualsDeclaration':
        return declare('import', statement.id, statement);
      case 'TSEnumDeclaration':
        return declare('enum', statement.id, statement);
      case 'TSEnumMember':
        return declare('other', statement.id, statement);
      case 'ExportNamedDeclaration':
      case 'ExportDefaultDeclaration':
        return enter(statement.declaration);
      case 'LabeledStatement':
        return enter(statement.body);
    }
  };
  if (scope.type === 'ClassExpression') declare('class', scope.id, scope);
  if (scope.type === 'CatchClause') declare('other', scope.param, scope);
  if ('params' in scope) for (const parameter of scope.params) declare('parameter', parameter, scope);
  for (const statement of statementsOf(scope)) enter(statement);
  for (const hoisted of hoistedIn(fileOf(scope)).get(scope) ?? []) declareVariables(hoisted);
  return names;
}
