import { membersOf, type Bean } from '../analysis/classes/bean.js';
import { findMembers, lineageOf } from '../analysis/classes/inheritance.js';
import { isWrite, usesIn, type MemberUse } from '../analysis/classes/member-uses.js';
import { isCallable, keepsValue, type Member } from '../analysis/classes/members.js';
import { addTo, lazy } from '../analysis/lazy.js';
import { contains, keyName, outermost, type Node } from '../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../analysis/syntax/bindings.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { targetsOf } from './call-graph.js';
import { coreOf, type Half } from './halves.js';
import { stemOf } from './names.js';

function useByClassName(user: Member, node: Node, name: string): MemberUse {
  const access = outermost(node);
  const parent = access.parent!;
  const use = { name, node, user, viaSuper: false };
  if (parent.type === 'AssignmentExpression' && parent.left === access)
    return { ...use, kind: parent.operator === '=' ? 'write' : 'update', value: parent.right };
  if (parent.type === 'CallExpression' && parent.callee === access) return { ...use, kind: 'call', call: parent };
  return { ...use, kind: parent.type === 'UpdateExpression' ? 'update' : 'read' };
}

/** What a member does with its own object, which a static member may also call by the name of its class. */
export const stateUsesIn = lazy((user: Member): readonly MemberUse[] => {
  if (!user.static) return usesIn(user);
  const byClassName = nodesIn(user.node, 'MemberExpression').flatMap((node) => {
    const isOwn = node.object.type === 'Identifier' && node.object.name === user.bean.name;
    const name = isOwn ? keyName(node.property, node.computed) : undefined;
    return name === undefined ? [] : useByClassName(user, node, name);
  });
  return [...usesIn(user), ...byClassName].sort((a, b) => a.node.range[0] - b.node.range[0]);
});

interface StateIndex {
  readonly uses: Map<string, MemberUse[]>;
  readonly namesByCore: Map<string, string[]>;
}

function indexState(bean: Bean, isStatic: boolean): StateIndex {
  const uses = new Map<string, MemberUse[]>();
  const names = new Set<string>();
  for (const member of membersOf(bean)) {
    if (member.static !== isStatic) continue;
    names.add(member.name);
    for (const use of stateUsesIn(member)) {
      addTo(uses, use.name, use);
      if (use.kind !== 'call') names.add(use.name);
    }
  }
  const namesByCore = new Map<string, string[]>();
  for (const name of names) addTo(namesByCore, coreOf(name), name);
  return { uses, namesByCore };
}

const instanceState = lazy((bean: Bean) => indexState(bean, false));
const staticState = lazy((bean: Bean) => indexState(bean, true));

function statesSeenBy({ bean, static: isStatic }: Member): StateIndex[] {
  return lineageOf(bean).beans.map(isStatic ? staticState : instanceState);
}

/** Every use of a name on a member's object, in its class and in the bases. */
export function stateUsesOf(from: Member, name: string): MemberUse[] {
  return statesSeenBy(from).flatMap(({ uses }) => uses.get(name) ?? []);
}

function isReachable(from: Member, name: string, declared: Member | undefined, inherited: boolean): boolean {
  if (name.startsWith('#')) return !inherited;
  const node = declared?.node;
  return !node || declared.bean === from.bean || !('accessibility' in node) || node.accessibility !== 'private';
}

/** The field that is named after a property. For `getSize()`, a native `size` will do as well. */
export function namesakeOf({ member, core, native, property }: Half): string | undefined {
  const names = statesSeenBy(member).flatMap(({ namesByCore }, depth) =>
    (namesByCore.get(core) ?? []).filter((name) => {
      const [declared] = findMembers(member.bean, name, member.static);
      if (name === member.name || !isReachable(member, name, declared, depth > 0)) return false;
      if (!declared || isCallable(declared)) return !declared;
      // A native `isEditing` answers a question of its own, and does not stand for `editing`.
      return keepsValue(declared) || (!native && stemOf(name) === stemOf(property));
    }),
  );
  const isField = (name: string): boolean => findMembers(member.bean, name, member.static).every(keepsValue);
  const rank = (name: string): number => Number(!isField(name)) * 2 + Number(stemOf(name) !== stemOf(property));
  return names.sort((a, b) => rank(a) - rank(b))[0];
}

/** What a member does with its object, itself and through the members that it runs. */
export const usesReachedFrom = lazy((start: Member): readonly MemberUse[] => {
  const reached = new Set([start]);
  for (const member of reached)
    for (const use of stateUsesIn(member))
      for (const target of targetsOf(use, start.bean))
        if (use.kind === 'call' || !isCallable(target)) reached.add(target);
  return [...reached].flatMap(stateUsesIn);
});

/** Whether a node's value goes into an expression, at once or by way of local variables. */
export function feeds(source: Node, expression: Node, seen = new Set<Node>()): boolean {
  if (contains(expression, source)) return true;
  let holder: Node | undefined = source;
  while (holder && holder.type !== 'VariableDeclarator' && !holder.type.endsWith('Statement')) holder = holder.parent;
  if (holder?.type !== 'VariableDeclarator' || seen.has(holder)) return false;
  seen.add(holder);
  const binding = bindingOf(source.type === 'Property' ? source.value : holder.id);
  return binding !== undefined && readsOf(binding).some((read) => feeds(read, expression, seen));
}

/** Whether the class works one field out from another, as it does a current value from a pending one. */
export function isDerivedFrom(from: Member, derived: string, source: string): boolean {
  return stateUsesOf(from, derived).some(
    (write) =>
      isWrite(write) &&
      write.user.kind !== 'constructor' &&
      stateUsesIn(write.user).some(({ name, node }) => name === source && write.value && feeds(node, write.value)),
  );
}
