import { membersNamed } from '../../analysis/classes/bean.js';
import { findInherited } from '../../analysis/classes/inheritance.js';
import { isWrite, type MemberUse } from '../../analysis/classes/member-uses.js';
import { parameterName, parametersOf, type Member } from '../../analysis/classes/members.js';
import { guardsOf } from '../../analysis/flow/guards.js';
import { lazy } from '../../analysis/lazy.js';
import {
  contains,
  enclosingFunction,
  lastName,
  outermost,
  receiverOf,
  unwrap,
  type Call,
  type Node,
  type NodeOf,
} from '../../analysis/syntax/ast.js';
import { stringOf } from '../../analysis/syntax/constants.js';
import { nodesIn, nodesOf, ownNodesIn, resultsOf } from '../../analysis/syntax/node-index.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { targetsOf } from '../../model/call-graph.js';
import { halfOf, partnerOf, type Half } from '../../model/halves.js';
import { stateUsesIn, stateUsesOf, usesReachedFrom } from '../../model/state.js';
import { holdsValue } from './slots.js';

/** An accessor that runs itself without end. */
export interface Recursion {
  /** The uses that start it. */
  readonly uses: readonly MemberUse[];
  /** The accessor by way of which it comes back, when it does not name itself. */
  readonly through?: Member;
}

/** Whether a use is reached by every run of its member that does not throw. */
function alwaysRuns({ node, user }: MemberUse): boolean {
  for (let inner = node; inner !== user.body; inner = inner.parent!) {
    const outer = inner.parent!;
    const isDefault =
      outer.type === 'AssignmentPattern' ||
      (outer.type === 'AssignmentExpression' && /^[?|&]{2}=$/.test(outer.operator));
    const isLoopBody = /^(For|While)/.test(outer.type) && 'body' in outer && outer.body === inner;
    if (/^(SwitchCase|CatchClause)$/.test(outer.type) || isLoopBody || (isDefault && outer.right === inner))
      return false;
  }
  return (
    guardsOf(node).every(({ test }) => !contains(test.parent!, node)) &&
    ownNodesIn(user.body, 'ReturnStatement').every(({ range }) => range[1] > node.range[0])
  );
}

/** What may make a second run of the member take another way: assignments, and calls that have an effect. */
function effectsIn(member: Member): Node[] {
  const { body } = member;
  const changesState = (called: Member): boolean => called !== member && usesReachedFrom(called).some(isWrite);
  const changing = new Set(stateUsesIn(member).flatMap((use) => (targetsOf(use).some(changesState) && use.call) || []));
  const calls = ownNodesIn(body!, 'CallExpression').filter(
    (call) =>
      changing.has(call) ||
      (/^(ExpressionStatement|AwaitExpression)$/.test(outermost(call).parent!.type) &&
        lastName(receiverOf(call) ?? call) !== 'console'),
  );
  return [...ownNodesIn(body!, 'AssignmentExpression'), ...ownNodesIn(body!, 'UpdateExpression'), ...calls];
}

function passesSameArguments({ user, call, value, kind }: MemberUse): boolean {
  const passed = call?.arguments ?? (user.kind === 'setter' && kind === 'write' && value ? [value] : []);
  const names = parametersOf(user.body!).map(parameterName);
  return passed.length === names.length && passed.every((argument, at) => textOf(unwrap(argument)) === names[at]);
}

/** Whether a member tries again by chance, until it gets to a result that does not need itself. */
function drawsAgain({ body }: Member, selfUses: readonly MemberUse[]): boolean {
  const isDraw = ({ callee }: Call): boolean => /random|uuid|^(now|nanoid|uniqueId)$/i.test(lastName(callee) ?? '');
  const mayEnd = (result: Node): boolean =>
    result.type === 'ConditionalExpression'
      ? mayEnd(result.consequent) || mayEnd(result.alternate)
      : !selfUses.some(({ node }) => contains(result, node));
  return ownNodesIn(body!, 'CallExpression').some(isDraw) && resultsOf(body!).some(mayEnd);
}

/** An accessor may enter itself once more on purpose: with a converted value, or after bringing its state up to date. */
function neverEnds(use: MemberUse, half: Half, all: readonly MemberUse[]): boolean {
  if (alwaysRuns(use)) return true;
  if (drawsAgain(use.user, all)) return false;
  const effects = effectsIn(use.user).filter(
    (effect) => !all.some(({ node }) => contains(effect, node) && isOn(effect, node)),
  );
  if (passesSameArguments(use)) return effects.every(({ range }) => range[1] > use.node.range[0]);
  return (
    half.native &&
    half.role === 'write' &&
    !effects.some((effect) => effect.type === 'AssignmentExpression' || holdsValue(half, effect))
  );
}

function isOn(effect: Node, access: Node): boolean {
  return outermost(access).parent === effect && effect.range[0] === outermost(access).range[0];
}

/** Whether the name may mean something else by the time that it is used. */
function isReplaced({ member, native }: Half): boolean {
  if (membersNamed(member.bean, member.name, member.static).some((other) => other !== member && other.kind === 'field'))
    return true;
  if (
    nodesIn(member.node, 'CallExpression').some(({ callee }) => /^define|^setPrototypeOf$/.test(lastName(callee) ?? ''))
  )
    return true;
  // A function in a field may be a stand-in, for which the class's user puts the real one.
  const isAssigned = ({ left }: NodeOf<'AssignmentExpression'>): boolean =>
    left.type === 'MemberExpression' && lastName(left) === member.name && !contains(member.bean.node, left);
  if (member.kind === 'field' && nodesOf(member.bean.file, 'AssignmentExpression').some(isAssigned)) return true;
  // A constructor that binds or wraps the method leaves it at work.
  const keepsIt = ({ user, value }: MemberUse): boolean =>
    user.kind === 'constructor' &&
    (!value || stateUsesIn(user).some(({ name, node }) => name === member.name && contains(value, node)));
  return !native && stateUsesOf(member, member.name).some((use) => isWrite(use) && !keepsIt(use));
}

function accessorRunBy(use: MemberUse): Member[] {
  const { user, node, viaSuper, kind } = use;
  if (
    viaSuper ||
    enclosingFunction(node) !== user.body ||
    (outermost(node).parent!.type === 'UnaryExpression' && kind === 'write')
  )
    return [];
  if (membersNamed(user.bean, use.name, user.static).every((member) => !halfOf(member))) return [];
  return targetsOf(use).filter((target) => halfOf(target)?.native === true || (halfOf(target) && kind === 'call'));
}

/** The other accessors of its class that an accessor cannot return without running. */
const handOversOf = lazy((member: Member): readonly { use: MemberUse; target: Member }[] =>
  member.body
    ? stateUsesIn(member).flatMap((use) =>
        accessorRunBy(use).flatMap((target) => (target !== member && alwaysRuns(use) ? { use, target } : [])),
      )
    : [],
);

/** Accessors that hand over to each other do so in rings of two or three; a longer search would be quadratic. */
const LONGEST_RING = 4;

function leadsTo(from: Member, goal: Member, steps: number): boolean {
  // A ring is reported once, at the member that comes last.
  if (steps === 0 || from.node.range[0] > goal.node.range[0]) return false;
  return handOversOf(from).some(({ target }) => target === goal || leadsTo(target, goal, steps - 1));
}

export function recursionIn(half: Half): Recursion | undefined {
  const { member } = half;
  if (!member.body || member.body.generator) return undefined;
  const isOnHalf = (access: NodeOf<'MemberExpression'>): boolean =>
    membersNamed(member.bean, lastName(access) ?? '', member.static).some(halfOf);
  if (!nodesIn(member.node, 'MemberExpression').some(isOnHalf) && nodesIn(member.node, 'ObjectPattern').length === 0)
    return undefined;
  const own = stateUsesIn(member).filter((use) => use.name === member.name && accessorRunBy(use).includes(member));
  if (own.some((use) => neverEnds(use, half, own))) return isReplaced(half) ? undefined : { uses: own };
  const ring = handOversOf(member).find(({ target }) => leadsTo(target, member, LONGEST_RING - 1));
  return ring && !isReplaced(half) && !isReplaced(halfOf(ring.target)!)
    ? { uses: [ring.use], through: ring.target }
    : undefined;
}

/** Whether `super` has the same accessor, which an override that calls itself most likely meant. */
export function isInherited({ member }: Half): boolean {
  const inherited = findInherited(member.bean, member.name, member.static);
  if (inherited.length === 0) return 'override' in member.node && member.node.override;
  return inherited.some(
    ({ kind, node }) => kind === member.kind && kind !== 'field' && !node.type.startsWith('TSAbstract'),
  );
}

/** A setter's write to itself, where it has also handed its value to the object that its getter asks. */
export function surplusWriteIn(setter: Half, { uses, through }: Recursion): NodeOf<'ExpressionStatement'> | undefined {
  const [write, other] = uses;
  const statement = write?.kind === 'write' && !other && !through ? write.node.parent!.parent : undefined;
  const getter = partnerOf(setter)?.member;
  const asked = getter ? stateUsesIn(getter) : [];
  if (statement?.type !== 'ExpressionStatement' || asked.length === 0 || asked.some(({ kind }) => kind !== 'call'))
    return undefined;
  const keys = asked.flatMap(({ call }) => (call?.arguments[0] && stringOf(call.arguments[0])) ?? []);
  const isHandedOver = stateUsesIn(setter.member).some(({ call }) => {
    const [key, value] = call?.arguments ?? [];
    return (
      !!key &&
      !!value &&
      keys.includes(stringOf(key)!) &&
      holdsValue(setter, value) &&
      call!.parent.parent === statement.parent
    );
  });
  return isHandedOver ? statement : undefined;
}
