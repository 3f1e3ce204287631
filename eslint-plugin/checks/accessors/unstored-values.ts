// Setters that use their value, and yet leave something else where it is read from.
import { memberAround } from '../../analysis/classes/bean.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { conditionsIn, testsOn } from '../../analysis/flow/conditions.js';
import { excludeEachOther, guardsOf } from '../../analysis/flow/guards.js';
import { fieldNameOf, placeOf, placeUnder, THIS } from '../../analysis/flow/places.js';
import { summaryOf } from '../../analysis/flow/summary.js';
import { accessesNamed } from '../../analysis/flow/unit.js';
import { contains, lastName, outermost, unwrap, type Node, type NodeOf } from '../../analysis/syntax/ast.js';
import { bindingOf, readsOf, reassignmentsOf } from '../../analysis/syntax/bindings.js';
import { nodesIn, ownNodesIn, resultsOf } from '../../analysis/syntax/node-index.js';
import { fileOf, mentions } from '../../analysis/syntax/source-file.js';
import { gettersNamedLike, type AccessorFunction } from '../../model/accessor-functions.js';
import { coreOf } from '../../model/halves.js';
import { isMisspelling } from '../../model/names.js';
import { typeOfThisAt } from '../../model/object-types.js';
import { unitOfCode } from '../../model/owners/units.js';
import { feeds } from '../../model/state.js';

type Write = NodeOf<'AssignmentExpression'>;

/** Whether an assignment is to the field that has the property's name, or that the setter compares with its value. */
function isOwnField({ fn, core, value }: AccessorFunction, { operator, left }: Write): boolean {
  const name = operator === '=' && left.type === 'MemberExpression' ? lastName(left) : undefined;
  const comparesIt = (test: NodeOf<'BinaryExpression'>): boolean =>
    /^[=!]=/.test(test.operator) &&
    [name, lastName(value!)].every((one) => [test.left, test.right].map(lastName).includes(one));
  return name !== undefined && (coreOf(name) === core || nodesIn(fn, 'BinaryExpression').some(comparesIt));
}

/** `value === this.field`, which says that there is a change, and nothing of what the value is. */
function isChangeTest(read: Node, field: Node): boolean {
  const test = read.parent!;
  return (
    test.type === 'BinaryExpression' && [test.left, test.right].some((side) => placeOf(side).id === placeOf(field).id)
  );
}

/** `if (on) this.on = true; else this.on = true;` */
function repeatsOtherBranch(write: Write, writes: readonly Write[], reads: readonly Node[]): boolean {
  const [guard] = guardsOf(write);
  const [condition, more] = guard ? conditionsIn(guard) : [];
  const stored = write.right.type === 'Literal' && write.right.value;
  if (!condition || more || !reads.includes(condition.test) || stored !== !condition.passesWhen) return false;
  return (
    writes.every(({ right }) => right.type === 'Literal' && right.value === stored) &&
    writes.some((other) => excludeEachOther(other, write))
  );
}

/** The constants that a setter stores on a branch which any value may take. */
export function constantsStoredBy(setter: AccessorFunction): Write[] {
  const { fn, value } = setter;
  const writes = ownNodesIn(fn, 'AssignmentExpression').filter((write) => isOwnField(setter, write));
  const constants = writes.filter(({ right }) => right.type === 'Literal' && right.value !== null);
  const binding = constants.length > 0 ? bindingOf(value!) : undefined;
  if (!binding || reassignmentsOf(binding).length > 0) return [];
  const reads = readsOf(binding);
  return constants.filter((write) => {
    const field = write.left;
    const same = writes.filter(({ left }) => placeOf(left).id === placeOf(field).id);
    if (fieldNameOf(field) === undefined) return false;
    if (repeatsOtherBranch(write, same, reads)) return true;
    const tests = testsOn(write);
    const isChosen = tests.some((test) => reads.some((read) => feeds(read, test) && !isChangeTest(read, field)));
    if (tests.length === 0 || isChosen || same.some((other) => other !== write && !excludeEachOther(other, write)))
      return false;
    // A branch that refuses the value has no use for it. One that hands it on has accepted it.
    const branch = write.parent.parent!;
    const isHandedOn = (read: Node): boolean => {
      const user = outermost(read).parent!;
      return (
        /^(Call|Assignment)Expression$/.test(user.type) &&
        outermost(user).parent!.parent === branch &&
        (user.type !== 'CallExpression' || placeOf(user.callee).root === 'this')
      );
    };
    return branch.type === 'BlockStatement' && reads.some(isHandedOn);
  });
}

/** A field that only a setter writes and nothing reads, beside the one of nearly its name that is read. */
export interface TwinField {
  readonly write: NodeOf<'MemberExpression'>;
  readonly twin: string;
  readonly read: Node;
}

function isAssigned(access: Node): boolean {
  const user = outermost(access).parent!;
  return user.type === 'AssignmentExpression' && user.operator === '=' && user.left === outermost(access);
}

function areTwins(a: string, b: string): boolean {
  // `x1` and `x2`, or `item` and `items`, are two things.
  const differInSense = coreOf(a).replace(/s?\d*$/, '') === coreOf(b).replace(/s?\d*$/, '');
  return a !== b && (coreOf(a) === coreOf(b) || (!differInSense && isMisspelling(coreOf(a), coreOf(b))));
}

export function twinFieldIn(setter: AccessorFunction): TwinField | undefined {
  const { fn, value, core } = setter;
  const file = fileOf(fn);
  const stores = ownNodesIn(fn, 'AssignmentExpression').filter(
    ({ left, right }) => left.type === 'MemberExpression' && lastName(right) === lastName(value!),
  );
  const write = stores.length === 1 ? (stores[0]!.left as NodeOf<'MemberExpression'>) : undefined;
  const name = write && unwrap(write.object).type === 'ThisExpression' ? lastName(write) : undefined;
  if (!write || name === undefined || (coreOf(name) !== core && !areTwins(name, core))) return undefined;
  const getters = gettersNamedLike(setter);
  // Nearly always the getter reads it, which is quicker to see.
  if (getters.some((getter) => nodesIn(getter.fn, 'MemberExpression').some((read) => lastName(read) === name)))
    return undefined;
  if (!accessesNamed(unitOfCode(file.program), name).every(isAssigned)) return undefined;
  const type = typeOfThisAt(write);
  if (!type || type.unit.setters.has(name) || ["'", '"'].some((quote) => mentions(file, quote + name)))
    return undefined;
  const { bean, unit } = type;
  const isInherited =
    bean && findMembers(bean, name)[0]?.bean !== bean && (findMembers(bean, name)[0] ?? lineageOf(bean).unseenBase);
  if (isInherited || accessesNamed(unit, name).some((access) => !isAssigned(access))) return undefined;
  const getter = getters.find((other) => typeOfThisAt(other.fn.body)?.unit === unit);
  // With no getter to go by, a field that the type declares or starts may be there for others to read.
  const isSolitary = accessesNamed(unit, name).length === 1 && !(bean && findMembers(bean, name)[0]);
  const scopes = getter ? resultsOf(getter.fn) : isSolitary ? unit.parts : [];
  const read = scopes
    .flatMap((scope) => nodesIn(scope, 'MemberExpression'))
    .find((access) => {
      const other = unwrap(access.object).type === 'ThisExpression' ? lastName(access) : undefined;
      if (other === undefined || !areTwins(name, other) || isAssigned(access) || contains(fn, access)) return false;
      return !unit.methods.has(other) && !unit.getters.has(other) && !memberAround(access)?.static;
    });
  const twin = read && lastName(read)!;
  if (!read || summaryOf(unit, fn).writes.some(({ target }) => placeOf(target).id === placeUnder(THIS, twin!).id))
    return undefined;
  return { write, twin: twin!, read };
}
