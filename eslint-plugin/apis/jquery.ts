import type { ApiModel } from './schema.js';

/** Its `on`, `one` and `off` are among the conventions. Backbone's events are here too. */
export const jquery: ApiModel = {
  name: 'jQuery',
  modules: ['jquery'],
  ambient: ['*'],
  listeners: [
    { add: ['listenTo'], remove: ['stopListening'], once: ['listenToOnce'] },
    { add: ['bind'], remove: ['unbind'], ambiguous: true },
  ],
  wraps: ['$', 'jQuery'],
  synchronous: ['.each'],
  subclasses: ['.extend'],
  ends: ['empty'],
};
