import { script, strictOnly } from './idioms.js';

const meter = (members: string): string => `import { hub } from 'hub';\nexport class Meter { ${members} draw() {} }\n`;
const started = (parameter: string, start: string, rest = 'destroy() {}'): string =>
  meter(`constructor(${parameter}) { ${start} } ${rest}`);
const wired = (...controls: string[]): string =>
  started(`{ ${controls.join()} }`, controls.map((name) => `${name}.addEventListener('click', this.draw);`).join(' '));
const pill = (rest: string): string =>
  `export class Pill extends HTMLElement { connectedCallback() { this.closest('x-select').addEventListener('change', () => this.draw()); } ${rest} draw() {} }\n`;
const RESETTING =
  "export class Call { live = true; constructor() { window.addEventListener('resize', () => this.hangUp()); } hangUp() { this.destroy(); } private destroy() { this.live = false; } }\n";
const ON_HUB = `hub.on('tick', this.draw);`;
const TWO = `on('open', this.draw).on('data', this.draw);`;
const ONE = `off('data', this.draw);`;
const forgotten = { messageId: 'forgotten' };
const noTeardown = { messageId: 'noTeardown' };
const leftOut = { messageId: 'leftOut' };

export default [
  script('a bus that is given whole', started('bus', `bus.on('tick', this.draw);`), forgotten),
  script('a bus among the options', started('options', `options.bus.on('tick', this.draw);`), forgotten),
  script('a close() that is left to callers', started('', ON_HUB, 'close() {}'), forgotten),
  script(
    'a cleanup() that destroy() calls',
    started('', ON_HUB, 'cleanup() {} destroy() { this.cleanup(); }'),
    forgotten,
  ),
  script(
    'an inline function on itself, which a restart adds again',
    meter(`start() { this.on('open', () => this.draw()); this.on('data', this.draw); } stop() { this.${ONE} }`),
    leftOut,
  ),
  script("the host's bus", started('host', `host.bus.on('tick', this.draw);`), forgotten),
  script("the host's element", started('host', `host.canvas.addEventListener('click', this.draw);`), forgotten),
  script('an object of callbacks', started('host', `host.addMouseListener({ down() {} });`), forgotten),
  ...strictOnly('a kill() that takes a victim', started('', ON_HUB, 'kill(job) {}'), noTeardown),
  ...strictOnly(
    'a close() that it calls itself',
    started('', ON_HUB, 'close() {} retry() { this.close(); }'),
    forgotten,
  ),
  script('the end of the page', started('', `addEventListener('pagehide', () => this.destroy());`), forgotten),
  script(
    'an item that is handled and dropped',
    meter(`grow() { const pin = this.next(); pin.${TWO} } removePin(pin) { pin.${ONE} }`),
  ),
  script(
    'a socket that the remover closes',
    meter(
      `dial() { this.line = new Line(); this.line.${TWO} } disconnect(code) { this.line.${ONE} this.line.close(code); }`,
    ),
  ),
  ...strictOnly(
    'an inline function on an element itself',
    meter(
      `connectedCallback() { this.addEventListener('focus', () => this.draw()); this.addEventListener('blur', this.draw); }
      disconnectedCallback() { this.removeEventListener('blur', this.draw); }`,
    ),
    leftOut,
  ),
  script('the controls of a dialog', wired('ok', 'cancel', 'help'), forgotten, forgotten, forgotten),
  script('the start of a service worker', started('', `self.addEventListener('install', this.draw);`)),
  ...strictOnly(
    "an inline function for the target's end",
    started(
      'doc',
      `this.doc = doc; doc.on('data', this.draw); doc.on('destroy', () => this.destroy());`,
      `destroy() { this.doc.${ONE} }`,
    ),
    leftOut,
  ),
  script(
    'a removal by the key of the add',
    `import { hub } from 'hub';\nexport function useMeter(id, draw) { useEffect(() => { hub.addListener(id, () => draw()); return () => hub.removeListener(id); }, []); }`,
  ),
  script(
    'a part that is disconnected with its host',
    started(
      'host',
      `host.addEventListener('disconnected', this.disconnectedCallback.bind(this));`,
      'disconnectedCallback() {}',
    ),
  ),
  script('a fixed part of a compound element', pill(''), noTeardown),
  script('a part that is written to be taken out', pill('disconnectedCallback() { this.draw(); }'), forgotten),
  script(
    'a teardown that is also the way to start afresh',
    started(
      'box',
      `box.addEventListener('click', this.draw);`,
      'destroy() {} create() {} configure() { this.destroy(); this.create(); }',
    ),
    forgotten,
  ),
  script(
    "a parent's callback that is named like an adder",
    'export class Scene extends React.Component { componentDidMount() { this.props.addListener(this.offset, this.props.index); } }',
  ),
  script('a cleanup() that lets go of nothing', started('', ON_HUB, 'cleanup() { this.draw(); }'), forgotten),
  { name: 'a private teardown, with which it begins again', code: RESETTING },
  {
    name: 'a private teardown, with requireTeardown',
    code: RESETTING,
    options: { requireTeardown: true },
    findings: [forgotten],
  },
  script(
    "a signal in an emitter's options, by name",
    started(
      'bus',
      `const options = { signal: this.life.signal, ...more }; bus.on('tick', this.draw, options);`,
      'life = new AbortController(); destroy() { this.life.abort(); }',
    ),
  ),
  script(
    "a signal in an emitter's options, which nothing aborts",
    started(
      'bus',
      `const options = { signal: this.#life.signal }; bus.on('tick', this.draw, options);`,
      '#life = new AbortController(); destroy() {}',
    ),
    { messageId: 'unaborted' },
  ),
  script(
    "an emitter's context, by name",
    started('bus', `const context = { size: 1 }; bus.on('tick', this.draw, context);`),
    forgotten,
  ),
  script(
    'a comment that says that no removal is needed',
    started('bus', `\n// We don't need to de-register: the bus does that.\nbus.on('tick', this.draw);`),
    forgotten,
  ),
  script('a final word among other events', started('bus', `bus.on('add remove reset', this.draw);`), {
    ...forgotten,
    message: "The listener for 'add', 'remove' and 'reset' is added",
    fixes: [`off('remove', this.draw)`],
  }),
  script('final words alone', started('bus', `bus.on('close end', this.draw);`)),
];
