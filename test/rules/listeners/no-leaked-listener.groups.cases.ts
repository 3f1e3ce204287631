import { script } from './idioms.js';

const view = (members: string, base = ''): string =>
  `import { hub, Widget } from 'ui';\nexport class View ${base} {\n  ${members}\n  draw() {}\n  fit() {}\n  pan() {}\n}\n`;
const ON = (target: string, ...names: string[]): string =>
  names.map((name) => `${target}.on('${name}', this.${name});`).join(' ');
const OFF = (target: string, ...names: string[]): string => ON(target, ...names).replaceAll('.on(', '.off(');

const drag = (removals: string): string =>
  view(`grab() { document.addEventListener('mousemove', this.pan); document.addEventListener('mouseup', this.drop); }
  drop = () => { ${removals} };`);
const NO_MOVE = "document.removeEventListener('mousemove', this.pan);";
const NO_UP = "document.removeEventListener('mouseup', this.drop);";

const tokens = (removals: string): string =>
  view(`activate() { this._down = hub.on('down', () => this.draw()); this._up = hub.on('up', () => this.fit()); }
  deactivate() { hub.off(this._down); ${removals} }`);

const system = (add: string): string =>
  view(
    `constructor(app) { super(app); ${add} ${ON('this.app.systems', 'fit')} }
  destroy() { ${OFF('this.app.systems', 'fit')} }`,
    'extends Widget',
  );

const swapping = (members: string): string =>
  view(
    `setAtlas(atlas) { if (this.atlas) ${OFF('this.atlas', 'draw')} this.atlas = atlas; if (atlas) ${ON('this.atlas', 'draw')} }\n  ${members}`,
  );

export default [
  script(
    'a step of the work removes all but the listener that goes on',
    view(
      `connect(socket) { ${ON('socket', 'draw', 'fit', 'pan')} }\n  signedIn(socket) { ${OFF('socket', 'draw', 'fit')} }`,
    ),
  ),
  script(
    'the first touch ends the use of the mouse',
    view(`constructor() { document.addEventListener('mousemove', this.pan); document.addEventListener('touchend', this.drop); }
  drop = () => { ${NO_MOVE} };`),
  ),
  script('the end of a drag leaves the moves on', drag(NO_UP), { messageId: 'leftOut', fixes: [NO_MOVE] }),
  script('the end of a drag leaves itself on', drag(NO_MOVE), { messageId: 'leftOut', fixes: [NO_UP] }),
  script('a removal under a test leaves no place beside it', drag(`if (this.moved) ${NO_MOVE}`), {
    messageId: 'leftOut',
    fixes: [],
  }),
  script('the end of a drag removes both', drag(NO_MOVE + NO_UP)),

  script('a handle is left out', tokens(''), { messageId: 'forgotten', message: "The 'up' listener", fixes: [] }),
  script(
    'an adder gives back its listener, which is added again',
    view(`constructor() { this._redraw = hub.on('a', () => this.draw()); hub.on('b', this._redraw); }
  dispose() { hub.off(this._redraw); }`),
  ),
  script('each handle is given back', tokens('hub.off(this._up);')),

  script('a part of the target is left at the end', system(ON('this.app', 'draw')), {
    messageId: 'forgotten',
    fixes: [OFF('this.app', 'draw')],
  }),
  script('a fellow part is left at the end', system(ON('this.app.input', 'draw'))),
  script('a part of another thing is left at the end', system(ON('this.scene', 'draw'))),
  script('an inline function beside a part that is left', system("this.app.on('draw', () => this.draw());")),

  ...[
    ['addHooks', 'removeHooks'],
    ['wireUp', 'unwireUp'],
    ['startListening', 'stopListening'],
  ].map(([opener, closer]) =>
    script(
      `${closer}() leaves a listener on what the base provides`,
      view(`${opener}() { ${ON('this.map', 'draw')} }\n  ${closer}() {}`, 'extends Widget'),
      { messageId: 'forgotten', fixes: [OFF('this.map', 'draw')] },
    ),
  ),

  script(
    'a switch and a target that it has had made',
    view(
      `start() { this.page = this.browser.newPage(); ${ON('this.page', 'draw')} }\n  stop() { this.browser.close(); }`,
    ),
  ),
  script(
    'a switch and the content of an element',
    view(
      `show() { this.root.firstElementChild.addEventListener('click', this.draw); }\n  hide() { this.root.innerHTML = ''; }`,
    ),
  ),
  script(
    'a given target that a user may delete',
    view(`constructor(model) { this.model = model; ${ON('model', 'draw')} }
  dispose() {}
  onDeleteClick() { this.model.destroy(); }`),
    { messageId: 'forgotten' },
  ),
  script(
    "an observer's disconnect() is not its end",
    view(`constructor() { window.addEventListener('resize', () => this.draw()); }
  observe(el) { this.targets.add(el); }
  disconnect() { this.targets.clear(); }`),
  ),

  script(
    'the teardown tidies an element that it found in its host',
    view(`constructor(host) { this.box = host.parts.box; this.box.addEventListener('scroll', this.draw); }
  destroy() { this.box.classList.remove('view'); }`),
    { messageId: 'forgotten', fixes: ["this.box.removeEventListener('scroll', this.draw);"] },
  ),
  script(
    'the teardown tidies an element that it made',
    view(`constructor() { this.box = document.createElement('div'); this.box.addEventListener('scroll', this.draw); }
  destroy() { this.box.classList.remove('view'); }`),
  ),
  script(
    'a removal of anything, on another thing, beside removals by name',
    view(`constructor(entity) { this.entity = entity; ${ON('entity', 'draw', 'fit')} }
  destroy() { ${OFF('this.entity', 'draw')} }
  forget(asset) { for (const { type, handler } of asset.entries) this.assets.off(type, handler); }`),
    { messageId: 'leftOut', message: "The 'fit' listener" },
  ),

  script('the last target of a swap is left', swapping('destroy() {}'), {
    messageId: 'forgotten',
    fixes: [OFF('this.atlas', 'draw')],
  }),
  script('the teardown swaps for nothing', swapping('destroy() { this.setAtlas(null); }')),
  script('the teardown destroys the last target', swapping('destroy() { this.atlas.destroy(); }')),
  script('a base may call the swap', swapping('destroy() {}').replace('class View', 'class View extends Widget')),
  script('a swap with no teardown', swapping('')),
  script(
    'a cleanup adds where it should remove',
    `export function watch(el, a, b) {
  const blur = () => el.hide();
  el.addEventListener('focus', a); el.addEventListener('input', b); el.addEventListener('blur', blur);
  return () => { el.removeEventListener('focus', a); el.removeEventListener('input', b); el.addEventListener('blurred', blur); };
}`,
    { messageId: 'leftOut', message: "The 'blur' listener" },
  ),
  script(
    'a cleanup arms again what the start has removed',
    `export function drag(el, down, move, up) {
  el.addEventListener('mousedown', down);
  const start = () => { el.removeEventListener('mousedown', down); el.addEventListener('mousemove', move); el.addEventListener('mouseup', up); };
  el.onstart = start;
  return () => { el.removeEventListener('mousemove', move); el.removeEventListener('mouseup', up); el.addEventListener('mousedown', down); };
}`,
  ),
  script('a disposer swaps for nothing', swapping('destroy() {} init() { hub.add(() => this.setAtlas(null)); }')),
  script("the fix takes the swap's own remover", swapping('destroy() {}').replace('.off(', '.un('), {
    messageId: 'forgotten',
    fixes: ["destroy() {\n    this.atlas?.un('draw', this.draw);"],
  }),
  script(
    'a switch whose base may make the target',
    view(`start() { super.start(); ${ON('this.link', 'draw')} }\n  stop() { super.stop(); }`, 'extends Widget'),
  ),
  script(
    'a table of removals beside one by name',
    view(`constructor() { ${ON('hub', 'draw')} this.track(hub, 'fit', this.fit); }
  track(target, type, handler) { target.on(type, handler); this.kept.push({ target, type, handler }); }
  destroy() { ${OFF('hub', 'draw')} for (const it of this.kept) it.target.off(it.type, it.handler); }`),
  ),
  ...Object.entries({ onAfterAttach: [{ messageId: 'hidden' }], watchSize: [] }).map(([adder, findings]) => ({
    name: `an override hides the removal of what the protected ${adder}() adds`,
    code: `export class Base {
  fit = () => {};
  protected ${adder}() { window.addEventListener('resize', this.fit); }
  dispose() { window.removeEventListener('resize', this.fit); }
}
export class Heir extends Base {
  override dispose() { this.fit(); }
}
`,
    findings,
  })),
];
