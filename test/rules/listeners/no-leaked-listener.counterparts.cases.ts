import { script } from './idioms.js';

const view = (members: string, base = ''): string =>
  `import { hub, Theme, Widget } from 'ui';\nexport class View ${base} {\n  ${members}\n  draw() {}\n  fit() {}\n}\n`;
const pair = (opener: string, closer: string, add = KEYS, rest = ''): string =>
  view(`${opener}() { ${add} }\n  ${closer}() { this.on = false; ${rest} }`);
const mirrored = (adder: string, remover: string, left = 'this.fit'): string =>
  view(`${adder}(model) { model.on('change', this.draw); model.on('resize', ${left}); }
  ${remover}(model) { model.off('change', this.draw); }`);
const swap = (removals: string, next = 'model'): string =>
  view(`setModel(model) {
    if (this.model) {
      ${removals}
    }
    this.model = ${next};
    this.model.on('change', this.draw);
    this.model.on('resize', this.fit);
  }`);

const KEYS = `document.addEventListener('keydown', this.draw);`;
const NO_KEYS = `document.removeEventListener('keydown', this.draw);`;
const NO_CHANGE = `this.model.off('change', this.draw);`;
const NO_RESIZE = `this.model.off('resize', this.fit);`;

const SWITCHES = [
  ['show', 'hide'],
  ['wasShown', 'willHide'],
  ['_enable', '_disable'],
  ['onActivate', 'onDeactivate'],
  ['startTracking', 'stopTracking'],
  ['bindKeys', 'unbindKeys'],
  ['addKeyListeners', 'removeKeyListeners'],
  ['setupEvents', 'teardownEvents'],
] as const;

export default [
  ...SWITCHES.map(([opener, closer]) =>
    script(`${closer}() leaves what ${opener}() adds`, pair(opener, closer), {
      messageId: 'forgotten',
      message: `in ${opener}() but ${closer}() never removes it`,
      cures: [NO_KEYS],
    }),
  ),
  script('a switch that removes', pair('show', 'hide', KEYS, NO_KEYS)),
  script('opposites about different things', pair('showMenu', 'hideTooltip')),
  script('opposites that promise nothing of listeners', pair('addRow', 'removeRow')),
  script('the undoing half adds', pair('hide', 'show')),
  script('a switch for one of many', view(`register(item) { ${KEYS} } unregister(item) { item.gone = true; }`)),
  script(
    'a switch and a part of its own',
    pair('show', 'hide', `this.el = new Box(); this.el.on('click', this.draw);`),
  ),
  script('a switch that clears the target', pair('show', 'hide', `hub.on('tick', this.draw);`, 'hub.offAll();')),
  script('a switch and an error listener', pair('show', 'hide', `hub.on('error', this.draw);`)),
  script('an add for the first time only', pair('show', 'hide', `if (!this.wired) { this.wired = true; ${KEYS} }`)),
  script('an add behind the switch itself', pair('show', 'hide', `if (this.on) return; this.on = true; ${KEYS}`), {
    messageId: 'forgotten',
  }),
  script(
    'a handler that looks at the switch',
    view(`enable() { this.on = true; document.addEventListener('keydown', this.press); }
  disable() { this.on = false; }
  press = () => { if (this.on) this.draw(); };`),
  ),
  script(
    'a teardown that switches off leaves the removal to the switch',
    view(`show() { ${KEYS} } hide() {} dispose() { this.hide(); }`),
    { messageId: 'forgotten', message: 'hide() never' },
  ),
  script('a teardown that does not switch off', view(`show() { ${KEYS} } hide() {} dispose() {}`), {
    messageId: 'forgotten',
    message: 'dispose() never',
  }),
  script('a shared instance', view(`constructor() { Theme.instance().on('change', this.draw); } dispose() {}`), {
    messageId: 'forgotten',
  }),

  script('modelRemoved() leaves one', mirrored('modelAdded', 'modelRemoved'), {
    messageId: 'leftOut',
    cures: [`model.off('resize', this.fit);`],
  }),
  script('a remover of an item leaves one', mirrored('watchModel', 'unwatchModel'), { messageId: 'leftOut' }),
  script('modelRemoved() leaves an inline function', mirrored('modelAdded', 'modelRemoved', '() => this.fit()')),
  script('a method that ends only a wait', mirrored('modelAdded', 'modelReady')),

  script('a swap that leaves one on the old target', swap(NO_CHANGE), {
    messageId: 'leftOnOld',
    cures: [`${NO_CHANGE}\n      ${NO_RESIZE}`],
  }),
  script('a whole swap', swap(NO_CHANGE + NO_RESIZE)),
  script('a swap of its own part', swap(NO_CHANGE, 'new Model()')),
  script(
    'a removal that only makes way',
    view(`refresh() { hub.off('a', this.draw); hub.on('a', this.draw); hub.on('b', this.fit); }`),
  ),

  script(
    'a handler that is handed out, and that the owner removes for another event',
    view(`constructor() { ${KEYS} document.addEventListener('click', this.draw); hub.lend(this.draw); }
  dispose() { ${NO_KEYS} }`),
    { messageId: 'leftOut', message: "'click'" },
  ),
  script(
    'an inherited handler that the owner removes for another event',
    view(
      `show() { hub.on('a', this.update); hub.on('b', this.update); } hide() { hub.off('a', this.update); }`,
      'extends Widget',
    ),
    { messageId: 'leftOut', message: "'b'" },
  ),
];
