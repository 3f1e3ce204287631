// Whether the edits that the rules offer do harm: each is applied, and the program is compiled and run before and after.
import { join } from 'node:path';
import { inspect, isDeepStrictEqual } from 'node:util';
import * as parser from '@typescript-eslint/parser';
import type { Linter } from 'eslint';
import { applyFix, lint, type LintOptions } from './lint.js';
import { programOver, run, typeErrors, VIRTUAL_ROOT } from './programs.js';

/**
 * A module that imports nothing. Where it exports `kept()`, no edit may change what that returns or throws. Where it
 * exports `cured()`, that must not return `true` before an edit, and must after each.
 */
export interface Subject extends Omit<LintOptions, 'program'> {
  code: string;
  /** Makes the globals for one run, such as a `window`. */
  globals?: () => Record<string, unknown>;
  /** Set where the right edit depends on what the author meant, so that none may be an autofix. */
  isGuess?: boolean;
  /** The message ids of suggestions that state a fact, and are not meant to cure. */
  skips?: readonly string[];
}

export interface OfferedEdit {
  finding: Linter.LintMessage;
  /** A suggestion's title; an autofix has none. */
  title: string | undefined;
  /** The whole program after the edit. */
  edited: string;
}

/** Each fix and suggestion of each finding, applied alone. */
export function editsOf({ code, skips, ...options }: Subject): OfferedEdit[] {
  return lint(code, options).flatMap((finding) =>
    [
      ...(finding.fix ? [{ desc: undefined, fix: finding.fix }] : []),
      ...(finding.suggestions ?? []).filter(({ messageId }) => !skips?.includes(messageId!)),
    ].map(({ desc, fix }) => ({ finding, title: desc, edited: applyFix(code, fix) })),
  );
}

/** A program's comments, and its code without them. Throws where it does not parse. */
function partsOf(source: string, file = 'case.ts') {
  const { comments = [], tokens = [] } = parser.parse(source, {
    filePath: file,
    range: true,
    comment: true,
    tokens: true,
  });
  const lines = comments.flatMap(({ value }) => value.split('\n').map((line) => line.replace(/^[\s*]+|[\s*]+$/g, '')));
  return { lines, count: comments.length, code: tokens.map(({ value }) => value).join(' ') };
}

/** What an edit does wrong that shows without a compiler: the result does not parse, or has lost a comment. */
export function textualHarm(source: string, edited: string, file?: string) {
  const before = partsOf(source, file);
  let after: typeof before;
  try {
    after = partsOf(edited, file);
  } catch (error) {
    return `does not parse: ${(error as Error).message}`;
  }
  const correctsComment = after.code === before.code && after.count === before.count;
  const lost = before.lines.find((line) => !after.lines.some((other) => other.includes(line)));
  return lost === undefined || correctsComment ? undefined : `loses the comment "${lost}"`;
}

/** What an exported function gives, in a run of its own. */
function outcome(code: string, name: 'kept' | 'cured', { globals }: Subject) {
  try {
    return { returned: run(code, globals?.())[name]() };
  } catch (error) {
    return { threw: (error as Error).name };
  }
}

function harmWhenRun(subject: Subject, edited: string) {
  const exports = (name: string) => new RegExp(`export (function|const) ${name}\\b`).test(subject.code);
  const both = (name: 'kept' | 'cured') => [subject.code, edited].map((code) => outcome(code, name, subject));
  if (exports('kept')) {
    const [before, after] = both('kept');
    if (!isDeepStrictEqual(before, after)) return `changes kept() from ${inspect(before)} to ${inspect(after)}`;
  }
  if (!exports('cured')) return undefined;
  const [before, after] = both('cured');
  if (before.returned === true) return 'is offered for a program that works';
  return after.returned === true ? undefined : `does not cure: cured() gives ${inspect(after)}`;
}

function staysReported(subject: Subject, { finding, edited }: OfferedEdit) {
  const count = (code: string) => lint(code, subject).filter(({ message }) => message === finding.message).length;
  return count(edited) >= count(subject.code);
}

/**
 * Tries every edit that is offered for the subjects. `harms` describes each one that stops the program parsing, loses
 * a comment, adds a compiler error, leaves its finding, changes `kept()` or fails `cured()`. To offer none is no harm,
 * so `edits` has each subject's, for a test to check that it has tried some.
 */
export function tryEdits(subjects: readonly Subject[]) {
  const edits = subjects.map(editsOf);
  const pathOf = (at: number, version: number | 'before') =>
    join(VIRTUAL_ROOT, `${at}-${version}`, subjects[at].file ?? 'case.ts');
  const files = new Map<string, string>();
  edits.forEach((offered, at) => {
    if (offered.length > 0) files.set(pathOf(at, 'before'), subjects[at].code);
    offered.forEach(({ edited }, n) => files.set(pathOf(at, n), edited));
  });
  const program = programOver(files);
  const harms = subjects.flatMap((subject, at) =>
    edits[at].flatMap((edit, n) => {
      const newError = () => {
        const known = typeErrors(program, pathOf(at, 'before'));
        const error = typeErrors(program, pathOf(at, n)).find((text) => !known.includes(text));
        return error && `does not compile: ${error}`;
      };
      const harm =
        (subject.isGuess && edit.title === undefined ? 'guesses' : undefined) ??
        textualHarm(subject.code, edit.edited, subject.file) ??
        newError() ??
        (staysReported(subject, edit) ? 'leaves its finding' : harmWhenRun(subject, edit.edited));
      const name = `${edit.finding.ruleId}: ${edit.title === undefined ? 'the fix' : `"${edit.title}"`}`;
      return harm ? `${name} ${harm}\n${subject.code}\nbecomes\n${edit.edited}` : [];
    }),
  );
  return { edits, harms };
}
