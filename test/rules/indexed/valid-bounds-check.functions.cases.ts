import type { Case } from '../../support/cases.js';

const script = (name: string, source: string, messageId?: string, fix?: string): Case => ({
  name,
  file: 'case.js',
  code: source,
  findings: messageId ? [{ messageId, fixes: [fix!] }] : [],
});
const plain = (body: string) => `export function titleOf(books, index) { ${body} }`;

export default [
  script(
    'a plain function',
    plain('if (index > books.length) return; return books[index].title;'),
    'pastEnd',
    'index >= books.length',
  ),
  script(
    'an offset in the access',
    plain('if (index >= books.length) return; return books[index + 1].title;'),
    'pastEnd',
    'books.length - 1',
  ),
  script(
    'an offset in the guard',
    plain('if (index - 1 > books.length) return; return books[index - 1].title;'),
    'pastEnd',
    'index - 1 >= books.length',
  ),
  script(
    'an offset below',
    plain('if (index < 0 || index > books.length) return; return books[index - 1].title;'),
    'beforeStart',
    'index <= 0',
  ),
  script(
    'a loop that looks ahead',
    plain('for (let i = 0; i < books.length; i++) link(books[i], books[i + 1].title);'),
    'pastEnd',
    'books.length - 1',
  ),
  script(
    'a constant test',
    plain('if (index < 0 && index >= books.length) throw new RangeError();'),
    'checksNothing',
    '0 || index',
  ),
  script(
    'a lost first entry',
    'export function drop(books, book) { const at = books.indexOf(book); if (at) books.splice(at, 1); }',
    'losesFirst',
    'at >= 0',
  ),
  script(
    'a prototype',
    'function Shelf() {}\nShelf.prototype.titleAt = function (i) { if (i <= this.books.length) return this.books[i].title; };',
    'pastEnd',
    'i < this',
  ),
  script(
    'a literal',
    'export const shelf = { books: [], titleAt(i) { return i > this.books.length ? "" : this.books[i].title; } };',
    'pastEnd',
    'i >= this',
  ),
  script(
    'an insert that hands over to the setter',
    'export class Shelf { books = []; addAt(book, index) { if (index < 0 || index > this.books.length) return; this.#put(book, index); } #put(book, index) { drop(this.books[index]); this.books[index] = book; } }',
  ),
  script('a right offset', plain('if (index + 1 >= books.length) return; return books[index + 1].title;')),
  script('a position from 1', plain('if (index < 1 || index > books.length) return; return books[index - 1].title;')),
  script(
    'a look ahead that is tested',
    plain('for (let i = 0; i < books.length; i++) if (books[i + 1]) link(books[i + 1].title);'),
  ),
  script(
    'a write that appends',
    'export function shelve(books, index, book) { if (index > books.length) return; books[index] = book; }',
  ),
  script(
    'a setter that appends',
    'export class Shelf { books = []; setBook(index, book) { if (index < 0 || index > this.books.length) throw new RangeError(); this.books[index] = book; } }',
  ),
  script(
    'a write that replaces what it has read',
    'export function swap(books, index, book) { if (index > books.length) return; books[index].close(); books[index] = book; }',
    'pastEnd',
    'index >= books.length',
  ),
] satisfies Case[];
