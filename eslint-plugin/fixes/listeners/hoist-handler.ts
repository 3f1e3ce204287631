import type { Bean } from '../../analysis/classes/bean.js';
import { serializableAs } from '../../model/bean-info.js';
import { capitalize } from '../../model/names.js';
import { styleOf } from '../code-style.js';
import type { Edit } from '../edit.js';
import { addFields } from '../insertions.js';

export interface HoistedHandler {
  /** How the class refers to it: `this.#onResize`. */
  readonly reference: string;
  readonly edits: readonly Edit[];
}

/** `onPointerDown` for `pointer-down`, `POINTER_DOWN` or `pointerDown`. */
export function handlerNameFor(event: string | undefined): string {
  const words = event?.match(/[\p{L}\p{N}]+/gu) ?? ['event'];
  return `on${words.map((word) => capitalize(word === word.toUpperCase() ? word.toLowerCase() : word)).join('')}`;
}

/** Adds a field that holds no state of the bean's, and so is not saved with it. */
export function addWiringField(bean: Bean, name: string, lines: readonly string[]): Edit {
  return addFields(bean, [...(serializableAs(bean) && !name.startsWith('#') ? ['/** @transient */'] : []), ...lines]);
}

/** Keeps a function in a new field, so that an add and its removal can name the same one. `value` is lines for `render`. */
export function hoistHandler(
  bean: Bean,
  field: { name: string; modifier: string },
  value: readonly string[],
): HoistedHandler {
  const head = `${field.modifier}${styleOf(bean.file).typescript ? 'readonly ' : ''}${field.name} = `;
  return { reference: `this.${field.name}`, edits: [addWiringField(bean, field.name, asStatement(head, value))] };
}

export function asStatement(head: string, value: readonly string[]): string[] {
  return value.map((line, at) => `${at === 0 ? head : ''}${line}${at === value.length - 1 ? ';' : ''}`);
}
