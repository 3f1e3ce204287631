import type { ParserServices, TSESLint, TSESTree } from '@typescript-eslint/utils';
import { lazy } from '../analysis/lazy.js';
import type { Node, NodeOf } from '../analysis/syntax/ast.js';
import { isDialect, translate, type Tree } from '../analysis/syntax/dialects/translate.js';
import { linkNodes, type RawNode } from '../analysis/syntax/link-nodes.js';
import { resolverOver } from '../analysis/syntax/scopes/analysed.js';
import type { Resolver } from '../analysis/syntax/scopes/binding.js';
import { resolveOnDemand } from '../analysis/syntax/scopes/on-demand.js';
import { register, registered, type SourceFile } from '../analysis/syntax/source-file.js';
import type { Project } from '../analysis/types/project.js';
import { typeScriptProject } from '../analysis/types/typescript-project.js';
import { DEFAULT_VOCABULARY, vocabularyFrom, type Vocabulary } from './vocabulary.js';

declare module '../analysis/syntax/source-file.js' {
  interface SourceFile {
    /** The settings that the file was opened with. Declared here, because the analysis itself never reads them. */
    readonly vocabulary: Vocabulary;
  }
}

/** The part of an ESLint parser that the model needs. */
export interface Parser {
  parseForESLint(text: string, options: object): unknown;
}

interface Parsed {
  ast: NodeOf<'Program'> & { comments: TSESTree.Comment[] };
  scopeManager: TSESLint.Scope.ScopeManager;
  visitorKeys: SourceFile['visitorKeys'];
}

/** Opens text that no linter has parsed. Throws the parser's error when the text does not parse. */
export function openText(
  parser: Parser,
  path: string,
  text: string,
  vocabulary: Vocabulary = DEFAULT_VOCABULARY,
  project?: Project,
): SourceFile {
  const options = { filePath: path, range: true, loc: true, comment: true, tokens: true, sourceType: 'module' };
  const { ast, scopeManager, visitorKeys } = parser.parseForESLint(text, options) as Parsed;
  linkNodes(ast as unknown as RawNode, visitorKeys);
  return register({
    path,
    text,
    program: ast,
    visitorKeys,
    vocabulary,
    project,
    comments: () => ast.comments,
    resolve: resolverOver(scopeManager),
  });
}

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

function projectFor(context: Context, program: Node, vocabulary: Vocabulary): Project | undefined {
  const services = context.sourceCode.parserServices as ParserServices | undefined;
  if (!services?.program) return undefined;
  // A parser for single-file components names the one for their scripts in its options.
  const { parser, parserOptions } = context.languageOptions;
  const inner = (parserOptions as { parser?: Partial<Parser> } | undefined)?.parser;
  // In `.eslintrc` that is a package's name, which only the outer parser can load.
  const scriptParser: Parser = inner?.parseForESLint
    ? (inner as Parser)
    : { parseForESLint: (text, options) => (parser as Parser).parseForESLint(text, { ...options, parser: inner }) };
  return typeScriptProject(services, program, (path, text, project) => {
    try {
      return openText(scriptParser, path, text, vocabulary, project);
    } catch {
      // A file that does not parse is reported when it is linted itself; from here it is merely unknown.
      return undefined;
    }
  });
}

/** ESLint has analysed the scopes by now. oxlint would do so at the first read of its getter, and `beans check` never does. */
function resolverFor(sourceCode: Context['sourceCode']): Resolver {
  const scopes = Object.getOwnPropertyDescriptor(sourceCode, 'scopeManager')
    ?.value as Context['sourceCode']['scopeManager'];
  return scopes?.acquire ? resolverOver(scopes) : resolveOnDemand;
}

const translations = new WeakMap<Node, Tree>();

/** The tree that the model reads: the host's own, unless its parser gives another shape. */
function treeOf({ ast, visitorKeys, text }: Context['sourceCode']): Tree {
  const tree = { program: ast, visitorKeys };
  if (!isDialect(visitorKeys)) return tree;
  return translations.get(ast) ?? translations.set(ast, translate(tree, text)).get(ast)!;
}

const openingOf = lazy<SourceFile, { byRule: boolean; settings?: unknown }>(() => ({ byRule: false }));

/** A config with no `files` also applies to the JSON, CSS, Markdown or HTML that other plugins have ESLint read. */
export function lintsJavaScript(context: Context): boolean {
  const sourceCode = Reflect.get(context, 'sourceCode') as Context['sourceCode'] | undefined;
  if (!sourceCode) throw new Error('eslint-plugin-beans needs ESLint 8.57 or later. `beans check` runs beside any.');
  // ESLint 8 has no `isESTree`. HTML's root is a `Program` too, but only JavaScript's source code has `visitorKeys`.
  return sourceCode.ast.type === 'Program' && Array.isArray(sourceCode.ast.body) && !!sourceCode.visitorKeys;
}

/** The file that a rule is run on: one model, shared by all the rules. */
export function openLinted(context: Context): SourceFile {
  // Each file's contexts have a prototype of their own, and a plain read would have V8 learn every one of them.
  const sourceCode = Reflect.get(context, 'sourceCode');
  const settings = Reflect.get(context, 'settings').beans;
  const { program, visitorKeys } = treeOf(sourceCode);
  const known = registered(program);
  const earlier = known && openingOf(known);
  if (known && earlier?.byRule && earlier.settings === settings) return known;
  const vocabulary = vocabularyFrom(settings);
  let comments: readonly TSESTree.Comment[] | undefined;
  const file = register({
    path: context.filename,
    text: sourceCode.text,
    program,
    visitorKeys,
    vocabulary,
    project: projectFor(context, program, vocabulary),
    comments: () => (comments ??= sourceCode.getAllComments()),
    resolve: program === sourceCode.ast ? resolverFor(sourceCode) : resolveOnDemand,
  });
  Object.assign(openingOf(file), { byRule: true, settings });
  return file;
}
