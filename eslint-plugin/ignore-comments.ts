// `beans-ignore` is read by the rules themselves, so it holds in every host and no other tool trips over it.
import type { TSESTree } from '@typescript-eslint/utils';
import { lazy } from './analysis/lazy.js';
import type { Range } from './analysis/syntax/ast.js';
import { commentFormAt, isOnlyComments, nextLineStart } from './analysis/syntax/lines.js';
import { mentions, type SourceFile } from './analysis/syntax/source-file.js';

export interface IgnoreComment {
  /** Without the plugin's prefix. None stands for all. */
  readonly rules: readonly string[];
  /** The text in which it silences the findings that start there. */
  readonly covers: Range;
}

/** The next line of code. Comments between are passed over, because other tools' also want to be directly above it. */
function linesBelow(file: SourceFile, comment: TSESTree.Comment): Range {
  const { length } = file.text;
  const start = nextLineStart(file, comment.range[1]);
  let line = start;
  while (line < length && isOnlyComments(file, line, nextLineStart(file, line))) line = nextLineStart(file, line);
  do line = nextLineStart(file, line);
  while (line < length && !commentFormAt(file, line));
  return [start, line];
}

const ignoreCommentsIn = lazy<SourceFile, readonly IgnoreComment[]>((file) =>
  (mentions(file, 'beans-ignore') ? file.comments() : []).flatMap((comment) => {
    const [, wholeFile, rest] = /^[\s*]*beans-ignore(-file)?(?![\w-]):?([^]*)/.exec(comment.value) ?? [];
    if (rest === undefined) return [];
    const names = rest.split('--')[0]!.match(/[^\s,*]+/g) ?? [];
    return {
      // A config is free to choose the prefix.
      rules: names.map((name) => name.replace(/^.*\/(?=.)/, '')),
      covers: wholeFile ? [0, Infinity] : linesBelow(file, comment),
    };
  }),
);

/** The comments that cover an offset, whichever rules they name. */
export function ignoreCommentsOver(file: SourceFile, offset: number): IgnoreComment[] {
  return ignoreCommentsIn(file).filter(({ covers: [start, end] }) => start <= offset && offset < end);
}

export function silences({ rules }: IgnoreComment, rule: string): boolean {
  return rules.length === 0 || rules.includes(rule);
}
