import { code, type Case, type ExpectedFinding } from '../../support/cases.js';

/** A class that runs `add` when it starts and `remove` when it is disposed. */
function panel(name: string, add: string, remove: string, finding?: ExpectedFinding, members = ''): Case {
  return {
    name,
    code: code`
      import type { EventEmitter } from 'node:events';
      export class Panel {
        private readonly onA = () => {};
        private readonly onB = () => {};
        constructor(private readonly host: HTMLElement, private readonly bus: EventEmitter, private readonly lib: any) {}
        start() {
          ${add}
        }
        dispose() {
          ${remove}
        }
        draw() {}
        ${members}
      }
    `,
    findings: finding ? [finding] : [],
  };
}

const addA = `window.addEventListener('resize', this.onA);`;
const removeA = `window.removeEventListener('resize', this.onA);`;

const fresh: Case[] = [
  panel('a fresh bind of a kept handler', addA, `window.removeEventListener('resize', this.onA.bind(this));`, {
    messageId: 'fresh',
    at: 'this.onA.bind(this)',
    message: 'line 7',
    fixes: [removeA],
  }),
  panel(
    'a bind on both sides',
    `this.bus.on('tick', this.draw.bind(this));`,
    `this.bus.off('tick', this.draw.bind(this));`,
    {
      messageId: 'fresh',
      fixes: [`(this.onTick ??= this.draw.bind(this))`],
    },
  ),
  panel(
    'an arrow on both sides, whose parameter needs a type once it moves',
    `window.addEventListener('keydown', e => e.key && this.draw());`,
    `window.removeEventListener('keydown', e => e.key && this.draw());`,
    { messageId: 'fresh', fixes: [`onKeydown = (e: KeyboardEvent) => e.key && this.draw();`] },
  ),
  panel(
    'one field cannot keep an arrow that closes over a local of each call',
    `const since = Date.now(); this.bus.on('tick', () => since);`,
    `this.bus.off('tick', () => 0);`,
    { messageId: 'fresh', fixes: [] },
  ),
  panel(
    'a function made just before the removal',
    addA,
    `const again = this.onA.bind(this); window.removeEventListener('resize', again);`,
    { messageId: 'fresh', at: 'again' },
  ),
  panel(
    'a getter that binds on every read',
    `window.addEventListener('resize', this.bound);`,
    `window.removeEventListener('resize', this.bound);`,
    { messageId: 'fresh' },
    'get bound() { return this.draw.bind(this); }',
  ),
  panel(
    'a debounced copy',
    `this.bus.on('tick', this.lib.debounce(this.onA));`,
    `this.bus.off('tick', this.lib.debounce(this.onA));`,
    { messageId: 'fresh' },
  ),
  panel(
    'a signal',
    `this.lib.changed.connect(this.draw.bind(this));`,
    `this.lib.changed.disconnect(this.draw.bind(this));`,
    { messageId: 'fresh' },
  ),
  panel('a store', `this.lib.subscribe(this.draw.bind(this));`, `this.lib.unsubscribe(this.draw.bind(this));`, {
    messageId: 'fresh',
  }),
  panel(
    'an event set',
    `this.lib.addTickListener(() => this.draw());`,
    `this.lib.removeTickListener(() => this.draw());`,
    { messageId: 'fresh', fixes: ['removeTickListener(this.onTick)'] },
  ),
  {
    name: 'with no add in sight',
    file: 'case.js',
    code: `export const stop = (node) => node.removeEventListener('click', () => {});\n`,
    findings: [{ messageId: 'freshAlone', fixes: [] }],
  },
  {
    name: 'in an effect',
    code: code`
      declare function useEffect(effect: () => void | (() => void), deps?: unknown[]): void;
      export function useWidth(set: (width: number) => void) {
        useEffect(() => {
          window.addEventListener('resize', () => set(innerWidth));
          return () => window.removeEventListener('resize', () => set(innerWidth));
        }, [set]);
      }
    `,
    findings: [
      {
        messageId: 'fresh',
        fixes: [`const onResize = () => set(innerWidth);\n    window.addEventListener('resize', onResize);`],
      },
    ],
  },
  panel(
    'a callback for when unsubscribing is done',
    `this.lib.subscribe('news', () => this.draw());`,
    `this.lib.unsubscribe('news', () => console.log('done'));`,
  ),
  panel(
    "a library's own bind, which marks its result",
    `this.bus.on('tick', Fn.bind(this, this.draw));`,
    `this.bus.off('tick', Fn.bind(this, this.draw));`,
  ),
];

const otherOperands: Case[] = [
  panel('another event', addA, `window.removeEventListener('scroll', this.onA);`, {
    messageId: 'event',
    at: `'scroll'`,
    fixes: [removeA],
  }),
  panel(
    'a slip in the name, though another path removes it',
    addA,
    `window.removeEventListener('resized', this.onA);`,
    { messageId: 'event' },
    `pause() { ${removeA} }`,
  ),
  panel('another event set', `this.lib.addOpenListener(this.onA);`, `this.lib.removeCloseListener(this.onA);`, {
    messageId: 'event',
    fixes: ['removeOpenListener(this.onA)'],
  }),
  panel('another target', addA, `document.removeEventListener('resize', this.onA);`, {
    messageId: 'target',
    at: 'document',
    fixes: [removeA],
  }),
  panel(
    'the element for its document',
    `this.host.ownerDocument.addEventListener('keyup', this.onA);`,
    `this.host.removeEventListener('keyup', this.onA);`,
    { messageId: 'target' },
  ),
  panel('another handler', addA, `window.removeEventListener('resize', this.onB);`, {
    messageId: 'handler',
    at: 'this.onB',
    fixes: [removeA],
  }),
  panel('the method for its wrapper', `this.bus.on('tick', () => this.draw());`, `this.bus.off('tick', this.draw);`, {
    messageId: 'handler',
    fixes: [`off('tick', this.onTick)`],
  }),
  {
    ...panel(
      'two handlers swapped',
      `this.bus.on('a', this.onA).on('b', this.onB);`,
      `this.bus.off('a', this.onB).off('b', this.onA);`,
    ),
    findings: [{ messageId: 'handler' }, { messageId: 'handler' }],
  },
  panel('capture left out', `window.addEventListener('resize', this.onA, { capture: true, passive: true });`, removeA, {
    messageId: 'capture',
    fixes: [`removeEventListener('resize', this.onA, { capture: true })`],
  }),
  panel('capture put in', addA, `window.removeEventListener('resize', this.onA, true);`, {
    messageId: 'capture',
    at: 'true',
    fixes: [`this.onA, false)`],
  }),
  panel('no event', addA, `window.removeEventListener(this.onA);`, { messageId: 'argument', fixes: [removeA] }),
  panel('no handler', addA, `window.removeEventListener('resize');`, { messageId: 'argument', fixes: [removeA] }),
  panel(
    'through helpers',
    `this.listen('a', this.onA);`,
    `this.unlisten('a', this.onB);`,
    { messageId: 'handler', at: 'this.onB' },
    `listen(type: string, fn: () => void) { this.bus.on(type, fn); } unlisten(type: string, fn: () => void) { this.bus.off(type, fn); }`,
  ),
  {
    name: 'enum members, and a parameter that is kept in a field',
    code: code`
      enum Kind { Open = 'open', Close = 'close' }
      export class Door {
        #frame: EventTarget;
        #react = () => {};
        constructor(frame: EventTarget) {
          this.#frame = frame;
          frame.addEventListener(Kind.Open, this.#react);
        }
        dispose() {
          this.#frame.removeEventListener(Kind.Close, this.#react);
        }
      }
    `,
    findings: [
      {
        messageId: 'event',
        message: `removes 'close', but line 7 adds the handler for 'open'`,
        fixes: ['removeEventListener(Kind.Open'],
      },
    ],
  },
  {
    name: 'a pair from the settings',
    settings: { listenerPairs: [{ add: 'watch', remove: 'unwatch' }] },
    code: panel('', `this.lib.watch('a', this.onA);`, `this.lib.unwatch('b', this.onA);`).code,
    findings: [{ messageId: 'event' }],
  },
  {
    name: 'prototype methods, with the target first',
    file: 'case.js',
    code: code`
      export function Bar(player) {
        this.player = player;
        this.on(player, ['play', 'pause'], this.update);
      }
      var proto = Bar.prototype;
      proto.update = function () {};
      proto.dispose = function () {
        this.off(this.player, ['play', 'paused'], this.update);
      };
    `,
    findings: [{ messageId: 'event', at: `'paused'` }],
  },
  panel(
    'options other than capture',
    `window.addEventListener('resize', this.onA, { passive: true });`,
    `window.removeEventListener('resize', this.onA, false);`,
  ),
  panel(
    'capture in two spellings',
    `window.addEventListener('resize', this.onA, true);`,
    `globalThis.removeEventListener('resize', this.onA, { capture: true });`,
  ),
  panel('options that cannot be seen', `window.addEventListener('resize', this.onA, this.lib.options);`, removeA),
  panel(
    'aliases',
    `const { bus, onA } = this; bus.on('a', onA);`,
    `const self = this; self.bus.removeListener('a', self.onA);`,
  ),
  panel(
    'a getter for the target',
    `this.root.addEventListener('a', this.onA);`,
    `this.host.removeEventListener('a', this.onA);`,
    undefined,
    'get root() { return this.host; }',
  ),
  panel('a target that may be the same', `this.lib.getWindow().addEventListener('resize', this.onA);`, removeA),
  panel('audio nodes, which connect too', 'this.lib.connect(this.host);', 'this.lib.disconnect(this.bus);'),
  panel(
    'a selector between event and handler',
    `this.lib.on('click', '.row', this.onA);`,
    `this.lib.off('click', '.row', this.onA);`,
  ),
  panel(
    'several events in one string',
    `this.lib.on('a b', this.onA);`,
    `this.lib.off('a', this.onA).off('b', this.onA);`,
  ),
  panel('a removal that is merely not needed', addA, `${removeA} window.removeEventListener('scroll', this.onB);`),
  panel(
    'a handler that other code may have added',
    `this.bus.on('a', () => {}); this.lib.any(['a'], this.onA);`,
    `this.bus.off('a', this.onA);`,
  ),
];

const removeKey = `document.removeEventListener('keyup', onKey);`;

const neverEffective: Case[] = [
  panel('an add where the removal belongs', `this.bus.on('a', this.onA);`, `this.bus.on('a', this.onA);`, {
    messageId: 'addsAgain',
    fixes: [`this.bus.off('a', this.onA);`],
  }),
  panel(
    'the same in a helper, with options that a removal does not take',
    `window.addEventListener('wheel', this.onA, { passive: true });`,
    `this.release();`,
    { messageId: 'addsAgain', fixes: [`window.removeEventListener('wheel', this.onA); }`] },
    `release() { window.addEventListener('wheel', this.onA, { passive: true }); }`,
  ),
  panel('listening again while switched off', addA, removeA, undefined, `deactivate() { ${addA} }`),
  panel(
    'bound anew by two methods',
    `this.draw = this.draw.bind(this); this.bus.on('a', this.draw);`,
    `this.bus.off('a', this.draw);`,
    { messageId: 'replaced', fixes: [] },
    `resume() { this.draw = this.draw.bind(this); this.bus.on('a', this.draw); }`,
  ),
  panel(
    'bound after it is added',
    `this.bus.on('a', this.draw); this.draw = this.draw.bind(this);`,
    `this.bus.off('a', this.draw);`,
    { messageId: 'replaced' },
  ),
  panel(
    'bound anew after the old one is removed',
    `this.dispose(); this.draw = this.draw.bind(this); this.bus.on('a', this.draw);`,
    `this.bus.off('a', this.draw);`,
    undefined,
    `resume() { this.bus.off('a', this.draw); this.draw = this.draw.bind(this); this.bus.on('a', this.draw); }`,
  ),
  {
    name: 'the target is cleared first',
    file: 'case.js',
    code: code`
      export class Pin {
        attach(map) {
          this.map = map;
          map.on('move', this.place);
          map.on('zoom', this.place);
        }
        detach() {
          this.map = null;
          this.map?.off('move', this.place);
          this.map?.off('zoom', this.place);
        }
        place() {}
      }
    `,
    findings: [{ messageId: 'cleared', fixes: [`this.map?.off('zoom', this.place);\n    this.map = null;`] }],
  },
  {
    name: 'a guard that is the wrong way round',
    code: code`
      export function listen(node: EventTarget, type: string, listener: () => void) {
        node.addEventListener(type, listener);
        let done = false;
        return () => {
          if (!done) return;
          done = true;
          node.removeEventListener(type, listener);
        };
      }
    `,
    findings: [{ messageId: 'guarded', fixes: ['if (done) return;'] }],
  },
  panel(
    'a flag that is set before it is tested',
    addA,
    `this.done = true; if (this.done) return; ${removeA}`,
    { messageId: 'guarded', fixes: [] },
    'done = false;',
  ),
  panel(
    'a flag that the start forgets to set',
    addA,
    `if (this.live) { this.live = false; ${removeA} }`,
    { messageId: 'guarded' },
    'private live = false;',
  ),
  panel(
    'a flag that the start sets',
    `this.live = true; ${addA}`,
    `if (!this.live) return; this.live = false; ${removeA}`,
    undefined,
    'private live = false;',
  ),
  panel(
    'a guard against disposing twice',
    addA,
    `if (this.done) return; this.done = true; ${removeA}`,
    undefined,
    'private done = false;',
  ),
  {
    name: 'an effect returns the removal, and not a function',
    code: code`
      declare function useEffect(effect: () => void | (() => void), deps?: unknown[]): void;
      export function useKeys(onKey: () => void) {
        useEffect(() => {
          document.addEventListener('keyup', onKey);
          return document.removeEventListener('keyup', onKey);
        }, [onKey]);
      }
    `,
    findings: [{ messageId: 'atOnce', fixes: ['return () => document.removeEventListener'] }],
  },
  ...(
    [
      [
        'a cleanup that is not returned',
        '()',
        `() => ${removeKey}`,
        { messageId: 'unreturned', fixes: ['return () => document.remove'] },
      ],
      [
        'a removal right after the add',
        '()',
        removeKey,
        { messageId: 'atOnce', fixes: ['return () => document.remove'] },
      ],
      [
        'the cleanup of an async effect',
        'async ()',
        `return () => ${removeKey}`,
        { messageId: 'asyncEffect', fixes: [] },
      ],
    ] as [string, string, string, ExpectedFinding][]
  ).map(([name, head, cleanup, finding]) => ({
    name,
    findings: [finding],
    code: code`
      declare function useEffect(effect: () => unknown): void;
      export function useKeys(onKey: () => void) {
        useEffect(${head} => {
          document.addEventListener('keyup', onKey);
          ${cleanup}
        });
      }
    `,
  })),
];

const acrossFiles: Case[] = [
  {
    name: 'an imported event name',
    files: { 'names.ts': `export const Names = { resize: 'resize' } as const;\n` },
    code: `import { Names } from './names';\n${panel('', `window.addEventListener(Names.resize, this.onA);`, `window.removeEventListener('scroll', this.onA);`).code}`,
    findings: [{ messageId: 'event', message: `for 'resize'`, fixes: ['removeEventListener(Names.resize'] }],
  },
  {
    name: 'an imported event name, and its value',
    files: { 'names.ts': `export const RESIZE = 'resize';\n` },
    code: `import { RESIZE } from './names';\n${panel('', `window.addEventListener(RESIZE, this.onA);`, removeA).code}`,
  },
  {
    name: 'an add in an imported base',
    files: {
      'base.ts': code`
        export class Base {
          protected onKey = () => {};
          constructor() {
            document.addEventListener('keyup', this.onKey, true);
          }
        }
      `,
    },
    code: code`
      import { Base } from './base';
      export class Dialog extends Base {
        dispose() {
          document.removeEventListener('keyup', this.onKey);
        }
      }
    `,
    findings: [{ messageId: 'capture', message: 'line 4 of base.ts', fixes: ['this.onKey, true)'] }],
  },
];

export default [...fresh, ...otherOperands, ...neverEffective, ...acrossFiles];
