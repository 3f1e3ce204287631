import type { Bean } from '../analysis/classes/bean.js';
import type { SourceFile } from '../analysis/syntax/source-file.js';
import { isPrimitive, optionsOf, UNKNOWN, withoutNullish, type ObjectType, type Type } from '../analysis/types/type.js';
import { platformKindOf } from '../checks/serialization/platform-types.js';
import { capitalize } from '../model/names.js';
import { literalKey, memberAccess, styleOf } from './code-style.js';

/** Code that turns a value into what JSON keeps, and back. Each takes an expression that may be written twice. */
export interface Conversion {
  readonly save: (value: string) => string;
  readonly restore: (json: string) => string;
}

export const AS_IT_IS: Conversion = { save: (value) => value, restore: (json) => json };

export interface ConversionContext {
  readonly file: SourceFile;
  /** The conversion for an instance of a class, or nothing where there can be none. */
  readonly instances: (bean: Bean, context: ConversionContext) => Conversion | undefined;
  /** The object types that are being converted, outermost first. */
  readonly around: readonly object[];
  /** How many callbacks, each with parameters of its own, the code stands in. */
  readonly callbacks: number;
  /** Whether the numbers may be `Infinity` or `NaN`. */
  readonly nonFinite: boolean;
  readonly typeParameters: readonly string[];
}

export function cast(file: SourceFile, code: string, type: string): string {
  return styleOf(file).typescript ? `${code} as ${type}` : `/** @type {${type}} */ (${code})`;
}

const DEPTHS = ['inner', 'nested', 'deep'];

/** `item`, and inside its callback `innerItem`. Only the nearest are used, so the names may come round again. */
function parameterFor(name: string, { callbacks }: ConversionContext): string {
  const depth = DEPTHS[(callbacks % (DEPTHS.length + 1)) - 1];
  return depth ? depth + capitalize(name) : name;
}

function inCallback(context: ConversionContext): ConversionContext {
  return { ...context, callbacks: context.callbacks + 1 };
}

function arrow(parameters: string, body: string): string {
  return `(${parameters}) => ${body.startsWith('{') || / \? /.test(body) ? `(${body})` : body}`;
}

const DEEPEST = 12;

/** Whether JSON gives a value back as it was. One whose type says nothing is taken to be plain data. */
function survives(type: Type, context: ConversionContext, seen = new Set<unknown>(), depth = 0): boolean {
  const all = (types: readonly Type[]): boolean => types.every((part) => survives(part, context, seen, depth + 1));
  if (depth > DEEPEST) return false;
  switch (type.kind) {
    case 'unknown':
      // A name that does not resolve may well be a class's.
      return /^(any|unknown|[oO]bject|[*?]|)$/.test(type.text) || context.typeParameters.includes(type.text);
    case 'primitive':
      return !isPrimitive(type, 'bigint', 'symbol') && !(context.nonFinite && type.text === 'number');
    case 'union':
      return all(type.options);
    case 'array':
      return all([type.element]);
    case 'tuple':
      return all(type.elements);
    case 'object':
      if (seen.has(type.fields)) return true;
      seen.add(type.fields);
      return (
        !type.bean && all([...type.fields().map((entry) => entry.type()), ...(type.values ? [type.values()] : [])])
      );
    case 'global':
      return /^(Number|String|Boolean)$/.test(type.name);
    default:
      return false;
  }
}

/** JSON leaves out `undefined` in an object and writes `null` for it in an array. */
function orAbsent(inner: Conversion, hasNull: boolean, hasUndefined: boolean): Conversion {
  const guarded = (convert: Conversion['save'], loosely: boolean) => (value: string) => {
    const [test, absent] = !hasUndefined
      ? ['=== null', 'null']
      : hasNull
        ? ['== null', value]
        : [loosely ? '== null' : '=== undefined', 'undefined'];
    return `${value} ${test} ? ${absent} : ${convert(value)}`;
  };
  return { save: guarded(inner.save, false), restore: guarded(inner.restore, true) };
}

function eachItem(item: Conversion, name: string): Conversion {
  const mapped = (convert: Conversion['save']) => (list: string) =>
    item === AS_IT_IS ? list : `${list}.map(${arrow(name, convert(name))})`;
  return { save: mapped(item.save), restore: mapped(item.restore) };
}

function collectionConversion(name: string, args: readonly Type[], context: ConversionContext): Conversion | undefined {
  const inner = { ...inCallback(context), around: [...context.around, args] };
  const [first, second] = [0, 1].map((at) => conversionOf(args[at] ?? UNKNOWN, inner));
  if (!first || !second) return undefined;
  if (name.endsWith('Set')) {
    const items = eachItem(first, parameterFor('item', context));
    return { save: (set) => items.save(`[...${set}]`), restore: (list) => `new Set(${items.restore(list)})` };
  }
  const [key, value] = [parameterFor('key', context), parameterFor('value', context)];
  const entries = (list: string, way: keyof Conversion): string => {
    if (first === AS_IT_IS && second === AS_IT_IS) return list;
    const pair = `[${first[way](key)}, ${second[way](value)}]`;
    return `${list}.map(([${key}, ${value}]) => ${way === 'save' ? cast(context.file, pair, 'const') : pair})`;
  };
  return { save: (map) => entries(`[...${map}]`, 'save'), restore: (list) => `new Map(${entries(list, 'restore')})` };
}

function builtInConversion(name: string, args: readonly Type[], context: ConversionContext): Conversion | undefined {
  const made = (json: string): string => `new ${name}(${json})`;
  switch (platformKindOf(name, context.file)) {
    case 'date':
      return { save: (date) => `${date}.toISOString()`, restore: made };
    case 'url':
      return { save: (url) => `${url}.href`, restore: made };
    case 'typed array':
      return { save: (array) => `[...${array}]`, restore: (list) => `${name}.from(${list})` };
    case 'bigint array':
      return { save: (array) => `[...${array}].map(String)`, restore: (list) => made(`${list}.map(BigInt)`) };
    case 'collection':
      return collectionConversion(name, args, context);
    default:
      if (name === 'ArrayBuffer')
        return {
          save: (bytes) => `[...new Uint8Array(${bytes})]`,
          restore: (list) => `new Uint8Array(${list}).buffer`,
        };
      if (name !== 'RegExp') return undefined;
      return {
        save: (pattern) => `{ source: ${pattern}.source, flags: ${pattern}.flags }`,
        restore: (json) => made(`${json}.source, ${json}.flags`),
      };
  }
}

function objectConversion(type: ObjectType, context: ConversionContext): Conversion | undefined {
  const { file, around } = context;
  if (type.bean) return context.instances(type.bean, context);
  // A recursive interface needs a function of its own.
  if (around.includes(type.fields)) return undefined;
  const inner = { ...context, around: [...around, type.fields] };
  if (type.values && type.fields().length === 0) {
    const item = conversionOf(type.values(), inCallback(inner));
    const [key, value] = [parameterFor('key', context), parameterFor('value', context)];
    const mapped = (way: keyof Conversion) => (record: string) =>
      `Object.fromEntries(Object.entries(${record}).map(([${key}, ${value}]) => [${key}, ${item![way](value)}]))`;
    return item && { save: mapped('save'), restore: mapped('restore') };
  }
  const entries: (readonly [string, Conversion])[] = [];
  for (const entry of type.fields()) {
    const conversion = conversionOf(entry.type(), inner, entry.optional);
    if (!conversion) return undefined;
    entries.push([entry.name, conversion]);
  }
  const converted = entries.filter(([, conversion]) => conversion !== AS_IT_IS);
  const copied = (way: keyof Conversion) => (object: string) => {
    const own = converted.map(
      ([name, it]) => `${literalKey(file, name)}: ${it[way](object + memberAccess(file, name))}`,
    );
    return `{ ${[...(converted.length < entries.length ? [`...${object}`] : []), ...own].join(', ')} }`;
  };
  return { save: copied('save'), restore: copied('restore') };
}

/** How to save a value of a type and bring it back, or nothing where no code could be sure to. */
export function conversionOf(type: Type, context: ConversionContext, optional = false): Conversion | undefined {
  const { file, around } = context;
  if (survives(type, context)) return AS_IT_IS;
  if (around.length > DEEPEST) return undefined;
  const present = withoutNullish(type);
  if (present !== type || optional) {
    const inner = conversionOf(present, context);
    const has = (...names: ('null' | 'undefined')[]): boolean =>
      optionsOf(type).some((it) => isPrimitive(it, ...names));
    return inner === AS_IT_IS ? inner : inner && orAbsent(inner, has('null'), optional || has('undefined'));
  }
  const inner = { ...context, around: [...around, type] };
  switch (type.kind) {
    case 'primitive':
      if (type.name === 'number')
        return {
          save: (value) => `Number.isFinite(${value}) ? ${value} : String(${value})`,
          restore: (json) => `Number(${json})`,
        };
      return type.name === 'bigint' && type.literal === undefined
        ? { save: (value) => `${value}.toString()`, restore: (json) => `BigInt(${json})` }
        : undefined;
    case 'array': {
      const item = conversionOf(type.element, inCallback(inner));
      return item && eachItem(item, parameterFor('item', context));
    }
    case 'tuple': {
      const items = type.elements.map((element) => conversionOf(element, inner));
      if (!items.every((item) => item !== undefined)) return undefined;
      const listed = (way: keyof Conversion, list: string): string =>
        `[${items.map((item, at) => item[way](`${list}[${at}]`)).join(', ')}]`;
      return { save: (list) => cast(file, listed('save', list), 'const'), restore: (list) => listed('restore', list) };
    }
    case 'global':
      return builtInConversion(type.name, type.args, context);
    case 'object':
      return objectConversion(type, context);
    default:
      // Of a union, the saved form does not tell which alternative it was.
      return survives(type, { ...context, nonFinite: false }) ? AS_IT_IS : undefined;
  }
}
