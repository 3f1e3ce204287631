// The text of a generated `toJSON` and `fromJSON`.
import type { Bean } from '../analysis/classes/bean.js';
import { findField } from '../analysis/classes/fields.js';
import { parametersOf } from '../analysis/classes/members.js';
import { isClass } from '../analysis/syntax/ast.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { literalKey, stringLiteral, styleOf } from './code-style.js';
import { codeOf } from './expression-code.js';
import type { Needed, Restored } from './json-construction.js';
import type { Inherited } from './json-inheritance.js';
import { accessTo, type Entry } from './json-state.js';
import { isReadonlyMember } from './member-access.js';
import { superClassOf } from './members/access.js';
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

/** The parameter that hands on what the base's `toJSON` takes, if that is anything. */
function handedOn(bean: Bean, { save }: Inherited): Needed[] {
  const base = superClassOf(bean);
  if (!save || !base || !isClass(bean.node) || parametersOf(save.signatures[0]!).length === 0) return [];
  const { superTypeArguments } = bean.node;
  const type = textOf(base) + (superTypeArguments ? codeOf(superTypeArguments) : '');
  return [{ name: '...args', type: `Parameters<${type}[${stringLiteral(bean.file, 'toJSON')}]>` }];
}

export function pairLines(
  bean: Bean,
  inherited: Inherited,
  entries: readonly string[],
  needed: readonly Needed[],
  body: readonly string[],
): string[] {
  const { applied, declared } = genericsOf(bean);
  const head = (
    modifier: string,
    overrides: unknown,
    name: string,
    parameters: readonly Needed[],
    result = '',
  ): string[] => {
    if (styleOf(bean.file).typescript) {
      const list = parameters.map((it) => `${it.name}: ${it.type}`).join(', ');
      return [`${modifier}${overrides ? 'override ' : ''}${name}${result && declared}(${list})${result} {`];
    }
    const tags = parameters.map((it) => `@param {${it.type}} ${it.name.replace('...', '')}`);
    return [
      ...docLines(overrides ? [...tags, '@override'] : tags),
      `${modifier}${name}(${parameters.map((it) => it.name).join(', ')}) {`,
    ];
  };
  const passed = handedOn(bean, inherited);
  const spread = inherited.save ? [`...super.toJSON(${passed[0]?.name ?? ''}),`] : [];
  const json = { name: 'json', type: jsonTypeOf(bean, applied) };
  return [
    ...head('', inherited.save, 'toJSON', passed),
    ...indented(['return {', ...indented([...spread, ...entries]), '};']),
    '}',
    '',
    ...head('static ', inherited.pair, 'fromJSON', [json, ...needed], `: ${bean.name}${applied}`),
    ...indented(body),
    '}',
  ];
}
