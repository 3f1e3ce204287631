import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { GlobalRegistrator } from '@happy-dom/global-registrator';
import fc from 'fast-check';
import * as rxjs from 'rxjs';
import type { Pick } from '../fixes/faulty/choices.js';
import { applyFix, lint } from '../support/lint.js';
import { run } from '../support/programs.js';
import * as components from './components.js';
import * as drivers from './drivers.js';

const RUNS = Number(process.env.BEANS_EDIT_RUNS ?? 1) * 12;
const SEED = Number(process.env.BEANS_EDIT_SEED ?? 1997);
const { IDS } = components;
let tags = 0;

/** What fires in a component, as often as it does: once it is mounted, after an update, and after it is unmounted. */
async function lifeOf(code: string, driver: drivers.Driver) {
  const heard: string[] = [];
  const page = {
    bus: new EventEmitter(),
    ticks$: new rxjs.Subject<void>(),
    hear: (id: string) => heard.push(id),
    uniqueTag: () => `test-widget-${tags++}`,
  };
  const intervals = new Set<{ tick: () => void }>();
  const { Widget } = run(code, {
    require: (name: string) => ({ ...driver.modules, rxjs, './page': page })[name],
    setInterval(tick: () => void) {
      const handle = { tick };
      intervals.add(handle);
      return handle;
    },
    clearInterval: (handle) => intervals.delete(handle),
  });
  const fire = () => {
    for (const id of IDS) {
      window.dispatchEvent(new Event(id));
      document.dispatchEvent(new Event(id));
      page.bus.emit(id);
    }
    page.ticks$.next();
    for (const { tick } of intervals) tick();
    return heard.splice(0).sort();
  };
  const instance = await driver.mount(Widget, document.body.appendChild(document.createElement('div')));
  const mounted = fire();
  await instance.update();
  const updated = fire();
  await instance.unmount();
  return { mounted, updated, left: [...new Set(fire())] };
}

/** What the findings are about, by the comments that end their lines. */
function reportedIn(code: string, file: string) {
  const lines = code.split('\n');
  return [
    ...new Set(lint(code, { file }).map(({ line, message }) => /\/\/ (\w+)$/.exec(lines[line - 1])?.[1] ?? message)),
  ].sort();
}

/** Takes a fix or a suggestion for one finding after another, until none is left. */
function repaired(code: string, file: string, pick: Pick) {
  for (let step = 0; step <= 2 * IDS.length; step++) {
    const findings = lint(code, { file });
    if (findings.length === 0) return code;
    const { fix, suggestions = [], message } = pick(...findings);
    const edits = [fix ?? [], suggestions.flatMap((each) => (each.messageId === 'singleton' ? [] : each.fix))].flat();
    assert.notEqual(edits.length, 0, `no edit for: ${message}\n${code}`);
    code = applyFix(code, pick(...edits));
  }
  assert.fail(`the edits do not end the findings:\n${code}`);
}

describe('a generated component leaks in its framework just what is reported, and nothing after the edits', () => {
  before(() => GlobalRegistrator.register());
  after(() => GlobalRegistrator.unregister());

  const kinds = {
    'a React effect': [components.reactEffect, drivers.react],
    'a React class': [components.reactClass, drivers.react],
    "Vue 3's options": [components.vue3Options, drivers.vue3],
    "Vue 2's options": [components.vue2Options, drivers.vue2],
    "Vue's setup()": [components.vueComposition, drivers.vue3],
    'a Vue watcher': [components.vueWatcher, drivers.vue3],
    'a Lit element that reconnects': [components.litElement, drivers.lit],
    "Angular's hooks": [components.angularHooks, drivers.angular],
    'an Angular effect': [components.angularEffect, drivers.angular],
    'a Solid component': [components.solidComponent, drivers.solid],
  } as const;
  for (const [name, [write, load]] of Object.entries(kinds))
    it(name, async () => {
      const driver = await load();
      const samples = fc.sample(fc.array(fc.nat(), { minLength: 60, maxLength: 60 }), {
        seed: SEED,
        numRuns: RUNS,
        unbiased: true,
      });
      // In TypeScript, the options of a component can have no new property, so they get no edit that needs one.
      const file = name.endsWith('options') ? 'case.js' : 'case.ts';
      let leaks = 0;
      for (const choices of samples) {
        const pick: Pick = (...options) => options[choices.pop()! % options.length];
        const code = write(pick);
        const { mounted, left } = await lifeOf(code, driver);
        assert.deepEqual(mounted, IDS, `not all has started in:\n${code}`);
        const reported = reportedIn(code, file);
        assert.deepEqual(reported, left, `[${reported}] is reported and [${left}] is left in:\n${code}`);
        leaks += left.length;
        const edited = repaired(code, file, pick);
        // Before 3.5, Vue keeps only a watcher's last cleanup.
        if (write === components.vueWatcher) assert.equal(edited.match(/onCleanup\(/g)?.length, 1, edited);
        const life = await lifeOf(edited, driver);
        assert.deepEqual(life, { mounted, updated: mounted, left: [] }, `${code}\nbecomes\n${edited}`);
      }
      assert.ok(leaks > 0 && leaks < RUNS * IDS.length, 'the components must be both sound and leaky');
    });
});
