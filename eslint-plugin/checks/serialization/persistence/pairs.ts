// Which of a class's methods save it, and which restore what those have saved.
import { membersNamed, membersOf, type Bean } from '../../../analysis/classes/bean.js';
import { allMembersOf } from '../../../analysis/classes/inheritance.js';
import { isCallable, type Member } from '../../../analysis/classes/members.js';
import { lazy } from '../../../analysis/lazy.js';
import type { SourceFile } from '../../../analysis/syntax/source-file.js';
import { classesAndConstructorsOf } from '../../../model/prototype-beans.js';

export interface Persistence {
  readonly bean: Bean;
  /** Nothing where it is inherited from a base that is out of sight. */
  readonly save: Member | undefined;
  readonly restore: Member;
  /** Whether only their names suggest that they are a pair. Then the two may well cover different parts of the state. */
  readonly isInferred: boolean;
}

/** Projects spell these names in their own way: `toJson`, `Parse`. */
function isSpelled(name: string, known: string): boolean {
  return name.length === known.length && name.toLowerCase() === known.toLowerCase();
}

function isSaveName(name: string, { vocabulary }: SourceFile): boolean {
  return vocabulary.serializers.some(({ save }) => isSpelled(name, save));
}

export function isSave(member: Member): boolean {
  return !member.static && !!member.body && isCallable(member) && isSaveName(member.name, member.bean.file);
}

/** The classes of a file, and its constructor functions that save themselves. */
export const savingBeansOf = lazy((file: SourceFile): readonly Bean[] =>
  classesAndConstructorsOf(file, (name) => isSaveName(name, file)),
);

function methodNamed(members: readonly Member[], name: string): Member | undefined {
  return members.find((member) => isSpelled(member.name, name) && isCallable(member) && member.body);
}

/** For each verb of restoring, those of saving that it undoes. */
const UNDOES: Readonly<Record<string, readonly string[]>> = {
  load: ['save', 'dump'],
  restore: ['save', 'get'],
  from: ['to'],
  import: ['export'],
  deserialize: ['serialize'],
  set: ['get'],
};
const RESTORES = new RegExp(`^(${Object.keys(UNDOES).join('|')})(\\p{Lu}.*)?$`, 'u');

/** `saveLayout` and `loadLayout`, `toDto` and `fromDto`, `getState` and `setState`. */
function inferredPairsOf(bean: Bean): Persistence[] {
  return membersOf(bean).flatMap((restore) => {
    const { name, body } = restore;
    // Most methods named `set…` are plain setters.
    const isCandidate = body && isCallable(restore) && (!name.startsWith('set') || name.endsWith('State'));
    const [, verb, noun = ''] = (isCandidate && RESTORES.exec(name)) || [];
    const [save] = verb ? UNDOES[verb]!.flatMap((saves) => membersNamed(bean, saves + noun)) : [];
    return save?.body && isCallable(save) ? { bean, save, restore, isInferred: true } : [];
  });
}

/** The save and restore methods that go together, where the bean declares the restore. */
export const persistencesOf = lazy((bean: Bean): readonly Persistence[] => {
  const found = new Map<string, Persistence>();
  for (const names of bean.file.vocabulary.serializers) {
    const any = methodNamed(membersOf(bean), names.restore);
    if (!any || found.has(names.save)) continue;
    const restore =
      methodNamed(
        membersOf(bean).filter((member) => member.static),
        names.restore,
      ) ?? any;
    const save = methodNamed(allMembersOf(bean), names.save);
    if (save || [...found.values()].every((pair) => pair.restore !== restore))
      found.set(names.save, { bean, save, restore, isInferred: false });
  }
  const known = [...found.values()];
  return [...known, ...inferredPairsOf(bean).filter((pair) => known.every(({ restore }) => restore !== pair.restore))];
});
