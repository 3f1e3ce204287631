import { membersOf } from '../analysis/classes/bean.js';
import { initializerOf } from '../analysis/classes/fields.js';
import { findMembers } from '../analysis/classes/inheritance.js';
import { isWrite, usesIn, type MemberUse } from '../analysis/classes/member-uses.js';
import { lastName, outermost, unwrap, type Node } from '../analysis/syntax/ast.js';
import { bindingOf } from '../analysis/syntax/bindings.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { typeFromAnnotation } from '../analysis/types/annotations.js';
import type { Fit } from '../analysis/types/compare.js';
import { annotationOf, orMissing, parameterTypeOf } from '../analysis/types/declared.js';
import type { DroppedValue } from '../checks/accessors/dropped-value.js';
import type { PastedBody } from '../checks/accessors/pasted-bodies.js';
import type { Recursion } from '../checks/accessors/recursion.js';
import { mentionsOf, slotAt, slotsOf, type Slot } from '../checks/accessors/slots.js';
import type { WrongField } from '../checks/accessors/wrong-field.js';
import { halfOf, halvesFor, halvesOf, type Half } from '../model/halves.js';
import { bareName, capitalize } from '../model/names.js';
import { stateUsesIn, stateUsesOf } from '../model/state.js';
import { memberAccess, privateField, styleOf } from './code-style.js';
import { replace, type Edit } from './edit.js';
import { argumentCode, codeOf, operandCode } from './expression-code.js';
import { addFields, prependTo } from './insertions.js';
import {
  accepts,
  canAssign,
  canReadInstead,
  canUseInstead,
  demandedResultOf,
  isAssignableAt,
  typeAt,
  typeOfRead,
} from './member-access.js';
import { prefixStatement, put, renameAccess } from './put.js';

/** Edits, and whether they are sure to compile. */
export interface CheckedEdits {
  readonly edits: Edit[];
  readonly isSure: boolean;
}

function checked(parts: readonly (readonly [Edit, Fit] | undefined)[]): CheckedEdits | undefined {
  if (!parts.every((part) => part !== undefined) || parts.some(([, verdict]) => verdict === 'no')) return undefined;
  return { edits: parts.map(([edit]) => edit), isSure: parts.every(([, verdict]) => verdict === 'yes') };
}

/** How the slot that an accessor should use is spelt, in the place of the key that it does use. */
export function expectedKeyText({ slot, expected }: WrongField): string {
  if (slot.form === 'method') return /^(get|set|is)/.exec(textOf(slot.keyNode))![0] + capitalize(expected.key);
  return expected.slot ? codeOf(expected.slot.keyNode) : expected.key;
}

function canUseSlot({ node, form }: Slot, { expected }: WrongField, role: Half['role']): boolean {
  if (form === 'member' && node.type === 'MemberExpression') return canUseInstead(node, expected.key) !== 'no';
  if (form !== 'variable' || !expected.slot) return true;
  if (role === 'read') return canReadInstead(node, typeOfRead(expected.slot.node)) !== 'no';
  const declaration = bindingOf(expected.slot.node)?.declaration.parent;
  return declaration?.type === 'VariableDeclaration' && declaration.kind !== 'const';
}

/** Puts the right slot wherever the accessor names the wrong one. */
export function useExpectedSlot(half: Half, wrong: WrongField): Edit[] | undefined {
  const mentions = mentionsOf(wrong.slot, half);
  if (!mentions.every((mention) => canUseSlot(mention, wrong, half.role))) return undefined;
  const quoted = nodesIn(half.member.node, 'MemberExpression').filter(
    (node) =>
      wrong.slot.form === 'member' &&
      node.computed &&
      lastName(node) === wrong.slot.key &&
      slotAt(node, half.member)?.holder === `${wrong.slot.holder}[]`,
  );
  return [
    ...mentions.map(({ keyNode }) => replace(keyNode, expectedKeyText(wrong))),
    ...quoted.map((access) => renameAccess(access, wrong.expected.key)),
  ];
}

/** Puts the accessor's own name wherever a pasted body has kept the other's. */
export function usePastedName({ places, used, expected }: PastedBody): Edit[] | undefined {
  const compiles = (place: Node): boolean =>
    place.parent?.type !== 'MemberExpression' ||
    place.parent.computed ||
    place.parent.property !== place ||
    canUseInstead(place.parent, expected) !== 'no';
  const reworded = (place: Node): string => textOf(place).replace(used, () => expected);
  return places.every(compiles) ? places.map((place) => replace(place, reworded(place))) : undefined;
}

/** Whether a setter can assign its value to its field, in the words that its getter has for that field. */
export function canKeepValue({ value, member }: Half, { field: { node }, standIn }: DroppedValue): boolean {
  const type = orMissing(parameterTypeOf(value!), value);
  if (standIn) return canReadInstead(standIn, type) !== 'no';
  if (node.type !== 'MemberExpression' || !/^[\w$]/.test(textOf(node))) return false;
  const isInScope = node.object.type === 'ThisExpression' || textOf(node.object) === member.bean.name;
  return isInScope && canAssign(node, type) !== 'no';
}

/** Returns what the last statement of a getter reads. */
export function addReturn({ member }: Half, value: Node): CheckedEdits | undefined {
  const { file } = member.bean;
  const demanded = demandedResultOf(member);
  const edit = prefixStatement(value.parent!, 'return ');
  return checked([[edit, demanded ? accepts(demanded, typeOfRead(value), file) : 'yes']]);
}

function useField({ node, call, user, name }: MemberUse, field: string): [Edit, Fit] | undefined {
  if (node.type !== 'MemberExpression') return undefined;
  const half = halfOf(findMembers(user.bean, name, user.static)[0]!)!;
  if (half.native || !call) return [renameAccess(node, field), canUseInstead(node, field)];
  const access = operandCode(node.object) + memberAccess(user.bean.file, field);
  const [value, other] = call.arguments;
  if (half.role === 'read') return [put(call, access), canReadInstead(call, typeAt(node, field))];
  if (!value || other || value.type === 'SpreadElement' || call.parent.type !== 'ExpressionStatement') return undefined;
  return [put(call, `${access} = ${argumentCode(value)}`), canAssign(node, typeOfRead(value), field)];
}

/** Rewrites each `this.name` or `this.name(…)` to use a field; nothing when one of them has no plain equivalent. */
export function redirectToField({ uses }: Recursion, field: string): CheckedEdits | undefined {
  return checked(uses.map((use) => useField(use, field)));
}

/** The value that a use gives to a setter. */
function valueGivenBy({ call, value }: MemberUse): Node | undefined {
  return call ? call.arguments[0] : value;
}

/** The statement in which a setter calls itself with what it also assigns to its field. */
export function repeatedWriteIn({ member, role }: Half, { uses }: Recursion, field: string): Node | undefined {
  const [use, other] = uses;
  const value = role === 'write' && !other ? valueGivenBy(use!) : undefined;
  const statement = value && outermost(use!.node).parent!.parent!;
  const isRepeated = ({ name, kind, node, value: stored }: MemberUse): boolean =>
    name === field &&
    kind === 'write' &&
    codeOf(unwrap(stored ?? node)) === codeOf(unwrap(value!)) &&
    outermost(node).parent!.parent!.parent === statement!.parent;
  return statement && stateUsesIn(member).some(isRepeated) ? statement : undefined;
}

/** Sends the uses to the same name on `super`, or on the object that the class forwards to. */
export function redirectToObject({ uses }: Recursion, object: string): Edit[] | undefined {
  const edits = uses.map(({ node, name }) =>
    node.type === 'MemberExpression' ? put(node, object + memberAccess(fileOf(node), name)) : undefined,
  );
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}

/** The object that most of the other accessors of a class forward to, where it has this one's name too. */
export function forwardingTarget({ member, role, native }: Half): string | undefined {
  const others = halvesOf(member.bean).filter(
    (half) => half.member.name !== member.name && half.member.static === member.static,
  );
  const slots = others.flatMap((half) =>
    slotsOf(half).filter(({ holder, key }) => key === half.property && /^this\.[#\w$]+$/.test(holder)),
  );
  const model = slots[0]?.node;
  if (slots.length * 2 <= others.length || new Set(slots.map(({ holder }) => holder)).size > 1) return undefined;
  if (model?.type !== 'MemberExpression') return undefined;
  const target = typeOfRead(unwrap(model.object));
  const lacksName = target.kind === 'object' && typeAt(model, member.name).kind === 'unknown';
  if (styleOf(member.bean.file).typescript && (lacksName || target.kind === 'union')) return undefined;
  return native && role === 'write' && !isAssignableAt(model, member.name) ? undefined : slots[0]!.holder;
}

/** The annotation for a field behind a pair: one that the getter can return and the setter can assign. */
function sharedAnnotation(pair: readonly Half[]): Node | undefined {
  const [read, write] = (['read', 'write'] as const).map((role) => {
    const half = pair.find((it) => it.role === role);
    return half?.value ? annotationOf(half.value) : half?.member.body?.returnType;
  });
  if (!read || !write) return read ?? write;
  return accepts(typeFromAnnotation(read), typeFromAnnotation(write), fileOf(read)) === 'yes' ? read : undefined;
}

/** Declares a field for a native accessor that has none, and has both halves use it. */
export function addBackingField({ member, core, property }: Half): { name: string; edits: Edit[] } | undefined {
  const { bean } = member;
  if (!/^#?[\w$]+$/.test(property)) return undefined;
  // A base's constructor runs before the fields of this class exist.
  if (stateUsesOf(member, member.name).some(({ user }) => user.bean !== bean)) return undefined;
  const pair = halvesFor(bean, core, member.static).filter((half) => half.member.name === member.name);
  const { name, modifier } = privateField(bean, bareName(property));
  const uses = pair.flatMap((half) =>
    stateUsesIn(half.member).filter((use) => use.name === member.name && !use.viaSuper),
  );
  // A field that nothing assigns would only ever give `undefined`.
  if (!uses.some(isWrite)) return undefined;
  const accesses = uses.map(({ node }) => node);
  const annotation = sharedAnnotation(pair);
  if (bareName(name) !== bareName(property) || (styleOf(bean.file).typescript && !annotation)) return undefined;
  if (!accesses.every((node) => node.type === 'MemberExpression')) return undefined;
  const type = annotation ? `${member.static ? '' : '!'}${codeOf(annotation)}` : '';
  const lines = [`${modifier}${member.static ? 'static ' : ''}${name}${type};`];
  const mayBeUsedEarly =
    member.static || membersOf(bean).some((other) => initializerOf(other) && !other.body && usesIn(other).length > 0);
  const declaration = mayBeUsedEarly ? prependTo(bean.node.body, lines) : addFields(bean, lines);
  return { name, edits: [declaration, ...accesses.map((access) => renameAccess(access, name))] };
}
