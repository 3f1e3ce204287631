/** Runs a task soon after it is asked for, never twice at once, and once more if it was asked for while it ran. */
export class Refresher {
  #timer: ReturnType<typeof setTimeout> | undefined;
  #last: Promise<void> = Promise.resolve();
  #waiting: Promise<void> | undefined;

  constructor(
    private readonly task: () => Promise<void>,
    private readonly onError: (error: unknown) => void,
    private readonly delay = 100,
  ) {}

  /** Later calls do not put the run off, so a view keeps up with steady typing. */
  schedule(): void {
    this.#timer ??= setTimeout(() => void this.now(), this.delay);
  }

  /** Resolves when a run that began after this call has ended. */
  now(): Promise<void> {
    this.dispose();
    return (this.#waiting ??= this.#last =
      this.#last
        .then(() => {
          this.#waiting = undefined;
          return this.task();
        })
        .catch(this.onError));
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
