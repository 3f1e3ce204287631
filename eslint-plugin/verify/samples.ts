// Values to try, each with the code that makes it.
import { EventEmitter } from 'node:events';
import fc from 'fast-check';
import { UNKNOWN_TYPE, type InstanceType, type ValueType } from './class-model.js';
import type { Class } from './schema.js';
import { isObject, isPlain, kindOf, show } from './snapshot.js';

export interface Sample {
  readonly code: string;
  /** Gives a new object at each call. */
  make(): unknown;
}

export type Samples = fc.Arbitrary<Sample>;
/** The class that a type names, where it has been loaded. */
export type FindClass = (type: InstanceType) => Class | undefined;

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export function keyCode(key: string | number): string {
  if (typeof key === 'number' || key.startsWith('[Symbol.')) return typeof key === 'number' ? `[${key}]` : key;
  return IDENTIFIER.test(key) ? `.${key}` : `[${show(key)}]`;
}

export function literal(value: unknown): Sample {
  return { code: show(value), make: () => value };
}

export const codeOf = (samples: readonly Sample[]): string => samples.map(({ code }) => code).join(', ');
const makeAll = (samples: readonly Sample[]): unknown[] => samples.map((sample) => sample.make());

export function constructed(Made: unknown, name: string, args: readonly Sample[]): Sample {
  return {
    code: `new ${name}(${codeOf(args)})`,
    make: () => Reflect.construct(Made as Class, makeAll(args)) as unknown,
  };
}

export function listOf(items: readonly Sample[]): Sample {
  return { code: `[${codeOf(items)}]`, make: () => makeAll(items) };
}

export function recordOf(fields: readonly (readonly [string, Sample])[]): Sample {
  const code = fields.map(([key, value]) => `${IDENTIFIER.test(key) ? key : show(key)}: ${value.code}`).join(', ');
  return {
    code: code ? `{ ${code} }` : '{}',
    make: () => Object.fromEntries(fields.map(([key, value]) => [key, value.make()])),
  };
}

const globals = globalThis as Record<string, unknown>;
const NOTHING: Sample = { code: '() => {}', make: () => () => {} };
export const EMITTER = constructed(EventEmitter, 'EventEmitter', []);
export const eventTarget = (): Sample => constructed(globals.EventTarget, 'EventTarget', []);

/** Small, not negative and exact in binary: what most numeric properties admit, and every format keeps. */
const NUMBERS = fc.oneof(
  fc.integer({ min: 0, max: 9 }),
  fc.integer({ min: 0, max: 4 }).map((quarters) => quarters / 4),
);
const STRINGS = fc.string({ unit: fc.constantFrom(...'abcxyz'), maxLength: 3 });

/** The plainest value of each type that is not falsy. */
const PLAINEST = { string: 'a', number: 1, boolean: true, bigint: 1n };

function works(sample: Sample): Sample | undefined {
  try {
    sample.make();
    return sample;
  } catch {
    return undefined;
  }
}

function elementNamed(name: string): Sample | undefined {
  if (typeof document === 'undefined' || !/^(HTML\w*Element|Element|Node)$/.test(name)) return undefined;
  const spelled = /^HTML(\w+)Element$/.exec(name)?.[1]?.toLowerCase() ?? 'div';
  const tag = { image: 'img', anchor: 'a', paragraph: 'p' }[spelled] ?? spelled;
  return { code: `document.createElement('${tag}')`, make: () => document.createElement(tag) };
}

function plainGlobal(name: string): Sample | undefined {
  if (name === 'EventEmitter') return EMITTER;
  if (name === 'AbortSignal') return { code: 'new AbortController().signal', make: () => new AbortController().signal };
  if (name === 'Promise') return { code: 'Promise.resolve()', make: () => Promise.resolve() };
  const single = globals[name.toLowerCase()];
  if ((name === 'Window' || name === 'Document') && single) return { code: name.toLowerCase(), make: () => single };
  const made = /^(TypedArray|ArrayBufferView)$/.test(name) ? 'Float32Array' : name.replace(/^Readonly/, '');
  const args = /^(Date|ArrayBuffer|\w+\d+(Clamped)?Array)$/.test(made) ? [literal(12)] : [];
  return (
    elementNamed(name) ??
    (typeof globals[made] === 'function' ? works(constructed(globals[made], made, args)) : undefined)
  );
}

function plainRecord({ fields }: ValueType & { kind: 'record' }, find: FindClass, length: number): Sample {
  const has = (name: string): boolean => fields.some(([key]) => key === name);
  const source = has('addEventListener') ? eventTarget() : has('on') || has('addListener') ? EMITTER : undefined;
  const real = source?.make() as object | undefined;
  const rest = fields.filter(([key]) => !real || !(key in real));
  const record = recordOf(rest.map(([key, type]) => [key, argumentOf(type, find, length)]));
  if (!source || rest.length === 0) return source ?? record;
  return {
    code: `Object.assign(${source.code}, ${record.code})`,
    make: () => Object.assign(source.make() as object, record.make()),
  };
}

/** One plain value of a type, with arrays of some length, or nothing where none can be made. */
export function plainValueOf(type: ValueType, find: FindClass, length = 0): Sample | undefined {
  switch (type.kind) {
    case 'unknown':
      return undefined;
    case 'nullish':
      return literal(undefined);
    case 'function':
      return NOTHING;
    case 'literal':
      return literal(type.value);
    case 'array':
      return listOf(Array.from({ length }, () => argumentOf(type.element, find)));
    case 'tuple':
      return listOf(type.elements.map((element) => argumentOf(element, find)));
    case 'union': {
      const last = ({ kind }: ValueType): number => Number(kind === 'nullish');
      for (const option of type.options.toSorted((a, b) => last(a) - last(b))) {
        const sample = plainValueOf(option, find, length);
        if (sample) return sample;
      }
      return undefined;
    }
    case 'global':
      return plainGlobal(type.name);
    case 'record':
      return plainRecord(type, find, length);
    case 'instance': {
      const Made = find(type);
      const args = type.parameters.map((parameter) => argumentOf(parameter, find));
      if (!Made) return type.name === 'EventEmitter' ? EMITTER : undefined;
      return works(constructed(Made, type.name, args)) ?? works(constructed(Made, type.name, []));
    }
    default:
      return literal(PLAINEST[type.kind]);
  }
}

/** A value to pass for a type, which is an empty object where nothing better can be made. */
export function argumentOf(type: ValueType, find: FindClass, length = 0): Sample {
  return plainValueOf(type, find, length) ?? recordOf([]);
}

/** Many values of a type, none of them nullish or a function, and no container empty. */
export function samplesOf(type: ValueType, find: FindClass): Samples | undefined {
  const inner = (part: ValueType | undefined): Samples | undefined => samplesOf(part ?? UNKNOWN_TYPE, find);
  const some = (items: Samples | undefined): Samples | undefined =>
    items && fc.array(items, { minLength: 1, maxLength: 3 }).map(listOf);
  switch (type.kind) {
    case 'unknown':
    case 'nullish':
    case 'function':
      return undefined;
    case 'number':
      return NUMBERS.map(literal);
    case 'string':
      return STRINGS.map(literal);
    case 'boolean':
      return fc.boolean().map(literal);
    case 'bigint':
      return fc.bigInt({ min: 0n, max: 9n }).map(literal);
    case 'array':
      return some(inner(type.element));
    case 'tuple': {
      const parts = type.elements.map(inner);
      return parts.every((part) => part !== undefined) ? fc.tuple(...parts).map(listOf) : undefined;
    }
    case 'union': {
      const options = type.options.flatMap((option) => inner(option) ?? []);
      return options.length > 0 ? fc.oneof(...options) : undefined;
    }
    case 'record':
      if (type.fields.length === 0) return inner(type.values)?.map((value) => recordOf([['key', value]]));
      if (type.fields.some(([, field]) => field.kind === 'function' || !plainValueOf(field, find))) return undefined;
      break;
    case 'global': {
      const [first, second] = type.args.map(inner);
      if (type.name === 'Date') return fc.nat(9).map((days) => constructed(Date, 'Date', [literal(days * 864e5)]));
      if (/^(Readonly)?Set$/.test(type.name)) return some(first)?.map((items) => constructed(Set, 'Set', [items]));
      if (/^(Readonly)?Map$/.test(type.name))
        return some(first && second && fc.tuple(first, second).map(listOf))?.map((it) => constructed(Map, 'Map', [it]));
    }
  }
  const only = plainValueOf(type, find);
  return only && fc.constant(only);
}

/** The type that a value shows. What an empty container may hold is a guess. */
export function typeShownBy(value: unknown): ValueType {
  const kind = typeof value;
  if (kind === 'string' || kind === 'number' || kind === 'boolean' || kind === 'bigint') return { kind };
  const orNumber = (entry: unknown): ValueType => typeShownBy(entry ?? 0);
  if (Array.isArray(value)) return { kind: 'array', element: orNumber(value[0]) };
  if (isPlain(value) && Object.keys(value).length === 0) return { kind: 'record', fields: [], values: orNumber(0) };
  if (value instanceof Set) return { kind: 'global', name: 'Set', args: [orNumber([...value][0])] };
  if (value instanceof Map) {
    const [key = 'a', entry] = [...(value as Map<unknown, unknown>)][0] ?? [];
    return { kind: 'global', name: 'Map', args: [typeShownBy(key), orNumber(entry)] };
  }
  return isObject(value) && kindOf(value) === 'Date' ? { kind: 'global', name: 'Date', args: [] } : UNKNOWN_TYPE;
}
