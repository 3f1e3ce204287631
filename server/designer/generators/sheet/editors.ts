import { keyName, lastName, unwrap, type Node } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { constantOf, type Primitive } from '../../../../eslint-plugin/analysis/syntax/constants.js';
import { definitionOf, isFreeze } from '../../../../eslint-plugin/analysis/syntax/declarations.js';
import { tagOf } from '../../../../eslint-plugin/analysis/syntax/jsdoc.js';
import { fileOf, textOf } from '../../../../eslint-plugin/analysis/syntax/source-file.js';
import { fits } from '../../../../eslint-plugin/analysis/types/compare.js';
import { statedTypeOf } from '../../../../eslint-plugin/analysis/types/declared.js';
import { typeOf } from '../../../../eslint-plugin/analysis/types/expressions.js';
import {
  elementTypeOf,
  isNullish,
  isPrimitive,
  isUnknown,
  literalType,
  optionsOf,
  primitive,
  UNKNOWN,
  withoutNullish,
  type Type,
} from '../../../../eslint-plugin/analysis/types/type.js';
import { memberAccess, stringLiteral } from '../../../../eslint-plugin/fixes/code-style.js';
import { isRefusal, refuse, type Refusal } from '../../../../eslint-plugin/fixes/members/outcome.js';
import { tagList, tagWord } from '../../../../eslint-plugin/model/bean-info.js';
import { backingFieldOf, propertyTag, type Property } from '../../../../eslint-plugin/model/properties.js';
import { enumMemberOf, enumReference, type Code } from '../enum-reference.js';

export interface Choice {
  /** Unlike that of any other choice. */
  readonly label: string;
  readonly constant: Primitive;
  /** The name of the enum member, where it is one. */
  readonly member?: string;
  readonly code: Code;
}

export type Editor =
  | { readonly kind: 'checkbox' }
  /** `forms` are the only strings that it takes, as template literal types. */
  | { readonly kind: 'text'; readonly forms?: readonly string[] }
  /** `words` are what may stand for a number, such as `'auto'`. */
  | { readonly kind: 'number'; readonly bigint: boolean; readonly words: readonly Choice[] }
  /** A numeric colour is written `0xff0000`. */
  | { readonly kind: 'color'; readonly numeric: boolean }
  | { readonly kind: 'choice'; readonly choices: readonly Choice[] }
  | { readonly kind: 'list'; readonly item: Editor; readonly length?: number };

function literalChoice({ bean }: Property, constant: Primitive): Choice {
  const plain = typeof constant === 'bigint' ? `${constant}n` : String(constant);
  const text = typeof constant === 'string' ? stringLiteral(bean.file, constant) : plain;
  return { label: plain, constant, code: { text, edits: [] } };
}

/** Puts quotes around a string that would not show, or would look like another choice. */
function toldApart(choices: readonly Choice[]): Choice[] {
  const others = new Set(
    choices.flatMap(({ label, constant, member }) => (member || typeof constant !== 'string' ? label : [])),
  );
  return choices.map((choice) =>
    !choice.member && typeof choice.constant === 'string' && (choice.label.trim() === '' || others.has(choice.label))
      ? { ...choice, label: JSON.stringify(choice.constant) }
      : choice,
  );
}

/** The choices for a type that has only so many values. */
function choicesOf(property: Property, type: Type, options: readonly Type[]): Choice[] | Refusal {
  const choices: Choice[] = [];
  const owners = new Set(options.flatMap((option) => enumMemberOf(option)?.owner ?? []));
  for (const option of options) {
    const constant = option.kind === 'primitive' ? option.literal : undefined;
    const member = enumMemberOf(option);
    if (member) {
      const spelled = /[\w$]+(\.[\w$]+)+/.exec(type.text)?.[0];
      const code = enumReference(property.bean.node, member.owner, member.name, spelled);
      if (!code) return refuse(`Import ${member.owner} into this file to choose one of its members.`);
      choices.push({ label: owners.size > 1 ? option.text : member.name, constant, member: member.name, code });
    } else if (isPrimitive(option, 'boolean') && constant === undefined)
      choices.push(literalChoice(property, true), literalChoice(property, false));
    else choices.push(literalChoice(property, isPrimitive(option, 'null') ? null : constant));
  }
  return toldApart(choices);
}

/** The entries of an object that serves as an enum, given one of them: `Align.Left`. */
function entriesBeside(property: Property, type: Type, sample: Node | undefined): Choice[] | undefined {
  const { file } = property.bean;
  if (sample?.type !== 'MemberExpression' || fileOf(sample) !== file) return undefined;
  const definition = definitionOf(sample.object);
  const frozen = definition.type === 'CallExpression' && isFreeze(definition) ? definition.arguments[0] : undefined;
  const object = unwrap(frozen ?? definition);
  if (object.type !== 'ObjectExpression') return undefined;
  const isFixed = frozen !== undefined || object.parent.type === 'TSAsExpression';
  const choices = object.properties.flatMap((entry): Choice | [] => {
    const name = entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined;
    const constant = entry.type === 'Property' ? constantOf(entry.value) : undefined;
    if (name === undefined || !constant || fits(literalType(constant.value), type) === 'no') return [];
    const text = textOf(sample.object) + memberAccess(file, name);
    return { label: name, member: name, constant: constant.value, code: { text, edits: [] } };
  });
  // `DEFAULTS.width` is a constant among unrelated ones, and no member of an enum.
  const isNamedAsEnum =
    /^\p{Lu}\p{Ll}/u.test(lastName(sample.object) ?? '') && choices.every(({ label }) => /^\p{Lu}/u.test(label));
  return choices.length > 1 && (tagOf(definition, 'enum') || (isFixed && isNamedAsEnum)) ? choices : undefined;
}

function taggedChoices(property: Property, type: Type, tags: readonly string[]): Choice[] {
  const admits = (constant: Primitive): boolean => fits(literalType(constant), type) !== 'no';
  return [...new Set(tags)].flatMap((tag) => {
    if (admits(tag)) return literalChoice(property, tag);
    return Number.isFinite(Number(tag)) && admits(Number(tag)) ? literalChoice(property, Number(tag)) : [];
  });
}

function isEnumerable(option: Type): boolean {
  if (option.kind !== 'primitive') return false;
  return (
    option.literal !== undefined || option.name === 'boolean' || isNullish(option) || enumMemberOf(option) !== undefined
  );
}

function listEditor(property: Property, list: Type, sample: Node | undefined): Editor | Refusal {
  const first = sample?.type === 'ArrayExpression' && sample.elements[0] ? unwrap(sample.elements[0]) : undefined;
  const isMixed = list.kind === 'tuple' && new Set(list.elements.map(({ text }) => text)).size !== 1;
  if (isMixed) return refuse(`There is no editor for ${list.text}.`);
  const item = editorFor(property, elementTypeOf(list), first);
  if (isRefusal(item)) return item;
  return { kind: 'list', item, length: list.kind === 'tuple' ? list.elements.length : undefined };
}

/** The editor for values of a type. `sample` is the present one, which tells what a loose type does not. */
export function editorFor(property: Property, declared: Type, sample: Node | undefined): Editor | Refusal {
  const field = backingFieldOf(property);
  const isOpen = isUnknown(declared) && /^(any|unknown|\*|)$/.test(declared.text);
  const type = isOpen && sample && !isNullish(typeOf(sample)) ? typeOf(sample) : declared;
  const present = withoutNullish(type);
  if (present.kind === 'array' || present.kind === 'tuple') return listEditor(property, present, sample);

  const entries = entriesBeside(property, field && statedTypeOf(field.node) ? type : UNKNOWN, sample);
  if (entries) return { kind: 'choice', choices: entries };
  const tagsTag = propertyTag(property, 'tags');
  const tags = tagsTag ? tagList(tagsTag) : [];
  const options = optionsOf(type);
  const finite = choicesOf(property, type, options.filter(isEnumerable));
  if (isRefusal(finite)) return finite;
  const proper = finite.filter(({ constant, member }) => member ?? (constant !== null && constant !== undefined));
  if (options.every(isEnumerable) && proper.length > 0) {
    if (proper.length === 2 && proper.every(({ constant }) => typeof constant === 'boolean'))
      return { kind: 'checkbox' };
    if (finite.length === 1) return refuse('Its type has only one value.');
    const tagged = tags.flatMap((tag) => finite.filter(({ label, constant }) => tag === label || tag === constant));
    return { kind: 'choice', choices: tagged.length > 0 ? [...new Set(tagged)] : finite };
  }

  const tagged = taggedChoices(property, isNullish(type) ? primitive('string') : type, tags);
  if (tagged.length > 0) return { kind: 'choice', choices: tagged };
  const admits = (name: 'string' | 'number' | 'bigint'): boolean =>
    options.some((option) => isPrimitive(option, name) && !isEnumerable(option));
  const holdsNumber = sample !== undefined && typeof constantOf(sample)?.value === 'number';
  const isText = admits('string') && !(admits('number') && holdsNumber);
  const editorTag = propertyTag(property, 'editor');
  if (editorTag && /^colou?r$/i.test(tagWord(editorTag)) && (isText || admits('number') || isOpen))
    return { kind: 'color', numeric: !isText && admits('number') };
  if (isText) {
    const strings = options.filter((option) => isPrimitive(option, 'string'));
    const isFormed = strings.every((option) => isEnumerable(option) || option.text.startsWith('`'));
    return { kind: 'text', forms: isFormed ? strings.map(({ text }) => text) : undefined };
  }
  if (admits('number') || admits('bigint')) return { kind: 'number', bigint: !admits('number'), words: proper };
  if (isOpen || present.text === 'never') return refuse('Its type is not known. Declare one to get an editor.');
  return refuse(isUnknown(type) ? `The type ${type.text} cannot be resolved.` : `There is no editor for ${type.text}.`);
}
