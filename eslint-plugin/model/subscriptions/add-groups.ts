// Listeners that one function puts on one thing are meant to go together.
import { addTo, lazy } from '../lazy.js';
import { lastName, type FunctionNode } from '../syntax/ast.js';
import { functionName } from '../syntax/function-name.js';
import { overlap } from './flows.js';
import type { ListenerCall } from './listener-calls.js';
import type { Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { runnerOf, runsAtTeardown } from './teardowns.js';

function keyOf({ site }: ListenerCall, thing: string | undefined): string {
  return `${runnerOf(site)?.range[0]} ${thing}`;
}

/** What one function adds to one target. */
interface Group {
  /** The adds that nothing removes. */
  readonly left: ListenerCall[];
  /** The others, by the function that removes them. */
  readonly undone: Map<FunctionNode | undefined, ListenerCall[]>;
  /** How many more lasting, named listeners are left than are taken off. */
  surplus: number;
}

const groupsOf = lazy((owner: Owner): ReadonlyMap<string, Group> => {
  const { adds, partnersOf } = pairingOf(owner);
  const groups = new Map<string, Group>();
  for (const add of adds) {
    const key = keyOf(add, add.target.spelling);
    const group = groups.get(key) ?? groups.set(key, { left: [], undone: new Map(), surplus: 0 }).get(key)!;
    const removals = partnersOf(add);
    const fromTarget = removals.filter(
      ({ target }) => target.text === add.target.text || overlap(target.names, add.target.names),
    );
    if (removals.length === 0) group.left.push(add);
    for (const remover of new Set(fromTarget.map(({ site }) => runnerOf(site)))) addTo(group.undone, remover, add);
    group.surplus += removals.length > 0 ? -1 : add.handler!.kind === 'fresh' || add.api.once ? 0 : 1;
  }
  return groups;
});

function groupOf(owner: Owner, add: ListenerCall): Group {
  return groupsOf(owner).get(keyOf(add, add.target.spelling))!;
}

/** Whether most of the listeners that are added with this one stay on. */
export function areMostLeft(owner: Owner, add: ListenerCall): boolean {
  return groupOf(owner, add).surplus > 0;
}

/**
 * Whether a function of any name takes off all but one of the listeners that are added with this one. A single
 * removal shows that only where the function is one of those listeners, as the one that ends a drag is.
 */
export function undoesAllButOne(owner: Owner, add: ListenerCall, remover: FunctionNode | undefined): boolean {
  const { left, undone } = groupOf(owner, add);
  const removed = undone.get(remover) ?? [];
  const name = remover && functionName(remover);
  if (left.length !== 1 || removed.length === 0 || name === undefined) return false;
  return removed.length > 1 || [...left, ...removed].some(({ handler }) => lastName(handler!.node) === name);
}

/** `this.app` for `this.app` and `this.app.systems`. */
function wholeOf({ target }: ListenerCall): string | undefined {
  return /^this\.[^.]+/.exec(target.spelling ?? '')?.[0];
}

const wholesLeftAtTeardown = lazy((owner: Owner): ReadonlySet<string> => {
  const { adds, surePartnersOf } = pairingOf(owner);
  const undone = adds.filter(
    (add) => wholeOf(add) && surePartnersOf(add).some(({ site }) => runsAtTeardown(owner, site)),
  );
  return new Set(undone.map((add) => keyOf(add, wholeOf(add))));
});

/** Whether the teardown undoes what the same function adds to another part of the same whole, which so is known to go on. */
export function isWholeLeftAtTeardown(owner: Owner, add: ListenerCall): boolean {
  return add.handler!.kind === 'named' && wholesLeftAtTeardown(owner).has(keyOf(add, wholeOf(add)));
}
