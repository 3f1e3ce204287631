import type { Bean } from '../../../analysis/classes/bean.js';
import { allFieldsOf, fieldsOf, type Field } from '../../../analysis/classes/fields.js';
import { isWrite, usesOf } from '../../../analysis/classes/member-uses.js';
import { isDecorated, visibilityOf, type Member } from '../../../analysis/classes/members.js';
import { lazy } from '../../../analysis/lazy.js';
import { thisKey } from '../../../analysis/syntax/access-path.js';
import { contains, outermost, type NodeOf } from '../../../analysis/syntax/ast.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf } from '../../../analysis/syntax/source-file.js';
import { reachedFrom } from '../../../model/call-graph.js';
import { isListedName } from '../../../model/api-lookup.js';
import { stemOf } from '../../../model/names.js';
import { argumentFor, inputKeptBy, isHandedToBase, isPassedTo, parameterOf } from './constructor-inputs.js';
import { isInKeptArgument, transfersOf } from './copies.js';
import { isCautious, isOnSidePath, fieldTaking, stemRestoredBy, stemSavedBy } from './key-fields.js';
import { crossedKeysOf, isMistyped, nestedSlipsOf, type Crossing } from './key-slips.js';
import { omissionsAmong } from './oversights.js';
import type { Persistence } from './pairs.js';
import { droppedArgumentsOf, misplacedKeysOf, type Dropped, type Misplaced } from './restored-arguments.js';
import { unrevivedKeysOf, type Unrevived } from './revivals.js';
import { keysRestoredBy, keysSavedBy, type Keys, type KeyUse } from './saved-keys.js';
import {
  hasDerivedDefault,
  isLink,
  isMadeAfresh,
  isRequiredObject,
  isTransient,
  settingOf,
  startOf,
  type Keeping,
} from './settings-state.js';
import { creationsIn, madeTouchesOf, ownTouchesOf } from './touches.js';

export type Asymmetry =
  /** `meant` is a saved key that nothing reads, where this one is read in its place. */
  | { readonly kind: 'neverSaved'; readonly read: KeyUse; readonly field?: Field; readonly meant?: KeyUse }
  | { readonly kind: 'neverRestored'; readonly write: KeyUse; readonly field: Field }
  | { readonly kind: 'leftOut'; readonly field: Field; readonly isOversight: boolean }
  /** The key is named after `field`, but another field, which is saved already, is written under it. */
  | { readonly kind: 'wrongField'; readonly write: KeyUse; readonly field: Field }
  /** The field that is saved as `meant` is restored from the key of another. */
  | { readonly kind: 'wrongKey'; readonly read: KeyUse; readonly meant: KeyUse }
  | ({ readonly kind: 'crossed' } & Crossing)
  | ({ readonly kind: 'unrevived' } & Unrevived)
  | ({ readonly kind: 'misplaced' } & Misplaced)
  | ({ readonly kind: 'argumentsDropped' } & Dropped);

interface Comparison {
  readonly bean: Bean;
  readonly save: Member;
  readonly restore: Member;
  readonly saved: Keys;
  readonly restored: Keys;
  /** The bean's own fields, by stem. */
  readonly fields: ReadonlyMap<string | undefined, Field>;
  /** Those of them that are saved. */
  readonly kept: readonly Field[];
  readonly keeping: Keeping;
  /** The writes of keys that nothing reads. */
  readonly unread: readonly KeyUse[];
  /** The reads of keys that nothing writes. */
  readonly unwritten: readonly KeyUse[];
}

function isIn(method: Member, { node }: KeyUse): boolean {
  return fileOf(node) === method.bean.file && contains(method.bean.node, node);
}

function keysNeverSaved(comparison: Comparison): Asymmetry[] {
  const { bean, save, restore, saved, restored, fields, kept, keeping, unread, unwritten } = comparison;
  const found = new Map<string, Asymmetry & { kind: 'neverSaved' }>();
  // A save that only converts some values leaves the plain ones to a base that copies them all.
  const savesByHand = saved.uses.some(({ value }) => value && fields.has(stemOf(thisKey(value) ?? '')));
  for (const read of unwritten) {
    if (found.has(read.key) || !isIn(restore, read)) continue;
    const target = stemRestoredBy(read, restore);
    const stem = target ?? stemOf(read.key);
    const field = fields.get(stem);
    const isSameValue = (write: KeyUse): boolean =>
      (stemSavedBy(write) === stem && write.value?.type !== 'ObjectExpression') ||
      stemOf(write.key) === stemOf(read.key);
    // A base that is out of sight knows nothing of the keys of a field that this class saves and restores itself.
    const isOwnKey = ({ value }: KeyUse): boolean => !!target && thisKey(value!) === field?.name && !isCautious(read);
    const meant = unread.find(
      (write) =>
        isMistyped(write.key, read.key) ||
        (!saved.open && isSameValue(write) && (!saved.unseenBase || isOwnKey(write))),
    );
    const isUnsaved = (it: Field): boolean =>
      stemOf(it.name) === stem && !isTransient(it) && !ownTouchesOf(save).stems.has(stem);
    const isLost = !!field && isUnsaved(field);
    const isSure =
      !isOnSidePath(read.node, restore) && !restored.uses.some((other) => other.key === read.key && isCautious(other));
    // A base that is out of sight may write any key, but it cannot know a field that this class keeps to itself.
    const isOwnMatter =
      isLost &&
      (field.name !== read.key || savesByHand) &&
      (!!field.member || !!settingOf(field, keeping) || !!parameterOf(field)) &&
      !isDecorated(field) &&
      !isHandedToBase(field);
    const isReported = saved.unseenBase
      ? isOwnMatter
      : (isSure && allFieldsOf(bean).some(isUnsaved)) ||
        (isLost && !!target && (!!settingOf(field, keeping) || isAccumulated(field, restore)));
    if (meant || (isReported && !saved.open)) found.set(read.key, { kind: 'neverSaved', read, field, meant });
  }
  const all = [...found.values()];
  const misspelled = all.filter(({ meant }) => meant);
  // So many are no oversight: the base saves them by reflection.
  return saved.unseenBase && all.length - misspelled.length > Math.max(1, kept.length) ? misspelled : all;
}

function keysNeverRestored({ bean, save, restore, restored, fields, keeping, unread }: Comparison): Asymmetry[] {
  return (restored.open || save.bean !== bean ? [] : unread).flatMap((write) => {
    const field = fields.get(stemSavedBy(write));
    if (!field || !isIn(save, write) || isRestoredOtherwise(field, restore)) return [];
    // A record's type is for whoever chooses the class, and often an argument only for subclasses to give.
    if (isListedName('typeKeys', write.key, bean.file) && visibilityOf(field) !== 'public') return [];
    // A reference is saved as a name or an id, which whoever loads the whole document resolves.
    const isReference = isLink(field) && !thisKey(write.value!);
    // An id or a time that is not restored is made anew, and an argument has nothing else to supply it.
    const isOwnValue =
      (isMadeAfresh(field) || !!parameterOf(field)) && !isHandedToBase(field) && !hasDerivedDefault(field);
    const isArgument = isOwnValue && !isTransient(field) && thisKey(write.value!) === field.name;
    // What the class works out for itself is often saved only for other readers.
    const isState =
      !!settingOf(field, keeping) || (!restored.unseenBase && (isArgument || isAccumulated(field, restore)));
    return isState && !isReference ? { kind: 'neverRestored', write, field } : [];
  });
}

function fieldsLeftOut({ bean, save, restore, saved, keeping }: Comparison): Asymmetry[] {
  if (saved.open || save.bean !== bean || keeping.kept.length === 0) return [];
  const { stems, escapes } = ownTouchesOf(save);
  const isLeftOut = (field: Field): boolean =>
    !stems.has(stemOf(field.name)) &&
    !isInKeptArgument(field, bean, stems) &&
    !isRestoredOtherwise(field, restore) &&
    !isRequiredObject(field) &&
    settingOf(field, keeping) !== undefined;
  const lost = escapes.length > 0 ? [] : fieldsOf(bean).filter(isLeftOut);
  const { oversights } = omissionsAmong(lost, keeping.kept, () => keeping.kept.length > 1);
  return lost.map((field) => ({ kind: 'leftOut', field, isOversight: oversights.includes(field) }));
}

/** Lines that were pasted and half edited: `height: this.width`, and `box.height = json.width`. */
function pastedKeys({ save, restore, saved, restored, fields, unread }: Comparison): Asymmetry[] {
  const isRestoredTo = (stem: string, key: string): boolean =>
    restored.uses.some((read) => read.key === key && stemRestoredBy(read, restore) === stem);
  const writes = saved.uses.flatMap((write): Asymmetry | [] => {
    const [stem, source] = [stemOf(write.key), thisKey(write.value!)];
    const field = fields.get(stem);
    if (!field || source === undefined || ownTouchesOf(save).stems.has(stem) || !isIn(save, write)) return [];
    const isTwice = saved.uses.some(({ key, value }) => stemOf(key) === stemOf(source) && thisKey(value!) === source);
    return isTwice && isRestoredTo(stem, write.key) ? { kind: 'wrongField', write, field } : [];
  });
  const reads = (restored.open ? [] : restored.uses).flatMap((read): Asymmetry | [] => {
    const stem = stemRestoredBy(read, restore);
    const meant = stem && unread.find((write) => stemSavedBy(write) === stem && stemOf(write.key) === stem);
    const user = outermost(read.node).parent!;
    const isWholeValue = user.type === 'AssignmentExpression' || !!fieldTaking(outermost(read.node), restore);
    return meant && isWholeValue && isIn(restore, read) && isRestoredTo(stemOf(read.key), read.key)
      ? { kind: 'wrongKey', read, meant }
      : [];
  });
  return [...writes, ...reads];
}

/** Whether the two are seen to speak of one format. One may write a request and the other read a response, and `parse` has other meanings. */
function isOneFormat({ restore, saved, restored, unwritten }: Comparison): boolean {
  const [missing, all] = [unwritten, restored.uses].map((uses) => new Set(uses.map(({ key }) => key))) as [
    Set<string>,
    Set<string>,
  ];
  if (saved.open || saved.unseenBase) return missing.size < all.size || /json/i.test(restore.name);
  const sure = new Set(unwritten.filter((read) => !isCautious(read)).map(({ key }) => key));
  // One side in snake case and the other in camel case is a translation.
  const respelled = [...missing].filter((key) => saved.uses.some((write) => stemOf(write.key) === stemOf(key)));
  return missing.size < all.size && sure.size <= all.size - missing.size && respelled.length < 2;
}

/**
 * Whether a key that is never saved is a slip in a pair that only names suggest. Such a pair may be a partial view, or
 * a request and its response, so all else that it reads must be saved.
 */
function isLoneSlip({ restore, unwritten, restored }: Comparison, found: Asymmetry): boolean {
  if (found.kind !== 'neverSaved' || new Set(unwritten.map(({ key }) => key)).size > 1) return false;
  const { read, meant } = found;
  if (meant && (isMistyped(meant.key, read.key) || meant.key.toLowerCase() === read.key.toLowerCase())) return true;
  if (restore.name.startsWith('from') || restored.uses.length === unwritten.length) return false;
  return meant
    ? thisKey(meant.value!) !== undefined && stemOf(meant.key) !== stemOf(read.key)
    : /^(set|restore)/.test(restore.name) && !isCautious(read);
}

function compare({ bean, restore, isInferred }: Persistence, save: Member): Asymmetry[] {
  const [saved, restored] = [keysSavedBy(save), keysRestoredBy(restore)];
  const without = (uses: readonly KeyUse[], others: readonly KeyUse[]): KeyUse[] => {
    const keys = new Set(others.map(({ key }) => key));
    return uses.filter(({ key }) => !keys.has(key));
  };
  const fields = new Map<string | undefined, Field>(fieldsOf(bean).map((field) => [stemOf(field.name), field]));
  const kept = [...new Set(saved.uses.flatMap((write) => fields.get(stemSavedBy(write)) ?? []))];
  const transfers = new Set([...transfersOf(bean), ...reachedFrom(bean, [restore])]);
  const comparison: Comparison = {
    bean,
    save,
    restore,
    saved,
    restored,
    fields,
    kept,
    keeping: { bean, transfers, kept, leansOnBase: saved.unseenBase || restored.unseenBase },
    unread: without(saved.uses, restored.uses),
    unwritten: without(restored.uses, saved.uses),
  };
  if (!isOneFormat(comparison)) return [];
  const neverSaved = keysNeverSaved(comparison);
  const unread = comparison.unread.filter((write) => !neverSaved.some((it) => 'meant' in it && it.meant === write));
  const nested = nestedSlipsOf(save, restore).map((it) => ({ kind: 'neverSaved' as const, ...it }));
  const mixUps = [
    ...pastedKeys({ ...comparison, unread }),
    ...crossedKeysOf(save, restore).map((it) => ({ kind: 'crossed' as const, ...it })),
  ];
  if (isInferred) return [...[...neverSaved, ...nested].filter((found) => isLoneSlip(comparison, found)), ...mixUps];
  return [
    ...neverSaved,
    ...nested,
    ...keysNeverRestored({ ...comparison, unread }),
    ...fieldsLeftOut(comparison),
    ...mixUps,
    ...unrevivedKeysOf(save, restore).map((it) => ({ kind: 'unrevived' as const, ...it })),
  ];
}

/** A field that starts as a constant or an empty list and that no other field gives: a score, a list of lines. */
function isAccumulated(field: Field, restore: Member): boolean {
  const writes = usesOf(field.bean, field.name).filter((use) => isWrite(use) && use.user !== restore);
  const isDerived = writes.some(
    ({ value }) =>
      value && nodesIn(value, 'MemberExpression').some((node) => (thisKey(node) ?? field.name) !== field.name),
  );
  const start = startOf(field) ?? 'unset';
  const isChanged = writes.some(({ user }) => user.kind !== 'constructor') || start === 'array';
  return !start.startsWith('unset') && isChanged && !isDerived && !isTransient(field);
}

const restoredStemsOf = lazy(
  (restore: Member): ReadonlySet<string> => (restore.static ? madeTouchesOf(restore) : ownTouchesOf(restore)).stems,
);

/** Whether the restore touches a field, supplies it through the constructor, or leaves that to a factory or its caller. */
function isRestoredOtherwise(field: Field, restore: Member): boolean {
  if (restoredStemsOf(restore).has(stemOf(field.name))) return true;
  const [input, creations] = [inputKeptBy(field), creationsIn(restore)];
  if (!input) return false;
  // The options that were saved do not hold a default that the constructor made for want of one.
  const isGiven = (creation: NodeOf<'NewExpression'>): boolean =>
    input.option !== undefined && isMadeAfresh(field)
      ? argumentFor(creation, input)?.parent?.type === 'Property'
      : isPassedTo(creation, field);
  return creations.length === 0 || creations.some(isGiven);
}

/** Where a save and its restore disagree. */
export const asymmetriesOf = lazy((persistence: Persistence): readonly Asymmetry[] => {
  const { save, restore, isInferred } = persistence;
  const restored = keysRestoredBy(restore);
  const saved = save && keysSavedBy(save);
  const isBlind = !isInferred && !restored.open && (!saved || saved.open || saved.unseenBase);
  const slips = [
    ...(isBlind ? droppedArgumentsOf(restore).map((it) => ({ kind: 'argumentsDropped' as const, ...it })) : []),
    ...misplacedKeysOf(restore, isBlind ? undefined : save).map((it) => ({ kind: 'misplaced' as const, ...it })),
  ];
  if (!saved || saved.uses.length === 0 || restored.uses.length === 0) return slips;
  const found = compare(persistence, save);
  const reads = new Set(found.flatMap((it) => ('read' in it ? [it.read, 'other' in it && it.other] : [])));
  return [...slips.filter((it) => !('read' in it && reads.has(it.read))), ...found];
});
