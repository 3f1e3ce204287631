import type { ApiModel } from './schema.js';

/** State containers whose `subscribe` gives back a function. */
export const stores: ApiModel = {
  name: 'stores',
  modules: ['redux', 'react-redux', '@reduxjs/toolkit', 'zustand', 'zustand/*', 'svelte/store', 'nanostores', 'vuex'],
  resources: [{ start: ['.subscribe'], kind: 'subscription', release: ['()'], target: 'receiver' }],
};

const REDUX = { serializer: 'plain', state: true, configurable: true } as const;

/** Its check of the state can be switched off where the store is made. */
export const redux: ApiModel = {
  name: 'Redux Toolkit',
  modules: ['@reduxjs/toolkit'],
  boundaries: [
    { ...REDUX, call: ['createSlice'], path: ['initialState'] },
    { ...REDUX, call: ['createReducer'] },
    { ...REDUX, call: ['configureStore'], path: ['preloadedState'], unless: ['middleware'] },
  ],
};

const PERSISTED = { serializer: 'json', state: true, configurable: true } as const;
const OWN_STORAGE = ['storage', 'serialize', 'merge', 'onRehydrateStorage'];
const PERSIST = { ...PERSISTED, call: ['persist'], defaults: ['createJSONStorage'] };

export const zustand: ApiModel = {
  name: 'zustand',
  modules: ['zustand/middleware'],
  boundaries: [
    { ...PERSIST, path: ['()'], unless: [...OWN_STORAGE, 'partialize'] },
    { ...PERSIST, argument: 1, path: ['partialize', '()'], unless: OWN_STORAGE },
  ],
};

const STORE = {
  ...PERSISTED,
  call: ['defineStore'],
  argument: 1,
  requires: 'persist',
  unless: ['serializer', 'pick', 'omit', 'paths', 'afterHydrate', 'afterRestore'],
};

/** With pinia-plugin-persistedstate, in the form with options and in that with a function. */
export const pinia: ApiModel = {
  name: 'Pinia',
  modules: ['pinia'],
  boundaries: [
    { ...STORE, path: ['state', '()'] },
    { ...STORE, path: ['()'] },
  ],
};
