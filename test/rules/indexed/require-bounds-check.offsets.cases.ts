import type { Case } from '../../support/cases.js';

const tape = (guard: string) =>
  `export class Tape {\n  #cells = [0, 0];\n  #start = 1;\n  getCell(index: number): number { ${guard} return this.#cells[this.#start + index]!; }\n}\n`;

export default [
  {
    name: 'an index from a base',
    code: tape(''),
    findings: [{ messageId: 'beforeBase', at: 'this.#cells[this.#start + index]' }],
  },
  { name: 'the same with a check', code: tape('if (index < 0) throw new RangeError();') },
] satisfies Case[];
