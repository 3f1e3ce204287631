// How a field that holds an instance of another class is saved.
import { constructorOf, type Bean } from '../analysis/classes/bean.js';
import { lineageOf } from '../analysis/classes/inheritance.js';
import { isSealedOff, memberTag, visibilityOf } from '../analysis/classes/members.js';
import { isClass } from '../analysis/syntax/ast.js';
import { literalKey, memberAccess, styleOf } from './code-style.js';
import { constructionOf, type Restored } from './json-construction.js';
import { cast, type Conversion, type ConversionContext } from './json-conversions.js';
import type { JsonPair } from './json-inheritance.js';
import { conversionFor, stateOf, type Entry } from './json-state.js';
import { subclassesOf } from './member-access.js';
import { isAmbient, isDeclarationFile } from './members/access.js';

export function argumentFor(
  pair: JsonPair | undefined,
  name: string,
  json: string,
  { file }: Pick<Bean, 'file'>,
): string {
  return pair?.needsCast ? cast(file, json, `Parameters<typeof ${name}.fromJSON>[0]`) : json;
}

/** Through the class's `toJSON` and `fromJSON`. */
export function throughPair(name: string, context: ConversionContext, pair?: JsonPair): Conversion {
  return {
    save: (value) => `${value}.toJSON()`,
    restore: (json) => `${name}.fromJSON(${argumentFor(pair, name, json, context)})`,
  };
}

/** Through a pair that is being written. TypeScript cannot infer a result type that holds itself, so casts cut the circle. */
export function throughOwnPair(name: string, jsonType: string, { file }: ConversionContext): Conversion {
  const opaque = (value: string): string => cast(file, value, '{ toJSON(): unknown }');
  return {
    save: (value) => `${styleOf(file).typescript ? `(${opaque(value)})` : opaque(value)}.toJSON()`,
    restore: (json) => `${name}.fromJSON(${cast(file, json, jsonType)})`,
  };
}

/** Whether a value of the class's type is sure to be of just that class, as far as its file shows. */
export function isFinal(bean: Bean): boolean {
  const { node } = bean;
  return isClass(node) && !node.abstract && !node.typeParameters && subclassesOf(bean).length === 0;
}

const DEEPEST_INSTANCE = 2;

/** Field by field, for a class that another file has and that keeps nothing to itself. */
export function fieldByField(bean: Bean, name: string, context: ConversionContext): Conversion | undefined {
  const { file, around } = context;
  const { beans, unseenBase } = lineageOf(bean);
  if (unseenBase || beans.some((it) => isDeclarationFile(it) || isAmbient(it.node)) || !isFinal(bean)) return undefined;
  const outer = around.filter((it) => 'nameNode' in it);
  if (outer.includes(bean) || outer.length >= DEEPEST_INSTANCE) return undefined;
  const constructor = beans.map(constructorOf).find(Boolean);
  if (constructor && visibilityOf(constructor) !== 'public') return undefined;
  const entries: (Entry & { conversion: Conversion })[] = [];
  for (const entry of stateOf(bean)) {
    const { field, holder } = entry;
    if (holder || isSealedOff(field) || memberTag(field, 'private') || visibilityOf(field) === 'protected')
      return undefined;
    const conversion = conversionFor(bean, entry, { ...context, around: [...around, bean] });
    if (typeof conversion === 'string') return undefined;
    entries.push({ ...entry, conversion });
  }
  const restored = (json: string): Restored[] =>
    entries.map(({ field, type, conversion }) => ({
      field,
      type,
      code: conversion.restore(json + memberAccess(file, field.name)),
    }));
  if (entries.length === 0 || constructionOf(bean, restored('json')).needed.length > 0) return undefined;
  const object = (pairs: readonly (readonly [string, string])[]): string =>
    `{ ${pairs.map(([key, code]) => `${literalKey(file, key)}: ${code}`).join(', ')} }`;
  return {
    save: (value) =>
      object(
        entries.map(({ field, conversion }) => [field.name, conversion.save(value + memberAccess(file, field.name))]),
      ),
    restore(json) {
      const values = restored(json);
      const { args, filled } = constructionOf(bean, values);
      const rest = values.filter(({ field }) => !filled.has(field));
      const made = `new ${name}(${args.join(', ')})`;
      return rest.length === 0
        ? made
        : `Object.assign(${made}, ${object(rest.map(({ field, code }) => [field.name, code]))})`;
    },
  };
}
