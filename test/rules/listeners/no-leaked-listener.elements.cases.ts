import { code, type Case } from '../../support/cases.js';
import { script, strictOnly } from './idioms.js';

const KEYS = `window.addEventListener('keydown', this);`;
const AGAIN = 'Add it at each connectedCallback()';
const panel = (members: string): string => `export class Panel extends HTMLElement { ${members} handleEvent() {} }\n`;
const connected = (body: string, rest = ''): string => panel(`connectedCallback() { ${body} } ${rest}`);
const constructed = (add: string, rest = '', base = 'HTMLElement'): string => code`
  export class Panel extends ${base} {
    constructor(name) {
      super();
      ${add}
      this.name = name;
    }
    ${rest}
    draw() {}
  }
`;
const noTeardown = { messageId: 'noTeardown' };
const once = { ...noTeardown, message: AGAIN };
const RESIZE = `window.addEventListener('resize', () => this.draw(), { passive: true });`;
const stays = (name: string, add: string, kept: string): Case =>
  script(`an add that stays in the constructor: ${name}`, constructed(add), { ...once, fixes: [kept] });

export default [
  script(
    'an element that is set up once, with its shadow root',
    connected(`if (this.shadowRoot) return; this.attachShadow({ mode: 'open' }); ${KEYS}`),
    once,
  ),
  script(
    'an element that is set up once, by a method behind a flag',
    connected(`if (!this.built) { this.built = true; this.listen(); }`, `listen() { ${KEYS} }`),
    once,
  ),
  script(
    'a flag beside another reason to wait',
    connected(`if (this.isParsing() || this.built) return; this.built = true; ${KEYS}`),
    once,
  ),
  script(
    'a flag that is cleared again',
    connected(`if (this.built) return; this.built = true; ${KEYS}`, 'reset() { this.built = false; }'),
    noTeardown,
  ),
  script('a guard that is no flag of its own', connected(`if (this.disabled) return; ${KEYS}`), noTeardown),
  script(
    'a method that is also called without the flag',
    connected(
      `if (!this.built) { this.built = true; this.listen(); }`,
      `open() { this.listen(); } listen() { ${KEYS} }`,
    ),
    noTeardown,
  ),
  script(
    'a flag in an element that has a teardown',
    connected(`if (this.built) return; this.built = true; ${KEYS}`, 'disconnectedCallback() {}'),
    { messageId: 'forgotten', message: AGAIN },
  ),
  ...strictOnly(
    'a listener on itself that is added once, beside one that comes and goes',
    connected(
      `this.addEventListener('select', this); if (this.built) return; this.built = true; this.addEventListener('click', this);`,
      `disconnectedCallback() { this.removeEventListener('select', this); }`,
    ),
    { messageId: 'leftOut' },
  ),
  script('an add in the constructor moves to a new connectedCallback', constructed(RESIZE), {
    ...once,
    fixes: [`connectedCallback() {\n    window.addEventListener('resize', this.onResize, { passive: true });\n  }`],
  }),
  script('an add leaves the constructor', constructed(RESIZE), {
    ...once,
    fixes: ['super();\n    this.name = name;'],
  }),
  script(
    'an add moves above the guard of a connectedCallback',
    constructed(RESIZE, 'connectedCallback() {\n      if (this.built) return;\n    }'),
    { ...once, fixes: ['{ passive: true });\n    if (this.built) return;'] },
  ),
  script('an add moves to a connectedCallback that calls its base', constructed(RESIZE, '', 'LitElement'), {
    ...once,
    fixes: ['{ passive: true });\n    super.connectedCallback();'],
  }),
  stays(
    'it reads a parameter',
    `window.addEventListener('resize', this.draw, { passive: !name });`,
    `super();\n    window.addEventListener('resize'`,
  ),
  stays('it has a comment', `${RESIZE} // For the ruler.`, '{ passive: true }); // For the ruler.'),
  stays('it has a condition', `if (name) ${RESIZE}`, `if (name) window.addEventListener('resize'`),
  script(
    'an add in a hook that runs once',
    panel(`firstUpdated() { ${KEYS} }`).replace('HTMLElement', 'LitElement'),
    once,
  ),
  script(
    'a flag that is deleted again',
    connected(`if (this.built) return; this.built = true; ${KEYS}`, 'reset() { delete this.built; }'),
    noTeardown,
  ),
  script(
    'a flag that is set only sometimes',
    connected(`if (!this.off) { ${KEYS} } if (this.hidden) this.off = true;`),
    noTeardown,
  ),
  stays(
    'the next line would join the last',
    `this.size = 1\n      ${RESIZE}\n      [1, 2].forEach(this.draw);`,
    `= 1\n    window.addEventListener(`,
  ),
  stays(
    'its handler is a field that may be unset',
    `this.run = name;\n      document.addEventListener('keyup', this.run);`,
    `name;\n    document.addEventListener(`,
  ),
  script(
    'an add whose handler is bound later stays',
    constructed(
      `window.addEventListener('resize', this.draw);`,
      'connectedCallback() { this.draw = this.draw.bind(this); }',
    ),
    { messageId: 'noTeardown', fixes: ['super();\n    window.addEventListener('] },
  ),
  script(
    'an add stays where a local would hide its event',
    `import { type } from './events.js';\n${constructed(`window.addEventListener(type, this.draw);`, 'connectedCallback() { const type = 1; this.draw(type); }')}`,
    { ...once, fixes: ['super();\n    window.addEventListener('] },
  ),
  script(
    'an add stays where a subclass has a connectedCallback',
    `${constructed(RESIZE)}export class Sheet extends Panel { connectedCallback() {} }\n`,
    { ...once, fixes: ['super();\n    window.addEventListener('] },
  ),
  script('an add stays where destroy() ends it', constructed(RESIZE, 'destroy() {}'), {
    messageId: 'forgotten',
    fixes: ['super();\n    window.addEventListener('],
  }),
  script('a media query is kept for its removal', connected(`matchMedia('print').addEventListener('change', this);`), {
    ...noTeardown,
    fixes: [`this.query?.removeEventListener('change', this);`],
  }),
] satisfies Case[];
