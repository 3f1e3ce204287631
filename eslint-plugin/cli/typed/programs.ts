import { dirname, resolve } from 'node:path';
import type TypeScript from 'typescript';
import { lazy } from '../../analysis/lazy.js';
import { scriptOf, type Script } from '../../linting/components/scripts.js';
import { hashOf } from '../worker/hash.js';
import { readText, readTsconfig, ts } from './tsconfig.js';

/** Not in TypeScript's typings, but the one record of where each import led. */
export interface Resolutions {
  forEachResolvedModule(
    visit: (resolution: TypeScript.ResolvedModuleWithFailedLookupLocations, name: string) => void,
    onlyIn?: TypeScript.SourceFile,
  ): void;
}

const hashOfFile = lazy((file: TypeScript.SourceFile) => hashOf(file.fileName, file.text, `${file.impliedNodeFormat}`));

/** Any file can add to a global or a module's type, so a file's findings depend on the whole program. */
export const fingerprintOf = lazy((program: TypeScript.Program): string => {
  const parts = new Set(program.getSourceFiles().map(hashOfFile));
  (program as unknown as Resolutions).forEachResolvedModule(({ resolvedModule }, name) =>
    parts.add(`${name} ${resolvedModule?.resolvedFileName}`),
  );
  return hashOf(JSON.stringify(program.getCompilerOptions()), [...parts].sort().join('\n'));
});

/** The programs of a worker. It holds one at a time, and hands on the files that the next one shares with it. */
export class Programs {
  readonly #registry = ts.createDocumentRegistry(ts.sys.useCaseSensitiveFileNames);
  /** By path, the files whose text has turned out to differ from that in a program, as after a fix. */
  readonly #edited = new Map<string, { readonly script: Script; readonly version: number }>();
  #version = 0;
  #open: { readonly project: string; readonly service: TypeScript.LanguageService } | undefined;

  #serviceFor(project: string): TypeScript.LanguageService {
    const { options, fileNames, projectReferences } = readTsconfig(project);
    // After each edit, the service asks again for every file.
    const scripts = new Map<string, Script | undefined>();
    const scriptAt = (path: string): Script | undefined => {
      if (!scripts.has(path)) {
        const text = readText(path);
        scripts.set(path, text === undefined ? undefined : scriptOf(ts, path, text));
      }
      return this.#edited.get(resolve(path))?.script ?? scripts.get(path);
    };
    const host: TypeScript.LanguageServiceHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      ...ts.sys,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getCurrentDirectory: () => dirname(project),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getCompilationSettings: () => options,
      getScriptFileNames: () => fileNames,
      getProjectReferences: () => projectReferences,
      // As in an editor, a referenced project is read from its source, and need not have been built.
      useSourceOfProjectReferenceRedirect: () => !options.disableSourceOfProjectReferenceRedirect,
      getProjectVersion: () => `${this.#version}`,
      getScriptVersion: (path) => `${this.#edited.get(resolve(path))?.version ?? 0}`,
      getScriptKind: (path) => scriptAt(path)?.kind ?? ts.ScriptKind.Unknown,
      getScriptSnapshot(path) {
        const script = scriptAt(path);
        return script && ts.ScriptSnapshot.fromString(script.code);
      },
    };
    return ts.createLanguageService(host, this.#registry);
  }

  /** The program of a tsconfig, in which a file has this text. Nothing if the file is not in it. */
  programOf(project: string, path: string, text: string): TypeScript.Program | undefined {
    if (this.#open?.project !== project) {
      const service = this.#serviceFor(project);
      service.getProgram();
      this.#open?.service.dispose();
      this.#open = { project, service };
    }
    const { service } = this.#open;
    const file = service.getProgram()?.getSourceFile(path);
    if (!file) return undefined;
    const script = scriptOf(ts, path, text);
    if (file.text !== script.code) this.#edited.set(path, { script, version: ++this.#version });
    return service.getProgram();
  }
}
