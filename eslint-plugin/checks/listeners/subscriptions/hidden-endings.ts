// An override of a teardown that does not call its base's leaves the base's intervals and subscriptions running.
import { memberAround, type Bean } from '../../../analysis/classes/bean.js';
import { lineageOf } from '../../../analysis/classes/inheritance.js';
import { usesOf } from '../../../analysis/classes/member-uses.js';
import type { Member } from '../../../analysis/classes/members.js';
import { contains, lastName, receiverOf, type Call, type Node } from '../../../analysis/syntax/ast.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { frameworkOf } from './components.js';
import { accessesNamed, isTest, memberTakenFrom, readsOfHolder } from './handles.js';
import { hidingsIn, liveIn, type Hiding } from './hidden-teardowns.js';
import { endsForGood, soundsLikeStarting } from './lifecycle-names.js';
import { ownerOfBean } from './owners.js';
import { endingAt, fateOfHandle } from './resource-state.js';
import { resourcesIn, resourcesOf, type Resource } from './resources.js';
import { fieldNameOf } from './spelling.js';
import { notifierIn, outlastsSubscriber } from './streams.js';
import { liesIn } from './teardowns.js';
import { handsItselfOver, sweepsFields } from './wholesale-release.js';

export interface HiddenEnding {
  readonly override: Member;
  readonly inherited: Member;
  readonly resource: Resource;
  /** Where the base would end it. */
  readonly end: Node;
}

/** The field through which a resource is ended: its handle's, or that of the subject in its `takeUntil`. */
function leverOf(resource: Resource): Node | undefined {
  const stream = resource.start.type === 'CallExpression' ? receiverOf(resource.start) : undefined;
  const steps = stream?.type === 'CallExpression' && lastName(stream.callee) === 'pipe' ? stream.arguments : [];
  const fate = fateOfHandle(resource);
  const lever = steps.map(notifierIn).find(Boolean) ?? (fate.kind === 'kept' ? fate.holder : undefined);
  return lever && fieldNameOf(lever) ? lever : undefined;
}

/** Whether a resource would go on for as long as nothing ends it. */
function goesOn({ kind, api, owner, start }: Resource): boolean {
  if (api !== 'subscribe') return kind === 'interval';
  return outlastsSubscriber(owner, receiverOf(start as Call)!, (step) => !!notifierIn(step));
}

/** The place where a lever is pulled, if only the hidden teardown leads to any. */
function hiddenEndOf({ owner, hidden, inherited }: Hiding, lever: Node): Node | undefined {
  const isIdle = (read: Node): boolean => isTest(read) || notifierIn(read.parent!) === read;
  const reads = (readsOfHolder(owner, lever) ?? []).filter((read) => !isIdle(read));
  const isCalledElsewhere = (name: string): boolean =>
    owner.scope.some((part) => accessesNamed(part, name).some((use) => !liesIn(hidden, use)));
  if (reads.some((read) => !liesIn(hidden, read))) return undefined;
  const helpers = [...hidden].filter((fn) => fn !== inherited.body && reads.some((read) => contains(fn, read)));
  if (helpers.some((fn) => isCalledElsewhere(functionName(fn) ?? ''))) return undefined;
  return reads.find((read) => endingAt(read) ?? memberTakenFrom(read) === 'next');
}

/** An override that is empty, only throws, or has the base's run later, means not to end anything. */
function isDeliberate({ name, bean, body }: Member): boolean {
  const doesNothing = nodesIn(body!, 'CallExpression').length + nodesIn(body!, 'AssignmentExpression').length === 0;
  return (doesNothing && !frameworkOf(bean)) || usesOf(bean, name).some(({ viaSuper }) => viaSuper);
}

function resourcesOfBase(base: Bean): readonly Resource[] {
  return resourcesIn(base.file).length > 0 ? resourcesOf(ownerOfBean(base)) : [];
}

export function hiddenEndingsOf(bean: Bean): HiddenEnding[] {
  return hidingsIn(bean, (base) => resourcesOfBase(base).length > 0).flatMap((hiding) => {
    const { override, inherited, owner } = hiding;
    if (!endsForGood(override.name, bean.file) || isDeliberate(override)) return [];
    if (sweepsFields(owner) || handsItselfOver(owner)) return [];
    // Any other method of a base may be an offer that this class does not take up.
    const hooks = frameworkOf(bean)?.hooks ?? [];
    const live = liveIn(
      owner,
      (fn, name) => memberAround(fn)?.bean === bean || hooks.includes(name) || soundsLikeStarting(name),
    );
    for (const resource of lineageOf(bean).beans.flatMap(resourcesOfBase)) {
      const lever = liesIn(live, resource.start) && goesOn(resource) ? leverOf(resource) : undefined;
      const end = lever && hiddenEndOf(hiding, lever);
      if (end) return { override, inherited, resource, end };
    }
    return [];
  });
}
