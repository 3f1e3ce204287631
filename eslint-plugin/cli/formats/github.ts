import type { ESLint } from 'eslint';
import { pathFrom } from '../terminal.js';
import { repositoryRoot } from './repository.js';

/** Workflow commands, which GitHub Actions turns into annotations on the changed lines. */
export function githubAnnotations(results: readonly ESLint.LintResult[]): string {
  const root = repositoryRoot();
  const lines = results.flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, severity, message, line, column, endLine = line, endColumn = column }) => {
      // GitHub takes columns only for an annotation on one line.
      const columns = line === endLine ? { col: column, endColumn } : {};
      const properties = Object.entries({
        file: pathFrom(root, filePath),
        line,
        endLine,
        ...columns,
        title: ruleId ?? 'beans',
      })
        .map(([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`)
        .join(',');
      return `::${severity === 2 ? 'error' : 'warning'} ${properties}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`;
    }),
  );
  return lines.join('\n');
}
