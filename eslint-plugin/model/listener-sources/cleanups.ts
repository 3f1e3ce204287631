// A function that is given to an observable or an effect returns a cleanup, which its host runs just once.
import { enclosingFunction, outermost, type FunctionNode, type Node } from '../syntax/ast.js';
import { bindingOf, readsOf } from '../syntax/bindings.js';
import { nameNodeOf } from '../syntax/function-name.js';
import { ownNodesIn, resultsOf } from '../syntax/node-index.js';

/** Whether a name is called in the cleanup of an inline callback, with what that callback has passed to another call. */
function undoesInCleanup(name: Node): boolean {
  const call = name.parent!;
  const cleanup = enclosingFunction(call);
  const start = cleanup && enclosingFunction(cleanup);
  if (call.type !== 'CallExpression' || call.callee !== name || !start) return false;
  const host = outermost(start).parent!;
  const isCallback = 'arguments' in host && host.arguments.some((argument) => argument === outermost(start));
  const listener = call.arguments[0] && bindingOf(call.arguments[0]);
  if (!isCallback || !listener || !resultsOf(start).includes(cleanup)) return false;
  return ownNodesIn(start, 'CallExpression').some((add) => add.arguments.some((it) => bindingOf(it) === listener));
}

/** Whether a remover is a local function that only such cleanups call, so that its listener is always there. */
export function onlyServesCleanups(remover: FunctionNode): boolean {
  const isLocal = remover.type === 'FunctionDeclaration' || remover.parent.type === 'VariableDeclarator';
  const name = isLocal && enclosingFunction(remover) ? nameNodeOf(remover) : undefined;
  const binding = name && bindingOf(name);
  const reads = binding ? readsOf(binding) : [];
  return reads.length > 0 && reads.every(undoesInCleanup);
}
