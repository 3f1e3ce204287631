import type { Bean } from '../classes/bean.js';
import type { Field } from '../classes/fields.js';
import type { Node } from '../syntax/ast.js';
import type { Primitive } from '../syntax/constants.js';
import { listOnDemand } from './expansion.js';

export type PrimitiveName =
  'string' | 'number' | 'boolean' | 'bigint' | 'symbol' | 'null' | 'undefined' | 'void' | 'never';

export interface TypeField {
  readonly name: string;
  readonly optional: boolean;
  readonly node: Node | undefined;
  /** The field of a class that it stands for. */
  readonly field?: Field;
  /** A method or an accessor, which an instance of a class would have on its prototype and not in itself. */
  readonly onPrototype?: boolean;
  /** A function, because types can hold themselves. */
  readonly type: () => Type;
}

/** A class, an interface, an object literal or a record. */
export interface ObjectType {
  readonly kind: 'object';
  /** The same for every instantiation of one declaration: what to remember to stop on a recursive type. */
  readonly identity: object;
  /** The class that it is an instance of. */
  readonly bean?: Bean;
  /** For a class, the instance fields, private ones too. Otherwise every member; a method is a function. */
  readonly fields: () => readonly TypeField[];
  /** The type of a record's values. */
  readonly values?: () => Type;
}

/** What the model knows of a type, whether from an annotation, JSDoc, an initializer or the type checker. */
export type Type = { /** As a user would write it; empty when there is nothing to show. */ readonly text: string } & (
  | { readonly kind: 'unknown' }
  | { readonly kind: 'primitive'; readonly name: PrimitiveName; readonly literal?: Primitive }
  | { readonly kind: 'array'; readonly element: Type; readonly readonly: boolean }
  | { readonly kind: 'tuple'; readonly elements: readonly Type[]; readonly readonly: boolean }
  /** An enum is the union of its members, whose `text` is `Enum.Member`. */
  | { readonly kind: 'union'; readonly options: readonly Type[] }
  | { readonly kind: 'function' }
  /** A name that the file neither declares nor imports: `Map`, `Date`, `HTMLElement`, or some ambient type. */
  | {
      readonly kind: 'global';
      readonly name: string;
      readonly args: readonly Type[];
      /** Whether it is surely the platform's, as the value comes from there. */
      readonly isMade?: boolean;
    }
  | ObjectType
);

export const UNKNOWN: Type = { kind: 'unknown', text: '' };
export const FUNCTION: Type = { kind: 'function', text: 'Function' };

const PRIMITIVE_NAMES = new Set([
  'string',
  'number',
  'boolean',
  'bigint',
  'symbol',
  'null',
  'undefined',
  'void',
  'never',
]);

export function isPrimitiveName(name: string): name is PrimitiveName {
  return PRIMITIVE_NAMES.has(name);
}

export function primitive(name: PrimitiveName): Type {
  return { kind: 'primitive', name, text: name };
}

export function typeOfValue(value: Primitive): Type {
  return primitive(value === null ? 'null' : (typeof value as PrimitiveName));
}

export function literalType(
  value: Primitive,
  text = typeof value === 'string' ? JSON.stringify(value) : String(value),
): Type {
  return { kind: 'primitive', name: value === null ? 'null' : (typeof value as PrimitiveName), literal: value, text };
}

/** The text of a type that is put together from others can double at every step. */
function shown(text: string): string {
  return text.length > 400 ? '' : text;
}

/** `Box<string>`, or just `Box` without arguments. */
export function appliedName(name: string, args: readonly Type[]): string {
  return args.length > 0 ? shown(`${name}<${args.map(({ text }) => text || 'unknown').join(', ')}>`) : name;
}

export function arrayOf(element: Type, readonly = false): Type {
  const inner = /[|&]|=>|^readonly /.test(element.text) ? `(${element.text})` : element.text || 'unknown';
  return { kind: 'array', element, readonly, text: shown(`${readonly ? 'readonly ' : ''}${inner}[]`) };
}

export function tupleOf(elements: readonly Type[], readonly = false): Type {
  const text = `${readonly ? 'readonly ' : ''}[${elements.map(({ text }) => text || 'unknown').join(', ')}]`;
  return { kind: 'tuple', elements, readonly, text: shown(text) };
}

/** The alternatives of a union, or the type itself. */
export function optionsOf(type: Type): readonly Type[] {
  return type.kind === 'union' ? type.options : [type];
}

/** Equal for two alternatives that are one. Text alone does not tell: every object literal is shown as `object`. */
function samenessOf(type: Type): unknown {
  if (type.kind === 'object') return type.fields;
  if (type.kind === 'function') return type.kind;
  const isVague = type.kind !== 'unknown' && (type.text === '' || /\bobject\b/.test(type.text));
  return isVague ? type : `${type.kind} ${type.text}`;
}

export function unionOf(types: readonly Type[]): Type {
  const options = [...new Map(types.flatMap(optionsOf).map((option) => [samenessOf(option), option])).values()];
  if (options.length <= 1) return options[0] ?? primitive('never');
  const parts = types.flatMap((type) => (type.text.includes(' | ') ? optionsOf(type) : [type]));
  return { kind: 'union', options, text: shown([...new Set(parts.map(({ text }) => text || 'unknown'))].join(' | ')) };
}

export function lastOfEachName(fields: readonly TypeField[]): TypeField[] {
  return [...new Map(fields.map((field) => [field.name, field])).values()];
}

export function isPrimitive(type: Type, ...names: PrimitiveName[]): boolean {
  return type.kind === 'primitive' && names.includes(type.name);
}

export function isNullish(type: Type): boolean {
  return isPrimitive(type, 'null', 'undefined', 'void');
}

export function withoutNullish(type: Type): Type {
  const options = optionsOf(type);
  return options.some(isNullish) ? unionOf(options.filter((option) => !isNullish(option))) : type;
}

/** Whether the model lacks any knowledge of the type or of one of its alternatives. */
export function isUnknown(type: Type): boolean {
  return optionsOf(type).some(({ kind }) => kind === 'unknown');
}

export function elementTypeOf(type: Type): Type {
  const list = withoutNullish(type);
  if (list.kind === 'array') return list.element;
  return list.kind === 'tuple' ? unionOf(list.elements) : UNKNOWN;
}

/** What `for…of` and spreading take out of a value. */
export function iteratedType(type: Type): Type {
  const source = withoutNullish(type);
  if (source.kind !== 'global') return elementTypeOf(source);
  const [first = UNKNOWN, second = UNKNOWN] = source.args;
  if (/^(Readonly)?Map$/.test(source.name)) return tupleOf([first, second]);
  return /^(Readonly)?Set$|^Iterable$|^(Map|Set|Array|Iterable)Iterator$/.test(source.name) ? first : UNKNOWN;
}

/** The standard library's types that stand for another shape; any other global is known by its name. */
export function globalType(name: string, args: readonly Type[], text: string): Type {
  const [first = UNKNOWN, second = UNKNOWN] = args;
  switch (name) {
    case 'Array':
    case 'ReadonlyArray':
      return { ...arrayOf(first, name === 'ReadonlyArray'), text };
    case 'Readonly':
      return first.kind === 'array' || first.kind === 'tuple' ? { ...first, readonly: true, text } : { ...first, text };
    case 'NonNullable':
      return { ...withoutNullish(first), text };
    case 'Record': {
      const fields = (keysIn(first) ?? []).map((name) => ({
        name,
        optional: false,
        node: undefined,
        type: () => second,
      }));
      return { kind: 'object', identity: args, fields: () => fields, values: () => second, text };
    }
    case 'Function':
    case 'VoidFunction':
    case 'CallableFunction':
    case 'EventListener':
    case 'FrameRequestCallback':
      return { ...FUNCTION, text };
    case 'Partial':
    case 'Required':
    case 'Pick':
    case 'Omit':
      return { ...mapFields(name, first, second), text };
    default:
      return TYPE_OPERATORS.has(name) ? { kind: 'unknown', text } : { kind: 'global', name, args, text };
  }
}

/** Globals that say nothing of a value by themselves. */
const TYPE_OPERATORS = new Set(
  'Object Exclude Extract ReturnType Parameters InstanceType ConstructorParameters Awaited NoInfer Uppercase Lowercase Capitalize Uncapitalize PropertyKey'.split(
    ' ',
  ),
);

/** The keys that a union of literals spells. */
function keysIn(type: Type): string[] | undefined {
  const keys = optionsOf(type).map((key) => (key.kind === 'primitive' ? key.literal : undefined));
  return keys.includes(undefined) ? undefined : keys.map(String);
}

function mapFields(operator: string, type: Type, keys: Type): Type {
  const names = operator === 'Pick' || operator === 'Omit' ? keysIn(keys) : [];
  if (type.kind !== 'object' || !names) return UNKNOWN;
  const fields = listOnDemand(() =>
    type
      .fields()
      .filter((field) => !isHidden(field) && names.includes(field.name) === (operator === 'Pick'))
      .map((field) => ({ ...field, optional: operator === 'Partial' || (operator !== 'Required' && field.optional) })),
  );
  return { ...type, bean: undefined, fields };
}

/** Whether a mapped type leaves it out. */
function isHidden({ name, node }: TypeField): boolean {
  return (
    name.startsWith('#') || (node !== undefined && 'accessibility' in node && /^pr/.test(node.accessibility ?? ''))
  );
}
