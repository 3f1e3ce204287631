import type { ApiModel } from './schema.js';

const ON = { when: ['chrome'], global: true, serializer: 'json' } as const;

/** Chrome's extensions send and store JSON. Firefox's `browser` clones, and is not modelled. */
export const chrome: ApiModel = {
  name: 'Chrome extensions',
  boundaries: [
    { ...ON, call: ['chrome.storage.*.set'] },
    { ...ON, call: ['chrome.runtime.sendMessage'], rest: true, accepts: ['Function'] },
    { ...ON, call: ['chrome.tabs.sendMessage', 'chrome.runtime.sendNativeMessage'], argument: 1 },
    {
      call: ['postMessage'],
      on: { values: ['*.runtime.connect', '*.tabs.connect'], names: ['port', '*Port'] },
      when: ['runtime.connect', 'runtime.onConnect', 'tabs.connect'],
      serializer: 'json',
      configurable: true,
    },
  ],
};
