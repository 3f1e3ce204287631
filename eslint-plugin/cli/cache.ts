import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ESLint } from 'eslint';
import writeFileAtomic from 'write-file-atomic';
import { reasonOf, Refusal } from './refusal.js';
import { remark } from './terminal.js';
import type { Outcome } from './worker/protocol.js';

/** How every cache file begins. A file that begins otherwise is somebody's own, and is never overwritten. */
const HEADER = 'beans cache ';

export interface Cache {
  /** By path. A worker decides whether an entry still holds, by its `key`. */
  readonly entries: Map<string, Outcome>;
  save(): void;
}

/** Covers the code itself, because two installs from git can share a version number. */
function stampOf(options: object): string {
  const hash = createHash('sha256').update(JSON.stringify([ESLint.version, options]));
  const bundles = readdirSync(import.meta.dirname).filter((name) => /\.c?js$/.test(name));
  for (const name of bundles.sort()) hash.update(readFileSync(join(import.meta.dirname, name)));
  return hash.digest('hex');
}

function entriesIn(json: string): Map<string, Outcome> {
  try {
    return new Map(JSON.parse(json) as [string, Outcome][]);
  } catch {
    // A damaged cache is an empty one.
    return new Map();
  }
}

/** The cache at a location. It is empty unless it was made with the same options by the same code. */
export function openCache(location: string, options: object): Cache {
  const firstLine = `${HEADER}${stampOf(options)}\n`;
  let path = resolve(location);
  let content = '';
  try {
    if (/[/\\]$/.test(location) || (existsSync(path) && statSync(path).isDirectory())) path = join(path, '.beanscache');
    if (existsSync(path)) content = readFileSync(path, 'utf8');
  } catch (error) {
    throw new Refusal(`Cannot read the cache ${location}: ${reasonOf(error)}.`);
  }
  if (!HEADER.startsWith(content.slice(0, HEADER.length)))
    throw new Refusal(`${location} is not a cache of this command. Delete it, or give another --cache-location.`);
  const entries = entriesIn(content.startsWith(firstLine) ? content.slice(firstLine.length) : '[]');
  return {
    entries,
    save() {
      try {
        mkdirSync(dirname(path), { recursive: true });
        writeFileAtomic.sync(path, firstLine + JSON.stringify([...entries].filter(([file]) => existsSync(file))));
      } catch (error) {
        remark(`The cache ${location} was not saved: ${reasonOf(error)}.`);
      }
    },
  };
}
