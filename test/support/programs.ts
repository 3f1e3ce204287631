import { join } from 'node:path';
import ts from 'typescript';

/** A folder that does not exist: the files of a test program live in memory. */
export const VIRTUAL_ROOT = join(import.meta.dirname, 'virtual');

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  allowJs: true,
  checkJs: true,
  noEmit: true,
  jsx: ts.JsxEmit.Preserve,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.esnext.d.ts', 'lib.dom.d.ts', 'lib.dom.iterable.d.ts'],
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  types: ['node'],
  skipLibCheck: true,
};

const libraries = new Map<string, ts.SourceFile | undefined>();

/** One program over many small modules, by absolute path. Much quicker than a program for each. */
export function programOver(files: ReadonlyMap<string, string>) {
  const disk = ts.createCompilerHost(OPTIONS, true);
  return ts.createProgram([...files.keys()], OPTIONS, {
    ...disk,
    fileExists: (path) => files.has(path) || disk.fileExists(path),
    directoryExists: (path) => path.startsWith(VIRTUAL_ROOT) || ts.sys.directoryExists(path),
    getSourceFile(path, language) {
      if (files.has(path)) return ts.createSourceFile(path, files.get(path)!, language, true);
      if (!libraries.has(path)) libraries.set(path, disk.getSourceFile(path, language));
      return libraries.get(path);
    },
  });
}

/** A checker gives only its first few, so the same error may come with one or without. */
const SPELLING_HINT = / Did you mean '[^']*'\?$/;

/** What `tsc --strict` says of one file. JavaScript is not faulted for what has no type. */
export function typeErrors(program: ts.Program, path: string) {
  const file = program.getSourceFile(path);
  const isImplicitAny = ({ code }: ts.Diagnostic) => /\.[cm]?jsx?$/.test(path) && code >= 7000 && code < 7100;
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
    .filter((diagnostic) => !isImplicitAny(diagnostic))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ').replace(SPELLING_HINT, ''));
}

/** Runs a module that imports nothing, and gives its exports. */
export function run(code: string, globals: Record<string, unknown> = {}) {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
  const exports = {};
  const body = ts.transpileModule(code, { compilerOptions }).outputText;
  new Function('exports', ...Object.keys(globals), body)(exports, ...Object.values(globals));
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the exports of generated code have no types
  return exports as Record<string, any>;
}
