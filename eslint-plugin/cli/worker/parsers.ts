import { createRequire } from 'node:module';
import type * as TypeScriptParser from '@typescript-eslint/parser';
import type * as Oxc from 'oxc-parser';
import type ts from 'typescript';
import { linkNodes, type RawNode, type VisitorKeys } from '../../analysis/syntax/link-nodes.js';
import { errorIn, linkComponent, type Component } from '../../linting/components/component.js';
import { ParsingError } from '../../linting/parsing-error.js';
import { Refusal } from '../refusal.js';
import { flowHint } from './flow.js';

// Each of these is loaded when a file first needs it. Most runs never load TypeScript.
const require = createRequire(import.meta.url);

/** What an ESLint parser gives, with every node linked to its parent. */
export interface Tree {
  readonly ast: object;
  readonly scopeManager: object;
  readonly visitorKeys: VisitorKeys;
  readonly services?: object;
}

export interface Source {
  readonly path: string;
  readonly text: string;
  readonly component?: Component;
}

/** A path whose ending tells a parser the language. */
function parsedAs({ path, component }: Source): string {
  return component ? `${path}.${component.language}` : path.toLowerCase();
}

function isJavaScript(source: Source): boolean {
  return /\.[cm]?jsx?$/.test(parsedAs(source));
}

export function isTooDeep(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}

const oxc = ((): typeof Oxc | undefined => {
  try {
    return require('oxc-parser') as typeof Oxc;
  } catch {
    // It has no binary for this platform, or optional dependencies were left out.
    return undefined;
  }
})();

/** Keeps ESLint from analysing the scopes. The model then resolves the few names that it asks about. */
const NO_SCOPES = {};

/**
 * The tree that oxlint gives the rules, several times sooner than typescript-eslint makes its own.
 * Nothing when Oxc objects to the text: whether a file parses is for typescript-eslint to say.
 */
export function parseQuickly(source: Source): Tree | undefined {
  if (!oxc) return undefined;
  const { text, component } = source;
  const lang = isJavaScript(source) ? 'jsx' : undefined;
  const parseAs = (sourceType?: 'commonjs'): Oxc.ParseResult =>
    oxc.parseSync(parsedAs(source), component?.code ?? text, {
      lang,
      sourceType,
      astType: 'ts',
      preserveParens: false,
    });
  let parsed = parseAs();
  // Only CommonJS may `return` at the top level.
  if (parsed.errors.length > 0 && lang && !component) parsed = parseAs('commonjs');
  if (parsed.errors.length > 0) return undefined;
  const ast = Object.assign(parsed.program, { comments: parsed.comments, tokens: [], sourceType: 'module' });
  if (component) linkComponent(component, ast, oxc.visitorKeys);
  else linkNodes(ast as unknown as RawNode, oxc.visitorKeys, { text, comments: ast.comments as unknown as RawNode[] });
  return { ast, scopeManager: NO_SCOPES, visitorKeys: oxc.visitorKeys };
}

/** With a program, that must hold the same code, and the tree has types. */
export function parseWithTypeScript(source: Source, program?: ts.Program): Tree {
  const { path, text, component } = source;
  const parser = require('@typescript-eslint/parser') as typeof TypeScriptParser;
  try {
    const options = program
      ? { filePath: path, programs: [program] }
      : { filePath: parsedAs(source), jsDocParsingMode: 'none' as const };
    const tree = parser.parseForESLint(component?.code ?? text, { sourceType: 'module', lib: [], ...options });
    if (component) linkComponent(component, tree.ast, tree.visitorKeys);
    else linkNodes(tree.ast as unknown as RawNode, tree.visitorKeys);
    return tree;
  } catch (error) {
    const { message, index } = error as Error & { index?: number };
    if (index === undefined) throw error;
    const explained = isJavaScript(source) ? message + flowHint(path, text) : message;
    throw component ? errorIn(component, explained, index) : new ParsingError(explained, text, index);
  }
}

const NOT_TEXT = 'The file is binary, or in UTF-32, or in UTF-16 with no byte-order mark. Save it as UTF-8.';

/** The tree of a file. It has `services` unless Oxc made it, which it may only when `native` code is allowed. */
export function parse(source: Source, program: ts.Program | undefined, native: boolean): Tree {
  const hasNul = source.text.includes('\0');
  // Such a component would pass for one that has no script.
  if (hasNul && source.component?.blocks.length === 0) throw new Refusal(NOT_TEXT);
  const quick = native && !program ? parseQuickly(source) : undefined;
  try {
    return quick ?? parseWithTypeScript(source, program);
  } catch (error) {
    if (!(error instanceof ParsingError)) throw error;
    // TypeScript refuses parts of sloppy-mode JavaScript, such as `010`.
    const sloppy = native && program && isJavaScript(source) && parseQuickly(source);
    if (sloppy) return sloppy;
    throw hasNul ? new Refusal(NOT_TEXT) : error;
  }
}
