import type { Bean } from '../analysis/classes/bean.js';
import { receiverOf, unwrap, type Node, type NodeOf } from '../analysis/syntax/ast.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { ownAddsOf, stateOfListener } from '../checks/listeners/subscriptions/account.js';
import { ownerOfBean } from '../checks/listeners/subscriptions/owners.js';
import { stateOfResource } from '../checks/listeners/subscriptions/resource-state.js';
import { resourcesOf } from '../checks/listeners/subscriptions/resources.js';
import { decapitalize } from '../model/names.js';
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
