import { parametersOf } from '../classes/members.js';
import { alternativesOf } from '../syntax/alternatives.js';
import {
  isFunction,
  keyName,
  lastName,
  outermost,
  parameterTarget,
  propertyValue,
  receiverOf,
  type Node,
} from '../syntax/ast.js';
import { reassignmentsOf } from '../syntax/bindings.js';
import { definitionOf } from '../syntax/declarations.js';
import { nodesIn, resultsOf } from '../syntax/node-index.js';
import type { Binding } from '../syntax/scopes/binding.js';
import { argumentsOf, directCallsOf } from './calls.js';
import {
  allocationAt,
  isCallKey,
  nameOfPlace,
  placeOf,
  placesAround,
  placeUnder,
  rootBindingOf,
  THIS,
  type Place,
} from './places.js';
import { namedIn, perUnit, type Unit } from './unit.js';

/** A write to a variable or a property. */
export interface Assignment {
  readonly at: Node;
  /** What is written to: an expression, a variable's name or a field's declaration. */
  readonly target: Node;
  /** Nothing for `x++` and `delete x`. */
  readonly value: Node | undefined;
}

/** The assignments, increments and deletions at or under a node. */
export function writesIn(root: Node): Assignment[] {
  const writes: Assignment[] = [];
  for (const at of nodesIn(root, 'AssignmentExpression')) writes.push({ at, target: at.left, value: at.right });
  for (const at of nodesIn(root, 'UpdateExpression')) writes.push({ at, target: at.argument, value: undefined });
  for (const at of nodesIn(root, 'UnaryExpression'))
    if (at.operator === 'delete') writes.push({ at, target: at.argument, value: undefined });
  return writes;
}

function indexAssignments(part: Node, file: (name: string | undefined, assignment: Assignment) => void): void {
  for (const write of writesIn(part)) file(lastName(write.target), write);
  for (const at of nodesIn(part, 'PropertyDefinition'))
    if (at.value && !at.static) file(keyName(at.key, at.computed), { at, target: at, value: at.value });
  for (const at of nodesIn(part, 'TSParameterProperty'))
    file(lastName(parameterTarget(at)), { at, target: at, value: parameterTarget(at) });
}

/** The writes to a name, whatever it is a member of. */
export const assignmentsNamed = namedIn(indexAssignments);

function assignmentsToVariable(binding: Binding): Assignment[] {
  const { declaration, identifier } = binding;
  const init = declaration.type === 'VariableDeclarator' && declaration.id === identifier ? declaration.init : null;
  const later = reassignmentsOf(binding).map((target): Assignment => {
    const at = outermost(target).parent!;
    return { at, target, value: at.type === 'AssignmentExpression' ? at.right : undefined };
  });
  return init ? [{ at: declaration, target: identifier, value: init }, ...later] : later;
}

/** The writes to a place, declarations with a value among them. */
export const assignmentsTo = perUnit(
  (unit, place: Place): readonly Assignment[] => {
    const binding = rootBindingOf(place);
    if (!place.parent) return binding ? assignmentsToVariable(binding) : [];
    if (isCallKey(place.keys.at(-1))) return [];
    return assignmentsNamed(unit, nameOfPlace(place)).filter(({ at, target }) =>
      at.type === 'TSParameterProperty' ? place.parent === THIS : placeOf(target).id === place.id,
    );
  },
  [],
  ({ id }) => id,
);

/** What the unit's own calls pass for a parameter. */
function argumentsFor(unit: Unit, { kind, declaration: fn, identifier }: Binding): Node[] {
  if (kind !== 'parameter' || !isFunction(fn)) return [];
  const at = parametersOf(fn).map(parameterTarget).indexOf(identifier);
  return at < 0 ? [] : directCallsOf(unit, fn).flatMap((call) => argumentsOf(call)[at] ?? []);
}

/** What a getter, or a method that is called with nothing, gives back. */
function resultsAt(unit: Unit, { parent, keys }: Place): Node[] {
  const [name, call] = keys;
  if (typeof name !== 'string' || (parent !== THIS && parent?.parent !== THIS)) return [];
  const fn = !call ? unit.getters.get(name) : isCallKey(call) && call.arguments.length === 0 && unit.methods.get(name);
  return fn ? resultsOf(fn) : [];
}

function entriesAt(unit: Unit, place: Place): Node[] {
  const name = nameOfPlace(place);
  if (!place.parent || place.parent === THIS || name === undefined) return [];
  return valuesAt(unit, place.parent).flatMap((value) =>
    value.type === 'ObjectExpression' ? (propertyValue(value, name) ?? []) : [],
  );
}

/** The expressions whose value a place may hold, apart from `null` and `undefined`, in whatever order they run. */
export const valuesAt: (unit: Unit, place: Place) => readonly Node[] = perUnit(
  (unit, place: Place) => {
    const binding = place.parent ? undefined : rootBindingOf(place);
    return [
      ...assignmentsTo(unit, place).flatMap(({ value }) => value ?? []),
      ...(binding ? argumentsFor(unit, binding) : []),
      ...resultsAt(unit, place),
      ...entriesAt(unit, place),
    ]
      .flatMap(alternativesOf)
      .filter((value) => placeOf(value).id !== place.id);
  },
  [],
  ({ id }) => id,
);

/** Places by their ids. */
export type Aliases = ReadonlyMap<string, Place>;

/** Two calls that are written alike may give two objects, unless they are given nothing to make one from. */
function placeOfValue(value: Node): Place {
  return value.type === 'CallExpression' && (value.arguments.length > 0 || !receiverOf(value))
    ? allocationAt(value)
    : placeOf(value);
}

/** `this.node = this.node.next` has no end of aliases. */
const MOST_ALIASES = 24;

/** A place and those that it may have its value from: after `this.map = map`, `this.map.canvas` is `map.canvas` too. */
export const aliasesOf = perUnit(
  (unit, start: Place): Aliases => {
    const aliases = new Map([[start.id, start]]);
    for (const place of aliases.values())
      for (const outer of placesAround(place))
        for (const value of outer === THIS ? [] : valuesAt(unit, outer)) {
          const alias = place.keys.slice(outer.keys.length).reduce(placeUnder, placeOfValue(value));
          if (aliases.size < MOST_ALIASES && !aliases.has(alias.id)) aliases.set(alias.id, alias);
        }
    return aliases;
  },
  new Map(),
  ({ id }) => id,
);

export function overlap(a: Aliases, b: Aliases): boolean {
  for (const id of a.keys()) if (b.has(id)) return true;
  return false;
}

/** Whether something is another thing, or a part of it. */
export function liesWithin(part: Aliases, whole: Aliases): boolean {
  for (const place of part.values()) if (placesAround(place).some(({ id }) => whole.has(id))) return true;
  return false;
}

/** What a constant stands for, or a field that is given one value in all. */
export function settledValueOf(unit: Unit, node: Node): Node {
  const value = definitionOf(node);
  const place = value.type === 'MemberExpression' ? placeOf(value) : undefined;
  const values = place?.root === 'this' ? valuesAt(unit, place) : [];
  return values.length === 1 ? definitionOf(values[0]!) : value;
}
