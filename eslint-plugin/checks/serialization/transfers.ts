// The transfer list of a message: what it moves, and what it cannot hold.
import { propertyValue, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { valueOf } from '../../analysis/syntax/bindings.js';
import { fileOf } from '../../analysis/syntax/source-file.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { withoutNullish } from '../../analysis/types/type.js';
import { ALSO_TRANSFERABLE } from '../../apis/platform-types.js';
import { platformKindOf } from './platform-types.js';
import type { Channel } from './treatment.js';

/** Of the arguments after a message, what may be a transfer list: bare or in options, perhaps after a target origin. */
export function transferListsIn(rest: readonly Node[], options: readonly string[]): Node[] {
  return rest.flatMap((node) => {
    const value = valueOf(node);
    if (value.type !== 'ObjectExpression') return typeOf(node).kind === 'primitive' ? [] : node;
    const lists = options.flatMap((name) => propertyValue(value, name) ?? []);
    return lists.length > 0 ? lists : value.properties.filter(({ type }) => type === 'SpreadElement');
  });
}

/** Only a list that is written in place is known whole, as one that has a name may have been added to. */
export function transfersBy(lists: readonly Node[]): Channel['transfers'] {
  return (name) =>
    lists.map(unwrap).some(
      (list) =>
        list.type !== 'ArrayExpression' ||
        list.elements.some((item) => {
          const type = item && withoutNullish(typeOf(item));
          return type?.kind !== 'global' || type.name === name || type.name === 'Transferable';
        }),
    );
}

/** An element of a transfer list that makes the call throw. */
export interface Untransferable {
  readonly node: Node;
  readonly type: string;
  /** Whether it is a view of a buffer, which can be transferred in its place. */
  readonly isView: boolean;
}

export function untransferablesIn(lists: readonly Node[]): Untransferable[] {
  const items = lists.map(valueOf).flatMap((list) => (list.type === 'ArrayExpression' ? list.elements : []));
  return items.flatMap((node) => {
    const type = node && withoutNullish(typeOf(unwrap(node)));
    const kind = type?.kind === 'global' ? platformKindOf(type.name, fileOf(node!)) : undefined;
    if (type?.kind !== 'global' || !kind || kind === 'transferable' || ALSO_TRANSFERABLE.includes(type.name)) return [];
    // Node can transfer some more of its own objects, such as an `AbortSignal`.
    const isView = kind === 'typed array' || kind === 'bigint array' || type.name === 'DataView';
    return isView || kind === 'slotted' || kind === 'unstorable' ? { node: node!, type: type.name, isView } : [];
  });
}
