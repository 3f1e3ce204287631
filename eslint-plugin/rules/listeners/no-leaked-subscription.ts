import { beanRule, type Message } from '../../bean-rule.js';
import { releasesOf } from '../../checks/listeners/lifetimes/releases.js';
import type { Verdict } from '../../checks/listeners/lifetimes/verdicts.js';
import { hiddenFindings, LEAK_SUGGESTIONS, leakFindings } from './leak-findings.js';
import { placeLabel, REQUIRE_TEARDOWN } from './wording.js';

const messages = {
  dropped:
    'The handle of {{thing}} started{{place}} is dropped, so it {{effect}} after {{owner}} has ended. Keep the handle, and {{verb}} it in {{where}}.{{again}}',
  neverEnded:
    '{{Thing}} in {{holder}} is left running, so it {{effect}} after {{owner}} has ended. Make {{where}} {{verb}} it.{{again}}',
  neverNotified:
    'This subscription ends when {{cause}} emits, but that never does, so it {{effect}} after {{owner}} has ended. Call {{cause}}.next() in {{where}}.',
  hidden:
    "{{teardown}} overrides {{base}}'s without calling it, so {{thing}} that {{line}} starts {{effect}}. Call the inherited one.",
  ...LEAK_SUGGESTIONS,
};

function describe({ start, reason }: Verdict): Message<keyof typeof messages> {
  const messageId = reason === 'untriggered' ? 'neverNotified' : releasesOf(start).holder ? 'neverEnded' : 'dropped';
  return { messageId, data: { place: placeLabel(start.site) || ' here' } };
}

export default beanRule({
  name: 'no-leaked-subscription',
  meta: {
    family: 'listeners',
    recommended: true,
    judges: true,
    description: 'Disallow an interval, observer or subscription that goes on after its owner has ended',
    hasSuggestions: true,
    options: REQUIRE_TEARDOWN,
    defaults: { requireTeardown: false },
    presetOptions: { strict: { requireTeardown: true }, all: { requireTeardown: true } },
    messages,
  },
  checkFile: (file, { requireTeardown }) => leakFindings(file, 'subscription', describe, requireTeardown),
  check: (bean) => hiddenFindings(bean, false),
});
