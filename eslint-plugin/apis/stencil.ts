import type { ApiModel } from './schema.js';

export const stencil: ApiModel = {
  name: 'Stencil',
  modules: ['@stencil/core', '@stencil/core/*'],
  components: [
    {
      members: ['componentWillLoad', 'componentDidLoad'],
      decorators: ['Component'],
      setup: ['connectedCallback'],
      once: ['componentWillLoad', 'componentDidLoad'],
      repeats: ['render', 'componentWillRender', 'componentDidRender', 'componentWillUpdate', 'componentDidUpdate'],
      // Stencil 1 had the second.
      teardown: ['disconnectedCallback', 'componentDidUnload'],
      reconnects: true,
      inputs: ['Prop'],
    },
  ],
};
