import { code, type Case } from '../../support/cases.js';

const script = (name: string, members: string, findings?: Case['findings']): Case => ({
  name,
  file: 'case.js',
  code: `class Crate {\n  ${members}\n}\n`,
  findings,
});

export default [
  {
    name: 'a setter with branches that stores through another',
    file: 'case.js',
    code: `export class Wave {
      get parts() { return this._parts; }
      set parts(parts) { this._parts = parts; }
      get count() { return this._count; }
      set count(count) {
        if (count < 0) return;
        if (this.custom) this._parts = new Array(count);
        this.rebuild();
      }
      rebuild() { this._count = this._parts.length; }
    }`,
  },
  {
    name: 'a namesake in a base class',
    file: 'case.js',
    code: `class View { constructor(content) { this.content = content; } }
    export class Group extends View { get model() { return this._model; } getContent() { return this._model; } }`,
  },
  {
    name: 'a value that is also handed on',
    file: 'case.js',
    code: `export class Guide {
      index = this.source.asObservable();
      step = 0;
      getStep() { return this.step; }
      setIndex(index) { this.step = index; this.source.next(index); }
    }`,
  },
  {
    name: 'a lookup that was pasted whole, with the name inside a longer one',
    file: 'case.js',
    code: code`
      class Door {
        onOpenEmitter = new Emitter(); onShutEmitter = new Emitter();
        get onOpen() { return this.onOpenEmitter.event; }
        get onShut() { return this.onOpenEmitter.event; }
      }
    `,
    findings: [
      {
        messageId: 'pasted',
        at: 'onOpenEmitter',
        message: "get onShut is a copy of get onOpen and still uses 'onOpenEmitter'",
        fixes: ['get onShut() { return this.onShutEmitter.event; }'],
      },
    ],
  },
  ...Object.entries({
    'a setter that copies into its neighbour': [
      'constructor() { this._size = point(); this._origin = point(); } setSize(size) { this._size.copy(size); } setOrigin(origin) { this._size.copy(origin); }',
      'this._origin.copy(origin)',
    ],
    'a pasted attribute name': [
      "get open() { return this.hasAttribute('open'); } get readOnly() { return this.hasAttribute('open'); } set readOnly(on) { this.toggleAttribute('read-only', on); }",
      "hasAttribute('read-only')",
    ],
    'the wrong holder of a value': [
      'get blur() { return this.inputs.blur.value; } get glow() { return this.inputs.blur.value; } set glow(v) { this.inputs.glow.value = v; }',
      'return this.inputs.glow.value',
    ],
    'the wrong weak map': [
      'get blur() { return _blur.get(this); } get glow() { return _blur.get(this); } set glow(v) { _glow.set(this, v); }',
      '_glow.get(this)',
    ],
  }).map(([name, [members, fix]]) => script(name, members!, [{ messageId: 'pasted', fixes: [fix!] }])),
  script(
    'a pasted body with nothing else to use',
    'get onOpen() { return this._onOpen.event; } get onDidOpen() { return this._onOpen.event; }',
  ),
  script(
    'a setter that spells the field another way',
    "_name = ''; get name() { return this._name; } set name(name) { this.name_ = name; }",
    [{ messageId: 'wrongWrite', fixes: ['this._name = name'] }],
  ),
  script(
    'a getter that leaves out the hash',
    "#name = ''; getName() { return this.name; } setName(name) { this.#name = name; }",
    [{ messageId: 'wrongRead', fixes: ['return this.#name'] }],
  ),
  script('a method that returns itself', '_open = false; isOpen() { return this.isOpen; }', [
    { messageId: 'wrongRead', fixes: ['return this._open'] },
  ]),
  {
    name: 'another spelling that an unseen base may define',
    file: 'case.js',
    code: 'class Tag extends Base { getName() { return this._name; } setName(name) { this.name = name; } }',
  },
  script(
    'another spelling that the getter derives',
    'get url() { this._URL ??= new URL(this._url); return this._URL; } set url(url) { this._url = url; }',
  ),
  script(
    'two getters that are swapped',
    '#low = 0; #high = 1; get low() { return this.#high; } get high() { return this.#low; }',
    [{ messageId: 'wrongRead' }, { messageId: 'wrongRead' }],
  ),
  script(
    'a private field that is set and never read',
    '#minWidth = 0; #maxWidth = 0; getMaxWidth() { return this.#minWidth; } setMaxWidth(v) { this.#maxWidth = v; }',
    [{ messageId: 'wrongRead', fixes: ['return this.#maxWidth'] }],
  ),
  script(
    'a private field that is read and never set',
    '#width = 0; #height = 0; getHeight() { return this.#height; } setHeight(v) { check(v); this.#width = v; }',
    [{ messageId: 'wrongWrite', fixes: ['this.#height = v'] }],
  ),
  script(
    'a getter that insists on its own field and returns another',
    "#pen; #ink; get pen() { return this.#pen; } get ink() { if (!this.#ink) throw new Error('dry'); return this.#pen; }",
    [{ messageId: 'wrongRead' }],
  ),
  script(
    'a test for a change made meanwhile',
    'set size(v) { this._size = v; this.emit(); if (this._size !== v) return; this.draw(); }',
  ),
  script('a setter that toggles', 'setSort(key) { if (this.sort === key) { key = null; this.sort = key; } }'),
  script(
    'a forwarding getter whose siblings tell the two names apart',
    `get width() { return this.root.width; } get height() { return this.root.height; }
    get maxWidth() { return this.root.maxHeight; } get maxHeight() { return this.root.maxHeight; }`,
    'some',
  ),
  script(
    'a forwarding getter that may be an alias',
    `get width() { return this.root.width; } get height() { return this.root.height; }
    get itemCount() { return this.root.childCount; } get childCount() { return this.root.childCount; }`,
  ),
  {
    name: 'a stream that is named with a dollar',
    file: 'case.js',
    code: code`
      import { Subject } from 'rxjs';
      export class Session {
        _opened = new Subject();
        _closed = new Subject();
        get opened$() { return this._opened.asObservable(); }
        get closed$() { return this._opened.asObservable(); }
      }
    `,
    findings: [{ messageId: 'pasted', fixes: ['this._closed.asObservable'] }],
  },
  {
    name: 'a symbol for a key',
    file: 'case.js',
    code: code`
      const kHost = Symbol('host');
      const kPort = Symbol('port');
      export class Address {
        constructor(host, port) { this[kHost] = host; this[kPort] = port; }
        get host() { return this[kHost]; }
        get port() { return this[kHost]; }
      }
    `,
    findings: [{ messageId: 'pasted', fixes: ['port() { return this[kPort]'] }],
  },
  {
    name: 'an alias that has no symbol of its own',
    file: 'case.js',
    code: code`
      const kHost = Symbol('host');
      export class Address {
        get host() { return this[kHost]; }
        get hostname() { return this[kHost]; }
      }
    `,
  },
  {
    name: 'a field on another version of the object',
    file: 'case.js',
    code: code`
      import { Versioned } from 'editor';
      export class Link extends Versioned {
        _rel = '';
        _title = '';
        setRel(rel) { const draft = this.draft(); draft._rel = rel; }
        setTitle(title) { const draft = this.draft(); draft._rel = title; }
      }
    `,
    findings: [{ messageId: 'pasted', fixes: ['draft._title = title'] }],
  },
  {
    name: 'an attribute that is read as a number',
    file: 'case.js',
    code: code`
      export class Range extends HTMLElement {
        get min() { return Number(this.getAttribute('min')); }
        set min(value) { this.setAttribute('min', String(value)); }
        get max() { return Number(this.getAttribute('max')); }
        set max(value) { this.setAttribute('min', String(value)); }
      }
    `,
    findings: [{ messageId: 'wrongWrite', fixes: ["set max(value) { this.setAttribute('max'"] }],
  },
  {
    name: 'a test for a change just after the store',
    file: 'case.js',
    code: code`
      export class Dial {
        _angle = 0;
        setAngle(angle) {
          this._angle = angle;
          if (this._angle !== angle) this.redraw();
        }
        redraw() {}
      }
    `,
    findings: [{ messageId: 'lateGuard', at: 'this._angle !== angle' }],
  },
  {
    name: 'a test of what an accessor has made of the value',
    file: 'case.js',
    code: code`
      export class Dial {
        get angle() { return this._angle; }
        set angle(angle) { this._angle = angle % 360; }
        setAngle(angle) {
          this.angle = angle;
          if (this.angle !== angle) console.warn('Wrapped.');
        }
      }
    `,
  },
] satisfies Case[];
