import type { Member } from '../../analysis/classes/members.js';
import { isNamed, placeOf, placeUnder, rootBindingOf, THIS } from '../../analysis/flow/places.js';
import { lazy } from '../../analysis/lazy.js';
import { contains, keyName, lastName, unwrap, type Call, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf, originOf, valueOf } from '../../analysis/syntax/bindings.js';
import { nodesIn, ownNodesIn, resultsOf } from '../../analysis/syntax/node-index.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { originalOf } from '../../model/collections.js';
import { valueReadsOf, type Half } from '../../model/halves.js';
import { accessorName } from '../../model/names.js';
import { feeds } from '../../model/state.js';

/**
 * Where an accessor keeps its value. That is a field, or the like of one: `this.position.x`, `this.cells[0]`,
 * `this.getAttribute('x')`, `this.inner.getX()`, or a variable of the module.
 */
export interface Slot {
  /** What holds it, spelt the same for reading and for writing: `this` for a field. */
  readonly holder: string;
  readonly key: string;
  readonly form: 'member' | 'element' | 'argument' | 'method' | 'variable';
  readonly node: Node;
  readonly keyNode: Node;
}

export function slotId({ holder, key }: Pick<Slot, 'holder' | 'key'>): string {
  return `${holder} ${key}`;
}

/** A constant of the member stands for its value; one of the module stands for itself. */
function localValue(node: Node, member: Member): Node {
  const inner = unwrap(node);
  if (inner.type !== 'Identifier' || nodesIn(member.node, 'VariableDeclarator').length === 0) return inner;
  const value = valueOf(inner);
  return contains(member.node, value) ? value : inner;
}

/** The id of the place that holds a slot. A static member's class is its `this`, and `super` is a holder apart. */
function holderAt(node: Node, member: Member): string | undefined {
  if (node.type === 'Super') return 'super';
  const place = placeOf(node);
  const root = rootBindingOf(place);
  if (!isNamed(place) || (root && originOf(root) && contains(member.node, root.identifier))) return undefined;
  return (member.static && root?.name === member.bean.name ? place.keys.reduce(placeUnder, THIS) : place).id;
}

export function slotAt(expression: Node, member: Member): Slot | undefined {
  const node = unwrap(expression);
  if (node.type === 'Identifier') {
    const binding = bindingOf(node);
    const isState = binding?.kind === 'variable' && !contains(member.node, binding.identifier);
    return isState ? { holder: '', key: node.name, form: 'variable', node, keyNode: node } : undefined;
  }
  if (node.type !== 'MemberExpression') return undefined;
  const holder = holderAt(node.object, member);
  if (holder === undefined) return undefined;
  const keyNode = node.property;
  return node.computed
    ? { holder: `${holder}[]`, key: textOf(keyNode), form: 'element', node, keyNode }
    : { holder, key: keyName(keyNode, false)!, form: 'member', node, keyNode };
}

function slotCalled(node: Call, { member, role }: Half): Slot | undefined {
  const callee = unwrap(node.callee);
  const holder = callee.type === 'MemberExpression' && !callee.computed ? holderAt(callee.object, member) : undefined;
  const name = lastName(callee) ?? '';
  if (callee.type !== 'MemberExpression' || holder === undefined || name.startsWith('set') !== (role === 'write'))
    return undefined;
  const keys = role === 'write' ? node.arguments.slice(0, -1) : node.arguments;
  const [keyNode] = keys;
  const property = accessorName(name)?.property;
  if (!keyNode)
    return property
      ? { holder: `${holder}()`, key: property, form: 'method', node, keyNode: callee.property }
      : undefined;
  if (keys.length > 1 || (!property && !/^[gs]et$/.test(name))) return undefined;
  const key = keyName(keyNode, true) ?? lastName(keyNode);
  return key === undefined
    ? undefined
    : { holder: `${holder}.${property ?? ''}()`, key, form: 'argument', node, keyNode };
}

/** `Number(this.getAttribute('max'))`: what is kept as text under a key is converted as it is read. */
function isParsedFromText({ callee, arguments: [text] }: Call): boolean {
  const isKeyed = text?.type === 'CallExpression' && text.arguments[0]?.type === 'Literal';
  return isKeyed && /^(Number|parseInt|parseFloat)$/.test(textOf(callee));
}

/** What an expression copies, defaults or turns into a boolean. */
function innerValueOf(node: Node): Node | undefined {
  switch (node.type) {
    case 'LogicalExpression':
      return node.operator !== '&&' && !textOf(node.right).includes('this') ? node.left : undefined;
    case 'AssignmentExpression':
      return node.operator === '??=' || node.operator === '||=' ? node.left : undefined;
    case 'UnaryExpression':
      return node.operator === '!' && node.argument.type === 'UnaryExpression' ? node.argument.argument : undefined;
    case 'CallExpression':
      return isParsedFromText(node) || textOf(node.callee) === 'Boolean' ? node.arguments[0] : originalOf(node);
    default:
      return originalOf(node);
  }
}

function slotGiven(result: Node, getter: Half): Slot | undefined {
  let value = localValue(result, getter.member);
  for (let inner = innerValueOf(value); inner; inner = innerValueOf(value)) value = unwrap(inner);
  return value.type === 'CallExpression' ? slotCalled(value, getter) : slotAt(value, getter.member);
}

function slotsRead(getter: Half, results: readonly Node[]): Slot[] {
  const slots = results
    .filter((result) => result.type !== 'Literal' && lastName(result) !== 'undefined')
    .map((result) => slotGiven(result, getter));
  return slots.every((slot): slot is Slot => slot !== undefined && slotId(slot) === slotId(slots[0]!)) ? slots : [];
}

/** Whether an expression in a setter is made from the setter's parameter. */
export function holdsValue(setter: Half, expression: Node): boolean {
  const { value } = setter;
  if (expression.type === 'Identifier' && value?.type === 'Identifier' && expression.name === value.name) return true;
  return expression.type !== 'Literal' && (valueReadsOf(setter) ?? []).some((read) => feeds(read, expression));
}

/** For a getter, the one slot that it gives out, once for each `return`. For a setter, all in which it puts its value. */
export const slotsOf = lazy((half: Half): readonly Slot[] => {
  const { body } = half.member;
  if (!body) return [];
  if (half.role === 'read') return slotsRead(half, resultsOf(body));
  const assigned = ownNodesIn(body, 'AssignmentExpression').flatMap(({ operator, left, right }) =>
    operator === '=' && holdsValue(half, right) ? (slotAt(left, half.member) ?? []) : [],
  );
  const passed = ownNodesIn(body, 'CallExpression').flatMap((call) => {
    const slot = call.arguments.length > 0 ? slotCalled(call, half) : undefined;
    return slot && holdsValue(half, call.arguments.at(-1)!) ? slot : [];
  });
  return [...assigned, ...passed];
});

/** Every place in an accessor that names a slot. */
export function mentionsOf(slot: Slot, { member }: Half): Slot[] {
  if (slot.form !== 'member') return [slot];
  return nodesIn(member.node, 'MemberExpression').flatMap((node) => {
    const other = lastName(node) === slot.key ? slotAt(node, member) : undefined;
    return other?.holder === slot.holder ? other : [];
  });
}
