import type { ApiModel } from './schema.js';

/** A removal that names a context takes off only the listeners that were added with it. */
export const eventEmitter3: ApiModel = {
  name: 'EventEmitter3',
  modules: ['eventemitter3'],
  listeners: [
    {
      targets: ['EventEmitter'],
      add: ['on', 'addListener'],
      remove: ['off', 'removeListener'],
      once: ['once'],
      removeAll: ['removeAllListeners'],
      third: 'optional-context',
    },
  ],
  emitters: [{ bases: ['EventEmitter'], add: 'on', remove: 'off', emit: ['emit'], map: 0 }],
};
