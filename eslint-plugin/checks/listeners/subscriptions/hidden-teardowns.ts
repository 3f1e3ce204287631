import { constructorOf, memberAround, membersOf, type Bean } from '../../../analysis/classes/bean.js';
import { findInherited, lineageOf } from '../../../analysis/classes/inheritance.js';
import { visibilityOf, type Member } from '../../../analysis/classes/members.js';
import type { FunctionNode } from '../../../analysis/syntax/ast.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { textOf } from '../../../analysis/syntax/source-file.js';
import { isTeardownName, soundsLikeStarting } from './lifecycle-names.js';
import { apiCallsIn } from './listener-apis.js';
import type { ListenerCall } from './listener-calls.js';
import { ownerOfBean, type Owner } from './owners.js';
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

export interface Hiding extends Pick<HiddenTeardown, 'override' | 'inherited'> {
  readonly owner: Owner;
  /** The functions that the inherited teardown would run. */
  readonly hidden: ReadonlySet<FunctionNode>;
}

export function hidingsIn(bean: Bean, startsAny: (base: Bean) => boolean): Hiding[] {
  const { beans } = lineageOf(bean);
  if (beans.length === 1) return [];
  return membersOf(bean).flatMap((override) => {
    const { name, body } = override;
    const [inherited] = body && !override.static && isTeardownName(name, bean.file) ? findInherited(bean, name) : [];
    if (!body || !inherited?.body || nodesIn(body, 'Super').length > 0 || textOf(body).includes('.prototype'))
      return [];
    if (!beans.some(startsAny)) return [];
    const owner = ownerOfBean(bean);
    return { override, inherited, owner, hidden: functionsReached(owner, [inherited.body]) };
  });
}

/** The functions that can run on an instance: from its constructors, and from the methods that others call. */
export function liveIn(
  owner: Owner,
  isCalled: (method: FunctionNode, name: string) => boolean,
): ReadonlySet<FunctionNode> {
  const constructors = lineageOf(owner.bean!).beans.flatMap((base) => constructorOf(base)?.body ?? []);
  const methods = [...owner.methods].flatMap(([name, fn]) => (isCalled(fn, name) ? fn : []));
  return functionsReached(owner, [...constructors, ...methods]);
}

/** A protected method may be a host's hook, as `onAfterAttach` is, or else only an offer to subclasses. */
function mayBeCalledFromOutside(method: FunctionNode, name: string): boolean {
  const member = memberAround(method);
  const visibility = member ? visibilityOf(member) : 'public';
  const isHook = /^on\p{Lu}|(Callback|[uU]pdated)$/u.test(name) || soundsLikeStarting(name);
  return visibility === 'public' || (visibility === 'protected' && isHook);
}

export function hiddenTeardownsOf(bean: Bean): HiddenTeardown[] {
  return hidingsIn(bean, ({ node }) => apiCallsIn(node).length > 0).flatMap(
    ({ override, inherited, owner, hidden }) => {
      const live = liveIn(owner, mayBeCalledFromOutside);
      const { adds, partnersOf, surePartnersOf } = pairingOf(owner);
      for (const add of adds) {
        const removal = surePartnersOf(add).find(({ site }) => liesIn(hidden, site));
        if (!removal || !liesIn(live, add.site) || add.api.once || add.options.once || add.options.signal) continue;
        if (partnersOf(add).some(({ site }) => runsAtTeardown(owner, site))) continue;
        if (outlivesOwner(lifetimeOf(owner, add.target.node))) return { override, inherited, add, removal };
      }
      return [];
    },
  );
}
