import { code, type Case } from '../../support/cases.js';

const USE_EFFECT = 'declare function useEffect(effect: () => void | (() => void), deps?: unknown[]): void;';

function effect(name: string, body: string, deps: string, findings: Case['findings'] = []): Case {
  return {
    name,
    findings,
    code: code`
      ${USE_EFFECT}
      export function useThing(source: EventTarget, boxRef: { current: HTMLElement }, notify: () => void) {
        useEffect(() => {
          ${body}
        }, ${deps});
      }
    `,
  };
}

const PLAIN = code`
  export class Follower {
    constructor(private readonly leader: EventTarget) {
      leader.addEventListener('move', () => {});
    }
  }
`;

const BASE = code`
  export class View {
    protected onResize = () => {};
    constructor(protected readonly bus: EventTarget) {}
    destroy(): void {
      this.bus.removeEventListener('resize', this.onResize);
    }
  }
`;

const cases: Case[] = [
  {
    name: 'a custom element gets disconnectedCallback',
    file: 'case.js',
    code: code`
      export class Tip extends HTMLElement {
        connectedCallback() {
          this.addEventListener('click', () => this.remove());
          this.ownerDocument.addEventListener('keyup', (event) => {
            if (event.key === 'Escape') this.remove();
          });
        }
      }
    `,
    findings: [
      {
        messageId: 'noTeardown',
        fixes: [`  disconnectedCallback() {\n    this.ownerDocument.removeEventListener('keyup', this.onKeyup);\n  }`],
      },
    ],
  },
  {
    name: 'an Angular component gets ngOnDestroy',
    code: code`
      export class Clock {
        constructor(private readonly zone: EventTarget) {}
        ngOnInit() {
          this.zone.addEventListener('change', () => {});
        }
      }
    `,
    findings: [{ messageId: 'noTeardown', fixes: ['ngOnDestroy(): void {'] }],
  },
  {
    name: 'a React class gets componentWillUnmount',
    file: 'case.jsx',
    code: code`
      import { Component } from 'react';
      export class Feed extends Component {
        load = () => {};
        componentDidMount() {
          this.props.store.on('change', this.load);
        }
      }
    `,
    findings: [{ messageId: 'noTeardown', message: 'componentWillUnmount()' }],
  },
  {
    name: 'a misspelt hook is never called',
    code: code`
      export class Feed {
        load = () => {};
        componentDidMount() {
          window.addEventListener('online', this.load);
        }
        componentDidUnmount() {
          window.removeEventListener('online', this.load);
        }
      }
    `,
    findings: [{ messageId: 'uncalled', message: 'componentDidUnmount(), which nothing calls' }],
  },
  {
    name: 'a Stimulus controller gets disconnect',
    file: 'case.js',
    code: code`
      import { Controller } from '@hotwired/stimulus';
      export default class extends Controller {
        connect() {
          document.addEventListener('click', () => {});
        }
      }
    `,
    findings: [{ messageId: 'noTeardown', fixes: ['disconnect() {'] }],
  },
  {
    name: 'one listener for all instances, behind a flag',
    code: code`
      export class Tip {
        static #listening = false;
        constructor() {
          if (Tip.#listening) return;
          Tip.#listening = true;
          window.addEventListener('scroll', () => {});
        }
        dispose() {}
      }
    `,
  },
  {
    name: 'a mixin keeps the teardown of its base',
    file: 'case.js',
    code: code`
      export const Sticky = (Base) =>
        class extends Base {
          connectedCallback() {
            window.addEventListener('scroll', () => {});
          }
        };
    `,
    findings: [{ messageId: 'noTeardown', fixes: ['super.disconnectedCallback?.();'] }],
  },
  {
    name: 'a plain class on the window gets dispose',
    code: `export class Ruler {\n  constructor() {\n    window.addEventListener('resize', () => {});\n  }\n}\n`,
    options: { requireTeardown: true },
    findings: [{ messageId: 'noTeardown', fixes: ['dispose(): void {'] }],
  },
  {
    name: 'a plain class on the window may last as long as the page',
    code: `export class Ruler {\n  constructor() {\n    window.addEventListener('resize', () => {});\n  }\n}\n`,
  },
  {
    name: 'a close() that toggling undoes is not the end',
    code: `export class Menu {\n  constructor() {\n    window.addEventListener('resize', () => {});\n  }\n  toggleList() {}\n  close() {}\n}\n`,
  },
  {
    name: 'a singleton lasts as long as the program',
    code: `class Keys {\n  constructor() {\n    window.addEventListener('keyup', () => {});\n  }\n}\nexport default new Keys();\n`,
    options: { requireTeardown: true },
  },
  { name: 'a plain class may live as long as what it is given', code: PLAIN },
  {
    name: 'unless a teardown is required',
    code: PLAIN,
    options: { requireTeardown: true },
    findings: [{ messageId: 'noTeardown' }],
  },
  {
    name: 'a teardown from the settings',
    code: PLAIN.replace(/}\n$/, '  retire() {}\n}\n'),
    settings: { teardowns: ['retire'] },
    findings: [{ messageId: 'forgotten', message: 'retire()' }],
  },
  {
    name: 'a constructor function with a dispose closure',
    file: 'case.js',
    code: code`
      export function Orbit(canvas) {
        const scope = this;
        function onWheel() {}
        function onKey() {}
        this.dispose = function () {
          canvas.removeEventListener('wheel', onWheel);
        };
        canvas.addEventListener('wheel', onWheel);
        window.addEventListener('keydown', onKey);
      }
    `,
    findings: [{ messageId: 'forgotten', fixes: [`window.removeEventListener('keydown', onKey);`] }],
  },
  {
    name: 'prototype methods in an object',
    file: 'case.js',
    code: code`
      export function Grid() {
        window.addEventListener('resize', this.layout);
      }
      Object.assign(Grid.prototype, {
        layout() {},
        destroy() {},
      });
    `,
    findings: [{ messageId: 'forgotten', message: 'this Grid' }],
  },
  {
    name: 'a function outside the class that runs as its method',
    file: 'case.js',
    code: code`
      function onUp() {
        window.removeEventListener('pointermove', this.move);
      }
      export class Drag {
        constructor() {
          this.up = onUp.bind(this);
          this.move = () => {};
          window.addEventListener('pointermove', this.move);
        }
        dispose() {}
      }
    `,
  },
  {
    name: 'a factory that returns its teardown',
    file: 'case.js',
    code: code`
      export function tooltip(node) {
        window.addEventListener('scroll', () => node.hide());
        return {
          destroy() {
            node.hide();
          },
        };
      }
    `,
    findings: [{ messageId: 'forgotten', fixes: [`window.removeEventListener('scroll', onScroll);`] }],
  },
  effect('an effect gets a cleanup', `source.addEventListener('change', notify);`, '[source]', [
    { messageId: 'noTeardown', fixes: [`return () => {\n      source.removeEventListener('change', notify);\n    };`] },
  ]),
  effect('a cleanup gets a body', `window.addEventListener('online', () => notify()); return () => notify();`, '[]', [
    { messageId: 'forgotten', fixes: [`window.removeEventListener('online', onOnline);\n      return notify();`] },
  ]),
  effect(
    'an effect that cleans up',
    `const on = () => {}; source.addEventListener('a', on); return () => source.removeEventListener('a', on);`,
    '[]',
  ),
  effect(
    "an effect that runs once, on the component's own element",
    `boxRef.current.addEventListener('click', () => {});`,
    '[]',
  ),
  effect(
    'an effect that runs again piles listeners up',
    `boxRef.current.addEventListener('click', () => notify());`,
    '[notify]',
    [{ messageId: 'noTeardown' }],
  ),
  effect(
    'an effect on what it made',
    `const socket = new WebSocket(''); socket.addEventListener('message', notify); return () => socket.close();`,
    '[]',
  ),
  {
    name: "Vue's options get beforeUnmount",
    file: 'case.js',
    code: code`
      /** @type {any} */
      const Gauge = {
        methods: { measure() {} },
        mounted() {
          window.addEventListener('resize', this.measure);
        },
      };
    `,
    findings: [
      {
        messageId: 'noTeardown',
        fixes: [`  beforeUnmount() {\n    window.removeEventListener('resize', this.measure);\n  },`],
      },
    ],
  },
  {
    name: "Vue's composition gets onUnmounted",
    code: code`
      declare function onMounted(hook: () => void): void;
      declare function onUnmounted(hook: () => void): void;
      export function useMouse(update: () => void) {
        onMounted(() => window.addEventListener('mousemove', (event) => event.x && update()));
      }
      export function useKeys(update: () => void) {
        onMounted(() => window.addEventListener('keyup', update));
        onUnmounted(() => window.removeEventListener('keyup', update));
      }
    `,
    findings: [
      {
        messageId: 'noTeardown',
        fixes: [`onUnmounted(() => {\n    window.removeEventListener('mousemove', onMousemove);`],
      },
    ],
  },
  {
    name: 'a subclass removes what its base adds',
    code: code`
      class Base {
        protected onKey = () => {};
        constructor() {
          window.addEventListener('keyup', this.onKey);
        }
      }
      export class Sub extends Base {
        dispose() {
          window.removeEventListener('keyup', this.onKey);
        }
      }
    `,
  },
  {
    name: 'an imported base removes it',
    files: { 'view.ts': BASE },
    code: code`
      import { View } from './view';
      export class Chart extends View {
        show() {
          this.bus.addEventListener('resize', this.onResize);
        }
        override destroy() {
          super.destroy();
        }
      }
    `,
  },
  {
    name: 'an imported teardown does not, and is overridden',
    files: { 'view.ts': BASE },
    code: code`
      import { View } from './view';
      export class Chart extends View {
        show() {
          this.bus.addEventListener('scroll', this.onResize);
        }
      }
    `,
    findings: [
      {
        messageId: 'forgotten',
        fixes: [
          `override destroy(): void {\n    this.bus.removeEventListener('scroll', this.onResize);\n    super.destroy();`,
        ],
      },
    ],
  },
  {
    name: 'an override hides the imported teardown',
    files: { 'view.ts': BASE.replace(') {}', `) {\n    bus.addEventListener('resize', this.onResize);\n  }`) },
    code: code`
      import { View } from './view';
      export class Chart extends View {
        override destroy() {
          console.log('gone');
        }
      }
    `,
    findings: [{ messageId: 'hidden', at: 'destroy', message: 'line 4 of view.ts', fixes: ['super.destroy();'] }],
  },
  {
    name: 'an imported list of events',
    files: { 'names.ts': `export const INPUTS = ['keyup', 'keydown'] as const;\n` },
    code: code`
      import { INPUTS } from './names';
      export class Idle {
        wake = () => {};
        start() {
          for (const type of INPUTS) window.addEventListener(type, this.wake);
        }
        stop() {
          window.removeEventListener('keyup', this.wake);
        }
      }
    `,
    findings: [{ messageId: 'leftOut', fixes: [`window.removeEventListener('keydown', this.wake);`] }],
  },
  {
    name: 'a bus with $on',
    file: 'case.js',
    code: code`
      import bus from './bus';
      export default {
        created() { bus.$on('sold', this.count); },
        count() {},
      };
    `,
    findings: [{ messageId: 'noTeardown', fixes: ["beforeDestroy() {\n    bus.$off('sold', this.count)"] }],
  },
  {
    name: 'a bus with $on and $off',
    file: 'case.js',
    code: code`
      import bus from './bus';
      export default {
        created() { bus.$on('sold', this.count); },
        beforeDestroy() { bus.$off('sold'); },
        methods: { count() { this.total++; } },
      };
    `,
  },
  {
    name: 'a handler that a factory also hands out',
    file: 'case.js',
    code: code`
      export function createTip(tip) {
        function place() { tip.style.top = scrollY + 'px'; }
        window.addEventListener('scroll', place);
        return { place, destroy() { tip.remove(); } };
      }
    `,
    findings: [{ messageId: 'forgotten' }],
  },
  {
    name: "a removal at the end of what the owner's teardown ends",
    file: 'case.js',
    code: code`
      export class Follower {
        constructor(app, entity) {
          this.entity = entity;
          app.on('update', this.update, this);
          entity.once('destroy', () => app.off('update', this.update, this));
        }
        update() {}
        destroy() { this.entity.destroy(); }
      }
    `,
  },
  {
    name: 'the teardown is named as the caller of an idle remover',
    file: 'case.js',
    code: code`
      export class Minimap {
        draw = () => {};
        bind() { window.addEventListener('resize', this.draw); }
        #unbind() { window.removeEventListener('resize', this.draw); }
        destroy() { this.canvas = null; }
      }
    `,
    findings: [{ messageId: 'uncalled', message: 'Call that in destroy()' }],
  },
  {
    name: 'hooks that may have no `this` get no field',
    file: 'case.js',
    code: code`
      export const outside = {
        mounted(element, binding) { document.addEventListener('click', (event) => binding.value(event, element)); },
        unmounted(element) { element.hidden = true; },
      };
    `,
    findings: [{ messageId: 'forgotten', fixes: [] }],
  },
];

export default cases;
