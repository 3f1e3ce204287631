import assert from 'node:assert/strict';
import { EventEmitter, getEventListeners } from 'node:events';
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { BeanError, verifyBean } from '../../eslint-plugin/verify/index.js';
import * as broken from '../fixtures/verify/broken.js';
import * as sound from '../fixtures/verify/sound.js';
import { faultsIn, reportOn } from './reports.js';

const source = readFileSync(new URL('../fixtures/verify/broken.ts', import.meta.url), 'utf8');
const cases = [...source.matchAll(/^\/\/ expect: (.*)\n(?:.*\n)??export class (\w+)/gm)].map(([, faults, name]) => ({
  name: name as keyof typeof broken,
  faults: faults!.split(', '),
}));

/** Runs a trace as a test that it was pasted into would. */
async function replay(trace: string[]) {
  const timers: NodeJS.Timeout[] = [];
  const scope = { ...broken, assert, inspect, EventEmitter, getEventListeners };
  const { setInterval: original } = globalThis;
  globalThis.setInterval = ((...args: [() => void, number]) => timers[timers.push(original(...args)) - 1]) as never;
  try {
    await new Function(...Object.keys(scope), `return (async () => {\n${trace.join('\n')}\n})()`)(
      ...Object.values(scope),
    );
  } finally {
    globalThis.setInterval = original;
    timers.forEach(clearInterval);
  }
}

describe('verifyBean, on a class that breaks a contract', () => {
  for (const { name, faults } of cases) {
    it(`finds ${faults.join(', ')} in ${name}, with traces that fail when they are run`, async () => {
      const report = await reportOn(broken[name]);
      assert.deepEqual(faultsIn(report).sort(), faults.toSorted());
      for (const { trace, location } of report.violations) {
        await assert.rejects(replay(trace), assert.AssertionError, trace.join('\n'));
        await replay(trace.slice(0, -1));
        assert.match(location!.file, /broken\.ts$/);
      }
    });
  }

  it('blames the subclass for a clone() that it had to override', () =>
    assert.rejects(
      verifyBean(broken.Circle),
      /\nCircle: clone\(\) gives an instance of Shape, not of Circle \(copy\)/,
    ));

  it('reports once that a method keeps nothing of a base class', async () => {
    await assert.rejects(
      verifyBean(broken.Line),
      /clone\(\) loses tint, and the rest of its base class: opacity, flipped/,
    );
    assert.deepEqual(faultsIn(await reportOn(broken.Line, { ignore: ['tint'] })), ['copy opacity', 'copy flipped']);
  });

  it('rejects with the shortest calls, the two values and the place', async () => {
    const line = source.split('\n').indexOf("  name = '';") + 1;
    const error = await verifyBean(broken.Stroke, { ignore: ['opacity', 'origin', 'tags'] }).catch((thrown) => thrown);
    assert.ok(error instanceof BeanError);
    assert.equal(
      error.message,
      `Stroke has 1 violation (seed 1).

Stroke: clone() loses name (copy)
  at test/fixtures/verify/broken.ts:${line}:3
    const bean = new Stroke();
    bean.name = 'a';
    const copy = bean.clone();
    assert.deepStrictEqual(copy.name, bean.name);
    // expected 'a', got ''
`,
    );
  });
});

describe('verifyBean, on a sound class', () => {
  for (const [name, Bean] of Object.entries(sound)) {
    it(`passes ${name}, and leaves no contract untried`, async () => {
      for (const seed of [1, 2]) {
        const { status, untried } = await verifyBean(Bean as new () => object, { seed });
        assert.deepEqual([status, untried], ['verified', []]);
      }
    });
  }
});

describe('verifyBean, on a class that a loader restores', () => {
  class Source {
    name = '';
    data = { width: 1 };
  }
  class Geometry {
    name = '';
    toJSON(): object {
      return { name: this.name };
    }
  }
  class Box extends Geometry {
    size = 1;
    override toJSON() {
      return { ...super.toJSON(), size: this.size };
    }
    static fromJSON({ size }: { size: number }) {
      return Object.assign(new Box(), { size });
    }
  }
  class Texture {
    source = new Source();
    get image() {
      return this.source.data;
    }
    set image(image) {
      this.source.data = image;
    }
    toJSON() {
      return { source: this.source.name };
    }
  }

  it('says that the properties of a base that only saves were not tried', async () => {
    assert.match((await verifyBean(Box)).untried.join(), /^fromJSON\(\) restores nothing of Geometry/);
  });

  it('does not ask for what belongs to a part', async () => {
    assert.deepEqual(faultsIn(await reportOn(Texture)), []);
  });
});

describe('verifyBean, by reflection alone', () => {
  const names = ['WrongGetter', 'WrongSetter', 'HandsOutShared', 'ReadsFromTheEnd', 'NeverRemoves', 'Lamp', 'Task'];
  for (const { name, faults } of cases.filter(({ name }) => names.includes(name))) {
    it(`finds ${faults.join(', ')} in ${name}`, async () => {
      const report = await reportOn(broken[name], { source: false, ignore: ['values'] });
      assert.deepEqual(faultsIn(report).sort(), faults.toSorted());
    });
  }
});
