// A class that can be built, with all that the contracts ask about it.
import fc from 'fast-check';
import type { Vocabulary } from '../model/vocabulary.js';
import type { ClassModel, Declared, EventModel, PropertyModel, ValueType } from './class-model.js';
import type { Construction } from './construction.js';
import { descriptorOf } from './reflection.js';
import { literal, samplesOf, typeShownBy, type FindClass, type Sample, type Samples } from './samples.js';
import type { BeanOptions, Class, Contract } from './schema.js';
import { isObject } from './snapshot.js';
import { Trial, type Failure, type Log, type Slot } from './trial.js';

export interface Setting {
  readonly model?: ClassModel;
  readonly options: BeanOptions;
  readonly vocabulary: Vocabulary;
  readonly find: FindClass;
  readonly seed: number;
  readonly runs: number;
  readonly log?: Log;
}

/** A property whose getter works. */
export interface Property extends PropertyModel, Slot {
  readonly read: Slot['read'];
  /** Its value in a new bean. */
  readonly initial: unknown;
  /** Whether two new beans have different primitives in it, as with an id or a time. */
  readonly varies: boolean;
}

export interface Subject extends Setting, Construction {
  readonly Bean: Class;
  readonly name: string;
  /** An instance to reflect on. No contract changes it. */
  readonly specimen: object;
  readonly declared: readonly PropertyModel[];
  readonly properties: readonly Property[];
  readonly events: readonly EventModel[];
  /** The properties that instances were found to share, which no later contract may change. */
  readonly shared: Set<string>;
  readonly untried: string[];
}

export interface Fault extends Failure {
  readonly contract: Contract;
  readonly feature?: Declared;
  readonly method?: string;
  readonly restore?: string;
  /** The base class of which the method keeps nothing at all. */
  readonly ignoredBase?: string;
}

export function settableOf({ properties, shared }: Subject): Property[] {
  return properties.filter(({ name, write, initial }) => write && !shared.has(name) && typeof initial !== 'function');
}

/** Whether setting it runs no code. */
export function isField({ specimen }: Subject, { write }: Property): boolean {
  return !write?.isMethod && !descriptorOf(specimen, write?.name ?? '')?.set;
}

/** Of a union, the options that are of the same kind as a primitive. Its getter may not take the others back. */
function narrowed(type: ValueType, value: unknown): ValueType {
  if (type.kind !== 'union') return type;
  const kindOf = (option: ValueType): string => (option.kind === 'literal' ? typeof option.value : option.kind);
  const options = type.options.filter((option) => kindOf(option) === typeof value);
  return options.length > 0 ? { kind: 'union', options } : type;
}

export interface Values {
  readonly samples: Samples;
  /** Whether the property may rightly refuse them all, as a string that must name a colour does. */
  readonly areGuesses: boolean;
  /** Whether no type says what they should be. */
  readonly areMadeUp?: boolean;
}

/** What to set a property to: the user's values, those of its type, or those like the one that it starts with. */
export function valuesOf({ options, find }: Subject, { name, type, initial }: Property): Values | undefined {
  const given = options.values && Object.hasOwn(options.values, name) ? options.values[name] : undefined;
  if (given) return { samples: fc.constantFrom(...given.map(literal)), areGuesses: false };
  const stated = narrowed(type, initial);
  const typed = samplesOf(stated, find);
  const samples = typed ?? samplesOf(typeShownBy(initial), find);
  const isExact = (part: ValueType): boolean =>
    part.kind === 'union' ? part.options.every(isExact) : ['literal', 'boolean', 'nullish'].includes(part.kind);
  const isSure = typed
    ? isExact(stated) || stated.kind === 'number'
    : type.kind === 'unknown' && (typeof initial === 'boolean' || typeof initial === 'number');
  return samples && { samples, areGuesses: !isSure || isObject(initial), areMadeUp: !typed };
}

/** Runs a trial. A throw ends it with no result: a bean may refuse a value, or need more than it was built with. */
export async function attempt<Result>(
  { log }: Setting,
  body: (trial: Trial) => Result | Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await Trial.of(log, body);
  } catch {
    return undefined;
  }
}

/** The result for the smallest input that gives one. Each input is tried once, however often it is drawn. */
export async function search<Input, Result>(
  { seed, runs }: Setting,
  inputs: fc.Arbitrary<Input>,
  keyOf: (input: Input) => string,
  test: (input: Input) => Promise<Result | undefined>,
): Promise<Result | undefined> {
  const results = new Map<string, Result | undefined>();
  const holds = async (input: Input): Promise<boolean> => {
    if (!results.has(keyOf(input))) results.set(keyOf(input), await test(input));
    return results.get(keyOf(input)) === undefined;
  };
  const { counterexample } = await fc.check(fc.asyncProperty(inputs, holds), { seed, numRuns: runs, unbiased: true });
  return counterexample ? results.get(keyOf(counterexample[0])) : undefined;
}

/** The result of the trial of the smallest value that gives one. */
export function searchValues<Result>(
  subject: Subject,
  samples: Samples,
  body: (trial: Trial, sample: Sample) => Result | undefined | Promise<Result | undefined>,
): Promise<Result | undefined> {
  const test = (sample: Sample): Promise<Result | undefined> => attempt(subject, (trial) => body(trial, sample));
  return search(subject, samples, ({ code }) => code, test);
}
