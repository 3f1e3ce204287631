import assert from 'node:assert/strict';
import { spawn, type ChildProcess } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as lsp from 'vscode-languageserver-protocol/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { OutlineRequest, type Settings, type Status } from '../../server/protocol.js';
import { processes } from '../support/processes.js';

const CHECKOUT = join(import.meta.dirname, '../..');
/** The built server: `npm test` builds it first. */
export const SERVER = join(CHECKOUT, 'dist/beans-language-server.js');

/** As VS Code, but without pulled diagnostics. */
export const PUSHING: lsp.ClientCapabilities = {
  workspace: {
    configuration: true,
    workspaceFolders: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
    workspaceEdit: { documentChanges: true },
  },
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    hover: { contentFormat: ['markdown'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
  window: { workDoneProgress: true },
};

export const PULLING: lsp.ClientCapabilities = {
  ...PUSHING,
  workspace: { ...PUSHING.workspace, diagnostics: { refreshSupport: true } },
  textDocument: { ...PUSHING.textDocument, diagnostic: {} },
};

export interface ClientOptions {
  /** The workspace, by relative path. */
  files?: Record<string, string>;
  capabilities?: lsp.ClientCapabilities;
  settings?: Settings;
  trusted?: boolean;
  /** Whether configs in the workspace can import `eslint-plugin-beans`. */
  installed?: boolean;
  /** For Node.js. */
  flags?: string[];
  transport?: 'stdio' | 'node-ipc';
}

/** An editor: it runs the server as a child process, on a workspace of its own. Documents go by relative path or URI. */
export class TestClient {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'beans server ')));
  readonly child: ChildProcess;
  readonly connection: lsp.MessageConnection;
  /** Every notification and request from the server, in order. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each method has its own parameters
  readonly received: { method: string; params: any }[] = [];
  capabilities!: lsp.ServerCapabilities;
  settings: unknown;
  readonly #news = new EventEmitter();
  readonly #documents = new Map<string, TextDocument>();

  private constructor({ files = {}, settings, installed, flags = [], transport = 'stdio' }: ClientOptions) {
    this.settings = settings;
    for (const [name, text] of Object.entries(files)) this.write(name, text);
    if (installed) {
      mkdirSync(this.path('node_modules'), { recursive: true });
      symlinkSync(CHECKOUT, this.path('node_modules/eslint-plugin-beans'), 'junction');
    }
    this.child = spawn(process.execPath, [...flags, SERVER, `--${transport}`], {
      stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
    });
    this.connection =
      transport === 'stdio'
        ? lsp.createMessageConnection(this.child.stdout!, this.child.stdin!)
        : lsp.createMessageConnection(new lsp.IPCMessageReader(this.child), new lsp.IPCMessageWriter(this.child));
    const note = (method: string, params: unknown) => {
      this.received.push({ method, params });
      this.#news.emit('message');
    };
    this.connection.onNotification(note);
    this.connection.onUnhandledProgress((params) => note('$/progress', params));
    this.connection.onRequest((method, params) => {
      note(method, params);
      if (method === 'workspace/applyEdit') return { applied: true };
      return method === 'workspace/configuration' ? [this.settings ?? null] : null;
    });
    this.child.on('exit', () => this.connection.dispose());
    this.connection.listen();
  }

  static async start(options: ClientOptions = {}) {
    const client = new TestClient(options);
    const { capabilities } = await client.connection.sendRequest(lsp.InitializeRequest.type, {
      processId: process.pid,
      rootUri: client.uri(''),
      capabilities: options.capabilities ?? PUSHING,
      initializationOptions: { trusted: options.trusted },
    });
    client.capabilities = capabilities;
    await client.connection.sendNotification(lsp.InitializedNotification.type, {});
    return client;
  }

  /** Gives the server's exit code. */
  async stop() {
    try {
      const exited = once(this.child, 'exit');
      await this.connection.sendRequest(lsp.ShutdownRequest.type);
      await this.connection.sendNotification(lsp.ExitNotification.type);
      return (await exited)[0] as number;
    } finally {
      this.child.kill();
      rmSync(this.root, { recursive: true, force: true });
    }
  }

  path(name: string) {
    return join(this.root, name);
  }

  uri(name: string) {
    return /^\w+:/.test(name) ? name : URI.file(this.path(name)).toString();
  }

  id(name: string) {
    return { uri: this.uri(name), version: this.document(name).version };
  }

  document(name: string) {
    const document = this.#documents.get(this.uri(name));
    assert.ok(document, `${name} is not open`);
    return document;
  }

  /** The position of the first occurrence of some text. */
  positionOf(name: string, part: string) {
    const offset = this.document(name).getText().indexOf(part);
    assert.notEqual(offset, -1, `${name} lacks ${part}`);
    return this.document(name).positionAt(offset);
  }

  /** Changes the disk, and does not tell the server. */
  write(name: string, text: string) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), text);
  }

  /** Tells the server of a change on the disk. */
  watched(name: string, type: keyof typeof lsp.FileChangeType = 'Changed') {
    const changes = [{ uri: this.uri(name), type: lsp.FileChangeType[type] }];
    return this.connection.sendNotification(lsp.DidChangeWatchedFilesNotification.type, { changes });
  }

  configure(settings: unknown) {
    this.settings = settings;
    return this.connection.sendNotification('workspace/didChangeConfiguration', { settings: { beans: settings } });
  }

  open(name: string, text: string, languageId = /\.[cm]?jsx?$/.test(name) ? 'javascript' : 'typescript') {
    const uri = this.uri(name);
    this.#documents.set(uri, TextDocument.create(uri, languageId, 1, text));
    return this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId, version: 1, text },
    });
  }

  close(name: string) {
    this.#documents.delete(this.uri(name));
    return this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** Replaces the text between two offsets, or else all of it. */
  change(name: string, text: string, offsets?: readonly [number, number]) {
    const document = this.document(name);
    const [start, end] = offsets?.map((offset) => document.positionAt(offset)) ?? [];
    const contentChanges = [start && end ? { range: { start, end }, text } : { text }];
    TextDocument.update(document, contentChanges, document.version + 1);
    return this.connection.sendNotification('textDocument/didChange', { textDocument: this.id(name), contentChanges });
  }

  /** The text that an edit would give. It must be for the current version of one open document. */
  preview(edit: lsp.WorkspaceEdit | undefined) {
    assert.equal(edit?.documentChanges?.length, 1);
    const { textDocument, edits } = edit.documentChanges[0] as lsp.TextDocumentEdit;
    assert.deepEqual(textDocument, this.id(textDocument.uri));
    return TextDocument.applyEdits(this.document(textDocument.uri), edits as lsp.TextEdit[]);
  }

  /** The parameters of the messages of one method so far. */
  all(method: string) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  /** Waits until a look gives something. It looks again after each message from the server. */
  async until<Seen>(look: () => Seen | Promise<Seen>, what = look.toString()) {
    const deadline = Date.now() + 90_000;
    for (;;) {
      const count = this.received.length;
      const seen = await look();
      if (seen) return seen;
      assert.ok(
        Date.now() < deadline,
        `Waited in vain for ${what}\n${JSON.stringify(this.received.slice(-6), null, 1)}`,
      );
      if (count !== this.received.length) continue;
      const waiting = new AbortController();
      await Promise.race([once(this.#news, 'message', waiting), sleep(1000, undefined, waiting)]);
      waiting.abort();
    }
  }

  /** The diagnostics last pushed for the current version, once there are some that satisfy a test. */
  pushed(name: string, test: (diagnostics: lsp.Diagnostic[]) => unknown = () => true) {
    const { uri, version } = this.id(name);
    return this.until(async () => {
      if (this.#statesOf(uri).includes('config-loading') && (await this.#awaitsConfig(uri))) return undefined;
      const last: lsp.PublishDiagnosticsParams | undefined = this.received.findLast(
        ({ method, params }) => method === 'textDocument/publishDiagnostics' && params.uri === uri,
      )?.params;
      return last?.version === version && test(last.diagnostics) ? last.diagnostics : undefined;
    }, `diagnostics of ${name}: ${test}`);
  }

  #statesOf(uri: string) {
    return this.all('beans/status').flatMap((status) => (status.uri === uri ? status.state : []));
  }

  /** On a busy machine any config can be slow to load, and the preset's findings then come first. */
  async #awaitsConfig(uri: string) {
    const before = this.#statesOf(uri).at(-1);
    // The findings follow their status, and so come before the answer to any later request.
    await this.connection.sendRequest('unknown').catch(() => undefined);
    return [before, this.#statesOf(uri).at(-1)].includes('config-loading');
  }

  async pull(name: string, token = lsp.CancellationToken.None) {
    const params = { textDocument: { uri: this.uri(name) } };
    const report = await this.connection.sendRequest(lsp.DocumentDiagnosticRequest.type, params, token);
    return (report as lsp.FullDocumentDiagnosticReport).items;
  }

  /** The last status of a document, once it is in a state. */
  status(name: string, state: Status['state']) {
    return this.until(() => {
      const last: Status | undefined = this.all('beans/status').findLast(({ uri }) => uri === this.uri(name));
      return last?.state === state ? last : undefined;
    }, `${name} to be ${state}`);
  }

  /** For a range, or else for the whole document. */
  async actions(name: string, range?: lsp.Range, only?: string[]) {
    const document = this.document(name);
    range ??= { start: document.positionAt(0), end: document.positionAt(document.getText().length) };
    const params = { textDocument: this.id(name), range, context: { diagnostics: [], only } };
    return (await this.connection.sendRequest(lsp.CodeActionRequest.type, params)) as lsp.CodeAction[];
  }

  outline(name: string) {
    return this.connection.sendRequest(OutlineRequest, { textDocument: { uri: this.uri(name) } });
  }

  /** The ids of the server's workers that have a role. */
  workers(role: string) {
    return processes().flatMap(({ id, parent, command }) =>
      parent === this.child.pid && command.includes(`--worker=${role}`) ? id : [],
    );
  }

  /** What the server has logged as errors. */
  get errors() {
    return this.all('window/logMessage').flatMap(({ type, message }) =>
      type === lsp.MessageType.Error ? message : [],
    );
  }
}
