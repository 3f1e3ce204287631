import { EVENT_TARGET } from './dom.js';
import type { ApiModel } from './schema.js';

const ELEMENT = {
  setup: ['connectedCallback'],
  once: ['firstUpdated'],
  repeats: ['render', 'update', 'updated', 'willUpdate', 'attributeChangedCallback'],
  teardown: ['disconnectedCallback'],
  reconnects: true,
  own: ['shadowRoot', 'renderRoot'],
  given: ['parentNode', 'parentElement'],
  inputs: ['property', 'consume'],
  queries: ['query'],
  rendered: 'firstUpdated',
};

export const lit: ApiModel = {
  name: 'Lit',
  modules: ['lit', 'lit/*', 'lit-element', '@lit/*'],
  ambient: ['*'],
  components: [
    // Its own disconnectedCallback tells the controllers and the directives.
    { ...ELEMENT, bases: ['LitElement', 'ReactiveElement'], callsBase: true, declaresHooks: true },
    { ...ELEMENT, members: ['firstUpdated'], decorators: ['customElement'] },
    {
      members: ['hostConnected', 'hostDisconnected'],
      setup: ['hostConnected'],
      repeats: ['hostUpdate', 'hostUpdated'],
      teardown: ['hostDisconnected'],
      reconnects: true,
      own: ['host'],
      hosted: true,
    },
  ],
  properties: [
    { kind: 'state', decorators: ['state'] },
    { kind: 'state', decorators: ['property'], list: 'properties', option: 'state', typeOption: 'type' },
    { kind: 'reactive', decorators: ['property'], list: 'properties', typeOption: 'type' },
  ],
  internals: ['addController', 'removeController'],
  emitters: [{ ...EVENT_TARGET, bases: ['LitElement', 'ReactiveElement'] }],
};
