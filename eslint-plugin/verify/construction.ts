import type { ClassModel } from './class-model.js';
import {
  argumentOf,
  codeOf,
  EMITTER,
  eventTarget,
  literal,
  plainValueOf,
  recordOf,
  type FindClass,
  type Sample,
} from './samples.js';
import type { BeanOptions, Class } from './schema.js';
import { isObject, reasonOf, show } from './snapshot.js';
import { named, refTo, Trial, type Log, type Ref } from './trial.js';

export interface Construction {
  /** Whether the constructor got all that it asks for, so that a method which throws has no excuse. */
  readonly isWhole: boolean;
  /** New arguments. With `areNamed`, each object among them is declared in the trace. */
  args(trial: Trial, areNamed?: boolean): Ref[];
  build(trial: Trial, name?: string, args?: readonly Ref[]): Ref<object>;
}

function byConstructor(Bean: Class, name: string, isWhole: boolean, args: Construction['args']): Construction {
  return {
    isWhole,
    args,
    build(trial, variable = 'bean', given = args(trial)) {
      const code = `new ${name}(${given.map((arg) => arg.code).join(', ')})`;
      const values = given.map(({ value }) => value);
      return trial.keep(variable, code, () => Reflect.construct(Bean, values) as object);
    },
  };
}

function bySamples(Bean: Class, name: string, isWhole: boolean, samples: readonly Sample[]): Construction {
  return byConstructor(Bean, name, isWhole, (trial, areNamed) =>
    samples.map((sample, at) => (areNamed ? named(trial, `arg${at + 1}`, sample) : refTo(sample))),
  );
}

function byOptions(Bean: Class, name: string, { create, args }: BeanOptions): Construction | undefined {
  if (create) {
    const checked = (): object => {
      const made: unknown = create();
      if (made instanceof Bean) return made;
      throw new TypeError(`create() gave ${show(made)}, which is no ${name}`);
    };
    return {
      isWhole: true,
      args: () => [],
      build: (trial, variable = 'bean') => trial.keep(variable, 'create()', checked),
    };
  }
  return (
    args &&
    byConstructor(Bean, name, true, (trial) => {
      const list = trial.keep(`args${trial.lines.length || ''}`, 'makeArgs()', args);
      return list.value.map((value, at) => ({ code: `${list.code}[${at}]`, value }));
    })
  );
}

/** The ways to call a constructor, the likeliest first. */
function* candidatesFor(
  Bean: Class,
  name: string,
  model: ClassModel | undefined,
  find: FindClass,
): Generator<Construction> {
  const tried = new Set<string>();
  function* once(samples: readonly Sample[], isWhole: boolean): Generator<Construction> {
    if (!tried.has(codeOf(samples))) yield bySamples(Bean, name, isWhole, samples);
    tried.add(codeOf(samples));
  }
  const parameters = model?.parameters ?? [];
  const required = parameters.filter(({ optional }) => !optional).map(({ type }) => type);
  const typed = required.map((type) => plainValueOf(type, find));
  const count = model ? required.length : Bean.length;
  if (typed.every((sample) => sample !== undefined)) yield* once(typed, typed.length === count);
  if (typed.some(Boolean))
    yield* once(
      required.map((type) => argumentOf(type, find)),
      false,
    );
  if (typed.some(Boolean))
    yield* once(
      required.map((type) => argumentOf(type, find, 3)),
      false,
    );
  yield* once([], count === 0);
  yield* once([recordOf([])], count === 0);
  yield* once(
    parameters.map(({ type }) => argumentOf(type, find)),
    false,
  );
  for (const guess of [recordOf([]), eventTarget(), EMITTER, literal(1), literal('a')])
    yield* once(
      Array.from({ length: count }, (_, at) => typed[at] ?? guess),
      false,
    );
}

let elements = 0;

/** A custom element cannot be constructed until it has a name. */
function defineElement(Bean: Class): void {
  if (typeof HTMLElement === 'undefined' || !(Bean.prototype instanceof HTMLElement)) return;
  try {
    customElements.define(`verified-bean-${++elements}`, Bean as unknown as CustomElementConstructor);
  } catch {
    // It has one already.
  }
}

/** The first way to build a class that works twice, or else why the likeliest does not. */
export async function constructionOf(
  Bean: Class,
  name: string,
  { model, options, find, log }: { model?: ClassModel; options: BeanOptions; find: FindClass; log?: Log },
): Promise<Construction | string> {
  defineElement(Bean);
  const given = byOptions(Bean, name, options);
  // Making an argument runs the user's code too.
  const candidates = given ? [given] : await Trial.of(log, () => [...candidatesFor(Bean, name, model, find)]);
  let reason: string | undefined;
  for (const candidate of candidates) {
    const fault = await Trial.of(log, (trial) => {
      try {
        const [first, second] = [candidate.build(trial).value, candidate.build(trial, 'other').value];
        return isObject(first) && first === second ? 'It gives the same instance every time.' : undefined;
      } catch (error) {
        const call = trial.lines.at(-1)?.replace(/^const \w+ = |;$/g, '') ?? 'Making its arguments';
        return `${call} throws ${reasonOf(error)}.`;
      }
    });
    if (!fault) return candidate;
    reason ??= fault;
  }
  return reason!;
}
