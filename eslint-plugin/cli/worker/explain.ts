import type { SourceFile } from '../../analysis/syntax/source-file.js';
import { reportedOn } from '../../bean-rule.js';
import { rangeOf } from '../../fixes/edit.js';
import { explanationOf, verdictsOnLine, type Explanation } from '../../rules/listeners/explanation.js';
import { lineOf } from '../../rules/listeners/wording.js';
import type { Config } from '../config.js';
import type { Linted } from './lint.js';

function isStrictIn({ preset, rules }: Config): boolean {
  const entry = rules['beans/no-leaked-listener'];
  const given = Array.isArray(entry)
    ? (entry[1] as { requireTeardown?: boolean } | undefined)?.requireTeardown
    : undefined;
  return given ?? (preset === 'strict' || preset === 'all');
}

/** Why a line of a file that has just been linted is reported, or is not: a list of facts for each thing on it. */
export function explainLine(
  file: SourceFile,
  line: number,
  config: Config,
  { messages, suppressed }: Pick<Linted, 'messages' | 'suppressed'>,
): Explanation[] {
  const findings = [...messages, ...suppressed].filter((message) => message.line === line && message.ruleId);
  const reported = reportedOn(file).filter(
    ({ finding }) => file.text.slice(0, rangeOf(finding.at)[0]).split(/\r\n?|[\n\u2028\u2029]/).length === line,
  );
  return [
    ...verdictsOnLine(file, line, isStrictIn(config)).map(explanationOf),
    ...findings.map((message): Explanation => {
      const { finding } =
        reported.find(
          ({ rule, finding }) => `beans/${rule}` === message.ruleId && finding.messageId === message.messageId,
        ) ?? {};
      const severity =
        'suppressions' in message ? 'disabled by a comment' : message.severity === 2 ? 'error' : 'warning';
      return [
        ['Finding', message.message],
        ...(finding?.related ?? []).map(
          ({ at, label }) => ['Related', `${lineOf(at, file.program)}: ${label}`] as const,
        ),
        ['Rule', `${message.ruleId} (${severity})`],
      ];
    }),
  ];
}
