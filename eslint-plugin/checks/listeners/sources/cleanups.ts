// A function that is given to an observable or an effect returns a cleanup, which its host runs just once.
import {
  contains,
  enclosingFunction,
  lastName,
  outermost,
  type FunctionNode,
  type Node,
} from '../../../analysis/syntax/ast.js';
import { bindingOf, readsOf, reassignmentsOf } from '../../../analysis/syntax/bindings.js';
import { nameNodeOf } from '../../../analysis/syntax/function-name.js';
import { ownNodesIn, resultsOf } from '../../../analysis/syntax/node-index.js';
import { textOf } from '../../../analysis/syntax/source-file.js';

const RUNS_CLEANUP_ONCE = /(observable(\.create)?|effect)$/i;

/** Whether a mention of a list takes entries out of it. */
function shrinks({ parent: access }: Node): boolean {
  if (access?.type !== 'MemberExpression') return false;
  const isSet = access.parent.type === 'AssignmentExpression' && access.parent.left === access;
  return isSet || /^(splice|pop|shift)$/.test(lastName(access) ?? '');
}

/** Whether a name is called in such a cleanup, with what the function around that has passed to another call. */
function undoesInCleanup(name: Node): boolean {
  const call = name.parent!;
  const cleanup = enclosingFunction(call);
  const start = cleanup && enclosingFunction(cleanup);
  if (call.type !== 'CallExpression' || call.callee !== name || !start) return false;
  const host = outermost(start).parent!;
  const isCallback = 'callee' in host && RUNS_CLEANUP_ONCE.test(textOf(host.callee));
  const listener = call.arguments[0] && bindingOf(call.arguments[0]);
  if (!isCallback || !listener || !resultsOf(start).includes(cleanup)) return false;
  return ownNodesIn(start, 'CallExpression').some((add) => add.arguments.some((it) => bindingOf(it) === listener));
}

/** Whether a remover is a local function that only such cleanups call, and alone shrinks its list, so that its listener is always there. */
export function onlyServesCleanups(remover: FunctionNode, list: Node): boolean {
  const store = bindingOf(list);
  if (!store || reassignmentsOf(store).length > 0) return false;
  if (readsOf(store).some((read) => shrinks(read) && !contains(remover, read))) return false;
  const isLocal = remover.type === 'FunctionDeclaration' || remover.parent.type === 'VariableDeclarator';
  const name = isLocal && enclosingFunction(remover) ? nameNodeOf(remover) : undefined;
  const binding = name && bindingOf(name);
  const reads = binding ? readsOf(binding) : [];
  return reads.length > 0 && reads.every(undoesInCleanup);
}
