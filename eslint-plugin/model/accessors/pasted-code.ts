import type { Bean } from '../bean.js';
import { findMembers } from '../inheritance.js';
import { addTo, lazy } from '../lazy.js';
import { contains, lastName, unwrap, type Node, type NodeOf } from '../syntax/ast.js';
import { ownNodesIn } from '../syntax/node-index.js';
import { textOf } from '../syntax/source-file.js';
import { coreOf, halvesOf, statementsOf, type Half } from './halves.js';
import { holdsValue, mentionsOf, slotAt, slotId, slotsOf, type Slot } from './slots.js';
import { namesakeOf, stateUsesIn } from './state.js';
import { couldHold, ownersOf, type WrongField } from './wrong-field.js';

function firstIf({ member }: Half): NodeOf<'IfStatement'> | undefined {
  return statementsOf(member).find((statement) => statement.type === 'IfStatement');
}

function onlyStatement(node: Node): Node | undefined {
  return node.type !== 'BlockStatement' ? node : node.body.length === 1 ? node.body[0] : undefined;
}

/** The slot with which a setter compares its value, to do nothing when they are the same. */
export const changeGuardOf = lazy((setter: Half): Slot | undefined => {
  const guard = firstIf(setter);
  if (!guard || guard.alternate || guard.test.type !== 'BinaryExpression') return undefined;
  const { operator, left, right } = guard.test;
  const skips = /^===?$/.test(operator)
    ? onlyStatement(guard.consequent)?.type === 'ReturnStatement'
    : /^!==?$/.test(operator) && slotsOf(setter).every(({ node }) => contains(guard, node));
  const kept = !skips ? undefined : holdsValue(setter, left) ? right : holdsValue(setter, right) ? left : undefined;
  return kept && slotAt(kept, setter.member);
});

/** A setter that keeps its value in the right place, with the "has it changed?" test of another. */
export function wrongGuardIn(setter: Half): WrongField | undefined {
  const slot = changeGuardOf(setter);
  const stores = slot ? slotsOf(setter).filter(({ holder }) => holder === slot.holder) : [];
  const own = stores.find(({ key }) => coreOf(key) === setter.core);
  if (!slot || !own || mentionsOf(own, setter).length > 1 || mentionsOf(slot, setter).length > 1) return undefined;
  // Two properties that must differ test each other; only in a pasted guard do both test the same one.
  const owner = ownersOf(slot, setter).find((other) => {
    const theirs = other.role === 'write' && changeGuardOf(other);
    return theirs && slotId(theirs) === slotId(slot);
  });
  return owner && { slot, expected: { key: own.key, slot: own }, owner };
}

function testedForAbsence(test: Node): Node | undefined {
  if (test.type === 'UnaryExpression') return test.operator === '!' ? test.argument : undefined;
  if (test.type !== 'BinaryExpression' || !/^===?$/.test(test.operator)) return undefined;
  const absent = unwrap(test.right);
  return (absent.type === 'Literal' && absent.value === null) || lastName(absent) === 'undefined'
    ? test.left
    : undefined;
}

/** The slots that a lazy getter tests, fills and returns. */
const cacheOf = lazy((getter: Half): readonly Slot[] => {
  const { member } = getter;
  const guard = statementsOf(member).length === 2 ? firstIf(getter) : undefined;
  const tested = guard && !guard.alternate ? testedForAbsence(guard.test) : undefined;
  if (!tested) return [];
  const filled = ownNodesIn(member.body!, 'AssignmentExpression').flatMap(({ left }) => slotAt(left, member) ?? []);
  const slots = [slotAt(tested, member), ...filled, ...slotsOf(getter)];
  return slots.length === 3 && filled.length === 1 && slots.every((slot): slot is Slot => slot?.holder === 'this')
    ? slots
    : [];
});

/** A lazy getter that tests, fills or returns the cache of another. */
export function wrongCacheIn(getter: Half): WrongField | undefined {
  const slots = cacheOf(getter);
  const own = slots.find(({ key }) => coreOf(key) === getter.core);
  const slot = slots.find(({ key }) => key !== own?.key);
  if (!own || !slot) return undefined;
  const owner = ownersOf(slot, getter).find(
    (other) => other.role === 'read' && cacheOf(other).filter(({ key }) => key === slot.key).length === 3,
  );
  return owner && { slot, expected: { key: own.key, slot: own }, owner };
}

const gettersByBody = lazy((bean: Bean): Map<string, Half[]> => {
  const byBody = new Map<string, Half[]>();
  for (const half of halvesOf(bean))
    if (half.role === 'read' && half.member.body) addTo(byBody, textOf(half.member.body.body), half);
  return byBody;
});

/** A getter that computes, word for word, what another does from that other's field, and ignores its own. */
export function pastedBodyIn(getter: Half): WrongField | undefined {
  const { member } = getter;
  const twins =
    member.body && slotsOf(getter).length === 0 ? gettersByBody(member.bean).get(textOf(member.body.body))! : [];
  const uses = twins.length > 1 ? stateUsesIn(member) : [];
  if (uses.some(({ name }) => coreOf(name) === getter.core)) return undefined;
  for (const { name, node } of uses) {
    const owner = twins.find(({ core }) => core === coreOf(name));
    const [slot, key] = owner ? [slotAt(node, member), namesakeOf(getter)] : [];
    if (
      owner &&
      slot &&
      key !== undefined &&
      findMembers(member.bean, key, member.static).every(({ kind }) => kind === 'field') &&
      couldHold(getter, key)
    )
      return { slot, expected: { key }, owner };
  }
  return undefined;
}
