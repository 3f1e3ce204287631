import { Emitter, type WorkDoneProgressServerReporter } from 'vscode-languageserver/node';
import { stampOf } from '../disk.js';
import type { Editor } from '../editor.js';
import { messageOf } from '../failures.js';
import type { ToolboxBean } from '../protocol.js';
import { Worker, type WorkerHost } from '../worker.js';
import type { service } from './index-worker.js';
import { sourceFilesIn } from './source-files.js';

const BATCH = 25;

/** The beans in the workspace's files, as they are on the disk. */
export class WorkspaceIndex {
  readonly changed = new Emitter<void>();
  readonly #worker: Worker<typeof service>;
  readonly #files = new Map<string, { stamp: string; beans: readonly ToolboxBean[] }>();
  #isScanning = false;
  #isDue = false;
  #isComplete = false;

  constructor(
    private readonly editor: Editor,
    host: WorkerHost,
  ) {
    this.#worker = new Worker(host, 'index', { idleSeconds: 60 });
  }

  get files(): ReadonlyMap<string, { readonly beans: readonly ToolboxBean[] }> {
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

  async #read(paths: readonly string[]): Promise<void> {
    const stamps = paths.map(stampOf);
    const found = await this.#worker.call(120, 'index', paths).catch((error) => {
      this.editor.connection.console.error(`Left out of the toolbox: ${paths.join(', ')}. ${messageOf(error)}`);
      return [];
    });
    // A file that does not parse keeps the beans that it had.
    paths.forEach((path, at) =>
      this.#files.set(path, { stamp: stamps[at]!, beans: found[at] ?? this.#files.get(path)?.beans ?? [] }),
    );
    this.changed.fire();
  }

  async #scan(): Promise<void> {
    const listed = new Set((await Promise.all(this.editor.folders.map((folder) => sourceFilesIn(folder)))).flat());
    for (const path of this.#files.keys()) if (!listed.has(path)) this.#files.delete(path);
    const due = [...listed].filter((path) => !this.#files.has(path) || this.#files.get(path)!.stamp !== stampOf(path));

    const progress = due.length > BATCH || !this.#isComplete ? await this.#showProgress() : undefined;
    for (let done = 0; done < due.length; done += BATCH) {
      progress?.report(Math.floor((100 * done) / due.length), `${done} of ${due.length} files`);
      await this.#read(due.slice(done, done + BATCH));
    }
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
