// Edits that make a remover take off the listener that it is given, and no other.
import { checkOn, searchBehind } from '../analysis/flow/found-index.js';
import { guardsOf } from '../analysis/flow/guards.js';
import { thisKey } from '../analysis/syntax/access-path.js';
import {
  enclosingFunction,
  lastName,
  outermost,
  unwrap,
  type Call,
  type Node,
  type NodeOf,
} from '../analysis/syntax/ast.js';
import { functionOf } from '../analysis/syntax/bindings.js';
import { constantOf } from '../analysis/syntax/constants.js';
import { nodesIn, resultsOf } from '../analysis/syntax/node-index.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { typeOf } from '../analysis/types/expressions.js';
import { isNullish, optionsOf, type Type } from '../analysis/types/type.js';
import type { RemoverFault } from '../checks/listeners/sources/remover-faults.js';
import { isDiscarded, storeOf, type Keeping } from '../checks/listeners/sources/stores.js';
import { isReadonly } from '../model/collections.js';
import { replace, type Edit } from './edit.js';
import { codeOf, hasEffects, operandCode } from './expression-code.js';
import { guardSplice } from './guard-splice.js';
import { isAssignableAt, typeAt } from './member-access.js';
import { addArgumentAfter, prefixStatement, put, renameAccess, replaceOperator } from './put.js';

/** What the edits do, as the title of a suggestion, and the edits. */
export interface RemoverFix {
  readonly change:
    | 'useSplice'
    | 'keepResult'
    | 'invert'
    | 'removeOne'
    | 'dropAssignment'
    | 'checkIndex'
    | 'lookUpIndex'
    | 'useDelete'
    | 'useOwnList';
  readonly edits: Edit[];
}

function fix(change: RemoverFix['change'], edits: Edit[] | undefined): RemoverFix | undefined {
  return edits && { change, edits };
}

function methodOf(call: Call): NodeOf<'MemberExpression'> {
  return unwrap(call.callee) as NodeOf<'MemberExpression'>;
}

/** Makes `splice` of `slice` or `toSpliced`, where the arguments are those of a splice. */
function useSplice({ call, list }: RemoverFault): Edit[] | undefined {
  const [index, count, more] = call.arguments;
  if (!index || !count || more || constantOf(count)?.value !== 1 || isReadonly(typeOf(list))) return undefined;
  const verdict = searchBehind(index) ? checkOn(call, index, () => false).verdict : 'sound';
  if (verdict !== 'sound' && verdict !== 'unchecked') return undefined;
  return [renameAccess(methodOf(call), 'splice'), ...(verdict === 'unchecked' ? guardSplice(call) : [])];
}

/** Assigns what `filter` gives, unless that is the listener alone. */
function keepResult({ call, list }: RemoverFault): Edit[] | undefined {
  const predicate = call.arguments[0] && functionOf(call.arguments[0]);
  const isInverted = (result: Node): boolean => result.type === 'BinaryExpression' && result.operator.startsWith('==');
  if (list.type !== 'MemberExpression' || outermost(call) !== call || hasEffects(list)) return undefined;
  if (!isAssignableAt(list) || (predicate && resultsOf(predicate).map(unwrap).some(isInverted))) return undefined;
  const target = codeOf(list);
  return target.includes('?.') || !/^[\w$]/.test(target) ? undefined : [prefixStatement(call.parent, `${target} = `)];
}

function lookUpIndex({ call }: RemoverFault): Edit[] | undefined {
  const [listener, count] = call.arguments;
  const { object } = methodOf(call);
  // The compiler does not know that a second call gives what the first did.
  if (outermost(call).type === 'ChainExpression' && hasEffects(object)) return undefined;
  const search = put(listener!, `${operandCode(object)}.indexOf(${textOf(listener!)}) >>> 0`);
  return count ? [search] : [search, addArgumentAfter(listener!, '1')];
}

function useOwnList({ call, list }: RemoverFault, { place, kind }: Keeping): Edit[] | undefined {
  const own = thisKey(place);
  const uses = nodesIn(enclosingFunction(call)!, 'MemberExpression').filter(
    (node) => thisKey(node) && storeOf(node) === storeOf(list),
  );
  const isAssigned = (node: Node): boolean => node.parent?.type === 'AssignmentExpression' && node.parent.left === node;
  if (!own || uses.length === 0 || (kind === 'set') !== (lastName(call.callee) === 'delete')) return undefined;
  if (uses.some((node) => isAssigned(node) && !isAssignableAt(node, own))) return undefined;
  const mayBeMissing = (type: Type): boolean => optionsOf(type).some(isNullish);
  if (mayBeMissing(typeAt(uses[0]!, own)) && !mayBeMissing(typeAt(uses[0]!))) return undefined;
  return uses.map((node) => renameAccess(node, own));
}

export function mendRemover(fault: RemoverFault): RemoverFix | undefined {
  const { call } = fault;
  const [index, count] = call.arguments;
  switch (fault.kind) {
    case 'discardedCopy':
      if (outermost(call).parent!.type !== 'ExpressionStatement') return undefined;
      return lastName(call.callee) === 'filter'
        ? fix('keepResult', keepResult(fault))
        : fix('useSplice', useSplice(fault));
    case 'invertedFilter':
      return fix('invert', [replaceOperator(fault.comparison, `!${fault.comparison.operator.slice(1)}`)]);
    case 'spliceWithoutCount':
      return fix('removeOne', fault.unchecked ? guardSplice(call, '1') : [addArgumentAfter(index!, '1')]);
    case 'spliceOfNothing':
      return fix('removeOne', [...(fault.unchecked ? guardSplice(call) : []), replace(count!, '1')]);
    case 'keepsRemoved': {
      const assignment = outermost(call).parent!;
      return fix('dropAssignment', [put(assignment, textOf(call))]);
    }
    case 'uncheckedIndex':
      return fix('checkIndex', guardSplice(call));
    case 'admitsMiss':
    case 'skipsFirst': {
      const { test, passesWhen } = fault.condition;
      return fix('checkIndex', [put(test, `${lastName(index!)!} ${passesWhen ? '!==' : '==='} -1`)]);
    }
    case 'listenerAsIndex':
      return fix('lookUpIndex', lookUpIndex(fault));
    case 'addsAgain': {
      // Under a test such as `!has(listener)`, a `delete` would never have anything to remove.
      const isPlain = lastName(call.callee) === 'add' && isDiscarded(call) && guardsOf(call).length === 0;
      return fix('useDelete', isPlain ? [renameAccess(methodOf(call), 'delete')] : undefined);
    }
    case 'wrongList':
      return fix('useOwnList', useOwnList(fault, fault.keeping));
    default:
      return undefined;
  }
}
