// Loads JavaScript and TypeScript within one thread and with no cache, since the process may neither start a worker
// nor write a file.
import { existsSync } from 'node:fs';
import { dirname, extname, isAbsolute, join } from 'node:path';
import { createJiti, type Jiti, type TransformOptions, type TransformResult } from 'jiti/static';
import type { DiagnosticWithLocation } from 'typescript';

const NEEDS_COMPILER = /\.([cm]?tsx?|jsx)$/;
const OPTIONS = { fsCache: false, interopDefault: true };

type Compile = (source: string, path: string) => string;

/** TypeScript itself compiles, because only it gives fields and decorators the meaning that tsconfig.json asks for. */
async function loadCompiler(): Promise<Compile> {
  const [{ default: ts }, { compilerOptionsOf, syntaxErrorOf }] = await Promise.all([
    import('typescript'),
    import('../source/compiler-options.js'),
  ]);
  return (source, fileName) => {
    const own = compilerOptionsOf(fileName);
    const { experimentalDecorators, emitDecoratorMetadata, jsxFactory, jsxFragmentFactory, jsxImportSource } = own;
    const compilerOptions = {
      ...{ experimentalDecorators, emitDecoratorMetadata, jsxFactory, jsxFragmentFactory, jsxImportSource },
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Preserve,
      useDefineForClassFields:
        own.useDefineForClassFields ?? (own.target ?? ts.ScriptTarget.ES2022) >= ts.ScriptTarget.ES2022,
      jsx: own.jsx === ts.JsxEmit.React ? own.jsx : ts.JsxEmit.ReactJSX,
    };
    const { outputText, diagnostics = [] } = ts.transpileModule(source, {
      fileName,
      compilerOptions,
      reportDiagnostics: true,
    });
    const fault = diagnostics.find((diagnostic): diagnostic is DiagnosticWithLocation => diagnostic.file !== undefined);
    if (fault) throw syntaxErrorOf(fault);
    return outputText;
  };
}

function nearestTsconfig(folder: string): string | false {
  const path = join(folder, 'tsconfig.json');
  return existsSync(path) ? path : dirname(folder) !== folder && nearestTsconfig(dirname(folder));
}

/** Makes the function that imports a file, or a package as seen from a folder. */
export function createLoader(cwd: string): (specifier: string) => Promise<unknown> {
  const root = join(cwd, 'index.js');
  const plain = createJiti(root, OPTIONS);
  const loaders = new Map<string | false, Jiti>();
  let compile: Compile | undefined;

  function transform(options: TransformOptions): TransformResult {
    const { source, filename = '' } = options;
    if (!compile || !NEEDS_COMPILER.test(filename)) return plain.options.transform!(options);
    return plain.options.transform!({ ...options, source: compile(source, filename), ts: false, jsx: false });
  }

  return async (specifier) => {
    const isFile = isAbsolute(specifier);
    if (isFile && NEEDS_COMPILER.test(extname(specifier))) compile ??= await loadCompiler();
    const tsconfigPaths = isFile && nearestTsconfig(dirname(specifier));
    if (!loaders.has(tsconfigPaths))
      loaders.set(tsconfigPaths, createJiti(root, { ...OPTIONS, jsx: true, transform, tsconfigPaths }));
    return loaders.get(tsconfigPaths)!.import(specifier);
  };
}
