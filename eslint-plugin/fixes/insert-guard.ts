import { isOptionalParameter } from '../analysis/classes/members.js';
import { contains, type Node } from '../analysis/syntax/ast.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { statedResultOf } from '../analysis/types/declared.js';
import { isPrimitive, optionsOf } from '../analysis/types/type.js';
import { indexNameOf, throwsTagsOf, type Indexer } from '../checks/indexed/indexers.js';
import type { MissingChecks } from '../checks/indexed/missing-checks.js';
import type { Site } from '../checks/indexed/trial.js';
import { boundsGuard, throwsTag } from './bounds-guard.js';
import type { Edit } from './edit.js';
import { addDocTag, insertBefore } from './insertions.js';

/** Code that names a site's list from anywhere in the method. */
export function listCode({ list, usual: { listNode } }: Site): string {
  const written = textOf(listNode);
  return list.root !== 'this' || written.startsWith('this')
    ? written
    : ['this', ...list.keys].join('.').replaceAll('.[', '[');
}

/** The statement to put the guard before. Where the index may be left out, it is only known to be there near the access. */
function statementAround(access: Node, { member, signature, index }: Indexer): Node | undefined {
  const { body } = member.body!;
  if (body.type !== 'BlockStatement') return undefined;
  if (signature === member.body && !isOptionalParameter(index))
    return body.body.find((statement) => contains(statement, access));
  let statement = access;
  while (!/Statement$|^VariableDeclaration$/.test(statement.type)) statement = statement.parent!;
  const isPlain = statement.parent!.type === 'BlockStatement' && !/\?[^.]|&&/.test(textOf(statement));
  return isPlain ? statement : undefined;
}

/** Adds the checks that are missing. A bad index gives the miss that the result type admits, or else a documented error. */
export function insertGuard(indexer: Indexer, { trial, site, checks }: MissingChecks): Edit[] | undefined {
  const statement = statementAround(site.usual.via ?? site.node, indexer);
  if (!statement || site.offset !== 0 || typeof trial.subject === 'string') return undefined;
  const result = statedResultOf(indexer.signature);
  const miss = (['undefined', 'null'] as const).find(
    (name) => result && optionsOf(result).some((type) => isPrimitive(type, name)),
  );
  const inserts =
    trial.sites.every(({ kind }) => kind !== 'write' && kind !== 'remove') &&
    trial.sites.some(({ kind }) => kind === 'insert');
  const guarded = { index: trial.subject.name, list: listCode(site), inserts };
  const guard = insertBefore(statement, boundsGuard(guarded, checks, miss && `return ${miss};`));
  const isDocumented = miss !== undefined || throwsTagsOf(indexer.member).length > 0;
  return isDocumented ? [guard] : [addDocTag(indexer.signature, throwsTag(indexNameOf(indexer))), guard];
}
