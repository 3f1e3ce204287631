// What `check` and `inspect` share: which files a run has, and what it has to say of those that it read only in part.
import type { SharedOptions } from './arguments.js';
import { findFiles } from './find-files.js';
import { counted, listed, remark } from './terminal.js';
import { fatal, type Job, type Outcome } from './worker/protocol.js';

export interface Survey {
  readonly jobs: readonly Job[];
  /** Files that hold scripts in a form that is not read. */
  readonly skipped: readonly string[];
  /** A sentence for each thing that keeps the run from being whole, and is not the fault of one source file. */
  readonly failures: readonly string[];
}

export async function surveyOf({ paths, ignorePatterns, typed, projects }: SharedOptions): Promise<Survey> {
  const { files, skipped, unreadable } = findFiles(paths, ignorePatterns);
  if (!typed) return { jobs: files, skipped, failures: unreadable };
  const { coverageOf } = await import('./typed/coverage.js');
  const coverage = coverageOf(
    files.map(({ path }) => path),
    projects,
  );
  const jobs = files.map((file) => ({ ...file, project: coverage.projects.get(file.path) }));
  return { jobs, skipped, failures: [...unreadable, ...coverage.damage] };
}

/** Fails each file that was named by its own path and not read as asked. The others are only counted. */
export function withNamedFailures({ jobs }: Survey, outcomes: readonly Outcome[]): Outcome[] {
  return outcomes.map((outcome, index) => {
    const { named, project } = jobs[index]!;
    const { skipped, untyped, messages, ...rest } = outcome;
    const uncovered =
      'No tsconfig.json covers this file, so it was read without types. ' +
      'Add it to the "include" of one (JavaScript also needs "allowJs"), or name one with --project.';
    const reason = named && (skipped ?? (untyped && !project && uncovered));
    return reason ? { ...rest, messages: [fatal(reason), ...messages] } : outcome;
  });
}

export function remarkOnShortfalls(survey: Survey, outcomes: readonly Outcome[]): void {
  const skipped = [...survey.skipped, ...outcomes.flatMap(({ path, skipped }) => (skipped ? path : []))].sort();
  const untyped = (covered: boolean): string[] =>
    outcomes.flatMap(({ path, untyped }, index) => (untyped && !!survey.jobs[index]!.project === covered ? path : []));
  const say = (paths: readonly string[], sentence: (files: string) => string): void => {
    if (paths.length > 0) remark(`${sentence(counted(paths.length, 'file'))}: ${listed(paths)}.`);
  };
  say(skipped, (files) => `Skipped ${files} with scripts in a form that is not read`);
  say(untyped(false), (files) => `No tsconfig.json covers ${files}, read without types`);
  say(untyped(true), (files) => `TypeScript cannot compile ${files}, read without types`);
}
