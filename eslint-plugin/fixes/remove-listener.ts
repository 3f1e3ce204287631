import { outermost, unwrap, type Node } from '../analysis/syntax/ast.js';
import { bindingOf, isImportedFrom } from '../analysis/syntax/bindings.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { isNewQuery } from '../checks/listeners/subscriptions/dead-removals.js';
import { fateOf } from '../checks/listeners/subscriptions/handles.js';
import type { Leak } from '../checks/listeners/subscriptions/leaks.js';
import type { ListenerCall } from '../checks/listeners/subscriptions/listener-calls.js';
import { ownerOf, type Owner } from '../checks/listeners/subscriptions/owners.js';
import { pairingOf } from '../checks/listeners/subscriptions/pairing.js';
import { isSelf } from '../checks/listeners/subscriptions/spelling.js';
import { runnerOf, runsAtTeardown } from '../checks/listeners/subscriptions/teardowns.js';
import { memberAccess, stringLiteral, styleOf } from './code-style.js';
import type { Edit } from './edit.js';
import { isRepeated, keepValue, type Kept } from './keep-for-teardown.js';
import { listenAtConnection } from './listen-at-connection.js';
import { nameHandler } from './name-handler.js';
import { mayBeUnset, restate } from './restate.js';
import { after, statementAround, teardownPlaceFor, type TeardownPlace } from './teardown-place.js';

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

function named(owner: Owner, node: Node, scope: Node): Kept | undefined {
  const reference = restate(owner, node, scope);
  return reference === undefined ? undefined : { reference, optional: mayBeUnset(owner, reference), edits: [] };
}

/** A target that only a parameter names is kept, with that parameter's type. So is a media query. */
function keepTarget(owner: Owner, target: Node, scope: Node): Kept | undefined {
  if (isNewQuery(target)) return keepValue(owner, target, 'query', 'MediaQueryList', scope);
  const binding = bindingOf(target);
  if (binding?.kind !== 'parameter') return undefined;
  const annotation = binding.identifier.typeAnnotation?.typeAnnotation;
  if (!annotation && styleOf(fileOf(target)).typescript) return undefined;
  return keepValue(owner, target, binding.name, annotation ? textOf(annotation) : '', scope);
}

function besideSibling(owner: Owner, sibling: ListenerCall | undefined, isSwap: boolean): TeardownPlace | undefined {
  if (!sibling || sibling.site !== sibling.call || ownerOf(sibling.site) !== owner || isRepeated(sibling.site))
    return undefined;
  const statement = statementAround(sibling.site);
  const isBareIf =
    statement?.type === 'IfStatement' && !statement.alternate && statement.consequent === statementOf(sibling);
  return statement?.type === 'ExpressionStatement' || (isBareIf && isSwap) ? after(statement) : undefined;
}

/** The statement that is nothing but a call. */
function statementOf({ call }: ListenerCall): Node | undefined {
  const { parent } = outermost(call);
  return parent?.type === 'ExpressionStatement' ? parent : undefined;
}

/** Whether a call has a guard of its own, which a statement after it would lack. */
function mayLackTarget(sibling: ListenerCall): boolean {
  return textOf(sibling.call.callee).includes('?.') || statementOf(sibling) !== statementAround(sibling.site);
}

function removalOf(
  owner: Owner,
  add: ListenerCall,
  remover: string,
  target: Kept,
  handler: Kept,
  scope: Node,
): string | undefined {
  const { operands, options, call } = add;
  const event = operands.event ? restateEvent(owner, add, scope) : '';
  const context = operands.extra && isSelf(operands.extra) ? textOf(operands.extra) : '';
  const capture =
    options.capture === undefined && !options.foreign && add.api.name.endsWith('EventListener')
      ? restate(owner, operands.extra!, scope)
      : (captureArgument(add) ?? context);
  if (event === undefined || capture === undefined || operands.targetFirst) return undefined;
  const access = memberAccess(fileOf(call), remover);
  const isOptional = target.optional || (call.callee.type === 'MemberExpression' && call.callee.optional);
  const method = isOptional ? `?.${access.replace(/^\./, '')}` : access;
  const args = [event, handler.reference, capture].filter(Boolean).join(', ');
  return `${handler.optional ? `if (${handler.reference}) ` : ''}${target.reference}${method}(${args});`;
}

/** Adds the removals of one call's leaks to the teardown, naming the handler first where it has no name. */
export function removeListener(owner: Owner, leaks: readonly Leak[]): Edit[] | undefined {
  const [{ add, sibling, teardown }] = leaks as [Leak];
  // An adder that gives back a handle may have no remover.
  if (!sibling && add.api.name !== 'addEventListener' && fateOf(add.call).kind === 'kept') return undefined;
  // React Native has dropped its removers in favour of handles.
  if (!sibling && add.target.node && isImportedFrom(add.target.node, /^react-native$/)) return undefined;
  const isSwap = !!sibling && runnerOf(sibling.site) === runnerOf(add.site);
  const beside = besideSibling(owner, sibling, isSwap);
  // A teardown is too late for a target that the owner turns from before its end.
  const isEarly = !!sibling && (isSwap || !runsAtTeardown(owner, sibling.site));
  const place = beside ?? (isEarly ? undefined : teardownPlaceFor(owner, add.site, teardown));
  if (!place) return undefined;
  const { scope } = place;
  const { node } = add.target;
  const target =
    beside || !node
      ? {
          reference: beside ? sibling!.target.text : 'window',
          optional: beside !== undefined && mayLackTarget(sibling!),
          edits: [],
        }
      : (named(owner, node, scope) ?? keepTarget(owner, node, scope));
  const handler =
    (add.handler!.kind === 'fresh' ? undefined : named(owner, add.handler!.node, scope)) ??
    nameHandler(owner, add, scope);
  if (!target || !handler) return undefined;
  const model = sibling ?? pairingOf(owner).surePartnersOf(add)[0];
  const remover =
    model && model.api.event === add.api.event && model.operands.event ? model.api.name : add.api.remover!;
  const statements = leaks.map((leak) => removalOf(owner, leak.add, remover, target, handler, scope));
  const inserted = statements.every((statement) => statement !== undefined) && place.insert(statements);
  return inserted ? [...target.edits, ...listenAtConnection(owner, add, handler.edits), ...inserted] : undefined;
}

/** Adds `controller.abort()` to the teardown. */
export function abortController(owner: Owner, { add, cause, teardown }: Leak): readonly Edit[] | undefined {
  const place = teardownPlaceFor(owner, add.site, teardown);
  const controller = place && named(owner, cause!, place.scope);
  return controller && place.insert([`${controller.reference}${controller.optional ? '?' : ''}.abort();`]);
}

/** Makes the teardown call the private method that holds the removal. */
export function callRemover(owner: Owner, { add, cause, teardown }: Leak): readonly Edit[] | undefined {
  const method = cause!.parent;
  if (method?.type !== 'MethodDefinition' || method.value.params.length > 0) return undefined;
  return teardownPlaceFor(owner, add.site, teardown)?.insert([`this.${textOf(cause!)}();`]);
}
