// How a field is kept out of sight, so that code which copies or lists an instance's properties finds what it did.
import { constructorOf, memberAround, type Bean } from '../../analysis/classes/bean.js';
import type { Field } from '../../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { usesIn } from '../../analysis/classes/member-uses.js';
import { lookUp } from '../../analysis/syntax/bindings.js';
import { freeMemberName, privateField, stringLiteral, styleOf } from '../code-style.js';
import { startConstructorWith } from './construction.js';
import type { Additions } from './declarations.js';
import { isRefusal, type Warning } from './outcome.js';
import { lineOf, reflectionOn } from './reflection.js';

/** Whether a base's constructor runs code of this class, before the class's own `#` fields exist. */
function runsEarly(bean: Bean): boolean {
  const bases = lineageOf(bean).beans.slice(1);
  const reached = new Set(bases.flatMap((base) => constructorOf(base) ?? []));
  for (const member of reached)
    for (const { name, viaSuper } of usesIn(member))
      for (const used of viaSuper ? [] : findMembers(bean, name)) reached.add(used);
  const filled = reflectionOn(bean, 'fills');
  return [...reached].some(
    (member) => (member.bean === bean && member.kind !== 'field') || (filled && memberAround(filled.node) === member),
  );
}

/** Whether the class's code may run on an object that lacks its `#` fields, such as a proxy. */
function mayLackFields(bean: Bean): boolean {
  return reflectionOn(bean, 'proxies', 'bare') !== undefined || runsEarly(bean);
}

/** As `privateField`, but with `#` only where that can be reached. */
export function hiddenField(bean: Bean, bare: string): ReturnType<typeof privateField> {
  const usual = privateField(bean, bare);
  return usual.name.startsWith('#') && mayLackFields(bean)
    ? { name: freeMemberName(bean, `_${bare}`), modifier: styleOf(bean.file).typescript ? 'private ' : '' }
    : usual;
}

/** A new field for listeners, which must not turn up in the JSON or the copies that the file makes of an instance. */
export function listenersField(bean: Bean, bare: string): ReturnType<typeof privateField> & Additions {
  const field = hiddenField(bean, bare);
  const listed = field.name.startsWith('#') ? undefined : reflectionOn(bean, 'lists');
  if (!listed) return field;
  if (!mayLackFields(bean)) return { name: freeMemberName(bean, `#${bare}`), modifier: '' };
  const detail = `${lineOf(listed, bean)} takes all the properties of an instance, and will find '${field.name}' too.`;
  return { ...field, warnings: [{ brief: `copies will share '${field.name}'`, detail }] };
}

function lossOf({ bean, name: old }: Field, name: string): Warning {
  const listed = reflectionOn(bean, 'lists');
  const hasToJson = findMembers(bean, 'toJSON').length > 0;
  const readers = `${hasToJson ? 'Spreads' : 'JSON.stringify, spreads'}, Object.assign and structuredClone`;
  const effect = name.startsWith('#') ? `lack '${old}'` : `have '${name}' for '${old}'`;
  const where = listed
    ? `${lineOf(listed, bean)} makes one.`
    : 'This file makes none of an instance, but other files are not searched.';
  return {
    brief: `${hasToJson ? 'copies' : 'JSON and copies'} will ${effect}`,
    detail: `${readers} make copies that will ${effect}. ${where}`,
  };
}

/**
 * An accessor is on the prototype, where `JSON.stringify` and `Object.assign` do not look. Where the file relies on
 * them, each instance gets the accessor as an enumerable property of its own. Otherwise the user is told.
 */
export function keepListed(field: Field, name: string, keepsName: boolean): Additions {
  const { bean, name: old, node } = field;
  if (name === old || old.startsWith('#') || node.type === 'AccessorProperty') return {};
  const [key, storage] = [old, name].map((text) => stringLiteral(bean.file, text));
  const canName = bean.node.id && !lookUp('Object', bean.node);
  const kept =
    reflectionOn(bean, 'lists') && keepsName && canName
      ? startConstructorWith(bean, [
          '// JSON.stringify and copies take only own properties.',
          `Object.defineProperty(this, ${key}, {`,
          `\t...Object.getOwnPropertyDescriptor(${bean.name}.prototype, ${key}),`,
          '\tenumerable: true,',
          '});',
          ...(name.startsWith('#')
            ? []
            : [`Object.defineProperty(this, ${storage}, { enumerable: false, writable: true });`]),
        ])
      : undefined;
  if (!kept || isRefusal(kept)) return { warnings: [lossOf(field, name)] };
  const bare = reflectionOn(bean, 'bare');
  if (!bare) return kept;
  const detail = `${lineOf(bare, bean)} makes an instance without the constructor. Copies of that one will have '${name}' for '${old}'.`;
  return { ...kept, warnings: [{ brief: `copies of a clone will have '${name}' for '${old}'`, detail }] };
}
