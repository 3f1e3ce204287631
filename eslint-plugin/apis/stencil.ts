import { EVENT_TARGET } from './dom.js';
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
  properties: [
    { kind: 'input', decorators: ['Prop'] },
    { kind: 'state', decorators: ['State'] },
  ],
  emitters: [{ ...EVENT_TARGET, decorators: ['Event'], nameOption: 'eventName' }],
};
