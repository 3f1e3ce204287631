import type { CancellationToken } from 'vscode-languageserver-protocol';
import { throwIfCancelled } from '../documents.js';
import type { Analysis, Documents } from '../documents.js';
import { sourceOf, type Snapshot } from '../snapshot.js';
import { Worker, type WorkerHost } from '../worker.js';
import type { Checked, Job, service } from './project-worker.js';
import type { AnswerTo, ParamsOf, Question } from '../questions.js';

/** The server's side of the project worker. Each call brings the worker up to date with the open documents. */
export class TypedProject {
  readonly #worker: Worker<typeof service>;
  #sent = new Map<string, Snapshot>();
  #layoutChanged = false;

  constructor(
    host: WorkerHost,
    private readonly documents: Documents,
  ) {
    this.#worker = new Worker(host, 'project', {
      timeoutSeconds: 180,
      idleSeconds: 900,
      onStop: () => this.#sent.clear(),
    });
  }

  forgetLayout(): void {
    this.#layoutChanged = true;
  }

  check(analysis: Analysis): Promise<Checked> {
    return this.#worker.call('check', this.#jobFor(analysis));
  }

  fixAll(analysis: Analysis): Promise<string> {
    return this.#worker.call('fixAll', this.#jobFor(analysis));
  }

  ask<Asked extends Question>(
    analysis: Analysis,
    question: Asked,
    params: ParamsOf<Asked>,
    token?: CancellationToken,
  ): Promise<AnswerTo<Asked>> {
    throwIfCancelled(token);
    return this.#worker.call('ask', this.#jobFor(analysis), question, params) as Promise<AnswerTo<Asked>>;
  }

  #jobFor({ snapshot, setup }: Analysis): Job {
    const sent = this.#sent;
    const open = new Map(this.documents.snapshots.map((each) => [each.path, each]));
    const edited = [...open.values()].filter((each) => sent.get(each.path) !== each);
    const closed = [...sent.keys()].filter((path) => !open.has(path));
    const news = {
      buffers: [
        ...edited.map((each) => [each.path, sourceOf(each)] as const),
        ...closed.map((path) => [path, null] as const),
      ],
      layoutChanged: this.#layoutChanged,
    };
    this.#sent = open;
    this.#layoutChanged = false;
    return { news, snapshot, config: setup.config };
  }
}
