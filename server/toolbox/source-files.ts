import { readdir, readFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { isDeclarationPath, isSourcePath } from '../disk.js';

interface Gitignore {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** The nearest `.gitignore` that has an opinion decides. */
function isIgnored(path: string, isFolder: boolean, gitignores: readonly Gitignore[]): boolean {
  for (const { folder, patterns } of gitignores) {
    const { ignored, unignored } = patterns.test(relative(folder, path).replaceAll(sep, '/') + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}

export function isHidden(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}

/** The source files that people have written under a folder. Links are not followed, so that a cycle of them ends. */
export async function sourceFilesIn(folder: string, above: readonly Gitignore[] = []): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const own = entries.some(({ name }) => name === '.gitignore')
    ? await readFile(join(folder, '.gitignore'), 'utf8').catch(() => '')
    : '';
  const gitignores = own ? [{ folder, patterns: ignore().add(own) }, ...above] : above;
  const found = entries.map(async (entry): Promise<string[]> => {
    const path = join(folder, entry.name);
    if (isHidden(entry.name) || isIgnored(path, entry.isDirectory(), gitignores)) return [];
    if (entry.isDirectory()) return sourceFilesIn(path, gitignores);
    return entry.isFile() && isSourcePath(path) && !isDeclarationPath(path) && !/\.min\.\w+$/.test(path) ? [path] : [];
  });
  return (await Promise.all(found)).flat();
}
