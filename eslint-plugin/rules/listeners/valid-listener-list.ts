import { lastName, unwrap } from '../../analysis/syntax/ast.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { beanRule } from '../../bean-rule.js';
import { splicesWhileFiring, unsafeFiringsOf, type Firing } from '../../checks/listeners/sources/firing.js';
import { overwrittenSlot, pairsOf } from '../../checks/listeners/sources/method-pairs.js';
import { faultAgainst, faultsIn, removersOf } from '../../checks/listeners/sources/remover-faults.js';
import type { Edit } from '../../fixes/edit.js';
import { fireOverCopy, refuseSecondListener } from '../../fixes/listener-list-fixes.js';
import { mendRemover } from '../../fixes/remover-fixes.js';
import { sourcesOf, withInherited } from '../../model/event-sources.js';
import { suspectsOption } from '../suspects.js';

/** Two counting loops in one block would each declare the same copy, so only the first of those is mended. */
function fireAllOverCopies(firings: readonly Firing[]): Edit[] | undefined {
  const byPlace = new Map(
    firings
      .toReversed()
      .map((firing) => [firing.loop.type === 'ForStatement' ? firing.loop.parent : firing.loop, firing]),
  );
  const fixes = [...byPlace.values()].map(fireOverCopy);
  return fixes.every((edits) => edits !== undefined) ? fixes.flat() : undefined;
}

/** A remover's label at the start of a sentence. A name keeps its case. */
function asSubject(label: string): string {
  return label.replace(/^the /, 'The ');
}

export default beanRule({
  name: 'valid-listener-list',
  meta: {
    family: 'listeners',
    recommended: true,
    judges: true,
    description: 'Require an event source to remove the right listener, and to lose none while it fires or adds',
    hasSuggestions: true,
    ...suspectsOption(
      'Also report a list of hooks or observing objects that is spliced in place, though none may ever remove itself.',
    ),
    messages: {
      discardedCopy:
        '{{method}}() leaves {{list}} as it is, and {{remover}} drops the copy, so the listener is never removed. {{advice}}.',
      invertedFilter:
        '{{subject}} keeps only the listener that it should remove, and drops all the others from {{list}}. Compare with !==.',
      spliceWithoutCount:
        'splice() without a count also removes every later listener from {{list}}. Pass 1 as the count in {{remover}}.',
      spliceOfNothing: 'splice() with a count of 0 removes nothing from {{list}}. Pass 1 as the count in {{remover}}.',
      uncheckedIndex:
        'When the listener is not in {{list}} its index is -1, and {{remover}} removes the last listener instead. Check for -1 first.',
      admitsMiss:
        'This check lets -1 through, so {{remover}} removes the last listener from {{list}} when its own is not there. Compare with -1.',
      skipsFirst:
        'This check shuts out index 0, so {{remover}} can never remove the first listener of {{list}}. Compare with -1.',
      listenerAsIndex:
        'splice() takes an index, and a listener counts as 0, so {{remover}} removes the first listener of {{list}}. Look up the index first.',
      entryAsIndex:
        'find() gives the entry and not its index, so {{remover}} removes the first listener of {{list}}. Use findIndex(), and check for -1.',
      removesEnd:
        '{{subject}} ignores its listener, and {{method}}() removes whichever is at that end of {{list}}. Remove the one that is passed.',
      removesAll:
        '{{subject}} ignores its listener, and {{method}}() on {{list}} removes all the others with it. Remove the one that is passed.',
      staleIndex:
        'This index is from when the listener was added, so once an earlier one has left {{list}}, {{remover}} removes another. Look the index up here.',
      keepsRemoved:
        'splice() gives back what it takes out, so {{list}} is left with only the removed listener. Do not assign the result.',
      splicedInLoop:
        'This shortens {{list}} under the loop that fires it, so the next listener is skipped. Remove the entry after the loop.',
      addsAgain: '{{subject}} adds the listener to {{list}} instead of removing it. Remove it.',
      wrongList:
        '{{subject}} looks in {{list}}, but the listener was put in {{kept}}, so it is never removed. Use {{kept}}.',
      wrapperKept:
        '{{subject}} looks for the listener itself, but {{list}} holds a wrapper around it, so it is never found. Keep the listener with its wrapper and compare that.',
      firedLive:
        '{{subject}} splices {{list}} in place, so a listener that removes itself here makes the next one be skipped. Fire over a copy.',
      slotOverwritten:
        '{{adder}}() has one slot, {{slot}}, so a second listener silently replaces the first. Refuse it, or keep a list.',
      useSplice: 'Call splice() instead of {{method}}().',
      keepResult: 'Assign the result to {{list}}.',
      invert: 'Keep the listeners that differ from this one.',
      removeOne: 'Pass 1 as the count.',
      dropAssignment: 'Call splice() without assigning its result.',
      checkIndex: 'Splice only when the index is not -1.',
      lookUpIndex: 'Look up the index with indexOf().',
      useDelete: 'Call delete() instead of add().',
      useOwnList: 'Remove the listener from {{kept}}.',
      fireOverCopy: 'Fire over a copy of the list.',
      refuseSecond: 'Throw a TooManyListenersError when the slot is taken.',
    },
  },
  *checkFile(file, { suspects }) {
    for (const [source, own] of sourcesOf(file)) {
      const pairs = pairsOf(own);
      const faults = [
        ...removersOf(own).flatMap((remover) => faultsIn(remover).map((fault) => ({ fault, remover: remover.label }))),
        ...pairs.flatMap(([adder, remover]) => {
          const fault = faultAgainst(adder, remover, own);
          return fault ? { fault, remover: `${remover.name}()` } : [];
        }),
      ];
      for (const { fault, remover } of faults) {
        const kept = 'keeping' in fault ? fault.keeping : undefined;
        const mended = mendRemover(fault);
        const data = {
          remover,
          subject: asSubject(remover),
          list: textOf(unwrap(fault.list)),
          method: lastName(fault.call.callee)!,
          advice: lastName(fault.call.callee) === 'slice' ? 'Use splice()' : 'Keep the result',
          kept: kept ? textOf(kept.place) : '',
        };
        yield {
          at: 'condition' in fault ? fault.condition.test : fault.call,
          messageId: fault.kind,
          data,
          suggest: [mended && { messageId: mended.change, data, edits: mended.edits }],
          related: kept && [{ at: kept.node, label: 'The listener is kept here.' }],
        };
      }

      const paired = new Set(pairs.map(([adder]) => adder));
      for (const adder of own.adders) {
        const slot = overwrittenSlot(adder, paired.has(adder));
        if (!slot) continue;
        const edits = refuseSecondListener(slot);
        yield {
          at: slot.node,
          messageId: 'slotOverwritten',
          data: { adder: adder.name, slot: textOf(slot.place) },
          suggest: [edits && { messageId: 'refuseSecond', edits }],
        };
      }

      for (const { splice, list } of splicesWhileFiring(own))
        yield { at: splice, messageId: 'splicedInLoop', data: { list: textOf(unwrap(list)) } };

      for (const firing of unsafeFiringsOf(own, withInherited(source, own), suspects)) {
        const edits = fireAllOverCopies([firing, ...firing.others]);
        yield {
          at: firing.lists[0]!,
          messageId: 'firedLive',
          data: { subject: asSubject(firing.remover.label), list: textOf(unwrap(firing.lists[0]!)) },
          suggest: [edits && { messageId: 'fireOverCopy', edits }],
          related: [
            { at: firing.splice, label: 'The list is spliced here.' },
            ...firing.others.map(({ lists }) => ({ at: lists[0]!, label: 'It is fired here too.' })),
          ],
        };
      }
    }
  },
});
