import { memberOfThis } from '../../analysis/classes/bean.js';
import { findMembers } from '../../analysis/classes/inheritance.js';
import { thisKey } from '../../analysis/syntax/access-path.js';
import { contains, isFunction, parameterTarget, unwrap, type Node } from '../../analysis/syntax/ast.js';
import type { Call } from '../../analysis/syntax/ast.js';
import { bindingOf, functionOf, originOf, reassignmentsOf } from '../../analysis/syntax/bindings.js';
import { definitionOf } from '../../analysis/syntax/declarations.js';
import { resultsOf } from '../../analysis/syntax/node-index.js';

/** The argument that a call gives back as it is, as a function that checks for `null` does. */
function argumentReturnedBy(call: Call): Node | undefined {
  if (call.arguments.length === 0) return undefined;
  const method = thisKey(call.callee);
  const user = method === undefined ? undefined : memberOfThis(call);
  const callee = user
    ? findMembers(user.bean, method!, user.static)[0]?.body
    : (functionOf(call.callee) ?? definitionOf(call.callee));
  if (!isFunction(callee) || callee.async || callee.generator) return undefined;
  const returned = resultsOf(callee).map(bindingOf);
  const [binding] = returned;
  if (!binding || returned.some((other) => other !== binding) || reassignmentsOf(binding).length > 0) return undefined;
  const at = callee.params.findIndex(
    (parameter) => parameter.type !== 'RestElement' && parameterTarget(parameter) === binding.identifier,
  );
  return call.arguments[at];
}

/**
 * The expressions whose very object an expression may be: through `??`, conditions, functions that return their
 * argument, and the constants and default values declared in `scope`.
 */
export function sourcesOf(expression: Node, scope: Node, seen = new Set<Node>()): Node[] {
  const node = unwrap(expression);
  if (seen.has(node)) return [];
  seen.add(node);
  const from = (...inner: Node[]): Node[] => inner.flatMap((each) => sourcesOf(each, scope, seen));
  switch (node.type) {
    case 'LogicalExpression':
      return node.operator === '&&' ? from(node.right) : from(node.left, node.right);
    case 'ConditionalExpression':
      return from(node.consequent, node.alternate);
    case 'AssignmentExpression':
      return node.operator === '=' ? from(node.right) : [node];
    case 'CallExpression': {
      const argument = argumentReturnedBy(node);
      return argument ? from(argument) : [node];
    }
    case 'Identifier': {
      const binding = bindingOf(node);
      if (!binding || !contains(scope, binding.identifier)) return [node];
      const origin = originOf(binding);
      if (origin?.keys.length === 0) return from(origin.source);
      const holder = binding.identifier.parent;
      const assigned = reassignmentsOf(binding).flatMap(({ parent, range }) =>
        parent?.type === 'AssignmentExpression' && parent.range[1] <= node.range[0] && range[0] === parent.range[0]
          ? parent.right
          : [],
      );
      // A variable that has been assigned is taken to hold what it was assigned last.
      if (assigned.length > 0) return from(assigned.at(-1)!);
      return holder.type === 'AssignmentPattern' ? [node, ...from(holder.right)] : [node];
    }
    default:
      return [node];
  }
}
