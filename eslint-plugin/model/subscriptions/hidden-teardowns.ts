import { constructorOf, membersOf, type Bean } from '../bean.js';
import { findInherited, lineageOf } from '../inheritance.js';
import type { Member } from '../members.js';
import { nodesIn } from '../syntax/node-index.js';
import { textOf } from '../syntax/source-file.js';
import { isTeardownName } from './lifecycle-names.js';
import { apiCallsIn } from './listener-apis.js';
import type { ListenerCall } from './listener-calls.js';
import { ownerOfBean } from './owners.js';
import { pairingOf } from './pairing.js';
import { lifetimeOf, outlivesOwner } from './targets.js';
import { functionsReached, liesIn, runsAtTeardown } from './teardowns.js';

/** A teardown that overrides its base's and does not call it, so that what the base listens to stays on. */
export interface HiddenTeardown {
  readonly override: Member;
  readonly inherited: Member;
  readonly add: ListenerCall;
  readonly removal: ListenerCall;
}

export function hiddenTeardownsOf(bean: Bean): HiddenTeardown[] {
  const { beans } = lineageOf(bean);
  if (beans.length === 1) return [];
  return membersOf(bean).flatMap((override) => {
    const { name, body } = override;
    const [inherited] = body && !override.static && isTeardownName(name, bean.file) ? findInherited(bean, name) : [];
    if (!body || !inherited?.body || nodesIn(body, 'Super').length > 0 || textOf(body).includes('.prototype'))
      return [];
    if (beans.every(({ node }) => apiCallsIn(node).length === 0)) return [];
    const owner = ownerOfBean(bean);
    const hidden = functionsReached(owner, [inherited.body]);
    const constructors = beans.flatMap((base) => constructorOf(base)?.body ?? []);
    const live = functionsReached(owner, [...constructors, ...owner.methods.values()]);
    const { adds, partnersOf, surePartnersOf } = pairingOf(owner);
    for (const add of adds) {
      const removal = surePartnersOf(add).find(({ site }) => liesIn(hidden, site));
      if (!removal || !liesIn(live, add.site) || add.api.once || add.options.once || add.options.signal) continue;
      if (partnersOf(add).some(({ site }) => runsAtTeardown(owner, site))) continue;
      if (outlivesOwner(lifetimeOf(owner, add.target.node))) return { override, inherited, add, removal };
    }
    return [];
  });
}
