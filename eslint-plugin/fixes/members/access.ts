import type { Bean } from '../../analysis/classes/bean.js';
import { isClass, type Node } from '../../analysis/syntax/ast.js';

/** Whether a member or a class only says that it exists: `declare` and `abstract` leave no room for code. */
export function isAmbient(node: Node): boolean {
  if (node.type.startsWith('TSAbstract')) return true;
  for (let outer: Node | undefined = node; outer; outer = outer.parent)
    if ('declare' in outer && outer.declare) return true;
  return false;
}

export function superClassOf({ node }: Bean): Node | undefined {
  return (isClass(node) && node.superClass) || undefined;
}
