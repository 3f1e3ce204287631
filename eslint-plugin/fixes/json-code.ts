// The text of a generated `toJSON` and `fromJSON`.
import type { Bean } from '../analysis/classes/bean.js';
import { findField } from '../analysis/classes/fields.js';
import { literalKey, stringLiteral, styleOf } from './code-style.js';
import { codeOf } from './expression-code.js';
import type { Needed, Restored } from './json-construction.js';
import { accessTo, type Entry } from './json-state.js';
import { isReadonlyMember } from './member-access.js';
import { docLines, indented } from './members/declarations.js';

export function jsonTypeOf({ name, file }: Bean, typeArguments = ''): string {
  return `ReturnType<${name}${typeArguments}[${stringLiteral(file, 'toJSON')}]>`;
}

/** Nothing for a field that only the constructor can set. */
export function assignmentsTo(bean: Bean, { field, type, holder, code }: Entry & Restored): string[] | undefined {
  const isOutOfReach = field.name.startsWith('#') && field.bean !== bean;
  const access = `restored${isOutOfReach ? '' : accessTo(field, bean)}`;
  if (holder) return [`${access}${holder.write(code)};`];
  if (!isReadonlyMember(findField(bean, field.name) ?? field)) return [`${access} = ${code};`];
  if (!field.name.startsWith('#'))
    return [`Object.assign(restored, { ${literalKey(bean.file, field.name)}: ${code} });`];
  // A private field that cannot be assigned can still be filled.
  if (type.kind === 'array' && !type.readonly) return [`${access}.splice(0, Infinity, ...${code});`];
  const name = type.kind === 'global' ? type.name : '';
  if (name !== 'Map' && name !== 'Set') return undefined;
  const fill = name === 'Map' ? `(value, key) => ${access}.set(key, value)` : `(item) => ${access}.add(item)`;
  return [`${access}.clear();`, `${code}.forEach(${fill});`];
}

export function genericsOf({ node }: Bean): { applied: string; declared: string } {
  const generics = node.typeParameters?.params ?? [];
  const listed = (names: string[]): string => (names.length > 0 ? `<${names.join(', ')}>` : '');
  return {
    applied: listed(generics.map((it) => it.name.name)),
    declared: listed(generics.map((it) => codeOf(it).replace(/^((in|out) )+/, ''))),
  };
}

export function pairLines(
  bean: Bean,
  overrides: boolean,
  entries: string[],
  needed: readonly Needed[],
  body: string[],
): string[] {
  const { applied, declared } = genericsOf(bean);
  const parameters = [{ name: 'json', type: jsonTypeOf(bean, applied) }, ...needed];
  const [modifier, tags] = overrides ? ['override ', ['@override']] : ['', []];
  const typed = parameters.map(({ name, type }) => `${name}: ${type}`).join(', ');
  const documented = parameters.map(({ name, type }) => `@param {${type}} ${name.replace('...', '')}`);
  const [save, restore] = styleOf(bean.file).typescript
    ? [[`${modifier}toJSON() {`], [`static ${modifier}fromJSON${declared}(${typed}): ${bean.name}${applied} {`]]
    : [
        [...docLines(tags), 'toJSON() {'],
        [...docLines([...documented, ...tags]), `static fromJSON(${parameters.map(({ name }) => name).join(', ')}) {`],
      ];
  return [...save, ...indented(['return {', ...indented(entries), '};']), '}', '', ...restore, ...indented(body), '}'];
}
