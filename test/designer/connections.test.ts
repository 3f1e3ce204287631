import assert from 'node:assert/strict';
import { connectEvent, eventSources } from '../../server/designer/index.js';
import { run } from '../support/programs.js';
import { generate, open, resultOf, soundCode } from './workbench.js';

/** A source whose `fire(...)` calls its listeners. */
function source(
  listener: string,
  { add = 'addTickListener(', remove = 'removeTickListener(', call = 'listener(5)' } = {},
) {
  return `export class Clock {
  #listeners = new Set<${listener}>();
  ${add}listener: ${listener}): void { this.#listeners.add(listener); }
  ${remove}listener: ${listener}): void { this.#listeners.delete(listener); }
  fire(): void { for (const listener of [...this.#listeners]) ${call}; }
}
`;
}

/** A source whose events are the entries of a type. */
function mapped(entries: string, listener: string) {
  const parameters = `<K extends keyof Events>(type: K, listener: ${listener})`;
  return `interface Events { ${entries} }
export class Clock {
  #listeners = new Set<unknown>();
  on${parameters}: void { this.#listeners.add(listener); }
  off${parameters}: void { this.#listeners.delete(listener); }
  fire(): void { for (const listener of [...this.#listeners]) (listener as Function)(5); }
}
`;
}

const CLOCK = source('(time: number) => void');
const JS_CLOCK = `/**
 * @callback Listener
 * @param {number} time
 * @returns {void}
 */
export class Clock {
  /** @type {Set<Listener>} */
  #listeners = new Set();
  /** @param {Listener} listener */
  addTickListener(listener) { this.#listeners.add(listener); }
  /** @param {Listener} listener */
  removeTickListener(listener) { this.#listeners.delete(listener); }
  fire() { for (const listener of [...this.#listeners]) listener(5); }
}
`;
const SHOW = ['total = 0;', 'show(time: number): void { this.total += time; }'];
const panel = (members: string[], head = '') =>
  `export class Panel ${head}{\n${members.map((line) => `  ${line}\n`).join('')}}\n`;

function connected(
  text: string,
  { language = 'ts', from = 'clock', event = 'tick', field = null as string | null, method = 'show' } = {},
) {
  const { model, params } = open(text, language, 'class Panel');
  return resultOf(text, connectEvent(model, { ...params, source: from, event, target: { field, method } }));
}

function sourcesOf(text: string) {
  const { model, params } = open(text, 'ts', 'class Panel');
  return eventSources(model, params)!.sources;
}

describe('Connect Event', () => {
  const sound = soundCode();

  /** The event arrives once, and no more after the teardown. */
  function arrivesAndStops(code: string, language = 'ts', teardown = 'dispose') {
    const { Clock, Panel } = run(sound(code, language));
    const given = new Clock();
    const bean = new Panel(given);
    const clock = bean.clock ?? given;
    clock.fire();
    bean[teardown]();
    clock.fire();
    assert.equal((bean.meter ?? bean).total, 5);
  }

  const HOLDERS = {
    'a field': ['clock = new Clock();'],
    'a parameter property': ['constructor(readonly clock: Clock) {}'],
    'an optional parameter property': ['constructor(readonly clock?: Clock) {}'],
    'a field set from a parameter': ['clock: Clock;', 'constructor(source: Clock) { this.clock = source; }'],
    'a parameter that is not kept': ['constructor(clock: Clock) { console.assert(clock); }'],
    'a field that the teardown clears': [
      'clock: Clock | null = new Clock();',
      'dispose(): void { this.clock = null; }',
    ],
  };
  for (const [name, members] of Object.entries(HOLDERS))
    it(`listens to ${name}`, () => arrivesAndStops(connected(CLOCK + panel([...SHOW, ...members]))));

  const SOURCES = {
    'an aliased generic listener': `type Listener<T> = (value: T) => void;\n${source('Listener<number>')}`,
    'a listener object': `interface TickListener { tick(time: number): void }\n${source('TickListener', { call: 'listener.tick(5)' })}`,
    'a named event': source('(time: number) => void', { add: "on(type: 'tick', ", remove: "off(type: 'tick', " }),
    'an event named by an enum': `enum Kind { Tick = 'tick', Tock = 'tock' }\n${source('(time: number) => void', { add: 'on(type: Kind, ', remove: 'off(type: Kind, ' })}`,
    'the default event of an adder for any': `/** @defaultEvent tick */\n${source('(time: number) => void', { add: 'on(type: string, ', remove: 'off(type: string, ' })}`,
    'an event from a map of events': mapped('tick: number; reset: string', '(event: Events[K]) => void'),
    'an event from a map of argument lists': mapped('tick: [time: number]', '(...args: Events[K]) => void'),
    'an event from a map of listeners': mapped('tick(time: number): void', 'Events[K]'),
    'an event from a map with the keys of an enum': `enum Kind { Tick = 'tick' }\n${mapped('[Kind.Tick]: (time: number) => void', 'Events[K]')}`,
    'an event from the map that a base class is given': `${mapped('', '(event: Events[K]) => void').replace('interface Events {  }', '').replace('Clock', 'Emitter<Events>')}export class Clock extends Emitter<{ tick: number }> {}\n`,
    'an adder that returns its remover': CLOCK.replace(
      /: void \{ (this.#listeners.add\(listener\);) \}\n.*/,
      ': () => void { $1 return () => { this.#listeners.delete(listener); }; }',
    ),
    'an adder that returns a handle': CLOCK.replace(
      /: void \{ (this.#listeners.add\(listener\);) \}\n.*/,
      ' { $1 return { dispose: () => { this.#listeners.delete(listener); } }; }',
    ),
  };
  for (const [name, text] of Object.entries(SOURCES))
    it(`connects ${name}`, () => arrivesAndStops(connected(text + panel(['clock = new Clock();', ...SHOW]))));

  it('connects one method of a listener that has several', () => {
    const text = `interface L { began(time: number): void; ended(): void; paused?(): void }\n${source('L', { call: '(listener.began(5), listener.ended())' })}`;
    arrivesAndStops(connected(text + panel(['clock = new Clock();', ...SHOW]), { event: 'tick.began' }));
  });

  it('sends an event to a method of another field', () => {
    const meter = panel(SHOW).replace('Panel', 'Meter');
    arrivesAndStops(
      connected(CLOCK + meter + panel(['clock = new Clock();', 'meter = new Meter();']), { field: 'meter' }),
    );
  });

  it('connects in JavaScript', () => {
    const show = ['total = 0;', '/** @param {number} time */', 'show(time) { this.total += time; }'];
    for (const members of [['clock = new Clock();'], ['/** @param {Clock} clock */', 'constructor(clock) {}']])
      arrivesAndStops(connected(JS_CLOCK + panel([...members, ...show]), { language: 'js' }), 'js');
  });

  it('uses the teardown that the class has or inherits', () => {
    const base = 'class Base {\n  constructor(readonly clock: Clock) {}\n  destroy(): void {}\n}\n';
    arrivesAndStops(connected(CLOCK + base + panel(SHOW, 'extends Base ')), 'ts', 'destroy');
  });

  it('connects a custom element each time it enters the page', () => {
    const code = sound(connected(CLOCK + panel(['clock = new Clock();', ...SHOW], 'extends HTMLElement ')), 'ts');
    const element = new (run(code, { HTMLElement: class {} }).Panel)();
    for (const step of ['connectedCallback', 'disconnectedCallback', 'connectedCallback']) {
      element[step]();
      element.clock.fire();
    }
    assert.equal(element.total, 10);
  });

  it('moves the connection to a source that replaces the first', () => {
    const members = ['#clock?: Clock;', ...SHOW, 'attach(clock: Clock): void { this.#clock = clock; }'];
    const { Clock, Panel } = run(sound(connected(CLOCK + panel(members), { from: '#clock' }), 'ts'));
    const [bean, first, second] = [new Panel(), new Clock(), new Clock()];
    bean.attach(first);
    bean.attach(second);
    first.fire();
    second.fire();
    bean.dispose();
    second.fire();
    assert.equal(bean.total, 5);
  });

  for (const language of ['ts', 'js']) {
    it(`connects to generated event sets, one after another, in ${language}`, () => {
      const bound = generate('export class Clock {\n  time = 0;\n}\n', language, 'bound', 'time');
      const text =
        generate(bound, language, 'unicast') +
        panel(['clock = new Clock();', 'total = 0;', 'show() { this.total++; }']);
      const code = ['propertyChange', 'action'].reduce(
        (last, event) => sound(connected(last, { language, event }), language),
        text,
      );
      const bean = new (run(code).Panel)();
      for (const time of [1, 2]) {
        bean.clock.time = time;
        bean.clock.fireAction();
        bean.dispose();
      }
      assert.equal(bean.total, 2);
    });
  }

  it('leaves a serializable class serializable', () => {
    const members = ['/** @transient */', 'private clock = new Clock();', ...SHOW];
    sound(connected(`${CLOCK}/** @serializable */\n${panel(members)}`), 'ts');
  });

  it('lists the default event first, and only the methods that fit', () => {
    const text = `interface Tick { time: number }
      /** @defaultEvent tick */
      class Clock {
        addStopListener(listener: () => void) {}
        removeStopListener(listener: () => void) {}
        /** Each second. */
        addTickListener(listener: (event: Tick) => void) {}
        removeTickListener(listener: (event: Tick) => void) {}
      }
      class Meter { reset() {} private zero() {} getLevel() { return 1; } }
      class Panel {
        clock = new Clock();
        meter = new Meter();
        exact(event: Tick, loud = false) {}
        alike(event: { time: number }) {}
        other(event: { place: string }) {}
        text(event: string) {}
        native(event: MouseEvent) {}
        two(event: Tick, more: number) {}
      }`;
    const [{ name, events }, ...others] = sourcesOf(text);
    assert.deepEqual([name, others], ['clock', []]);
    assert.deepEqual(
      events.map((event) => [
        event.name,
        event.description,
        event.targets.map(({ field, method }) => `${field ?? 'this'}.${method}`),
      ]),
      [
        ['tick', 'Each second.', ['this.exact', 'this.alike', 'meter.reset']],
        ['stop', null, ['meter.reset']],
      ],
    );
  });

  it('lists each event of a map, with the methods that fit its own type', () => {
    const clock = mapped('/** Each second. */ tick: number; rename: string', '(event: Events[K]) => void');
    const [{ events }] = sourcesOf(clock + panel(['clock = new Clock();', ...SHOW, 'label(text: string) {}']));
    assert.deepEqual(
      events.map(({ name, description, targets }) => [name, description, targets.map(({ method }) => method)]),
      [
        ['tick', 'Each second.', ['show']],
        ['rename', null, ['label']],
      ],
    );
  });

  it('says why it cannot connect', () => {
    const text = CLOCK + panel(['clock = new Clock();', ...SHOW, 'name(text: string) {}']);
    assert.match(connected(text, { from: 'total' }), /no field or constructor parameter 'total'/);
    assert.match(connected(text, { event: "x'); evil('" }), /^Clock has no event/);
    assert.match(connected(text, { method: 'name' }), /no method 'name' that fits/);
    assert.match(connected(connected(text)), /connected to show\(\) already/);
    assert.match(connected(CLOCK + panel(['clock?: Clock;', ...SHOW])), /never gives 'clock' a value/);
    assert.match(connected(CLOCK + panel(['clock = new Clock();', ...SHOW], 'extends Unseen ')), /a teardown/);
  });
});
