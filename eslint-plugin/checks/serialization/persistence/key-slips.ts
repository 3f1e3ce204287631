// Keys that a restore method takes for one another.
import type { Member } from '../../../analysis/classes/members.js';
import { contains, outermost, unwrap } from '../../../analysis/syntax/ast.js';
import { fileOf } from '../../../analysis/syntax/source-file.js';
import { isMisspelling, stemOf } from '../../../model/names.js';
import { fieldTaking, stemRestoredBy, stemSavedBy } from './key-fields.js';
import { keysRestoredBy, keysRestoredUnder, keysSavedBy, keysSavedUnder, type KeyUse } from './saved-keys.js';

/** `pathOptions` and `pathsOptions`, but not `scaleX` and `scaleY`, nor `color` and `colors`. */
export function isMistyped(a: string, b: string): boolean {
  const outline = (key: string): string => key[0] + key.slice(1, -1).replace(/[a-z]/g, '') + key.at(-1);
  return a.length > 4 && outline(a) === outline(b) && isMisspelling(a, b);
}

function isIn({ bean, node }: Member, use: KeyUse): boolean {
  return fileOf(use.node) === bean.file && contains(node, use.node);
}

/** In a nested record, the reads of a key that is never written, where the value is saved under one that is never read. */
export function nestedSlipsOf(save: Member, restore: Member): { read: KeyUse; meant: KeyUse }[] {
  const writes = keysSavedBy(save).uses;
  return writes.flatMap((record) => {
    if (unwrap(record.value!).type !== 'ObjectExpression') return [];
    if (writes.some((other) => other !== record && other.key === record.key)) return [];
    const saved = keysSavedUnder(save, record);
    const restored = keysRestoredBy(restore).uses.flatMap((read) =>
      read.key === record.key ? keysRestoredUnder(restore, read) : [],
    );
    if (saved.open || saved.unseenBase || restored.some(({ open, unseenBase }) => open || unseenBase)) return [];
    const reads = restored.flatMap(({ uses }) => uses);
    const unread = saved.uses.filter((write) => reads.every(({ key }) => key !== write.key));
    return reads.flatMap((read) => {
      if (!isIn(restore, read) || saved.uses.some(({ key }) => key === read.key)) return [];
      const stem = stemRestoredBy(read, restore);
      const meant = unread.find((write) => isMistyped(write.key, read.key) || (!!stem && stemSavedBy(write) === stem));
      return meant ? { read, meant } : [];
    });
  });
}

/** Two reads, each of which goes to the field that the other's key was saved from. */
export interface Crossing {
  readonly read: KeyUse;
  readonly other: KeyUse;
}

export function crossedKeysOf(save: Member, restore: Member): Crossing[] {
  const writes = new Map(keysSavedBy(save).uses.map((write) => [write.key, write]));
  const strays: { read: KeyUse; stem: string }[] = [];
  const inPlace = new Set<string>();
  for (const read of keysRestoredBy(restore).uses) {
    const [write, value] = [writes.get(read.key), outermost(read.node)];
    const stem = write && stemSavedBy(write) === stemOf(read.key) ? stemRestoredBy(read, restore) : undefined;
    if (stem === stemOf(read.key)) inPlace.add(read.key);
    else if (
      stem &&
      isIn(restore, read) &&
      (value.parent!.type === 'AssignmentExpression' || fieldTaking(value, restore))
    )
      strays.push({ read, stem });
  }
  // Where a key also goes to its own field, the crossing is for another case, such as a turned picture.
  const crossed = strays.filter(({ read }) => !inPlace.has(read.key));
  return crossed.flatMap(({ read, stem }, at) => {
    const twin = crossed.slice(at + 1).find((it) => it.stem === stemOf(read.key) && stemOf(it.read.key) === stem);
    return twin ? { read, other: twin.read } : [];
  });
}
