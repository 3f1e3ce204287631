import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { Refresher } from '../../client/refresher.js';

describe('client: refresher', () => {
  it('answers all the calls made during a run with one run after it', async () => {
    const gate = new EventEmitter();
    const log: string[] = [];
    const refresher = new Refresher(async () => {
      log.push('start');
      gate.emit('started');
      if (log.length === 1) await once(gate, 'open');
      log.push('end');
    }, assert.ifError);
    refresher.schedule();
    refresher.schedule();
    await once(gate, 'started');
    const later = [refresher.now(), refresher.now()];
    gate.emit('open');
    await Promise.all(later);
    assert.deepEqual(log, ['start', 'end', 'start', 'end']);
  });

  it('reports a failure, and runs again after it', async () => {
    const errors: unknown[] = [];
    const refresher = new Refresher(
      () => Promise.reject(errors.length),
      (error) => errors.push(error),
    );
    await refresher.now();
    await refresher.now();
    assert.deepEqual(errors, [0, 1]);
  });
});
