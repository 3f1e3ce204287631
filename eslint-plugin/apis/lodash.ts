import type { ApiModel } from './schema.js';

/** Many packages and projects have a `debounce` of their own, so these count from anywhere. */
export const lodash: ApiModel = {
  name: 'lodash',
  resources: [
    {
      start: ['debounce', 'throttle', '.debounce', '.throttle'],
      kind: 'debounce',
      release: ['.cancel', '.flush', '.clear'],
    },
  ],
};
