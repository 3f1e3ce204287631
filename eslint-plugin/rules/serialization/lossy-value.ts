// The finding for a value that does not survive its boundary, which two rules share.
import { isPrimitive } from '../../analysis/types/type.js';
import type { Finding } from '../../bean-rule.js';
import type { Culprit } from '../../checks/serialization/culprits.js';
import type { Loss } from '../../checks/serialization/losses.js';
import { CAUGHT, madeTypeOfField } from '../../checks/serialization/made-types.js';
import type { Sink } from '../../checks/serialization/sinks.js';
import { addJsonMethods } from '../../fixes/json-methods.js';
import { convertInPlace } from '../../fixes/serializable-value.js';

const LOSS = '`{{path}}` is {{what}}, which {{effect}}. {{advice}}.';

export const LOSS_MESSAGES = {
  json: LOSS,
  clone: LOSS,
  plain: LOSS,
  text: LOSS,
  convert: 'Convert {{path}} to {{form}} here.',
  addJsonMethods: 'Add toJSON() and fromJSON() to {{bean}}.',
};

function adviceFor({ place: { type } }: Loss, { name, channel, boundary }: Sink): string {
  if (type.kind === 'global' && type.name === 'Promise') return 'Await it first';
  if (type === CAUGHT) return 'Pass its message, or a plain object made from it';
  if (channel.isState) return 'Keep plain data in the store';
  if (channel.format === 'text') return 'Store JSON.stringify() of plain data';
  if (boundary.replacer !== undefined) return 'Convert it first, in toJSON() or with a replacer';
  if (channel.format === 'json')
    return `Convert it first, as ${boundary.call ? `${name}() writes` : 'the result is sent as'} JSON`;
  return boundary.path ? 'Convert it to plain data first' : `Pass plain data to ${name}()`;
}

/** The generated methods go by the types of fields, and pass an interface's own data on as it is. */
export function isCuredByJsonMethods({ subject, place, fields }: Loss): boolean {
  if (subject === 'cycle' && place.type.kind === 'object' && !place.type.bean) return false;
  return fields.every((field) => !madeTypeOfField(field, { format: 'json', file: field.bean.file }));
}

export function lossyValue(sink: Sink, { node, loss }: Culprit): Finding<keyof typeof LOSS_MESSAGES> {
  const { path, what, effect, fields, place } = loss;
  const conversion = convertInPlace(sink, node, loss);
  const holder = sink.channel.format === 'json' && !sink.channel.isState ? loss.holder : undefined;
  const pair = holder?.file === sink.channel.file && isCuredByJsonMethods(loss) ? addJsonMethods(holder) : undefined;
  return {
    at: node,
    messageId: sink.channel.format,
    data: { path, what: place.type === CAUGHT ? 'most likely an Error' : what, effect, advice: adviceFor(loss, sink) },
    suggest: [
      conversion && {
        messageId: 'convert',
        data: { path, form: isPrimitive(place.type, 'bigint') ? 'a string' : 'an array' },
        edits: conversion,
      },
      pair && { messageId: 'addJsonMethods', data: { bean: holder!.name }, edits: pair },
    ],
    related: fields.slice(-1).map(({ nameNode }) => ({ at: nameNode, label: 'It is declared here.' })),
  };
}
