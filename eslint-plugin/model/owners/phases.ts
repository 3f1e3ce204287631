import { lazy, memoized } from '../../analysis/lazy.js';
import type { FunctionNode } from '../../analysis/syntax/ast.js';
import { functionName } from '../../analysis/syntax/function-name.js';
import { fileOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import type { Names, PhaseApi } from '../../apis/schema.js';
import { isAmong, isListedName } from '../api-lookup.js';
import { bareName, wordsOf } from '../names.js';
import type { Vocabulary } from '../vocabulary.js';

// What the names of methods say of an object's life, going by the `phases` of the API models.

const phasesIn = lazy(({ apis }: Vocabulary): readonly PhaseApi[] => apis.flatMap(({ phases = [] }) => phases));

export function isTeardownName(name: string, { vocabulary: { teardowns } }: SourceFile): boolean {
  // No host calls a private method, so `_onRemove` handles some other thing's event.
  return teardowns.includes(name) || (!/^_*on/.test(name) && teardowns.includes(bareName(name)));
}

/** For a teardown that is an ordinary command too, the names of the methods that undo it, as `start` undoes `stop`. */
export function openersOf(teardown: string, { vocabulary }: SourceFile): Names | undefined {
  const phase = phasesIn(vocabulary).find(({ end }) => end.includes(bareName(teardown)));
  return phase?.kind === 'stop' ? (phase.start ?? []) : undefined;
}

export function endsForGood(name: string, file: SourceFile): boolean {
  return isTeardownName(name, file) && !openersOf(name, file)?.length;
}

/** Whether a method is one with which an object is put to work on something: `attach`, `addTo`, `onAdd`, `init`. */
export function isOpenerName(name: string | undefined, { vocabulary }: SourceFile): boolean {
  return phasesIn(vocabulary).some(({ start }) => isAmong(start, bareName(name ?? '')));
}

/** One half of a pair of names that differ in a verb, as `wasShown` and `willHide` do. */
export interface VerbRole {
  /** The same for both halves. */
  readonly pair: string;
  readonly undoes: boolean;
  /** Whether the undoing half promises that its object stops listening. */
  readonly isSwitch: boolean;
}

const rolesIn = lazy((vocabulary: Vocabulary) => {
  const verbs = phasesIn(vocabulary).filter(({ kind }) => kind.endsWith('verb'));
  const [auxiliaries, nouns] = (['auxiliaries', 'listenerNouns'] as const).map((list) =>
    vocabulary.apis.flatMap((model) => model[list] ?? []),
  );
  return memoized((name): VerbRole | undefined => {
    const words = wordsOf(name).filter((word) => !isAmong(auxiliaries, word));
    for (const [at, word] of words.entries()) {
      const verb = verbs.find(({ start, end }) => isAmong(start, word) || isAmong(end, word));
      if (!verb) continue;
      const isSwitch = verb.kind === 'verb' || isAmong(nouns, words.at(-1));
      return { pair: words.with(at, String(verbs.indexOf(verb))).join(), undoes: isAmong(verb.end, word), isSwitch };
    }
    return undefined;
  });
});

export function verbRoleOf(fn: FunctionNode | undefined): VerbRole | undefined {
  const name = fn && functionName(fn);
  return name ? rolesIn(fileOf(fn).vocabulary)(name) : undefined;
}

/** Whether the second function is named as the opposite of the first, and is a switch or is told what goes. */
export function areOpposites(opener: FunctionNode | undefined, closer: FunctionNode | undefined): boolean {
  const [first, second] = [verbRoleOf(opener), verbRoleOf(closer)];
  if (first?.undoes !== false || !second?.undoes || first.pair !== second.pair) return false;
  return second.isSwitch || closer!.params.length > 0;
}

/** Whether a function's name says that it stops listening: `unbind`, `removeEvents`, `disable`. */
export function isNamedToUndo(fn: FunctionNode | undefined): boolean {
  const role = verbRoleOf(fn);
  return !!role?.undoes && role.isSwitch;
}

/** Whether a function that cannot be followed is named as one that ends something, or clears it of listeners. */
export function isNamedToEnd(name: string | undefined, file: SourceFile): boolean {
  return (
    name !== undefined &&
    (isTeardownName(name, file) || isListedName('ends', name, file) || isListedName('clears', name, file))
  );
}
