// A listener hears after its add, and not after its removal.
import { capitalize } from '../../model/names.js';
import type { EventModel } from '../class-model.js';
import { holderOf, isPlatform, methodOf } from '../reflection.js';
import { constructed, literal, recordOf, type Sample } from '../samples.js';
import { show } from '../snapshot.js';
import { attempt, isField, searchValues, settableOf, valuesOf, type Fault, type Subject } from '../subject.js';
import { refTo, type Failure, type Ref, type Trial } from '../trial.js';
import { listen, listenerArgs, listenerFor, type Channel, type Listening } from './listening.js';

type Fire = (trial: Trial, bean: Ref) => Promise<unknown>;

/** A bean, and listeners that write their names in `heard`. */
interface Scene {
  readonly bean: Ref;
  readonly listener: (name: string) => Ref;
  readonly add: (name: string) => Promise<Listening>;
  readonly heard: string[];
}

function sceneFor(subject: Subject, trial: Trial, channel: Channel): Scene {
  const bean = subject.build(trial);
  const heard = trial.keep<string[]>('heard', '[]', () => []).value;
  const listener = (name: string): Ref =>
    listenerFor(trial, channel, name, `() => void heard.push('${name}')`, () => void heard.push(name));
  return { bean, heard, listener, add: (name) => listen(trial, bean, channel, listener(name)) };
}

/** The calls that may fire an event: the set's own method, such as `fireTick`, and then the bean's notifiers. */
function notifierCalls({ specimen, vocabulary }: Subject, { set, event }: Channel): [string, Sample[]][] {
  const name = literal(event);
  const change = [literal('property'), literal(1), literal(2)];
  const own = set.name === '*' ? [] : ['fire', 'emit', 'notify'].map((verb) => verb + capitalize(set.name));
  const forms = set.takesEventName
    ? [[name, recordOf([])], [constructed(Event, 'Event', [name])], [recordOf([['type', name]])]]
    : [[recordOf([])]];
  const calls = [
    ...own.map((method): [string, Sample[]] => [method, set.name.endsWith('Change') ? change : [recordOf([])]]),
    ...vocabulary.notifiers.flatMap((method) => forms.map((args): [string, Sample[]] => [method, args])),
  ];
  return calls.filter(([method]) => methodOf(specimen, method));
}

/** A way to make the bean fire the event, or else the failure of the method that is named after it. */
async function wayToFire(subject: Subject, channel: Channel): Promise<Fire | Failure | undefined> {
  let unheard: Failure | undefined;
  const reaches = async (trial: Trial, fire: Fire, method?: string): Promise<Fire | undefined> => {
    const { bean, add, heard } = sceneFor(subject, trial, channel);
    await add('a');
    heard.length = 0;
    await fire(trial, bean);
    if (heard.length > 0) return fire;
    if (method === `fire${capitalize(channel.set.name)}` || (method === 'emit' && channel.set.add === 'on'))
      unheard ??= trial.fail(
        `a listener from ${channel.set.add}() does not hear ${method}()`,
        "[ 'a' ]",
        '[]',
        "assert.ok(heard.includes('a'))",
      );
    return undefined;
  };
  for (const [method, args] of notifierCalls(subject, channel)) {
    const fire: Fire = (trial, bean) => trial.call(bean, method, args.map(refTo));
    if (await attempt(subject, (trial) => reaches(trial, fire, method))) return fire;
  }
  for (const property of settableOf(subject)) {
    const samples = !isField(subject, property) && valuesOf(subject, property)?.samples;
    const fire =
      samples &&
      (await searchValues(subject, samples, (trial, sample) =>
        reaches(trial, (on, bean) => on.set(bean, property, refTo(sample))),
      ));
    if (fire) return fire;
  }
  return unheard;
}

/** Each sets a scene, and gives those who must hear, the fault if they do not, and the method that has it. */
type Script = (
  scene: Scene,
  trial: Trial,
  channel: Channel,
  subject: Subject,
) => Promise<[string[], string, string] | undefined>;

const SCRIPTS: readonly Script[] = [
  async ({ add }, _, { set }) => {
    await (await add('a')).remove();
    return [[], 'a listener still hears after its removal', set.remove ?? set.add];
  },
  async ({ add }, _, { set }) => {
    if (set.unicast) return undefined;
    await add('a');
    await add('b');
    return [['a', 'b'], 'of two listeners, one does not hear', set.add];
  },
  ...['a', 'b'].map((gone): Script => async ({ add }, _, { set }) => {
    if (set.unicast) return undefined;
    const listenings = { a: await add('a'), b: await add('b') };
    await listenings[gone as 'a' | 'b'].remove();
    return [[gone === 'a' ? 'b' : 'a'], 'the wrong listener is removed', set.remove ?? set.add];
  }),
  async ({ add, bean, listener }, trial, channel) => {
    const { remove, unicast } = channel.set;
    if (!remove || unicast) return undefined;
    await add('a');
    await trial.call(bean, remove, listenerArgs(channel, listener('stranger')));
    return [['a'], 'removing a listener that was never added removes another', remove];
  },
  async ({ add, bean, heard }, trial, channel) => {
    const { remove, unicast, takesEventName } = channel.set;
    if (!remove || unicast) return undefined;
    const body = `() => void bean.${remove}(${takesEventName ? `${show(channel.event)}, ` : ''}once)`;
    const once: Ref = listenerFor(trial, channel, 'once', body, () => {
      const args = listenerArgs(channel, once).map(({ value }) => value);
      Reflect.apply(methodOf(bean.value as object, remove)!, bean.value, args);
    });
    await listen(trial, bean, channel, once);
    await add('a');
    heard.length = 0;
    return [['a'], 'a listener that removes itself makes the next one miss the event', remove];
  },
  async ({ listener }, trial, channel, subject) => {
    await listen(trial, subject.build(trial, 'other'), channel, listener('a'));
    return [[], 'a listener of one instance hears another', channel.set.add];
  },
];

async function faultIn(subject: Subject, set: EventModel): Promise<Fault | undefined> {
  const channel = { set, event: set.name === '*' ? 'change' : set.name };
  const feature = set.name === '*' ? undefined : set;
  const fire = await wayToFire(subject, channel);
  if (!fire) return void subject.untried.push(`No call was found that fires the listeners of ${set.add}().`);
  if (typeof fire !== 'function') return { ...fire, contract: 'listener', feature, method: set.add };
  for (const script of SCRIPTS) {
    const fault = await attempt(subject, async (trial): Promise<Fault | undefined> => {
      const scene = sceneFor(subject, trial, channel);
      const [expected, message, method] = (await script(scene, trial, channel, subject)) ?? [];
      if (!expected) return undefined;
      // A source may replay its last value to a new listener.
      if (scene.heard.length > 0) trial.run('heard.length = 0', () => (scene.heard.length = 0));
      await fire(trial, scene.bean);
      const actual = [...new Set(scene.heard)].sort();
      if (String(actual) === String(expected)) return undefined;
      const assertion = `assert.deepStrictEqual(new Set(heard), new Set(${show(expected)}))`;
      return {
        ...trial.fail(message!, show(expected), show(actual), assertion),
        contract: 'listener',
        feature,
        method,
      };
    });
    if (fault) return fault;
  }
  return undefined;
}

export async function* listenerFaults(subject: Subject): AsyncGenerator<Fault> {
  const tried = new Set<string>();
  for (const set of subject.events) {
    if (tried.has(set.add) || isPlatform(holderOf(subject.specimen, set.add)!)) continue;
    tried.add(set.add);
    const fault = await faultIn(subject, set);
    if (fault) yield fault;
  }
}
