import type { Case } from '../../support/cases.js';

/** Without a message, the code is sound. */
const script = (name: string, members: string, messageId?: string, fix = ''): Case => ({
  name,
  file: 'case.js',
  code: `export class Shelf {\n  books = [];\n  ${members}\n}\n`,
  findings: messageId ? [{ messageId, fixes: [fix] }] : [],
});
const SELECT = 'select(i) { if (i < 0 || i > this.books.length) return; this.at = i; }';
const TITLE = 'title() { return this.books[this.at].title; }';
const FIND = 'const i = this.books.indexOf(book);';

export default [
  script(
    'both sides of a gap',
    'wedge(i) { if (i < 0 || i > this.books.length) throw new RangeError(); this.fit(this.books.at(i - 1)?.end, this.books.at(i)?.start); }',
  ),
  script(
    'a list that grows to fit',
    'shelve(i, book) { if (this.books.length < i) this.books.length = i + 1; this.books[i] = book; }',
  ),
  script(
    'the entry before one that the guard fits',
    'join(mark) { const i = mark.at; if (i >= 0 && i < this.books.length) this.books[i - 1].tie(this.books[i]); }',
  ),
  script(
    'a loop that runs on for a longer list',
    'space() { for (let i = 0; i <= this.books.length; i++) this.edges[i].left += gapAfter(this.books[i]); }',
  ),
  script(
    'undefined where the guard gives null',
    'get(i) { if (i >= 0 && i <= this.books.length) return this.books[i]; return null; }',
    'pastEnd',
    'i < this.books.length',
  ),
  script(
    'an index that is used from a field',
    'select(i) { if (i > this.books.length) return; this.at = i; this.books[this.at].open(); }',
    'pastEnd',
    'i >= this.books.length',
  ),
  script('an index that is kept for another method', `${SELECT} ${TITLE}`, 'pastEnd', 'i >= this.books.length'),
  script(
    'a cursor that may stand at the end',
    `${SELECT} ${TITLE} get done() { return this.at >= this.books.length; }`,
  ),
  script('a kept index whose entry may be missing', `${SELECT} title() { return this.books[this.at]?.title; }`),
  script(
    'a cursor that moves on after the test',
    'next() { if (this.at < this.books.length) { this.at++; this.books[this.at].open(); } }',
    'pastEnd',
    'this.at < this.books.length - 1',
  ),
  script(
    'a cursor that moves on after the access',
    'next() { if (this.at < this.books.length) { this.books[this.at].open(); this.at++; } }',
  ),
  script(
    'a clamp that is out of sight',
    'open(i) { this.books[clamp(i, 0, this.books.length)].open(); }',
    'pastEnd',
    'clamp(i, 0, this.books.length - 1)',
  ),
  script('a clamp for an insert', 'put(i, book) { this.books.splice(clamp(i, 0, this.books.length), 0, book); }'),
  script(
    'the size that a list was made with',
    'constructor(rows) { this.rows = rows; this.cells = Array.from({ length: rows }, () => []); } cell(r, c) { if (r > this.rows) throw 0; return this.cells[r][c]; }',
    'pastEnd',
    'r >= this.rows',
  ),
  script(
    'a list that was made one longer',
    'constructor(rows) { this.rows = rows; this.lines = new Array(rows + 1); } line(r) { if (r > this.rows) throw 0; return this.lines[r].y; }',
  ),
  script(
    'two lists that are each measured on their own',
    'constructor(lamps) { this.lamps = lamps; } lampCount() { return this.lamps.length; } book(i) { if (i >= this.books.length) throw 0; return this.books[i]; } lamp(i) { if (i >= this.books.length) throw 0; return this.lamps[i]; }',
    'wrongList',
    'i >= this.lamps.length',
  ),
  script(
    'a list that grows beside one that does not',
    "#lamps = ['left', 'right']; add(book) { this.books.push(book); } lamp(i) { if (i >= this.books.length) throw 0; return this.#lamps[i]; }",
    'wrongList',
    'i >= this.#lamps.length',
  ),
  script(
    'a test that never holds, with no access',
    'goTo(i) { if (i < 0 && i >= this.count) throw 0; this.show(i); }',
    'checksNothing',
    'i < 0 || i >= this.count',
  ),
  script(
    'a test that always holds, with no access',
    'has(i) { return 0 <= i || i < this.books.length; }',
    'checksNothing',
    '0 <= i && i <',
  ),
  script(
    'a range of constants',
    'mark(i, book) { this.books[i] = book; if (i < 0 || i > 31) return; this.mask |= 1 << i; }',
  ),
  script(
    'a search that loses the first entry',
    `removeBook(book) { ${FIND} if (i > 0) this.books.splice(i, 1); }`,
    'losesFirst',
    'if (i >= 0)',
  ),
  script(
    'a search that is tested for truth',
    `lend(book) { ${FIND} if (i) this.books.splice(i, 1); }`,
    'losesFirst',
    'if (i >= 0)',
  ),
  script(
    'moving to the front',
    `touch(book) { ${FIND} if (i > 0) { this.books.splice(i, 1); this.books.unshift(book); } }`,
  ),
  script(
    "a listener's remover, which has a rule of its own",
    'removeListener(listener) { const i = this.listeners.indexOf(listener); if (i > 0) this.listeners.splice(i, 1); }',
  ),
  script('a bound that may be negative', 'isSlow(speed) { return speed < 0 && speed > this.stepSize; }'),
] satisfies Case[];
