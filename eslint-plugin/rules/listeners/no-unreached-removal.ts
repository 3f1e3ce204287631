import { beanRule, type Message } from '../../bean-rule.js';
import { skippedBaseOf } from '../../checks/listeners/lifetimes/hidden-teardowns.js';
import type { Verdict } from '../../checks/listeners/lifetimes/verdicts.js';
import { runFirstIn } from '../../fixes/listeners/add-to-teardown.js';
import { LEAK_SUGGESTIONS, leakFindings } from './leak-findings.js';

const messages = {
  unreached:
    '{{Thing}} is released only on {{line}}, which {{teardown}} does not reach, so it {{effect}} if {{owner}} ends first. Make {{teardown}} {{verb}} it too.',
  noTeardown:
    '{{Thing}} is released only on {{line}}, and {{owner}} has no {{teardown}}, so it {{effect}} if that ends first. Add one, and {{verb}} it there too.',
  gesture:
    '{{Thing}} is removed from {{target}} only when the drag ends, on {{line}}, so it goes on firing if {{owner}} ends during one. Remove it in {{where}} too.',
  conditional:
    '{{teardown}} releases {{thing}} only under the test `{{cause}}` on {{line}}, and otherwise it {{effect}}. Release it whatever that test says.',
  skippedBase:
    "{{teardown}} does not call the base class's, which releases what the framework has started. Call super.{{teardown}}.",
  ...LEAK_SUGGESTIONS,
};

function describe({ reason, teardown }: Verdict): Message<keyof typeof messages> {
  return {
    messageId: reason === 'gesture' || reason === 'conditional' ? reason : teardown ? 'unreached' : 'noTeardown',
  };
}

export default beanRule({
  name: 'no-unreached-removal',
  meta: {
    family: 'listeners',
    recommended: 'warn',
    judges: true,
    description: 'Require the teardown to reach the removal of what its owner has started',
    hasSuggestions: true,
    messages,
  },
  checkFile: (file) => leakFindings(file, 'unreached', describe),
  *check(bean) {
    const teardown = skippedBaseOf(bean);
    if (!teardown) return;
    const data = { teardown: `${teardown.name}()` };
    const edits = teardown.kind === 'method' ? runFirstIn(teardown.body!, [`super.${teardown.name}();`]) : undefined;
    yield {
      at: teardown.nameNode,
      messageId: 'skippedBase',
      data,
      suggest: [edits && { messageId: 'callInherited', data, edits }],
    };
  },
});
