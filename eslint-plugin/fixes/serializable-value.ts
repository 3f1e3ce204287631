import { enclosingFunction, outermost, unwrap, type Node } from '../analysis/syntax/ast.js';
import { lookUp } from '../analysis/syntax/bindings.js';
import { isTypeScript } from '../analysis/syntax/source-file.js';
import { typeOf } from '../analysis/types/expressions.js';
import { isPrimitive, iteratedType, type Type } from '../analysis/types/type.js';
import { lossesIn, type Loss } from '../checks/serialization/losses.js';
import { parseAround } from '../checks/serialization/purpose.js';
import type { Sink } from '../checks/serialization/sinks.js';
import { replace, type Edit } from './edit.js';
import { operandCode, outerRange } from './expression-code.js';
import { put, wrap } from './put.js';

function wrapperFor(type: Type, { channel }: Sink): readonly [string, string] | undefined {
  // A store's code goes on using its state as what it was.
  if (channel.format !== 'json' || channel.isState) return undefined;
  if (isPrimitive(type, 'bigint')) return ['String(', ')'];
  if (type.kind !== 'global' || !/^(Readonly)?(Map|Set)$|^(Map|Set|Array)Iterator$/.test(type.name)) return undefined;
  const contents = lossesIn({ path: '', type: iteratedType(type), optional: false }, channel);
  return contents.length === 0 ? ['[...', ']'] : undefined;
}

/** Whether a value is in a literal or a result that no annotation holds to its type. */
function isFreeToChange({ value, boundary, channel }: Sink): boolean {
  if (!isTypeScript(channel.file) || boundary.global) return true;
  // A library's types may be generic over the data, as those of a queue or a socket are.
  return !!boundary.decorators && !enclosingFunction(value)?.returnType;
}

/** Converts a collection or a bigint in the place where it is handed to JSON. */
export function convertInPlace(sink: Sink, node: Node, { place }: Loss): Edit[] | undefined {
  const isPlainValue = !place.outer && !place.optional && node.type !== 'SpreadElement' && node.type !== 'Property';
  const isInArgument = node.range[0] >= sink.value.range[0] && node.range[1] <= sink.value.range[1];
  const wrapper = isPlainValue && isInArgument && isFreeToChange(sink) ? wrapperFor(place.type, sink) : undefined;
  if (!wrapper) return undefined;
  return [wrap(node, ...wrapper)];
}

/** Puts `structuredClone(x)` for `JSON.parse(JSON.stringify(x))`, where that keeps all of `x`. */
export function useStructuredClone({ site: call, value, channel }: Sink): Edit[] | undefined {
  if (call.type !== 'CallExpression') return undefined;
  const parse = parseAround(call);
  const root = { path: '', type: typeOf(unwrap(value)), optional: false };
  if (!parse || call.arguments.length > 1 || parse.arguments.length > 1 || lookUp('structuredClone', call))
    return undefined;
  if (lossesIn(root, { format: 'clone', file: channel.file }).length > 0) return undefined;
  const [start, end] = outerRange(outermost(value));
  return [replace([parse.range[0], start], 'structuredClone('), replace([end, parse.range[1]], ')')];
}

/** Transfers the buffer behind a view. */
export function transferBuffer(view: Node): Edit[] {
  return [put(view, `${operandCode(view)}.buffer`)];
}
