import { readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { COMPONENT_ENDINGS, endingOf } from '../linting/components/component.js';
import { gitignoreIn, gitignoresAbove, ignorePatterns, inside, isIgnored, type Ignores } from './ignores.js';
import { reasonOf, Refusal } from './refusal.js';
import { readSource } from './source-text.js';
import { escaped, pathFrom, shownPath } from './terminal.js';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', ...COMPONENT_ENDINGS];
const PAGES = ['.html', '.htm'];
/** Files that hold scripts and are not read. */
const UNREAD = ['.astro', '.gjs', '.gts', '.marko', '.riot', ...PAGES];

export interface FoundFile {
  readonly path: string;
  readonly size: number;
  /** Whether it was given by its own path, and not found in a folder or by a glob. */
  readonly named: boolean;
}

export interface Found {
  /** In the order of their paths. */
  readonly files: readonly FoundFile[];
  /** Files that hold scripts in a form that is not read. */
  readonly skipped: readonly string[];
  /** A sentence for each folder that could not be searched. */
  readonly unreadable: readonly string[];
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function isSource(path: string): boolean {
  return EXTENSIONS.includes(endingOf(path));
}

/** Most HTML in a project is a template or only loads scripts, and then nothing in it goes unread. */
function holdsScripts(path: string): boolean {
  try {
    return !PAGES.includes(endingOf(path)) || /<script\b[^>]*>\s*(?!<\/script)\S/i.test(readSource(path).text);
  } catch {
    return true;
  }
}

function isSkipped(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules' || /\.min\.[cm]?js$/i.test(name);
}

function* walk(folder: string, above: Ignores, excluded: Ignores, unreadable: string[]): Generator<string> {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    unreadable.push(`The folder ${shownPath(folder)} cannot be read: ${reasonOf(error)}.`);
    return;
  }
  const ignores = entries.some(({ name }) => name === '.gitignore') ? [...above, ...gitignoreIn(folder)] : above;
  for (const entry of entries) {
    const path = join(folder, entry.name);
    // A link to a folder is not followed: it may lead in a circle, or out of the project.
    const isFolder = entry.isDirectory();
    if (isSkipped(entry.name) || !(isFolder || isSource(path) || UNREAD.includes(endingOf(path)))) continue;
    if (isIgnored(ignores, path, isFolder) || isIgnored(excluded, path, isFolder)) continue;
    if (isFolder) yield* walk(path, inside(ignores, path), excluded, unreadable);
    else if (entry.isFile() || statOf(path)?.isFile()) yield path;
  }
}

function filesNamedBy(argument: string, patterns: readonly string[], cwd: string, unreadable: string[]): string[] {
  const filesUnder = (folder: string): string[] => [
    ...walk(folder, gitignoresAbove(folder, cwd), ignorePatterns(patterns, cwd, folder), unreadable),
  ];
  const path = resolve(cwd, argument);
  // What exists is taken literally first, so that `pages/[id].tsx` is no glob.
  const stats = argument === '' ? undefined : statOf(path);
  if (stats?.isDirectory()) {
    const files = filesUnder(path);
    if (files.some(isSource)) return files;
    throw new Refusal(`'${escaped(argument)}' holds no JavaScript or TypeScript file, or only ignored ones.`);
  }
  if (stats) {
    if (stats.isFile() && isSource(path))
      return isIgnored(ignorePatterns(patterns, cwd, path), path, false) ? [] : [path];
    throw new Refusal(`'${escaped(argument)}' is not a JavaScript or TypeScript file (${EXTENSIONS.join(', ')}).`);
  }
  const { isGlob, base, glob, negated } = picomatch.scan(argument.replaceAll(sep, '/'), { unescape: true });
  if (negated) throw new Refusal(`'${escaped(argument)}' does not exist. To leave files out, use --ignore-pattern.`);
  if (!isGlob) throw new Refusal(`'${escaped(argument)}' does not exist.`);
  const folder = resolve(cwd, base);
  const matches = picomatch(glob);
  const files = statOf(folder)?.isDirectory()
    ? filesUnder(folder).filter((file) => matches(pathFrom(folder, file)))
    : [];
  if (files.some(isSource)) return files;
  throw new Refusal(`'${escaped(argument)}' matches no JavaScript or TypeScript file, or only ignored ones.`);
}

/** The source files that some files, folders and globs stand for. Throws, naming each one that stands for none. */
export function findFiles(paths: readonly string[], patterns: readonly string[], cwd = process.cwd()): Found {
  const unreadable: string[] = [];
  const refusals: string[] = [];
  const skipped = new Set<string>();
  const byRealPath = new Map<string, FoundFile>();
  for (const argument of paths) {
    try {
      for (const path of filesNamedBy(argument, patterns, cwd, unreadable)) {
        if (!isSource(path)) {
          if (holdsScripts(path)) skipped.add(path);
          continue;
        }
        const stats = statOf(path);
        const real = stats ? realpathSync.native(path) : path;
        const known = byRealPath.get(real);
        const named = !!known?.named || path === resolve(cwd, argument);
        byRealPath.set(real, { path: known && real !== path ? known.path : path, size: stats?.size ?? 0, named });
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error.message);
    }
  }
  if (refusals.length > 0) throw new Refusal([...unreadable, ...refusals].join('\n'));
  return {
    files: [...byRealPath.values()].sort((a, b) => (a.path < b.path ? -1 : 1)),
    skipped: [...skipped],
    unreadable,
  };
}
