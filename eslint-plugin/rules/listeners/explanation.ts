import { reaches } from '../../analysis/flow/summary.js';
import type { Node } from '../../analysis/syntax/ast.js';
import { fileOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { targetText } from '../../checks/listeners/calls/targets.js';
import { endingsOf } from '../../checks/listeners/lifetimes/endings.js';
import { kindOfLeak, type LeakKind } from '../../checks/listeners/lifetimes/leaks.js';
import { lifetimeOf, type Lifetime } from '../../checks/listeners/lifetimes/lifetimes.js';
import { releasesOf } from '../../checks/listeners/lifetimes/releases.js';
import { startingOwnersIn } from '../../checks/listeners/lifetimes/starts.js';
import { verdictsOf, type Reason, type Verdict } from '../../checks/listeners/lifetimes/verdicts.js';
import type { Owner } from '../../model/owners/owners.js';
import { switchOffFor, teardownsOfOwner, type Teardown } from '../../model/owners/teardowns.js';
import { lineOf, startLabel, teardownLabel } from './wording.js';

// The reasons of a verdict, in words: for `beans explain`, the outline and hovers.

const OWNER_KINDS: Record<Owner['kind'], string> = {
  class: 'a class',
  constructor: 'a constructor function',
  object: 'an object',
  effect: 'an effect, which ends before each further run',
  setup: "a component's code",
  factory: 'a function that returns its teardown',
  module: 'the module, which lasts as long as the program',
};

const LIFETIMES: Record<Lifetime, string> = {
  program: 'lasts as long as the program',
  outside: 'comes from outside the owner, and outlives it',
  own: 'belongs to the owner, and ends with it',
  unknown: 'has a lifetime that the code does not show',
};

/** Each is told where the fact that decides is, as ` on line 7`, or nothing. */
const REASONS: Record<Reason, (where: string) => string> = {
  teardown: (where) => `a teardown releases it${where}`,
  released: (where) => `it is released${where}, and nothing shows that a teardown must do so`,
  endsItself: (where) => `it ends by itself${where}`,
  own: () => 'its target ends with the owner',
  targetEnds: (where) => `its target is ended, or cleared of listeners,${where}`,
  endsWithTarget: (where) => `the owner ends when its target does,${where}`,
  lasts: (where) => `it is meant to last as long as the program${where && `, by what is written${where}`}`,
  harmless: () => 'it holds nothing of the owner, or is of a kind that is left on purpose',
  handedOn: (where) => `code that cannot be followed may release it${where}`,
  noEnd: () => 'nothing shows that the owner ends',
  unknownTarget: () => 'nothing shows that what it is started on goes on after the owner',
  mismatch: (where) => `the removal${where} does not match it`,
  forgotten: () => 'no teardown releases it',
  untriggered: () => 'it waits for a signal that is never given',
  overtaken: (where) => `the operator${where} does not end the inner stream`,
  undrained: () => 'its handle is put in a collection that nothing goes through',
  uncalled: (where) => `its release is in the method${where}, which nothing calls`,
  foreign: (where) => `its release waits for the end of another object${where}`,
  unreached: (where) => `no teardown reaches its release${where}`,
  gesture: (where) => `only the end of a drag releases it,${where}`,
  conditional: (where) => `its release depends on the test${where}`,
  repeated: (where) => `the code${where} starts it again before it is released`,
  overwritten: (where) => `the code${where} starts it again, and its handle is overwritten`,
};

const RULES: Record<LeakKind, string> = {
  listener: 'no-leaked-listener',
  subscription: 'no-leaked-subscription',
  resource: 'no-leaked-resource',
  unreached: 'no-unreached-removal',
  repeat: 'no-repeated-subscription',
};

/** One fact, as `['Target', 'window lasts as long as the program']`. */
export type Explanation = readonly (readonly [label: string, text: string])[];

export function reasonOf({ reason, at, start }: Verdict): string {
  return REASONS[reason](at ? ` on ${lineOf(at, start.site)}` : '');
}

export function explanationOf(verdict: Verdict): Explanation {
  const { start, state, sibling } = verdict;
  const { owner, site, targets } = start;
  const line = (node: Node): string => lineOf(node, site);
  const releases = [
    ...releasesOf(start).releases.map((release) => release.at),
    ...targets.flatMap((target) => endingsOf(owner, target)),
  ];
  const switchOff = switchOffFor(owner, site);
  const teardowns = new Map(
    [...teardownsOfOwner(owner), ...(switchOff ? [switchOff] : [])].map((each) => [each.fn, each]),
  );
  const reach = (teardown: Teardown): string => {
    const release = releases.find((node) => reaches(owner.unit, teardown.fn, node));
    const missed =
      releases.length > 0
        ? `does not reach the release on ${releases.map(line).join(', ')}`
        : 'has no release to reach';
    return `${teardownLabel(owner, teardown)} on ${line(teardown.fn)} ${release ? `reaches the release on ${line(release)}` : missed}`;
  };
  const kind = owner.framework ? `a component (${owner.framework.model.name})` : OWNER_KINDS[owner.kind];
  const rule =
    state === 'broken' ? 'matching-listener-removal' : state === 'leaked' ? RULES[kindOfLeak(verdict)] : undefined;
  return [
    ['Start', `${startLabel([start])}, by ${start.name} on ${line(site)}`],
    ['Owner', owner.bean ? `${owner.name}, ${kind}` : kind],
    ...targets.map(
      (target) => ['Target', `${targetText(target)} ${LIFETIMES[lifetimeOf(owner, target.node)]}`] as const,
    ),
    ...(teardowns.size > 0 ? [...teardowns.values()].map(reach) : ['none']).map((text) => ['Teardown', text] as const),
    ...(sibling ? [['Evidence', `something else on the same target is released on ${line(sibling.at)}`] as const] : []),
    ['Verdict', `${state}: ${reasonOf(verdict)}`],
    ['Rule', rule ? `beans/${rule}` : 'none reports it'],
  ];
}

/** The verdicts on what a line starts, or releases. Where calls lie in each other, the innermost on that line count. */
export function verdictsOnLine(file: SourceFile, line: number, isStrict: boolean): Verdict[] {
  const verdicts = startingOwnersIn(file).flatMap((owner) => verdictsOf(owner, isStrict));
  const isOn = (node: Node): boolean =>
    fileOf(node) === file && node.loc.start.line <= line && line <= node.loc.end.line;
  const begins = ({ start: { site } }: Verdict): boolean =>
    site.loc.start.line <= line && line <= (site.arguments[0] ?? site).loc.start.line;
  const started = verdicts.filter(begins);
  if (started.length > 0) return started;
  return verdicts.filter(
    ({ start, state, at }) =>
      (state === 'broken' && isOn(at!)) || releasesOf(start).releases.some((release) => isOn(release.at)),
  );
}
