import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
import {
  ExecuteCommandRequest,
  WorkDoneProgress,
  type RequestType,
  type WorkDoneProgressReport,
  type WorkspaceEdit,
} from 'vscode-languageserver-protocol';
import type { BeanDescription } from '../eslint-plugin/introspect/schema.js';
import { unlessCancelled } from '../server/cancellation.js';
import {
  OutlineChangedNotification,
  OutlineRequest,
  SheetRequest,
  StatusNotification,
  ToolboxChangedNotification,
  type InitializationOptions,
  type Status,
} from '../server/protocol.js';
import type { Findings } from './findings/findings.js';

export type ServerState = 'starting' | 'running' | 'stopped';

const DOCUMENTS = ['javascript', 'javascriptreact', 'typescript', 'typescriptreact', 'vue', 'svelte'].flatMap(
  (language) => [
    { language, scheme: 'file' },
    { language, scheme: 'untitled' },
  ],
);

/** The requests that only fill a view of the active file. */
const VIEWS = [OutlineRequest.method, SheetRequest.method];

export function isSource(document: vscode.TextDocument): boolean {
  return vscode.languages.match(DOCUMENTS, document) > 0;
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The server's process. Its events and requests outlast a restart, so that the views need not know of one. */
export class LanguageServer implements vscode.Disposable {
  #client: LanguageClient | undefined;
  #state: ServerState = 'starting';
  #restarts = Promise.resolve();
  #viewing = new vscode.CancellationTokenSource();
  readonly #statuses = new Map<string, Status>();
  readonly #stateChanged = new vscode.EventEmitter<void>();
  readonly #documentChanged = new vscode.EventEmitter<string>();
  readonly #toolboxChanged = new vscode.EventEmitter<void>();
  readonly #closing = vscode.workspace.onDidCloseTextDocument(({ uri }) => this.#statuses.delete(uri.toString()));

  readonly onDidChangeState = this.#stateChanged.event;
  /** The status or the outline of the document with this URI has changed. */
  readonly onDidChangeDocument = this.#documentChanged.event;
  readonly onDidChangeToolbox = this.#toolboxChanged.event;

  constructor(
    private readonly module: string,
    readonly output: vscode.LogOutputChannel,
    private readonly findings: Findings,
  ) {}

  get state(): ServerState {
    return this.#state;
  }

  statusOf(document: vscode.TextDocument): Status | undefined {
    return this.#statuses.get(document.uri.toString());
  }

  async request<Params, Result>(type: RequestType<Params, Result, void>, params: NoInfer<Params>): Promise<Result> {
    const { token } = this.#viewing;
    const client = await this.#running();
    // By name: the client library rejects a type that comes from any copy of the protocol package but its own.
    if (!VIEWS.includes(type.method)) return client.sendRequest<Result>(type.method, params);
    return unlessCancelled(token, client.sendRequest<Result>(type.method, params, token));
  }

  /** Cancels what the views have asked, so that a slow file does not keep them from showing the next. */
  cancelViews(): void {
    this.#viewing.cancel();
    this.#viewing = new vscode.CancellationTokenSource();
  }

  /** Runs one of the server's commands. */
  async execute<Result>(
    command: string,
    token: vscode.CancellationToken,
    onProgress: (report: Omit<WorkDoneProgressReport, 'kind'>) => void,
  ): Promise<Result> {
    const client = await this.#running();
    const workDoneToken = randomUUID();
    const listening = client.onProgress(WorkDoneProgress.type, workDoneToken, onProgress);
    try {
      return await client.sendRequest<Result>(ExecuteCommandRequest.method, { command, workDoneToken }, token);
    } finally {
      listening.dispose();
    }
  }

  async beansOf({ uri }: vscode.TextDocument): Promise<BeanDescription[]> {
    return (await this.request(OutlineRequest, { textDocument: { uri: uri.toString() } })).beans;
  }

  /** Applies an edit as one step of undo. Throws when the document has changed since the edit was worked out. */
  async apply(edit: WorkspaceEdit): Promise<void> {
    const converted = await this.#client?.protocol2CodeConverter.asWorkspaceEdit(edit);
    if (!converted || !this.#client?.validateWorkspaceEdit(edit)) {
      throw new Error('The file changed in the meantime, so nothing was written. Try again.');
    }
    if (!(await vscode.workspace.applyEdit(converted))) throw new Error('The file could not be edited.');
  }

  /** Starts the server, after stopping it if it runs. */
  restart(): Promise<void> {
    return (this.#restarts = this.#restarts.then(async () => {
      this.#setState('starting');
      await this.stop();
      this.output.info(`Starting the server${vscode.workspace.isTrusted ? '' : ' in Restricted Mode'}.`);
      // A client whose start has failed cannot start again, so each run has its own.
      this.#client = this.#createClient();
      await this.#client.start().catch((error: unknown) => {
        this.output.error(`The server did not start: ${reasonOf(error)}`);
        this.#setState('stopped');
      });
    }));
  }

  async stop(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    // After a crash the client starts the server again by itself, and cannot be stopped until that is done.
    if (client?.state === State.Starting) await client.start().catch(() => undefined);
    if (!client?.isRunning()) return;
    await client.dispose().catch((error: unknown) => this.output.warn(`The server was ended: ${reasonOf(error)}`));
  }

  dispose(): void {
    vscode.Disposable.from(this.#closing, this.#stateChanged, this.#documentChanged, this.#toolboxChanged).dispose();
  }

  async #running(): Promise<LanguageClient> {
    await this.#restarts;
    if (!this.#client || this.#state === 'stopped') throw new Error('The Beans server is not running.');
    return this.#client;
  }

  #setState(state: ServerState): void {
    this.#state = state;
    if (state !== 'running') this.#statuses.clear();
    this.#stateChanged.fire();
  }

  #createClient(): LanguageClient {
    const { findings } = this;
    const client = new LanguageClient(
      'beans',
      'Beans',
      { module: this.module, transport: TransportKind.ipc },
      {
        documentSelector: DOCUMENTS,
        outputChannel: this.output,
        initializationOptions: (): InitializationOptions => ({ trusted: vscode.workspace.isTrusted }),
        synchronize: { configurationSection: 'beans' },
        diagnosticCollectionProvider: { create: () => findings, dispose: () => findings.clear() },
        middleware: {
          provideCodeActions: async (document, range, context, token, next) =>
            (await next(document, range, context, token))?.filter((action) => !findings.isDoubled(document, action)),
          // TypeScript gives the built-in Outline these classes already, and ours would be listed beside them.
          provideDocumentSymbols: () => null,
        },
      },
    );
    const announce = (uri: string): void => this.#documentChanged.fire(vscode.Uri.parse(uri).toString());
    client.onDidChangeState(({ newState }) => {
      if (client !== this.#client) return;
      this.#setState(newState === State.Running ? 'running' : newState === State.Starting ? 'starting' : 'stopped');
    });
    client.onNotification(StatusNotification.method, (status: Status) => {
      this.#statuses.set(vscode.Uri.parse(status.uri).toString(), status);
      announce(status.uri);
    });
    client.onNotification(OutlineChangedNotification.method, ({ uri }: { uri: string }) => announce(uri));
    client.onNotification(ToolboxChangedNotification.method, () => this.#toolboxChanged.fire());
    return client;
  }
}
