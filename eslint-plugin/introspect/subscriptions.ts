import type { Bean } from '../analysis/classes/bean.js';
import { receiverOf, unwrap, type Node } from '../analysis/syntax/ast.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { targetText } from '../checks/listeners/calls/targets.js';
import { isDeferred } from '../checks/listeners/lifetimes/deferred.js';
import { verdictsOf, type Verdict } from '../checks/listeners/lifetimes/verdicts.js';
import type { Invocation } from '../model/api-lookup.js';
import { decapitalize } from '../model/names.js';
import { ownerOfBean } from '../model/owners/owners.js';
import { explanationOf, reasonOf } from '../rules/listeners/explanation.js';
import { locate } from './locations.js';
import type { Location, SubscriptionDescription } from './schema.js';

/** The name of the method, function or class that a call is of. */
export function nameNodeOf(call: Invocation): Node {
  const callee: Node = unwrap(call.callee);
  return callee.type === 'MemberExpression' ? callee.property : callee;
}

function locateCall(bean: Bean, call: Invocation): Location {
  return locate(bean.file, call, nameNodeOf(call));
}

export function describeReasons(verdict: Verdict): Pick<SubscriptionDescription, 'reason' | 'explanation'> {
  return { reason: reasonOf(verdict), explanation: explanationOf(verdict).map(([label, text]) => ({ label, text })) };
}

/** What a class itself listens to or starts, in source order. A loop over events gives one entry for each. */
export function describeSubscriptions(bean: Bean): SubscriptionDescription[] {
  return verdictsOf(ownerOfBean(bean)).flatMap((verdict) => {
    const { start, state, reason, at, harm } = verdict;
    // A timer that ends by itself is no subscription.
    if (isDeferred(start) && !harm) return [];
    const { kind, name, site, add, targets } = start;
    const isRelease =
      (reason === 'teardown' || reason === 'released' || reason === 'endsItself') && at?.type === 'CallExpression';
    const source = kind === 'subscription' && site.type === 'CallExpression' ? receiverOf(site) : undefined;
    return {
      api: name,
      target: kind === 'listener' ? targetText(targets[0]!) : source ? textOf(source) : null,
      event:
        kind !== 'listener' ? null : add!.method.event ? decapitalize(add!.method.event) : (add!.event?.text ?? null),
      state: state === 'leaked' || state === 'broken' ? 'leaked' : isRelease ? 'released' : 'unknown',
      location: locateCall(bean, site),
      releasedAt: isRelease ? locateCall(bean, at) : null,
      ...describeReasons(verdict),
    };
  });
}
