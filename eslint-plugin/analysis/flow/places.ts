import { lazy } from '../lazy.js';
import { keyName, unwrap, type Call, type Node, type NodeOf } from '../syntax/ast.js';
import { bindingOf, originOf } from '../syntax/bindings.js';
import { constantOf } from '../syntax/constants.js';
import type { Binding } from '../syntax/scopes/binding.js';
import { squeezed } from '../syntax/source-file.js';

/** A step from an object to a value: a property, an element under a computed key, or the result of calling it. */
export type Key = string | NodeOf<'MemberExpression' | 'CallExpression'>;

/**
 * Where a value is found, with constant aliases resolved: after `const { hls } = this`, `hls.media` is
 * `this.hls.media`. A node as the root is an expression that makes its value, such as `new Chart()`.
 */
export interface Place {
  readonly root: 'this' | 'global' | Binding | Node;
  readonly keys: readonly Key[];
  /** The place without its last key. */
  readonly parent: Place | undefined;
  /** Equal for equal places: a key for maps, never to be parsed. */
  readonly id: string;
}

export const THIS: Place = { root: 'this', keys: [], parent: undefined, id: 'this' };
const GLOBAL: Place = { root: 'global', keys: [], parent: undefined, id: '@' };
const GLOBAL_OBJECT = new Set(['window', 'globalThis', 'self', 'global']);
/** Compilers give `this` this name, in `_this = Base.call(this) || this`. */
const COMPILED_THIS = /^_this\d*$/;

function idOfOperand(node: Node): string {
  const constant = unwrap(node).type === 'Literal' && constantOf(node);
  if (constant) return JSON.stringify(String(constant.value));
  const place = placeOf(node);
  return isAllocation(place) ? squeezed(node) : place.id;
}

export function placeUnder(parent: Place, key: Key): Place {
  if (parent === GLOBAL && typeof key === 'string' && GLOBAL_OBJECT.has(key)) return GLOBAL;
  const step =
    typeof key === 'string'
      ? `.${key}`
      : key.type === 'CallExpression'
        ? `(${key.arguments.map(idOfOperand).join()})`
        : `[${idOfOperand(key.property)}]`;
  return { root: parent.root, keys: [...parent.keys, key], parent, id: parent.id + step };
}

export function globalPlace(...keys: string[]): Place {
  return keys.reduce(placeUnder, GLOBAL);
}

/** An import is the same thing in every file that names it. */
export const placeOfBinding = lazy((binding: Binding): Place => ({
  root: binding,
  keys: [],
  parent: undefined,
  id: `${binding.name}@${binding.kind === 'import' ? '' : binding.identifier.range[0]}`,
}));

export function allocationAt(node: Node): Place {
  return { root: node, keys: [], parent: undefined, id: `@${node.range.join('-')}` };
}

/** What a constant stands for. A call's result is a value of its own, which a second call need not give. */
const placeOfName = lazy((binding: Binding): Place | undefined => {
  const origin = originOf(binding);
  const source = origin && placeOf(origin.source);
  if (!source || isAllocation(source) || source.keys.some(isCallKey)) return undefined;
  return origin.keys.reduce(placeUnder, source);
}, undefined);

function derivePlace(node: Node): Place {
  switch (node.type) {
    case 'ThisExpression':
    case 'Super':
      return THIS;
    case 'AssignmentExpression':
      return placeOf(node.left);
    case 'MemberExpression':
      return placeUnder(placeOf(node.object), keyName(node.property, node.computed) ?? node);
    case 'CallExpression':
      return placeUnder(placeOf(node.callee), node);
    case 'PropertyDefinition':
      return placeUnder(THIS, keyName(node.key, node.computed) ?? '');
    case 'Identifier': {
      const binding = bindingOf(node);
      if (!binding) return placeUnder(GLOBAL, node.name);
      return COMPILED_THIS.test(node.name) ? THIS : (placeOfName(binding) ?? placeOfBinding(binding));
    }
    default:
      return allocationAt(node);
  }
}

const knownPlace = lazy(derivePlace);

/** The place that an expression names, or that a field declares. */
export function placeOf(node: Node): Place {
  return knownPlace(unwrap(node));
}

export function isCallKey(key: Key | undefined): key is Call {
  return typeof key === 'object' && key.type === 'CallExpression';
}

export function isAllocation({ root }: Place): boolean {
  return typeof root === 'object' && 'type' in root;
}

export function rootBindingOf({ root }: Place): Binding | undefined {
  return typeof root === 'object' && !('type' in root) ? root : undefined;
}

/** Whether a place is a plain chain of names, with no call and no computed key in it. */
export function isNamed(place: Place): boolean {
  return !isAllocation(place) && place.keys.every((key) => typeof key === 'string');
}

/** The last key, or the variable's name. */
export function nameOfPlace(place: Place): string | undefined {
  const key = place.keys.at(-1) ?? rootBindingOf(place)?.name;
  return typeof key === 'string' ? key : undefined;
}

/** A place and the objects that it lies in, the innermost first. */
export function placesAround(place: Place): Place[] {
  return place.parent ? [place, ...placesAround(place.parent)] : [place];
}

export function isSelf(node: Node | undefined): boolean {
  const type = node && unwrap(node).type;
  return (type === 'ThisExpression' || type === 'Super' || type === 'Identifier') && placeOf(node!) === THIS;
}

/** `x` for `this.x`, however it is written. */
export function fieldNameOf(node: Node): string | undefined {
  const place = placeOf(node);
  return place.parent === THIS ? nameOfPlace(place) : undefined;
}
