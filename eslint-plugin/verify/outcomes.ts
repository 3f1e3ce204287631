// Turns the outcomes of classes into a report: each fault once, at the class that has it, unless it is accepted.
import { isAccepted } from './accepted.js';
import type { BeanReport, Place, Violation } from './schema.js';

export interface OwnedViolation {
  readonly violation: Violation;
  /** How far up the lineage the fault may lie: at the nearest class that declares its property or its method. */
  readonly depth: number;
  /** The base class of which the method keeps nothing at all. That is one fault, however many properties it costs. */
  readonly ignoredBase?: string;
}

interface Ancestor {
  readonly id: string;
  readonly name: string;
  readonly location: Place | null;
}

export interface Outcome extends Pick<BeanReport, 'status' | 'reason' | 'untried'> {
  /** The class, then its bases. */
  readonly lineage: readonly Ancestor[];
  readonly violations: readonly OwnedViolation[];
  /** The `ignore` option of the class. */
  readonly ignore?: readonly string[];
}

/** `clone` is often built on `copy`, so the method does not tell two losses of one property apart. */
function faultKey({ contract, property, method }: Violation): string {
  return JSON.stringify([contract, property, contract === 'copy' && property !== null ? null : method]);
}

/** Two are as quickly read one by one. */
const FEWEST_MERGED = 3;

function merged(violations: readonly Violation[], causes: ReadonlyMap<Violation, string>): Violation[] {
  return violations.flatMap((violation) => {
    const group = causes.has(violation)
      ? violations.filter((other) => causes.get(other) === causes.get(violation))
      : [];
    if (group.length < FEWEST_MERGED) return violation;
    return group[0] === violation ? { ...violation, alsoLost: group.slice(1).map(({ property }) => property!) } : [];
  });
}

export function reportsOf(outcomes: readonly Outcome[], ignore: readonly string[]): BeanReport[] {
  const reports = new Map<unknown, BeanReport>();
  const verified = new Map<string, Outcome>();
  const reportOn = (
    { name, location }: Ancestor,
    { status, reason, untried }: Omit<Outcome, 'lineage' | 'violations'>,
  ): BeanReport => {
    return { name, location, status, reason, violations: [], accepted: [], untried };
  };
  for (const outcome of outcomes) {
    reports.set(outcome, reportOn(outcome.lineage[0]!, outcome));
    if (outcome.status === 'verified') verified.set(outcome.lineage[0]!.id, outcome);
  }

  const seen = new Map<string, Violation>();
  const causes = new Map<Violation, string>();
  const basesFirst = outcomes.toSorted((a, b) => a.lineage.length - b.lineage.length);
  for (const outcome of basesFirst) {
    const { lineage } = outcome;
    for (const { violation, depth, ignoredBase } of outcome.violations) {
      const keyAt = ({ id }: Ancestor): string => id + faultKey(violation);
      // A base that was tried and did not show the fault does not have it.
      const sound = lineage.findIndex(({ id }, at) => at > 0 && verified.has(id));
      const ownerAt = sound === -1 ? depth : Math.min(depth, sound - 1);
      const earlier = lineage
        .slice(1)
        .map((base) => seen.get(keyAt(base)))
        .find(Boolean);
      if (earlier) {
        earlier.inheritedBy.push(lineage[0]!.name);
        continue;
      }
      const owner = lineage[ownerAt]!;
      const holder =
        ownerAt === 0 ? outcome : (outcomes.find((other) => other.lineage[0]!.id === owner.id) ?? owner.id);
      if (!reports.has(holder)) reports.set(holder, reportOn(owner, { status: 'base', reason: null, untried: [] }));
      const entry = { ...violation, inheritedBy: ownerAt === 0 ? [] : [lineage[0]!.name] };
      seen.set(keyAt(owner), entry);
      if (ignoredBase) causes.set(entry, `${entry.contract} ${entry.method} ${ignoredBase}`);
      const names = lineage.map(({ name }) => name);
      const patterns = [...ignore, ...(outcome.ignore ?? [])];
      reports.get(holder)![isAccepted(patterns, names, violation) ? 'accepted' : 'violations'].push(entry);
    }
  }
  return [...reports.values()].map((report) => ({ ...report, violations: merged(report.violations, causes) }));
}
