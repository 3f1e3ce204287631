import { script } from './idioms.js';

const gauge = (base: string, start: string, end: string, renew = '') => `export class Gauge ${base} {
  life = new AbortController();
  ${start}() { ${renew} window.addEventListener('resize', () => this.draw(), { signal: this.life.signal }); }
  ${end}() { this.life.abort(); }
}
`;
const ELEMENT = ['extends HTMLElement', 'connectedCallback', 'disconnectedCallback'] as const;

export default [
  script('an element that is put back', gauge(...ELEMENT), {
    messageId: 'aborted',
    message: 'connectedCallback() runs again',
  }),
  script('a new controller at each connection', gauge(...ELEMENT, 'this.life = new AbortController();')),
  script('a component that is never set up again', gauge('', 'ngOnInit', 'ngOnDestroy')),
];
