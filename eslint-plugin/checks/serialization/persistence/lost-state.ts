// The settings that are lost where no method of the class itself can be compared with another.
import { membersOf, type Bean } from '../../../analysis/classes/bean.js';
import { allFieldsOf, fieldsOf, type Field } from '../../../analysis/classes/fields.js';
import { allMembersOf, lineageOf } from '../../../analysis/classes/inheritance.js';
import { selvesIn, usesOf } from '../../../analysis/classes/member-uses.js';
import { visibilityOf, type Member } from '../../../analysis/classes/members.js';
import { thisKey } from '../../../analysis/syntax/access-path.js';
import { stringOf } from '../../../analysis/syntax/constants.js';
import { stemOf } from '../../../model/names.js';
import { defaultOf, inputKeptBy } from './constructor-inputs.js';
import { isInKeptArgument, isKeptBy, keepingOf, transfersOf } from './copies.js';
import { copyMethodsOf, isOpenEnded } from './copy-methods.js';
import { isSave, persistencesOf } from './pairs.js';
import { keysSavedBy } from './saved-keys.js';
import { isRequiredObject, namesClass, settingOf, type Keeping } from './settings-state.js';
import { touchesThrough } from './touches.js';

/** A setting, and the save or the copy that leaves it out. */
export interface LostState {
  readonly kind: 'unsaved' | 'inheritedSave' | 'inheritedCopy';
  readonly field: Field;
  readonly method: Member;
}

/** A subclass's public field that it never reads is there for its base or its framework, as a mark. */
function isReadByClass({ bean, name }: Field): boolean {
  return usesOf(bean, name).some(({ kind }) => kind === 'read');
}

/** The settings among some fields that a save does not read, when it runs on an object of `bean`. */
function unsavedAmong(fields: readonly Field[], save: Member, bean: Bean): Field[] {
  const { stems, escapes, baseCalls } = touchesThrough({ ...save, bean }, selvesIn(save));
  const kept = allFieldsOf(bean).filter(({ name }) => stems.has(stemOf(name)));
  if (escapes.length > 0 || stems.size === 0) return [];
  const keeping: Keeping = { bean, transfers: transfersOf(bean), kept, leansOnBase: baseCalls.length > 0 };
  return fields.filter((field) => {
    if (stems.has(stemOf(field.name)) || isInKeptArgument(field, bean, stems) || isRequiredObject(field)) return false;
    // A base that is out of sight may save whatever public fields it finds.
    if (keeping.leansOnBase && visibilityOf(field) === 'public') return false;
    const setting = settingOf(field, keeping);
    return setting !== undefined && (setting !== 'public' || save.bean === bean || isReadByClass(field));
  });
}

/** Whether a record names its class, for whatever builds it again. */
function namesItsType(save: Member): boolean {
  const { bean } = save;
  return keysSavedBy(save).uses.some(({ value }) => {
    const field = value && fieldsOf(bean).find(({ name }) => name === thisKey(value));
    return !!value && namesClass(stringOf(field?.initialValue ?? value), bean);
  });
}

/**
 * A save with no restore may be a view that hides fields on purpose. That of a class which can be copied stands for the
 * whole object, and a record that names its type must at least have the options that it is to be built from.
 */
function ownSaveLosses(bean: Bean): LostState[] {
  const saves = membersOf(bean).filter((it) => isSave(it) && persistencesOf(bean).every(({ save }) => save !== it));
  return saves.flatMap((method) => {
    const isValue = lineageOf(bean).beans.some((owner) => copyMethodsOf(owner).length > 0);
    const isOptional = (field: Field): boolean => !!defaultOf(field) || inputKeptBy(field)?.option !== undefined;
    const fields = isValue ? fieldsOf(bean) : namesItsType(method) ? fieldsOf(bean).filter(isOptional) : [];
    const lost = fields.length > 0 ? unsavedAmong(fields, method, bean) : [];
    return lost.map((field) => ({ kind: 'unsaved', field, method }));
  });
}

function inheritedLosses(bean: Bean): LostState[] {
  const bases = lineageOf(bean).beans.slice(1);
  if (bases.length === 0) return [];
  const members = allMembersOf(bean);
  const added = fieldsOf(bean).filter(({ name }) =>
    bases.every((base) => fieldsOf(base).every((it) => it.name !== name)),
  );
  const saves = members.filter(isSave);
  const unsaved = (saves.some((save) => save.bean === bean) ? [] : saves.slice(0, 1)).flatMap((method) =>
    unsavedAmong(added, method, bean).map((field): LostState => ({ kind: 'inheritedSave', field, method })),
  );
  const copies = copyMethodsOf(bean).length > 0 ? [] : bases.flatMap(copyMethodsOf);
  const copy = copies.find((it) => it.isInward && members.includes(it.method));
  if (
    !copy ||
    isOpenEnded(copy) ||
    members.some((it) => it.bean === bean && copy.copy.stems.has(stemOf(it.name)) && it.body)
  )
    return unsaved;
  const uncopied = added.filter(
    (field) =>
      !isKeptBy(copy, field, bean) &&
      !isRequiredObject(field) &&
      (settingOf(field, keepingOf(copy, bean)) ?? 'public') !== 'public',
  );
  return [...unsaved, ...uncopied.map((field): LostState => ({ kind: 'inheritedCopy', field, method: copy.method }))];
}

export function lostStateOf(bean: Bean): LostState[] {
  return [...ownSaveLosses(bean), ...inheritedLosses(bean)];
}
