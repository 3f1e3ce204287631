import type { TSESTree } from '@typescript-eslint/utils';
import { parse, tokenizers } from 'comment-parser';
import { lazy, memoized } from '../lazy.js';
import type { Node, Range } from './ast.js';
import { firstFrom } from './node-index.js';
import { fileOf, type SourceFile } from './source-file.js';

export interface DocTag {
  /** Without the `@`. */
  readonly name: string;
  /** What stands in braces after the name, or the empty string. */
  readonly type: string;
  /** The rest, on one line. */
  readonly text: string;
  /** From the `@` to the end of the tag's last word. */
  readonly range: Range;
}

export interface Doc {
  readonly comment: TSESTree.Comment;
  readonly description: string;
  readonly tags: readonly DocTag[];
}

const TOKENIZERS = [tokenizers.tag(), tokenizers.type('compact'), tokenizers.description('compact')];

/** Code in backticks and inline tags such as `{@link}` are matched only to be stepped over. */
const TAG_START = /`[^`\n]*`|\{@[^}\n]*\}|(?<=^|[\s*])@[a-zA-Z]/g;

// By offset, because oxlint reuses its comment objects for every file.
const docsIn = lazy<SourceFile, Map<number, Doc>>(() => new Map());

export function parseDoc(file: SourceFile, comment: TSESTree.Comment): Doc {
  const docs = docsIn(file);
  const [start] = comment.range;
  return docs.get(start) ?? docs.set(start, read(comment)).get(start)!;
}

function block(text: string): ReturnType<typeof parse>[number] | undefined {
  return parse(`/** ${text} */`, { tokenizers: TOKENIZERS })[0];
}

const specOf = memoized((source: string) => block(source)?.tags[0]);

/** The tags of a comment, or only those that start with a name. */
function tagsIn({ value, range }: TSESTree.Comment, name = ''): DocTag[] {
  // Cut at each tag first: TypeScript allows several on a line, and comment-parser does not.
  const starts: number[] = [];
  for (const { 0: match, index } of value.matchAll(TAG_START)) if (match.startsWith('@')) starts.push(index);
  const tags: DocTag[] = [];
  starts.forEach((start, at) => {
    if (!value.startsWith(name, start + 1)) return;
    const source = value.slice(start, starts[at + 1]).replace(/(?:\s\**)+$/, '');
    const spec = specOf(source);
    const offset = range[0] + '/*'.length + start;
    if (spec)
      tags.push({ name: spec.tag, type: spec.type, text: spec.description, range: [offset, offset + source.length] });
  });
  return tags;
}

function read(comment: TSESTree.Comment): Doc {
  const tags = tagsIn(comment);
  const end = tags[0] && tags[0].range[0] - comment.range[0] - '/*'.length;
  return { comment, description: block(comment.value.slice(1, end))?.description ?? '', tags };
}

export function isDocComment(comment: TSESTree.Comment): boolean {
  return comment.type === 'Block' && comment.value.startsWith('*');
}

/** The whole declaration or statement that a comment on this node stands before. */
export function documentedNode(node: Node): Node {
  const { parent } = node;
  switch (parent?.type) {
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
    case 'ExpressionStatement':
    case 'ReturnStatement':
    case 'TSParameterProperty':
      return documentedNode(parent);
    case 'VariableDeclaration':
      return parent.declarations[0] === node ? documentedNode(parent) : node;
    case 'VariableDeclarator':
      return documentedNode(parent);
    case 'AssignmentExpression':
      return parent.right === node ? documentedNode(parent) : node;
    case 'MethodDefinition':
    case 'TSAbstractMethodDefinition':
    case 'PropertyDefinition':
    case 'Property':
      return parent.value === node ? parent : node;
    default:
      return node;
  }
}

/** Where a declaration starts, with decorators that stand before `export`. */
export function declarationStart(node: Node): number {
  const decorator = 'decorators' in node ? node.decorators?.[0] : undefined;
  return Math.min(documentedNode(node).range[0], decorator?.range[0] ?? Infinity);
}

/** The JSDoc comment before a node, past any other comments. It is not parsed. */
export function docCommentOf(node: Node): TSESTree.Comment | undefined {
  const file = fileOf(node);
  const comments = file.comments();
  let end = declarationStart(node);
  for (let at = firstFrom(comments, end) - 1; at >= 0; at--) {
    const comment = comments[at]!;
    if (file.text.slice(comment.range[1], end).trim() !== '') break;
    if (isDocComment(comment)) return comment;
    end = comment.range[0];
  }
  return undefined;
}

export function docOf(node: Node): Doc | undefined {
  const comment = docCommentOf(node);
  return comment && parseDoc(fileOf(node), comment);
}

/** The tags of a name on a node. A comment that does not hold the name is not parsed. */
export function tagsOf(node: Node, name: string): DocTag[] {
  const comment = docCommentOf(node);
  return comment?.value.includes(`@${name}`) ? tagsIn(comment, name).filter((tag) => tag.name === name) : [];
}

export function tagOf(node: Node, name: string): DocTag | undefined {
  return tagsOf(node, name)[0];
}
