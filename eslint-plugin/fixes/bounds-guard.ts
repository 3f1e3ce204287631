import type { BoundsCheck } from '../checks/indexed/missing-checks.js';

export interface GuardedIndex {
  /** The name of the index parameter. */
  readonly index: string;
  /** The code for the list, such as `this.#items`. */
  readonly list: string;
  /** An insert also takes the index that equals the length. */
  readonly inserts?: boolean;
}

const ALL_CHECKS: readonly BoundsCheck[] = ['integer', 'lower', 'upper'];

/** The condition under which an index is refused. */
function outOfBounds({ index, list, inserts }: GuardedIndex, checks = ALL_CHECKS): string {
  const tests: Record<BoundsCheck, string> = {
    integer: `!Number.isInteger(${index})`,
    lower: `${index} < 0`,
    upper: `${index} ${inserts ? '>' : '>='} ${list}.length`,
  };
  return ALL_CHECKS.flatMap((check) => (checks.includes(check) ? tests[check] : [])).join(' || ');
}

/** The lines of a guard that throws a `RangeError`, or else runs `refusal`. */
export function boundsGuard(guarded: GuardedIndex, checks = ALL_CHECKS, refusal?: string): string[] {
  const error = `throw new RangeError(\`Index \${${guarded.index}} is out of range.\`);`;
  return [`if (${outOfBounds(guarded, checks)}) {`, `\t${refusal ?? error}`, '}'];
}

/** The JSDoc tag that documents a guard. */
export function throwsTag(index: string, error = 'RangeError'): string {
  return `@throws {${error}} If \`${index}\` is out of range.`;
}
