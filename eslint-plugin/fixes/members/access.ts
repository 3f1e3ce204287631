import type { Bean } from '../../analysis/classes/bean.js';
import type { Field } from '../../analysis/classes/fields.js';
import { isSealedOff, memberTag, type Member } from '../../analysis/classes/members.js';
import { isClass, type Node } from '../../analysis/syntax/ast.js';

export function isReadonly(field: Field): boolean {
  return ('readonly' in field.node && field.node.readonly === true) || memberTag(field, 'readonly') !== undefined;
}

/** Whether the compiler lets a class use one of its own or inherited members. */
export function isUsableIn(bean: Bean, part: Member | Field): boolean {
  return part.bean === bean || !(isSealedOff(part) || memberTag(part, 'private'));
}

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
