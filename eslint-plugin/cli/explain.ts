import type { ExplainCommand } from './arguments.js';
import { loadConfig } from './config.js';
import { Refusal } from './refusal.js';
import { surveyOf, withNamedFailures } from './survey.js';
import { EXIT, printable, shownPath } from './terminal.js';
import { runJobs } from './worker/pool.js';
import type { Outcome } from './worker/protocol.js';

/** `beans explain`. Gives the exit status. */
export async function explain(command: ExplainCommand): Promise<number> {
  const { paths, line, preset, typed } = command;
  const config = await loadConfig(preset, command.config);
  const survey = await surveyOf(command);
  if (survey.jobs.length !== 1) throw new Refusal(survey.failures[0] ?? `${paths[0]} is not one source file.`);
  const task = { command: 'check', config, typed, fix: false, keyed: false, explainedLine: line } as const;
  const outcomes = withNamedFailures(survey, await runJobs(task, survey.jobs, 1));
  const [{ path, messages, skipped, explanations }] = outcomes as [Outcome];
  const failure = messages.find(({ fatal }) => fatal)?.message ?? skipped;
  if (failure ?? !explanations) throw new Refusal(`${shownPath(path)}: ${failure ?? `it has no line ${line}.`}`);

  const blocks = explanations.map((facts) =>
    facts.map(([label, text]) => `  ${label.padEnd(10)}${printable(text)}`).join('\n'),
  );
  const nothing = '  Nothing is reported on this line, and it starts no listener or resource that is known.';
  console.log(`${shownPath(path)}:${line}\n\n${blocks.join('\n\n') || nothing}`);
  return EXIT.clean;
}
