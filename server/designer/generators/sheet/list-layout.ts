import type { Node, NodeOf } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { firstFrom } from '../../../../eslint-plugin/analysis/syntax/node-index.js';
import { fileOf, textOf } from '../../../../eslint-plugin/analysis/syntax/source-file.js';
import { indentAt, styleOf } from '../../../../eslint-plugin/fixes/code-style.js';

/** An item of the new list: its code, and a key that is the same for the same value. */
export interface NewItem {
  readonly key: string;
  readonly code: string;
}

interface OldItem {
  readonly node: Node;
  readonly before: string[];
  readonly after: string[];
}

/** Gives each comment to the item whose line it closes, or else to the next item; the rest stay at the end. */
function withComments(list: NodeOf<'ArrayExpression'>): { items: OldItem[]; last: string[] } {
  const file = fileOf(list);
  const nodes = list.elements as Node[];
  const items = nodes.map((node): OldItem => ({ node, before: [], after: [] }));
  const last: string[] = [];
  const comments = file.comments();
  for (const { range } of comments.slice(firstFrom(comments, list.range[0]), firstFrom(comments, list.range[1]))) {
    const next = firstFrom(nodes, range[0]);
    const [previous, following] = [items[next - 1], items[next]];
    if (previous && previous.node.range[1] > range[0]) continue;
    const gap = previous && file.text.slice(previous.node.range[1], range[0]);
    const leads = following && gap?.includes(',') && !file.text.slice(range[1], following.node.range[0]).includes('\n');
    const holder = previous && !gap!.includes('\n') && !leads ? previous.after : (following?.before ?? last);
    holder.push(file.text.slice(...range));
  }
  return { items, last };
}

/**
 * An array literal with new items, in its old layout. An item that stays keeps its spelling and takes its comments
 * along; one that is changed in place keeps the comments.
 */
export function rewriteList(
  list: NodeOf<'ArrayExpression'>,
  oldKeys: readonly string[],
  wanted: readonly NewItem[],
): string {
  const file = fileOf(list);
  const { items, last } = withComments(list);
  const unused = new Set(items.keys());
  const claim = (at: number | undefined): OldItem | undefined =>
    at !== undefined && unused.delete(at) ? items[at] : undefined;
  const kept = wanted
    .map(({ key }, at) => (oldKeys[at] === key ? claim(at) : undefined))
    .map((same, at) => same ?? claim([...unused].find((old) => oldKeys[old] === wanted[at]!.key)));
  const rows = wanted.map(({ code }, at) => {
    const { before, after } = kept[at] ?? claim(at) ?? { before: [], after: [] };
    return { before, after, code: kept[at] ? textOf(kept[at].node) : code };
  });

  const text = textOf(list);
  if (!text.includes('\n') || rows.length + last.length === 0) {
    const inline = rows.map(({ before, code, after }) => [...before, code, ...after].join(' ')).join(', ');
    const padding = inline && text.startsWith('[ ') ? ' ' : '';
    return `[${padding}${[inline, ...last].join(' ').trim()}${padding}]`;
  }
  const { newline, indent: unit } = styleOf(file);
  const outer = indentAt(file, list.range[0]);
  const tail = items.at(-1)?.node;
  const trailingComma = !tail || /^\s*,/.test(file.text.slice(tail.range[1], list.range[1]));
  const lines = rows.flatMap(({ before, code, after }, at) => [
    ...before,
    [code + (trailingComma || at < rows.length - 1 ? ',' : ''), ...after].join(' '),
  ]);
  return `[${[...lines, ...last].map((line) => newline + outer + unit + line).join('')}${newline}${outer}]`;
}
