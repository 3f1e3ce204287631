// Lints with type information, as `projectService` would in CI, but over the editor's unsaved text.
import { resolve } from 'node:path';
import type { ParserOptions } from '@typescript-eslint/parser';
import type ts from 'typescript';
import { describeFile } from '../../eslint-plugin/introspect/describe.js';
import type { Introspection } from '../../eslint-plugin/introspect/schema.js';
import { beansOf } from '../../eslint-plugin/model/bean.js';
import { lineageOf } from '../../eslint-plugin/model/inheritance.js';
import type { Parser } from '../../eslint-plugin/model/open-file.js';
import { NO_RULES, type LintConfig } from '../config/lint-config.js';
import type { DocumentModel } from '../document-model.js';
import { fixAll, lint, SYNTAX_PARSER, type Problem } from '../lint.js';
import type { Snapshot } from '../snapshot.js';
import { Programs } from './programs.js';
import { answer, type Question } from './questions.js';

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

function parserFor({ news, snapshot }: Job, onProgram?: (program: ts.Program) => void): Parser {
  for (const [path, text] of news.buffers) {
    if (text === null) programs.buffers.delete(path);
    else programs.buffers.set(path, text);
  }
  if (news.layoutChanged) programs.forgetLayout();
  return {
    parseForESLint(text, options: ParserOptions) {
      // The model parses the files that it follows an import into with this same parser, and needs only their syntax.
      if (options.filePath !== snapshot.path) return SYNTAX_PARSER.parseForESLint(text, options);
      const program = programs.over(snapshot.path, text);
      onProgram?.(program);
      return SYNTAX_PARSER.parseForESLint(text, { ...options, programs: [program] });
    },
  };
}

function lintTyped(
  job: Job,
  config: LintConfig,
): { model: DocumentModel; problems: readonly Problem[]; inputs: string[] } {
  let files: readonly ts.SourceFile[] = [];
  const parser = parserFor(job, (program) => (files = program.getSourceFiles()));
  const linted = lint(job.snapshot, config, parser);
  if (!linted.model) throw new Error(linted.syntaxError);
  return { ...linted, inputs: files.map(({ fileName }) => resolve(fileName)) };
}

export const service = {
  check(job: Job): Checked {
    const { model, problems, inputs } = lintTyped(job, job.config);
    const { file } = model;
    const inherits = beansOf(file).some((bean) => lineageOf(bean).beans.some((base) => base.file !== file));
    return { problems, outline: inherits ? describeFile(file) : null, inputs };
  },

  fixAll(job: Job): string {
    return fixAll(job.snapshot, job.config, parserFor(job));
  },

  ask(job: Job, question: Question, params: unknown): unknown {
    const { model } = lintTyped(job, { ...job.config, ...NO_RULES });
    return answer(model, question, params as never);
  },
};
