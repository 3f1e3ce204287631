import { script, strictOnly } from './idioms.js';

const meter = (start: string, rest = 'dispose() {}'): string =>
  `import { hub } from 'hub';\nexport class Meter { constructor(box) { ${start} } ${rest} draw() {} }\n`;
const TICK = 'this.timer = setInterval(this.draw, 10);';
const watching = (element: string): string =>
  meter(`this.watcher = new ResizeObserver(this.draw); this.watcher.observe(${element});`);
const component = (name: string): string =>
  `export class ${name}Component { ngOnInit() { setInterval(() => this.draw(), 10); } }\n`;
const picker = (provided: string): string =>
  `import { Component, Inject } from '@angular/core';\n@Component({ providers: [${provided}] })\nexport class Picker { constructor(@Inject(PickerService) point$: Observable<number>) { point$.subscribe(() => this.draw()); } draw() {} }\n`;
const trigger = (input: string, event: string): string =>
  `import { Directive, Input } from '@angular/core';\n@Directive({})\nexport class Trigger { @Input() ${input}: any; ngOnInit() { this.${input}.${event}.subscribe(() => this.draw()); } draw() {} }\n`;
const page = (start: string, rest = ''): string =>
  `import { Streams } from 'streams';\nexport class Page { ngOnInit() { ${start} } ${rest} draw() {} }\n`;
const dropped = { messageId: 'dropped' };
const neverEnded = { messageId: 'neverEnded' };

export default [
  script('an interval that close() leaves', meter(TICK, 'close() {}'), neverEnded),
  script('an observer of an element that is given', watching('box'), neverEnded),
  script('a subscription to a topic', meter(`hub.subscribe('tick', this.draw);`), dropped),
  script(
    'an observer that a table of options ends',
    `${watching('box')}export const options = { watch: { set(on) { if (!on) this.watcher.disconnect(); } } };\n`,
  ),
  ...strictOnly('a close() that it calls itself', meter(TICK, 'close() {} retry() { this.close(); }'), neverEnded),
  ...strictOnly('an interval with no teardown', meter('setInterval(this.draw, 10);', ''), dropped),
  script('an observer of an element of unknown origin', watching('this.find()')),
  ...strictOnly('a subscription within a scope', meter('hub.subscribe(box, this.draw);'), dropped),
  script('a stream of changes', meter('hub.moved$.subscribe(this.draw);'), dropped),
  ...strictOnly('a stream that is run for its effect', meter('hub.save$.subscribe();'), dropped),
  script('a component', component('Page'), dropped),
  { name: 'a stream whose token the component provides', code: picker('PickerService') },
  { name: 'a stream whose token is provided elsewhere', code: picker('Other'), findings: [dropped] },
  ...strictOnly('a request for a topic, with no handler', meter('hub.subscribe(hub.topics.STATUS);'), dropped),
  script(
    'an observer of the form around an element',
    `export class Pill extends HTMLElement { connectedCallback() { new MutationObserver(() => this.draw()).observe(this.closest('form'), {}); } }\n`,
    dropped,
  ),
  { name: 'a control that the template hands in', code: trigger('field', 'valueChanges'), findings: [dropped] },
  script(
    'a component whose close() only hides it',
    'export class Toast { ngOnInit() { setInterval(() => this.draw(), 10); } close() { this.shown = false; } draw() {} }\n',
    { messageId: 'dropped', message: 'clear it in a new ngOnDestroy()', fixes: ['ngOnDestroy() {'] },
  ),
  ...strictOnly('a stream that is only logged', meter('hub.moved$.subscribe(console.log);'), dropped),
  ...strictOnly('a helper over a request', page('Streams.subscribe(this.api.save(), () => this.draw());'), dropped),
  script('a topic that is a constant', page('Streams.subscribe(Streams.SAVED, () => this.draw());'), dropped),
  {
    ...script(
      'a subscription that is ended by its key',
      page('Streams.subscribe(this.key, () => this.draw());', 'ngOnDestroy() { Streams.unsubscribe(this.key); }'),
    ),
    options: { requireTeardown: true },
  },
  {
    name: 'the root component, by its selector',
    code: `import { Component } from '@angular/core';\n@Component({ selector: 'app-root' })\n${component('Page').replace('} }', '} draw() {} }')}`,
  },
];
