// ESLint's bulk suppressions: for each file and rule, how many errors are put up with.
// The file is shared with ESLint, so the entries of other plugins' rules are never touched.
import { existsSync } from 'node:fs';
import type { Linter } from 'eslint';
import writeFileAtomic from 'write-file-atomic';
import { isJsonObject, printJson, readJsonFile, type JsonObject } from './json-file.js';
import { reasonOf, Refusal } from './refusal.js';
import { replaceText, type SourceText } from './source-text.js';
import { pathFrom } from './terminal.js';
import type { Outcome } from './worker/protocol.js';

export const SUPPRESSIONS_FILE = 'eslint-suppressions.json';

/** By rule. */
type Counts = Map<string, number>;

const keyOf = (path: string): string => pathFrom(process.cwd(), path);

function errorsIn({ messages }: Outcome): Counts {
  const errors: Counts = new Map();
  for (const { ruleId, severity } of messages)
    if (ruleId && severity === 2) errors.set(ruleId, (errors.get(ruleId) ?? 0) + 1);
  return errors;
}

export class Suppressions {
  readonly #source: SourceText | undefined;
  readonly #content: JsonObject = {};
  readonly #counts = new Map<string, Counts>();
  #changed = false;

  /** Reads the file in the current folder, if there is one. */
  constructor() {
    if (!existsSync(SUPPRESSIONS_FILE)) return;
    const file = readJsonFile(SUPPRESSIONS_FILE);
    this.#source = file.source;
    this.#content = file.content;
    for (const [key, rules] of Object.entries(file.content)) {
      if (!isJsonObject(rules)) continue;
      const ours = Object.entries(rules).filter(([rule]) => rule.startsWith('beans/'));
      const counts = ours.map(([rule, entry]): [string, number] => {
        // ESLint compares without looking at the type, so that "2" counts as 2.
        const count = Number((entry as { count?: unknown } | null)?.count ?? NaN);
        if (count >= 0) return [rule, count];
        throw file.faultAt([key, rule], `The entry of ${JSON.stringify(rule)} must be a count, as in { "count": 1 }.`);
      });
      this.#counts.set(key, new Map(counts));
    }
  }

  /** The rules that have an entry for a file. As in ESLint, `--fix` leaves their findings there alone. */
  rulesFor(path: string): string[] {
    return [...(this.#counts.get(keyOf(path))?.keys() ?? [])];
  }

  /** As in ESLint, a rule's errors in a file are all hidden, until there are more than were recorded. */
  apply(outcome: Outcome): Outcome {
    const allowed = this.#counts.get(keyOf(outcome.path));
    if (!allowed) return outcome;
    const errors = errorsIn(outcome);
    const isSuppressed = ({ ruleId }: Linter.LintMessage): boolean =>
      ruleId !== null && errors.has(ruleId) && errors.get(ruleId)! <= (allowed.get(ruleId) ?? 0);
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

  #set(key: string, rule: string, count: number): void {
    const counts = this.#counts.get(key) ?? new Map<string, number>();
    if (count > 0 && counts.get(rule) === count) return;
    const rules = isJsonObject(this.#content[key]) ? this.#content[key] : (this.#content[key] = {});
    if (count > 0) rules[rule] = { count };
    else delete rules[rule];
    if (Object.keys(rules).length === 0) delete this.#content[key];
    this.#counts.set(key, counts.set(rule, count));
    this.#changed = true;
  }

  /** Records every error, and gives their number. */
  suppress(outcomes: readonly Outcome[]): number {
    let total = 0;
    for (const outcome of outcomes) {
      for (const [rule, count] of errorsIn(outcome)) {
        this.#set(keyOf(outcome.path), rule, count);
        total += count;
      }
    }
    this.#changed ||= !this.#source;
    return total;
  }

  /**
   * Lowers each count to what was found, forgets files that are gone, and gives the number of suppressions that went.
   * A rule that is off, and a file that could not be checked, have shown nothing about their counts.
   */
  prune(outcomes: readonly Outcome[], isOff: (rule: string) => boolean): number {
    let total = 0;
    for (const outcome of outcomes) {
      if (outcome.skipped || outcome.messages.some(({ fatal }) => fatal)) continue;
      const key = keyOf(outcome.path);
      const errors = errorsIn(outcome);
      for (const [rule, count] of this.#counts.get(key) ?? []) {
        const found = errors.get(rule) ?? 0;
        if (found > count || (found === 0 && isOff(rule))) continue;
        this.#set(key, rule, found);
        total += count - found;
      }
    }
    for (const [key, counts] of this.#counts) {
      if (existsSync(key)) continue;
      for (const count of counts.values()) total += count;
      delete this.#content[key];
      this.#changed = true;
    }
    return total;
  }

  save(): void {
    if (!this.#changed) return;
    try {
      const text = printJson(this.#content, this.#source?.text ?? '');
      if (this.#source) replaceText(SUPPRESSIONS_FILE, this.#source, text);
      else writeFileAtomic.sync(SUPPRESSIONS_FILE, text);
    } catch (error) {
      throw new Refusal(`${SUPPRESSIONS_FILE} was not written: ${reasonOf(error)}.`);
    }
  }
}
