import type { Case } from '../../support/cases.js';

const script = (name: string, source: string, message?: string): Case => ({
  name,
  file: 'case.js',
  code: source,
  findings: message ? [{ messageId: 'silent', message }] : [],
});
const note = (members: string, head = '') =>
  `export class Note${head} {\n  _text = '';\n  getText() { return this._text; }\n  ${members}\n}\n`;
const setter = (notification: string) => `setText(text) { this._text = text; ${notification} }`;
const ANNOUNCING = setter("this.emit('textChanged', text);");
const CLEAR = "clear() { this._text = ''; }";

export default [
  script(
    'a method beside the setter',
    note(`${ANNOUNCING} ${CLEAR}`),
    "clear() changes 'text' without the notification that setText() makes",
  ),
  script(
    'the setter beside a method',
    note(`${setter('')} type(key) { this._text += key; this.emit('ui-text-change'); }`),
    'setText() changes',
  ),
  script(
    'an event with the old and the new value',
    note(
      `${setter('this.view.show(text);')} onInput(text) { bus.fire(new Edit(this, 'note', this._text, text)); this._text = text; }`,
    ),
    'setText() changes',
  ),
  script('any change', note(`${setter("this.emit('change');")} ${CLEAR}`), 'clear()'),
  script(
    'a helper',
    note(`${setter('this.#changed();')} ${CLEAR} #changed() { for (const listener of this.listeners) listener(); }`),
    'clear()',
  ),
  script('a callback', note(`constructor(done) { this.done = done; } ${setter('this.done?.();')} ${CLEAR}`), 'clear()'),
  script(
    'a prototype',
    "function Note() { this.text = ''; }\nNote.prototype.setText = function (text) { this.text = text; this.trigger('change:text'); };\nNote.prototype.clear = function () { this.text = ''; };",
    'clear()',
  ),
  script('a literal', `export const note = { ${setter('this.changes.next(text);')}, ${CLEAR} };`, 'clear()'),
  script('a writer that goes through the setter', note(`${ANNOUNCING} clear() { this.setText(''); }`)),
  script('a writer with an event of its own', note(`${ANNOUNCING} clear() { this._text = ''; this.emit('cleared'); }`)),
  script(
    'a writer that calls out of sight',
    note(`${ANNOUNCING} clear() { this._text = ''; this.refresh(); }`, ' extends Base'),
  ),
  script('a step of a larger change', note(`${ANNOUNCING} ${CLEAR} reset() { this.clear(); this.emit('reset'); }`)),
  script(
    'a second silent writer',
    note(`${setter("this.emit('change');")} ${CLEAR} _wipe() { this._text = ''; }`),
    'clear()',
  ),
  script(
    'a signal that the other writers give',
    note(
      `${setter('')} type(key) { this._text += key; this.changes.next(); } clear() { this._text = ''; this.changes.next(); }`,
    ),
    'setText() changes',
  ),
  script(
    'a value that is worked out anew',
    note(
      `${setter("this.emit('change');")} tidy() { this._text = this.trimmed(); } trimmed() { return this._text.trim(); }`,
    ),
  ),
  script('a private writer', note(`${ANNOUNCING} _${CLEAR}`)),
  script(
    'a constructor and a teardown',
    note(`${ANNOUNCING} constructor() { this._text = 'new'; } dispose() { this._text = ''; }`),
  ),
  script(
    'an event of something else',
    note(`${setter('')} save() { this._text = this._text.trim(); this.emit('saved'); }`),
  ),
  script(
    "an element, whose events tell of its user's changes",
    note(
      `${setter('')} connectedCallback() {} type(key) { this._text += key; this.dispatchEvent(new Event('text-change')); }`,
      ' extends HTMLElement',
    ),
  ),
] satisfies Case[];
