import type { Case } from '../../support/cases.js';

const script = (name: string, source: string, messageId?: string, ...fixes: string[]): Case => ({
  name,
  file: 'case.js',
  code: source,
  findings: messageId ? [{ messageId, fixes }] : [],
});
const atlas = (body: string, more = '') =>
  `export class Atlas {\n  #map = null;\n  get map() { ${body} }\n  ${more}\n}\n`;
const summed = (test: string, flag: boolean) =>
  `export class Bill {\n  dirty = true;\n  getSum() { if (${test}) { this.sum = add(this.items); this.dirty = ${flag}; } return this.sum; }\n}\n`;

export default [
  script(
    'a cache that is filled when full',
    atlas('if (this.#map) this.#map = load(); return this.#map;'),
    'invertedTest',
    'if (!this.#map)',
  ),
  script(
    'a return when it is empty',
    atlas('if (!this.#map) return this.#map; this.#map = load(); return this.#map;'),
    'invertedTest',
    'if (this.#map) return',
  ),
  script(
    'a local copy of a static cache',
    'export class Atlas { static _map; static get map() { let map = Atlas._map; if (map !== undefined) { map = Atlas._map = load(); } return map; } }',
    'invertedTest',
    'map === undefined',
  ),
  script(
    "a module's variable",
    'let map;\nexport function sharedMap() { if (map != null) map = load(); return map; }',
    'invertedTest',
    'map == null',
  ),
  script(
    'a prototype',
    "function Atlas() {}\nAtlas.prototype.getMap = function () { if (typeof this.map_ !== 'undefined') this.map_ = load(); return this.map_; };",
    'invertedTest',
    "=== 'undefined'",
  ),
  script('a flag that is tested the wrong way', summed('!this.dirty', false), 'idleFlag'),
  script('a flag that is never cleared', summed('this.dirty', true), 'idleFlag'),
  script('a flag that is cleared', summed('this.dirty', false)),
  script('a cache that is filled when empty', atlas('if (!this.#map) this.#map = load(); return this.#map;')),
  script(
    'a value that is renewed once it is there',
    atlas('if (this.#map) this.#map = load(); return this.#map;', 'open() { this.#map = load(); }'),
  ),
  script(
    'a value that is made from the old one',
    'export class Atlas { getMap() { if (this.map) this.map = this.map.latest(); return this.map; } }',
  ),
] satisfies Case[];
