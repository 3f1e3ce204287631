import { memberAround } from '../../analysis/classes/bean.js';
import { writesIn } from '../../analysis/flow/values.js';
import { pathOf, samePath } from '../../analysis/syntax/access-path.js';
import { lastName, outermost, receiverOf } from '../../analysis/syntax/ast.js';
import { bindingOf } from '../../analysis/syntax/bindings.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { statedResultOf } from '../../analysis/types/declared.js';
import { isPrimitive, optionsOf } from '../../analysis/types/type.js';
import { accessorsIn } from '../../model/accessors.js';
import { mutationsIn } from '../../model/mutations.js';
import { admitsMiss } from './results.js';
import type { Access, Limit, Miss } from './run.js';
import { isParameter } from './subjects.js';
import { FAR, type Site, type Trial } from './trial.js';

/** An insert has one more position than the list has entries. */
function isInserter({ fn }: Trial): boolean {
  const member = memberAround(fn);
  return member?.body === fn && accessorsIn(member).some(({ role }) => role === 'indexedInsert');
}

/** A function that adds to a list may look at the place just past its end. */
function lengthens({ fn }: Trial, { list }: Site): boolean {
  return mutationsIn(fn).some(({ node, object, method }) => {
    const path = pathOf(object);
    if (!path || !samePath(path, list)) return false;
    return (
      method === 'push' ||
      (method === 'splice' && node.type === 'CallExpression' && textOf(node.arguments[1] ?? node) === '0')
    );
  });
}

/** `while (list.length < index) list.push(…)` before a write makes room, and turns nothing away. */
export function makesRoom({ kind, list }: Site, { node: { parent } }: Limit): boolean {
  if (kind !== 'write') return false;
  if (parent?.type !== 'IfStatement') return parent?.type === 'WhileStatement';
  return nodesIn(parent.consequent, 'CallExpression').some((call) => {
    const grown = lastName(call.callee) === 'push' ? pathOf(receiverOf(call) ?? call) : undefined;
    return grown !== undefined && samePath(grown, list);
  });
}

/** Whether the function ends after a miss as it would have, had the guard caught the index. */
function endsAsRefused({ runs }: Trial, { ignored, exits }: Miss, side: number): boolean {
  const refusals = runs.get(side * FAR)!.exits;
  return (
    !ignored &&
    exits.every(({ error, result }) => error ?? refusals.some((refusal) => !refusal.error && refusal.result === result))
  );
}

/** The guard answers a bad index with `null`, so a caller who tests for that does not expect `undefined`. */
function promisesNull({ fn, runs }: Trial, { tested }: Miss): boolean {
  const stated = statedResultOf(fn);
  if (tested || (stated && optionsOf(stated).some((type) => type.text === 'any' || isPrimitive(type, 'undefined'))))
    return false;
  return runs.get(FAR)!.exits.every(({ node }) => /\bnull\b/.test(textOf(node)));
}

/** Whether a loop only hands the missing element to a call, and reads another list too, which may be the longer one. */
function runsOnForAnother({ fn, subject }: Trial, { node }: Site): boolean {
  const holder = outermost(node).parent!;
  if (holder.type !== 'CallExpression' || typeof subject === 'string') return false;
  const list = node.type === 'MemberExpression' ? textOf(node.object) : undefined;
  return nodesIn(fn, 'MemberExpression').some(
    ({ computed, object, property }) => computed && bindingOf(property) === subject && textOf(object) !== list,
  );
}

/** `insertBefore(item, children[index])` appends when there is no such child. */
function isInsertionPoint({ node }: Site): boolean {
  const element = outermost(node);
  const call = element.parent!;
  if (call.type !== 'CallExpression' || call.arguments.length < 2 || call.arguments.at(-1) !== element) return false;
  return /^insert\w*Before$/.test(lastName(call.callee) ?? '');
}

/** Whether it matters that an index gets through to the position just outside the list. */
export function isHarmful(trial: Trial, site: Site, { miss }: Access, end: 'pastEnd' | 'beforeStart'): boolean {
  const { fn, subject, sites } = trial;
  const siblings = sites.filter(({ list }) => samePath(list, site.list));
  const isPassed = isParameter({ fn, variable: subject });
  // Looking at a neighbour that may not be there is usual, and so is a loop that runs on to a sentinel.
  const isNeighbour = site.offset !== 0 && siblings.some(({ offset }) => offset === 0);
  if (miss?.crashes) return !isNeighbour || isPassed || end === 'pastEnd';
  if (isNeighbour) return false;
  if (!isPassed)
    return (
      site.kind === 'read' &&
      end === 'pastEnd' &&
      site.offset === 0 &&
      !miss!.tested &&
      siblings.every(({ kind }) => kind === 'read') &&
      !runsOnForAnother(trial, site)
    );
  if (site.kind === 'insert') return true;
  if (end === 'pastEnd' && isInserter(trial)) return false;
  if (end === 'pastEnd' && !sites.some(({ kind }) => kind === 'write') && lengthens(trial, site)) return false;
  if (!miss && end === 'pastEnd' && writesIn(fn).some(({ target }) => lastName(target) === 'length')) return false;
  if (!miss) return !trial.runs.get(trial.length)?.accesses.some((other) => other.miss?.tested && end === 'pastEnd');
  if (site.kind === 'remove') return !endsAsRefused(trial, miss, 1);
  const admits = admitsMiss(fn, site.usual.listNode);
  if (site.offset !== 0) return miss.returned && admits === false;
  // -1 often stands for "none", and then the look-up is meant to find nothing.
  if (end === 'beforeStart') return miss.returned && !miss.tested && (admits === undefined ? !miss.ignored : !admits);
  // The entries on both sides of a gap, of which the last gap has only one.
  if (miss.tested && siblings.some(({ offset }) => offset === -1)) return false;
  if (siblings.some((sibling) => sibling.kind === 'insert' || isInsertionPoint(sibling))) return false;
  return !endsAsRefused(trial, miss, 1) || (miss.returned && (admits === false || promisesNull(trial, miss)));
}
