import { code, type Case } from '../../support/cases.js';

const ticket = (members: string, heading = 'class Ticket') =>
  `/** @serializable json */\nexport ${heading} {\n  ${members}\n}\n`;

const sound = (name: string, members: string, heading?: string): Case => ({ name, code: ticket(members, heading) });

const needs = (name: string, members: string, message: string, fixes: string[] = []): Case => ({
  name,
  code: ticket(members),
  findings: [{ messageId: 'unrecoverable', message, fixes }],
});

export default [
  needs(
    'an argument that is only computed with',
    'seat;\n  constructor(row: number) { this.seat = row + "A"; }',
    "needs 'row',",
  ),
  needs('two of three', 'a = 0;\n  constructor(a: 0, b: 0, c: 0) { this.a = a + b + c; }', "'b' and 'c'"),
  needs('an argument that is not used', 'constructor(row: number) {}', "'row'"),
  needs('a transient property', 'constructor(/** @transient */ readonly clock: Date) {}', "'clock'"),
  needs(
    'a destructured key',
    'seat;\n  constructor({ row }: { row: 1 }) { this.seat = row; }',
    'a destructured argument',
  ),
  needs('a string whose length is read', 'size;\n  constructor(text: string) { this.size = text.length; }', "'text'"),
  needs(
    'a tag that is too short',
    'a = 0;\n  /** @constructorProperties a */\n  constructor(x: 0, y: 0) { this.a = x + y; }',
    "needs 'y',",
  ),
  needs('a property of another name', 'width;\n  constructor(w: number, note = "") { this.width = w; }', "'w'", [
    '/** @constructorProperties width */',
  ]),
  {
    name: 'JavaScript',
    file: 'case.js',
    code: ticket('/** @param {number} row */\n  constructor(row) { this.seat = row * 2; }'),
    findings: [{ messageId: 'unrecoverable', at: 'row' }],
  },
  {
    name: 'an inherited constructor',
    code: `import { Base } from './base.js';\n${ticket('', 'class Ticket extends Base')}`,
    files: { 'base.ts': 'export class Base { seat; constructor(row: number) { this.seat = row * 2; } }' },
    findings: [{ messageId: 'unrecoverable', at: 'Ticket' }],
  },
  {
    name: 'a marked base is told once',
    code: `${ticket('seat;\n  constructor(row: number) { this.seat = row * 2; }')}export class Return extends Ticket {}\n`,
    findings: [{ messageId: 'unrecoverable', at: 'row: number' }],
  },
  sound('no constructor', 'seat = "";'),
  sound('optional arguments', 'constructor(row = 1, note?: string, ...more: string[]) {}'),
  sound('parameter properties', 'constructor(readonly row: number, private seat: string) {}'),
  sound('a backing field', '#row;\n  constructor(row: number) { this.#row = row; }\n  getRow() { return this.#row; }'),
  sound(
    'a computed getter',
    'seat;\n  constructor(row: number) { this.seat = row * 2; }\n  get row() { return this.seat / 2; }',
  ),
  sound('an overload without arguments', 'constructor();\n  constructor(row: number);\n  constructor(row?: number) {}'),
  sound('a static restorer', 'constructor(row: number) {}\n  static fromJSON() { return new Ticket(1); }'),
  sound('a pattern of properties', 'row;\n  constructor({ row, x = 1 }: { row: 1; x?: 1 }) { this.row = row; }'),
  sound('an object of properties', 'row;\n  constructor(data: { row: 1 }) { this.row = data.row; }'),
  sound('an object that is merged in', 'row = 1;\n  constructor(data: object) { Object.assign(this, data); }'),
  sound('an abstract class', 'constructor(row: number) { void row; }', 'abstract class Ticket'),
  sound('an argument for an unseen base', 'constructor(text: string) { super(text); }', 'class Ticket extends Error'),
  {
    name: 'data for a base that takes it',
    code: code`
      class Entity {
        id;
        constructor(data: { id: number }) {
          this.id = data.id;
        }
      }
      /** @serializable */
      export class Ticket extends Entity {
        constructor(init: { id: number }) {
          super(init);
        }
      }
    `,
  },
  { name: 'a class with no mark', code: 'export class Ticket { constructor(row: number) { void row; } }\n' },
  {
    name: 'a parameter that the constructor does without',
    file: 'case.js',
    code: code`
      /** @serializable */
      export class Profile {
        constructor(data) { this.name = ''; if (data) Object.assign(this, data); }
      }
    `,
  },
  {
    name: 'a parameter that the constructor insists on',
    file: 'case.js',
    code: code`
      /** @serializable */
      export class Profile {
        constructor(seed) { if (!seed) throw new Error('No seed.'); this.name = seed.next(); }
      }
    `,
    findings: [{ messageId: 'unrecoverable' }],
  },
  {
    name: 'a class that writes itself to a stream and reads itself from one',
    file: 'case.js',
    code: code`
      /** @serializable */
      export class Header {
        constructor(reader) { this.size = reader.word(); }
        serialize(writer) { writer.word(this.size); }
      }
    `,
  },
] satisfies Case[];
