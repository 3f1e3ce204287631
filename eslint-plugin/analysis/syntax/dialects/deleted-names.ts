// Babel's ESLint parser deletes some names from Flow's types, so they are read from the text.
import { made, type Loose } from './rewrite.js';

const LEADING_NAME =
  /(?:(?:static|proto)\s+(?![\s(<:?]))?(?:[+-]\s*|[gs]et\s+(?![\s(<:?]))?(?<name>[\p{ID_Continue}$@]+|'[^']*'|"[^"]*")/duy;

/** The name of a type's member or parameter. */
export function nameAtStart(node: Loose, text: string): Loose | undefined {
  LEADING_NAME.lastIndex = node.range[0];
  const range = LEADING_NAME.exec(text)?.indices?.groups?.name;
  if (!range) return undefined;
  const raw = text.slice(...range);
  return /^['"]/.test(raw)
    ? made('Literal', node, { range, value: raw.slice(1, -1), raw })
    : made('Identifier', node, { range, name: raw });
}

/** `B` in `A.B`. */
export function nameAtEnd(node: Loose, text: string): Loose {
  const end = node.range[1];
  const name = /[\p{ID_Continue}$]*$/u.exec(text.slice(...node.range))![0];
  return made('Identifier', node, { range: [end - name.length, end], name });
}
