import { classDecorators } from '../../../analysis/classes/bean.js';
import { findField } from '../../../analysis/classes/fields.js';
import { visibilityOf } from '../../../analysis/classes/members.js';
import { calleeOf } from '../../../analysis/flow/calls.js';
import { callOf, escapeFrom, escapeOf, type Escape, type Use } from '../../../analysis/flow/escape.js';
import { globalPlace, isSelf, placeOf, rootBindingOf, type Place } from '../../../analysis/flow/places.js';
import { accessesNamed, callsIn } from '../../../analysis/flow/unit.js';
import { assignmentsTo, valuesAt } from '../../../analysis/flow/values.js';
import { lazy } from '../../../analysis/lazy.js';
import {
  lastName,
  outermost,
  receiverOf,
  type Call,
  type FunctionNode,
  type Node,
} from '../../../analysis/syntax/ast.js';
import { isGlobal } from '../../../analysis/syntax/bindings.js';
import { fileOf, isTypeScript } from '../../../analysis/syntax/source-file.js';
import type { Names } from '../../../apis/schema.js';
import { apiTable, isListedName, RESOURCES } from '../../../model/api-lookup.js';
import { methodCalledBy } from '../../../model/listener-methods.js';
import { decoratorCallee, opaqueBaseOf } from '../../../model/owners/components.js';
import { hookAt, hookRunning } from '../../../model/owners/hooks.js';
import type { Owner } from '../../../model/owners/owners.js';
import { isNamedToEnd } from '../../../model/owners/phases.js';
import { runsAtTeardown, teardownsOfOwner } from '../../../model/owners/teardowns.js';
import { isPageTarget } from '../calls/targets.js';
import { lifetimeOf } from './lifetimes.js';
import type { Releases } from './releases.js';
import type { Start } from './starts.js';

type Effect = 'releases' | 'may' | 'handedOn' | 'no';

/** Whether nothing takes what a function returns: it is the callback of a timer, a listener or a hook with no cleanup. */
function isResultIgnored(owner: Owner, fn: FunctionNode): boolean {
  const hook = hookRunning(fn);
  if (hook) return !hook.returnsCleanup || fn.async;
  const call = outermost(fn).parent;
  if (call?.type === 'CallExpression') return !!methodCalledBy(call) || !!RESOURCES.at(call.callee);
  return teardownsOfOwner(owner).some((teardown) => teardown.fn === fn);
}

function isReleaseFunction(names: Names, { callee }: Call): boolean {
  return names.some((name) => !name.startsWith('.') && name.slice(name.lastIndexOf('.') + 1) === lastName(callee));
}

function outcomeOfMember(
  { kind, api, site }: Start,
  { name, call, inCollection, at }: Use & { kind: 'member' },
): Effect {
  const file = fileOf(site);
  if (outermost(at).parent?.type === 'ExpressionStatement' || isListedName('keepsHandle', name, file)) return 'no';
  if (inCollection || api?.release.includes(`.${name}`)) return 'releases';
  if (call && isNamedToEnd(name, file)) return kind === 'listener' ? 'releases' : 'may';
  // A socket or an observer is there to be used, where a mere handle has only the members that end it.
  return kind === 'listener' || kind === 'subscription' || kind === 'disposer' ? (call ? 'may' : 'handedOn') : 'no';
}

function outcomeOfUse(start: Start, use: Use): Effect {
  const { kind, owner, api } = start;
  if (use.kind === 'member') return outcomeOfMember(start, use);
  if (use.kind === 'return') return isResultIgnored(owner, use.fn) ? 'no' : 'handedOn';
  if (kind === 'debounce')
    return use.kind === 'argument' && !methodCalledBy(use.call) && runsAtTeardown(owner, use.at) ? 'handedOn' : 'no';
  if (use.kind === 'call' || use.kind === 'loop') return 'releases';
  if (use.kind !== 'argument') return 'handedOn';
  if (isReleaseFunction(api?.release ?? [], use.call) || methodCalledBy(use.call)?.role === 'remove') return 'releases';
  const isIdle =
    RELEASE_FUNCTIONS.at(use.call.callee) ??
    (placeOf(use.call.callee).parent?.id === globalPlace('console').id || (use.inCollection && hookAt(use.call)));
  return isIdle ? 'no' : 'handedOn';
}

const RELEASE_FUNCTIONS = apiTable(
  ({ resources }) => resources,
  ({ release }) => release.filter((name) => !name.startsWith('.')),
);

/** Whether a teardown goes through the owner's fields without naming them, or gives the whole object to code that does. */
export const sweepsFields = lazy((owner: Owner): boolean => {
  if (
    owner.bean &&
    classDecorators(owner.bean).some((mark) => isListedName('sweepers', lastName(decoratorCallee(mark)), fileOf(mark)))
  )
    return true;
  const isSweep = (call: Call): boolean =>
    call.arguments.some(({ type }) => type === 'ThisExpression') &&
    !calleeOf(owner.unit, call) &&
    (receiverOf(call) ? isGlobal(receiverOf(call)!, 'Object') : isNamedToEnd(lastName(call.callee), fileOf(call)));
  return (
    accessesNamed(owner.unit, undefined).some(
      (access) => access.type === 'MemberExpression' && isSelf(access.object) && runsAtTeardown(owner, access),
    ) || callsIn(owner.unit).some((call) => isSweep(call) && runsAtTeardown(owner, call))
  );
});

/** Whether code out of sight may use what a holder has: a subclass, the base that declares it, or the module's other users. */
function isShared(owner: Owner, holder: Node): boolean {
  const place = placeOf(holder);
  const [name] = place.keys;
  const binding = rootBindingOf(place);
  if (binding) return binding.moduleLevel && owner.unit.parts[0]!.type !== 'Program' && owner.kind !== 'effect';
  if (place.root !== 'this' || typeof name !== 'string') return false;
  const field = owner.bean && findField(owner.bean, name);
  if (field && (visibilityOf(field) === 'protected' || ('override' in field.node && field.node.override))) return true;
  return (
    (!!owner.bean && !field?.member && !!opaqueBaseOf(owner.bean) && isTypeScript(owner.bean.file)) ||
    sweepsFields(owner)
  );
}

function releasesThrough(owner: Owner, { holders, uses }: Escape, outcomeOf: (use: Use) => Effect): Releases {
  const outcomes = uses.map((use) => ({ at: ('call' in use && use.call) || use.at, outcome: outcomeOf(use) }));
  return {
    releases: outcomes.flatMap(({ at, outcome }) =>
      outcome === 'releases' || outcome === 'may' ? { at, sure: outcome === 'releases' } : [],
    ),
    handedOn:
      outcomes.find(({ outcome }) => outcome === 'handedOn')?.at ??
      holders.find(({ node }) => isShared(owner, node))?.node,
    holder: holders.findLast(({ node }) => placeOf(node).root === 'this') ?? holders[0],
  };
}

export function releasesOfHandle(start: Start): Releases {
  const { owner, add, api, kind } = start;
  if (
    kind === 'listener' &&
    (add!.method.api.third === 'ignored' || (isPageTarget(add!.target) && !add!.operands.targetFirst))
  )
    return { releases: [] };
  let handle: Node = kind === 'listener' ? add!.call : start.site;
  // `a.on(…).on(…)` gives what its last call does.
  for (
    let next;
    kind === 'listener' &&
    (next = callOf(outermost(handle).parent!)) &&
    methodCalledBy(next) &&
    !RESOURCES.at(next.callee);
  )
    handle = next;
  const collection = api?.collector === undefined ? undefined : start.site.arguments[api.collector];
  const escape = collection ? escapeFrom(owner.unit, collection, true) : escapeOf(owner.unit, handle);
  const isFilling = (use: Use): boolean =>
    use.kind === 'argument' && use.call.arguments[RESOURCES.at(use.call.callee)?.entry.collector ?? -1] === use.at;
  return releasesThrough(owner, escape, (use) => (isFilling(use) ? 'no' : outcomeOfUse(start, use)));
}

/** The calls that fire a controller or a subject, where the owner makes that itself. */
export function releasesOfTrigger(
  owner: Owner,
  at: Node,
  trigger: Place | undefined,
  kind: 'abort' | 'next',
): Releases {
  const values = trigger ? valuesAt(owner.unit, trigger) : [];
  const isMade = (value: Node): boolean =>
    value.type === 'NewExpression' &&
    (kind === 'abort'
      ? isGlobal(value.callee, 'AbortController')
      : isListedName('subjects', lastName(value.callee), fileOf(value)));
  const [assignment] = trigger ? assignmentsTo(owner.unit, trigger) : [];
  if (!assignment || values.length === 0 || !values.every(isMade) || lifetimeOf(owner, assignment.target) === 'program')
    return { releases: [], handedOn: at };
  const { releases, handedOn } = releasesThrough(owner, escapeFrom(owner.unit, assignment.target), (use) => {
    if (use.kind === 'member') return use.name === kind ? 'releases' : 'no';
    return use.kind === 'argument' && isListedName('until', lastName(use.call.callee), fileOf(at)) ? 'no' : 'handedOn';
  });
  return { releases, handedOn, trigger };
}
