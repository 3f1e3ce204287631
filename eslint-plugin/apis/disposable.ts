import type { ApiModel } from './schema.js';

/** The language's explicit resource management. */
export const disposable: ApiModel = {
  name: 'Symbol.dispose',
  phases: [{ kind: 'final', end: ['[Symbol.dispose]', '[Symbol.asyncDispose]'] }],
  ends: ['disposeAsync'],
};
