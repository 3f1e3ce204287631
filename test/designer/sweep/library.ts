import { parseForESLint } from '@typescript-eslint/parser';
import ts from 'typescript';
import { openText } from '../../../eslint-plugin/model/open-file.js';
import { typeScriptProject } from '../../../eslint-plugin/analysis/types/typescript-project.js';
import type { Project } from '../../../eslint-plugin/analysis/types/project.js';

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noImplicitOverride: true,
  allowJs: true,
  checkJs: true,
  noEmit: true,
  experimentalDecorators: true,
  allowImportingTsExtensions: true,
  jsx: ts.JsxEmit.Preserve,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.esnext.d.ts', 'lib.dom.d.ts', 'lib.dom.iterable.d.ts'],
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  types: [],
  skipLibCheck: true,
};

export interface CompilerError {
  code: number;
  message: string;
  start: number;
}

const disk = ts.createCompilerHost(OPTIONS, true);
const standardLibrary = new Map<string, ts.SourceFile | undefined>();

const SYNTAX = {
  parseForESLint: (text: string, options: object) =>
    parseForESLint(text, { ...options, preserveNodeMaps: false, jsDocParsingMode: 'none', lib: [] }),
};

/** JavaScript is not faulted for what has no type. */
const isImplicitAny = (path: string, code: number) => /\.[cm]?jsx?$/.test(path) && code >= 7000 && code < 7100;

/** Where an `@augments` tag contradicts `extends`, the compiler knows none of the inherited members. */
const [WRONG_AUGMENTS, NO_SUCH_PROPERTY] = [8023, 2339];

/** An old error may be reworded by a new name, or repeated where a type that does not resolve is copied. */
function added(after: CompilerError[], before: CompilerError[]) {
  const count = (errors: CompilerError[], code: number) => errors.filter((it) => it.code === code).length;
  const known = new Set(before.map(({ message }) => message));
  const isBaseLost = before.some(({ code }) => code === WRONG_AUGMENTS);
  return after.filter(
    ({ message, code }) =>
      !known.has(message) && count(after, code) > count(before, code) && !(isBaseLost && code === NO_SUCH_PROPERTY),
  );
}

/** The files of one package under `tsc --strict`. A file is parsed and bound once, unless it is edited. */
export class Library {
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();
  readonly #resolutions = ts.createModuleResolutionCache('/', (name) => name, OPTIONS);
  readonly #before = new Map<string, CompilerError[]>();
  readonly #program: ts.Program;

  readonly #ambient: string[];
  readonly #sources: ts.ModuleResolutionHost;

  /** Of all the package's files, only those that the swept ones import, or that declare something for all, are read. */
  constructor(paths: string[], swept = paths) {
    this.#ambient = paths.filter((path) => /\bdeclare (global|module)\b/.test(disk.readFile(path)!));
    // A published declaration file would stand in for the source beside it, which is what is edited.
    const shadows = new Set(
      paths.map((path) => path.replace(/\.([cm]?)js$/, '.d.$1ts')).filter((it) => /\.d\./.test(it)),
    );
    this.#sources = { ...disk, fileExists: (path) => !shadows.has(path) && disk.fileExists(path) };
    this.#program = this.#programOver(swept, new Map());
  }

  /** The model of a file that sees the other files, as the language server's does. */
  open(path: string) {
    const { text } = this.#program.getSourceFile(path)!;
    // The project needs the file's tree, and the file is opened with its project.
    const project = {} as Project;
    const parser = {
      parseForESLint: (code: string, options: object) => {
        const parsed = parseForESLint(code, { ...options, programs: [this.#program] });
        const open = (other: string, source: string, shared: Project) => {
          try {
            return openText(SYNTAX, other, source, undefined, shared);
          } catch {
            return undefined;
          }
        };
        Object.assign(project, typeScriptProject(parsed.services as never, parsed.ast, open));
        return parsed;
      },
    };
    return openText(parser, path, text, undefined, project);
  }

  /** By path, the errors that these files have with this text and did not have before. */
  errorsAddedBy(texts: Map<string, string>) {
    const program = this.#programOver([...texts.keys()], texts);
    return new Map(
      [...texts.keys()].map((path) => {
        if (!this.#before.has(path)) this.#before.set(path, this.#errorsIn(this.#program, path));
        return [path, added(this.#errorsIn(program, path), this.#before.get(path)!)];
      }),
    );
  }

  /** As for one file. What a checker infers in a cycle depends on what it was asked before, so both are new. */
  errorsAddedAlone(path: string, text: string) {
    const [before, after] = [new Map(), new Map([[path, text]])].map((edited) =>
      this.#errorsIn(this.#programOver([path], edited), path),
    );
    this.#before.set(path, [...this.#before.get(path)!, ...added(before, this.#before.get(path)!)]);
    return added(after, before);
  }

  #errorsIn(program: ts.Program, path: string): CompilerError[] {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
      .filter(({ code }) => !isImplicitAny(path, code))
      .map(({ code, messageText, start = 0 }) => {
        const message = ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0];
        return { code, start, message: message.replace(/ Did you mean '[^']*'\?$/, '') };
      });
  }

  #programOver(roots: string[], edited: Map<string, string>) {
    return ts.createProgram([...new Set([...this.#ambient, ...roots])], OPTIONS, {
      ...disk,
      getModuleResolutionCache: () => this.#resolutions,
      resolveModuleNameLiterals: (names, from) =>
        names.map(({ text }) => ts.resolveModuleName(text, from, OPTIONS, this.#sources, this.#resolutions)),
      getSourceFile: (path, language) => {
        if (edited.has(path)) return ts.createSourceFile(path, edited.get(path)!, language, true);
        const cache = path.includes('/node_modules/typescript/') ? standardLibrary : this.#parsed;
        if (!cache.has(path)) cache.set(path, disk.getSourceFile(path, language));
        return cache.get(path);
      },
    });
  }
}
