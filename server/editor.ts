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
import { stackOf } from './failures.js';
import type { InitializationOptions, Settings } from './protocol.js';

export interface DiskChange {
  readonly path: string;
  /** Whether the file or folder came or went, and not only changed. */
  readonly structural: boolean;
}

const DEFAULT_SETTINGS: Required<Settings> = { preset: 'recommended', crossFile: true };

export function filePathOf(uri: string): string | undefined {
  return /^file:/i.test(uri) ? URI.parse(uri).fsPath : undefined;
}

/** The client: what it can do, its folders and settings, and what it sees happen on the disk. */
export class Editor {
  readonly capabilities: ClientCapabilities;
  readonly trusted: boolean;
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
    connection.onInitialized(() => this.#subscribe());
  }

  get folders(): readonly string[] {
    return this.#folders;
  }

  get watchesFiles(): boolean {
    return this.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  }

  async settingsFor(scopeUri: string): Promise<Required<Settings>> {
    const asked: unknown = this.capabilities.workspace?.configuration
      ? await this.connection.workspace.getConfiguration({ scopeUri, section: 'beans' }).catch(() => undefined)
      : undefined;
    const given = (asked ?? this.#pushedSettings ?? {}) as Settings;
    return {
      preset: this.#oneOf(PRESETS, 'preset', given),
      crossFile: this.#oneOf([true, false], 'crossFile', given),
    };
  }

  warn(message: string): void {
    this.connection.console.warn(message);
    this.inBackground(
      this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message }),
    );
  }

  /** For work that no request waits for: its failure goes to the log. */
  inBackground(work: Promise<unknown>): void {
    work.catch((error) => this.connection.console.error(stackOf(error)));
  }

  #oneOf<Name extends keyof Settings>(
    allowed: readonly unknown[],
    name: Name,
    given: Settings,
  ): Required<Settings>[Name] {
    const value = given[name] ?? DEFAULT_SETTINGS[name];
    if (allowed.includes(value)) return value as Required<Settings>[Name];
    const complaint = `The setting beans.${name} is ${JSON.stringify(value)}, but must be one of: ${allowed.join(', ')}.`;
    if (!this.#complaints.has(complaint)) this.warn(complaint);
    this.#complaints.add(complaint);
    return DEFAULT_SETTINGS[name];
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
