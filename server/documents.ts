import { join } from 'node:path';
import { CancellationTokenSource, Emitter, TextDocuments, type CancellationToken } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Analyser, type Analysis, type GoodAnalysis } from './analysis/analyser.js';
import { throwIfCancelled, unlessCancelled } from './cancellation.js';
import type { Setups } from './config/setups.js';
import { isSourcePath } from './disk.js';
import { filePathOf, type Editor } from './editor.js';
import type { Status } from './protocol.js';
import type { AnswerTo, ParamsOf, Question } from './questions.js';
import type { Snapshot } from './snapshot.js';
import type { WorkerHost } from './worker.js';

export type { Analysis, GoodAnalysis };

export function isGood(analysis: Analysis | undefined): analysis is GoodAnalysis {
  return analysis?.parsed !== undefined;
}

interface Entry {
  snapshot: Snapshot;
  latest?: Analysis;
  lastGood?: GoodAnalysis;
  /** Whether `latest` is of this text, checked in the way that is in force. */
  isCurrent: boolean;
  running?: CancellationTokenSource;
  /** How many of the client's requests wait for the analysis. */
  requests: number;
  /** Called when the analysis is current, or the document is closed. */
  readonly waiting: (() => void)[];
  readonly whileOpen: CancellationTokenSource;
}

const EXTENSIONS = new Map([
  ['typescript', '.ts'],
  ['typescriptreact', '.tsx'],
  ['javascript', '.js'],
  ['javascriptreact', '.jsx'],
  ['vue', '.vue'],
  ['svelte', '.svelte'],
]);

/** A client that is asked to refresh cancels its pull, and pulls again. */
const TIME_TO_ASK_AGAIN = 1000;

/** The open documents in our languages. Each version is linted at most once, and all features share the result. */
export class Documents {
  /** A document has been opened or edited, or must be checked in another way. */
  readonly changed = new Emitter<Snapshot>();
  readonly closed = new Emitter<Snapshot>();
  /** A document's analysis is slow to come, or has been given up. */
  readonly delayed = new Emitter<Status>();
  readonly #entries = new Map<string, Entry>();
  readonly #analyser: Analyser;
  #buffers = 0;

  constructor(
    private readonly editor: Editor,
    host: WorkerHost,
    private readonly setups: Setups,
  ) {
    this.#analyser = new Analyser(host);
    const texts = new TextDocuments(TextDocument);
    texts.onDidChangeContent(({ document }) => this.#update(document));
    texts.onDidClose(({ document }) => this.#close(document.uri));
    // For editors that do not watch the disk, a save is the only news of it.
    texts.onDidSave(({ document }) => {
      const path = filePathOf(document.uri);
      if (path && !editor.watchesFiles) editor.diskChanged.fire([{ path, structural: true }]);
    });
    texts.listen(editor.connection);
    setups.settled.event((uri) => this.#invalidate(uri));
  }

  get snapshots(): Snapshot[] {
    return Array.from(this.#entries.values(), ({ snapshot }) => snapshot);
  }

  /** The last analysis that was finished, whatever has changed since. It never waits. */
  latestOf(uri: string): Analysis | undefined {
    return this.#entries.get(uri)?.latest;
  }

  /**
   * Of the version that is current when the promise resolves. Nothing for a document that is not open.
   * A request passes its token. Without one, a caller only waits, and does not keep the work going.
   */
  async analysisOf(uri: string, token?: CancellationToken): Promise<Analysis | undefined> {
    throwIfCancelled(token);
    for (let entry: Entry | undefined; (entry = this.#entries.get(uri));) {
      if (entry.isCurrent) return entry.latest;
      const { waiting } = entry;
      const arrival = new Promise<void>((resolve) => waiting.push(resolve));
      await (token ? this.#request(entry, arrival, token) : arrival);
    }
    return undefined;
  }

  /** Of the current version, or while that is half-typed, of the last one that parsed. */
  async lastGoodOf(uri: string, token?: CancellationToken): Promise<GoodAnalysis | undefined> {
    await this.analysisOf(uri, token);
    return this.#entries.get(uri)?.lastGood;
  }

  /** Of the model that sees the file alone. Without a token, it is cancelled when the document is closed. */
  ask<Asked extends Question>(
    analysis: GoodAnalysis,
    question: Asked,
    params: ParamsOf<Asked>,
    token?: CancellationToken,
  ): Promise<AnswerTo<Asked>> {
    return this.#analyser.ask(
      analysis,
      question,
      params,
      token ?? this.#entries.get(analysis.snapshot.uri)?.whileOpen.token,
    );
  }

  fixAll(analysis: GoodAnalysis, token: CancellationToken): Promise<string> {
    return this.#analyser.fixAll(analysis, token);
  }

  /** Checks documents again, because their config or the settings have changed. */
  reconsider(uris: readonly string[]): void {
    for (const uri of uris) {
      this.setups.forget(uri);
      this.#invalidate(uri);
    }
  }

  async #request(entry: Entry, arrival: Promise<void>, token: CancellationToken): Promise<void> {
    if (!entry.running) this.editor.inBackground(this.#analyse(entry));
    entry.requests++;
    await unlessCancelled(token, arrival, () => this.#giveUpUnlessAsked(entry)).finally(() => entry.requests--);
  }

  /** A client that does not pull its diagnostics still waits for them, whatever it cancels. */
  #giveUpUnlessAsked(entry: Entry): void {
    const { running } = entry;
    if (!running || !this.editor.pullsDiagnostics) return;
    setTimeout(() => {
      if (entry.running !== running || entry.requests > 0) return;
      this.#stop(entry);
      this.delayed.fire({
        uri: entry.snapshot.uri,
        state: 'cancelled',
        configUri: null,
        message: 'The check of this file was cancelled.',
      });
    }, TIME_TO_ASK_AGAIN);
  }

  #stop(entry: Entry): void {
    entry.running?.cancel();
    entry.running = undefined;
  }

  #invalidate(uri: string): void {
    const entry = this.#entries.get(uri);
    if (!entry) return;
    entry.isCurrent = false;
    this.editor.inBackground(this.#analyse(entry));
    this.changed.fire(entry.snapshot);
  }

  async #analyse(entry: Entry): Promise<void> {
    this.#stop(entry);
    const { snapshot } = entry;
    const { token } = (entry.running = new CancellationTokenSource());
    const setup = await this.setups.of(snapshot.uri, filePathOf(snapshot.uri) && snapshot.path);
    throwIfCancelled(token);
    const analysis = await this.#analyser.analyse(snapshot, setup, token, (status) => void this.delayed.fire(status));
    throwIfCancelled(token);
    entry.running = undefined;
    entry.latest = analysis;
    entry.isCurrent = true;
    if (isGood(analysis)) entry.lastGood = analysis;
    for (const wake of entry.waiting.splice(0)) wake();
  }

  #update(document: TextDocument): void {
    const { uri, version } = document;
    const entry = this.#entries.get(uri);
    const path = entry?.snapshot.path ?? this.#pathFor(document);
    if (!path) return;
    const snapshot = { uri, version, path, text: document.getText() };
    if (entry) entry.snapshot = snapshot;
    else
      this.#entries.set(uri, {
        snapshot,
        isCurrent: false,
        requests: 0,
        waiting: [],
        whileOpen: new CancellationTokenSource(),
      });
    this.#invalidate(uri);
  }

  #close(uri: string): void {
    const entry = this.#entries.get(uri);
    this.#entries.delete(uri);
    this.setups.forget(uri);
    if (!entry) return;
    this.#stop(entry);
    entry.whileOpen.cancel();
    for (const wake of entry.waiting) wake();
    this.closed.fire(entry.snapshot);
  }

  #pathFor({ uri, languageId }: TextDocument): string | undefined {
    const path = filePathOf(uri);
    if (path && isSourcePath(path)) return path;
    const extension = EXTENSIONS.get(languageId);
    const folder = this.editor.folders[0] ?? process.cwd();
    return extension && (path ?? join(folder, `.untitled-${++this.#buffers}`)) + extension;
  }
}
