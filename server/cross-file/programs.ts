import { resolve } from 'node:path';
import ts from 'typescript';
import { scriptOf } from '../../eslint-plugin/linting/components/scripts.js';
import { stampOf } from '../disk.js';
import { Tsconfigs, type Compilation } from './tsconfigs.js';

/** A program that several files share. */
export interface Several {
  readonly program: ts.Program;
  readonly roots: readonly string[];
  readonly globalFiles: readonly string[];
}

const registry = ts.createDocumentRegistry();

/**
 * A TypeScript program for each document: the document, what it imports, and its project's globals.
 * Parsed files are shared, so a program costs little, and its files tell which changes can affect the document.
 */
export class Programs {
  /** The text of the open documents, by path. It stands in for what is on the disk. */
  readonly buffers = new Map<string, string>();
  readonly #parsed = new Map<string, ts.SourceFile>();
  readonly #stamps = new WeakMap<ts.SourceFile, string>();
  #tsconfigs = new Tsconfigs();
  #last: { path: string; compilation: Compilation; program: ts.Program } | undefined;

  /** Files have come or gone, so an import may now lead elsewhere. */
  forgetLayout(): void {
    this.#tsconfigs = new Tsconfigs();
    this.#last = undefined;
  }

  over(path: string, text: string): ts.Program {
    if (this.#tsconfigs.isStale()) this.forgetLayout();
    const compilation = this.#tsconfigs.compilationOf(path);
    const last = this.#last;
    const program = ts.createProgram({
      rootNames: [...new Set([path, ...compilation.globalFiles])],
      options: compilation.options,
      host: this.#hostFor(compilation.options, new Map(this.buffers).set(path, text)),
      oldProgram: last?.path === path && last.compilation === compilation ? last.program : undefined,
    });
    this.#last = { path, compilation, program };
    return program;
  }

  /** For a file on the disk, and for those of some others that are compiled alike. */
  overSeveral(path: string, others: readonly string[]): Several {
    const compilation = this.#tsconfigs.compilationOf(path);
    const { options, globalFiles } = compilation;
    const roots = [path, ...others.filter((other) => this.#tsconfigs.compilationOf(other) === compilation)];
    const rootNames = [...new Set([...roots, ...globalFiles])];
    return {
      program: ts.createProgram({ rootNames, options, host: this.#hostFor(options, this.buffers) }),
      roots,
      globalFiles,
    };
  }

  /** Whether a program is the last one made, and none of the files that its document draws on has changed since. */
  isCurrent(program: ts.Program): boolean {
    const last = this.#last;
    if (last?.program !== program || this.#tsconfigs.isStale()) return false;
    return program.getSourceFiles().every((file) => {
      const path = resolve(file.fileName);
      return path === last.path || this.#stamps.get(file) === (this.buffers.get(path) ?? stampOf(path));
    });
  }

  #hostFor(options: ts.CompilerOptions, buffers: ReadonlyMap<string, string>): ts.CompilerHost {
    const disk = ts.createCompilerHost(options);
    const settings = registry.getKeyForCompilationSettings(options);
    return {
      ...disk,
      // Comments matter to the checker only in JavaScript, and the model reads them for itself.
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
      fileExists: (name) => buffers.has(resolve(name)) || disk.fileExists(name),
      getSourceFile: (name, language) => {
        const buffer = buffers.get(resolve(name));
        const stamp = buffer ?? stampOf(name);
        const key = [settings, typeof language === 'object' && language.impliedNodeFormat, name].join('|');
        const known = this.#parsed.get(key);
        if (known && this.#stamps.get(known) === stamp) return known;
        this.#parsed.delete(key);
        const text = buffer ?? disk.readFile(name);
        if (text === undefined) return undefined;
        const { code, kind } = scriptOf(ts, name, text);
        const file = ts.createSourceFile(name, code, language, true, kind);
        this.#parsed.set(key, file);
        this.#stamps.set(file, stamp);
        return file;
      },
    };
  }
}
