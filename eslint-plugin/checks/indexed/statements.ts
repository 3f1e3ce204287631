import { searchBehind } from '../../analysis/flow/found-index.js';
import { exits } from '../../analysis/flow/guards.js';
import { lazy } from '../../analysis/lazy.js';
import { unwrap, type FunctionNode, type Node, type NodeOf } from '../../analysis/syntax/ast.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { assign, branch, equality, evaluate, rejoin } from './expressions.js';
import { catchJumps, change, jump, limit, probe, setVariable, variableAt, type Machine } from './machine.js';
import { derived, eitherState, known, numberIn, UNKNOWN_VALUE, type State, type Variable } from './run.js';

type Loop = NodeOf<'ForStatement' | 'ForInStatement' | 'ForOfStatement' | 'WhileStatement' | 'DoWhileStatement'>;

/** The variables that a loop changes, each with its step: 1, -1, or 0 where it does not simply count. */
const stepsIn = lazy((loop: Loop): ReadonlyMap<Variable, number> => {
  const steps = new Map<Variable, number>();
  const note = (target: Node, step: number): void => {
    const variable =
      loop.type === 'ForStatement' && target.parent === loop.init ? undefined : variableAt(unwrap(target));
    if (variable) steps.set(variable, (steps.get(variable) ?? step) === step ? step : 0);
  };
  for (const { argument, operator } of nodesIn(loop, 'UpdateExpression')) note(argument, operator === '++' ? 1 : -1);
  for (const { left, operator, right } of nodesIn(loop, 'AssignmentExpression')) {
    const byOne = right.type === 'Literal' && right.value === 1;
    note(left, byOne && operator === '+=' ? 1 : byOne && operator === '-=' ? -1 : 0);
  }
  return steps;
});

/** Lets the subject stand at the run's index, if counting from where it starts can get it there. */
function countToProbe(machine: Machine, loop: Loop, step: number): void {
  const start = machine.state?.variables.get(machine.subject) ?? UNKNOWN_VALUE;
  const first = numberIn(start);
  if (start.indexed) return;
  if (first === undefined || step === 0) return setVariable(machine, machine.subject, derived(start));
  const init = loop.type === 'ForStatement' && loop.init?.type === 'VariableDeclaration' ? loop.init : undefined;
  const bound = init?.declarations.find(({ id }) => variableAt(id) === machine.subject)?.init;
  if (bound && step < 0) limit(machine, bound, probe(machine), [bound, start], true);
  if ((machine.run.index - first) * step < 0) machine.state = undefined;
  else setVariable(machine, machine.subject, probe(machine));
}

/** One turn of a loop stands for all: what the loop changes is unknown in it, except for the subject. */
function executeLoop(machine: Machine, loop: Loop): void {
  if (loop.type === 'ForStatement' && loop.init) execute(machine, loop.init);
  if ('right' in loop) evaluate(machine, loop.right);
  const steps = stepsIn(loop);
  const forget = (variable: Variable): void => {
    const value = machine.state?.variables.get(variable);
    if (value) setVariable(machine, variable, { indexed: value.indexed });
  };
  for (const variable of steps.keys()) if (variable !== machine.subject) forget(variable);
  const before = machine.state;
  if (!before) return;
  if (steps.has(machine.subject)) countToProbe(machine, loop, steps.get(machine.subject)!);

  const from = machine.jumps.length;
  let skipped = 'right' in loop ? before : undefined;
  if ('test' in loop && loop.test && loop.type !== 'DoWhileStatement')
    [machine.state, skipped] = branch(machine, loop.test);
  execute(machine, loop.body);
  const ends = [skipped, ...catchJumps(machine, from, 'break', 'continue').map(({ state }) => state)];
  machine.state = ends.reduce(eitherState, machine.state);
  change(machine, { doubted: before.doubted });
  for (const variable of steps.keys()) forget(variable);
}

function executeIf(machine: Machine, { test, consequent, alternate }: NodeOf<'IfStatement'>, before: State): void {
  const [yes, no, { miss }] = branch(machine, test);
  const arm = (state: State | undefined, statement: Node | null): State | undefined => {
    machine.state = state;
    // An arm that is there for the missing element deals with it.
    if (state && miss && (exits(statement) || statement === alternate) && statement)
      change(machine, { misses: state.misses.filter((other) => other !== miss) });
    if (statement) execute(machine, statement);
    return machine.state;
  };
  rejoin(machine, before, arm(yes, consequent), arm(no, alternate));
}

function executeSwitch(machine: Machine, { discriminant, cases }: NodeOf<'SwitchStatement'>): void {
  const value = evaluate(machine, discriminant);
  const matches = cases.map(({ test }) => test && equality(machine, value, evaluate(machine, test)).known);
  const entry = value.indexed && !value.known && machine.state ? { ...machine.state, doubted: true } : machine.state;
  const hit = matches.findIndex((match) => match?.value);
  const from = machine.jumps.length;
  machine.state = undefined;
  cases.forEach(({ test, consequent }, at) => {
    const enters = hit >= 0 ? at === hit : !test || !matches[at];
    if (enters) machine.state = eitherState(machine.state, entry);
    for (const statement of consequent) execute(machine, statement);
  });
  const passed = hit < 0 && cases.every(({ test }) => test) ? entry : undefined;
  const ends = [passed, ...catchJumps(machine, from, 'break').map(({ state }) => state)];
  machine.state = ends.reduce(eitherState, machine.state);
}

function executeTry(machine: Machine, { block, handler, finalizer }: NodeOf<'TryStatement'>, before: State): void {
  const from = machine.jumps.length;
  execute(machine, block);
  if (handler) {
    const tried = machine.state;
    const thrown = catchJumps(machine, from, 'throw');
    const rethrows = nodesIn(handler, 'ThrowStatement').length > 0;
    if (rethrows) machine.jumps.push(...thrown);
    machine.state = before;
    execute(machine, handler.body);
    machine.state = eitherState(tried, machine.state);
  }
  if (finalizer) execute(machine, finalizer);
}

function declare(machine: Machine, { id, init }: NodeOf<'VariableDeclarator'>): void {
  const value = init ? evaluate(machine, init) : UNKNOWN_VALUE;
  // A local index can be anything, unless it is a known number or was found in a list.
  const isFree = init && !value.known && !searchBehind(init);
  assign(machine, id, isFree && variableAt(id) === machine.subject ? probe(machine) : value);
}

function execute(machine: Machine, node: Node): void {
  const { state } = machine;
  if (!state) return;
  switch (node.type) {
    case 'BlockStatement':
      return node.body.forEach((statement) => execute(machine, statement));
    case 'VariableDeclaration':
      return node.declarations.forEach((declarator) => declare(machine, declarator));
    case 'IfStatement':
      return executeIf(machine, node, state);
    case 'SwitchStatement':
      return executeSwitch(machine, node);
    case 'TryStatement':
      return executeTry(machine, node, state);
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return executeLoop(machine, node);
    case 'LabeledStatement':
      return execute(machine, node.body);
    case 'ReturnStatement':
      return jump(machine, 'return', node, node.argument ? evaluate(machine, node.argument) : known(undefined));
    case 'ThrowStatement':
      return jump(machine, 'throw', node);
    case 'BreakStatement':
    case 'ContinueStatement':
      // Where a label leads is not followed, so nothing is claimed of that path.
      if (node.label) machine.state = undefined;
      return jump(machine, node.type === 'BreakStatement' ? 'break' : 'continue', node);
    case 'ExpressionStatement':
      return void evaluate(machine, node.expression);
    default:
      if (node.type.endsWith('Expression')) evaluate(machine, node);
  }
}

/** Runs a function's body until every path has returned or thrown. */
export function executeBody(machine: Machine, { body }: FunctionNode): void {
  if (body.type !== 'BlockStatement') return jump(machine, 'return', body, evaluate(machine, body));
  execute(machine, body);
  jump(machine, 'return', body, known(undefined));
}
