import type { AccessPath } from '../../analysis/syntax/access-path.js';
import type { Call, Node, NodeOf } from '../../analysis/syntax/ast.js';
import type { Binding } from '../../analysis/syntax/bindings.js';
import type { Primitive } from '../../analysis/syntax/constants.js';

/** Something that is taken for the length of a list: `items.length`, `this.count`, `this.getItemCount()`. */
export interface Measure {
  readonly node: Node;
  readonly owner: AccessPath | undefined;
  readonly name: string;
}

/** What is known of an expression in one run. */
export interface Value {
  /** Boxed, so that a known `undefined` differs from unknown. */
  readonly known?: { readonly value: Primitive };
  /** Whether it was worked out from the index. */
  readonly indexed?: boolean;
  readonly measures?: readonly Measure[];
  readonly path?: AccessPath;
  /** Set on the `undefined` that a read outside the list gives. */
  readonly miss?: Miss;
  /** For `this.start + index`, the index that is added to a base of unknown value. */
  readonly added?: Value;
  /** For a helper's parameter, the argument that was passed for it. */
  readonly argument?: Node;
}

/** What becomes of a look-up or a removal that finds nothing. */
export interface Miss {
  /** A member of the missing element is used. */
  crashes: boolean;
  tested: boolean;
  returned: boolean;
  /** The function goes on to change or call something as though nothing were wrong. */
  ignored: boolean;
  /** How the function ends, where no test has turned it back first. */
  readonly exits: Exit[];
}

export type AccessKind = 'read' | 'write' | 'insert' | 'remove';

export interface Access {
  readonly node: Node;
  readonly listNode: Node;
  readonly list: AccessPath;
  readonly kind: AccessKind;
  readonly position: number;
  readonly measures: readonly Measure[];
  /** False where something that the model cannot follow may have kept this index away. */
  readonly sure: boolean;
  readonly miss: Miss | undefined;
  /** The call in the function under trial that led to a helper's access. */
  readonly via: Call | undefined;
}

/** A comparison of the index with a bound, or a `Math.min` or `Math.max` that holds it to one. */
export interface Limit {
  readonly node: Node;
  /** The operand that is not the index, or the argument that was passed for it. */
  readonly bound: Node;
  readonly boundValue: Value;
  /** The lowest index on the far side of it. */
  readonly flipsAt: number | undefined;
  readonly via: Call | undefined;
}

export interface Exit {
  readonly node: Node;
  /** What is thrown, if it throws. */
  readonly error: Node | undefined;
  /** Equal for two exits that give the same result. */
  readonly result: string;
  /** Whether anything was changed or called on the way. */
  readonly acted: boolean;
}

/** What happens for one index, on every path that it may take. */
export interface Run {
  readonly index: number;
  readonly accesses: Access[];
  /** The reads that surely lie before their base, as `cells[this.start + index]` does for a negative index. */
  readonly beforeBase: NodeOf<'MemberExpression'>[];
  readonly limits: Limit[];
  readonly exits: Exit[];
  /** How each condition came out; `undefined` where it could go both ways. */
  readonly outcomes: Map<Node, boolean | undefined>;
  /** Whether the code tests for this very index, as in `index === length`. */
  singledOut: boolean;
}

/** A variable, or the text of a field access such as `this.cursor`. */
export type Variable = Binding | string;

/** What holds at one point of a run. */
export interface State {
  readonly variables: ReadonlyMap<Variable, Value>;
  readonly misses: readonly Miss[];
  /** Lists whose length may no longer be the one that the run began with. */
  readonly resized: readonly AccessPath[];
  readonly acted: boolean;
  /** It lies behind a test of the index whose outcome is unknown. */
  readonly doubted: boolean;
  /** The index was handed to a check that the model cannot see. */
  readonly vouched: boolean;
}

export const UNKNOWN_VALUE: Value = {};

export function known(value: Primitive, ...sources: Value[]): Value {
  return { ...derived(...sources), known: { value } };
}

/** An unknown value that was worked out from others. */
export function derived(...sources: Value[]): Value {
  if (sources.length === 0) return UNKNOWN_VALUE;
  return {
    indexed: sources.some(({ indexed }) => indexed),
    measures: sources.flatMap(({ measures }) => measures ?? []),
  };
}

export function numberIn({ known }: Value): number | undefined {
  return typeof known?.value === 'number' ? known.value : undefined;
}

export function eitherValue(a: Value, b: Value): Value {
  if (a === b || (a.known && b.known && a.known.value === b.known.value)) return b.miss ? b : a;
  return derived(a, b);
}

function union<Item>(a: readonly Item[], b: readonly Item[]): readonly Item[] {
  return a === b ? a : [...new Set([...a, ...b])];
}

/** What holds where two paths meet. A path that never gets there has no state. */
export function eitherState(a: State | undefined, b: State | undefined): State | undefined {
  if (!a || !b || a === b) return a ?? b;
  const variables = new Map(b.variables);
  for (const [variable, value] of a.variables)
    variables.set(variable, eitherValue(value, variables.get(variable) ?? value));
  return {
    variables,
    misses: union(a.misses, b.misses),
    resized: union(a.resized, b.resized),
    acted: a.acted || b.acted,
    doubted: a.doubted || b.doubted,
    vouched: a.vouched || b.vouched,
  };
}
