import { findField } from '../../analysis/classes/fields.js';
import { findMembers } from '../../analysis/classes/inheritance.js';
import { isWrite } from '../../analysis/classes/member-uses.js';
import { memberTag } from '../../analysis/classes/members.js';
import type { Node } from '../../analysis/syntax/ast.js';
import { isBoolean } from '../../analysis/types/compare.js';
import { parameterTypeOf, resultTypeOf } from '../../analysis/types/declared.js';
import type { Half } from '../../model/halves.js';
import { bareName, capitalize, decapitalize } from '../../model/names.js';
import { stateUsesOf } from '../../model/state.js';
import { halvesSeenBy, isOverride } from './signatures.js';
import { slotsOf } from './slots.js';

const STARTS_WITH_IS = /^is(?=\p{Lu})/u;

/** An accessor of the property `isX` beside one of `x`: two halves that make no pair. */
export interface Split {
  readonly other: Half;
  /** The name that joins them; none where the other property already has this half. */
  readonly name: string | undefined;
}

function mayBeBoolean({ member, value }: Half): boolean {
  return isBoolean(value ? parameterTypeOf(value) : resultTypeOf(member.signatures[0]!)) !== 'no';
}

export function splitOf(half: Half): Split | undefined {
  const { member, native, property, role } = half;
  const kin = halvesSeenBy(half).filter((other) => other.native === native && !memberTag(other.member, 'deprecated'));
  if (!kin.includes(half) || isOverride(member)) return undefined;
  const hasIs = STARTS_WITH_IS.test(property);
  const others = kin.filter(
    (other) => STARTS_WITH_IS.test(other.property) !== hasIs && bareName(other.property) === other.property,
  );
  const isPaired = (one: Half): boolean =>
    kin.some((other) => other.property === one.property && other.role !== one.role);
  const opposite = others.find((other) => other.role !== role && !isPaired(other));
  if (opposite && !isPaired(half) && mayBeBoolean(half) && mayBeBoolean(opposite)) {
    // Of two methods, the one with `Is` in the middle is at fault; of two native accessors, the setter.
    const isAtFault = opposite.member.bean !== member.bean || (native ? role === 'write' : hasIs);
    if (!isAtFault) return undefined;
    const prefix = role === 'write' ? 'set' : hasIs ? 'is' : 'get';
    return { other: opposite, name: native ? opposite.property : prefix + capitalize(opposite.property) };
  }
  const twin = native || !hasIs ? undefined : others.find((other) => other.role === role);
  return twin && mayBeBoolean(half) && mayBeBoolean(twin) ? { other: twin, name: undefined } : undefined;
}

/** A field that has the `is` of its getter in its own name. */
export interface PrefixedField {
  readonly name: string;
  readonly at: Node;
  /** None for a field with the very name of the method, which it replaces on every instance. */
  readonly better: string | undefined;
}

export function prefixedFieldOf(getter: Half): PrefixedField | undefined {
  const { member } = getter;
  if (getter.native || !STARTS_WITH_IS.test(member.name)) return undefined;
  const name = slotsOf(getter).find(({ holder, key }) => holder === 'this' && bareName(key) === member.name)?.key;
  if (name === undefined) return undefined;
  if (name === member.name) {
    const field = findMembers(member.bean, name, member.static).find(
      (other) => other.kind === 'field' && other !== member,
    );
    const at =
      field?.nameNode ?? stateUsesOf(member, name).find((use) => isWrite(use) && use.user.bean === member.bean)?.node;
    return at && { name, at, better: undefined };
  }
  const field = member.static ? findMembers(member.bean, name, true)[0] : findField(member.bean, name);
  const better = name.replace(member.name, decapitalize(member.name.slice('is'.length)));
  return field?.bean === member.bean ? { name, at: field.nameNode, better } : undefined;
}
