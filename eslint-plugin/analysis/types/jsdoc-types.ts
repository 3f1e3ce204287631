import { stringify, tryParse, type RootResult } from 'jsdoc-type-pratt-parser';
import { lazy, memoized } from '../lazy.js';
import type { Node } from '../syntax/ast.js';
import { isDocComment, parseDoc, type DocTag } from '../syntax/jsdoc.js';
import { fileOf, type SourceFile } from '../syntax/source-file.js';
import { bounded } from './expansion.js';
import { namedType } from './named-types.js';
import {
  arrayOf,
  FUNCTION,
  globalType,
  isPrimitiveName,
  literalType,
  primitive,
  unionOf,
  UNKNOWN,
  type Type,
  type TypeField,
} from './type.js';

/** The name after a `@param`, `@property` or `@typedef` tag's type, and whether brackets make it optional. */
export function taggedName({ text }: DocTag): { name: string; optional: boolean } {
  return { name: /^\[?([^\s=\]]*)/.exec(text)![1]!, optional: text.startsWith('[') };
}

interface Typedef {
  readonly tag: DocTag;
  readonly properties: DocTag[];
  type?: Type;
}

const typedefsOf = lazy((file: SourceFile): Map<string, Typedef> => {
  const typedefs = new Map<string, Typedef>();
  for (const comment of file.comments()) {
    if (!isDocComment(comment) || !/@(typedef|callback|template|import)\b/.test(comment.value)) continue;
    let current: Typedef | undefined;
    for (const tag of parseDoc(file, comment).tags) {
      if (tag.name === 'typedef' || tag.name === 'callback')
        typedefs.set(taggedName(tag).name, (current = { tag, properties: [] }));
      else if (tag.name === 'template')
        for (const name of /^[\w$, ]*/.exec(tag.text)![0].split(','))
          typedefs.set(name.trim().split(' ')[0]!, { tag, properties: [] });
      else if (tag.name === 'import')
        for (const name of `${tag.type} ${tag.text.replace(/\bfrom\s.*/, '')}`.match(/[\w$]+/g) ?? [])
          typedefs.set(name, { tag, properties: [] });
      else if (tag.name === 'property' || tag.name === 'prop') current?.properties.push(tag);
    }
  }
  return typedefs;
});

const parseType = memoized((text: string): RootResult | undefined => {
  try {
    return tryParse(text);
  } catch {
    // Prose in the braces is common, and no fault of the code.
    return undefined;
  }
});

/** The type that a JSDoc tag spells in its braces. `from` is the documented node. */
export function typeFromJsdoc(text: string, from: Node): Type {
  const parsed = parseType(text);
  if (!parsed) return { kind: 'unknown', text };
  return { ...convert(parsed, from), text };
}

function convert(node: RootResult, from: Node): Type {
  const read = (inner: RootResult | undefined): Type =>
    inner ? { ...convert(inner, from), text: stringify(inner) } : UNKNOWN;
  switch (node.type) {
    case 'JsdocTypeName':
      return resolve(node.value, [], from);
    case 'JsdocTypeGeneric':
      return node.left.type === 'JsdocTypeName' ? resolve(node.left.value, node.elements.map(read), from) : UNKNOWN;
    case 'JsdocTypeUnion':
      return unionOf(node.elements.map(read));
    case 'JsdocTypeNullable':
      return unionOf([read(node.element), primitive('null')]);
    case 'JsdocTypeOptional':
      return unionOf([read(node.element), primitive('undefined')]);
    case 'JsdocTypeNotNullable':
    case 'JsdocTypeParenthesis':
      return read(node.element);
    case 'JsdocTypeVariadic':
      return arrayOf(read(node.element));
    case 'JsdocTypeReadonlyArray':
      return globalType('Readonly', [read(node.element)], '');
    case 'JsdocTypeNull':
      return primitive('null');
    case 'JsdocTypeUndefined':
      return primitive('undefined');
    case 'JsdocTypeStringValue':
    case 'JsdocTypeNumber':
      return literalType(node.value);
    case 'JsdocTypeFunction':
      return FUNCTION;
    case 'JsdocTypePredicate':
      return primitive('boolean');
    case 'JsdocTypeTuple':
      return {
        kind: 'tuple',
        elements: node.elements.map((item) => read(item.type === 'JsdocTypeKeyValue' ? item.right : item)),
        readonly: false,
        text: '',
      };
    case 'JsdocTypeObject': {
      const fields = node.elements.flatMap((field): TypeField[] =>
        field.type === 'JsdocTypeObjectField' && typeof field.key === 'string'
          ? [{ name: field.key, optional: field.optional, node: undefined, type: () => read(field.right) }]
          : [],
      );
      const index = node.elements
        .filter((field) => field.type === 'JsdocTypeObjectField')
        .find(({ key }) => typeof key !== 'string');
      const values = index && (() => read(index.right));
      return { kind: 'object', identity: node, fields: () => fields, values, text: '' };
    }
    default:
      return UNKNOWN;
  }
}

function resolve(name: string, args: readonly Type[], from: Node): Type {
  // As TypeScript reads JSDoc: `String` is `string`, `array` is `Array`, and `Object<K, V>` is a record.
  const lower = name.toLowerCase();
  if (isPrimitiveName(lower)) return primitive(lower);
  if (name === 'true' || name === 'false') return literalType(name === 'true');
  if (lower === 'function') return FUNCTION;
  if (lower === 'array') return arrayOf(args[0] ?? UNKNOWN);
  if (lower === 'object' && args.length === 2) return globalType('Record', args, '');
  const typedef = typedefsOf(fileOf(from)).get(name);
  if (!typedef) return /^\p{Ll}/u.test(name) ? UNKNOWN : namedType(name, args, from);
  const { tag, properties } = typedef;
  if (tag.name === 'callback') return FUNCTION;
  if (tag.name !== 'typedef') return UNKNOWN;
  if (properties.length === 0) return bounded(typedef, () => typeFromJsdoc(tag.type, from), UNKNOWN);
  typedef.type ??= structureFrom(typedef, name, from);
  return typedef.type;
}

function structureFrom(typedef: Typedef, text: string, from: Node): Type {
  const fields = typedef.properties
    .map((property) => {
      const { name, optional } = taggedName(property);
      const type = (): Type => typeFromJsdoc(property.type, from);
      return { name, optional: optional || property.type.endsWith('='), node: undefined, type };
    })
    .filter((field) => !field.name.includes('.'));
  return { kind: 'object', identity: typedef, fields: () => fields, text };
}
