import { functionAround } from '../../../analysis/flow/calls.js';
import { reaches } from '../../../analysis/flow/summary.js';
import { lazy } from '../../../analysis/lazy.js';
import type { Node } from '../../../analysis/syntax/ast.js';
import { isComponent, isStatic, type Owner } from '../../../model/owners/owners.js';
import { permanenceOf } from '../../../model/owners/singletons.js';
import { endsOwner, switchOffFor, teardownsOfOwner, type Teardown } from '../../../model/owners/teardowns.js';
import { isEventIn } from '../calls/events.js';
import { isDomStyle, isOneOff } from '../calls/listener-calls.js';
import { isKnownToBase } from '../calls/pairing.js';
import { mismatchBlamedFor } from '../removals/mismatches.js';
import { harmOf, isDeferred, type Harm } from './deferred.js';
import { endingsOf, tieTo } from './endings.js';
import { endFor, permanenceFor, type End } from './ends.js';
import { needsNoRelease, outlastsSwitch } from './harmless.js';
import { outlives } from './lifetimes.js';
import { handOverAbove } from './reach.js';
import { releasesOf, streamOf, type Release } from './releases.js';
import { repeatOf, type Repeat } from './repeats.js';
import { conditionOn, followsFrom, onlyMakesWay, shortfallOf } from './shortfalls.js';
import { gestureEndAbove, siblingOf, type Sibling } from './siblings.js';
import { isSurelyListener, startsOf, type Start } from './starts.js';
import { isFoundOutside, isProvidedTarget, targetLifetimeOf } from './target-lifetimes.js';

// What an owner starts on something that it does not own, it ends by the time that it ends itself, and before it starts
// the same thing again.

export type Reason =
  // Released, or in no need of it.
  | 'teardown'
  | 'released'
  | 'endsItself'
  | 'own'
  | 'targetEnds'
  | 'endsWithTarget'
  | 'lasts'
  | 'harmless'
  // Unknown.
  | 'handedOn'
  | 'noEnd'
  | 'unknownTarget'
  // Broken.
  | 'mismatch'
  // Leaked.
  | 'forgotten'
  | 'untriggered'
  | 'overtaken'
  | 'undrained'
  | 'uncalled'
  | 'foreign'
  | 'unreached'
  | 'gesture'
  | 'conditional'
  | 'repeated'
  | 'overwritten';

export interface Verdict {
  readonly start: Start;
  readonly state: 'released' | 'leaked' | 'broken' | 'unknown';
  readonly reason: Reason;
  /** The release, or whatever else decides: a test, a tag, a call that cannot be followed. */
  readonly at?: Node;
  /** Of a leak: the teardown that should release it, where there is one. */
  readonly teardown?: Teardown;
  readonly sibling?: Sibling;
  readonly harm?: Harm;
  readonly repeat?: Repeat;
}

type Outcome = Omit<Verdict, 'start'>;

const released = (reason: Reason, at?: Node): Outcome => ({ state: 'released', reason, at });
const unknown = (reason: Reason, at?: Node): Outcome => ({ state: 'unknown', reason, at });
const leaked = (reason: Reason, more: Partial<Outcome>): Outcome => ({ state: 'leaked', reason, ...more });

/** The verdict on a start whose releases no teardown reaches. */
function unreachedVerdict(start: Start, releases: readonly Release[], teardown: Teardown | undefined): Outcome {
  const { owner, add } = start;
  const handOver = releases.map(({ at }) => handOverAbove(owner, at)).find(Boolean);
  const sure = releases.filter((release) => release.sure);
  if (handOver ?? sure.length === 0) return unknown('handedOn', handOver ?? releases[0]!.at);
  const gesture = sure.map(({ at }) => gestureEndAbove(start, at)).find(Boolean);
  if (gesture && isEventIn('moveEvents', add!)) return leaked('gesture', { at: sure[0]!.at, teardown });
  const own = gesture ? sure[0] : releases.find((release) => followsFrom(start, release));
  return own ? released('endsItself', own.at) : leaked('unreached', { at: sure[0]!.at, teardown });
}

/** The verdicts that the releases which some teardowns reach would give, the best first. */
function reachedBy(start: Start, teardowns: readonly Teardown[], releases: readonly Release[]): Outcome[] {
  const outcomes = teardowns.flatMap((teardown) =>
    releases.flatMap(({ at, sure }) => {
      if (!reaches(start.owner.unit, teardown.fn, at)) return [];
      const test = teardown.openers.length === 0 ? conditionOn(start, teardown, at) : undefined;
      return test
        ? leaked('conditional', { at: test, teardown })
        : sure
          ? released('teardown', at)
          : unknown('handedOn', at);
    }),
  );
  const rank = ({ state }: Outcome): number => ['released', 'unknown', 'leaked'].indexOf(state);
  return outcomes.sort((a, b) => rank(a) - rank(b));
}

/** Why an owner need not release something, going by the two lives alone. */
function excuseByLifetime(start: Start, end: End, hasRelease: boolean): Outcome | undefined {
  const { owner, add, kind, site } = start;
  if (!end) return unknown('noEnd');
  const lifetime = targetLifetimeOf(start);
  const isSwitched = end !== true && end.openers.length > 0;
  // To release something from a target that it has looked up shows that the owner expects that to go on.
  const goesOn =
    outlives(lifetime) ||
    (lifetime === 'unknown' && (hasRelease ? isFoundOutside(start) : isSwitched && isProvidedTarget(start)));
  if (!goesOn) return lifetime === 'own' ? released('own') : unknown('unknownTarget');
  return kind === 'listener' && (!isSurelyListener(owner.unit, add!) || isKnownToBase(owner, add!))
    ? unknown('handedOn', site)
    : undefined;
}

/** Whether an owner puts a handle away in order to release it, and never goes through what it has put away. */
function isUndrained(start: Start): boolean {
  const { holder, releases, trigger } = releasesOf(start);
  return (
    !!holder?.isCollection &&
    releases.length === 0 &&
    !trigger &&
    !isDeferred(start) &&
    !streamOf(start)?.isCut &&
    !permanenceOf(start.owner)
  );
}

/** What ends a start without naming it: the end of its target. */
function endOfTarget(start: Start, teardowns: readonly Teardown[], sibling: Sibling | undefined): Outcome | undefined {
  const { owner, targets, add } = start;
  // An element that is taken out of the page keeps its listeners, which is why its siblings are removed.
  if (sibling && add && isDomStyle(add)) return undefined;
  const endings = [...targets, ...(sibling?.removal ? [sibling.removal.target] : [])].flatMap((target) =>
    endingsOf(owner, target),
  );
  const remover = sibling && functionAround(owner.unit, sibling.at);
  const beside = remover && endings.find((at) => reaches(owner.unit, remover, at));
  const [best] = reachedBy(
    start,
    teardowns,
    endings.map((at) => ({ at, sure: true })),
  );
  return best?.state === 'released' || beside ? released('targetEnds', beside ?? best!.at) : best;
}

function verdictAtEnd(start: Start, isStrict: boolean): Outcome {
  const { owner, site, add, kind, targets } = start;
  if (kind === 'listener' && isOneOff(add!)) return released('endsItself');
  if (owner.kind === 'module' || isStatic(site)) return released('lasts');
  const stream = streamOf(start);
  if (stream?.bound) return released('teardown', stream.bound);

  const { releases: written, handedOn, trigger } = releasesOf(start);
  const releases = written.filter((release) => !onlyMakesWay(start, release) && !shortfallOf(start, release));
  const end = endFor(start, isStrict);
  const teardown = end === true ? undefined : end;
  const finals = teardownsOfOwner(owner).filter(({ openers }) => openers.length === 0);
  // An owner that can be ended for good must release then, whatever its `stop()` does.
  const isFinal = isComponent(owner) || finals.some((each) => endsOwner(owner, each));
  const [reached] = reachedBy(start, isFinal || !teardown ? finals : [...finals, teardown], releases);
  if (reached && reached.state !== 'leaked') return reached;
  if (handedOn) return unknown('handedOn', handedOn);
  if (teardownsOfOwner(owner).some(({ fn }) => functionAround(owner.unit, site) === fn)) return unknown('noEnd');

  const beside = releases.length === 0 ? siblingOf(start, isStrict) : undefined;
  // A listener that a swap takes off is not left out of it.
  const sibling = beside?.when === 'turn' && written.length > 0 ? undefined : beside;
  const harm = isDeferred(start) ? harmOf(start, isStrict) : undefined;
  const excuse = sibling
    ? undefined
    : excuseByLifetime(
        start,
        end,
        written.some(({ sure }) => sure),
      );
  if (excuse && end && isUndrained(start)) return leaked('undrained', { teardown });
  const needless = excuse
    ? undefined
    : isDeferred(start) && !harm
      ? 'endsItself'
      : needsNoRelease(start, sibling, isStrict);
  if (excuse ?? needless)
    return releases[0]?.sure ? released('released', releases[0].at) : (excuse ?? released(needless!));

  const switchOff = switchOffFor(owner, site);
  const ended = endOfTarget(start, [...teardownsOfOwner(owner), ...(switchOff ? [switchOff] : [])], sibling);
  if (ended?.state === 'released') return ended;
  const tie = sibling || isStrict ? undefined : targets.map((target) => tieTo(owner, target)).find(Boolean);
  if (tie) return released('endsWithTarget', tie);
  const permanence = permanenceFor(start, end, isStrict);
  if (permanence && (!sibling || permanenceOf(owner)?.fact === 'tag')) return released('lasts', permanence);
  if (switchOff && (!isFinal || sibling) && releases.length === 0 && outlastsSwitch(start, switchOff))
    return released('harmless');

  if (reached ?? ended) return (reached ?? ended)!;
  if (releases.length > 0 && isFinal && !permanenceOf(owner))
    return { ...unreachedVerdict(start, releases, finals[0]), harm };
  if (releases.length > 0)
    return releases[0]!.sure ? released('released', releases[0]!.at) : unknown('handedOn', releases[0]!.at);
  const shortfall = written.map((release) => shortfallOf(start, release)).find(Boolean);
  const reason = stream?.overtaken ? 'overtaken' : trigger ? 'untriggered' : (shortfall?.reason ?? 'forgotten');
  return leaked(reason, { at: stream?.overtaken ?? shortfall?.at, teardown, sibling, harm });
}

function judge(start: Start, isStrict: boolean): Verdict {
  const mismatch = start.add && mismatchBlamedFor(start.owner, start.add);
  if (mismatch) return { start, state: 'broken', reason: 'mismatch', at: mismatch.removal.site };
  const atEnd = verdictAtEnd(start, isStrict);
  const repeat = atEnd.state === 'leaked' && atEnd.reason !== 'unreached' ? undefined : repeatOf(start);
  return repeat ? { start, ...leaked(repeat.reason, { at: repeat.at, repeat }) } : { start, ...atEnd };
}

const verdictsBy = [false, true].map((isStrict) =>
  lazy((owner: Owner): readonly Verdict[] => startsOf(owner).map((start) => judge(start, isStrict))),
);

/** The verdict on each of an owner's starts. With `isStrict`, every class is taken to end, though it has no teardown. */
export function verdictsOf(owner: Owner, isStrict = false): readonly Verdict[] {
  return verdictsBy[Number(isStrict)]!(owner);
}
