import { isWrite } from '../../analysis/classes/member-uses.js';
import { memberTag, parameterName } from '../../analysis/classes/members.js';
import { guardsOf } from '../../analysis/flow/guards.js';
import { contains, lastName, receiverOf, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../../analysis/syntax/bindings.js';
import { firstFrom, nodesIn, ownNodesIn, resultsOf } from '../../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../../analysis/syntax/source-file.js';
import { targetsOf } from '../../model/call-graph.js';
import { coreOf, partnerOf, statementsOf, valueReadsOf, type Half } from '../../model/halves.js';
import { stateUsesIn, usesReachedFrom } from '../../model/state.js';
import { changeGuardOf } from './pasted-code.js';
import { slotAt, slotsOf, type Slot } from './slots.js';

/** A setter that loses what it is given. */
export interface DroppedValue {
  readonly parameter: string;
  /** Where the value belongs. */
  readonly field: Slot;
  /** The expression that stands where the assignment should. */
  readonly misspelt?: Node;
  /** The field, where it is read in the place of the parameter. */
  readonly standIn?: Node;
}

/** `this.size;` at the end of a getter that returns nothing. */
export function unreturnedIn({ member, role }: Half): Node | undefined {
  const last = statementsOf(member).at(-1);
  if (role !== 'read' || last?.type !== 'ExpressionStatement' || resultsOf(member.body!).length > 0) return undefined;
  return unwrap(last.expression).type === 'MemberExpression' ? last.expression : undefined;
}

/** `value = this.size`, `this.size === value`, `this.size = this.size` or `size = size`, as a whole statement. */
function misspeltAssignment(setter: Half, parameter: string, isOwn: (node: Node) => boolean): Node | undefined {
  const isValue = (node: Node): boolean => node.type === 'Identifier' && node.name === parameter;
  return ownNodesIn(setter.member.body!, 'ExpressionStatement')
    .map(({ expression }) => expression)
    .find((node) => {
      if (node.type === 'BinaryExpression')
        return /^===?$/.test(node.operator) && isOwn(node.left) && isValue(node.right);
      if (node.type !== 'AssignmentExpression' || node.operator !== '=') return false;
      const { left, right } = node;
      return isValue(left) ? isOwn(right) || isValue(right) : isOwn(left) && (isOwn(right) || !mayBeMeant(right));
    });
}

/** The second `this.size` in `this.size = Math.max(this.size, 0)`. */
function standInFor({ member }: Half, { key }: Slot): Node | undefined {
  const uses = stateUsesIn(member).filter(({ name }) => name === key);
  const value = uses.find(({ kind }) => kind === 'write')?.value;
  return value?.type === 'CallExpression'
    ? uses.find(({ node }) => [receiverOf(value), ...value.arguments].includes(node))?.node
    : undefined;
}

/** Whether a comment stands above a statement. One that disables a rule would then be reported as unused. */
function isExplained(statement: Node): boolean {
  const file = fileOf(statement);
  const comment = file.comments()[firstFrom(file.comments(), statement.range[0]) - 1];
  if (!comment || /^\s*(es|ox)lint-/.test(comment.value)) return false;
  return file.text.slice(comment.range[1], statement.range[0]).trim() === '';
}

/** A field set to `null` or to the result of a call is reset or worked out anew; a value may be pinned, with a reason. */
function mayBeMeant(assigned: Node): boolean {
  if (assigned.type === 'Literal') return assigned.value === null || isExplained(assigned.parent);
  return assigned.type === 'Identifier' ? assigned.name === 'undefined' : assigned.type !== 'MemberExpression';
}

/** Whether a read of the parameter goes nowhere: into a test that only throws, an error, or a variable never read. */
function isIdle(read: Node, setter: Half): boolean {
  for (let node = read; node !== setter.member.body; node = node.parent!) {
    const parent = node.parent!;
    if (parent.type === 'ThrowStatement') return true;
    if (parent.type === 'IfStatement' && parent.test === node) {
      const { consequent, alternate } = parent;
      const last = consequent.type === 'BlockStatement' ? consequent.body.at(-1) : consequent;
      // To throw at anything but the present value is how a read-only property tolerates being restored.
      if (!alternate && last?.type === 'ThrowStatement')
        return !/^(!==?)$/.test('operator' in node ? node.operator : '') || textOf(node).startsWith('typeof');
      const guarded = changeGuardOf(setter);
      return guarded !== undefined && contains(node, guarded.node) && hasEffects(setter);
    }
    if (parent.type === 'AssignmentExpression' && textOf(parent.left) === textOf(read)) return true;
    if (parent.type === 'VariableDeclarator') {
      const binding = bindingOf(parent.id);
      return binding !== undefined && readsOf(binding).length === 0;
    }
    if (parent.type === 'CallExpression' && parent.parent.type === 'ExpressionStatement') return false;
  }
  return false;
}

/** Whether a read only decides if the setter gets as far as `value = this.size`, after which nothing reads the value. */
function isReversedAfter(read: Node, misspelt: Node): boolean {
  const isReversed = misspelt.type === 'AssignmentExpression' && misspelt.left.type === 'Identifier';
  return isReversed && guardsOf(misspelt).some(({ test }) => contains(test, read) && !contains(test.parent!, misspelt));
}

/** A setter that announces or records a change is no deliberate no-op. */
function hasEffects({ member }: Half): boolean {
  return stateUsesIn(member).some((use) => isWrite(use) || use.kind === 'call');
}

/** Whether an accessor refuses its job on purpose: it throws, warns or is on its way out. */
export function declines({ member }: Half): boolean {
  return (
    memberTag(member, 'deprecated') !== undefined ||
    statementsOf(member).some(({ type }) => type === 'ThrowStatement') ||
    nodesIn(member.node, 'CallExpression').some(({ callee }) =>
      /warn|error|log|deprecat|throw|fail|assert|unsupported|readonly|notimplemented/i.test(lastName(callee) ?? ''),
    )
  );
}

/** Whether anything that the setter runs may write the field, or is out of sight. */
function mayBeWritten({ member }: Half, field: string): boolean {
  return usesReachedFrom(member).some((use) => {
    if (use.name === field && use.kind !== 'read') return true;
    return (
      use.kind === 'call' &&
      !/^(emit|fire|notify|dispatch|trigger|requestUpdate)/.test(use.name) &&
      !targetsOf(use, member.bean).some(({ body }) => body)
    );
  });
}

/** The names of a parameter that is there only for the caller's sake, as an event is for a command that handles it. */
const NOT_A_VALUE = /^_|^(ignored?|unused|evt|\$?event)$/;

export function droppedValueIn(setter: Half): DroppedValue | undefined {
  const { member, value } = setter;
  const parameter = value && parameterName(value);
  if (!parameter || statementsOf(member).length === 0 || slotsOf(setter).length > 0) return undefined;
  const reads = valueReadsOf(setter);
  if (!reads || (reads.length === 0 && NOT_A_VALUE.test(parameter))) return undefined;

  const getter = partnerOf(setter);
  const given = getter && slotsOf(getter).find(({ holder }) => holder === 'this');
  const field =
    given ??
    stateUsesIn(member)
      .flatMap(({ name, node }) =>
        coreOf(name) === setter.core && name !== member.name ? (slotAt(node, member) ?? []) : [],
      )
      .find(({ holder }) => holder === 'this');
  if (!field || /\barguments\b/.test(textOf(member.node))) return undefined;

  const isOwn = (node: Node): boolean => lastName(node) === field.key && slotAt(node, member)?.holder === 'this';
  const misspelt = misspeltAssignment(setter, parameter, isOwn);
  if (
    misspelt &&
    reads.every((read) => contains(misspelt, read) || isIdle(read, setter) || isReversedAfter(read, misspelt)) &&
    !isToggled(setter, field, reads)
  )
    return { parameter, field, misspelt };
  const standIn = reads.length === 0 ? standInFor(setter, field) : undefined;
  if (standIn) return { parameter, field, standIn };
  if (!given || declines(setter) || coreOf(field.key) !== setter.core || !reads.every((read) => isIdle(read, setter)))
    return undefined;
  const meansToStore = reads.length > 0 || hasEffects(setter) || (setter.native && resultsOf(member.body!).some(isOwn));
  return meansToStore && !mayBeWritten(setter, field.key) ? { parameter, field } : undefined;
}

/** A setter that writes its field more than once chooses among the values in some way of its own. */
function isToggled({ member }: Half, field: Slot, reads: readonly Node[]): boolean {
  return reads.length > 0 && stateUsesIn(member).filter((use) => use.name === field.key && isWrite(use)).length > 1;
}
