import { dirname } from 'node:path';
import ts from 'typescript';

const byConfig = new Map<string, ts.CompilerOptions>();
const NONE: ts.CompilerOptions = {};

export function syntaxErrorOf({ file, start, messageText }: ts.DiagnosticWithLocation): SyntaxError {
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return new SyntaxError(
    `${file.fileName}:${line + 1}:${character + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
  );
}

function tsconfigOf(path: string): string | undefined {
  return ts.findConfigFile(dirname(path), (file) => ts.sys.fileExists(file));
}

/** The options of the nearest tsconfig.json: the same object for all the files under it. */
export function compilerOptionsOf(path: string): ts.CompilerOptions {
  const config = tsconfigOf(path);
  if (!config) return NONE;
  if (!byConfig.has(config)) {
    const onUnRecoverableConfigFileDiagnostic = ({ messageText }: ts.Diagnostic): never => {
      throw new Error(ts.flattenDiagnosticMessageText(messageText, ' '));
    };
    // Its list of files is of no use here, and takes a search of the disk.
    const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic };
    byConfig.set(config, ts.getParsedCommandLineOfConfigFile(config, undefined, host)?.options ?? NONE);
  }
  return byConfig.get(config)!;
}
