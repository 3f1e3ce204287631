// A copy, and a bean that is saved and restored, keep every settable property. Saving changes nothing.
import fc from 'fast-check';
import { UNKNOWN_TYPE } from '../class-model.js';
import { lineageOf, methodOf } from '../reflection.js';
import { reachableFrom } from '../reachable.js';
import {
  isInstance,
  isObject,
  isPublicName,
  kindOf,
  reasonOf,
  same,
  show,
  snapshot,
  type Fields,
} from '../snapshot.js';
import {
  attempt,
  isField,
  search,
  searchValues,
  settableOf,
  type Fault,
  type Property,
  type Subject,
} from '../subject.js';
import { Trial, type Failure, type Ref } from '../trial.js';
import { sharedPath } from './isolation.js';
import { change, compare, handlesOf, hasForms, isBackReference, lossOf, throwing } from './losses.js';
import { othersOf } from './properties.js';
import { formatOf, routesOf, type Route } from './routes.js';

/** Whether its object belongs to a public part of the bean, which may be saved apart from it. */
function isPassedOn({ specimen }: Subject, { initial }: Property): boolean {
  const parts = Object.entries(specimen).filter(
    ([key, part]) => isPublicName(key) && isInstance(part) && part !== initial,
  );
  return isObject(initial) && parts.some(([, part]) => reachableFrom(part, 1).has(initial));
}

/** The properties that a route must keep: fields first, since accessors may only be views of them. */
function stateOf(subject: Subject, route: Route): Property[] {
  // A new identity is the point of a copy, and what differs between any two beans is one.
  const state = settableOf(subject).filter(
    (it) =>
      !it.transient &&
      !(it.varies && route.contract === 'copy') &&
      !isBackReference(subject, it) &&
      (route.carry || !isPassedOn(subject, it)),
  );
  if (!route.givesData) return state.toSorted((a, b) => Number(isField(subject, b)) - Number(isField(subject, a)));
  // The platform saves the fields as they are, whatever the class makes of them.
  const fields = Object.entries(subject.specimen).flatMap(([name, initial]: [string, unknown]): Property[] => {
    const declared = subject.declared.find((property) => property.name === name);
    if (declared?.transient || subject.model?.transient.includes(name)) return [];
    const read = { name, isMethod: false };
    return [
      state.find((property) => property.name === name) ?? {
        name,
        type: UNKNOWN_TYPE,
        ...declared,
        read,
        write: undefined,
        initial,
        varies: false,
      },
    ];
  });
  return [...fields, ...state.filter((property) => !fields.includes(property))];
}

/** Whether the method declares a parameter that the route does not pass, and may be unable to do without. */
function takesMore({ specimen }: Subject, { method, save, makesInstance }: Route): boolean {
  return (methodOf(specimen, method ?? '')?.length ?? 0) > (save || makesInstance ? 0 : 1);
}

/** Whether the route works at all on a new bean: `true`, its failure, or why it cannot be tried. */
function firstPassage(subject: Subject, route: Route): Promise<Failure | string | true> {
  return Trial.of(subject.log, async (trial) => {
    const bean = subject.build(trial);
    try {
      const result = await (route.carry ? route.carry(trial, bean) : route.save!(trial, bean, 'saved'));
      if (!route.carry) return result.value !== undefined || `${route.label} gives nothing.`;
      if (!route.makesInstance || result.value instanceof subject.Bean)
        return result.value !== bean.value || `${route.label} gives the bean itself.`;
      const isBase =
        isObject(result.value) && bean.value instanceof result.value.constructor && kindOf(result.value) !== 'Object';
      if (!isBase) return `${route.label} gives ${show(result.value)}, which is no ${subject.name}.`;
      const kind = kindOf(result.value);
      return trial.fail(
        `${route.label} gives an instance of ${kind}, not of ${subject.name}`,
        subject.name,
        kind,
        `assert.ok(${result.code} instanceof ${subject.name})`,
      );
    } catch (error) {
      // A method may refuse with an error of its own, as an abstract one does. A `TypeError` is a crash.
      const isCrash =
        isObject(error) && error.name === 'TypeError' && !route.needsContext && !takesMore(subject, route);
      const isPromised = formatOf(subject) === 'json' && route.method === 'toJSON';
      const hasNoExcuse = route.givesData || (subject.isWhole && (isCrash || isPromised));
      return hasNoExcuse
        ? throwing(trial, `${route.label} throws on a new ${subject.name}`, error)
        : `${route.label} throws ${reasonOf(error)}.`;
    }
  });
}

/** Whether setting a property changes one of some others, whose loss is then its loss too. */
async function followsFrom(subject: Subject, property: Property, lost: ReadonlySet<string>): Promise<boolean> {
  if (lost.size === 0 || isField(subject, property)) return false;
  for (const { slot, samples } of handlesOf(subject, property)) {
    const changes = await searchValues(subject, samples, async (trial, sample) => {
      const bean = subject.build(trial);
      const before = othersOf(subject, trial, bean, property);
      await change(trial, bean, slot, sample);
      const after = othersOf(subject, trial, bean, property);
      return [...before].some(([other, old]) => lost.has(other.name) && !same(old, after.get(other))) || undefined;
    });
    if (changes) return true;
  }
  return false;
}

/** The failure of a property with the value that it starts with, as a `Date` has in JSON. */
function lossAsBuilt(subject: Subject, route: Route, property: Property): Promise<Failure | undefined> {
  return attempt(subject, async (trial) => {
    const bean = subject.build(trial);
    const { failure, arrived } = compare(trial, route, property.name, property, bean, await route.carry!(trial, bean));
    return hasForms(property.type) && isObject(arrived) && !route.givesData ? undefined : failure;
  });
}

/** A copy whose list or point is the original's own changes with it. */
function aliasing(subject: Subject, route: Route, property: Property): Promise<Failure | undefined> {
  return attempt(subject, async (trial) => {
    const bean = subject.build(trial);
    const copy = await route.carry!(trial, bean);
    const [own, other] = [bean, copy].map((it) => trial.get(it, property)) as [Ref, Ref];
    if (sharedPath(own.value, other.value, 0) === undefined || own.value === property.initial) return undefined;
    // It may belong to a resource that the two share, and the accessor only pass it on.
    const shared = Object.entries(bean.value).filter(
      ([key, part]) => isInstance(part) && part === (copy.value as Fields)[key],
    );
    if (shared.some(([, part]) => part !== own.value && reachableFrom(part, 1).has(own.value))) return undefined;
    const message = `${route.label} shares the ${kindOf(own.value as object)} in ${property.name} with the original`;
    return trial.fail(message, 'two objects', 'one', `assert.notStrictEqual(${other.code}, ${own.code})`);
  });
}

/** A loss that shows only once several properties are set, as where one key is written over another. */
function jointLoss(
  subject: Subject,
  route: Route,
  state: readonly Property[],
): Promise<[Property, Failure] | undefined> | undefined {
  const choices = state.flatMap((property) => {
    const [handle] = isField(subject, property) && !isObject(property.initial) ? handlesOf(subject, property) : [];
    return handle ? handle.samples.map((sample) => ({ property, sample })) : [];
  });
  if (choices.length < 2) return undefined;
  const steps = fc.uniqueArray(fc.oneof(...choices), {
    selector: ({ property }) => property.name,
    maxLength: 8,
    size: 'max',
  });
  const lossIn = (
    list: typeof steps extends fc.Arbitrary<infer List> ? List : never,
  ): Promise<[Property, Failure] | undefined> =>
    attempt(subject, async (trial): Promise<[Property, Failure] | undefined> => {
      const bean = subject.build(trial);
      for (const { property, sample } of list) await change(trial, bean, property, sample);
      const other = await route.carry!(trial, bean);
      for (const { property } of list) {
        const { failure } = compare(trial, route, property.name, property, bean, other);
        if (failure) return [property, failure];
      }
      return undefined;
    });
  const keyOf = (list: Parameters<typeof lossIn>[0]): string =>
    list.map(({ property, sample }) => `${property.name}=${sample.code}`).join();
  return search(subject, steps, keyOf, async (list) => {
    const loss = list.length > 1 ? await lossIn(list) : undefined;
    // What one value shows alone has been judged already.
    return loss && !(await lossIn(list.filter(({ property }) => property === loss[0]))) ? loss : undefined;
  });
}

/** A property that differs after a save. */
function changeBySaving(subject: Subject, route: Route): Promise<[Property, Failure] | undefined> {
  return attempt(subject, async (trial): Promise<[Property, Failure] | undefined> => {
    const bean = subject.build(trial);
    const state = settableOf(subject).filter(({ transient }) => !transient);
    const read = (): unknown[] => state.map((property) => snapshot(trial.get(bean, property).value, true));
    const [first, before] = [read(), read()];
    const shown = state.map((property) => show(trial.get(bean, property).value));
    const at = trial.lines.length;
    await route.save!(trial, bean, 'saved');
    const after = read();
    const index = state.findIndex((_, it) => same(first[it], before[it]) && !same(before[it], after[it]));
    const property = state[index];
    if (!property) return undefined;
    const { code, value } = trial.get(bean, property);
    const text = `inspect(${code}, { depth: 8 })`;
    trial.lines.splice(at, 0, `const before = ${text};`);
    return [
      property,
      trial.fail(
        `${route.method}() changes ${property.name}`,
        shown[index]!,
        show(value),
        `assert.equal(${text}, before)`,
      ),
    ];
  });
}

/** Whether a base class has the save method of a pair, and no restore. */
function onlySaves({ Bean }: Subject, { method, restore }: Route, baseName: string): boolean {
  const Base = lineageOf(Bean).find(({ name }) => name === baseName);
  if (!Base || !restore) return false;
  const prototype = Base.prototype as object;
  return !!methodOf(prototype, method!) && !methodOf(Base, restore) && !methodOf(prototype, restore);
}

async function* faultsOn(subject: Subject, route: Route, lost: Set<string>): AsyncGenerator<Fault> {
  const { contract, method } = route;
  const first = await firstPassage(subject, route);
  if (typeof first === 'string') {
    subject.untried.push(first);
    // What is saved can still be looked at.
    if (route.carry && route.save) yield* faultsOn(subject, { ...route, carry: undefined, label: `${method}()` }, lost);
    return;
  }
  if (first !== true) {
    yield { ...first, contract, method };
    return;
  }

  const state = stateOf(subject, route);
  const losses: Fault[] = [];
  const heeded = new Set<string | undefined>();
  for (const feature of state.filter(({ name }) => !lost.has(name))) {
    const loss = feature.write && (await lossOf(subject, route, feature));
    const failure = typeof loss === 'object' ? loss : route.carry && (await lossAsBuilt(subject, route, feature));
    if (loss === 'kept') heeded.add(feature.owner);
    if (!failure) continue;
    if (!(await followsFrom(subject, feature, lost)))
      losses.push({ ...failure, contract, feature, method, restore: route.restore });
    lost.add(feature.name);
  }
  const author = subject.model?.methods.find(({ name }) => name === (route.restore ?? method))?.owner;
  for (const loss of losses) {
    const { owner } = loss.feature!;
    const isAbove = subject.model?.bases.some(({ name }) => name === owner) && author !== undefined && owner !== author;
    const ignoredBase = isAbove && !heeded.has(owner) ? owner : undefined;
    const note = `${route.restore}() restores nothing of ${owner}, which only saves: that is taken to be a loader's job.`;
    if (!ignoredBase || !onlySaves(subject, route, ignoredBase)) yield { ...loss, ignoredBase };
    else if (!subject.untried.includes(note)) subject.untried.push(note);
  }
  const kept = state.filter(({ name, write }) => write && !lost.has(name));
  const joint = route.carry && (await jointLoss(subject, route, kept));
  if (joint) lost.add(joint[0].name);
  const changed = route.save && (await changeBySaving(subject, route));
  for (const [feature, failure] of [joint, changed].filter((found) => found !== undefined))
    yield { ...failure, contract, feature, method };
  for (const feature of contract === 'copy' ? kept.filter(({ initial }) => isObject(initial)) : []) {
    const failure = await aliasing(subject, route, feature);
    if (!failure) continue;
    lost.add(feature.name);
    yield { ...failure, contract, feature, method };
  }
}

export async function* transferFaults(subject: Subject): AsyncGenerator<Fault> {
  // `clone` is often built on `copy`, as `toJSON` is on `serialize`, and one report is enough.
  const lost = { copy: new Set<string>(), save: new Set<string>() };
  for (const route of routesOf(subject)) yield* faultsOn(subject, route, lost[route.contract]);
}
