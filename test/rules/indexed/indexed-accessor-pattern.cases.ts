import { code, type Case } from '../../support/cases.js';
import { FAIL, getBook, shelf } from './shelf.js';

const GUARD = `if (index < 0 || index >= this.#books.length) ${FAIL}`;
const ALL = 'getBooks(): string[] { return [...this.#books]; }';
const SET = 'setBook(index: number, book: string) { this.#books[index] = book; }';

export default [
  {
    name: 'no array getter, said once',
    code: shelf(getBook(''), SET),
    findings: [
      {
        messageId: 'noArrayAccessor',
        at: 'getBook',
        fixes: ['  getBooks(): string[] {\n    return [...this.#books];\n  }'],
      },
    ],
  },
  {
    name: 'no array getter in JavaScript',
    file: 'case.js',
    code: 'export class Tree {\n  _kids = [];\n  getChildAt(index) { return this._kids[index]; }\n}\n',
    findings: [{ messageId: 'noArrayAccessor', fixes: ['getChildren() {\n    return [...this._kids];'] }],
  },
  {
    name: 'element types that disagree',
    code: shelf(ALL, 'getBook(index: number): number { return Number(this.#books[index]); }'),
    findings: [{ messageId: 'typesDisagree', message: 'getBook() are number, but those of getBooks() are string' }],
  },
  {
    name: 'element types that disagree in an interface',
    code: code`
      export interface Row {
        getCell(index: number): string;
        setCell(index: number, cell: boolean): void;
      }
    `,
    findings: [{ messageId: 'typesDisagree', at: 'setCell' }],
  },
  {
    name: 'a range error from a helper',
    code: shelf(ALL, getBook('this.#check(index);'), `#check(index: number) { ${GUARD} }`),
    findings: [
      { messageId: 'undocumentedError', fixes: ['/** @throws {RangeError} If `index` is out of range. */\n  getBook'] },
    ],
  },
  {
    name: 'a subclass of RangeError',
    code: `class NoBook extends RangeError {}\n${shelf(ALL, getBook('if (index < 0) throw new NoBook();'))}`,
    findings: [{ messageId: 'undocumentedError', fixes: ['@throws {NoBook}'] }],
  },
  {
    name: 'a range error with no list behind it',
    code: "export class Point {\n  x = 0;\n  getAxis(index: number) { if (index === 0) return this.x; throw new RangeError('axis'); }\n}\n",
    findings: [{ messageId: 'undocumentedError' }],
  },
  {
    name: 'an inherited array getter of another type',
    files: { 'base.ts': 'export class Base { getRows(): string[] { return []; } }' },
    code: "import { Base } from './base.js';\nexport class Table extends Base {\n  getRow(index: number): number { return index; }\n}\n",
    findings: [{ messageId: 'typesDisagree' }],
  },

  ...Object.entries({
    'the whole pattern': [ALL, '/** @throws {RangeError} outside the list. */', getBook(GUARD), SET],
    'a native array getter': ['get books(): readonly string[] { return this.#books; }', getBook('')],
    'the array under another name': ['toArray() { return Array.from(this.#books); }', getBook('')],
    'an iterator': ['*[Symbol.iterator]() { yield* this.#books; }', getBook('')],
    'a part of an element': ['getWidth(index: number) { return this.#books[index]!.length; }'],
    'an optional element': [ALL, 'getBook(index: number): string | undefined { return this.#books[index]; }'],
    'a wider setter': [ALL, 'setBook(index: number, book: string | number) { this.#books[index] = String(book); }'],
    'a range error for the value': [
      ALL,
      `setBook(index: number, book: string) { if (!book) ${FAIL} this.#books[index] = book; }`,
    ],
    'inherited documentation': [ALL, '/** @inheritDoc */', getBook(GUARD)],
  }).map(([name, members]) => ({ name, code: shelf(...members) })),
  { name: 'a base that is out of sight', code: shelf(getBook('')).replace('Shelf', 'Shelf extends Furniture') },
  {
    name: 'something indexed that may be a string',
    file: 'case.js',
    code: 'class Line { constructor(content) { this._content = content; } getLetter(index) { return this._content[index]; } }',
  },
] satisfies Case[];
