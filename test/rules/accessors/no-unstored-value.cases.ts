import type { Case } from '../../support/cases.js';

const script = (name: string, source: string, messageId?: string, ...fixes: string[]): Case => ({
  name,
  file: 'case.js',
  code: source,
  findings: messageId ? [{ messageId, fixes }] : [],
});
const atlas = (body: string, more = '') =>
  `export class Atlas {\n  #map;\n  get map() {\n    ${body}\n  }\n  ${more}\n}\n`;
const player = (body: string) => `export class Player {\n  muted = false;\n  setMuted(muted) { ${body} }\n}\n`;
const SMALL =
  'if (!this.#map) { const small = new SmallMap(); if (small.fits) { STORE return small; } this.#map = new Map(); } return this.#map;';

export default [
  script(
    'a value that is returned and not stored',
    atlas('if (!this.#map) return new Map(); return this.#map;'),
    'neverStored',
    'return (this.#map = new Map());',
  ),
  script(
    'a default that is never stored',
    atlas('return this.#map ?? new Map();'),
    'neverStored',
    '?? (this.#map = new Map())',
  ),
  script(
    'a value that is dropped',
    atlas('if (!this.#map) this.load(); return this.#map;', 'load() { return new Map(); }'),
    'neverStored',
  ),
  script(
    "a module's variable",
    'let map;\nexport function getMap() { if (map) return map; return new Map(); }',
    'neverStored',
    '(map = new Map())',
  ),
  script('one path that skips the store', atlas(SMALL.replace('STORE', '')), 'notStoredHere', 'this.#map = small;'),
  script('a store on every path', atlas(SMALL.replace('STORE', 'this.#map = small;'))),
  script(
    'a store in a helper',
    atlas('if (!this.#map) this.load(); return this.#map;', 'load() { this.#map = new Map(); }'),
  ),
  script(
    'a value that is kept only once it is final',
    atlas('if (!this.#map) { const map = load(); if (map.isDraft) return map; this.#map = map; } return this.#map;'),
  ),
  script(
    'a stand-in',
    atlas('if (!this.#map) { if (!this.isOpen) return new Map(); this.#map = load(); } return this.#map;'),
  ),
  script('an override that others may set', 'export class Atlas { map; getMap() { return this.map ?? new Map(); } }'),
  script(
    'a part of the props',
    'export class Atlas { getMap() { const { map } = this.props; if (map) return map; return new Map(); } }',
  ),
  {
    name: 'a typed cache',
    code: 'export class Atlas { private made?: Date; getMade(): Date { if (this.made) return this.made; return new Date(); } }',
    findings: [{ messageId: 'neverStored', fixes: ['(this.made = new Date())'] }],
  },

  script(
    'a constant on the branch that hands the value on',
    player(
      'if (muted === this.muted) return; if (this.sink) { this.sink.mute(muted); this.muted = true; } else if (muted) { this.muted = true; } else { this.muted = false; }',
    ),
    'constant',
    'mute(muted); this.muted = muted;',
  ),
  script(
    'the same constant on both branches',
    player('if (muted) { this.muted = true; } else { this.muted = true; }'),
    'constant',
    'else { this.muted = muted;',
  ),
  script(
    'a field of another name, which the setter compares with its value',
    'export class Player { setMute(mute) { if (mute === this.isMuted) return; if (this.sink) { this.sink.mute(mute); this.isMuted = true; } } }',
    'constant',
    'this.isMuted = mute;',
  ),
  script(
    'a constant in a literal',
    'export const player = { set volume(volume) { if (this.gain) { this.gain.value = volume; this._volume = 1; } else { this._volume = volume; } } };',
    'constant',
    'value = volume; this._volume = volume;',
  ),
  script(
    'a constant that the value chooses',
    player(
      "const on = muted === 'yes'; if (on) { this.sink.mute(muted); this.muted = true; } else { this.muted = false; }",
    ),
  ),
  script(
    'a value that is refused',
    player('if (!this.sink) { console.warn(muted); this.muted = false; return; } this.muted = muted;'),
  ),
  script(
    'a constant on the way',
    player('if (this.sink) { this.muted = false; this.sink.mute(muted); } this.muted = muted;'),
  ),

  script(
    'a twin on a prototype',
    'function Lamp() { this.colour_ = 0; }\nLamp.prototype.getColour = function () { return this.colour_; };\nLamp.prototype.setColour = function (colour) { this._colour = colour; };',
    'twin',
    'this.colour_ = colour',
  ),
  script(
    'a twin that a method reads',
    'export class Lamp { _visible = true; setVisible(visible) { this._visibile = visible; } draw() { if (this._visible) paint(); } }',
    'twin',
    'this._visible = visible',
  ),
  script(
    'a twin in a descriptor',
    "function Lamp() {}\nObject.defineProperty(Lamp.prototype, 'hue', { get: function () { return this._hue; }, set: function (value) { this.__hue = value; } });",
    'twin',
    'this._hue = value',
  ),
  script(
    'a twin that no-wrong-backing-field proves',
    'export class Lamp { _hue = 0; get hue() { return this._hue; } set hue(hue) { this.hue_ = hue; } }',
  ),
  script(
    'a pending value',
    'export const lamp = { setHue(hue) { this._hue = hue; }, getHue() { return this.hue; }, apply() { this.hue = this._hue; } };',
  ),
  script(
    'a numbered field',
    'export const lamp = { setColours(colours) { this.colours = colours; }, draw() { paint(this._colours1); } };',
  ),
  script(
    'a plural',
    'export const lamp = { setColour(colour) { this.colour = colour; }, count() { return this.colours.length; } };',
  ),
] satisfies Case[];
