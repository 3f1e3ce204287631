import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  Emitter,
  FileChangeType,
  MessageType,
  ShowMessageNotification,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { PRESETS } from '../eslint-plugin/presets.js';
import { isCancellation } from './cancellation.js';
import { stackOf } from './failures.js';
import type { InitializationOptions, Settings } from './protocol.js';

export interface DiskChange {
  readonly path: string;
  /** Whether the file or folder came or went, and not only changed. */
  readonly structural: boolean;
}

export type FileSettings = Required<Pick<Settings, 'preset' | 'crossFile' | 'timeLimit'>>;

interface Allowed {
  readonly words: string;
  has(value: unknown): boolean;
}

const oneOf = (values: readonly unknown[]): Allowed => ({
  words: `one of: ${values.join(', ')}`,
  has: (value) => values.includes(value),
});

const ALLOWED: Record<keyof Settings, Allowed> = {
  preset: oneOf(PRESETS),
  crossFile: oneOf([true, false]),
  checkWorkspace: oneOf([true, false]),
  timeLimit: {
    words: 'a number of seconds from 1 to 3600',
    has: (value) => typeof value === 'number' && value >= 1 && value <= 3600,
  },
};

export function filePathOf(uri: string): string | undefined {
  return /^file:/i.test(uri) ? URI.parse(uri).fsPath : undefined;
}

/** The client: what it can do, its folders and settings, and what it sees happen on the disk. */
export class Editor {
  readonly capabilities: ClientCapabilities;
  readonly trusted: boolean;
  readonly initialized = new Emitter<void>();
  readonly settingsChanged = new Emitter<void>();
  readonly foldersChanged = new Emitter<void>();
  readonly diskChanged = new Emitter<readonly DiskChange[]>();
  #folders: string[];
  #pushedSettings: unknown;
  readonly #complaints = new Set<string>();

  constructor(
    readonly connection: Connection,
    { capabilities, initializationOptions, workspaceFolders, rootUri }: InitializeParams,
  ) {
    this.capabilities = capabilities;
    this.trusted = (initializationOptions as InitializationOptions | null | undefined)?.trusted !== false;
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    this.#folders = uris.flatMap((uri) => filePathOf(uri) ?? []);

    connection.onDidChangeConfiguration(({ settings }) => {
      this.#pushedSettings = (settings as { beans?: unknown } | null | undefined)?.beans;
      this.settingsChanged.fire();
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      this.diskChanged.fire(
        changes.flatMap(({ uri, type }) => {
          const path = filePathOf(uri);
          return path ? { path, structural: type !== FileChangeType.Changed } : [];
        }),
      );
    });
    connection.onInitialized(() => {
      this.#subscribe();
      this.initialized.fire();
    });
  }

  get folders(): readonly string[] {
    return this.#folders;
  }

  get watchesFiles(): boolean {
    return this.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  }

  get pullsDiagnostics(): boolean {
    return this.capabilities.textDocument?.diagnostic !== undefined;
  }

  async settingsFor(scopeUri: string): Promise<FileSettings> {
    const given = await this.#givenSettings(scopeUri);
    return {
      preset: this.#valid(given, 'preset') ?? 'recommended',
      crossFile: this.#valid(given, 'crossFile') ?? true,
      timeLimit: this.#valid(given, 'timeLimit') ?? 60,
    };
  }

  /** Nothing when the setting is not given. */
  async checksWorkspace(): Promise<boolean | undefined> {
    return this.#valid(await this.#givenSettings(), 'checkWorkspace');
  }

  warn(message: string): void {
    this.connection.console.warn(message);
    this.inBackground(
      this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message }),
    );
  }

  /** For work that no request waits for: its failure goes to the log. */
  inBackground(work: Promise<unknown>): void {
    work.catch((error) => isCancellation(error) || this.connection.console.error(stackOf(error)));
  }

  async #givenSettings(scopeUri?: string): Promise<Settings> {
    const asked: unknown = this.capabilities.workspace?.configuration
      ? await this.connection.workspace.getConfiguration({ scopeUri, section: 'beans' }).catch(() => undefined)
      : undefined;
    return asked ?? this.#pushedSettings ?? {};
  }

  #valid<Name extends keyof Settings>(given: Settings, name: Name): Settings[Name] | undefined {
    const value = given[name] ?? undefined;
    if (value === undefined || ALLOWED[name].has(value)) return value;
    const complaint = `The setting beans.${name} is ${JSON.stringify(value)}, but must be ${ALLOWED[name].words}.`;
    if (!this.#complaints.has(complaint)) this.warn(complaint);
    this.#complaints.add(complaint);
    return undefined;
  }

  #subscribe(): void {
    const { connection } = this;
    const { workspace } = this.capabilities;
    if (workspace?.didChangeConfiguration?.dynamicRegistration)
      this.inBackground(connection.client.register(DidChangeConfigurationNotification.type, { section: 'beans' }));
    // Everything, because a folder that is moved or deleted is reported under its own name alone.
    const watchers = [{ globPattern: '**/*' }];
    if (this.watchesFiles)
      this.inBackground(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
    if (!workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = removed.map(({ uri }) => filePathOf(uri));
      const kept = this.#folders.filter((folder) => !gone.includes(folder));
      this.#folders = [...kept, ...added.flatMap(({ uri }) => filePathOf(uri) ?? [])];
      this.foldersChanged.fire();
    });
  }
}
