import type { NodeOf } from '../analysis/syntax/ast.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { fileOf } from '../analysis/syntax/source-file.js';
import { indentAt } from './code-style.js';
import { replace, type Edit } from './edit.js';

/** Takes the `catch` off a `try`, and the `try` too when it has no `finally`. */
export function removeCatch(statement: NodeOf<'TryStatement'>): Edit[] {
  const { block, handler, finalizer, parent } = statement;
  const file = fileOf(statement);
  if (finalizer) {
    const start = file.text.slice(0, handler!.range[0]).replace(/[ \t]+$/, '').length;
    return [replace([start, handler!.range[1]], '')];
  }
  // The braces stay where they give names a scope, hold the body of a loop, or surround text that must not be indented anew.
  const needsBraces =
    (parent.type !== 'BlockStatement' && parent.type !== 'Program') ||
    block.body.some(({ type }) => type.endsWith('Declaration')) ||
    nodesIn(block, 'TemplateLiteral').some(({ loc }) => loc.start.line !== loc.end.line) ||
    /\/\/.*\s*\}$/.test(file.text.slice(...block.range));
  const text = file.text.slice(...block.range);
  if (needsBraces) return [replace(statement, text)];
  const [outer, inner] = [indentAt(file, statement.range[0]), indentAt(file, block.body[0]!.range[0])];
  return [replace(statement, text.slice(1, -1).trim().replaceAll(`\n${inner}`, `\n${outer}`))];
}
