import { parametersOf } from '../classes/members.js';
import { alternativesOf } from '../syntax/alternatives.js';
import { contains, isFunction, parameterTarget, unwrap, type Call, type Node } from '../syntax/ast.js';
import { bindingOf, reassignmentsOf } from '../syntax/bindings.js';
import { definitionOf } from '../syntax/declarations.js';
import { resultsOf } from '../syntax/node-index.js';
import { argumentsOf, calleeOf } from './calls.js';
import { placeOfBinding } from './places.js';
import type { Unit } from './unit.js';
import { assignmentsTo } from './values.js';

/** The argument that a call gives back as it is, as a function that checks for `null` does. */
function argumentReturnedBy(unit: Unit, call: Call): Node | undefined {
  const callee = call.arguments.length > 0 ? (calleeOf(unit, call) ?? definitionOf(call.callee)) : undefined;
  if (!isFunction(callee) || callee.async || callee.generator) return undefined;
  const [binding, other] = new Set(resultsOf(callee).map(bindingOf));
  if (
    !binding ||
    other ||
    resultsOf(callee).some((result) => !bindingOf(result)) ||
    reassignmentsOf(binding).length > 0
  )
    return undefined;
  const at = parametersOf(callee).findIndex(
    (parameter) => parameter.type !== 'RestElement' && parameterTarget(parameter) === binding.identifier,
  );
  return argumentsOf(call)[at];
}

/**
 * The expressions whose very object an expression may be: through `??`, conditions, functions that return their
 * argument, and the variables and default values declared in `scope`. A variable holds what it was assigned last.
 */
export function sourcesOf(unit: Unit, expression: Node, scope: Node, seen = new Set<Node>()): Node[] {
  const node = unwrap(expression);
  if (seen.has(node)) return [];
  seen.add(node);
  const from = (inner: Node): Node[] => sourcesOf(unit, inner, scope, seen);
  if (node.type === 'AssignmentExpression') return node.operator === '=' ? from(node.right) : [node];
  if (node.type === 'LogicalExpression' || node.type === 'ConditionalExpression')
    return alternativesOf(node).flatMap(from);
  const binding = bindingOf(node);
  const inner =
    node.type === 'CallExpression'
      ? argumentReturnedBy(unit, node)
      : binding && contains(scope, binding.identifier)
        ? assignmentsTo(unit, placeOfBinding(binding)).findLast(({ at }) => at.range[1] <= node.range[0])?.value
        : undefined;
  if (inner) return from(inner);
  const holder = binding && contains(scope, binding.identifier) ? binding.identifier.parent : undefined;
  return holder?.type === 'AssignmentPattern' ? [node, ...from(holder.right)] : [node];
}
