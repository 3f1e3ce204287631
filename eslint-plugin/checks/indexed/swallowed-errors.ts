import { beanAt, memberOfThis, type Bean } from '../../analysis/classes/bean.js';
import { findInherited, findMembers } from '../../analysis/classes/inheritance.js';
import type { Member } from '../../analysis/classes/members.js';
import {
  contains,
  enclosingFunction,
  lastName,
  receiverOf,
  type Call,
  type Node,
  type NodeOf,
} from '../../analysis/syntax/ast.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { withoutNullish } from '../../analysis/types/type.js';
import { indexerIn, throwsOnBadIndex } from './indexers.js';

/** Whether a `catch` holds nothing, not even a comment that says why. */
export function isEmpty({ body }: NodeOf<'CatchClause'>): boolean {
  return /^\{[\s;]*\}$/.test(textOf(body));
}

function beanOf(receiver: Node): Bean | undefined {
  const type = withoutNullish(typeOf(receiver));
  if (type.kind !== 'object') return undefined;
  const holder = type.bean ? undefined : type.fields()[0]?.node?.parent?.parent;
  return holder?.type === 'TSInterfaceDeclaration' ? beanAt(holder) : type.bean;
}

function methodCalledBy(call: Call): Member | undefined {
  const [receiver, name] = [receiverOf(call), lastName(call.callee)];
  if (!receiver || name === undefined) return undefined;
  const caller = receiver.type === 'Super' || receiver.type === 'ThisExpression' ? memberOfThis(call) : undefined;
  if (caller) return (receiver.type === 'Super' ? findInherited : findMembers)(caller.bean, name, caller.static)[0];
  const bean = beanOf(receiver);
  return bean && findMembers(bean, name)[0];
}

/** Whether what a call throws ends up in this statement's `catch`: not in an inner one, and not later. */
function isCaughtBy(statement: NodeOf<'TryStatement'>, call: Call): boolean {
  for (let fn = enclosingFunction(call); fn && contains(statement, fn); fn = enclosingFunction(fn)) {
    const runner = fn.parent.type === 'CallExpression' ? lastName(fn.parent.callee) : undefined;
    if (fn.async || !/^(forEach|map|flatMap|filter|some|every|find|reduce|from)$/.test(runner ?? '')) return false;
  }
  return !nodesIn(statement.block, 'TryStatement').some(({ block, handler }) => handler && contains(block, call));
}

/** The first call in a `try` block of an indexer that throws for a bad index. */
export function throwingIndexerIn(statement: NodeOf<'TryStatement'>): Member | undefined {
  for (const call of nodesIn(statement.block, 'CallExpression')) {
    const method = call.arguments.length > 0 && isCaughtBy(statement, call) ? methodCalledBy(call) : undefined;
    const indexer = method && indexerIn(method);
    if (indexer && throwsOnBadIndex(indexer)) return method;
  }
  return undefined;
}
