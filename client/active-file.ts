import * as vscode from 'vscode';
import type { Position } from 'vscode-languageserver-protocol';
import type { BeanDescription } from '../eslint-plugin/introspect/schema.js';
import { isCancellation } from '../server/cancellation.js';
import { beanAt } from './bean-at.js';
import { isSource, reasonOf, type LanguageServer } from './language-server.js';
import { Refresher } from './refresher.js';
import { whyNoBeans } from './status/wording.js';

/** The source file that the user works in: what the outline, the sheet, the status item and the commands follow. */
export class ActiveFile implements vscode.Disposable {
  #editor: vscode.TextEditor | undefined;
  #beans: Promise<BeanDescription[]> | undefined;
  readonly #changed = new vscode.EventEmitter<void>();
  readonly #cursorMoved = new vscode.EventEmitter<void>();
  readonly #subscriptions: vscode.Disposable;

  /** It is another file now, or its text, its status or the server's state has changed. */
  readonly onDidChange = this.#changed.event;
  readonly onDidMoveCursor = this.#cursorMoved.event;

  constructor(private readonly server: LanguageServer) {
    const changed = (uri: string): void => {
      if (uri !== this.document?.uri.toString()) return;
      if (this.#isSlow) server.cancelViews();
      this.#changed.fire();
    };
    this.#follow();
    this.#subscriptions = vscode.Disposable.from(
      this.#changed,
      this.#cursorMoved,
      this.onDidChange(() => (this.#beans = undefined)),
      vscode.window.onDidChangeActiveTextEditor(() => this.#follow()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.#follow()),
      // A change of language closes the document and opens it again, in the same editor.
      vscode.workspace.onDidOpenTextDocument(() => this.#follow()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === this.#editor) this.#cursorMoved.fire();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => changed(document.uri.toString())),
      server.onDidChangeDocument(changed),
      server.onDidChangeState(() => this.#changed.fire()),
    );
  }

  get document(): vscode.TextDocument | undefined {
    return this.#editor?.document;
  }

  get cursor(): Position {
    const { line = 0, character = 0 } = this.#editor?.selection.active ?? {};
    return { line, character };
  }

  /** What a view says when it has no beans to show. */
  get whyNoBeans(): string {
    return whyNoBeans(this.server.state, this.document && (this.server.statusOf(this.document) ?? 'pending'));
  }

  /** Asked of the server once for each change, however many views want them and however the cursor moves. */
  beans(): Promise<BeanDescription[]> {
    const { document } = this;
    if (!document || this.server.state === 'stopped' || this.#isSlow) return Promise.resolve([]);
    return (this.#beans ??= this.server.beansOf(document).catch((error: unknown) => {
      if (isCancellation(error)) return [];
      this.#beans = undefined;
      throw error;
    }));
  }

  async beanAtCursor(): Promise<BeanDescription | undefined> {
    const { cursor } = this;
    return beanAt(await this.beans(), cursor);
  }

  /** A refresher for a view of this file, whose failures go to the output channel. */
  refresher(view: string, task: () => Promise<void>): Refresher {
    return new Refresher(
      task,
      (error) => isCancellation(error) || this.server.output.error(`${view}: ${reasonOf(error)}`),
    );
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }

  /** A view does not wait for such a file. It is told when the status changes. */
  get #isSlow(): boolean {
    const state = this.document && this.server.statusOf(this.document)?.state;
    return state === 'slow' || state === 'cancelled';
  }

  #follow(): void {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    // An output channel is an editor too, but a look at one is not a move to another file.
    const isAside = !activeTextEditor || activeTextEditor.document.uri.scheme === 'output';
    const candidate = isAside ? visibleTextEditors.find((editor) => editor === this.#editor) : activeTextEditor;
    const editor = candidate && isSource(candidate.document) ? candidate : undefined;
    if (editor === this.#editor) return;
    if (editor?.document !== this.document) this.server.cancelViews();
    this.#editor = editor;
    this.#changed.fire();
  }
}
