import { beanAt, type Bean } from '../bean.js';
import { allFieldsOf } from '../fields.js';
import { lineageOf } from '../inheritance.js';
import { isClass, keyName, type Node, type NodeOf } from '../syntax/ast.js';
import { bindingOf } from '../syntax/bindings.js';
import { constantOf } from '../syntax/constants.js';
import { definitionOf, enumMembers, typeDeclarationsOf } from '../syntax/declarations.js';
import { fileOf, textOf } from '../syntax/source-file.js';
import { typeOfField } from './declared.js';
import {
  arrayOf,
  FUNCTION,
  globalType,
  isPrimitiveName,
  literalType,
  optionsOf,
  primitive,
  unionOf,
  UNKNOWN,
  type ObjectType,
  type Type,
  type TypeField,
} from './type.js';

/** What the type parameters in force stand for, by their declarations. */
export type TypeArguments = ReadonlyMap<Node, Type>;
export const NO_ARGUMENTS: TypeArguments = new Map();

/** The type that a TypeScript annotation spells. */
export function typeFromAnnotation(node: Node, given: TypeArguments = NO_ARGUMENTS): Type {
  if (node.type === 'TSTypeAnnotation') return typeFromAnnotation(node.typeAnnotation, given);
  const text = textOf(node).replace(/\s+/g, ' ');
  const type = shapeOf(node, given);
  // The checker knows a type parameter only as itself, whatever it has been given here.
  const known = type.kind === 'unknown' && given.size === 0 ? (fileOf(node).project?.typeOf(node) ?? type) : type;
  return given.size > 0 && type.text ? known : { ...known, text };
}

function shapeOf(node: Node, given: TypeArguments): Type {
  const read = (inner: Node): Type => typeFromAnnotation(inner, given);
  switch (node.type) {
    case 'TSArrayType':
      return arrayOf(read(node.elementType));
    case 'TSTupleType':
      return { kind: 'tuple', elements: node.elementTypes.map(read), readonly: false, text: '' };
    case 'TSNamedTupleMember':
      return read(node.elementType);
    case 'TSOptionalType':
      return unionOf([read(node.typeAnnotation), primitive('undefined')]);
    case 'TSRestType': {
      const rest = read(node.typeAnnotation);
      return rest.kind === 'array' ? rest.element : UNKNOWN;
    }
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
      return constant ? literalType(constant.value) : UNKNOWN;
    }
    case 'TSTypeOperator':
      if (node.operator === 'unique') return primitive('symbol');
      return node.operator === 'readonly' && node.typeAnnotation
        ? globalType('Readonly', [read(node.typeAnnotation)], '')
        : UNKNOWN;
    case 'TSTypeLiteral':
      return structureOf(node, node.members, given, () => []);
    case 'TSTypeReference':
      return referencedType(node.typeName, node.typeArguments?.params.map(read) ?? [], given);
    default: {
      const keyword = /^TS(\w+)Keyword$/.exec(node.type)?.[1]?.toLowerCase() ?? '';
      return isPrimitiveName(keyword) ? primitive(keyword) : UNKNOWN;
    }
  }
}

function intersectionOf(node: Node, parts: readonly Type[]): Type {
  // A branded primitive is still that primitive.
  const plain = parts.find(({ kind }) => kind !== 'object' && kind !== 'unknown');
  if (plain) return plain;
  if (!parts.every((part) => part.kind === 'object')) return UNKNOWN;
  return {
    kind: 'object',
    identity: node,
    bean: parts.find(({ bean }) => bean)?.bean,
    fields: () => lastOfEachName(parts.flatMap((part) => part.fields())),
    text: '',
  };
}

export function lastOfEachName(fields: readonly TypeField[]): TypeField[] {
  return [...new Map(fields.map((field) => [field.name, field])).values()];
}

function typeParametersOf(node: Node): readonly NodeOf<'TSTypeParameter'>[] {
  return ('typeParameters' in node ? node.typeParameters?.params : undefined) ?? [];
}

function referencedType(name: Node, args: readonly Type[], given: TypeArguments): Type {
  if (name.type === 'Identifier') {
    for (let outer: Node | undefined = name.parent; outer; outer = outer.parent) {
      const parameter = typeParametersOf(outer).find((candidate) => candidate.name.name === name.name);
      if (parameter) return given.get(parameter) ?? UNKNOWN;
    }
    return namedType(name.name, args, name);
  }
  const last = name.type === 'TSQualifiedName' ? name.right : name.type === 'MemberExpression' ? name.property : name;
  if (name.type === 'TSQualifiedName' && last.type === 'Identifier') {
    const member = optionsOf(referencedType(name.left, [], given)).find(({ text }) => text.endsWith(`.${last.name}`));
    if (member?.kind === 'primitive') return member;
  }
  const declaration = fileOf(name).project?.declarationOf(last);
  return declaration ? declaredType([declaration], args) : UNKNOWN;
}

/** The type that a name means at a node. */
export function namedType(name: string, args: readonly Type[], from: Node): Type {
  const declarations = typeDeclarationsOf(name, from);
  const [first] = declarations;
  if (first && 'local' in first) {
    const imported = fileOf(from).project?.declarationOf(first.local);
    return imported ? declaredType([imported], args) : UNKNOWN;
  }
  if (first) return declaredType(declarations, args);
  if (from.type === 'Identifier' && bindingOf(from)) {
    const value = definitionOf(from);
    return isClass(value) ? instanceType(beanAt(value), args) : UNKNOWN;
  }
  return globalType(
    name,
    args,
    args.length > 0 ? `${name}<${args.map(({ text }) => text || 'unknown').join(', ')}>` : name,
  );
}

const expanding = new Set<Node>();

/** Runs `expand` unless it is already running for this declaration, as it is in a recursive alias. */
export function unlessRecursive(declaration: Node, expand: () => Type): Type {
  if (expanding.has(declaration) || expanding.size > 64) return UNKNOWN;
  expanding.add(declaration);
  try {
    return expand();
  } finally {
    expanding.delete(declaration);
  }
}

function bind(declaration: Node, args: readonly Type[]): TypeArguments {
  const given = new Map<Node, Type>();
  typeParametersOf(declaration).forEach((parameter, at) => {
    const fallback = parameter.default;
    const type = args[at] ?? (fallback && unlessRecursive(parameter, () => typeFromAnnotation(fallback, given)));
    if (type) given.set(parameter, type);
  });
  return given;
}

/** The type that a class, interface, alias or enum declares. */
export function declaredType(declarations: readonly Node[], args: readonly Type[]): Type {
  const node = declarations.find(isClass) ?? declarations[0]!;
  if (isClass(node)) return instanceType(beanAt(node), args);
  switch (node.type) {
    case 'TSTypeAliasDeclaration':
      return unlessRecursive(node, () => typeFromAnnotation(node.typeAnnotation, bind(node, args)));
    case 'TSEnumDeclaration':
      return { ...unionOf(enumMembers(node).map((member) => enumMemberType(node, member))), text: node.id.name };
    case 'TSInterfaceDeclaration': {
      const parts = declarations.filter((part) => part.type === 'TSInterfaceDeclaration');
      const given = new Map(parts.flatMap((part) => [...bind(part, args)]));
      return unlessRecursive(node, () => {
        const bases = parts
          .flatMap((part) => part.extends)
          .map((base) =>
            referencedType(
              base.expression,
              base.typeArguments?.params.map((arg) => typeFromAnnotation(arg, given)) ?? [],
              given,
            ),
          );
        const special = bases.find(({ kind }) => kind !== 'object' && kind !== 'unknown');
        const inherited = (): TypeField[] => bases.flatMap((base) => (base.kind === 'object' ? base.fields() : []));
        return {
          ...(special ??
            structureOf(
              node,
              parts.flatMap(({ body }) => body.body),
              given,
              inherited,
            )),
          text: node.id.name,
        };
      });
    }
    default:
      return UNKNOWN;
  }
}

function enumMemberType({ id }: NodeOf<'TSEnumDeclaration'>, member: NodeOf<'TSEnumMember'>): Type {
  const text = `${id.name}.${keyName(member.id, false)}`;
  const constant = constantOf(member);
  return constant ? literalType(constant.value, text) : { kind: 'primitive', name: 'number', text };
}

function structureOf(
  identity: Node,
  members: readonly Node[],
  given: TypeArguments,
  inherited: () => TypeField[],
): Type {
  if (members.some(({ type }) => type === 'TSCallSignatureDeclaration' || type === 'TSConstructSignatureDeclaration'))
    return FUNCTION;
  const read = (annotation: Node | undefined): Type => (annotation ? typeFromAnnotation(annotation, given) : UNKNOWN);
  const own = (): TypeField[] =>
    members.flatMap((node) => {
      if (node.type !== 'TSPropertySignature' && node.type !== 'TSMethodSignature') return [];
      const name = keyName(node.key, node.computed);
      if (name === undefined || (node.type === 'TSMethodSignature' && node.kind === 'set')) return [];
      const type = (): Type =>
        node.type === 'TSPropertySignature'
          ? read(node.typeAnnotation)
          : node.kind === 'get'
            ? read(node.returnType)
            : FUNCTION;
      return { name, optional: node.optional, node, type };
    });
  const index = members.find((member) => member.type === 'TSIndexSignature');
  const fields = (): TypeField[] => lastOfEachName([...inherited(), ...own()]);
  return { kind: 'object', identity, fields, values: index && (() => read(index.typeAnnotation)), text: '' };
}

const argumentsOfInstances = new WeakMap<ObjectType['fields'], () => TypeArguments>();

/** The type of a bean's instances. */
export function instanceType(bean: Bean, args: readonly Type[] = []): Type {
  const given = (): TypeArguments => {
    const all = new Map(bind(bean.node, args));
    const { beans } = lineageOf(bean);
    beans.forEach(({ node }, at) => {
      const passed = isClass(node)
        ? node.superTypeArguments?.params.map((arg) => typeFromAnnotation(arg, all))
        : undefined;
      const base = beans[at + 1];
      if (base) for (const [parameter, type] of bind(base.node, passed ?? [])) all.set(parameter, type);
    });
    return all;
  };
  const fields = (): TypeField[] => {
    const all = given();
    return allFieldsOf(bean).map((field) => ({
      name: field.name,
      optional: 'optional' in field.node && field.node.optional === true,
      node: field.node,
      type: () => typeOfField(field, all),
    }));
  };
  argumentsOfInstances.set(fields, given);
  return { kind: 'object', identity: bean.node, bean, fields, text: bean.name };
}

/** What the type parameters of an instance's class and its bases stand for. */
export function typeArgumentsOf(instance: ObjectType): TypeArguments {
  return argumentsOfInstances.get(instance.fields)?.() ?? NO_ARGUMENTS;
}
