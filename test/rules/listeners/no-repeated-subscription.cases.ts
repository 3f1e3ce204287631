import { script } from './idioms.js';

const element = (start: string, end = '') =>
  `export class Tabs extends HTMLElement {\n  pick = () => {};\n  connectedCallback() { ${start} }\n  disconnectedCallback() { ${end} }\n}\n`;
const labels = (rebuild: string, end = 'this.stop?.();') => `export class Labels {
  constructor(chart) { this.chart = chart; this.stopRedraw = chart.on('redraw', () => this.rebuild()); }
  rebuild() {
    ${rebuild}
  }
  destroy() { this.stopRedraw(); ${end} }
}
`;
const PAN = "this.stop = this.chart.on('pan', () => this.move());";
const watcher = (from: string, call: string, parameters: string, body: string) =>
  `import { ${call} } from '${from}';\nexport function useKey(key, run) {\n  ${call}((${parameters}) => {\n    ${body}\n  });\n}\n`;
const KEYS = "window.addEventListener('keydown', () => run(key.value));";
const lanes = (body: string) => `export class Lanes {
  constructor(viewport) { this.viewport = viewport; }
  show(lanes) { for (const lane of lanes) ${body} }
  showLane(lane) { this.stop = this.viewport.subscribe((left) => lane.shift(left)); }
  dispose() { this.stop?.(); }
}
`;
const request = (end: string) =>
  `import { bus } from 'bus';\nexport function stream(req, res) {\n  const send = (data) => res.write(data);\n  bus.on('update', send);\n  req.on('close', () => { ${end} });\n}\n`;
const socket = (event: string) =>
  `import { socket } from 'net';\nsocket.on('${event}', () => {\n  socket.on('message', (text) => console.log(text));\n});\n`;
const repeated = { messageId: 'repeated' };

export default [
  script('a new function at each connection', element("this.addEventListener('click', () => this.pick());"), {
    ...repeated,
    message: 'at each run of connectedCallback()',
    fixes: ["this.removeEventListener('click', this.onClick);"],
  }),
  script('the DOM keeps one copy of one function', element("this.addEventListener('click', this.pick);")),
  script(
    'only at the first connection',
    element("if (this.built) return; this.built = true; this.addEventListener('click', () => this.pick());"),
  ),
  script(
    'on what each connection makes',
    element("const box = document.createElement('p'); box.addEventListener('click', () => this.pick());"),
  ),
  script(
    'an observer at each connection',
    element('this.watcher = new MutationObserver(this.pick); this.watcher.observe(this, {});'),
    repeated,
  ),
  script('a handle is overwritten at each event', labels(PAN), {
    messageId: 'overwritten',
    fixes: [`this.stop?.();\n    ${PAN}`],
  }),
  script('the last one is released first', labels(`this.stop?.(); ${PAN}`)),
  script('only while there is none', labels(`if (!this.stop) ${PAN}`)),
  script('a handle is overwritten in a loop', lanes('this.showLane(lane);'), {
    messageId: 'overwritten',
    message: 'loop on line 3',
  }),
  script('a loop picks one item', lanes('if (lane.isCurrent) this.showLane(lane);')),
  script("Vue's watchEffect", watcher('vue', 'watchEffect', '', KEYS), { ...repeated, fixes: ['onCleanup(() => {'] }),
  script("Solid's createEffect", watcher('solid-js', 'createEffect', '', KEYS), {
    ...repeated,
    fixes: ['createEffect, onCleanup }'],
  }),
  script(
    'a watcher that cleans up',
    watcher(
      'vue',
      'watchEffect',
      'onCleanup',
      'const id = setInterval(run, key.value); onCleanup(() => clearInterval(id));',
    ),
  ),
  script('a function of that name from elsewhere', watcher('chokidar', 'watch', '', KEYS)),
  script('a listener for each request', request('res.end();'), { ...repeated, message: 'for each request' }),
  script('a request that removes its listener', request("bus.off('update', send);")),
  script('a listener at each reconnect', socket('connect'), repeated),
  script('a listener once the source is ready', socket('ready')),
  script(
    'the constructor and a public method both run it',
    `export class Mailbox {
  constructor(link) { this.link = link; this.#relay(); }
  async reopen() { await this.link.open(); this.#relay(); }
  #relay() { this.link.on('mail', (mail) => this.show(mail)); }
}
`,
    { ...repeated, message: 'reopen()' },
  ),
  script(
    'each run makes its own target',
    `export class List {
  update() { for (const item of this.items) { const row = new Row(item).show(); row.on('click', () => this.select(item)); } }
  select(item) { this.item = item; this.update(); }
}
`,
  ),
  script(
    'the method runs on other objects',
    `export class List {
  constructor() { window.addEventListener('focus', () => this.peers.forEach((peer) => peer.watch())); }
  watch() { window.addEventListener('scroll', () => this.draw()); }
}
`,
  ),
];
