import type { NodeOf } from '../analysis/syntax/ast.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { fileOf } from '../analysis/syntax/source-file.js';
import { indentAt } from './code-style.js';
import { replace, type Edit } from './edit.js';
import { codeEndBefore, codeFrom, isParted } from './expression-code.js';

/** Takes the `catch` off a `try`, and the `try` too when it has no `finally`. Nothing where the code after it is the fallback. */
export function removeCatch(statement: NodeOf<'TryStatement'>): Edit[] | undefined {
  const { block, handler, finalizer, parent } = statement;
  const file = fileOf(statement);
  const isFollowed = !/^[}]?$/.test(file.text[codeFrom(file, statement.range[1])] ?? '');
  if (isFollowed && /^(Return|Break|Continue)Statement$/.test(block.body.at(-1)?.type ?? '')) return undefined;
  if (finalizer) {
    const start = file.text.slice(0, handler!.range[0]).replace(/[ \t]+$/, '').length;
    return [replace([start, handler!.range[1]], '')];
  }
  // The braces stay where they give names a scope, hold the body of a loop, or surround text that must not be indented anew.
  const needsBraces =
    // Without the braces, an open-ended statement would run into its neighbour.
    (isFollowed &&
      file.text[block.body.at(-1)!.range[1] - 1] !== ';' &&
      !/^[ \t]*\r?\n\s*[\w$;#]/.test(file.text.slice(statement.range[1], parent.range[1]))) ||
    !isParted(file, codeEndBefore(file, statement.range[0]), block.body[0]!.range[0]) ||
    (parent.type !== 'BlockStatement' && parent.type !== 'Program') ||
    block.body.some(({ type }) => type.endsWith('Declaration')) ||
    nodesIn(block, 'TemplateLiteral').some(({ loc }) => loc.start.line !== loc.end.line) ||
    /\/\/.*\s*\}$/.test(file.text.slice(...block.range));
  const text = file.text.slice(...block.range);
  if (needsBraces) return [replace(statement, text)];
  const [outer, inner] = [indentAt(file, statement.range[0]), indentAt(file, block.body[0]!.range[0])];
  return [replace(statement, text.slice(1, -1).trim().replaceAll(`\n${inner}`, `\n${outer}`))];
}
