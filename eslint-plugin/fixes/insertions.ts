// Code to insert is given as lines, indented with one tab a level and with semicolons; it is put in the file's style.
import { membersOf, type Bean } from '../analysis/classes/bean.js';
import type { Node, NodeOf, Range } from '../analysis/syntax/ast.js';
import { declarationStart, docCommentOf, documentedNode } from '../analysis/syntax/jsdoc.js';
import { firstFrom } from '../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../analysis/syntax/source-file.js';
import { indentAt, isLeadingSemicolon, startsLine, styleOf } from './code-style.js';
import { insertAt, replace, type Edit } from './edit.js';
import { startWithCast } from './expression-code.js';

const COMMENT_LINE = /^\s*(\/\/|\/\*(?!.*\*\/\s*\S)|\*(\s|\/|$))/;
/** What continues the line before it, unless a semicolon parts them. It may follow a JSDoc cast. */
const CONTINUES = /^(\/\*.*?\*\/\s*)*[[(`*]/;
const LONGEST_GAP = 200;

/** The lines in the file's style, each after a line break and `indent`. */
export function render(file: SourceFile, lines: readonly string[], indent: string): string {
  const style = styleOf(file);
  return lines
    .map((line) => {
      const bare =
        style.semicolons || !line.endsWith(';') || COMMENT_LINE.test(line)
          ? line
          : line.slice(0, -1).replace(/^\t*(?=(\/\*.*?\*\/\s*)*[[(`])/, '$&;');
      return style.newline + (line && indent + bare.replace(/^\t+/, (tabs) => style.indent.repeat(tabs.length)));
    })
    .join('');
}

/** Where a node ends, without a semicolon that is there for the sake of the next line. */
export function endOf(node: Node): number {
  const file = fileOf(node);
  const last = node.range[1] - 1;
  if (!isLeadingSemicolon(file, last)) return node.range[1];
  const comments = file.comments();
  let end = file.text.slice(0, last).trimEnd().length;
  for (let at = firstFrom(comments, end) - 1; comments[at] && comments[at]!.range[1] >= end; at--)
    end = file.text.slice(0, comments[at]!.range[0]).trimEnd().length;
  return end;
}

/** Where a node ends, with a stray semicolon and the comments that close its line. */
export function endWithComments(node: Node): number {
  const file = fileOf(node);
  const comments = file.comments();
  const own = endOf(node) + Number(file.text[endOf(node)] === ';');
  let end = own;
  for (
    let at = firstFrom(comments, end);
    comments[at] && /^[ \t]*$/.test(file.text.slice(end, comments[at]!.range[0]));
    at++
  )
    end = comments[at]!.range[1];
  return /^[ \t]*[^\s}]/.test(file.text.slice(end, end + LONGEST_GAP)) ? own : end;
}

/** Where a node starts, with the comments right above it, or with only those that `belongs` accepts. */
export function startWithComments(node: Node, belongs: (comment: string) => boolean = () => true): number {
  const file = fileOf(node);
  const comments = file.comments();
  let start = startWithCast(file, declarationStart(node));
  if (isLeadingSemicolon(file, start - 1)) start--;
  for (let at = firstFrom(comments, start) - 1; at >= 0; at--) {
    const { range, value } = comments[at]!;
    const gap = file.text.slice(range[1], start);
    const adjoins = /^[ \t]*$/.test(gap) || (/^[ \t]*\r?\n[ \t]*$/.test(gap) && startsLine(file, range[0]));
    if (!adjoins || !belongs(value)) break;
    start = range[0];
  }
  return start;
}

/** The indentation for a statement or member beside this one, which may share its line with the opening brace. */
function siblingIndent(node: Node): string {
  const file = fileOf(node);
  const start = declarationStart(node);
  const holder = documentedNode(node).parent!;
  const besideBrace = holder.type !== 'Program' && !file.text.slice(holder.range[0], start).includes('\n');
  return indentAt(file, start) + (besideBrace ? styleOf(file).indent : '');
}

/** Puts rendered lines in place of the blanks in a line, whose rest moves down to `indent`. */
function openGap(file: SourceFile, gap: Range, text: string, indent: string): Edit {
  const lineBreak = styleOf(file).newline + indent;
  return { range: gap, text: text + lineBreak, lineBreak };
}

/** Rendered lines, with their last semicolon put back where the code at `next` would continue them. */
function endedBefore(file: SourceFile, text: string, lines: readonly string[], next: Node | undefined): string {
  const last = lines.findLast(Boolean);
  const joins = next && !styleOf(file).semicolons && last?.endsWith(';') && CONTINUES.test(file.text[next.range[0]]!);
  return joins && !isLeadingSemicolon(file, next.range[0] - 1) ? text.replace(/\s*$/, ';$&') : text;
}

/** Adds lines after a statement in a block, or after a member. */
export function insertAfter(node: Node, lines: readonly string[]): Edit {
  const file = fileOf(node);
  const end = endWithComments(node);
  const indent = siblingIndent(node);
  const holder = documentedNode(node).parent!;
  const siblings: readonly Node[] = 'body' in holder && Array.isArray(holder.body) ? holder.body : [];
  const rendered = endedBefore(file, render(file, lines, indent), lines, siblings[firstFrom(siblings, end)]);

  const first = render(file, [lines.find((line) => line && !COMMENT_LINE.test(line)) ?? ''], '').trim();
  const isOpenEnded = file.text[endOf(node) - 1] !== ';' && node.type !== 'MethodDefinition';
  const start = isOpenEnded && CONTINUES.test(first) ? endOf(node) : end;
  const text = (isOpenEnded && CONTINUES.test(first) ? ';' : '') + file.text.slice(start, end) + rendered;

  const blanks = /^[ \t]*(?=\S)/.exec(file.text.slice(end, end + LONGEST_GAP))?.[0].length;
  if (blanks === undefined) return replace([start, end], text);
  const closes = file.text[end + blanks] === '}';
  return openGap(file, [start, end + blanks], text, closes ? indentAt(file, holder.range[0]) : indent);
}

/** Adds lines before a statement in a block, or before a member, and before the comments that belong to it. */
export function insertBefore(node: Node, lines: readonly string[]): Edit {
  const file = fileOf(node);
  const start = startWithComments(node);
  const indent = siblingIndent(node);
  const text = endedBefore(file, render(file, lines, indent), lines, node);
  if (!startsLine(file, start)) return openGap(file, [file.text.slice(0, start).trimEnd().length, start], text, indent);
  const { newline } = styleOf(file);
  return insertAt(start - indentAt(file, start).length, text.slice(newline.length) + newline);
}

type Block = NodeOf<'BlockStatement' | 'ClassBody' | 'TSInterfaceBody'>;

/** Adds lines at the end of a block or a class body. */
export function appendTo(block: Block, lines: readonly string[]): Edit {
  const last = block.body.at(-1);
  if (last) return insertAfter(last, lines);
  const file = fileOf(block);
  const [start, close] = [block.range[0], block.range[1] - 1];
  const contentEnd = start + file.text.slice(start, close).trimEnd().length;
  const outer = indentAt(file, startsLine(file, close) ? close : start);
  return openGap(file, [contentEnd, close], render(file, lines, outer + styleOf(file).indent), outer);
}

/** Adds lines at the start of a block or a class body. */
export function prependTo(block: Block, lines: readonly string[]): Edit {
  return block.body[0] ? insertBefore(block.body[0], lines) : appendTo(block, lines);
}

/** Adds methods after a member, or else at the end of the class, with a blank line before them. */
export function addMembers(bean: Bean, lines: readonly string[], after?: Node): Edit {
  const { body } = bean.node;
  const previous = after ?? body.body.at(-1);
  return previous ? insertAfter(previous, ['', ...lines]) : appendTo(body, lines);
}

/** Adds fields after the last of the instance fields, or else at the top of the class. */
export function addFields(bean: Bean, lines: readonly string[]): Edit {
  const { body } = bean.node;
  const last = membersOf(bean).findLast(
    ({ node, static: isStatic }) => node.type === 'PropertyDefinition' && !isStatic,
  );
  return last ? insertAfter(last.node, lines) : prependTo(body, body.body.length > 0 ? [...lines, ''] : lines);
}

/** A comment that speaks of the very next line, and so must stay right above it. */
const NEXT_LINE_DIRECTIVE = /^\s*(\w+-disable-next-line|@ts-(expect-error|ignore)|prettier-ignore)/;

/** Adds tags, such as `@transient`, to the JSDoc comment of a node, or gives the node one. */
export function addDocTag(node: Node, tag: string, ...more: string[]): Edit {
  const file = fileOf(node);
  const { newline } = styleOf(file);
  const tags = [tag, ...more].map((text) => text.replaceAll('*/', '*\\/'));
  const comment = docCommentOf(node);
  const start = comment?.range[0] ?? startWithComments(node, (text) => NEXT_LINE_DIRECTIVE.test(text));
  const margin = `${newline}${indentAt(file, start)} *`;
  const closing = (lines: string[]): string => `${lines.map((line) => `${margin} ${line}`).join('')}${margin}/`;
  const whole = (lines: string[]): string => (lines.length === 1 ? `/** ${lines[0]} */` : `/**${closing(lines)}`);
  if (!comment) return insertAt(start, whole(tags) + (startsLine(file, start) ? newline + indentAt(file, start) : ' '));
  const content = comment.value.slice(1).replace(/(\s\*+)?\s*$/, '');
  if (!comment.value.includes('\n')) return replace(comment.range, whole([content.trim(), ...tags].filter(Boolean)));
  return replace([start + '/**'.length + content.trimEnd().length, comment.range[1]], closing(tags));
}

/** Gives each statement or member of a block a line of its own. Goes after the other edits to that block. */
export function unfold(block: Block): Edit[] {
  const file = fileOf(block);
  const sharesLine = (offset: number): boolean => !startsLine(file, offset);
  const last = block.body.at(-1);
  return [
    ...block.body.flatMap((node: Node) => (sharesLine(startWithComments(node)) ? insertBefore(node, []) : [])),
    ...(last && sharesLine(block.range[1] - 1) ? [insertAfter(last, [])] : []),
  ];
}
