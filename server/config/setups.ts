import { sep } from 'node:path';
import { Emitter } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import plugin from '../../eslint-plugin/index.js';
import type { Editor, FileSettings } from '../editor.js';
import type { Status } from '../protocol.js';
import { within } from '../timing.js';
import type { WorkerHost } from '../worker.js';
import { ConfigFile, configPathFor } from './config-files.js';
import { NO_RULES, type LintConfig } from './lint-config.js';

/** How one document is checked. */
export interface Setup extends Omit<Status, 'uri'> {
  readonly config: LintConfig;
  readonly crossFile: boolean;
  readonly timeLimit: number;
}

interface Entry {
  readonly path: string | undefined;
  readonly configFile: ConfigFile | undefined;
  setup: Promise<Setup>;
}

/** How long an open document waits for its config before it gets the preset. */
const CONFIG_PATIENCE = 3000;

function presetSetup({ preset, crossFile, timeLimit }: FileSettings): Setup {
  const config = { namespace: 'beans', rules: plugin.configs[preset].rules! };
  return { state: 'ok', configUri: null, message: null, config, crossFile, timeLimit };
}

/** Decides, for each file, between its project's ESLint config and the editor's preset. */
export class Setups {
  /** Fires with the URI of a document whose config has answered, after it was given the preset for the meantime. */
  readonly settled = new Emitter<string>();
  /** A config that was in use has changed. */
  readonly configChanged = new Emitter<void>();
  readonly #configFiles = new Map<string, ConfigFile>();
  readonly #entries = new Map<string, Entry>();

  constructor(
    private readonly editor: Editor,
    private readonly host: WorkerHost,
  ) {}

  /** The same promise until something changes. A buffer that is no file has no path. */
  of(uri: string, path: string | undefined): Promise<Setup> {
    let entry = this.#entries.get(uri);
    if (!entry) {
      const configFile = this.configFileFor(path);
      this.#entries.set(uri, (entry = { path, configFile, setup: this.#decideInTime(uri, path, configFile) }));
    }
    return entry.setup;
  }

  forget(uri: string): void {
    this.#entries.delete(uri);
  }

  /** Ends a config's process, unless an open document is under it. */
  rest(configFile: ConfigFile | undefined): void {
    if (![...this.#entries.values()].some((entry) => entry.configFile === configFile)) configFile?.rest();
  }

  /** Looks at the disk, and forgets the documents whose config has changed, appeared or gone. Gives their URIs. */
  forgetStale(): string[] {
    for (const [path, configFile] of this.#configFiles) {
      if (!configFile.isStale()) continue;
      configFile.dispose();
      this.#configFiles.delete(path);
      this.configChanged.fire();
    }
    const stale = [...this.#entries].filter(([, { path, configFile }]) => this.configFileFor(path) !== configFile);
    for (const [uri] of stale) this.forget(uri);
    return stale.map(([uri]) => uri);
  }

  configFileFor(path: string | undefined): ConfigFile | undefined {
    // A config is code. Nobody has vouched for the one that an installed package happens to ship.
    const configPath = path && this.editor.trusted && !isInstalled(path) ? configPathFor(path) : undefined;
    if (!configPath) return undefined;
    if (!this.#configFiles.has(configPath)) this.#configFiles.set(configPath, new ConfigFile(this.host, configPath));
    return this.#configFiles.get(configPath);
  }

  async #decideInTime(uri: string, path: string | undefined, configFile: ConfigFile | undefined): Promise<Setup> {
    const settings = await this.editor.settingsFor(uri);
    const decided = this.decide(settings, path, configFile);
    if (!configFile) return decided;
    const early = await within(Math.max(0, CONFIG_PATIENCE - configFile.delay), decided);
    if (early) return early;
    const entry = this.#entries.get(uri);
    const settle = (): void => {
      if (entry?.configFile !== configFile || entry !== this.#entries.get(uri)) return;
      entry.setup = this.editor.settingsFor(uri).then((now) => this.decide(now, path, configFile));
      this.settled.fire(uri);
    };
    this.editor.inBackground(decided.then(settle));
    const message = `${configFile.path} is slow to load, so the '${settings.preset}' preset runs meanwhile.`;
    return { ...presetSetup(settings), state: 'config-loading', message };
  }

  /** Waits for the config, however long it takes to answer or to be given up. */
  async decide(settings: FileSettings, path: string | undefined, configFile: ConfigFile | undefined): Promise<Setup> {
    const { preset } = settings;
    const byDefault = presetSetup(settings);
    const ignored: Setup = { ...byDefault, state: 'ignored', config: NO_RULES };
    if (path && isInstalled(path)) return { ...ignored, message: 'Files in node_modules are not checked.' };
    if (!path || !configFile) return byDefault;

    const verdict = await configFile.verdictOn(path);
    const configUri = URI.file(configFile.path).toString();
    switch (verdict.kind) {
      case 'without-plugin':
        return byDefault;
      case 'configured':
        return { ...byDefault, configUri, config: verdict.config };
      case 'ignored':
        return { ...ignored, configUri, message: 'The ESLint config does not apply the bean rules to this file.' };
      case 'broken': {
        const message = `${configFile.path} cannot be used, so the '${preset}' preset runs instead: ${verdict.reason}`;
        if (configFile.shouldComplain()) this.editor.warn(message);
        return { ...byDefault, state: 'config-error', message };
      }
    }
  }
}

function isInstalled(path: string): boolean {
  return path.includes(`${sep}node_modules${sep}`);
}
