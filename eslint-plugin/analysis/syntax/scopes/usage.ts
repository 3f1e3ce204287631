// What an identifier does with the name that it spells, going by where it stands.
import { outermost, type Node } from '../ast.js';

/** `none` is a key, a label, a type's name, or a declaration that gives no value. */
export type Usage = 'read' | 'write' | 'update' | 'none';

/** For a name in a pattern, what the whole pattern is the target of. */
function usageInPattern(node: Node): Usage {
  const parent = node.parent!;
  switch (parent.type) {
    case 'AssignmentPattern':
    case 'AssignmentExpression':
    case 'ForInStatement':
    case 'ForOfStatement':
      return 'write';
    case 'VariableDeclarator':
      return parent.init || ('left' in parent.parent.parent && parent.parent.parent.left === parent.parent)
        ? 'write'
        : 'none';
    case 'Property':
    case 'ObjectPattern':
    case 'ArrayPattern':
    case 'RestElement':
      return usageInPattern(parent);
    default:
      return 'none';
  }
}

function usageInJsx(node: Node & { name: string }): Usage {
  const parent = node.parent!;
  if (parent.type === 'JSXMemberExpression') return parent.object === node ? 'read' : 'none';
  return parent.type.endsWith('Element') && node.name[0] === node.name[0]!.toUpperCase() ? 'read' : 'none';
}

/** `implements a.b` is written as an expression, but names a type. */
function isInHeritage({ parent }: Node): boolean {
  if (parent?.type === 'MemberExpression') return isInHeritage(parent);
  return parent?.type === 'TSClassImplements' || parent?.type === 'TSInterfaceHeritage';
}

export function usageOf(identifier: Node): Usage {
  if (identifier.type === 'JSXIdentifier') return usageInJsx(identifier);
  const node = outermost(identifier);
  const parent = node.parent!;
  switch (parent.type) {
    case 'MemberExpression':
      if (parent.object !== node && !parent.computed) return 'none';
      return isInHeritage(parent) ? 'none' : 'read';
    case 'AssignmentExpression':
      return parent.right === node ? 'read' : parent.operator === '=' ? 'write' : 'update';
    case 'UpdateExpression':
      return 'update';
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === node ? 'write' : 'read';
    case 'VariableDeclarator':
      return parent.id === node ? usageInPattern(node) : 'read';
    case 'ArrayPattern':
    case 'RestElement':
      return usageInPattern(node);
    case 'Property':
      if (parent.value !== node) return parent.computed ? 'read' : 'none';
      return parent.parent.type === 'ObjectPattern' ? usageInPattern(node) : 'read';
    case 'ExportSpecifier':
      if (parent.exportKind === 'type' || parent.parent.exportKind === 'type') return 'none';
      return parent.local === node && !parent.parent.source ? 'read' : 'none';
    case 'TSQualifiedName':
      return parent.left === node ? usageOf(parent) : 'none';
    case 'TSTypeReference':
    case 'TSClassImplements':
    case 'TSInterfaceHeritage':
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier':
    case 'ExportAllDeclaration':
    case 'LabeledStatement':
    case 'BreakStatement':
    case 'ContinueStatement':
    case 'MetaProperty':
    case 'CatchClause':
    case 'TSParameterProperty':
    case 'TSTypeParameter':
    case 'TSIndexSignature':
    case 'TSNamedTupleMember':
    case 'TSImportType':
      return 'none';
    default: {
      const { id, key, computed, params } = parent as { id?: Node; key?: Node; computed?: boolean; params?: Node[] };
      return id === node || (key === node && !computed) || params?.includes(node) ? 'none' : 'read';
    }
  }
}
