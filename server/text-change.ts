import type { Edit } from '../eslint-plugin/fixes/edit.js';

/** LSP has no position within a line end or a surrogate pair. */
function splitsPair(text: string, offset: number): boolean {
  return offset > 0 && /^(\r\n|[\uD800-\uDBFF][\uDC00-\uDFFF])$/.test(text.slice(offset - 1, offset + 1));
}

/** The one edit that makes `after` of `before`, and leaves their common start and end alone. */
export function changeBetween(before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  if (splitsPair(before, head) || splitsPair(after, head)) head--;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (tail > 0 && [before, after].some((text) => splitsPair(text, text.length - tail))) tail--;
  return { range: [head, before.length - tail], text: after.slice(head, after.length - tail) };
}
