import type { Bean } from '../analysis/classes/bean.js';
import { allMembersOf, findInherited, findMembers } from '../analysis/classes/inheritance.js';
import { usesIn, type MemberUse } from '../analysis/classes/member-uses.js';
import { isCallable, type Member } from '../analysis/classes/members.js';
import { lazy } from '../analysis/lazy.js';
import { isTeardownName } from './owners/phases.js';

/** The members that a use runs, or hands on to be run, on an instance of `bean`. */
export function targetsOf(use: MemberUse, bean: Bean = use.user.bean): Member[] {
  const { name, user, kind } = use;
  const found = use.viaSuper
    ? findInherited(user.bean, name, user.static)
    : findMembers(name.startsWith('#') ? user.bean : bean, name, user.static);
  return found.filter((member) => {
    if (member.kind === 'setter') return kind === 'write' || kind === 'update';
    return kind !== 'write' && (member.kind === 'getter' || member.kind === 'constructor' || isCallable(member));
  });
}

/**
 * The members that can run once these do, themselves included: through calls, accessors and `super`.
 * A method that is only mentioned (`items.forEach(this.release)`) counts when `mentions` is set.
 */
export function reachedFrom(bean: Bean, starts: Iterable<Member>, { mentions = false } = {}): Set<Member> {
  const reached = new Set(starts);
  for (const member of reached) {
    for (const use of usesIn(member)) {
      for (const target of targetsOf(use, bean))
        if (mentions || use.kind === 'call' || !isCallable(target)) reached.add(target);
    }
  }
  return reached;
}

/** The members, own and inherited, that end the bean's life. */
export const teardownsOf = lazy((bean: Bean): readonly Member[] =>
  allMembersOf(bean).filter((member) => isCallable(member) && isTeardownName(member.name, bean.file)),
);
