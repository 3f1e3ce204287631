import { membersNamed } from '../bean.js';
import { findInherited } from '../inheritance.js';
import { isWrite } from '../member-uses.js';
import { memberTag, type Member } from '../members.js';
import { unwrap } from '../syntax/ast.js';
import { constantOf } from '../syntax/constants.js';
import { resultsOf } from '../syntax/node-index.js';
import { statementsOf, type Half } from './halves.js';
import { stateUsesIn, stateUsesOf } from './state.js';

function onlyThrows(member: Member): boolean {
  return statementsOf(member)[0]?.type === 'ThrowStatement';
}

/** A getter that always gives the same, or refuses, says that the property is fixed in this class. */
function isFixed(getter: Member): boolean {
  if (onlyThrows(getter) || memberTag(getter, 'readonly')) return true;
  const results = resultsOf(getter.body!).map(unwrap);
  return (
    stateUsesIn(getter).length === 0 &&
    results.every((result) => constantOf(result) ?? result.type !== 'CallExpression')
  );
}

/** The inherited half that an override hides: a property has one descriptor, and the subclass replaces all of it. */
export function halfHiddenBy({ member, native }: Half): Member | undefined {
  const { bean, name, kind } = member;
  if (!native || !member.body || !('superClass' in bean.node && bean.node.superClass)) return undefined;
  if (membersNamed(bean, name, member.static).some((other) => other.kind !== kind)) return undefined;
  const hidden = findInherited(bean, name, member.static).find(
    (other) => other.kind === 'auto-accessor' || other.kind === (kind === 'getter' ? 'setter' : 'getter'),
  );
  if (!hidden || onlyThrows(hidden)) return undefined;
  if (kind === 'setter') return hidden;
  // Whatever the getter means, an assignment in a constructor now throws for every instance.
  const isAssigned = stateUsesOf(member, name).some(
    (use) => isWrite(use) && !use.viaSuper && use.user.kind === 'constructor',
  );
  const isIdle = hidden.body !== undefined && statementsOf(hidden).length === 0;
  return isAssigned || (!isFixed(member) && !isIdle) ? hidden : undefined;
}
