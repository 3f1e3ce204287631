// The reports of `beans verify`: its own for people and as JSON, and every other format of `beans check`.
import { isAbsolute, resolve } from 'node:path';
import type { ESLint, Linter } from 'eslint';
import { headlineOf, traceOf, violationLines } from '../../verify/report.js';
import type { BeanReport, Place, Verification } from '../../verify/schema.js';
import { counted, escaped, escapedJson, pathFrom, shownPath } from '../terminal.js';
import { loadReporter } from './report.js';

function forPeople({ beans, seed }: Verification): string {
  const withStatus = (status: BeanReport['status']): BeanReport[] => beans.filter((bean) => bean.status === status);
  const total = (key: 'violations' | 'accepted'): number => beans.reduce((sum, bean) => sum + bean[key].length, 0);
  const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [title, ...lines, ''] : []);
  const tried = beans.length - withStatus('base').length;
  const accepted = total('accepted') > 0 ? `, ${total('accepted').toLocaleString('en')} accepted` : '';
  return [
    ...beans.flatMap((bean) => violationLines(bean, shownPath)),
    ...section(
      'Skipped:',
      withStatus('skipped').map(({ name, reason }) => `  ${name}: ${reason}`),
    ),
    ...section(
      'Not tried:',
      beans.flatMap(({ name, untried }) => untried.map((reason) => `  ${name}: ${reason}`)),
    ),
    `Verified ${withStatus('verified').length} of ${tried} ${tried === 1 ? 'class' : 'classes'}: ${counted(total('violations'), 'violation')}${accepted} (seed ${seed}).`,
  ]
    .map(escaped)
    .join('\n');
}

function asJson(verification: Verification): string {
  const relative = (key: string, value: unknown): unknown =>
    key === 'file' && typeof value === 'string' && isAbsolute(value) ? pathFrom(process.cwd(), value) : value;
  return escapedJson(JSON.stringify(verification, relative, 2));
}

/** As ESLint's results: a violation is an error, a skipped class a warning, and what failed is fatal. */
function resultsOf({ beans, errors }: Verification): ESLint.LintResult[] {
  const byFile = new Map<string, Linter.LintMessage[]>();
  const add = (place: Partial<Place> | null, message: Omit<Linter.LintMessage, 'line' | 'column'>): void => {
    const { file = '.', line = 1, column = 1, ...end } = place ?? {};
    byFile.set(resolve(file), [...(byFile.get(resolve(file)) ?? []), { line, column, ...end, ...message }]);
  };
  const fatal = { ruleId: null, severity: 2, fatal: true } as const;
  for (const { file, message } of errors) add({ file }, { ...fatal, message });
  for (const { name, location, status, reason, violations } of beans) {
    if (status === 'failed') add(location, { ...fatal, message: `${name} was not verified: ${reason}` });
    if (status === 'skipped')
      add(location, { ruleId: 'beans/verify/skipped', severity: 1, message: `${name} cannot be built: ${reason}` });
    for (const violation of violations) {
      const message = [`${name}: ${headlineOf(violation)}.`, ...traceOf(violation)].join('\n');
      add(violation.location ?? location, { ruleId: `beans/verify/${violation.contract}`, severity: 2, message });
    }
  }
  return [...byFile].map(([filePath, messages]) => ({
    filePath,
    messages: messages.sort((a, b) => a.line - b.line),
    suppressedMessages: [],
    errorCount: messages.filter(({ severity }) => severity === 2).length,
    fatalErrorCount: messages.filter((message) => message.fatal).length,
    warningCount: messages.filter(({ severity }) => severity === 1).length,
    fixableErrorCount: 0,
    fixableWarningCount: 0,
    usedDeprecatedRules: [],
  }));
}

export async function loadVerificationFormat(
  name: string,
): Promise<(verification: Verification) => string | Promise<string>> {
  if (name === 'stylish') return forPeople;
  if (name === 'json') return asJson;
  const format = await loadReporter(name);
  return (verification) => format(resultsOf(verification), {});
}
