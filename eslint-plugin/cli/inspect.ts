import type { InspectCommand } from './arguments.js';
import { beanTree } from './bean-tree.js';
import { loadConfig } from './config.js';
import { remarkOnShortfalls, surveyOf, withNamedFailures } from './survey.js';
import { counted, escapedJson, EXIT, pathFrom, printable, remark, shownPath } from './terminal.js';
import { runJobs } from './worker/pool.js';

/** `beans inspect`. Gives the exit status. */
export async function inspect(command: InspectCommand): Promise<number> {
  const config = await loadConfig('recommended', command.config);
  const survey = await surveyOf(command);
  const task = { command: 'inspect', config, typed: command.typed, fix: false, keyed: false } as const;
  const outcomes = withNamedFailures(survey, await runJobs(task, survey.jobs, command.concurrency));

  if (command.json) {
    const all = outcomes.flatMap(({ path, beans = [] }) =>
      beans.map((bean) => ({ file: pathFrom(process.cwd(), path), ...bean })),
    );
    console.log(escapedJson(JSON.stringify({ schemaVersion: 1, beans: all }, null, 2)));
  } else {
    const trees = outcomes.flatMap(({ path, beans = [] }) => beans.map((bean) => beanTree(bean, shownPath(path))));
    console.log(trees.length > 0 ? trees.join('\n\n') : `No classes found in ${counted(outcomes.length, 'file')}.`);
  }

  const failures = [
    ...survey.failures,
    ...outcomes.flatMap(({ path, messages }) =>
      messages.map(({ line, column, message }) => `${shownPath(path)}:${line}:${column}: ${printable(message)}`),
    ),
  ];
  remarkOnShortfalls(survey, outcomes);
  for (const failure of failures) remark(failure);
  return failures.length > 0 ? EXIT.failed : EXIT.clean;
}
