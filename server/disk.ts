import { statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { COMPONENT_ENDINGS, endingOf } from '../eslint-plugin/linting/components/component.js';

/** Differs whenever the file has changed. Empty when there is none to read. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.mtimeMs}:${stats.size}` : '';
  } catch {
    return '';
  }
}

/** The files of these names in a file's folder and in each folder above it, nearest first. */
export function* filesAbove(path: string, names: readonly string[]): Generator<string, undefined> {
  for (let inner = path, folder = dirname(path); folder !== inner; inner = folder, folder = dirname(folder))
    yield* names.map((name) => join(folder, name)).filter(stampOf);
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

export function isSourcePath(path: string): boolean {
  return /\.[cm]?[jt]s$|\.[jt]sx$/i.test(path) || COMPONENT_ENDINGS.includes(endingOf(path));
}

/** Whether a file says where imports lead, or how they are compiled. */
export function isProjectPath(path: string): boolean {
  return /\b([jt]sconfig[^\\/]*|package)\.json$/.test(path);
}

export function isDeclarationPath(path: string): boolean {
  return /\.d\.[cm]?ts$/i.test(path);
}
