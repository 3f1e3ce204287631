import { lazy } from '../lazy.js';
import { contains, enclosingFunction, isFunction, type Node, type NodeOf } from '../syntax/ast.js';
import { nodesIn } from '../syntax/node-index.js';

/** A condition that must have a certain truth for some code to run. */
export interface Guard {
  readonly test: Node;
  readonly passesWhen: boolean;
}

function statementsOf(node: Node): readonly Node[] {
  if (node.type === 'BlockStatement' || node.type === 'Program') return node.body;
  return node.type === 'SwitchCase' ? node.consequent : [];
}

/** The statements of its own function that have surely started before a node runs, the nearest first. */
export function statementsBefore(node: Node): Node[] {
  const before: Node[] = [];
  for (let inner = node; inner.parent && !isFunction(inner); inner = inner.parent) {
    const siblings = statementsOf(inner.parent);
    for (let at = siblings.indexOf(inner) - 1; at >= 0; at--) before.push(siblings[at]!);
  }
  return before;
}

function leaves(statement: Node): boolean {
  const last = statement.type === 'BlockStatement' ? statement.body.at(-1) : statement;
  return last?.type === 'ReturnStatement' || last?.type === 'ThrowStatement';
}

/** The `if` statements of a block that leave the function, the last first. */
const exitsIn = lazy((block: Node): readonly NodeOf<'IfStatement'>[] =>
  statementsOf(block)
    .filter((statement) => statement.type === 'IfStatement')
    .filter(({ consequent }) => leaves(consequent))
    .reverse(),
);

/** The conditions on a node within its function: those around it, and the early exits before it. */
export function guardsOf(node: Node): Guard[] {
  const guards: Guard[] = [];
  for (let inner = node; inner.parent && !isFunction(inner); inner = inner.parent) {
    const outer = inner.parent;
    if ((outer.type === 'IfStatement' || outer.type === 'ConditionalExpression') && outer.test !== inner)
      guards.push({ test: outer.test, passesWhen: outer.consequent === inner });
    else if (outer.type === 'LogicalExpression' && outer.right === inner)
      guards.push({ test: outer.left, passesWhen: outer.operator === '&&' });
  }
  for (let inner = node; inner.parent && !isFunction(inner); inner = inner.parent)
    for (const { test, range } of statementsOf(inner.parent).length > 1 ? exitsIn(inner.parent) : [])
      if (range[1] <= inner.range[0]) guards.push({ test, passesWhen: false });
  return guards;
}

/** Whether a statement ends in a jump: out of its function, its loop or its turn of the loop. */
export function exits(statement: Node | null | undefined): boolean {
  if (statement?.type === 'BlockStatement') return exits(statement.body.at(-1));
  return /^(Return|Throw|Continue|Break)Statement$/.test(statement?.type ?? '');
}

/** As `guardsOf`, and the tests of the loops around a node, and of a `continue`, a `break` or an `else` that leaves. */
export function allGuardsOf(node: Node): Guard[] {
  const guards = guardsOf(node);
  for (let inner = node; inner.parent && !isFunction(inner); inner = inner.parent) {
    const outer = inner.parent;
    if ((outer.type === 'WhileStatement' || outer.type === 'ForStatement') && outer.body === inner && outer.test)
      guards.push({ test: outer.test, passesWhen: true });
  }
  for (const earlier of statementsBefore(node))
    if (
      earlier.type === 'IfStatement' &&
      !leaves(earlier.consequent) &&
      [earlier.consequent, earlier.alternate].some(exits)
    )
      guards.push({ test: earlier.test, passesWhen: !exits(earlier.consequent) });
  return guards;
}

/** Whether two nodes are on opposite sides of one test. */
export function excludeEachOther(a: Node, b: Node): boolean {
  const guards = guardsOf(a);
  return guardsOf(b).some(({ test, passesWhen }) =>
    guards.some((guard) => guard.test === test && guard.passesWhen !== passesWhen),
  );
}

/** Whether `later` runs whenever `earlier` has, in the same call of their function. */
export function alwaysFollows(earlier: Node, later: Node): boolean {
  if (enclosingFunction(earlier) !== enclosingFunction(later) || earlier.range[1] > later.range[0]) return false;
  let last = later;
  for (; !contains(last.parent!, earlier); last = last.parent!)
    if (!/^(ExpressionStatement|ReturnStatement|ChainExpression|Assignment|Variable|TS)/.test(last.parent!.type))
      return false;
  const between = statementsOf(last.parent!).filter(
    ({ range }) => range[1] > earlier.range[0] && range[1] <= last.range[0],
  );
  return (
    between.length > 0 &&
    between.every((statement) =>
      nodesIn(statement, 'ReturnStatement').every((exit) => enclosingFunction(exit) !== enclosingFunction(later)),
    )
  );
}
