import { createRequire } from 'node:module';
import type * as TypeScriptParser from '@typescript-eslint/parser';
import type * as Oxc from 'oxc-parser';
import type ts from 'typescript';
import { linkNodes, type RawNode, type VisitorKeys } from '../../analysis/syntax/link-nodes.js';
import { Refusal } from '../refusal.js';

// Each of these is loaded when a file first needs it. Most runs never load TypeScript.
const require = createRequire(import.meta.url);

/** What an ESLint parser gives, with every node linked to its parent. */
export interface Tree {
  readonly ast: object;
  readonly scopeManager: object;
  readonly visitorKeys: VisitorKeys;
  readonly services?: object;
}

export class ParsingError extends Error {
  constructor(
    message: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(message);
  }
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
export function parseQuickly(path: string, text: string): Tree | undefined {
  if (!oxc) return undefined;
  const lang = /\.[cm]?jsx?$/.test(path) ? 'jsx' : undefined;
  const parsed = oxc.parseSync(path, text, { lang, astType: 'ts', preserveParens: false });
  if (parsed.errors.length > 0) return undefined;
  const ast = Object.assign(parsed.program, { comments: parsed.comments, tokens: [], sourceType: 'module' });
  linkNodes(ast as unknown as RawNode, oxc.visitorKeys, { text, comments: ast.comments as unknown as RawNode[] });
  return { ast, scopeManager: NO_SCOPES, visitorKeys: oxc.visitorKeys };
}

/** With a program, that must hold the same text, and the tree has types. */
export function parseWithTypeScript(path: string, text: string, program?: ts.Program): Tree {
  const parser = require('@typescript-eslint/parser') as typeof TypeScriptParser;
  try {
    const types = program ? { programs: [program] } : { jsDocParsingMode: 'none' as const };
    const tree = parser.parseForESLint(text, { filePath: path, sourceType: 'module', lib: [], ...types });
    linkNodes(tree.ast as unknown as RawNode, tree.visitorKeys);
    return tree;
  } catch (error) {
    const { message, lineNumber, column = 0 } = error as Error & { lineNumber?: number; column?: number };
    if (lineNumber === undefined) throw error;
    if (text.includes('\0'))
      throw new Refusal('The file is binary, or in UTF-32, or in UTF-16 with no byte-order mark. Save it as UTF-8.');
    throw new ParsingError(message, lineNumber, column + 1);
  }
}
