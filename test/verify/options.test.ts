import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { verifyBean } from '../../eslint-plugin/verify/index.js';
import { project } from '../cli/project.js';
import { KeepsTicking, Omits, Stroke } from '../fixtures/verify/broken.js';
import { faultsIn, reportOn } from './reports.js';

const REFLECT = { source: false } as const;

describe('the options of verifyBean', () => {
  class Account {
    code: string;
    constructor(code: string) {
      if (!/^\d{4}$/.test(code)) throw new Error('a code has four digits');
      this.code = code;
    }
    clone() {
      return new Account('0000');
    }
  }

  it('fails on a class that it cannot build, and says what to pass', async () => {
    const message =
      'Account cannot be built: new Account() throws Error: a code has four digits. Pass the option "args" or "create".';
    await assert.rejects(verifyBean(Account, REFLECT), { name: 'BeanError', message });
  });

  it('builds with create or args, and sets the given values', async () => {
    for (const options of [{ create: () => new Account('0000') }, { args: () => ['0000'] }]) {
      const { violations } = await reportOn(Account, { ...REFLECT, ...options, values: { code: ['1234'] } });
      assert.deepEqual(
        violations.map(({ expected }) => expected),
        ["'1234'"],
      );
    }
  });

  it("watches an emitter of the user's own among the arguments", async () => {
    class Bus {
      listeners: unknown[] = [];
      on(_: string, listener: unknown) {
        this.listeners.push(listener);
      }
      off(_: string, listener: unknown) {
        this.listeners = this.listeners.filter((it) => it !== listener);
      }
    }
    const panel = (isTidy: boolean) =>
      class Panel {
        #bus;
        #draw = () => {};
        constructor(bus: Bus) {
          (this.#bus = bus).on('change', this.#draw);
        }
        shutDown() {
          if (isTidy) this.#bus.off('change', this.#draw);
        }
      };
    const options = { ...REFLECT, args: () => [new Bus()], settings: { teardowns: ['shutDown'] } };
    assert.deepEqual(faultsIn(await reportOn(panel(true), options)), []);
    const { violations } = await reportOn(panel(false), options);
    assert.deepEqual(
      violations.map(({ message }) => message),
      ["shutDown() leaves a 'change' listener on args[0]"],
    );
  });

  it('tells its own listener from the same method of another instance', async () => {
    const bus = {
      entries: [] as { listener: unknown; context: unknown }[],
      on(_: string, listener: unknown, context: unknown) {
        this.entries.push({ listener, context });
      },
      off(_: string, listener: unknown, context: unknown) {
        this.entries = this.entries.filter((it) => it.listener !== listener || it.context !== context);
      },
    };
    class Panel {
      constructor(given: typeof bus) {
        given.on('change', this.draw, this);
      }
      draw() {}
      destroy() {
        bus.off('change', this.draw, this);
      }
    }
    new Panel(bus);
    assert.deepEqual(faultsIn(await reportOn(Panel, { ...REFLECT, args: () => [bus] })), []);
  });

  it('accepts what ignore and the baseline name, and no more', async () => {
    const baseline = join(
      project({ 'b.json': '{ "schemaVersion": 1, "accepted": ["Stroke.origin:copy"] }' }),
      'b.json',
    );
    const report = await reportOn(Stroke, { baseline, ignore: ['name', 'Other.tags', 'opacity:save'] });
    assert.deepEqual(faultsIn(report), ['copy opacity', 'copy tags']);
    assert.deepEqual(
      report.accepted.map(({ property }) => property),
      ['name', 'origin'],
    );
    assert.equal((await verifyBean(Stroke, { ignore: ['Stroke.*'] })).accepted.length, 4);
  });

  it('traces every call, the same for one seed and not for another', async () => {
    const traced = async (seed: number) => {
      const lines: string[] = [];
      await reportOn(Omits, { seed, trace: (line) => void lines.push(line) });
      return lines;
    };
    const lines = await traced(1);
    assert.ok(lines.includes('const bean = new Omits();') && lines.includes('bean.far;'));
    assert.deepEqual(await traced(1), lines);
    assert.notDeepEqual(await traced(2), lines);
  });

  it('calls no member that no contract names', async () => {
    const called: string[] = [];
    class Store {
      size = 1;
      deleteAll() {
        called.push('deleteAll');
      }
      save() {
        called.push('save');
      }
      remove(key: string) {
        called.push(key);
      }
    }
    await verifyBean(Store, REFLECT);
    assert.deepEqual(called, []);
  });

  it("leaves no timer running, and the platform's functions as they were", async () => {
    const state = () => [
      setInterval,
      EventEmitter.prototype.on,
      EventTarget.prototype.addEventListener,
      process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length,
    ];
    await reportOn(Omits);
    const before = state();
    await Promise.all([reportOn(KeepsTicking), reportOn(KeepsTicking)]);
    assert.deepEqual(state(), before);
  });

  const WRONG: [unknown, RegExp][] = [
    [{ ignor: [] }, /Unknown option "ignor" for Omits. Did you mean ignore\?/],
    [{ ignore: 'far' }, /"ignore" must be an array/],
    [{ ignore: ['far:saving'] }, /'far:saving' in "ignore" names no contract/],
    [{ runs: 0 }, /"runs" for Omits must be a whole number of 1 or more, but is 0/],
    [{ values: { fat: [1] } }, /"values" names fat, which is no public property of Omits/],
    [{ create: () => ({}) }, /create\(\) gave \{\}, which is no Omits/],
    [{ baseline: 'missing.json' }, /The baseline missing.json cannot be read/],
    [{ source: 'package.json' }, /does not declare one class named Omits/],
  ];
  for (const [options, message] of WRONG)
    it(`refuses with ${message.source}`, () => assert.rejects(verifyBean(Omits, options as never), message));

  it('refuses what is no class', () => assert.rejects(verifyBean((() => {}) as never), /takes a class/));
});
