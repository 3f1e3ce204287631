import { memberOfThis, type Bean } from '../../analysis/classes/bean.js';
import { usesIn, usesOf } from '../../analysis/classes/member-uses.js';
import { lazy } from '../../analysis/lazy.js';
import { thisKey } from '../../analysis/syntax/access-path.js';
import { lastName, outermost, type FunctionNode, type Node, type NodeOf } from '../../analysis/syntax/ast.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { admitsMiss } from './results.js';

/** `this.tabs[this.active]`, in a member that takes it for granted that there is such an entry. */
export interface TrustingLookUp {
  readonly node: NodeOf<'MemberExpression'>;
  /** Whether a member of the entry is used, as against the entry being returned. */
  readonly crashes: boolean;
}

/** A cursor that its class measures against the length may well stand at the end. */
function isHeldAgainstLength({ parent }: Node): boolean {
  return parent?.type === 'BinaryExpression' && [parent.left, parent.right].some((side) => lastName(side) === 'length');
}

/** By the field that holds the index. */
export const trustingLookUpsOf = lazy((bean: Bean): ReadonlyMap<string | undefined, TrustingLookUp> => {
  const byField = new Map<string | undefined, TrustingLookUp>();
  for (const node of nodesIn(bean.node.body, 'MemberExpression')) {
    const names = node.computed ? [thisKey(node.object), thisKey(node.property)] : [undefined];
    const member = names.includes(undefined) ? undefined : memberOfThis(node);
    if (!member?.body || member.bean !== bean) continue;
    // Any other use of the list or of the index may be a check.
    if (usesIn(member).filter(({ name }) => names.includes(name)).length > 2) continue;
    if (usesOf(bean, names[1]!).some((use) => isHeldAgainstLength(use.node))) continue;
    const user = outermost(node).parent!;
    const crashes = user.type === 'MemberExpression' && user.object === outermost(node) && !user.optional;
    if (crashes || (user.type === 'ReturnStatement' && admitsMiss(member.body, node.object) === false))
      byField.set(names[1], { node, crashes });
  }
  return byField;
});

/** Whether a function looks nothing up itself, so that its guard can only be there for what comes later. */
export const onlyKeepsIndex = lazy(
  (fn: FunctionNode): boolean =>
    nodesIn(fn, 'MemberExpression').every(({ computed }) => !computed) &&
    nodesIn(fn, 'CallExpression').every(({ callee }) => !/^(splice|slice|at|push)$/.test(lastName(callee) ?? '')),
);
