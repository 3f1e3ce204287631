// Events that are functions, as in `editor.onDidChange(listener)`. The name does not say that there is a handle to keep.
import { addTo, lazy } from '../lazy.js';
import { isFunction, lastName, outermost, receiverOf, unwrap, type Call, type FunctionNode } from '../syntax/ast.js';
import { callsNamed } from '../syntax/calls.js';
import type { SourceFile } from '../syntax/source-file.js';
import { isBindCall } from './handlers.js';
import { fieldNameOf, isSelf } from './spelling.js';
import { runnerOf } from './teardowns.js';

/** The call that files a handle for disposal: `this.disposables.push(handle)`, `this._register(handle)`. */
function filingOf(start: Call): Call | undefined {
  const filing = outermost(start).parent!;
  if (filing.type !== 'CallExpression' || !filing.arguments.includes(outermost(start) as Call)) return undefined;
  const [name, holder] = [lastName(filing.callee) ?? '', receiverOf(filing)];
  const isFiled = isSelf(holder)
    ? /^_?register$/.test(name)
    : /^(push|add)$/.test(name) && !!holder && !!fieldNameOf(holder);
  return isFiled ? filing : undefined;
}

/** The calls whose handles are dropped, each with the way in which its function files those of most of the others. */
export const droppedAmongFiledIn = lazy((file: SourceFile): ReadonlyMap<Call, Call> => {
  const byRunner = new Map<FunctionNode | undefined, Call[]>();
  for (const call of callsNamed(file, (name) => name.startsWith('on') && /^on\p{Lu}/u.test(name))) {
    // Further arguments are the listener's `this`, and a list that takes the handle.
    const [listener, , list] = call.arguments;
    if (listener && !list && receiverOf(call) && !isSelf(receiverOf(call)) && isListener(listener))
      addTo(byRunner, runnerOf(call), call);
  }
  const found = new Map<Call, Call>();
  for (const calls of byRunner.values()) {
    const filings = calls.flatMap((call) => filingOf(call) ?? []);
    const dropped = calls.filter((call) => outermost(call).parent!.type === 'ExpressionStatement');
    for (const call of dropped.length <= filings.length ? dropped : []) found.set(call, filings[0]!);
  }
  return found;
});

function isListener(node: Call['arguments'][number]): boolean {
  return isFunction(unwrap(node)) || isBindCall(node) || fieldNameOf(node) !== undefined;
}
