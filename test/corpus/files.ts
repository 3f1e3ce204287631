import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unpacked } from '../support/published.js';
import libraries from './libraries.json' with { type: 'json' };

const SOURCE = /\.[cm]?[jt]sx?$/;
const NOT_PRODUCT = /\.d\.[cm]?ts$|\.(test|spec|bench|min)\.|-spec\.|(^|\/)(tests?|__tests__|libs|node_modules)\//;

export const SETS = Object.keys(libraries) as (keyof typeof libraries)[];

/** The source files of one set of pinned libraries. */
export function corpusFiles(set: keyof typeof libraries) {
  return libraries[set].flatMap(({ package: name, version, folders }) => {
    const root = unpacked(name, version);
    return folders
      .flatMap((folder) => readdirSync(join(root, folder), { recursive: true, withFileTypes: true }))
      .filter((entry) => entry.isFile())
      .map((entry) =>
        join(entry.parentPath, entry.name)
          .slice(root.length + 1)
          .replaceAll('\\', '/'),
      )
      .filter((path) => SOURCE.test(path) && !NOT_PRODUCT.test(path))
      .sort()
      .map((path) => ({ name: `${name}/${path}`, code: readFileSync(join(root, path), 'utf8') }));
  });
}
