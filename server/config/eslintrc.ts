// The config format of ESLint 8. Our own ESLint no longer reads it, so the project's is asked.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import type { Linter } from 'eslint';
import manifest from '../../package.json' with { type: 'json' };
import { filesAbove } from '../disk.js';

/** In ESLint's order of precedence. */
const NAMES = [...['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((ending) => `.eslintrc${ending}`), 'package.json'];

export interface LegacyESLint {
  isPathIgnored(path: string): Promise<boolean>;
  calculateConfigForFile(path: string): Promise<{
    plugins: string[];
    rules: Linter.RulesRecord;
    settings: { beans?: unknown };
    noInlineConfig?: boolean;
    parserOptions: { sourceType?: Linter.SourceType };
  }>;
}

export function isEslintrc(configPath: string): boolean {
  return NAMES.includes(basename(configPath));
}

function holdsConfig(path: string): boolean {
  try {
    return basename(path) !== 'package.json' || readFileSync(path, 'utf8').includes('"eslintConfig"');
  } catch {
    return false;
  }
}

export function eslintrcPathFor(path: string): string | undefined {
  return [...filesAbove(path, NAMES)].find(holdsConfig);
}

/** Where `eslint` is run, which is where it looks for `.eslintignore`: the folder of the package. */
function rootOf(configPath: string): string {
  return dirname(filesAbove(configPath, ['package.json']).next().value ?? configPath);
}

/** The files that the cascade reads, but for those that a config extends. */
export function cascadeOf(configPath: string): string[] {
  return [...filesAbove(configPath, NAMES), join(rootOf(configPath), '.eslintignore')];
}

/** Nothing unless the project has this plugin, and an ESLint that reads the format. */
export function openEslintrc(configPath: string): LegacyESLint | undefined {
  const require = createRequire(configPath);
  let api: { LegacyESLint?: new (options: { cwd: string }) => LegacyESLint };
  try {
    require.resolve(manifest.name);
    api = require('eslint/use-at-your-own-risk') as typeof api;
  } catch {
    return undefined;
  }
  return api.LegacyESLint && new api.LegacyESLint({ cwd: rootOf(configPath) });
}
