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
] satisfies Case[];
