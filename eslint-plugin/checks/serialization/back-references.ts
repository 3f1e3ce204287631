import { allFieldsOf, findField, type Field } from '../../analysis/classes/fields.js';
import { lineageOf } from '../../analysis/classes/inheritance.js';
import { lazy } from '../../analysis/lazy.js';
import { enclosingFunction, keyName, lastName, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf, valueOf } from '../../analysis/syntax/bindings.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { withoutNullish, type ObjectType } from '../../analysis/types/type.js';
import { isManaged } from '../../model/managed-fields.js';
import { isPrivateState, storedValuesOf } from './instance-state.js';
import { hasToJson } from './json.js';
import { inputKeptBy } from './persistence/constructor-inputs.js';

/** How a value that a class stores leads back to the object that stores it. */
export interface BackReference {
  /** From the field to the reference: `[].parent`. */
  readonly steps: string;
  /** The field of a class that holds the reference. */
  readonly holder?: Field;
}

function isThis(node: Node): boolean {
  return valueOf(node).type === 'ThisExpression';
}

/** The type of a value whose own properties JSON is known to write. */
function writtenTypeOf(value: Node): ObjectType | undefined {
  const type = withoutNullish(typeOf(value));
  return type.kind === 'object' && !hasToJson(type) && !(type.bean && lineageOf(type.bean).unseenBase)
    ? type
    : undefined;
}

function through(holder: Field | undefined): BackReference | undefined {
  return holder && !isPrivateState(holder) && !isManaged(holder) ? { steps: `.${holder.name}`, holder } : undefined;
}

/** `new Chapter(this)`, where the constructor keeps that argument. */
function keptByConstructor(creation: Node, args: readonly Node[]): BackReference | undefined {
  const at = args.findIndex(isThis);
  const bean = at < 0 ? undefined : writtenTypeOf(creation)?.bean;
  const keeps = (field: Field): boolean => {
    const input = inputKeptBy(field, bean);
    return input?.position === at && input.isExact && input.option === undefined;
  };
  return bean && through(allFieldsOf(bean).find(keeps));
}

/** `child.parent = this`, in the function that stores `child`. */
function assignedBeside(value: Node): BackReference | undefined {
  const fn = enclosingFunction(value);
  const binding = fn && bindingOf(value);
  for (const { left, right } of binding ? nodesIn(fn, 'AssignmentExpression') : []) {
    if (left.type !== 'MemberExpression' || !isThis(right) || bindingOf(left.object) !== binding) continue;
    const type = writtenTypeOf(value);
    const name = lastName(left);
    if (type && name) return type.bean ? through(findField(type.bean, name)) : { steps: `.${name}` };
  }
  return undefined;
}

function referenceIn(node: Node): BackReference | undefined {
  const value = valueOf(node);
  if (value.type === 'ThisExpression') return { steps: '' };
  if (value.type === 'NewExpression') return keptByConstructor(value, value.arguments) ?? assignedBeside(node);
  const entries: [string, Node | null][] =
    value.type === 'ArrayExpression'
      ? value.elements.map((item) => ['[]', item])
      : value.type === 'ObjectExpression' && writtenTypeOf(value)
        ? value.properties.flatMap((entry) =>
            entry.type === 'Property' ? [[`.${keyName(entry.key, entry.computed) ?? '*'}`, entry.value]] : [],
          )
        : [];
  for (const [step, item] of entries) {
    // Only what is written in place is followed, since names can lead in a circle.
    const inner = item && (unwrap(item).type !== 'Identifier' || isThis(item)) ? referenceIn(item) : undefined;
    if (inner) return { ...inner, steps: step + inner.steps };
  }
  return assignedBeside(node);
}

/** The cycle that a class makes whenever it fills this field. */
export const backReferenceOf = lazy((field: Field): BackReference | undefined => {
  for (const { value, asElement } of storedValuesOf(field)) {
    const reference = referenceIn(value);
    if (reference) return { ...reference, steps: (asElement ? '[]' : '') + reference.steps };
  }
  return undefined;
});
