// A bound property announces a change once, with the right values. A veto leaves the value.
import { methodOf } from '../reflection.js';
import type { Sample, Samples } from '../samples.js';
import { isObject, same, show, snapshot } from '../snapshot.js';
import { isField, searchValues, settableOf, valuesOf, type Fault, type Property, type Subject } from '../subject.js';
import { refTo, type Failure, type Ref, type Trial } from '../trial.js';
import { listen, listenerFor, type Channel } from './listening.js';

const VETO = 'vetoableChange';

/** What a listener was told. Each part has the code that reads it from the listener's arguments. */
interface Announcement {
  readonly index: number;
  readonly name?: Ref;
  readonly oldValue?: Ref;
  readonly newValue?: Ref;
  /** Whether the two values came by position, where either order is in use. */
  readonly isOrderFree?: boolean;
  /** A snapshot of what the getter gave meanwhile. */
  readonly during: unknown;
}

function partsOf(args: readonly unknown[], code: string, { set }: Channel): Omit<Announcement, 'index' | 'during'> {
  const at = (index: number): Ref => ({ code: `${code}[${index}]`, value: args[index] });
  if (args.length >= 3 && typeof args[0] === 'string')
    return { name: at(0), oldValue: at(1), newValue: at(2), isOrderFree: set.name !== 'propertyChange' };
  const [event] = args;
  if (!isObject(event)) return {};
  const [holder, path] = isObject(event.detail) ? [event.detail, `${code}[0].detail`] : [event, `${code}[0]`];
  const part = (...keys: string[]): Ref | undefined => {
    const key = keys.find((candidate) => candidate in holder);
    return key === undefined ? undefined : { code: `${path}.${key}`, value: holder[key] };
  };
  const oldValue = part('oldValue', 'previousValue');
  return {
    name: part('propertyName', 'property', ...(oldValue ? ['name'] : [])),
    oldValue,
    newValue: part('newValue', ...(oldValue ? ['value'] : [])),
  };
}

/** The events that setting a property fires, learnt by watching the bean's notifiers, and its named event sets. */
async function channelsOf(subject: Subject, property: Property, samples: Samples): Promise<Channel[]> {
  const names = new Set<string>();
  const sets = subject.events.filter(({ name }) => name !== VETO);
  if (sets.some(({ takesEventName }) => takesEventName))
    await searchValues(subject, samples, async (trial, sample) => {
      const bean = subject.build(trial);
      for (const notifier of subject.vocabulary.notifiers) {
        const original = methodOf(bean.value, notifier);
        const value = (...args: unknown[]): unknown => {
          const name = isObject(args[0]) ? args[0].type : args[0];
          if (typeof name === 'string') names.add(name);
          return Reflect.apply(original!, bean.value, args);
        };
        if (original) Reflect.defineProperty(bean.value, notifier, { value, configurable: true, writable: true });
      }
      return void (await trial.set(bean, property, refTo(sample)));
    });
  const { name } = property;
  const usual = [
    'change',
    'propertyChange',
    name,
    `${name}Changed`,
    `${name}Change`,
    `${name}-changed`,
    `change:${name}`,
  ];
  return sets.flatMap((set) => {
    const events = set.name !== '*' || !set.takesEventName ? [set.name] : names.size > 0 ? [...names] : usual;
    return events.map((event) => ({ set, event }));
  });
}

interface Change {
  readonly before: Ref;
  readonly after: Ref;
  readonly announcements: readonly Announcement[];
}

async function changeOn(
  subject: Subject,
  trial: Trial,
  property: Property,
  channel: Channel,
  sample: Sample,
): Promise<Change | undefined> {
  const bean = subject.build(trial);
  const calls = trial.keep<unknown[]>('calls', '[]', () => []).value;
  const announcements: Announcement[] = [];
  const listener = listenerFor(trial, channel, 'listener', '(...args) => void calls.push(args)', (...args) => {
    const index = calls.push(args) - 1;
    announcements.push({
      ...partsOf(args, `calls[${index}]`, channel),
      index,
      during: snapshot(trial.get(bean, property).value),
    });
  });
  await listen(trial, bean, channel, listener);
  const replayed = calls.length;
  const old = trial.get(bean, property);
  const before = trial.keep('before', old.code, () => old.value);
  const oldState = snapshot(old.value);
  await trial.set(bean, property, refTo(sample));
  // Some beans announce in a microtask.
  if (calls.length === replayed) await trial.run('await null', () => Promise.resolve());
  const after = trial.get(bean, property);
  return same(oldState, snapshot(after.value))
    ? undefined
    : { before, after, announcements: announcements.slice(replayed) };
}

function faultOf(
  trial: Trial,
  { name }: Property,
  { set }: Channel,
  { before, after, announcements }: Change,
  subject: Subject,
): Failure | undefined {
  const holds = (part: Ref | undefined, { value }: Ref): boolean =>
    !part || same(snapshot(part.value), snapshot(value));
  const wrong = (message: string, part: Ref, right: Ref): Failure =>
    trial.fail(message, show(right.value), show(part.value), `assert.deepStrictEqual(${part.code}, ${right.code})`);
  const own = announcements.filter((it) => (it.name ? it.name.value === name : it.oldValue));
  const [first, second] = own;
  if (!first) {
    const misnamed = announcements.find((it) => {
      const other = subject.properties.find((property) => property.name === it.name?.value);
      return (
        it.name &&
        it.newValue &&
        holds(it.newValue, after) &&
        (other || set.name === 'propertyChange') &&
        holds(it.oldValue, before)
      );
    });
    return (
      misnamed &&
      wrong(`a change of ${name} is announced under another name`, misnamed.name!, { code: show(name), value: name })
    );
  }
  if (second && (second.name || holds(second.newValue, after)))
    return trial.fail(
      `one change of ${name} is announced ${own.length} times`,
      '1',
      `${own.length}`,
      `assert.equal(calls.length, ${(announcements.at(-1)?.index ?? 0) + 2 - own.length})`,
    );
  const { oldValue, newValue } = first;
  if (first.isOrderFree && holds(oldValue, after) && holds(newValue, before)) return undefined;
  // An unnamed announcement may be that of a property which follows from this one.
  if (
    !first.name &&
    newValue &&
    !holds(newValue, after) &&
    !holds(newValue, before) &&
    !holds(oldValue, after) &&
    !holds(oldValue, before)
  )
    return undefined;
  if (!holds(oldValue, before) && !isObject(before.value))
    return wrong(`${name} announces the wrong old value`, oldValue!, before);
  if (!holds(newValue, after)) return wrong(`${name} announces the wrong new value`, newValue!, after);
  if (set.name !== 'propertyChange' || same(first.during, snapshot(after.value))) return undefined;
  const at = trial.lines.findIndex((line) => line.startsWith('const listener'));
  trial.lines[at] = trial.lines[at]!.replaceAll('calls.push(args)', `calls.push(${after.code})`);
  return wrong(
    `${name} is announced before it is stored`,
    { code: `calls[${first.index}]`, value: first.during },
    after,
  );
}

async function announcementFault(subject: Subject, property: Property, samples: Samples): Promise<Failure | undefined> {
  let isHeard = false;
  let silence: Failure | undefined;
  const channels = await channelsOf(subject, property, samples);
  for (const channel of channels) {
    const failure = await searchValues(subject, samples, async (trial, sample) => {
      const change = await changeOn(subject, trial, property, channel, sample);
      if (!change) return undefined;
      isHeard ||= change.announcements.length > 0;
      // Only where the bean has the standard event set is it sure that a listener would have heard.
      if (change.announcements.length === 0 && channel.set.name === 'propertyChange')
        silence ??= trial.fail(
          `${property.name} is @bound, but a change is not announced`,
          '1 call',
          'none',
          'assert.equal(calls.length, 1)',
        );
      return faultOf(trial, property, channel, change, subject);
    });
    if (failure) return failure;
  }
  if (isHeard || property.bound !== 'tagged') return undefined;
  if (!silence) subject.untried.push(`No event was found on which ${property.name} announces its changes.`);
  return silence;
}

function vetoFault(
  subject: Subject,
  property: Property,
  samples: Samples,
  channel: Channel,
): Promise<Failure | undefined> {
  return searchValues(subject, samples, async (trial, sample) => {
    const bean = subject.build(trial);
    let isAsked = false;
    const veto = listenerFor(trial, channel, 'veto', "() => { throw new Error('veto'); }", () => {
      isAsked = true;
      throw new Error('veto');
    });
    await listen(trial, bean, channel, veto);
    const old = trial.get(bean, property);
    const [before, shown] = [snapshot(old.value), show(old.value)];
    trial.keep('before', old.code, () => old.value);
    await trial
      .set(bean, property, refTo(sample))
      .catch(() => trial.lines.push(`try { ${trial.lines.pop()} } catch {}`));
    const after = trial.get(bean, property);
    if (same(before, snapshot(after.value)) || !(isAsked || property.constrained)) return undefined;
    const message = isAsked
      ? `${property.name} changes in spite of a veto`
      : `${property.name} is constrained, but changes without asking`;
    return trial.fail(message, shown, show(after.value), `assert.deepStrictEqual(${after.code}, before)`);
  });
}

export async function* boundFaults(subject: Subject): AsyncGenerator<Fault> {
  const vetoes = subject.events.find(({ name }) => name === VETO);
  for (const feature of subject.events.length > 0 ? settableOf(subject) : []) {
    if (isField(subject, feature) && !feature.bound && !feature.constrained) continue;
    const samples = valuesOf(subject, feature)?.samples;
    if (!samples) continue;
    const method = feature.write!.isMethod ? feature.write!.name : undefined;
    const announced = await announcementFault(subject, feature, samples);
    if (announced) yield { ...announced, contract: 'bound', feature, method };
    const vetoed = vetoes && (await vetoFault(subject, feature, samples, { set: vetoes, event: VETO }));
    if (vetoed) yield { ...vetoed, contract: 'veto', feature, method };
  }
}
