import { memberAround, membersNamed, membersOf, type Bean } from '../../../analysis/classes/bean.js';
import { findInherited, lineageOf } from '../../../analysis/classes/inheritance.js';
import { usesOf } from '../../../analysis/classes/member-uses.js';
import { visibilityOf, type Member } from '../../../analysis/classes/members.js';
import { pathTo } from '../../../analysis/flow/calls.js';
import { leadsOn, reaches } from '../../../analysis/flow/summary.js';
import { enclosingFunction, isClass, type Node } from '../../../analysis/syntax/ast.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { textOf } from '../../../analysis/syntax/source-file.js';
import { isAmong, isListedName } from '../../../model/api-lookup.js';
import { frameworkOf } from '../../../model/owners/components.js';
import { ownerOfBean, type Owner } from '../../../model/owners/owners.js';
import { endsForGood, isOpenerName, isTeardownName } from '../../../model/owners/phases.js';
import { runsAtTeardown } from '../../../model/owners/teardowns.js';
import { isOneOff } from '../calls/listener-calls.js';
import { isDeferred } from './deferred.js';
import { outlives } from './lifetimes.js';
import { handOverAbove } from './reach.js';
import { releasesOf, type Release } from './releases.js';
import { startsOf, type Start } from './starts.js';
import { targetLifetimeOf } from './target-lifetimes.js';

/** A teardown that overrides its base's and does not call it, so that what the base would release stays. */
export interface HiddenTeardown {
  readonly override: Member;
  readonly inherited: Member;
  readonly start: Start;
  /** Where the base would release it. */
  readonly release: Node;
}

function callsBase({ body, bean, name }: Member): boolean {
  return (
    nodesIn(body!, 'Super').length > 0 ||
    textOf(body!).includes('.prototype') ||
    usesOf(bean, name).some(({ viaSuper }) => viaSuper)
  );
}

/** Whether a start of a base class can run on an instance. A protected method may be only an offer to subclasses. */
function isLive(owner: Owner, { site, kind }: Start): boolean {
  const isEntry = (at: Node): boolean => {
    const [fn, member] = [enclosingFunction(at), memberAround(at)];
    if (!fn || !member || member.body !== fn || member.kind === 'constructor') return !fn || member?.body === fn;
    const { name, bean } = member;
    if (owner.unit.methods.get(name) !== fn) return false;
    const isHook =
      isAmong(owner.framework?.setup, name) ||
      isOpenerName(name, bean.file) ||
      isListedName('eventMethods', name, bean.file);
    return (
      bean === owner.bean ||
      (visibilityOf(member) !== 'private' && isHook) ||
      (kind === 'listener' && visibilityOf(member) === 'public')
    );
  };
  return !!pathTo(owner.unit, site, isEntry, (run) => leadsOn(owner.unit, run));
}

export function hiddenTeardownsOf(bean: Bean): HiddenTeardown[] {
  if (!isClass(bean.node) || !bean.node.superClass) return [];
  return membersOf(bean).flatMap((override) => {
    const { name, body } = override;
    const [inherited] = body && !override.static && isTeardownName(name, bean.file) ? findInherited(bean, name) : [];
    if (!inherited?.body || callsBase(override)) return [];
    const owner = ownerOfBean(bean);
    // An override that does nothing means not to end anything, unless a framework asks for it.
    const isEmpty = nodesIn(body!, 'CallExpression').length + nodesIn(body!, 'AssignmentExpression').length === 0;
    const found = new Map<boolean, HiddenTeardown>();
    for (const base of lineageOf(bean).beans.slice(1))
      for (const start of startsOf(ownerOfBean(base))) {
        const isListener = start.kind === 'listener';
        if (
          found.has(isListener) ||
          isDeferred(start) ||
          (!isListener && ((isEmpty && !owner.framework) || !endsForGood(name, bean.file)))
        )
          continue;
        const { releases, handedOn } = releasesOf(start);
        const release = releases.find(({ at, sure }) => sure && reaches(start.owner.unit, inherited.body!, at));
        const isEndedOtherwise = ({ at }: Release): boolean =>
          runsAtTeardown(owner, at) || (!isListener && !!handOverAbove(owner, at));
        if (!release || handedOn || releases.some(isEndedOtherwise) || (start.add && isListener && isOneOff(start.add)))
          continue;
        if (outlives(targetLifetimeOf(start)) && isLive(owner, start))
          found.set(isListener, { override, inherited, start, release: release.at });
      }
    return [...found.values()];
  });
}

/** The teardown of a component whose framework's base has one too, which it does not call. */
export function skippedBaseOf(bean: Bean): Member | undefined {
  const framework = isClass(bean.node) && bean.node.superClass ? frameworkOf(bean) : undefined;
  const [teardown] = framework?.callsBase ? membersNamed(bean, framework.teardown[0]!) : [];
  return teardown?.body && !callsBase(teardown) && findInherited(bean, teardown.name).every(({ body }) => !body)
    ? teardown
    : undefined;
}
