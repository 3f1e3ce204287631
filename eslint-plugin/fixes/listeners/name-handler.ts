import { findMembers } from '../../analysis/classes/inheritance.js';
import { isSealedOff } from '../../analysis/classes/members.js';
import { fieldNameOf, isSelf, nameOfPlace, placeOf, THIS } from '../../analysis/flow/places.js';
import { assignmentsTo } from '../../analysis/flow/values.js';
import { contains, enclosingFunction, isFunction, receiverOf, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf, lookUp, readsOf, valueOf } from '../../analysis/syntax/bindings.js';
import { functionName } from '../../analysis/syntax/function-name.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../../analysis/syntax/source-file.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { optionsOf, withoutNullish } from '../../analysis/types/type.js';
import { EVENT_TYPES } from '../../apis/dom.js';
import { bodiesOf, isBindCall } from '../../checks/listeners/calls/handlers.js';
import type { ListenerCall } from '../../checks/listeners/calls/listener-calls.js';
import { isPageTarget } from '../../checks/listeners/calls/targets.js';
import { isAmong } from '../../model/api-lookup.js';
import { methodCalledBy } from '../../model/listener-methods.js';
import { bareName, capitalize } from '../../model/names.js';
import { ownerOf, type Owner } from '../../model/owners/owners.js';
import { styleOf } from '../code-style.js';
import { applyEdits, insertAt, replace } from '../edit.js';
import { unindented } from '../edited-code.js';
import { insertBefore } from '../insertions.js';
import { asStatement, handlerNameFor, hoistHandler } from './hoist-handler.js';
import {
  declarationPoint,
  freeName,
  hasFields,
  isClosedOver,
  keepForTeardown,
  mayRunBeforeFields,
  newField,
  type Kept,
} from './keep-for-teardown.js';
import { keepsValue } from './reruns.js';
import { isSelfOfOwner } from './restate.js';
import { statementAround } from './teardown-place.js';

/** The type of a listener's event, where its target is known to be the DOM's. */
function eventTypeOf({ target, event, method }: ListenerCall): string | undefined {
  const options = target.node ? optionsOf(withoutNullish(typeOf(target.node))) : [];
  const name = options.length === 1 && options[0]!.kind === 'global' ? options[0]!.name : '';
  if (method.api.third !== 'options') return undefined;
  if (name === 'EventTarget') return 'Event';
  const isNode =
    isPageTarget(target) ||
    /^(HTML\w*Element|SVG\w*Element|Document|Window)$/.test(name) ||
    (isSelf(target.node) && ownerOf(target.node!).framework?.reconnects);
  return isNode ? Object.keys(EVENT_TYPES).find((type) => isAmong(EVENT_TYPES[type], event?.key)) : undefined;
}

/** A parameter takes its type from the add, and must be given one when the function moves away from it. */
function parameterTypeFor(add: ListenerCall): string {
  return eventTypeOf(add) ?? 'any';
}

function handlerTypeFor(add: ListenerCall, handler: Node): string {
  const [fn] = isBindCall(handler) && handler.arguments.length > 1 ? [] : bodiesOf(ownerOf(handler).unit, handler);
  const annotations = (fn?.params ?? []).map((parameter) =>
    parameter.type === 'Identifier' && parameter.typeAnnotation ? textOf(parameter) : undefined,
  );
  if (fn && !annotations.includes(undefined) && !fn.typeParameters) return `(${annotations.join(', ')}) => void`;
  const event = eventTypeOf(add);
  return event ? `(event: ${event}) => void` : '(...args: any[]) => void';
}

/** The handler's code as lines that can stand elsewhere. */
export function linesOf(add: ListenerCall, handler: Node): string[] {
  const file = fileOf(handler);
  const [start] = handler.range;
  const parameters = isFunction(handler) && styleOf(file).typescript ? handler.params : [];
  const annotations = parameters.flatMap((parameter) => {
    if (parameter.type === 'AssignmentPattern' || ('typeAnnotation' in parameter && parameter.typeAnnotation))
      return [];
    const [from, to] = parameter.range.map((offset) => offset - start) as [number, number];
    const annotation = `: ${parameter.type === 'RestElement' ? 'any[]' : parameterTypeFor(add)}`;
    const isBare = !textOf(handler).slice(0, from).includes('(');
    return isBare ? [insertAt(from, '('), insertAt(to, `${annotation})`)] : [insertAt(to, annotation)];
  });
  return unindented(applyEdits(textOf(handler), annotations), handler);
}

/** Whether code means the same when it is moved to another place. Any word in it may be a name. */
export function canMove(code: Node, place: Node): boolean {
  if (nodesIn(code, 'TemplateLiteral').some(({ loc }) => loc.start.line !== loc.end.line)) return false;
  const words = textOf(code).match(/(?<![\p{ID_Continue}$#]|[^.]\.)[\p{ID_Start}_$][\p{ID_Continue}$]*/gu) ?? [];
  return words.every((word) => word !== 'arguments' && lookUp(word, code.parent!) === lookUp(word, place));
}

/**
 * Whether a field's initializer makes the same function. It runs before the constructor, so it cannot read the object's
 * state, and would bind a method before that is wrapped or a subclass's field takes its place.
 */
function canBeInitializer({ bean, unit }: Owner, handler: Node): boolean {
  if (!isBindCall(handler)) return isFunction(handler);
  const method = receiverOf(handler)!;
  const [member] = findMembers(bean!, fieldNameOf(method) ?? '');
  const isFinal = member?.kind === 'method' && isSealedOff(member) && assignmentsTo(unit, placeOf(method)).length === 0;
  return isFinal && handler.arguments.every(isSelf);
}

/** Whether a `bind` is given the same method and the same arguments each time that it runs. */
function bindsAlike(owner: Owner, bind: Node, scope: Node): boolean {
  return isBindCall(bind) && [receiverOf(bind)!, ...bind.arguments].every((part) => keepsValue(owner, part, scope));
}

/** Names for a handler, the best first. A variable such as `type` says nothing of the event, where `visibilityChange` does. */
export function handlerNamesFor({ event, target, site }: ListenerCall): string[] {
  const words = event?.text.replace(/^[\w$.]*\.(?=\w)/, '').replace(/^add|Listener$/g, '');
  const isTelling =
    event?.kind !== 'variable' || (/^[a-z]+([A-Z][a-z]+)+$/.test(words!) && !/event|name|type|key$/i.test(words!));
  const said = (isTelling && words) || 'event';
  const source = bareName(nameOfPlace(target.place) ?? (target.place === THIS ? 'own' : 'window'));
  const fn = enclosingFunction(site);
  const name = handlerNameFor(said);
  return [
    name,
    handlerNameFor(`${source} ${said}`),
    name.replace('on', 'handle'),
    `${name}In${capitalize(bareName((fn && functionName(fn)) ?? 'callback'))}`,
  ];
}

/** Whether a variable serves adds alone, so that no other code minds which run's function they get. */
function isOnlyAdded(variable: Node): boolean {
  const binding = bindingOf(variable);
  const isAdded = ({ parent }: Node): boolean =>
    parent?.type === 'AssignmentExpression' && parent.operator === '??='
      ? isAdded(parent)
      : parent?.type === 'CallExpression' && methodCalledBy(parent)?.role === 'add';
  return !!binding && readsOf(binding).every(isAdded);
}

/** Gives an add's handler a name that is seen from `scope` too, and uses that name in the add. */
export function nameHandler(owner: Owner, add: ListenerCall, scope: Node): Kept | undefined {
  const { node, kind } = add.handler!;
  const handler = unwrap(node);
  const names = handlerNamesFor(add);
  const { bean } = owner;
  // A handler that holds the code which is to name it cannot be moved while that code is changed.
  const isMovable = kind === 'fresh' && handler === node && !contains(handler, scope);
  if (
    isMovable &&
    bean &&
    isSelfOfOwner(owner, node) &&
    canBeInitializer(owner, handler) &&
    canMove(handler, bean.node) &&
    !mayRunBeforeFields(owner, node)
  ) {
    const field = newField(owner, names, node);
    const hoisted = field && hoistHandler(bean, field, linesOf(add, handler));
    return hoisted && { ...hoisted, optional: false, edits: [...hoisted.edits, replace(node, hoisted.reference)] };
  }
  const point =
    isMovable && (!hasFields(owner) || isClosedOver(node, scope)) ? declarationPoint(node, scope) : undefined;
  const reference = freeName(owner, names, node);
  // A call that moves would run at another time.
  if (
    point &&
    reference &&
    canMove(handler, point.parent!) &&
    (isFunction(handler) || (point === statementAround(node) && point.type === 'ExpressionStatement'))
  ) {
    const lines = asStatement(`const ${reference} = `, linesOf(add, handler));
    return { reference, optional: false, edits: [insertBefore(point, lines), replace(node, reference)] };
  }
  const made = valueOf(handler);
  const isSteady = (isFunction(made) || bindsAlike(owner, made, scope)) && canMove(made, owner.node);
  return keepForTeardown(
    owner,
    node,
    { names, type: handlerTypeFor(add, made), isSteady: isSteady && (made === handler || isOnlyAdded(handler)) },
    scope,
  );
}
