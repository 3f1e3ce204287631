import { lineageOf } from '../classes/inheritance.js';
import { isPrimitive, optionsOf, type Type } from './type.js';

export type Fit = 'yes' | 'no' | 'unknown';

function all(verdicts: readonly Fit[]): Fit {
  return verdicts.includes('no') ? 'no' : verdicts.includes('unknown') ? 'unknown' : 'yes';
}

function any(verdicts: readonly Fit[]): Fit {
  return verdicts.includes('yes') ? 'yes' : verdicts.includes('unknown') ? 'unknown' : 'no';
}

/** Whether every value of `source` is a value of `target`. It says `no` only where no structure could bridge them. */
export function fits(source: Type, target: Type): Fit {
  return fitsWithin(source, target, DEEPEST_ARRAY);
}

/** Unions of arrays of unions multiply the pairs to compare at every level. */
const DEEPEST_ARRAY = 4;

function fitsWithin(source: Type, target: Type, levels: number): Fit {
  if (levels < 0) return 'unknown';
  if (source.text !== '' && source.text === target.text && !/\bobject\b/.test(source.text)) return 'yes';
  if (source.kind === 'union') return all(source.options.map((option) => fitsWithin(option, target, levels)));
  if (isPrimitive(source, 'never')) return 'yes';
  if (target.kind === 'union') return any(target.options.map((option) => fitsWithin(source, option, levels)));
  if (source.kind === 'unknown' || target.kind === 'unknown') return 'unknown';
  // An ambient name may be an alias of anything.
  const isOpaque = (type: Type): boolean => type.kind === 'global' && !(type.name in globalThis);
  if (isOpaque(source) || isOpaque(target)) return 'unknown';
  if (source.kind === 'primitive' && target.kind === 'primitive') {
    if (source.name !== target.name) return isPrimitive(source, 'undefined') && target.name === 'void' ? 'yes' : 'no';
    if (target.literal === undefined || source.literal === target.literal) return 'yes';
    return source.literal === undefined ? 'unknown' : 'no';
  }
  if (source.kind === 'primitive' || target.kind === 'primitive')
    return target.kind === 'object' && !target.bean && target.fields().length === 0 ? 'unknown' : 'no';
  if (target.kind === 'array') {
    if (source.kind === 'array') return fitsWithin(source.element, target.element, levels - 1);
    if (source.kind === 'tuple')
      return all(source.elements.map((element) => fitsWithin(element, target.element, levels - 1)));
    return source.kind === 'object' && source.bean ? 'unknown' : 'no';
  }
  if (source.kind === 'object' && target.kind === 'object') {
    return source.identity === target.identity ||
      (source.bean && target.bean && lineageOf(source.bean).beans.includes(target.bean))
      ? 'yes'
      : 'unknown';
  }
  return source.kind === 'function' && target.kind === 'function' ? 'yes' : 'unknown';
}

/** Whether a type is `boolean`, leaving aside `null` and `undefined`. */
export function isBoolean(type: Type): Fit {
  const present = optionsOf(type).filter((option) => !isPrimitive(option, 'null', 'undefined', 'never'));
  if (present.length === 0) return 'unknown';
  return all(present.map((option) => fits(option, { kind: 'primitive', name: 'boolean', text: 'boolean' })));
}
