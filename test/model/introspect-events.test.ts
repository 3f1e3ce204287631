import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beanTree } from '../../eslint-plugin/cli/bean-tree.js';
import { introspect } from '../../eslint-plugin/index.js';
import { traitsOfProperty, viewOf } from '../../eslint-plugin/introspect/view.js';

const last = (source: string, filePath = 'a.ts', settings?: object) =>
  introspect(source, { filePath, settings }).beans.at(-1)!;
const names = (features: readonly { name: string }[]) => features.map(({ name }) => name);

/** `name adder remover (payload)` */
const events = (source: string, filePath?: string) =>
  viewOf(last(source, filePath)).events.map(({ name, add, remove, payload }) =>
    [name, add, remove, payload && `(${payload})`].filter(Boolean).join(' '),
  );

const NODE = `import { EventEmitter } from 'node:events';`;

describe('introspect: events as they are declared', () => {
  const CASES: Record<string, [source: string, events: string[], filePath?: string]> = {
    "Lumino's signal getters and fields": [
      `import { type ISignal, Signal } from '@lumino/signaling';
      class A {
        get moved(): ISignal<this, number> { return this._moved; }
        get closed() { return this._closed; }
        readonly opened = new Signal<this, string>(this);
        private _moved = new Signal<this, number>(this);
        private _closed = new Signal<this, void>(this);
        private _secret = new Signal<this, void>(this);
      }`,
      [
        'opened opened.connect opened.disconnect (string)',
        'moved moved.connect moved.disconnect (number)',
        'closed closed.connect closed.disconnect',
      ],
    ],
    "an emitter's event": [
      `import * as vscode from 'vscode'; import { Emitter } from './event';
      class A {
        private readonly _onDidChange = new vscode.EventEmitter<string>();
        readonly onDidChange = this._onDidChange.event;
        private readonly _onDidClose = this._register(new Emitter<number>());
        get onDidClose() { return this._onDidClose.event; }
        readonly onDraw = this._register(new Emitter<Date>()).event;
        declare readonly onDidSave: vscode.Event<boolean>;
        readonly cause = this.options.event;
        last: Event | undefined;
      }`,
      [
        'onDidChange onDidChange (string)',
        'onDraw onDraw (Date)',
        'onDidSave onDidSave (boolean)',
        'onDidClose onDidClose (number)',
      ],
    ],
    "a project's own signals, but not its stores": [
      `interface Listen<T> { (listener: (value: T) => void): { dispose(): void } }
      class Hook<T> { subscribe(listener: (value: T) => void): () => void { return () => {}; } emit(value: T) {} }
      class Store { subscribe(listener: () => void): () => void { return () => {}; } emit() {} getState() { return 1; } }
      class A { saved = new Hook<string>(); store = new Store(); declare onLoad: Listen<number>; }`,
      ['saved saved.subscribe (string)', 'onLoad onLoad (number)'],
    ],
    "Angular's outputs and models, and subjects": [
      `import { EventEmitter, Output, model, output } from '@angular/core'; import { BehaviorSubject, Subject } from 'rxjs';
      class A {
        @Output() picked = new EventEmitter<string>();
        closed = output();
        value = model(0);
        #saved = new Subject<Date>();
        saved$ = this.#saved.asObservable();
        state = new BehaviorSubject(0);
      }`,
      [
        'picked picked.subscribe (string)',
        'closed closed.subscribe',
        'valueChange value.subscribe (number)',
        'saved$ saved$.subscribe (Date)',
      ],
    ],
    "no class of the project's that shares a library's name": [
      `import { Signal, Subject } from './school'; class A { subject = new Subject(); bell = new Signal(); }`,
      [],
    ],
    'a typed EventEmitter': [
      `${NODE} interface Events { done: [code: number, text: string]; idle: [] } class A extends EventEmitter<Events> {}`,
      ['done on off (number, string)', 'idle on off'],
    ],
    'a map that passes through a base class': [
      `${NODE} class B<T extends Record<string, unknown[]>> extends EventEmitter<T> {} class A extends B<{ tick: [number] }> {}`,
      ['tick on off (number)'],
    ],
    'a cast base class': [
      `${NODE} class A extends (EventEmitter as new () => Typed<{ tick: (time: number) => void }>) {}`,
      ['tick on off (number)'],
    ],
    'overloads in a merged interface': [
      `${NODE} declare interface A { on(event: 'line', listener: (text: string) => void): this } class A extends EventEmitter {}`,
      ['line on off (string)'],
    ],
    'what an untyped EventEmitter emits': [
      `const EventEmitter = require('events'); const DONE = 'done';
      class A extends EventEmitter {
        run(ok) { this.emit('start', 1); setTimeout(() => this.emit(ok ? DONE : 'error')); this.#tell('late'); other.emit('foreign'); }
        #tell(name) { this.emit(name, 1); }
      }`,
      ['start on off (number)', 'done on off', 'error on off', 'late on off'],
      'a.js',
    ],
    'an EventEmitter that says nothing of its events': [`${NODE} class A extends EventEmitter {}`, ['* on off']],
    'a map in JSDoc': [
      `${NODE} /** @extends {EventEmitter<{ tick: [number] }>} */ class A extends EventEmitter {}`,
      ['tick on off (number)'],
      'a.js',
    ],
    'what an EventTarget dispatches': [
      `class Moved extends Event { constructor(to: string) { super('moved'); } }
      class A extends EventTarget {
        run() {
          const event = new CustomEvent('count', { detail: 1 });
          this.dispatchEvent(event);
          this.dispatchEvent(new Moved('left'));
        }
      }`,
      [
        'count addEventListener removeEventListener (CustomEvent<number>)',
        'moved addEventListener removeEventListener (Moved)',
      ],
    ],
    'the emitter under a mixin': [
      `import { LitElement } from 'lit'; import { focusable } from './mixins'; const base = focusable(LitElement);
      /** @fires picked */ class A extends base {}`,
      ['picked addEventListener removeEventListener (Event)'],
    ],
    "no name in an error's text, or in a constant that holds itself": [
      `const loop = { type: loop }; class A extends Unseen { run() { this.fire(new Failure(new Error('No.'))); this.fire(loop); } }`,
      [],
    ],
    'a typed EventTarget': [
      `interface Events { ready: CustomEvent<string> }
      interface A { addEventListener<K extends keyof Events>(type: K, listener: (event: Events[K]) => void): void }
      class A extends EventTarget {}`,
      ['ready addEventListener removeEventListener (CustomEvent<string>)'],
    ],
    'an adder of its own that passes listeners on': [
      `class A { on(name: string, listener: Function) { this.bus.on(name, listener); } off(name: string, listener: Function) {}
        run() { this.bus.emit('ran'); this.log.emit('line'); } }`,
      ['ran on off'],
    ],
    'a base class out of sight, whose type argument may be anything': [
      `import { View } from './view'; class A extends View<{ size: number }> { run() { this.fire('ran'); } }`,
      ['ran on off'],
    ],
    'no emit of a class that nothing can listen to': [
      `class A { emit(code: string) {} run() { this.emit('nop'); } }`,
      [],
    ],
    "Vue's and Stencil's decorators": [
      `import { Emit, Vue } from 'vue-property-decorator'; import { Event, type EventEmitter } from '@stencil/core';
      class A extends Vue { @Emit() itemAdded() {} @Emit('reset') clear() { this.$emit('gone'); } @Event({ eventName: 'done' }) end: EventEmitter<number>; }`,
      ['done addEventListener removeEventListener (number)', 'item-added $on $off', 'reset $on $off', 'gone $on $off'],
    ],
    'tags, in their several forms': [
      `import { LitElement } from 'lit';
      /**
       * @fires opened {CustomEvent<{ by: string }>} It has opened.
       * @fires {InputEvent} input - It has changed.
       * @event closed
       */
      class A extends LitElement { /** @fires A#event:moved \n @emits Other#theirs */ move() {} }`,
      [
        'opened addEventListener removeEventListener (CustomEvent<{ by: string }>)',
        'input addEventListener removeEventListener (InputEvent)',
        'closed addEventListener removeEventListener (Event)',
        'moved addEventListener removeEventListener (Event)',
      ],
    ],
  };
  for (const [name, [source, expected, filePath]] of Object.entries(CASES))
    it(`finds ${name}`, () => assert.deepEqual(events(source, filePath), expected));

  it('lists an event once that is both tagged and sent, at its call and with the words of its tag', () => {
    const source = `/** @fires ran - It has run. */\nclass A extends EventTarget {\n run() { this.dispatchEvent(new Event('ran')); } }`;
    assert.deepEqual(
      last(source).events.map(({ name, description, location }) => [name, description, location.line]),
      [['ran', 'It has run.', 3]],
    );
  });

  it("follows a project's own model, as the manual says", () => {
    const page = readFileSync(join(import.meta.dirname, '../../docs/apis.md'), 'utf8');
    const [, model, source] = /## Properties and events[^]*?```json\n([^]*?)```[^]*?```ts\n([^]*?)```/.exec(page)!;
    const bean = viewOf(last(source, 'a.ts', { apis: [JSON.parse(model)] }));
    assert.deepEqual(
      [
        bean.properties.map(({ name, type }) => `${name}: ${type}`),
        bean.events.map(({ name, add }) => `${name} ${add}`),
      ],
      [['size: number'], ['picked picked.tap', 'opened listen']],
    );
  });
});

describe('the view of a bean', () => {
  const WIDGET = `import { type ISignal, Signal } from '@lumino/signaling';
    class Base { id = 1; protected onShow(): void {} }
    class A extends Base {
      get changed(): ISignal<this, void> { return this._changed; }
      get isHidden(): boolean { return (this._flags & 1) > 0; }
      setHidden(hidden: boolean): void { this.setFlag(Number(hidden)); }
      setFlag(bit: number): void { this._flags |= bit; }
      setToken(token: string): void { this._token = token; }
      protected onResize(): void {}
      private _flags = 0;
      private _token = '';
      private _changed = new Signal<this, void>(this);
    }`;

  it('has each member once, as what it is, and its own first', () => {
    const { properties, events, methods, protectedMethods } = viewOf(last(WIDGET));
    assert.deepEqual(
      properties.map(({ name, read, write }) => [name, read, write]),
      [
        ['isHidden', 'isHidden', 'setHidden'],
        ['token', null, 'setToken'],
        ['id', 'id', 'id'],
      ],
    );
    assert.deepEqual([events, methods, protectedMethods].map(names), [
      ['changed'],
      ['setFlag'],
      ['onResize', 'onShow'],
    ]);
  });

  it('leaves the description as the patterns of JavaBeans give it', () => {
    assert.deepEqual(names(last(WIDGET).properties), ['id', 'changed', 'isHidden', 'hidden', 'flag', 'token']);
  });

  it('is what beans inspect prints', () => {
    assert.match(
      beanTree(last(WIDGET), 'a.ts'),
      /events\n.*changed +changed\.connect\(\)[^]*setFlag\(bit[^]*protected methods/,
    );
  });

  it("gives a declared property its value's type and its kind", () => {
    const rows = (source: string) =>
      viewOf(last(source)).properties.map((each) => [each.name, each.type, ...traitsOfProperty(each)].join(' '));
    assert.deepEqual(
      rows(`import { computed, input, model, signal } from '@angular/core';
        class A { readonly id = input.required<string>(); readonly size = model(1); readonly open = signal(false); readonly big = computed(() => true); }`),
      ['id string input required', 'size number model', 'open boolean signal', 'big boolean computed read-only'],
    );
    assert.deepEqual(
      rows(`import { LitElement } from 'lit';
        class A extends LitElement { static properties = { size: {}, name: { type: String }, _open: { state: true } }; constructor() { super(); this.size = 1; } }`),
      ['size number reactive', 'name string reactive'],
    );
  });
});

describe('introspect: documentation', () => {
  const documentationOf = (...lines: string[]) =>
    last(`/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\nclass A {}`).documentation;

  it('keeps the lines and the Markdown of a comment, up to its tags', () => {
    const lines = ['One *word*.', '', '#### Notes', '- `a<b>`', '  - more', '```ts', 'x<y>(![0]);', '```'];
    assert.equal(documentationOf(...lines, '@bean'), lines.join('\n'));
    assert.equal(last('/** Short. */ class A {}').documentation, 'Short.');
  });

  it('turns inline tags into code and links', () => {
    assert.equal(
      documentationOf('{@link B.c}, [[d]], {@link B the other} and {@link https://example.com|a page}'),
      '`B.c`, `d`, the other and [a page](https://example.com)',
    );
  });

  it('loads no image, runs no command and swallows nothing after it', () => {
    assert.equal(
      documentationOf('![a](https://example.com/a.png) [b](command:x) <img src=x>', '[c]: file:///x', '```', 'open'),
      '\\![a](https://example.com/a.png) [b]\\(command:x) \\<img src=x>\n[c]\\: file:///x\n```\nopen\n```',
    );
  });
});
