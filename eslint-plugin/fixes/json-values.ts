// What a class's own code shows of the values in a field, where their type does not.
import type { Bean } from '../analysis/classes/bean.js';
import type { Field } from '../analysis/classes/fields.js';
import { lineageOf } from '../analysis/classes/inheritance.js';
import { usesOf } from '../analysis/classes/member-uses.js';
import { placeOf, rootBindingOf } from '../analysis/flow/places.js';
import { addTo, lazy } from '../analysis/lazy.js';
import { lastName, outermost, unwrap, type Node } from '../analysis/syntax/ast.js';
import { bindingOf, valueOf } from '../analysis/syntax/bindings.js';
import { definitionOf } from '../analysis/syntax/declarations.js';
import { docCommentOf } from '../analysis/syntax/jsdoc.js';
import { nodesIn, nodesOf } from '../analysis/syntax/node-index.js';
import { textOf, type SourceFile } from '../analysis/syntax/source-file.js';

/** By name, what a file assigns to a member of any object. */
const assignedIn = lazy((file: SourceFile) => {
  const byName = new Map<string | undefined, { object: Node; value: Node }[]>();
  for (const { left, right } of nodesOf(file, 'AssignmentExpression'))
    if (left.type === 'MemberExpression') addTo(byName, lastName(left), { object: left.object, value: right });
  return byName;
});

export function valuesOf({ bean, name, initialValue }: Field): Node[] {
  return [...new Set([initialValue ?? [], ...usesOf(bean, name).map(({ value }) => value ?? [])].flat())];
}

const NOT_FINITE = /\b(Infinity|NaN|(POSI|NEGA)TIVE_INFINITY|isFinite|isNaN)\b/;

function mayNotBeFinite(node: Node, depth = 0): boolean {
  const value = definitionOf(node);
  if (/Function|Class/.test(value.type) || depth > 3) return false;
  const holder = bindingOf(value)?.identifier.parent;
  const parts =
    value.type === 'LogicalExpression'
      ? [value.right]
      : value.type === 'ConditionalExpression'
        ? [value.consequent, value.alternate]
        : value.type === 'UnaryExpression'
          ? [value.argument]
          : holder?.type === 'AssignmentPattern'
            ? [holder.right]
            : [];
  return NOT_FINITE.test(textOf(value)) || parts.some((part) => mayNotBeFinite(part, depth + 1));
}

/** Whether the file gives a field `Infinity` or `NaN`, tests it for one, or documents one. JSON writes `null` for them. */
export function holdsNonFinite(field: Field): boolean {
  const { bean, name, node } = field;
  const isTested = (access: Node): boolean => {
    let user = outermost(access).parent!;
    while (user.type === 'MemberExpression') user = user.parent;
    return /^(Binary|Call|Assignment)Expression$/.test(user.type) && NOT_FINITE.test(textOf(user));
  };
  return (
    NOT_FINITE.test(docCommentOf(node)?.value ?? '') ||
    [...valuesOf(field), ...(assignedIn(bean.file).get(name) ?? []).map(({ value }) => value)].some((value) =>
      mayNotBeFinite(value),
    ) ||
    usesOf(bean, name).some((use) => isTested(use.node))
  );
}

/** Whether some object points this field of another at itself, as in `child.parent = this`. */
export function pointsBack({ bean, name }: Field): boolean {
  const isSelf = (node: Node): boolean => valueOf(node).type === 'ThisExpression';
  return (assignedIn(bean.file).get(name) ?? []).some(({ object, value }) => isSelf(value) && !isSelf(object));
}

const METHODS_OF_DATA = [Array, String, Number].map(({ prototype }) => prototype as object);

/** Whether a field of unknown type is called, has methods called that no plain value has, or is made by a library. */
export function actsAsObject(field: Field, bean: Bean): boolean {
  const isCalled = (access: Node): boolean => {
    let callee = outermost(access);
    while (callee.parent!.type === 'MemberExpression' && callee.parent!.object === callee)
      callee = outermost(callee.parent);
    const user = callee.parent!;
    if ((user.type !== 'CallExpression' && user.type !== 'NewExpression') || user.callee !== callee) return false;
    return unwrap(callee) === access || !METHODS_OF_DATA.some((methods) => (lastName(callee) ?? '') in methods);
  };
  const first = field.initialValue && unwrap(field.initialValue);
  const maker = first?.type === 'CallExpression' ? rootBindingOf(placeOf(first.callee)) : undefined;
  return (
    lineageOf(bean).beans.some((user) => usesOf(user, field.name).some(({ node }) => isCalled(node))) ||
    valuesOf(field).some((value) =>
      nodesIn(value, 'NewExpression').some(({ callee }) => lastName(callee) !== 'Array'),
    ) ||
    maker?.kind === 'import'
  );
}
