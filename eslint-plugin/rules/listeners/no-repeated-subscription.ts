import { beanRule } from '../../bean-rule.js';
import { LEAK_SUGGESTIONS, leakFindings } from './leak-findings.js';
import { repeatLabel } from './wording.js';

const messages = {
  repeated:
    '{{Thing}} is started again {{when}}, and nothing releases the last one first, so they pile up. Release it before it is started again, or start it once.',
  overwritten:
    '{{Thing}} is started again {{when}}, and its handle overwrites the last one in {{holder}}, which can then never be released. Release that first, or keep every handle.',
  ...LEAK_SUGGESTIONS,
};

export default beanRule({
  name: 'no-repeated-subscription',
  meta: {
    family: 'listeners',
    recommended: 'warn',
    judges: true,
    description: 'Disallow starting a listener or a subscription again before the last one is released',
    hasSuggestions: true,
    messages,
  },
  checkFile: (file) =>
    leakFindings(file, 'repeat', ({ repeat, start }) => ({
      messageId: repeat!.reason,
      data: { when: repeatLabel(repeat!, start.site) },
    })),
});
