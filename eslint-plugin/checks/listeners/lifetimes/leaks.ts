import { addTo, lazy } from '../../../analysis/lazy.js';
import type { Node } from '../../../analysis/syntax/ast.js';
import type { SourceFile } from '../../../analysis/syntax/source-file.js';
import { isComponent } from '../../../model/owners/owners.js';
import { releasesOf, streamOf } from './releases.js';
import { startingOwnersIn } from './starts.js';
import { verdictsOf, type Verdict } from './verdicts.js';

/** The kinds of leak, each of which has a rule. */
export type LeakKind = 'listener' | 'subscription' | 'resource' | 'unreached' | 'repeat';

export function kindOfLeak({ start, reason, harm }: Verdict): LeakKind {
  const { kind, owner } = start;
  if (reason === 'repeated' || reason === 'overwritten') return 'repeat';
  const isSubscription = kind === 'interval' || kind === 'subscription';
  if (
    reason === 'unreached' &&
    isSubscription &&
    owner.bean &&
    isComponent(owner) &&
    !releasesOf(start).holder?.isCollection
  )
    return 'subscription';
  if (reason === 'unreached' || reason === 'gesture' || reason === 'conditional') return 'unreached';
  if (kind === 'listener' && reason !== 'undrained') return 'listener';
  const isPlain = reason !== 'overtaken' && reason !== 'undrained' && !streamOf(start)?.isPresumed;
  return (isSubscription && isPlain) || kind === 'observer' || harm?.harm === 'effect' ? 'subscription' : 'resource';
}

const leaksBy = [false, true].map((isStrict) =>
  lazy((file: SourceFile): ReadonlyMap<LeakKind, Verdict[][]> => {
    const bySite = new Map<Node, Verdict[]>();
    for (const owner of startingOwnersIn(file))
      for (const verdict of verdictsOf(owner, isStrict))
        if (verdict.state === 'leaked') addTo(bySite, verdict.start.site, verdict);
    const byKind = new Map<LeakKind, Verdict[][]>();
    for (const verdicts of bySite.values())
      addTo(
        byKind,
        kindOfLeak(verdicts[0]!),
        verdicts.filter(({ reason }) => reason === verdicts[0]!.reason),
      );
    return byKind;
  }),
);

/** A file's leaks of a kind, as one list for each call: a loop over events may leak several. */
export function leaksIn(
  file: SourceFile,
  kind: LeakKind,
  isStrict = false,
): readonly (readonly [Verdict, ...Verdict[]])[] {
  return (leaksBy[Number(isStrict)]!(file).get(kind) ?? []) as [Verdict, ...Verdict[]][];
}
