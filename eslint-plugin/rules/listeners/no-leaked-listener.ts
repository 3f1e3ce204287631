import { functionAround } from '../../analysis/flow/calls.js';
import { beanRule, type Message } from '../../bean-rule.js';
import { releasesOf } from '../../checks/listeners/lifetimes/releases.js';
import { addsWhileRendering } from '../../checks/listeners/lifetimes/rendering.js';
import type { Verdict } from '../../checks/listeners/lifetimes/verdicts.js';
import { hiddenFindings, LEAK_SUGGESTIONS, leakFindings } from './leak-findings.js';
import { headOf, REQUIRE_TEARDOWN } from './wording.js';

const messages = {
  forgotten:
    '{{Thing}} is added to {{target}}{{place}} but {{teardown}} never removes it, so it goes on firing and keeps {{owner}} alive. Remove it there.{{keep}}{{again}}',
  leftOut:
    '{{Thing}} is added to {{target}}{{place}}, but {{teardown}} removes only its other listeners, so this one goes on firing. Remove it there too.{{keep}}{{again}}',
  leftOnOld:
    '{{Thing}} is added to {{target}}{{place}}, which takes only its other listeners off the one that it replaces, so the old one goes on firing it. Remove it there too.',
  noTeardown:
    '{{Thing}} is added to {{target}}{{place}} but {{owner}} has no {{teardown}} that removes it, so it goes on firing after its owner is gone. Add one, and remove it there.{{keep}}{{again}}',
  unaborted:
    '{{Thing}} on {{target}} ends with the signal of {{cause}}, but nothing aborts that, so it keeps {{owner}} alive. Abort it in {{teardown}}.',
  uncalled:
    '{{Thing}} on {{target}} is removed only in {{cause}}(), which nothing calls, so it keeps {{owner}} alive. Call that in {{teardown}}.',
  foreign:
    '{{Thing}} on {{target}} is removed only when {{cause}} ends, so it keeps {{owner}} alive after {{teardown}}. Remove it there too.',
  hidden:
    "{{teardown}} overrides {{base}}'s without calling it, so {{thing}} that {{line}} adds stays on {{target}}. Call the inherited one.",
  rendering:
    'This adds one more listener at every render, and none is ever removed. Add it in an effect, and remove it in the cleanup.',
  ...LEAK_SUGGESTIONS,
};

function describe({ start, reason, sibling, teardown }: Verdict): Message<keyof typeof messages> {
  const { owner, site, add } = start;
  const isUnnamed = add!.handler!.kind === 'fresh' && !releasesOf(start).holder;
  const data = { keep: isUnnamed ? ' Store the handler so that the same function can be removed.' : '' };
  if (reason === 'uncalled' || reason === 'foreign') return { messageId: reason };
  if (reason === 'untriggered') return { messageId: 'unaborted' };
  if (!sibling?.removal) return { messageId: (teardown ?? sibling) ? 'forgotten' : 'noTeardown', data };
  return {
    messageId: functionAround(owner.unit, sibling.at) === functionAround(owner.unit, site) ? 'leftOnOld' : 'leftOut',
    data,
  };
}

export default beanRule({
  name: 'no-leaked-listener',
  meta: {
    family: 'listeners',
    recommended: true,
    judges: true,
    description: 'Disallow a listener that is never removed from something that outlives its owner',
    hasSuggestions: true,
    options: REQUIRE_TEARDOWN,
    defaults: { requireTeardown: false },
    presetOptions: { strict: { requireTeardown: true }, all: { requireTeardown: true } },
    messages,
  },
  *checkFile(file, { requireTeardown }) {
    yield* leakFindings(file, 'listener', describe, requireTeardown);
    for (const { site, operands } of addsWhileRendering(file))
      yield { at: headOf(site, operands.event), messageId: 'rendering' };
  },
  check: (bean) => hiddenFindings(bean, true),
});
