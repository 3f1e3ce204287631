import type { ParserServicesWithTypeInformation } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { lazy } from '../lazy.js';
import { lastName, type Node } from '../syntax/ast.js';
import { bindingOf, tagsNamed } from '../syntax/bindings.js';
import { originalOf } from '../syntax/dialects/translate.js';
import { nodesOf } from '../syntax/node-index.js';
import { fileOf, type SourceFile } from '../syntax/source-file.js';
import { checkedCallbacks } from './checked-callbacks.js';
import { checkerTypes } from './checker-types.js';
import type { Project } from './project.js';
import { UNKNOWN } from './type.js';

/** Parses another file of the program, or gives nothing when it cannot. */
export type OpenFile = (path: string, text: string, project: Project) => SourceFile | undefined;

/** Other files are modelled once for each program, however many of the linted files import them. */
const modelledFiles = lazy<ts.Program, Map<ts.SourceFile, SourceFile | undefined>>(() => new Map());

const DECLARATIONS = [
  'ClassDeclaration',
  'ClassExpression',
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSEnumDeclaration',
  'FunctionDeclaration',
  'TSDeclareFunction',
  'VariableDeclarator',
] as const;

/** By where they end: the two trees disagree on whether `export` and decorators are part of a declaration. */
const declarationsByEnd = lazy((file: SourceFile): Map<number, Node> => {
  const byEnd = new Map<number, Node>();
  for (const type of DECLARATIONS)
    for (const node of nodesOf(file, type)) if (!byEnd.has(node.range[1])) byEnd.set(node.range[1], node);
  for (const { range, declaration } of nodesOf(file, 'ExportDefaultDeclaration')) byEnd.set(range[1], declaration);
  return byEnd;
});

/** `SymbolFlags.Alias`. TypeScript is never loaded from here, so that the plugin runs where it cannot be. */
const ALIAS = 1 << 21;

/** Of a function's overloads, only the implementation speaks for all. */
function mainDeclarationOf({ valueDeclaration, declarations = [] }: ts.Symbol): ts.Declaration | undefined {
  const overloads = declarations.filter((node) => 'parameters' in node);
  if (overloads.length > 1) return overloads.find((node) => 'body' in node && node.body);
  // A namespace that shares its name with an interface is the value, but the interface is what is meant.
  const isNamespace = valueDeclaration && 'body' in valueDeclaration && overloads.length === 0;
  return (isNamespace ? declarations.find((node) => 'members' in node) : valueDeclaration) ?? declarations[0];
}

/** Where a file uses those of its imports that are a given declaration, also through a namespace. */
function usesOfImports(file: SourceFile, exported: string, isMeant: (name: Node) => boolean): Node[] {
  return nodesOf(file, 'ImportDeclaration').flatMap(({ specifiers }) =>
    specifiers.flatMap(({ type, local }) => {
      const reads = bindingOf(local)?.reads() ?? [];
      if (type !== 'ImportNamespaceSpecifier') return isMeant(local) ? [...reads, ...tagsNamed(file, local.name)] : [];
      return reads.flatMap(({ parent }) =>
        parent?.type === 'MemberExpression' && lastName(parent) === exported && isMeant(parent.property) ? parent : [],
      );
    }),
  );
}

/** The model's view of the program that typescript-eslint made for the file whose root is `linted`. */
export function typeScriptProject(services: ParserServicesWithTypeInformation, linted: Node, open: OpenFile): Project {
  const { program, esTreeNodeToTSNodeMap } = services;
  const checker = (): ts.TypeChecker => program.getTypeChecker();

  function tsNodeOf(node: Node): ts.Node | undefined {
    const original = originalOf(node);
    if (esTreeNodeToTSNodeMap.has(original)) return esTreeNodeToTSNodeMap.get(original);
    const source = program.getSourceFile(fileOf(node).path);
    const [start, end] = node.range;
    // A name's range takes in its `?` and its annotation here, but not in TypeScript's tree.
    const last = node.type === 'Identifier' ? start + node.name.length : end;
    let match: ts.Node | undefined;
    const visit = (candidate: ts.Node): void => {
      if (candidate.pos > start || candidate.end < last) return;
      if (candidate.end === last && candidate.getStart(source) === start) match = candidate;
      candidate.forEachChild(visit);
    };
    source?.forEachChild(visit);
    return match;
  }

  function modelled(declaration: ts.Node): Node | undefined {
    const source = declaration.getSourceFile();
    if (program.isSourceFileDefaultLibrary(source)) return undefined;
    if (source === esTreeNodeToTSNodeMap.get(originalOf(linted)))
      return declarationsByEnd(fileOf(linted)).get(declaration.end);
    const file = fileFor(source);
    return file && declarationsByEnd(file).get(declaration.end);
  }

  function fileFor(source: ts.SourceFile): SourceFile | undefined {
    const files = modelledFiles(program);
    if (!files.has(source)) files.set(source, open(source.fileName, source.text, project));
    return files.get(source);
  }

  const convert = checkerTypes(program, modelled);

  const project: Project = {
    declarationOf(name) {
      const node = tsNodeOf(name);
      const symbol = node && checker().getSymbolAtLocation(node);
      const target = symbol && symbol.flags & ALIAS ? checker().getAliasedSymbol(symbol) : symbol;
      // The platform's own types are known by name, even where a package adds to them.
      if (!target || target.declarations?.some((it) => program.isSourceFileDefaultLibrary(it.getSourceFile())))
        return undefined;
      const declaration = mainDeclarationOf(target);
      return declaration && modelled(declaration);
    },
    importersOf(name) {
      const node = tsNodeOf(name);
      const symbol = node && checker().getSymbolAtLocation(node);
      if (!symbol || name.type !== 'Identifier') return [];
      const isMeant = (local: Node): boolean => project.declarationOf(local) === modelled(symbol.valueDeclaration!);
      // A default import may have any name, but names the module.
      const hints = [name.name, /([^\\/.]+)[^\\/]*$/.exec(fileOf(name).path)![1]!];
      return program.getSourceFiles().flatMap((source) => {
        const mayImport = source !== node.getSourceFile() && !source.isDeclarationFile;
        const file = mayImport && hints.some((hint) => source.text.includes(hint)) ? fileFor(source) : undefined;
        return file ? usesOfImports(file, name.name, isMeant) : [];
      });
    },
    typeOf(node) {
      const tsNode = tsNodeOf(node);
      return tsNode ? convert(checker().getTypeAtLocation(tsNode)) : UNKNOWN;
    },
    callbacksTakenBy: checkedCallbacks(program, tsNodeOf, convert),
    forbidsUnusedParameters: program.getCompilerOptions().noUnusedParameters === true,
  };
  return project;
}
