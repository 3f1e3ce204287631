// The settings that a copy method loses.
import { membersOf, type Bean } from '../../../analysis/classes/bean.js';
import { allFieldsOf, type Field } from '../../../analysis/classes/fields.js';
import { findInherited, lineageOf } from '../../../analysis/classes/inheritance.js';
import type { Member } from '../../../analysis/classes/members.js';
import { lazy } from '../../../analysis/lazy.js';
import { reachedFrom } from '../../../model/call-graph.js';
import { stemOf } from '../../../model/names.js';
import { inputKeptBy, inputsOf, isPassedTo } from './constructor-inputs.js';
import { copyMethodsOf, isOpenEnded, type CopyMethod } from './copy-methods.js';
import { isRequiredObject, settingOf, type Keeping } from './settings-state.js';
import { makingsIn, ownTouchesOf } from './touches.js';

/** The members that copy or restore an object of a class, with those that they run. */
export const transfersOf = lazy((bean: Bean): ReadonlySet<Member> => {
  const { serializers } = bean.file.vocabulary;
  const starts = lineageOf(bean).beans.flatMap((owner) => [
    ...copyMethodsOf(owner).map(({ method }) => method),
    ...membersOf(owner).filter(({ name }) => serializers.some(({ restore }) => stemOf(restore) === stemOf(name))),
  ]);
  return reachedFrom(bean, starts);
});

export function keepingOf({ method, carried, original, copy }: CopyMethod, bean: Bean = method.bean): Keeping {
  const leansOnBase = original.baseCalls.length + copy.baseCalls.length > 0;
  return { bean, transfers: transfersOf(bean), kept: carried.map(({ field }) => field), leansOnBase };
}

/** Whether a copy method reads a field of the original, or gives that of the copy a value, by whatever way. */
export function isKeptBy({ method, original, copy }: CopyMethod, field: Field, bean: Bean = method.bean): boolean {
  const stem = stemOf(field.name);
  if (original.stems.has(stem) || copy.stems.has(stem)) return true;
  if (makingsIn(method).some(({ creation, call }) => isPassedTo(creation, field, bean, call))) return true;
  return isInKeptArgument(field, bean, original.stems);
}

/** Whether a field comes from an argument that another field, one of those named, keeps whole. */
export function isInKeptArgument(field: Field, bean: Bean, stems: ReadonlySet<string>): boolean {
  return inputsOf(field, bean).some(({ position, option }) =>
    allFieldsOf(bean).some((other) => {
      const input = stems.has(stemOf(other.name)) ? inputKeptBy(other, bean) : undefined;
      return input?.position === position && input.option === undefined && !input.omitted?.includes(option);
    }),
  );
}

/** The classes whose fields are answered for by another copy method, which this one runs. */
function delegatedBy({ method, original, copy }: CopyMethod): Set<Bean> {
  const run = new Set([...original.uses, ...copy.uses].map(({ user }) => user));
  const isRun = (other: CopyMethod): boolean => other.method !== method && run.has(other.method);
  const owners = lineageOf(method.bean).beans.filter((owner) => copyMethodsOf(owner).some(isRun));
  return new Set(owners.flatMap((owner) => lineageOf(owner).beans));
}

/** A static copier's framework may finish the copy by a method that is given the original, as `afterCloneFrom` is. */
function stemsKeptByHooks({ method }: CopyMethod): Set<string> {
  const hooks = (method.static ? membersOf(method.bean) : []).filter(
    ({ name, body }) => body && name !== method.name && name.toLowerCase().includes(method.name),
  );
  return new Set(hooks.flatMap((hook) => [...ownTouchesOf(hook).stems]));
}

/** The settings, own and inherited, that a copy method forgets. */
export function settingsLostBy(found: CopyMethod): Field[] {
  const { method, carried } = found;
  const others = carried.length > 0 ? allFieldsOf(method.bean).filter((field) => !isKeptBy(found, field)) : [];
  if (others.length === 0 || isOpenEnded(found)) return [];
  const keeping = keepingOf(found);
  const skipsBase = baseSkippedBy(found) !== undefined;
  const [delegated, hooked] = [delegatedBy(found), stemsKeptByHooks(found)];
  return others.filter((field) => {
    if ((skipsBase && field.bean !== method.bean) || delegated.has(field.bean) || hooked.has(stemOf(field.name)))
      return false;
    const setting = settingOf(field, keeping);
    // An object that exists has its own owner.
    const isTargets = makingsIn(method).length === 0 && setting === 'argument' && isRequiredObject(field);
    // A base's helper that gathers its state has chosen among its public fields.
    const isChosen =
      setting === 'public' &&
      field.bean !== method.bean &&
      found.original.uses.some(({ user }) => user.bean === field.bean && user.kind === 'method');
    return setting !== undefined && !isTargets && !isChosen;
  });
}

/** The base's `copy(source)` that an override neither calls nor makes up for. */
export function baseSkippedBy(found: CopyMethod): CopyMethod | undefined {
  const { method, carried, isInward, copy } = found;
  if (!isInward || carried.length === 0 || copy.uses.some(({ viaSuper }) => viaSuper)) return undefined;
  const [inherited] = findInherited(method.bean, method.name);
  const base = inherited && copyMethodsOf(inherited.bean).find((it) => it.method === inherited);
  if (!base || isOpenEnded(found) || base.carried.some(({ field }) => isKeptBy(found, field))) return undefined;
  const keeping = keepingOf(base);
  const lost = base.carried.filter(({ field }) => (settingOf(field, keeping) ?? 'argument') !== 'argument');
  return lost.length > 0 ? { ...base, carried: lost } : undefined;
}
