import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { SetPropertyRequest, SheetRequest, type SheetValue } from '../../server/protocol.js';
import type { ActiveFile } from '../active-file.js';
import { positionOf } from '../bean-at.js';
import { reasonOf, type LanguageServer } from '../language-server.js';
import { reveal } from '../navigation.js';
import type { Row } from '../outline/rows.js';
import { rangeOf } from '../ranges.js';
import type { Refresher } from '../refresher.js';
import type { FromWebview, Subject, ToWebview } from './messages.js';
import { OwnEdits } from './own-edits.js';
import { pageOf } from './page.js';

const VIEW = 'beans.sheet';

/** The property sheet. The source is its only state: it shows what the server reads, and applies what that writes. */
export class SheetView implements vscode.WebviewViewProvider, vscode.Disposable {
  #view: vscode.WebviewView | undefined;
  #isReady = false;
  #wantsFocus = false;
  /** Each action waits for the one before it, whose edit changes the text that it works on. */
  #actions = Promise.resolve();
  readonly #ownEdits = new OwnEdits();
  readonly #refresher: Refresher;
  readonly #subscriptions: vscode.Disposable;

  constructor(
    private readonly server: LanguageServer,
    private readonly active: ActiveFile,
    private readonly extensionUri: vscode.Uri,
  ) {
    this.#refresher = active.refresher('Property Sheet', () => this.#refresh());
    this.#subscriptions = vscode.Disposable.from(
      this.#refresher,
      vscode.window.registerWebviewViewProvider(VIEW, this),
      active.onDidChange(() => this.#refresher.schedule()),
      active.onDidMoveCursor(() => this.#refresher.schedule()),
    );
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    const { webview } = view;
    const root = vscode.Uri.joinPath(this.extensionUri, 'dist/webview');
    const urlOf = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(root, file)).toString();
    const listeners = vscode.Disposable.from(
      webview.onDidReceiveMessage((message: FromWebview) => {
        this.#actions = this.#actions
          .then(() => this.#act(message))
          .catch((error: unknown) => void vscode.window.showErrorMessage(reasonOf(error)));
      }),
      // A hidden view loses its page, and the next one says when it is ready.
      view.onDidChangeVisibility(() => (view.visible ? this.#refresher.schedule() : (this.#isReady = false))),
      view.onDidDispose(() => {
        if (this.#view === view) this.#view = undefined;
        listeners.dispose();
      }),
    );
    this.#view = view;
    this.#isReady = false;
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [root] };
    webview.html = pageOf({
      cspSource: webview.cspSource,
      nonce: randomUUID(),
      script: urlOf('sheet.js'),
      styles: urlOf('sheet.css'),
    });
  }

  /** Moves the keyboard to the sheet of a row's bean, or of the bean at the cursor. */
  async focus(row?: Row): Promise<void> {
    const uri = this.active.document?.uri.toString();
    if (row && uri) await reveal({ uri, range: rangeOf(row.bean.location.name) }, { preserveFocus: true });
    await vscode.commands.executeCommand(`${VIEW}.focus`);
    this.#wantsFocus = true;
    await this.#refresher.now();
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }

  #post(message: ToWebview): void {
    void this.#view?.webview.postMessage(message);
  }

  async #refresh(): Promise<void> {
    if (!this.#view?.visible) return;
    this.#post(await this.#read().catch((error: unknown) => ({ type: 'empty', reason: reasonOf(error) }) as const));
    if (!this.#wantsFocus || !this.#isReady) return;
    this.#wantsFocus = false;
    this.#post({ type: 'focus' });
  }

  async #read(): Promise<ToWebview> {
    const { document } = this.active;
    const bean = await this.active.beanAtCursor();
    if (!document || !bean) return { type: 'empty', reason: this.active.whyNoBeans };
    const textDocument = { uri: document.uri.toString() };
    const sheet = await this.server.request(SheetRequest, { textDocument, position: positionOf(bean) });
    return sheet ? { type: 'sheet', sheet } : { type: 'empty', reason: this.active.whyNoBeans };
  }

  async #act(message: FromWebview): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.#isReady = true;
        return this.#refresher.now();
      case 'reveal':
        return reveal(message.location);
      case 'undo':
      case 'redo':
        // These commands work on the editor that has the focus.
        await vscode.window.showTextDocument(vscode.Uri.parse(message.subject.location.uri));
        await vscode.commands.executeCommand(message.type);
        return this.focus();
      case 'set': {
        const refusal = await this.#set(message.subject, message.property, message.value).catch(reasonOf);
        await this.#refresher.now();
        return this.#post({ type: 'settled', ticket: message.ticket, refusal });
      }
    }
  }

  /** Gives the reason for a refusal, or `null` when the value was written. */
  async #set({ location, name, version: seen }: Subject, property: string, value: SheetValue): Promise<string | null> {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(location.uri));
    const uri = document.uri.toString();
    const version = this.#ownEdits.versionAfter(uri, seen);
    const distance = (line: number): number => Math.abs(line - 1 - location.range.start.line);
    const [bean] = (await this.server.beansOf(document))
      .filter((candidate) => candidate.name === name)
      .sort((a, b) => distance(a.location.name.line) - distance(b.location.name.line));
    if (!bean) return `${name} is no longer in this file.`;
    const params = { textDocument: { uri, version }, position: positionOf(bean), property, value };
    const result = await this.server.request(SetPropertyRequest, params);
    if ('refused' in result) return result.refused;
    await this.server.apply(result.edit);
    this.#ownEdits.record(uri, version, document.version);
    return null;
  }
}
