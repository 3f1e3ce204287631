import type { Problem } from '../lint.js';
import { changeBetween } from '../text-change.js';

/** How the findings that take other files into account differ from the quick ones. */
export interface Corrections {
  readonly added: readonly Problem[];
  readonly withdrawn: readonly Problem[];
}

const keyOf = ({ ruleId, range, message }: Problem): string => [ruleId, range, message].join();

export function without(problems: readonly Problem[], others: readonly Problem[]): Problem[] {
  const keys = new Set(others.map(keyOf));
  return problems.filter((problem) => !keys.has(keyOf(problem)));
}

export function correctionsOf(quick: readonly Problem[], typed: readonly Problem[]): Corrections {
  return { added: without(typed, quick), withdrawn: without(quick, typed) };
}

/**
 * Applies the corrections of an earlier text to the quick findings of a later one, so that squiggles do not blink
 * while the worker catches up. What the edit touched is dropped, and no fix is kept: it was made for the old text.
 */
export function carryOver(
  corrections: Corrections,
  before: string,
  after: string,
  quick: readonly Problem[],
): Problem[] {
  const [start, end] = changeBetween(before, after).range;
  const move = (problem: Problem): Problem | [] => {
    const [from, to] = problem.range;
    if (to >= start && from <= end) return [];
    const shift = from > end ? after.length - before.length : 0;
    return { ...problem, range: [from + shift, to + shift], fix: undefined, suggestions: [] };
  };
  const kept = without(quick, corrections.withdrawn.flatMap(move));
  return [...kept, ...without(corrections.added.flatMap(move), kept)].sort((a, b) => a.range[0] - b.range[0]);
}
