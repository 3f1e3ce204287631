import { addTo, lazy } from '../lazy.js';
import { enclosingFunction, type Call, type FunctionNode, type Node } from '../syntax/ast.js';
import { nodesIn, ownNodesIn } from '../syntax/node-index.js';
import { functionAround, MOST_CALLERS, runsOf, type Run } from './calls.js';
import { isInUnit, perUnit, type Unit } from './unit.js';
import { writesIn, type Assignment } from './values.js';

/** What running a function does, with what the functions that it runs do. */
export interface Summary {
  /** The function itself and those that it calls or hands on to be called. */
  readonly functions: ReadonlySet<FunctionNode>;
  readonly calls: readonly Call[];
  readonly writes: readonly Assignment[];
}

const FUNCTIONS = ['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression'] as const;

/** Whether running the code at a run's place runs its function too, at once or when some work is done. */
export function leadsOn(unit: Unit, { how, call }: Run): boolean {
  return how === 'call' || (how === 'callback' && !unit.onlyRegisters(call!));
}

const callersAmong = perUnit(
  (unit, runs: readonly Run[]) =>
    new Set(runs.flatMap((run) => (leadsOn(unit, run) && enclosingFunction(run.at)) || [])),
  new Set<FunctionNode>(),
);

const calleesIn = lazy((unit: Unit): ReadonlyMap<FunctionNode | undefined, FunctionNode[]> => {
  const callees = new Map<FunctionNode | undefined, FunctionNode[]>();
  for (const part of unit.parts)
    for (const fn of FUNCTIONS.flatMap((type): FunctionNode[] => nodesIn(part, type)))
      for (const caller of callersAmong(unit, runsOf(unit, fn))) addTo(callees, caller, fn);
  return callees;
});

const ownEffectsOf = lazy((fn: FunctionNode): Pick<Summary, 'calls' | 'writes'> => ({
  calls: ownNodesIn(fn, 'CallExpression'),
  writes: writesIn(fn).filter(({ at }) => enclosingFunction(at) === fn),
}));

export const summaryOf = perUnit<FunctionNode, Summary>(
  (unit, entry: FunctionNode): Summary => {
    const functions = new Set([entry]);
    for (const fn of functions) for (const callee of calleesIn(unit).get(fn) ?? []) functions.add(callee);
    const effects = [...functions].map(ownEffectsOf);
    return { functions, calls: effects.flatMap(({ calls }) => calls), writes: effects.flatMap(({ writes }) => writes) };
  },
  { functions: new Set(), calls: [], writes: [] },
);

/** A function and all that may lead to it. Going backwards, it looks at no more of a large unit than it must. */
const leadersOf = perUnit((unit, last: FunctionNode): ReadonlySet<FunctionNode> => {
  const leaders = new Set([last]);
  let left = MOST_CALLERS;
  for (const fn of leaders)
    if (left-- > 0 && isInUnit(unit, fn))
      for (const caller of callersAmong(unit, runsOf(unit, fn))) leaders.add(caller);
  return leaders;
}, new Set<FunctionNode>());

/** Whether running one function may run another, or is that one. */
export function leadsTo(unit: Unit, entry: FunctionNode, fn: FunctionNode): boolean {
  return entry === fn || leadersOf(unit, fn).has(entry);
}

/** Whether running a function may run a node. */
export function reaches(unit: Unit, entry: FunctionNode, node: Node): boolean {
  if (functionAround(unit, node) === entry) return true;
  const fn = enclosingFunction(node);
  return !!fn && leadsTo(unit, entry, fn);
}
