import fc from 'fast-check';

/** A type as source text, with a value of it in which every part of the type is present. */
export interface TypedValue {
  readonly type: string;
  readonly value: string;
  /** Declarations that the type needs. */
  readonly before: string;
}

const leaves = (...pairs: [type: string, value: string][]) =>
  pairs.map(([type, value]): TypedValue => ({ type, value, before: '' }));

const PLAIN = leaves(['string', `'a'`], ['number', '1.5'], ['boolean', 'true'], [`('on' | 'off')`, `'on'`]);

export const CONVERTIBLE = [
  ...PLAIN,
  ...leaves(
    ['bigint', '2n ** 70n'],
    ['Date', 'new Date(86400000)'],
    ['RegExp', '/a.b/gi'],
    ['Uint8Array', 'new Uint8Array([1, 2])'],
    ['BigInt64Array', 'new BigInt64Array([3n])'],
    ['ArrayBuffer', 'new Uint8Array([4]).buffer'],
    ['(Date | null)', 'null'],
  ),
];

export const ANY = [
  ...PLAIN,
  ...CONVERTIBLE.filter(({ value }) => value !== 'null'),
  ...leaves(
    ['symbol', `Symbol('a')`],
    ['(() => number)', '() => 1'],
    ['Promise<number>', 'Promise.resolve(1)'],
    ['WeakMap<object, number>', 'new WeakMap()'],
    ['WeakRef<object>', 'new WeakRef(Object)'],
    ['RangeError', `new RangeError('a')`],
    ['DataView', 'new DataView(new Uint8Array([5]).buffer)'],
  ),
];

/** Each takes a type, a value of it and a fresh name, and gives a type, a value and perhaps a declaration. */
const WRAPPERS: ((type: string, value: string, name: string) => [string, string, string?])[] = [
  (type, value) => [`${type}[]`, `[${value}]`],
  (type, value) => [`ReadonlyArray<${type}>`, `[${value}]`],
  (type, value) => [`[string, ${type}]`, `['k', ${value}]`],
  (type, value) => [`Record<string, ${type}>`, `{ k: ${value} }`],
  (type, value) => [`{ n: number; 'a-b': ${type} }`, `{ n: 1, 'a-b': ${value} }`],
  (type, value) => [`{ maybe?: ${type} }`, `{ maybe: ${value} }`],
  (type, value) => [`(${type} | null)`, value],
  (type, value) => [`Set<${type}>`, `new Set<${type}>([${value}])`],
  (type, value) => [`Map<string, ${type}>`, `new Map<string, ${type}>([['k', ${value}]])`],
  (type, value) => [`Map<${type}, number>`, `new Map<${type}, number>([[${value}, 1]])`],
  (type, value, name) => [name, value, `type ${name} = ${type};`],
  (type, value, name) => [`${name}<${type}>`, `{ held: ${value} }`, `interface ${name}<T> { held: T }`],
  (type, value, name) => [name, `new ${name}(${value})`, `class ${name} { constructor(readonly part: ${type}) {} }`],
];

/** Leaves in up to three wrappers. The names that it declares start with `prefix`. */
export function typedValues(from: readonly TypedValue[], prefix: string) {
  return fc
    .tuple(fc.constantFrom(...from), fc.array(fc.constantFrom(...WRAPPERS), { maxLength: 3 }))
    .map(([leaf, wrappers]) =>
      wrappers.reduce((inner: TypedValue, wrap, at): TypedValue => {
        const [type, value, declaration] = wrap(inner.type, inner.value, `${prefix}${at}`);
        return { type, value, before: declaration ? `${inner.before}${declaration}\n` : inner.before };
      }, leaf),
    );
}
