import type { ApiModel } from './schema.js';

/** Signals with slots, as Lumino has them, and the effects of reactive signals. */
export const signals: ApiModel = {
  name: 'signals',
  modules: ['@preact/signals', '@preact/signals-core', '@preact/signals-react'],
  listeners: [
    { add: ['connect'], remove: ['disconnect'], third: 'context', unique: true, eventless: true, ambiguous: true },
  ],
  resources: [{ start: ['effect'], kind: 'disposer', release: ['()'] }],
  properties: [
    { kind: 'signal', calls: ['signal'], types: ['Signal'], initial: 0, value: '.value' },
    { kind: 'computed', calls: ['computed'], types: ['ReadonlySignal'], readonly: true },
  ],
  synchronous: ['batch', 'untracked'],
  clears: ['clearData'],
};
