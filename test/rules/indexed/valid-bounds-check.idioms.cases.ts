import { code, type Case } from '../../support/cases.js';

export default [
  {
    name: 'a loop that pads a list up to the index',
    file: 'case.js',
    code: code`
      export class Levels {
        rows = [];
        setRow(index, row) {
          while (this.rows.length < index) this.rows.push(null);
          this.rows[index] = row;
        }
      }
    `,
  },
] satisfies Case[];
