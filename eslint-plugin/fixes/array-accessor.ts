import type { SourceFile } from '../analysis/syntax/source-file.js';
import { arrayOf } from '../analysis/types/type.js';
import { capitalize } from '../model/names.js';
import { styleOf } from './code-style.js';

export interface ArrayProperty {
  /** The name of the whole property: `items`. */
  readonly name: string;
  /** The code for the list, such as `this.#items`. */
  readonly list: string;
  /** The type of an element as it is to be written; empty when it is not known. */
  readonly elementType: string;
}

function annotation(file: SourceFile, { elementType }: ArrayProperty): string {
  if (!styleOf(file).typescript || elementType === '') return '';
  return `: ${arrayOf({ kind: 'unknown', text: elementType }, false).text}`;
}

/** The lines of `getItems()`, which gives a copy of the list. */
export function arrayGetter(file: SourceFile, property: ArrayProperty): string[] {
  const { name, list } = property;
  return [`get${capitalize(name)}()${annotation(file, property)} {`, `\treturn [...${list}];`, '}'];
}
