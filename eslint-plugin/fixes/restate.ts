import { findField } from '../analysis/classes/fields.js';
import { isNothing } from '../analysis/syntax/alternatives.js';
import { unwrap, type Node } from '../analysis/syntax/ast.js';
import { bindingOf, lookUp } from '../analysis/syntax/bindings.js';
import { fileOf, isTypeScript, textOf } from '../analysis/syntax/source-file.js';
import { typeOfField } from '../analysis/types/declared.js';
import { isNullish, optionsOf } from '../analysis/types/type.js';
import { assignmentsTo, isNewQuery } from '../checks/listeners/subscriptions/dead-removals.js';
import { namesOf } from '../checks/listeners/subscriptions/flows.js';
import type { Owner } from '../checks/listeners/subscriptions/owners.js';
import { isCreation, spell } from '../checks/listeners/subscriptions/spelling.js';

function meansTheSameAt(node: Node, scope: Node): boolean {
  const inner = unwrap(node);
  switch (inner.type) {
    case 'Literal':
    case 'ThisExpression':
      return true;
    case 'TemplateLiteral':
      return inner.expressions.every((part) => meansTheSameAt(part, scope));
    case 'ArrayExpression':
      return inner.elements.every((item) => item && meansTheSameAt(item, scope));
    case 'Identifier':
      return fileOf(inner) === fileOf(scope) && bindingOf(inner) === lookUp(inner.name, scope);
    case 'MemberExpression':
      return meansTheSameAt(inner.object, scope) && (!inner.computed || meansTheSameAt(inner.property, scope));
    case 'CallExpression':
      return (
        !isCreation(inner) &&
        !isNewQuery(inner) &&
        [inner.callee, ...inner.arguments].every((part) => meansTheSameAt(part, scope))
      );
    default:
      return false;
  }
}

/** Code that names, at another place of the owner, what an expression names: itself, or the field that keeps it. */
export function restate(owner: Owner, node: Node, scope: Node): string | undefined {
  const inner = unwrap(node);
  if (inner.type === 'AssignmentExpression') return restate(owner, inner.left, scope);
  if (meansTheSameAt(node, scope)) return textOf(node).replace(/\s*\n\s*/g, '');
  return [...namesOf(owner, spell(node))].find((name) => /^(this|window|document)(\.#?[\w$]+)*$/.test(name));
}

/** Whether `this.name` may be empty when a teardown runs. */
export function mayBeUnset(owner: Owner, code: string): boolean {
  const name = /^this\.(#?[\w$]+)$/.exec(code)?.[1];
  const field = name && owner.bean ? findField(owner.bean, name) : undefined;
  if (!field)
    return name !== undefined && !owner.bean && !owner.methods.has(name) && assignmentsTo(owner, code).length > 0;
  if (!field.fromStart || ('optional' in field.node && field.node.optional)) return true;
  if (field.node.type === 'TSParameterProperty' && 'optional' in field.node.parameter && field.node.parameter.optional)
    return true;
  if (isTypeScript(field.bean.file)) return optionsOf(typeOfField(field)).some(isNullish);
  return (
    !field.initialValue ||
    isNothing(field.initialValue) ||
    assignmentsTo(owner, code).some(({ right }) => isNothing(right))
  );
}
