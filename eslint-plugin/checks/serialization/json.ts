// JSON.stringify, after SerializeJSONProperty in ECMA-262.
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { mentions } from '../../analysis/syntax/source-file.js';
import type { ObjectType, Type } from '../../analysis/types/type.js';
import { globalBaseOf, platformKindOf, withArticle } from './platform-types.js';
import type { Channel, Fate, Treatment } from './treatment.js';

const THROWS = 'makes JSON.stringify throw a TypeError';
const EMPTY = 'JSON saves as `{}`';

export const JSON_CYCLE: Fate = { severity: 'throws', subject: 'cycle', what: 'a circular reference', effect: THROWS };

/** Bases that add no state and no `toJSON`. */
const PLAIN_BASES = new Set(['Object', 'Array', 'EventTarget']);

export function hasToJson(type: ObjectType): boolean {
  return (
    type.fields().some(({ name }) => name === 'toJSON') || (!!type.bean && findMembers(type.bean, 'toJSON').length > 0)
  );
}

function builtInFate({ name, isMade }: { name: string; isMade?: boolean }, { file }: Channel): Fate | undefined {
  const fate = (severity: Fate['severity'], effect: string, subject: Fate['subject'] = 'data'): Fate => ({
    severity,
    subject,
    what: withArticle(name),
    effect,
  });
  switch (platformKindOf(name, file, isMade)) {
    case 'date':
    case 'url':
      return fate('retyped', 'JSON brings back as a string');
    case 'typed array':
      return fate('retyped', 'JSON brings back as a plain object');
    case 'bigint array':
      return fate('throws', THROWS);
    case 'error':
      return fate('lost', 'JSON saves without its message');
    case 'collection':
    case 'slotted':
    case 'unstorable':
      return fate('lost', EMPTY);
    case 'live':
    case 'transferable':
      return fate('lost', EMPTY, 'live object');
    case 'host':
      return fate('lost', 'JSON saves without its contents', 'live object');
    case 'timer':
      return { ...JSON_CYCLE, subject: 'live object', what: 'a timer, in Node a circular object', isAssumed: true };
    default:
      return undefined;
  }
}

export function jsonTreatment(type: Type, channel: Channel): Treatment {
  const dropped = (subject: Fate['subject'], what: string): Treatment => ({
    fate: { severity: 'lost', subject, what, effect: 'JSON leaves out' },
  });
  switch (type.kind) {
    case 'function':
      return dropped('function', 'a function');
    case 'primitive':
      if (type.name === 'symbol') return dropped('data', 'a symbol');
      // A program can give every bigint a `toJSON`.
      return type.name === 'bigint' && !mentions(channel.file, 'BigInt.prototype')
        ? { fate: { severity: 'throws', subject: 'data', what: 'a bigint', effect: THROWS } }
        : {};
    case 'global':
      if (type.name === 'Proxy') return { parts: type.args.map((target) => ({ step: '', type: target })) };
      return { fate: builtInFate(type, channel) };
    case 'object': {
      if (channel.isRead) {
        const fields = type.fields().filter((entry) => entry.onPrototype && entry.type().kind === 'function');
        return { copiesProperties: true, loses: { fields, fate: dropped('function', 'a function').fate! } };
      }
      if (hasToJson(type)) return {};
      if (!type.bean || !lineageOf(type.bean).unseenBase) return { copiesProperties: true };
      // Any other base that is out of sight may have a `toJSON`.
      const base = globalBaseOf(type.bean) ?? '';
      return PLAIN_BASES.has(base) ? { copiesProperties: true } : { fate: builtInFate({ name: base }, channel) };
    }
    default:
      return {};
  }
}
