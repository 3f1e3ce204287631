import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { unpacked } from '../support/published.js';
import libraries from './libraries.json' with { type: 'json' };

const SOURCE = /\.[cm]?[jt]sx?$/;
const NOT_PRODUCT = /\.d\.[cm]?ts$|\.(test|spec|bench|min)\.|-spec\.|(^|\/)(tests?|__tests__|libs|node_modules)\//;

export const SETS = Object.keys(libraries) as (keyof typeof libraries)[];

interface Library {
  package: string;
  version: string;
  /** A bundle is named as a single file. */
  folders: string[];
  /** For a package that has each module in several formats. */
  extension?: string;
}

function filesAt(path: string) {
  if (statSync(path).isFile()) return [path];
  const entries = readdirSync(path, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
}

/** The source files of one set of pinned libraries. */
export function corpusFiles(set: keyof typeof libraries) {
  return libraries[set].flatMap(({ package: name, version, folders, extension = '' }: Library) => {
    const root = unpacked(name, version);
    return folders
      .flatMap((folder) => filesAt(join(root, folder)))
      .map((path) => path.slice(root.length + 1).replaceAll('\\', '/'))
      .filter((path) => SOURCE.test(path) && path.endsWith(extension) && !NOT_PRODUCT.test(path))
      .sort()
      .map((path) => ({ name: `${name}/${path}`, code: readFileSync(join(root, path), 'utf8') }));
  });
}
