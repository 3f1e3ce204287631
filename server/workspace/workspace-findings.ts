import { dirname } from 'node:path';
import {
  CancellationTokenSource,
  Emitter,
  type CancellationToken,
  type Diagnostic,
  type WorkDoneProgressReporter,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { addTo } from '../../eslint-plugin/analysis/lazy.js';
import { throwIfCancelled, unlessCancelled } from '../cancellation.js';
import { isConfigPath } from '../config/config-files.js';
import type { Setups } from '../config/setups.js';
import type { FollowUps } from '../cross-file/follow-ups.js';
import { diagnosticOf } from '../diagnostic.js';
import { isDeclarationPath, isProjectPath, stampOf } from '../disk.js';
import type { Documents } from '../documents.js';
import type { DiskChange, Editor } from '../editor.js';
import type { WorkspaceSummary } from '../protocol.js';
import { afterPause } from '../timing.js';
import type { WorkerHost } from '../worker.js';
import type { FileResult } from './check-worker.js';
import { Checker } from './checker.js';
import { Progress } from './progress.js';
import { canChangeSources, isVisibleIn, sourceFilesUnder } from './source-files.js';

type Stamped = FileResult & { readonly stamp: string | undefined };

type State = 'unchecked' | 'checking' | 'checked' | 'cancelled';

/**
 * The findings of the workspace's files. Nothing is read until a check is asked for or the setting is on. With the
 * setting every file is kept current, and without it those that have findings or are open.
 */
export class WorkspaceFindings {
  /** Fires with the path of a file whose findings may have changed. */
  readonly changed = new Emitter<string>();
  readonly stateChanged = new Emitter<void>();
  readonly #checker: Checker;
  readonly #results = new Map<string, Stamped>();
  /** Of every file in the last listing. */
  #stamps = new Map<string, string>();
  #state: State = 'unchecked';
  #keepsAll = false;
  #isAllStale = false;
  #settings = '';
  #passes: Promise<unknown> = Promise.resolve();
  /** The passes that nobody has asked for, and that one which is asked for makes needless. */
  #unasked = new CancellationTokenSource();
  readonly #updateSoon = afterPause(500, () => this.#update());

  constructor(
    private readonly editor: Editor,
    host: WorkerHost,
    setups: Setups,
    private readonly documents: Documents,
    private readonly followUps: FollowUps,
  ) {
    this.#checker = new Checker(editor, host, setups);
    editor.diskChanged.event((changes) => this.#noteDiskChanges(changes));
    editor.foldersChanged.event(this.#updateSoon);
    editor.settingsChanged.event(this.#updateSoon);
    setups.configChanged.event(() => this.#reconsider());
  }

  get state(): State {
    return this.#state;
  }

  has(path: string): boolean {
    return this.#stamps.has(path);
  }

  /** As the file was on the disk. */
  savedIn(path: string): readonly Diagnostic[] {
    return this.#results.get(path)?.diagnostics ?? [];
  }

  /** By path, for the files that have any. Those of an open document are the ones that the editor shows. */
  current(): Map<string, readonly Diagnostic[]> {
    const found = new Map(Array.from(this.#results, ([path, { diagnostics }]) => [path, diagnostics]));
    for (const { uri, path } of this.documents.snapshots) {
      const analysis = this.#stamps.has(path) ? this.documents.latestOf(uri) : undefined;
      if (analysis)
        found.set(
          path,
          this.followUps.problemsOf(analysis).map((each) => diagnosticOf(analysis.snapshot, each)),
        );
    }
    return new Map([...found].filter(([, diagnostics]) => diagnostics.length > 0));
  }

  /** Checks every file. When it is cancelled, what it has found so far stays. */
  check(token: CancellationToken, reporter?: WorkDoneProgressReporter): Promise<WorkspaceSummary> {
    this.#cancelUnasked();
    return unlessCancelled(
      token,
      this.#inTurn(() => this.#pass(true, token, reporter)).then(() => this.#summary()),
    );
  }

  /** Turning it on checks every file, and turning it off takes the findings away. */
  async keepAllCurrent(isOn: boolean, token?: CancellationToken, reporter?: WorkDoneProgressReporter): Promise<void> {
    if (isOn === this.#keepsAll && !token) return;
    this.#keepsAll = isOn;
    this.#cancelUnasked();
    const own = token ?? this.#unasked.token;
    await unlessCancelled(
      own,
      this.#inTurn(() => (isOn ? this.#pass(true, own, reporter) : this.#clear())),
    );
  }

  #cancelUnasked(): void {
    this.#unasked.cancel();
    this.#unasked = new CancellationTokenSource();
  }

  #inTurn(pass: () => Promise<void> | void): Promise<void> {
    const done = this.#passes.then(pass);
    this.#passes = done.catch(() => undefined);
    return done;
  }

  #summary(): WorkspaceSummary {
    const counts = Array.from(this.current().values(), ({ length }) => length);
    return {
      files: this.#results.size,
      problems: counts.reduce((sum, count) => sum + count, 0),
      filesWithProblems: counts.length,
      unchecked: [...this.#results].flatMap(([path, { fault }]) =>
        fault ? { uri: URI.file(path).toString(), reason: fault } : [],
      ),
    };
  }

  #noteDiskChanges(changes: readonly DiskChange[]): void {
    const { folders } = this.editor;
    const bearsOnAll = ({ path }: DiskChange): boolean =>
      isVisibleIn(folders, dirname(path)) && (isProjectPath(path) || isConfigPath(path) || isDeclarationPath(path));
    if (changes.some(bearsOnAll)) this.#reconsider();
    else if (changes.some((change) => canChangeSources(folders, change))) this.#updateSoon();
  }

  #reconsider(): void {
    this.#isAllStale = true;
    this.#updateSoon();
  }

  #update(): void {
    const { token } = this.#unasked;
    this.editor.inBackground(this.#inTurn(() => (this.#state === 'unchecked' ? undefined : this.#pass(false, token))));
  }

  #clear(): void {
    this.#stamps.clear();
    for (const path of [...this.#results.keys()]) this.#record(path, undefined);
    this.#setState('unchecked');
  }

  #setState(state: State): void {
    this.#state = state;
    this.stateChanged.fire();
  }

  #record(path: string, result: Stamped | undefined): void {
    const hadFindings = this.savedIn(path).length > 0;
    if (result) this.#results.set(path, result);
    else this.#results.delete(path);
    if (hadFindings || this.savedIn(path).length > 0) this.changed.fire(path);
  }

  /** Lists the files again. Gives those that have changed, and then those that draw on them, the nearest first. */
  async #staleFiles(): Promise<string[]> {
    const { editor } = this;
    const settings = JSON.stringify(
      await Promise.all(editor.folders.map((folder) => editor.settingsFor(URI.file(folder).toString()))),
    );
    this.#isAllStale ||= settings !== this.#settings;
    this.#settings = settings;
    const before = this.#stamps;
    const now = new Map((await sourceFilesUnder(this.editor.folders)).map((path) => [path, stampOf(path)]));
    const gone = [...before.keys()].filter((path) => !now.has(path));
    const hasNew = [...now.keys()].some((path) => !before.has(path));
    const stale = new Set([
      ...gone,
      ...[...now.keys()].filter((path) => this.#isAllStale || before.get(path) !== now.get(path)),
    ]);
    if (this.#isAllStale || hasNew || gone.length > 0) this.#checker.forgetLayout();
    this.#isAllStale = false;
    this.#stamps = now;

    const importers = new Map<string, string[]>();
    for (const [path, { imports }] of this.#results) {
      for (const imported of imports?.paths ?? []) addTo(importers, imported, path);
      if (hasNew && imports?.hasUnresolved) stale.add(path);
    }
    for (const path of stale) for (const importer of importers.get(path) ?? []) stale.add(importer);
    for (const path of gone) this.#record(path, undefined);
    return [...stale].filter((path) => now.has(path));
  }

  async #pass(isWhole: boolean, token: CancellationToken, reporter?: WorkDoneProgressReporter): Promise<void> {
    throwIfCancelled(token);
    this.#isAllStale ||= isWhole;
    const open = new Set(this.documents.snapshots.map(({ path }) => path));
    const isKept = (path: string): boolean => this.#keepsAll || open.has(path) || this.savedIn(path).length > 0;
    const due = (await this.#staleFiles()).filter((path) => isWhole || isKept(path));
    if (due.length === 0 && !isWhole) return;

    const wasWhole = isWhole || this.#state === 'checked';
    const progress = await Progress.of(this.editor, { total: due.length, token, reporter, isShown: isWhole });
    const unchecked = new Set(due);
    this.#setState('checking');
    try {
      await this.#checker.check(due, {
        token: progress.token,
        onRead: () => progress.read(),
        onResult: (path, result) => {
          if (result.fault) this.editor.connection.console.warn(`${path}: ${result.fault}`);
          unchecked.delete(path);
          this.#record(path, { ...result, stamp: this.#stamps.get(path) });
          progress.checked();
        },
      });
    } finally {
      progress.done();
      // These findings would point into a text that is gone.
      for (const path of unchecked)
        if (this.#results.get(path)?.stamp !== this.#stamps.get(path)) this.#record(path, undefined);
      this.#setState(wasWhole && unchecked.size === 0 ? 'checked' : 'cancelled');
    }
  }
}
