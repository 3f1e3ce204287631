import { code, type Case } from '../../support/cases.js';
import { FAIL, getBook, shelf } from './shelf.js';

const LENGTH = 'this.#books.length';
const refusing = (test: string, ...others: string[]) => shelf(getBook(`if (${test}) ${FAIL}`), ...others);
const wrong = (name: string, source: string, messageId: string, fix?: string, file?: string): Case => ({
  name,
  code: source,
  file,
  findings: [{ messageId, fixes: fix === undefined ? [] : [fix] }],
});
const sound = (name: string, source: string, file?: string): Case => ({ name, code: source, file });
const script = (...members: string[]) => `export class Shelf {\n  books = [];\n  ${members.join('\n  ')}\n}\n`;

export default [
  {
    name: 'one past the end',
    code: refusing(`index < 0 || index > ${LENGTH}`),
    findings: [
      {
        messageId: 'pastEnd',
        at: `index > ${LENGTH}`,
        message: 'lets index go one past the end of this.#books, so `this.#books[index]` is undefined',
        fixes: [`index >= ${LENGTH})`],
      },
    ],
  },
  wrong('operands the other way round', refusing(`${LENGTH} < index`), 'pastEnd', `${LENGTH} <= index`),
  wrong('negation', refusing(`!(index >= 0 && index <= ${LENGTH})`), 'pastEnd', `index < ${LENGTH})`),
  wrong('a term too many', refusing(`index >= ${LENGTH} + 1`), 'pastEnd', `index >= ${LENGTH})`),
  wrong('a comment by the operator', refusing(`index /* > */ > ${LENGTH}`), 'pastEnd', '/* > */ >= this'),
  wrong('one below the start', refusing(`index < -1 || index >= ${LENGTH}`), 'beforeStart', 'index < 0 ||'),
  wrong('0 refused', refusing(`index <= 0 || index >= ${LENGTH}`), 'refusesFirst', 'index < 0 ||'),
  wrong('the last refused', refusing(`index < 0 || index >= ${LENGTH} - 1`), 'refusesLast', `index >= ${LENGTH})`),
  wrong('&& for ||', refusing(`index < 0 && index > ${LENGTH}`), 'constant', `index < 0 || index >= ${LENGTH}`),
  wrong('|| for &&', refusing(`!(index >= 0 || index < ${LENGTH})`), 'constant', `index >= 0 && index < ${LENGTH}`),
  wrong(
    'a local constant',
    shelf(getBook(`const { length: n } = this.#books; const bad = index > n; if (bad) ${FAIL}`)),
    'pastEnd',
    'index >= n',
  ),
  wrong(
    'a count getter',
    refusing('index > this.size', 'get size() { return this.count(); }', `count() { return ${LENGTH}; }`),
    'pastEnd',
    'index >= this.size',
  ),
  wrong(
    'a field that counts the entries',
    refusing('index > this.#count', '#count = 0;', 'add(book: string) { this.#books[this.#count++] = book; }'),
    'pastEnd',
    'index >= this.#count',
  ),
  wrong(
    'a ternary',
    shelf(`getBook(index: number): string { return index <= ${LENGTH} ? this.#books[index]! : ''; }`),
    'pastEnd',
    `index < ${LENGTH} ?`,
  ),
  wrong(
    'an assertion',
    `declare function assert(fact: boolean): void;\n${shelf(getBook(`assert(index >= 0 && index <= ${LENGTH});`))}`,
    'pastEnd',
    `index < ${LENGTH}`,
  ),
  wrong(
    'a clamp',
    shelf(getBook(`index = Math.max(0, Math.min(index, ${LENGTH}));`)),
    'pastEnd',
    `Math.min(index, ${LENGTH} - 1)`,
  ),
  wrong(
    'a predicate',
    refusing('!this.has(index)', `has(at: number) { return at >= 0 && at <= ${LENGTH}; }`),
    'pastEnd',
    `at < ${LENGTH}`,
  ),
  wrong(
    'a general helper that is given the wrong bound',
    `const within = (n: number, low: number, high: number) => n >= low && n <= high;\n${refusing(`!within(index, 0, ${LENGTH})`)}`,
    'pastEnd',
    `within(index, 0, ${LENGTH} - 1)`,
  ),
  {
    name: "an insert's check, used for a read",
    code: shelf(
      `#check(at: number) { if (at < 0 || at > ${LENGTH}) ${FAIL} }`,
      getBook('this.#check(index);'),
      'insertBook(at: number, book: string) { this.#check(at); this.#books.splice(at, 0, book); }',
    ),
    findings: [{ messageId: 'pastEnd', at: 'this.#check(index)', fixes: [] }],
  },
  wrong(
    'one wrong helper for two accessors',
    shelf(
      `#check(at: number) { if (at < 0 || at > ${LENGTH}) ${FAIL} }`,
      getBook('this.#check(index);'),
      'setBook(at: number, book: string) { this.#check(at); this.#books[at] = book; }',
    ),
    'pastEnd',
    `at >= ${LENGTH}`,
  ),
  wrong(
    'the access is in a helper',
    shelf(
      `removeBook(at: number) { if (at > ${LENGTH}) ${FAIL} this.#drop(at); }`,
      '#drop(at: number) { this.#books.splice(at, 1); }',
    ),
    'pastEnd',
    `at >= ${LENGTH}`,
  ),
  wrong(
    'an insert that cannot append',
    shelf(`insertBook(at: number) { if (at < 0 || at >= ${LENGTH}) ${FAIL} this.#books.splice(at, 0, ''); }`),
    'refusesLast',
    `at > ${LENGTH}`,
  ),
  wrong(
    'counting from one, and admitting 0',
    shelf(`page(n: number): string { if (n < 0 || n > ${LENGTH}) ${FAIL} return this.#books[n - 1]!; }`),
    'beforeStart',
    'n <= 0 ||',
  ),
  wrong(
    'a constant bound on a list of fixed length',
    code`
      const SLOTS = 8;
      export class Rack {
        readonly #slots = new Uint8Array(SLOTS);
        setSlot(index: number, value: number) {
          if (index < 0 || index > SLOTS) throw new RangeError();
          this.#slots[index] = value;
        }
      }
    `,
    'pastEnd',
    'index >= SLOTS',
  ),
  wrong(
    'a loop that runs one too far',
    script('open() { for (let i = 0; i <= this.books.length; i++) this.books[i].open(); }'),
    'pastEnd',
    'i < this.books.length',
    'case.js',
  ),
  wrong(
    'a loop that starts one too high',
    script('open() { for (let i = this.books.length; i >= 0; i--) this.books[i].open(); }'),
    'pastEnd',
    'i = this.books.length - 1;',
    'case.js',
  ),
  wrong(
    'a cursor in a field',
    script('next() { if (this.cursor > this.books.length) return null; return this.books[this.cursor++].title; }'),
    'pastEnd',
    'this.cursor >= this.books.length',
    'case.js',
  ),
  wrong(
    'a row of a grid',
    script('cell(r, c) { if (c < 0 || c > this.books[r].length) return 0; return this.books[r][c].value; }'),
    'pastEnd',
    'c >= this.books[r].length',
    'case.js',
  ),
  wrong(
    'an index that is kept although nothing is there',
    script('select(i) { if (i < -1 || i > this.books.length) return; this.book = this.books[i] ?? null; }'),
    'pastEnd',
    'i >= this.books.length',
    'case.js',
  ),
  wrong(
    'a chained comparison',
    script('get(i) { if (0 <= i < this.books.length) return this.books[i]; throw new RangeError(); }'),
    'chained',
    '0 <= i && i < this.books.length',
    'case.js',
  ),
  ...['this.books', 'this.books.size', 'this.getCount'].map((bound) =>
    wrong(
      `${bound} as a bound`,
      script(
        'getCount() { return this.books.length; }',
        `get(i) { if (i < 0 || i >= ${bound}) throw new RangeError(); return this.books[i]; }`,
      ),
      'notALength',
      'i >= this.books.length)',
      'case.js',
    ),
  ),
  wrong(
    'an error that is not thrown',
    shelf(getBook(`if (index < 0 || index >= ${LENGTH}) new RangeError('no');`)),
    'fallsThrough',
    "throw new RangeError('no')",
  ),
  wrong(
    'a warning, and then the crash',
    script("open(i) { if (i >= this.books.length) { console.warn('no'); } this.books[i].open(); }"),
    'fallsThrough',
    undefined,
    'case.js',
  ),
  wrong(
    'another list, through its count getter',
    refusing(
      'index < 0 || index >= this.getLampCount()',
      '#lamps: string[] = [];',
      'getLampCount() { return this.#lamps.length; }',
      'addLamp(lamp: string) { this.#lamps.push(lamp); }',
      'setBooks(books: string[]) { this.#books = [...books]; }',
    ),
    'wrongList',
    `index >= ${LENGTH})`,
  ),
  wrong(
    'a parallel list, off by one',
    refusing(
      'index > this.#ids.length',
      '#ids: number[] = [];',
      'add(id: number, book: string) { this.#ids.push(id); this.#books.push(book); }',
    ),
    'pastEnd',
    'index >= this.#ids.length',
  ),
  {
    name: 'an inherited count getter',
    files: {
      'base.ts':
        'export class Base { protected rows: string[] = []; getRowCount(): number { return this.rows.length; } }',
    },
    code: code`
      import { Base } from './base.js';
      export class Table extends Base {
        getRow(index: number): string {
          if (index < 0 || index > this.getRowCount()) throw new RangeError();
          return this.rows[index]!;
        }
      }
    `,
    findings: [{ messageId: 'pastEnd', fixes: ['index >= this.getRowCount()'] }],
  },
  {
    name: 'an imported constant',
    files: { 'limits.ts': 'export const NONE = -1;' },
    code: `import { NONE } from './limits.js';\n${refusing(`index < NONE || index >= ${LENGTH}`)}`,
    findings: [{ messageId: 'beforeStart', fixes: ['index <= NONE'] }],
  },
  {
    name: 'an imported check',
    files: {
      'check.ts':
        'export function checkIndex(at: number, list: unknown[]) { if (at < 0 || at > list.length) throw new RangeError(); }',
    },
    code: `import { checkIndex } from './check.js';\n${shelf(getBook('checkIndex(index, this.#books);'))}`,
    findings: [{ messageId: 'pastEnd', at: 'checkIndex(index, this.#books)', fixes: [] }],
  },

  sound('a right guard', refusing(`index < 0 || index > ${LENGTH} - 1`)),
  sound('half a guard', refusing(`index >= ${LENGTH}`)),
  sound('a bound that may be anything', refusing('index > this.limit', 'limit = 0;')),
  sound(
    'a loose guard and then a tight one',
    shelf(getBook(`if (index > ${LENGTH}) ${FAIL} if (index === ${LENGTH}) return '';`)),
  ),
  sound(
    'helpers that call each other',
    refusing(
      'this.a(index)',
      'a(n: number): boolean { return this.b(n); }',
      'b(n: number): boolean { return this.a(n); }',
    ),
  ),
  sound(
    'counting from one',
    shelf(`page(n: number): string { if (n < 1 || n > ${LENGTH}) ${FAIL} return this.#books[n - 1]!; }`),
  ),
  ...Object.entries({
    'an insert that looks at its successor':
      'put(i, b) { if (i < 0 || i > this.books.length) return; b.next = this.books[i]; this.books.splice(i, 0, b); }',
    'a setter that appends on purpose':
      'set(i, b) { if (i > this.books.length) return; if (i === this.books.length) this.grown = true; this.books[i] = b; }',
    '-1 for none':
      'select(i) { if (i < -1 || i >= this.books.length) return; this.index = i; this.book = this.books[i]; }',
    'negative indexes that wrap':
      'get(i) { const n = this.books.length; if (i < -n || i >= n) throw 0; return this.books[i < 0 ? i + n : i]; }',
    'at(), which wraps': 'get(i) { if (i < -1 || i >= this.books.length) throw 0; return this.books.at(i); }',
    'a test of the value':
      "get(i) { if (i > this.books.length) throw 0; const b = this.books[i]; if (!b) { log('no'); return null; } return b.title; }",
    'a miss that gives what the guard gives':
      'get(i) { if (i < 0 || i > this.books.length) return; return this.books[i]; }',
    'the same default on both paths':
      'get(i, other) { if (i > this.books.length) return other; return this.books[i] ?? other; }',
    'a removal that finds nothing':
      'remove(i) { if (i < 0 || i > this.books.length) return; this.books.splice(i, 1); }',
    'a cut from the end': 'cut(i, n) { if (i < 0 || i > this.books.length) throw 0; this.books.splice(i, n); }',
    'moving down':
      'moveDown(i) { if (i < 0 || i >= this.books.length - 1) return; this.books.splice(i + 1, 0, ...this.books.splice(i, 1)); }',
    'a gap between neighbours':
      'get(i) { if (i < 0 || i >= this.books.length - 1) throw 0; return this.books[i + 1] - this.books[i]; }',
    'a successor that may not be there':
      'after(i) { if (i < 0 || i >= this.books.length) throw 0; return this.books[i + 1]; }',
    'a first entry that stays, with its own error':
      'remove(i) { if (i < 0 || i >= this.books.length) throw 0; if (i < 1) throw 1; this.books.splice(i, 1); }',
    'a list that grows first':
      'get(i) { if (i > this.books.length) throw 0; this.grow(); return this.books[i].title; } grow() { this.books.push({}); }',
    'a loop that runs on to a sentinel':
      'scan() { for (let i = 0; i <= this.books.length; i++) { const b = this.books[i]; if (b === undefined) flush(); else use(b.id); } }',
    'a loop that shifts entries up':
      'shift() { for (let i = this.books.length; i > 0; i--) this.books[i] = this.books[i - 1]; }',
    'a loop from one': 'sum() { for (let i = 1; i <= this.books.length; i++) this.books[i - 1].open(); }',
    'one more fence post than books':
      'posts = [0]; add(b) { this.books.push(b); this.posts.push(b.end); } post(i) { if (i > this.books.length) throw 0; return this.posts[i]; }',
    'a cache beside the list':
      'views = []; add(b) { this.books.push(b); } view(i) { if (i >= this.books.length) throw 0; return (this.views[i] ??= {}); }',
    'a list that is made from the other':
      'add(b) { this.books.push(b); } index() { this.ids = this.books.map(idOf); } id(i) { if (i >= this.books.length) throw 0; return this.ids[i]; }',
  }).map(([name, members]) => sound(name, script(members), 'case.js')),
] satisfies Case[];
