import type { Range } from 'vscode-languageserver-protocol';

/** What is needed of a diagnostic, whoever made it. */
export interface Report {
  readonly code?: string | number | { readonly value: string | number } | undefined;
  readonly message: string;
  readonly range: Range;
}

export function ruleOf({ code }: Report): string {
  return String((typeof code === 'object' ? code?.value : code) ?? '');
}

/** Without the plugin's prefix, which a config is free to choose. */
function ruleNameOf(report: Report): string {
  return ruleOf(report).replace(/^.*\//, '');
}

const place = ({ range: { start } }: Report): string => `${start.line}:${start.character}`;
const wording = ({ message }: Report): string => message;

/**
 * Those of our reports that no other extension shows. Each of theirs stands for one of ours from the same rule: by
 * preference one with the same place and words, else the same words (an edit has moved the line, and one side is
 * behind), else the same place (the project has another version of the plugin).
 */
export function withoutDoubles<T extends Report>(ours: readonly T[], theirs: readonly Report[]): T[] {
  const shown = new Set(ours);
  const unmatched = new Set(theirs);
  for (const aspects of [[place, wording], [wording], [place]]) {
    const keyOf = (report: Report): string => [ruleNameOf(report), ...aspects.map((of) => of(report))].join('\n');
    const byKey = new Map<string, Report[]>();
    for (const report of unmatched) {
      const key = keyOf(report);
      if (!byKey.has(key)) byKey.set(key, []);
      byKey.get(key)!.push(report);
    }
    for (const report of shown) {
      const double = byKey.get(keyOf(report))?.pop();
      if (!double) continue;
      shown.delete(report);
      unmatched.delete(double);
    }
  }
  return [...shown];
}

export function isSameReport(a: Report, b: Report): boolean {
  return ruleOf(a) === ruleOf(b) && place(a) === place(b) && a.message === b.message;
}
