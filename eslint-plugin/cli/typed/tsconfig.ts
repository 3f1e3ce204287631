// What TypeScript is told of a project's files, alike in the process that assigns them and in the workers.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type TypeScript from 'typescript';
import { extraEndings } from '../../linting/components/scripts.js';
import { decode } from '../source-text.js';
import { shownPath } from '../terminal.js';

// An `import` would have Node scan all of TypeScript for the names that it exports.
export const ts = createRequire(import.meta.url)('typescript') as typeof TypeScript;

export function readText(path: string): string | undefined {
  try {
    return decode(readFileSync(path)).text;
  } catch {
    return undefined;
  }
}

export interface Tsconfig {
  readonly path: string;
  readonly options: TypeScript.CompilerOptions;
  readonly fileNames: string[];
  readonly projectReferences: readonly TypeScript.ProjectReference[];
  /** A sentence on why its list of files or its types cannot be trusted. */
  readonly damage: string | undefined;
}

/** A syntax error, or a config that is missing or circular. Options that only another TypeScript knows do no harm. */
function isDamaging({ code }: TypeScript.Diagnostic): boolean {
  return code < 2000 || [5083, 5092, 6053, 18000].includes(code);
}

function describeDamage(path: string, { file, start, messageText }: TypeScript.Diagnostic): string {
  const line = file && start !== undefined ? `:${file.getLineAndCharacterOfPosition(start).line + 1}` : '';
  const reason = ts.flattenDiagnosticMessageText(messageText, ' ');
  return `Types may be missing, because ${shownPath(file?.fileName ?? path)}${line} has an error: ${reason}`;
}

export function readTsconfig(path: string): Tsconfig {
  const errors: TypeScript.Diagnostic[] = [];
  const host = {
    ...ts.sys,
    readFile: readText,
    onUnRecoverableConfigFileDiagnostic: (error: TypeScript.Diagnostic) => void errors.push(error),
  };
  const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, host, undefined, undefined, extraEndings(ts));
  const error = errors[0] ?? ts.getConfigFileParsingDiagnostics(parsed!).find(isDamaging);
  return {
    path,
    // Without this option, a program would leave the components out.
    options: { ...parsed?.options, allowNonTsExtensions: true },
    fileNames: parsed?.fileNames ?? [],
    projectReferences: parsed?.projectReferences ?? [],
    damage: error && describeDamage(path, error),
  };
}
