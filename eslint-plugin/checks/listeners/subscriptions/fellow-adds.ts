// What becomes of the other listeners that a function adds can show that one was forgotten.
import { lazy } from '../../../analysis/lazy.js';
import { lastName, type FunctionNode } from '../../../analysis/syntax/ast.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { isIncidentalName } from '../../../model/incidental-names.js';
import { bareName } from '../../../model/names.js';
import { valuesIn } from './flows.js';
import type { ListenerCall } from './listener-calls.js';
import type { Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { isEndedByTarget } from './shared-life.js';
import { isComponent, runnerOf, runsAtTeardown } from './teardowns.js';

function keyOf({ site }: ListenerCall, thing: string | undefined): string {
  return `${runnerOf(site)?.range[0]} ${thing}`;
}

export function isDragEnd({ event }: ListenerCall): boolean {
  return /^((mouse|pointer)up|(touch|drag)end|(pointer|touch)cancel)$/.test(event?.key ?? '');
}

function startsDrag(fn: FunctionNode | undefined): boolean {
  const name = bareName((fn && functionName(fn)) ?? '');
  return /((mouse|pointer)down|(touch|drag|resize)start|grab)(handler)?$|^(start|begin)(drag|move|resiz)/i.test(name);
}

/** The names of the handlers that wait for a drag's end, each with the function that adds it and its target. */
const dragEndsOf = lazy((owner: Owner): ReadonlySet<string> => {
  const ends = pairingOf(owner).adds.filter((add) => isDragEnd(add) && startsDrag(runnerOf(add.site)));
  return new Set(ends.map((add) => keyOf(add, `${add.target.spelling} ${lastName(add.handler!.node)}`)));
});

/** Whether a function ends the drag that an add is made for: one that follows its moves, or waits for its end. */
export function endsDragOf(owner: Owner, add: ListenerCall, fn: FunctionNode | undefined): boolean {
  const name = fn && functionName(fn);
  if (!name || !(isDragEnd(add) || /^(mouse|pointer|touch)move$/.test(add.event?.key ?? ''))) return false;
  return dragEndsOf(owner).has(keyOf(add, `${add.target.spelling} ${name}`));
}

/** The fields on one of whose parts a function adds a listener that the teardown removes. What surrounds a thing is no part of it. */
const wholesLeftAtTeardown = lazy((owner: Owner): ReadonlySet<string> => {
  const { adds, surePartnersOf } = pairingOf(owner);
  const keys = adds.flatMap((add) => {
    const [, whole, part] = /^(this\.[^.]+)\.([^.]+)$/.exec(add.target.spelling ?? '') ?? [];
    if (!part || isIncidentalName(part) || /^(root|defaultView|win)/.test(part)) return [];
    return surePartnersOf(add).some(({ site }) => runsAtTeardown(owner, site)) ? keyOf(add, whole) : [];
  });
  return new Set(keys);
});

/** Whether a plain object takes care to leave a part of a target, as `this.app.systems` of `this.app`, and so knows that it goes on. */
export function isPartLeftAtTeardown(owner: Owner, add: ListenerCall): boolean {
  if (add.handler!.kind !== 'named' || isComponent(owner)) return false;
  if (!wholesLeftAtTeardown(owner).has(keyOf(add, add.target.spelling)) || isEndedByTarget(owner, add)) return false;
  // What a call has given may have been made for the owner.
  return valuesIn(owner, add.target.spelling!).every(({ type }) => type !== 'CallExpression');
}
