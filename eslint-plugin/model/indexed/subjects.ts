import { memberAround, type Bean } from '../bean.js';
import { addTo, lazy } from '../lazy.js';
import { parameterName } from '../members.js';
import { thisKey } from '../syntax/access-path.js';
import { enclosingFunction, lastName, outermost, parameterTarget, receiverOf, unwrap } from '../syntax/ast.js';
import type { FunctionNode, Node, NodeOf } from '../syntax/ast.js';
import { nodesIn } from '../syntax/node-index.js';
import { isComparison } from './expressions.js';
import { trustingLookUpsOf } from './kept-index.js';
import { variableAt } from './machine.js';
import type { Variable } from './run.js';

/** A variable that may be a guarded index in a function. */
export interface Subject {
  readonly fn: FunctionNode;
  readonly variable: Variable;
}

/** The variable in `index`, `index - 1`, `index++` or `this.cursor`. */
function coreOf(expression: Node): Node | undefined {
  const node = unwrap(expression);
  if (node.type === 'UpdateExpression') return coreOf(node.argument);
  if (node.type === 'BinaryExpression')
    return /^[+-]$/.test(node.operator) && node.right.type === 'Literal' ? coreOf(node.left) : undefined;
  return node.type === 'Identifier' || thisKey(node) !== undefined ? node : undefined;
}

function spelling(core: Node): string {
  return core.type === 'Identifier' ? core.name : `this.${thisKey(core)}`;
}

function parameterSpelled(fn: FunctionNode, name: string): Node | undefined {
  return fn.params.find((parameter) => parameterName(parameter) === name);
}

/** `i < n` and `i >= 0` on their own are what nearly every loop tests, and they let no local index slip. */
function mayLetSlip({ operator, parent, left, right }: NodeOf<'BinaryExpression'>, operand: Node): boolean {
  const bound = unwrap(operand === left ? right : left);
  if (parent.type === 'LogicalExpression' && isComparison(parent.left) && isComparison(parent.right)) return true;
  if (isComparison(unwrap(left))) return true;
  // A cursor may be moved on after the test.
  if (parent.type === 'IfStatement' && thisKey(operand) !== undefined && lastName(bound) === 'length') return true;
  if (bound.type === 'Literal') {
    const start = parent.type === 'ForStatement' && parent.init?.type === 'VariableDeclaration' && parent.init;
    return start && start.declarations.some(({ init }) => init && lastName(init) === 'length');
  }
  return bound.type !== 'BinaryExpression' && /^(<=|>)$/.test(operator) === (operand === left);
}

/**
 * The variables of a bean that are worth a trial: those that are compared with something, or handed to what may
 * be a check, in a function that goes on to index by them. It looks at spelling only, as most functions have none.
 */
export const subjectsOf = lazy((bean: Bean): readonly Subject[] => {
  const { body } = bean.node;
  const compared = new Map<FunctionNode, Node[]>();
  const passed = new Map<FunctionNode, Node[]>();
  for (const comparison of nodesIn(body, 'BinaryExpression')) {
    const fn = isComparison(comparison) ? enclosingFunction(comparison) : undefined;
    for (const operand of fn ? [comparison.left, comparison.right] : []) {
      const core = coreOf(operand);
      if (core && (parameterSpelled(fn!, spelling(core)) ?? mayLetSlip(comparison, operand)))
        addTo(compared, fn!, core);
    }
  }
  const positions = new Map<FunctionNode, Node[]>();
  const notePosition = (position: Node): void => {
    const core = coreOf(position);
    const fn = core && enclosingFunction(core);
    if (fn) addTo(positions, fn, core);
  };
  for (const { computed, property } of nodesIn(body, 'MemberExpression')) if (computed) notePosition(property);
  for (const call of nodesIn(body, 'CallExpression')) {
    const name = lastName(call.callee) ?? '';
    if (/^(splice|at|item)$/.test(name) && call.arguments[0]) notePosition(call.arguments[0]);
    const mayCheck = /^(this|super)$/i.test(receiverOf(call)?.type.replace('Expression', '') ?? 'this');
    const isClamp = name === 'min' || name === 'max' || name === 'clamp';
    if (!mayCheck && !isClamp && !/assert|check|valid|range|bound|index/i.test(name)) continue;
    const fn = enclosingFunction(call);
    for (const argument of fn ? call.arguments : []) {
      if (argument.type !== 'Identifier' || !parameterSpelled(fn!, argument.name)) continue;
      addTo(passed, fn!, argument);
      // The result of a clamp or of a check may be what is indexed by.
      const holder = outermost(call).parent!;
      if (isClamp || (holder.type === 'MemberExpression' && holder.computed)) addTo(positions, fn!, argument);
    }
  }
  for (const { left, right } of compared.size > 0 ? nodesIn(body, 'AssignmentExpression') : []) {
    const fn = right.type === 'Identifier' && thisKey(left) !== undefined ? enclosingFunction(left) : undefined;
    if (!fn || !compared.get(fn)?.some((core) => spelling(core) === spelling(right))) continue;
    const isLookedUp = positions.get(fn)?.some((core) => thisKey(core) === thisKey(left));
    if (isLookedUp || (parameterSpelled(fn, spelling(right)) && trustingLookUpsOf(bean).has(thisKey(left))))
      addTo(positions, fn, right);
  }

  const subjects: Subject[] = [];
  for (const fn of new Set([...compared.keys(), ...passed.keys()])) {
    if (memberAround(fn)?.bean !== bean) continue;
    const [indexing, handedOn] = [positions, passed].map((cores) => new Set(cores.get(fn)?.map(spelling)));
    const wanted = [
      ...(compared.get(fn) ?? []).filter((core) => indexing!.has(spelling(core)) || handedOn!.has(spelling(core))),
      ...(passed.get(fn) ?? []).filter((core) => indexing!.has(spelling(core))),
    ];
    for (const variable of new Set(wanted.map(variableAt))) if (variable) subjects.push({ fn, variable });
  }
  return subjects;
});

/** Whether the subject is what callers pass, as against a local variable or a field. */
export function isParameter({ fn, variable }: Subject): boolean {
  return (
    typeof variable === 'object' && fn.params.some((parameter) => parameterTarget(parameter) === variable.identifier)
  );
}
