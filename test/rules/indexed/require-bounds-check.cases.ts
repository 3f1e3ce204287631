import { code, type Case } from '../../support/cases.js';
import { FAIL, getBook, shelf } from './shelf.js';

const LENGTH = 'this.#books.length';
const GUARD = `if (index < 0 || index >= ${LENGTH}) ${FAIL}`;
const wrong = (name: string, source: string, message: string, fix?: string, rest: Partial<Case> = {}): Case => ({
  name,
  code: source,
  findings: [{ messageId: 'unchecked', message, fixes: fix === undefined ? [] : [fix] }],
  ...rest,
});
const INTEGER = { options: { integer: true } };

export default [
  {
    name: 'no guard',
    code: code`
      export class Shelf {
        #books: string[] = [];

        /** One book. */
        getBook(index: number): string {
          return this.#books[index]!;
        }
      }
    `,
    findings: [
      {
        messageId: 'unchecked',
        at: 'this.#books[index]',
        message: 'When index is negative or too large, getBook() still indexes this.#books',
        fixes: [
          [
            '   * @throws {RangeError} If `index` is out of range.',
            '   */',
            '  getBook(index: number): string {',
            '    if (index < 0 || index >= this.#books.length) {',
            '      throw new RangeError(`Index ${index} is out of range.`);',
            '    }',
            '    return this.#books[index]!;',
          ].join('\n'),
        ],
      },
    ],
  },
  wrong('no lower bound', shelf(getBook(`if (index >= ${LENGTH}) ${FAIL}`)), 'is negative,', 'if (index < 0) {'),
  wrong('no upper bound', shelf(getBook(`if (index < 0) ${FAIL}`)), 'is too large,', `if (index >= ${LENGTH}) {`),
  wrong(
    'a comparison that guards nothing',
    shelf(getBook("if (index > 0) console.log('later');")),
    'negative or too large',
    'index < 0',
  ),
  wrong(
    'a setter',
    shelf('setBook(i: number, book: string) { this.#books[i] = book; }'),
    'outside the list',
    `i >= ${LENGTH}`,
  ),
  wrong(
    'an insert',
    shelf('insertAt(i: number, book: string) { this.#books.splice(i, 0, book); }'),
    'another place',
    `i > ${LENGTH}`,
  ),
  wrong(
    'a removal that wraps, although its result admits a miss',
    shelf('removeAt(i: number): string | undefined { return this.#books.splice(i, 1)[0]; }'),
    'is negative,',
    'return undefined;',
  ),
  wrong(
    'an optional result does not stop a crash',
    shelf('getTitle(i: number): string | null { return this.#books[i]!.trim(); }'),
    'throws a TypeError',
    'return null;',
  ),
  wrong(
    'an overload',
    shelf(
      'getBooks(): string[];',
      'getBooks(index: number): string;',
      'getBooks(index?: number) { if (index === undefined) return [...this.#books]; return this.#books[index]!; }',
    ),
    'getBooks()',
    'out of range. */\n  getBooks(index: number): string;',
  ),
  wrong(
    'the access is in a private helper',
    shelf('get(index: number): string { return this.#read(index); }', '#read(at: number) { return this.#books[at]!; }'),
    'get()',
    `index >= ${LENGTH}`,
  ),
  wrong(
    'one report where one accessor calls another',
    shelf(getBook(''), 'getTitle(index: number): string { return this.getBook(index); }'),
    'getBook()',
    'index < 0',
  ),
  wrong(
    'an arrow function has no room for a guard',
    shelf('getBook = (i: number): string => this.#books[i]!;'),
    'getBook()',
  ),
  wrong(
    'an element of a type parameter',
    'export class List<T> {\n  private items: T[] = [];\n  at(index: number): T { return this.items[index]!; }\n}\n',
    'at()',
    'index >= this.items.length',
  ),
  wrong(
    'JavaScript with no declared result',
    'export class List {\n  constructor(values) { this.values = values; }\n  getValue(index) { return this.values[index]; }\n}\n',
    'getValue()',
    'index >= this.values.length',
    { file: 'case.js' },
  ),
  wrong('a fraction', shelf(getBook(GUARD)), 'is fractional', 'if (!Number.isInteger(index)) {', INTEGER),
  {
    name: 'an inherited list',
    files: { 'base.ts': 'export class Base { protected data: string[] = []; }' },
    code: "import { Base } from './base.js';\nexport class List extends Base {\n  getRow(i: number): string { return this.data[i]!; }\n}\n",
    findings: [{ messageId: 'unchecked', fixes: ['i >= this.data.length'] }],
  },

  ...Object.entries({
    'both bounds': getBook(GUARD),
    'a wrong guard, which is for the other rule': getBook(`if (index < 0 && index >= ${LENGTH}) ${FAIL}`),
    'an optional result': 'getBook(index: number): string | undefined { return this.#books[index]; }',
    'a default': "getBook(index: number): string { return this.#books[index] ?? ''; }",
    'a test of the value': `getBook(i: number): string { const b = this.#books[i]; if (b === undefined) ${FAIL} return b; }`,
    'a test with in': getBook(`if (!(index in this.#books)) ${FAIL}`),
    'an unsigned comparison': getBook(`if (index >>> 0 >= ${LENGTH}) ${FAIL}`),
    'a clamp': getBook(`index = Math.max(0, Math.min(index, ${LENGTH} - 1));`),
    'a ring': getBook(`const n = ${LENGTH}; index = ((index % n) + n) % n;`),
    'a check that is out of sight': getBook('assertIndex(index);'),
    'a predicate that is out of sight': getBook(`if (!fits(index)) ${FAIL}`),
    'a check for debug builds': getBook(`if (DEBUG && (index < 0 || index >= ${LENGTH})) ${FAIL}`),
    'a list that grows to fit': `setBook(i: number, b: string) { if (i < 0) ${FAIL} while (${LENGTH} <= i) this.#books.push(''); this.#books[i] = b; }`,
    'a quiet refusal': `setBook(i: number, b: string) { if (i >= 0 && i < ${LENGTH}) this.#books[i] = b; }`,
    'a private accessor': `private ${getBook('')}`,
    'an index of a narrow type': 'getBook(index: 0 | 1): string { return this.#books[index]!; }',
    'a record': '#byId: Record<number, string> = {}; getName(index: number): string { return this.#byId[index]!; }',
    'a stride': 'getTitle(index: number): string { return this.#books[index * 2]!; }',
  }).map(([name, member]) => ({ name, code: shelf(member) })),
  { name: 'an integer check', code: shelf(getBook(`if (!Number.isInteger(index)) ${FAIL} ${GUARD}`)), ...INTEGER },
  { name: 'an index that is rounded', code: shelf(getBook(`index = Math.trunc(index); ${GUARD}`)), ...INTEGER },
  {
    name: 'a remainder for an integer check',
    code: shelf(getBook(`if (index % 1 !== 0) ${FAIL} ${GUARD}`)),
    ...INTEGER,
  },
] satisfies Case[];
