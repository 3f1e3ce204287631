import { code, type Case } from '../../support/cases.js';
import { script } from './idioms.js';

const part = (start: string, end = '', head = 'class Part'): string => code`
  class Base {}
  export ${head} {
    constructor(host) {
      ${start}
    }
    draw() {}
    destroy() {
      ${end}
    }
  }
`;
const effect = (body: string, before = ''): string => code`
  function shared() { globalThis.copied = true; }
  export function useThing(open) {
    const close = () => open.set(false);
    ${before}
    useEffect(() => {
      ${body}
    }, [open]);
  }
`;
const LISTEN = `host.on('tick', this.draw, this);`;

const hosted: Case[] = [
  script('a part that forgets its host', part(`this.host = host; ${LISTEN}`, 'this.host = null;'), {
    messageId: 'forgotten',
  }),
  script('a part that gives its host to its base', part(`super(host); ${LISTEN}`, '', 'class Part extends Base'), {
    messageId: 'forgotten',
  }),
  script('a part that its host destroys', part(`${LISTEN} host.once('destroy', () => this.destroy());`)),
  script('a fellow part of the host', part(`host.scale.on('resize', this.draw, this);`), { messageId: 'forgotten' }),
  script('a handler that only cancels', part(`host.addEventListener('contextmenu', (e) => e.preventDefault());`)),
  script('the error listener of an emitter', part(`host.on('error', () => this.draw());`)),
  script(
    'an inline function on itself, beside one that is removed',
    part(`this.on('a', () => this.draw()); this.on('b', this.draw);`, `this.off('b', this.draw);`),
  ),
  script('an element deep in the host', part(`host.dom.button.addEventListener('click', () => this.draw());`), {
    messageId: 'forgotten',
  }),
  script(
    'an element that is left, where the window is cleared',
    part(
      `host.addEventListener('click', this); addEventListener('keyup', this);`,
      `removeEventListener('keyup', this);`,
    ),
    { messageId: 'forgotten' },
  ),
  script(
    'a wait until the page is ready',
    part(`if (!host.ready) document.addEventListener('deviceready', () => this.draw());`),
  ),
  script(
    'most of the listeners are left',
    part(`host.on('a', this.draw); host.on('b', this.draw); host.on('c', this.draw);`, `host.off('a', this.draw);`),
    { messageId: 'leftOut' },
    { messageId: 'leftOut' },
  ),
  script(
    'a part that closes with its host',
    `export class Relay { attach(server) { server.on('close', () => this.dispose()); server.on('request', () => this.run()); } dispose() {} }\n`,
  ),
  script('a worker', `export class Job { start() { self.addEventListener('message', () => this.run()); } }\n`),
  script("a module's function", effect(`document.addEventListener('copy', shared);`)),
];

const imported = (start: string, end = ''): string => `import { Dom } from 'dom';\n${part(start, end)}`;

const sound: Case[] = [
  script('a target and a selector', imported(`Dom.on(host, host.type, host.selector, () => this.draw());`)),
  script('a map of handlers', imported(`Dom.on({ 'open.menu': () => this.draw() });`, `Dom.off('.menu');`)),
  script(
    "an element with a hook of React's name",
    code`
      export class Tip {
        connectedCallback() { addEventListener('blur', this.hide); }
        componentDidUpdate() {}
        disconnectedCallback() { removeEventListener('blur', this.hide); }
      }
    `,
  ),
  script(
    'a connection beside a listener',
    effect(
      `open.connect(canvas); open.addEventListener('end', close); return () => open.removeEventListener('end', close);`,
    ),
  ),
  script('an adder that gives a stream', imported(`Dom.addResizeListener(host).subscribe(() => this.draw());`)),
  script('an emitter that the teardown clears', imported(`Dom.on('tick', () => this.draw());`, 'Dom.clear();')),
  script('an adder that takes its target', imported(`Dom.addWheelListener(host, () => this.draw());`)),
  script('a target before an unknown event', imported(`Dom.on(host, host.type, () => this.draw());`)),
  script(
    "a helper's handle that is stored",
    imported(`this.ends.push(Dom.addEventListener(window, 'keyup', () => this.draw()));`),
  ),
  script(
    'an argument that a base keeps and the teardown closes',
    part(`host.addEventListener('click', () => this.draw());`, 'this._host.close();'),
  ),
  script(
    'a private handler that is named like a hook',
    `export class Rows { constructor(bus) { bus.on('add', () => this.draw()); } _onRemove(ids) {} }\n`,
  ),
  script(
    'beside a handler that removes itself',
    code`
      export class Choice {
        render() {
          const select = document.createElement('select');
          const removeHint = () => select.removeEventListener('input', removeHint);
          select.addEventListener('input', removeHint);
          select.addEventListener('change', () => this.save());
        }
      }
    `,
  ),
  script(
    "a controller's elements",
    code`
      export class Scroller {
        constructor(owner, { container }) {
          this.host = owner;
          this.host.addEventListener('focus', () => this.show());
          container.addEventListener('scroll', () => this.show());
        }
        hostConnected() {}
      }
    `,
  ),
  script('what a component made', effect(`chart.on('click', close);`, 'const chart = useMemo(() => new Chart(), []);')),
  script(
    'an event object that takes only the handler',
    part(
      `this.host = host; host.moved.addEventListener(this.draw);`,
      'this.host.moved.removeEventListener(this.draw);',
    ),
  ),
  script(
    "a controller's host",
    code`
      export class Focus {
        constructor(host) { host.addEventListener('focus', () => this.show()); }
        hostDisconnected() {}
      }
    `,
  ),
  script(
    'an element from a ref callback',
    code`
      export class Box extends React.Component {
        keep = (element) => { this.element = element; };
        componentDidMount() { this.element.addEventListener('wheel', () => this.zoom()); }
      }
    `,
  ),
  script('an application', `export class App { constructor() { addEventListener('resize', () => this.fit()); } }\n`),
  script(
    'the end of the page',
    `export class Log { constructor() { addEventListener('pagehide', () => this.send()); } }\n`,
  ),
  script('an add in a render, behind a test', effect('', `if (!open.bound) window.addEventListener('resize', close);`)),
];

const TWO = `this.map.on('move', this.place); this.map.on('zoom', this.place);`;
const ONE = `this.map.off('move', this.place);`;
const leftOut = { messageId: 'leftOut', fixes: [`this.map.off('zoom', this.place);`] };

const leaks: Case[] = [
  script(
    'a plug-in that is taken off its host',
    `export class Scale { onAdd(map) { this.map = map; map.on('zoom', this.draw); } onRemove() {} draw() {} }\n`,
    { messageId: 'forgotten' },
  ),
  script(
    'a class that Babel compiled',
    code`
      export function Pin() { ${TWO} }
      _createClass(Pin, [{ key: 'destroy', value: function destroy() { ${ONE} } }]);
    `,
    { ...leftOut, message: 'destroy()' },
  ),
  script(
    'hooks in an object literal',
    `export const pin = { addHooks() { ${TWO} }, removeHooks() { ${ONE} } };\n`,
    leftOut,
  ),
  script('hooks of a widget', `export class Pin { onAfterAttach() { ${TWO} } onBeforeDetach() { ${ONE} } }\n`, leftOut),
  script(
    'a removal in the other branch of an effect',
    effect(`if (open) document.addEventListener('click', close); else document.removeEventListener('click', close);`),
    { messageId: 'noTeardown', fixes: ['return () => {'] },
  ),
  script('an add at every render', effect('', `window.addEventListener('resize', close);`), {
    messageId: 'rendering',
    at: `addEventListener('resize'`,
  }),
  script(
    'a returned function that leaves one out',
    code`
      export function follow(place) {
        const onResize = () => place();
        const onScroll = () => place();
        window.addEventListener('resize', onResize);
        window.addEventListener('scroll', onScroll);
        return () => {
          window.removeEventListener('resize', onResize);
        };
      }
    `,
    { messageId: 'leftOut', message: 'the returned function', fixes: [`removeEventListener('scroll', onScroll);`] },
  ),
  script(
    'on an ancestor',
    code`
      export class Field extends HTMLElement {
        clear = () => {};
        connectedCallback() {
          this.form = this.closest('form');
          this.form.addEventListener('reset', this.clear);
        }
      }
    `,
    { messageId: 'noTeardown', fixes: [`removeEventListener('reset', this.clear);`] },
  ),
  script(
    'a handle that nothing reads',
    code`
      export class Badge {
        #off;
        constructor(bus) { this.#off = bus.on('count', () => this.draw()); }
        dispose() {}
      }
    `,
    { messageId: 'forgotten' },
  ),
  script(
    'the function that removes most is the one to extend',
    code`
      export class Controls {
        enable() { for (const type of ['wheel', 'keydown', 'click']) this.element.addEventListener(type, this); }
        disable() {
          this.element.removeEventListener('wheel', this);
          this.element.removeEventListener('keydown', this);
        }
        disableZoom() { this.element.removeEventListener('wheel', this); }
      }
    `,
    { messageId: 'leftOut', message: 'but disable() removes', fixes: [`removeEventListener('click', this);`] },
  ),
  {
    ...script('a part of its host, with requireTeardown', part(`this.host = host; ${LISTEN}`, 'this.host = null;'), {
      messageId: 'forgotten',
      fixes: [`off('tick', this.draw, this);`],
    }),
    options: { requireTeardown: true },
  },
];

export default [...hosted, ...sound, ...leaks];
