import { code, type Case } from '../../support/cases.js';

export default [
  {
    name: 'a getter that returns itself',
    code: 'class Lamp { #hue = 0; get hue(): number { return this.hue; } }',
    findings: [{ messageId: 'recursion', at: 'this.hue', message: "Use '#hue'", fixes: ['return this.#hue;'] }],
  },
  {
    name: 'a setter that assigns itself behind a guard',
    code: 'class Lamp { _hue = 0; set hue(hue: number) { if (hue !== this._hue) this.hue = hue; } }',
    findings: [{ messageId: 'recursion', fixes: ['this._hue = hue'] }],
  },
  {
    name: 'a setter that has no other place for a converted value',
    code: 'class Lamp { _hue = 0; set hue(hue: number) { if (hue > 0) this.hue = hue % 360; } }',
    findings: [{ messageId: 'recursion' }],
  },
  {
    name: 'a pair with no field',
    code: code`
      class Lamp {
        get hue(): number {
          return this.hue;
        }

        set hue(hue: number) {
          this.hue = hue;
        }
      }
    `,
    findings: [
      { messageId: 'recursion', fixes: ['  #hue!: number;\n'] },
      { messageId: 'recursion', fixes: ['this.#hue = hue'] },
    ],
  },
  {
    name: 'on every branch',
    file: 'case.js',
    code: "class Fault { get text() { if (Math.random()) return this.text + '!'; else return this.text; } }",
    findings: [{ messageId: 'recursion' }],
  },
  {
    name: 'an override that means super',
    code: code`
      class Lamp { getHue() { return 0; } }
      class Dimmed extends Lamp { override getHue(): number { return this.getHue() / 2; } }
    `,
    findings: [{ messageId: 'recursion', fixes: ['super.getHue() / 2'] }],
  },
  {
    name: 'a wrapper that forgets to forward',
    code: code`
      class Wrapper {
        constructor(private item: { label: string; icon: string; hint: string }) {}
        get label() { return this.item.label; }
        get icon() { return this.item.icon; }
        get hint(): string { return this.hint; }
      }
    `,
    findings: [{ messageId: 'recursion', fixes: ['this.item.hint'] }],
  },
  {
    name: 'a setter method, and a static getter',
    code: code`
      class Lamp {
        private hue = 0;
        private static _count = 0;
        setHue(hue: number) { this.setHue(hue); }
        static get count(): number { return Lamp.count; }
      }
    `,
    findings: [
      { messageId: 'recursion', fixes: ['this.hue = hue;'] },
      { messageId: 'recursion', fixes: ['Lamp._count;'] },
    ],
  },
  {
    name: 'a native setter and a method that hand over to each other',
    code: 'class Lamp { #hue = 0; set hue(hue: number) { this.setHue(hue); } setHue(hue: number) { this.hue = hue; } }',
    findings: [
      { messageId: 'recursion', message: 'setHue() calls itself through set hue', fixes: ['this.#hue = hue'] },
    ],
  },
  {
    name: 'entering once more, with a converted value or a new state',
    code: code`
      class Lamp {
        #hue = 0; #stale = false;
        get hue(): number { if (this.#stale) { this.refresh(); return this.hue; } return this.#hue; }
        set hue(hue: number | string) { if (typeof hue === 'string') { this.hue = Number(hue); return; } this.#hue = hue; }
        setTint(tint: number | number[]): void { if (Array.isArray(tint)) this.setTint(tint[0]); else this.#hue = tint; }
        refresh() { this.#stale = false; }
      }
    `,
  },
  {
    name: 'a getter that replaces itself',
    file: 'case.js',
    code: "class Lamp { get hue() { Object.defineProperty(this, 'hue', { value: 1 }); return this.hue; } }",
  },
  {
    name: 'the same name later, on another object, or in the other half',
    file: 'case.js',
    code: code`
      class Tree {
        get depth() { return this.parent ? this.parent.depth + 1 : 0; }
        get later() { return () => this.later; }
        get size() { return this._size; }
        set size(size) { if (this.size !== size) this._size = size; }
        static get kind() { return 'tree'; }
        get kind() { return Tree.kind; }
      }
    `,
  },
  {
    name: 'a stand-in that the file replaces',
    file: 'case.js',
    code: 'class Lamp { getHue = () => this.getHue(); }\nexport function wire(lamp, read) { lamp.getHue = read; }',
  },
  {
    name: 'a call of itself after a helper has moved on',
    file: 'case.js',
    code: code`
      export class Scanner {
        at = 0;
        take() { return this.text[this.at++]; }
        getToken() {
          const letter = this.take();
          return letter === ' ' ? this.getToken() : letter;
        }
      }
    `,
  },
  {
    name: 'a call of itself after a helper that changes nothing',
    file: 'case.js',
    code: code`
      export class Scanner {
        at = 0;
        peek() { return this.text[this.at]; }
        getToken() {
          const letter = this.peek();
          return letter === ' ' ? this.getToken() : letter;
        }
      }
    `,
    findings: 'some',
  },
  {
    name: 'a method that the constructor hides',
    file: 'case.js',
    code: 'class Lamp { constructor() { this.setHue = (hue) => paint(hue); } setHue(hue) { this.setHue(hue); } }',
  },
  {
    name: 'a method that the constructor binds',
    file: 'case.js',
    code: 'class Lamp { constructor() { this.setHue = this.setHue.bind(this); } setHue(hue) { this.setHue(hue); } }',
    findings: 'some',
  },
  {
    name: 'another draw after a clash',
    file: 'case.js',
    code: 'class Lamp { getId() { const id = Math.random(); return taken.has(id) ? this.getId() : id; } }',
  },
  {
    name: 'a write to itself after the value has gone where the getter looks',
    file: 'case.js',
    code: code`
      export class Toggle extends HTMLElement {
        get on() { return this.hasAttribute('on'); }
        set on(value) {
          this.toggleAttribute('on', value);
          this.on = value;
        }
      }
    `,
    findings: [{ messageId: 'recursion', message: 'Delete this write', fixes: ['value);\n  }'] }],
  },
  {
    name: 'a write to itself that is the only store',
    file: 'case.js',
    code: code`
      export class Tag extends HTMLElement {
        get label() { return this.getAttribute('label'); }
        set label(value) {
          this.removeAttribute('label');
          this.label = value;
        }
      }
    `,
    findings: [{ messageId: 'recursion', message: 'Use a backing field' }],
  },
] satisfies Case[];
