import type { CancellationToken } from 'vscode-languageserver-protocol';
import type { Analysis, Documents } from '../documents.js';
import { Pool } from '../pool.js';
import type { AnswerTo, ParamsOf, Question } from '../questions.js';
import { sourceOf, type Snapshot } from '../snapshot.js';
import type { Worker, WorkerHost } from '../worker.js';
import type { Checked, Job, service } from './project-worker.js';

type ProjectWorker = Worker<typeof service>;

/** With types, a file's imports are read too. */
export const typedLimitOf = (timeLimit: number): number => 3 * timeLimit;

/** The server's side of the project workers. Each call brings its worker up to date with the open documents. */
export class TypedProject {
  readonly #pool: Pool<typeof service>;
  readonly #told = new WeakMap<ProjectWorker, { open: Map<string, Snapshot>; layout: number }>();
  #layout = 0;

  constructor(
    host: WorkerHost,
    private readonly documents: Documents,
  ) {
    // Patient, because a new process must read the whole project again.
    this.#pool = new Pool(host, 'project', { most: 3, slowSeconds: 8, graceSeconds: 15, keepsSpare: false });
  }

  forgetLayout(): void {
    this.#layout++;
  }

  check(analysis: Analysis, token: CancellationToken): Promise<Checked> {
    return this.#run(analysis, (worker, seconds, job) => worker.call(seconds, 'check', job), token, true);
  }

  fixAll(analysis: Analysis, token: CancellationToken): Promise<string> {
    return this.#run(analysis, (worker, seconds, job) => worker.call(seconds, 'fixAll', job), token);
  }

  ask<Asked extends Question>(
    analysis: Analysis,
    question: Asked,
    params: ParamsOf<Asked>,
    token?: CancellationToken,
  ): Promise<AnswerTo<Asked>> {
    const answer = this.#run(
      analysis,
      (worker, seconds, job) => worker.call(seconds, 'ask', job, question, params),
      token,
    );
    return answer as Promise<AnswerTo<Asked>>;
  }

  #run<Result>(
    { snapshot, setup: { config, timeLimit } }: Analysis,
    call: (worker: ProjectWorker, seconds: number, job: Job) => Promise<Result>,
    token: CancellationToken | undefined,
    isBackground = false,
  ): Promise<Result> {
    const work = (worker: ProjectWorker): Promise<Result> =>
      call(worker, typedLimitOf(timeLimit), { news: this.#newsFor(worker), snapshot, config });
    return this.#pool.run(snapshot.uri, work, token, isBackground);
  }

  #newsFor(worker: ProjectWorker): Job['news'] {
    const told = this.#told.get(worker);
    const open = new Map(this.documents.snapshots.map((each) => [each.path, each]));
    const edited = [...open.values()].filter((each) => told?.open.get(each.path) !== each);
    const closed = [...(told?.open.keys() ?? [])].filter((path) => !open.has(path));
    this.#told.set(worker, { open, layout: this.#layout });
    return {
      buffers: [
        ...edited.map((each) => [each.path, sourceOf(each)] as const),
        ...closed.map((path) => [path, null] as const),
      ],
      layoutChanged: told?.layout !== this.#layout,
    };
  }
}
