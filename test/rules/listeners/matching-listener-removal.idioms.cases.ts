import { code, type Case } from '../../support/cases.js';

export default [
  {
    name: 'an object that asks to be connected again',
    file: 'case.js',
    code: code`
      export class Link {
        open() {
          this.pool.connect(this);
        }
        disconnect() {
          this.pool.connect(this);
        }
      }
    `,
  },
] satisfies Case[];
