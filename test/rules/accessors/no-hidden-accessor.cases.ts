import { code, type Case } from '../../support/cases.js';

const PAIR = 'get level() { return this._level; }\n  set level(level) { this._level = Math.min(level, 9); }';
const DIAL = `class Dial {\n  ${PAIR}\n}\n`;
const script = (name: string, source: string, messageId?: string, ...fixes: string[]): Case => ({
  name,
  file: 'case.js',
  code: source,
  findings: messageId ? [{ messageId, at: 'level', fixes }] : [],
});
const knob = (members: string) => `export class Knob extends Dial {\n  ${members}\n}\n`;
const element = (members: string) =>
  `import { LitElement } from 'lit';\nexport class Knob extends LitElement {\n  ${members}\n}\n`;

export default [
  script("a base's field", `class Dial { level = 0; }\n${knob(PAIR)}`, 'hidden'),
  script('a field two bases up', `class Part { level; }\nclass Dial extends Part {}\n${knob(PAIR)}`, 'hidden'),
  script("a subclass's field", DIAL + knob('level = 3;'), 'hides'),
  script('a field with no value', DIAL + knob('level;\n  turns = 0;'), 'hides', 'Dial {\n  turns = 0;'),
  script(
    'a value that the constructor can assign',
    DIAL + knob('level = 3;\n  constructor() {\n    super();\n  }'),
    'hides',
    'Dial {\n  constructor() {\n    super();\n    this.level = 3;',
  ),
  script(
    'a value that another field reads',
    DIAL + knob('level = 3;\n  last = this.level;\n  constructor() { super(); }'),
    'hides',
  ),
  script('a field in the same class', `export class Dial {\n  level;\n  ${PAIR}\n}\n`, 'hides', 'Dial {\n  get level'),
  script(
    'no value over a getter',
    `class Dial { get level() { return 1; } }\n${knob('level;')}`,
    'hides',
    'extends Dial {\n}',
  ),
  script('a reactive property of Lit', element('static properties = { level: {} };\n  level = 1;'), 'hides'),
  script(
    'the same, from a getter',
    element('static get properties() { return { level: {} }; }\n  level = 1;'),
    'hides',
  ),
  script('another field of a Lit element', element('static properties = { level: {} };\n  turns = 1;')),
  script(
    'a table that no framework reads',
    `class Dial {}\n${knob('static properties = { level: {} };\n  level = 1;')}`,
  ),
  script('a value in the place of a getter', `class Dial { get level() { return 1; } }\n${knob('level = 2;')}`),
  script('an assignment in the constructor', `class Dial { constructor() { this.level = 0; } }\n${knob(PAIR)}`),
  script('a static field', `class Dial { static level = 0; }\n${knob(PAIR)}`),
  script(
    'a field that is deleted',
    `class Dial { level = 0; }\n${knob(`${PAIR}\n  constructor() { super(); delete this.level; }`)}`,
  ),
  script('the state of Svelte, which compiles to accessors', `class Dial { level = $state(0); }\n${knob(PAIR)}`),
  {
    name: 'a parameter property',
    code: code`
      class Dial { constructor(public level: number) {} }
      export class Knob extends Dial { get level(): number { return 1; } }
    `,
    findings: [{ messageId: 'hidden', message: "The field 'level' of Dial" }],
  },
  ...['abstract level: number;', 'declare level: number;', 'level!: number;', '@watched level = 0;'].map((field) => ({
    name: `a base with ${field}`,
    code: `declare const watched: any;\nabstract class Dial { ${field} }\n${knob('get level(): number { return 1; }')}`,
  })),
  {
    name: 'a base in another file',
    files: { 'dial.ts': 'export class Dial { level = 0; }' },
    code: `import { Dial } from './dial.js';\n${knob('get level(): number { return 1; }')}`,
    findings: [{ messageId: 'hidden' }],
  },
] satisfies Case[];
