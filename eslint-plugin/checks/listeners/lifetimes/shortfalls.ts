import { memberAround } from '../../../analysis/classes/bean.js';
import { isDecorated, isSealedOff, visibilityOf } from '../../../analysis/classes/members.js';
import { functionAround, pathTo, runsOf } from '../../../analysis/flow/calls.js';
import { conditionsIn, placesReadBy, testsOn } from '../../../analysis/flow/conditions.js';
import { alwaysFollows, excludeEachOther, guardsOf, type Guard } from '../../../analysis/flow/guards.js';
import { isSelf, placeOf, placesAround, rootBindingOf, type Place } from '../../../analysis/flow/places.js';
import { leadsOn } from '../../../analysis/flow/summary.js';
import { aliasesOf, assignmentsTo, liesWithin, overlap } from '../../../analysis/flow/values.js';
import {
  contains,
  enclosingFunction,
  receiverOf,
  type Call,
  type FunctionNode,
  type Node,
} from '../../../analysis/syntax/ast.js';
import { bindingOf } from '../../../analysis/syntax/bindings.js';
import { functionName, nameNodeOf } from '../../../analysis/syntax/function-name.js';
import { fileOf, mentions } from '../../../analysis/syntax/source-file.js';
import { methodCalledBy } from '../../../model/listener-methods.js';
import { isMisspelling, wordsOf } from '../../../model/names.js';
import { hookAt, hookRunning } from '../../../model/owners/hooks.js';
import type { Owner } from '../../../model/owners/owners.js';
import { isTeardownName, openersOf } from '../../../model/owners/phases.js';
import { runsAtTeardown, teardownsOfOwner, type Teardown } from '../../../model/owners/teardowns.js';
import { isEventIn } from '../calls/events.js';
import { bodiesOf } from '../calls/handlers.js';
import { lostCleanupAround } from '../removals/defeats.js';
import { endingsOf } from './endings.js';
import { lifetimeOf } from './lifetimes.js';
import { handOverAbove, listenerAbove } from './reach.js';
import type { Release } from './releases.js';
import type { Start } from './starts.js';
import type { Reason } from './verdicts.js';

/** Whether a release follows from the start itself: later in its function, in a callback of that, or in its own handler. */
export function followsFrom(start: Start, { at }: Release): boolean {
  const { owner, site, add } = start;
  const { unit } = owner;
  const adder = functionAround(unit, site);
  const around = functionAround(unit, at);
  if (around === adder) return at.range[0] > site.range[0] && !excludeEachOther(site, at);
  const callbacks = (add ? [add.handler!.node] : site.arguments).flatMap((callback) => bodiesOf(unit, callback));
  if (around && callbacks.includes(around)) return true;
  const isAwaited = (step: Node): boolean => {
    const fn = enclosingFunction(step);
    return (
      !!fn &&
      !!adder &&
      contains(adder, fn) &&
      runsOf(unit, fn).some(
        (run) => run.how === 'callback' && methodCalledBy(run.call!)?.role !== 'remove' && !hookAt(run.call!),
      )
    );
  };
  const isSetUp = adder === owner.node || (adder && hookRunning(adder));
  const isLater = (step: Node): boolean => functionAround(unit, step) === adder && step.range[0] > site.range[0];
  // A method that holds the release is the owner's general way to stop, and no part of this one exchange.
  const isLocal = !!adder && contains(adder, at);
  return (
    !isSetUp &&
    !!pathTo(
      unit,
      at,
      (step) => (isLocal && isAwaited(step)) || isLater(step),
      ({ how }) => how === 'call',
    )
  );
}

/** Why a release that is written does not count: nothing calls it, or it waits for another object's end. */
export function shortfallOf(start: Start, { at }: Release): { reason: Reason; at?: Node } | undefined {
  const { owner, targets } = start;
  const method = uncalledMethodAround(owner, at);
  if (method) return { reason: 'uncalled', at: method };
  if (lostCleanupAround(owner, at)) return { reason: 'forgotten' };
  if (start.kind !== 'listener' || runsAtTeardown(owner, at)) return undefined;
  const end = listenerAbove(
    owner,
    at,
    (add) =>
      isEventIn('finalEvents', add) &&
      isTeardownName(add.event!.key, fileOf(at)) &&
      !openersOf(add.event!.key, fileOf(at)),
  );
  if (
    !end ||
    targets.some(({ aliases }) => overlap(aliases, end.target.aliases)) ||
    lifetimeOf(owner, end.target.node) === 'own'
  )
    return undefined;
  const isEnded = (call: Call): boolean => !call.arguments.some(isSelf) && runsAtTeardown(owner, call);
  return endingsOf(owner, end.target).some(isEnded) ? undefined : { reason: 'foreign', at: end.target.node };
}

/** Whether a component's template names a function or a method. */
function isInMarkup(fn: FunctionNode): boolean {
  const { text, program } = fileOf(fn);
  const name = functionName(fn);
  const markup = text.slice(0, program.body[0]?.range[0]) + text.slice(program.body.at(-1)?.range[1]);
  return !!name && markup.includes('</script>') && markup.split(/[^\p{ID_Continue}$]+/u).includes(name);
}

/** The name of the method around a node, where no outside code can call that and the file never does. */
function uncalledMethodAround(owner: Owner, node: Node): Node | undefined {
  const fn = functionAround(owner.unit, node);
  const member = fn && memberAround(fn);
  const { framework } = owner;
  if (
    !fn ||
    runsOf(owner.unit, fn).length > 0 ||
    teardownsOfOwner(owner).some((end) => end.fn === fn) ||
    isInMarkup(fn)
  )
    return undefined;
  const name = functionName(fn) ?? '';
  const isMisnamed = framework?.teardown.some((hook) => !owner.unit.methods.has(hook) && isMisnaming(name, hook));
  const isOwn = member
    ? member.body === fn && member.kind === 'method' && member.bean === owner.bean && !isDecorated(member)
    : fn.parent.parent === owner.node;
  if (!isOwn || (!(isMisnamed ?? false) && !(member && isSealedOff(member)))) return undefined;
  return [`'${name}'`, `"${name}"`].some((text) => mentions(fileOf(fn), text)) ? undefined : nameNodeOf(fn);
}

/** `ngOnDestory`, `componentDidUnmount` and `destroy`, for the hooks that were meant. */
function isMisnaming(name: string, hook: string): boolean {
  const [words, meant] = [wordsOf(name), wordsOf(hook)];
  return (
    isMisspelling(name, hook) ||
    (words.length > 2 && words.length === meant.length && words[0] === meant[0] && words.at(-1) === meant.at(-1))
  );
}

/** Whether a release only makes way for the start after it, or stands in an effect in place of it. */
export function onlyMakesWay({ owner, site, add }: Start, { at }: Release): boolean {
  const fn = functionAround(owner.unit, site);
  if (functionAround(owner.unit, at) !== fn || runsAtTeardown(owner, at)) return false;
  if (fn === owner.node && owner.kind === 'effect')
    return at.range[0] < site.range[0] || excludeEachOther(site, at) || alwaysFollows(site, at);
  const isOptional = add?.call.callee.type === 'MemberExpression' && add.call.callee.optional;
  if (!isOptional && alwaysFollows(at, site)) return true;
  return at.range[0] < site.range[0] && !excludeEachOther(site, at) && !handOverAbove(owner, at);
}

/** Whether a test says nothing but whether there is anything to release, or whether that was done already. */
function isAboutStart(start: Start, teardown: Teardown, test: Node): boolean {
  const { owner, site } = start;
  const { unit } = owner;
  const isParameter = (place: Place): boolean => rootBindingOf(place)?.declaration === teardown.fn;
  const places = placesReadBy(test);
  if (places.some(isParameter)) return false;
  const isState = (place: Place): boolean => assignmentsTo(unit, place).length > 0;
  const isOperand = (place: Place): boolean =>
    start.targets.some(
      ({ aliases }) => liesWithin(aliases, aliasesOf(unit, place)) || liesWithin(aliasesOf(unit, place), aliases),
    );
  // The start may stand behind the same test in any of its callers.
  const isTestedAbove = (place: Place): boolean => {
    const isUntested = (at: Node): boolean =>
      testsOn(at)
        .flatMap(placesReadBy)
        .every(({ id }) => id !== place.id);
    const isEntry = (at: Node): boolean => {
      const runs = enclosingFunction(at) ? runsOf(unit, enclosingFunction(at)!) : [];
      const member = memberAround(at);
      return (
        runs.length === 0 || runs.some(({ how }) => how !== 'call') || (!!member && visibilityOf(member) === 'public')
      );
    };
    return !isUntested(site) || !pathTo(unit, site, isEntry, ({ how, at }) => how === 'call' && isUntested(at));
  };
  return (
    places.length === 0 ||
    places.some(
      (place) =>
        place.root !== 'this' || place.keys.length < 2 || isState(place) || isOperand(place) || isTestedAbove(place),
    )
  );
}

/** Whether a plain call of the teardown passes a test, as it does `!keep` in `destroy(keep)`. */
function holdsWithoutArguments({ fn }: Teardown, { test, passesWhen }: Guard): boolean {
  const parameter = fn.params.find(
    (each) => bindingOf(each.type === 'AssignmentPattern' ? each.left : each) === bindingOf(test),
  );
  if (!parameter || !bindingOf(test)) return false;
  if (parameter.type !== 'AssignmentPattern') return !passesWhen;
  return parameter.right.type === 'Literal' && !!parameter.right.value === passesWhen;
}

/** The test that may keep a teardown from a release which it reaches, if every way there has one. */
export function conditionOn(start: Start, teardown: Teardown, release: Node): Node | undefined {
  const { unit } = start.owner;
  const receiver = release.type === 'CallExpression' ? receiverOf(release) : undefined;
  // Where there is no target, there is nothing to release.
  const asksForTarget = ({ test, passesWhen }: Guard): boolean =>
    passesWhen && !!receiver && placesAround(placeOf(receiver)).some(({ id }) => id === placeOf(test).id);
  const isHarmless = (guard: Guard): boolean =>
    asksForTarget(guard) || holdsWithoutArguments(teardown, guard) || isAboutStart(start, teardown, guard.test);
  const obstacleAt = (site: Node): Node | undefined =>
    guardsOf(site)
      .flatMap(conditionsIn)
      .find((guard) => !isHarmless(guard))?.test;
  const inTeardown = (site: Node): boolean => enclosingFunction(site) === teardown.fn;
  if (!obstacleAt(release) && pathTo(unit, release, inTeardown, (run) => leadsOn(unit, run) && !obstacleAt(run.at)))
    return undefined;
  return pathTo(unit, release, inTeardown, (run) => leadsOn(unit, run))
    ?.map(obstacleAt)
    .find(Boolean);
}
