import { lazy } from '../lazy.js';
import { enclosingFunction, type FunctionNode, type Node, type NodeOf, type NodeType } from './ast.js';
import { fileOf, type SourceFile } from './source-file.js';

/** Identifiers and literals are half of all nodes, and no fact starts from them, nor from what is in a type. */
type IndexedType = Exclude<NodeType, 'Identifier' | 'Literal' | 'TSTypeAnnotation'>;

interface Bucket {
  readonly keys: readonly string[];
  readonly nodes: Node[];
  /** Where each node starts; worked out when the bucket is first asked for. */
  starts: number[] | undefined;
}

/** The one traversal that all rules share: the nodes of each type. */
const indexOf = lazy((file: SourceFile): Map<string, Bucket> => {
  const buckets = new Map<string, Bucket>();
  const bucketFor = (type: string): Bucket => {
    let bucket = buckets.get(type);
    if (!bucket) buckets.set(type, (bucket = { keys: file.visitorKeys[type] ?? [], nodes: [], starts: undefined }));
    return bucket;
  };
  const visitAll = (nodes: readonly (Node | null)[]): void => {
    for (let at = 0; at < nodes.length; at++) if (nodes[at]) visit(nodes[at]!);
  };
  const visit = (node: Node): void => {
    const { type } = node;
    if (type === 'Identifier' || type === 'Literal' || type === 'TSTypeAnnotation') return;
    const { nodes, keys } = bucketFor(type);
    nodes.push(node);
    // The commonest types are spelled out, as reading children by key takes twice as long.
    switch (type) {
      case 'ThisExpression':
      case 'ImportDeclaration':
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
        return;
      case 'MemberExpression':
        visit(node.object);
        return node.computed ? visit(node.property) : undefined;
      case 'CallExpression':
        visit(node.callee);
        return visitAll(node.arguments);
      case 'ExpressionStatement':
        return visit(node.expression);
      case 'BlockStatement':
        return visitAll(node.body);
      case 'BinaryExpression':
      case 'LogicalExpression':
      case 'AssignmentExpression':
        visit(node.left);
        return visit(node.right);
      case 'VariableDeclaration':
        return visitAll(node.declarations);
      case 'VariableDeclarator':
        visit(node.id);
        return node.init ? visit(node.init) : undefined;
    }
    for (let at = 0; at < keys.length; at++) {
      const child = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[keys[at]!];
      if (Array.isArray(child)) visitAll(child);
      else if (child) visit(child);
    }
  };
  visit(file.program);
  return buckets;
});

const NO_NODES: Bucket = { keys: [], nodes: [], starts: [] };

function bucketOf(file: SourceFile, type: IndexedType): Bucket {
  const bucket = indexOf(file).get(type) ?? NO_NODES;
  if (bucket.starts) return bucket;
  const starts = (bucket.starts = bucket.nodes.map(({ range }) => range[0]));
  // The order of a node's keys is not always that of its text.
  if (starts.some((start, at) => at > 0 && start < starts[at - 1]!)) {
    bucket.nodes.sort((a, b) => a.range[0] - b.range[0]);
    starts.sort((a, b) => a - b);
  }
  return bucket;
}

/** Every node of a type in a file, by where it starts. Imports and the declarations and annotations of types are not entered. */
export function nodesOf<Type extends IndexedType>(file: SourceFile, type: Type): readonly NodeOf<Type>[] {
  return bucketOf(file, type).nodes as NodeOf<Type>[];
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
  const { nodes, starts } = bucketOf(fileOf(root), type) as Bucket & { starts: number[] };
  const { range } = root;
  const found: Node[] = [];
  let at = 0;
  for (let high = starts.length; at < high;) {
    const middle = (at + high) >>> 1;
    if (starts[middle]! < range[0]) at = middle + 1;
    else high = middle;
  }
  // What starts inside the root ends inside it; only what starts with it may be around it.
  for (; at < starts.length && starts[at]! < range[1]; at++)
    if (starts[at]! > range[0] || nodes[at]!.range[1] <= range[1]) found.push(nodes[at]!);
  return found as NodeOf<Type>[];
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
