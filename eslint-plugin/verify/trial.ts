// One run of a few calls on new beans, written down as it goes.
import { types } from 'node:util';
import type { Access } from './class-model.js';
import { Ledger, recording } from './ledger.js';
import { keyOf, type Method } from './reflection.js';
import { keyCode, type Sample } from './samples.js';
import type { Fields } from './snapshot.js';

/** A live value, and the code that names it in the trace. */
export interface Ref<Value = unknown> {
  readonly code: string;
  readonly value: Value;
}

/** Where a value is read and written: a property, or a key of the object that a property holds. */
export interface Slot {
  readonly read: Access;
  readonly write?: Access;
  readonly key?: string | number;
}

export interface Failure {
  readonly message: string;
  readonly expected: string;
  readonly actual: string;
  /** The calls, and then the assertion that fails. */
  readonly trace: string[];
}

export type Log = (line: string) => void;

// Taken at once, before a ledger wraps them or a test fakes them.
const { setTimeout: startTimer, clearTimeout: clearTimer } = globalThis;
const LONGEST_WAIT_MS = 2000;

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => startTimer(resolve, milliseconds));
}

/** What a promise gives, where a call has returned one. */
async function settled(promise: Promise<unknown>): Promise<unknown> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((_, reject) => {
    timer = startTimer(
      () => reject(new Error(`Its promise was not settled in ${LONGEST_WAIT_MS} ms`)),
      LONGEST_WAIT_MS,
    );
  });
  return Promise.race([promise, late]).finally(() => clearTimer(timer));
}

export const refTo = (sample: Sample): Ref => ({ code: sample.code, value: sample.make() });

/** A value, declared under a name if it is a new object, so that later lines can speak of it. */
export function named(trial: Trial, name: string, sample: Sample): Ref {
  return /new |createElement/.test(sample.code) ? trial.keep(name, sample.code, () => sample.make()) : refTo(sample);
}

export function callCode(target: Ref, method: string, args: readonly Ref[]): string {
  return `${target.code}${keyCode(method)}(${args.map(({ code }) => code).join(', ')})`;
}

export function invoke({ value }: Ref, method: string, args: readonly Ref[]): unknown {
  const values = args.map((arg) => arg.value);
  return Reflect.apply(Reflect.get(value as object, keyOf(method)) as Method, value, values);
}

export class Trial {
  /** For a process that must show that it is not stuck. */
  static onEnd: (() => void) | undefined;

  readonly lines: string[] = [];
  readonly ledger = new Ledger();
  readonly #undos: (() => void)[] = [];

  constructor(private readonly log: Log | undefined) {}

  /** Runs code that is no part of the trace, as a read is. */
  peek<Value>(code: string, action: () => Value): Ref<Value> {
    this.log?.(`${code};`);
    const value = action();
    if (types.isPromise(value)) value.catch(() => {});
    return { code, value };
  }

  run<Value>(code: string, action: () => Value): Value {
    this.lines.push(`${code};`);
    return this.peek(code, action).value;
  }

  /** Runs `const name = code`. */
  keep<Value>(name: string, code: string, action: () => Value): Ref<Value> {
    return { code: name, value: this.run(`const ${name} = ${code}`, action) };
  }

  /** Calls a method, waits for its promise if it gives one, and keeps the result if there is a name for it. */
  async call(target: Ref, method: string, args: readonly Ref[] = [], name?: string): Promise<Ref> {
    const code = callCode(target, method, args);
    const start = name ? `const ${name} = ` : '';
    const value = this.run(start + code, () => invoke(target, method, args));
    if (!types.isPromise(value)) return { code: name ?? code, value };
    this.lines.splice(-1, 1, `${start}await ${code};`);
    return { code: name ?? code, value: await settled(value) };
  }

  get(bean: Ref, { read, key }: Slot): Ref {
    const whole = read.isMethod
      ? this.peek(callCode(bean, read.name, []), () => invoke(bean, read.name, []))
      : this.peek(bean.code + keyCode(read.name), () => (bean.value as Fields)[read.name]);
    if (key === undefined) return whole;
    return { code: whole.code + keyCode(key), value: (whole.value as Fields | undefined)?.[key] };
  }

  async set(bean: Ref, { read, write, key }: Slot, given: Ref): Promise<void> {
    if (key === undefined && write!.isMethod) return void (await this.call(bean, write!.name, [given]));
    const holder = key === undefined ? bean : this.get(bean, { read });
    const [fields, name] = [holder.value as Fields, key ?? write!.name];
    if (key !== undefined) {
      // The object may be a constant that other classes use too.
      const old = fields[key];
      this.atEnd(() => void (fields[key] = old));
    }
    this.run(`${holder.code}${keyCode(name)} = ${given.code}`, () => (fields[name] = given.value));
  }

  atEnd(undo: () => void): void {
    this.#undos.unshift(undo);
  }

  fail(message: string, expected: string, actual: string, assertion: string): Failure {
    return { message, expected, actual, trace: [...this.lines, `${assertion};`] };
  }

  /** Runs a body, then undoes its changes and ends all that it started. */
  static async of<Result>(log: Log | undefined, body: (trial: Trial) => Result | Promise<Result>): Promise<Result> {
    const trial = new Trial(log);
    try {
      return await recording(trial.ledger, () => body(trial));
    } finally {
      trial.ledger.endAll();
      log?.('');
      Trial.onEnd?.();
      for (const undo of trial.#undos) undo();
    }
  }
}
