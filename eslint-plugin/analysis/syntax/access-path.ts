import { keyName, thisScopeOf, unwrap, type Node } from './ast.js';
import { bindingOf, LONGEST_ALIAS_CHAIN, originOf, type Binding } from './bindings.js';

/** A chain of names from a root, with aliases resolved: after `const { hls } = this`, `hls.media` is `this.hls.media`. */
export interface AccessPath {
  /** `'this'`, the name of a global, or a binding of the file. */
  readonly root: string | Binding;
  /** For `this`: the function or field that it belongs to. */
  readonly thisScope?: Node;
  readonly keys: readonly string[];
}

export function pathOf(node: Node, depth = 0): AccessPath | undefined {
  const inner = unwrap(node);
  if (inner.type === 'ThisExpression') return { root: 'this', thisScope: thisScopeOf(inner), keys: [] };
  if (inner.type === 'MemberExpression') {
    const key = keyName(inner.property, inner.computed);
    const object = key === undefined ? undefined : pathOf(inner.object, depth);
    return object && { ...object, keys: [...object.keys, key!] };
  }
  if (inner.type !== 'Identifier') return undefined;
  const binding = bindingOf(inner);
  const origin = binding && depth < LONGEST_ALIAS_CHAIN ? originOf(binding) : undefined;
  const source = origin && pathOf(origin.source, depth + 1);
  return source ? { ...source, keys: [...source.keys, ...origin.keys] } : { root: binding ?? inner.name, keys: [] };
}

/** Whether two paths name the same thing, given that both mean the same object by `this`. */
export function samePath(a: AccessPath, b: AccessPath): boolean {
  return a.root === b.root && a.keys.length === b.keys.length && a.keys.every((key, at) => key === b.keys[at]);
}

export function pathText({ root, keys }: AccessPath): string {
  return [typeof root === 'string' ? root : root.name, ...keys].join('.');
}

/** `x` for `this.x` as written, without following aliases. */
export function thisKey(node: Node): string | undefined {
  const inner = unwrap(node);
  if (inner.type !== 'MemberExpression' || unwrap(inner.object).type !== 'ThisExpression') return undefined;
  return keyName(inner.property, inner.computed);
}

/** `x` for `this.x` and for any alias of it. */
export function ownKey(node: Node): string | undefined {
  const path = pathOf(node);
  return path?.root === 'this' && path.keys.length === 1 ? path.keys[0] : undefined;
}
