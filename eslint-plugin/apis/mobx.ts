import type { ApiModel } from './schema.js';

export const mobx: ApiModel = {
  name: 'MobX',
  modules: ['mobx'],
  resources: [
    { start: ['autorun', 'reaction', 'spy'], kind: 'disposer', release: ['()'] },
    {
      start: ['observe', 'intercept', 'onBecomeObserved', 'onBecomeUnobserved'],
      kind: 'disposer',
      release: ['()'],
      target: 0,
    },
  ],
  synchronous: ['runInAction', 'untracked', 'transaction'],
};
