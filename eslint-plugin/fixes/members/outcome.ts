import type { Edit } from '../edit.js';

/** Why something cannot be done, in a sentence for the user. */
export interface Refusal {
  readonly refused: string;
}

/** Edits to the bean's own file, or the reason why there are none. */
export type Outcome = { readonly edits: readonly Edit[] } | Refusal;

export function refuse(reason: string): Refusal {
  return { refused: reason };
}

export function isRefusal(result: object): result is Refusal {
  return 'refused' in result;
}
