import { memberAround } from '../../analysis/classes/bean.js';
import { lineageOf } from '../../analysis/classes/inheritance.js';
import { usesOf } from '../../analysis/classes/member-uses.js';
import { samePath } from '../../analysis/syntax/access-path.js';
import { lastName, outermost, type NodeOf } from '../../analysis/syntax/ast.js';
import { fieldNameOf } from '../../analysis/flow/places.js';
import { parameterTypeOf } from '../../analysis/types/declared.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { optionsOf, withoutNullish } from '../../analysis/types/type.js';
import { faultsAt } from './guard-faults.js';
import { indexBindingOf, publicIndexersOf, trialOfIndexer, type Indexer } from './indexers.js';
import { fieldOfList } from './lists.js';
import { admitsMiss } from './results.js';
import type { Access } from './run.js';
import { accessAt, FAR, FRACTION, readsBeforeBase, refusalsOf, type Site, type Trial } from './trial.js';

/** A way for an index to be wrong. */
export type BoundsCheck = 'integer' | 'lower' | 'upper';

export interface MissingChecks {
  readonly trial: Trial;
  /** The first access that a bad index reaches. */
  readonly site: Site;
  readonly checks: readonly BoundsCheck[];
  /** Whether a member of the missing element is used. */
  readonly crashes: boolean;
}

const BAD_INDEXES: Record<BoundsCheck, number> = { integer: FRACTION, lower: -FAR, upper: FAR };

/** A record that is keyed by numbers has no bounds, so there must be some sign of an array. */
export function isOwnArray({ bean }: Trial, { list, usual, node }: Site): boolean {
  if (list.root !== 'this' || list.keys.length === 0) return false;
  const type = withoutNullish(typeOf(usual.listNode));
  if (type.kind === 'global') return type.name.endsWith('Array');
  if (type.kind !== 'unknown') return type.kind === 'array' || type.kind === 'tuple';
  if (node.type === 'CallExpression') return lastName(node.callee) === 'splice';
  const name = fieldOfList(list);
  const uses = name === undefined || !bean ? [] : lineageOf(bean).beans.flatMap((owner) => usesOf(owner, name));
  const isUsedAsArray = uses.some((use) =>
    /^(length|push|splice|slice)$/.test(lastName(outermost(use.node).parent!) ?? ''),
  );
  return isUsedAsArray || (name !== undefined && /[^s]s_?$|list|array/i.test(name));
}

/** Whether a bad index that gets to an access breaks what the indexer promises. */
function breaksContract({ signature }: Indexer, trial: Trial, site: Site, { miss }: Access, index: number): boolean {
  const { accesses } = trial.runs.get(index)!;
  // A slot that is looked at first, and filled when it is empty, belongs to a sparse list.
  if (site.kind === 'write')
    return !accesses.some((other) => other.miss?.tested && samePath(other.list, site.list)) || index !== FAR;
  if (!miss) return true;
  if (miss.crashes) return true;
  const admits = admitsMiss(signature, site.usual.listNode);
  if (miss.exits.every(({ error }) => error)) return false;
  if (site.kind === 'remove') return miss.ignored || !admits;
  const isHandedOut = miss.returned || miss.exits.some(({ result }) => result !== 'null');
  return !admits && !miss.tested && isHandedOut && trial.sites.every(({ kind }) => kind === 'read');
}

function lacks(indexer: Indexer, trial: Trial, site: Site, check: BoundsCheck): boolean {
  const index = BAD_INDEXES[check];
  const access = accessAt(trial, site, index);
  if (!access || refusalsOf(trial, index).length > 0) return false;
  const isBad = check === 'integer' ? access.position % 1 !== 0 : access.position < 0 || access.position > site.last;
  return isBad && breaksContract(indexer, trial, site, access, index);
}

/** The checks that an indexer lacks. A guard that is there and wrong does not count as lacking. */
export function missingChecksOf(indexer: Indexer, wanted: readonly BoundsCheck[]): MissingChecks | undefined {
  const trial = trialOfIndexer(indexer);
  // A type such as `0 | 1 | 2`, or an enum, is a check by itself.
  const isNarrow = optionsOf(withoutNullish(parameterTypeOf(indexer.index))).every((type) => 'literal' in type);
  if (!trial || isNarrow) return undefined;
  const isWrong = (site: Site): boolean => faultsAt(trial, site).some((fault) => !('by' in fault));
  const gaps = trial.sites.flatMap((site) => {
    const holder = site.usual.via && memberAround(site.node);
    const isAnotherIndexers = holder && publicIndexersOf(holder.bean).some(({ member }) => member === holder);
    if (isAnotherIndexers === true || !isOwnArray(trial, site) || isWrong(site)) return [];
    return wanted.filter((check) => lacks(indexer, trial, site, check)).map((check) => ({ site, check }));
  });
  const checks = wanted.filter((check) => gaps.some((gap) => gap.check === check));
  const [first] = gaps;
  const miss = first && accessAt(trial, first.site, BAD_INDEXES[first.check])!.miss;
  return first && { trial, site: first.site, checks, crashes: miss?.crashes ?? false };
}

/** `this.cells[this.start + index]`, where a negative index gets what lies before the indexer's part of a list. */
export function neighbourReadIn(indexer: Indexer): NodeOf<'MemberExpression'> | undefined {
  const { bean, body } = indexer.member;
  const binding = trialOfIndexer(indexer) ? undefined : indexBindingOf(indexer);
  return (binding ? readsBeforeBase(bean, body!, binding) : []).find(
    ({ object }) => fieldNameOf(object) !== undefined && withoutNullish(typeOf(object)).kind === 'array',
  );
}
