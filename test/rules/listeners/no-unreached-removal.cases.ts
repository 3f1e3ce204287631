import { script } from './idioms.js';

const ADD = "window.addEventListener('scroll', this.follow);";
const REMOVE = "window.removeEventListener('scroll', this.follow);";
const view = (members: string, base = '') =>
  `import { hub, Widget } from 'ui';\nexport class View ${base} {\n  follow = () => {};\n  constructor() { ${base && 'super();'} ${ADD} }\n  ${members}\n}\n`;
const drag = (end: string) => `export class Handle extends HTMLElement {
  begin = () => { document.addEventListener('pointermove', this.follow); document.addEventListener('pointerup', this.finish); };
  follow = () => {};
  finish = () => { document.removeEventListener('pointermove', this.follow); document.removeEventListener('pointerup', this.finish); };
  ${end}
}
`;
const swatch = (end: string) => `export class Swatch {
  set palette(next) { this.current?.off('change', this.paint); this.current = next; next.on('change', this.paint); }
  paint() {}
  destroy(withPalette) { ${end} }
}
`;
const lit = (end: string) =>
  `import { LitElement } from 'lit';\nexport class Menu extends LitElement {\n  disconnectedCallback() { ${end} this.open = false; }\n}\n`;
const unreached = { messageId: 'unreached' };

export default [
  script('only pause() removes it', view(`pause() { ${REMOVE} }\n  dispose() {}`), {
    ...unreached,
    message: 'released only on line 5, which dispose() does not reach',
    fixes: [`dispose() {\n    ${REMOVE}`],
  }),
  script(
    'the teardown asks whether the target is there',
    `export class Menu {
  draw = () => {};
  constructor(options) { this.options = copy(options); options.tracks.addEventListener('change', this.draw); }
  dispose() { const { tracks } = this.options; if (tracks) tracks.removeEventListener('change', this.draw); }
}
`,
  ),
  script('dispose() pauses', view(`pause() { ${REMOVE} } dispose() { this.pause(); }`)),
  script('dispose() sets what pauses', view(`set on(value) { if (!value) ${REMOVE} } dispose() { this.on = false; }`)),
  script('an owner that is not known to end', view(`pause() { ${REMOVE} }`)),
  script(
    'the removal is handed on',
    view(`pause() { ${REMOVE} } wait() { hub.onEnd(() => this.pause()); } dispose() {}`),
  ),
  script('the removal is in a disposable', view(`wait() { hub.keep({ dispose: () => { ${REMOVE} } }); } dispose() {}`)),
  script(
    'a base may call the remover',
    view(`onHidden() { ${REMOVE} } dispose() { super.dispose(); }`, 'extends Widget'),
  ),
  script(
    'a list of removals is never gone through',
    view(`undo = []; wait() { this.undo.push(() => { ${REMOVE} }); } dispose() {}`),
    unreached,
  ),
  script(
    'stop() removes, and dispose() does not stop',
    `export class Clock { follow() {} start() { ${ADD} } stop() { ${REMOVE} } dispose() {} }\n`,
    unreached,
  ),
  script(
    'it is removed when the work is done',
    `export class Job { follow() {} async run(work) { ${ADD} await work(); ${REMOVE} } dispose() {} }\n`,
  ),
  script(
    'a handler removes itself',
    `export class Once { follow = () => { ${REMOVE} }; wait() { ${ADD} } dispose() {} }\n`,
  ),
  script('only the end of a drag removes it', drag(''), { messageId: 'gesture', at: "addEventListener('pointermove'" }),
  script('the teardown ends the drag', drag('disconnectedCallback() { this.finish(); }')),
  script('an argument decides', view(`dispose(fully) { if (fully) ${REMOVE} }`), {
    messageId: 'conditional',
    message: '`fully`',
  }),
  script('a setting decides', view(`dispose() { if (this.hub.config.follows) ${REMOVE} }`), {
    messageId: 'conditional',
  }),
  script('a test whether it is done already', view(`dispose() { if (this.done) return; this.done = true; ${REMOVE} }`)),
  script(
    'the add has the same test',
    `export class View { follow() {} constructor() { if (this.hub.config.follows) ${ADD} } dispose() { if (this.hub.config.follows) ${REMOVE} } }\n`,
  ),
  script('the target is destroyed only on request', swatch('if (withPalette) this.current.destroy();'), {
    messageId: 'conditional',
  }),
  script('the target is always destroyed', swatch('this.current.destroy();')),
  script('a plain call passes the test', view(`dispose(keep) { if (!keep) ${REMOVE} }`)),
  script('the default passes the test', view(`dispose(all = true) { if (all) ${REMOVE} }`)),
  script('the default fails the test', view(`dispose(all = false) { if (all) ${REMOVE} }`), {
    messageId: 'conditional',
  }),
  script('a Lit element skips its base', lit(''), {
    messageId: 'skippedBase',
    fixes: ['super.disconnectedCallback();'],
  }),
  script('a Lit element calls its base', lit('super.disconnectedCallback();')),
];
