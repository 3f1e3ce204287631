import { beanAt, beansOf } from '../../../analysis/classes/bean.js';
import { calleeOf } from '../../../analysis/flow/calls.js';
import { escapeOf } from '../../../analysis/flow/escape.js';
import { isSelf } from '../../../analysis/flow/places.js';
import type { Unit } from '../../../analysis/flow/unit.js';
import { lazy } from '../../../analysis/lazy.js';
import {
  enclosingFunction,
  isFunction,
  keyName,
  lastName,
  receiverOf,
  type Call,
  type Node,
  type NodeOf,
} from '../../../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../../../analysis/syntax/bindings.js';
import { stringOf } from '../../../analysis/syntax/constants.js';
import { nameNodeOf } from '../../../analysis/syntax/function-name.js';
import { nodesOf } from '../../../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../../../analysis/syntax/source-file.js';
import type { ResourceApi } from '../../../apis/schema.js';
import { RESOURCES, type Invocation } from '../../../model/api-lookup.js';
import { listenerMethodCallsIn, listenerMethodNamed } from '../../../model/listener-methods.js';
import { hooksIn } from '../../../model/owners/hooks.js';
import { ownerOf, type Owner } from '../../../model/owners/owners.js';
import { isKnownFunction } from '../calls/handlers.js';
import { bareCallsIn, isDomStyle, type ListenerCall } from '../calls/listener-calls.js';
import { pairingOf } from '../calls/pairing.js';
import { targetAt, type Target } from '../calls/targets.js';
import { mayStartByShape, startsByShape } from './disposers.js';

/** Something that an owner starts, and that goes on until it is released. */
export interface Start {
  readonly kind: 'listener' | ResourceApi['kind'];
  readonly owner: Owner;
  readonly site: Invocation;
  /** The method or function that starts it: `addEventListener`, `setInterval`. */
  readonly name: string;
  /** What it is started on. With none, that lasts as long as the program. */
  readonly targets: readonly Target[];
  /** Where a removal can undo it. */
  readonly add?: ListenerCall;
  /** What releases the handle that it gives back. */
  readonly api?: Pick<ResourceApi, 'release' | 'collector' | 'targetMethod'>;
  /** The calls beside it whose handles are put away, which show that it has one too. */
  readonly filings?: readonly Call[];
}

function targetsOfResource({ unit }: Owner, site: Invocation, { target, targetMethod }: ResourceApi): Node[] {
  if (target === 'receiver') return site.type === 'CallExpression' ? [receiverOf(site) ?? []].flat() : [];
  if (!targetMethod) return [(target === undefined ? undefined : site.arguments[target]) ?? []].flat();
  return escapeOf(unit, site).uses.flatMap(
    (use) => (use.kind === 'member' && use.name === targetMethod && use.call?.arguments[0]) || [],
  );
}

function modelledStart(site: Invocation, api: ResourceApi): Start | [] {
  const owner = ownerOf(site);
  if (site.arguments.length < (api.arguments ?? 0) || (site.type === 'CallExpression' && calleeOf(owner.unit, site)))
    return [];
  const targets = targetsOfResource(owner, site, api).map((node) => targetAt(owner.unit, node));
  const add = listenerMethodNamed(lastName(site.callee), fileOf(site)) && addsByCall(owner).get(site);
  return { kind: api.kind, owner, site, name: lastName(site.callee) ?? '', targets, api, add };
}

const addsByCall = lazy(
  (owner: Owner) => new Map<Node, ListenerCall>(pairingOf(owner).adds.map((add) => [add.call, add])),
);

const modelledStartsIn = lazy((file: SourceFile): ReadonlyMap<Owner, ReadonlyMap<Invocation, ResourceApi>> => {
  const byOwner = new Map<Owner, Map<Invocation, ResourceApi>>();
  for (const { call, entry } of RESOURCES.callsIn(file)) {
    const owner = ownerOf(call);
    byOwner.set(owner, (byOwner.get(owner) ?? new Map<Invocation, ResourceApi>()).set(call, entry));
  }
  return byOwner;
});

/** Whether a call with a name of many meanings adds a listener: `socket.connect(done)` does not. */
export function isSurelyListener(unit: Unit, add: ListenerCall): boolean {
  const { method, handler, operands, event, call } = add;
  // `dom.addWheelListener(element, fn)` is a function over its first argument, and its receiver only a namespace.
  if (method.event && operands.event && stringOf(operands.event) === undefined) return false;
  // So is `Events.on(element, type, fn)`, unless what comes first is known to be an event.
  const endsInFunction = call.arguments.length > 2 && isKnownFunction(unit, call.arguments.at(-1)!);
  if (event?.kind === 'variable' && operands.event === call.arguments[0] && endsInFunction) return false;
  const hasData = !!call.arguments[1] && (event?.kind ?? 'variable') === 'variable' && !isDomStyle(add);
  if (!method.api.ambiguous) return !hasData || isKnownFunction(unit, handler!.node) || isSelf(handler!.node);
  return (
    isKnownFunction(unit, handler!.node) &&
    (method.api.eventless ? !operands.event && isSelf(operands.extra) : event?.kind === 'value')
  );
}

/** What an owner itself starts, in source order. A loop over events gives one entry for each. */
export const startsOf = lazy((owner: Owner): readonly Start[] => {
  const modelled = modelledStartsIn(fileOf(owner.node)).get(owner) ?? new Map<Invocation, ResourceApi>();
  const adds = listeningOwnersIn(fileOf(owner.node)).has(owner) ? pairingOf(owner).adds : [];
  const listeners = adds.flatMap((add): Start | [] =>
    ownerOf(add.site) === owner && !RESOURCES.at(add.call.callee)
      ? { kind: 'listener', owner, site: add.site, name: add.method.name, targets: [add.target], add }
      : [],
  );
  const byShape = startsByShape(owner);
  const shaped = new Set(byShape.map(({ site }) => site));
  const resources = [...modelled].flatMap(([site, api]) => (shaped.has(site) ? [] : modelledStart(site, api)));
  return [...listeners, ...resources, ...byShape].sort((a, b) => a.site.range[0] - b.site.range[0]);
});

/** The owners that add or remove a listener in a file, themselves or through a function that they give one to. */
export const listeningOwnersIn = lazy((file: SourceFile): ReadonlySet<Owner> => {
  const owners = new Set<Owner>();
  for (const call of [...listenerMethodCallsIn(file.program), ...bareCallsIn(file).map(({ call }) => call)]) {
    if (call.arguments.length === 0) continue;
    const [owner, fn] = [ownerOf(call), enclosingFunction(call)];
    owners.add(owner);
    const helper = owner.kind === 'module' && fn && fn.params.length > 0 ? bindingOf(nameNodeOf(fn)) : undefined;
    if (helper?.moduleLevel) for (const read of readsOf(helper)) owners.add(ownerOf(read));
  }
  return owners;
});

/** The owners of a file that may start something. */
export const startingOwnersIn = lazy((file: SourceFile): readonly Owner[] => {
  const classes = beansOf(file)
    .map(({ node }) => node)
    .filter((node) => mayStartByShape(beanAt(node)));
  const others = [...classes, ...[...hooksIn(file)].flatMap(({ fn }) => fn ?? [])].map(ownerOf);
  return [
    ...new Set([...listeningOwnersIn(file), ...modelledStartsIn(file).keys(), ...others, ...objectOwnersIn(file)]),
  ];
});

function objectOwnersIn(file: SourceFile): Owner[] {
  const isTeardown = ({ key, computed, value }: NodeOf<'Property'>): boolean =>
    isFunction(value) && file.vocabulary.teardowns.includes(keyName(key, computed) ?? '');
  return nodesOf(file, 'Property').filter(isTeardown).map(ownerOf);
}
