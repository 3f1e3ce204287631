import { code, suspect, type Case } from '../../support/cases.js';

export default [
  ...suspect({
    name: 'two settings left out together',
    file: 'case.js',
    code: code`
      export class Body {
        a = 0; b = 0; c = 0; d = 0; e = 0; f = 0;
        serialize() { return { a: this.a, b: this.b, c: this.c, d: this.d }; }
        deserialize(data) { this.a = data.a; this.b = data.b; this.c = data.c; this.d = data.d; }
      }
    `,
    findings: [{ messageId: 'leftOut' }, { messageId: 'leftOut' }],
  }),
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
