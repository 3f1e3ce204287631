// Where Babel 7 and Hermes write classes and TypeScript otherwise than typescript-eslint does.
import { child, children, heritage, made, renamed, type Loose, type Rewrites } from './rewrite.js';

const withTypeArguments = renamed(undefined, { typeParameters: 'typeArguments' });
const withSuperTypeArguments = renamed(undefined, { superTypeParameters: 'superTypeArguments' });
const asSignature = renamed(undefined, { parameters: 'params', typeAnnotation: 'returnType' });

function asClass(node: Loose): Loose {
  const interfaces = children(node, 'implements').map((entry) => heritage('TSClassImplements', entry));
  return { ...withSuperTypeArguments(node), implements: interfaces };
}

function asMember(node: Loose): Loose {
  return node.abstract ? { ...node, type: `TSAbstract${node.type}` } : node;
}

function asField(node: Loose, text: string): Loose {
  const variance = child(node, 'variance');
  // Hermes starts a private field at its name, past its modifiers.
  const first = variance ?? child(node, 'key')!;
  const isPastStatic = node.static && node.range[0] >= first.range[0];
  const start = isPastStatic ? text.lastIndexOf('static', first.range[0] - 1) : Math.min(node.range[0], first.range[0]);
  const readonly = node.readonly === true || variance?.kind === 'plus' || variance?.kind === 'readonly';
  return asMember({ ...node, range: [start, node.range[1]], readonly });
}

export function asInterface(node: Loose): Loose {
  const bases = children(node, 'extends').map((entry) => heritage('TSInterfaceHeritage', entry));
  return { ...node, type: 'TSInterfaceDeclaration', extends: bases };
}

export function asTypeParameter(node: Loose): Loose {
  const name = child(node, 'name') ?? made('Identifier', node, { name: node.name });
  return { ...node, type: 'TSTypeParameter', name };
}

export const BABEL: Rewrites = {
  ClassDeclaration: asClass,
  ClassExpression: asClass,
  MethodDefinition: asMember,
  AccessorProperty: asMember,
  PropertyDefinition: asField,
  FunctionExpression: (node) => (node.body ? node : { ...node, type: 'TSEmptyBodyFunctionExpression' }),
  CallExpression: withTypeArguments,
  NewExpression: withTypeArguments,
  TSTypeReference: withTypeArguments,
  TSInterfaceDeclaration: asInterface,
  TSTypeParameter: asTypeParameter,
  TSParenthesizedType: (node) => child(node, 'typeAnnotation')!,
  TSLiteralType: (node) =>
    children(child(node, 'literal')!, 'expressions').length > 0 ? made('TSTemplateLiteralType', node) : node,
  TSFunctionType: asSignature,
  TSConstructorType: asSignature,
  TSMethodSignature: asSignature,
  TSCallSignatureDeclaration: asSignature,
  TSConstructSignatureDeclaration: asSignature,
};
