import { lazy } from '../../../analysis/lazy.js';
import { keyName, lastName, unwrap, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, LONGEST_ALIAS_CHAIN, originOf, type Binding } from '../../../analysis/syntax/bindings.js';
import { textOf } from '../../../analysis/syntax/source-file.js';

export const GLOBAL_NAMES: readonly string[] = ['window', 'globalThis', 'self', 'global'];
const MAKES_ONE = /^(create|make|build|clone|spawn|fork|attachShadow$)/;

/** Whether an expression gives an object that did not exist before. */
export function isCreation(node: Node): boolean {
  return (
    node.type === 'NewExpression' || (node.type === 'CallExpression' && MAKES_ONE.test(lastName(node.callee) ?? ''))
  );
}

/** An import is the same thing in every file that names it; any other binding is told from its namesakes by its place. */
export function spellBinding({ kind, name, identifier }: Binding): string {
  return `${name}@${kind === 'import' ? 'import' : identifier.range[0]}`;
}

function join(object: string, key: string): string {
  if (object !== 'window') return `${object}.${key}`;
  return GLOBAL_NAMES.includes(key) ? object : key;
}

function spellAt(node: Node, depth: number): string | undefined {
  const inner = unwrap(node);
  switch (inner.type) {
    case 'ThisExpression':
    case 'Super':
      return 'this';
    case 'AssignmentExpression':
      return spellAt(inner.left, depth);
    case 'MemberExpression': {
      const object = spellAt(inner.object, depth);
      return object && join(object, keyName(inner.property, inner.computed) ?? `[${textOf(inner.property)}]`);
    }
    case 'CallExpression': {
      const callee = isCreation(inner) ? undefined : spellAt(inner.callee, depth);
      const args = callee ? inner.arguments.map((argument) => spellAt(argument, depth) ?? textOf(argument)) : [];
      return callee && `${callee}(${args.join().replaceAll('.', ' ').replaceAll('"', "'")})`;
    }
    case 'Identifier': {
      const binding = bindingOf(inner);
      if (!binding) return GLOBAL_NAMES.includes(inner.name) ? 'window' : inner.name;
      // Compilers write `_this = Base.call(this) || this`.
      if (/^_this\d*$/.test(inner.name)) return 'this';
      const origin = depth < LONGEST_ALIAS_CHAIN ? originOf(binding) : undefined;
      const isAlias = origin && unwrap(origin.source).type !== 'CallExpression';
      const source = isAlias ? spellAt(origin.source, depth + 1) : undefined;
      return source ? origin!.keys.reduce(join, source) : spellBinding(binding);
    }
    default:
      return undefined;
  }
}

/**
 * One spelling for all the ways to write a chain of names: `this.hls.media` for `hls.media` after
 * `const { hls } = this`, and `document` for `window.document`. Nothing for what is not such a chain.
 */
export const spell = lazy((node: Node): string | undefined => spellAt(node, 0));

/** `x` for `this.x`, however it is written. */
export function fieldNameOf(node: Node): string | undefined {
  return /^this\.(#?[^.([]+)$/.exec(spell(node) ?? '')?.[1];
}

export function isSelf(node: Node | undefined): boolean {
  const type = node && unwrap(node).type;
  return type === 'ThisExpression' || type === 'Super' || (type === 'Identifier' && spell(node!) === 'this');
}
