import { findField } from '../../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { conditionsIn, presenceIn } from '../../analysis/flow/conditions.js';
import { lazy } from '../../analysis/lazy.js';
import { contains, unwrap, type Node, type NodeOf } from '../../analysis/syntax/ast.js';
import { ownNodesIn } from '../../analysis/syntax/node-index.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { coreOf, statementsOf, type Half } from '../../model/halves.js';
import { isManaged } from '../../model/managed-fields.js';
import { holdsValue, mentionsOf, slotAt, slotId, slotsOf, type Slot } from './slots.js';
import { ownersOf, type WrongField } from './wrong-field.js';

function firstIf({ member }: Half): NodeOf<'IfStatement'> | undefined {
  return statementsOf(member).find((statement) => statement.type === 'IfStatement');
}

function onlyStatement(node: Node): Node | undefined {
  return node.type !== 'BlockStatement' ? node : node.body.length === 1 ? node.body[0] : undefined;
}

/** A test of a setter's value against a slot, on which it depends whether the value is stored. */
interface ValueTest {
  readonly test: NodeOf<'BinaryExpression'>;
  readonly slot: Slot;
  /** Whether it is equality that keeps the value out, as it should be. */
  readonly skipsSame: boolean;
}

const valueTestOf = lazy((setter: Half): ValueTest | undefined => {
  const guard = firstIf(setter);
  if (!guard || guard.alternate) return undefined;
  const leaves = onlyStatement(guard.consequent)?.type === 'ReturnStatement';
  if (!leaves && !slotsOf(setter).every(({ node }) => contains(guard, node))) return undefined;
  for (const { test, passesWhen } of conditionsIn({ test: guard.test, passesWhen: !leaves })) {
    if (test.type !== 'BinaryExpression' || !/^[=!]==?$/.test(test.operator)) continue;
    const { operator, left, right } = test;
    const kept = holdsValue(setter, left) ? right : holdsValue(setter, right) ? left : undefined;
    const slot = kept && slotAt(kept, setter.member);
    if (slot) return { test, slot, skipsSame: operator.startsWith('=') !== passesWhen };
  }
  return undefined;
});

/** The slot with which a setter compares its value, to do nothing when they are the same. */
export function changeGuardOf(setter: Half): Slot | undefined {
  const found = valueTestOf(setter);
  return found?.skipsSame ? found.slot : undefined;
}

/** A "has it changed?" test the wrong way round, so that the setter stores only what the field already holds. */
export function invertedGuardIn(setter: Half): ValueTest | undefined {
  const found = valueTestOf(setter);
  const [store, other] = slotsOf(setter);
  if (!found || found.skipsSame || !store || other || slotId(store) !== slotId(found.slot)) return undefined;
  const { test } = found;
  const assignment = store.node.parent!;
  const stored = assignment.type === 'AssignmentExpression' ? unwrap(assignment.right) : undefined;
  const isCompared =
    stored?.type === 'Identifier' &&
    [test.left, test.right].some((side) => side.type === 'Identifier' && side.name === stored.name);
  const isAsGiven = ownNodesIn(setter.member.body!, 'AssignmentExpression').every(
    ({ left }) => left.type !== 'Identifier',
  );
  return isCompared && isAsGiven && store.node.range[0] > test.range[1] ? found : undefined;
}

/** A "has it changed?" test right after the store, where it can find no change. */
export function lateGuardIn(setter: Half): Omit<ValueTest, 'skipsSame'> | undefined {
  const { member } = setter;
  const [store] = slotsOf(setter);
  const write = store?.holder === 'this' && store.form === 'member' ? store.node.parent : undefined;
  if (write?.type !== 'AssignmentExpression' || write.right.type !== 'Identifier') return undefined;
  const statements = statementsOf(member);
  const at = statements.indexOf(write.parent);
  const guard = at < 0 ? undefined : statements[at + 1];
  const test = guard?.type === 'IfStatement' ? guard.test : undefined;
  if (test?.type !== 'BinaryExpression' || !/^[=!]==?$/.test(test.operator)) return undefined;
  const sides = [test.left, test.right].map(textOf);
  if (!sides.includes(textOf(write.left)) || !sides.includes(write.right.name)) return undefined;
  return coreOf(store!.key) === setter.core && keepsAsGiven(setter, store!.key) ? { test, slot: store! } : undefined;
}

/** Whether a name is surely a plain field. An accessor, in sight or not, may store something else than it is given. */
function keepsAsGiven({ member: { bean }, property }: Half, name: string): boolean {
  const field = findField(bean, name);
  if (!field || isManaged(field) || ('declare' in field.node && field.node.declare)) return false;
  if (findMembers(bean, name).some(({ kind }) => kind !== 'field')) return false;
  return !!field.member || name !== property || !lineageOf(bean).unseenBase;
}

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

/** The slots that a lazy getter tests, fills and returns. */
const cacheOf = lazy((getter: Half): readonly Slot[] => {
  const { member } = getter;
  const guard = statementsOf(member).length === 2 ? firstIf(getter) : undefined;
  const [condition, more] = guard && !guard.alternate ? conditionsIn({ test: guard.test, passesWhen: true }) : [];
  const tested = condition && !more ? presenceIn(condition) : undefined;
  if (!tested || tested.isPresent) return [];
  const filled = ownNodesIn(member.body!, 'AssignmentExpression').flatMap(({ left }) => slotAt(left, member) ?? []);
  const slots = [slotAt(tested.subject, member), ...filled, ...slotsOf(getter)];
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
