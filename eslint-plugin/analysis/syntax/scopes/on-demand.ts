// Bindings for a tree that comes with no scope analysis. The rules ask about few names, and a whole analysis would
// cost over half as much as they do, so a scope is read when a look-up first passes through it.
import { addTo, lazy } from '../../lazy.js';
import { contains, type Node, type NodeOf } from '../ast.js';
import { fileOf } from '../source-file.js';
import { childrenOf } from '../walk.js';
import { isOutOfSight, type Binding, type Resolver } from './binding.js';
import { hoistingScopeOf, isScope, namesDeclaredBy, type Declared } from './declared-names.js';
import { usageOf, type Usage } from './usage.js';

const identifiersIn = lazy((scope: Node): ReadonlyMap<string, readonly Node[]> => {
  const { visitorKeys } = fileOf(scope);
  const byName = new Map<string, Node[]>();
  const visit = (node: Node): void => {
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') addTo(byName, node.name, node);
    if (node.type === 'MemberExpression' && !node.computed) visit(node.object);
    else for (const child of childrenOf(node, visitorKeys[node.type] ?? [])) visit(child);
  };
  visit(scope);
  return byName;
});

function bind(scope: Node, { kind, identifier, declaration }: Declared): Binding {
  const { name } = identifier;
  const usedAs = (...usages: Usage[]): Node[] =>
    (identifiersIn(scope).get(name) ?? []).filter(
      (use) =>
        use !== identifier &&
        usages.includes(usageOf(use)) &&
        !(declaration.type === 'ClassDeclaration' && contains(declaration, use)) &&
        resolveOnDemand(name, use) === binding,
    );
  const isConstant = declaration.type === 'VariableDeclarator' && declaration.parent.kind === 'const';
  // The name of a function expression is known only inside it, but is no local of any one call.
  const home = hoistingScopeOf(kind === 'function' && declaration === scope ? scope.parent! : scope);
  let reads: Node[] | undefined;
  const binding: Binding = {
    name,
    kind,
    identifier,
    declaration,
    moduleLevel: home.type === 'Program' || home.type === 'TSModuleBlock',
    reads: () => [...(reads ??= usedAs('read', 'update'))],
    writes: () => (isConstant ? [] : usedAs('write', 'update')),
  };
  return binding;
}

const scopeAt = lazy((scope: Node) => ({ declared: namesDeclaredBy(scope), bound: new Map<string, Binding>() }));

/** A function expression's own name lies outside its parameters and locals, which may hide it. */
const ownNameOf = lazy((fn: NodeOf<'FunctionExpression'>): Binding =>
  bind(fn, { kind: 'function', identifier: fn.id!, declaration: fn }),
);

export const resolveOnDemand: Resolver = (name, from) => {
  for (let node: Node | undefined = from; node; node = node.parent) {
    const scope = isScope(node) ? scopeAt(node) : undefined;
    const declared = scope?.declared.get(name);
    if (declared && !isOutOfSight(declared.identifier, node, from))
      return scope!.bound.get(name) ?? scope!.bound.set(name, bind(node, declared)).get(name);
    if (node.type === 'FunctionExpression' && node.id?.name === name) return ownNameOf(node);
  }
  return undefined;
};
