import { script } from './idioms.js';

const START = 'play() { this.timer = setInterval(() => this.next(), 1000); }';
const STOP = 'pause() { clearInterval(this.timer); }';
const slides = (members: string, start = START, base = 'Component'): string =>
  `import { Component } from 'react';\nimport { hub, Widget } from 'ui';
export class Slides extends ${base} {\n  componentDidMount() { this.play(); }\n  ${start}\n  ${STOP}\n  ${members}\n  next() {}\n}\n`;
const LEFT = { messageId: 'neverEnded', at: 'setInterval' };

export default [
  script('a component can pause, but has no teardown', slides(''), {
    ...LEFT,
    fixes: ['componentWillUnmount() {\n    if (this.timer) clearInterval(this.timer);'],
  }),
  script('its teardown does not pause', slides('componentWillUnmount() { hub.leave(); }'), LEFT),
  script('only a button pauses', slides('render() { return <button onClick={this.pause} />; }'), LEFT),
  script(
    'the method is bound in place',
    slides('constructor() { super(); this.pause = this.pause.bind(this); }'),
    LEFT,
  ),
  script('its teardown pauses', slides('componentWillUnmount() { this.halt(); } halt() { this.pause(); }')),
  script('a callback pauses', slides('wait() { hub.onEnd(() => this.pause()); }')),
  script('the method is handed on', slides('wait() { hub.onEnd(this.pause); }')),
  script('a ref pauses', slides('render() { return <div ref={this.pause} />; }')),
  script("a host's hook pauses", slides('componentDidDisappear() { this.pause(); }')),
  script('a base may pause', slides('', START, 'Widget')),
  script(
    'the interval may end itself, but not when its component does',
    slides('tick() { this.pause(); }', START.replace('next', 'tick')),
    LEFT,
  ),
  script('a plain object leaves that to its user', `export class Slides {\n  ${START}\n  ${STOP}\n  next() {}\n}\n`),
  script(
    'a compiled Angular component ends a stream only on request',
    `export class Badge {
  static ɵcmp = {};
  constructor(store) { this.sub = store.count$.subscribe((count) => (this.count = count)); }
  logOut() { this.sub.unsubscribe(); }
}`,
    { messageId: 'neverEnded', at: 'subscribe' },
  ),
  ...[
    ['abstract class', ''],
    ['class', 'protected'],
  ].map(([kind, modifier]) => ({
    name: `a subclass may pause: ${modifier || kind}`,
    file: 'case.ts',
    code: `export ${kind} Slides extends HTMLElement {\n  timer?: ReturnType<typeof setInterval>;\n  ${START}\n  ${modifier} ${STOP}\n  next() {}\n}\n`,
  })),
].map((sample) => (sample.file === 'case.js' ? { ...sample, file: 'case.jsx' } : sample));
