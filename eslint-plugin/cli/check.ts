import type { ESLint, Linter } from 'eslint';
import type { CheckCommand } from './arguments.js';
import { openCache } from './cache.js';
import { isOff, loadConfig, type Config } from './config.js';
import { loadReporter } from './formats/report.js';
import { Suppressions, SUPPRESSIONS_FILE } from './suppressions.js';
import { remarkOnShortfalls, surveyOf, withNamedFailures } from './survey.js';
import { counted, EXIT, listed, remark } from './terminal.js';
import { runJobs } from './worker/pool.js';
import type { Job, Outcome } from './worker/protocol.js';

function resultOf({ path, messages, suppressed, source, fixed }: Outcome): ESLint.LintResult {
  const count = (test: (message: Linter.LintMessage) => unknown): number => messages.filter(test).length;
  return {
    filePath: path,
    messages,
    suppressedMessages: suppressed,
    errorCount: count(({ severity }) => severity === 2),
    fatalErrorCount: count(({ fatal }) => fatal),
    warningCount: count(({ severity }) => severity === 1),
    fixableErrorCount: count(({ severity, fix }) => severity === 2 && fix),
    fixableWarningCount: count(({ severity, fix }) => severity === 1 && fix),
    ...(fixed ? { output: source } : { source }),
    usedDeprecatedRules: [],
  };
}

async function outcomesOf(command: CheckCommand, config: Config, files: readonly Job[]): Promise<Outcome[]> {
  const { typed, fix, cacheLocation, concurrency } = command;
  const cache = cacheLocation === undefined ? undefined : openCache(cacheLocation, { config, typed });
  const jobs = files.map((file) => {
    const known = cache?.entries.get(file.path);
    return fix && known?.messages.some((message) => message.fix) ? file : { ...file, knownKey: known?.key };
  });
  const outcomes = await runJobs({ command: 'check', config, typed, fix, keyed: !!cache }, jobs, concurrency);
  if (!cache) return outcomes;
  const whole = outcomes.map((outcome) => (outcome.unchanged ? cache.entries.get(outcome.path)! : outcome));
  for (const outcome of whole) {
    if (outcome.key) cache.entries.set(outcome.path, { ...outcome, fixed: undefined });
    else cache.entries.delete(outcome.path);
  }
  cache.save();
  return whole;
}

/** Carries out `--suppress-all` or `--prune-suppressions`. */
function updateSuppressions(
  command: CheckCommand,
  config: Config,
  suppressions: Suppressions,
  outcomes: Outcome[],
): void {
  if (!command.suppressAll && !command.pruneSuppressions) return;
  const summary = command.suppressAll
    ? `Suppressed ${counted(suppressions.suppress(outcomes), 'error')} in`
    : `Pruned ${counted(
        suppressions.prune(outcomes, (rule) => isOff(config, rule)),
        'suppression',
      )} from`;
  suppressions.save();
  console.error(`${summary} ${SUPPRESSIONS_FILE}.`);
}

/** `beans check`. Gives the exit status. */
export async function check(command: CheckCommand): Promise<number> {
  const format = await loadReporter(command.format);
  const config = await loadConfig(command.preset, command.config);
  const suppressions = new Suppressions();
  const survey = await surveyOf(command);
  const jobs = survey.jobs.map((file) => (command.fix ? { ...file, unfixed: suppressions.rulesFor(file.path) } : file));
  const outcomes = withNamedFailures(survey, await outcomesOf(command, config, jobs));
  updateSuppressions(command, config, suppressions, outcomes);
  const results = outcomes.map((outcome) => resultOf(suppressions.apply(outcome)));

  const { maxWarnings } = command;
  const foundWarnings = results.reduce((sum, { warningCount }) => sum + warningCount, 0);
  const tooMany = foundWarnings > maxWarnings;
  const report = await format(results, tooMany ? { maxWarningsExceeded: { maxWarnings, foundWarnings } } : {});
  if (report) process.stdout.write(report.endsWith('\n') ? report : `${report}\n`);

  const fixed = outcomes.filter((outcome) => outcome.fixed).length;
  const failed = results.flatMap(({ fatalErrorCount, filePath }) => (fatalErrorCount > 0 ? filePath : []));
  const failures = [...survey.failures];
  if (failed.length > 0)
    failures.push(
      `${counted(failed.length, 'file')} could not be handled in full: ${listed(failed)}. The report says why.`,
    );
  remarkOnShortfalls(survey, outcomes);
  if (fixed > 0) console.error(`Fixed ${counted(fixed, 'file')}.`);
  if (tooMany) remark(`Found ${counted(foundWarnings, 'warning')}, and --max-warnings is ${maxWarnings}.`);
  for (const failure of failures) remark(failure);

  if (failures.length > 0) return EXIT.failed;
  if (tooMany || results.some(({ errorCount }) => errorCount > 0)) return EXIT.findings;
  if (process.stderr.isTTY && foundWarnings === 0) console.error(`No findings in ${counted(jobs.length, 'file')}.`);
  return EXIT.clean;
}
