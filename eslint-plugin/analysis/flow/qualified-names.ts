import { lazy } from '../lazy.js';
import { keyName, unwrap, type Node } from '../syntax/ast.js';
import { isGlobal, originOf } from '../syntax/bindings.js';
import { callsNamed } from '../syntax/calls.js';
import { stringOf } from '../syntax/constants.js';
import { nodesOf } from '../syntax/node-index.js';
import type { Binding } from '../syntax/scopes/binding.js';
import type { SourceFile } from '../syntax/source-file.js';
import { isNamed, placeOf, rootBindingOf } from './places.js';

/** What a name refers to outside its file: `window.showMessage` of the module `editor`, or a global. */
export interface QualifiedName {
  readonly module: string | undefined;
  readonly path: string;
}

function requiredModule(node: Node): string | undefined {
  const call = unwrap(node);
  return call.type === 'CallExpression' && isGlobal(call.callee, 'require') && call.arguments[0]
    ? stringOf(call.arguments[0])
    : undefined;
}

function isAmbient({ declaration }: Binding): boolean {
  const statement = declaration.type === 'VariableDeclarator' ? declaration.parent : declaration;
  return 'declare' in statement && statement.declare === true;
}

/** Nothing for what the file itself defines. A default or namespace import stands for its module's exports. */
export function qualifiedNameOf(node: Node): QualifiedName | undefined {
  const place = placeOf(node);
  if (!isNamed(place) || place.root === 'this') return undefined;
  const keys = place.keys as readonly string[];
  const binding = rootBindingOf(place);
  if (!binding) return { module: undefined, path: keys.join('.') };
  const { declaration, name } = binding;
  if (isAmbient(binding)) return { module: undefined, path: [name, ...keys].join('.') };
  const origin = originOf(binding);
  const statement = declaration.parent;
  const module =
    statement?.type === 'ImportDeclaration' ? statement.source.value : origin && requiredModule(origin.source);
  if (module === undefined) return undefined;
  const exported =
    declaration.type === 'ImportSpecifier' ? [keyName(declaration.imported, false)] : (origin?.keys ?? []);
  return { module, path: [...exported, ...keys].join('.') || name };
}

/** The modules that a file imports or requires. */
export const modulesOf = lazy((file: SourceFile): ReadonlySet<string | undefined> => {
  const imported = nodesOf(file, 'ImportDeclaration').map(({ source }) => source.value);
  return new Set([...imported, ...callsNamed(file, ['require']).map(requiredModule)]);
});

/** The exported names of the imports that a file renames, by their local names. */
export const renamedImportsOf = lazy((file: SourceFile): ReadonlyMap<string, string | undefined> => {
  const renamed = new Map<string, string | undefined>();
  for (const { specifiers } of nodesOf(file, 'ImportDeclaration'))
    for (const entry of specifiers)
      if (entry.type === 'ImportSpecifier' && entry.imported.range[0] !== entry.local.range[0])
        renamed.set(entry.local.name, keyName(entry.imported, false));
  return renamed;
});
