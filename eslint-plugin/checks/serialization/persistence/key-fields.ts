import { allFieldsOf, type Field } from '../../../analysis/classes/fields.js';
import type { Member } from '../../../analysis/classes/members.js';
import { guardsOf } from '../../../analysis/flow/guards.js';
import { ownKey, thisKey } from '../../../analysis/syntax/access-path.js';
import { contains, isFunction, lastName, outermost, parameterTarget, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../../../analysis/syntax/bindings.js';
import { nodesIn, ownNodesIn } from '../../../analysis/syntax/node-index.js';
import { typeOf } from '../../../analysis/types/expressions.js';
import { withoutNullish } from '../../../analysis/types/type.js';
import { accessorName, stemOf } from '../../../model/names.js';
import type { KeyUse } from './saved-keys.js';
import { creationsIn, propertyStem } from './touches.js';
import { inputKeptBy } from './constructor-inputs.js';

/** The field that `if (this.locked) json.locked = true` saves, or `if (!this.shown) json.shown = false`. */
function flagTestedFor(key: string, value: Node): string | undefined {
  const test = value.type === 'Literal' && typeof value.value === 'boolean' ? guardsOf(value)[0]?.test : undefined;
  const name = test && thisKey(test.type === 'UnaryExpression' ? test.argument : test);
  return name !== undefined && stemOf(name) === stemOf(key) ? name : undefined;
}

/** The stem of the one member of `this` that a saved value is made from. */
export function stemSavedBy({ key, value }: KeyUse): string | undefined {
  const own = value?.type === 'Identifier' ? ownKey(value) : value && flagTestedFor(key, value);
  if (own !== undefined) return propertyStem(own);
  const names = new Set(value ? nodesIn(value, 'MemberExpression').flatMap((node) => thisKey(node) ?? []) : []);
  const [name] = names;
  return name !== undefined && names.size === 1 ? propertyStem(name) : undefined;
}

/** The field that takes an argument of a `new` of the restored class. */
export function fieldTaking(argument: Node, restore: Member): Field | undefined {
  const creation = creationsIn(restore).find((it) => it === argument.parent);
  const position = creation?.arguments.indexOf(argument as never);
  const takers = creation
    ? allFieldsOf(restore.bean).filter((it) => inputKeptBy(it, restore.bean)?.position === position)
    : [];
  return takers.length === 1 ? takers[0] : undefined;
}

/** The stem of the field that a read is assigned to, or handed to the setter or the constructor for. */
export function stemRestoredBy({ node }: KeyUse, restore: Member): string | undefined {
  const local = node.type === 'Property' ? bindingOf(parameterTarget(node.value)) : undefined;
  const [stem, other] = new Set((local ? readsOf(local) : [node]).flatMap((read) => stemTaking(read, restore) ?? []));
  return other ? undefined : stem;
}

function stemTaking(node: Node, restore: Member): string | undefined {
  for (let inner = node; inner.parent && !inner.parent.type.endsWith('Statement'); inner = inner.parent) {
    const outer = inner.parent;
    if (outer.type === 'AssignmentExpression') return propertyStem(lastName(outer.left));
    const callee = outer.type === 'CallExpression' ? (lastName(outer.callee) ?? '') : '';
    if (accessorName(callee)?.prefix === 'set') return propertyStem(callee);
    const field = outer.type === 'NewExpression' ? fieldTaking(inner, restore) : undefined;
    if (field) return propertyStem(field.name);
  }
  return undefined;
}

function isGuarded(node: Node): boolean {
  for (let outer: Node | undefined = node; outer && !isFunction(outer); outer = outer.parent) {
    if (/^(Logical|Conditional|Chain)Expression$|^(If|Switch|Try)Statement$/.test(outer.type)) return true;
  }
  return false;
}

/** Whether a read may be for another version of the format: it is in a helper, or after a branch that has restored the object. */
export function isOnSidePath(read: Node, restore: Member): boolean {
  const body = restore.body!;
  if (!contains(body, read)) return true;
  return ownNodesIn(body, 'ReturnStatement').some(
    ({ range, argument }) => range[1] <= read.range[0] && argument !== null && argument.type !== 'Literal',
  );
}

/** Whether a read allows for the key's absence, as that of an old or optional key does. */
export function isCautious({ node: read, key }: KeyUse): boolean {
  const outer = outermost(read);
  const target =
    read.type === 'Property' ? read.value : outer.parent?.type === 'VariableDeclarator' ? outer.parent.id : undefined;
  const binding = target && bindingOf(target);
  if (target?.type === 'AssignmentPattern' || (binding && readsOf(binding).some(({ parent }) => isGuarded(parent!))))
    return true;
  const data = read.type === 'MemberExpression' ? withoutNullish(typeOf(read.object)) : undefined;
  return isGuarded(read) || (data?.kind === 'object' && data.fields().some((it) => it.name === key && it.optional));
}
