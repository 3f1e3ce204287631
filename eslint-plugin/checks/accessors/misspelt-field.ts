import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { isWrite } from '../../analysis/classes/member-uses.js';
import { keepsValue } from '../../analysis/classes/members.js';
import { coreOf, partnerOf, type Half } from '../../model/halves.js';
import { namesakeOf, stateUsesOf, usesReachedFrom } from '../../model/state.js';
import { slotsOf, type Slot } from './slots.js';
import type { WrongField } from './wrong-field.js';

function onlyFieldOf(half: Half | undefined): Slot | undefined {
  const slots = half ? slotsOf(half) : [];
  const [slot] = slots;
  const isOnly = slots.every(({ holder, key }) => holder === 'this' && key === slot!.key);
  return slot && isOnly && (coreOf(slot.key) === half!.core || slot.key === half!.member.name) ? slot : undefined;
}

/** Whether a name is known to one accessor alone: not declared, not used elsewhere, not defined by its string. */
function isKnownOnlyTo({ member }: Half, name: string): boolean {
  const { bean } = member;
  return (
    findMembers(bean, name, member.static).length === 0 &&
    stateUsesOf(member, name).every(({ user }) => user === member) &&
    lineageOf(bean).unseenBase === undefined &&
    !["'", '"', 'prototype.', `${bean.name}.`].some((before) => bean.file.text.includes(before + name))
  );
}

/** `return this.isOpen` in `isOpen()`, which gives the method. */
function methodReturnedBy(getter: Half, slot: Slot): WrongField | undefined {
  const { member } = getter;
  const isReplaced = findMembers(member.bean, slot.key, member.static).length > 1;
  const key = isReplaced || stateUsesOf(member, slot.key).some(isWrite) ? undefined : namesakeOf(getter);
  return key === undefined ? undefined : { slot, expected: { key }, owner: undefined };
}

/** An accessor that spells its own field another way than its other half does: `name_` for `_name`. */
export function misspeltFieldIn(half: Half): WrongField | undefined {
  const slot = onlyFieldOf(half);
  if (!slot) return undefined;
  if (slot.key === half.member.name) return half.role === 'read' ? methodReturnedBy(half, slot) : undefined;
  const partner = partnerOf(half);
  const theirs = onlyFieldOf(partner);
  if (!partner || !theirs || theirs.key === slot.key || !isKnownOnlyTo(half, slot.key)) return undefined;
  const { member } = half;
  if (!findMembers(member.bean, theirs.key, member.static).every(keepsValue)) return undefined;
  // An accessor that does more with its object may well bring the two together.
  const reached = usesReachedFrom(member);
  if (reached.some((use) => use.name === theirs.key && isWrite(use) === (half.role === 'write'))) return undefined;
  if (half.role === 'read' && reached.some(isWrite)) return undefined;
  // Where neither spelling is known elsewhere, one report will do.
  if (half.role === 'read' && isKnownOnlyTo(partner, theirs.key)) return undefined;
  return { slot, expected: { key: theirs.key, slot: theirs }, owner: undefined };
}
