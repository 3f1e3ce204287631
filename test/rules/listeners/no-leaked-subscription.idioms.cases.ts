import { code, type Case } from '../../support/cases.js';

export default [
  {
    name: "an observer of an element that the framework puts in a component's field",
    file: 'case.js',
    code: code`
      export class Panel extends HTMLElement {
        connectedCallback() {
          this.observer = new IntersectionObserver(() => this.draw());
          this.observer.observe(this.anchor);
        }
        disconnectedCallback() {}
      }
    `,
  },
  {
    name: 'an interval of an element that is set up once',
    file: 'case.js',
    code: code`
      export class Clock extends HTMLElement {
        connectedCallback() {
          if (this.shadowRoot) return;
          this.attachShadow({ mode: 'open' });
          setInterval(() => this.draw(), 1000);
        }
      }
    `,
  },
  {
    name: "an interval from an element's constructor",
    file: 'case.js',
    code: code`
      export class Clock extends HTMLElement {
        constructor() {
          super();
          setInterval(() => this.draw(), 1000);
        }
      }
    `,
    findings: [{ messageId: 'dropped', message: 'Start it at each connectedCallback()' }],
  },
] satisfies Case[];
