import type { Edit } from '../edit.js';

/** Why something cannot be done, in a sentence for the user. */
export interface Refusal {
  readonly refused: string;
}

/** A way in which the program will behave otherwise after an edit. The user reads it before the edit is made. */
export interface Warning {
  /** A few words, for the title of a code action. */
  readonly brief: string;
  readonly detail: string;
}

/** Edits to the bean's own file, or the reason why there are none. */
export type Outcome = { readonly edits: readonly Edit[]; readonly warnings?: readonly Warning[] } | Refusal;

export function refuse(reason: string): Refusal {
  return { refused: reason };
}

export function isRefusal(result: object): result is Refusal {
  return 'refused' in result;
}
