import { code, type Case } from '../../support/cases.js';

/** A class with a sound `width`, and these members after it. */
const crate = (members: string) => code`
  class Crate {
    private _width = 0;
    private _height = 0;
    get width() { return this._width; }
    set width(value: number) { if (value === this._width) return; this._width = value; }
    ${members}
  }
`;

export default [
  {
    name: "a getter on its neighbour's field",
    code: crate('get height() { return this._width; }'),
    findings: [
      {
        messageId: 'wrongRead',
        at: 'this._width',
        message: "get height returns '_width', which belongs to 'width', so it never shows 'height'. Return '_height'.",
        fixes: ['get height() { return this._height; }'],
      },
    ],
  },
  {
    name: 'a pasted setter, with its guard',
    code: crate('setHeight(value: number) { if (value !== this._width) this._width = Math.abs(value); }'),
    findings: [{ messageId: 'wrongWrite', fixes: ['if (value !== this._height) this._height = Math.abs(value);'] }],
  },
  {
    name: 'a pair that was pasted whole',
    code: crate('get height() { return this._width; } set height(value) { this._width = value; }'),
    findings: [{ messageId: 'wrongRead' }, { messageId: 'wrongWrite' }],
  },
  {
    name: 'a value that goes through a local constant',
    code: crate('setHeight(value: number) { const whole = Math.round(value); this._width = whole; }'),
    findings: [{ messageId: 'wrongWrite' }],
  },
  {
    name: 'only the guard was left unchanged',
    code: crate('set height(value: number) { if (value === this._width) return; this._height = value; }'),
    findings: [{ messageId: 'wrongGuard', fixes: ['if (value === this._height) return; this._height'] }],
  },
  {
    name: 'two properties that must differ',
    code: code`
      class Duel {
        #home = ''; #away = '';
        set home(team: string) { if (team === this.#away) return; this.#home = team; }
        set away(team: string) { if (team === this.#home) return; this.#away = team; }
      }
    `,
  },
  {
    name: 'a copy of the wrong list',
    code: code`
      class Mail {
        #to: string[] = []; #cc: string[] = [];
        getTo() { return [...this.#to]; }
        getCc() { return this.#to.slice(); }
      }
    `,
    findings: [{ messageId: 'wrongRead', fixes: ['this.#cc.slice()'] }],
  },
  {
    name: 'booleans, with and without the prefix in the field',
    code: code`
      class Door {
        #isOpen = false; #locked = false;
        isOpen() { return this.#isOpen; }
        isLocked() { return this.#isOpen; }
      }
    `,
    findings: [{ messageId: 'wrongRead', fixes: ['return this.#locked'] }],
  },
  {
    name: 'static accessors, by this and by the name of the class',
    file: 'case.js',
    code: code`
      class Flags {
        static _fog = true; static _rain = true;
        static get fog() { return Flags._fog; }
        static get rain() { return this._fog; }
        static set rain(on) { Flags._rain = on; }
      }
    `,
    findings: [{ messageId: 'wrongRead', fixes: ['return this._rain'] }],
  },
  {
    name: 'variables of the module as backing fields',
    file: 'case.js',
    code: code`
      let host = '', port = '';
      class Server {
        static get host() { return host; }
        static get port() { return host; }
        static set port(value) { port = value; }
      }
    `,
    findings: [{ messageId: 'wrongRead', fixes: ['get port() { return port; }'] }],
  },
  {
    name: 'the original goes to the wrong field, and the converted copy to the right one',
    file: 'case.js',
    code: code`
      class Pen {
        get ink() { return this._rawInk; }
        set ink(value) { this._rawInk = value; this._ink = String(value); }
        get nib() { return this._rawNib; }
        set nib(value) { this._rawInk = value; this._nib = String(value); }
      }
    `,
    findings: [{ messageId: 'wrongWrite', fixes: ['this._rawNib = value'] }],
  },
  {
    name: 'a misspelt field',
    file: 'case.js',
    code: code`
      class Pen {
        constructor() { this._length = 0; }
        get length() { return this._length; }
        set length(value) { this._lenght = value; }
      }
    `,
    findings: [{ messageId: 'wrongWrite', at: 'this._lenght', fixes: ['this._length = value'] }],
  },
  {
    name: 'a field that has no accessors of its own',
    code: code`
      class Account {
        constructor(private name: string, private email: string) {}
        getEmail() { return this.name; }
        setEmail(email: string) { this.email = email; }
      }
    `,
    findings: [{ messageId: 'wrongRead', fixes: ['return this.email'] }],
  },
  {
    name: 'forwarding to the wrong part of another object',
    code: code`
      class Sprite {
        private at = { x: 0, y: 0 };
        get x() { return this.at.x; }
        get y() { return this.at.x; }
      }
    `,
    findings: [{ messageId: 'wrongRead', fixes: ['get y() { return this.at.y; }'] }],
  },
  {
    name: 'the wrong element, attribute and method',
    code: code`
      class Box {
        private cells = [0, 0];
        get left() { return this.cells[0]; }
        set left(value) { this.cells[0] = value; }
        get top() { return this.cells[1]; }
        set top(value) { this.cells[0] = value; }
      }
      class Field extends HTMLElement {
        get min() { return this.getAttribute('min') ?? ''; }
        get max() { return this.getAttribute('min') ?? ''; }
        set max(value) { this.setAttribute('max', value); }
      }
      class Facade {
        constructor(private date: Date) {}
        getHours() { return this.date.getHours(); }
        getMinutes() { return this.date.getHours(); }
        setMinutes(minutes: number) { this.date.setMinutes(minutes); }
      }
    `,
    findings: [
      { messageId: 'wrongWrite', fixes: ['set top(value) { this.cells[1] = value; }'] },
      { messageId: 'wrongRead', fixes: ["getAttribute('max')"] },
      { messageId: 'wrongRead', fixes: ['this.date.getMinutes()'] },
    ],
  },
  {
    name: "a lazy getter that tests another's cache",
    file: 'case.js',
    code: code`
      class Mesh {
        get area() { if (!this._area) this._area = Math.random(); return this._area; }
        get volume() { if (!this._area) this._volume = Math.random(); return this._volume; }
      }
    `,
    findings: [{ messageId: 'wrongCache', fixes: ['if (!this._volume) this._volume'] }],
  },
  {
    name: 'the right field is in a base class in another file',
    files: { 'base.ts': 'export class Shape { protected _width = 0; protected _height = 0; }' },
    code: code`
      import { Shape } from './base';
      class Crate extends Shape {
        get width() { return this._width; }
        get height() { return this._width; }
      }
    `,
    findings: [{ messageId: 'wrongRead' }],
  },
  {
    name: 'a getter that computes the same as its neighbour',
    code: 'class Crate { #width = 0; #height = 0; getWidth() { return this.#width * 2; } getHeight() { return this.#width * 2; } }',
    findings: [{ messageId: 'pasted', fixes: ['this.#height * 2'] }],
  },
  {
    name: 'an alias',
    code: crate('get breadth() { return this._width; } set breadth(value) { this._width = value; }'),
  },
  {
    name: 'a setter that also keeps its neighbour in step',
    code: crate('set height(value: number) { this._height = value; this._width = value; }'),
  },
  {
    name: 'a getter that falls back on its neighbour',
    code: crate('get height() { return this._height || this._width; }'),
  },
  {
    name: 'a setter that stands for two properties',
    code: crate(
      'get height() { return this._height; } get side() { return this.width; } set side(value) { this._width = value; this._height = value; }',
    ),
  },
  {
    name: 'a pending value that becomes the current one',
    code: code`
      class Needle {
        #angle = 0; #target = 0;
        get target() { return this.#target; }
        get angle() { return this.#angle; }
        set angle(value) { this.#target = value; }
        tick() { const step = (this.#target - this.#angle) / 2; this.#angle += step; }
      }
    `,
  },
  {
    name: 'a getter that gives what the class works out from the value',
    code: code`
      class Column {
        #width = 0; #actualWidth = 0;
        get width() { return this.#actualWidth; }
        set width(value) { this.#width = value; this.layOut(); }
        layOut() { this.#actualWidth = Math.min(this.#width, 100); }
      }
    `,
  },
  {
    name: 'a namesake of another type',
    code: code`
      class Label {
        #text = ''; #caption = new Text();
        getText(): string { return this.#text; }
        getCaption(): string { return this.#text; }
      }
    `,
  },
  {
    name: 'a setter that asks another object for what its getter will show',
    code: code`
      class Player {
        private levels = { current: 0, manual: 0 };
        get manual() { return this.levels.manual; }
        get level() { return this.levels.current; }
        set level(value) { this.levels.manual = value; }
      }
    `,
  },
  {
    name: 'a count that is computed, and a limit that is set',
    code: code`
      class Batch {
        #items = []; #maxCount = 0;
        get maxCount() { return this.#maxCount; }
        get count() { return this.#items.length; }
        setCount(maxCount: number) { this.#maxCount = maxCount; }
      }
    `,
  },
  {
    name: 'a pasted guard with a further condition',
    code: crate('set height(value: number) { if (value < 0 || value === this._width) return; this._height = value; }'),
    findings: [{ messageId: 'wrongGuard' }],
  },
  {
    name: 'a guard the wrong way round',
    code: crate('set height(value: number) { if (value !== this._height) return; this._height = value; }'),
    findings: [{ messageId: 'invertedGuard', fixes: ['value === this._height'] }],
  },
] satisfies Case[];
