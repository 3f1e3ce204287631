import type { ApiModel } from './schema.js';

export const solid: ApiModel = {
  name: 'Solid',
  modules: ['solid-js', 'solid-js/*'],
  hooks: [
    { call: ['onMount'], phase: 'setup', undoneBy: 'onCleanup' },
    { call: ['createEffect', 'createRenderEffect', 'createComputed'], phase: 'watch', undoneBy: 'onCleanup' },
    { call: ['onCleanup'], phase: 'cleanup' },
  ],
  values: [
    { from: ['createMemo'], types: ['Accessor'], is: 'Function' },
    { from: ['createSignal', 'createResource'], at: '0', is: 'Function' },
    { from: ['createStore'], at: '0', is: 'Proxy', deep: true },
  ],
  shares: ['useContext'],
  synchronous: ['untrack', 'batch'],
  roots: ['render', 'hydrate'],
};
