import type { Node } from '../analysis/syntax/ast.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { replace, type Edit } from './edit.js';

/** Puts an expression in the place of a node, which may be the shorthand entry of an object. */
export function put(node: Node, text: string): Edit {
  const parent = node.parent!;
  if (parent.type === 'Property' && parent.shorthand) return replace(node, `${textOf(node)}: ${text}`);
  const file = fileOf(node);
  const opensArrowBody =
    /=>\s*$/.test(file.text.slice(Math.max(0, node.range[0] - 200), node.range[0])) && text.startsWith('{');
  const isOperand =
    /^(Logical|Member|TSAs|TSNonNull|TSSatisfies)Expression$/.test(parent.type) && text.includes(' && ');
  return replace(node, opensArrowBody || isOperand ? `(${text})` : text);
}
