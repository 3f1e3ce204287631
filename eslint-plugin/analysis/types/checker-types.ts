import type ts from 'typescript';
import { lazy } from '../lazy.js';
import type { Node } from '../syntax/ast.js';
import { listOnDemand } from './expansion.js';
import { declaredType, PLATFORM_NAMESPACES } from './named-types.js';
import {
  arrayOf,
  FUNCTION,
  globalType,
  isPrimitiveName,
  literalType,
  primitive,
  tupleOf,
  unionOf,
  UNKNOWN,
  type Type,
  type TypeField,
} from './type.js';

// Values of `SymbolFlags` and `ObjectFlags`. Those of `TypeFlags` differ between versions of TypeScript.
const OPTIONAL = 1 << 24;
const METHOD_OR_ACCESSOR = (1 << 13) | (1 << 15) | (1 << 16);
const REFERENCE = 1 << 2;

/** The checker makes up types on demand, so a generic one can unfold for ever without repeating itself. */
const DEEPEST_TYPE = 8;

/** Turns the checker's types into the model's. `modelled` gives the model's node for a declaration. */
export function checkerTypes(
  program: ts.Program,
  modelled: (declaration: ts.Node) => Node | undefined,
): (type: ts.Type) => Type {
  const checker = (): ts.TypeChecker => program.getTypeChecker();
  let depth = 0;

  const converted = lazy((type: ts.Type): Type => {
    const shape = shapeOf(type);
    return shape.kind === 'unknown' || shape.text ? shape : { ...shape, text: checker().typeToString(type) };
  }, UNKNOWN);

  function convert(type: ts.Type): Type {
    if (depth > DEEPEST_TYPE) return UNKNOWN;
    depth++;
    try {
      return converted(type);
    } finally {
      depth--;
    }
  }

  function isOfPlatform({ name, declarations = [] }: ts.Symbol): boolean {
    return declarations.some((node) => {
      const source = node.getSourceFile();
      return (
        program.isSourceFileDefaultLibrary(source) || (name in globalThis && source.fileName.includes('/@types/node/'))
      );
    });
  }

  function shapeOf(type: ts.Type): Type {
    const { intrinsicName } = type as { intrinsicName?: string };
    if (intrinsicName === 'true' || intrinsicName === 'false') return primitive('boolean');
    if (intrinsicName) return isPrimitiveName(intrinsicName) ? primitive(intrinsicName) : UNKNOWN;
    if (type.isUnion()) return { ...unionOf(type.types.map(convert)), text: '' };
    if (type.isStringLiteral() || type.isNumberLiteral()) return literalType(type.value, '');
    // Of all types, only a `unique symbol` has a name of its own.
    if ('escapedName' in type) return primitive('symbol');
    const widened = checker().getBaseTypeOfLiteralType(type);
    if (widened !== type) return convert(widened);
    if (type.isIntersection()) {
      const parts = type.types.map(convert);
      if (parts.every((part) => part.kind === 'object' && !part.bean)) return structureOf(type);
      return parts.find(({ kind }) => kind === 'primitive') ?? UNKNOWN;
    }
    return 'objectFlags' in type ? objectShapeOf(type as ts.ObjectType) : UNKNOWN;
  }

  function objectShapeOf(type: ts.ObjectType): Type {
    const target = type.objectFlags & REFERENCE ? (type as ts.TypeReference).target : undefined;
    // The checker's list may end with the type of `this`.
    const args = (): Type[] =>
      target
        ? checker()
            .getTypeArguments(type as ts.TypeReference)
            .slice(target.outerTypeParameters?.length ?? 0, target.typeParameters?.length ?? 0)
            .map(convert)
        : [];
    const symbol = type.getSymbol();
    if (checker().isArrayType(type)) return arrayOf(args()[0] ?? UNKNOWN, symbol?.name === 'ReadonlyArray');
    if (checker().isTupleType(type)) {
      const { readonly, fixedLength } = target as ts.TupleType;
      const elements = args();
      return elements.length > fixedLength ? arrayOf(unionOf(elements), readonly) : tupleOf(elements, readonly);
    }
    if (type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0) return FUNCTION;
    if (type.aliasSymbol?.name === 'Readonly' && isOfPlatform(type.aliasSymbol))
      return globalType('Readonly', type.aliasTypeArguments?.map(convert) ?? [], '');
    if (!symbol || !(target ?? type).isClassOrInterface()) return structureOf(type);
    const namespace = (symbol as { parent?: ts.Symbol }).parent?.name ?? '';
    if (PLATFORM_NAMESPACES.includes(namespace)) return globalType(`${namespace}.${symbol.name}`, args(), '');
    if (isOfPlatform(symbol)) return globalType(symbol.name, args(), '');
    const nodes = symbol.declarations?.flatMap((node) => ('members' in node && modelled(node)) || []) ?? [];
    return nodes.length > 0 ? declaredType(nodes, args()) : UNKNOWN;
  }

  function fieldOf(property: ts.Symbol): TypeField {
    // A mapped type turns methods into properties; the symbol that it was made from still tells.
    const origins = [property, ...checker().getRootSymbols(property)];
    const isSignature = property.declarations?.some((node) => 'parameters' in node) ?? false;
    return {
      name: property.name,
      optional: (property.flags & OPTIONAL) !== 0,
      node: undefined,
      onPrototype: isSignature || origins.some(({ flags }) => flags & METHOD_OR_ACCESSOR),
      type: () => convert(checker().getTypeOfSymbol(property)),
    };
  }

  function structureOf(type: ts.Type): Type {
    const values = type.getStringIndexType() ?? type.getNumberIndexType();
    return {
      kind: 'object',
      identity: type,
      text: '',
      values: values && (() => convert(values)),
      // TypeScript names a property whose key is a symbol `__@name`.
      fields: listOnDemand(() => type.getProperties().flatMap((it) => (it.name.startsWith('__@') ? [] : fieldOf(it)))),
    };
  }

  return convert;
}
