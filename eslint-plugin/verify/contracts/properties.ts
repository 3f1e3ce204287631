// A property gives back what was set, and no other changes in its place.
import { literal, type Sample } from '../samples.js';
import { isInstance, isList, isObject, reasonOf, same, show, snapshot } from '../snapshot.js';
import {
  attempt,
  isField,
  searchValues,
  settableOf,
  valuesOf,
  type Fault,
  type Property,
  type Subject,
} from '../subject.js';
import { refTo, type Failure, type Ref, type Trial } from '../trial.js';

/** The entries of a 4 × 4 matrix. */
const MOST_PRIMED = 16;

const isOverflow = (error: unknown): boolean => error instanceof RangeError && error.message.includes('call stack');

/** The settable properties, other than one, with snapshots of their values. */
export function othersOf(subject: Subject, trial: Trial, bean: Ref, own: Property): Map<Property, unknown> {
  const others = settableOf(subject).filter((other) => other !== own && !other.varies);
  return new Map(
    others.map((other) => {
      try {
        return [other, snapshot(trial.get(bean, other).value, true)];
      } catch {
        return [other, undefined];
      }
    }),
  );
}

/** A derived property, such as a vector's length, may take a value only once the fields under it have one. */
async function prime(subject: Subject, trial: Trial, bean: Ref, own: Property): Promise<void> {
  for (const other of settableOf(subject)) {
    const held = trial.get(bean, other).value;
    for (let key = 0; isList(held) && key < Math.min(held.length, MOST_PRIMED); key++)
      if (held[key] === 0) await trial.set(bean, { read: other.read, key }, refTo(literal(1)));
    const value = other.initial === 0 ? 1 : other.initial === false ? true : undefined;
    if (other !== own && value) await trial.set(bean, other, refTo(literal(value))).catch(() => {});
  }
}

/** Numbers beyond the drawn ones, for a property whose range lies elsewhere. */
function furtherValues({ initial }: Property): Sample[] {
  if (typeof initial !== 'number') return [];
  return [initial + 1, initial - 1, initial * 2, initial / 2, 100, 1000].map(literal);
}

async function faultIn(subject: Subject, property: Property): Promise<Failure | undefined> {
  const values = valuesOf(subject, property);
  if (!values) return undefined;
  const { name } = property;
  let takesValues = false;
  let dropped: Failure | undefined;
  let misplaced: Failure | undefined;

  async function trySetting(trial: Trial, sample: Sample, isPrimed = false): Promise<Failure | undefined> {
    const bean = subject.build(trial);
    if (isPrimed) await prime(subject, trial, bean, property);
    const read = (): unknown => snapshot(trial.get(bean, property).value);
    const [before, given] = [read(), refTo(sample)];
    const wanted = snapshot(given.value);
    if (same(before, wanted)) return undefined;
    const others = takesValues || misplaced ? undefined : othersOf(subject, trial, bean, property);
    try {
      await trial.set(bean, property, given);
    } catch (error) {
      if (!isOverflow(error)) throw error;
      const call = trial.lines.pop()!.slice(0, -1);
      return trial.fail(
        `the setter of ${name} calls itself`,
        'no error',
        reasonOf(error),
        `assert.doesNotThrow(() => { ${call}; })`,
      );
    }
    const got = trial.get(bean, property);
    const after = snapshot(got.value);
    // It may have been copied into an object of the bean's own.
    takesValues ||= (isInstance(got.value) && isInstance(given.value)) || Number.isNaN(got.value);
    if (same(after, before)) {
      const fail = (message: string): Failure =>
        trial.fail(message, show(given.value), show(got.value), `assert.deepStrictEqual(${got.code}, ${given.code})`);
      const now = others && othersOf(subject, trial, bean, property);
      const changed = [...(others ?? [])].find(
        ([other, old]) => !same(old, now!.get(other)) && same(now!.get(other), snapshot(given.value, true)),
      )?.[0];
      if (changed && !isPrimed) misplaced ??= fail(`setting ${name} changes ${changed.name} in its place`);
      else if (!isPrimed) dropped ??= fail(`${name} does not give back any value that is set`);
      return undefined;
    }
    takesValues = true;
    if (same(after, wanted) || isObject(got.value) || got.value == null || Number.isNaN(got.value)) return undefined;
    // A value that was clamped or rounded stays when it is set again.
    await trial.set(bean, property, refTo(literal(got.value)));
    const again = trial.get(bean, property);
    if (same(snapshot(again.value), after)) return undefined;
    const assertion = `assert.deepStrictEqual(${again.code}, ${show(got.value)})`;
    return trial.fail(`${name} gives back another value than was set`, show(got.value), show(again.value), assertion);
  }

  const failure = await searchValues(subject, values.samples, trySetting);
  if (failure || takesValues || !(dropped ?? misplaced)) return failure;
  for (const sample of furtherValues(property)) await attempt(subject, (trial) => trySetting(trial, sample));
  if (takesValues || misplaced) return takesValues ? undefined : misplaced;
  await searchValues(subject, values.samples, (trial, sample) => trySetting(trial, sample, true));
  return takesValues || values.areGuesses ? undefined : dropped;
}

export async function* propertyFaults(subject: Subject): AsyncGenerator<Fault> {
  for (const property of settableOf(subject)) {
    const failure = !isField(subject, property) && (await faultIn(subject, property));
    const { write } = property;
    if (failure)
      yield { ...failure, contract: 'property', feature: property, method: write!.isMethod ? write!.name : undefined };
  }
  for (const feature of subject.declared) {
    const { read, name } = feature;
    if (!read || subject.properties.some((property) => property.name === name)) continue;
    const failure = await attempt(subject, (trial) => {
      const bean = subject.build(trial);
      try {
        return void trial.get(bean, { read });
      } catch (error) {
        const assertion = `assert.doesNotThrow(() => bean.${read.name}${read.isMethod ? '()' : ''})`;
        return isOverflow(error)
          ? trial.fail(`the getter of ${name} calls itself`, 'no error', reasonOf(error), assertion)
          : undefined;
      }
    });
    if (failure) yield { ...failure, contract: 'property', feature };
  }
}
