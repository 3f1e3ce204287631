import { constructorOf, type Bean } from '../../../analysis/classes/bean.js';
import { allFieldsOf, fieldsOf, type Field } from '../../../analysis/classes/fields.js';
import { isWrite, usesIn, usesOf } from '../../../analysis/classes/member-uses.js';
import { isDecorated, parameterName, parametersOf, type Member } from '../../../analysis/classes/members.js';
import { thisKey } from '../../../analysis/syntax/access-path.js';
import { contains, keyName, outermost, unwrap, type NodeOf } from '../../../analysis/syntax/ast.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf } from '../../../analysis/syntax/source-file.js';
import { reachedFrom } from '../../../model/call-graph.js';
import { isIncidentalName } from '../../../model/incidental-names.js';
import { stemOf } from '../../../model/names.js';
import { isPassedTo } from './copies.js';
import { copyMethodsOf } from './copy-methods.js';
import { fieldTaking, isCautious, isOnSidePath, stemRestoredBy, stemSavedBy } from './key-fields.js';
import { crossedKeysOf, isMistyped, nestedSlipsOf, type Crossing } from './key-slips.js';
import { creationsIn, propertyStem, stemsMentionedBy } from './mentions.js';
import type { Persistence } from './pairs.js';
import { unrevivedKeysOf, type Unrevived } from './revivals.js';
import { keysRestoredBy, keysSavedBy, type Keys, type KeyUse } from './saved-keys.js';
import {
  hasLikeAmong,
  isHandedToBase,
  isLink,
  isOversight,
  isPlainArgument,
  isTransient,
  parameterOf,
  settingsOf,
  startOf,
} from './settings-state.js';

export type Asymmetry =
  /** `meant` is a saved key that nothing reads, where this one is read in its place. */
  | { readonly kind: 'neverSaved'; readonly read: KeyUse; readonly field?: Field; readonly meant?: KeyUse }
  | { readonly kind: 'neverRestored'; readonly write: KeyUse; readonly field: Field }
  | { readonly kind: 'leftOut'; readonly field: Field }
  /** The key is named after `field`, but another field, which is saved already, is written under it. */
  | { readonly kind: 'wrongField'; readonly write: KeyUse; readonly field: Field }
  /** The field that is saved as `meant` is restored from the key of another. */
  | { readonly kind: 'wrongKey'; readonly read: KeyUse; readonly meant: KeyUse }
  | ({ readonly kind: 'crossed' } & Crossing)
  | ({ readonly kind: 'unrevived' } & Unrevived)
  | { readonly kind: 'argumentsDropped'; readonly creation: NodeOf<'NewExpression'>; readonly keys: readonly string[] };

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
  readonly settings: Pick<ReadonlySet<Field>, 'has'>;
  /** The writes of keys that nothing reads. */
  readonly unread: readonly KeyUse[];
  /** The reads of keys that nothing writes. */
  readonly unwritten: readonly KeyUse[];
}

function isIn(method: Member, { node }: KeyUse): boolean {
  return fileOf(node) === method.bean.file && contains(method.bean.node, node);
}

function keysNeverSaved(comparison: Comparison): Asymmetry[] {
  const { bean, save, restore, saved, restored, fields, kept, settings, unread, unwritten } = comparison;
  const found = new Map<string, Asymmetry & { kind: 'neverSaved' }>();
  // A save that only converts some values leaves the plain ones to a base that copies them all.
  const savesByHand = saved.uses.some(({ value }) => value && fields.has(stemOf(thisKey(value) ?? '')));
  for (const read of unwritten) {
    if (found.has(read.key) || !isIn(restore, read)) continue;
    const stem = stemRestoredBy(read, restore) ?? stemOf(read.key);
    const field = fields.get(stem);
    const isSameValue = (write: KeyUse): boolean =>
      (stemSavedBy(write) === stem && write.value?.type !== 'ObjectExpression') ||
      stemOf(write.key) === stemOf(read.key);
    const meant = unread.find(
      (write) => isMistyped(write.key, read.key) || (!saved.open && !saved.unseenBase && isSameValue(write)),
    );
    const isUnsaved = (it: Field): boolean =>
      stemOf(it.name) === stem && !isTransient(it) && !isIncidentalName(it.name) && !stemsMentionedBy(save).has(stem);
    const isLost = !!field && isUnsaved(field);
    const isSure =
      !isOnSidePath(read.node, restore) && !restored.uses.some((other) => other.key === read.key && isCautious(other));
    // A base that is out of sight may write any key, but it cannot know a field that this class keeps to itself.
    const isOwnMatter =
      isLost &&
      (field.name !== read.key || savesByHand) &&
      (!!field.member || settings.has(field) || !!parameterOf(field)) &&
      !isDecorated(field) &&
      !isHandedToBase(field);
    const isReported = saved.unseenBase
      ? isOwnMatter
      : (isSure && allFieldsOf(bean).some(isUnsaved)) ||
        (isLost && (settings.has(field) || isAccumulated(field, restore)));
    if (meant || (isReported && !saved.open)) found.set(read.key, { kind: 'neverSaved', read, field, meant });
  }
  const all = [...found.values()];
  const misspelled = all.filter(({ meant }) => meant);
  // So many are no oversight: the base saves them by reflection.
  return saved.unseenBase && all.length - misspelled.length > Math.max(1, kept.length) ? misspelled : all;
}

function keysNeverRestored({ bean, save, restore, restored, fields, settings, unread }: Comparison): Asymmetry[] {
  return (restored.open || save.bean !== bean ? [] : unread).flatMap((write) => {
    const field = fields.get(stemSavedBy(write));
    if (!field || !isIn(save, write) || isIncidentalName(write.key) || isRestoredOtherwise(field, restore)) return [];
    // A reference is saved as a name or an id, which whoever loads the whole document resolves.
    const isReference = isLink(field) && !thisKey(write.value!);
    const isArgument = isPlainArgument(field) && thisKey(write.value!) === field.name;
    // What the class works out for itself is often saved only for other readers.
    const isState = settings.has(field) || (!restored.unseenBase && (isArgument || isAccumulated(field, restore)));
    return isState && !isReference ? { kind: 'neverRestored', write, field } : [];
  });
}

function fieldsLeftOut({ bean, save, restore, saved, kept, settings }: Comparison, suspects: boolean): Asymmetry[] {
  if (saved.open || save.bean !== bean || kept.length < 2) return [];
  const leftOut = fieldsOf(bean).filter(
    (field) =>
      !stemsMentionedBy(save).has(stemOf(field.name)) &&
      !isRestoredOtherwise(field, restore) &&
      settings.has(field) &&
      hasLikeAmong(kept, field),
  );
  return isOversight(bean, leftOut.length, kept.length, suspects)
    ? leftOut.map((field) => ({ kind: 'leftOut', field }))
    : [];
}

/** Lines that were pasted and half edited: `height: this.width`, and `box.height = json.width`. */
function pastedKeys({ bean, save, restore, saved, restored, fields, unread }: Comparison): Asymmetry[] {
  const isRestoredTo = (stem: string, key: string): boolean =>
    restored.uses.some((read) => read.key === key && stemRestoredBy(read, restore) === stem);
  const readBySave = new Set([...reachedFrom(bean, [save])].flatMap(usesIn).map(({ name }) => propertyStem(name)));
  const writes = saved.uses.flatMap((write): Asymmetry | [] => {
    const [stem, source] = [stemOf(write.key), thisKey(write.value!)];
    const field = fields.get(stem);
    if (!field || source === undefined || readBySave.has(stem) || !isIn(save, write)) return [];
    const isTwice = saved.uses.some(({ key, value }) => stemOf(key) === stemOf(source) && thisKey(value!) === source);
    return isTwice && !isIncidentalName(field.name) && isRestoredTo(stem, write.key)
      ? { kind: 'wrongField', write, field }
      : [];
  });
  const reads = (restored.open ? [] : restored.uses).flatMap((read): Asymmetry | [] => {
    const stem = stemRestoredBy(read, restore);
    const meant = stem && unread.find((write) => stemSavedBy(write) === stem && stemOf(write.key) === stem);
    const user = outermost(read.node).parent!;
    const isWholeValue = user.type === 'AssignmentExpression' || !!fieldTaking(outermost(read.node), restore);
    return meant &&
      isWholeValue &&
      isIn(restore, read) &&
      !isIncidentalName(meant.key) &&
      isRestoredTo(stemOf(read.key), read.key)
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

function compare({ bean, restore, isInferred }: Persistence, save: Member, suspects: boolean): Asymmetry[] {
  const [saved, restored] = [keysSavedBy(save), keysRestoredBy(restore)];
  const without = (uses: readonly KeyUse[], others: readonly KeyUse[]): KeyUse[] => {
    const keys = new Set(others.map(({ key }) => key));
    return uses.filter(({ key }) => !keys.has(key));
  };
  const fields = new Map<string | undefined, Field>(fieldsOf(bean).map((field) => [stemOf(field.name), field]));
  const kept = [...new Set(saved.uses.flatMap((write) => fields.get(stemSavedBy(write)) ?? []))];
  const transfers = reachedFrom(bean, [restore, ...copyMethodsOf(bean).map(({ method }) => method)]);
  const comparison: Comparison = {
    bean,
    save,
    restore,
    saved,
    restored,
    fields,
    kept,
    settings: settingsOf(bean, { transfers, kept }),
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
    ...fieldsLeftOut(comparison, suspects),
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
  return !start.startsWith('unset') && isChanged && !isDerived && !isIncidentalName(field.name) && !isTransient(field);
}

/** Whether the restore touches a field, supplies it through the constructor, or leaves that to a factory or its caller. */
function isRestoredOtherwise(field: Field, restore: Member): boolean {
  if (stemsMentionedBy(restore).has(stemOf(field.name))) return true;
  const creations = creationsIn(restore);
  return !!parameterOf(field) && (creations.length === 0 || creations.some((creation) => isPassedTo(creation, field)));
}

/** `new Ring(data.inner, data.outer)` where the constructor keeps further parameters in one record with those. */
function droppedArguments({ bean, restore }: Persistence, restored: Keys): Asymmetry[] {
  const constructor = constructorOf(bean);
  const names = constructor?.body ? parametersOf(constructor.body).map(parameterName) : [];
  return creationsIn(restore).flatMap((creation): Asymmetry[] => {
    const passed = creation.arguments.map(
      (argument) => restored.uses.find(({ node }) => node === unwrap(argument))?.key,
    );
    if (passed.length < 2 || passed.some((key, at) => key === undefined || key !== names[at])) return [];
    const record = nodesIn(constructor!.node, 'ObjectExpression')
      .filter(({ parent }) => parent.type === 'AssignmentExpression' && thisKey(parent.left))
      .map(({ properties }) =>
        properties.map((entry) => (entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined)),
      )
      .find((keys) => passed.every((key) => keys.includes(key)));
    const keys = names
      .slice(passed.length)
      .filter((name): name is string => !!record?.includes(name) && !restored.uses.some(({ key }) => key === name));
    return keys.length > 0 && keys.length === names.length - passed.length
      ? [{ kind: 'argumentsDropped', creation, keys }]
      : [];
  });
}

/** Where a save and its restore disagree. */
export function asymmetriesOf(persistence: Persistence, suspects: boolean): Asymmetry[] {
  const { save, restore, isInferred } = persistence;
  const restored = keysRestoredBy(restore);
  const saved = save && keysSavedBy(save);
  const dropped =
    isInferred || restored.open || (saved && !saved.open && !saved.unseenBase)
      ? []
      : droppedArguments(persistence, restored);
  if (!saved || saved.uses.length === 0 || restored.uses.length === 0) return dropped;
  return [...dropped, ...compare(persistence, save, suspects)];
}
