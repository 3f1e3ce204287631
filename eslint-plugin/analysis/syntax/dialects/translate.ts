import type { Node, NodeOf } from '../ast.js';
import type { SourceFile } from '../source-file.js';
import { BABEL } from './babel.js';
import { FLOW } from './flow.js';
import { isLoose, type Loose, type Rewrites } from './rewrite.js';
import { scriptsOf, SVELTE } from './svelte.js';

export type Tree = Pick<SourceFile, 'program' | 'visitorKeys'>;

const NO_PART = /^(parent|tokens|comments|\w+Comments|docblock|extra)$/;

/** Whether a tree is from Babel or Hermes. A parser may be wrapped in another, but only these two know Flow. */
const knowsFlow = (visitorKeys: Tree['visitorKeys']): boolean => visitorKeys.TypeCastExpression !== undefined;
const knowsSvelte = (visitorKeys: Tree['visitorKeys']): boolean => visitorKeys.SvelteScriptElement !== undefined;

export function isDialect(visitorKeys: Tree['visitorKeys']): boolean {
  return knowsFlow(visitorKeys) || knowsSvelte(visitorKeys);
}

const originals = new WeakMap<object, object>();

/** The host's node that a node is a copy of, which is the one that the type checker knows. */
export function originalOf(node: Node): Node {
  return (originals.get(node) as Node | undefined) ?? node;
}

/** A copy of such a tree in typescript-eslint's shape, with the same ranges. Other rules still read the original. */
export function translate({ program, visitorKeys: hostKeys }: Tree, text: string): Tree {
  const isSvelte = knowsSvelte(hostKeys);
  const rewrites: Rewrites = { ...(knowsFlow(hostKeys) && { ...BABEL, ...FLOW }), ...SVELTE };
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(copy);
    if (!isLoose(value)) return value;
    const node: Loose = { type: value.type, range: value.range };
    for (const key of Object.keys(value)) if (key !== 'range' && !NO_PART.test(key)) node[key] = copy(value[key]);
    // Of these parsers, only Svelte's can give types.
    if (isSvelte) originals.set(node, value);
    return rewrites[node.type]?.(node, text) ?? node;
  };

  const visitorKeys: Record<string, string[] | undefined> = {};
  const link = (node: Loose, parent: Loose | null): void => {
    const keys = (visitorKeys[node.type] ??= [...(hostKeys[node.type] ?? [])]);
    for (const [key, value] of Object.entries(node)) {
      const parts = (Array.isArray(value) ? value : [value]).filter(isLoose);
      if (parts.length > 0 && !keys.includes(key)) keys.push(key);
      for (const part of parts) link(part, node);
    }
    node.parent = parent;
  };

  const root = copy(isSvelte ? scriptsOf(program as unknown as Loose) : program) as Loose;
  originals.set(root, program);
  link(root, null);
  return { program: root as unknown as NodeOf<'Program'>, visitorKeys };
}
