import { script } from './idioms.js';

const view = (members: string, top = ''): string =>
  `import { hub, sharedListener, listenerFor } from 'ui';\n${top}\nexport class View {\n  ${members}\n  draw() {}\n}\n`;
const update = (body: string): string => view(`update(el, items, on) { ${body} }`);
const pair = (value: string, top = ''): string =>
  view(
    `start() { const listener = ${value}; hub.on('tick', listener); }
  stop() { const listener = ${value}; hub.off('tick', listener); }`,
    top,
  );

const MAKE = 'const redraw = () => this.draw();';
const ADD = "el.addEventListener('click', redraw);";
const REMOVE = "el.removeEventListener('click', redraw);";
const REMADE = { messageId: 'remade', at: 'redraw', fixes: [] };

export default [
  script('a local function is removed before it is added', update(`${MAKE} ${REMOVE} ${ADD}`), {
    ...REMADE,
    message: 'redraw is made anew on line 4 at each call',
  }),
  script('a local bind', update(`const redraw = this.draw.bind(this); ${REMOVE} ${ADD}`), REMADE),
  script('a local declaration', update(`${REMOVE} ${ADD} function redraw() { hub.draw(); }`), REMADE),
  script('the add and the removal exclude each other', update(`${MAKE} if (on) ${ADD} else ${REMOVE}`), REMADE),
  script('the add leaves the function', update(`${MAKE} if (on) { ${ADD} return; } ${REMOVE}`), REMADE),
  script('each of some items', update(`${MAKE} items.forEach((el) => { ${REMOVE} ${ADD} });`), REMADE),
  script('a local function is removed after it is added', update(`${MAKE} ${ADD} hub.run(); ${REMOVE}`)),
  script(
    'a loop comes back to the removal',
    update(`${MAKE} for (const item of items) { ${REMOVE} item.run(); ${ADD} }`),
  ),
  script('another removal does the work', update(`${MAKE} ${REMOVE} ${ADD} return () => { ${REMOVE} };`)),
  script('a hoisted function may add first', update(`${MAKE} listen(); ${REMOVE} function listen() { ${ADD} }`)),
  script('the removal is in a callback', update(`${MAKE} this.undo = () => { ${REMOVE} }; ${ADD}`)),
  script('the add ends by itself', update(`${MAKE} ${REMOVE} el.addEventListener('click', redraw, { once: true });`)),
  script('a name for a kept function', update(`const redraw = this.draw; ${REMOVE} ${ADD}`)),
  script('a function of the module', view(`update(el) { ${REMOVE} ${ADD} }`, 'function redraw() {}')),

  script(
    'both sides ask for a kept function',
    pair('kept()', 'let one; const kept = () => (one ??= () => hub.draw());'),
  ),
  script('both sides ask another module for its function', pair('sharedListener()')),
  script('both sides have a function made', pair('made()', 'const made = () => () => hub.draw();'), {
    messageId: 'handler',
  }),
  script('both sides have a function made elsewhere', pair('listenerFor(this)'), { messageId: 'handler' }),
  script('a function that removes itself and is never added', update(`const redraw = () => { ${REMOVE} };`), {
    messageId: 'neverAdded',
    at: 'redraw',
  }),
  script(
    'a cleanup leaves a listener for late errors',
    `export function watch(stream, data, end, fail) {
  stream.on('data', data); stream.on('end', end); stream.once('error', fail);
  return () => { stream.off('data', data); stream.off('end', end); stream.on('error', fail); };
}`,
  ),
];
