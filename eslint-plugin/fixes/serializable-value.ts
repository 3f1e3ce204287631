import { unwrap, type Node } from '../analysis/syntax/ast.js';
import { lookUp } from '../analysis/syntax/bindings.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { typeOf } from '../analysis/types/expressions.js';
import { isPrimitive, iteratedType, type Type } from '../analysis/types/type.js';
import { lossesIn, type Loss } from '../checks/serialization/losses.js';
import { parseAround } from '../checks/serialization/purpose.js';
import type { Sink } from '../checks/serialization/sinks.js';
import { insertAt, replace, type Edit } from './edit.js';

function wrapperFor(type: Type, { channel }: Sink): readonly [string, string] | undefined {
  if (channel.format !== 'json') return undefined;
  if (isPrimitive(type, 'bigint')) return ['String(', ')'];
  if (type.kind !== 'global' || !/^(Readonly)?(Map|Set)$|^(Map|Set|Array)Iterator$/.test(type.name)) return undefined;
  const contents = lossesIn({ path: '', type: iteratedType(type), optional: false }, channel);
  return contents.length === 0 ? ['[...', ']'] : undefined;
}

/** Converts a collection or a bigint in the place where it is handed to JSON. */
export function convertInPlace(sink: Sink, node: Node, { place }: Loss): Edit[] | undefined {
  const isPlainValue = !place.outer && !place.optional && node.type !== 'SpreadElement' && node.type !== 'Property';
  const isInArgument = node.range[0] >= sink.value.range[0] && node.range[1] <= sink.value.range[1];
  const wrapper = isPlainValue && isInArgument ? wrapperFor(place.type, sink) : undefined;
  if (!wrapper) return undefined;
  const key = node.parent?.type === 'Property' && node.parent.shorthand ? `${textOf(node)}: ` : '';
  return [insertAt(node.range[0], key + wrapper[0]), insertAt(node.range[1], wrapper[1])];
}

/** Puts `structuredClone(x)` for `JSON.parse(JSON.stringify(x))`, where that keeps all of `x`. */
export function useStructuredClone({ call, value, channel }: Sink): Edit[] | undefined {
  const parse = parseAround(call);
  const root = { path: '', type: typeOf(unwrap(value)), optional: false };
  if (!parse || call.arguments.length > 1 || lookUp('structuredClone', call)) return undefined;
  if (lossesIn(root, { format: 'clone', file: channel.file }).length > 0) return undefined;
  const around = [
    replace([parse.range[0], value.range[0]], 'structuredClone('),
    replace([value.range[1], parse.range[1]], ')'),
  ];
  const holdsComment = around.some(({ range }) => /\/[/*]/.test(channel.file.text.slice(...range)));
  return holdsComment ? undefined : around;
}
