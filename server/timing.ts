import { setTimeout as sleep } from 'node:timers/promises';

/** The result if it comes in time. The work itself goes on, and its failure counts as no result. */
export function within<Result>(milliseconds: number, work: Promise<Result>): Promise<Result | undefined> {
  return Promise.race([work.catch(() => undefined), sleep(milliseconds, undefined, { ref: false })]);
}

/** Runs an action once the calls have paused for a while. */
export function afterPause(milliseconds: number, action: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}

/** Runs an action a while after a call, once for all the calls in that time. */
export function atMostEvery(milliseconds: number, action: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  return () => {
    timer ??= setTimeout(() => {
      timer = undefined;
      action();
    }, milliseconds);
  };
}
