// An accessor that forwards under another name may be an alias, unless its class shows that the two names differ in sense.
import type { Bean } from '../bean.js';
import { addTo, lazy } from '../lazy.js';
import { wordsOf } from '../names.js';
import { coreOf, halvesOf, type Half } from './halves.js';
import { slotsOf, type Slot } from './slots.js';

/** The place of the one word in which two names differ. */
function contrastIn(first: readonly string[], second: readonly string[]): number | undefined {
  const places = first.flatMap((word, at) => (word === second[at] ? [] : at));
  return first.length === second.length && places.length === 1 ? places[0] : undefined;
}

/** The words of each property that a class passes on under its own name, by the object that has it. */
const forwardedIn = lazy((bean: Bean): ReadonlyMap<string, readonly string[][]> => {
  const byHolder = new Map<string, string[][]>();
  for (const half of halvesOf(bean))
    for (const { holder, key } of slotsOf(half)) if (coreOf(key) === half.core) addTo(byHolder, holder, wordsOf(key));
  return byHolder;
});

/** Whether a slot and a property are told apart by two others: `maxHeight` and `maxWidth` by `height` and `width`. */
export function areToldApart({ holder, key }: Slot, { member, property }: Half): boolean {
  const [used, meant] = [wordsOf(key), wordsOf(property)];
  const at = contrastIn(used, meant);
  if (at === undefined) return false;
  const forwarded = forwardedIn(member.bean).get(holder) ?? [];
  const names = new Set(forwarded.map(String));
  return forwarded.some(
    (words) =>
      words.includes(meant[at]!) &&
      names.has(String(words.with(words.indexOf(meant[at]!), used[at]!))) &&
      String(words) !== String(meant),
  );
}
