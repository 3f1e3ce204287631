import { lazy } from '../lazy.js';
import { enclosingFunction, type FunctionNode, type Node, type NodeOf, type NodeType } from './ast.js';
import { fileOf, type SourceFile } from './source-file.js';

/** Identifiers and literals are half of all nodes, and no fact starts from them. */
type IndexedType = Exclude<NodeType, 'Identifier' | 'Literal'>;

interface Bucket {
  readonly keys: readonly string[];
  readonly nodes: Node[];
  sorted: boolean;
}

/** The one traversal that all rules share: the nodes of each type. */
const indexOf = lazy((file: SourceFile): Map<string, Bucket> => {
  const buckets = new Map<string, Bucket>();
  const visit = (node: Node): void => {
    const { type } = node;
    if (type === 'Identifier' || type === 'Literal') return;
    let bucket = buckets.get(type);
    if (!bucket) buckets.set(type, (bucket = { keys: file.visitorKeys[type] ?? [], nodes: [], sorted: false }));
    bucket.nodes.push(node);
    for (const key of bucket.keys) {
      const child = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
      if (!child) continue;
      if (!Array.isArray(child)) visit(child);
      else for (const item of child) if (item) visit(item);
    }
  };
  visit(file.program);
  return buckets;
});

/** Every node of a type in a file, by where it starts. The annotations of plain identifiers are not entered. */
export function nodesOf<Type extends IndexedType>(file: SourceFile, type: Type): readonly NodeOf<Type>[] {
  const bucket = indexOf(file).get(type);
  if (!bucket) return [];
  if (!bucket.sorted) {
    bucket.nodes.sort((a, b) => a.range[0] - b.range[0]);
    bucket.sorted = true;
  }
  return bucket.nodes as NodeOf<Type>[];
}

/** In a list ordered by start, the index of the first item that starts at or after an offset. */
export function firstFrom(items: readonly { range: readonly [number, number] }[], offset: number): number {
  let low = 0;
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
  const all: readonly Node[] = nodesOf(fileOf(root), type);
  const [start, end] = root.range;
  const found: Node[] = [];
  for (let at = firstFrom(all, start); at < all.length; at++) {
    const node = all[at]!;
    if (node.range[0] >= end) break;
    if (node.range[1] <= end) found.push(node);
  }
  return found as NodeOf<Type>[];
}

/** As `nodesIn`, but only what the function itself runs: nothing from the functions in it. */
export function ownNodesIn<Type extends IndexedType>(fn: FunctionNode, type: Type): NodeOf<Type>[] {
  return nodesIn(fn, type).filter((node) => enclosingFunction(node) === fn);
}

/** The expressions that a function returns. */
export function resultsOf(fn: FunctionNode): Node[] {
  if (fn.body.type !== 'BlockStatement') return [fn.body];
  return ownNodesIn(fn, 'ReturnStatement').flatMap(({ argument }) => argument ?? []);
}
