import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The comments at the top of a file, which is where Flow looks for its pragma. */
const HEADER = /^(?:#!.*)?(?:\s+|\/\/.*|\/\*[^]*?\*\/|(['"])use strict\1;?)*/;

function hasFlowConfig(folder: string): boolean {
  return existsSync(join(folder, '.flowconfig')) || (dirname(folder) !== folder && hasFlowConfig(dirname(folder)));
}

/** What to add to the syntax error of a JavaScript file that Flow has a claim on. */
export function flowHint(path: string, text: string): string {
  const hasPragma = /@(no)?flow\b/.test(HEADER.exec(text)![0]);
  if (!hasPragma && !hasFlowConfig(dirname(path))) return '';
  return (
    ` The ${hasPragma ? 'file' : 'project'} uses Flow, whose syntax this command does not read: ` +
    "run the rules in ESLint with Babel's or Hermes' parser, or skip the file with --ignore-pattern."
  );
}
