import { memberOfThis, membersOf, type Bean } from '../../analysis/classes/bean.js';
import { initializerOf } from '../../analysis/classes/fields.js';
import type { Member } from '../../analysis/classes/members.js';
import { placeOf } from '../../analysis/flow/places.js';
import { sourcesOf } from '../../analysis/flow/sources.js';
import { lazy } from '../../analysis/lazy.js';
import { keyName, lastName, receiverOf, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { ANY_KEY, fieldPathOf, mergeTargetOf } from '../../model/mutations.js';
import { unitOfBean } from '../../model/owners/units.js';
import { sharedMentionsOf } from './shared-mentions.js';
import { nestedEntriesOf, sharedObjectAt, type SharedObject } from './shared-objects.js';

/** A place where a class gives a value to `this.a` or `this.a.b`. */
export interface Store {
  readonly user: Member;
  readonly node: Node;
  readonly keys: readonly string[];
  readonly value: Node;
}

/** A shared object that becomes part of an instance. */
export interface Alias {
  readonly store: Store;
  /** Where the shared object is named. */
  readonly at: Node;
  readonly shared: SharedObject;
  /** The path from `this` to the object that is shared. */
  readonly keys: readonly string[];
  /** Where only the outer object was copied: the entry of it that is still shared. */
  readonly nested?: { readonly key: string | undefined; readonly value: Node };
}

const storesIn = lazy((user: Member): readonly Store[] => {
  if (user.static) return [];
  const initializer = initializerOf(user);
  const stores: Store[] = initializer ? [{ user, node: user.node, keys: [user.name], value: initializer }] : [];
  const add = (node: Node, target: Node, value: Node): void => {
    const keys =
      target.type !== 'Identifier' && memberOfThis(target) === user ? fieldPathOf(placeOf(target)) : undefined;
    if (keys) stores.push({ user, node, keys, value });
  };
  for (const node of nodesIn(user.node, 'AssignmentExpression'))
    if (/^(\?\?|\|\|)?=$/.test(node.operator)) add(node, node.left, node.right);
  for (const node of nodesIn(user.node, 'CallExpression'))
    if (node.arguments[0]?.type === 'ThisExpression' && mergeTargetOf(node)) add(node, node.arguments[0], node);
  return stores;
});

export function storesOf(bean: Bean): Store[] {
  return membersOf(bean).flatMap(storesIn);
}

/** The objects whose entries, and no more than those, an expression copies. */
function shallowlyCopiedBy(node: Node): Node[] {
  if (node.type === 'ObjectExpression' || node.type === 'ArrayExpression') {
    const entries = node.type === 'ObjectExpression' ? node.properties : node.elements;
    return entries.flatMap((entry) => (entry?.type === 'SpreadElement' ? entry.argument : []));
  }
  if (node.type !== 'CallExpression') return [];
  if (lastName(node.callee) === 'slice' && node.arguments.length === 0) return [receiverOf(node) ?? node];
  return lastName(node.callee) === 'assign' && textOf(node.callee) === 'Object.assign' ? node.arguments.slice(1) : [];
}

/** The keys that a copy gives values of their own, after the entries of `copied`. */
function keysReplacedIn(copy: Node, copied: Node): (string | undefined)[] {
  const literals = copy.type === 'CallExpression' ? copy.arguments : [copy];
  return literals.flatMap((literal) =>
    (literal.type === 'ObjectExpression' ? literal.properties : []).flatMap((entry) =>
      entry.type === 'Property' && entry.range[0] > copied.range[0] ? [keyName(entry.key, entry.computed)] : [],
    ),
  );
}

function aliasesMadeBy(store: Store, value: Node, keys: readonly string[], seen: Set<Node>): Alias[] {
  if (value.type === 'Literal') return [];
  return sourcesOf(unitOfBean(store.user.bean), value, store.user.node, seen).flatMap((source): Alias[] => {
    const shared = sharedObjectAt(source);
    if (shared) return [{ store, at: source, shared, keys }];
    const inCopies = shallowlyCopiedBy(source).flatMap((copied): Alias[] => {
      const at = unwrap(copied);
      const outer = sharedObjectAt(at);
      return (outer ? nestedEntriesOf(outer) : [])
        .filter(({ key }) => !keysReplacedIn(source, at).includes(key))
        .map((nested) => ({ store, at, shared: outer!, keys: [...keys, nested.key ?? ANY_KEY], nested }));
    });
    const inEntries = (source.type === 'ObjectExpression' ? source.properties : []).flatMap((entry) => {
      const key = entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined;
      return entry.type === 'Property' && key !== undefined
        ? aliasesMadeBy(store, entry.value, [...keys, key], seen)
        : [];
    });
    return [...inCopies, ...inEntries];
  });
}

export const aliasesOf = lazy((bean: Bean): readonly Alias[] => {
  const mentions = sharedMentionsOf(bean).filter(({ user }) => user.bean === bean);
  // A local name may carry the object to any store of its member.
  const open = new Set(
    mentions.flatMap(({ user, target }) => (target && target.type !== 'MemberExpression' ? user : [])),
  );
  const values = new Set(mentions.map(({ value }) => value));
  return [...new Set(mentions.map(({ user }) => user))]
    .sort((a, b) => a.node.range[0] - b.node.range[0])
    .flatMap(storesIn)
    .filter(({ user, value }) => open.has(user) || values.has(value))
    .flatMap((store) => aliasesMadeBy(store, store.value, store.keys, new Set()));
});
