import { lazy } from '../lazy.js';
import { enclosingFunction, type FunctionNode, type Node, type NodeOf, type NodeType } from './ast.js';
import { fileOf, type SourceFile } from './source-file.js';
import { nodesByType } from './walk.js';

/** Identifiers and literals are half of all nodes, and no fact starts from them. */
type IndexedType = Exclude<NodeType, 'Identifier' | 'Literal'>;

const indexOf = lazy(nodesByType);

const NO_NODES: readonly Node[] = [];

/** Every node of a type in a file, by where it starts. Imports and the declarations and annotations of types are not entered. */
export function nodesOf<Type extends IndexedType>(file: SourceFile, type: Type): readonly NodeOf<Type>[] {
  return (indexOf(file).get(type) ?? NO_NODES) as readonly NodeOf<Type>[];
}

/** In a list ordered by start, the index of the first item that starts at or after an offset. */
export function firstFrom(items: readonly { range: readonly [number, number] }[], offset: number, low = 0): number {
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle]!.range[0] < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Every node of a type at or under `root`, nested functions included. Costs a binary search, not a walk. */
export function nodesIn<Type extends IndexedType>(root: Node, type: Type): NodeOf<Type>[] {
  const nodes: readonly Node[] = nodesOf(fileOf(root), type);
  const { range } = root;
  let first = firstFrom(nodes, range[0]);
  // What starts inside the root ends inside it; only what starts with it may be around it.
  while (first < nodes.length && nodes[first]!.range[0] === range[0] && nodes[first]!.range[1] > range[1]) first++;
  return nodes.slice(first, firstFrom(nodes, range[1], first)) as NodeOf<Type>[];
}

/** As `nodesIn`, but only what the function itself runs: nothing from the functions in it. */
export function ownNodesIn<Type extends IndexedType>(fn: FunctionNode, type: Type): NodeOf<Type>[] {
  return nodesIn(fn, type).filter((node) => enclosingFunction(node) === fn);
}

/** The expressions that a function returns. */
export function resultsOf(fn: FunctionNode): Node[] {
  if (fn.body.type !== 'BlockStatement') return [fn.body];
  return ownNodesIn(fn, 'ReturnStatement')
    .map(({ argument }) => argument)
    .filter((argument) => argument !== null);
}
