import { code, type Case } from '../../support/cases.js';

export default [
  {
    name: 'a list of classes is not state',
    file: 'case.js',
    code: code`
      export class Body {
        requires = [Place, Motion];
        tags = [];
        mass = 1;
        serialize() {
          return { tags: this.tags, mass: this.mass };
        }
        deserialize(data) {
          this.tags = data.tags;
          this.mass = data.mass;
        }
      }
    `,
  },
] satisfies Case[];
