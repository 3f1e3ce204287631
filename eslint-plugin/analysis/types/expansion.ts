import { lazy } from '../lazy.js';
import type { Node } from '../syntax/ast.js';
import { fileOf, type SourceFile } from '../syntax/source-file.js';

const DEEPEST = 96;
/** For one question from outside. Generic aliases can double at every step, and no cache helps with those. */
const MOST_STEPS = 4000;

/** What is being worked out, with how deep each lies. */
const open = new Map<object, number>();
let steps = 0;
/** The depth of the outermost expansion that the current one has run into. */
let outermostCut = Infinity;

function expand<Fact>(key: object, derive: () => Fact, fallback: Fact, cache?: Map<object, Fact>): Fact {
  const known = cache?.get(key);
  if (known !== undefined) return known;
  const depth = open.size;
  if (depth === 0) steps = 0;
  const cut = open.get(key) ?? (depth >= DEEPEST || ++steps > MOST_STEPS ? 0 : undefined);
  if (cut !== undefined) {
    outermostCut = Math.min(outermostCut, cut);
    return fallback;
  }
  const cutBefore = outermostCut;
  outermostCut = Infinity;
  open.set(key, depth);
  try {
    const fact = derive();
    // A fact that was cut short by something further out would come out fuller if it were asked for by itself.
    if (outermostCut >= depth) cache?.set(key, fact);
    return fact;
  } finally {
    open.delete(key);
    outermostCut = depth === 0 ? Infinity : Math.min(cutBefore, outermostCut);
  }
}

/** Runs `derive`, or gives the fallback where that would recurse on `key`, nest too deep or take too long. */
export function bounded<Fact>(key: object, derive: () => Fact, fallback: Fact): Fact {
  return expand(key, derive, fallback);
}

/** Makes a `bounded` that also works out its fact only once for each node. */
export function remembered<Fact>(fallback: Fact): (node: Node, derive: () => Fact) => Fact {
  const cacheOf = lazy<SourceFile, Map<object, Fact>>(() => new Map());
  return (node, derive) => expand(node, derive, fallback, cacheOf(fileOf(node)));
}

/** A list that is worked out when first asked for, and is empty where it needs itself. */
export function listOnDemand<Item>(derive: () => readonly Item[]): () => readonly Item[] {
  let cache: Map<object, readonly Item[]> | undefined;
  return () => expand(derive, derive, [], (cache ??= new Map<object, readonly Item[]>()));
}
