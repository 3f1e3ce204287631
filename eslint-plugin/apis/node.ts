import type { ApiModel } from './schema.js';

export const node: ApiModel = {
  name: 'Node.js',
  modules: ['events', 'timers', 'net', 'tls', 'fs', 'child_process', 'worker_threads'].flatMap((name) => [
    name,
    `node:${name}`,
  ]),
  ambient: ['process', '*Timeout', '*Interval'],
  listeners: [
    {
      targets: ['process', 'EventEmitter'],
      add: ['on', 'addListener', 'prependListener'],
      remove: ['off', 'removeListener'],
      once: ['once', 'prependOnceListener'],
      removeAll: ['removeAllListeners'],
      third: 'ignored',
      needsHandler: true,
    },
  ],
  resources: [
    { start: ['Worker'], kind: 'connection', release: ['.terminate'] },
    { start: ['watch'], kind: 'connection', release: ['.close'] },
    { start: ['connect', 'createConnection'], kind: 'connection', release: ['.destroy', '.end'] },
  ],
  emitters: [{ bases: ['EventEmitter'], add: 'on', remove: 'off', emit: ['emit'], map: 0 }],
  creates: ['spawn', 'fork'],
  ends: ['unref', 'unpipe'],
  keepsHandle: ['ref', 'unref', 'refresh'],
  finalEvents: ['end', 'finish', 'exit'],
  onceEvents: ['SIG*', 'listening', 'beforeExit'],
  inertBases: ['EventEmitter'],
  errorEvents: ['error'],
  connectionEvents: ['close'],
};
