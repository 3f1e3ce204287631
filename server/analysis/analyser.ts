import pluralize from 'pluralize';
import type { CancellationToken } from 'vscode-languageserver-protocol';
import { lazy } from '../../eslint-plugin/analysis/lazy.js';
import { isCancellation } from '../cancellation.js';
import type { Setup } from '../config/setups.js';
import { messageOf } from '../failures.js';
import type { Problem } from '../lint.js';
import { Pool } from '../pool.js';
import type { Status } from '../protocol.js';
import type { AnswerTo, ParamsOf, Question } from '../questions.js';
import { LONGEST_TEXT, TOO_LONG, type Snapshot } from '../snapshot.js';
import { Overdue, type WorkerHost } from '../worker.js';
import type { service } from './analysis-worker.js';

/** What is known of one version of a document without looking at any other. */
export interface Analysis {
  readonly snapshot: Snapshot;
  readonly setup: Setup;
  readonly status: Status;
  readonly problems: readonly Problem[];
  /** None when the text does not parse. */
  readonly parsed?: {
    /** Whether a class extends something that only another file can show. */
    readonly hasUnseenBase: boolean;
  };
}

export type GoodAnalysis = Required<Analysis>;

const SLOW_SECONDS = 2;

/** The answers to questions that have no parameters. */
const answersOf = lazy<Analysis, Map<Question, unknown>>(() => new Map());

export function whyUnchecked(error: unknown): string {
  return error instanceof Overdue
    ? `The check was given up after ${pluralize('second', error.seconds, true)}. The setting beans.timeLimit allows more.`
    : `The file could not be checked: ${messageOf(error)}`;
}

/** The server's side of the analysis workers. */
export class Analyser {
  readonly #pool: Pool<typeof service>;

  constructor(host: WorkerHost) {
    this.#pool = new Pool(host, 'analysis', {
      most: 5,
      slowSeconds: SLOW_SECONDS,
      graceSeconds: SLOW_SECONDS,
      keepsSpare: true,
    });
  }

  /** Rejects only when it is cancelled. */
  async analyse(
    snapshot: Snapshot,
    setup: Setup,
    token: CancellationToken,
    onSlow: (status: Status) => void,
  ): Promise<Analysis> {
    const { config, timeLimit, state, configUri, message } = setup;
    const status = { uri: snapshot.uri, state, configUri, message };
    const without = (reason: Pick<Status, 'state' | 'message'>): Analysis => ({
      snapshot,
      setup,
      problems: [],
      status: state === 'ignored' ? status : { ...status, ...reason },
    });
    if (snapshot.text.length > LONGEST_TEXT) return without({ state: 'failed', message: TOO_LONG });

    const slow = `This file is slow to check, and is given up after ${timeLimit} seconds. Other files do not wait for it.`;
    let timer: NodeJS.Timeout | undefined;
    try {
      const found = await this.#pool.run(
        snapshot.uri,
        (worker) => {
          timer = setTimeout(() => onSlow({ ...status, state: 'slow', message: slow }), SLOW_SECONDS * 1000);
          return worker.call(timeLimit, 'analyse', snapshot, config);
        },
        token,
      );
      if ('state' in found) return without(found);
      return { snapshot, setup, status, problems: found.problems, parsed: { hasUnseenBase: found.hasUnseenBase } };
    } catch (error) {
      if (isCancellation(error)) throw error;
      return without({ state: 'failed', message: whyUnchecked(error) });
    } finally {
      clearTimeout(timer);
    }
  }

  async ask<Asked extends Question>(
    analysis: GoodAnalysis,
    question: Asked,
    params: ParamsOf<Asked>,
    token?: CancellationToken,
  ): Promise<AnswerTo<Asked>> {
    const { snapshot, setup } = analysis;
    const answers = params === undefined ? answersOf(analysis) : undefined;
    const answer = answers?.has(question)
      ? answers.get(question)
      : await this.#pool.run(
          snapshot.uri,
          (worker) => worker.call(setup.timeLimit, 'ask', snapshot, setup.config, question, params),
          token,
        );
    answers?.set(question, answer);
    return answer as AnswerTo<Asked>;
  }

  fixAll({ snapshot, setup }: GoodAnalysis, token: CancellationToken): Promise<string> {
    return this.#pool.run(
      snapshot.uri,
      (worker) => worker.call(setup.timeLimit, 'fixAll', snapshot, setup.config),
      token,
    );
  }
}
