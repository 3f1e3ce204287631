import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  Emitter,
  LSPErrorCodes,
  ResponseError,
  TextDocuments,
  type CancellationToken,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { beansOf } from '../eslint-plugin/analysis/classes/bean.js';
import { lineageOf } from '../eslint-plugin/analysis/classes/inheritance.js';
import type { Setup, Setups } from './config/setups.js';
import { isSourcePath } from './disk.js';
import type { DocumentModel } from './document-model.js';
import { filePathOf, type Editor } from './editor.js';
import { messageOf, stackOf } from './failures.js';
import { lint, type Problem } from './lint.js';
import type { Status } from './protocol.js';
import { answer, type AnswerTo, type ParamsOf, type Question } from './questions.js';
import type { Snapshot } from './snapshot.js';

/** What is known of one version of a document without looking at any other. */
export interface Analysis {
  readonly snapshot: Snapshot;
  readonly setup: Setup;
  readonly status: Status;
  readonly problems: readonly Problem[];
  /** None when the text does not parse. */
  readonly parsed?: {
    /** Whether a class extends something that only another file can show. */
    readonly hasUnseenBase: boolean;
  };
}

export type GoodAnalysis = Required<Analysis>;

export function isGood(analysis: Analysis | undefined): analysis is GoodAnalysis {
  return analysis?.parsed !== undefined;
}

interface Entry {
  snapshot: Snapshot;
  latest?: Analysis;
  lastGood?: GoodAnalysis;
}

const EXTENSIONS = new Map([
  ['typescript', '.ts'],
  ['typescriptreact', '.tsx'],
  ['javascript', '.js'],
  ['javascriptreact', '.jsx'],
  ['vue', '.vue'],
  ['svelte', '.svelte'],
]);

/** A syntax tree takes hundreds of times the memory of its text, and this process must not run out. */
const LONGEST_TEXT = 3_000_000;

export function throwIfCancelled(token: CancellationToken | undefined): void {
  if (token?.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
}

/** The open documents in our languages. Each version is linted at most once, and all features share the result. */
export class Documents {
  /** A document has been opened or edited, or must be checked in another way. */
  readonly changed = new Emitter<Snapshot>();
  readonly closed = new Emitter<Snapshot>();
  readonly #entries = new Map<string, Entry>();
  readonly #models = new WeakMap<Snapshot, DocumentModel>();
  #buffers = 0;

  constructor(
    private readonly editor: Editor,
    private readonly setups: Setups,
  ) {
    const texts = new TextDocuments(TextDocument);
    texts.onDidChangeContent(({ document }) => this.#update(document));
    texts.onDidClose(({ document }) => this.#close(document.uri));
    // For editors that do not watch the disk, a save is the only news of it.
    texts.onDidSave(({ document }) => {
      const path = filePathOf(document.uri);
      if (path && !editor.watchesFiles) editor.diskChanged.fire([{ path, structural: true }]);
    });
    texts.listen(editor.connection);
  }

  get snapshots(): Snapshot[] {
    return Array.from(this.#entries.values(), ({ snapshot }) => snapshot);
  }

  /** Of the version that is current when the promise resolves. Nothing for a document that is not open. */
  async analysisOf(uri: string, token?: CancellationToken): Promise<Analysis | undefined> {
    const setupNow = (): Promise<Setup> =>
      this.setups.of(uri, filePathOf(uri) && this.#entries.get(uri)?.snapshot.path);
    for (let entry; (entry = this.#entries.get(uri));) {
      const { snapshot } = entry;
      const pending = setupNow();
      const setup = await pending;
      const isDone = (): boolean => entry.latest?.snapshot === snapshot && entry.latest.setup === setup;
      // Lets the edits and cancellations that have already arrived be read first, so that stale work is never begun.
      if (!isDone()) await sleep(1);
      throwIfCancelled(token);
      if (this.#entries.get(uri)?.snapshot !== snapshot || setupNow() !== pending) continue;
      if (!isDone()) entry.latest = this.#analyse(snapshot, setup);
      if (isGood(entry.latest)) entry.lastGood = entry.latest;
      return entry.latest;
    }
    return undefined;
  }

  /** Of the current version, or while that is half-typed, of the last one that parsed. */
  async lastGoodOf(uri: string, token?: CancellationToken): Promise<GoodAnalysis | undefined> {
    await this.analysisOf(uri, token);
    return this.#entries.get(uri)?.lastGood;
  }

  /** Of the model that sees the file alone. */
  async ask<Asked extends Question>(
    analysis: GoodAnalysis,
    question: Asked,
    params: ParamsOf<Asked>,
    token?: CancellationToken,
  ): Promise<AnswerTo<Asked>> {
    await sleep(0);
    throwIfCancelled(token);
    return answer(this.modelOf(analysis), question, params);
  }

  modelOf({ snapshot }: GoodAnalysis): DocumentModel {
    return this.#models.get(snapshot)!;
  }

  /** Checks documents again, because their config or the settings have changed. */
  reconsider(uris: readonly string[]): void {
    for (const uri of uris) {
      this.setups.forget(uri);
      const entry = this.#entries.get(uri);
      if (entry) this.changed.fire(entry.snapshot);
    }
  }

  #update(document: TextDocument): void {
    const { uri, version } = document;
    const entry = this.#entries.get(uri);
    const path = entry?.snapshot.path ?? this.#pathFor(document);
    if (!path) return;
    const snapshot = { uri, version, path, text: document.getText() };
    if (entry) entry.snapshot = snapshot;
    else this.#entries.set(uri, { snapshot });
    this.changed.fire(snapshot);
  }

  #close(uri: string): void {
    const entry = this.#entries.get(uri);
    this.#entries.delete(uri);
    this.setups.forget(uri);
    if (entry) this.closed.fire(entry.snapshot);
  }

  #pathFor({ uri, languageId }: TextDocument): string | undefined {
    const path = filePathOf(uri);
    if (path && isSourcePath(path)) return path;
    const extension = EXTENSIONS.get(languageId);
    const folder = this.editor.folders[0] ?? process.cwd();
    return extension && (path ?? join(folder, `.untitled-${++this.#buffers}`)) + extension;
  }

  #analyse(snapshot: Snapshot, setup: Setup): Analysis {
    const status = { uri: snapshot.uri, state: setup.state, configUri: setup.configUri, message: setup.message };
    const without = (state: Status['state'], message: string): Analysis => ({
      snapshot,
      setup,
      problems: [],
      status: setup.state === 'ignored' ? status : { ...status, state, message },
    });
    if (snapshot.text.length > LONGEST_TEXT)
      return without('failed', `Files of over ${LONGEST_TEXT / 1e6} million characters are not checked.`);
    try {
      const linted = lint(snapshot, setup.config);
      if ('state' in linted) return without(linted.state, linted.message);
      this.#models.set(snapshot, linted.model);
      const hasUnseenBase = beansOf(linted.model.file).some((bean) => lineageOf(bean).unseenBase);
      return { snapshot, setup, status, problems: linted.problems, parsed: { hasUnseenBase } };
    } catch (error) {
      this.editor.connection.console.error(stackOf(error));
      return without('failed', `The file could not be checked: ${messageOf(error)}`);
    }
  }
}
