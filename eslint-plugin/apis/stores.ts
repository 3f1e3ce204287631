import type { ApiModel } from './schema.js';

/** State containers whose `subscribe` gives back a function. */
export const stores: ApiModel = {
  name: 'stores',
  modules: ['redux', 'react-redux', '@reduxjs/toolkit', 'zustand', 'zustand/*', 'svelte/store', 'nanostores', 'vuex'],
  resources: [{ start: ['.subscribe'], kind: 'subscription', release: ['()'], target: 'receiver' }],
};
