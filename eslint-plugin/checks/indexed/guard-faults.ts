import { memberAround } from '../../analysis/classes/bean.js';
import { findMembers } from '../../analysis/classes/inheritance.js';
import { lazy } from '../../analysis/lazy.js';
import { samePath } from '../../analysis/syntax/access-path.js';
import {
  contains,
  enclosingFunction,
  lastName,
  receiverOf,
  unwrap,
  type Node,
  type NodeOf,
} from '../../analysis/syntax/ast.js';
import { fileOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { withoutNullish } from '../../analysis/types/type.js';
import { collectionOf } from '../../model/collections.js';
import { singularOf, stemOf } from '../../model/names.js';
import { isComparison } from './expressions.js';
import { indexerIn, publicIndexersOf, trialOfIndexer } from './indexers.js';
import { fixedLengthOf, kinshipOf, setsFirstApart, type Kinship } from './lists.js';
import { isHarmful, makesRoom } from './overruns.js';
import type { Limit, Measure } from './run.js';
import { isParameter, subjectsIn } from './subjects.js';
import { accessAt, FAR, guardedTrialsOf, FRACTION, refusalsOf, type Site, type Trial } from './trial.js';

/** How far a limit has to move to be right. */
export interface Correction {
  readonly limit: Limit;
  readonly by: number;
}

export type GuardFault = { readonly trial: Trial; readonly site: Site; readonly node: Node; readonly limit: Limit } & (
  | { readonly kind: 'pastEnd' | 'beforeStart' | 'refusesLast' | 'refusesFirst'; readonly by: number }
  /** `&&` for `||`, or the reverse, or `0 <= index < length`. */
  | { readonly kind: 'constant' | 'chained'; readonly outcome: boolean; readonly corrections: readonly Correction[] }
  | { readonly kind: 'wrongList' | 'notALength'; readonly measure: Node; readonly corrections: readonly Correction[] }
  /** The guard finds the bad index, and then does not stop it. */
  | { readonly kind: 'fallsThrough'; readonly statement: Node }
);

function measuresOf({ boundValue }: Limit): readonly Measure[] {
  return boundValue.measures ?? [];
}

function kinshipWith({ bean, length }: Trial, { list }: Site, limit: Limit): Kinship {
  const [measure, second] = measuresOf(limit);
  if (!measure) return fixedLengthOf(bean, list) === length ? 'same' : 'unknown';
  return second ? 'unknown' : kinshipOf(bean, measure, list);
}

function isUpper({ length }: Trial, limit: Limit): boolean {
  return limit.flipsAt !== undefined && Math.abs(limit.flipsAt - length) <= 3 && limit.flipsAt > 1;
}

function isLower(limit: Limit): boolean {
  return limit.flipsAt !== undefined && Math.abs(limit.flipsAt) <= 2 && measuresOf(limit).length === 0;
}

function correctionOf(trial: Trial, { last, offset }: Site, limit: Limit): Correction {
  return { limit, by: (isUpper(trial, limit) ? last + 1 : 0) - offset - limit.flipsAt! };
}

/**
 * A write just past the end appends. That is a fault only where the function reads the entry that it replaces, the
 * list cannot grow, or the method is the setter of an indexed property whose getter has bounds too.
 */
function onlyAppends(trial: Trial, { list, usual }: Site): boolean {
  const readsList = (other: Trial): boolean =>
    other.usual.accesses.some((access) => access.kind === 'read' && samePath(access.list, list));
  const type = withoutNullish(typeOf(usual.listNode));
  if (readsList(trial) || collectionOf(type) === 'typed array' || fixedLengthOf(trial.bean, list)) return false;
  const member = memberAround(trial.fn);
  const isSetter = member?.body === trial.fn && indexerIn(member);
  const getters = isSetter ? publicIndexersOf(trial.bean!).flatMap((other) => trialOfIndexer(other) ?? []) : [];
  return !getters.some((other) => readsList(other) && other.limits.length > 0);
}

/** The guard lets the position just past one end through, and none further out. */
function overrun(trial: Trial, site: Site, kind: 'pastEnd' | 'beforeStart'): GuardFault | undefined {
  const sign = kind === 'pastEnd' ? 1 : -1;
  const position = kind === 'pastEnd' ? site.last + 1 : -1;
  const slip = site.reached.find(
    ({ run, access }) => access.position === position && run.index === position - site.offset,
  );
  if (!slip || slip.run.singledOut || site.reached.some(({ access }) => access.position * sign > position * sign))
    return undefined;
  const flipsAt = slip.run.index + (kind === 'pastEnd' ? 1 : 0);
  const limit = slip.run.limits.find(
    (candidate) =>
      candidate.flipsAt === flipsAt &&
      (kind === 'pastEnd' ? kinshipWith(trial, site, candidate) === 'same' : isLower(candidate)),
  );
  if (!limit || makesRoom(site, limit) || !isHarmful(trial, site, slip.access, kind)) return undefined;
  if (kind === 'pastEnd' && site.kind === 'write' && onlyAppends(trial, site)) return undefined;
  return { kind, trial, site, limit, node: limit.node, by: -sign };
}

const VERB = /^(get|set|insert|add|remove|delete|replace|update|select)/;
const GENERIC_NOUN = /^(item|element|entry|value|child|)$/;

/** Whether a method's name promises every element of the list, as `getRow` does and `getGap` or `moveUp` do not. */
function servesWholeList({ fn }: Trial, { list }: Site): boolean {
  const member = memberAround(fn);
  if (member?.body !== fn || member.kind === 'setter') return false;
  const name = member.name.replace(/^#?_*/, '');
  if (!VERB.test(name) && name !== 'at' && name !== 'item') return false;
  const noun = singularOf(stemOf(name.replace(VERB, '').replace(/^at$|At$|(At|By)Index$/, '')));
  return GENERIC_NOUN.test(noun) || singularOf(stemOf(list.keys.at(-1) ?? '')).endsWith(noun);
}

/** The guard turns away the first or the last position, just as it does those outside the list. */
function refusal(trial: Trial, site: Site, kind: 'refusesFirst' | 'refusesLast'): GuardFault | undefined {
  const [index, inward] = kind === 'refusesLast' ? [site.last, -1] : [0, 1];
  const isNeighbourly = trial.sites.some(({ offset }) => offset !== 0);
  const run = trial.runs.get(index)!;
  if (isNeighbourly || run.accesses.length > 0 || !accessAt(trial, site, index + inward)) return undefined;
  const limit = run.limits.find(({ flipsAt }) => flipsAt === (kind === 'refusesLast' ? index : 1));
  const upper = trial.limits.find(
    (other) => measuresOf(other).length > 0 && kinshipWith(trial, site, other) === 'same',
  );
  if (!limit || !upper || (kind === 'refusesLast' && kinshipWith(trial, site, limit) !== 'same')) return undefined;
  if (kind === 'refusesLast' ? measuresOf(limit).length === 0 : setsFirstApart(trial.bean, site.list)) return undefined;
  const outside = refusalsOf(trial, -inward * FAR).map(({ node }) => node);
  const isRefused = run.exits.every(
    ({ node, error, result, acted }) =>
      outside.includes(node) && (error ?? (!acted && /^(null|false|this)$/.test(result))),
  );
  const mayRefuse = isParameter({ fn: trial.fn, variable: trial.subject }) && servesWholeList(trial, site);
  return isRefused && mayRefuse ? { kind, trial, site, limit, node: limit.node, by: -inward } : undefined;
}

function isWideOpen(trial: Trial, site: Site): boolean {
  return [-FAR, FAR].some((index) => Math.abs(accessAt(trial, site, index)?.position ?? 0) >= FAR - 1);
}

/** A test of both bounds that comes out the same for every index. */
function constantTest(trial: Trial, site: Site): GuardFault | undefined {
  const limits = [...new Map(trial.limits.map((limit) => [limit.node, limit])).values()];
  for (const limit of limits) {
    const { parent } = limit.node;
    if (isComparison(limit.node) && isComparison(parent!) && parent.left === limit.node)
      return { kind: 'chained', trial, site, limit, node: parent, outcome: true, corrections: [] };
    if (limit.flipsAt === undefined || isLower(limit)) continue;
    for (
      let node = parent;
      node?.type === 'LogicalExpression' || node?.type === 'UnaryExpression';
      node = node.parent
    ) {
      const test = node;
      const lower = limits.find(
        (other) => isLower(other) && fileOf(other.node) === fileOf(test) && contains(test, other.node),
      );
      if (!lower) continue;
      const outcomes = new Set(
        [...trial.runs.values()].flatMap((run) =>
          run.outcomes.has(test) && run.index !== FRACTION ? [run.outcomes.get(test)] : [],
        ),
      );
      const [outcome] = outcomes;
      const isAlwaysMet = [-FAR, trial.usual.index, FAR].every((index) => trial.runs.get(index)!.outcomes.has(test));
      if (outcomes.size > 1 || outcome === undefined || !isAlwaysMet) break;
      const sure = kinshipWith(trial, site, limit) === 'same' && isUpper(trial, limit) ? [lower, limit] : [lower];
      const corrections = sure.map((each) => correctionOf(trial, site, each));
      return { kind: 'constant', trial, site, limit, node: test, outcome, corrections };
    }
  }
  return undefined;
}

/** The index is compared with the list itself, with a `size` that arrays lack, or with a method that is not called. */
function falseLength(trial: Trial, site: Site): GuardFault | undefined {
  for (const limit of trial.limits) {
    const { path } = limit.boundValue;
    const [measure] = measuresOf(limit);
    const fault = { kind: 'notALength', trial, site, limit, node: limit.node } as const;
    // A comparison that is the function's own result guards nothing.
    if (limit.node.parent!.type === 'ReturnStatement' && enclosingFunction(limit.node) === trial.fn) continue;
    if (path && samePath(path, site.list)) return { ...fault, measure: limit.bound, corrections: [] };
    if (measure?.node.type !== 'MemberExpression' || !measure.owner) continue;
    const isUncalled =
      measure.node.object.type === 'ThisExpression' &&
      !!trial.bean &&
      findMembers(trial.bean, measure.name)[0]?.kind === 'method';
    const isLacking =
      /^(size|count)$/.test(measure.name) &&
      samePath(measure.owner, site.list) &&
      withoutNullish(typeOf(site.usual.listNode)).kind === 'array';
    if (isUncalled || isLacking)
      return { ...fault, measure: measure.node, corrections: [correctionOf(trial, site, limit)] };
  }
  return undefined;
}

function wrongList(trial: Trial, site: Site): GuardFault | undefined {
  const uppers = trial.limits.filter((limit) => isUpper(trial, limit));
  const [limit] = uppers;
  const [measure] = limit ? measuresOf(limit) : [];
  if (!limit || !measure?.owner || accessAt(trial, site, FAR) || uppers.some(({ node }) => node !== limit.node))
    return undefined;
  const { owner } = measure;
  const miss = site.reached.at(-1)?.access;
  if (!miss || trial.sites.some(({ list }) => samePath(list, owner))) return undefined;
  if (kinshipWith(trial, site, limit) !== 'unrelated') return undefined;
  const corrections = [correctionOf(trial, site, limit)];
  return { kind: 'wrongList', trial, site, limit, node: limit.node, measure: measure.node, corrections };
}

function ifAround(test: Node): NodeOf<'IfStatement'> | undefined {
  const { parent } = test;
  if (parent?.type === 'LogicalExpression' || parent?.type === 'UnaryExpression') return ifAround(parent);
  return parent?.type === 'IfStatement' && parent.test === test ? parent : undefined;
}

/** The guard's whole answer to a bad index is an error that is not thrown, or a log line before the crash. */
function fallThrough(trial: Trial, site: Site): GuardFault | undefined {
  const far = trial.runs.get(FAR)!;
  for (const limit of accessAt(trial, site, FAR) ? far.limits : []) {
    const guard = isUpper(trial, limit) ? ifAround(limit.node) : undefined;
    if (!guard || far.outcomes.get(unwrap(guard.test)) !== true) continue;
    const [statement, second] = guard.consequent.type === 'BlockStatement' ? guard.consequent.body : [guard.consequent];
    const action = statement?.type === 'ExpressionStatement' && !second ? statement.expression : undefined;
    if (action?.type !== 'NewExpression' && action?.type !== 'CallExpression') continue;
    const makesError = /^(\p{Lu}\w*)?Error$/u.test(lastName(action.callee) ?? '');
    const logs = action.type === 'CallExpression' && lastName(receiverOf(action) ?? action) === 'console';
    if (makesError || (logs && accessAt(trial, site, FAR)!.miss?.crashes))
      return { kind: 'fallsThrough', trial, site, limit, node: action, statement: statement! };
  }
  return undefined;
}

/** What is wrong with the guard before one access. */
export function faultsAt(trial: Trial, site: Site): GuardFault[] {
  if (trial.limits.length === 0 || site.usual.measures.length > 1) return [];
  const whole =
    falseLength(trial, site) ??
    (isWideOpen(trial, site) ? (constantTest(trial, site) ?? fallThrough(trial, site)) : undefined) ??
    wrongList(trial, site);
  if (whole) return [whole];
  return [
    overrun(trial, site, 'beforeStart') ?? refusal(trial, site, 'refusesFirst'),
    overrun(trial, site, 'pastEnd') ?? refusal(trial, site, 'refusesLast'),
  ].filter((fault) => fault !== undefined);
}

/** The trials of a file's guarded indexes. */
export const trialsIn = lazy((file: SourceFile): readonly Trial[] =>
  subjectsIn(file).flatMap(({ fn, variable }) => guardedTrialsOf(memberAround(fn)?.bean, fn, variable)),
);

/** The guards that are there and wrong, once for each access that they fail. */
export function guardFaultsIn(file: SourceFile): GuardFault[] {
  return trialsIn(file).flatMap((trial) => trial.sites.flatMap((site) => faultsAt(trial, site)));
}
