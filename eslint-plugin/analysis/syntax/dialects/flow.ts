// Flow's syntax, as the TypeScript that means the same. A type that is not listed stays as it is, and is unknown.
import { asInterface, asTypeParameter } from './babel.js';
import { nameAtEnd, nameAtStart } from './deleted-names.js';
import { child, children, made, renamed, type Loose, type Rewrite, type Rewrites } from './rewrite.js';

const KEYWORDS = {
  Any: 'Any',
  Mixed: 'Unknown',
  Unknown: 'Unknown',
  Empty: 'Never',
  Never: 'Never',
  Void: 'Void',
  Undefined: 'Undefined',
  NullLiteral: 'Null',
  Boolean: 'Boolean',
  Number: 'Number',
  BigInt: 'BigInt',
  String: 'String',
  Symbol: 'Symbol',
};

/** Names that Flow gives a meaning, but that a parser may take for those of declared types. */
const NAMED_KEYWORDS = new Map([
  ['Object', 'Any'],
  ['unknown', 'Unknown'],
  ['undefined', 'Undefined'],
  ['bigint', 'BigInt'],
]);

/** `: T`. Where Flow has a node for the type alone, the colon is found in the text. */
function annotation(type: Loose | undefined, holder: Loose, text: string): Loose | undefined {
  if (!type) return undefined;
  const colon = /:\s*$/.exec(text.slice(holder.range[0], type.range[0]));
  const range = colon ? [holder.range[0] + colon.index, type.range[1]] : type.range;
  return made('TSTypeAnnotation', type, { range, typeAnnotation: type });
}

function asParameter(node: Loose, text: string): Loose {
  const type = child(node, 'typeAnnotation')!;
  const id = child(node, 'name') ?? (type.range[0] > node.range[0] ? nameAtStart(node, text) : undefined);
  const typeAnnotation = annotation(type, node, text);
  return made('Identifier', node, { name: id?.name ?? '', optional: node.optional, typeAnnotation });
}

/** To TypeScript, the type in `...rest: T` is that of the whole element. */
function asRest(node: Loose, argument: Loose): Loose {
  const typeAnnotation = child(node, 'typeAnnotation') ?? child(argument, 'typeAnnotation');
  const range = [argument.range[0], child(argument, 'typeAnnotation')?.range[0] ?? argument.range[1]];
  return made('RestElement', node, { argument: { ...argument, range, typeAnnotation: undefined }, typeAnnotation });
}

function asFunctionType(node: Loose, text: string): Loose {
  const rest = child(node, 'rest');
  return made('TSFunctionType', node, {
    typeParameters: child(node, 'typeParameters'),
    params: [...children(node, 'params'), ...(rest ? [asRest(rest, rest)] : [])],
    returnType: annotation(child(node, 'returnType'), node, text),
  });
}

function asTypeMember(node: Loose, text: string): Loose {
  const value = child(node, 'value')!;
  const key = child(node, 'key') ?? nameAtStart(node, text);
  if (!key) return node;
  const head = { key, computed: false, optional: node.optional === true, static: false };
  const kind = node.kind === 'get' || node.kind === 'set' ? node.kind : node.method ? 'method' : undefined;
  if (!kind) return made('TSPropertySignature', node, { ...head, typeAnnotation: annotation(value, node, text) });
  const { typeParameters, params, returnType } = value;
  return made('TSMethodSignature', node, { ...head, kind, typeParameters, params, returnType });
}

function asObjectType(node: Loose): Loose {
  const members = ['properties', 'indexers', 'callProperties'].flatMap((key) => children(node, key));
  // A spread brings members that cannot be listed here.
  return members.some(({ type }) => type === 'ObjectTypeSpreadProperty')
    ? made('TSUnknownKeyword', node)
    : made('TSTypeLiteral', node, { members: members.sort((a, b) => a.range[0] - b.range[0]) });
}

function asFlowInterface(node: Loose): Loose {
  const body = child(node, 'body')!;
  return asInterface({ ...node, body: made('TSInterfaceBody', body, { body: children(body, 'members') }) });
}

function asReference(node: Loose): Loose {
  const id = child(node, 'id')!;
  const keyword = NAMED_KEYWORDS.get(id.name as string);
  if (keyword) return made(`TS${keyword}Keyword`, node);
  const typeName = typeof id.name === 'string' ? { ...id, name: id.name.replace(/^\$?ReadOnly/, 'Readonly') } : id;
  return made('TSTypeReference', node, { typeName, typeArguments: child(node, 'typeParameters') });
}

function asLiteralType(node: Loose): Loose {
  return made('TSLiteralType', node, { literal: made('Literal', node, { value: node.value, raw: node.raw }) });
}

/** `(x: T)`. Its text is no expression without the parentheses, which Babel leaves out of the range. */
function asCast(node: Loose, text: string): Loose {
  const type = child(node, 'typeAnnotation')!;
  const [start, end] = node.range;
  const range = end > type.range[1] ? node.range : [text.lastIndexOf('(', start - 1), text.indexOf(')', end) + 1];
  return made('TSAsExpression', node, { range, expression: node.expression, typeAnnotation: type.typeAnnotation });
}

function asEnum(node: Loose): Loose {
  const body = child(node, 'body')!;
  if (body.type === 'EnumSymbolBody') return node;
  const members = children(body, 'members').map((member) => {
    const id = child(member, 'id')!;
    // A member with no value stands for its own name, where TypeScript would count.
    const initializer = child(member, 'init') ?? made('Literal', id, { value: id.name, raw: JSON.stringify(id.name) });
    return made('TSEnumMember', member, { id, initializer });
  });
  return made('TSEnumDeclaration', node, { id: node.id, members });
}

const asAlias = renamed('TSTypeAliasDeclaration', { right: 'typeAnnotation' });

export const FLOW: Rewrites = {
  ...Object.fromEntries(
    Object.entries(KEYWORDS).map(([flow, ts]): [string, Rewrite] => [
      `${flow}TypeAnnotation`,
      renamed(`TS${ts}Keyword`),
    ]),
  ),
  TypeAnnotation: renamed('TSTypeAnnotation'),
  StringLiteralTypeAnnotation: asLiteralType,
  NumberLiteralTypeAnnotation: asLiteralType,
  BooleanLiteralTypeAnnotation: asLiteralType,
  NullableTypeAnnotation: (node) =>
    made('TSUnionType', node, {
      types: [node.typeAnnotation, made('TSNullKeyword', node), made('TSUndefinedKeyword', node)],
    }),
  UnionTypeAnnotation: renamed('TSUnionType'),
  IntersectionTypeAnnotation: renamed('TSIntersectionType'),
  ArrayTypeAnnotation: renamed('TSArrayType'),
  TupleTypeAnnotation: renamed('TSTupleType', { types: 'elementTypes' }),
  TupleTypeLabeledElement: renamed('TSNamedTupleMember'),
  TupleTypeSpreadElement: renamed('TSRestType'),
  IndexedAccessType: renamed('TSIndexedAccessType'),
  TypeOperator: renamed('TSTypeOperator'),
  TypePredicate: (node) => ({ ...node, type: 'TSTypePredicate', asserts: node.kind === 'asserts' }),
  GenericTypeAnnotation: asReference,
  QualifiedTypeIdentifier: (node, text) =>
    made('TSQualifiedName', node, { left: node.qualification, right: nameAtEnd(node, text) }),
  TypeParameterDeclaration: (node) =>
    made('TSTypeParameterDeclaration', node, { params: children(node, 'params').map(asTypeParameter) }),
  TypeParameterInstantiation: renamed('TSTypeParameterInstantiation'),
  FunctionTypeAnnotation: asFunctionType,
  FunctionTypeParam: asParameter,
  RestElement: (node) => asRest(node, child(node, 'argument')!),
  ObjectTypeAnnotation: asObjectType,
  ObjectTypeProperty: asTypeMember,
  ObjectTypeIndexer: (node, text) =>
    made('TSIndexSignature', node, { parameters: [], typeAnnotation: annotation(child(node, 'value'), node, text) }),
  ObjectTypeCallProperty: (node) => ({ ...child(node, 'value')!, type: 'TSCallSignatureDeclaration' }),
  InterfaceDeclaration: asFlowInterface,
  DeclareInterface: asFlowInterface,
  TypeAlias: asAlias,
  DeclareTypeAlias: asAlias,
  OpaqueType: renamed('TSTypeAliasDeclaration', { impltype: 'typeAnnotation' }),
  EnumDeclaration: asEnum,
  TypeCastExpression: asCast,
  AsExpression: renamed('TSAsExpression'),
  AsConstExpression: (node) => {
    const typeName = made('Identifier', node, { name: 'const' });
    return { ...node, type: 'TSAsExpression', typeAnnotation: made('TSTypeReference', node, { typeName }) };
  },
  ComponentDeclaration: renamed('FunctionDeclaration'),
  ComponentParameter: (node) => child(node, 'local')!,
  HookDeclaration: renamed('FunctionDeclaration'),
};
