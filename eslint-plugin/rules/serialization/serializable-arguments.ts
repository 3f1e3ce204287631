import { textOf } from '../../analysis/syntax/source-file.js';
import { beanRule } from '../../bean-rule.js';
import { culpritsAt } from '../../checks/serialization/culprits.js';
import { withArticle } from '../../checks/serialization/platform-types.js';
import { sinksOf } from '../../checks/serialization/sinks.js';
import { untransferablesIn } from '../../checks/serialization/transfers.js';
import { transferBuffer, useStructuredClone } from '../../fixes/serializable-value.js';
import { LOSS_MESSAGES, lossyValue } from './lossy-value.js';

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
      ...LOSS_MESSAGES,
      unfaithfulCopy:
        '`{{path}}` is {{what}}, which {{effect}}, but the copy is used as if it were the original. Copy it another way.',
      untransferable:
        '`{{value}}` is {{what}}, which is not transferable, so the call throws a DataCloneError. {{advice}}.',
      useStructuredClone: 'Copy with structuredClone().',
      transferBuffer: 'Transfer its buffer.',
    },
  },
  *checkFile(file, { exact }) {
    for (const sink of sinksOf(file)) {
      for (const culprit of culpritsAt(sink, { exact, judged: false })) {
        const finding = lossyValue(sink, culprit);
        const isCopy = culprit.purpose === 'faithful copy' && !sink.channel.isState;
        if (isCopy && (sink.channel.format === 'json' || culprit.loss.severity !== 'throws')) {
          const edits = useStructuredClone(sink);
          yield {
            ...finding,
            messageId: 'unfaithfulCopy',
            suggest: [edits && { messageId: 'useStructuredClone', edits }],
          };
        } else yield finding;
      }
      for (const { node, type, isView } of untransferablesIn(sink.transferLists)) {
        const advice = isView ? 'Transfer its buffer' : 'Leave it out of the list';
        yield {
          at: node,
          messageId: 'untransferable',
          data: { value: textOf(node), what: withArticle(type), advice },
          // Node's small buffers are parts of one pool, which must stay.
          suggest: isView && type !== 'Buffer' ? [{ messageId: 'transferBuffer', edits: transferBuffer(node) }] : [],
        };
      }
    }
  },
});
