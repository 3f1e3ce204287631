import type { Node } from '../analysis/syntax/ast.js';
import { fileOf, type SourceFile } from '../analysis/syntax/source-file.js';
import type { Location, Span } from './schema.js';

function spanOf({ loc: { start, end } }: Node): Span {
  return { line: start.line, column: start.column + 1, endLine: end.line, endColumn: end.column + 1 };
}

/** Where a declaration is, as seen from the file that is being described. */
export function locate(home: SourceFile, node: Node, nameNode: Node = node): Location {
  const file = fileOf(node);
  return { ...spanOf(node), name: spanOf(nameNode), ...(file !== home && { file: file.path }) };
}
