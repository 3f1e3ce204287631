import type { Bean } from '../model/bean.js';
import { decapitalize } from '../model/names.js';
import { ownAddsOf, stateOfListener } from '../model/subscriptions/account.js';
import { ownerOfBean } from '../model/subscriptions/owners.js';
import { stateOfResource } from '../model/subscriptions/resource-state.js';
import { resourcesOf } from '../model/subscriptions/resources.js';
import { receiverOf, unwrap, type Node, type NodeOf } from '../model/syntax/ast.js';
import { textOf } from '../model/syntax/source-file.js';
import { locate } from './locations.js';
import type { Location, SubscriptionDescription } from './schema.js';

type Invocation = NodeOf<'CallExpression' | 'NewExpression'>;

function locateCall(bean: Bean, call: Invocation): Location {
  const callee: Node = unwrap(call.callee);
  return locate(bean.file, call, callee.type === 'MemberExpression' ? callee.property : callee);
}

/** What a class itself listens to or starts, in source order. A loop over events gives one entry for each. */
export function describeSubscriptions(bean: Bean): SubscriptionDescription[] {
  const owner = ownerOfBean(bean);
  const outcomeOf = (
    start: Invocation,
    outcome: { state: SubscriptionDescription['state']; at?: Invocation },
  ): Pick<SubscriptionDescription, 'state' | 'location' | 'releasedAt'> => ({
    state: outcome.state,
    location: locateCall(bean, start),
    releasedAt: outcome.at ? locateCall(bean, outcome.at) : null,
  });
  const listeners = ownAddsOf(owner).map((add) => ({
    api: add.api.name,
    target: add.target.text,
    event: add.api.event ? decapitalize(add.api.event) : (add.event?.text ?? null),
    ...outcomeOf(add.site, stateOfListener(owner, add)),
  }));
  const resources = resourcesOf(owner).map((resource) => {
    const { kind, api, start } = resource;
    const source = kind === 'subscription' && start.type === 'CallExpression' ? receiverOf(start) : undefined;
    return { api, target: source ? textOf(source) : null, event: null, ...outcomeOf(start, stateOfResource(resource)) };
  });
  return [...listeners, ...resources].sort(
    (a, b) => a.location.line - b.location.line || a.location.column - b.location.column,
  );
}
