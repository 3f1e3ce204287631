// Lints open documents, each on its own, and answers questions about their models.
import { isDeepStrictEqual } from 'node:util';
import { beansOf } from '../../eslint-plugin/analysis/classes/bean.js';
import { lineageOf } from '../../eslint-plugin/analysis/classes/inheritance.js';
import plugin from '../../eslint-plugin/index.js';
import { NO_RULES, type LintConfig } from '../config/lint-config.js';
import type { DocumentModel } from '../document-model.js';
import { fixAll, lint, lintParsed, subjectOf, type Problem, type Unread } from '../lint.js';
import { answer, type Question } from '../questions.js';
import type { Snapshot } from '../snapshot.js';

export interface Analysed {
  readonly problems: readonly Problem[];
  readonly hasUnseenBase: boolean;
}

/** A model takes hundreds of times the memory of its text. The last one is kept whatever its size. */
const MOST_CHARACTERS = 500_000;

/** By URI, the one that was used last at the end. */
const models = new Map<string, { subject: unknown; model: DocumentModel }>();

function keep(snapshot: Snapshot, config: LintConfig, model: DocumentModel): DocumentModel {
  models.delete(snapshot.uri);
  models.set(snapshot.uri, { subject: subjectOf(snapshot, config), model });
  let characters = 0;
  for (const [uri, kept] of [...models].reverse()) {
    characters += kept.model.file.text.length;
    if (characters > MOST_CHARACTERS && uri !== snapshot.uri) models.delete(uri);
  }
  return model;
}

function modelFor(snapshot: Snapshot, config: LintConfig): DocumentModel {
  const known = models.get(snapshot.uri);
  const isCurrent = known && isDeepStrictEqual(known.subject, subjectOf(snapshot, config));
  return keep(snapshot, config, isCurrent ? known.model : lintParsed(snapshot, { ...config, ...NO_RULES }).model);
}

export const service = {
  /** The first file that a process lints takes many times as long as the next. */
  warmUp(): void {
    const text = 'class A { #b = 0; get b(): number { return this.#b; } c() { d.on("e", () => this.b); } }';
    const snapshot = { uri: 'untitled:a', version: 0, path: `${process.cwd()}/a.ts`, text };
    answer(
      lintParsed(snapshot, { namespace: 'beans', rules: plugin.configs.recommended.rules! }).model,
      'outline',
      undefined,
    );
  },

  analyse(snapshot: Snapshot, config: LintConfig): Analysed | Unread {
    const linted = lint(snapshot, config);
    if ('state' in linted) return linted;
    const { file } = keep(snapshot, config, linted.model);
    return { problems: linted.problems, hasUnseenBase: beansOf(file).some((bean) => lineageOf(bean).unseenBase) };
  },

  fixAll: (snapshot: Snapshot, config: LintConfig): string => fixAll(snapshot, config),

  ask: (snapshot: Snapshot, config: LintConfig, question: Question, params: unknown): unknown =>
    answer(modelFor(snapshot, config), question, params as never),
};
