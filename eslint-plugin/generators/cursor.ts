import { beansOf, type Bean } from '../model/bean.js';
import type { Node } from '../model/syntax/ast.js';
import { declarationStart, docCommentOf } from '../model/syntax/jsdoc.js';
import type { SourceFile } from '../model/syntax/source-file.js';

/** Whether an offset is in a declaration, or in its JSDoc comment. */
export function covers(node: Node, offset: number): boolean {
  return offset <= node.range[1] && offset >= (docCommentOf(node)?.range[0] ?? declarationStart(node));
}

/** The innermost class at an offset. */
export function beanAtOffset(file: SourceFile, offset: number): Bean | undefined {
  return beansOf(file).findLast(({ node }) => covers(node, offset));
}
