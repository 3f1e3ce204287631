import { membersOf } from '../../../analysis/classes/bean.js';
import { findMembers } from '../../../analysis/classes/inheritance.js';
import type { Member } from '../../../analysis/classes/members.js';
import { lazy } from '../../../analysis/lazy.js';
import { keyName, lastName, unwrap, type Node, type NodeOf } from '../../../analysis/syntax/ast.js';
import { valueOf } from '../../../analysis/syntax/bindings.js';
import { firstFrom, nodesIn, resultsOf } from '../../../analysis/syntax/node-index.js';
import { reachedFrom } from '../../../model/call-graph.js';
import { accessorName, stemOf } from '../../../model/names.js';

/** The stem of the property that a name speaks of: one for `_size`, `size` and `getSize`. */
export function propertyStem(name = ''): string {
  return stemOf(accessorName(name)?.property ?? name);
}

/** Where a method makes another object of its own class. */
export function creationsIn({ bean, node }: Member): NodeOf<'NewExpression'>[] {
  return nodesIn(node, 'NewExpression').filter(({ callee }) => {
    const made = valueOf(callee);
    const owner = made.type === 'MemberExpression' && lastName(made) === 'constructor' ? unwrap(made.object) : made;
    const isOfInstance = owner !== made && owner.type === 'Identifier';
    return owner.type === 'ThisExpression' || isOfInstance || lastName(callee) === bean.name;
  });
}

/** The method and the members that it runs, on its own object or on one that it has made. */
function membersRunBy(method: Member): Set<Member> {
  // What is returned by name may come from a factory.
  const returned = (method.body ? resultsOf(method.body) : []).filter(({ type }) => type === 'Identifier').map(valueOf);
  const creations: readonly Node[] = [...creationsIn(method), ...returned];
  const isMade = (node: Node, value = valueOf(node)): boolean => {
    const chained = value.type === 'CallExpression' ? unwrap(value.callee) : undefined;
    return (
      creations.includes(value) ||
      (chained?.type === 'MemberExpression' && isMade(chained.object, unwrap(chained.object)))
    );
  };
  const onMade = (creations.length > 0 ? nodesIn(method.node, 'MemberExpression') : []).flatMap((access) =>
    isMade(access.object) ? findMembers(method.bean, lastName(access) ?? '').filter(({ body }) => body) : [],
  );
  return reachedFrom(method.bean, [method, ...onMade]);
}

/** The stems of all the names that a method and its helpers use, or speak of in a comment. */
export const stemsMentionedBy = lazy((method: Member): ReadonlySet<string> => {
  const stems = new Set<string>();
  const note = (name: string | undefined): void => {
    if (name) stems.add(stemOf(name)).add(propertyStem(name));
  };
  for (const { node, kind } of membersRunBy(method)) {
    if (kind === 'constructor') continue;
    for (const { property, computed } of nodesIn(node, 'MemberExpression')) note(keyName(property, computed));
    for (const { key, computed } of nodesIn(node, 'Property')) note(keyName(key, computed));
    for (const { elements } of nodesIn(node, 'ArrayExpression'))
      for (const item of elements) note(item?.type === 'Literal' ? String(item.value) : undefined);
  }
  const comments = method.bean.file.comments();
  const before =
    membersOf(method.bean).findLast(({ node }) => node.range[1] <= method.node.range[0])?.node.range[1] ??
    method.bean.node.body.range[0];
  for (let at = firstFrom(comments, before); comments[at] && comments[at]!.range[1] <= method.node.range[1]; at++)
    comments[at]!.value.match(/[\w$]+/g)?.forEach(note);
  return stems;
});
