import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';

if (!process.env.BEANS_EDITORS) throw new Error('Run these suites with `npm run test:editor`.');

/** What run.mjs has set up. */
export const environment: {
  codeServer: string;
  chromium: string;
  neovim: string;
  extensions: string[];
  scratch: string;
  results: string;
} = JSON.parse(process.env.BEANS_EDITORS);

export const checkout = resolve(import.meta.dirname, '../../..');

/** How long any one thing may take. Only a failing test waits this long. */
export const PATIENCE = Number(process.env.BEANS_PATIENCE ?? 120_000);

/** Tries until the attempt no longer throws. When patience runs out, its last error is the test's. */
export async function eventually<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(100);
    }
  }
}

/** A fresh copy of the sample project, with no node_modules in or above it. */
export class Workspace {
  readonly home = mkdtempSync(join(environment.scratch, 'home-'));
  readonly root = join(this.home, 'dashboard');

  constructor() {
    cpSync(join(import.meta.dirname, '../workspace'), this.root, { recursive: true });
  }

  read(path: string) {
    return readFileSync(join(this.root, path), 'utf8');
  }

  write(path: string, text: string) {
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    writeFileSync(join(this.root, path), text);
  }
}
