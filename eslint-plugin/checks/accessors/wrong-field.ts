import { membersOf, type Bean } from '../../analysis/classes/bean.js';
import { findField } from '../../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { isWrite, selfUsesOf } from '../../analysis/classes/member-uses.js';
import {
  isDecorated,
  isSealedOff,
  keepsValue,
  memberTag,
  visibilityOf,
  type Member,
} from '../../analysis/classes/members.js';
import { guardsOf } from '../../analysis/flow/guards.js';
import { placeOf } from '../../analysis/flow/places.js';
import { addTo, lazy } from '../../analysis/lazy.js';
import { thisKey } from '../../analysis/syntax/access-path.js';
import { alternativesOf } from '../../analysis/syntax/alternatives.js';
import { lastName, outermost, parameterTarget, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf, readsOf, valueOf } from '../../analysis/syntax/bindings.js';
import { kindTestsIn } from '../../analysis/syntax/kind-tests.js';
import { nodesIn, resultsOf } from '../../analysis/syntax/node-index.js';
import { fits } from '../../analysis/types/compare.js';
import { parameterTypeOf, statedResultOf, typeOfField } from '../../analysis/types/declared.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { UNKNOWN, withoutNullish } from '../../analysis/types/type.js';
import { coreOf, halfOf, halvesOf, partnerOf, statementsOf, type Half } from '../../model/halves.js';
import { bareName, isMisspelling, wordsOf } from '../../model/names.js';
import { isDerivedFrom, namesakeOf, stateUsesIn, stateUsesOf, usesReachedFrom } from '../../model/state.js';
import { areToldApart } from './contrasts.js';
import { slotAt, slotId, slotsOf, type Slot } from './slots.js';

/** An accessor that uses `slot` where the rest of its class shows that it means `expected`. */
export interface WrongField {
  readonly slot: Slot;
  /** A key on the same holder, and the place where the other half names it. */
  readonly expected: { readonly key: string; readonly slot?: Slot };
  /** An accessor of the property that `slot` belongs to. */
  readonly owner: Half | undefined;
}

function uses(half: Half | undefined, slot: Slot): boolean {
  return half !== undefined && slotsOf(half).some((used) => slotId(used) === slotId(slot));
}

/** A slot belongs to the property that it is named after, and to one that both reads and writes it. */
const claimsIn = lazy((bean: Bean): Map<string, Half[]> => {
  const claims = new Map<string, Half[]>();
  for (const half of halvesOf(bean))
    for (const slot of slotsOf(half))
      if (coreOf(slot.key) === half.core || uses(partnerOf(half), slot)) addTo(claims, slotId(slot), half);
  return claims;
});

/** The accessors of other properties that a slot belongs to, first the one that is most like `half`. */
export function ownersOf(slot: Slot, half: Half): Half[] {
  const core = coreOf(slot.key);
  if (core === half.core) return [];
  const rank = (owner: Half): number => Number(owner.core !== core) * 2 + Number(owner.role !== half.role);
  return lineageOf(half.member.bean)
    .beans.flatMap((bean) => claimsIn(bean).get(slotId(slot)) ?? [])
    .filter((owner) => owner.core !== half.core && owner.member.static === half.member.static)
    .sort((a, b) => rank(a) - rank(b));
}

const knownKeys = lazy<Bean, Map<string, ReadonlySet<string>>>(() => new Map());

/** The keys that a member's class uses on an object that it holds. */
function keysUsedOn(member: Member, holder: string): ReadonlySet<string> {
  const [known, id] = [knownKeys(member.bean), `${member.static} ${holder}`];
  if (known.has(id)) return known.get(id)!;
  const users = new Set(stateUsesOf(member, holder.split('.')[1]!).map(({ user }) => user));
  const slots = [...users].flatMap((user) =>
    user.bean === member.bean
      ? nodesIn(user.node, 'MemberExpression').flatMap((access) => slotAt(access, user) ?? [])
      : [],
  );
  return known.set(id, new Set(slots.flatMap((slot) => (slot.holder === holder ? slot.key : [])))).get(id)!;
}

/** Whether the object that an accessor forwards to is seen to have the accessor's own property. */
function holderHas(slot: Slot, half: Half): boolean {
  const [{ holder, node, form }, { member, property }, partner] = [slot, half, partnerOf(half)];
  if (statementsOf(member).length > 1 || (partner && !uses(partner, slot))) return false;
  if (form !== 'member' || node.type !== 'MemberExpression' || !holder.startsWith('this.')) return false;
  if (areToldApart(slot, half)) return true;
  const type = withoutNullish(typeOf(node.object));
  if (
    type.kind === 'object' &&
    type
      .fields()
      .some(
        ({ name, node: declared }) =>
          name === property && !(declared && 'accessibility' in declared && /^pr/.test(declared.accessibility ?? '')),
      )
  )
    return true;
  return keysUsedOn(member, holder).has(property);
}

/** The slot that an accessor should use: that of its other half, or else the one with its name. */
function expectedFor(half: Half, used: Slot): WrongField['expected'] | undefined {
  const partner = partnerOf(half);
  const theirs = (partner ? slotsOf(partner) : []).filter(
    (slot) => slot.holder === used.holder && ownersOf(slot, half).length === 0,
  );
  const slot = theirs.find(({ key }) => coreOf(key) === half.core) ?? (theirs.length === 1 ? theirs[0] : undefined);
  if (slot) return { key: slot.key, slot };
  const key = used.holder === 'this' ? namesakeOf(half) : holderHas(used, half) ? half.property : undefined;
  return key === undefined ? undefined : { key };
}

/** A namesake of another type is something else: a `Signal` behind `isOpen()`, or a map behind `getName()`. */
function couldHold({ member, value }: Half, name: string): boolean {
  const field = member.static ? undefined : findField(member.bean, name);
  const kept = withoutNullish(field ? typeOfField(field) : UNKNOWN);
  const wanted = withoutNullish((value ? parameterTypeOf(value) : statedResultOf(member.body!)) ?? UNKNOWN);
  if (wanted.kind === 'primitive' && field?.initialValue?.type === 'NewExpression') return false;
  return fits(kept, wanted) !== 'no' || fits(wanted, kept) !== 'no';
}

/** A namesake in a base class says nothing of what a subclass's method means, nor a pair that agrees on another slot. */
function isBasesOwn(half: Half, slot: Slot, name: string): boolean {
  const { member } = half;
  const declarer = (findMembers(member.bean, name)[0] ?? findField(member.bean, name))?.bean;
  return (
    (member.kind === 'method' || uses(partnerOf(half), slot)) && declarer !== undefined && declarer !== member.bean
  );
}

function areAkin(a: string, b: string): boolean {
  return wordsOf(a).some((word) => word !== 'is' && wordsOf(b).includes(word));
}

/** `this.x` in `if (!this.x) throw …`. */
function isInsistedOn({ parent: test }: Node): boolean {
  const guard = test?.parent;
  return guard?.type === 'IfStatement' && guard.test === test && nodesIn(guard.consequent, 'ThrowStatement').length > 0;
}

/** Whether a getter gives one field where that is set, and else another: `this.chosenWidth ?? this.width`. */
function showsInPlaceOf(getter: Half | undefined, override: string, fallback: string): boolean {
  return (getter?.member.body ? resultsOf(getter.member.body) : []).some((result) => {
    const keys = alternativesOf(result).map(thisKey);
    return keys.includes(override) && keys.indexOf(override) < keys.indexOf(fallback);
  });
}

/** Whether what is set comes out at the getter after all, as a pending value becomes the current one. */
function isConnected(half: Half, used: string, expected: string, owners: readonly Half[]): boolean {
  const { member, role } = half;
  if (role === 'write') {
    if (showsInPlaceOf(partnerOf(half), used, expected)) return true;
    const hasOwnSetter = owners.some((owner) => owner.role === 'write');
    // A setter with branches of its own is no pasted copy, so what it calls may do the storing.
    const mayDelegate = !hasOwnSetter || nodesIn(member.node, 'IfStatement').length > 1;
    if (
      usesReachedFrom(member).some(
        (use) => use.name === expected && isWrite(use) && (use.user === member || mayDelegate),
      )
    )
      return true;
    // `set globalPos` may convert its value and keep it as `pos`.
    if (hasOwnSetter) return mayDelegate && areAkin(used, expected);
    return isDerivedFrom(member, expected, used);
  }
  const setter = partnerOf(half);
  if (setter && slotsOf(setter).some(({ holder }) => holder === `this.${used}`)) return true;
  // To insist on its own field, and then return another's, is what a half-renamed copy does.
  if (stateUsesIn(member).some(({ name, node }) => name === expected && !(owners.length > 0 && isInsistedOn(node))))
    return true;
  if (owners.length > 0 && !areAkin(used, expected)) return false;
  const written = setter && usesReachedFrom(setter.member).some((use) => use.name === used && isWrite(use));
  return written === true || isDerivedFrom(member, used, expected);
}

/** A field that no accessor claims is wrong only where nothing else could explain it. */
function isStray(half: Half, { key }: Slot, expected: WrongField['expected']): boolean {
  const { member, role } = half;
  const declared = findMembers(member.bean, key, member.static);
  if (!declared.every(keepsValue)) return false;
  const partner = partnerOf(half);
  if (partner && slotsOf(partner).some((slot) => ownersOf(slot, partner).length > 0)) return false;
  const others = stateUsesOf(member, key).filter(({ user }) => user !== member);
  const isMisspelt = others.length === 0 && declared.length === 0 && !lineageOf(member.bean).unseenBase;
  if (isMisspelt) return bareName(key) !== key && expected.slot !== undefined;
  if (expected.slot && coreOf(expected.key) === half.core && isCutOff(half, expected.key)) return true;
  if (statementsOf(member).length > 1 || areAkin(key, expected.key) || coreOf(expected.key) !== half.core) return false;
  if (expected.slot) return true;
  // With no other half to go by, the namesake must be of no use but to this accessor.
  const own = stateUsesOf(member, expected.key);
  const isIdle = own.every(({ kind, user }) => kind === 'write' || halfOf(user)?.core === coreOf(key));
  return role === 'read' && own.length > 0 && isIdle && isHiddenField(half, expected.key);
}

/** Whether a field that no other class can reach is never read, or never changed, for want of this accessor. */
function isCutOff({ member, role }: Half, name: string): boolean {
  const [declared] = findMembers(member.bean, name, member.static);
  if (
    !declared ||
    !isSealedOff(declared) ||
    isDecorated(declared) ||
    membersOf(member.bean).some((other) =>
      selfUsesOf(other).escapes.some(({ parent }) => parent!.type !== 'ReturnStatement'),
    )
  )
    return false;
  return stateUsesOf(member, name).every((use) =>
    role === 'read'
      ? use.kind === 'write'
      : use.user.kind === 'constructor' ||
        (use.kind === 'read' && outermost(use.node).parent!.type !== 'MemberExpression'),
  );
}

function isHiddenField({ member }: Half, name: string): boolean {
  const field = member.static ? findMembers(member.bean, name, true)[0] : findField(member.bean, name);
  return field !== undefined && visibilityOf(field) === 'private';
}

/** Whether `expected` is no place to keep a value, but an accessor with a job of its own. */
function isComputed(half: Half, { key }: WrongField['expected']): boolean {
  const accessors = findMembers(half.member.bean, key, half.member.static).flatMap((member) => halfOf(member) ?? []);
  if (accessors.length === 0) return false;
  return (
    coreOf(key) !== half.core ||
    statementsOf(half.member).length > 1 ||
    !accessors.some(({ role }) => role === half.role)
  );
}

/** Whether a getter gives a slot only where it is of some kind, as `getSigner()` narrows a `providerOrSigner`. */
function isNarrowed({ node }: Slot): boolean {
  const isSlot = (other: Node): boolean => placeOf(other).id === placeOf(node).id;
  return guardsOf(node).some(
    (guard) =>
      kindTestsIn(guard).some(({ subject }) => isSlot(subject)) ||
      nodesIn(guard.test, 'CallExpression').some(
        (call) => /^is\p{Lu}/u.test(lastName(call.callee) ?? '') && call.arguments.some(isSlot),
      ),
  );
}

function isNarrowing(getter: Half): boolean {
  return getter.role === 'read' && slotsOf(getter).some(isNarrowed);
}

/** Whether the names alone leave no doubt, or else another accessor is there to have been pasted from. */
function isEvident(half: Half, expected: WrongField['expected'], owners: readonly Half[]): boolean {
  const slots = slotsOf(half);
  if (half.role === 'write') {
    // A setter that spreads its value over several properties stands for them all, as `scale` does for two axes.
    if (new Set(slots.filter((slot) => ownersOf(slot, half).length > 0).map(slotId)).size > 1) return false;
    // With no getter to go by, a value that is also handed on may reach the namesake that way.
    const value = half.value && bindingOf(parameterTarget(half.value));
    const isHandedOn =
      !!value &&
      readsOf(value).some(
        ({ parent }) => parent?.type === 'CallExpression' && parent.parent.type === 'ExpressionStatement',
      );
    if (!expected.slot && isHandedOn && owners.every(({ role }) => role === 'read')) return false;
    // It may also set the property on another object, which passes it on.
    const isElsewhere = ({ holder }: Slot): boolean => !expected.slot || holder !== expected.slot.holder;
    if (slots.some((slot) => coreOf(slot.key) === half.core && isElsewhere(slot))) return false;
  } else if (slots.every((slot) => isNarrowed(slot) && ownersOf(slot, half).every((it) => !isNarrowing(it)))) {
    return false;
  }
  return coreOf(expected.key) === half.core || owners.length === 0 || owners.some(({ role }) => role === half.role);
}

function judge(half: Half, slot: Slot): WrongField | undefined {
  if (coreOf(slot.key) === half.core) return undefined;
  const isField = slot.holder === 'this';
  // A slot on another object is wrong only where another accessor has it too.
  if (!isField && lineageOf(half.member.bean).beans.every((bean) => halvesOf(bean).length < 2)) return undefined;
  const owners = ownersOf(slot, half);
  if (owners.length === 0 && (!isField || uses(partnerOf(half), slot))) return undefined;
  // A setter that spreads its value over several slots leaves its getter to give any of them.
  const partner = partnerOf(half);
  if (half.role === 'read' && uses(partner, slot) && new Set(slotsOf(partner!).map(slotId)).size > 1) return undefined;
  const expected = expectedFor(half, slot);
  if (!expected || !isEvident(half, expected, owners)) return undefined;
  if (slotsOf(half).some(({ holder, key }) => holder === slot.holder && key === expected.key)) return undefined;
  if (isField) {
    if (isComputed(half, expected) || (owners.length === 0 && !isStray(half, slot, expected))) return undefined;
    if (isConnected(half, slot.key, expected.key, owners)) return undefined;
    if (!expected.slot && (!couldHold(half, expected.key) || isBasesOwn(half, slot, expected.key))) return undefined;
  }
  return memberTag(half.member, 'deprecated') && !expected.slot ? undefined : { slot, expected, owner: owners[0] };
}

/**
 * Whether a setter puts its very value in the slot, or does no more than the accessor that it would be a copy
 * of. Any other may well keep something there that it derives from the value.
 */
function storesAsOwn(setter: Half, { slot, expected, owner }: WrongField): boolean {
  const write = outermost(slot.node).parent!;
  const stored = slot.node.type === 'CallExpression' ? slot.node.arguments.at(-1) : 'right' in write && write.right;
  const parameter = setter.value && bindingOf(parameterTarget(setter.value));
  if ((stored && bindingOf(valueOf(stored)) === parameter) || isMisspelling(slot.key, expected.key)) return true;
  // `this.network = pool.network` puts a part of the value where that part belongs.
  if (stored && stored.type === 'MemberExpression' && coreOf(lastName(stored) ?? '') === coreOf(slot.key)) return false;
  if (!owner) return false;
  const [steps, theirs] = [statementsOf(setter.member), statementsOf(owner.member)];
  // Beside an accessor that does more than store, a value may be given a name on its way.
  const counted = theirs.length > 1 ? steps.filter(({ type }) => type !== 'VariableDeclaration') : steps;
  return counted.length <= Math.max(1, theirs.length);
}

/** With `suspects`, a setter counts even where it converts its value in a way of its own. */
export function wrongFieldIn(half: Half, suspects: boolean): WrongField | undefined {
  for (const slot of slotsOf(half)) {
    const wrong = judge(half, slot);
    if (wrong && (suspects || half.role === 'read' || storesAsOwn(half, wrong))) return wrong;
  }
  return undefined;
}
