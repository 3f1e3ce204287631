// Lints with type information, as `projectService` would in CI, but over the editor's unsaved text.
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { parseForESLint } from '@typescript-eslint/parser';
import type ts from 'typescript';
import { beansOf } from '../../eslint-plugin/analysis/classes/bean.js';
import { lineageOf } from '../../eslint-plugin/analysis/classes/inheritance.js';
import type { Introspection } from '../../eslint-plugin/introspect/schema.js';
import type { Parser } from '../../eslint-plugin/model/open-file.js';
import { NO_RULES, type LintConfig } from '../config/lint-config.js';
import type { DocumentModel } from '../document-model.js';
import { fixAll, lintParsed, subjectOf, SYNTAX_PARSER, type ParseOptions, type Problem } from '../lint.js';
import type { Snapshot } from '../snapshot.js';
import { Programs } from './programs.js';
import { answer, type Question } from '../questions.js';

/** What has happened since the last call. */
export interface News {
  /** By path; `null` for a document that was closed. */
  readonly buffers: readonly (readonly [string, string | null])[];
  readonly layoutChanged: boolean;
}

export interface Job {
  readonly news: News;
  readonly snapshot: Snapshot;
  readonly config: LintConfig;
}

export interface Checked {
  readonly problems: readonly Problem[];
  /** Only when a class inherits from another file. */
  readonly outline: Introspection | null;
  /** The files whose text went into the result. */
  readonly inputs: readonly string[];
}

const programs = new Programs();

/** The last document that was linted. The designer asks about it again at each move of the cursor. */
let last: { subject: unknown; model: DocumentModel; program: ts.Program } | undefined;

function takeIn({ buffers, layoutChanged }: News): void {
  for (const [path, text] of buffers) {
    if (text === null) programs.buffers.delete(path);
    else programs.buffers.set(path, text);
  }
  if (layoutChanged) programs.forgetLayout();
}

function parserFor({ path }: Snapshot, onProgram?: (program: ts.Program) => void): Parser {
  return {
    parseForESLint(text, options: ParseOptions) {
      // The model parses the files that it follows an import into with this same parser, and needs only their syntax.
      if (options.filePath !== path) return SYNTAX_PARSER.parseForESLint(text, options);
      const program = programs.over(path, options.component?.text ?? text);
      onProgram?.(program);
      return parseForESLint(text, { ...options, programs: [program] });
    },
  };
}

function lintTyped(job: Job): { model: DocumentModel; problems: readonly Problem[]; program: ts.Program } {
  let program!: ts.Program;
  last = undefined;
  const parser = parserFor(job.snapshot, (made) => (program = made));
  const linted = lintParsed(job.snapshot, job.config, parser);
  last = { subject: subjectOf(job.snapshot, job.config), model: linted.model, program };
  return { ...linted, program };
}

function modelFor(job: Job): DocumentModel {
  if (last && isDeepStrictEqual(last.subject, subjectOf(job.snapshot, job.config)) && programs.isCurrent(last.program))
    return last.model;
  return lintTyped({ ...job, config: { ...job.config, ...NO_RULES } }).model;
}

export const service = {
  warmUp(): void {},

  check(job: Job): Checked {
    takeIn(job.news);
    const { model, problems, program } = lintTyped(job);
    const { file } = model;
    const inherits = beansOf(file).some((bean) => lineageOf(bean).beans.some((base) => base.file !== file));
    const inputs = program.getSourceFiles().map(({ fileName }) => resolve(fileName));
    return { problems, outline: inherits ? answer(model, 'outline', undefined) : null, inputs };
  },

  fixAll({ news, snapshot, config }: Job): string {
    takeIn(news);
    return fixAll(snapshot, config, parserFor(snapshot));
  },

  ask(job: Job, question: Question, params: unknown): unknown {
    takeIn(job.news);
    return answer(modelFor(job), question, params as never);
  },
};
