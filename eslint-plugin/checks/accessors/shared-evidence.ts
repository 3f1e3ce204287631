import type { Member } from '../../analysis/classes/members.js';
import { placesReadBy } from '../../analysis/flow/conditions.js';
import { guardsOf } from '../../analysis/flow/guards.js';
import { placeOf, placesAround } from '../../analysis/flow/places.js';
import { contains, receiverOf, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf, valueOf } from '../../analysis/syntax/bindings.js';
import { constantOf } from '../../analysis/syntax/constants.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import type { Mutation } from '../../model/mutations.js';
import type { Alias } from './shared-aliases.js';
import { isEmpty, rootOf, type SharedObject } from './shared-objects.js';

/** Whether an object is declared as a value to start from. Any other may be state that all instances are meant to share. */
export function isStartingValue({ name, value, collection, namedDefault, isStatic }: SharedObject): boolean {
  const isConstant = /(^|[.#])[A-Z_][A-Z\d_]*$/.test(name);
  if (!namedDefault) return !!collection && !isEmpty(value) && (isConstant || isStatic);
  return !!collection || isConstant || /default/i.test(name);
}

function isSameForAll(value: Node): boolean {
  return !!constantOf(value) || !!bindingOf(rootOf(value))?.moduleLevel;
}

/** Whether a change only supplies what it finds missing, with the same for every instance, which leaves a default as good as it was. */
export function fillsGap(change: Node): boolean {
  const isAssignment = change.type === 'AssignmentExpression';
  const values = isAssignment ? [change.right] : change.type === 'CallExpression' ? change.arguments : [];
  if (values.length === 0 || !values.every(isSameForAll)) return false;
  if (isAssignment && change.operator !== '=') return /^[?|]{2}=$/.test(change.operator);
  const target = isAssignment ? change.left : change.type === 'CallExpression' ? receiverOf(change) : undefined;
  const [guard] = guardsOf(change);
  if (!target || !guard || !contains(guard.test.parent!, change)) return false;
  const place = placeOf(target);
  // Entries that are supplied together may all go by the test of one.
  const local = isAssignment && place.parent?.root !== 'this' ? place.parent : undefined;
  return placesReadBy(guard.test)
    .flatMap(placesAround)
    .some(({ id }) => id === place.id || id === local?.id);
}

/** Whether a change only notes, under a key found missing, what any instance would work out from the table itself. */
function isMemo(change: Node): boolean {
  if (change.type !== 'AssignmentExpression' || change.left.type !== 'MemberExpression') return false;
  const [entry, table] = [placeOf(change.left), placeOf(change.left.object)];
  const readsEntry = (test: Node): boolean => placesReadBy(test).some(({ id }) => id === entry.id);
  const isOfTable = (self: Node): boolean => placesAround(table).some(({ id }) => id === placeOf(self.parent!).id);
  let source = valueOf(change.right);
  while (source.type === 'CallExpression' && receiverOf(source)) source = valueOf(receiverOf(source)!);
  return (
    change.left.computed &&
    placesAround(placeOf(source))
      .slice(1)
      .some(({ id }) => id === table.id) &&
    nodesIn(change.right, 'ThisExpression').every(isOfTable) &&
    guardsOf(change).some(({ test }) => readsEntry(test))
  );
}

/** Whether a change through an alias is seen to spoil a default. */
export function spoilsDefault({ shared, keys }: Alias, { node, method }: Mutation): boolean {
  // A field that calls itself the defaults is knowingly changed as such.
  if (!isStartingValue(shared) || /default/i.test(keys[0]!) || fillsGap(node) || isMemo(node)) return false;
  // `this.stats.drawn++` on a static `stats` counts for the whole class.
  const isTally = node.type === 'UpdateExpression' && !shared.namedDefault && shared.name.endsWith(`.${keys[0]}`);
  if (isTally) return false;
  // To add to an instance of some class is to use a collaborator.
  return !!shared.collection || !/^(add|delete|clear)$/.test(method ?? '');
}

/**
 * Whether a getter invites its callers to change a default. Where a module's record or table is handed out, they
 * nearly always just read it.
 */
export function invitesChange({ shared }: Alias, getter: Member): boolean {
  if (!isStartingValue(shared)) return false;
  if (shared.isStatic || isEmpty(shared.value)) return true;
  return shared.namedDefault && shared.collection !== 'object' && getter.kind !== 'getter';
}
