import { isIteration } from '../../../analysis/flow/calls.js';
import { isAllocation, isNamed, placeOf, rootBindingOf, type Place } from '../../../analysis/flow/places.js';
import type { Unit } from '../../../analysis/flow/unit.js';
import { assignmentsTo, settledValueOf } from '../../../analysis/flow/values.js';
import { isFunction, lastName, receiverOf, unwrap, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, LONGEST_ALIAS_CHAIN } from '../../../analysis/syntax/bindings.js';
import { constantOf, stringOf } from '../../../analysis/syntax/constants.js';
import { isFreeze } from '../../../analysis/syntax/declarations.js';
import { fileOf, squeezed, textOf } from '../../../analysis/syntax/source-file.js';
import type { NameList } from '../../../apis/schema.js';
import { isListedName } from '../../../model/api-lookup.js';
import type { ListenerCall } from './listener-calls.js';

export interface EventName {
  /** `value` is a known string or number; `constant` a name whose value is out of sight; `variable` may be any. */
  readonly kind: 'value' | 'constant' | 'variable';
  /** The value, or else the id of its place: equal keys of one kind are the same event. */
  readonly key: string;
  /** As it could be written: the source text, or the value. */
  readonly text: string;
  /** For a name that is put together, as `'load:' + id`: its fixed texts, and the places that fill the gaps. */
  readonly pattern?: { readonly texts: string; readonly gaps: string };
  /** The one expression that gives this event and no other. */
  readonly node: Node | undefined;
}

/** The list that a name runs through, in `for (const name of list)` or `list.forEach((name) => …)`. */
function listBehind(node: Node): Node | undefined {
  const binding = bindingOf(node);
  if (!binding) return undefined;
  const { declaration, identifier } = binding;
  if (declaration.type === 'VariableDeclarator') {
    const loop = declaration.parent.parent;
    return declaration.id === identifier && loop.type === 'ForOfStatement' ? loop.right : undefined;
  }
  const call = isFunction(declaration) && declaration.params[0] === identifier ? declaration.parent : undefined;
  return call?.type === 'CallExpression' && isIteration(call) ? receiverOf(call) : undefined;
}

function itemsOf(unit: Unit, node: Node): readonly Node[] | undefined {
  let list = settledValueOf(unit, node);
  if (list.type === 'CallExpression' && isFreeze(list) && list.arguments[0]) list = unwrap(list.arguments[0]);
  if (list.type !== 'ArrayExpression' || list.elements.length === 0) return undefined;
  return list.elements.flatMap((item) => (item?.type === 'SpreadElement' ? item.argument : (item ?? [])));
}

/** An import, or a member of a global or of something at the top of the module that the file never writes. */
function isConstant(unit: Unit, place: Place): boolean {
  const binding = rootBindingOf(place);
  const isShared = place.root === 'global' ? place.keys.length > 1 : binding?.moduleLevel && place.keys.length > 0;
  return isNamed(place) && (binding?.kind === 'import' || (!!isShared && assignmentsTo(unit, place).length === 0));
}

function partsOf(node: Node): (string | Node)[] {
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return [node.left, node.right].map(unwrap).flatMap(partsOf);
  if (node.type !== 'TemplateLiteral') return [stringOf(node) ?? node];
  return node.quasis.flatMap(({ value }, at) => [
    value.cooked ?? '',
    ...(node.expressions[at] ? partsOf(node.expressions[at]) : []),
  ]);
}

function patternOf(node: Node): EventName['pattern'] {
  const parts = partsOf(node);
  const gaps = parts.flatMap((part) => (typeof part === 'string' ? [] : placeOf(part).id)).join();
  return parts.length > 1
    ? { gaps, texts: parts.map((part) => (typeof part === 'string' ? part : '\0')).join('') }
    : undefined;
}

/** The events that an argument names: several for a list, a loop over one, or `'mousedown touchstart'`. */
export function eventNamesOf(unit: Unit, node: Node, depth = 0): EventName[] {
  const inner = unwrap(node);
  const constant = constantOf(settledValueOf(unit, inner))?.value;
  if (typeof constant === 'string' || typeof constant === 'number') {
    const words = String(constant).trim().split(/\s+/);
    const text = (key: string): string => (typeof constant === 'string' ? key : textOf(inner));
    return words.map((key) => ({ kind: 'value', key, text: text(key), node: words.length === 1 ? node : undefined }));
  }
  const list = listBehind(inner);
  const items = depth < LONGEST_ALIAS_CHAIN / 4 ? itemsOf(unit, list ?? inner) : undefined;
  if (items) return items.flatMap((item) => eventNamesOf(unit, item, depth + 1));
  const place = placeOf(list ?? inner);
  const key = (list ? 'each ' : '') + (isAllocation(place) ? squeezed(list ?? inner) : place.id);
  return [
    {
      kind: !list && isConstant(unit, place) ? 'constant' : 'variable',
      key,
      text: textOf(inner),
      node,
      pattern: patternOf(inner),
    },
  ];
}

/** Whether a model lists an event: by its value, or by the name of a constant whose value is out of sight. */
export function isEventIn(list: NameList, { event, call }: Pick<ListenerCall, 'event' | 'call'>): boolean {
  const name = event?.kind === 'constant' ? lastName(event.node!)?.toLowerCase() : event?.key;
  return event?.kind !== 'variable' && isListedName(list, name, fileOf(call));
}
