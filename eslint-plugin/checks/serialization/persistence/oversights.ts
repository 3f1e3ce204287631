// Which losses are sure enough to be errors. This chooses the rule that reports a loss, never whether one does.
import { beansOf, membersOf } from '../../../analysis/classes/bean.js';
import type { Field } from '../../../analysis/classes/fields.js';
import { lazy } from '../../../analysis/lazy.js';
import { contains } from '../../../analysis/syntax/ast.js';
import { stemOf } from '../../../model/names.js';
import { inputKeptBy } from './constructor-inputs.js';
import { settingsLostBy } from './copies.js';
import { isOnlyChecked, type CopyMethod } from './copy-methods.js';
import { isSave } from './pairs.js';
import { startOf } from './settings-state.js';
import { creationsIn, ownTouchesOf } from './touches.js';

export interface Omissions {
  /** Left out of a method that keeps nearly all of their like. */
  readonly oversights: readonly Field[];
  /** Left out together, or unlike what is kept, which is as often a choice. */
  readonly others: readonly Field[];
}

/** Fields are forgotten one at a time, as they are added to a class. */
const KEPT_FOR_EACH_OVERSIGHT = 8;

export function omissionsAmong(
  lost: readonly Field[],
  kept: readonly Field[],
  isExpected: (field: Field) => boolean,
  isSure: (field: Field) => boolean = () => false,
): Omissions {
  const hasLike = (field: Field): boolean =>
    kept.some((other) => startOf(other) === startOf(field) && (!inputKeptBy(field) || inputKeptBy(other)));
  const alike = lost.filter((field) => isExpected(field) && hasLike(field));
  const oversights = alike.length <= Math.max(1, kept.length / KEPT_FOR_EACH_OVERSIGHT) ? alike : alike.filter(isSure);
  return { oversights, others: lost.filter((field) => !oversights.includes(field)) };
}

/** What a copy method leaves out. A field that the class saves is state, and a bare `new` can pass only arguments. */
export const omissionsOf = lazy((copy: CopyMethod): Omissions => {
  const { method, carried, isInward, original } = copy;
  // Code that is given the original, or that adds to a prototype elsewhere, may make up for a loss.
  const isPlain = original.escapes.every(isOnlyChecked) && beansOf(method.bean.file).includes(method.bean);
  const onlyConstructs = creationsIn(method).some((creation) => carried.every(({ read }) => contains(creation, read)));
  const isSaved = ({ name }: Field): boolean =>
    isInward && membersOf(method.bean).some((save) => isSave(save) && ownTouchesOf(save).stems.has(stemOf(name)));
  return omissionsAmong(
    settingsLostBy(copy),
    carried.map(({ field }) => field),
    (field) => isPlain && field.bean === method.bean && (!onlyConstructs || !!inputKeptBy(field)),
    isSaved,
  );
});
