import type { Field } from '../../analysis/classes/fields.js';
import { isWrite, usesIn } from '../../analysis/classes/member-uses.js';
import { memberLabel, parameterName } from '../../analysis/classes/members.js';
import { ownKey } from '../../analysis/syntax/access-path.js';
import {
  contains,
  enclosingFunction,
  outermost,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../analysis/syntax/ast.js';
import { nodesIn, ownNodesIn } from '../../analysis/syntax/node-index.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { typeOfField } from '../../analysis/types/declared.js';
import type { Accessor } from '../../model/accessors.js';
import type { Contract } from '../../model/contracts.js';
import { freeLocal, memberAccess } from '../code-style.js';
import { replace, type Edit } from '../edit.js';
import { movedCode } from '../expression-code.js';
import { insertAfter, insertBefore, unfold } from '../insertions.js';
import { copyOf } from './accessors.js';
import type { ChangeSupport } from './change-support.js';
import { runLastIn } from './construction.js';
import { refuse, type Outcome } from './outcome.js';
import { mayBeMissing } from './type-names.js';

type Block = NodeOf<'BlockStatement'>;

/** The code for a list as it would be with one element replaced. */
export function listWith(list: string, index: string, element: string): string {
  return `${list}.map((other, at) => (at === ${index} ? ${element} : other))`;
}

/** The assignments by which a setter stores its value, or an indexed one its element. */
function storesOf({ member, index }: Accessor, field: Field): Node[] {
  return usesIn(member).flatMap((use) => {
    if (use.name !== field.name || enclosingFunction(use.node) !== member.body) return [];
    const holder = outermost(use.node).parent!;
    if (!index) return isWrite(use) ? holder : [];
    const assignment = holder.type === 'MemberExpression' && holder.computed ? holder.parent : undefined;
    return assignment?.type === 'AssignmentExpression' && assignment.left === holder ? assignment : [];
  });
}

/** The innermost block that holds every store, and runs at most once. */
function blockAround(stores: readonly Node[], body: Block): Block {
  let block = body;
  for (;;) {
    const statement = block.body.find((candidate) => stores.every((store) => contains(candidate, store)));
    const branches = statement?.type === 'IfStatement' ? [statement.consequent, statement.alternate] : [];
    const inner = branches.find((branch) => branch && stores.every((store) => contains(branch, store)));
    if (inner?.type !== 'BlockStatement') return block;
    block = inner;
  }
}

/** A constant in scope that holds what the field did, as the other contract's code leaves one. */
function oldValueIn(fn: FunctionNode, statement: Node, field: Field, snapshot: string | undefined): string | undefined {
  const declarator = ownNodesIn(fn, 'VariableDeclarator').find(
    ({ init, parent }) =>
      init &&
      parent.kind === 'const' &&
      parent.range[1] <= statement.range[0] &&
      contains(parent.parent, statement) &&
      (snapshot ? textOf(init) === snapshot : ownKey(init) === field.name),
  );
  return declarator?.id.type === 'Identifier' ? declarator.id.name : undefined;
}

/** Makes a setter that is there already announce its change, or ask for a veto, around the code that stores the value. */
export function announceIn(
  setter: Accessor,
  property: string,
  field: Field,
  contract: Contract,
  support: ChangeSupport,
): Outcome {
  const { member } = setter;
  const fn = member.body;
  const stores = storesOf(setter, field);
  const parameter = setter.value && parameterName(setter.value);
  if (fn?.body.type !== 'BlockStatement' || stores.length === 0 || !parameter)
    return refuse(`${memberLabel(member)} has no statement that assigns to '${field.name}'.`);

  if (setter.index && (typeOfField(field).kind !== 'array' || mayBeMissing(field)))
    return refuse(`${memberLabel(member)} stores into '${field.name}', which does not always hold an array.`);

  const block = blockAround(stores, fn.body);
  const statementOf = (store: Node): Node => block.body.find((statement) => contains(statement, store))!;
  const [first, last] = [statementOf(stores[0]!), statementOf(stores.at(-1)!)];
  const storage = `this${memberAccess(field.bean.file, field.name)}`;
  const index = setter.index && parameterName(setter.index);
  const snapshot = index && `[...${storage}]`;
  const known = oldValueIn(fn, first, field, snapshot);
  const oldValue = known ?? freeLocal('oldValue', first, ['previous', 'previousValue']);
  const before = known ? [] : [`const ${oldValue} = ${snapshot ?? storage};`];
  const isCopied = copyOf(field, '') !== undefined;
  const edits: Edit[] = [];

  if (contract === 'bound') {
    const exits = ownNodesIn(fn, 'ReturnStatement').filter(
      (exit) => contains(block, exit) && exit.range[1] > stores[0]!.range[0],
    );
    if (exits.some((exit) => exit.range[0] < last.range[1]))
      return refuse(
        `${memberLabel(member)} returns in the middle of storing its value, so there is no one place to announce it.`,
      );
    const announcement = [support.fire(property, oldValue, snapshot ?? (isCopied ? parameter : storage))];
    // Last, where it can be, so that listeners see whatever else the setter brings up to date.
    const runsToEnd = exits.every((exit) => exit === block.body.at(-1));
    edits.push(runsToEnd ? runLastIn(block, announcement) : insertAfter(last, announcement));
  } else {
    const [store] = stores;
    const isPlain =
      stores.length === 1 && store?.type === 'AssignmentExpression' && store.operator === '=' && store.parent === first;
    let proposed = parameter;
    // Listeners are asked about the value that will be stored, which the setter may have worked out.
    if (isPlain && !isCopied && store.right.type === 'Identifier') proposed = store.right.name;
    else if (
      isPlain &&
      !isCopied &&
      !textOf(store.right).includes('\n') &&
      nodesIn(store.right, 'ObjectExpression').length === 0
    ) {
      proposed = freeLocal('newValue', first, ['proposed', 'proposedValue']);
      before.push(`const ${proposed} = ${movedCode(store.right)};`);
      edits.push(replace(store.right, proposed));
    }
    before.push(support.fire(property, oldValue, index ? listWith(oldValue, index, proposed) : proposed));
  }
  return { edits: [...(before.length > 0 ? [insertBefore(first, before)] : []), ...edits, ...unfold(block)] };
}
