import { addTo, lazy } from '../lazy.js';
import { contains, isClass, keyName, propertyValue, unwrap, type Node, type NodeOf } from './ast.js';
import { bindingOf, LONGEST_ALIAS_CHAIN, originOf } from './bindings.js';
import { nodesOf } from './node-index.js';
import { fileOf, type SourceFile } from './source-file.js';

/**
 * What a name or a chain of names stands for: an initializer, a class, a function, an enum or one of its members.
 * It follows constants, constant objects, read-only statics and, with typed linting, imports.
 * Where it can go no further, it gives the expression that it reached.
 */
export function definitionOf(node: Node, depth = 0): Node {
  const inner = unwrap(node);
  if (depth > LONGEST_ALIAS_CHAIN) return inner;
  if (inner.type === 'VariableDeclarator') return definitionOf(inner.id, depth + 1);
  if (inner.type === 'MemberExpression') {
    const key = keyName(inner.property, inner.computed);
    if (key === undefined) return inner;
    const next =
      bindingOf(inner.object)?.declaration.type === 'ImportNamespaceSpecifier'
        ? fileOf(inner).project?.declarationOf(inner.property)
        : entryOf(definitionOf(inner.object, depth + 1), key);
    return next ? definitionOf(next, depth + 1) : inner;
  }
  const binding = bindingOf(inner);
  if (!binding) return inner;
  if (binding.kind === 'class' || binding.kind === 'function' || binding.kind === 'enum') return binding.declaration;
  if (binding.kind === 'import') {
    const declaration = fileOf(inner).project?.declarationOf(inner);
    return declaration ? definitionOf(declaration, depth + 1) : inner;
  }
  const origin = originOf(binding);
  if (!origin) return inner;
  let value = definitionOf(origin.source, depth + 1);
  for (const key of origin.keys) {
    const entry = entryOf(value, key);
    if (!entry) return inner;
    value = definitionOf(entry, depth + 1);
  }
  return value;
}

export function enumMembers(declaration: NodeOf<'TSEnumDeclaration'>): readonly NodeOf<'TSEnumMember'>[] {
  // Older parsers have no `body`.
  return (declaration.body as typeof declaration.body | undefined)?.members ?? declaration.members;
}

function entryOf(container: Node, key: string): Node | undefined {
  if (container.type === 'ObjectExpression')
    return assignedKeys(fileOf(container)).has(key) ? undefined : propertyValue(container, key);
  if (container.type === 'TSEnumDeclaration')
    return enumMembers(container).find(({ id }) => keyName(id, false) === key);
  if (container.type === 'CallExpression' && isFreeze(container) && container.arguments[0]) {
    const frozen = unwrap(container.arguments[0]);
    return frozen.type === 'ObjectExpression' ? propertyValue(frozen, key) : undefined;
  }
  if (!isClass(container)) return undefined;
  for (const member of container.body.body) {
    if (member.type !== 'PropertyDefinition' || !member.static || keyName(member.key, member.computed) !== key)
      continue;
    return member.readonly || !assignedKeys(fileOf(container)).has(key) ? (member.value ?? undefined) : undefined;
  }
  return undefined;
}

export function isFreeze({ callee }: NodeOf<'CallExpression'>): boolean {
  return (
    callee.type === 'MemberExpression' &&
    callee.object.type === 'Identifier' &&
    callee.object.name === 'Object' &&
    keyName(callee.property, callee.computed) === 'freeze'
  );
}

/** Keys that the file assigns on any object: an entry of that name may not keep its first value. */
const assignedKeys = lazy((file: SourceFile): ReadonlySet<string | undefined> => {
  const targets = [
    ...nodesOf(file, 'AssignmentExpression').map(({ left }) => unwrap(left)),
    ...nodesOf(file, 'UpdateExpression').map(({ argument }) => unwrap(argument)),
  ];
  return new Set(
    targets.map((target) =>
      target.type === 'MemberExpression' ? keyName(target.property, target.computed) : undefined,
    ),
  );
});

const TYPE_DECLARATIONS = [
  'ClassDeclaration',
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSEnumDeclaration',
] as const;

const typeDeclarations = lazy((file: SourceFile): Map<string, Node[]> => {
  const byName = new Map<string, Node[]>();
  for (const type of TYPE_DECLARATIONS)
    for (const node of nodesOf(file, type)) if (node.id) addTo(byName, node.id.name, node);
  for (const statement of nodesOf(file, 'ImportDeclaration'))
    for (const node of statement.specifiers) addTo(byName, node.local.name, node);
  return byName;
});

/** The declarations of a type's name as seen from a node: several when interfaces merge, none for a global. */
export function typeDeclarationsOf(name: string, from: Node): Node[] {
  const candidates = typeDeclarations(fileOf(from)).get(name) ?? [];
  const visible = candidates.filter((node) => blockOf(node).type === 'Program' || contains(blockOf(node), from));
  const innermost = Math.max(...visible.map((node) => blockOf(node).range[0]));
  return visible.filter((node) => blockOf(node).range[0] === innermost);
}

function blockOf(declaration: Node): Node {
  const parent = declaration.parent!;
  return /^(Export|Import)/.test(parent.type) ? parent.parent! : parent;
}
