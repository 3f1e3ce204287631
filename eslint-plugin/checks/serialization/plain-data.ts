// The two serializers that convert nothing: one refuses all but plain data, and the other makes text of anything.
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { isPrimitive, type ObjectType, type Type } from '../../analysis/types/type.js';
import { platformKindOf, withArticle } from './platform-types.js';
import type { Channel, Fate, Treatment } from './treatment.js';

export function plainTreatment(type: Type, { file }: Channel): Treatment {
  const refused = (subject: Fate['subject'], what: string): Treatment => ({
    fate: { severity: 'throws', subject, what, effect: 'is refused there, as it is not plain data' },
  });
  if (type.kind === 'function') return refused('function', 'a function');
  if (type.kind === 'primitive') return isPrimitive(type, 'bigint', 'symbol') ? refused('data', `a ${type.name}`) : {};
  if (type.kind === 'global') {
    const kind = platformKindOf(type.name, file, type.isMade);
    return kind && kind !== 'timer' ? refused('data', withArticle(type.name)) : {};
  }
  if (type.kind !== 'object') return {};
  return type.bean ? refused('data', `${withArticle(type.bean.name)} instance`) : { copiesProperties: true };
}

function mayHaveText({ bean, fields }: ObjectType): boolean {
  const converters = ['toString', '[Symbol.toPrimitive]'];
  if (!bean) return fields().some(({ name }) => converters.includes(name));
  return !!lineageOf(bean).unseenBase || converters.some((name) => findMembers(bean, name).length > 0);
}

export function textTreatment(type: Type, { file }: Channel): Treatment {
  const kind = type.kind === 'global' ? platformKindOf(type.name, file, type.isMade) : undefined;
  const isOpaque = kind === 'collection' || kind === 'live';
  const name = type.kind === 'global' && isOpaque ? type.name.replace(/^Readonly/, '') : undefined;
  if (!name && (type.kind !== 'object' || mayHaveText(type))) return {};
  const effect = `is saved as the text "[object ${name ?? 'Object'}]"`;
  return { fate: { severity: 'lost', subject: 'data', what: name ? withArticle(name) : 'an object', effect } };
}
