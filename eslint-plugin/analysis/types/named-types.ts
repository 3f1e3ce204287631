import { beanAt } from '../classes/bean.js';
import { contains, isClass, keyName, type Node, type NodeOf } from '../syntax/ast.js';
import { lookUp } from '../syntax/bindings.js';
import { constantOf } from '../syntax/constants.js';
import { definitionOf, enumMembers, typeDeclarationsOf } from '../syntax/declarations.js';
import { nodesOf } from '../syntax/node-index.js';
import { fileOf, isTypeScript, textOf } from '../syntax/source-file.js';
import { structureOf, typeFromAnnotation, type TypeArguments } from './annotations.js';
import { bounded, remembered } from './expansion.js';
import { instanceType } from './instances.js';
import { appliedName, globalType, literalType, optionsOf, unionOf, UNKNOWN, type Type } from './type.js';

function typeParametersOf(node: Node): readonly NodeOf<'TSTypeParameter'>[] {
  return ('typeParameters' in node ? node.typeParameters?.params : undefined) ?? [];
}

/** What a declaration's type parameters stand for, given these arguments and its own defaults. */
export function bindArguments(declaration: Node, args: readonly Type[]): TypeArguments {
  const given = new Map<Node, Type>();
  typeParametersOf(declaration).forEach((parameter, at) => {
    const fallback = parameter.default;
    const type = args[at] ?? (fallback && bounded(parameter, () => typeFromAnnotation(fallback, given), UNKNOWN));
    if (type) given.set(parameter, type);
  });
  return given;
}

/** The type that a name in an annotation or an `extends` clause refers to: `T`, `Order` or `Shop.Order`. */
export function referencedType(name: Node, args: readonly Type[], given: TypeArguments): Type {
  if (name.type === 'Identifier') {
    for (let outer: Node | undefined = name.parent; outer; outer = outer.parent) {
      const parameter = typeParametersOf(outer).find((candidate) => candidate.name.name === name.name);
      if (parameter) return given.get(parameter) ?? UNKNOWN;
    }
    return namedType(name.name, args, name);
  }
  const [holder, last] =
    name.type === 'TSQualifiedName'
      ? [name.left, name.right]
      : name.type === 'MemberExpression'
        ? [name.object, name.property]
        : [];
  if (!holder || last?.type !== 'Identifier') return UNKNOWN;
  const local = declarationsInNamespace(holder, last.name);
  if (local.length > 0) return declaredType(local, args);
  const platform = platformMemberName(holder, last.name);
  if (platform) return globalType(platform, args, platform);
  const member = optionsOf(referencedType(holder, [], given)).find(({ text }) => text.endsWith(`.${last.name}`));
  return member?.kind === 'primitive' ? member : (importedType(last, args) ?? UNKNOWN);
}

/** The namespaces of the platform, whose types go by their full names. */
export const PLATFORM_NAMESPACES = ['Intl', 'WebAssembly', 'NodeJS'];

/** `Intl.Collator`, unless the file has an `Intl` of its own. */
export function platformMemberName(holder: Node, name: string): string | undefined {
  const isPlatform =
    holder.type === 'Identifier' && PLATFORM_NAMESPACES.includes(holder.name) && !lookUp(holder.name, holder);
  return isPlatform ? `${holder.name}.${name}` : undefined;
}

function declarationsInNamespace(namespace: Node, name: string): Node[] {
  return nodesOf(fileOf(namespace), 'TSModuleDeclaration').flatMap(({ id, body }) =>
    body && textOf(id) === textOf(namespace) ? typeDeclarationsOf(name, body).filter((it) => contains(body, it)) : [],
  );
}

function importedType(name: Node, args: readonly Type[]): Type | undefined {
  const declaration = fileOf(name).project?.declarationOf(name);
  if (!declaration) return undefined;
  // An interface may be declared in parts, and a constant may share its name with a type.
  const id = 'id' in declaration && declaration.id?.type === 'Identifier' ? declaration.id : undefined;
  const parts = id && !isClass(declaration) ? typeDeclarationsOf(id.name, declaration) : [];
  return declaredType(parts.length > 0 ? parts : [declaration], args);
}

/** The type that a name means at a node. */
export function namedType(name: string, args: readonly Type[], from: Node): Type {
  const declarations = typeDeclarationsOf(name, from);
  const [first] = declarations;
  if (first && 'local' in first) return importedType(first.local, args) ?? UNKNOWN;
  if (first) return declaredType(declarations, args);
  const binding = lookUp(name, from);
  const value = binding && definitionOf(binding.identifier);
  if (isClass(value)) return instanceType(beanAt(value), args);
  // In TypeScript a parameter or a variable does not hide the type of its name, but `import X = require()` does.
  if (binding && (binding.kind === 'import' || !isTypeScript(fileOf(from)))) return UNKNOWN;
  const ambient =
    from.type === 'Identifier' && from.name === name && !(name in globalThis) ? importedType(from, args) : undefined;
  return ambient ?? globalType(name, args, appliedName(name, args));
}

const plainDeclaration = remembered(UNKNOWN);

/** The type that a class, interface, alias or enum declares. */
export function declaredType(declarations: readonly Node[], args: readonly Type[]): Type {
  const node = declarations.find(isClass) ?? declarations[0]!;
  if (isClass(node)) return instanceType(beanAt(node), args);
  const derive = (): Type => {
    switch (node.type) {
      case 'TSTypeAliasDeclaration':
        return typeFromAnnotation(node.typeAnnotation, bindArguments(node, args));
      case 'TSEnumDeclaration':
        return enumType(node);
      case 'TSInterfaceDeclaration': {
        const parts = declarations.filter((part) => part.type === 'TSInterfaceDeclaration');
        return { ...interfaceType(parts, args), text: appliedName(node.id.name, args) };
      }
      default:
        return UNKNOWN;
    }
  };
  return args.length > 0 ? bounded(node, derive, UNKNOWN) : plainDeclaration(node, derive);
}

function interfaceType(parts: readonly NodeOf<'TSInterfaceDeclaration'>[], args: readonly Type[]): Type {
  const given = new Map(parts.flatMap((part) => [...bindArguments(part, args)]));
  const bases = parts
    .flatMap((part) => part.extends)
    .map(({ expression, typeArguments }) =>
      referencedType(expression, typeArguments?.params.map((arg) => typeFromAnnotation(arg, given)) ?? [], given),
    );
  const members = parts.flatMap(({ body }) => body.body);
  // An interface that extends `Map` or `Array` is still one.
  const builtIn = bases.find(({ kind }) => kind !== 'object' && kind !== 'unknown');
  return builtIn ?? structureOf(parts[0]!, members, given, bases);
}

function enumType(declaration: NodeOf<'TSEnumDeclaration'>): Type {
  const { name } = declaration.id;
  const options = enumMembers(declaration).map((member): Type => {
    const text = `${name}.${keyName(member.id, false)}`;
    const constant = constantOf(member);
    return constant ? literalType(constant.value, text) : { kind: 'primitive', name: 'number', text };
  });
  // A lone member stays in a union, where it keeps its own text.
  return options.length === 1 ? { kind: 'union', options, text: name } : { ...unionOf(options), text: name };
}
