import { existsSync } from 'node:fs';
import type { Linter } from 'eslint';
import { readJsonObject } from './source-text.js';
import { pathFrom } from './terminal.js';
import type { Outcome } from './worker/protocol.js';

const FILE = 'eslint-suppressions.json';

/** ESLint's bulk suppressions: for each file and rule, how many errors are put up with. */
export type Suppressions = Record<string, Record<string, { count?: number } | undefined> | undefined>;

export function loadSuppressions(): Suppressions {
  return existsSync(FILE) ? (readJsonObject(FILE) as Suppressions) : {};
}

/** As in ESLint, a rule's errors in a file are all hidden, until there are more than were recorded. */
export function applySuppressions(outcome: Outcome, suppressions: Suppressions): Outcome {
  const allowed = suppressions[pathFrom(process.cwd(), outcome.path)];
  if (!allowed) return outcome;
  const errors = new Map<string | null, number>();
  for (const { ruleId, severity } of outcome.messages)
    if (severity === 2) errors.set(ruleId, (errors.get(ruleId) ?? 0) + 1);
  const isSuppressed = ({ ruleId }: Linter.LintMessage): boolean =>
    ruleId !== null && errors.has(ruleId) && errors.get(ruleId)! <= (allowed[ruleId]?.count ?? 0);
  const hidden = outcome.messages.filter(isSuppressed);
  return {
    ...outcome,
    messages: outcome.messages.filter((message) => !isSuppressed(message)),
    suppressed: [
      ...outcome.suppressed,
      ...hidden.map((message) => ({ ...message, suppressions: [{ kind: 'file', justification: '' }] })),
    ],
  };
}
