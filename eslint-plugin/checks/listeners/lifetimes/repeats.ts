import { memberAround } from '../../../analysis/classes/bean.js';
import { findField } from '../../../analysis/classes/fields.js';
import { isDecorated, visibilityOf } from '../../../analysis/classes/members.js';
import { calleeOf, functionAround, isIteration, pathTo, runsOf, type Run } from '../../../analysis/flow/calls.js';
import { loopAround, placesReadBy, testsOn } from '../../../analysis/flow/conditions.js';
import {
  fieldNameOf,
  isNamed,
  nameOfPlace,
  placeOf,
  placeOfBinding,
  placesAround,
  rootBindingOf,
  THIS,
  type Place,
} from '../../../analysis/flow/places.js';
import { leadsOn, leadsTo, reaches } from '../../../analysis/flow/summary.js';
import { accessesNamed } from '../../../analysis/flow/unit.js';
import { assignmentsTo, valuesAt } from '../../../analysis/flow/values.js';
import {
  contains,
  enclosingFunction,
  lastName,
  outermost,
  receiverOf,
  statementOf,
  type Call,
  type FunctionNode,
  type Node,
} from '../../../analysis/syntax/ast.js';
import { bindingOf } from '../../../analysis/syntax/bindings.js';
import { stringOf } from '../../../analysis/syntax/constants.js';
import { functionName, nameNodeOf } from '../../../analysis/syntax/function-name.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf } from '../../../analysis/syntax/source-file.js';
import { isAmong, isListedName, RESOURCES } from '../../../model/api-lookup.js';
import { listenerMethodCallsIn, methodCalledBy } from '../../../model/listener-methods.js';
import { hookRunning, runsAgain } from '../../../model/owners/hooks.js';
import { constructorsOf, isStatic, type Owner } from '../../../model/owners/owners.js';
import { isOpenerName } from '../../../model/owners/phases.js';
import { permanenceOf } from '../../../model/owners/singletons.js';
import { runsAtTeardown, teardownsOfOwner } from '../../../model/owners/teardowns.js';
import { isEventIn } from '../calls/events.js';
import { isKnownFunction } from '../calls/handlers.js';
import { isOneOff, type ListenerCall } from '../calls/listener-calls.js';
import { pairingOf } from '../calls/pairing.js';
import type { Target } from '../calls/targets.js';
import { isDeferred } from './deferred.js';
import { endingsOf } from './endings.js';
import { addsAt, listenerAbove } from './reach.js';
import { releasesOf, streamOf, type Release } from './releases.js';
import { runsOnce } from './run-once.js';
import { isSurelyListener, type Start } from './starts.js';
import { streamAt } from './streams.js';

// Whether a start runs again before what it started is released.

export interface Repeat {
  /** `overwritten`: each run puts its handle where the last one's was. */
  readonly reason: 'repeated' | 'overwritten';
  /** What runs it again: a hook's name, the add of a handler, a loop, or a method's name. */
  readonly at: Node;
  readonly by: 'hook' | 'event' | 'connection' | 'loop' | 'method';
}

function looksUp(getter: FunctionNode | undefined): boolean {
  return (
    !!getter &&
    [...nodesIn(getter, 'CallExpression'), ...nodesIn(getter, 'NewExpression')].some(
      (call) => call.arguments.length > 0 || call.type === 'NewExpression',
    )
  );
}

/** Whether a target is the same object at each run of a function. */
function isSteady(owner: Owner, { place }: Target, path: readonly Node[]): boolean {
  const entry = enclosingFunction(path[0]!)!;
  const binding = rootBindingOf(place);
  if (!isNamed(place) || (binding && contains(entry, binding.identifier))) return false;
  if (binding && path.some((step) => enclosingFunction(step) === enclosingFunction(binding.identifier))) return false;
  if (binding && !binding.moduleLevel && !contains(enclosingFunction(binding.identifier) ?? entry, entry)) return false;
  if (
    binding?.kind === 'variable' &&
    owner.kind === 'setup' &&
    valuesAt(owner.unit, placeOfBinding(binding)).length === 0
  )
    return false;
  return placesAround(place).every((outer) => {
    const name = outer.parent === THIS ? nameOfPlace(outer)! : '';
    const field = owner.bean && findField(owner.bean, name);
    // A framework may render an element anew, or give an input another value.
    if (
      (field && isDecorated(field)) ||
      looksUp(owner.unit.getters.get(name)) ||
      isListedName('slots', nameOfPlace(outer), fileOf(entry))
    )
      return false;
    return assignmentsTo(owner.unit, outer).every(({ at }) => at.type === 'VariableDeclarator' || runsOnce(owner, at));
  });
}

/** Whether a second run leaves a second listener or resource. */
function pilesUp({ kind, add, owner }: Start, entry: Node): boolean {
  if (kind !== 'listener') return true;
  const { handler, method, event } = add!;
  if (handler!.kind === 'variable' || event?.kind === 'variable') return false;
  if (!method.api.unique || handler!.kind === 'fresh') return true;
  const binding = bindingOf(handler!.node);
  const maker =
    binding &&
    enclosingFunction(
      binding.identifier === (binding.declaration as FunctionNode).id ? binding.declaration : binding.identifier,
    );
  return (
    !!maker &&
    isKnownFunction(owner.unit, handler!.node) &&
    (contains(entry, maker) || maker === functionAround(owner.unit, add!.site))
  );
}

/** Whether a test may let a node run only the first time: it reads state that changes, or an argument of the run. */
function isLatched(owner: Owner, node: Node): boolean {
  const changes = (place: Place): boolean => {
    const binding = rootBindingOf(place);
    if (binding?.kind === 'parameter' && !memberAround(binding.declaration)) return true;
    if (place.parent === THIS && owner.unit.methods.has(nameOfPlace(place) ?? '')) return true;
    const isMutable = (outer: Place): boolean =>
      assignmentsTo(owner.unit, outer).some(
        ({ at, value }) =>
          (at.type !== 'VariableDeclarator' && !runsOnce(owner, at)) ||
          (value && /^(New|Array)Expression$/.test(value.type)),
      );
    return (
      placesAround(place).some(isMutable) ||
      (place.parent === THIS && valuesAt(owner.unit, place).length === 0 && !!owner.framework)
    );
  };
  return testsOn(node).flatMap(placesReadBy).some(changes);
}

/** A function that waits for one of its arguments to close serves a request or a socket, and runs for each. */
function connectionServedBy(owner: Owner, fn: FunctionNode): Node | undefined {
  if (memberAround(fn) || constructorsOf(owner).includes(fn)) return undefined;
  return listenerMethodCallsIn(fn).find((call) => {
    const [event] = call.arguments;
    const isOwn = enclosingFunction(call) === fn && bindingOf(receiverOf(call) ?? call)?.declaration === fn;
    return (
      isOwn &&
      event &&
      methodCalledBy(call)!.role === 'add' &&
      isListedName('connectionEvents', stringOf(event), fileOf(call))
    );
  });
}

function comesAgain(owner: Owner, run: Run): boolean {
  if (run.how !== 'callback') return false;
  const isEndless = (add: ListenerCall): boolean => {
    if (RESOURCES.at(add.call.callee)) return streamAt(owner, add.target.node!).isEndless;
    const isSelfRemoving = pairingOf(owner)
      .partnersOf(add)
      .some(({ site }) => listenerAbove(owner, site, (other) => other === add));
    const comesOnce =
      isOneOff(add) ||
      isEventIn('onceEvents', add) ||
      (['finalEvents', 'errorEvents', 'startupEvents'] as const).some((list) => isEventIn(list, add));
    return add.event?.kind !== 'variable' && !comesOnce && !isSelfRemoving && isSurelyListener(owner.unit, add);
  };
  return addsAt(owner, run).some(isEndless) || RESOURCES.at(run.call!.callee)?.entry.kind === 'interval';
}

/** What runs the function around a node again and again. */
function causeAt({ owner }: Start, node: Node): Omit<Repeat, 'reason'> | undefined {
  const { unit, framework } = owner;
  const fn = enclosingFunction(node);
  if (!fn) return undefined;
  const [hook, name] = [hookRunning(fn), functionName(fn) ?? ''];
  if (hook) return runsAgain(hook) ? { by: 'hook', at: hook.at.callee } : undefined;
  const isHook = isAmong(framework?.repeats, name) || (framework?.reconnects && isAmong(framework.setup, name));
  if (isHook && unit.methods.get(name) === fn) return { by: 'hook', at: nameNodeOf(fn) };
  if (unit.setters.get(name) === fn) return { by: 'method', at: nameNodeOf(fn) };
  const run = runsOf(unit, fn).find((each) => comesAgain(owner, each));
  const connection = run ? undefined : connectionServedBy(owner, fn);
  return run ? { by: 'event', at: run.at } : connection && { by: 'connection', at: connection };
}

/** A public method that leads to a start which the constructor has run already. */
function secondEntryTo(start: Start, isOpen: (run: Run) => boolean): Node[] | undefined {
  const { owner, site } = start;
  const { unit } = owner;
  const isPublic = (at: Node): boolean => {
    const [fn, member] = [enclosingFunction(at), memberAround(at)];
    if (
      !fn ||
      member?.body !== fn ||
      member.kind !== 'method' ||
      visibilityOf(member) !== 'public' ||
      runsOnce(owner, at)
    )
      return false;
    return at !== site && runsOf(unit, fn).length === 0 && !isOpenerName(member.name, member.bean.file);
  };
  const first = pathTo(
    unit,
    site,
    (at) => !!enclosingFunction(at) && runsOnce(owner, at),
    ({ how }) => how === 'call',
  );
  return first && first.length > 1 ? pathTo(unit, site, isPublic, isOpen) : undefined;
}

function loopAt(node: Node): Node | undefined {
  return loopAround(node) ?? (node.type === 'CallExpression' && isIteration(node) ? node : undefined);
}

/** A handle that each turn of a loop puts in the same place, with no release in that loop. */
function overwriteInLoop(start: Start): Repeat | undefined {
  const { owner, site } = start;
  const { holder, releases } = releasesOf(start);
  if (!holder || holder.isCollection || placeOf(holder.node).parent !== THIS || releases.length === 0) return undefined;
  // A test that lets one turn alone through looks at that turn's item, or at what the turn sets.
  const isSetBeside = (at: Node, place: Place): boolean =>
    assignmentsTo(owner.unit, place).some(
      (write) =>
        write.at.type !== 'VariableDeclarator' &&
        reaches(owner.unit, enclosingFunction(at) ?? enclosingFunction(site)!, write.at),
    );
  const isForAll = (at: Node): boolean =>
    testsOn(at).every(
      (test) => !contains(loopAt(at) ?? at, test) && !placesReadBy(test).some((place) => isSetBeside(at, place)),
    );
  const path = isForAll(site)
    ? pathTo(
        owner.unit,
        site,
        (at) => !!loopAt(at),
        ({ how, at }) => how === 'call' && isForAll(at),
      )
    : undefined;
  const loop = path && loopAt(path[0]!);
  if (!loop || exitsFrom(loop).length > 0) return undefined;
  const functions = path.slice(1).map(enclosingFunction);
  const isInLoop = ({ at }: Release): boolean =>
    contains(loop, at) || functions.some((fn) => fn && reaches(owner.unit, fn, at));
  return releases.some(isInLoop) ? undefined : { reason: 'overwritten', by: 'loop', at: loop };
}

/** The statements that may leave a loop after its first find. */
function exitsFrom(loop: Node): Node[] {
  const exits = [...nodesIn(loop, 'BreakStatement'), ...nodesIn(loop, 'ReturnStatement')];
  return exits.filter((exit) => enclosingFunction(exit) === enclosingFunction(loop));
}

export function repeatOf(start: Start): Repeat | undefined {
  const { owner, site, targets, add, kind } = start;
  const { unit } = owner;
  if (isDeferred(start) || kind === 'disposable' || isStatic(site) || !enclosingFunction(site)) return undefined;
  if (add && kind === 'listener' && (isOneOff(add) || !isSurelyListener(unit, add) || isEventIn('onceEvents', add)))
    return undefined;
  // A method of the same name on another object may be this one, which proves no second run.
  const isOnOther = (call: Call): boolean =>
    unit.methods.has(lastName(call.callee) ?? '') && !isIteration(call) && !calleeOf(unit, call);
  const isOpen = ({ how, at, call }: Run): boolean =>
    how === 'call' && !(call && isOnOther(call)) && !isLatched(owner, at);
  const path = pathTo(unit, site, (at) => !!causeAt(start, at), isOpen) ?? secondEntryTo(start, isOpen);
  if (!path && statementOf(site)) return undefined;
  const stream = streamOf(start);
  if (stream && !stream.isEndless && !releasesOf(start).holder) return undefined;
  const inLoop = overwriteInLoop(start);
  if (inLoop || !path || stream?.isEndless === false || isLatched(owner, site)) return inLoop;
  const entry = enclosingFunction(path[0]!)!;
  const cause = causeAt(start, path[0]!) ?? { by: 'method', at: nameNodeOf(entry) };
  const { releases, handedOn, holder } = releasesOf(start);
  if (!pilesUp(start, entry) || (handedOn && !isFiledForTeardown(owner, handedOn))) return undefined;
  if (
    !stream &&
    ((kind === 'observer' && targets.length === 0) || !targets.every((target) => isSteady(owner, target, path)))
  )
    return undefined;
  // An element's teardown runs between two connections.
  const isReconnection = isAmong(owner.framework?.setup, functionName(entry));
  const runsBetween = (at: Node): boolean =>
    isReconnection ||
    !!pathTo(
      unit,
      at,
      (step) => isEntryButTeardown(owner, step, entry),
      (run) => leadsOn(unit, run),
    );
  const ends = [...releases.map(({ at }) => at), ...targets.flatMap((target) => endingsOf(owner, target))];
  if (ends.some(runsBetween) || (isReconnection && (handedOn ?? stream?.bound ?? permanenceOf(owner))))
    return undefined;
  const isOverwritten = holder && !holder.isCollection && releases.length > 0;
  return { ...cause, reason: isOverwritten ? 'overwritten' : 'repeated' };
}

/** Whether a handle goes to a list that the owner inherits, which only its end goes through. */
function isFiledForTeardown({ unit }: Owner, handedOn: Node): boolean {
  const list =
    handedOn.type === 'CallExpression' && lastName(handedOn.callee) === 'push' ? receiverOf(handedOn) : undefined;
  const name = list && fieldNameOf(list);
  return !!name && accessesNamed(unit, name).every((access) => lastName(outermost(access).parent!) === 'push');
}

/** Whether a node is in a function that something else than the owner's final end may run. */
function isEntryButTeardown(owner: Owner, node: Node, repeated: FunctionNode): boolean {
  const fn = enclosingFunction(node);
  if (!fn) return false;
  const teardown = teardownsOfOwner(owner).find((end) => end.fn === fn);
  if (teardown)
    return (
      teardown.openers.some((opener) => leadsTo(owner.unit, repeated, opener)) ||
      hookRunning(fn)?.phase === 'cleanup' ||
      owner.kind === 'effect'
    );
  const runs = runsOf(owner.unit, fn);
  return runs.length === 0 || runs.some((run) => !leadsOn(owner.unit, run)) || !runsAtTeardown(owner, node);
}
