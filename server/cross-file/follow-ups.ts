import { sep } from 'node:path';
import { CancellationTokenSource, Emitter, type CancellationToken } from 'vscode-languageserver/node';
import type { Introspection } from '../../eslint-plugin/introspect/schema.js';
import { isCancellation } from '../cancellation.js';
import type { Setup } from '../config/setups.js';
import { isProjectPath, isSourcePath } from '../disk.js';
import { isGood, type Analysis, type Documents } from '../documents.js';
import type { DiskChange, Editor } from '../editor.js';
import { messageOf } from '../failures.js';
import type { Problem } from '../lint.js';
import { sourceOf, type Snapshot } from '../snapshot.js';
import { afterPause } from '../timing.js';
import { carryOver, correctionsOf, type Corrections } from './corrections.js';
import type { TypedProject } from './typed-project.js';

interface FollowUp {
  readonly snapshot: Snapshot;
  readonly setup: Setup;
  readonly problems: readonly Problem[];
  readonly corrections: Corrections;
  readonly outline: Introspection | null;
  readonly inputs: ReadonlySet<string>;
}

const TYPING_PAUSE = 250;

/** Checks documents again with their imports in view: when typing pauses, the last edited first. */
export class FollowUps {
  /** Fires with the URI of a document that has been checked. */
  readonly arrived = new Emitter<string>();
  readonly #results = new Map<string, FollowUp>();
  /** The last one is the most urgent. */
  readonly #due = new Set<string>();
  /** The inputs of these are not known yet, so any change may be one of them. */
  readonly #running = new Map<string, { source: CancellationTokenSource; done: Promise<void> }>();
  #isTyping = false;
  readonly #resumeAfterPause = afterPause(TYPING_PAUSE, () => this.#resume());

  constructor(
    private readonly editor: Editor,
    private readonly documents: Documents,
    private readonly project: TypedProject,
  ) {
    documents.changed.event(({ uri, path }) => {
      this.#running.get(uri)?.source.cancel();
      this.#enqueue([...this.#readersOf(path), uri]);
      // The pause counts from the quick findings, or in a long file their own time would pass for one.
      editor.inBackground(documents.analysisOf(uri).then(this.#resumeAfterPause));
    });
    documents.closed.event(({ uri, path }) => {
      this.#running.get(uri)?.source.cancel();
      this.#results.delete(uri);
      this.#enqueue(this.#readersOf(path));
    });
    editor.diskChanged.event((changes) => this.#noteDiskChanges(changes));
  }

  /** The best that is known now; it never waits. */
  problemsOf(analysis: Analysis): readonly Problem[] {
    const result = this.#results.get(analysis.snapshot.uri);
    if (result?.setup !== analysis.setup || !isGood(analysis)) return analysis.problems;
    if (result.snapshot === analysis.snapshot) return result.problems;
    return carryOver(result.corrections, sourceOf(result.snapshot), sourceOf(analysis.snapshot), analysis.problems);
  }

  /** The outline with what is inherited from other files; `null` if nothing is, and nothing if that is not known yet. */
  outlineOf({ snapshot, setup }: Analysis): Introspection | null | undefined {
    const result = this.#results.get(snapshot.uri);
    return result?.snapshot === snapshot && result.setup === setup ? result.outline : undefined;
  }

  /** Whether the worker has answered for this document before, and so will be quick. */
  isWarm(uri: string): boolean {
    return this.#results.has(uri);
  }

  /** Checks a document without waiting for a pause, if it is due. */
  async hurry(uri: string): Promise<void> {
    await this.#running.get(uri)?.done;
    this.#start(uri);
    await this.#running.get(uri)?.done;
  }

  #readersOf(path: string): string[] {
    const readers = [...this.#results].filter(([, { inputs }]) => inputs.has(path)).map(([uri]) => uri);
    return [...readers, ...this.#running.keys()];
  }

  #noteDiskChanges(changes: readonly DiskChange[]): void {
    const relevant = changes.filter(({ path }) => !path.includes(`${sep}.git${sep}`));
    const movesImports = ({ path, structural }: DiskChange): boolean =>
      isProjectPath(path) ||
      // A name with no extension is taken for a folder.
      (structural && (isSourcePath(path) || !/\.\w+$/.test(path)));
    if (relevant.some(movesImports)) {
      this.project.forgetLayout();
      this.#enqueue(this.documents.snapshots.map(({ uri }) => uri));
    } else {
      this.#enqueue(relevant.flatMap(({ path }) => (isSourcePath(path) ? this.#readersOf(path) : [])));
    }
  }

  #enqueue(uris: readonly string[]): void {
    if (uris.length === 0) return;
    for (const uri of uris) {
      this.#due.delete(uri);
      this.#due.add(uri);
    }
    this.#isTyping = true;
    this.#resumeAfterPause();
  }

  #resume(): void {
    this.#isTyping = false;
    for (const uri of this.#due) this.#start(uri);
  }

  #start(uri: string): void {
    if (this.#running.has(uri) || !this.#due.delete(uri)) return;
    const source = new CancellationTokenSource();
    const done = this.#check(uri, source.token)
      .catch((error) => {
        if (isCancellation(error)) return;
        this.editor.connection.console.error(`Only the quick findings are shown for ${uri}: ${messageOf(error)}`);
        if (this.#results.delete(uri)) this.arrived.fire(uri);
      })
      .finally(() => {
        this.#running.delete(uri);
        if (!this.#isTyping) this.#start(uri);
      });
    this.#running.set(uri, { source, done });
  }

  async #check(uri: string, token: CancellationToken): Promise<void> {
    const analysis = await this.documents.analysisOf(uri);
    if (!isGood(analysis) || !analysis.setup.crossFile || analysis.setup.state === 'ignored') return;
    const { snapshot, setup } = analysis;
    const { problems, outline, inputs } = await this.project.check(analysis, token);
    const corrections = correctionsOf(analysis.problems, problems);
    this.#results.set(uri, { snapshot, setup, problems, corrections, outline, inputs: new Set(inputs) });
    this.arrived.fire(uri);
  }
}
