// Methods whose names say that one undoes the other, as `hide()` undoes `show()`, although neither ends its owner.
import { isOptionalParameter, parametersOf } from '../../../analysis/classes/members.js';
import { lazy, memoized } from '../../../analysis/lazy.js';
import type { FunctionNode, Node } from '../../../analysis/syntax/ast.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { wordsOf } from '../../../model/names.js';
import type { Owner } from './owners.js';
import { runnerOf, type Teardown } from './teardowns.js';

/** Verbs whose opposite promises that its object stops listening. */
const SWITCHES: readonly (readonly [RegExp, RegExp])[] = [
  [/^shown?$/, /^(hide|hidden)$/],
  [/^enabled?$/, /^disabled?$/],
  [/^activated?$/, /^deactivated?$/],
  [/^attach(ed)?$/, /^detach(ed)?$/],
  [/^start$/, /^stop$/],
  [/^register$/, /^(un|de)register$/],
  ...['bind', 'subscribe', 'listen', 'observe', 'watch', 'track', 'hook', 'wire', 'reference'].map(
    (verb) => [new RegExp(`^${verb}$`), new RegExp(`^un${verb}$`)] as const,
  ),
];

/** Verbs whose opposite may be about anything, unless the name also speaks of listeners. */
const CHANGES: readonly (readonly [RegExp, RegExp])[] = [
  [/^(add(ed)?|setup|init(ialize)?|install)$/, /^(removed?|teardown|cleanup|uninit(ialize)?|uninstall)$/],
  [/^open(ed)?$/, /^closed?$/],
  [/^connect(ed)?$/, /^disconnect(ed)?$/],
];

const VERBS = [...SWITCHES, ...CHANGES];
const AUXILIARY = /^(on|was|will|did|before|after|handle)$/;

interface Role {
  /** The same for both names of a pair. */
  readonly key: string;
  readonly undoes: boolean;
  readonly isSwitch: boolean;
}

const roleNamed = memoized((name): Role | undefined => {
  const words = wordsOf(name).filter((word) => !AUXILIARY.test(word));
  for (const [at, word] of words.entries()) {
    const pair = VERBS.findIndex((verbs) => verbs.some((verb) => verb.test(word)));
    if (pair < 0) continue;
    const isSwitch = pair < SWITCHES.length || /^(listeners?|events|handlers|hooks)$/.test(words.at(-1)!);
    return { key: words.with(at, String(pair)).join(), undoes: VERBS[pair]![1].test(word), isSwitch };
  }
  return undefined;
});

function roleOf(fn: FunctionNode | undefined): Role | undefined {
  const name = fn && functionName(fn);
  return name ? roleNamed(name) : undefined;
}

/** Whether the second function is named as the opposite of the first, and is a switch or is told what goes. */
export function areCounterparts(adder: FunctionNode | undefined, remover: FunctionNode | undefined): boolean {
  const [first, second] = [roleOf(adder), roleOf(remover)];
  if (first?.undoes !== false || !second?.undoes || first.key !== second.key) return false;
  return second.isSwitch || remover!.params.length > 0;
}

/** The methods that switch off all of something. One that needs an argument may leave the rest going. */
const switchesOffIn = lazy((owner: Owner): ReadonlyMap<string, Omit<Teardown, 'openers'>> => {
  const entries = [...owner.methods].flatMap(([name, fn]) => {
    const role = roleNamed(name);
    const isWhole = role?.undoes && role.isSwitch && parametersOf(fn).every(isOptionalParameter);
    return isWhole ? [[role.key, { label: `${name}()`, fn }] as const] : [];
  });
  return new Map(entries);
});

export function switchesOff(owner: Owner, fn: FunctionNode): boolean {
  const role = roleOf(fn);
  return !!role?.undoes && switchesOffIn(owner).get(role.key)?.fn === fn;
}

/** The method that switches off what a node's own method switches on: `disable()` for a node in `enable()`. */
export function switchOffFor(owner: Owner, start: Node): Teardown | undefined {
  const opener = runnerOf(start);
  const role = roleOf(opener);
  if (!opener || role?.undoes !== false || owner.methods.get(functionName(opener)!) !== opener) return undefined;
  const closer = switchesOffIn(owner).get(role.key);
  return closer && { ...closer, openers: [opener] };
}
