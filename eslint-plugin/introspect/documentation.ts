import { parse } from 'comment-parser';
import type { Node } from '../analysis/syntax/ast.js';
import { docOf, type Doc } from '../analysis/syntax/jsdoc.js';

/** A fenced block, which may lack its end, or a code span. */
const CODE =
  /^ {0,3}(`{3,}|~{3,})[^`\n]*$[^]*?(?:(^ {0,3}\1[`~]* *$)|(?![^]))|(?<![\\`])(`+)(?!`)[^\n]*?[^`\n]\3(?!`)/gm;
const INLINE_LINK = /\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}|\[\[([\w$.#]+)]]/g;

/** A comment may come from any package, so it loads no image, holds no HTML, and links only to the web. */
function harmless(prose: string): string {
  return prose
    .replace(INLINE_LINK, (_, target: string | undefined, label: string, bracketed: string) => {
      if (target && /^https?:/.test(target)) return `[${label || target}](${target})`;
      return label || `\`${(target ?? bracketed).replace(/[`<\\[\]]/g, '')}\``;
    })
    .replace(/\\[^]|<|!(?=\[)|(?<=])(?:\((?!https?:)|:)/g, (text) => (text.length > 1 ? text : `\\${text}`));
}

/** The prose of a doc comment as Markdown that is safe to render. */
export function markdownOf(prose: string): string {
  let [markdown, from] = ['', 0];
  for (const { 0: code, 1: fence, 2: end, index } of prose.matchAll(CODE)) {
    markdown += harmless(prose.slice(from, index)) + code + (fence && !end ? `\n${fence}` : '');
    from = index + code.length;
  }
  return markdown + harmless(prose.slice(from));
}

function proseOf({ comment: { value, range }, tags: [tag] }: Doc): string {
  const text = value.slice(1, tag && tag.range[0] - range[0] - '/*'.length).replaceAll('\r', '');
  // The parser takes off each line's `*`, and the space after it with any indentation that Markdown needs.
  const lines = parse(`/**${text} */`)[0]?.source ?? [];
  return lines
    .map(({ tokens: { postDelimiter, description } }) => postDelimiter.slice(1) + description)
    .join('\n')
    .trim();
}

/** The first of these nodes' doc comments that has prose: on one line, and as Markdown. */
export function describeDoc(nodes: readonly Node[]): { description: string | null; documentation: string | null } {
  const doc = nodes.map(docOf).find((each) => each?.description);
  return { description: doc?.description ?? null, documentation: doc ? markdownOf(proseOf(doc)) : null };
}
