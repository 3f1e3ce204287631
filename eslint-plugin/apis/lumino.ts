import type { ApiModel } from './schema.js';

/** Its `connect` and `disconnect` are among the signals. */
export const lumino: ApiModel = {
  name: 'Lumino',
  modules: ['@lumino/signaling', '@phosphor/signaling'],
  events: [
    {
      types: ['Signal', 'ISignal', 'Stream', 'IStream'],
      add: 'connect',
      remove: 'disconnect',
      parameters: ['sender', 'args'],
    },
  ],
  internals: ['process*Message', 'setFlag', 'clearFlag'],
};
