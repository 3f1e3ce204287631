// Two instances share no mutable state.
import { types } from 'node:util';
import { keyCode, listOf, samplesOf, typeShownBy } from '../samples.js';
import { isInstance, isList, isObject, isPlain, kindOf, same, show, snapshot } from '../snapshot.js';
import { attempt, isField, searchValues, valuesOf, type Fault, type Property, type Subject } from '../subject.js';
import { invoke, refTo, type Failure, type Ref } from '../trial.js';

/** A container, or an object such as a point that is nothing but numbers. Services and resources are shared on purpose. */
function isMutableState(value: unknown): value is object {
  if (!isObject(value)) return false;
  if (types.isMap(value) || types.isSet(value) || types.isDate(value)) return true;
  if (Object.isFrozen(value)) return false;
  if (isList(value)) return true;
  const fields = Object.values(Object.getOwnPropertyDescriptors(value)).map((field) => field.value as unknown);
  if (isPlain(value)) return !fields.some((field) => typeof field === 'function');
  const isScalar = (field: unknown): boolean =>
    field == null || typeof field === 'number' || typeof field === 'boolean';
  return isInstance(value) && fields.every(isScalar) && fields.some((field) => typeof field === 'number');
}

/** The keys that lead to a mutable object that two values both hold. */
export function sharedPath(a: unknown, b: unknown, depth = 2): string | undefined {
  if (a === b) return isMutableState(a) ? '' : undefined;
  if (depth === 0 || !isPlain(a) || !isPlain(b)) return undefined;
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(a))) {
    const rest = sharedPath(value, Object.getOwnPropertyDescriptor(b, key)?.value, depth - 1);
    if (rest !== undefined) return keyCode(key) + rest;
  }
  return undefined;
}

function sharedObject(subject: Subject, property: Property): Promise<Failure | undefined> {
  return attempt(subject, (trial) => {
    const args = subject.args(trial);
    const [a, b] = [subject.build(trial, 'a', args), subject.build(trial, 'b')].map((bean) =>
      trial.get(bean, property),
    ) as [Ref, Ref];
    const path = sharedPath(a.value, b.value);
    // What the caller passes to both is the caller's to share.
    if (path === undefined || args.some(({ value }) => value === a.value)) return undefined;
    return trial.fail(
      `all instances share the ${path ? 'object' : kindOf(a.value as object)} in ${property.name}${path}`,
      'two objects',
      'one',
      `assert.notStrictEqual(${a.code}${path}, ${b.code}${path})`,
    );
  });
}

/** State that lies outside the instance shows when a change to one bean is seen in another. */
function sharedChange(subject: Subject, property: Property): Promise<Failure | undefined> | undefined {
  const { write, indexed, initial, type } = property;
  const put = indexed?.insert ?? indexed?.write;
  const element = type.kind === 'array' ? type.element : isList(initial) ? typeShownBy(initial[0] ?? 0) : undefined;
  const bySetter = write && !isField(subject, property) ? valuesOf(subject, property)?.samples : undefined;
  const byIndex = put && element && samplesOf(element, subject.find);
  const change = (samples: typeof bySetter, isWhole: boolean): Promise<Failure | undefined> | undefined =>
    samples &&
    searchValues(subject, samples, async (trial, sample) => {
      const [a, b] = [subject.build(trial, 'a'), subject.build(trial, 'b')];
      const old = trial.get(b, property).value;
      const [before, shown, items] = [snapshot(old), show(old), isList(old) ? Array.from(old) : []];
      const kept = trial.keep('before', `structuredClone(${trial.get(b, property).code})`, () => old);
      const argsFor = (value: Ref): Ref[] =>
        put?.indexLast ? [value, { code: '0', value: 0 }] : [{ code: '0', value: 0 }, value];
      if (isWhole) await trial.set(a, property, refTo(sample));
      else await trial.call(a, put!.name, argsFor(refTo(sample)));
      const seen = trial.get(b, property);
      if (same(snapshot(seen.value), before) || !same(snapshot(seen.value), snapshot(trial.get(a, property).value)))
        return undefined;
      const assertion = `assert.deepStrictEqual(${seen.code}, ${kept.code})`;
      const failure = trial.fail(
        `changing ${property.name} in one instance changes it in another`,
        shown,
        show(seen.value),
        assertion,
      );
      // The state outlives the trial, so it is put back.
      if (isWhole) await trial.set(a, property, { ...kept, value: old });
      else if (put === indexed!.write) invoke(a, put!.name, argsFor({ ...refTo(listOf([])), value: items[0] }));
      else if (indexed!.remove) invoke(a, indexed!.remove.name, [{ code: '0', value: 0 }]);
      return failure;
    });
  return (async () => (await change(bySetter, true)) ?? change(byIndex, false))();
}

export async function* isolationFaults(subject: Subject): AsyncGenerator<Fault> {
  for (const property of subject.properties) {
    const failure =
      (isObject(property.initial) ? await sharedObject(subject, property) : undefined) ??
      (await sharedChange(subject, property));
    if (!failure) continue;
    subject.shared.add(property.name);
    yield { ...failure, contract: 'isolation', feature: property };
  }
}
