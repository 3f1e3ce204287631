// An accessor that forwards under another name may be an alias, unless its class shows that the two names differ in sense.
import type { Bean } from '../../analysis/classes/bean.js';
import { lazy } from '../../analysis/lazy.js';
import { coreOf, halvesOf, type Half } from '../../model/halves.js';
import { wordsOf } from '../../model/names.js';
import { slotsOf, type Slot } from './slots.js';

/** The place of the one word in which two names differ. */
function contrastIn(first: readonly string[], second: readonly string[]): number | undefined {
  const places = first.flatMap((word, at) => (word === second[at] ? [] : at));
  return first.length === second.length && places.length === 1 ? places[0] : undefined;
}

/** By holder and word, what is around that word in the names that a class forwards unchanged: `min,*` for `minWidth`. */
const framesIn = lazy((bean: Bean): ReadonlyMap<string, ReadonlySet<string>> => {
  const byWord = new Map<string, Set<string>>();
  for (const half of halvesOf(bean))
    for (const { holder, key } of slotsOf(half)) {
      const words = coreOf(key) === half.core ? wordsOf(key) : [];
      for (const [at, word] of words.entries()) {
        const id = `${holder} ${word}`;
        byWord.set(id, (byWord.get(id) ?? new Set<string>()).add(frameOf(words, at)));
      }
    }
  return byWord;
});

function frameOf(words: readonly string[], at: number): string {
  return words.with(at, '*').join();
}

/** Whether a slot and a property are told apart by two others: `maxHeight` and `maxWidth` by `height` and `width`. */
export function areToldApart({ holder, key }: Slot, { member, property }: Half): boolean {
  const [used, meant] = [wordsOf(key), wordsOf(property)];
  const at = contrastIn(used, meant);
  if (at === undefined) return false;
  const [theirs, ours] = [used, meant].map((words) => framesIn(member.bean).get(`${holder} ${words[at]}`));
  for (const frame of ours ?? []) if (theirs?.has(frame) && frame !== frameOf(meant, at)) return true;
  return false;
}
