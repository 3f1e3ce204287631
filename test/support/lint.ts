import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { Linter, type Rule } from 'eslint';
import type ts from 'typescript';
import plugin, { type Preset } from '../../eslint-plugin/index.js';
import { VIRTUAL_ROOT } from './programs.js';

export interface LintOptions {
  /** One rule by name, or else a preset. */
  rule?: string;
  preset?: Preset;
  options?: object;
  settings?: object;
  file?: string;
  program?: ts.Program;
  espree?: boolean;
  /** Another parser, with its options. */
  dialect?: Linter.LanguageOptions;
}

const linter = new Linter({ cwd: VIRTUAL_ROOT });

/** The findings in some code, which must parse. */
export function lint(
  code: string,
  { rule, preset = 'recommended', options, settings, file = 'case.ts', program, espree, dialect }: LintOptions = {},
) {
  const rules: Linter.RulesRecord = rule
    ? { [`beans/${rule}`]: options ? ['error', options] : 'error' }
    : (plugin.configs[preset].rules as Linter.RulesRecord);
  const languageOptions = espree
    ? { parserOptions: { ecmaFeatures: { jsx: true } } }
    : { parser, parserOptions: program ? { programs: [program] } : {} };
  const config = {
    files: ['**/*.*'],
    plugins: { beans: plugin },
    rules,
    languageOptions: dialect ?? languageOptions,
    settings: settings ? { beans: settings } : {},
  };
  const messages = linter.verify(code, config, resolve(VIRTUAL_ROOT, file));
  const broken = messages.find(({ ruleId }) => !ruleId);
  assert.ok(!broken, `${broken?.message} (line ${broken?.line})\n${code}`);
  return messages;
}

export function applyFix(code: string, { range, text }: Rule.Fix) {
  return code.slice(0, range[0]) + text + code.slice(range[1]);
}

/** The code after the finding's fix, and after each of its suggestions. */
export function fixedVersionsOf(code: string, { fix, suggestions = [] }: Linter.LintMessage) {
  return [...(fix ? [fix] : []), ...suggestions.map((suggestion) => suggestion.fix)].map((edit) =>
    applyFix(code, edit),
  );
}

export function underlined(code: string, { line, column, endLine = line, endColumn = column }: Linter.LintMessage) {
  const offset = (row: number, within: number) =>
    code
      .split('\n')
      .slice(0, row - 1)
      .reduce((sum, text) => sum + text.length + 1, within - 1);
  return code.slice(offset(line, column), offset(endLine, endColumn));
}
