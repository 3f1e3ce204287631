import { lazy } from '../../../analysis/lazy.js';
import {
  keyName,
  lastName,
  outermost,
  parameterTarget,
  receiverOf,
  unwrap,
  type Call,
  type FunctionNode,
  type Node,
} from '../../../analysis/syntax/ast.js';
import { bindingOf, originOf, readsOf, reassignmentsOf, type Binding } from '../../../analysis/syntax/bindings.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';

/** Whether an expression makes a collection with nothing in it. */
function isEmptyCollection(node: Node): boolean {
  const value = unwrap(node);
  return (
    (value.type === 'ArrayExpression' && value.elements.length === 0) ||
    (value.type === 'NewExpression' && value.arguments.length === 0)
  );
}

/** Every expression that a variable is given. */
function valuesOf(binding: Binding): Node[] {
  const { declaration } = binding;
  const initial =
    declaration.type === 'VariableDeclarator' && declaration.id === binding.identifier ? declaration.init : null;
  const later = reassignmentsOf(binding).map(({ parent }) =>
    parent?.type === 'AssignmentExpression' ? parent.right : parent!,
  );
  return initial ? [initial, ...later] : later;
}

/**
 * A name for the collection that an expression is, itself and not a copy: `this.listeners`, or `this.byType[]`
 * for any one of the lists in a record or a map.
 */
export function storeOf(node: Node, depth = 0): string | undefined {
  if (depth > 8) return undefined;
  const inner = unwrap(node);
  const within = (object: Node | undefined, step: string): string | undefined => {
    const store = object && storeOf(object, depth + 1);
    return store && store + step;
  };
  switch (inner.type) {
    case 'ThisExpression':
      return 'this';
    case 'MemberExpression': {
      const key = keyName(inner.property, inner.computed);
      return within(inner.object, key === undefined ? '[]' : `.${key}`);
    }
    case 'CallExpression':
      return lastName(inner.callee) === 'get' && inner.arguments.length === 1
        ? within(receiverOf(inner), '[]')
        : undefined;
    case 'LogicalExpression':
      return within(inner.operator === '&&' ? inner.right : inner.left, '');
    case 'AssignmentExpression':
      return inner.left.type === 'Identifier' ? within(inner.right, '') : within(inner.left, '');
    case 'Identifier': {
      const binding = bindingOf(inner);
      if (binding?.kind === 'class') return 'this';
      if (binding?.kind !== 'variable') return undefined;
      const origin = originOf(binding);
      if (origin && origin.keys.length > 0) return within(origin.source, origin.keys.map((key) => `.${key}`).join(''));
      const values = valuesOf(binding);
      const stores = new Set(
        values.filter((value) => !isEmptyCollection(value)).map((value) => storeOf(value, depth + 1)),
      );
      if (stores.size === 1 && !stores.has(undefined)) return [...stores][0];
      // A variable that starts empty is a collection of its own, as in a module or a closure.
      return values[0] && isEmptyCollection(values[0]) ? `${binding.name}@${binding.identifier.range[0]}` : undefined;
    }
    default:
      return undefined;
  }
}

/** Where an adder puts its listener. */
export interface Keeping {
  /** The call that adds it, or the assignment. */
  readonly node: Node;
  /** The collection or the slot, as written. */
  readonly place: Node;
  readonly store: string;
  readonly kind: 'array' | 'set' | 'slot';
  readonly parameter: Binding;
  /** The listener itself, an object that holds it, or a new function around it. */
  readonly entry: 'listener' | 'record' | 'wrapper';
}

export function parameterBindings(fn: FunctionNode): Binding[] {
  return fn.params.flatMap((parameter) => bindingOf(parameterTarget(parameter)) ?? []);
}

export function mentions(node: Node, binding: Binding): boolean {
  return readsOf(binding).some(({ range }) => range[0] >= node.range[0] && range[1] <= node.range[1]);
}

function entryKind(value: Node, parameter: Binding): Keeping['entry'] | undefined {
  const binding = bindingOf(value);
  if (binding === parameter) return 'listener';
  const origin = binding && originOf(binding);
  const made = unwrap(origin?.source ?? value);
  if (!mentions(made, parameter)) return undefined;
  const wraps =
    made.type.endsWith('FunctionExpression') || (made.type === 'CallExpression' && lastName(made.callee) === 'bind');
  return wraps ? 'wrapper' : 'record';
}

/** The entries that `list = [...list, entry]` or `list = list.concat(entry)` adds. */
function appendedBy(value: Node): readonly Node[] | undefined {
  if (value.type === 'ArrayExpression')
    return value.elements.flatMap((item) => (item && item.type !== 'SpreadElement' ? item : []));
  return value.type === 'CallExpression' && lastName(value.callee) === 'concat' ? value.arguments : undefined;
}

export function methodCallsIn(fn: Node, ...names: string[]): { call: Call; name: string; receiver: Node }[] {
  return nodesIn(fn, 'CallExpression').flatMap((call) => {
    const name = lastName(call.callee);
    const receiver = name !== undefined && names.includes(name) ? receiverOf(call) : undefined;
    return receiver ? { call, name: name!, receiver } : [];
  });
}

/** The places where a function keeps one of its parameters. */
export const keepingsIn = lazy((fn: FunctionNode): readonly Keeping[] => {
  const keepings: Keeping[] = [];
  const consider = (node: Node, place: Node, kind: Keeping['kind'], values: readonly Node[]): void => {
    const store = storeOf(place);
    for (const parameter of store ? parameterBindings(fn) : []) {
      const entry = values.map((value) => entryKind(value, parameter)).find(Boolean);
      if (entry) keepings.push({ node, place, store: store!, kind, parameter, entry });
    }
  };
  for (const { call, name, receiver } of methodCallsIn(fn, 'push', 'unshift', 'add'))
    consider(call, receiver, name === 'add' ? 'set' : 'array', call.arguments);
  for (const assignment of nodesIn(fn, 'AssignmentExpression')) {
    const appended = appendedBy(unwrap(assignment.right));
    if (assignment.operator === '=')
      consider(assignment, assignment.left, appended ? 'array' : 'slot', appended ?? [assignment.right]);
  }
  return keepings;
});

/** Whether nothing is done with the value of an expression. */
export function isDiscarded(node: Node): boolean {
  const outer = outermost(node);
  const parent = outer.parent!;
  if (parent.type === 'LogicalExpression') return parent.right === outer && isDiscarded(parent);
  return parent.type === 'ExpressionStatement' || (parent.type === 'UnaryExpression' && parent.operator === 'void');
}
