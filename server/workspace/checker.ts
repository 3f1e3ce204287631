import { dirname } from 'node:path';
import { setImmediate as pause } from 'node:timers/promises';
import type { CancellationToken } from 'vscode-languageserver-protocol';
import { URI } from 'vscode-uri';
import { addTo } from '../../eslint-plugin/analysis/lazy.js';
import { whyUnchecked } from '../analysis/analyser.js';
import { isCancellation, throwIfCancelled, unlessCancelled } from '../cancellation.js';
import type { ConfigFile } from '../config/config-files.js';
import type { Setup, Setups } from '../config/setups.js';
import { typedLimitOf } from '../cross-file/typed-project.js';
import { isWithin } from '../disk.js';
import type { Editor, FileSettings } from '../editor.js';
import { messageOf } from '../failures.js';
import { within } from '../timing.js';
import { Overdue, Worker, type WorkerHost } from '../worker.js';
import type { FileResult, service } from './check-worker.js';
import { FIRST_TRY_SECONDS } from './source-files.js';

export interface Sweep {
  readonly token: CancellationToken;
  /** A file has been read. Its check comes later. */
  onRead(): void;
  onResult(path: string, result: FileResult): void;
}

interface File {
  readonly path: string;
  readonly setup: Setup;
}

/** The files under one config and one set of settings. */
interface Group {
  readonly configFile: ConfigFile | undefined;
  readonly settings: FileSettings;
  readonly paths: string[];
}

const FILES_IN_A_PROGRAM = 100;
/** Past this a new process takes over, and leaves behind the files that are no longer needed. */
const MOST_MEGABYTES = 400;
/** For a project that needs more from the start, the factor by which its process may grow. */
const ROOM_TO_WORK = 1.3;

/** Takes files on the disk through one process. A slow file or config waits until all the others are done. */
export class Checker {
  readonly #worker: Worker<typeof service>;
  /** Those on which the parser hangs or fails. To the files that import them they are empty. */
  readonly #unparsable = new Set<string>();
  /** What the process took for its first file, and so what a new one would take too. */
  #leastMegabytes: number | undefined;

  constructor(
    private readonly editor: Editor,
    host: WorkerHost,
    private readonly setups: Setups,
  ) {
    const onStop = (): void => (this.#leastMegabytes = undefined);
    this.#worker = new Worker(host, 'workspace', { idleSeconds: 60, isFrugal: true, onStop });
  }

  /** Files have come or gone, so an import may now lead elsewhere. */
  forgetLayout(): void {
    this.#worker.stop();
  }

  async check(paths: readonly string[], sweep: Sweep): Promise<void> {
    const slowGroups: Group[] = [];
    const slowFiles: File[] = [];
    for (const group of await this.#groupsOf(paths, sweep.token)) {
      const first = this.setups.decide(group.settings, group.paths[0], group.configFile);
      if (await unlessCancelled(sweep.token, within(FIRST_TRY_SECONDS * 1000, first)))
        slowFiles.push(...(await this.#checkGroup(group, sweep)));
      else slowGroups.push(group);
    }
    for (const group of slowGroups) slowFiles.push(...(await this.#checkGroup(group, sweep)));
    for (const file of slowFiles) await this.#checkFiles([file], Infinity, { ...sweep, onRead() {} });
  }

  async #groupsOf(paths: readonly string[], token: CancellationToken): Promise<Group[]> {
    const byFolder = new Map<string, string[]>();
    for (const path of paths) addTo(byFolder, dirname(path), path);
    const roots = this.editor.folders.toSorted((a, b) => b.length - a.length);
    const groups = new Map<string, Group>();
    for (const [folder, inside] of byFolder) {
      // Looking for a config takes many calls to the disk, and requests must get their turn.
      await pause();
      throwIfCancelled(token);
      const configFile = this.setups.configFileFor(inside[0]);
      const root = roots.find((each) => isWithin(each, folder)) ?? folder;
      const key = JSON.stringify([root, configFile?.path]);
      if (!groups.has(key))
        groups.set(key, { configFile, settings: await this.editor.settingsFor(URI.file(root).toString()), paths: [] });
      for (const path of inside) groups.get(key)!.paths.push(path);
    }
    return [...groups.values()];
  }

  /** Gives the files that proved slow. */
  async #checkGroup({ configFile, settings, paths }: Group, sweep: Sweep): Promise<File[]> {
    const files: File[] = [];
    for (const path of paths) {
      const setup = await unlessCancelled(sweep.token, this.setups.decide(settings, path, configFile));
      if (setup.state !== 'ignored') files.push({ path, setup });
      else {
        sweep.onRead();
        sweep.onResult(path, { diagnostics: [] });
      }
    }
    // A monorepo may have a hundred configs, each with a process.
    this.setups.rest(configFile);
    return this.#checkFiles(files, FIRST_TRY_SECONDS, sweep);
  }

  /** Gives the files that need more than so many seconds, and that their time limit allows more. */
  async #checkFiles(files: readonly File[], patience: number, sweep: Sweep): Promise<File[]> {
    const slow: File[] = [];
    const attempt = async (file: File, step: (seconds: number) => Promise<unknown>): Promise<boolean> => {
      const { timeLimit } = file.setup;
      try {
        await this.#run(sweep.token, () => step(Math.min(patience, timeLimit)));
        return true;
      } catch (error) {
        if (isCancellation(error)) throw error;
        if (error instanceof Overdue && error.seconds < timeLimit) slow.push(file);
        else sweep.onResult(file.path, { diagnostics: [], fault: whyUnchecked(error) });
        return false;
      }
    };

    const parsed: File[] = [];
    for (const file of files) {
      const { path, setup } = file;
      this.#unparsable.delete(path);
      if (!setup.crossFile || (await attempt(file, (seconds) => this.#worker.call(seconds, 'parse', path))))
        parsed.push(file);
      else this.#unparsable.add(path);
      sweep.onRead();
    }

    while (parsed.length > 0) {
      const batch = parsed.splice(0, FILES_IN_A_PROGRAM);
      let fault: string | undefined;
      for (const [at, file] of batch.entries()) {
        const { path, setup } = file;
        if (setup.crossFile) fault ??= await this.#load(file, batch.slice(at + 1), sweep.token);
        await attempt(file, async (seconds) => {
          const { result, megabytes } = await this.#worker.call(
            seconds,
            'check',
            path,
            setup.config,
            setup.crossFile && !fault,
          );
          sweep.onResult(path, { fault, ...result });
          this.#replaceIfLarge(megabytes);
        });
      }
    }
    return slow;
  }

  /** Gives the reason if it fails. */
  async #load({ path, setup }: File, next: readonly File[], token: CancellationToken): Promise<string | undefined> {
    const paths = next.map((file) => file.path);
    try {
      await this.#run(token, () =>
        this.#worker.call(typedLimitOf(setup.timeLimit), 'load', path, paths, [...this.#unparsable]),
      );
      return undefined;
    } catch (error) {
      if (isCancellation(error)) throw error;
      return `The file was checked without its imports: ${messageOf(error)}`;
    }
  }

  #replaceIfLarge(megabytes: number): void {
    this.#leastMegabytes ??= megabytes;
    if (megabytes > Math.max(MOST_MEGABYTES, ROOM_TO_WORK * this.#leastMegabytes)) this.#worker.stop();
  }

  #run<Result>(token: CancellationToken, call: () => Promise<Result>): Promise<Result> {
    throwIfCancelled(token);
    return unlessCancelled(token, call(), () => this.#worker.stop());
  }
}
