import { membersNamed, type Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import { fieldsOf } from '../../../../eslint-plugin/analysis/classes/fields.js';
import { usesOf } from '../../../../eslint-plugin/analysis/classes/member-uses.js';
import { outermost, unwrap } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { ownedDisposable } from '../../../../eslint-plugin/checks/listeners/lifetimes/disposers.js';
import { prependTo, unfold } from '../../../../eslint-plugin/fixes/insertions.js';
import {
  addToTeardown,
  mainTeardownOf,
  type TeardownEdit,
} from '../../../../eslint-plugin/fixes/listeners/add-to-teardown.js';
import { endsForGood } from '../../../../eslint-plugin/model/owners/phases.js';
import { ownerOfBean } from '../../../../eslint-plugin/model/owners/owners.js';
import { callOn, receiver } from './handler.js';

/** A class that gets its first teardown must dispose there of what it has made and shares with no one. */
function disposalsIn(bean: Bean): string[] {
  return fieldsOf(bean).flatMap((field) => {
    const made = field.initialValue && unwrap(field.initialValue);
    const { release = [] } = (made?.type === 'NewExpression' && ownedDisposable(ownerOfBean(bean), made)?.api) || {};
    const method = release.map((name) => name.slice(1)).find((name) => endsForGood(name, bean.file));
    const isShared = usesOf(bean, field.name).some(
      ({ kind, node }) => kind === 'read' && outermost(node).parent!.type !== 'MemberExpression',
    );
    return method && !isShared ? `${callOn(bean, receiver(bean, field), method, [])};` : [];
  });
}

/** A removal does no harm when it runs twice, so it goes before any test with which the teardown starts. */
export function removeInTeardown(bean: Bean, statement: string): TeardownEdit | undefined {
  const teardown = addToTeardown(bean, [statement, ...(mainTeardownOf(bean) ? [] : disposalsIn(bean))]);
  const block = teardown && membersNamed(bean, teardown.name)[0]?.body?.body;
  if (!teardown || block?.type !== 'BlockStatement') return teardown;
  return { name: teardown.name, edits: [prependTo(block, [statement]), ...unfold(block)] };
}
