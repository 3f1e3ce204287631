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
const BOTH = `this.model.on('change', this.draw); this.model.on('resize', this.fit);`;
const NO_RESIZE = `this.model.off('resize', this.fit);`;

const SWITCHES = [
  ['show', 'hide'],
  ['wasShown', 'willHide'],
  ['_enable', '_disable'],
  ['onActivate', 'onDeactivate'],
  ['startTracking', 'stopTracking'],
  ['bindKeys', 'unbindKeys'],
  ['addKeyListeners', 'removeKeyListeners'],
  ['trackKeys', 'untrackKeys'],
  ['initializeListener', 'removeListener'],
  ['setupEvents', 'teardownEvents'],
] as const;

export default [
  ...SWITCHES.map(([opener, closer]) =>
    script(`${closer}() leaves what ${opener}() adds`, pair(opener, closer), {
      messageId: 'forgotten',
      message: `in ${opener}() but ${closer}() never removes it`,
      fixes: [NO_KEYS],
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
  script(
    'a teardown that only sometimes switches off',
    view(`show() { ${KEYS} } hide() {} dispose() { if (this.broken) this.hide(); }`),
    { messageId: 'forgotten', message: 'dispose() never' },
  ),
  script('a wait for each transition', pair('show', 'hide', `document.addEventListener('transitionend', this.draw);`)),
  script(
    'a stream that the switch unpipes',
    pair('startUpload', 'stopUpload', `hub.on('data', this.draw);`, 'hub.unpipe();'),
  ),
  script('a count of the starts', pair('show', 'hide', `if (this.shown++ === 0) ${KEYS}`)),
  script(
    'a first-time add beside one that is removed',
    pair(
      'show',
      'hide',
      `${KEYS} if (!hub.wired) { hub.wired = true; document.addEventListener('copy', this.fit); }`,
      NO_KEYS,
    ),
  ),
  ...['if (!this.isShown()) return;', 'const { on } = this; on && this.draw();', 'this.show();'].map((body) =>
    script(
      `a handler that does ${body}`,
      view(
        `show() { document.addEventListener('keydown', this.press); } hide() { this.on = false; } press = () => { ${body} };`,
      ),
    ),
  ),
  script(
    'a handler that looks at the switch, and piles up on an emitter',
    view(
      `show() { hub.on('tick', this.tick); } hide() { this.on = false; } tick = () => { if (this.on) this.draw(); };`,
    ),
    { messageId: 'forgotten' },
  ),
  script('an inline function', pair('show', 'hide', `hub.on('tick', () => this.draw());`), {
    messageId: 'forgotten',
    message: 'Store the handler',
  }),
  script('a shared instance', view(`constructor() { Theme.instance().on('change', this.draw); } dispose() {}`), {
    messageId: 'forgotten',
  }),

  script('modelRemoved() leaves one', mirrored('modelAdded', 'modelRemoved'), {
    messageId: 'leftOut',
    fixes: [`model.off('resize', this.fit);`],
  }),
  script('a remover of an item leaves one', mirrored('watchModel', 'unwatchModel'), { messageId: 'leftOut' }),
  script('modelRemoved() leaves an inline function', mirrored('modelAdded', 'modelRemoved', '() => this.fit()')),
  script('a method that ends only a wait', mirrored('modelAdded', 'modelReady')),

  script('a swap that leaves one on the old target', swap(NO_CHANGE), {
    messageId: 'leftOnOld',
    fixes: [`${NO_CHANGE}\n      ${NO_RESIZE}`],
  }),
  ...['this.model &&', 'if (this.model)'].map((guard) =>
    script(`a swap behind ${guard}`, view(`setModel(model) { ${guard} ${NO_CHANGE} this.model = model; ${BOTH} }`), {
      messageId: 'leftOnOld',
      fixes: [`this.model?.off('resize', this.fit);`],
    }),
  ),
  script('a swap that closes the old target', swap(`${NO_CHANGE} this.model.close();`)),
  script('a swap with a new handler each time', swap(`${NO_CHANGE} this.fit = hub.debounce(this.draw);`)),
  script('a field that is set only once', view(`setModel(model) { this.model ??= model; ${NO_CHANGE} ${BOTH} }`)),
  script('a pause that leaves some on', view(`resume() { ${BOTH} } pause() { ${NO_CHANGE} }`)),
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
    'a handler that the teardown hands to other code',
    view(`constructor() { ${KEYS} document.addEventListener('click', this.draw); }
  dispose() { ${NO_KEYS} hub.unlisten(document, ['click'], this.draw); }`),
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
