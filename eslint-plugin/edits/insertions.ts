// Code to insert is given as lines, indented with one tab a level and with semicolons; it is put in the file's style.
import { membersOf, type Bean } from '../model/bean.js';
import type { Node, NodeOf } from '../model/syntax/ast.js';
import { declarationStart, docCommentOf } from '../model/syntax/jsdoc.js';
import { firstFrom } from '../model/syntax/node-index.js';
import { fileOf, type SourceFile } from '../model/syntax/source-file.js';
import { indentAt, styleOf } from './code-style.js';
import { insertAt, replace, type Edit } from './edit.js';

/** The lines in the file's style, each after a line break and `indent`. */
export function render(file: SourceFile, lines: readonly string[], indent: string): string {
  const style = styleOf(file);
  return lines
    .map((line) => {
      const indented = line.replace(/^\t+/, (tabs) => style.indent.repeat(tabs.length));
      // Without semicolons, a line that starts with a bracket would continue the one before it.
      const ended = style.semicolons
        ? indented
        : indented.replace(/;$/, '').replace(/^(\s*)(?=[[(`])(?=.*[^,]$)/, line.endsWith(';') ? '$1;' : '$1');
      return style.newline + (line === '' ? '' : indent + ended);
    })
    .join('');
}

/** Where a node ends, with the comments that follow it on its line. */
function endWithComments(node: Node): number {
  const file = fileOf(node);
  const comments = file.comments();
  let end = node.range[1];
  for (
    let at = firstFrom(comments, end);
    comments[at] && /^[ \t]*$/.test(file.text.slice(end, comments[at]!.range[0]));
    at++
  )
    end = comments[at]!.range[1];
  return end;
}

/** Where a node starts, with the comments that stand on their own lines right above it. */
function startWithComments(node: Node): number {
  const file = fileOf(node);
  const comments = file.comments();
  let start = declarationStart(node);
  for (let at = firstFrom(comments, start) - 1; at >= 0; at--) {
    const [from, to] = comments[at]!.range;
    if (!/^[ \t]*(\r?\n)?[ \t]*$/.test(file.text.slice(to, start)) || !startsLine(file, from)) break;
    start = from;
  }
  return start;
}

function startsLine(file: SourceFile, offset: number): boolean {
  const before = offset - indentAt(file, offset).length;
  return before === 0 || (file.text[before - 1] === '\n' && file.text.slice(before, offset).trim() === '');
}

/** The indentation for a statement or member beside this one, which may share its line with the opening brace. */
function siblingIndent(node: Node): string {
  const file = fileOf(node);
  const start = declarationStart(node);
  return (
    indentAt(file, start) + (startsLine(file, start) || node.parent?.type === 'Program' ? '' : styleOf(file).indent)
  );
}

/** Adds lines after a statement in a block, or after a member. */
export function insertAfter(node: Node, lines: readonly string[]): Edit {
  const file = fileOf(node);
  const end = endWithComments(node);
  const restOfLine = /^[ \t]*(?=\S)/.exec(file.text.slice(end, end + 200));
  const text = render(file, lines, siblingIndent(node));
  if (!restOfLine) return insertAt(end, text);
  const next =
    file.text[end + restOfLine[0].length] === '}' ? indentAt(file, node.parent!.range[0]) : siblingIndent(node);
  return replace([end, end + restOfLine[0].length], text + styleOf(file).newline + next);
}

/** Adds lines before a statement in a block, or before a member, and before the comments that belong to it. */
export function insertBefore(node: Node, lines: readonly string[]): Edit {
  const file = fileOf(node);
  const start = startWithComments(node);
  const indent = siblingIndent(node);
  const { newline } = styleOf(file);
  const text = render(file, lines, indent) + newline + indent;
  if (startsLine(file, start)) return insertAt(start, text.slice(newline.length + indent.length));
  return replace([file.text.slice(0, start).trimEnd().length, start], text);
}

type Block = NodeOf<'BlockStatement' | 'ClassBody' | 'TSInterfaceBody'>;

/** Adds lines at the end of a block or a class body. */
export function appendTo(block: Block, lines: readonly string[]): Edit {
  const last = block.body.at(-1);
  if (last) return insertAfter(last, lines);
  const file = fileOf(block);
  const { newline, indent: unit } = styleOf(file);
  const [start, close] = [block.range[0], block.range[1] - 1];
  const contentEnd = start + file.text.slice(start, close).trimEnd().length;
  const outer = indentAt(file, startsLine(file, close) ? close : start);
  return replace([contentEnd, close], render(file, lines, outer + unit) + newline + outer);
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

/** Adds a tag, such as `@transient`, to the JSDoc comment of a node, or gives the node one. */
export function addDocTag(node: Node, tag: string): Edit {
  const file = fileOf(node);
  const { newline } = styleOf(file);
  const safe = tag.replaceAll('*/', '*\\/');
  const comment = docCommentOf(node);
  if (!comment) {
    const start = declarationStart(node);
    return insertAt(start, `/** ${safe} */${startsLine(file, start) ? newline + indentAt(file, start) : ' '}`);
  }
  const [start, end] = comment.range;
  const margin = `${newline}${indentAt(file, start)} *`;
  if (!comment.value.includes('\n')) {
    const content = comment.value.slice(1).trim();
    return replace(comment.range, content ? `/**${margin} ${content}${margin} ${safe}${margin}/` : `/** ${safe} */`);
  }
  const contentEnd = start + file.text.slice(start, end - '*/'.length).trimEnd().length;
  return replace([contentEnd, end], `${margin} ${safe}${margin}/`);
}
