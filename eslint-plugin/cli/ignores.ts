import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { decode } from './source-text.js';
import { isInside, pathFrom } from './terminal.js';

/** Lists of patterns, outermost first, each with the folder that it is relative to. */
export type Ignores = readonly { readonly folder: string; readonly patterns: Ignore }[];

const matcher = (patterns: string | readonly string[]): Ignore => ignore({ ignorecase: false }).add(patterns);

function listIn(folder: string, name: string): Ignores {
  try {
    return [{ folder, patterns: matcher(decode(readFileSync(join(folder, name))).text) }];
  } catch {
    // As for git, a list that is missing or cannot be read ignores nothing.
    return [];
  }
}

export function gitignoreIn(folder: string): Ignores {
  return listIn(folder, '.gitignore');
}

/** Patterns from the command line: relative to the current folder, and for paths outside it, to the root. */
export function ignorePatterns(patterns: readonly string[], cwd: string, target: string): Ignores {
  const folder = isInside(cwd, target) ? cwd : parse(target).root;
  return [{ folder, patterns: matcher(patterns.map((pattern) => pattern.replace(/^(!?)\.\//, '$1/'))) }];
}

/** As in git, the innermost list that speaks of a path decides. */
export function isIgnored(ignores: Ignores, path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of ignores.toReversed()) {
    const route = pathFrom(folder, path);
    if (route === '') continue;
    const { ignored, unignored } = patterns.test(isFolder ? `${route}/` : route);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The lists as they hold in a folder that is searched. One that ignores the folder would ignore all in it too. */
export function inside(ignores: Ignores, searched: string): Ignores {
  return ignores.map((list) => {
    if (!isIgnored([list], searched, true)) return list;
    const route = pathFrom(list.folder, searched).replace(/[\\*?[\]]/g, '\\$&');
    return { ...list, patterns: matcher([]).add(list.patterns).add(`!/${route}/`) };
  });
}

/** The lists that reach a folder from above: up to the root of its repository, or else up to the current folder. */
export function gitignoresAbove(folder: string, cwd: string): Ignores {
  const chain = [folder];
  const isRepository = (): boolean => existsSync(join(chain[0]!, '.git'));
  while (!isRepository() && dirname(chain[0]!) !== chain[0]) chain.unshift(dirname(chain[0]!));
  const above = chain.slice(0, -1).filter((ancestor) => isRepository() || isInside(cwd, ancestor));
  const ignores = [...listIn(chain[0]!, '.git/info/exclude'), ...above.flatMap(gitignoreIn)];
  // Whoever names an ignored folder means it.
  return ignores.filter((list) => !isIgnored([list], folder, true));
}
