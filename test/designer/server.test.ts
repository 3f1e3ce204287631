import assert from 'node:assert/strict';
import { CodeActionRequest, CodeActionTriggerKind } from 'vscode-languageserver-protocol';
import {
  AddEventSetRequest,
  ConnectEventRequest,
  EventSourcesRequest,
  GENERATOR_KINDS,
  SetPropertyRequest,
  SheetRequest,
  type EditResult,
  type SheetValue,
} from '../../server/protocol.js';
import { TestClient } from '../server/client.js';
import { lint } from '../support/lint.js';
import { programOver, run, typeErrors } from '../support/programs.js';

const FILES = {
  'align.ts': 'export enum Align { Left, Right }\nexport type Size = "small" | "large";\n',
  'tick.ts': 'export interface Tick { time: number }\nexport type TickListener = (event: Tick) => void;\n',
  'clock.ts': `import type { TickListener } from './tick';
export class Clock {
  #listeners = new Set<TickListener>();
  addTickListener(listener: TickListener): void { this.#listeners.add(listener); }
  removeTickListener(listener: TickListener): void { this.#listeners.delete(listener); }
  fire(): void { for (const listener of [...this.#listeners]) listener({ time: 5 }); }
}
`,
  'meter.ts': `import type { Tick } from './tick';
export class Meter {
  /** All the time so far. */
  total = 0;
  record(tick: Tick): void { this.total += tick.time; }
  rename(name: string): void {}
}
`,
  'buzzer.js': `export class Buzzer {
  #listeners = new Set();
  addBuzzListener(listener) { this.#listeners.add(listener); }
  removeBuzzListener(listener) { this.#listeners.delete(listener); }
  fire() { for (const listener of [...this.#listeners]) listener(5); }
}
`,
};

describe('the designer, through the server', () => {
  let client: TestClient;
  before(async () => (client = await TestClient.start({ files: FILES })));
  after(async () => {
    const { errors } = client;
    await client.stop();
    assert.deepEqual(errors, []);
  });

  const at = (name: string) => ({ textDocument: client.id(name), position: client.positionOf(name, 'class ') });
  const textOf = (name: string) => client.document(name).getText();

  async function apply(name: string, result: EditResult) {
    assert.ok('edit' in result, JSON.stringify(result));
    await client.change(name, client.preview(result.edit));
  }

  const set = (name: string, property: string, value: SheetValue) =>
    client.connection.sendRequest(SetPropertyRequest, { ...at(name), property, value });

  /** Compiles and lints a document among the other files, then runs it with what it imports. */
  function exportsOf(name: string) {
    const sources = Object.entries({ ...FILES, [name]: textOf(name) });
    const program = programOver(new Map(sources.map(([file, text]) => [client.path(file), text])));
    assert.deepEqual(typeErrors(program, client.path(name)), []);
    assert.deepEqual(lint(textOf(name), { preset: 'strict', file: name }), []);
    const require = (path: string) => run(sources.find(([file]) => `./${file}`.startsWith(path))![1], { require });
    return run(textOf(name), { require });
  }

  it('edits properties whose types and bases are in other files', async () => {
    await client.open(
      'label.ts',
      `import type { Align, Size } from './align';
import { Meter } from './meter';
export class Label extends Meter {
  align?: Align;
  size: Size = 'small';
  text = '';
}
`,
    );
    const { rows } = (await client.connection.sendRequest(SheetRequest, at('label.ts')))!;
    const total = rows.find(({ name }) => name === 'total')!;
    assert.deepEqual([total.description, total.location.uri], ['All the time so far.', client.uri('meter.ts')]);
    const values = { align: 'Right', size: 'large', text: '"a" \'b\' </script> ${x}', total: '3' };
    for (const [property, value] of Object.entries(values))
      await apply('label.ts', await set('label.ts', property, value));
    assert.match(textOf('label.ts'), /^import { Align, type Size }/);
    assert.deepEqual({ ...new (exportsOf('label.ts').Label)() }, { ...values, align: 1, total: 3 });
  });

  it('refuses a change to a version that the user has typed past', async () => {
    await client.open('stale.ts', 'class A { x = 1; }');
    const seen = at('stale.ts');
    await client.change('stale.ts', 'class A { y = 0; x = 1; }');
    assert.ok(
      'refused' in (await client.connection.sendRequest(SetPropertyRequest, { ...seen, property: 'x', value: '2' })),
    );
  });

  it('connects beans of other files, with no import of their event type', async () => {
    await client.open(
      'panel.ts',
      `import { Clock } from './clock';
import { Meter } from './meter';
export class Panel {
  readonly clock = new Clock();
  readonly meter = new Meter();
}
`,
    );
    const { sources } = (await client.connection.sendRequest(EventSourcesRequest, at('panel.ts')))!;
    const [{ name, events }] = sources;
    assert.deepEqual(events[0].targets, [{ field: 'meter', method: 'record', signature: 'record(tick: Tick)' }]);
    const connection = { source: name, event: events[0].name, target: events[0].targets[0] };
    await apply(
      'panel.ts',
      await client.connection.sendRequest(ConnectEventRequest, { ...at('panel.ts'), ...connection }),
    );
    const panel = new (exportsOf('panel.ts').Panel)();
    panel.clock.fire();
    panel.dispose();
    panel.clock.fire();
    assert.equal(panel.meter.total, 5);
  });

  it('connects untyped JavaScript', async () => {
    await client.open(
      'door.js',
      `import { Buzzer } from './buzzer.js';
export class Door {
  constructor() {
    this.buzzer = new Buzzer();
    this.heard = 0;
  }

  answer(times) {
    this.heard += times;
  }
}
`,
    );
    const connection = { source: 'buzzer', event: 'buzz', target: { field: null, method: 'answer' } };
    await apply(
      'door.js',
      await client.connection.sendRequest(ConnectEventRequest, { ...at('door.js'), ...connection }),
    );
    const door = new (exportsOf('door.js').Door)();
    door.buzzer.fire();
    door.dispose();
    door.buzzer.fire();
    assert.equal(door.heard, 5);
  });

  it('shows the sheet as it is after each change to a base class', async () => {
    const total = async () =>
      (await client.connection.sendRequest(SheetRequest, at('heir.ts')))!.rows.find(({ name }) => name === 'total')!
        .value;
    client.write('base.ts', 'export class Base { total = 1; }');
    await client.open('heir.ts', "import { Base } from './base';\nexport class Heir extends Base {}\n");
    assert.deepEqual([await total(), await total()], ['1', '1']);
    client.write('base.ts', 'export class Base { total = 22; }');
    assert.equal(await total(), '22');
    await client.open('base.ts', 'export class Base { total = 3; }');
    assert.equal(await total(), '3');
  });

  it('adds an event set under a given name, if that is a free one', async () => {
    await client.open('alarm.ts', "import { Clock } from './clock';\nexport class Alarm extends Clock {}\n");
    const add = (name: string) =>
      client.connection.sendRequest(AddEventSetRequest, { ...at('alarm.ts'), name, unicast: false });
    assert.deepEqual(await add('tick'), { refused: "Alarm already has members for an event named 'tick'." });
    assert.ok('refused' in (await add('a() {} b')));
    await apply('alarm.ts', await add('ring'));
    const alarm = new (exportsOf('alarm.ts').Alarm)();
    let rings = 0;
    alarm.addRingListener(() => rings++);
    alarm.fireRing();
    assert.equal(rings, 1);
  });

  it('fires through a base class in another file, and writes no second support', async () => {
    client.write('source.ts', 'export class Source { firePropertyChange(name: string, a: unknown, b: unknown) {} }');
    await client.open(
      'knob.ts',
      "import { Source } from './source';\nexport class Knob extends Source {\n  angle = 0;\n}\n",
    );
    const start = client.positionOf('knob.ts', 'angle');
    const [bound] = await client.actions('knob.ts', { start, end: start }, [GENERATOR_KINDS.bound]);
    assert.doesNotMatch(client.preview(bound.edit), /addPropertyChangeListener/);
    const context = { diagnostics: [], triggerKind: CodeActionTriggerKind.Automatic };
    const params = { textDocument: client.id('knob.ts'), range: { start, end: start }, context };
    const unasked = await client.until(async () =>
      (await client.connection.sendRequest(CodeActionRequest.type, params))!.find(({ title }) => title === bound.title),
    );
    assert.deepEqual(unasked, bound);
  });

  it('offers the generators as code actions', async () => {
    await client.open('dial.ts', 'export class Dial {\n  marks = [1];\n}\n');
    const actionsAt = (part: string, only?: string[]) => {
      const position = client.positionOf('dial.ts', part);
      return client.actions('dial.ts', { start: position, end: position }, only);
    };
    const kinds = [...(await actionsAt('marks')), ...(await actionsAt('Dial'))].map(({ kind }) => kind);
    assert.deepEqual([...new Set(kinds)], Object.values(GENERATOR_KINDS));
    for (const kind of [GENERATOR_KINDS.indexed, GENERATOR_KINDS.bound]) {
      const [action, ...others] = await actionsAt('marks = ', [kind]);
      assert.deepEqual(others, []);
      await apply('dial.ts', { edit: action.edit! });
    }
    const dial = new (exportsOf('dial.ts').Dial)();
    const heard: unknown[] = [];
    dial.addPropertyChangeListener(({ newValue }: { newValue: unknown }) => heard.push(newValue));
    dial.setMark(0, 2);
    assert.deepEqual(heard, [[2]]);
  });
});
