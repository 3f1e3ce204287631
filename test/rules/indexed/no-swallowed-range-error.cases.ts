import { code, type Case } from '../../support/cases.js';
import { FAIL, getBook, shelf } from './shelf.js';

const GET = getBook(`if (index < 0 || index >= this.#books.length) ${FAIL}`);
const using = (body: string) => shelf(GET, `use() {\n    ${body}\n  }`);
const wrong = (name: string, source: string, fix: string): Case => ({
  name,
  code: source,
  findings: [{ messageId: 'swallowed', fixes: [fix] }],
});

export default [
  wrong(
    'an empty catch',
    using('try {\n      this.getBook(1);\n      this.getBook(2);\n    } catch {}'),
    'use() {\n    this.getBook(1);\n    this.getBook(2);\n  }',
  ),
  wrong('a finally stays', using('try { this.getBook(1); } catch (e) {} finally { this.use(); }'), '(1); } finally {'),
  wrong(
    'names keep their scope',
    using('try { const b = this.getBook(1); } catch {}'),
    '{ const b = this.getBook(1); }',
  ),
  wrong(
    'a callback that runs at once',
    using('try { [1].forEach((i) => this.getBook(i)); } catch {}'),
    '\n    [1].forEach',
  ),
  wrong(
    'a caller outside the class',
    `${shelf(GET)}try { new Shelf().getBook(3); } catch {}\n`,
    '\nnew Shelf().getBook(3);\n',
  ),
  wrong(
    'an interface that documents the error',
    code`
      interface Rows {
        /** @throws {RangeError} outside the list. */
        getRow(index: number): string;
      }
      export function peek(rows: Rows) {
        try { rows.getRow(0); } catch {}
      }
    `,
    '  rows.getRow(0);\n}',
  ),
  {
    name: 'an imported class',
    files: { 'shelf.ts': shelf(GET) },
    code: "import { Shelf } from './shelf.js';\ntry { new Shelf().getBook(3); } catch {}\n",
    findings: [{ messageId: 'swallowed', at: 'catch {}' }],
  },

  { name: 'a comment that says why', code: using('try { this.getBook(1); } catch { /* may be gone */ }') },
  { name: 'a catch that acts', code: using("try { this.getBook(1); } catch { console.log('gone'); }") },
  { name: 'another call', code: using("try { JSON.parse('x'); } catch {}") },
  { name: 'an accessor that does not throw', code: shelf(getBook(''), 'use() { try { this.getBook(1); } catch {} }') },
  { name: 'a callback that runs later', code: using('try { setTimeout(() => this.getBook(1)); } catch {}') },
  { name: 'an inner catch', code: using('try { try { this.getBook(1); } catch { this.use(); } } catch {}') },
] satisfies Case[];
