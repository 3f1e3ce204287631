import type { TSESTree } from '@typescript-eslint/utils';
import { lazy } from '../lazy.js';
import type { Project } from '../types/project.js';
import type { Node, NodeOf } from './ast.js';
import type { Resolver } from './scopes/binding.js';

/** One parsed file: all that the model knows comes from here. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
  readonly program: NodeOf<'Program'>;
  readonly visitorKeys: Readonly<Record<string, readonly string[] | undefined>>;
  /** The view of other files. Present with typed linting only. */
  readonly project: Project | undefined;
  readonly resolve: Resolver;
  /** A function, because some hosts collect them only on demand. */
  comments(): readonly TSESTree.Comment[];
}

// Keyed on the Program node: oxlint reuses one sourceCode object for every file.
const slotOf = lazy<Node, { file?: SourceFile }>(() => ({ file: undefined }));

export function register(file: SourceFile): SourceFile {
  return (slotOf(file.program).file = file);
}

export function registered(program: Node): SourceFile | undefined {
  return slotOf(program).file;
}

/** The file that a node is in. With typed linting, it need not be the one that is being linted. */
export function fileOf(node: Node): SourceFile {
  let root = node;
  while (root.parent) root = root.parent;
  const { file } = slotOf(root);
  if (!file) throw new Error(`A ${node.type} node belongs to no file that the bean model has opened.`);
  return file;
}

const searchesOf = lazy<SourceFile, Map<string, boolean>>(() => new Map());

/** Whether a file holds some text. It is searched once, however many of its classes ask. */
export function mentions(file: SourceFile, text: string): boolean {
  const searches = searchesOf(file);
  return searches.get(text) ?? searches.set(text, file.text.includes(text)).get(text)!;
}

export function textOf(node: Node): string {
  return fileOf(node).text.slice(node.range[0], node.range[1]);
}

/** A node's text without its white space, for comparing code that is laid out differently. */
export function squeezed(node: Node | undefined): string {
  return node ? textOf(node).replace(/\s+/g, '') : '';
}

/** The tag may hold a `>` in another attribute, as in `generic="T extends Item<T>"`. */
const TYPESCRIPT_BLOCK =
  /<script\b(?:"[^"]*"|'[^']*'|[^"'>])*?\s(?:lang|type)\s*=\s*["']?(?:tsx?|(?:text\/)?typescript)\b/i;

export function isTypeScript(file: SourceFile): boolean {
  if (/\.[cm]?tsx?$/i.test(file.path)) return true;
  return !/\.[cm]?jsx?$/i.test(file.path) && TYPESCRIPT_BLOCK.test(file.text);
}

/** A node's text without its comments and line breaks. A line break in a template is left, as it is text. */
export function codeOnOneLine(node: Node): string {
  const text = textOf(node);
  if (!text.includes('\n')) return text;
  const file = fileOf(node);
  let [code, from] = ['', node.range[0]];
  for (const { range } of file.comments())
    if (range[0] >= from && range[1] <= node.range[1])
      [code, from] = [code + file.text.slice(from, range[0]), range[1]];
  code += file.text.slice(from, node.range[1]);
  return code.includes('`') ? text : code.replace(/\s*\n\s*(?=\??\.)/g, '').replace(/\s*\n\s*/g, ' ');
}
