import type { Node, NodeOf } from '../../../eslint-plugin/analysis/syntax/ast.js';
import { lookUp } from '../../../eslint-plugin/analysis/syntax/bindings.js';
import { nodesOf } from '../../../eslint-plugin/analysis/syntax/node-index.js';
import { fileOf, textOf } from '../../../eslint-plugin/analysis/syntax/source-file.js';
import type { Type } from '../../../eslint-plugin/analysis/types/type.js';
import { memberAccess } from '../../../eslint-plugin/fixes/code-style.js';
import { insertAt, replace, type Edit } from '../../../eslint-plugin/fixes/edit.js';

/** An expression, with the edits that the file needs before it can be used. */
export interface Code {
  readonly text: string;
  readonly edits: readonly Edit[];
}

/** `Align` and `Left` for the type of the enum member `Align.Left`. */
export function enumMemberOf(type: Type): { owner: string; name: string } | undefined {
  const [, owner, name] =
    (type.kind === 'primitive' && /^(?:[\w$]+\.)*?([\p{L}_$][\p{L}\d_$]*)\.([^.]+)$/u.exec(type.text)) || [];
  return owner && name ? { owner, name } : undefined;
}

/** Makes an import of a type bring in the value too. */
function importAsValue(specifier: NodeOf<'ImportDeclaration'>['specifiers'][number]): Edit[] {
  const statement = specifier.parent as NodeOf<'ImportDeclaration'>;
  const withoutKeyword = (node: Node): Edit => {
    const { index, 0: keyword } = /\btype\b\s*/.exec(textOf(node))!;
    return replace([node.range[0] + index, node.range[0] + index + keyword.length], '');
  };
  if (statement.importKind !== 'type')
    return specifier.type === 'ImportSpecifier' && specifier.importKind === 'type' ? [withoutKeyword(specifier)] : [];
  const others = statement.specifiers.filter((other) => other !== specifier);
  return [withoutKeyword(statement), ...others.map(({ range }) => insertAt(range[0], 'type '))];
}

/** How code at a node can name a member of an enum. `spelled` is a name that the file is known to use for the enum. */
export function enumReference(from: Node, owner: string, name: string, spelled?: string): Code | undefined {
  const file = fileOf(from);
  const specifiers = nodesOf(file, 'ImportDeclaration').flatMap((statement) => statement.specifiers);
  const renamed = specifiers.find((entry) => entry.type === 'ImportSpecifier' && textOf(entry.imported) === owner);
  const qualified = spelled?.endsWith(`.${owner}`) ? spelled : undefined;
  for (const path of [qualified, renamed?.local.name, owner]) {
    const root = path?.split('.')[0];
    const specifier = specifiers.find(({ local }) => local.name === root);
    if (path && (specifier || path === qualified || lookUp(path, from)))
      return { text: path + memberAccess(file, name), edits: specifier ? importAsValue(specifier) : [] };
  }
  return undefined;
}
