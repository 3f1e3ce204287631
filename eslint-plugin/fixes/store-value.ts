// Edits that make a lazy getter or a setter keep its value.
import { outermost, unwrap, type Node, type NodeOf } from '../analysis/syntax/ast.js';
import { bindingOf, lookUp } from '../analysis/syntax/bindings.js';
import { fileOf, isTypeScript, textOf } from '../analysis/syntax/source-file.js';
import { typeOf } from '../analysis/types/expressions.js';
import type { TwinField } from '../checks/accessors/unstored-values.js';
import { insertAt, replace, type Edit } from './edit.js';
import { codeOf, movedCode } from './expression-code.js';
import { insertBefore } from './insertions.js';
import { accepts, canAssign, isAssignableAt } from './member-access.js';
import { put, renameAccess, replaceOperator } from './put.js';

function takes(target: Node, value: Node, name?: string): boolean {
  const [access, file] = [unwrap(target), fileOf(target)];
  if (access.type !== 'MemberExpression') {
    const declaration = bindingOf(access)?.declaration.parent;
    const isVariable = declaration?.type === 'VariableDeclaration' && declaration.kind !== 'const';
    return isVariable && (!isTypeScript(file) || accepts(typeOf(access), typeOf(value), file) === 'yes');
  }
  return isTypeScript(file) ? canAssign(access, typeOf(value), name) === 'yes' : isAssignableAt(access, name);
}

/** Stores what a lazy getter returns. What it only makes and drops may not be the value that it means. */
export function storeInCache(cache: Node, value: Node): Edit[] | undefined {
  const user = outermost(value).parent!;
  if (!takes(cache, value) || /^(Expression|Variable)/.test(user.type)) return undefined;
  if (value.type === 'Identifier' && user.type === 'ReturnStatement' && user.parent.type === 'BlockStatement')
    return [insertBefore(user, [`${codeOf(cache)} = ${value.name};`])];
  return [put(value, `(${codeOf(cache)} = ${movedCode(value)})`)];
}

export function storeParameter({ left, right }: NodeOf<'AssignmentExpression'>, parameter: Node): Edit[] | undefined {
  const name = parameter.type === 'Identifier' ? parameter.name : '';
  return lookUp(name, right) === bindingOf(parameter) && takes(left, parameter) ? [put(right, name)] : undefined;
}

export function writeTwin({ write, twin }: TwinField, parameter: Node): Edit[] | undefined {
  return takes(write, parameter, twin) ? [renameAccess(write, twin)] : undefined;
}

/** Turns round a simple condition: a comparison for equality, or a name with or without `!`. */
export function invertCondition(test: Node): Edit[] | undefined {
  if (test.type === 'BinaryExpression')
    return [replaceOperator(test, (test.operator.startsWith('!') ? '=' : '!') + test.operator.slice(1))];
  const whole = outermost(test);
  const { parent } = whole;
  if (parent?.type === 'UnaryExpression') return [replace([parent.range[0], parent.range[0] + 1], '')];
  return whole === test && textOf(test) === codeOf(test) ? [insertAt(test.range[0], '!')] : undefined;
}
