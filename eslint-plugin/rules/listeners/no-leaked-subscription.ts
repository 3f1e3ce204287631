import { nameNodeOf } from '../../analysis/syntax/function-name.js';
import { beanRule } from '../../bean-rule.js';
import { resourceLeaksIn } from '../../checks/listeners/subscriptions/account.js';
import { hiddenEndingsOf } from '../../checks/listeners/subscriptions/hidden-endings.js';
import { beginningOf } from '../../checks/listeners/subscriptions/resource-state.js';
import type { Resource } from '../../checks/listeners/subscriptions/resources.js';
import { teardownFor } from '../../checks/listeners/subscriptions/teardowns.js';
import { callInherited } from '../../fixes/call-inherited.js';
import { emitNotifier, endResource } from '../../fixes/end-resource.js';
import {
  headOf,
  inFunction,
  lineOf,
  missingTeardown,
  ownerLabel,
  quoted,
  REQUIRE_TEARDOWN,
  restartHint,
} from './wording.js';

const WORDS: Record<Resource['kind'], { verb: string; effect: string }> = {
  interval: { verb: 'clear', effect: 'goes on ticking' },
  timeout: { verb: 'clear', effect: 'can still fire' },
  observer: { verb: 'disconnect', effect: 'goes on watching' },
  subscription: { verb: 'end', effect: 'goes on delivering' },
};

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
    messages: {
      dropped:
        'The handle of the {{kind}} started{{place}} is dropped, so it {{effect}} after {{owner}} has ended. Keep the handle, and {{verb}} it in {{teardown}}.{{again}}',
      neverEnded:
        'The {{kind}} in {{holder}} is left running, so it {{effect}} after {{owner}} has ended. Make {{teardown}} {{verb}} it.{{again}}',
      neverNotified:
        'This subscription ends when {{notifier}} emits, but that never does, so it {{effect}} after {{owner}} has ended. Call {{notifier}}.next() in {{teardown}}.',
      hidden:
        "{{teardown}} overrides {{base}}'s without calling it, so the {{kind}} that {{line}} starts {{effect}}. Call the inherited one.",
      callInherited: 'Call the inherited {{teardown}}.',
      end: 'Make {{teardown}} {{verb}} the {{kind}}.',
    },
  },
  *checkFile(file, { requireTeardown }) {
    for (const { resource, holder, notifier } of resourceLeaksIn(file, requireTeardown)) {
      const { kind, owner, start } = resource;

      const teardown = teardownFor(owner, start);
      const data = {
        ...WORDS[kind],
        kind,
        place: inFunction(start) || ' here',
        owner: ownerLabel(owner),
        holder: holder ? quoted(holder.type === 'PropertyDefinition' ? holder.key : holder) : '',
        again: restartHint(owner, beginningOf(resource, holder), 'Start'),
        notifier: notifier ? quoted(notifier) : '',
        teardown: teardown?.label ?? `a new ${missingTeardown(owner)}`,
      };
      const edits = notifier ? emitNotifier(resource, notifier) : endResource(resource, holder);
      yield {
        at: headOf(start),
        messageId: notifier ? 'neverNotified' : holder ? 'neverEnded' : 'dropped',
        data,
        related: teardown ? [{ at: nameNodeOf(teardown.fn), label: 'It should be ended here.' }] : [],
        suggest: [edits && { messageId: 'end', data, edits }],
      };
    }
  },
  *check(bean) {
    for (const { override, inherited, resource, end } of hiddenEndingsOf(bean)) {
      const { kind, start } = resource;
      const data = {
        ...WORDS[kind],
        kind,
        teardown: `${override.name}()`,
        base: inherited.bean.name,
        line: lineOf(start, override.node),
      };
      const edits = callInherited(override, inherited);
      yield {
        at: override.nameNode,
        messageId: 'hidden',
        data,
        related: [{ at: end, label: 'This no longer runs.' }],
        suggest: [edits && { messageId: 'callInherited', data, edits }],
      };
    }
  },
});
