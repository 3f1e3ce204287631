import {
  CancellationTokenSource,
  type CancellationToken,
  type WorkDoneProgressReporter,
} from 'vscode-languageserver/node';
import type { Editor } from '../editor.js';

interface Work {
  readonly total: number;
  readonly token: CancellationToken;
  /** The client's own, if it gave one with its request. */
  readonly reporter: WorkDoneProgressReporter | undefined;
  /** Even if there are few files. */
  readonly isShown: boolean;
}

const FEW_FILES = 25;
/** Of the time that a file takes. */
const SHARE_OF_READING = 0.1;

/** How far a check of the workspace has come. It is cancelled through its request, or from the client's display. */
export class Progress {
  #read = 0;
  #checked = 0;
  #reported = 0;

  private constructor(
    readonly token: CancellationToken,
    private readonly total: number,
    private readonly reporter: WorkDoneProgressReporter | undefined,
    private readonly end: () => void,
  ) {
    reporter?.begin('Checking beans', 0, `${total} files`, true);
  }

  static async of({ connection }: Editor, { total, token, reporter, isShown }: Work): Promise<Progress> {
    const isNeeded = !reporter && (isShown || total > FEW_FILES);
    const own = isNeeded ? await connection.window.createWorkDoneProgress().catch(() => undefined) : undefined;
    const either = new CancellationTokenSource();
    const listeners = [token, own?.token].map((each) => each?.onCancellationRequested(() => either.cancel()));
    return new Progress(either.token, total, reporter ?? own, () => listeners.forEach((each) => each?.dispose()));
  }

  read(): void {
    this.#read++;
    this.#report();
  }

  checked(): void {
    this.#checked++;
    this.#report();
  }

  done(): void {
    this.reporter?.done();
    this.end();
  }

  #report(): void {
    const files = SHARE_OF_READING * this.#read + (1 - SHARE_OF_READING) * this.#checked;
    const percentage = Math.floor((100 * files) / this.total);
    if (percentage === this.#reported) return;
    this.#reported = percentage;
    this.reporter?.report(
      percentage,
      this.#checked > 0 ? `${this.#checked} of ${this.total} files` : `reading ${this.total} files`,
    );
  }
}
