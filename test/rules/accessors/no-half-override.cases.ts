import { code, suspect, type Case } from '../../support/cases.js';

const DIAL = code`
  export class Dial {
    #level = 0;
    get level(): number { return this.#level; }
    set level(level: number) { this.#level = level; }
  }
`;
const capped = (members: string) => `export class Capped extends Dial {\n  ${members}\n}\n`;
const SETTER = 'override set level(level: number) { super.level = Math.min(level, 10); }';
const GETTER = 'override get level(): number { return super.level * 2; }';

export default [
  ...suspect({
    name: 'a getter that works out its own value',
    code: DIAL + capped('turns = 0; override get level() { return this.turns * 2; }'),
    findings: [{ messageId: 'hidesSetter' }],
  }),
  {
    name: 'such a getter, in a class that assigns the property',
    file: 'case.js',
    code: 'class Dial { get level() { return this._level; } set level(level) { this._level = level; } }\nclass Geared extends Dial { get level() { return this.turns * 2; } reset() { this.level = 0; } }',
    findings: [{ messageId: 'hidesSetter' }],
  },
  {
    name: "a getter over the hidden setter's field",
    file: 'case.js',
    code: 'class Dial { get level() { return this._level; } set level(level) { this._level = level; } }\nclass Rounded extends Dial { get level() { return Math.round(this._level); } }',
    findings: [{ messageId: 'hidesSetter' }],
  },
  {
    name: 'a getter that forwards to another object',
    code: DIAL + capped('inner = new Dial(); override get level() { return this.inner.level; }'),
    findings: [{ messageId: 'hidesSetter' }],
  },
  {
    name: 'a setter alone',
    code: DIAL + capped(SETTER),
    findings: [
      {
        messageId: 'hidesGetter',
        at: 'level',
        message: "Capped overrides only the setter of 'level', which hides the getter of Dial",
        fixes: ['  override get level(): number {\n    return super.level;\n  }\n\n  override set'],
      },
    ],
  },
  {
    name: 'a getter alone',
    code: DIAL + capped(GETTER),
    findings: [
      { messageId: 'hidesSetter', fixes: ['  override set level(value: number) {\n    super.level = value;\n  }'] },
    ],
  },
  {
    name: 'static accessors in JavaScript, two classes down',
    file: 'case.js',
    code: code`
      class A { static get 'log-level'() { return 1; } static set 'log-level'(level) {} }
      class B extends A {}
      class C extends B { static set 'log-level'(level) {} }
    `,
    findings: [{ messageId: 'hidesGetter', fixes: ["return super['log-level'];"] }],
  },
  {
    name: 'half of an auto-accessor',
    code: `class Dial { accessor level = 0; }\n${capped(SETTER)}`,
    findings: [{ messageId: 'hidesGetter' }],
  },
  {
    name: 'a setter that takes more than the getter gives',
    code: code`
      class Dial { get level(): number { return 0; } set level(level: number | string) {} }
      class Capped extends Dial { override set level(level: number | string) { super.level = level; } }
    `,
    findings: [{ messageId: 'hidesGetter', fixes: ['get level(): number {'] }],
  },
  {
    name: 'an abstract half has no fix',
    code: code`
      abstract class Dial { abstract get level(): number; abstract set level(level: number); }
      class Capped extends Dial { set level(level: number) {} }
    `,
    findings: [{ messageId: 'hidesGetter', fixes: [] }],
  },
  {
    name: 'through a mixin',
    file: 'case.js',
    code: code`
      const Levelled = (Base) => class extends Base { get level() { return 1; } set level(level) {} };
      class Capped extends Levelled(Object) { set level(level) {} }
    `,
    findings: [{ messageId: 'hidesGetter' }],
  },
  {
    name: 'a constant getter, where the constructor of the base assigns',
    file: 'case.js',
    code: code`
      class Dial { constructor() { this.level = 0; } get level() { return this._level; } set level(level) { this._level = level; } }
      class Stuck extends Dial { get level() { return 0; } }
    `,
    findings: [{ messageId: 'hidesSetter' }],
  },
  {
    name: 'a base in another file',
    files: { 'dial.ts': DIAL },
    code: `import { Dial } from './dial';\n${capped(SETTER)}`,
    findings: [{ messageId: 'hidesGetter', fixes: ['return super.level;'] }],
  },
  {
    name: 'a base behind a re-export and a class in between',
    files: {
      'dial.ts': DIAL,
      'knob.ts': "import { Dial } from './dial';\nexport default class Knob extends Dial {}",
      'index.ts': "export { default as Dial } from './knob';",
    },
    code: `import { Dial } from './index';\n${capped(GETTER)}`,
    findings: [{ messageId: 'hidesSetter' }],
  },
  {
    name: 'a base in a declaration file, with types that this file does not import',
    files: {
      'dial.d.ts':
        'type Level = number;\nexport declare class Dial { get level(): Level; set level(level: Level | string); }',
    },
    code: `import { Dial as Base } from './dial';\nclass Capped extends Base { set level(level: number | string) {} }`,
    findings: [{ messageId: 'hidesGetter' }],
  },
  {
    name: 'both halves, over a base in another file',
    files: { 'dial.ts': DIAL },
    code: `import { Dial } from './dial';\n${capped(GETTER + SETTER)}`,
  },
  { name: 'a constant getter', code: DIAL + capped('override get level() { return -1; }') },
  { name: 'a getter that throws', code: DIAL + capped("override get level(): number { throw new Error('none'); }") },
  { name: 'a getter that is tagged', code: DIAL + capped(`/** @readonly */ ${GETTER}`) },
  { name: 'a base with the getter alone', code: `class Dial { get level() { return 0; } }\n${capped(GETTER)}` },
  {
    name: 'a hidden setter that only throws',
    code: `class Dial { get level() { return 0; } set level(_) { throw new Error('fixed'); } }\n${capped(GETTER)}`,
  },
  { name: 'a static accessor hides no instance one', code: DIAL + capped('static set level(level: number) {}') },
  {
    name: 'methods override one by one',
    code: `class Dial { getLevel() { return 0; } setLevel(level: number) {} }\n${capped('override setLevel(level: number) {}')}`,
  },
  {
    name: 'a setter over an unseen base, in a class that reads the property',
    file: 'case.js',
    code: 'class Capped extends Dial { set level(level) { super.level = level; } show() { return this.level; } }',
    findings: [{ messageId: 'hidesGetter', message: 'the getter of Dial', fixes: ['return super.level;'] }],
  },
  {
    name: 'a getter over an unseen base, in a class that assigns the property',
    file: 'case.js',
    code: 'class Doubled extends Dial { get level() { return super.level * 2; } reset() { this.level = 0; } }',
    findings: [{ messageId: 'hidesSetter', fixes: ['super.level = value;'] }],
  },
  {
    name: "a setter over an element's property",
    file: 'case.js',
    code: 'class Hint extends HTMLElement { set title(title) { super.title = title.trim(); } }',
    findings: [{ messageId: 'hidesGetter' }],
  },
  {
    name: 'an unseen base that may have the setter alone',
    file: 'case.js',
    code: 'class Capped extends Dial { set level(level) { super.level = level; } }',
  },
  {
    name: 'a class that assigns through super alone',
    code: DIAL + capped(`${GETTER} constructor() { super(); super.level = 1; }`),
  },
  {
    name: 'a class that is named as a view that cannot be changed',
    file: 'case.js',
    code: code`
      class Page {
        get text() { return this._text; }
        set text(text) { this._text = text; }
      }
      export class ReadonlyPage extends Page {
        get text() { return this.source.text; }
      }
    `,
  },
] satisfies Case[];
