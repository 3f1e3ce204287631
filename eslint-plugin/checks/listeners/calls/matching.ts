import { isNamed, nameOfPlace, rootBindingOf, THIS } from '../../../analysis/flow/places.js';
import { overlap } from '../../../analysis/flow/values.js';
import { thisKey } from '../../../analysis/syntax/access-path.js';
import { enclosingFunction, lastName, thisScopeOf, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, functionOf, reassignmentsOf, valueOf } from '../../../analysis/syntax/bindings.js';
import { squeezed } from '../../../analysis/syntax/source-file.js';
import { stemOf } from '../../../model/names.js';
import type { Owner } from '../../../model/owners/owners.js';
import { lifetimeOf, outlives } from '../lifetimes/lifetimes.js';
import { isMarked, mayBeOneResult } from './handlers.js';
import { isDomStyle, type ListenerCall } from './listener-calls.js';
import { isPageTarget, targetText, type Target } from './targets.js';

export type Sameness = 'same' | 'maybe' | 'different';

export const ASPECTS = ['target', 'event', 'handler', 'capture'] as const;
export type Aspect = (typeof ASPECTS)[number];

/** Whether a target is known well enough to be told from another: a plain chain of names, of known origin. */
function isSettled(owner: Owner, { aliases, node }: Target): boolean {
  return (
    [...aliases.values()].every((place) => isNamed(place) || !place.parent) && lifetimeOf(owner, node) !== 'unknown'
  );
}

function compareTargets(owner: Owner, a: Target, b: Target): Sameness {
  if (overlap(a.aliases, b.aliases)) return 'same';
  const isOwn = (target: Target): boolean => lifetimeOf(owner, target.node) === 'own';
  const isApart = (own: Target, other: Target): boolean =>
    !isPageTarget(own) &&
    (isPageTarget(other) ? isOwn(own) : own.place === THIS && outlives(lifetimeOf(owner, other.node)));
  if (isApart(a, b) || isApart(b, a)) return 'different';
  // `chart.on(…)` may only pass its listener on to `chart.events`.
  const isPartOf = (part: Target, whole: Target): boolean =>
    !isPageTarget(part) &&
    !isPageTarget(whole) &&
    whole.place !== THIS &&
    whole.aliases.has(part.place.parent?.id ?? '');
  // There are many ways to reach an element's window and document.
  if (isPartOf(a, b) || isPartOf(b, a) || targetText(a) === targetText(b)) return 'maybe';
  const [first, second] = [a, b].map(({ place }) => stemOf(nameOfPlace(place) ?? ''));
  const mayBeGivenTwice = [a, b].some(({ place }) => rootBindingOf(place)?.kind === 'parameter');
  return isSettled(owner, a) &&
    isSettled(owner, b) &&
    first !== second &&
    !(mayBeGivenTwice && !isPageTarget(a) && !isPageTarget(b))
    ? 'different'
    : 'maybe';
}

/** Whether two targets may be one thing by their words: parameters of one name, or variables that start alike. */
export function areNamesakes({ target: a }: ListenerCall, { target: b }: ListenerCall): boolean {
  if (targetText(a) !== targetText(b) || !a.node || !b.node) return targetText(a) === targetText(b);
  const [first, second] = [bindingOf(a.node), bindingOf(b.node)];
  if (first === second || (first?.kind === 'parameter' && second?.kind === 'parameter')) return true;
  return valueOf(a.node).type !== 'Identifier' && squeezed(valueOf(a.node)) === squeezed(valueOf(b.node));
}

function compareEvents({ event: added }: ListenerCall, { event: removed }: ListenerCall): Sameness {
  if (!removed) return 'same';
  if (!added) return removed.kind === 'value' ? 'different' : 'maybe';
  if (added.kind !== removed.kind) return 'maybe';
  if (added.key === removed.key) return 'same';
  if (added.pattern && added.pattern.gaps === removed.pattern?.gaps)
    return added.pattern.texts === removed.pattern.texts ? 'same' : 'different';
  if (added.kind === 'constant') return lastName(added.node!) === lastName(removed.node!) ? 'maybe' : 'different';
  // Some emitters have namespaces, so that `off('.menu')` and `off('click')` both remove `click.menu`.
  const isPart = removed.key.startsWith('.')
    ? added.key.includes(removed.key)
    : added.key.startsWith(`${removed.key}.`);
  return added.kind === 'variable' || isPart ? 'maybe' : 'different';
}

/** In an object literal's method, `this` and `this.changed` may be what other code calls `watcher` and `watcher.changed`. */
function mayBeOwnName(own: Node, other: Node): boolean {
  if (own.type === 'ThisExpression') return thisScopeOf(own)?.parent?.parent === valueOf(other);
  const key = thisKey(own);
  if (key === undefined || other.type !== 'MemberExpression' || thisKey(other) !== undefined) return false;
  return lastName(other) === key && thisScopeOf(own)?.parent?.type === 'Property';
}

/** Whether a function is made in the very call that another is an argument of, and so cannot be that one. */
function isMadeAfter(made: Node, argument: Node): boolean {
  const parameter = bindingOf(argument);
  const fn = parameter?.kind === 'parameter' && reassignmentsOf(parameter).length === 0 ? functionOf(made) : undefined;
  return !!fn && enclosingFunction(fn) === parameter!.declaration && !isMarked(made);
}

function compareHandlers(
  { unit }: Owner,
  { handler: added }: ListenerCall,
  { handler: removed }: ListenerCall,
): Sameness {
  if (!added || !removed || added.node === removed.node || overlap(added.aliases, removed.aliases)) return 'same';
  if (added.kind === 'fresh' || removed.kind === 'fresh') return 'different';
  if (mayBeOwnName(added.node, removed.node) || mayBeOwnName(removed.node, added.node)) return 'maybe';
  if (isMadeAfter(added.node, removed.node)) return 'different';
  if (added.kind === 'variable' || removed.kind === 'variable') return 'maybe';
  return mayBeOneResult(unit, added.node, removed.node) ? 'maybe' : 'different';
}

function compareCaptures({ options: added }: ListenerCall, { options: removed, handler }: ListenerCall): Sameness {
  if (!handler || added.foreign || removed.foreign || added.capture === removed.capture) return 'same';
  return added.capture === undefined || removed.capture === undefined ? 'maybe' : 'different';
}

export function compare(owner: Owner, aspect: Aspect, add: ListenerCall, removal: ListenerCall): Sameness {
  switch (aspect) {
    case 'event':
      return compareEvents(add, removal);
    case 'handler':
      return compareHandlers(owner, add, removal);
    case 'capture':
      return compareCaptures(add, removal);
    case 'target': {
      const sameness = compareTargets(owner, add.target, removal.target);
      if (sameness !== 'maybe') return sameness;
      // An emitter's `off` and the DOM's `addEventListener` are not methods of one object.
      if (isDomStyle(add) !== isDomStyle(removal)) return 'different';
      // Nor are a function that is given the target and the event, and a method that is given neither.
      if (add.operands.targetFirst && !removal.operands.targetFirst && !removal.operands.event) return 'different';
      if (removal.handler) return sameness;
      // With no handler to go by, `x.disconnect()` or `x.off()` is about this target only if it could be its alias.
      const couldBe = removal.operands.event ?? removal.method.removesAll;
      return couldBe && !isPageTarget(add.target) ? 'maybe' : 'different';
    }
  }
}

export function agreesBut(owner: Owner, add: ListenerCall, removal: ListenerCall, ...skipped: Aspect[]): boolean {
  return ASPECTS.every((aspect) => {
    const sameness = skipped.includes(aspect) ? 'same' : compare(owner, aspect, add, removal);
    return sameness === 'same' || (sameness === 'maybe' && aspect === 'capture');
  });
}

/** Whether a removal takes off what an add put on. */
export function matches(owner: Owner, add: ListenerCall, removal: ListenerCall): Sameness {
  let result: Sameness = 'same';
  for (const aspect of ['handler', 'event', 'capture', 'target'] as const) {
    const sameness = compare(owner, aspect, add, removal);
    if (sameness === 'different') return sameness;
    if (sameness === 'maybe') result = sameness;
  }
  return result;
}
