import { functionAround, immediateCallerOf } from '../../analysis/flow/calls.js';
import { loopAround } from '../../analysis/flow/conditions.js';
import { globalPlace, isNamed, placeOf, placesAround } from '../../analysis/flow/places.js';
import { assignmentsTo } from '../../analysis/flow/values.js';
import {
  enclosingFunction,
  isFunction,
  statementOf,
  unwrap,
  type Call,
  type FunctionNode,
  type Node,
} from '../../analysis/syntax/ast.js';
import { bindingOf, reassignmentsOf } from '../../analysis/syntax/bindings.js';
import { functionName } from '../../analysis/syntax/function-name.js';
import { fileOf, textOf } from '../../analysis/syntax/source-file.js';
import { isDomStyle, type ListenerCall } from '../../checks/listeners/calls/listener-calls.js';
import { pairingOf } from '../../checks/listeners/calls/pairing.js';
import { releasesOf } from '../../checks/listeners/lifetimes/releases.js';
import type { Verdict } from '../../checks/listeners/lifetimes/verdicts.js';
import { isFreshTarget } from '../../checks/listeners/removals/defeats.js';
import { ownerOf, type Owner } from '../../model/owners/owners.js';
import { runsAtTeardown } from '../../model/owners/teardowns.js';
import { memberAccess, stringLiteral, styleOf } from '../code-style.js';
import { replace, type Edit } from '../edit.js';
import { argumentCode, hasEffects, operandCode } from '../expression-code.js';
import { insertBefore } from '../insertions.js';
import { asStatement } from './hoist-handler.js';
import { deferToTeardown, freeName, keepForTeardown, runsOnceBefore, type Kept } from './keep-for-teardown.js';
import { listenAtConnection } from './listen-at-connection.js';
import { handlerNamesFor, linesOf, nameHandler } from './name-handler.js';
import { addsUp, isCalledAgain, isSetEachRun, keepsValue } from './reruns.js';
import { mayBeEmpty, restate } from './restate.js';
import { after, statementAround, type TeardownPlace } from './teardown-place.js';

/** The third argument that makes a removal agree with an add on `capture`, if one is needed. */
export function captureArgument({ options, operands }: ListenerCall): string | undefined {
  if (!options.capture) return undefined;
  return unwrap(operands.extra!).type === 'Literal' ? 'true' : '{ capture: true }';
}

/** The add's event, as code for another place. */
export function restateEvent(owner: Owner, { event, call }: ListenerCall, scope: Node): string | undefined {
  const restated = event?.node && restate(owner, event.node, scope);
  if (restated ?? event?.kind !== 'value') return restated;
  return stringLiteral(fileOf(call), event.key);
}

export function named(owner: Owner, node: Node, scope: Node): Kept | undefined {
  const reference = restate(owner, node, scope);
  return reference === undefined ? undefined : { reference, optional: mayBeEmpty(owner, reference), edits: [] };
}

/** A target that only a parameter names is kept, with that parameter's type. So is a media query. */
function keepTarget(owner: Owner, target: Node, scope: Node): Kept | undefined {
  if (isFreshTarget(target))
    return keepForTeardown(owner, target, { names: ['query', 'mediaQuery'], type: 'MediaQueryList' }, scope);
  const binding = bindingOf(target);
  const annotation = binding?.identifier.typeAnnotation?.typeAnnotation;
  if (binding?.kind !== 'parameter' || (!annotation && styleOf(fileOf(target)).typescript)) return undefined;
  const names = [binding.name, `${binding.name}Target`];
  return keepForTeardown(owner, target, { names, type: annotation ? textOf(annotation) : '' }, scope);
}

function besideSibling(owner: Owner, removal: ListenerCall | undefined, isSwap: boolean): TeardownPlace | undefined {
  if (!removal || removal.site !== removal.call || ownerOf(removal.site) !== owner) return undefined;
  const fn = enclosingFunction(removal.site);
  if (loopAround(removal.site) ?? (fn && immediateCallerOf(owner.unit, fn))) return undefined;
  const statement = statementAround(removal.site);
  const isBareIf =
    statement?.type === 'IfStatement' && !statement.alternate && statement.consequent === statementOf(removal.call);
  return statement?.type === 'ExpressionStatement' || (isBareIf && isSwap) ? after(statement) : undefined;
}

/** Whether a call has a guard of its own, which a statement after it would lack. */
function mayLackTarget({ call }: ListenerCall): boolean {
  return textOf(call.callee).includes('?.') || statementOf(call) !== statementAround(call);
}

/** The call that undoes an add, without a test of its handler. */
function removalOf(
  owner: Owner,
  add: ListenerCall,
  remover: string,
  target: Kept,
  handler: string,
  scope: Node,
): string | undefined {
  const { operands, options, call, method } = add;
  const event = operands.event ? restateEvent(owner, add, scope) : '';
  const isContext =
    operands.extra && method.api.third !== 'options' && unwrap(operands.extra).type !== 'ObjectExpression';
  const isUnread = isContext || (method.api.third === 'options' && options.capture === undefined && !options.foreign);
  const extra = isUnread ? restate(owner, operands.extra!, scope) : (captureArgument(add) ?? '');
  // A selector between the event and the handler would have to be repeated too.
  const isPlain = call.arguments.indexOf(operands.handler as Call) <= 1 && !operands.targetFirst;
  if (event === undefined || extra === undefined || !isPlain) return undefined;
  const access = memberAccess(fileOf(call), remover);
  const isOptional = target.optional || (call.callee.type === 'MemberExpression' && call.callee.optional);
  return `${target.reference}${isOptional ? `?.${access.replace(/^\./, '')}` : access}(${[event, handler, extra].filter(Boolean).join(', ')})`;
}

/** For an add whose target or handler differs from run to run: each run puts its own removal on a list. */
function removeEachRun(
  owner: Owner,
  adds: readonly ListenerCall[],
  remover: string,
  place: TeardownPlace,
): Edit[] | undefined {
  const [add] = adds as [ListenerCall];
  const { site, call, target, handler } = add;
  const statement = statementOf(site);
  const { scope } = place;
  const isFixed = (node: Node | undefined): boolean => {
    const place = node ? placeOf(node) : globalPlace();
    const binding = node && bindingOf(node);
    if (binding) return reassignmentsOf(binding).length === 0;
    return (
      isNamed(place) &&
      placesAround(place).every((outer) => assignmentsTo(owner.unit, outer).length <= 1) &&
      (!node || keepsValue(owner, node, scope))
    );
  };
  if (site !== call || adds.length > 1 || statement?.parent?.type !== 'BlockStatement') return undefined;
  // A name that may be given another value is copied, so that the removal has this run's.
  const isCopied = !isFixed(target.node);
  const copy = isCopied && !hasEffects(target.node!) && freeName(owner, ['target', 'currentTarget', 'source'], site);
  if (isCopied && !copy) return undefined;
  const isFresh = handler!.kind === 'fresh';
  const name = isFresh
    ? freeName(owner, handlerNamesFor(add), site)
    : isFixed(handler!.node)
      ? argumentCode(handler!.node)
      : undefined;
  const kept = { reference: copy || (target.node ? operandCode(target.node) : 'window'), optional: false, edits: [] };
  const removal = name && removalOf(owner, add, remover, kept, name, statement);
  const deferred = removal && deferToTeardown(owner, statement, [removal], place);
  if (!deferred) return undefined;
  const constants = [
    ...(copy ? [`const ${copy} = ${argumentCode(target.node!)};`] : []),
    ...(isFresh ? asStatement(`const ${name} = `, linesOf(add, handler!.node)) : []),
  ];
  return [
    ...(constants.length > 0 ? [insertBefore(statement, constants)] : []),
    ...(isFresh ? [replace(handler!.node, name)] : []),
    ...deferred,
  ];
}

/** Adds the removals of one call's leaks to the teardown, naming the handler first where it has no name. */
export function removeListener(leaks: readonly Verdict[], place: TeardownPlace | undefined): Edit[] | undefined {
  const [{ start, sibling, teardown }] = leaks as [Verdict];
  const { owner } = start;
  const adds = leaks.map((leak) => leak.start.add!);
  const [add] = adds as [ListenerCall];
  const { unit } = owner;
  // An adder that gives back a handle may have no remover.
  if (!sibling?.removal && (add.method.api.handleOnly ?? (!isDomStyle(add) && releasesOf(start).holder)))
    return undefined;
  const isSwap = !!sibling && functionAround(unit, sibling.at) === functionAround(unit, add.site);
  const beside = besideSibling(owner, sibling?.removal, isSwap);
  // A teardown is too late for a target that the owner turns from before its end.
  const where = beside ?? (sibling && (isSwap || !runsAtTeardown(owner, sibling.at)) ? undefined : place);
  if (!where) return undefined;
  const { scope } = where;
  const { node } = add.target;
  const model = sibling?.removal ?? pairingOf(owner).surePartnersOf(add)[0];
  const remover =
    model && model.method.event === add.method.event && model.operands.event ? model.method.name : add.method.remover;
  // What the teardown's opposite starts, as start() does for stop(), is ended before it runs again.
  const isEndedBetween = !!sibling || !!model || !!teardown?.openers.length || runsOnceBefore(owner, add.site, scope);
  const isSetByAuthor = isSetEachRun(owner, add.handler!.node, scope);
  if (!isEndedBetween && !isSetByAuthor && addsUp(owner, add, scope)) {
    const each = removeEachRun(owner, adds, remover, where);
    if (each ?? isCalledAgain(owner, add.site)) return each;
  }
  const besideTarget = beside && sibling!.removal!.target.node;
  const target =
    beside || !node
      ? {
          reference: besideTarget ? operandCode(besideTarget) : 'window',
          optional: !!beside && mayLackTarget(sibling!.removal!),
          edits: [],
        }
      : (named(owner, node, scope) ?? keepTarget(owner, node, scope));
  const handler =
    (add.handler!.kind === 'fresh' ? undefined : named(owner, add.handler!.node, scope)) ??
    nameHandler(owner, add, scope);
  if (!target || !handler) return removeEachRun(owner, adds, remover, where);
  const removals = adds.map((each) => removalOf(owner, each, remover, target, handler.reference, scope));
  const test = handler.optional ? `if (${handler.reference}) ` : '';
  const inserted = !removals.includes(undefined) && where.insert(removals.map((removal) => `${test}${removal};`));
  return inserted ? [...target.edits, ...listenAtConnection(owner, add, handler.edits), ...inserted] : undefined;
}

/** Makes the teardown call the method that holds a release, where that needs no argument. */
export function callRemover(
  { unit }: Owner,
  release: Node,
  place: TeardownPlace | undefined,
): readonly Edit[] | undefined {
  const fn =
    release.parent && 'key' in release.parent && 'value' in release.parent
      ? release.parent.value
      : functionAround(unit, release);
  const name = isFunction(fn) ? functionName(fn) : undefined;
  if (!name || unit.methods.get(name) !== fn || (fn as FunctionNode).params.length > 0) return undefined;
  return place?.insert([`this${memberAccess(fileOf(release), name)}();`]);
}
