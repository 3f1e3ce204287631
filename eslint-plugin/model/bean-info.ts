import { constructorOf, type Bean } from '../analysis/classes/bean.js';
import { lineageOf } from '../analysis/classes/inheritance.js';
import { lazy } from '../analysis/lazy.js';
import { isClass, lastName } from '../analysis/syntax/ast.js';
import { tagOf, type DocTag } from '../analysis/syntax/jsdoc.js';
import { mentions } from '../analysis/syntax/source-file.js';

/** A tag on the class, or else on its nearest base that has one. */
export function inheritedTag(bean: Bean, name: string): DocTag | undefined {
  for (const { node } of lineageOf(bean).beans) {
    const tag = tagOf(node, name);
    if (tag) return tag;
  }
  return undefined;
}

/** The first word of a tag, or what it has in braces: `Dial` for `@customizer Dial - a note` and `@customizer {Dial}`. */
export function tagWord(tag: DocTag): string {
  const text = tag.type.replace(/^@link\w*\s*/, '') || tag.text;
  return /^[\s`'"]*([^\s`'",]*)/.exec(text)![1]!;
}

/** The items of a list tag, parted by commas or else by spaces, up to a dash that starts a note. */
export function tagList(tag: DocTag): string[] {
  const list = tag.text.split(/\s-\s/)[0]!.replace(/^\[(.*)\]$/, '$1');
  return list
    .split(list.includes(',') ? ',' : /\s+/)
    .map((item) => item.trim().replace(/^(['"`])(.*)\1$/, '$2'))
    .filter(Boolean);
}

/** `@constructorProperties`, on the class or on its constructor. */
export function constructorPropertiesTag(bean: Bean): DocTag | undefined {
  const constructor = constructorOf(bean);
  return tagOf(bean.node, 'constructorProperties') ?? (constructor && tagOf(constructor.node, 'constructorProperties'));
}

export type Format = 'json' | 'clone';

/** How a class is marked to be saved, by `@serializable` or `implements Serializable`, itself or in a base. */
export const serializableAs = lazy((bean: Bean): Format | undefined => {
  for (const { node, file } of lineageOf(bean).beans) {
    if (!mentions(file, 'erializable')) continue;
    const tag = tagOf(node, 'serializable');
    if (tag) return tagWord(tag).toLowerCase() === 'clone' ? 'clone' : 'json';
    if (isClass(node) && node.implements?.some(({ expression }) => lastName(expression) === 'Serializable'))
      return 'json';
  }
  return undefined;
});
