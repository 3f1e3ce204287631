import { keyName, lastName, outermost, type FunctionNode, type Node } from './ast.js';

/** Where a function is named: by what holds it, or else by itself. */
export function nameNodeOf(fn: FunctionNode): Node {
  const holder = outermost(fn).parent;
  switch (holder?.type) {
    case 'MethodDefinition':
    case 'PropertyDefinition':
    case 'Property':
      return holder.key;
    case 'AssignmentExpression':
      return holder.left;
    case 'VariableDeclarator':
      return holder.id;
    default:
      return fn.id ?? fn;
  }
}

export function functionName(fn: FunctionNode): string | undefined {
  const name = nameNodeOf(fn);
  // A descriptor's `value` goes by its own name.
  if (fn.id && fn.parent.type === 'Property' && keyName(name, false) === 'value') return fn.id.name;
  return keyName(name, false) ?? lastName(name);
}
