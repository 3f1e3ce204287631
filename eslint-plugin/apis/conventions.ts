import type { ApiModel } from './schema.js';

const UNDONE_BY_UN = ['bind', 'subscribe', 'listen', 'observe', 'watch', 'track', 'hook', 'wire', 'reference'];

/** The names that libraries share without any one of them defining them. */
export const conventions: ApiModel = {
  name: 'conventions',
  listeners: [
    { add: ['on'], remove: ['off', 'un', 'removeListener'], once: ['once', 'one'], removeAll: ['removeAllListeners'] },
    {
      add: ['addListener', 'prependListener'],
      remove: ['removeListener', 'off'],
      once: ['prependOnceListener'],
      eventless: true,
    },
    { add: ['add*Listener'], remove: ['remove*Listener'], eventless: true },
    { add: ['subscribe'], remove: ['unsubscribe'], eventless: true, ambiguous: true },
  ],
  resources: [{ start: ['.subscribe'], kind: 'subscription', release: ['.unsubscribe', '()'], target: 'receiver' }],
  phases: [
    { kind: 'final', end: ['dispose', 'destroy'] },
    { kind: 'stop', start: ['open', 'openModal', 'show', 'showModal', 'toggle*'], end: ['close'] },
    { kind: 'stop', start: ['connect', 'reconnect', 'observe'], end: ['disconnect'] },
    { kind: 'stop', start: ['attach', 'attachTo'], end: ['detach'] },
    { kind: 'stop', start: ['start', 'play', 'run', 'resume'], end: ['stop'] },
    { kind: 'stop', start: ['add', 'addTo', 'insert', 'append'], end: ['remove'] },
    { kind: 'stop', end: ['kill', 'cleanup', 'cleanUp'] },
    { kind: 'final', start: ['init', 'initialize', 'setup', 'setUp'], end: ['teardown', 'tearDown', 'deinit'] },
    { kind: 'final', start: ['install', 'mount', 'onAdd'], end: ['uninstall', 'unmount', 'onRemove'] },
    { kind: 'final', end: ['onDestroy', 'onDispose', 'onUnmount', 'onunload', 'willDestroy'] },
    { kind: 'verb', start: ['show', 'shown'], end: ['hide', 'hidden'] },
    { kind: 'verb', start: ['enable', 'enabled'], end: ['disable', 'disabled'] },
    { kind: 'verb', start: ['activate', 'activated'], end: ['deactivate', 'deactivated'] },
    { kind: 'verb', start: ['attach', 'attached'], end: ['detach', 'detached'] },
    { kind: 'verb', start: ['start'], end: ['stop'] },
    { kind: 'verb', start: ['register'], end: ['unregister', 'deregister'] },
    ...UNDONE_BY_UN.map((verb) => ({ kind: 'verb' as const, start: [verb], end: [`un${verb}`] })),
    {
      kind: 'weak-verb',
      start: ['add', 'added', 'setup', 'init', 'initialize', 'install'],
      end: ['remove', 'removed', 'teardown', 'cleanup', 'clear', 'release', 'uninit', 'uninitialize', 'uninstall'],
    },
    { kind: 'weak-verb', start: ['open', 'opened'], end: ['close', 'closed'] },
    { kind: 'weak-verb', start: ['connect', 'connected'], end: ['disconnect', 'disconnected'] },
  ],
  // VS Code's pattern, which xterm.js, Monaco, Theia and others each have their own class for.
  events: [{ types: ['*Emitter'], through: 'event', add: '()', release: '.dispose', parameters: ['event'] }],
  emitters: [{ add: 'on', remove: 'off', emit: ['emit', 'fire', 'trigger'], map: 0 }],
  listenerNouns: ['listener', 'listeners', 'events', 'handlers', 'hooks'],
  auxiliaries: ['on', 'was', 'will', 'did', 'before', 'after', 'handle'],
  ends: [
    ...['destroy*', 'dispose*', 'close*', 'remove', 'removeElement', 'removeNode', 'terminate', 'end', 'abort', 'quit'],
    ...['complete', 'delete', 'release', 'cancel', 'clear', 'reset'],
  ],
  clears: [
    ...['off*', '*Off', 'unbind*', 'unlisten*', 'unsubscribe*', 'unregister*', 'disconnect*', 'purge*'],
    ...['clear', 'remove', 'release', 'detach'].flatMap((verb) =>
      ['Listeners', 'Handlers', 'Events', 'Subscriptions', 'All', 'Context', 'Scope'].map((noun) => `${verb}*${noun}*`),
    ),
  ],
  eventMethods: ['on*'],
  creates: ['.create*', '.make*', '.build*', '.clone*', 'create*', 'make*', 'build*'],
  shares: ['.getInstance', '.instance', '.sharedInstance'],
  finalEvents: [
    'destroy',
    'destroyed',
    'dispose',
    'disposed',
    'disposing',
    'close',
    'closed',
    'disconnected',
    'remove',
    'removed',
    'kill',
  ],
  startupEvents: ['start', 'started', 'create', 'created', 'mounted'],
  onceEvents: ['*ready', 'loaded', 'init', 'initialized', 'finished'],
};
