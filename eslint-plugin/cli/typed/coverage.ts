// Which tsconfig.json gives each file its types.
import { basename, dirname, join, resolve } from 'node:path';
import type TypeScript from 'typescript';
import { lazy } from '../../analysis/lazy.js';
import { COMPONENT_ENDINGS, endingOf } from '../../linting/components/component.js';
import { scriptOf } from '../../linting/components/scripts.js';
import { Refusal } from '../refusal.js';
import { escaped, pathFrom } from '../terminal.js';
import { readText, readTsconfig, ts, type Tsconfig } from './tsconfig.js';

export interface Coverage {
  /** The path of the tsconfig of each file that has one. */
  readonly projects: ReadonlyMap<string, string>;
  /** A sentence for each tsconfig that matters to the run and has an error. */
  readonly damage: readonly string[];
}

function canonical(path: string): string {
  return ts.sys.useCaseSensitiveFileNames ? resolve(path) : resolve(path).toLowerCase();
}

const listedBy = lazy(({ fileNames }: Tsconfig) => new Set(fileNames.map(canonical)));

/** Whether an import in a project could bring the file in. Finding out whether one does means parsing the project. */
function mayImport({ options }: Tsconfig, path: string): boolean {
  const ending = endingOf(path);
  return /^\.[cm]?jsx?$/.test(ending) ? !!(options.allowJs ?? options.checkJs) : !COMPONENT_ENDINGS.includes(ending);
}

/** The files that `tsc` would compile for a project, found without reading a library or binding a name. */
function reachedBy(config: Tsconfig, parsed: Map<string, TypeScript.SourceFile>): Set<string> {
  const options = { ...config.options, noLib: true, types: [] };
  const host = ts.createCompilerHost(options);
  host.getSourceFile = (path, target) => {
    if (parsed.has(path)) return parsed.get(path);
    const text = pathFrom(dirname(config.path), path).includes('node_modules/') ? undefined : readText(path);
    if (text === undefined) return undefined;
    const { code, kind } = scriptOf(ts, path, text);
    return parsed.set(path, ts.createSourceFile(path, code, target, false, kind)).get(path);
  };
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
  const program = ts.createProgram({ rootNames: config.fileNames, options, host });
  return new Set(program.getSourceFiles().map(({ fileName }) => canonical(fileName)));
}

/** As for `tsc --project`, a config file, or a folder that holds a tsconfig.json. */
function configNamedBy(argument: string): string {
  const isFolder = ts.sys.directoryExists(argument);
  const path = resolve(argument, isFolder ? 'tsconfig.json' : '');
  if (ts.sys.fileExists(path)) return path;
  throw new Refusal(`--project '${escaped(argument)}' ${isFolder ? 'holds no tsconfig.json' : 'does not exist'}.`);
}

/** The configs in a folder and above it, nearest first. As in an editor, a package is no part of its user's project. */
function* configsAbove(folder: string): Generator<string> {
  if (basename(folder) === 'node_modules') return;
  for (const name of ['tsconfig.json', 'jsconfig.json'])
    if (ts.sys.fileExists(join(folder, name))) yield join(folder, name);
  if (dirname(folder) !== folder) yield* configsAbove(dirname(folder));
}

/** Finds each file's project among those that `--project` names, or else among those above the file. */
export function coverageOf(paths: readonly string[], named: readonly string[]): Coverage {
  const configs = new Map<string, Tsconfig>();
  const configAt = (path: string): Tsconfig => configs.get(path) ?? configs.set(path, readTsconfig(path)).get(path)!;
  const withReferences = lazy((root: Tsconfig): Tsconfig[] => {
    const family = new Set([root]);
    for (const { projectReferences } of family)
      for (const reference of projectReferences)
        family.add(configAt(resolve(ts.resolveProjectReferencePath(reference))));
    return [...family];
  });
  const parsed = new Map<string, TypeScript.SourceFile>();
  const reached = lazy((config: Tsconfig) => reachedBy(config, parsed));

  const given = named.map(configNamedBy).map(configAt).flatMap(withReferences);
  const relevant = new Set<Tsconfig>();
  const projects = new Map<string, string>();

  function* candidatesFor(path: string): Generator<Tsconfig[]> {
    if (given.length > 0) yield given;
    else for (const config of configsAbove(dirname(path))) yield withReferences(configAt(config));
  }

  for (const path of paths) {
    const key = canonical(path);
    for (const candidates of candidatesFor(path)) {
      const project =
        candidates.find((config) => listedBy(config).has(key)) ??
        candidates.find((config) => mayImport(config, path) && reached(config).has(key));
      // An error may be the reason why none of them has the file.
      for (const config of project ? [project] : candidates) relevant.add(config);
      if (!project) continue;
      projects.set(path, project.path);
      break;
    }
  }
  return { projects, damage: [...new Set([...relevant].flatMap(({ damage }) => damage ?? []))] };
}
