// Connect Event on the types of real libraries. What it writes is compiled, linted, and run in the real framework.
import assert from 'node:assert/strict';
import * as events from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { GlobalRegistrator } from '@happy-dom/global-registrator';
import { parseForESLint } from '@typescript-eslint/parser';
import ts from 'typescript';
import plugin from '../../eslint-plugin/index.js';
import { NO_RULES } from '../../server/config/lint-config.js';
import { connectEvent, eventSources } from '../../server/designer/index.js';
import { lint, SYNTAX_PARSER } from '../../server/lint.js';
import { Programs } from '../../server/cross-file/programs.js';
import { addFrameworks, linkLumino } from '../editor/support/real-code.js';
import * as drivers from '../frameworks/drivers.js';
import { typeErrors } from '../support/programs.js';
import { resultOf } from './workbench.js';

/** As strict as a project's may be. */
const COMPILER_OPTIONS = {
  strict: true,
  noImplicitOverride: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  experimentalDecorators: true,
  useDefineForClassFields: false,
  skipLibCheck: true,
  target: 'es2022',
  module: 'preserve',
  types: ['node'],
};
const ROOT = join(tmpdir(), `beans-connections-${process.pid}`);
const PATH = join(ROOT, 'panel.ts');
const programs = new Programs();
const models = new Map<string, ReturnType<typeof open>>();

const uri = pathToFileURL(PATH).href;

function linted(text: string, config = NO_RULES) {
  const parser = {
    parseForESLint: (code: string, options) =>
      options.filePath === PATH
        ? parseForESLint(code, { ...options, programs: [programs.over(PATH, code)] })
        : SYNTAX_PARSER.parseForESLint(code, options),
  };
  const result = lint({ uri, version: 1, path: PATH, text }, config, parser);
  assert.ok('model' in result, text);
  return result;
}

function open(text: string) {
  const { model } = linted(text);
  const offset = text.lastIndexOf('class Panel');
  const position = model.rangeOf([offset, offset]).start;
  return [model, { textDocument: { uri, version: 1 }, position }] as const;
}

const opened = (text: string) => models.get(text) ?? models.set(text, open(text)).get(text)!;
const sourcesOf = (text: string) => eventSources(...opened(text))!.sources;
const eventOf = (text: string, source: string, event: string) =>
  sourcesOf(text)
    .find(({ name }) => name === source)!
    .events.find(({ name }) => name === event)!;

/** `+name` creates the method. */
function attempt(text: string, source: string, event: string, method: string) {
  const [model, params] = opened(text);
  const target = { field: null, method: method.replace('+', ''), create: method.startsWith('+') };
  return resultOf(text, connectEvent(model, { ...params, source, event, target }));
}

function connected(text: string, source: string, event: string, method: string) {
  const code = attempt(text, source, event, method);
  assert.match(code, /\bclass Panel/);
  const { problems } = linted(code, { namespace: 'beans', rules: plugin.configs.strict.rules! });
  assert.deepEqual(
    [...typeErrors(programs.over(PATH, code), PATH), ...problems.map(({ message }) => message)],
    [],
    code,
  );
  return code;
}

/** A created method counts its calls as the others do. */
function load(code: string, modules: object) {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.CommonJS,
    experimentalDecorators: true,
    useDefineForClassFields: false,
  };
  const body = ts.transpileModule(code.replace('// TODO', 'this.heard++;'), { compilerOptions }).outputText;
  const exports = {};
  new Function('exports', 'require', body)(exports, (name: string) => modules[name]);
  return exports['Panel'];
}

/** The event arrives once, and no more after the teardown. */
function arrivesAndStops(panel, fire: () => unknown, end: () => unknown = () => panel.dispose()) {
  fire();
  end();
  fire();
  assert.equal(panel.heard, 1);
}

describe('Connect Event, with the types of libraries', function () {
  this.timeout(240_000);
  before(() => {
    addFrameworks({ root: ROOT }, '.');
    linkLumino({ root: ROOT }, '.');
    writeFileSync(join(ROOT, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
    GlobalRegistrator.register();
  });
  after(() => {
    rmSync(ROOT, { recursive: true, force: true });
    return GlobalRegistrator.unregister();
  });
  afterEach(() => models.clear());

  describe('Lumino', () => {
    const PANEL = `import { TabBar, Widget } from '@lumino/widgets';
export class Panel extends Widget {
  readonly tabs = new TabBar<Widget>();
  heard = 0;
  select(args: TabBar.ICurrentChangedArgs<Widget>): void { this.heard += args.currentIndex + 1; }
  rename(text: string): void { this.id = text; }
  handleEvent(): void {}
  protected override onAfterAttach(): void {}
  override dispose(): void {
    if (this.isDisposed) return;
    super.dispose();
  }
}
`;
    const create = (code: string) => new (load(code, { '@lumino/widgets': createRequire(PATH)('@lumino/widgets') }))();

    it('offers signals and elements, and no handler, teardown or internal as a target', () => {
      const sources = sourcesOf(PANEL);
      assert.deepEqual(
        sources.map(({ name }) => name),
        ['tabs', 'node', 'title', 'this', 'window', 'document'],
      );
      const own = eventOf(PANEL, 'tabs', 'currentChanged').targets.filter(({ field }) => field === null);
      assert.deepEqual(
        own.map(({ method }) => method),
        ['select', 'update', 'fit', 'activate', 'close', 'show', 'hide'],
      );
    });

    it("sends a signal's arguments to a method that takes no sender, once", () => {
      const code = connected(PANEL, 'tabs', 'currentChanged', 'select');
      const panel = create(code);
      panel.tabs.addTab({ owner: panel });
      panel.tabs.currentIndex = -1;
      assert.equal(panel.heard, 1);
      panel.heard = 0;
      arrivesAndStops(panel, () => panel.tabs.currentChanged.emit({ currentIndex: 0 }));
      assert.match(attempt(code, 'tabs', 'currentChanged', 'select'), /connected to select\(\) already/);
    });

    it('creates a method for the signal of a getter', () => {
      const panel = create(connected(PANEL, 'title', 'changed', '+retitle'));
      const { title } = panel;
      arrivesAndStops(panel, () => (title.label += 'x'));
    });

    it('creates a method with the types that the event carries', () => {
      const code = connected(PANEL, 'node', 'keydown', '+press');
      assert.match(code, /private press\(_event: KeyboardEvent\): void/);
      assert.match(connected(PANEL, 'tabs', 'tabMoved', '+move'), /_args: TabBar\.ITabMovedArgs<Widget>\)/);
      const panel = create(code);
      arrivesAndStops(panel, () => panel.node.dispatchEvent(new KeyboardEvent('keydown')));
    });

    it('refuses a name that is taken, is a teardown, or is code', () => {
      assert.match(attempt(PANEL, 'node', 'click', '+show'), /has a member 'show' already/);
      assert.match(attempt(PANEL, 'node', 'click', '+destroy'), /name of a teardown/);
      assert.match(attempt(PANEL, 'node', 'click', '+a() {} b'), /not a name for a method/);
    });
  });

  describe('Node', () => {
    const create = (code: string, ...args: unknown[]) => new (load(code, { 'node:events': events }))(...args);
    const panel = (...members: string[]) => `import { EventEmitter } from 'node:events';
export class Job extends EventEmitter { run(): void { this.emit('step', 1); } }
export class Panel {
  heard = 0;
  count(step: number): void { this.heard += step; }
  label(text: string): void { console.log(text); }
${members.map((line) => `  ${line}\n`).join('')}}
`;

    it('connects what an untyped emitter emits, and an event that the user names', () => {
      const text = panel('readonly job = new Job();');
      assert.deepEqual(
        sourcesOf(text)[0].events.map(({ name, needsName }) => [name, needsName]),
        [
          ['step', false],
          ['*', true],
        ],
      );
      const stepping = create(connected(text, 'job', 'step', 'count'));
      arrivesAndStops(stepping, () => stepping.job.run());
      const named = create(connected(text, 'job', "it's\n", 'count'));
      arrivesAndStops(named, () => named.job.emit("it's\n", 1));
    });

    it('takes the events of a typed emitter from its map, and no other', () => {
      const text = panel('readonly bus = new EventEmitter<{ step: [by: number]; name: [string] }>();');
      assert.deepEqual(
        sourcesOf(text)[0].events.map(({ name, targets }) => [name, ...targets.map(({ method }) => method)]),
        [
          ['step', 'count'],
          ['name', 'label'],
        ],
      );
      const bean = create(connected(text, 'bus', 'step', 'count'));
      arrivesAndStops(bean, () => bean.bus.emit('step', 1));
      assert.match(attempt(text, 'bus', 'other', 'count'), /has no event 'other'/);
    });

    it("connects a package's emitter by its overloads", () => {
      const text = `import type { Socket } from 'node:net';\n${panel('constructor(socket: Socket) { socket.ref(); }')}`;
      assert.deepEqual(eventOf(text, 'socket', 'close').arguments, ['boolean']);
      const socket = Object.assign(new events.EventEmitter(), { ref() {} });
      arrivesAndStops(create(connected(text, 'socket', 'close', '+closed'), socket), () => socket.emit('close'));
    });

    it('adds before an early return, and removes before one', () => {
      const text = panel(
        'started = false;',
        'constructor(readonly job: Job, quiet = true) { if (quiet) return; this.started = true; }',
        'dispose(): void { if (!this.started) return; this.started = false; }',
      );
      const job = new events.EventEmitter();
      arrivesAndStops(create(connected(text, 'job', 'step', 'count'), job), () => job.emit('step', 1));
    });

    it('adds where a source is made, if that is after an early return', () => {
      const code = connected(
        panel('job?: Job;', 'constructor(quiet: boolean) { if (quiet) return; this.job = new Job(); }'),
        'job',
        'step',
        'count',
      );
      create(code, true).dispose();
      const bean = create(code, false);
      arrivesAndStops(bean, () => bean.job.run());
    });
  });

  it('disposes in a first teardown of what the class has made, and reads no field that a test shows empty', () => {
    const text = `export class Feed extends EventTarget { dispose(): void { this.dispatchEvent(new Event('end')); } }
export class Panel {
  heard = 0;
  readonly own = new Feed();
  other: Feed | null = null;
  count(): void { this.heard++; }
  attach(feed: Feed): void {
    if (this.other) throw new Error('It has one.');
    this.other = feed;
  }
}
`;
    const panel = new (load(connected(text, 'other', 'end', 'count'), {}))();
    const feed = new EventTarget();
    let ends = 0;
    panel.attach(feed);
    panel.own.addEventListener('end', () => ends++);
    arrivesAndStops(panel, () => feed.dispatchEvent(new Event('end')));
    assert.equal(ends, 1);
  });

  it("connects an emitter's event, which is a function", () => {
    const text = `interface Listen<T> { (listener: (value: T) => unknown): { dispose(): void } }
declare class Emitter<T> { event: Listen<T>; fire(value: T): void }
declare const emitter: Emitter<number>;
export class Model { readonly onDidChange: Listen<number> = emitter.event; }
export class Panel {
  heard = 0;
  constructor(readonly model: Model) {}
  count(step: number): void { this.heard += step; }
}
`;
    const listeners = new Set<(value: number) => void>();
    const onDidChange = (listener) => (listeners.add(listener), { dispose: () => listeners.delete(listener) });
    const panel = new (load(connected(text, 'model', 'onDidChange', 'count'), {}))({ onDidChange });
    arrivesAndStops(panel, () => listeners.forEach((listener) => listener(1)));
  });

  describe('Lit', () => {
    const PANEL = `import { html, LitElement } from 'lit';
import { query } from 'lit/decorators.js';
export class Panel extends LitElement {
  @query('input') field!: HTMLInputElement;
  heard = 0;
  started = false;
  point(event: MouseEvent): void { this.heard += event.button + 1; }
  override connectedCallback(): void {
    super.connectedCallback();
    if (this.started) return;
    this.started = true;
  }
  override render() { return html\`<input />\`; }
}
`;
    let tags = 0;

    it('offers a method only for the events whose type it takes', () => {
      const methods = (event: string) => eventOf(PANEL, 'this', event).targets.map(({ method }) => method);
      assert.deepEqual([methods('click'), methods('keydown')], [['point', 'requestUpdate'], ['requestUpdate']]);
      assert.match(attempt(PANEL, 'this', 'click', '+focus'), /has a member 'focus' already/);
    });

    for (const source of ['window', 'this', 'field'])
      it(`listens to ${source} each time that the element is in the page`, async () => {
        const modules = { lit: await import('lit'), 'lit/decorators.js': await import('lit/decorators.js') };
        const tag = `connected-panel-${tags++}`;
        customElements.define(tag, load(connected(PANEL, source, 'click', 'point'), modules));
        const panel = document.createElement(tag);
        for (let round = 0; round < 2; round++) {
          panel['heard'] = 0;
          document.body.append(panel);
          await panel['updateComplete'];
          const target = { window, this: panel, field: panel['field'] }[source];
          arrivesAndStops(
            panel,
            () => target.dispatchEvent(new MouseEvent('click')),
            () => panel.remove(),
          );
        }
      });
  });

  describe('Angular', () => {
    const PANEL = `import { Component, ElementRef, EventEmitter, inject, model, output, Output, ViewChild } from '@angular/core';
@Component({ selector: 'x-dial', template: '' })
export class Dial {
  @Output() turned = new EventEmitter<number>();
  readonly reset = output<number>();
  readonly level = model(0);
}
@Component({ selector: 'x-panel', template: '<x-dial />', imports: [Dial] })
export class Panel {
  @ViewChild(Dial) dial!: Dial;
  readonly host = inject(ElementRef);
  heard = 0;
  count(step: number): void { this.heard += Math.sign(step); }
  ngOnInit(): void {}
}
`;
    const FIRES = {
      turned: ({ dial }) => dial.turned.emit(1),
      click: ({ host }) => host.nativeElement.click(),
    };

    it("offers a child's outputs, and no hook as a target", () => {
      assert.deepEqual(
        sourcesOf(PANEL)[0].events.map(({ name, targets }) => [name, ...targets.map(({ method }) => method)]),
        ['turned', 'reset', 'levelChange'].map((name) => [name, 'count']),
      );
    });

    it('subscribes to a model for its change', () =>
      assert.match(connected(PANEL, 'dial', 'levelChange', 'count'), /this\.dial\?\.level\.subscribe\(/));

    for (const [event, fire] of Object.entries(FIRES))
      it(`listens to ${event} until the component is destroyed`, async () => {
        const { modules, mount } = await drivers.angular();
        const [source, method] = event === 'click' ? ['host.nativeElement', '+press'] : ['dial', 'count'];
        const Panel = load(
          connected(PANEL, source, event, method).replaceAll('x-', `${event.toLowerCase()}-`),
          modules,
        );
        let panel;
        Panel.prototype.ngAfterContentInit = function () {
          panel = Object.assign(this);
        };
        const { unmount } = await mount(Panel, document.body.appendChild(document.createElement('div')));
        arrivesAndStops(panel, () => fire(panel), unmount);
      });
  });
});
