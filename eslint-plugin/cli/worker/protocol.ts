import type { Linter } from 'eslint';
import type { BeanDescription } from '../../introspect/schema.js';
import type { Explanation } from '../../rules/listeners/explanation.js';
import type { Config } from '../config.js';
import type { FoundFile } from '../find-files.js';

/** What is to be done with every file. It is a worker's first message; each later one is a `Job`. */
export interface Task {
  readonly command: 'check' | 'inspect';
  readonly config: Config;
  readonly typed: boolean;
  readonly fix: boolean;
  /** Whether outcomes need a `key`, for the cache. */
  readonly keyed: boolean;
  /** The line whose outcome needs `explanations`. */
  readonly explainedLine?: number;
}

export interface Job extends FoundFile {
  /** The path of the tsconfig that gives it types. */
  readonly project?: string;
  /** The key of the outcome that the cache holds. */
  readonly knownKey?: string;
  /** The rules whose fixes are not to be applied. */
  readonly unfixed?: readonly string[];
  /** Set once the file has killed a worker, so that it is tried again without native code. */
  readonly retried?: boolean;
}

export interface Outcome {
  readonly path: string;
  /** Findings, and a `fatal` message for whatever could not be done. */
  readonly messages: Linter.LintMessage[];
  readonly suppressed: Linter.SuppressedLintMessage[];
  /** The text that the messages speak of, or that was written. */
  readonly source?: string;
  readonly fixed?: boolean;
  readonly beans?: BeanDescription[];
  /** Missing where the file does not have the line. */
  readonly explanations?: Explanation[];
  /** Why the file was not read, where that is no fault of the file. */
  readonly skipped?: string;
  /** Set when types were asked for and the file had none. */
  readonly untyped?: boolean;
  /** A hash of all the source that the outcome depends on. Missing where it must not be cached. */
  readonly key?: string;
  /** Set, in place of any findings, when the key is the known one. */
  readonly unchanged?: boolean;
}

export function fatal(message: string, line = 1, column = 1): Linter.LintMessage {
  return { ruleId: null, fatal: true, severity: 2, message, line, column };
}
