import type { Bean } from '../../analysis/classes/bean.js';
import { lazy } from '../../analysis/lazy.js';
import { pathText, samePath, thisKey } from '../../analysis/syntax/access-path.js';
import { unwrap, type Call, type FunctionNode, type Node, type NodeOf } from '../../analysis/syntax/ast.js';
import { bindingOf } from '../../analysis/syntax/bindings.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import {
  known,
  numberIn,
  UNKNOWN_VALUE,
  type AccessKind,
  type Exit,
  type Miss,
  type Run,
  type State,
  type Value,
  type Variable,
} from './run.js';

/** Where a path leaves the statement that it is in. */
export interface Jump {
  readonly kind: 'return' | 'throw' | 'break' | 'continue';
  readonly node: Node;
  readonly state: State;
  readonly value: Value;
}

/** Follows one index through a function in which every list has the same, given length. */
export interface Machine {
  /** Nothing outside a class. */
  readonly bean: Bean | undefined;
  readonly subject: Variable;
  readonly length: number;
  readonly run: Run;
  /** The function under trial, then the helpers that it is in. */
  readonly stack: FunctionNode[];
  via: Call | undefined;
  /** Nothing once every path has jumped away. */
  state: State | undefined;
  jumps: Jump[];
  /** How many more helper calls may be followed. */
  fuel: number;
}

export const variableAt = lazy((node: Node): Variable | undefined => {
  const key = thisKey(node);
  return key === undefined ? bindingOf(node) : `this.${key}`;
});

export function change(machine: Machine, changes: Partial<State>): void {
  machine.state &&= { ...machine.state, ...changes };
}

export function setVariable(machine: Machine, variable: Variable, value: Value): void {
  if (machine.state) change(machine, { variables: new Map(machine.state.variables).set(variable, value) });
}

/** The index of the run, as the value of a variable. */
export function probe({ run }: Machine): Value {
  return { known: { value: run.index }, indexed: true };
}

/** Notes that something is changed or called. */
export function act(machine: Machine): void {
  for (const miss of machine.state?.misses ?? []) miss.ignored = true;
  if (!machine.state?.acted) change(machine, { acted: true });
}

export function jump(machine: Machine, kind: Jump['kind'], node: Node, value = UNKNOWN_VALUE): void {
  if (machine.state) machine.jumps.push({ kind, node, state: machine.state, value });
  machine.state = undefined;
}

/** Takes back the jumps of some kinds that were made since `from`. */
export function catchJumps({ jumps }: Machine, from: number, ...kinds: Jump['kind'][]): Jump[] {
  const made = jumps.splice(from);
  jumps.push(...made.filter(({ kind }) => !kinds.includes(kind)));
  return made.filter(({ kind }) => kinds.includes(kind));
}

/** Records a jump out of the function under trial. */
export function leave({ run }: Machine, { kind, node, state, value }: Jump): void {
  const argument = node.type === 'ReturnStatement' || node.type === 'ThrowStatement' ? node.argument : node;
  const spelled = value.path ? pathText(value.path) : argument ? textOf(argument) : '';
  const result = value.known ? String(value.known.value ?? null) : spelled;
  const exit: Exit = { node, error: kind === 'throw' ? argument! : undefined, result, acted: state.acted };
  run.exits.push(exit);
  for (const miss of state.misses) miss.exits.push(exit);
  if (value.miss && kind === 'return') value.miss.returned = true;
}

export function resize(machine: Machine, { path }: Value): void {
  if (path && machine.state) change(machine, { resized: [...machine.state.resized, path] });
}

/** Records an access to a list, and gives the element: `undefined` outside the list, and otherwise unknown. */
export function access(machine: Machine, node: Node, listNode: Node, list: Value, at: Value, kind: AccessKind): Value {
  const { state, length, run, via } = machine;
  const [{ path }, position] = [list, numberIn(at)];
  if (!state || !path || !at.indexed || position === undefined) return UNKNOWN_VALUE;
  if (state.resized.some((other) => samePath(other, path))) return UNKNOWN_VALUE;
  const finds = kind === 'remove' ? position < length : position >= 0 && position < length && position % 1 === 0;
  const miss: Miss | undefined =
    finds || kind === 'write' || kind === 'insert'
      ? undefined
      : { crashes: false, tested: false, returned: false, ignored: false, exits: [] };
  run.accesses.push({
    node,
    listNode: unwrap(listNode),
    list: path,
    kind,
    position,
    measures: at.measures ?? [],
    sure: !state.doubted && !state.vouched,
    miss,
    via,
  });
  if (miss) change(machine, { misses: [...state.misses, miss] });
  return miss && kind === 'read' ? { ...known(undefined), miss } : UNKNOWN_VALUE;
}

export function accessPastBase({ run, state, via }: Machine, node: NodeOf<'MemberExpression'>, index: Value): void {
  if (state && !state.doubted && !state.vouched && !via && numberIn(index)! < 0) run.beforeBase.push(node);
}

/** Records that the index is compared with, or held to, a bound. `keepsBound` says that the bound is on its low side. */
export function limit(
  { run, via, state }: Machine,
  node: Node,
  index: Value,
  [bound, boundValue]: readonly [Node, Value],
  keepsBound: boolean,
): void {
  const [from, to] = [numberIn(index), numberIn(boundValue)];
  if (!state || from === undefined || !Number.isInteger(run.index)) return;
  const flipsAt = to === undefined ? undefined : run.index + to - from + Number(keepsBound);
  run.limits.push({ node, bound: boundValue.argument ?? bound, boundValue, flipsAt, via });
}
