import { basename, dirname, join } from 'node:path';
import { filesAbove, stampOf } from '../disk.js';
import { messageOf } from '../failures.js';
import { Worker, type WorkerHost } from '../worker.js';
import type { service, Verdict } from './config-worker.js';
import { cascadeOf, eslintrcPathFor, isEslintrc } from './eslintrc.js';

/** In ESLint's order of precedence. */
const CONFIG_NAMES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`);
/** What a config depends on besides its imports: an install, or the patterns that `includeIgnoreFile` reads. */
const NEIGHBOURS = ['package.json', 'node_modules', '.gitignore'];

const LOAD_SECONDS = 45;

export function isConfigPath(path: string): boolean {
  return CONFIG_NAMES.includes(basename(path)) || isEslintrc(path);
}

export function configPathFor(path: string): string | undefined {
  return filesAbove(path, CONFIG_NAMES).next().value ?? eslintrcPathFor(path);
}

/** One load of an ESLint config. It is replaced when a file that went into it changes. */
export class ConfigFile {
  readonly #worker: Worker<typeof service>;
  readonly #stamps = new Map<string, string>();
  #crash: Verdict | undefined;
  #hasComplained = false;
  #silentSince: number | undefined;

  constructor(
    host: WorkerHost,
    readonly path: string,
  ) {
    this.#worker = new Worker(host, 'config', { cwd: dirname(path), idleSeconds: 120 });
    this.#dependOn([path, ...NEIGHBOURS.map((name) => join(dirname(path), name))]);
    if (isEslintrc(path)) this.#dependOn(cascadeOf(path));
  }

  async verdictOn(path: string): Promise<Verdict> {
    if (this.#crash) return this.#crash;
    this.#silentSince ??= performance.now();
    try {
      const { verdict, imported } = await this.#worker.call(LOAD_SECONDS, 'judge', this.path, path);
      this.#dependOn(imported);
      return verdict;
    } catch (error) {
      return (this.#crash = { kind: 'broken', reason: messageOf(error) });
    } finally {
      this.#silentSince = undefined;
    }
  }

  /** For how many milliseconds it has owed a verdict. */
  get delay(): number {
    return this.#silentSince === undefined ? 0 : performance.now() - this.#silentSince;
  }

  rest(): void {
    this.#worker.rest();
  }

  /** True once for each load, so that a broken config costs the user one message, however many files are open. */
  shouldComplain(): boolean {
    const isFirst = !this.#hasComplained;
    this.#hasComplained = true;
    return isFirst;
  }

  isStale(): boolean {
    return [...this.#stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }

  dispose(): void {
    this.#hasComplained = true;
    this.#worker.stop();
  }

  #dependOn(paths: readonly string[]): void {
    for (const path of paths) if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(path));
  }
}
