import { addTo, lazy } from '../lazy.js';
import { keyName, outermost, thisScopeOf, type Call, type Node, type NodeOf } from '../syntax/ast.js';
import { bindingOf, originOf, readsOf } from '../syntax/bindings.js';
import { nodesIn } from '../syntax/node-index.js';
import { membersOf, type Bean } from './bean.js';
import type { Member } from './members.js';

/** One place where a member touches `this.name`, directly, through `const self = this`, or by destructuring. */
export interface MemberUse {
  readonly name: string;
  /** The member access, or the entry of the destructuring pattern. */
  readonly node: Node;
  readonly user: Member;
  /** `update` both reads and writes: `+=`, `??=`, `++`. */
  readonly kind: 'read' | 'write' | 'update' | 'call';
  readonly viaSuper: boolean;
  /** What is assigned, where there is one expression for it. */
  readonly value?: Node;
  readonly call?: Call;
}

function classify(access: Node): Pick<MemberUse, 'kind' | 'value' | 'call'> {
  const node = outermost(access);
  const parent = node.parent!;
  switch (parent.type) {
    case 'AssignmentExpression':
      return parent.left === node
        ? { kind: parent.operator === '=' ? 'write' : 'update', value: parent.right }
        : { kind: 'read' };
    case 'UpdateExpression':
      return { kind: 'update' };
    case 'CallExpression':
      return parent.callee === node ? { kind: 'call', call: parent } : { kind: 'read' };
    case 'UnaryExpression':
      return { kind: parent.operator === 'delete' ? 'write' : 'read' };
    case 'ArrayPattern':
    case 'RestElement':
      return { kind: 'write' };
    case 'AssignmentPattern':
    case 'ForOfStatement':
    case 'ForInStatement':
      return { kind: parent.left === node ? 'write' : 'read' };
    case 'Property':
      return { kind: parent.parent.type === 'ObjectPattern' && parent.value === node ? 'write' : 'read' };
    default:
      return { kind: 'read' };
  }
}

export interface SelfUses {
  readonly uses: readonly MemberUse[];
  /** Where the object as a whole is handed on, or indexed by a computed key: anything may be touched there. */
  readonly escapes: readonly Node[];
}

/** All that a member does with the object that some expressions stand for, in source order. */
export function usesThrough(user: Member, mentions: readonly Node[]): SelfUses {
  const uses: MemberUse[] = [];
  const escapes: Node[] = [];
  const destructure = ({ properties }: NodeOf<'ObjectPattern'>, whole: Node): void => {
    for (const entry of properties) {
      const name = entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined;
      if (name === undefined) escapes.push(whole);
      else uses.push({ name, node: entry, user, viaSuper: false, kind: 'read' });
    }
  };
  const visit = (self: Node): void => {
    if (self.type === 'ObjectPattern') return destructure(self, self);
    const node = outermost(self);
    const parent = node.parent!;
    const viaSuper = self.type === 'Super';
    if (parent.type === 'MemberExpression' && parent.object === node) {
      const name = keyName(parent.property, parent.computed);
      if (name === undefined) escapes.push(node);
      else uses.push({ name, node: parent, user, viaSuper, ...classify(parent) });
    } else if (parent.type === 'CallExpression' && viaSuper) {
      uses.push({ name: 'constructor', node, user, viaSuper, kind: 'call', call: parent });
    } else if (parent.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern') {
      destructure(parent.id, node);
    } else {
      const alias = parent.type === 'VariableDeclarator' ? bindingOf(parent.id) : undefined;
      if (alias && originOf(alias)) readsOf(alias).forEach(visit);
      else escapes.push(node);
    }
  };
  mentions.forEach(visit);
  return { uses: uses.sort((a, b) => a.node.range[0] - b.node.range[0]), escapes };
}

/** Each `this` and `super` that stands for a member's own object, those in nested arrow functions included. */
export function selvesIn(user: Member): Node[] {
  return [...nodesIn(user.node, 'ThisExpression'), ...nodesIn(user.node, 'Super')].filter((self) => {
    const scope = thisScopeOf(self);
    return scope === user.node || scope === user.body;
  });
}

/** All that a member does with its own object. */
export const selfUsesOf = lazy((user: Member): SelfUses => usesThrough(user, selvesIn(user)));

export function usesIn(member: Member): readonly MemberUse[] {
  return selfUsesOf(member).uses;
}

const usesByName = lazy((bean: Bean): Map<string, MemberUse[]> => {
  const byName = new Map<string, MemberUse[]>();
  for (const member of membersOf(bean)) for (const use of usesIn(member)) addTo(byName, use.name, use);
  return byName;
});

/** Every use of `this.name` in the bean's own members. */
export function usesOf(bean: Bean, name: string, isStatic = false): MemberUse[] {
  return (
    usesByName(bean)
      .get(name)
      ?.filter(({ user }) => user.static === isStatic) ?? []
  );
}

export function isWrite({ kind }: MemberUse): boolean {
  return kind === 'write' || kind === 'update';
}

/** Whether a use may change what its field holds: `this.size.x = 1`, or `this.items.push(item)` as a statement. */
export function changesContent({ node }: MemberUse): boolean {
  const access = outermost(node).parent!;
  const user = access.type === 'MemberExpression' ? outermost(access).parent! : undefined;
  return user?.type === 'AssignmentExpression'
    ? user.left === access
    : user?.type === 'CallExpression' && user.callee === access && user.parent.type === 'ExpressionStatement';
}
