import type { Case } from '../../support/cases.js';

const GETTER = 'get area() { return this.side ** 2; }';
const tile = (members = '') => `class Tile {\n  side = 1;\n  ${GETTER}\n  ${members}\n}\n`;
const script = (name: string, source: string, at?: string, messageId = 'written'): Case => ({
  name,
  file: 'case.js',
  code: source,
  findings: at ? [{ messageId, at }] : [],
});
const prototype = (descriptor: string) =>
  `function Tile() {}\nObject.defineProperties(Tile.prototype, { area: { ${descriptor} } });\nTile.prototype.clear = function () { this.area = 0; };`;

export default [
  script('an own getter', tile('clear() { this.area = 0; }'), 'this.area'),
  script('an inherited getter', `${tile()}class Slab extends Tile { grow() { this.area++; } }`, 'this.area'),
  script(
    'an alias of this',
    tile('clear() { const self = this; setTimeout(function () { self.area = 0; }); }'),
    'self.area',
  ),
  script('an instance', `${tile()}const tile = new Tile();\ntile.area = 4;`, 'tile.area'),
  script('a static getter', 'class Tile { static get unit() { return 1; } }\nTile.unit = 2;', 'Tile.unit'),
  script('an object literal', `export const tile = { side: 1, ${GETTER}, clear() { this.area = 0; } };`, 'this.area'),
  script('a descriptor', prototype('get: function () { return 1; }'), 'this.area'),
  script(
    "a base's constructor",
    `class Shape { constructor() { this.area = 0; } }\nclass Tile extends Shape { ${GETTER} }`,
    'area',
    'writtenByBase',
  ),
  script('a descriptor with a setter', prototype('get: function () { return 1; }, set: function (area) {}')),
  script('a setter', tile('set area(area) { this.side = area ** 0.5; }\n  clear() { this.area = 0; }')),
  script(
    'a setter in a subclass',
    `${tile('clear() { this.area = 0; }')}class Slab extends Tile { ${GETTER} set area(area) {} }`,
  ),
  script('a field over the getter', `${tile()}class Slab extends Tile { area = 1; clear() { this.area = 0; } }`),
  script(
    'a getter for subclasses to replace',
    'class Tile { get area() { throw new Error(); } clear() { this.area = 0; } }',
  ),
  script(
    'a property that is defined anew',
    tile("fix() { Object.defineProperty(this, 'area', { writable: true }); this.area = 1; }"),
  ),
  script('a write that may fail', tile('clear() { try { this.area = 0; } catch {} }')),
  script('a default', tile('clear() { this.area ??= 0; }')),
  script("another function's this", tile('maker() { return function () { this.area = 0; }; }')),
  script('another object', tile('copyTo(other) { other.area = this.area; }')),
  script(
    'a hidden setter, which no-half-override reports',
    `class Shape { get area() { return this._area; } set area(area) { this._area = area; } }\nclass Tile extends Shape { ${GETTER} clear() { this.area = 0; } }`,
  ),
  {
    name: 'a getter in another file',
    files: { 'tile.ts': `export ${tile()}` },
    code: "import { Tile } from './tile.js';\nexport class Slab extends Tile { clear() { this.area = 0; } }",
    findings: [{ messageId: 'written', message: "'area' has a getter in Tile" }],
  },
] satisfies Case[];
