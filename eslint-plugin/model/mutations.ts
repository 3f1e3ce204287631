import { isCallKey, type Place } from '../analysis/flow/places.js';
import { writesIn } from '../analysis/flow/values.js';
import { lazy } from '../analysis/lazy.js';
import { isFunction, lastName, outermost, receiverOf, unwrap } from '../analysis/syntax/ast.js';
import type { Call, FunctionNode, Node } from '../analysis/syntax/ast.js';
import { bindingOf, isGlobal, isImportedFrom, reassignmentsOf } from '../analysis/syntax/bindings.js';
import { definitionOf } from '../analysis/syntax/declarations.js';
import { nodesIn } from '../analysis/syntax/node-index.js';

/** A change that is made to an object in place. */
export interface Mutation {
  readonly node: Node;
  /** The expression for the object that changes. */
  readonly object: Node;
  /** The method that changes it; none for an assignment, a `delete` or a merge. */
  readonly method?: string;
}

/** Stands in a path for a key that is worked out at run time. */
export const ANY_KEY = '*';

/** The keys that lead from `this` to a place. Nothing for a place elsewhere, or behind a call. */
export function fieldPathOf({ root, keys }: Place): string[] | undefined {
  return root === 'this' && !keys.some(isCallKey)
    ? keys.map((key) => (typeof key === 'string' ? key : ANY_KEY))
    : undefined;
}

function isFromLodash(node: Node): boolean {
  return isImportedFrom(node, /^(lodash|underscore)(?!\/fp)/);
}

/** `target[key] = …`, where `target` is a function's first parameter. */
const fillsFirstParameter = lazy((fn: FunctionNode): boolean => {
  const target = fn.params[0] && bindingOf(fn.params[0]);
  if (!target || reassignmentsOf(target).length > 0) return false;
  return nodesIn(fn, 'AssignmentExpression').some(
    ({ left }) => left.type === 'MemberExpression' && left.computed && bindingOf(left.object) === target,
  );
});

/** Whether a function's name may be that of one that merges. */
export function mayMerge(name: string): boolean {
  return /[aA]ssign|[eE]xtend|[mM]erge|[mM]ixin|[dD]efaults/.test(name);
}

/** The argument that a call copies the later ones into. A `true` before it asks for a deep merge. */
export function mergeTargetOf(call: Call): Node | undefined {
  const [first] = call.arguments;
  const at = first?.type === 'Literal' && first.value === true ? 1 : 0;
  return call.arguments.length > at + 1 && isMerge(call) ? call.arguments[at] : undefined;
}

/** `Object.assign`, its like in lodash and jQuery, or one in sight. */
function isMerge(call: Call): boolean {
  const name = lastName(call.callee) ?? '';
  if (!mayMerge(name)) return false;
  const definition = definitionOf(call.callee);
  if (isFunction(definition)) return fillsFirstParameter(definition);
  if (!/^(assign|assignIn|extend|merge|defaults|defaultsDeep)$/.test(name)) return false;
  const receiver = receiverOf(call);
  if (!receiver) return isFromLodash(call.callee);
  return isGlobal(receiver, 'Object') || /^(_|\$|jQuery)$/.test(lastName(receiver) ?? '') || isFromLodash(receiver);
}

export const ARRAY_MUTATORS = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/;
const OTHER_MUTATORS = /^(add|delete|clear|copy|copyFrom|set(\p{Lu}.*)?)$/u;

function mutationBy(call: Call): Mutation | [] {
  const target = mergeTargetOf(call);
  if (target) return { node: call, object: target };
  const [object, method = ''] = [receiverOf(call), lastName(call.callee)];
  // A persistent collection has `set` and `add` too, and is of no use unless their result is kept.
  const mutates =
    ARRAY_MUTATORS.test(method) ||
    (OTHER_MUTATORS.test(method) && !/^(Assignment|Variable)/.test(outermost(call).parent!.type));
  return object && mutates ? { node: call, object, method } : [];
}

/** Every change in place at or under a node. */
export const mutationsIn = lazy((root: Node): readonly Mutation[] => {
  const writes = writesIn(root).flatMap(({ at, target }) => {
    const access = unwrap(target);
    return access.type === 'MemberExpression' ? { node: at, object: access.object } : [];
  });
  return [...writes, ...nodesIn(root, 'CallExpression').flatMap(mutationBy)].sort(
    (a, b) => a.node.range[0] - b.node.range[0],
  );
});
