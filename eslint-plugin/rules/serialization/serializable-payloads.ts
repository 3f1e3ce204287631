import { beanRule } from '../../bean-rule.js';
import { culpritsAt } from '../../checks/serialization/culprits.js';
import { sinksOf } from '../../checks/serialization/sinks.js';
import { LOSS_MESSAGES, lossyValue } from './lossy-value.js';

export default beanRule({
  name: 'serializable-payloads',
  meta: {
    family: 'serialization',
    recommended: 'warn',
    judges: true,
    description: "Require responses, events and stored state to survive their framework's default serializer",
    hasSuggestions: true,
    messages: LOSS_MESSAGES,
  },
  *checkFile(file) {
    for (const sink of sinksOf(file))
      for (const culprit of culpritsAt(sink, { exact: false, judged: true })) yield lossyValue(sink, culprit);
  },
});
