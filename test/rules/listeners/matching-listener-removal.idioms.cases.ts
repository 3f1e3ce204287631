import { code } from '../../support/cases.js';
import { script } from './idioms.js';

const element = (add: string, remove: string): string => code`
  export class Tip extends HTMLElement {
    hide = () => {};
    connectedCallback() {
      ${add}
    }
    disconnectedCallback() {
      ${remove}
    }
  }
`;
const onBoth = (target: string, keep = ''): string =>
  element(
    `${keep}${target}.addEventListener('scroll', this.hide);`,
    `${target}?.removeEventListener('scroll', this.hide);`,
  );

export default [
  script("a host's emitter", element(`app.on('tick', this.hide);`, `app.events.off('tick', this.hide);`)),
  script(
    'what the adder returned',
    element(`this.token = this.bus.on('tick', () => this.hide());`, `this.bus.off('tick', this.token);`),
  ),
  script(
    'a handler that is checked and swapped in',
    code`
      export class Line extends EventTarget {
        set onopen(fn) {
          this.removeEventListener('open', this.opened);
          const listener = checked(fn);
          this.addEventListener('open', listener);
          this.opened = fn;
        }
      }
    `,
  ),
  script(
    'the `this` of a free function',
    code`
      function onError() { this.removeListener('error', onError); }
      export function wrap() { const stream = new Duplex(); stream.on('error', onError); return stream; }
    `,
  ),
  script('a second media query', onBoth(`matchMedia('print')`), { messageId: 'newQuery' }),
  script(
    'a handler that a directive keeps on its element',
    code`
      export const outside = {
        mounted(el) { document.addEventListener('click', el.onPress, true); },
        unmounted(el) { document.removeEventListener('click', el.onPress); },
      };
    `,
    { messageId: 'capture', cures: [`removeEventListener('click', el.onPress, true)`] },
  ),
  script('the parent of an element that has left it', onBoth('this.parentElement'), {
    messageId: 'detached',
    at: 'this.parentElement',
  }),
  script('the root of an element that has left it', onBoth('this.getRootNode()'), { messageId: 'detached' }),
  script('a root that was kept', onBoth('this.root', 'this.root = this.getRootNode(); ')),
  script(
    'a slot without its context',
    element('this.model.changed.connect(this.hide, this);', 'this.model.changed.disconnect(this.hide);'),
    { messageId: 'context', cures: ['disconnect(this.hide, this);'] },
  ),
  script('an emitter without the context', element(`bus.on('a', this.hide, this);`, `bus.off('a', this.hide);`)),
  script(
    'another event, beside an add of which nothing is known',
    element(
      `bus.on('before:print', this.hide); for (const [type, fn] of this.extras) bus.on(type, fn);`,
      `bus.off('beforeprint', this.hide);`,
    ),
    { messageId: 'event', cures: [`bus.off('before:print', this.hide);`] },
  ),
  script(
    'the window, for an element from a ref',
    code`
      export function useScroll(track) {
        const ref = useRef();
        useEffect(() => {
          const box = ref.current;
          box.addEventListener('scroll', track);
          return () => window.removeEventListener('scroll', track);
        }, [track]);
      }
    `,
    { messageId: 'target', cures: [`box.removeEventListener('scroll', track)`] },
  ),
  script(
    'a helper that adds and removes the function that it is given',
    code`
      function listen(channel, handler) {
        ipc.on(channel, handler);
        return { dispose: () => ipc.off(channel, handler) };
      }
      export const onData = (take) => listen('data', (event, data) => take(data));
      ipc.off('boot', take);
    `,
  ),
  script(
    'a method that removes itself by its function name',
    code`
      export const hold = {
        press() { document.addEventListener('touchend', this.release); },
        release: function letGo() { document.removeEventListener('touchend', letGo); },
      };
    `,
  ),
];
