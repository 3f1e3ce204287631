import type { ParserServicesWithTypeInformation } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { lazy } from '../lazy.js';
import type { Node } from '../syntax/ast.js';
import { nodesOf } from '../syntax/node-index.js';
import { fileOf, type SourceFile } from '../syntax/source-file.js';
import { declaredType } from './annotations.js';
import type { Project } from './project.js';
import {
  arrayOf,
  FUNCTION,
  globalType,
  isPrimitiveName,
  literalType,
  primitive,
  unionOf,
  UNKNOWN,
  type Type,
} from './type.js';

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

const DEEPEST_TYPE = 8;
/** `SymbolFlags.Alias` and `.Optional`. TypeScript is never loaded from here, so that the plugin runs where it cannot be. */
const ALIAS = 1 << 21;
const OPTIONAL = 1 << 24;

/** The model's view of the program that typescript-eslint made for the file whose root is `linted`. */
export function typeScriptProject(services: ParserServicesWithTypeInformation, linted: Node, open: OpenFile): Project {
  const { program, esTreeNodeToTSNodeMap } = services;
  const checker = (): ts.TypeChecker => program.getTypeChecker();

  function tsNodeOf(node: Node): ts.Node | undefined {
    if (esTreeNodeToTSNodeMap.has(node)) return esTreeNodeToTSNodeMap.get(node);
    const [start, end] = node.range;
    let match: ts.Node | undefined;
    const visit = (candidate: ts.Node): void => {
      if (candidate.pos > start || candidate.end < end) return;
      if (candidate.end === end && candidate.getStart() === start) match = candidate;
      candidate.forEachChild(visit);
    };
    program.getSourceFile(fileOf(node).path)?.forEachChild(visit);
    return match;
  }

  function modelled(declaration: ts.Node): Node | undefined {
    const source = declaration.getSourceFile();
    if (program.isSourceFileDefaultLibrary(source)) return undefined;
    if (source === esTreeNodeToTSNodeMap.get(linted)) return declarationsByEnd(fileOf(linted)).get(declaration.end);
    const files = modelledFiles(program);
    if (!files.has(source)) files.set(source, open(source.fileName, source.text, project));
    const file = files.get(source);
    return file && declarationsByEnd(file).get(declaration.end);
  }

  function convert(type: ts.Type, depth: number): Type {
    if (depth > DEEPEST_TYPE) return UNKNOWN;
    const shape = shapeOf(type, (inner) => convert(inner, depth + 1));
    return shape.kind === 'unknown' || shape.text ? shape : { ...shape, text: checker().typeToString(type) };
  }

  function shapeOf(type: ts.Type, read: (inner: ts.Type) => Type): Type {
    const { intrinsicName } = type as { intrinsicName?: string };
    if (intrinsicName === 'true' || intrinsicName === 'false') return primitive('boolean');
    if (intrinsicName) return isPrimitiveName(intrinsicName) ? primitive(intrinsicName) : UNKNOWN;
    if (type.isUnion()) return { ...unionOf(type.types.map(read)), text: '' };
    if (type.isStringLiteral() || type.isNumberLiteral()) return literalType(type.value, '');
    const widened = checker().getBaseTypeOfLiteralType(type);
    if (widened !== type) return read(widened);
    if (type.isIntersection()) return type.types.map(read).find(({ kind }) => kind === 'primitive') ?? UNKNOWN;
    if (!('objectFlags' in type)) return UNKNOWN;
    const args =
      ('target' in type && 'node' in type) || 'resolvedTypeArguments' in type
        ? checker().getTypeArguments(type as ts.TypeReference)
        : [];
    const symbol = type.getSymbol();
    if (checker().isArrayType(type))
      return arrayOf(args[0] ? read(args[0]) : UNKNOWN, symbol?.name === 'ReadonlyArray');
    if (checker().isTupleType(type))
      return {
        kind: 'tuple',
        elements: args.map(read),
        readonly: (type as ts.TupleTypeReference).target.readonly,
        text: '',
      };
    if (type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0) return FUNCTION;
    const declarations = symbol?.declarations ?? [];
    if (symbol && ((type as ts.TypeReference).target ?? type).isClassOrInterface()) {
      if (declarations.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile())))
        return globalType(symbol.name, args.map(read), '');
      const nodes = declarations.flatMap((node) => modelled(node) ?? []);
      return nodes.length > 0 ? declaredType(nodes, args.map(read)) : UNKNOWN;
    }
    const values = type.getStringIndexType() ?? type.getNumberIndexType();
    return {
      kind: 'object',
      identity: type,
      text: '',
      values: values && (() => convert(values, 0)),
      fields: () =>
        type.getProperties().map((property) => ({
          name: property.name,
          optional: (property.flags & OPTIONAL) !== 0,
          node: undefined,
          type: () => convert(checker().getTypeOfSymbol(property), 0),
        })),
    };
  }

  const project: Project = {
    declarationOf(name) {
      const node = tsNodeOf(name);
      const symbol = node && checker().getSymbolAtLocation(node);
      const target = symbol && symbol.flags & ALIAS ? checker().getAliasedSymbol(symbol) : symbol;
      const declaration = target?.valueDeclaration ?? target?.declarations?.[0];
      return declaration && modelled(declaration);
    },
    typeOf(node) {
      const tsNode = tsNodeOf(node);
      return tsNode ? convert(checker().getTypeAtLocation(tsNode), 0) : UNKNOWN;
    },
  };
  return project;
}
