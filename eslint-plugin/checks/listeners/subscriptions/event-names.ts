import { isFunction, lastName, receiverOf, unwrap, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, LONGEST_ALIAS_CHAIN } from '../../../analysis/syntax/bindings.js';
import { constantOf } from '../../../analysis/syntax/constants.js';
import { definitionOf, isFreeze } from '../../../analysis/syntax/declarations.js';
import { textOf } from '../../../analysis/syntax/source-file.js';
import { valuesIn } from './flows.js';
import type { Owner } from './owners.js';
import { spell } from './spelling.js';

export interface EventName {
  /** `value` is a known string or number; `constant` a name whose value is out of sight; `variable` may be any. */
  readonly kind: 'value' | 'constant' | 'variable';
  /** The value, or else the spelling: equal keys of one kind are the same event. */
  readonly key: string;
  /** As it could be written: the source text, or the value. */
  readonly text: string;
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
    return declaration.id === identifier && loop.type === 'ForOfStatement' && !declaration.init
      ? loop.right
      : undefined;
  }
  const call = declaration.parent;
  if (!isFunction(declaration) || declaration.params[0] !== identifier || call?.type !== 'CallExpression')
    return undefined;
  return /^(forEach|map)$/.test(lastName(call.callee) ?? '') ? receiverOf(call) : undefined;
}

/** What a constant stands for, or a field that is given one value in all. */
export function settledValueOf(owner: Owner, node: Node): Node {
  const value = definitionOf(node);
  const spelling = value.type === 'MemberExpression' ? spell(value) : undefined;
  const values = spelling?.startsWith('this.') ? valuesIn(owner, spelling) : [];
  return values.length === 1 ? definitionOf(values[0]!) : value;
}

function itemsOf(owner: Owner, node: Node): readonly Node[] | undefined {
  let list = settledValueOf(owner, node);
  if (list.type === 'CallExpression' && isFreeze(list) && list.arguments[0]) list = unwrap(list.arguments[0]);
  if (list.type !== 'ArrayExpression' || list.elements.length === 0) return undefined;
  return list.elements.flatMap((item) => (item?.type === 'SpreadElement' ? item.argument : (item ?? [])));
}

/** The events that an argument names: several for a list, a loop over one, or `'mousedown touchstart'`. */
export function eventNamesOf(owner: Owner, node: Node, depth = 0): EventName[] {
  const inner = unwrap(node);
  const constant = constantOf(settledValueOf(owner, inner))?.value;
  if (typeof constant === 'string' || typeof constant === 'number') {
    const words = String(constant).trim().split(/\s+/);
    const text = (key: string): string => (typeof constant === 'string' ? key : textOf(inner));
    return words.map((key) => ({ kind: 'value', key, text: text(key), node: words.length === 1 ? node : undefined }));
  }
  const list = listBehind(inner);
  const items = depth < LONGEST_ALIAS_CHAIN / 4 ? itemsOf(owner, list ?? inner) : undefined;
  if (items) return items.flatMap((item) => eventNamesOf(owner, item, depth + 1));
  const key = list ? `each ${spell(list) ?? textOf(list)}` : (spell(inner) ?? textOf(inner));
  // Capitals mark a constant, but a plural may be a whole list of events.
  const isConstant =
    !list &&
    /^[\w$]+@import[\w$.]*$|^\p{Lu}[\w$@]*\.[\w$.]+$/u.test(key) &&
    !/(events|names|types)(@import)?$/i.test(key);
  return [{ kind: isConstant ? 'constant' : 'variable', key, text: textOf(inner), node }];
}
