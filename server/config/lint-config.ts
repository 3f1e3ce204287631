import type { Linter } from 'eslint';

/** What an ESLint config says about our rules for one file, as plain data. */
export interface LintConfig {
  /** The name that the plugin is registered under, which `eslint-disable` comments use too. */
  readonly namespace: string;
  readonly rules: Partial<Linter.RulesRecord>;
  /** `settings.beans`. */
  readonly settings?: unknown;
  readonly noInlineConfig?: boolean;
  readonly sourceType?: Linter.SourceType;
}

/** For a file that is not checked but still has an outline. A comment in it cannot turn a rule on. */
export const NO_RULES: LintConfig = { namespace: 'beans', rules: {}, noInlineConfig: true };
