import { beansOf, type Bean } from '../../../eslint-plugin/analysis/classes/bean.js';
import type { Node } from '../../../eslint-plugin/analysis/syntax/ast.js';
import { declarationStart, docCommentOf } from '../../../eslint-plugin/analysis/syntax/jsdoc.js';
import type { SourceFile } from '../../../eslint-plugin/analysis/syntax/source-file.js';

/** Whether an offset is in a declaration, or in its JSDoc comment. */
export function covers(node: Node, offset: number): boolean {
  return offset <= node.range[1] && offset >= (docCommentOf(node)?.range[0] ?? declarationStart(node));
}

/** The innermost class at an offset. */
export function beanAtOffset(file: SourceFile, offset: number): Bean | undefined {
  return beansOf(file).findLast(({ node }) => covers(node, offset));
}
