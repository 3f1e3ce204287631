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
  internals: ['emit', 'once', 'prepend*Listener', 'remove*Listener*', 'addListener', 'setMaxListeners'],
  creates: ['spawn', 'fork'],
  ends: ['unref', 'unpipe'],
  keepsHandle: ['ref', 'unref', 'refresh'],
  finalEvents: ['end', 'finish', 'exit'],
  onceEvents: ['SIG*', 'listening', 'beforeExit'],
  inertBases: ['EventEmitter'],
  errorEvents: ['error'],
  connectionEvents: ['close'],
};

const BUILT_IN = [
  'worker_threads',
  'child_process',
  'cluster',
  'v8',
  'process',
  'timers',
  'events',
  'fs',
  'path',
  'http',
];

/** Where data leaves a Node program. A parent can start its child with `serialization: 'advanced'`. */
export const nodeData: ApiModel = {
  name: 'Node.js data',
  modules: [...BUILT_IN, 'node:*'],
  boundaries: [
    { call: ['Worker'], argument: 1, path: ['workerData'], serializer: 'clone', transfer: ['transferList'] },
    {
      call: ['postMessage'],
      on: { types: ['Worker', 'MessagePort', 'BroadcastChannel'] },
      serializer: 'clone',
      transfer: ['transfer'],
    },
    { call: ['serialize'], serializer: 'stored-clone' },
    { call: ['process.send'], global: true, when: ['process.send'], serializer: 'json', configurable: true },
    { call: ['send'], on: { types: ['ChildProcess'], values: ['fork'] }, serializer: 'json', configurable: true },
  ],
  values: [
    { from: ['setTimeout', 'setInterval'], global: true, is: 'NodeJS.Timeout' },
    { from: ['setTimeout', 'setInterval'], is: 'NodeJS.Timeout' },
  ],
};
