import { membersNamed } from '../../analysis/classes/bean.js';
import { findInherited, lineageOf } from '../../analysis/classes/inheritance.js';
import { isWrite, usesOf } from '../../analysis/classes/member-uses.js';
import { memberTag, type Member } from '../../analysis/classes/members.js';
import { unwrap, type Node } from '../../analysis/syntax/ast.js';
import { constantOf } from '../../analysis/syntax/constants.js';
import { resultsOf } from '../../analysis/syntax/node-index.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { coreOf, statementsOf, type Half } from '../../model/halves.js';
import { stateUsesIn, stateUsesOf } from '../../model/state.js';
import { slotsOf } from './slots.js';

function onlyThrows(member: Member): boolean {
  return statementsOf(member)[0]?.type === 'ThrowStatement';
}

/** A getter that always gives the same, or refuses, says that the property is fixed in this class. */
function isFixed(getter: Member): boolean {
  if (onlyThrows(getter) || memberTag(getter, 'readonly') || /^(Read[oO]nly|Immutable|Frozen)/.test(getter.bean.name))
    return true;
  const results = resultsOf(getter.body!).map(unwrap);
  return (
    stateUsesIn(getter).length === 0 &&
    results.every((result) => constantOf(result) ?? result.type !== 'CallExpression')
  );
}

function standsAlone({ member, native }: Half): boolean {
  const { bean, name, kind } = member;
  if (!native || !member.body || !('superClass' in bean.node && bean.node.superClass)) return false;
  return membersNamed(bean, name, member.static).every((other) => other.kind === kind);
}

/** The base, out of sight, of which an override is seen to hide a half: it calls `super`, and its class needs the other half. */
export function unseenBaseHiddenBy(half: Half): Node | undefined {
  if (!standsAlone(half)) return undefined;
  const { member, role } = half;
  const { bean, name } = member;
  if (!stateUsesIn(member).some((use) => use.viaSuper && use.name === name)) return undefined;
  const { unseenBase } = lineageOf(bean);
  if (!unseenBase || findInherited(bean, name, member.static).length > 0) return undefined;
  const isNeeded = stateUsesOf(member, name).some((use) =>
    role === 'read' ? isWrite(use) && !use.viaSuper : use.kind !== 'write',
  );
  // Whatever can be set on an element can be read.
  return isNeeded || (role === 'write' && /^(HTML|SVG)\w*Element$/.test(textOf(unseenBase))) ? unseenBase : undefined;
}

/**
 * Whether a getter still gives what is set: the inherited value, the field of the hidden setter, or the same property
 * of another object. One that works its value out anew is often read-only on purpose.
 */
function showsSetValue(getter: Half, setter: Member): boolean {
  const { member, property } = getter;
  const written = new Set(stateUsesIn(setter).flatMap((use) => (isWrite(use) ? use.name : [])));
  return (
    slotsOf(getter).some(({ holder, key }) => holder !== 'this' && key === property) ||
    stateUsesIn(member).some(({ name, viaSuper }) =>
      viaSuper ? name === property : written.has(name) && coreOf(name) === getter.core,
    )
  );
}

/**
 * The inherited half that an override hides: a property has one descriptor, and the subclass replaces all of it.
 * With `suspects`, a setter counts although nothing shows that it is missed.
 */
export function halfHiddenBy(half: Half, suspects: boolean): Member | undefined {
  if (!standsAlone(half)) return undefined;
  const { member } = half;
  const { bean, name, kind } = member;
  const hidden = findInherited(bean, name, member.static).find(
    (other) => other.kind === 'auto-accessor' || other.kind === (kind === 'getter' ? 'setter' : 'getter'),
  );
  if (!hidden || onlyThrows(hidden)) return undefined;
  if (kind === 'setter') return hidden;
  // Whatever the getter means, an assignment in a constructor now throws for every instance.
  const isAssigned = stateUsesOf(member, name).some(
    (use) => isWrite(use) && !use.viaSuper && use.user.kind === 'constructor',
  );
  if (isAssigned) return hidden;
  const isIdle = hidden.body !== undefined && statementsOf(hidden).length === 0;
  // A class that goes to `super` to assign the property has made it read-only knowingly.
  const isBypassed = usesOf(bean, name, member.static).some((use) => isWrite(use) && use.viaSuper);
  if (isFixed(member) || isIdle || isBypassed) return undefined;
  const isMissed = usesOf(bean, name, member.static).some(isWrite) || showsSetValue(half, hidden);
  return suspects || isMissed ? hidden : undefined;
}
