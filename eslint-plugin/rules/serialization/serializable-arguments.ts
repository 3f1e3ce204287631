import { isPrimitive } from '../../analysis/types/type.js';
import { beanRule } from '../../bean-rule.js';
import { culpritsAt } from '../../checks/serialization/culprits.js';
import type { Loss } from '../../checks/serialization/losses.js';
import { sinksOf, type Sink } from '../../checks/serialization/sinks.js';
import { addJsonMethods } from '../../fixes/json-methods.js';
import { convertInPlace, useStructuredClone } from '../../fixes/serializable-value.js';

function adviceFor({ place: { type } }: Loss, { name, channel }: Sink): string {
  if (type.kind === 'global' && type.name === 'Promise') return 'Await it first';
  return channel.format === 'json'
    ? 'Convert it first, in toJSON() or with a replacer'
    : `Pass plain data to ${name}()`;
}

export default beanRule({
  name: 'serializable-arguments',
  meta: {
    family: 'serialization',
    recommended: true,
    description: 'Require what is passed to JSON.stringify, structuredClone, postMessage and their kin to survive',
    hasSuggestions: true,
    options: {
      exact: {
        type: 'boolean',
        description: 'Also report what only loses its type, optional callbacks, caches and all #private state.',
      },
    },
    defaults: { exact: false },
    presetOptions: { strict: { exact: true } },
    messages: {
      json: '`{{path}}` is {{what}}, which {{effect}}. {{advice}}.',
      clone: '`{{path}}` is {{what}}, which {{effect}}. {{advice}}.',
      unfaithfulCopy:
        '`{{path}}` is {{what}}, which {{effect}}, but the copy is used as if it were the original. Copy it another way.',
      convert: 'Convert {{path}} to {{form}} here.',
      useStructuredClone: 'Copy with structuredClone().',
      addJsonMethods: 'Add toJSON() and fromJSON() to {{bean}}.',
    },
  },
  *checkFile(file, { exact }) {
    for (const sink of sinksOf(file)) {
      for (const { node, loss, purpose } of culpritsAt(sink, exact)) {
        const { path, what, effect, severity, fields } = loss;
        const data = { path, what, effect, advice: adviceFor(loss, sink) };
        const related = fields.slice(-1).map(({ nameNode }) => ({ at: nameNode, label: 'It is declared here.' }));
        const isJson = sink.channel.format === 'json';
        if (purpose === 'faithful copy' && (isJson || severity !== 'throws')) {
          const edits = useStructuredClone(sink);
          const suggest = [edits && { messageId: 'useStructuredClone' as const, edits }];
          yield { at: node, messageId: 'unfaithfulCopy', data, suggest, related };
          continue;
        }
        const conversion = convertInPlace(sink, node, loss);
        const holder = isJson ? loss.holder : undefined;
        const pair = holder?.file === file ? addJsonMethods(holder) : undefined;
        yield {
          at: node,
          messageId: sink.channel.format,
          data,
          suggest: [
            conversion && {
              messageId: 'convert',
              data: { path, form: isPrimitive(loss.place.type, 'bigint') ? 'a string' : 'an array' },
              edits: conversion,
            },
            pair && { messageId: 'addJsonMethods', data: { bean: holder!.name }, edits: pair },
          ],
          related,
        };
      }
    }
  },
});
