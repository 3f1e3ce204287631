import { memberAround, type Bean } from '../../analysis/classes/bean.js';
import { parameterName } from '../../analysis/classes/members.js';
import { addTo, lazy } from '../../analysis/lazy.js';
import { thisKey } from '../../analysis/syntax/access-path.js';
import {
  contains,
  enclosingFunction,
  lastName,
  outermost,
  parameterTarget,
  receiverOf,
  unwrap,
} from '../../analysis/syntax/ast.js';
import type { Call, FunctionNode, Node, NodeOf } from '../../analysis/syntax/ast.js';
import { callsNamed } from '../../analysis/syntax/calls.js';
import { functionName } from '../../analysis/syntax/function-name.js';
import { nodesIn, nodesOf } from '../../analysis/syntax/node-index.js';
import type { SourceFile } from '../../analysis/syntax/source-file.js';
import { mayBeFixedLength, mayBeLength, numberAt } from './bounds.js';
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

/** `list[i + 1].name`, for a test of `i` against the length of that list. */
function usesEntryAhead(index: Node, length: Node): boolean {
  const scope = index.parent!.parent!;
  if (length.type !== 'MemberExpression' || !/^(For|While|If)Statement$/.test(scope.type)) return false;
  return nodesIn(scope, 'BinaryExpression').some(
    ({ operator, left, parent }) =>
      operator === '+' &&
      parent.type === 'MemberExpression' &&
      outermost(parent).parent!.type === 'MemberExpression' &&
      lastName(left) === lastName(index) &&
      lastName(parent.object) === lastName(length.object),
  );
}

/** `i < n` and `i >= 0` on their own are what nearly every loop tests, and they let no local index slip. */
function mayLetSlip({ operator, parent, left, right }: NodeOf<'BinaryExpression'>, operand: Node): boolean {
  const bound = unwrap(operand === left ? right : left);
  if (parent.type === 'LogicalExpression' && isComparison(parent.left) && isComparison(parent.right)) return true;
  if (isComparison(unwrap(left))) return true;
  if (lastName(bound) === 'length' && usesEntryAhead(operand, bound)) return true;
  // A cursor may be moved on after the test.
  if (parent.type === 'IfStatement' && thisKey(operand) !== undefined && lastName(bound) === 'length') return true;
  if (bound.type === 'Literal') {
    const start = parent.type === 'ForStatement' && parent.init?.type === 'VariableDeclaration' && parent.init;
    return start && start.declarations.some(({ init }) => init && lastName(init) === 'length');
  }
  return bound.type !== 'BinaryExpression' && /^(<=|>)$/.test(operator) === (operand === left);
}

/** A place where a function tests a variable, or holds it to a bound. */
interface Test {
  readonly core: Node;
  readonly bound: Node;
  /** Nothing for a clamp. */
  readonly comparison?: NodeOf<'BinaryExpression'>;
}

const testsIn = lazy((file: SourceFile): ReadonlyMap<FunctionNode, readonly Test[]> => {
  const byFunction = new Map<FunctionNode, Test[]>();
  const note = (operand: Node, bound: Node, comparison?: Test['comparison']): void => {
    const core = coreOf(operand);
    const fn = core && enclosingFunction(core);
    if (fn && (parameterSpelled(fn, spelling(core)) ?? (comparison && mayLetSlip(comparison, operand))))
      addTo(byFunction, fn, { core, bound, comparison });
  };
  for (const node of nodesOf(file, 'BinaryExpression')) {
    if (!isComparison(node)) continue;
    note(node.left, node.right, node);
    note(node.right, node.left, node);
  }
  for (const { arguments: args } of callsNamed(file, CLAMPS))
    for (const argument of args) for (const bound of args) if (bound !== argument) note(argument, bound);
  return byFunction;
});

const CLAMPS = ['min', 'max', 'clamp'];

/** Whether a test can be one end of a list's bounds and be wrong. Most compare with something else, or rightly with 0. */
function mayBeFaulty({ core, bound, comparison }: Test, fn: FunctionNode): boolean {
  if (comparison && (isComparison(unwrap(comparison.left)) || isComparison(comparison.parent))) return true;
  const value = numberAt(bound);
  if (value === undefined || value > 0) {
    const name = lastName(bound);
    const isList = (node: NodeOf<'MemberExpression'>): boolean => node.computed && lastName(node.object) === name;
    if (mayBeLength(bound) || (parameterSpelled(fn, spelling(core)) && mayBeFixedLength(bound))) return true;
    return name !== undefined && nodesIn(fn, 'MemberExpression').some(isList);
  }
  if (!comparison) return value < 0;
  const admitsValue = /^(<|>=)$/.test(comparison.operator) === contains(comparison.left, core);
  const lowest = admitsValue ? value : value + 1;
  const isBehind = ({ computed, property }: NodeOf<'MemberExpression'>): boolean =>
    computed && coreOf(property) !== unwrap(property) && lastName(coreOf(property) ?? property) === lastName(core);
  const countsDown = comparison.parent.type === 'ForStatement';
  return lowest < 0 || (lowest === 0 && (countsDown || nodesIn(fn, 'MemberExpression').some(isBehind)));
}

/**
 * Outside a class, nothing relates one list to another, so a test can be wrong only about the list that it measures:
 * by letting the length through, by an offset, or by not stopping the index.
 */
function mayBeFaultyAlone({ core, bound, comparison }: Test, fn: FunctionNode): boolean {
  const name = lastName(core);
  const positions = [
    ...nodesIn(fn, 'MemberExpression').flatMap(({ computed, property }) => (computed ? property : [])),
    ...nodesIn(fn, 'CallExpression').flatMap(({ callee, arguments: [at] }) =>
      at && /^(splice|at|item)$/.test(lastName(callee) ?? '') ? at : [],
    ),
  ].filter((position) => lastName(coreOf(position) ?? position) === name);
  if (!comparison || positions.length === 0) return positions.length > 0;
  const operand = contains(comparison.left, core) ? comparison.left : comparison.right;
  const isExclusive = /^(<|>=)$/.test(comparison.operator) === (operand === comparison.left);
  const isPlain =
    isExclusive && unwrap(operand) === core && lastName(bound) === 'length' && !isComparison(comparison.parent);
  const makesError = nodesIn(fn, 'NewExpression').some(({ parent }) => parent.type === 'ExpressionStatement');
  return !isPlain || makesError || positions.some((position) => lastName(position) !== name);
}

/** The names of the functions that may hold a parameter to the bounds of a list, themselves or through another. */
const checksIn = lazy((file: SourceFile): ReadonlySet<string> => {
  const names = new Set<string>();
  const note = (fn: FunctionNode | undefined): unknown => names.add((fn && functionName(fn)) ?? 'constructor');
  for (const [fn, tests] of testsIn(file)) {
    const isParameter = (node: Node): boolean => node.type === 'Identifier' && !!parameterSpelled(fn, node.name);
    const isCheck = (test: Test): boolean => {
      const given = coreOf(test.bound);
      if (!isParameter(test.core) || (test.comparison && test.comparison.parent.type === 'ForStatement')) return false;
      // A bound may be passed in, as in `checkIndex(index, length)`.
      const isGiven = given?.type === 'Identifier' && isParameter(given) && fn.range[1] - fn.range[0] < LONGEST_CHECK;
      return isGiven || mayBeFaulty(test, fn);
    };
    if (tests.some(isCheck)) note(fn);
  }
  for (const name of names)
    for (const call of name === 'constructor' ? [] : callsNamed(file, [name])) {
      const fn = enclosingFunction(call);
      if (fn && fn.range[1] - fn.range[0] < LONGEST_CHECK && parametersAmong(call, fn).length > 0) note(fn);
    }
  return names;
});

/** In characters. A longer function does more than check what it is given. */
const LONGEST_CHECK = 600;

function parametersAmong(call: Call, fn: FunctionNode): Node[] {
  return call.arguments.filter((argument) => argument.type === 'Identifier' && parameterSpelled(fn, argument.name));
}

function mayBeFollowed(call: Call): boolean {
  const receiver = receiverOf(call)?.type ?? 'Super';
  return (
    /^(ThisExpression|Super)$/.test(receiver) ||
    /assert|check|valid|range|bound|index/i.test(lastName(call.callee) ?? '')
  );
}

/** The spellings of what a function indexes by, or hands to a helper that may. */
function positionsIn(fn: FunctionNode, bean: Bean | undefined): { indexing: Set<string>; handedOn: Set<string> } {
  const [indexing, handedOn] = [new Set<string>(), new Set<string>()];
  const note = (position: Node): void => {
    const core = coreOf(position);
    if (core && enclosingFunction(core) === fn) indexing.add(spelling(core));
  };
  for (const { computed, property } of nodesIn(fn, 'MemberExpression')) if (computed) note(property);
  for (const call of nodesIn(fn, 'CallExpression')) {
    const name = lastName(call.callee) ?? '';
    if ((name === 'splice' || name === 'at' || name === 'item') && call.arguments[0]) note(call.arguments[0]);
    const passed = parametersAmong(call, fn);
    if (passed.length === 0) continue;
    // The result of a clamp or of a check may be what is indexed by.
    const holder = outermost(call).parent!;
    const isPosition = CLAMPS.includes(name) || (holder.type === 'MemberExpression' && holder.computed);
    for (const argument of isPosition || mayBeFollowed(call) ? passed : [])
      (isPosition ? indexing : handedOn).add(spelling(argument));
  }
  for (const { left, right } of nodesIn(fn, 'AssignmentExpression')) {
    const key = right.type === 'Identifier' ? thisKey(left) : undefined;
    if (key === undefined) continue;
    const isKept = (): boolean => !!parameterSpelled(fn, spelling(right)) && !!bean && trustingLookUpsOf(bean).has(key);
    if (indexing.has(`this.${key}`) || isKept()) indexing.add(spelling(right));
  }
  return { indexing, handedOn };
}

/**
 * The variables that are worth a trial: those that are tested against what may be a bound, or handed to what
 * may be a check, in a function that goes on to index by them. It looks at spelling only, as most functions have none.
 */
export const subjectsIn = lazy((file: SourceFile): readonly Subject[] => {
  const [tested, passed] = [new Map<FunctionNode, Node[]>(), new Map<FunctionNode, Node[]>()];
  for (const [fn, tests] of testsIn(file))
    for (const test of tests)
      if ((memberAround(fn) ?? mayBeFaultyAlone(test, fn)) && mayBeFaulty(test, fn)) addTo(tested, fn, test.core);
  // With typed linting, a check may be in any file.
  for (const call of file.project ? nodesOf(file, 'CallExpression') : callsNamed(file, [...checksIn(file)])) {
    const fn = mayBeFollowed(call) ? enclosingFunction(call) : undefined;
    for (const argument of fn ? parametersAmong(call, fn) : []) addTo(passed, fn!, argument);
  }

  const subjects: Subject[] = [];
  for (const fn of new Set([...tested.keys(), ...passed.keys()])) {
    const { indexing, handedOn } = positionsIn(fn, memberAround(fn)?.bean);
    const wanted = [
      ...(tested.get(fn) ?? []).filter((core) => indexing.has(spelling(core)) || handedOn.has(spelling(core))),
      ...(passed.get(fn) ?? []).filter((core) => indexing.has(spelling(core))),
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
