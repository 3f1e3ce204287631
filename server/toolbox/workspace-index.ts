import { Emitter, type WorkDoneProgressServerReporter } from 'vscode-languageserver/node';
import { stampOf } from '../disk.js';
import type { Editor } from '../editor.js';
import { messageOf } from '../failures.js';
import { Overdue, Worker, type WorkerHost } from '../worker.js';
import { FIRST_TRY_SECONDS, sourceFilesUnder } from '../workspace/source-files.js';
import type { service } from './index-worker.js';
import type { IndexedBean } from './toolbox-beans.js';

const FEW_FILES = 25;
const LAST_TRY_SECONDS = 60;

/** The beans in the workspace's files, as they are on the disk. */
export class WorkspaceIndex {
  readonly changed = new Emitter<void>();
  readonly #worker: Worker<typeof service>;
  readonly #files = new Map<string, { stamp: string; beans: readonly IndexedBean[] }>();
  #isScanning = false;
  #isDue = false;
  #isComplete = false;

  constructor(
    private readonly editor: Editor,
    host: WorkerHost,
  ) {
    this.#worker = new Worker(host, 'index', { idleSeconds: 60, isFrugal: true });
  }

  get files(): ReadonlyMap<string, { readonly beans: readonly IndexedBean[] }> {
    return this.#files;
  }

  /** Whether every file has been seen once. */
  get isComplete(): boolean {
    return this.#isComplete;
  }

  /** Lists the files again, and reads those that have changed. */
  async refresh(): Promise<void> {
    this.#isDue = true;
    if (this.#isScanning) return;
    this.#isScanning = true;
    try {
      while (this.#isDue) {
        this.#isDue = false;
        await this.#scan();
      }
    } finally {
      this.#isScanning = false;
    }
  }

  /** False if a first try runs out of time. */
  async #read(path: string, seconds: number): Promise<boolean> {
    const stamp = stampOf(path);
    let found: readonly IndexedBean[] | null = null;
    try {
      found = await this.#worker.call(seconds, 'beansIn', path);
    } catch (error) {
      if (error instanceof Overdue && seconds < LAST_TRY_SECONDS) return false;
      this.editor.connection.console.error(`Left out of the toolbox: ${path}. ${messageOf(error)}`);
    }
    // A file that does not parse keeps the beans that it had.
    this.#files.set(path, { stamp, beans: found ?? this.#files.get(path)?.beans ?? [] });
    this.changed.fire();
    return true;
  }

  async #scan(): Promise<void> {
    const listed = new Set(await sourceFilesUnder(this.editor.folders));
    for (const path of this.#files.keys()) if (!listed.has(path)) this.#files.delete(path);
    const due = [...listed].filter((path) => !this.#files.has(path) || this.#files.get(path)!.stamp !== stampOf(path));

    const progress = due.length > FEW_FILES || !this.#isComplete ? await this.#showProgress() : undefined;
    const slow: string[] = [];
    for (const [done, path] of due.entries()) {
      if (done % FEW_FILES === 0)
        progress?.report(Math.floor((100 * done) / due.length), `${done} of ${due.length} files`);
      if (!(await this.#read(path, FIRST_TRY_SECONDS))) slow.push(path);
    }
    for (const path of slow) await this.#read(path, LAST_TRY_SECONDS);
    if (due.length > FEW_FILES) this.#worker.rest();
    progress?.done();
    this.#isComplete = true;
    this.changed.fire();
  }

  async #showProgress(): Promise<WorkDoneProgressServerReporter | undefined> {
    const progress = await this.editor.connection.window.createWorkDoneProgress().catch(() => undefined);
    progress?.begin('Indexing beans', 0);
    return progress;
  }
}
