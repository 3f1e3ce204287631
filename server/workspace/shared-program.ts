import { resolve } from 'node:path';
import type ts from 'typescript';
import type { Resolutions } from '../../eslint-plugin/cli/typed/programs.js';
import type { Several } from '../cross-file/programs.js';

export interface Imports {
  readonly paths: readonly string[];
  /** Whether an import leads nowhere, so that any new file may be what it means. */
  readonly hasUnresolved: boolean;
}

/** One program for several files, since one for each would take ten times as long. */
export class SharedProgram {
  readonly roots: ReadonlySet<string>;
  readonly #program: ts.Program;
  readonly #view: ts.Program;
  #viewer = '';
  #seen: ts.SourceFile[] | undefined;

  constructor({ program, roots, globalFiles }: Several) {
    this.roots = new Set(roots);
    this.#program = program;
    // One object for all the files, because the models of what they import are kept by program.
    this.#view = {
      ...program,
      getSourceFiles: () => (this.#seen ??= this.#reachedFrom([this.#viewer, ...globalFiles])),
    };
    program.getTypeChecker();
  }

  /** It lists only what the file's own program would hold, so that no finding depends on which files share one. */
  asSeenFrom(path: string): ts.Program {
    this.#viewer = path;
    this.#seen = undefined;
    return this.#view;
  }

  importsOf(path: string): Imports {
    const file = this.#program.getSourceFile(path);
    const paths: string[] = [];
    let hasUnresolved = false;
    if (file)
      (this.#program as unknown as Resolutions).forEachResolvedModule(({ resolvedModule }) => {
        if (resolvedModule) paths.push(resolve(resolvedModule.resolvedFileName));
        else hasUnresolved = true;
      }, file);
    return { paths, hasUnresolved };
  }

  #reachedFrom(roots: readonly string[]): ts.SourceFile[] {
    const reached = new Set(roots);
    for (const path of reached) for (const imported of this.importsOf(path).paths) reached.add(imported);
    return [...reached].flatMap((path) => this.#program.getSourceFile(path) ?? []);
  }
}
