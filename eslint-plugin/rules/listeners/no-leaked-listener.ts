import { functionName, nameNodeOf } from '../../analysis/syntax/function-name.js';
import { beanRule, type Finding } from '../../bean-rule.js';
import { leaksOf, listeningOwnersIn } from '../../checks/listeners/subscriptions/account.js';
import { fateOf } from '../../checks/listeners/subscriptions/handles.js';
import { hiddenTeardownsOf } from '../../checks/listeners/subscriptions/hidden-teardowns.js';
import type { Leak } from '../../checks/listeners/subscriptions/leaks.js';
import type { Owner } from '../../checks/listeners/subscriptions/owners.js';
import { addsWhileRendering } from '../../checks/listeners/subscriptions/rendering.js';
import { runnerOf } from '../../checks/listeners/subscriptions/teardowns.js';
import { callInherited } from '../../fixes/call-inherited.js';
import { abortController, callRemover, removeListener } from '../../fixes/remove-listener.js';
import { capitalize } from '../../model/names.js';
import {
  headOf,
  inFunction,
  lineOf,
  listenerLabel,
  missingTeardown,
  ownerLabel,
  quoted,
  REQUIRE_TEARDOWN,
  restartHint,
  targetLabel,
} from './wording.js';

const messages = {
  forgotten:
    '{{listener}} is added to {{target}}{{place}} but {{teardown}} never removes it, so it goes on firing and keeps {{owner}} alive. Remove it there.{{again}}',
  leftOut:
    '{{listener}} is added to {{target}}{{place}}, but {{teardown}} removes only its other listeners, so this one goes on firing. Remove it there too.{{again}}',
  leftOnOld:
    '{{listener}} is added to {{target}}{{place}}, which takes only its other listeners off the one that it replaces, so the old one goes on firing it. Remove it there too.',
  noTeardown:
    '{{listener}} is added to {{target}}{{place}} but {{owner}} has no {{teardown}} that removes it, so it goes on firing after its owner is gone. Add one, and remove it there.{{again}}',
  unaborted:
    '{{listener}} on {{target}} ends with the signal of {{cause}}, but nothing aborts that, so it keeps {{owner}} alive. Abort it in {{teardown}}.',
  uncalled:
    '{{listener}} on {{target}} is removed only in {{cause}}(), which nothing calls, so it keeps {{owner}} alive. Call that in {{teardown}}.',
  foreign:
    '{{listener}} on {{target}} is removed only when {{cause}} ends, so it keeps {{owner}} alive after {{teardown}}. Remove it there too.',
  hidden:
    "{{teardown}} overrides {{base}}'s without calling it, so {{listener}} that {{line}} adds stays on {{target}}. Call the inherited one.",
  rendering:
    'This adds one more listener at every render, and none is ever removed. Add it in an effect, and remove it in the cleanup.',
  remove: 'Remove it in {{teardown}}.',
  abort: 'Abort {{cause}} in {{teardown}}.',
  call: 'Call {{cause}}() in {{teardown}}.',
  callInherited: 'Call the inherited {{teardown}}.',
};

const KEEP_HINT = ' Give the function a name, as the removal needs that very one.';

function findingFor(owner: Owner, leaks: readonly Leak[]): Finding<keyof typeof messages> {
  const leak = leaks[0]!;
  const { add, reason, cause, teardown } = leak;
  // A removal that nothing calls is no place to point to.
  const sibling = reason === 'uncalled' ? undefined : leak.sibling;
  const remover = sibling && runnerOf(sibling.site);
  const removerName = remover && functionName(remover);
  const data = {
    listener: capitalize(listenerLabel(leaks.map((each) => each.add))),
    target: targetLabel(owner, add),
    place: inFunction(add.site),
    owner: ownerLabel(owner),
    teardown: removerName
      ? `${removerName}()`
      : (teardown?.label ?? (sibling ? 'the teardown' : missingTeardown(owner))),
    cause: cause ? quoted(cause) : '',
    again:
      (add.handler!.kind === 'fresh' && fateOf(add.call).kind !== 'kept' ? KEEP_HINT : '') +
      restartHint(owner, add.site, 'Add'),
  };
  const [messageId, edits] =
    reason === 'unaborted'
      ? (['abort', abortController(owner, leak)] as const)
      : reason === 'uncalled'
        ? (['call', callRemover(owner, leak)] as const)
        : (['remove', removeListener(owner, leaks)] as const);
  const end = sibling?.site ?? (teardown && nameNodeOf(teardown.fn));
  const leftOut = remover === runnerOf(add.site) ? 'leftOnOld' : 'leftOut';
  return {
    at: headOf(add.site, add.operands.event),
    messageId: reason !== 'forgotten' ? reason : sibling ? leftOut : teardown ? 'forgotten' : 'noTeardown',
    data,
    related: end ? [{ at: end, label: 'The removal belongs here.' }] : [],
    suggest: [
      edits && {
        messageId,
        data: teardown || leak.sibling ? data : { ...data, teardown: `a new ${data.teardown}` },
        edits,
      },
    ],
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
    for (const owner of listeningOwnersIn(file))
      for (const leaks of leaksOf(owner, requireTeardown)) yield findingFor(owner, leaks);
    for (const call of addsWhileRendering(file)) yield { at: headOf(call, call.arguments[0]), messageId: 'rendering' };
  },
  *check(bean) {
    for (const { override, inherited, add, removal } of hiddenTeardownsOf(bean)) {
      const data = {
        teardown: `${override.name}()`,
        base: inherited.bean.name,
        listener: listenerLabel([add]),
        line: lineOf(add.site, override.node),
        target: add.target.text,
      };
      const edits = callInherited(override, inherited);
      yield {
        at: override.nameNode,
        messageId: 'hidden',
        data,
        related: [{ at: removal.site, label: 'This removal no longer runs.' }],
        suggest: [edits && { messageId: 'callInherited', data, edits }],
      };
    }
  },
});
