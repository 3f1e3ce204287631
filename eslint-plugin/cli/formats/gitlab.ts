import { createHash } from 'node:crypto';
import type { ESLint } from 'eslint';
import { pathFrom } from '../terminal.js';
import { repositoryRoot } from './repository.js';

/** A GitLab Code Quality report. */
export function gitlabReport(results: readonly ESLint.LintResult[]): string {
  const root = repositoryRoot();
  const issues = results.flatMap(({ filePath, messages }) => {
    const path = pathFrom(root, filePath);
    const seen = new Map<string, number>();
    return messages.map(({ ruleId, severity, fatal, message, line, endLine = line }) => {
      // No line number goes into a fingerprint, or GitLab would take a finding that has moved for a new one.
      const identity = JSON.stringify([path, ruleId, message.replace(/\bline \d+/g, 'line')]);
      seen.set(identity, (seen.get(identity) ?? 0) + 1);
      return {
        type: 'issue',
        check_name: ruleId ?? 'beans',
        description: message,
        categories: ['Bug Risk'],
        severity: fatal ? 'critical' : severity === 2 ? 'major' : 'minor',
        fingerprint: createHash('sha256')
          .update(`${identity}${seen.get(identity)}`)
          .digest('hex'),
        location: { path, lines: { begin: line, end: endLine } },
      };
    });
  });
  return JSON.stringify(issues, null, 2);
}
