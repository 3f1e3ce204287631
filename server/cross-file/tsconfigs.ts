import { dirname, resolve } from 'node:path';
import ts from 'typescript';
import { extraEndings } from '../../eslint-plugin/linting/components/scripts.js';
import { filesAbove, isDeclarationPath, stampOf } from '../disk.js';

/** How the files of one TypeScript project are compiled. */
export interface Compilation {
  readonly options: ts.CompilerOptions;
  /** The files that declare something without being imported. All others are read only when an import leads there. */
  readonly globalFiles: readonly string[];
}

/** A project's own options go in between. */
const DEFAULTS: ts.CompilerOptions = { allowJs: true, jsx: ts.JsxEmit.Preserve };
const FORCED: ts.CompilerOptions = { allowJs: true, noEmit: true, noResolve: false, allowNonTsExtensions: true };

const WITHOUT_TSCONFIG: Compilation = {
  options: {
    ...DEFAULTS,
    ...FORCED,
    strict: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  },
  globalFiles: [],
};

function declaresGlobals(path: string): boolean {
  if (isDeclarationPath(path)) return true;
  const text = /\.tsx?$/.test(path) ? ts.sys.readFile(path) : undefined;
  return text !== undefined && (!/^\s*(import|export)\b/m.test(text) || /\bdeclare\s+(global|module)\b/.test(text));
}

interface Tsconfig {
  readonly parsed: ts.ParsedCommandLine;
  readonly paths: ReadonlySet<string>;
  compilation?: Compilation;
}

/** The tsconfig and jsconfig files that have been read. They are data: nothing that they name is run. */
export class Tsconfigs {
  readonly #read = new Map<string, Tsconfig | undefined>();
  readonly #stamps = new Map<string, string>();

  /** As in TypeScript's own server: the nearest config that includes the file, itself or through its references. */
  compilationOf(path: string): Compilation {
    const candidates = [...filesAbove(path, ['tsconfig.json', 'jsconfig.json'])];
    const seen = new Set<string>();
    const owner = this.#including(path, candidates, seen) ?? (candidates[0] ? this.#at(candidates[0]) : undefined);
    if (!owner) return WITHOUT_TSCONFIG;
    return (owner.compilation ??= {
      options: { ...DEFAULTS, ...owner.parsed.options, ...FORCED },
      globalFiles: [...owner.paths].filter(declaresGlobals),
    });
  }

  isStale(): boolean {
    return [...this.#stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }

  #including(path: string, configPaths: readonly string[], seen: Set<string>): Tsconfig | undefined {
    for (const configPath of configPaths) {
      const tsconfig = seen.has(configPath) ? undefined : this.#at(configPath);
      seen.add(configPath);
      if (tsconfig?.paths.has(path)) return tsconfig;
      const references = tsconfig?.parsed.projectReferences?.map(ts.resolveProjectReferencePath) ?? [];
      const referenced = this.#including(path, references, seen);
      if (referenced) return referenced;
    }
    return undefined;
  }

  #at(configPath: string): Tsconfig | undefined {
    if (!this.#read.has(configPath)) {
      const parsed = ts.getParsedCommandLineOfConfigFile(
        configPath,
        undefined,
        {
          ...ts.sys,
          getCurrentDirectory: () => dirname(configPath),
          readFile: (path) => {
            this.#stamps.set(path, stampOf(path));
            return ts.sys.readFile(path);
          },
          // TypeScript's own server tells the user.
          onUnRecoverableConfigFileDiagnostic: () => {},
        },
        undefined,
        undefined,
        extraEndings(ts),
      );
      this.#read.set(configPath, parsed && { parsed, paths: new Set(parsed.fileNames.map((name) => resolve(name))) });
    }
    return this.#read.get(configPath);
  }
}
