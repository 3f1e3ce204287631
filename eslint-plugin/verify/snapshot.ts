import { inspect, isDeepStrictEqual, types } from 'node:util';
import { bareName } from '../model/names.js';

export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

/** An object literal, from any realm. */
export function isPlain(value: unknown): value is Fields {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || types.isTypedArray(value);
}

export function isPublicName(name: string): boolean {
  return bareName(name) === name;
}

export function kindOf(value: object): string {
  return isPlain(value) ? 'Object' : ((value.constructor as { name?: string } | undefined)?.name ?? 'Object');
}

/** What a built-in container or value holds, or nothing for an instance of any other class. */
function contentOf(value: object): unknown[] | undefined {
  if (isList(value)) return Array.prototype.slice.call(value, 0, MOST_ENTRIES) as unknown[];
  if (types.isMap(value) || types.isSet(value)) return [...value].slice(0, MOST_ENTRIES);
  if (types.isDate(value)) return [value.getTime()];
  if (types.isRegExp(value)) return [value.source, value.flags];
  if (types.isNativeError(value)) return [value.message];
  if (types.isAnyArrayBuffer(value)) return contentOf(new Uint8Array(value));
  return undefined;
}

export function isInstance(value: unknown): value is Fields {
  return isObject(value) && !isPlain(value) && !contentOf(value);
}

const MOST_ENTRIES = 200;
const MOST_OBJECTS = 2000;
const DEEPEST = 8;

/**
 * A value as it is now, for `same` to compare. An instance of a class counts by its class alone unless `deep` is set:
 * its copy may rightly have a new identity, and what its own `clone` loses is its own fault.
 */
export function snapshot(root: unknown, deep = false): unknown {
  let objects = 0;
  const take = (value: unknown, above: readonly object[]): unknown => {
    if (typeof value === 'function') return { kind: 'function' };
    if (!isObject(value)) return Object.is(value, -0) ? 0 : value;
    const kind = kindOf(value);
    if (above.includes(value) || above.length > DEEPEST || ++objects > MOST_OBJECTS) return { kind };
    const inner = (entry: unknown): unknown => take(entry, [...above, value]);
    const content = contentOf(value);
    if (content) return { kind, length: isList(value) ? value.length : 0, content: Array.from(content, inner) };
    if (!deep && !isPlain(value)) return { kind };
    const fields = Object.entries(Object.getOwnPropertyDescriptors(value))
      .filter(([, field]) => field.enumerable && field.value !== undefined)
      .filter(([key]) => isPlain(value) || isPublicName(key));
    return { kind, fields: Object.fromEntries(fields.map(([key, field]) => [key, inner(field.value)])) };
  };
  return take(root, []);
}

/** Whether two snapshots agree, numbers to the precision of a 32-bit float. */
export function same(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number')
    return Object.is(a, b) || Math.abs(a - b) <= 1e-6 * Math.max(1, Math.min(Math.abs(a), Math.abs(b)));
  if (!isObject(a) || !isObject(b)) return isDeepStrictEqual(a, b);
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && same(a[key], b[key]));
}

/** A value on one line. For a primitive, that is its source code. */
export function show(value: unknown): string {
  const text = inspect(value, { depth: isInstance(value) ? 0 : 2, breakLength: Infinity, compact: true });
  return isObject(value) && text.length > 100 ? `${text.slice(0, 99)}…` : text;
}

export function reasonOf(error: unknown): string {
  const text = isObject(error) && 'message' in error ? `${String(error.name)}: ${String(error.message)}` : show(error);
  return text.split('\n')[0]!.replace(/\.$/, '').slice(0, 300);
}
