// Which of a class's methods save it, and which restore what those have saved.
import { membersNamed, membersOf, type Bean } from '../../../analysis/classes/bean.js';
import { allMembersOf } from '../../../analysis/classes/inheritance.js';
import { isCallable, type Member } from '../../../analysis/classes/members.js';

export interface Persistence {
  readonly bean: Bean;
  /** Nothing where it is inherited from a base that is out of sight. */
  readonly save: Member | undefined;
  readonly restore: Member;
  /** Whether only their names suggest that they are a pair. Then the two may well cover different parts of the state. */
  readonly isInferred: boolean;
}

/** Projects spell these names in their own way: `toJson`, `Parse`. */
function methodNamed(members: readonly Member[], name: string): Member | undefined {
  return members.find(
    (member) =>
      member.name.length === name.length &&
      member.name.toLowerCase() === name.toLowerCase() &&
      isCallable(member) &&
      member.body,
  );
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
export function persistencesOf(bean: Bean): Persistence[] {
  const found = new Map<string, Persistence>();
  for (const names of bean.file.vocabulary.serializers) {
    const any = methodNamed(membersOf(bean), names.restore);
    if (!any || found.has(names.save)) continue;
    const restore =
      methodNamed(
        membersOf(bean).filter((member) => member.static),
        names.restore,
      ) ?? any;
    found.set(names.save, { bean, save: methodNamed(allMembersOf(bean), names.save), restore, isInferred: false });
  }
  const known = [...found.values()];
  return [...known, ...inferredPairsOf(bean).filter((pair) => known.every(({ restore }) => restore !== pair.restore))];
}
