import type { Bean } from '../../analysis/classes/bean.js';
import { addTo } from '../../analysis/lazy.js';
import { samePath, type AccessPath } from '../../analysis/syntax/access-path.js';
import type { FunctionNode, Node } from '../../analysis/syntax/ast.js';
import { fixedLengthOf } from './lists.js';
import { leave, probe, setVariable, type Machine } from './machine.js';
import type { Access, AccessKind, Limit, Run, Variable } from './run.js';
import { executeBody } from './statements.js';

/** Long enough that no constant in the code is mistaken for it. */
const ANY_LENGTH = 10_007;
export const FAR = 2 ** 30;
export const FRACTION = 0.5;

/** One place in the code that reads or changes a list by the index. */
export interface Site {
  readonly node: Node;
  readonly list: AccessPath;
  readonly kind: AccessKind;
  /** The access for an index well inside the list. */
  readonly usual: Access;
  /** How far the position is from the index: -1 in `items[page - 1]`. */
  readonly offset: number;
  /** The highest position that works. */
  readonly last: number;
  /** The accesses that surely happen, for whole numbers, by rising index. */
  readonly reached: readonly { readonly run: Run; readonly access: Access }[];
}

/** A function, run in the mind for the indexes around both ends of a list and far beyond them. */
export interface Trial {
  readonly bean: Bean | undefined;
  readonly fn: FunctionNode;
  readonly subject: Variable;
  readonly length: number;
  readonly runs: ReadonlyMap<number, Run>;
  /** The run for an index well inside the list. */
  readonly usual: Run;
  readonly sites: readonly Site[];
  readonly limits: readonly Limit[];
}

function runWith(bean: Bean | undefined, fn: FunctionNode, subject: Variable, length: number, index: number): Run {
  const run: Run = {
    index,
    accesses: [],
    beforeBase: [],
    limits: [],
    exits: [],
    outcomes: new Map(),
    singledOut: false,
  };
  const state = { variables: new Map(), misses: [], resized: [], acted: false, doubted: false, vouched: false };
  const machine: Machine = { bean, subject, length, run, stack: [fn], via: undefined, state, jumps: [], fuel: 24 };
  if (typeof subject === 'string' || subject.kind === 'parameter') setVariable(machine, subject, probe(machine));
  executeBody(machine, fn);
  for (const exit of machine.jumps) leave(machine, exit);
  return run;
}

/** The reads before their base that a negative index leads to. */
export function readsBeforeBase(bean: Bean, fn: FunctionNode, subject: Variable): Run['beforeBase'] {
  return runWith(bean, fn, subject, ANY_LENGTH, -FAR).beforeBase;
}

function isSameSite(a: Access, b: Access): boolean {
  return a.node === b.node && a.kind === b.kind && a.via === b.via;
}

/** Nothing where an ordinary index reaches no list. */
export function trialOf(
  bean: Bean | undefined,
  fn: FunctionNode,
  subject: Variable,
  length = ANY_LENGTH,
  usual = runWith(bean, fn, subject, length, length >> 1),
): Trial | undefined {
  const accesses = usual.accesses.filter(({ position }) => Math.abs(position - usual.index) <= 1);
  if (accesses.length === 0) return undefined;
  const isShifted = accesses.some(({ position }) => position !== usual.index);
  const near = [-2, -1, 0, 1, 2, ...(isShifted ? [-3, 3] : [])].flatMap((step) => [step, length + step]);
  const indexes = [...new Set([-FAR, FRACTION, usual.index, FAR, ...near])].sort((a, b) => a - b);
  const runs = indexes.map((index) => (index === usual.index ? usual : runWith(bean, fn, subject, length, index)));

  const byNode = new Map<Node, Site['reached'][number][]>();
  for (const run of runs)
    for (const access of run.index === FRACTION ? [] : run.accesses)
      if (access.sure) addTo(byNode, access.node, { run, access });
  const sites = accesses.map((first): Site => {
    const { node, list, kind, position } = first;
    const reached = (byNode.get(node) ?? []).filter(({ access }) => isSameSite(access, first));
    const last = kind === 'insert' ? length : length - 1;
    return { node, list, kind, usual: first, offset: position - usual.index, last, reached };
  });
  const limits = runs.flatMap((run) => run.limits);
  return { bean, fn, subject, length, runs: new Map(runs.map((run) => [run.index, run])), usual, sites, limits };
}

/** Whether each limit that an ordinary index meets lies just where the ends of the one list that it reaches do. */
function isRightlyGuarded({ limits, accesses, index }: Run): boolean {
  return (
    accesses.every(
      ({ list, kind, position }) =>
        position === index &&
        limits.every(({ flipsAt, boundValue: { measures: [measure] = [] } }) =>
          measure?.owner
            ? measure.name === 'length' &&
              samePath(measure.owner, list) &&
              flipsAt === ANY_LENGTH + Number(kind === 'insert')
            : !measure && flipsAt === 0,
        ),
    ) && accesses.length > 0
  );
}

/** The trials of an index that meets a limit: held to a constant, also at the lengths of the fixed lists it reaches. */
export function guardedTrialsOf(bean: Bean | undefined, fn: FunctionNode, subject: Variable): Trial[] {
  const usual = runWith(bean, fn, subject, ANY_LENGTH, ANY_LENGTH >> 1);
  if (usual.limits.length === 0) return [];
  if (isRightlyGuarded(usual) && runWith(bean, fn, subject, ANY_LENGTH, FAR).accesses.length === 0)
    return [{ bean, fn, subject, length: ANY_LENGTH, runs: new Map(), usual, sites: [], limits: usual.limits }];
  const meetsConstant = usual.limits.some(({ flipsAt = 0, boundValue }) => flipsAt > 1 && !boundValue.measures?.length);
  const accesses = meetsConstant ? runWith(bean, fn, subject, ANY_LENGTH, 1).accesses : [];
  const lengths = new Set(accesses.map(({ list }) => fixedLengthOf(bean, list) ?? 0));
  return [
    trialOf(bean, fn, subject, ANY_LENGTH, usual) ?? [],
    ...[...lengths].map((length) => (length > 1 ? (trialOf(bean, fn, subject, length) ?? []) : [])),
  ].flat();
}

/** The access that an index surely makes at a site. */
export function accessAt({ runs }: Trial, site: Site, index: number): Access | undefined {
  return runs.get(index)?.accesses.find((access) => access.sure && isSameSite(access, site.usual));
}

/** The ways out that an index takes and an ordinary one does not. */
export function refusalsOf({ runs, usual }: Trial, index: number): Run['exits'] {
  const ordinary = new Set(usual.exits.map(({ node }) => node));
  return runs.get(index)?.exits.filter(({ node }) => !ordinary.has(node)) ?? [];
}
