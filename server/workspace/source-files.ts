import { readdir, readFile } from 'node:fs/promises';
import { basename, join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { isDeclarationPath, isSourcePath, isWithin } from '../disk.js';
import type { DiskChange } from '../editor.js';

/** A file that takes longer is put off until all the others are done. */
export const FIRST_TRY_SECONDS = 10;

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

function isHidden(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}

/** The source files that people have written under a folder. Links are not followed, so that a cycle of them ends. */
async function sourceFilesIn(folder: string, above: readonly Gitignore[] = []): Promise<string[]> {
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

/** Each once, though one folder may lie in another. */
export async function sourceFilesUnder(folders: readonly string[]): Promise<string[]> {
  return [...new Set((await Promise.all(folders.map((folder) => sourceFilesIn(folder)))).flat())];
}

export function isVisibleIn(folders: readonly string[], path: string): boolean {
  return folders.some((folder) => isWithin(folder, path) && !relative(folder, path).split(sep).some(isHidden));
}

/** Whether the list of source files, or one of them, may be another now. */
export function canChangeSources(folders: readonly string[], { path, structural }: DiskChange): boolean {
  const way = basename(path) === '.gitignore' ? path.slice(0, -'.gitignore'.length) : path;
  return (structural || way !== path || isSourcePath(path)) && isVisibleIn(folders, way);
}
