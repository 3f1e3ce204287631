import { beansOf, constructorOf, membersOf, type Bean } from '../../analysis/classes/bean.js';
import { allFieldsOf } from '../../analysis/classes/fields.js';
import { allMembersOf, lineageOf } from '../../analysis/classes/inheritance.js';
import { isOptionalParameter, parametersOf } from '../../analysis/classes/members.js';
import type { Node, Range } from '../../analysis/syntax/ast.js';
import { lookUp } from '../../analysis/syntax/bindings.js';
import { stringOf } from '../../analysis/syntax/constants.js';
import { typeDeclarationsOf } from '../../analysis/syntax/declarations.js';
import { tagOf, tagsOf, type DocTag } from '../../analysis/syntax/jsdoc.js';
import { nodesIn, nodesOf } from '../../analysis/syntax/node-index.js';
import { fileOf, mentions, type SourceFile } from '../../analysis/syntax/source-file.js';
import { optionsOf, withoutNullish } from '../../analysis/types/type.js';
import { constructorPropertiesTag, tagList, tagWord } from '../../model/bean-info.js';
import { eventSetsOf } from '../../model/event-sets.js';
import { bareName, isMisspelling, nearestName } from '../../model/names.js';
import { documentedNodesOf, propertiesOf, typeOfProperty } from '../../model/properties.js';

/** A word in a tag that should name something, and does not. */
export interface UnknownName {
  readonly tag: DocTag;
  /** Empty where the tag has none. */
  readonly word: string;
  readonly range: Range;
  readonly expected: 'property' | 'event' | 'class' | 'format' | 'value';
  readonly meant: string | undefined;
}

export function rangeOfWord({ text }: SourceFile, { name, range }: DocTag, word: string): Range {
  const start = range[0] + name.length + 1;
  const whole = new RegExp(`(?<![\\w$])${word.replace(/[^\w]/g, '\\$&')}(?![\\w$])`).exec(text.slice(start, range[1]));
  return word && whole ? [start + whole.index, start + whole.index + word.length] : range;
}

function unknown(
  bean: Bean,
  tag: DocTag,
  word: string,
  expected: UnknownName['expected'],
  known: readonly string[],
): UnknownName {
  return {
    tag,
    word,
    range: rangeOfWord(bean.file, tag, word),
    expected,
    meant: word ? nearestName(word, known) : undefined,
  };
}

function* unknownProperties(bean: Bean): Iterable<UnknownName> {
  const [byDefault, constructed] = [tagOf(bean.node, 'defaultProperty'), constructorPropertiesTag(bean)];
  if ((!byDefault && !constructed) || lineageOf(bean).unseenBase) return;
  const known = propertiesOf(bean).map(({ name }) => name);
  if (byDefault && !known.includes(tagWord(byDefault)))
    yield unknown(bean, byDefault, tagWord(byDefault), 'property', known);
  if (!constructed) return;
  // What is saved and restored may be private.
  const saved = [...known, ...allFieldsOf(bean).flatMap(({ name }) => [bareName(name), name])];
  const words = tagList(constructed);
  const unused = saved.filter((name) => !words.includes(name));
  for (const word of words) if (!saved.includes(word)) yield unknown(bean, constructed, word, 'property', unused);
}

/** The events that a class fires or documents by name, and its fields, each of which may be an event's emitter. */
function spelledEventsOf(bean: Bean): string[] {
  return lineageOf(bean).beans.flatMap((owner) => [
    ...[owner.node, ...membersOf(owner).map(({ node }) => node)]
      .flatMap((node) => ['fires', 'emits', 'event'].flatMap((name) => tagsOf(node, name)))
      .map(({ text }) => /^(?:\S*#)?(?:event:)?(\S*)/.exec(text)![1]!),
    ...[...nodesIn(owner.node, 'CallExpression'), ...nodesIn(owner.node, 'NewExpression')].flatMap(
      ({ arguments: [first] }) => (first && stringOf(first)) ?? [],
    ),
  ]);
}

function* unknownEvents(bean: Bean): Iterable<UnknownName> {
  const tag = tagOf(bean.node, 'defaultEvent');
  if (!tag || lineageOf(bean).unseenBase) return;
  const word = tagWord(tag);
  const sets = eventSetsOf(bean).map(({ name }) => name);
  const emitters = [...allFieldsOf(bean), ...allMembersOf(bean).filter(({ kind }) => kind === 'getter')].map(
    ({ name }) => name,
  );
  const spelled = spelledEventsOf(bean);
  const isEmitter = emitters.some((name) =>
    [word, `on${word}`].some((other) => other.toLowerCase() === name.toLowerCase()),
  );
  if (sets.includes(word) || spelled.includes(word) || isEmitter) return;
  // A source that takes any name has every event, though a slip still shows beside those that it fires.
  if (word && sets.includes('*') && !spelled.some((name) => isMisspelling(word, name))) return;
  yield unknown(bean, tag, word, 'event', [...sets.filter((name) => name !== '*'), ...spelled]);
}

function classNamesIn(file: SourceFile): string[] {
  const imported = nodesOf(file, 'ImportDeclaration').flatMap(({ specifiers }) =>
    specifiers.map(({ local }) => local.name),
  );
  return [...beansOf(file).map(({ name }) => name), ...imported];
}

/** Whether the file declares or imports the first name of a path, in code or in JSDoc. */
function isInScope(path: string, from: Node): boolean {
  const [name = ''] = path.split(/[.(<]/);
  if (name === 'import' || lookUp(name, from) || typeDeclarationsOf(name, from).length > 0) return true;
  return fileOf(from)
    .comments()
    .some(({ value }) => /@(import|typedef)\b/.test(value) && value.split(/[^\w$]+/).includes(name) && name !== '');
}

function* unknownClasses(bean: Bean): Iterable<UnknownName> {
  const customizer = tagOf(bean.node, 'customizer');
  const others = (): string[] => classNamesIn(bean.file).filter((name) => name !== bean.name);
  if (customizer && !isInScope(tagWord(customizer), bean.node))
    yield unknown(bean, customizer, tagWord(customizer), 'class', others());
  for (const { node } of membersOf(bean)) {
    // Tools have editors of their own, and the error may be a global, so only a class's name or a slip is sure.
    for (const tag of [...tagsOf(node, 'editor'), ...tagsOf(node, 'throws')]) {
      const word = tagWord(tag);
      const builtIn = tag.name === 'editor' ? ['color', 'colour'] : ['RangeError', 'TooManyListenersError'];
      const known = tag.name === 'editor' ? [...builtIn, ...others()] : builtIn;
      if (
        (tag.name === 'throws' && !/^(Rang|Too)/.test(word)) ||
        builtIn.some((name) => name.toLowerCase() === word.toLowerCase()) ||
        /^(Ranges?|TooManyListeners)$/.test(word)
      )
        continue;
      const isMeantAsName =
        known.some((name) => isMisspelling(word, name)) || (tag.name === 'editor' && /^\p{Lu}\w*Editor$/u.test(word));
      if (isMeantAsName && !isInScope(word, node)) yield unknown(bean, tag, word, 'class', known);
    }
  }
}

function* unknownFormat(bean: Bean): Iterable<UnknownName> {
  const tag = tagOf(bean.node, 'serializable');
  const word = tag ? tagWord(tag).toLowerCase() : '';
  const formats = ['json', 'clone'];
  // Other words after the tag are prose.
  if (tag && formats.some((format) => isMisspelling(word, format)))
    yield unknown(bean, tag, tagWord(tag), 'format', formats);
}

/** The items of `@tags` that the property's type, a union of literals or an enum, does not have. */
function* unknownValues(bean: Bean): Iterable<UnknownName> {
  if (!mentions(bean.file, '@tags')) return;
  for (const property of propertiesOf(bean)) {
    const holder = documentedNodesOf(property).find((node) => tagOf(node, 'tags'));
    if (
      !holder ||
      holder.range[0] < bean.node.range[0] ||
      holder.range[1] > bean.node.range[1] ||
      fileOf(holder) !== bean.file
    )
      continue;
    const options = optionsOf(withoutNullish(typeOfProperty(property)));
    if (options.length < 2 || !options.every((option) => option.kind === 'primitive' && option.literal !== undefined))
      continue;
    const known = options.flatMap((option) => [
      String(option.kind === 'primitive' && option.literal),
      ...(/^[\w$]+\.\D/.test(option.text) ? [option.text.split('.')[1]!, option.text] : []),
    ]);
    const tag = tagOf(holder, 'tags')!;
    for (const word of tagList(tag))
      if (!known.includes(word) && !/^(null|undefined)$/.test(word)) yield unknown(bean, tag, word, 'value', known);
  }
}

export function unknownNamesOf(bean: Bean): UnknownName[] {
  return [unknownProperties, unknownEvents, unknownClasses, unknownFormat, unknownValues].flatMap((find) => [
    ...find(bean),
  ]);
}

/** `@constructorProperties` where it names more properties than there are parameters, or too few for the required ones. */
export function miscountedProperties(bean: Bean): { tag: DocTag; named: number; taken: number } | undefined {
  const tag = constructorPropertiesTag(bean);
  if (!tag) return undefined;
  const { beans, unseenBase } = lineageOf(bean);
  const constructor = beans.map(constructorOf).find(Boolean);
  if (!constructor && unseenBase) return undefined;
  const named = tagList(tag).length;
  const lists = constructor?.signatures.map(parametersOf) ?? [[]];
  const fits = lists.some((parameters) => {
    // The keys of one object, or the items of a rest parameter, may be any number of properties.
    const isOpen = parameters.some(({ type }) => type === 'RestElement' || type === 'ObjectPattern');
    return isOpen || (named <= parameters.length && parameters.slice(named).every(isOptionalParameter));
  });
  return fits ? undefined : { tag, named, taken: lists[0]!.length };
}
