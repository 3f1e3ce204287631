// The real rules, run by ESLint's own Linter: findings, options and comments agree with CI by construction.
import { dirname } from 'node:path';
import { parseForESLint } from '@typescript-eslint/parser';
import { Linter, type ESLint, type Rule, type SourceCode } from 'eslint';
import type { DiagnosticRelatedInformation } from 'vscode-languageserver-protocol';
import { addTo } from '../eslint-plugin/analysis/lazy.js';
import type { Range } from '../eslint-plugin/analysis/syntax/ast.js';
import { linkNodes, type RawNode, type VisitorKeys } from '../eslint-plugin/analysis/syntax/link-nodes.js';
import type { SourceFile } from '../eslint-plugin/analysis/syntax/source-file.js';
import { reportedOn, type Finding } from '../eslint-plugin/bean-rule.js';
import { rangeOf, type Edit } from '../eslint-plugin/fixes/edit.js';
import plugin from '../eslint-plugin/index.js';
import {
  confinedToScripts,
  errorIn,
  linkComponent,
  UnknownLanguage,
  type Component,
} from '../eslint-plugin/linting/components/component.js';
import { readComponent } from '../eslint-plugin/linting/components/scripts.js';
import { fixAll as fixInPasses } from '../eslint-plugin/linting/fix-all.js';
import { ParsingError } from '../eslint-plugin/linting/parsing-error.js';
import { BeanSourceCode } from '../eslint-plugin/linting/source-code.js';
import { openLinted, type Parser } from '../eslint-plugin/model/open-file.js';
import type { LintConfig } from './config/lint-config.js';
import { modelOf, type DocumentModel } from './document-model.js';
import { messageOf } from './failures.js';
import { offsetsOf, sourceOf, type Snapshot } from './snapshot.js';

/** One of ESLint's messages, as plain data. */
export interface Problem {
  readonly ruleId: string;
  readonly isError: boolean;
  readonly message: string;
  readonly range: Range;
  readonly pageUrl?: string;
  readonly related: DiagnosticRelatedInformation[];
  readonly fix?: Edit;
  readonly suggestions: readonly { readonly title: string; readonly edit: Edit }[];
}

/** Why a text has no model. */
export interface Unread {
  readonly state: 'syntax-error' | 'ignored';
  readonly message: string;
}

export type Linted = { readonly model: DocumentModel; readonly problems: readonly Problem[] } | Unread;

/** What a parser is told of a text. For a component, the text is its scripts. */
export interface ParseOptions {
  readonly filePath: string;
  readonly component?: Component;
}

const scriptPathOf = ({ filePath, component }: ParseOptions): string =>
  component ? `${filePath}.${component.language}` : filePath;

/** Reads TypeScript and JavaScript, with no type information. Maps to TypeScript's own tree would only keep that alive. */
export const SYNTAX_PARSER: Parser = {
  parseForESLint: (text, options: ParseOptions) =>
    parseForESLint(text, {
      ...options,
      filePath: scriptPathOf(options),
      preserveNodeMaps: false,
      jsDocParsingMode: 'none',
      lib: [],
    }),
};

interface Tree {
  readonly ast: RawNode;
  readonly visitorKeys: VisitorKeys;
  readonly services?: object;
}

const MODEL_PLUGIN = 'beans-language-server';

function ruleNameIn({ namespace }: LintConfig, ruleId: string | null): string | undefined {
  return ruleId?.startsWith(`${namespace}/`) ? ruleId.slice(namespace.length + 1) : undefined;
}

/** The arguments for the Linter. `onModel` gets the model that the rules share, even when none of them is on. */
function linterArguments(
  snapshot: Snapshot,
  config: LintConfig,
  parser: Parser,
  onModel: (file: SourceFile) => void,
): [Linter.Config, Linter.LintOptions] {
  const { namespace, settings, noInlineConfig = false, sourceType = 'module' } = config;
  const model: Rule.RuleModule = {
    create: (context) => ({ Program: () => onModel(openLinted(context as never)) }),
  };
  const plugins: Record<string, ESLint.Plugin> = { [namespace]: plugin, [MODEL_PLUGIN]: { rules: { model } } };
  // The project may have a later version of the plugin, with rules that this one lacks.
  const known = Object.entries(config.rules).filter(([id]) => Object.hasOwn(plugin.rules, ruleNameIn(config, id)!));
  return [
    {
      files: ['**/*.*'],
      plugins,
      rules: { ...Object.fromEntries(known), [`${MODEL_PLUGIN}/model`]: 'error' },
      settings: { beans: settings },
      languageOptions: { parser, sourceType },
      // A comment that looks unused may be there for a finding that needs another file.
      linterOptions: { noInlineConfig, reportUnusedDisableDirectives: 'off' },
    },
    {
      filename: snapshot.path,
      ruleFilter: ({ ruleId }: { ruleId: string }) => ruleId.startsWith(MODEL_PLUGIN) || !!ruleNameIn(config, ruleId),
    } as Linter.LintOptions,
  ];
}

/** In the file's own folder, where none of ESLint's default ignores can match. */
const linterFor = ({ path }: Snapshot): Linter => new Linter({ cwd: dirname(path) });

function treeOf(
  filePath: string,
  text: string,
  { sourceType = 'module' }: LintConfig,
  parser: Parser,
  component: Component | undefined,
): Tree {
  const options = { filePath, component, sourceType, range: true, loc: true, comment: true, tokens: true };
  try {
    // As in ESLint, the parser is given a shebang as a comment.
    const tree = parser.parseForESLint(component?.code ?? text.replace(/^#!/, '//'), options) as Tree;
    if (component) linkComponent(component, tree.ast, tree.visitorKeys);
    else linkNodes(tree.ast, tree.visitorKeys);
    return tree;
  } catch (error) {
    const { message, index } = error as Error & { index?: number };
    if (index === undefined) throw error;
    throw component ? errorIn(component, message, index) : new ParsingError(message, text, index);
  }
}

function parse(
  snapshot: Snapshot,
  config: LintConfig,
  parser: Parser,
): { source: SourceCode; component: Component | undefined } | Unread {
  const text = sourceOf(snapshot);
  try {
    const component = readComponent(snapshot.path, text);
    const tree = treeOf(snapshot.path, text, config, parser, component);
    return { source: new BeanSourceCode({ ...tree, text, parserServices: tree.services }), component };
  } catch (error) {
    if (error instanceof UnknownLanguage) return { state: 'ignored', message: error.message };
    const line = error instanceof ParsingError ? ` (line ${error.line})` : '';
    return { state: 'syntax-error', message: `Parsing error: ${messageOf(error)}${line}` };
  }
}

const keyOf = (rule: string, messageId: string | undefined, range: Range): string => [rule, messageId, range].join();

/** Throws when a rule does. */
export function lint(snapshot: Snapshot, config: LintConfig, parser: Parser = SYNTAX_PARSER): Linted {
  let file: SourceFile | undefined;
  const parsed = parse(snapshot, config, parser);
  if ('state' in parsed) return parsed;
  const { source, component } = parsed;
  const messages = linterFor(snapshot)
    .verify(source, ...linterArguments(snapshot, config, parser, (given) => (file = given)))
    .map((message) => (component ? confinedToScripts(component, message) : message));
  if (!file) {
    const { line, message } = messages[0]!;
    return { state: 'syntax-error', message: line ? `${message} (line ${line})` : message };
  }

  const model = modelOf(snapshot, file, component);
  const findings = new Map<string, Finding[]>();
  for (const { rule, finding } of reportedOn(file))
    addTo(findings, keyOf(rule, finding.messageId, rangeOf(finding.at)), finding);

  const problems = messages.flatMap((found): Problem | [] => {
    const rule = ruleNameIn(config, found.ruleId);
    if (!rule) return [];
    const range = offsetsOf(snapshot, found);
    const { related = [] } = findings.get(keyOf(rule, found.messageId, range))?.shift() ?? {};
    return {
      ruleId: found.ruleId!,
      isError: found.severity === 2,
      message: found.message,
      range,
      pageUrl: plugin.rules[rule]?.meta?.docs?.url,
      related: related.map(({ at, label }) => ({ location: model.locationOf(at), message: label })),
      fix: found.fix,
      suggestions: (found.suggestions ?? []).map(({ desc, fix }) => ({ title: desc, edit: fix })),
    };
  });
  return { model, problems };
}

/** All that a model depends on, other files aside. */
export function subjectOf(snapshot: Snapshot, { settings, sourceType }: LintConfig): unknown {
  return [snapshot, settings, sourceType];
}

/** Throws when the text does not parse. */
export function lintParsed(snapshot: Snapshot, config: LintConfig, parser?: Parser): Exclude<Linted, Unread> {
  const linted = lint(snapshot, config, parser);
  if ('state' in linted) throw new Error(linted.message);
  return linted;
}

/** The text that `eslint --fix` would write. */
export function fixAll(snapshot: Snapshot, config: LintConfig, parser?: Parser): string {
  const pass = (text: string): { text: string; messages: readonly Problem[] } => ({
    text,
    messages: lintParsed({ ...snapshot, text }, config, parser).problems,
  });
  return fixInPasses(pass(sourceOf(snapshot)), [], pass).text;
}
