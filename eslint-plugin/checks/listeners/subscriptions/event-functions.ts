// Events that are functions, as in `editor.onDidChange(listener)`. The name does not say that there is a handle to keep.
import { addTo, lazy } from '../../../analysis/lazy.js';
import { lastName, outermost, receiverOf, type Call, type FunctionNode } from '../../../analysis/syntax/ast.js';
import { callsNamed } from '../../../analysis/syntax/calls.js';
import { textOf, type SourceFile } from '../../../analysis/syntax/source-file.js';
import { looksLikeFunction } from './handlers.js';
import { isFinalEvent } from './lifecycle-names.js';
import { ownerOf } from './owners.js';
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

/** Whether a call adds a listener that nothing else in it could end, for an event that comes again and again. */
function listensForGood(call: Call): boolean {
  const [listener, ...rest] = call.arguments;
  const event = lastName(call.callee)!.replace(/^on(Did|Will)?/, '');
  if (!listener || !rest.every(isSelf) || isFinalEvent(event) || /(Ready|Load(ed)?|Init\w*)$|^Cancel/.test(event))
    return false;
  // A callback among the props is called, and not listened to.
  if (lastName(receiverOf(call)!) === 'props') return false;
  const owner = ownerOf(call);
  const remover = `.off${lastName(call.callee)!.slice(2)}(`;
  return looksLikeFunction(owner, listener) && !owner.scope.some((part) => textOf(part).includes(remover));
}

/** The calls whose handles are dropped, each with the calls by which its function files at least as many others. */
export const droppedAmongFiledIn = lazy((file: SourceFile): ReadonlyMap<Call, readonly Call[]> => {
  const byRunner = new Map<FunctionNode | undefined, Call[]>();
  for (const call of callsNamed(file, (name) => name.startsWith('on') && /^on\p{Lu}/u.test(name)))
    if (receiverOf(call) && !isSelf(receiverOf(call))) addTo(byRunner, runnerOf(call), call);
  const found = new Map<Call, readonly Call[]>();
  for (const calls of byRunner.values()) {
    const filings = calls.flatMap((call) => filingOf(call) ?? []);
    const isDropped = (call: Call): boolean => outermost(call).parent!.type === 'ExpressionStatement';
    const dropped = filings.length > 0 ? calls.filter(isDropped).filter(listensForGood) : [];
    for (const call of dropped.length <= filings.length ? dropped : []) found.set(call, filings);
  }
  return found;
});
