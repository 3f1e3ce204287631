import { code, type Case } from '../../support/cases.js';

export default [
  {
    name: 'a getter that is declared void',
    code: 'interface Feed { getNews(): void; }',
    findings: [{ messageId: 'noResult', at: 'getNews' }],
  },
  {
    name: 'a getter that only loads',
    file: 'case.js',
    code: 'class Feed { async getNews() { this.news = await fetch(""); } }',
    findings: [{ messageId: 'noResult' }],
  },
  {
    name: 'an empty native getter',
    file: 'case.js',
    code: 'class Feed { static get news() {} }',
    findings: [{ messageId: 'noResult' }],
  },
  {
    name: 'hooks and stubs',
    file: 'case.js',
    code: "class Feed { getNews() {} getTitle() { throw new Error(); } getIcon() { console.warn('abstract'); } /** @abstract */ get url() {} getLater(done) { done(); } }",
  },
  {
    name: 'an is-method that gives a string',
    code: "class Parcel { isSent() { return 'yes'; } show() { return this.isSent(); } }\nnew Parcel().isSent();",
    findings: [
      {
        messageId: 'notBoolean',
        message: 'isSent() gives string',
        fixes: ["getSent() { return 'yes'; } show() { return this.getSent(); } }\nnew Parcel().getSent();"],
      },
    ],
  },
  {
    name: 'a native is-getter that gives a number',
    code: 'class Cell { flags = 0; get isBold() { return this.flags & 1; } }',
    findings: [{ messageId: 'notBoolean', fixes: ['get bold()'] }],
  },
  {
    name: 'no rename where a subclass shares the name',
    code: 'class A { isSent() { return 1; } }\nclass B extends A { override isSent() { return 2; } }',
    findings: [{ messageId: 'notBoolean', fixes: [] }],
  },
  {
    name: 'no rename where a use is of unknown type',
    code: 'class A { isSent() { return 1; } }\nexport const ask = (a: any) => a.isSent();',
    findings: [{ messageId: 'notBoolean', fixes: [] }],
  },
  {
    name: 'booleans in every guise',
    code: code`
      interface Signal<T> { value: T; }
      interface Shape { isRound(): this is { radius: number }; isLoaded(): Promise<boolean>; isSeen(): boolean | undefined; isLive(): Signal<boolean>; issue(): string; }
    `,
  },
  {
    name: 'a method pair whose types disagree',
    code: 'interface Gauge { getLimit(): number; setLimit(limit: string): void; }',
    findings: [
      { messageId: 'typesDisagree', at: 'setLimit', message: 'getLimit() gives number but setLimit() takes string' },
    ],
  },
  {
    name: 'types from JSDoc',
    file: 'case.js',
    code: 'class Gauge {\n/** @returns {string} */ static getLimit() { return ""; }\n/** @param {number} limit */ static setLimit(limit) {} }',
    findings: [{ messageId: 'typesDisagree' }],
  },
  {
    name: 'a getter that disagrees with a setter in another file',
    files: { 'base.ts': 'export class Base { setLimit(limit: string) {} }' },
    code: "import { Base } from './base';\nclass Gauge extends Base { getLimit() { return 1; } }",
    findings: [{ messageId: 'typesDisagree', at: 'getLimit' }],
  },
  {
    name: 'types that agree',
    code: code`
      interface Gauge {
        get width(): number; set width(width: number | string);
        getOwner(): string | null; setOwner(owner: string): void;
        getName(): Promise<string>; setName(name: string): Promise<void>;
        getSize(): number; setSize(size: string): void; setSize(size: number): void;
      }
    `,
  },
  {
    name: 'a setter with no getter',
    code: 'class Gauge {\n  #limit?: number;\n  setLimit(limit: number) { this.#limit = limit; }\n}',
    findings: [
      { messageId: 'noGetter', fixes: ['  getLimit(): number | undefined {\n    return this.#limit;\n  }\n'] },
    ],
  },
  {
    name: 'a boolean setter with no getter',
    code: 'class Lamp { static #lit = false; static setLit(lit: boolean) { Lamp.#lit = lit; } }',
    findings: [{ messageId: 'noGetter', fixes: ['static isLit(): boolean {'] }],
  },
  {
    name: 'a native setter whose getter is static',
    file: 'case.js',
    code: 'class Lamp { static get hue() { return 0; } set hue(hue) { this._hue = hue; } }',
    findings: [{ messageId: 'noGetter' }],
  },
  {
    name: 'a setter in an interface',
    code: 'interface Lamp {\n  setHue(hue: number): void;\n}',
    findings: [{ messageId: 'noGetter', fixes: ['getHue(): number;'] }],
  },
  {
    name: 'setters that need no getter',
    code: code`
      class Base { getTitle() { return ''; } }
      class Form extends Base {
        #size = 0; #title = ''; #note = ''; label = '';
        setSize(size: number) { this.#size = size; return this; }
        setTitle(title: string) { this.#title = title; }
        setLabel(label: string) { this.label = label; }
        setTimer(delay: number) { setTimeout(() => {}, delay); }
        private setNote(note: string) { this.#note = note; }
      }
      interface Builder { setSize(size: number): this; setFromJSON(data: string): void; }
    `,
  },
  {
    name: 'a promise that only signals',
    code: 'class Page { #ready = Promise.resolve(); get ready(): Promise<void> { return this.#ready; } }',
  },
] satisfies Case[];
