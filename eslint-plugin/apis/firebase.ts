import type { ApiModel } from './schema.js';

export const firebase: ApiModel = {
  name: 'Firebase',
  modules: ['firebase/*', '@firebase/*', '@angular/fire/*'],
  resources: [
    {
      start: [
        'onSnapshot',
        'onSnapshotsInSync',
        'onAuthStateChanged',
        'onIdTokenChanged',
        'onValue',
        'onChild*',
        '.onSnapshot',
        '.onAuthStateChanged',
      ],
      kind: 'disposer',
      release: ['()'],
    },
  ],
};
