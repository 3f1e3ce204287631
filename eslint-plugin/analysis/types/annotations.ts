import { keyName, type Node } from '../syntax/ast.js';
import { constantOf, stringOf } from '../syntax/constants.js';
import { fileOf, textOf } from '../syntax/source-file.js';
import { bounded, listOnDemand, remembered } from './expansion.js';
import { referencedType } from './named-types.js';
import {
  arrayOf,
  elementTypeOf,
  FUNCTION,
  globalType,
  isPrimitiveName,
  lastOfEachName,
  literalType,
  primitive,
  tupleOf,
  unionOf,
  UNKNOWN,
  type Type,
  type TypeField,
} from './type.js';

/** What the type parameters in force stand for, by their declarations. */
export type TypeArguments = ReadonlyMap<Node, Type>;
export const NO_ARGUMENTS: TypeArguments = new Map();

const plainAnnotation = remembered(UNKNOWN);

/** The type that a TypeScript annotation spells. */
export function typeFromAnnotation(node: Node, given: TypeArguments = NO_ARGUMENTS): Type {
  if (node.type === 'TSTypeAnnotation') return typeFromAnnotation(node.typeAnnotation, given);
  const spelled = (type: Type): Type => ({ ...type, text: textOf(node).replace(/\s+/g, ' ') });
  if (given.size > 0) {
    // The checker is not asked: it knows a type parameter only as itself, whatever it has been given here.
    const type = shapeOf(node, given);
    return type.text ? type : spelled(type);
  }
  return plainAnnotation(node, () => {
    const type = shapeOf(node, given);
    return spelled(type.kind === 'unknown' ? (fileOf(node).project?.typeOf(node) ?? type) : type);
  });
}

function shapeOf(node: Node, given: TypeArguments): Type {
  const read = (inner: Node): Type => typeFromAnnotation(inner, given);
  switch (node.type) {
    case 'TSArrayType':
      return arrayOf(read(node.elementType));
    case 'TSTupleType': {
      const elements = node.elementTypes.map(read);
      // After `...` no element has a fixed place.
      return node.elementTypes.some(({ type }) => type === 'TSRestType')
        ? arrayOf(unionOf(elements))
        : tupleOf(elements);
    }
    case 'TSNamedTupleMember':
      return node.optional ? unionOf([read(node.elementType), primitive('undefined')]) : read(node.elementType);
    case 'TSOptionalType':
      return unionOf([read(node.typeAnnotation), primitive('undefined')]);
    case 'TSRestType':
      return elementTypeOf(read(node.typeAnnotation));
    case 'TSUnionType':
      return unionOf(node.types.map(read));
    case 'TSIntersectionType':
      return intersectionOf(node, node.types.map(read));
    case 'TSFunctionType':
    case 'TSConstructorType':
      return FUNCTION;
    case 'TSTypePredicate':
      return primitive(node.asserts ? 'void' : 'boolean');
    case 'TSTemplateLiteralType':
      return primitive('string');
    case 'TSLiteralType': {
      const constant = constantOf(node.literal);
      if (constant) return literalType(constant.value);
      return node.literal.type === 'UnaryExpression' ? primitive('bigint') : UNKNOWN;
    }
    case 'TSTypeOperator':
      if (node.operator === 'unique') return primitive('symbol');
      return node.operator === 'readonly' && node.typeAnnotation
        ? globalType('Readonly', [read(node.typeAnnotation)], '')
        : UNKNOWN;
    case 'TSIndexedAccessType':
      return given.size > 0
        ? bounded(node, () => entryType(read(node.objectType), read(node.indexType)), UNKNOWN)
        : UNKNOWN;
    case 'TSTypeLiteral':
      return structureOf(node, node.members, given);
    case 'TSTypeReference':
      return referencedType(node.typeName, node.typeArguments?.params.map(read) ?? [], given);
    default: {
      const keyword = /^TS(\w+)Keyword$/.exec(node.type)?.[1]?.toLowerCase() ?? '';
      return isPrimitiveName(keyword) ? primitive(keyword) : UNKNOWN;
    }
  }
}

/** `Events[K]`, once `K` is known. */
function entryType(object: Type, key: Type): Type {
  if (object.kind !== 'object' || key.kind !== 'primitive') return UNKNOWN;
  const entry = object.fields().find(({ name }) => name === key.literal);
  return entry && !entry.optional ? entry.type() : UNKNOWN;
}

function intersectionOf(node: Node, parts: readonly Type[]): Type {
  // A branded primitive is still that primitive.
  const plain =
    parts.find(({ kind }) => kind === 'primitive') ?? parts.find(({ kind }) => kind !== 'object' && kind !== 'unknown');
  if (plain) return plain;
  if (!parts.every((part) => part.kind === 'object')) return UNKNOWN;
  return {
    kind: 'object',
    identity: node,
    bean: parts.find(({ bean }) => bean)?.bean,
    fields: listOnDemand(() => lastOfEachName(parts.flatMap((part) => part.fields()))),
    values: parts.find(({ values }) => values)?.values,
    text: '',
  };
}

/** The type that the members of an interface or a type literal describe, on top of its bases. */
export function structureOf(
  identity: Node,
  members: readonly Node[],
  given: TypeArguments,
  bases: readonly Type[] = [],
): Type {
  if (members.some(({ type }) => type === 'TSCallSignatureDeclaration' || type === 'TSConstructSignatureDeclaration'))
    return FUNCTION;
  const read = (annotation: Node | undefined): Type => (annotation ? typeFromAnnotation(annotation, given) : UNKNOWN);
  const own = (): TypeField[] =>
    members.flatMap((node) => {
      if (node.type !== 'TSPropertySignature' && node.type !== 'TSMethodSignature') return [];
      const name = keyName(node.key, node.computed) ?? stringOf(node.key);
      if (name === undefined || (node.type === 'TSMethodSignature' && node.kind === 'set')) return [];
      const type = (): Type =>
        node.type === 'TSPropertySignature'
          ? read(node.typeAnnotation)
          : node.kind === 'get'
            ? read(node.returnType)
            : FUNCTION;
      return { name, optional: node.optional, node, onPrototype: node.type === 'TSMethodSignature', type };
    });
  const index = members.find((member) => member.type === 'TSIndexSignature');
  const inherited = bases.filter((base) => base.kind === 'object');
  const fields = listOnDemand(() => lastOfEachName([...inherited.flatMap((base) => base.fields()), ...own()]));
  const values = index ? () => read(index.typeAnnotation) : inherited.find((base) => base.values)?.values;
  return { kind: 'object', identity, fields, values, text: '' };
}
