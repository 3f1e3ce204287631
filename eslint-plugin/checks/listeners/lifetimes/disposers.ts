import { beanAt, type Bean } from '../../../analysis/classes/bean.js';
import { allMembersOf } from '../../../analysis/classes/inheritance.js';
import { parametersOf } from '../../../analysis/classes/members.js';
import { argumentsOf, calleeOf, functionAround, isIteration } from '../../../analysis/flow/calls.js';
import { escapeOf } from '../../../analysis/flow/escape.js';
import { fieldNameOf, isSelf, placeOf, rootBindingOf } from '../../../analysis/flow/places.js';
import { addTo, lazy } from '../../../analysis/lazy.js';
import { thisKey } from '../../../analysis/syntax/access-path.js';
import {
  contains,
  enclosingFunction,
  isClass,
  isFunction,
  lastName,
  outermost,
  parameterTarget,
  receiverOf,
  statementOf,
  unwrap,
  type Call,
  type ClassNode,
  type Node,
  type NodeOf,
} from '../../../analysis/syntax/ast.js';
import { bindingOf } from '../../../analysis/syntax/bindings.js';
import { definitionOf } from '../../../analysis/syntax/declarations.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { nodesIn, ownNodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../../../analysis/syntax/source-file.js';
import { isListed, isListedName, RESOURCES } from '../../../model/api-lookup.js';
import { listenerMethodCallsIn, methodCalledBy } from '../../../model/listener-methods.js';
import { frameworkOf } from '../../../model/owners/components.js';
import { hookRunning } from '../../../model/owners/hooks.js';
import { isComponent, ownerOf, ownerOfBean, teardownsReturnedBy, type Owner } from '../../../model/owners/owners.js';
import { isTeardownName, openersOf } from '../../../model/owners/phases.js';
import { runsAtTeardown, teardownsOfOwner } from '../../../model/owners/teardowns.js';
import { isKnownFunction, makesFunction } from '../calls/handlers.js';
import { targetAt } from '../calls/targets.js';
import type { Start } from './starts.js';

// Starts that no model names, known by the shape of what they give back or by what is done with their like.

const BY_CALL = { release: ['()'] };
const BY_ANY_MEANS = { release: ['()', '.dispose', '.unsubscribe'] };

function hasTeardown(bean: Bean): boolean {
  const framework = frameworkOf(bean);
  return framework !== undefined || allMembersOf(bean).some(({ name }) => isTeardownName(name, bean.file));
}

/** Only an owner that ends can fail to dispose of something. */
export const mayStartByShape = lazy(hasTeardown);

/** A call of a function that starts something and returns the way to end it. */
function disposerCall(owner: Owner, site: Call): Start | undefined {
  const { unit } = owner;
  const declared = calleeOf(unit, site) ?? (fileOf(site).project && definitionOf(site.callee));
  const [teardown] = isFunction(declared) && !contains(declared, site) ? teardownsReturnedBy(declared) : [];
  if (!teardown || !isFunction(declared) || hookRunning(declared)) return undefined;
  const parameters = parametersOf(declared).map(parameterTarget);
  const inner = listenerMethodCallsIn(teardown.fn).flatMap((call) => receiverOf(call) ?? []);
  const targets = inner.flatMap((target) => {
    const place = placeOf(target);
    const argument = argumentsOf(site)[parameters.indexOf(rootBindingOf(place)?.identifier ?? site)];
    return (
      argument ??
      (place.root === 'global' || rootBindingOf(place)?.moduleLevel || fileOf(target) === fileOf(site) ? target : [])
    );
  });
  if (inner.length > 0 && targets.length === 0) return undefined;
  const api = teardown.name ? { release: [`.${teardown.name}`] } : BY_CALL;
  return {
    kind: 'disposer',
    owner,
    site,
    name: lastName(site.callee) ?? '',
    targets: targets.map((node) => targetAt(unit, node)),
    api,
  };
}

/** The call that puts a handle away: `this.disposables.push(handle)`, `this._register(handle)`. */
function filingOf(start: Call): Call | undefined {
  const filing = outermost(start).parent!;
  if (filing.type !== 'CallExpression' || !filing.arguments.includes(outermost(start) as Call)) return undefined;
  const holder = receiverOf(filing);
  const isFiled = isSelf(holder)
    ? isListed('collectors', filing.callee)
    : holder && fieldNameOf(holder) && /^(push|add)$/.test(lastName(filing.callee) ?? '');
  return isFiled ? filing : undefined;
}

/** Whether a teardown calls what a call gave back, or disposes of it. */
function isDisposedOf(owner: Owner, site: Call): boolean {
  return escapeOf(owner.unit, site).uses.some((use) => {
    const isRelease =
      use.kind === 'call'
        ? use.call.arguments.length === 0
        : use.kind === 'member' && !use.inCollection && BY_ANY_MEANS.release.includes(`.${use.name}`);
    return isRelease && runsAtTeardown(owner, use.at);
  });
}

/** `editor.onDidChange(listener)` beside one whose handle is put away, and `observe(fn)` beside one that is disposed of. */
function callsBesideTheirLike(owner: Owner, calls: readonly Call[]): Start[] {
  const { unit } = owner;
  const likes = new Map<unknown, Call[]>();
  for (const call of calls) {
    const [name, receiver] = [lastName(call.callee), receiverOf(call)];
    if (!name || !receiver || isSelf(receiver) || methodCalledBy(call) || isIteration(call)) continue;
    const isEvent = isListedName('eventMethods', name, fileOf(call));
    if (isEvent ? call.arguments.length > 0 : call.arguments.some(makesFunction))
      addTo(likes, isEvent ? functionAround(unit, call) : name, call);
  }
  return [...likes].flatMap(([key, group]) => {
    if (group.length < 2) return [];
    const filings = typeof key === 'string' ? [] : group.flatMap((call) => filingOf(call) ?? []);
    if (filings.length === 0 && (typeof key !== 'string' || !group.some((call) => isDisposedOf(owner, call))))
      return [];
    const listens = ({ arguments: [listener, ...rest] }: Call): boolean =>
      isKnownFunction(unit, listener!) && rest.every(isSelf);
    return group
      .filter((call) => (filings.length > 0 ? listens(call) : !RESOURCES.at(call.callee)))
      .map((site) => ({
        kind: filings.length > 0 ? 'subscription' : 'disposer',
        owner,
        site,
        name: lastName(site.callee)!,
        targets: [targetAt(unit, receiverOf(site))],
        api: BY_ANY_MEANS,
        filings,
      }));
  });
}

/** A call whose result goes to a field that the same function has just called or disposed of, to make way for it. */
function replacedDisposer(owner: Owner, { left, right, operator }: NodeOf<'AssignmentExpression'>): Start | undefined {
  const site = unwrap(right);
  const fn =
    site.type === 'CallExpression' && site.arguments.length > 0 && operator === '=' && thisKey(left)
      ? enclosingFunction(site)
      : undefined;
  if (!fn || site.type !== 'CallExpression' || methodCalledBy(site) || RESOURCES.at(site.callee) || makesFunction(site))
    return undefined;
  const makesWay = ownNodesIn(fn, 'CallExpression').some(
    (call) =>
      call.range[1] < site.range[0] &&
      call.arguments.length === 0 &&
      statementOf(call) &&
      placeOf(call.callee).id === placeOf(left).id,
  );
  return makesWay
    ? { kind: 'disposer', owner, site, name: lastName(site.callee) ?? '', targets: [], api: BY_CALL }
    : undefined;
}

/** A field's object of a class that has a final teardown. */
export function ownedDisposable(owner: Owner, site: NodeOf<'NewExpression'>): Start | undefined {
  const holder = outermost(site).parent!;
  const isField =
    holder.type === 'PropertyDefinition' || (holder.type === 'AssignmentExpression' && fieldNameOf(holder.left));
  const made = isField && !site.arguments.some(isSelf) ? definitionOf(site.callee) : undefined;
  const ends = isClass(made) ? teardownsOfOwner(ownerOfBean(beanAt(made))) : [];
  const releases = ends.filter(
    ({ name, fn }) => !openersOf(name, fileOf(fn)) && nodesIn(fn, 'CallExpression').length > 0,
  );
  if (releases.length === 0 || frameworkOf(beanAt(made as ClassNode))) return undefined;
  const api = { release: ends.map(({ name }) => `.${name}`) };
  return { kind: 'disposable', owner, site, name: lastName(site.callee) ?? '', targets: [], api };
}

/** The names of the functions in a file that return a function or an object, and so may return a teardown. */
const disposerNamesIn = lazy((file: SourceFile): ReadonlySet<string | undefined> => {
  const names = new Set<string | undefined>();
  const releases = [...listenerMethodCallsIn(file.program), ...RESOURCES.callsIn(file).map(({ call }) => call)];
  for (const call of releases)
    for (let fn = enclosingFunction(call); fn; fn = enclosingFunction(fn))
      if (teardownsReturnedBy(fn).length > 0) names.add(functionName(fn));
  return names;
});

export function startsByShape(owner: Owner): Start[] {
  if (owner.kind === 'module' || (!isComponent(owner) && teardownsOfOwner(owner).length === 0)) return [];
  const file = fileOf(owner.node);
  const roots = owner.kind === 'constructor' ? owner.unit.parts : [owner.node];
  const isOwn = (node: Node): boolean => ownerOf(node) === owner;
  const calls = roots.flatMap((root) => nodesIn(root, 'CallExpression'));
  const mayDispose = (call: Call): boolean =>
    disposerNamesIn(file).has(lastName(call.callee)) || (!!file.project && bindingOf(call.callee)?.kind === 'import');
  const made = teardownsOfOwner(owner).length > 0 ? roots.flatMap((root) => nodesIn(root, 'NewExpression')) : [];
  const starts = [
    ...roots
      .flatMap((root) => nodesIn(root, 'AssignmentExpression'))
      .flatMap((write) => replacedDisposer(owner, write) ?? [])
      .filter(({ site }) => isOwn(site)),
    ...calls
      .filter((call) => mayDispose(call) && !methodCalledBy(call) && isOwn(call))
      .flatMap((call) => disposerCall(owner, call) ?? []),
    ...callsBesideTheirLike(owner, calls).filter(({ site }) => isOwn(site)),
    ...made.flatMap((site) => ownedDisposable(owner, site) ?? []).filter(({ site }) => isOwn(site)),
  ];
  return [...new Map(starts.map((start) => [start.site, start])).values()];
}
