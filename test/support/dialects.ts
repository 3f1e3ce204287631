import { createRequire } from 'node:module';
import * as parser from '@typescript-eslint/parser';
import type { Linter } from 'eslint';

const require = createRequire(import.meta.url);

/** Babel 7's scopes suit only ESLint 9, and the model does not read them, so ESLint 10 gets those of an empty file. */
function babel(...plugins: string[]): Linter.LanguageOptions {
  const parseForESLint = (text: string, options: object) => ({
    ...require('@babel/eslint-parser').parseForESLint(text, options),
    scopeManager: parser.parseForESLint('', { lib: [] }).scopeManager,
  });
  const babelOptions = { babelrc: false, configFile: false, parserOpts: { plugins } };
  return { parser: { parseForESLint }, parserOptions: { requireConfigFile: false, babelOptions } };
}

export const BABEL_TYPESCRIPT = babel('typescript', 'decorators-legacy', 'decoratorAutoAccessors');
export const BABEL_FLOW = babel('flow', 'jsx', 'decorators-legacy');
export const HERMES: Linter.LanguageOptions = { parser: require('hermes-eslint') };

export function parsesUnder({ parser, parserOptions }: Linter.LanguageOptions, text: string) {
  try {
    (parser as Linter.ESTreeParser & { parseForESLint }).parseForESLint(text, { ...parserOptions });
    return true;
  } catch {
    return false;
  }
}
