import type { ApiModel } from './schema.js';

export const stimulus: ApiModel = {
  name: 'Stimulus',
  modules: ['@hotwired/stimulus', 'stimulus'],
  components: [
    { bases: ['Controller'], setup: ['connect'], once: ['initialize'], teardown: ['disconnect'], reconnects: true },
  ],
};
