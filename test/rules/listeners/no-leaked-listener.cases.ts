import { code, type Case, type ExpectedFinding } from '../../support/cases.js';

/** A class that runs `add` when it starts and `end` when it is disposed. */
function panel(name: string, add: string, end: string, finding?: ExpectedFinding, members = ''): Case {
  return {
    name,
    code: code`
      import type { EventEmitter } from 'node:events';
      export class Panel {
        private readonly onA = () => {};
        private readonly onB = () => {};
        private readonly button = document.createElement('button');
        constructor(private readonly bus: EventEmitter, private readonly lib: any) {}
        start() {
          ${add}
        }
        dispose() {
          ${end}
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
const forgotten = (fix: string): ExpectedFinding => ({ messageId: 'forgotten', fixes: [fix] });

const leaks: Case[] = [
  panel('on the window', addA, '', {
    ...forgotten(removeA),
    at: `addEventListener('resize'`,
    message: `The 'resize' listener is added to window in start() but dispose() never removes it`,
  }),
  panel(
    'with the global function, and capture',
    `addEventListener('scroll', this.onA, true);`,
    '',
    forgotten(`window.removeEventListener('scroll', this.onA, true);`),
  ),
  panel(
    'with a capture flag that is worked out, and so cannot be repeated',
    `window.addEventListener('scroll', this.onA, { capture: this.lib.early });`,
    '',
    { messageId: 'forgotten', fixes: [] },
  ),
  panel(
    'with a priority',
    `this.lib.addEventListener('a', this.onA, 10); this.lib.addEventListener('b', this.onB, 10);`,
    `this.lib.removeEventListener('a', this.onA);`,
    { messageId: 'leftOut', fixes: [`this.lib.removeEventListener('b', this.onB);`] },
  ),
  panel(
    'an inline function on what it is given',
    `this.bus.on('tick', () => this.draw());`,
    '',
    forgotten(`this.cleanups.push(() => this.bus.off('tick', onTick));`),
  ),
  panel(
    'with a context',
    `this.bus.on('tick', this.draw, this);`,
    '',
    forgotten(`this.cleanups.push(() => this.bus.off('tick', this.draw, this));`),
  ),
  panel(
    'an event set',
    `this.lib.addTickListener(this.onA);`,
    '',
    forgotten('this.cleanups.push(() => this.lib.removeTickListener(this.onA));'),
  ),
  panel(
    'a signal',
    `this.lib.changed.connect(this.draw, this);`,
    '',
    forgotten('this.cleanups.push(() => this.lib.changed.disconnect(this.draw, this));'),
  ),
  panel(
    'a local function',
    `const log = () => this.draw(); process.on('warning', log);`,
    '',
    forgotten(`this.cleanups.push(() => process.off('warning', log));`),
  ),
  panel('a media query', `matchMedia('print').addEventListener('change', this.onA);`, '', { messageId: 'forgotten' }),
  panel(
    'one left out of its siblings, on its own element',
    `this.button.addEventListener('focus', this.onA); this.button.addEventListener('blur', this.onB);`,
    `this.button.removeEventListener('focus', this.onA);`,
    { messageId: 'leftOut', fixes: [`this.button.removeEventListener('blur', this.onB);`] },
  ),
  panel(
    'one left out of a loop',
    `for (const type of ['a', 'b', 'c']) this.bus.on(type, this.onA);`,
    `['a', 'b'].forEach((type) => this.bus.off(type, this.onA));`,
    { messageId: 'leftOut', message: `The 'c' listener`, fixes: [`this.bus.off('c', this.onA);`] },
  ),
  panel('a whole loop is one report', `['a', 'b'].forEach((type) => this.bus.on(type, this.onA));`, '', {
    messageId: 'forgotten',
    message: `'a' and 'b'`,
    fixes: [`this.bus.off('a', this.onA);\n    this.bus.off('b', this.onA);`],
  }),
  panel(
    'through a helper',
    `this.listen(window, 'resize', this.onA);`,
    '',
    { ...forgotten(removeA), at: `listen(window, 'resize'` },
    `listen(to: EventTarget, type: string, fn: () => void) { to.addEventListener(type, fn); }`,
  ),
  panel('a removal that only makes way for the add', `${removeA} ${addA}`, '', { messageId: 'forgotten' }),
  panel('clearing another emitter does not help', addA, `this.bus.removeAllListeners();`, { messageId: 'forgotten' }),
  panel('clearing another event does not help', `this.bus.on('a', this.onA);`, `this.bus.removeAllListeners('b');`, {
    messageId: 'forgotten',
  }),
  panel(
    'a signal that is never aborted',
    `window.addEventListener('resize', this.onA, { signal: this.life.signal });`,
    '',
    { messageId: 'unaborted', fixes: ['this.life.abort();'] },
    'private life = new AbortController();',
  ),
  panel(
    'a remover that nothing calls',
    addA,
    '',
    { messageId: 'uncalled', fixes: ['this.unhook();'] },
    `private unhook() { ${removeA} }`,
  ),
  panel("a removal that waits for another object's end", `${addA} this.bus.on('dispose', () => { ${removeA} });`, '', {
    messageId: 'foreign',
  }),
  {
    name: 'a target that only a parameter names, in a file without semicolons',
    code: code`
      export class Meter {
        constructor(source: EventTarget) {
          source.addEventListener('tick', this)
        }
        handleEvent() {}
        dispose() {}
      }
    `,
    findings: [forgotten(`this.source?.removeEventListener('tick', this)`)],
  },
  {
    name: 'a target that may not be set yet',
    code: code`
      export class Pin {
        private map?: EventTarget;
        private place = () => {};
        addTo(map: EventTarget) {
          this.map = map;
          map.addEventListener('move', this.place);
        }
        remove() {
          if (!this.map) return;
          this.map = undefined;
        }
      }
    `,
    findings: [forgotten(`return;\n    this.map?.removeEventListener('move', this.place);`)],
  },
];

const sound: Case[] = [
  panel('removed in a helper', addA, 'this.unhook();', undefined, `private unhook() { ${removeA} }`),
  panel('removed by a method of its own', addA, '', undefined, `pause() { ${removeA} }`),
  panel('on something that it made', `this.button.addEventListener('click', () => this.draw());`, ''),
  panel('once', `this.bus.once('a', this.onA); window.addEventListener('resize', this.onA, { once: true });`, ''),
  panel('an event that comes once', `window.addEventListener('load', this.onA); this.bus.on('close', this.onA);`, ''),
  panel(
    'a signal that is aborted',
    `const { signal } = this.life; window.addEventListener('resize', this.onA, { signal });`,
    'this.life.abort();',
    undefined,
    'private life = new AbortController();',
  ),
  panel('a signal that is handed in', `window.addEventListener('resize', this.onA, { signal: this.lib.signal });`, ''),
  panel('options that may hold a signal', `window.addEventListener('resize', this.onA, this.lib.options);`, ''),
  panel(
    'a handle that is stored or returned',
    `this.lib.store.add(this.lib.on('a', this.onA)); return this.lib.on('b', this.onB);`,
    '',
  ),
  panel('removeAllListeners', `this.bus.on('a', () => {});`, 'this.bus.removeAllListeners();'),
  panel('off(event)', `this.lib.on('a', () => {});`, `this.lib.off('a');`),
  panel('a namespace', `this.lib.on('click.panel', () => {});`, `this.lib.off('.panel');`),
  panel('removal by context', `this.lib.on('a', this.draw, this);`, 'this.lib.off(null, null, this);'),
  panel(
    'all the signals of a receiver',
    `this.lib.changed.connect(this.draw, this);`,
    'this.lib.Signal.clearData(this);',
  ),
  panel('a target that the teardown ends', `this.lib.socket.on('data', () => {});`, 'this.lib.socket.destroy();'),
  panel(
    'a map of handlers',
    `for (const [type, fn] of Object.entries(this.handlers)) this.bus.on(type, fn);`,
    `Object.entries(this.handlers).forEach(([type, fn]) => this.bus.off(type, fn));`,
    undefined,
    'handlers = { a: this.onA };',
  ),
  panel(
    'a list of undo functions',
    `const fn = () => {}; this.bus.on('a', fn); this.undo.push(() => this.bus.off('a', fn));`,
    'this.undo.forEach((undo) => undo());',
    undefined,
    'undo: (() => void)[] = [];',
  ),
  panel(
    'a helper that keeps a list',
    `this.listen(window, 'a', () => {});`,
    'for (const { to, type, fn } of this.list) to.removeEventListener(type, fn);',
    undefined,
    `list: any[] = []; listen(to: EventTarget, type: string, fn: () => void) { to.addEventListener(type, fn); this.list.push({ to, type, fn }); }`,
  ),
  panel('a handler that is handed to other code', addA, `this.lib.forget(window, this.onA);`),
  panel(
    'a handler that removes itself',
    `window.addEventListener('pointerup', function up() { window.removeEventListener('pointerup', up); });`,
    '',
  ),
  panel('the target first', `this.on(this.bus, 'a', this.onA);`, '', undefined, 'on(...args: unknown[]) {}'),
  panel("a caller's listener", '', '', undefined, 'onTick(listener: () => void) { this.bus.on("tick", listener); }'),
  panel('a connection with a callback', `this.lib.connect(() => this.draw());`, ''),
  panel('a static method', '', '', undefined, `static install() { window.addEventListener('resize', () => {}); }`),
  panel(
    'a toggle by computed name',
    `this.toggle('addEventListener');`,
    `this.toggle('removeEventListener');`,
    undefined,
    `toggle(verb: 'addEventListener' | 'removeEventListener') { window[verb]('resize', this.onA); }`,
  ),
  {
    name: 'at module level',
    file: 'case.js',
    code: `window.addEventListener('resize', () => {});\nexport function boot() {\n  document.addEventListener('click', () => {});\n}\n`,
  },
  {
    name: 'stop() pauses, and does not answer for the constructor',
    file: 'case.js',
    code: code`
      export class Player {
        constructor(clock) {
          clock.on('tick', () => this.step());
        }
        start() {}
        stop() {}
        remove(track) {}
        step() {}
      }
    `,
  },
];

export default [...leaks, ...sound];
