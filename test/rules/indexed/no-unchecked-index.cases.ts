import type { Case } from '../../support/cases.js';

const script = (name: string, source: string, messageId?: string, ...fixes: string[]): Case => ({
  name,
  file: 'case.js',
  code: source,
  findings: messageId ? [{ messageId, fixes }] : [],
});
const route = (body: string, method = 'drop(stop)') =>
  `export class Route {\n  stops = [];\n  ${method} {\n    ${body}\n  }\n}\n`;
const REMOVE = 'this.stops.splice(this.stops.indexOf(stop), 1);';
const FIND = 'const at = this.stops.indexOf(stop);';

export default [
  script('a search in the call', route(REMOVE), 'notFound', 'if (index !== -1) this.stops.splice(index, 1);'),
  script('a search in a constant', route(`${FIND} this.stops.splice(at, 1);`), 'notFound', 'if (at !== -1) this.stops'),
  script(
    'a test of something else',
    route(`if (!stop || this.locked) return;\n    ${REMOVE}`),
    'notFound',
    'index !== -1',
  ),
  script('a replacement', route(`${FIND} this.stops.splice(at, 1, next);`, 'swap(stop, next)'), 'notFound'),
  script(
    'a plain function',
    'export function drop(stops, id) { stops.splice(stops.findIndex((stop) => stop.id === id), 1); }',
    'notFound',
    'index !== -1',
  ),
  script(
    'a prototype',
    `function Route() {}\nRoute.prototype.drop = function (stop) { ${REMOVE} };`,
    'notFound',
    'index !== -1',
  ),
  script('a literal', `export const route = { stops: [], drop(stop) { ${REMOVE} } };`, 'notFound', 'index !== -1'),
  script('a test of the index', route(`${FIND} if (at < 0) return; this.stops.splice(at, 1);`)),
  script('a test of the list', route(`if (this.stops.includes(stop)) ${REMOVE}`)),
  script('a test of a look-up', route(`const known = this.byId[stop]; if (!known) return; ${REMOVE}`)),
  script(
    'an entry that is used first',
    route(`${FIND} const found = this.stops[at]; found.close(); this.stops.splice(at, 1);`),
  ),
  script('a private method', route(REMOVE, '#drop(stop)')),
  script('an entry of the list itself', route(`const stop = this.stops.find(isClosed); ${REMOVE}`, 'tidy()')),
  script('a listener, which valid-listener-list reports', route(REMOVE, 'removeStopListener(stop)')),

  script(
    'half of a guard',
    route('if (to < 0 || from >= this.stops.length) return; this.stops[to].mark(from);', 'mark(from, to)'),
    'otherVariable',
    'to >= this.stops.length',
  ),
  script(
    'a whole guard',
    'export function cell(cells, row, column) { if (row >= cells.length) return; return cells[column]; }',
    'otherVariable',
    'column >= cells.length',
  ),
  script(
    "an outer loop's counter",
    'export function sum(rows, cells) { for (let i = 0; i < rows.length; i++) for (let j = 0; i < cells.length; j++) add(cells[j]); }',
    'otherVariable',
    'j < cells.length',
  ),
  script(
    'a guard for each',
    route(
      'if (from >= this.stops.length || to >= this.stops.length) return; this.stops[to] = this.stops[from];',
      'copy(from, to)',
    ),
  ),
  script(
    'an index that is made from the other',
    route(
      'if (at >= this.stops.length) return; const before = Math.max(at - 1, 0); return this.stops[before];',
      'before(at)',
    ),
  ),
  script(
    'a guard that has its own use',
    route('if (from >= this.stops.length) return; this.stops[to] = this.stops[from];', 'copy(from, to)'),
  ),
] satisfies Case[];
