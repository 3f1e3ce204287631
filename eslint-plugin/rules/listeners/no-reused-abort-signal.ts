import { functionName } from '../../analysis/syntax/function-name.js';
import { beanRule } from '../../bean-rule.js';
import { abortedSignalsOf } from '../../checks/listeners/lifetimes/aborted-signals.js';
import { listeningOwnersIn } from '../../checks/listeners/lifetimes/starts.js';
import { headOf, teardownLabel } from './wording.js';

export default beanRule({
  name: 'no-reused-abort-signal',
  meta: {
    family: 'listeners',
    recommended: 'warn',
    description: 'Disallow adding a listener with a signal that an earlier teardown has aborted',
    messages: {
      aborted:
        '{{teardown}} aborts this signal for good, so when {{opener}}() runs again it adds nothing. Make a new AbortController in {{opener}}().',
    },
  },
  *checkFile(file) {
    for (const owner of listeningOwnersIn(file))
      for (const { start, abort, teardown, opener } of abortedSignalsOf(owner))
        yield {
          at: headOf(start.site, start.add!.operands.event),
          messageId: 'aborted',
          data: { teardown: teardownLabel(owner, teardown), opener: functionName(opener) },
          related: [{ at: abort, label: 'The signal is aborted here.' }],
        };
  },
});
