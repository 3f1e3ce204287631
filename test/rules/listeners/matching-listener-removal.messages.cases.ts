import { script } from './idioms.js';

const tool = (members: string): string =>
  `export class Tool {\n  ${members}\n  press() {}\n  lift() {}\n}\nconst guarded = (run) => () => run();\n`;

export default [
  script(
    'the `this` of a free function',
    `export function watch() { this.addEventListener('scroll', report, true); }
export function unwatch() { this.removeEventListener('scroll', report); }
function report() {}`,
    { messageId: 'capture', message: "stays on the function's `this`" },
  ),
  script(
    'a handler that is assigned in the add, with a capture flag that the removal lacks too',
    tool(`constructor() { document.addEventListener('mouseup', this.up = () => this.lift(), true); }
  stop() { document.removeEventListener('mouseup', this.press); }`),
    {
      messageId: 'handler',
      message:
        "adds this.up as the 'mouseup' listener, so that stays on document. Remove the same function. The capture",
      fixes: ["removeEventListener('mouseup', this.up, true)"],
    },
  ),
  script(
    'a wrapper that the returned function should remove',
    tool(`listen(run) {
    const onKey = () => run();
    document.addEventListener('keydown', guarded(onKey));
    return () => document.removeEventListener('keydown', onKey);
  }`),
    { messageId: 'handler', fixes: ["return () => document.removeEventListener('keydown', onKeydown);"] },
  ),
  script(
    'a removal that a later call schedules',
    tool(`toggle(on) {
    if (on) {
      document.addEventListener('keydown', guarded(this.press));
    } else {
      setTimeout(() => document.removeEventListener('keydown', this.lift));
    }
  }`),
    { messageId: 'handler', fixes: [] },
  ),
  ...[
    ['visibilityChange', 'onVisibilityChange'],
    ['eventName', 'onEvent'],
  ].map(([event, field]) =>
    script(
      `a handler for the variable ${event}`,
      `let ${event} = pick();\n${event} ||= pick();\n` +
        tool(`start() { document.addEventListener(${event}, () => this.press()); }
  stop() { document.removeEventListener(${event}, () => this.press()); }`),
      { messageId: 'fresh', fixes: [`removeEventListener(${event}, this.${field})`] },
    ),
  ),
  script(
    'a misspelt event for a handler that is handed out',
    tool(`start() { document.addEventListener('touchstart', this.press); lend(this.press); }
  stop() { document.removeEventListener('touchStart', this.press); }`),
    { messageId: 'event', fixes: ["removeEventListener('touchstart'"] },
  ),
  script(
    'an add in the method that switches off',
    tool(`wasShown() { hub.on('tick', this.press); } wasHidden() { hub.on('tick', this.press); }`),
    { messageId: 'addsAgain', fixes: ["wasHidden() { hub.off('tick', this.press); }"] },
  ),
  script(
    'an add in the opposite method, on its own parameter',
    tool(`addListeners(bus) { bus.on('tick', this.press); } removeListeners(bus) { bus.on('tick', this.press); }`),
    { messageId: 'addsAgain' },
  ),
  script(
    'a wait for the transition of each switch',
    tool(
      `show() { this.el.addEventListener('transitionend', this.press); } hide() { this.el.addEventListener('transitionend', this.press); }`,
    ),
  ),
  script(
    'a removal before an early return',
    tool(`toggle(on) {
    if (!on) return setTimeout(() => document.removeEventListener('keydown', this.lift));
    document.addEventListener('keydown', guarded(this.press));
  }`),
    { messageId: 'handler', fixes: [] },
  ),
  script(
    'an add in a switch for something else',
    tool(`showMenu() { hub.on('tick', this.press); } hideTooltip() { hub.on('tick', this.press); }`),
  ),
];
