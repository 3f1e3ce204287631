import type { ApiModel } from './schema.js';

export const svelte: ApiModel = {
  name: 'Svelte',
  modules: ['svelte', 'svelte/*'],
  ambient: ['$*', 'onMount', 'onDestroy'],
  hooks: [
    { call: ['$effect', '$effect.pre'], phase: 'effect', returnsCleanup: true },
    { call: ['onMount'], phase: 'setup', returnsCleanup: true, undoneBy: 'onDestroy' },
    { call: ['onDestroy'], phase: 'teardown' },
    { call: ['afterUpdate', 'beforeUpdate'], phase: 'watch' },
  ],
  resources: [
    { start: ['on'], kind: 'disposer', release: ['()'], target: 0, arguments: 3 },
    { start: ['$effect.root'], kind: 'disposer', release: ['()'] },
  ],
  shares: ['getContext', '$props'],
  synchronous: ['untrack'],
  roots: ['mount', 'hydrate'],
  accessorFields: ['$state', '$state.raw', '$derived', '$derived.by'],
  componentCalls: ['$props'],
};
