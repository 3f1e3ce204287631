import assert from 'node:assert/strict';
import plugin from '../../eslint-plugin/index.js';
import { code } from '../support/cases.js';
import { lint } from '../support/lint.js';

describe('subscriptions', () => {
  it('are described with their state and their release', async () => {
    const source = code`
      export class Chart {
        #draw = () => {};
        constructor(private feed: any) {
          for (const type of ['resize', 'scroll']) window.addEventListener(type, this.#draw);
          document.createElement('p').addEventListener('click', this.#draw);
          feed.addTickListener(this.#draw);
          this.timer = setInterval(this.#draw, 10);
          feed.values.subscribe(this.#draw);
        }
        dispose() {
          window.removeEventListener('resize', this.#draw);
          this.feed.removeTickListener(() => {});
          clearInterval(this.timer);
        }
      }
    `;
    const [chart] = (await plugin.introspect(source, { filePath: 'chart.ts' })).beans;
    assert.deepEqual(
      chart!.subscriptions.map(({ api, target, event, state, location, releasedAt }) => [
        api,
        target,
        event,
        state,
        location.line,
        releasedAt?.line,
      ]),
      [
        ['addEventListener', 'window', 'resize', 'released', 4, 11],
        ['addEventListener', 'window', 'scroll', 'leaked', 4, undefined],
        ['addEventListener', "document.createElement('p')", 'click', 'unknown', 5, undefined],
        ['addTickListener', 'feed', 'tick', 'leaked', 6, undefined],
        ['setInterval', null, null, 'released', 7, 13],
        ['subscribe', 'feed.values', null, 'leaked', 8, undefined],
      ],
    );
  });

  it('give one report for one defect', () => {
    for (const removal of [
      `window.removeEventListener('resized', this.draw)`,
      `window.addEventListener('resize', this.draw)`,
      `document.removeEventListener('resize', this.draw)`,
    ]) {
      const source = `export class A { draw = () => {}; start() { window.addEventListener('resize', this.draw); } stop() { ${removal}; } }`;
      assert.deepEqual(
        lint(source).map(({ ruleId }) => ruleId),
        ['beans/matching-listener-removal'],
        removal,
      );
    }
  });

  it('come to an end on cyclic aliases, lists and helpers', () => {
    const source = code`
      const one = [...two], two = [...one], a = b.x, b = a.y;
      export class Knot extends Knot {
        constructor() {
          this.p = this.q.next;
          this.q = this.p.next;
          for (const type of one) this.p.on(type, a);
          this.s = this.s.pipe();
          this.s.subscribe(a);
          this.hook(this.q, b);
        }
        hook(to, fn) { this.hook(to.next, fn); to.on('x', fn); }
        dispose() { this.dispose(); this.q.off(one, b); }
      }
    `;
    assert.deepEqual(lint(source, { rule: 'no-leaked-listener', file: 'case.js' }), []);
    assert.deepEqual(lint(source, { rule: 'matching-listener-removal', file: 'case.js' }), []);
    assert.deepEqual(lint(source, { rule: 'no-leaked-subscription', file: 'case.js' }), []);
  });
});
