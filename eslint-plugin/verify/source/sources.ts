// Finds the declarations of classes, across files and packages, with TypeScript's resolver.
import { join } from 'node:path';
import { parseForESLint } from '@typescript-eslint/parser';
import type { ParserServicesWithTypeInformation } from '@typescript-eslint/utils';
import ts from 'typescript';
import { beansOf, type Bean } from '../../analysis/classes/bean.js';
import type { Node } from '../../analysis/syntax/ast.js';
import type { SourceFile } from '../../analysis/syntax/source-file.js';
import { typeScriptProject, type OpenFile } from '../../analysis/types/typescript-project.js';
import { openText, type Parser } from '../../model/open-file.js';
import type { Vocabulary } from '../../model/vocabulary.js';
import type { ClassModel } from '../class-model.js';
import { syntaxErrorOf } from './compiler-options.js';
import { describeClass } from './describe-class.js';

/** Resolves whatever a bundler would, in JavaScript too, and loads no ambient types but the language's. */
const READING: ts.CompilerOptions = {
  allowJs: true,
  maxNodeModuleJsDepth: 20,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  target: ts.ScriptTarget.ESNext,
  lib: ['lib.es2023.d.ts'],
  types: [],
  noEmit: true,
};

/** The declaration file of an installed package, or else its code. */
export function entryOfPackage(specifier: string, cwd: string): string | undefined {
  return ts.resolveModuleName(specifier, join(cwd, 'index.mts'), READING, ts.sys).resolvedModule?.resolvedFileName;
}

/** A test suite asks for one class after another, and their files and libraries are much the same. */
const parsedFiles = new Map<string, ts.SourceFile>();

function programOf(paths: readonly string[], options: ts.CompilerOptions): ts.Program {
  const { paths: aliases, baseUrl, pathsBasePath, customConditions } = options;
  const merged = { ...READING, paths: aliases, baseUrl, pathsBasePath, customConditions };
  const host = ts.createCompilerHost(merged, true);
  const getSourceFile: ts.CompilerHost['getSourceFile'] = (path, ...rest) => {
    const known = parsedFiles.get(path);
    const file = known && known.text === host.readFile(path) ? known : host.getSourceFile(path, ...rest);
    if (file) parsedFiles.set(path, file);
    return file;
  };
  return ts.createProgram(paths, merged, { ...host, getSourceFile });
}

export interface Sources {
  /** The classes that a file exports, by the names of the exports. Throws where the file does not parse. */
  exportsOf(path: string): Map<string, ClassModel>;
  /** The classes that a file declares under a name. */
  classesNamed(path: string, name: string): ClassModel[];
}

let latest: { inputs: readonly unknown[]; sources: Sources } | undefined;

export function openSources(paths: readonly string[], options: ts.CompilerOptions, vocabulary: Vocabulary): Sources {
  const program = programOf(paths, options);
  const inputs = [JSON.stringify(vocabulary), ...program.getSourceFiles()];
  const isSame = latest?.inputs.length === inputs.length && latest.inputs.every((input, at) => input === inputs[at]);
  if (!isSame) latest = { inputs, sources: sourcesIn(program, vocabulary) };
  return latest!.sources;
}

function sourcesIn(program: ts.Program, vocabulary: Vocabulary): Sources {
  const checker = program.getTypeChecker();
  const files = new Map<string, SourceFile | undefined>();
  const open: OpenFile = (path, text) => {
    if (!files.has(path)) {
      try {
        files.set(path, openText({ parseForESLint } as Parser, path, text, vocabulary, project));
      } catch {
        // Loading it will say what is wrong with it, and if it does load, reflection takes over.
        files.set(path, undefined);
      }
    }
    return files.get(path);
  };
  // No file is being linted, so the project parses each one that it is asked about.
  const services = { program, esTreeNodeToTSNodeMap: new WeakMap() } as unknown as ParserServicesWithTypeInformation;
  const project = typeScriptProject(services, {} as Node, open);

  const models = new Map<ts.Node, ClassModel | undefined>();
  function modelOf(node: ts.ClassLikeDeclaration): ClassModel | undefined {
    if (models.has(node)) return models.get(node);
    const source = node.getSourceFile();
    const file = open(source.fileName, source.text, project);
    const bean: Bean | undefined = file && beansOf(file).find((candidate) => candidate.node.range[1] === node.end);
    const published = source.isDeclarationFile
      ? checker
          .getTypeAtLocation(node)
          .getProperties()
          .map(({ name }) => name)
      : undefined;
    return models.set(node, bean && describeClass(bean, published)).get(node);
  }

  const resolved = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const namespaced = (symbol: ts.Symbol): ts.Symbol[] =>
    resolved(symbol).flags & ts.SymbolFlags.ValueModule ? checker.getExportsOfModule(resolved(symbol)) : [];

  /** The class that a symbol is, or holds: `const A = class {}`, `export default mixin(Base)`. */
  function classOf(symbol: ts.Symbol): ts.ClassLikeDeclaration | undefined {
    const target = resolved(symbol);
    if (!(target.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable | ts.SymbolFlags.Property))) return undefined;
    const type = target.declarations?.some(ts.isClassLike) ? undefined : checker.getTypeOfSymbol(target);
    if (type?.getConstructSignatures().length === 0) return undefined;
    const made = type ? (type.symbol as ts.Symbol | undefined) : target;
    return made?.declarations?.find(ts.isClassLike);
  }

  return {
    exportsOf(path) {
      const source = program.getSourceFile(path);
      const [fault] = source ? program.getSyntacticDiagnostics(source) : [];
      if (fault) throw syntaxErrorOf(fault);
      // The checker gives no symbol for the file of a CommonJS module.
      const module = source && (checker.getSymbolAtLocation(source) ?? (source as { symbol?: ts.Symbol }).symbol);
      const whole = module?.exports?.get(ts.InternalSymbolName.ExportEquals);
      const members = whole
        ? checker
            .getTypeOfSymbol(whole)
            .getProperties()
            .filter(({ name }) => name !== 'prototype')
        : [];
      const symbols = module ? [...(whole ? [whole] : []), ...checker.getExportsOfModule(module), ...members] : [];
      const named = symbols.flatMap((symbol) => [
        [symbol === whole ? 'default' : symbol.name, symbol] as const,
        ...namespaced(symbol).map((inner) => [`${symbol.name}.${inner.name}`, inner] as const),
      ]);
      return new Map(
        named.flatMap(([name, symbol]) => {
          const node = symbol.name === 'prototype' ? undefined : classOf(symbol);
          const model = node && modelOf(node);
          return model ? [[name, model] as const] : [];
        }),
      );
    },
    classesNamed(path, name) {
      const found: ClassModel[] = [];
      const visit = (node: ts.Node): void => {
        const model = ts.isClassLike(node) && ts.getNameOfDeclaration(node)?.getText() === name && modelOf(node);
        if (model) found.push(model);
        node.forEachChild(visit);
      };
      program.getSourceFile(path)?.forEachChild(visit);
      return found;
    },
  };
}
