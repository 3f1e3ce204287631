import { isClass, lastName, receiverOf, type Node } from '../analysis/syntax/ast.js';
import { isGlobal } from '../analysis/syntax/bindings.js';
import { definitionOf } from '../analysis/syntax/declarations.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { optionsOf, withoutNullish, type Type } from '../analysis/types/type.js';

/** A mutable value of the language's own, by the way in which it is copied. */
export type Collection = 'array' | 'object' | 'Map' | 'Set' | 'Date' | 'typed array';

function globalCollection(name: string): Collection | undefined {
  if (name === 'Map' || name === 'Set' || name === 'Date') return name;
  if (name === 'Array') return 'array';
  return /^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/.test(name) ? 'typed array' : undefined;
}

/** The collection that an expression makes anew. */
export function collectionMadeBy(node: Node): Collection | undefined {
  if (node.type === 'ArrayExpression') return 'array';
  if (node.type === 'ObjectExpression') return 'object';
  if (node.type !== 'NewExpression') return undefined;
  const name = lastName(node.callee) ?? '';
  return !isClass(definitionOf(node.callee)) && isGlobal(node.callee, name) ? globalCollection(name) : undefined;
}

/** The collection that an expression is a shallow copy of: `x` for `[...x]`, `x.slice()` and `new Map(x)`. */
export function originalOf(copy: Node): Node | undefined {
  if (copy.type === 'ArrayExpression' || copy.type === 'ObjectExpression') {
    const [only, other] = copy.type === 'ArrayExpression' ? copy.elements : copy.properties;
    return only?.type === 'SpreadElement' && !other ? only.argument : undefined;
  }
  if (copy.type === 'NewExpression')
    return /^(Map|Set|Date)$/.test(lastName(copy.callee) ?? '') ? copy.arguments[0] : undefined;
  if (copy.type !== 'CallExpression' || copy.arguments.length > 1) return undefined;
  if (copy.arguments[0])
    return /^(Array\.from|structuredClone)$/.test(textOf(copy.callee)) ? copy.arguments[0] : undefined;
  return /^(slice|concat|clone)$/.test(lastName(copy.callee) ?? '') ? receiverOf(copy) : undefined;
}

/** Whether a type forbids changing the value. */
export function isReadonly(type: Type): boolean {
  return optionsOf(withoutNullish(type)).some(
    (option) =>
      ('readonly' in option && option.readonly) || /^(Deep)?(Readonly|Immutable|Iterable|ArrayLike)/.test(option.text),
  );
}

/** The mutable collection that a type is, apart from `null` and `undefined`. Of objects, only a record is one. */
export function collectionOf(type: Type): Collection | undefined {
  const kinds = optionsOf(withoutNullish(type)).map((option) => {
    if (option.kind === 'array' || option.kind === 'tuple') return 'array';
    if (option.kind === 'object') return option.values && 'object';
    return option.kind === 'global' ? globalCollection(option.name) : undefined;
  });
  return new Set(kinds).size === 1 && !isReadonly(type) ? kinds[0] : undefined;
}
