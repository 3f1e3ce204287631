import type ts from 'typescript';
import { lazy } from '../lazy.js';
import type { Node } from '../syntax/ast.js';
import type { CheckedArgument, Project, TakenCallback } from './project.js';
import { UNKNOWN, type Type } from './type.js';

// Values of `SymbolFlags`, `SignatureKind` and `TypeFormatFlags`.
const VALUE = 111551;
const TYPE_OR_NAMESPACE = 788968 | 1920;
const CALL = 0;
const NO_TRUNCATION = 1;

const optionsOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);
const isAny = (type: ts.Type): boolean => (type as { intrinsicName?: string }).intrinsicName === 'any';

/** What a method of some value takes as a callback, by the type checker. */
export function checkedCallbacks(
  program: ts.Program,
  tsNodeOf: (node: Node) => ts.Node | undefined,
  convert: (type: ts.Type) => Type,
): Project['callbacksTakenBy'] {
  const checker = (): ts.TypeChecker => program.getTypeChecker();

  const typeAt = lazy((node: Node): ts.Type | undefined => {
    const found = tsNodeOf(node);
    return found && checker().getTypeAtLocation(found);
  });

  function propertyType(owner: ts.Type | undefined, key: string): ts.Type | undefined {
    const properties = owner && checker().getApparentType(checker().getNonNullableType(owner)).getProperties();
    const property = properties?.find(({ name }) => name === key);
    return property && checker().getTypeOfSymbol(property);
  }

  function rootType(root: Node | string): ts.Type | undefined {
    if (typeof root === 'string') {
      const global = checker().resolveName(root, undefined, VALUE, false);
      return global && checker().getTypeOfSymbol(global);
    }
    const type = typeAt(root);
    return root.type === 'ClassExpression' ? type?.getConstructSignatures()[0]?.getReturnType() : type;
  }

  function isInScope(node: ts.Node, from: ts.Node): boolean {
    // An `import()` type holds a path of this machine.
    if ('qualifier' in node) return false;
    let name = (node as Partial<ts.TypeReferenceNode>).typeName;
    while (name && 'left' in name) name = name.left;
    if (name && !checker().resolveName(name.text, from, TYPE_OR_NAMESPACE, false)) return false;
    return !node.forEachChild((child) => !isInScope(child, from));
  }

  function argumentOf(name: string | undefined, type: ts.Type, from: ts.Node): CheckedArgument {
    const written = checker().typeToTypeNode(type, from, NO_TRUNCATION);
    return {
      name,
      type: convert(type),
      spelling: written && isInScope(written, from) ? checker().typeToString(type, from, NO_TRUNCATION) : undefined,
      fits(parameter) {
        const target = typeAt(parameter);
        return target !== undefined && checker().isTypeAssignableTo(type, target);
      },
    };
  }

  function elementsOf(list: ts.Type, from: ts.Node): CheckedArgument[] | undefined {
    if (!checker().isTupleType(list)) return undefined;
    const { labeledElementDeclarations: labels, fixedLength } = (list as ts.TupleTypeReference).target;
    const elements = checker().getTypeArguments(list as ts.TypeReference);
    return elements.slice(0, fixedLength).map((type, at) => argumentOf(labels?.[at]?.name.getText(), type, from));
  }

  /** `Events[K]` is the entry for a key, which the checker has no public way to put in. */
  function forKey(type: ts.Type, key: string | undefined): ts.Type | undefined {
    if ('checkType' in type) return undefined;
    if (!('indexType' in type)) return type;
    return key === undefined ? undefined : propertyType((type as ts.IndexedAccessType).objectType, key);
  }

  type Shape = Pick<TakenCallback, 'args' | 'result'>;

  function shapeOf(listener: ts.Type, key: string | undefined, from: ts.Node): Shape | undefined {
    const signature = optionsOf(listener)
      .map((option) => forKey(option, key))
      .map((option) => option && checker().getNonNullableType(option).getCallSignatures()[0])
      .find(Boolean);
    if (!signature) return undefined;
    const result = convert(signature.getReturnType());
    const args: CheckedArgument[] = [];
    for (const parameter of signature.parameters) {
      const type = forKey(checker().getTypeOfSymbol(parameter), key);
      if (!type) return undefined;
      const isRest = (parameter.valueDeclaration as ts.ParameterDeclaration | undefined)?.dotDotDotToken;
      const more = isRest ? elementsOf(type, from) : [argumentOf(parameter.name, type, from)];
      if (!more) return { args: undefined, result };
      args.push(...more);
    }
    return { args, result };
  }

  /** Where a listener's type is worked out from a map, the map is a type argument of the value or of a base. */
  function shapeInMap(owner: ts.Type, key: string, from: ts.Node): Shape | undefined {
    const declared = (owner as Partial<ts.TypeReference>).target;
    for (const map of declared ? checker().getTypeArguments(owner as ts.TypeReference) : []) {
      const entry = map === owner ? undefined : propertyType(map, key);
      const args = entry && elementsOf(entry, from);
      if (entry) return args ? { args, result: UNKNOWN } : shapeOf(entry, undefined, from);
    }
    const bases = (declared ?? owner).getBaseTypes() ?? [];
    return bases.map((base) => shapeInMap(base, key, from)).find(Boolean);
  }

  function takenBy(owner: ts.Type, { parameters }: ts.Signature, from: ts.Node): TakenCallback[] {
    const [first, second] = parameters.map((parameter) => checker().getTypeOfSymbol(parameter));
    const shape = first && shapeOf(first, undefined, from);
    if (shape) return [{ key: undefined, ...shape }];
    if (!first || !second) return [];
    const keys = optionsOf(first).flatMap((option) => optionsOf(checker().getBaseConstraintOfType(option) ?? option));
    return keys.flatMap((type): TakenCallback[] => {
      if (type.isStringLiteral()) {
        const known = shapeOf(second, type.value, from) ?? shapeInMap(owner, type.value, from);
        return [{ key: convert(type), ...(known ?? { args: [], result: UNKNOWN }) }];
      }
      const takesAny = isAny(type) || type === checker().getStringType();
      const any = takesAny && (shapeOf(second, undefined, from) ?? { args: undefined, result: UNKNOWN });
      return any ? [{ key: convert(checker().getStringType()), ...any }] : [];
    });
  }

  return (root, keys, from) => {
    const place = tsNodeOf(from);
    const owner = keys.slice(0, -1).reduce(propertyType, rootType(root));
    const method = keys.length > 0 ? propertyType(owner, keys.at(-1)!) : owner;
    if (!place || !owner || !method) return undefined;
    const signatures = checker().getSignaturesOfType(checker().getNonNullableType(method), CALL);
    return signatures.flatMap((signature) => takenBy(checker().getNonNullableType(owner), signature, place));
  };
}
