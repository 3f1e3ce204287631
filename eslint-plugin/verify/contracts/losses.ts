// Whether one route keeps one property.
import fc from 'fast-check';
import type { ValueType } from '../class-model.js';
import { chainOf, descriptorOf, lineageOf } from '../reflection.js';
import { literal, plainValueOf, samplesOf, typeShownBy, type Sample, type Samples } from '../samples.js';
import {
  isInstance,
  isList,
  isObject,
  isPlain,
  isPublicName,
  kindOf,
  reasonOf,
  same,
  show,
  snapshot,
} from '../snapshot.js';
import { attempt, searchValues, settableOf, valuesOf, type Property, type Subject } from '../subject.js';
import { refTo, type Failure, type Ref, type Slot, type Trial } from '../trial.js';
import type { Route } from './routes.js';

const MOST_KEYS = 3;

/** A way to change a property: to set it, or to set a key of the object that it holds. */
export interface Handle {
  readonly slot: Slot;
  readonly samples: Samples;
  readonly initial: unknown;
  readonly areMadeUp?: boolean;
  readonly hasForms?: boolean;
}

/** Whether a type lets one value be given in several forms, as a colour by its name or as an object. */
export function hasForms(type: ValueType): boolean {
  if (type.kind === 'array') return hasForms(type.element);
  const options = type.kind === 'union' ? type.options.filter(({ kind }) => kind !== 'nullish') : [];
  return options.length > 1 && options.some(({ kind }) => kind === 'instance' || kind === 'record');
}

/** The keys that hold an object's primitives. Of an instance only the numbers count: its flags may say what it is. */
function keysIn(value: object): (string | number)[] {
  if (isList(value)) return value.length > 0 && !isObject(value[0]) ? [0] : [];
  const isWritable = (key: string): boolean => {
    const descriptor = descriptorOf(value, key)!;
    return descriptor.set !== undefined || descriptor.writable === true;
  };
  const holdsPrimitive = (key: string): boolean => {
    try {
      const kind = typeof Reflect.get(value, key);
      return kind === 'number' || (isPlain(value) && (kind === 'string' || kind === 'boolean'));
    } catch {
      return false;
    }
  };
  const keys = [
    ...Object.keys(value),
    ...chainOf(value)
      .slice(1, 2)
      .flatMap((holder) => Object.getOwnPropertyNames(holder)),
  ];
  return keys.filter((key) => isPublicName(key) && isWritable(key) && holdsPrimitive(key)).slice(0, MOST_KEYS);
}

/** A point or a colour, as against an object with parts or a name of its own. */
function isValueObject(value: unknown): value is object {
  return (
    isInstance(value) &&
    !Object.entries(value).some(([key, field]) => isPublicName(key) && (isObject(field) || typeof field === 'string'))
  );
}

export function handlesOf(subject: Subject, property: Property): Handle[] {
  const { initial, read, name } = property;
  const canHaveKeys = isList(initial) || isPlain(initial) || isValueObject(initial);
  const keys = canHaveKeys && !subject.options.values?.[name] ? keysIn(initial) : [];
  if (keys.length === 0) {
    const values = valuesOf(subject, property);
    return values ? [{ ...values, slot: property, initial, hasForms: hasForms(property.type) }] : [];
  }
  return keys.map((key) => {
    const value: unknown = Reflect.get(initial as object, key);
    const samples = samplesOf(typeShownBy(value), subject.find) ?? fc.constant(literal(1));
    return { slot: { read, key }, samples, initial: value };
  });
}

/** Other properties, each with a value to give it first. */
type Company = readonly (readonly [Property, Sample])[];

/** What became of one value. */
interface Passage {
  readonly failure?: Failure;
  readonly sent: unknown;
  readonly arrived?: unknown;
}

/** Sets a slot, and tells whether that changed what it gives. */
export async function change(trial: Trial, bean: Ref, slot: Slot, sample: Sample): Promise<boolean> {
  const before = snapshot(trial.get(bean, slot).value);
  await trial.set(bean, slot, refTo(sample));
  return !same(before, snapshot(trial.get(bean, slot).value));
}

export function compare(trial: Trial, route: Route, name: string, slot: Slot, bean: Ref, other: Ref): Passage {
  const sent = trial.get(bean, slot);
  const isAccessor = !Object.hasOwn(bean.value as object, slot.read.name);
  const arrived = trial.get(route.revive && isAccessor ? route.revive(trial, other) : other, slot);
  const passage = { sent: sent.value, arrived: arrived.value };
  if (same(snapshot(sent.value), snapshot(arrived.value)) || (sent.value == null && arrived.value == null))
    return passage;
  const assertion = `assert.deepStrictEqual(${arrived.code}, ${sent.code})`;
  return {
    ...passage,
    failure: trial.fail(`${route.label} loses ${name}`, show(sent.value), show(arrived.value), assertion),
  };
}

/** Where nothing restores, a property is kept if changing it changes what is saved. */
async function passSaved(
  subject: Subject,
  trial: Trial,
  route: Route,
  name: string,
  slot: Slot,
  sample: Sample,
  company: Company = [],
): Promise<Passage | undefined> {
  const bean = subject.build(trial);
  for (const [other, value] of company) if (other.name !== name) await trial.set(bean, other, refTo(value));
  const saved = await route.save!(trial, bean, 'before');
  const before = snapshot(saved.value, true);
  if (!(await change(trial, bean, slot, sample))) return undefined;
  const sent = trial.get(bean, slot).value;
  if (!same(before, snapshot((await route.save!(trial, bean, 'after')).value, true))) return { sent, arrived: sent };
  const failure = trial.fail(
    `${route.method}() omits ${name}`,
    `a result that holds ${show(sent)}`,
    'the same result as before',
    'assert.notDeepStrictEqual(after, before)',
  );
  return { sent, failure };
}

async function passCarried(
  subject: Subject,
  trial: Trial,
  route: Route,
  name: string,
  handle: Handle,
  sample: Sample,
): Promise<Passage | undefined> {
  const bean = subject.build(trial);
  if (!(await change(trial, bean, handle.slot, sample))) return undefined;
  const sent = trial.get(bean, handle.slot).value;
  try {
    const passage = compare(trial, route, name, handle.slot, bean, await route.carry!(trial, bean));
    const { arrived } = passage;
    // What was made up, or is one form of several, may rightly be converted. It is lost only where nothing arrives.
    const mayConvert =
      handle.hasForms || (handle.areMadeUp && isObject(sent) && kindOf(sent) === kindOf(Object(arrived) as object));
    const isConverted =
      mayConvert && !route.givesData && isObject(arrived) && !same(snapshot(arrived), snapshot(handle.initial));
    return isConverted ? { sent, arrived } : passage;
  } catch (error) {
    if (!route.givesData) throw error;
    return { sent, failure: throwing(trial, `${route.label} cannot take ${name}`, error) };
  }
}

/** The failure of a trial whose last statement has thrown. */
export function throwing(trial: Trial, message: string, error: unknown): Failure {
  const call = trial.lines.pop()!.replace(/^const \w+ = |;$/g, '');
  const assertion = call.includes('await ')
    ? `await assert.doesNotReject(async () => ${call})`
    : `assert.doesNotThrow(() => ${call})`;
  return trial.fail(message, 'no error', reasonOf(error), assertion);
}

/**
 * A format may round or clamp a number, as a colour's does. That is no loss if some numbers get through,
 * unless it is 0 alone that does not: the mark of `value || fallback`.
 */
async function isOnlyNarrowed(
  pass: (sample: Sample) => Promise<Passage | undefined>,
  { initial }: Handle,
  { sent }: Passage,
): Promise<boolean> {
  const probes = [
    0.25,
    0.5,
    1,
    2,
    3,
    ...(typeof initial === 'number' && Number.isFinite(initial) ? [initial + 1, initial / 2] : []),
  ];
  const passages: Passage[] = [];
  for (const probe of probes) passages.push(...[await pass(literal(probe))].filter((passage) => passage !== undefined));
  if (sent === 0 && passages.length > 0 && passages.every(({ failure }) => !failure)) return false;
  const isNear = (passage: Passage): boolean => Math.abs((passage.arrived as number) - (passage.sent as number)) < 0.02;
  return passages.some((passage) => !passage.failure || (typeof passage.arrived === 'number' && isNear(passage)));
}

const companies = new WeakMap<Route, Promise<Company>>();

/** The empty properties that can be given an object without keeping the bean from being saved. */
async function companyFor(subject: Subject, route: Route): Promise<Company> {
  const company: [Property, Sample][] = [];
  for (const property of settableOf(subject)) {
    const sample = property.initial == null ? plainValueOf(property.type, subject.find) : undefined;
    const saves = async (trial: Trial): Promise<Ref> => {
      const bean = subject.build(trial);
      await trial.set(bean, property, refTo(sample!));
      return route.save!(trial, bean, 'saved');
    };
    if (sample?.code.startsWith('new ') && (await attempt(subject, saves))) company.push([property, sample]);
  }
  return company;
}

/** Whether it is saved once the bean has its optional parts, as the scale of a bump map is only with the map. */
async function isSavedInCompany(
  subject: Subject,
  route: Route,
  name: string,
  slot: Slot,
  sample: Sample,
): Promise<boolean> {
  if (!route.save) return false;
  const isOmitted = async (company: Company): Promise<boolean | undefined> => {
    const passage = await attempt(subject, (trial) => passSaved(subject, trial, route, name, slot, sample, company));
    return passage && passage.failure !== undefined;
  };
  if (!(await isOmitted([]))) return false;
  if (!companies.has(route)) companies.set(route, companyFor(subject, route));
  return (await isOmitted(await companies.get(route)!)) === false;
}

/** Whether it leads to an owner: an object whose own code puts itself there, as `child.parent = this` does. */
export function isBackReference({ find }: Subject, { name, type }: Property): boolean {
  const assignment = new RegExp(`\\.${name.replace(/[^\w]/g, '\\$&')}\\s*=\\s*this\\s*[;,)}\\n]`);
  return (type.kind === 'union' ? type.options : [type]).some((option) => {
    const Owner = option.kind === 'instance' && find(option);
    return Owner && lineageOf(Owner).some((Base) => assignment.test(Function.prototype.toString.call(Base)));
  });
}

/** The failure of the smallest value that is lost, `kept`, or nothing where no value could be tried. */
async function lossBy(
  subject: Subject,
  route: Route,
  name: string,
  handle: Handle,
): Promise<Failure | 'kept' | undefined> {
  let isTried = false;
  const passIn = async (trial: Trial, sample: Sample): Promise<Passage | undefined> => {
    // Without a restore to ask, or the table that it needs, an object may be saved elsewhere or be made anew.
    if (route.carry ? route.needsContext && sample.code.includes('new ') : isObject(sample.make())) return undefined;
    const passage = await (route.carry
      ? passCarried(subject, trial, route, name, handle, sample)
      : passSaved(subject, trial, route, name, handle.slot, sample));
    isTried ||= passage !== undefined;
    return passage;
  };
  const lost = await searchValues(subject, handle.samples, async (trial, sample) => {
    const passage = await passIn(trial, sample);
    return passage?.failure && { ...passage, sample };
  });
  if (!lost) return isTried ? 'kept' : undefined;
  const pass = (sample: Sample): Promise<Passage | undefined> => attempt(subject, (trial) => passIn(trial, sample));
  if (typeof lost.sent === 'number' && (await isOnlyNarrowed(pass, handle, lost))) return 'kept';
  return (await isSavedInCompany(subject, route, name, handle.slot, lost.sample)) ? 'kept' : lost.failure;
}

/** A property that holds an object is lost if all its keys are. Where only some are, the fault is that object's. */
export async function lossOf(
  subject: Subject,
  route: Route,
  property: Property,
): Promise<Failure | 'kept' | undefined> {
  let first: Failure | undefined;
  for (const handle of handlesOf(subject, property)) {
    const loss = await lossBy(subject, route, property.name, handle);
    if (loss === 'kept') return loss;
    first ??= loss;
  }
  return first;
}
