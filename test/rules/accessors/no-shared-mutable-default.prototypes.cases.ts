import type { Case } from '../../support/cases.js';

const script = (name: string, source: string, at?: string, ...fixes: string[]): Case => ({
  name,
  file: 'case.js',
  code: source,
  findings: at ? [{ messageId: 'onPrototype', at, fixes }] : [],
});
const ADD = 'Bin.prototype.add = function (item) { this.items.push(item); };';
const bin = (constructor: string, more = ADD) =>
  `function Bin() {\n  ${constructor}\n}\nBin.prototype.items = [];\n${more}\n`;

export default [
  script('a list on a prototype', bin('this.open = false;'), '[]', '{\n  this.items = [];\n  this.open'),
  script(
    'a constructor in a namespace, and an alias of this',
    "app.Bin = function () {\n  'use strict';\n};\napp.Bin.prototype.seen = {};\napp.Bin.prototype.watcher = function () { var bin = this; return function (id) { bin.seen[id] = bin; }; };",
    '{}',
    "'use strict';\n  this.seen = {};",
  ),
  script(
    'a literal for a prototype',
    'function Bin() {}\nBin.prototype = { sizes: [1], add(size) { this.sizes.push(size); } };',
    '[1]',
  ),
  script(
    "a class's prototype",
    'class Bin { add(item) { this.items.add(item); } }\nBin.prototype.items = new Set();',
    'new Set()',
  ),
  script(
    'a subclass that a library makes',
    'export const Bin = Backbone.View.extend({ items: [], add(item) { this.items.push(item); } });',
    '[]',
  ),
  script(
    'a list that is only replaced later',
    bin('this.open = false;', `${ADD}\nBin.prototype.empty = function () { this.items = []; };`),
    '[]',
    'Bin() {\n  this.items = [];',
  ),
  script('a list of its own', bin('this.items = [];')),
  script(
    'one from a method that the constructor calls',
    bin('this.empty();', `${ADD}\nBin.prototype.empty = function () { this.items = []; };`),
  ),
  script(
    'one from a hook that a base may call',
    bin('Base.call(this);', `${ADD}\nBin.prototype.start = function () { this.items = []; };`),
  ),
  script(
    'a copy before the change',
    bin('', 'Bin.prototype.add = function (item) { this.items = this.items.slice(); this.items.push(item); };'),
  ),
  script(
    'a list that is only read',
    bin('', 'Bin.prototype.has = function (item) { return this.items.includes(item); };'),
  ),
  script(
    'options that a base may merge',
    'class Bin extends Base { grow() { this.options.size++; } }\nBin.prototype.options = { size: 1 };',
  ),
  script('an object of which there is one', 'export const bin = { items: [], add(item) { this.items.push(item); } };'),
] satisfies Case[];
