import { memberAround } from '../analysis/classes/bean.js';
import { isOptionalParameter, parameterName } from '../analysis/classes/members.js';
import { guardsOf } from '../analysis/flow/guards.js';
import {
  contains,
  enclosingFunction,
  lastName,
  outermost,
  parameterTarget,
  type Node,
} from '../analysis/syntax/ast.js';
import { bindingOf, lookUp, readsOf } from '../analysis/syntax/bindings.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { fileOf } from '../analysis/syntax/source-file.js';
import { parameterTypeOf, statedResultOf } from '../analysis/types/declared.js';
import { isPrimitive, optionsOf } from '../analysis/types/type.js';
import { indexNameOf, throwsTagsOf, type Indexer } from '../checks/indexed/indexers.js';
import { fieldOfList } from '../checks/indexed/lists.js';
import type { MissingChecks } from '../checks/indexed/missing-checks.js';
import type { Site } from '../checks/indexed/trial.js';
import { collectionOf } from '../model/collections.js';
import { boundsGuard, throwsTag } from './bounds-guard.js';
import { memberAccess, styleOf } from './code-style.js';
import type { Edit } from './edit.js';
import { codeOf, operandCode } from './expression-code.js';
import { addDocTag, insertBefore } from './insertions.js';
import { mayBeUnset, typeOfMember } from './member-access.js';

/** Code that names a site's list from anywhere in the method. */
export function listCode({ list, usual: { listNode } }: Site): string {
  const written = operandCode(listNode);
  if (list.root !== 'this' || /^\(*this\b/.test(written)) return written;
  const file = fileOf(listNode);
  return `this${list.keys.map((key) => (key.startsWith('[') ? key : memberAccess(file, key))).join('')}`;
}

/** As `listCode`, with the cast or the `!` that the compiler needs before `.length`. */
export function checkedListCode(site: Site): string {
  const { listNode } = site.usual;
  const code = listCode(site);
  if (code === operandCode(listNode))
    return outermost(listNode).type === 'ChainExpression' ? code : operandCode(outermost(listNode));
  const [bean, field] = [memberAround(listNode)?.bean, fieldOfList(site.list)];
  return bean && field && styleOf(bean.file).typescript && mayBeUnset(bean, field) ? `${code}!` : code;
}

/** Whether the code for a site's list means that list at another place. */
export function isInScopeAt({ list: { root } }: Site, at: Node): boolean {
  if (typeof root === 'string') return true;
  return lookUp(root.name, at) === root && (root.moduleLevel || root.identifier.range[1] <= at.range[0]);
}

/** Whether the index and the list are fit to compare at the start of a statement, as they are at the access in it. */
function isSettledAt(statement: Node, access: Node, site: Site, { member, signature, index }: Indexer): boolean {
  if (signature !== member.body || isOptionalParameter(index) || parameterTypeOf(index).kind === 'union') return false;
  const [name, list] = [parameterName(index), lastName(site.usual.listNode)];
  const isNamed = (node: Node): boolean => lastName(node) === name || lastName(node) === list;
  const isEarlier = (node: Node): boolean => node.range[1] <= access.range[0];
  const narrows = (node: Node): boolean =>
    isEarlier(node) && lastName(node) === list && lastName(outermost(node).parent!) !== 'length';
  return (
    !nodesIn(statement, 'AssignmentExpression').some((node) => isEarlier(node) && isNamed(node.left)) &&
    !nodesIn(statement, 'UnaryExpression').some((node) => node.operator === 'typeof' && isNamed(node.argument)) &&
    !guardsOf(access).some(({ test }) => contains(statement, test) && nodesIn(test, 'MemberExpression').some(narrows))
  );
}

/** The statement to put the guard before: the method's own, or else the one that does nothing but reach the access. */
function statementAround(access: Node, site: Site, indexer: Indexer): Node | undefined {
  const { body } = indexer.member.body!;
  const outer = body.type === 'BlockStatement' ? body.body.find((node) => contains(node, access)) : undefined;
  if (!outer || isSettledAt(outer, access, site, indexer)) return outer;
  let statement = access;
  while (!/Statement$|^VariableDeclaration$/.test(statement.type)) statement = statement.parent!;
  const isPlain =
    statement.parent!.type === 'BlockStatement' &&
    enclosingFunction(access) === indexer.member.body &&
    !guardsOf(access).some(({ test }) => contains(statement, test));
  // An index that may be left out is known to be there only where a test has said so, and the access itself uses it.
  const index = bindingOf(parameterTarget(indexer.index));
  const isUsedIn = (node: Node): boolean => !!index && readsOf(index).some((read) => contains(node, read));
  const isMissing =
    indexer.index.type === 'Identifier' &&
    indexer.index.optional &&
    !(isUsedIn(access) && guardsOf(access).some(({ test }) => isUsedIn(test)));
  return isPlain && !isMissing ? statement : undefined;
}

/** Adds the checks that are missing. A bad index gives the miss that the result type admits, or else a documented error. */
export function insertGuard(indexer: Indexer, { trial, site, checks }: MissingChecks): Edit[] | undefined {
  const statement = statementAround(site.usual.via ?? site.node, site, indexer);
  if (!statement || site.offset !== 0 || typeof trial.subject === 'string') return undefined;
  // The length of a list that may be missing is no bound.
  if (/\?\./.test(codeOf(site.node)) || !isInScopeAt(site, statement)) return undefined;
  // A spread makes an array of a Set, which has no length of its own.
  const kept = typeOfMember(indexer.member.bean, fieldOfList(site.list) ?? '', indexer.member.static);
  if (/^(Map|Set)$/.test(collectionOf(kept) ?? '')) return undefined;
  const result = statedResultOf(indexer.signature);
  const miss = (['undefined', 'null'] as const).find(
    (name) => result && optionsOf(result).some((type) => isPrimitive(type, name)),
  );
  const inserts =
    trial.sites.every(({ kind }) => kind !== 'write' && kind !== 'remove') &&
    trial.sites.some(({ kind }) => kind === 'insert');
  const guarded = { index: trial.subject.name, list: checkedListCode(site), inserts };
  const guard = insertBefore(statement, boundsGuard(guarded, checks, miss && `return ${miss};`));
  const isDocumented = miss !== undefined || throwsTagsOf(indexer.member).length > 0;
  return isDocumented ? [guard] : [addDocTag(indexer.signature, throwsTag(indexNameOf(indexer))), guard];
}
