// A pasted announcement whose event was renamed, and whose value was not.
import type { Bean } from '../../analysis/classes/bean.js';
import { usesIn } from '../../analysis/classes/member-uses.js';
import { placeOf } from '../../analysis/flow/places.js';
import { summaryOf } from '../../analysis/flow/summary.js';
import { addTo } from '../../analysis/lazy.js';
import { ownKey } from '../../analysis/syntax/access-path.js';
import { contains, statementOf, type Node } from '../../analysis/syntax/ast.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { coreOf, halvesOf, type Half } from '../../model/halves.js';
import { unitOfBean } from '../../model/owners/units.js';
import { announcementsIn, type Announcement } from './announcements.js';

/** A setter that tells of its own property, and gives listeners the field of another. */
export interface ForeignValue {
  readonly setter: Half;
  readonly value: Node;
  /** The setter's own field. */
  readonly field: string;
}

/** An announcement of a change to its setter's property, with one field for its whole value. */
interface Telling {
  readonly setter: Half;
  readonly value: Node;
  readonly key: string;
  /** What a pasted copy shares with its original. */
  readonly shape: string;
}

function tellingOf(setter: Half, { call, subject, values, isOfChange }: Announcement): Telling | undefined {
  const [value, further] = values;
  const key = value && !further ? ownKey(value) : undefined;
  if (key === undefined || !subject?.literal) return undefined;
  const property = subject.property.replace(/^set[:.]/, '');
  if ((!isOfChange && property === subject.property) || coreOf(property.replaceAll('-', '')) !== setter.core)
    return undefined;
  return {
    setter,
    value: value!,
    key,
    shape: `${textOf(call.callee)} ${subject.literal.text.replace(property, '')} ${key}`,
  };
}

/** Whether a setter, or what it calls, may change a field or what that holds. */
function mayChange({ member }: Half, key: string): boolean {
  const { writes, calls } = summaryOf(unitOfBean(member.bean), member.body!);
  const changed = [...writes.map(({ target }) => target), ...calls.filter(statementOf).map(({ callee }) => callee)];
  return changed.map(placeOf).some(({ root, keys }) => root === 'this' && keys[0] === key);
}

export function foreignValuesOf(bean: Bean): ForeignValue[] {
  const byShape = new Map<string, Telling[]>();
  for (const setter of halvesOf(bean))
    for (const announcement of setter.role === 'write' ? announcementsIn(setter.member) : []) {
      const telling = tellingOf(setter, announcement);
      if (telling) addTo(byShape, telling.shape, telling);
    }
  return [...byShape.values()].flatMap((tellings) => {
    // Where more setters give the same field, that is what their listeners are meant to get.
    const [copy, ...more] = tellings.filter(({ setter, key }) => coreOf(key) !== setter.core);
    if (!copy || more.length > 0 || tellings.length < 2 || mayChange(copy.setter, copy.key)) return [];
    const { setter, value } = copy;
    const own = usesIn(setter.member).find(({ name, node }) => coreOf(name) === setter.core && !contains(value, node));
    return own ? { setter, value, field: own.name } : [];
  });
}
