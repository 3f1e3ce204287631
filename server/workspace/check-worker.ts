// Checks files as they are on the disk. Each gets the findings that it would get if it were opened.
import { readFileSync, statSync } from 'node:fs';
import { parseForESLint } from '@typescript-eslint/parser';
import ts from 'typescript';
import type { Diagnostic } from 'vscode-languageserver-protocol';
import { URI } from 'vscode-uri';
import { decode } from '../../eslint-plugin/cli/source-text.js';
import { scriptOf } from '../../eslint-plugin/linting/components/scripts.js';
import type { Parser } from '../../eslint-plugin/model/open-file.js';
import type { LintConfig } from '../config/lint-config.js';
import { Programs } from '../cross-file/programs.js';
import { diagnosticOf } from '../diagnostic.js';
import { lint, SYNTAX_PARSER, type ParseOptions } from '../lint.js';
import { LONGEST_TEXT, TOO_LONG } from '../snapshot.js';
import { SharedProgram, type Imports } from './shared-program.js';

export interface FileResult {
  readonly diagnostics: readonly Diagnostic[];
  /** Why the file was not checked, or not in full. */
  readonly fault?: string;
  /** Known only when it was checked with types. */
  readonly imports?: Imports;
}

const programs = new Programs();
let shared: SharedProgram | undefined;

/** Nothing if it is too long. No character takes more than three bytes for each of its code units. */
function textOf(path: string): string | undefined {
  const text = statSync(path).size <= 3 * LONGEST_TEXT ? decode(readFileSync(path)).text : undefined;
  return text !== undefined && text.length <= LONGEST_TEXT ? text : undefined;
}

function parserFor(path: string, text: string, program: ts.Program): Parser {
  return {
    parseForESLint(code, options: ParseOptions) {
      // A file that has changed since the program was made is checked again anyway.
      const isHeld =
        options.filePath === path && program.getSourceFile(path)?.text === (options.component?.code ?? text);
      return isHeld
        ? parseForESLint(code, { ...options, programs: [program], lib: [] })
        : SYNTAX_PARSER.parseForESLint(code, options);
    },
  };
}

function check(path: string, config: LintConfig, isTyped: boolean): FileResult {
  const text = textOf(path);
  if (text === undefined) return { diagnostics: [], fault: TOO_LONG };
  const snapshot = { uri: URI.file(path).toString(), version: 0, path, text };
  const project = isTyped ? shared : undefined;
  const linted = lint(snapshot, config, project && parserFor(path, text, project.asSeenFrom(path)));
  const imports = project?.importsOf(path);
  if ('state' in linted) return { diagnostics: [], fault: linted.message, imports };
  return { diagnostics: linted.problems.map((problem) => diagnosticOf(snapshot, problem)), imports };
}

export const service = {
  /** A trial, so that a file on which the parser hangs or fails is known before it can hold up a program. */
  parse(path: string): void {
    shared = undefined;
    const text = textOf(path);
    if (text === undefined) throw new Error(TOO_LONG);
    const { code, kind } = scriptOf(ts, path, text);
    const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
    ts.createSourceFile(path, code, options, false, kind);
  },

  /** Makes a program for a file, unless there is one. The files that come next share it if they are compiled alike. */
  load(path: string, next: readonly string[], unparsable: readonly string[]): void {
    if (shared?.roots.has(path)) return;
    shared = undefined;
    programs.buffers.clear();
    for (const other of unparsable) programs.buffers.set(other, '');
    shared = new SharedProgram(programs.overSeveral(path, next));
  },

  check: (...args: Parameters<typeof check>): { result: FileResult; megabytes: number } => ({
    result: check(...args),
    megabytes: process.memoryUsage.rss() / 2 ** 20,
  }),
};
