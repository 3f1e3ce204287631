import { constructorOf } from '../model/bean.js';
import { isNotRestarted } from '../model/subscriptions/run-once.js';
import type { ListenerCall } from '../model/subscriptions/listener-calls.js';
import type { Owner } from '../model/subscriptions/owners.js';
import { isPlatformTarget } from '../model/subscriptions/targets.js';
import { guardsOf } from '../model/syntax/run-order.js';
import { fileOf } from '../model/syntax/source-file.js';
import { addToConnection } from './add-to-teardown.js';
import { indentAt, startsLine } from './code-style.js';
import { applyEdits, replace, type Edit } from './edit.js';
import { startWithComments } from './insertions.js';
import { canMove } from './name-handler.js';

/**
 * Moves an element's add from its constructor to its connectedCallback, so that a removal in disconnectedCallback
 * does not leave it deaf once it is put back. `edits` name the handler. They are given back as they are where the add
 * need not move, or would not mean the same there.
 */
export function listenAtConnection(owner: Owner, add: ListenerCall, edits: readonly Edit[]): readonly Edit[] {
  const { bean } = owner;
  const { site, call, target } = add;
  const statement = site.parent;
  const isPlain = statement.type === 'ExpressionStatement' && site === call && guardsOf(site).length === 0;
  if (!bean || !isPlain || statement.parent !== constructorOf(bean)?.body?.body) return edits;
  if (!isNotRestarted(owner, site) || !isPlatformTarget(target) || !canMove(site, bean.node)) return edits;
  const file = fileOf(site);
  const [start, end] = site.range;
  // A comment on the add would be left behind.
  const lineEnd = /^;?[ \t]*\r?\n/.exec(file.text.slice(end, statement.range[1] + 80))?.[0];
  if (!lineEnd || !startsLine(file, start) || startWithComments(statement) < start) return edits;
  const isInside = ({ range }: Edit): boolean => start < range[0] && range[1] < end;
  const inside = edits.filter(isInside).map(({ range, text }) => replace([range[0] - start, range[1] - start], text));
  const margin = indentAt(file, start);
  const lines = `${applyEdits(file.text.slice(start, end), inside)};`
    .split(/\r?\n/)
    .map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line));
  const moved = addToConnection(bean, lines);
  if (!moved) return edits;
  return [
    ...edits.filter((edit) => !isInside(edit)),
    replace([start - margin.length, end + lineEnd.length], ''),
    moved,
  ];
}
