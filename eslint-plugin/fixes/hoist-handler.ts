import type { Bean } from '../analysis/classes/bean.js';
import { serializableAs } from '../model/bean-info.js';
import { capitalize } from '../model/names.js';
import { privateField, styleOf } from './code-style.js';
import type { Edit } from './edit.js';
import { addFields } from './insertions.js';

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

/**
 * Keeps a function in a new private field, so that an add and its removal can name the same one. `name` is made free
 * and marked as the class's other private fields are; `value` is an expression, as lines for `render`.
 */
export function hoistHandler(bean: Bean, name: string, value: readonly string[]): HoistedHandler {
  const field = privateField(bean, name);
  const head = `${field.modifier}${styleOf(bean.file).typescript ? 'readonly ' : ''}${field.name} = `;
  const lines = value.map((line, at) => `${at === 0 ? head : ''}${line}${at === value.length - 1 ? ';' : ''}`);
  const tag = serializableAs(bean) && !field.name.startsWith('#') ? ['/** @transient */'] : [];
  return { reference: `this.${field.name}`, edits: [addFields(bean, [...tag, ...lines])] };
}
