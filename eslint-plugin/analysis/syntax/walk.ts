import type { Node } from './ast.js';
import type { SourceFile } from './source-file.js';

type Child = Node | null | undefined;

/**
 * The one traversal that all rules share: the nodes of each type, in the order of the text.
 * The common types are spelled out, as a look-up by type and by key takes twice as long.
 */
export function nodesByType({ program, visitorKeys }: SourceFile): ReadonlyMap<string, readonly Node[]> {
  const byType = new Map<string, Node[]>();
  const listOf = (type: string): Node[] => byType.get(type) ?? byType.set(type, []).get(type)!;
  const accesses = listOf('MemberExpression');
  const selves = listOf('ThisExpression');
  const calls = listOf('CallExpression');
  const statements = listOf('ExpressionStatement');
  const blocks = listOf('BlockStatement');
  const operations = listOf('BinaryExpression');
  const assignments = listOf('AssignmentExpression');
  const declarations = listOf('VariableDeclaration');
  const declarators = listOf('VariableDeclarator');

  const visitAll = (nodes: readonly Child[] | undefined): void => {
    if (nodes) for (let at = 0; at < nodes.length; at++) visit(nodes[at]);
  };
  const visit = (node: Child): void => {
    if (!node) return;
    switch (node.type) {
      case 'Identifier':
      case 'Literal':
        return;
      case 'MemberExpression':
        accesses.push(node);
        visit(node.object);
        return node.computed ? visit(node.property) : undefined;
      case 'ThisExpression':
        return void selves.push(node);
      case 'CallExpression':
        calls.push(node);
        visit(node.callee);
        return visitAll(node.arguments);
      case 'ExpressionStatement':
        statements.push(node);
        return visit(node.expression);
      case 'BlockStatement':
        blocks.push(node);
        return visitAll(node.body);
      case 'BinaryExpression':
        operations.push(node);
        visit(node.left);
        return visit(node.right);
      case 'AssignmentExpression':
        assignments.push(node);
        visit(node.left);
        return visit(node.right);
      case 'VariableDeclaration':
        declarations.push(node);
        return visitAll(node.declarations);
      case 'VariableDeclarator':
        declarators.push(node);
        visit(node.id);
        return visit(node.init);
      default:
        listOf(node.type).push(node);
        return visitParts(node);
    }
  };
  const visitParts = (node: Node): void => {
    switch (node.type) {
      case 'IfStatement':
      case 'ConditionalExpression':
        visit(node.test);
        visit(node.consequent);
        return visit(node.alternate);
      case 'ReturnStatement':
      case 'UnaryExpression':
      case 'UpdateExpression':
        return visit(node.argument);
      case 'Property':
        if (node.computed) visit(node.key);
        return visit(node.value);
      case 'LogicalExpression':
      case 'AssignmentPattern':
        visit(node.left);
        return visit(node.right);
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
      case 'FunctionDeclaration':
        visitAll(node.params);
        return visit(node.body);
      case 'MethodDefinition':
      case 'PropertyDefinition':
        visitAll(node.decorators);
        if (node.computed) visit(node.key);
        return visit(node.value);
      case 'NewExpression':
        visit(node.callee);
        return visitAll(node.arguments);
      case 'ObjectExpression':
      case 'ObjectPattern':
        return visitAll(node.properties);
      case 'ArrayExpression':
        return visitAll(node.elements);
      case 'Program':
      case 'ClassBody':
        return visitAll(node.body);
      case 'TemplateLiteral':
        return visitAll(node.expressions);
      case 'ExportNamedDeclaration':
        return visit(node.declaration);
      case 'ChainExpression':
      case 'TSAsExpression':
      case 'TSNonNullExpression':
        return visit(node.expression);
      case 'ImportDeclaration':
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
      case 'TSTypeAnnotation':
      case 'TSTypeParameterInstantiation':
        return;
      default:
        return visitAll(childrenOf(node, visitorKeys[node.type] ?? []));
    }
  };
  visit(program);
  return byType;
}

/** In the order of the text. */
export function childrenOf(node: Node, keys: readonly string[]): Node[] {
  const children: Node[] = [];
  for (const key of keys) {
    const child = (node as unknown as Record<string, Child | Child[]>)[key];
    if (!Array.isArray(child)) {
      if (child) children.push(child);
    } else for (const item of child) if (item) children.push(item);
  }
  // The order of a node's keys is not always that of its text.
  const isOrdered = children.every((child, at) => at === 0 || children[at - 1]!.range[0] <= child.range[0]);
  return isOrdered ? children : children.sort((a, b) => a.range[0] - b.range[0]);
}
