// After the teardown, no listener, timer or observer that the bean started on something else is left.
import { EventEmitter } from 'node:events';
import fc from 'fast-check';
import { DEFAULT_VOCABULARY } from '../../model/vocabulary.js';
import type { Ledger, Started } from '../ledger.js';
import { reachableFrom, timesHeld } from '../reachable.js';
import { holderOf, isPlatform, methodOf } from '../reflection.js';
import { someOf } from '../report.js';
import { argumentOf, type Sample } from '../samples.js';
import { isObject, kindOf, reasonOf, show } from '../snapshot.js';
import { isField, settableOf, valuesOf, type Fault, type Property, type Subject } from '../subject.js';
import { named, Trial, type Failure, type Ref } from '../trial.js';

/** Teardowns that may only undo the method that they are paired with, the bean going on after them. */
const OPENERS: Record<string, string | undefined> = {
  close: 'open',
  disconnect: 'connect',
  detach: 'attach',
  stop: 'start',
  remove: '',
  kill: '',
};
const HOOKS: Record<string, readonly string[] | undefined> = {
  disconnectedCallback: ['connectedCallback'],
  ngOnDestroy: ['ngOnInit', 'ngAfterViewInit'],
  componentWillUnmount: ['componentDidMount'],
};
const STARTS = ['connect', 'attach', 'start', 'open', 'init', 'initialize'];

/** Records what is added to an emitter of the user's own. A listener is there for as long as the emitter holds it. */
function watchEmitter({ vocabulary }: Subject, trial: Trial, target: object): void {
  if (target instanceof EventEmitter) return;
  for (const add of new Set([...vocabulary.listenerPairs.map((pair) => pair.add), 'once'])) {
    const original = methodOf(target, add);
    if (!original || target === globalThis || isPlatform(holderOf(target, add)!) || 'nodeType' in target) continue;
    const removers = vocabulary.listenerPairs.filter((pair) => pair.add === add).map(({ remove }) => remove);
    const value = (...args: unknown[]): unknown => {
      const listener = args.find((arg) => typeof arg === 'function');
      const before = timesHeld(target, listener);
      const result = Reflect.apply(original, target, args);
      const isLive = (): boolean => timesHeld(target, listener) > before;
      const label = typeof args[0] === 'string' ? `a ${show(args[0])} listener` : 'a listener';
      const end = (): void => removers.forEach((remove) => methodOf(target, remove)?.apply(target, args));
      if (listener && isLive()) trial.ledger.started.push({ kind: 'listener', label, target, isLive, end });
      return result;
    };
    const own = Object.getOwnPropertyDescriptor(target, add);
    if (!Reflect.defineProperty(target, add, { value, configurable: true, writable: true })) continue;
    trial.atEnd(() => void (own ? Reflect.defineProperty(target, add, own) : Reflect.deleteProperty(target, add)));
  }
}

/** Whether something is left. A pending frame is left only if it asks for the next. */
function isLeft(ledger: Ledger, started: Started): boolean {
  if (!started.isLive()) return false;
  if (!started.run) return true;
  const count = ledger.started.length;
  try {
    started.run();
  } catch {
    return false;
  }
  return ledger.started.slice(count).some(({ kind }) => kind === started.kind);
}

interface Life {
  readonly start?: { readonly name: string; readonly args: readonly Sample[] };
  /** A setter may start something too. */
  readonly setting?: { readonly property: Property; readonly value: Sample };
  readonly teardown: string;
}

function globalName(target: object): string | undefined {
  return ['window', 'document', 'process', 'globalThis'].find((name) => Reflect.get(globalThis, name) === target);
}

/** `earlier` holds the targets of the last life. One that two beans both use is neither's own. */
async function live(
  subject: Subject,
  trial: Trial,
  { start, setting, teardown }: Life,
  earlier: Set<object>,
): Promise<Failure | undefined> {
  const args = subject.args(trial, true);
  const startArgs = (start?.args ?? []).map((sample, at) => named(trial, `value${at + 1}`, sample));
  const assigned = setting ? [named(trial, 'value', setting.value)] : [];
  const given = new Map<unknown, string>();
  for (const { code, value } of [...args, ...startArgs, ...assigned])
    for (const [object, path] of isObject(value) ? reachableFrom(value, 2) : [])
      if (!given.has(object)) given.set(object, code + path);
  for (const object of given.keys()) if (isObject(object)) watchEmitter(subject, trial, object);

  const { ledger } = trial;
  const first = ledger.started.length;
  const bean: Ref = subject.build(trial, 'bean', args);
  if (start) await trial.call(bean, start.name, startArgs);
  if (setting) await trial.set(bean, setting.property, assigned[0]!);
  const beforeTeardown = ledger.started.length;
  await trial.call(bean, teardown);
  await Promise.resolve();

  // A teardown may rightly defer the rest of its work.
  const started = ledger.started.filter(
    ({ kind }, at) => at >= first && (at < beforeTeardown || kind === 'listener' || kind === 'interval'),
  );
  const isForeign = ({ target }: Started): boolean =>
    !target ||
    (target !== bean.value &&
      (given.has(target) ||
        earlier.has(target) ||
        !!globalName(target) ||
        Reflect.get(target, 'isConnected') === true));
  const left = started.filter((entry) => isForeign(entry) && isLeft(ledger, entry));
  for (const { target } of started) if (target) earlier.add(target);
  if (left.length === 0) return undefined;

  const nameOf = (target: object): string | undefined => globalName(target) ?? given.get(target);
  const labels = [
    ...new Set(
      left.map(({ label, target }) =>
        target ? `${label} on ${nameOf(target) ?? `a shared ${kindOf(target)}`}` : label,
      ),
    ),
  ];
  const message = `${teardown}() leaves ${someOf(labels)}`;
  return trial.fail(message, 'nothing left', labels.join(', '), assertionFor(trial, left[0]!, nameOf, labels[0]!));
}

/** Node can count the listeners of its own emitters and targets, and the timers that keep it alive. */
function assertionFor(
  trial: Trial,
  { target, kind, event }: Started,
  nameOf: (target: object) => string | undefined,
  label: string,
): string {
  const name = target && nameOf(target);
  if (name && event && /^(arg\d|args\d*\[|value|process)/.test(name) && !('nodeType' in target))
    return `assert.deepStrictEqual(getEventListeners(${name}, ${event}), [])`;
  if (kind !== 'interval' && kind !== 'timeout') return `assert.fail(${show(`${label} is left`)})`;
  const count = "process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length";
  trial.lines.unshift(`const timers = () => ${count};`, 'const before = timers();');
  return 'assert.equal(timers(), before)';
}

function settingsOf(subject: Subject): NonNullable<Life['setting']>[] {
  return settableOf(subject).flatMap((property) => {
    const samples = !isField(subject, property) && valuesOf(subject, property)?.samples;
    const drawn = samples ? fc.sample(samples, { seed: subject.seed, numRuns: subject.runs, unbiased: true }) : [];
    const value = drawn.find(({ code }) => code !== show(property.initial));
    return value ? { property, value } : [];
  });
}

function livesOf(subject: Subject): Life[] {
  const { specimen, vocabulary, model, find } = subject;
  const parametersOf = (name: string): Sample[] | undefined => {
    const method = methodOf(specimen, name);
    if (!method || model?.hidden.includes(name) || isPlatform(holderOf(specimen, name)!)) return undefined;
    const declared = model?.methods.find((candidate) => candidate.name === name && !candidate.static);
    return declared ? declared.parameters.map((type) => argumentOf(type, find)) : method.length === 0 ? [] : undefined;
  };
  // The project's own words come first: it has named them because they are what ends its objects.
  const custom = vocabulary.teardowns.filter((name) => !DEFAULT_VOCABULARY.teardowns.includes(name));
  const teardowns = [...new Set([...custom, ...vocabulary.teardowns])].filter(
    (name) => parametersOf(name)?.length === 0,
  );
  const final = teardowns.find((name) => OPENERS[name] === undefined);
  const teardown = final ?? teardowns[0];
  if (!teardown) return [];
  const starts = final ? (HOOKS[final] ?? STARTS) : teardowns.map((name) => OPENERS[name]!);
  return [
    { teardown },
    ...starts.flatMap((name) => {
      const args = parametersOf(name);
      const end = final ?? teardowns.find((other) => OPENERS[other] === name)!;
      return args ? { start: { name, args }, teardown: end } : [];
    }),
    ...(final ? settingsOf(subject) : []).map((setting) => ({ setting, teardown })),
  ];
}

export async function* teardownFaults(subject: Subject): AsyncGenerator<Fault> {
  for (const life of await Trial.of(subject.log, () => livesOf(subject))) {
    const earlier = new Set<object>();
    try {
      // The first life may start what all instances share, and tells their targets from its own.
      await Trial.of(subject.log, (trial) => live(subject, trial, life, earlier));
      const failure = await Trial.of(subject.log, (trial) => live(subject, trial, life, earlier));
      if (!failure) continue;
      yield { ...failure, contract: 'teardown', method: life.teardown };
      return;
    } catch (error) {
      // A setter may refuse a value.
      if (life.setting) continue;
      const calls = [life.start?.name, life.teardown].filter(Boolean).join('() and then ');
      subject.untried.push(`${calls}() throws ${reasonOf(error)}.`);
    }
  }
}
