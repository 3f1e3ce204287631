import { constructorOf, membersOf, type Bean } from '../bean.js';
import { findInherited, lineageOf } from '../inheritance.js';
import type { Member } from '../members.js';
import { lastName, receiverOf, type Call, type FunctionNode, type Node } from '../syntax/ast.js';
import { nodesIn } from '../syntax/node-index.js';
import { textOf } from '../syntax/source-file.js';
import { accessesNamed } from './handles.js';
import { isTeardownName } from './lifecycle-names.js';
import { apiCallsIn } from './listener-apis.js';
import type { ListenerCall } from './listener-calls.js';
import { ownerOfBean, type Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { fateOfHandle } from './resource-state.js';
import { resourcesIn, resourcesOf, type Resource } from './resources.js';
import { fieldNameOf } from './spelling.js';
import { notifierIn, outlastsSubscriber } from './streams.js';
import { lifetimeOf, outlivesOwner } from './targets.js';
import { functionsReached, liesIn, runsAtTeardown } from './teardowns.js';
import { handsItselfOver, sweepsFields } from './wholesale-release.js';

/** A teardown that overrides its base's and does not call it, so that what the base listens to stays on. */
export interface HiddenTeardown {
  readonly override: Member;
  readonly inherited: Member;
  readonly add: ListenerCall;
  readonly removal: ListenerCall;
}

/** Such a teardown, where what stays is an interval, an observer or a subscription. */
export interface HiddenEnding extends Pick<HiddenTeardown, 'override' | 'inherited'> {
  readonly resource: Resource;
  readonly end: Node;
}

interface Hiding extends Pick<HiddenTeardown, 'override' | 'inherited'> {
  readonly owner: Owner;
  /** The functions that the inherited teardown would run. */
  readonly hidden: ReadonlySet<FunctionNode>;
  /** The functions that can still run. */
  readonly live: ReadonlySet<FunctionNode>;
}

function hidingsIn(bean: Bean, startsAny: (base: Bean) => boolean): Hiding[] {
  const { beans } = lineageOf(bean);
  if (beans.length === 1) return [];
  return membersOf(bean).flatMap((override) => {
    const { name, body } = override;
    const [inherited] = body && !override.static && isTeardownName(name, bean.file) ? findInherited(bean, name) : [];
    if (!body || !inherited?.body || nodesIn(body, 'Super').length > 0 || textOf(body).includes('.prototype'))
      return [];
    if (!beans.some(startsAny)) return [];
    const owner = ownerOfBean(bean);
    const constructors = beans.flatMap((base) => constructorOf(base)?.body ?? []);
    const live = functionsReached(owner, [...constructors, ...owner.methods.values()]);
    return { override, inherited, owner, hidden: functionsReached(owner, [inherited.body]), live };
  });
}

export function hiddenTeardownsOf(bean: Bean): HiddenTeardown[] {
  return hidingsIn(bean, ({ node }) => apiCallsIn(node).length > 0).flatMap(
    ({ override, inherited, owner, hidden, live }) => {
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

/** The field through which a resource is ended: its handle's, or that of the subject in its `takeUntil`. */
function leverOf(resource: Resource): string | undefined {
  const stream = resource.start.type === 'CallExpression' ? receiverOf(resource.start) : undefined;
  const steps = stream?.type === 'CallExpression' && lastName(stream.callee) === 'pipe' ? stream.arguments : [];
  const notifier = steps.map(notifierIn).find(Boolean);
  const fate = fateOfHandle(resource);
  const lever = notifier ?? (fate.kind === 'kept' ? fate.holder : undefined);
  return lever && fieldNameOf(lever);
}

/** Whether a resource would go on for as long as nothing ends it. */
function goesOn({ kind, api, owner, start }: Resource): boolean {
  return (
    kind === 'interval' ||
    (api === 'subscribe' && outlastsSubscriber(owner, receiverOf(start as Call)!, (step) => !!notifierIn(step)))
  );
}

export function hiddenEndingsOf(bean: Bean): HiddenEnding[] {
  const resourcesOfBase = (base: Bean): readonly Resource[] =>
    resourcesIn(base.file).length > 0 ? resourcesOf(ownerOfBean(base)) : [];
  return hidingsIn(bean, (base) => resourcesOfBase(base).length > 0).flatMap(
    ({ override, inherited, owner, hidden, live }) => {
      if (sweepsFields(owner) || handsItselfOver(owner)) return [];
      for (const resource of lineageOf(bean).beans.flatMap(resourcesOfBase)) {
        const lever = liesIn(live, resource.start) && goesOn(resource) ? leverOf(resource) : undefined;
        const uses = lever ? owner.scope.flatMap((part) => accessesNamed(part, lever)) : [];
        const end = uses.find((use) => liesIn(hidden, use));
        if (end && !uses.some((use) => runsAtTeardown(owner, use))) return { override, inherited, resource, end };
      }
      return [];
    },
  );
}
