import { findField } from '../../../analysis/classes/fields.js';
import { visibilityOf } from '../../../analysis/classes/members.js';
import { addTo, lazy } from '../../../analysis/lazy.js';
import { keyName, lastName, outermost, receiverOf, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../../../analysis/syntax/bindings.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf, isTypeScript } from '../../../analysis/syntax/source-file.js';
import { opaqueBaseOf } from './components.js';
import { valuesIn } from './flows.js';
import { ownerOf, type Owner } from './owners.js';
import { fieldNameOf, isSelf, spell } from './spelling.js';

/** What becomes of a value: nothing, a place in a field or variable, or whatever other code does with it. */
export type Fate = { readonly kind: 'dropped' | 'handedOn' } | { readonly kind: 'kept'; readonly holder: Node };

const IGNORES_RESULT =
  /^(forEach|on(Before)?Mount(ed)?|onActivated|setTimeout|requestAnimationFrame|nextTick|\$nextTick)$/;

export function fateOf(value: Node): Fate {
  const node = outermost(value);
  const user = node.parent!;
  switch (user.type) {
    case 'ExpressionStatement':
      return { kind: 'dropped' };
    case 'UnaryExpression':
      return { kind: user.operator === 'void' ? 'dropped' : 'handedOn' };
    case 'LogicalExpression':
    case 'ConditionalExpression':
    case 'AwaitExpression':
      return fateOf(user);
    case 'SequenceExpression':
      return user.expressions.at(-1) === node ? fateOf(user) : { kind: 'dropped' };
    case 'VariableDeclarator':
      return user.id.type === 'Identifier' ? { kind: 'kept', holder: user.id } : { kind: 'handedOn' };
    case 'AssignmentExpression':
      return fateOf(user).kind === 'dropped' ? { kind: 'kept', holder: user.left } : { kind: 'handedOn' };
    case 'PropertyDefinition':
      return { kind: 'kept', holder: user };
    case 'ArrowFunctionExpression': {
      const call = user.parent;
      if (call.type !== 'CallExpression') return { kind: 'handedOn' };
      const name = lastName(call.callee) ?? '';
      return IGNORES_RESULT.test(name)
        ? { kind: 'dropped' }
        : name === 'runOutsideAngular'
          ? fateOf(call)
          : { kind: 'handedOn' };
    }
    default:
      return { kind: 'handedOn' };
  }
}

/** The places in a piece of code that name a member, by its name: `x.name`, and `{ name }` in a pattern. */
const accessesIn = lazy((part: Node): ReadonlyMap<string | undefined, Node[]> => {
  const byName = new Map<string | undefined, Node[]>();
  for (const access of nodesIn(part, 'MemberExpression')) addTo(byName, lastName(access), access);
  for (const { properties } of nodesIn(part, 'ObjectPattern'))
    for (const entry of properties)
      if (entry.type === 'Property') addTo(byName, keyName(entry.key, entry.computed), entry);
  return byName;
});

export function accessesNamed(part: Node, name: string): readonly Node[] {
  return accessesIn(part).get(name) ?? [];
}

function isWritten(node: Node): boolean {
  const user = outermost(node).parent!;
  if (user.type === 'UnaryExpression') return user.operator === 'delete';
  return user.type === 'AssignmentExpression' && user.left === outermost(node);
}

/**
 * Every read of a variable or a field, through whatever object. Nothing where reads cannot be listed: for an entry
 * that is looked up, or a member of something else than the owner.
 */
export function readsOfHolder(owner: Owner, holder: Node): readonly Node[] | undefined {
  if (holder.type === 'Identifier') {
    const binding = bindingOf(holder);
    const isExported = binding?.declaration.parent?.parent?.type === 'ExportNamedDeclaration';
    return binding && !isExported ? readsOf(binding) : undefined;
  }
  const name = holder.type === 'PropertyDefinition' ? keyName(holder.key, holder.computed) : lastName(holder);
  if (name === undefined) return undefined;
  if (holder.type === 'MemberExpression' && !isSelf(holder.object)) {
    // A ref: all that is done with the ref itself counts.
    const ref = /^(current|value)$/.test(name) ? bindingOf(holder.object) : undefined;
    if (!ref || ref.kind !== 'variable') return undefined;
    return readsOf(ref)
      .map((read) => (read.parent?.type === 'MemberExpression' ? read.parent : read))
      .filter((read) => !isWritten(read));
  }
  // In a free function or a table of options, `this` may be the owner.
  const elsewhere = accessesNamed(fileOf(holder).program, name).filter(
    (access) => access.type === 'MemberExpression' && (!isSelf(access.object) || ownerOf(access).kind === 'module'),
  );
  return [...new Set([...owner.scope.flatMap((part) => accessesNamed(part, name)), ...elsewhere])].filter(
    (read) => !isWritten(read),
  );
}

/** Whether a read only asks if there is a value. */
export function isTest(read: Node): boolean {
  const node = outermost(read);
  const user = node.parent!;
  if (user.type === 'LogicalExpression') return (user.operator === '&&' && user.left === node) || isTest(user);
  if (user.type === 'IfStatement' || user.type === 'ConditionalExpression') return user.test === node;
  return user.type === 'BinaryExpression' || user.type === 'UnaryExpression';
}

/** `observe` for the read of `x` in `x.observe`. */
export function memberTakenFrom(read: Node): string | undefined {
  const node = outermost(read);
  return node.parent?.type === 'MemberExpression' && node.parent.object === node ? lastName(node.parent) : undefined;
}

/** Whether code out of sight may use what a field holds: a subclass, or the base class that declares the field. */
export function isSharedField({ bean }: Owner, holder: Node): boolean {
  const name = holder.type === 'PropertyDefinition' ? keyName(holder.key, holder.computed) : lastName(holder);
  const field = bean && holder.type !== 'Identifier' && name ? findField(bean, name) : undefined;
  if (!bean || !field) return false;
  if (visibilityOf(field) === 'protected' || ('override' in field.node && field.node.override)) return true;
  return !field.member && opaqueBaseOf(bean) !== undefined && isTypeScript(bean.file);
}

/** The owner's own array or `Subscription` that a handle is put in, as in `this.subscriptions.push(…)`. */
export function collectionTaking(owner: Owner, handle: Node): Node | undefined {
  const user = outermost(handle).parent!;
  const collection =
    user.type === 'CallExpression' && /^(push|add)$/.test(lastName(user.callee) ?? '') ? receiverOf(user) : undefined;
  const values = collection && fieldNameOf(collection) ? valuesIn(owner, spell(collection)!) : [];
  const isInert = (value: Node): boolean =>
    value.type === 'ArrayExpression' || (value.type === 'NewExpression' && lastName(value.callee) === 'Subscription');
  return values.length > 0 && values.every(isInert) ? collection : undefined;
}
