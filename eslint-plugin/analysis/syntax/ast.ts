import type { TSESTree } from '@typescript-eslint/utils';

export type Node = TSESTree.Node;
export type NodeType = `${Node['type']}`;
export type NodeOf<Type extends NodeType> = Extract<Node, { type: Type }>;
export type Range = readonly [start: number, end: number];
export type ClassNode = NodeOf<'ClassDeclaration' | 'ClassExpression'>;
/** A function that has a body. */
export type FunctionNode = NodeOf<'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression'>;
export type Call = NodeOf<'CallExpression'>;

export function isFunction(node: Node | null | undefined): node is FunctionNode {
  const type = node?.type;
  return type === 'ArrowFunctionExpression' || type === 'FunctionExpression' || type === 'FunctionDeclaration';
}

export function isClass(node: Node | null | undefined): node is ClassNode {
  return node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression';
}

type Wrapper = NodeOf<
  'TSAsExpression' | 'TSNonNullExpression' | 'TSSatisfiesExpression' | 'TSTypeAssertion' | 'ChainExpression'
>;

function isWrapper(node: Node): node is Wrapper {
  const { type } = node;
  return (
    type === 'TSAsExpression' ||
    type === 'TSNonNullExpression' ||
    type === 'ChainExpression' ||
    type === 'TSSatisfiesExpression' ||
    type === 'TSTypeAssertion'
  );
}

/** The expression inside casts, `!` and optional chains, none of which changes its value. */
export function unwrap(node: Node): Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** The reverse of `unwrap`: the outermost node with this value, whose parent is what uses it. */
export function outermost(node: Node): Node {
  while (node.parent && isWrapper(node.parent) && node.parent.expression === node) node = node.parent;
  return node;
}

/** The name in a key or a member access: `x`, `#x`, `'x'` or `[Symbol.dispose]`. Other computed keys have none. */
export function keyName(key: Node, computed: boolean): string | undefined {
  if (key.type === 'Identifier') return computed ? undefined : key.name;
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  if (key.type === 'Literal') return String(key.value);
  if (key.type === 'MemberExpression' && key.object.type === 'Identifier' && key.object.name === 'Symbol') {
    const symbol = keyName(key.property, key.computed);
    return symbol && `[Symbol.${symbol}]`;
  }
  return undefined;
}

/** `x` for both `x` and `a.b.x`. */
export function lastName(node: Node): string | undefined {
  const inner = unwrap(node);
  if (inner.type === 'Identifier') return inner.name;
  return inner.type === 'MemberExpression' ? keyName(inner.property, inner.computed) : undefined;
}

/** `a.b` for the call `a.b.f()`. */
export function receiverOf(call: Call): Node | undefined {
  const callee = unwrap(call.callee);
  return callee.type === 'MemberExpression' ? unwrap(callee.object) : undefined;
}

/** The value that an object literal gives to a key. */
export function propertyValue(object: NodeOf<'ObjectExpression'>, name: string): Node | undefined {
  const found = object.properties.findLast(
    (entry) => entry.type === 'Property' && keyName(entry.key, entry.computed) === name,
  );
  return found?.type === 'Property' ? found.value : undefined;
}

/** Whether `inner` is `outer` or lies in it. Both must be in one file. */
export function contains(outer: Node, inner: Node): boolean {
  return outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

export function enclosingFunction(node: Node): FunctionNode | undefined {
  for (let outer = node.parent; outer; outer = outer.parent) if (isFunction(outer)) return outer;
  return undefined;
}

/** What gives `this` its meaning at a node: a function that is no arrow, a field, or a static block. */
export function thisScopeOf(node: Node): Node | undefined {
  for (let outer = node.parent; outer; outer = outer.parent) {
    switch (outer.type) {
      case 'FunctionExpression':
      case 'FunctionDeclaration':
      case 'PropertyDefinition':
      case 'AccessorProperty':
      case 'StaticBlock':
        return outer;
    }
  }
  return undefined;
}

/** What a parameter binds, without its modifiers, default value or dots. */
export function parameterTarget(parameter: Node): Node {
  if (parameter.type === 'TSParameterProperty') return parameterTarget(parameter.parameter);
  if (parameter.type === 'AssignmentPattern') return parameter.left;
  return parameter.type === 'RestElement' ? parameter.argument : parameter;
}

/** The statement that is nothing but a call. */
export function statementOf(call: Node): Node | undefined {
  const { parent } = outermost(call);
  return parent?.type === 'ExpressionStatement' ? parent : undefined;
}
