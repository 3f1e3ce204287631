import type { Node } from '../../../eslint-plugin/analysis/syntax/ast.js';
import { lookUp } from '../../../eslint-plugin/analysis/syntax/bindings.js';
import { nodesOf } from '../../../eslint-plugin/analysis/syntax/node-index.js';
import { fileOf, textOf } from '../../../eslint-plugin/analysis/syntax/source-file.js';
import type { Type } from '../../../eslint-plugin/analysis/types/type.js';
import { memberAccess } from '../../../eslint-plugin/fixes/code-style.js';
import { importAsValues, type Code } from '../../../eslint-plugin/fixes/imports.js';

export type { Code };

/** `Align` and `Left` for the type of the enum member `Align.Left`. */
export function enumMemberOf(type: Type): { owner: string; name: string } | undefined {
  const [, owner, name] =
    (type.kind === 'primitive' && /^(?:[\w$]+\.)*?([\p{L}_$][\p{L}\d_$]*)\.([^.]+)$/u.exec(type.text)) || [];
  return owner && name ? { owner, name } : undefined;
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
      return { text: path + memberAccess(file, name), edits: specifier ? importAsValues([specifier]) : [] };
  }
  return undefined;
}
