import { fork } from 'node:child_process';
import { addTo } from '../../analysis/lazy.js';
import { Refusal } from '../refusal.js';
import { showProgress } from '../terminal.js';
import { fatal, type Job, type Outcome, type Task } from './protocol.js';

/** A worker takes about as long to start and warm up as to check this much source. */
const BYTES_FOR_A_WORKER = 3 * 1024 * 1024;
const BYTES_FOR_A_SECOND_WORKER = 512 * 1024;
/** Jobs that a worker holds, so that it never waits for the next. */
const BACKLOG = 4;

const sizeOf = (jobs: readonly Job[]): number => jobs.reduce((sum, { size }) => sum + size, 0);

/** The jobs that one worker must do together, smallest first. Building a program twice costs more than it saves. */
function batchesOf(jobs: readonly Job[]): Job[][] {
  const batches = new Map<string, Job[]>();
  for (const job of jobs) addTo(batches, job.project ?? job.path, job);
  return [...batches.values()].sort((a, b) => sizeOf(a) - sizeOf(b));
}

/**
 * Runs one worker until it has no jobs left or dies. It is a process and not a thread, so that a file that
 * overflows the native parser's stack, or the heap, costs that file and not the run.
 */
function runWorker(task: Task, held: Job[], batches: Job[][], finish: (outcome: Outcome) => void): Promise<void> {
  const worker = fork(new URL('beans-worker.js', import.meta.url), {
    // Syntax trees die young: with room for a few of them, the collector never has to move one.
    execArgv: ['--min-semi-space-size=32', '--max-semi-space-size=32'],
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let lastWords = '';
  let started = false;
  worker.stderr!.setEncoding('utf8').on('data', (text: string) => (lastWords += text));
  // Sending to a dead worker fails; `close` deals with its death.
  const send = (message: Task | Job): unknown => worker.send(message, () => {});
  const topUp = (): void => {
    while (held.length < (task.typed ? 1 : BACKLOG) && batches.length > 0) {
      for (const job of batches.pop()!) {
        held.push(job);
        send(job);
      }
    }
    if (held.length === 0 && worker.connected) worker.disconnect();
  };
  worker.on('message', (message: Outcome | 'ready') => {
    if (message === 'ready') {
      started = true;
      held.forEach(send);
    } else {
      held.shift();
      finish(message);
    }
    topUp();
  });
  send(task);

  return new Promise((resolve, reject) => {
    worker.on('error', reject);
    worker.on('exit', () => started && held.length === 0 && resolve());
    worker.on('close', (code, signal) => {
      if (!started) return reject(new Refusal(`A worker process could not start (${signal ?? code}).\n${lastWords}`));
      const culprit = held.shift();
      const outOfMemory = lastWords.includes('out of memory');
      if (culprit && !culprit.retried && !outOfMemory) {
        held.unshift({ ...culprit, retried: true });
      } else if (culprit) {
        const cause = outOfMemory ? 'ran out of memory' : `ended early (${signal ?? code})`;
        finish({ path: culprit.path, messages: [fatal(`The process that read the file ${cause}.`)], suppressed: [] });
      }
      resolve();
    });
  });
}

/** Does a task for each job, on as many cores as pay. The outcomes are in the order of the jobs. */
export async function runJobs(task: Task, jobs: readonly Job[], concurrency: number): Promise<Outcome[]> {
  const batches = batchesOf(jobs);
  const size = sizeOf(jobs);
  const worthwhile = Math.max(Math.ceil(size / BYTES_FOR_A_WORKER), size > BYTES_FOR_A_SECOND_WORKER ? 2 : 1);
  const outcomes = new Map<string, Outcome>();
  const progress = showProgress(jobs.length);
  const finish = (outcome: Outcome): void => {
    outcomes.set(outcome.path, outcome);
    progress.advance();
  };
  const lanes = Array.from({ length: Math.min(concurrency, batches.length, worthwhile) }, async () => {
    const held: Job[] = [];
    while (held.length > 0 || batches.length > 0) await runWorker(task, held, batches, finish);
  });
  try {
    await Promise.all(lanes);
  } finally {
    batches.length = 0;
    progress.end();
  }
  return jobs.map(({ path }) => outcomes.get(path)!);
}
