import type { CancellationToken } from 'vscode-languageserver-protocol';
import { unlessCancelled } from './cancellation.js';
import { afterPause } from './timing.js';
import { Worker, type Methods, type Role, type WorkerHost } from './worker.js';

interface PoolOptions {
  /** How many processes there may be. */
  readonly most: number;
  /** A job that runs longer has its process to itself, and the other jobs get another. */
  readonly slowSeconds: number;
  /** A job that is cancelled may run this long in all, which costs less than to start its process again. */
  readonly graceSeconds: number;
  /** Whether a process stands ready, so that a job does not wait for one to start when another turns slow. */
  readonly keepsSpare: boolean;
}

interface Job<Service extends Methods<Service>> {
  readonly uri: string;
  readonly isBackground: boolean;
  /** Never rejects. */
  run(worker: Worker<Service>): Promise<unknown>;
  fail(error: unknown): void;
  isCancelled?: boolean;
  isSlow?: boolean;
  isPastGrace?: boolean;
}

interface Lane<Service extends Methods<Service>> {
  readonly worker: Worker<Service>;
  /** The documents whose last job ran here, so that their models may still be here. */
  readonly uris: Set<string>;
  isReady: boolean;
  job?: Job<Service>;
}

const WARM_UP_SECONDS = 60;
const IDLE_SECONDS = 900;
const SURPLUS_SECONDS = 30;

/** Workers that do one job at a time, and one job of each document at a time, so that a slow document holds only itself. */
export class Pool<Service extends Methods<Service> & { warmUp(): void }> {
  #lanes: Lane<Service>[] = [];
  #queue: Job<Service>[] = [];
  #firstUri: string | undefined;
  #hasSeveralDocuments = false;
  readonly #shrinkLater = afterPause(SURPLUS_SECONDS * 1000, () => this.#shrink());

  constructor(
    private readonly host: WorkerHost,
    private readonly role: Role,
    private readonly options: PoolOptions,
  ) {}

  /** Jobs in the background come after the others, the latest first. */
  run<Result>(
    uri: string,
    work: (worker: Worker<Service>) => Promise<Result>,
    token?: CancellationToken,
    isBackground = false,
  ): Promise<Result> {
    let job!: Job<Service>;
    const result = new Promise<Result>((resolve, fail) => {
      job = { uri, isBackground, fail, run: (worker) => work(worker).then(resolve, fail) };
    });
    const firstInBackground = this.#queue.findIndex((other) => other.isBackground);
    this.#queue.splice(firstInBackground < 0 ? this.#queue.length : firstInBackground, 0, job);
    this.#hasSeveralDocuments ||= uri !== (this.#firstUri ??= uri);
    // Lets the edits and cancellations that have already arrived be read first, so that stale work is never begun.
    setImmediate(() => this.#dispatch());
    return unlessCancelled(token, result, () => this.#cancel(job));
  }

  get #lanesNeeded(): number {
    const { most, keepsSpare } = this.options;
    const slow = this.#lanes.filter(({ job }) => job?.isSlow).length;
    const forOthers = keepsSpare
      ? this.#hasSeveralDocuments
        ? 2
        : 1
      : this.#queue.some((job) => this.#mayStart(job))
        ? 1
        : 0;
    return Math.min(most, Math.max(1, slow + forOthers));
  }

  #mayStart({ uri }: Job<Service>): boolean {
    return !this.#lanes.some(({ job }) => job?.uri === uri);
  }

  #dispatch(): void {
    for (const job of this.#queue) {
      const free = this.#lanes.filter((lane) => lane.isReady && !lane.job);
      const lane = free.find(({ uris }) => uris.has(job.uri)) ?? free[0];
      if (lane && this.#mayStart(job)) void this.#start(job, lane);
    }
    while (this.#lanes.length < this.#lanesNeeded) void this.#addLane();
  }

  async #start(job: Job<Service>, lane: Lane<Service>): Promise<void> {
    this.#queue = this.#queue.filter((other) => other !== job);
    for (const { uris } of this.#lanes) uris.delete(job.uri);
    lane.uris.add(job.uri);
    lane.job = job;
    const timers = [
      setTimeout(() => {
        job.isSlow = true;
        this.#dispatch();
      }, this.options.slowSeconds * 1000),
      setTimeout(() => {
        job.isPastGrace = true;
        if (job.isCancelled) lane.worker.stop();
      }, this.options.graceSeconds * 1000),
    ];
    await job.run(lane.worker);
    timers.forEach(clearTimeout);
    lane.job = undefined;
    if (job.isSlow) this.#shrinkLater();
    this.#dispatch();
  }

  #cancel(job: Job<Service>): void {
    job.isCancelled = true;
    this.#queue = this.#queue.filter((other) => other !== job);
    if (job.isPastGrace) this.#lanes.find((lane) => lane.job === job)?.worker.stop();
  }

  async #addLane(): Promise<void> {
    const onStop = (): void => void (this.#lanes = this.#lanes.filter((other) => other !== lane));
    const worker = new Worker<Service>(this.host, this.role, { idleSeconds: IDLE_SECONDS, onStop });
    const lane: Lane<Service> = { worker, uris: new Set(), isReady: false };
    this.#lanes.push(lane);
    try {
      await (worker as Worker<{ warmUp(): void }>).call(WARM_UP_SECONDS, 'warmUp');
    } catch (error) {
      worker.stop();
      if (this.#lanes.length === 0) for (const job of this.#queue.splice(0)) job.fail(error);
      return;
    }
    lane.isReady = true;
    this.#dispatch();
  }

  #shrink(): void {
    for (const { worker, job, isReady } of this.#lanes.toReversed())
      if (isReady && !job && this.#lanes.length > this.#lanesNeeded) worker.stop();
  }
}
