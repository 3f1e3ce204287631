import { script } from './idioms.js';

const pair = (add: string, remove: string, top = '') =>
  `${top}\nexport class View {\n  constructor(id) { this.bus = new Emitter(); ${add} }\n  draw() {}\n  dispose() {\n    ${remove}\n  }\n}\n`;
const NODE = "import { EventEmitter as Emitter } from 'node:events';";
const THREE = "import { EventEmitter as Emitter } from 'eventemitter3';";
const mixer = (removal: string) => `export class Mixer {
  assign(slot, track) {
    const previous = this.slots[slot];
    ${removal}.off('level', this.remix);
    track.on('level', this.remix);
    this.slots[slot] = track;
  }
  remix() {}
}
`;
const mounted = (from: string, hook: string) =>
  `import { ${hook} } from '${from}';\nexport function useFit(fit) {\n  ${hook}(() => {\n    window.addEventListener('resize', fit);\n    return () => window.removeEventListener('resize', fit);\n  });\n}\n`;

export default [
  script("Node's off needs its handler", pair("this.bus.on('a', this.draw);", "this.bus.off('a');", NODE), {
    messageId: 'argument',
    message: 'off() needs',
    fixes: ["this.bus.off('a', this.draw);"],
  }),
  script("another emitter's off removes them all", pair("this.bus.on('a', this.draw);", "this.bus.off('a');", THREE)),
  script(
    "Node's emitters have no options",
    pair("process.on('a', this.draw, { capture: true });", "process.off('a', this.draw);"),
  ),
  script(
    'a context that the add lacks',
    pair("this.bus.on('a', this.draw);", "this.bus.off('a', this.draw, this);", THREE),
    {
      messageId: 'otherContext',
      fixes: ["this.bus.off('a', this.draw);"],
    },
  ),
  script(
    'a context that Node ignores',
    pair("this.bus.on('a', this.draw);", "this.bus.off('a', this.draw, this);", NODE),
  ),
  script(
    'an event that is put together otherwise',
    pair("this.bus.on('load:url:' + this.url, this.draw);", 'this.bus.off(`load:${this.url}`, this.draw);'),
    {
      messageId: 'event',
    },
  ),
  script(
    'an event that is put together alike',
    pair("this.bus.on('load:' + this.url, this.draw);", 'this.bus.off(`load:${this.url}`, this.draw);'),
  ),
  script(
    'the result of the add',
    pair(
      "this.fit = window.addEventListener('resize', () => this.draw());",
      "window.removeEventListener('resize', this.fit);",
    ),
    {
      messageId: 'result',
    },
  ),
  script('an add in the teardown alone', pair('', "document.addEventListener('click', this.draw);"), {
    messageId: 'addsAtEnd',
  }),
  script('the incoming target', mixer('if (previous) track'), {
    messageId: 'incoming',
    fixes: ["previous.off('level'"],
  }),
  script('a removal that only avoids a double', mixer('if (this.slots.includes(track)) track')),
  script("Vue ignores what onMounted's callback returns", mounted('vue', 'onMounted'), {
    messageId: 'ignoredCleanup',
    fixes: ["onUnmounted(() => window.removeEventListener('resize', fit));"],
  }),
  script('so does Solid', mounted('solid-js', 'onMount'), {
    messageId: 'ignoredCleanup',
    fixes: ['onMount, onCleanup }'],
  }),
  script('Svelte runs it', mounted('svelte', 'onMount')),
];
