import { placeOf } from '../../analysis/flow/places.js';
import { assignmentsTo } from '../../analysis/flow/values.js';
import { contains, type Node } from '../../analysis/syntax/ast.js';
import { valueOf } from '../../analysis/syntax/bindings.js';
import { beanRule, type Finding } from '../../bean-rule.js';
import type { ListenerCall } from '../../checks/listeners/calls/listener-calls.js';
import { compare } from '../../checks/listeners/calls/matching.js';
import { isNotRestarted } from '../../checks/listeners/lifetimes/run-once.js';
import { listeningOwnersIn } from '../../checks/listeners/lifetimes/starts.js';
import { ownMismatchesOf, type Mismatch } from '../../checks/listeners/removals/mismatches.js';
import { correctRemoval } from '../../fixes/listeners/correct-removal.js';
import { mayBeEmpty, restate } from '../../fixes/listeners/restate.js';
import type { Owner } from '../../model/owners/owners.js';
import { MOST_EDITED } from './leak-findings.js';
import { eventLabel, handlerLabel, lineOf, listenerLabel, quoted, targetLabel } from './wording.js';

const messages = {
  fresh:
    'This is a new function, not the one that {{line}} adds, so {{listener}} stays on {{target}}. Keep one function and use it on both sides.{{flag}}',
  freshAlone:
    'This is a new function, which cannot have been added, so nothing is removed. Keep the function that is added, and pass that.',
  neverAdded: '{{removed}} takes itself off here, but nothing adds it, so it never runs. Add it as a listener.',
  event:
    'This removes {{removed}}, but {{line}} adds the handler for {{added}}, so it stays on {{target}}. Remove the same event.{{flag}}',
  target:
    'This removes {{listener}} from {{removed}}, but {{line}} adds it to {{added}}, where it stays. Remove it from there.{{flag}}',
  handler:
    'This removes {{removed}}, but {{line}} adds {{added}} as {{listener}}, so that stays on {{target}}. Remove the same function.{{flag}}',
  capture:
    'This removes {{listener}} {{removed}} capture, but {{line}} adds it {{added}} capture, so it stays on {{target}}. Pass the same flag.',
  argument:
    '{{method}}() needs the event and the handler, so {{listener}} from {{line}} stays on {{target}}. Pass both.',
  addsAgain:
    'This adds {{listener}} from {{line}} again where it should be removed, so it stays on {{target}}. Call {{remover}}().',
  replaced:
    '{{removed}} is given a new function on {{causeLine}}, so this cannot remove the one that {{line}} added to {{target}} before. Bind it once, in the constructor.',
  remade:
    '{{removed}} is made anew on {{causeLine}} at each call, so this cannot remove the one that {{line}} added in an earlier call, which stays on {{target}}. Keep the function between calls.',
  cleared:
    '`{{cause}}` on {{causeLine}} runs first, so {{listener}} from {{line}} is not removed. Clear it after the removal.',
  context:
    'This passes no context, but {{line}} connects the slot with `this`, so it stays on {{target}}. Pass the same context.',
  detached:
    'The element has left the tree by now, so {{target}} is no longer what {{line}} added {{listener}} to, and it stays there. Keep the target in a field when adding.',
  newQuery:
    'matchMedia() gives a new object each time, so {{listener}} stays on the one that {{line}} used. Keep that one, and remove the listener from it.',
  newTarget:
    '{{target}} is replaced on {{causeLine}} first, so this removes {{listener}} from the new one, and it stays on the old. Remove it before the assignment.',
  guarded:
    'This never runs, because the test `{{cause}}` on {{causeLine}} always keeps it out, so {{listener}} from {{line}} stays on {{target}}. Correct the test.',
  atOnce:
    'This removes {{listener}} from {{line}} at once, not when the effect ends. Return a function that removes it.',
  unreturned:
    'The effect does not return this cleanup, so {{listener}} from {{line}} stays on {{target}}. Return it from the effect itself.',
  asyncEffect:
    'An async effect returns a promise, so this cleanup never runs and {{listener}} from {{line}} stays on {{target}}. Move the async work into a function inside the effect.',
  ignoredCleanup:
    'The hook ignores what its callback returns, so this cleanup never runs and {{listener}} from {{line}} stays on {{target}}. Give it to the unmount hook.',
  result:
    '{{removed}} holds what {{line}} returns, which is nothing, so {{listener}} stays on {{target}}. Store the handler, and remove that.',
  otherContext:
    'This passes a context, but {{line}} adds {{listener}} without one, so it stays on {{target}}. Pass the same context on both sides.',
  incoming:
    'This removes {{listener}} from the incoming {{target}}, so it stays on {{cause}}, which is being replaced. Remove it from there.',
  addsAtEnd:
    'This adds {{listener}} to {{target}} as its owner ends, and nothing removes it. Call {{remover}}(), or delete the line.',
  dropContext: 'Drop the context from the removal.',
  useOutgoing: 'Remove the listener from {{cause}} instead.',
  registerCleanup: 'Give the cleanup to the unmount hook.',
  completeRemoval: 'Store the handler, and pass it to the removal.',
  useSameHandler: 'Use the same function on both sides.',
  useSameCapture: 'Pass the same capture flag.',
  passContext: 'Pass `this` as the context.',
  useSameEvent: 'Change the event of this removal to {{added}}.',
  useSameTarget: 'Change the target of this removal to {{added}}.',
  callRemover: 'Change this call to {{remover}}().',
  clearAfterwards: 'Move `{{cause}}` after the removal.',
  invertTest: 'Invert the test.',
  matchAdd: 'Make the removal match. The add runs only once, so nothing will put the listener back.',
  returnFunction: 'Return a function that removes it.',
};

type Id = keyof typeof messages;

/** A fault with no suggestion here has one right fix, which is a fix, or none. */
const SUGGESTIONS: Partial<Record<Mismatch['fault'], Id>> = {
  fresh: 'useSameHandler',
  handler: 'useSameHandler',
  event: 'useSameEvent',
  target: 'useSameTarget',
  context: 'passContext',
  addsAgain: 'callRemover',
  cleared: 'clearAfterwards',
  guarded: 'invertTest',
  atOnce: 'returnFunction',
  unreturned: 'returnFunction',
  otherContext: 'dropContext',
  incoming: 'useOutgoing',
  ignoredCleanup: 'registerCleanup',
};

/** Whether a removal can be completed with names that surely mean there what they do at the add. */
function isPlainCompletion(owner: Owner, { handler, event }: ListenerCall, { site }: ListenerCall): boolean {
  const name = handler!.kind === 'named' ? restate(owner, handler!.node, site) : undefined;
  return (
    name !== undefined &&
    event?.kind !== 'variable' &&
    !mayBeEmpty(owner, name) &&
    assignmentsTo(owner.unit, placeOf(handler!.node)).length <= 1
  );
}

function suggestionFor(owner: Owner, { fault, removal }: Mismatch, add: ListenerCall): Id | undefined {
  if (SUGGESTIONS[fault]) return SUGGESTIONS[fault];
  // A removal that begins to work would end for good what is added only once.
  if (isNotRestarted(owner, add.site)) return 'matchAdd';
  if (fault === 'argument' && !isPlainCompletion(owner, add, removal)) return 'completeRemoval';
  return fault === 'capture' && compare(owner, 'target', add, removal) !== 'same' ? 'useSameCapture' : undefined;
}

function culpritOf({ fault, removal: { operands, site, event } }: Mismatch): Node {
  const { handler, target, extra } = operands;
  const parts: Partial<Record<Mismatch['fault'], Node>> = {
    fresh: handler,
    handler,
    replaced: handler,
    remade: handler,
    event: event?.node && contains(site, event.node) ? event.node : operands.event,
    target,
    detached: target,
    newQuery: target,
    newTarget: target,
    incoming: target,
    result: handler,
    otherContext: extra,
    capture: extra,
  };
  const part = parts[fault];
  return part && contains(site, part) ? part : site;
}

function findingFor(owner: Owner, mismatch: Mismatch, hasEdits: boolean): Finding<Id> {
  const { fault, add, removal, cause } = mismatch;
  const at = culpritOf(mismatch);
  if (fault === 'addsAtEnd')
    return {
      at,
      messageId: fault,
      data: {
        listener: listenerLabel([removal]),
        target: targetLabel(owner, removal),
        remover: removal.method.remover,
      },
    };
  if (!add) {
    const { kind, node } = removal.handler!;
    return kind === 'named' && contains(valueOf(node), removal.site)
      ? { at, messageId: 'neverAdded', data: { removed: quoted(node) } }
      : { at, messageId: 'freshAlone' };
  }
  const [added, removed] = [add, removal].map((call) => {
    if (fault === 'event') return eventLabel(call);
    if (fault === 'capture') return call.options.capture ? 'with' : 'without';
    if (fault === 'target') return targetLabel(owner, call);
    return call.handler ? handlerLabel(call.handler.node) : '';
  }) as [string, string];
  const data = {
    added,
    removed,
    line: lineOf(add.site, at),
    listener: listenerLabel([add]),
    target: targetLabel(owner, add),
    remover: add.method.remover,
    method: removal.method.name,
    flag: compare(owner, 'capture', add, removal) === 'different' ? ' The capture flag must match too.' : '',
    ...(cause && { cause: quoted(cause), causeLine: lineOf(cause, at) }),
  };
  const edits = hasEdits ? correctRemoval(owner, mismatch) : undefined;
  const suggestion = edits && suggestionFor(owner, mismatch, add);
  return {
    at,
    messageId: fault,
    data:
      added === removed && (fault === 'handler' || fault === 'target')
        ? { ...data, added: `a different ${added}` }
        : data,
    related: [
      { at: add.site, label: 'The listener is added here.' },
      ...(cause ? [{ at: cause, label: 'This defeats the removal.' }] : []),
    ],
    ...(edits && (suggestion ? { suggest: [{ messageId: suggestion, data, edits }] } : { fix: edits })),
  };
}

export default beanRule({
  name: 'matching-listener-removal',
  meta: {
    family: 'listeners',
    recommended: true,
    description: 'Require the removal of a listener to match the call that added it',
    fixable: true,
    hasSuggestions: true,
    messages,
  },
  *checkFile(file) {
    let count = 0;
    for (const owner of listeningOwnersIn(file))
      for (const mismatch of ownMismatchesOf(owner)) yield findingFor(owner, mismatch, count++ < MOST_EDITED);
  },
});
