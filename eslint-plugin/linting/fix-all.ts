import type { Edit } from '../fixes/edit.js';

interface Fixable {
  readonly text: string;
  readonly messages: readonly { readonly ruleId: string | null; readonly fix?: Edit }[];
}

/** As in ESLint, whose own loop cannot be given a parsed file. */
const MOST_PASSES = 10;

/** Applies the fixes that do not touch each other. The others wait for the next pass. */
function withFixes({ text, messages }: Fixable, unfixed: readonly string[]): string {
  const fixes = messages
    .flatMap(({ ruleId, fix }) => (fix && !unfixed.includes(ruleId!) ? fix : []))
    .sort((a, b) => a.range[0] - b.range[0]);
  let output = '';
  let end = -1;
  for (const { range, text: replacement } of fixes) {
    if (range[0] <= end) continue;
    output += text.slice(Math.max(end, 0), range[0]) + replacement;
    end = range[1];
  }
  return output + text.slice(Math.max(end, 0));
}

/** Fixes and lints until nothing is left to fix. Gives `found` itself when there was nothing. */
export function fixAll<Linted extends Fixable>(
  found: Linted,
  unfixed: readonly string[],
  lint: (text: string) => Linted,
): Linted {
  let current = found;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const text = withFixes(current, unfixed);
    if (text === current.text) break;
    current = lint(text);
  }
  return current;
}
